"""The limits and rankings that compression and extension springs share."""

import math
from collections.abc import Callable, Iterator

from selector.core.asking.options import Range, around
from selector.core.figures.fields import Field
from selector.core.figures.values import (
    EPSILON,
    Mask,
    Value,
    is_known,
    is_unknown,
    known_or,
    larger,
    magnitude,
    may_hold,
    negate,
    ratio,
    smaller,
    where,
)
from selector.core.limits.rules import (
    GEOMETRY,
    STRESS,
    THE_CATALOG,
    Doubt,
    Rule,
    advice,
    at_least,
    at_most,
    compared,
    if_broken,
    with_reserve,
    within,
)
from selector.core.limits.windows import Between, LoadBetween
from selector.core.messages import say
from selector.kinds.axial import formulas, tolerance
from selector.kinds.axial.duty import AxialDuty
from selector.kinds.axial.formulas import SURGE_RATIO
from selector.kinds.axial.part import AxialPart
from selector.kinds.axial.work import AxialWork, stressed_point
from selector.kinds.helical import delivery, sizes
from selector.kinds.helical import rules as helical
from selector.kinds.helical.clearances import NO_GROWTH, Allowance, Growth, clearance, outer_clearance
from selector.kinds.helical.envelope import delivered
from selector.kinds.helical.life import life_rule

STANDARD, SHIGLEY = "EN 13906-1", "Shigley"
CORRECTED_STRESS = "K·8·F·D / (π·d³) {}; K = (4·w − 1) / (4·w − 4) + 0.615/w; w = D/d"
_SURGE = "3560·d·√(G/ρ) / (n·D²)"
_FATIGUE_STRESSES = "σ₂ = c·F; σ₁ = c·F₁; c = (w + 0.5) / (w − 0.75)·8·D / (π·d³); w = D/d"


def estimated_free_length(part: AxialPart) -> Doubt:
    return Doubt(part.is_assumed("free_length_mm"), "rests on an estimate of the free length")


def loads(part: AxialPart, duty: AxialDuty, work: AxialWork, *, force_formula: str) -> Iterator[Rule]:
    """Whether the spring gives what is asked of it, and may. `force_formula` has `{}` for the travel."""
    yield from _forces(part, duty, work, force_formula)
    yield from helical.rate_in_range(part, duty, part.rate_n_per_mm)
    yield from _positions(part, duty, work)
    computed = formulas.rate_n_per_mm(
        wire_mm=part.wire_mm, mean_dia_mm=part.mean_dia_mm, coils=part.coils, shear_modulus_mpa=part.shear_modulus_mpa
    )
    yield helical.rate_formula(part, computed, "N/mm", formula="G·d⁴ / (8·D³·n) ≈ the catalog's rate", source=STANDARD)
    if part.is_rated:
        yield from helical.at_corner(work.furthest.symbols, _rating(part, duty, work))
    if duty.max_stress:
        own_limit = helical.given_stress_limit(part, duty, work.corrected_stress_mpa, CORRECTED_STRESS, "Wahl")
        yield from helical.at_corner(stressed_point(duty, work).symbols, own_limit)


def _forces(part: AxialPart, duty: AxialDuty, work: AxialWork, formula: str) -> Iterator[Rule]:
    doubts = [helical.estimated_rate(part, duty)]
    if duty.energy and duty.energies:
        yield within(
            "energy",
            work.energy_j,
            duty.energies,
            "J",
            noun="energy",
            formula="(F₁ + F)/2·(s − s₁) / 1000 within your tolerance",
            doubts=doubts,
            miss=magnitude(work.energy_j / duty.energy - 1) - duty.tolerance_share,
            conflict="{--energy}",
        )
    if duty.is_end_placed or duty.start_mm:
        yield from _forces_in_place(part, duty, work, formula, doubts)
    elif duty.force and duty.preload_force and duty.stroke_mm:
        yield delivery.solved_preload("preload-force", duty, work.least_force_n, duty.preload_force, "N")


def _forces_in_place(
    part: AxialPart, duty: AxialDuty, work: AxialWork, formula: str, doubts: list[Doubt]
) -> Iterator[Rule]:
    has_length: Mask = True
    if duty.end_mm or duty.start_mm:
        has_length, doubts = is_known(part.free_length_mm), [estimated_free_length(part), *doubts]
    can_be_told = has_length & is_known(duty.initial_tension_n(part))

    def lacking() -> str:
        return f"without its {'initial tension' if has_length else 'free length'}, the force at a length cannot be told"

    if (duty.force or duty.energy or not duty.deflection) and may_hold(negate(can_be_told)):
        yield Rule(
            "force",
            formula.format("s"),
            is_broken=part.is_rated,
            says=lacking,
            is_lacking=True,
            lacking=lacking,
            when=negate(can_be_told),
            miss=1.0,
            conflict="figures that the catalog lacks",
        )
    if duty.force and duty.forces:
        yield within(
            "force",
            work.force_n,
            duty.forces,
            "N",
            noun="force",
            formula=formula.format("s") + " within your tolerance",
            doubts=doubts,
            when=can_be_told,
            miss=larger(duty.forces.low - work.force_n, work.force_n - duty.forces.high) / duty.force,
            conflict="{--force}",
        )
    if duty.preload_force is not None and duty.is_start_placed:
        wanted, band = duty.preload_force, duty.tolerance_share * duty.preload_scale_n
        yield within(
            "preload-force",
            work.least_force_n,
            Range(max(0.0, wanted - band), wanted + band),
            "N",
            noun="preload force",
            formula=formula.format("s₁") + " within your tolerance",
            doubts=doubts,
            when=can_be_told,
            miss=(magnitude(work.least_force_n - wanted) - band) / duty.preload_scale_n,
            conflict="{--preload-force}",
        )


def _placing_option(duty: AxialDuty) -> str:
    """The one that puts the start of the travel where it is."""
    placing = {
        "{--travel}": duty.stroke_mm,
        "{--preload-length}": duty.start_mm,
        "{--preload-force}": duty.preload_force,
        "{--length}": duty.end_mm,
    }
    return next((option for option, value in placing.items() if value), "{--force}")


def _positions(part: AxialPart, duty: AxialDuty, work: AxialWork) -> Iterator[Rule]:
    """The preload lies between the free length and the working point."""
    size = known_or(part.free_length_mm, 1.0)
    end, start = work.travel_mm, work.least_travel_mm
    if duty.end_play or duty.start_play:
        end, start = end - duty.end_play.less, start - duty.start_play.less
    slack = -smaller(known_or(end, 0.0), known_or(start, 0.0))
    option = _placing_option(duty)
    if may_hold(is_slack := slack > EPSILON * size):
        yield at_most(
            "loaded",
            slack,
            0.0,
            "mm",
            says=lambda: (
                say("stays closed: its initial tension, {N}, is above that load", duty.initial_tension_n(part))
                if duty.is_force_driven and work.force_n < duty.initial_tension_n(part)
                else "is slack by {value}"
            ),
            formula="the slack at the near end of your range ≤ 0"
            if duty.end_play or duty.start_play
            else "−min(s, s₁) ≤ 0",
            when=is_slack,
            miss=slack / size,
            conflict=option,
        )
    if duty.stop_length and not duty.end_mm:
        yield compared(
            "stop",
            work.length_mm,
            duty.stop_length,
            "mm",
            duty.direction < 0,
            says="gives its load at {value}, beyond the stop at {limit}",
            formula="L0 − s ≥ your stop" if duty.direction < 0 else "L0 + s ≤ your stop",
            source=GEOMETRY,
            doubts=[estimated_free_length(part)],
            conflict="{--stop-length}",
        )
    if not duty.stroke_mm and (duty.start_mm or duty.preload_force):
        yield if_broken(
            at_most(
                "preload-position",
                work.least_travel_mm,
                work.travel_mm,
                "mm",
                says="the preload takes {value} of travel, but the working point only {limit}",
                formula="s₁ ≤ s",
                when=(work.travel_mm > 0) & is_known(duty.initial_tension_n(part)),
                miss=(work.least_travel_mm - work.travel_mm) / size,
                conflict=option,
            )
        )


def _rating(part: AxialPart, duty: AxialDuty, work: AxialWork) -> Iterator[Rule]:
    """The rated force and travel are one limit, each rounded: the one that the duty sets decides."""

    def allows() -> str:
        return "the standard's limits allow" if part.is_assumed("max_force_n") else "allows"

    by_force: Mask = duty.is_force_driven or bool(duty.reserve_share) or is_unknown(part.max_travel_mm)
    if may_hold(by_force):
        force = at_least(
            "rated-force",
            part.max_force_n,
            work.furthest.force_n,
            "N",
            says=lambda: allows() + " {value}, needs {limit}",
            formula="the part's rating ≥ F",
            source=THE_CATALOG,
            when=by_force,
            conflict=helical.RATING,
            topic=STRESS,
        )
        yield with_reserve(force, duty.reserve_share)
    if may_hold(negate(by_force)):
        travel = at_least(
            "rated-travel",
            part.max_travel_mm,
            work.furthest.travel_mm,
            "mm",
            says=lambda: allows() + " {value} of travel, needs {limit}",
            formula="the part's rating ≥ s",
            source=THE_CATALOG,
            when=negate(by_force),
            conflict=helical.RATING,
            topic=STRESS,
        )
        if duty.direction > 0:  # the initial tension uses some of its strength too
            travel.usage = ratio(work.furthest.force_n, work.characteristic.force_n(part.max_travel_mm))
        yield travel


def coil_life(part: AxialPart, duty: AxialDuty, work: AxialWork, more: Callable[[], str] = str) -> Rule:
    stresses = _FATIGUE_STRESSES + ("; F₁ is taken at the same corner" if duty.end_play or duty.start_play else "")
    return life_rule("fatigue", part, duty, work.life, noun="the coil", stresses=stresses, more=more)


def service(
    part: AxialPart, duty: AxialDuty, work: AxialWork, diameter_tolerance: Allowance, growth: Growth = NO_GROWTH
) -> Iterator[Rule]:
    """Surge, the force as delivered, the rod and the coil's size."""
    yield _surge(part, duty, work)
    yield from _delivery(part, duty, work)
    if duty.mandrel:
        yield from _rod(part, duty.mandrel, diameter_tolerance)
    for rule in sizes.coil_size(part, duty):
        yield rule
        if rule.name == "outer-diameter":
            yield outer_clearance("outer-clearance", rule, diameter_tolerance, growth=growth)


def _delivery(part: AxialPart, duty: AxialDuty, work: AxialWork) -> Iterator[Rule]:
    yield tolerance.rule("force-band", part, work.delivered, is_adjustable=not duty.is_end_fixed)
    if duty.start_mm and duty.preload_force:
        forces = tolerance.forces_n(work.characteristic, work.least_travel_mm, work.least_force_n, duty.start_play)
        band, wanted = tolerance.band_n(part, work.least_force_n), duty.want(duty.preload_force)
        preload = delivered("F₁", "N", forces, band, work.heat, wanted)
        yield tolerance.rule("preload-band", part, preload, is_adjustable=False)
    yield from delivery.softening(duty, work.delivered)


def _surge(part: AxialPart, duty: AxialDuty, work: AxialWork) -> Rule:
    least = duty.surge_ratio or SURGE_RATIO
    if not duty.frequency:
        return advice(
            "natural-frequency",
            work.natural_frequency_hz,
            "Hz",
            remark=f"work at less than 1/{SURGE_RATIO} of this",
            formula=_SURGE,
            source=STANDARD,
            when=is_known(work.natural_frequency_hz),
        )

    def says() -> str:
        reached = math.floor(10 * work.natural_frequency_hz / (duty.frequency or 1)) / 10
        return f"surges at {{value}}, below {{limit}}: its surge ratio is {reached:g}, not {least:g}"

    return at_least(
        "natural-frequency",
        work.natural_frequency_hz,
        least * duty.frequency,
        "Hz",
        says=says,
        formula=f"{_SURGE} ≥ {least:g}·f",
        source=f"{STANDARD}, {SHIGLEY}",
        hard=False,
        doubts=helical.estimated_coil(part),
        required_in_design=True,
        topic="surge",
        conflict="surge ({--frequency})",
        cause="surge ({--frequency}, {--surge-ratio})",
    )


def _rod(part: AxialPart, rod_mm: float, allowance: Allowance) -> Iterator[Rule]:
    has_only_a_rod = is_unknown(part.inner_dia_mm) & is_known(part.mandrel_mm)  # as a die spring has
    fits = at_least(
        "rod",
        known_or(part.inner_dia_mm, part.mandrel_mm),
        rod_mm,
        "mm",
        says=lambda: (
            "is made for a rod of {value}, yours is {limit}"
            if has_only_a_rod
            else "inner diameter is {value}, the rod {limit}"
        ),
        formula=lambda: "the maker's rod ≥ your rod" if has_only_a_rod else "D − d ≥ your rod",
        source=lambda: THE_CATALOG if has_only_a_rod else GEOMETRY,
        topic="fit",
        conflict="{--mandrel}",
    )
    yield fits
    narrowest = part.inner_dia_mm - allowance.mm
    is_listed = is_known(part.mandrel_mm) & negate(narrowest <= part.mandrel_mm)
    clears = at_least(
        "rod-clearance",
        where(is_listed, part.mandrel_mm, narrowest),
        rod_mm,
        "mm",
        says=lambda: (
            "its maker asks for a rod of at most {value}, yours is {limit}"
            if is_listed
            else "a delivered spring may be only {value} inside, the rod is {limit}"
        ),
        formula=lambda: (
            "the maker's rod ≥ your rod" if is_listed else f"D − d − AD ≥ your rod; {allowance.definition()}"
        ),
        source=lambda: THE_CATALOG if is_listed else allowance.source(),
    )
    clears.symbols = lambda: {"AD": allowance.mm}
    yield clearance(clears, fits)


def windows(duty: AxialDuty) -> Iterator[Between]:
    yield from sizes.windows(duty)
    if duty.force and duty.is_force_driven:
        yield Between(AxialPart.max_force_n, low=duty.force)


def load_windows(duty: AxialDuty, initial_tension: Field | None) -> Iterator[LoadBetween]:
    """For a spring whose force follows a straight line."""
    rate = AxialPart.rate_n_per_mm
    if duty.forces and duty.end_mm:
        yield LoadBetween(initial_tension, rate, AxialPart.free_length_mm, duty.direction, duty.end_mm, duty.forces)
    elif duty.forces and duty.deflection:
        yield LoadBetween(initial_tension, rate, None, 1, duty.deflection, duty.forces)
    elif duty.energy and duty.deflection and not (duty.stroke_mm or duty.start_mm or duty.preload_force):
        mean_forces = around(duty.energy_nmm / duty.deflection, duty.tolerance_share)
        yield LoadBetween(initial_tension, rate, None, 1, duty.deflection / 2, mean_forces)


def solid_length(part: AxialPart, duty: AxialDuty, field: Field, symbol: str) -> Iterator[Rule]:
    if duty.max_solid_length:
        yield at_most(
            "solid-length",
            getattr(part, field.name),
            duty.max_solid_length,
            "mm",
            says=field.label + " is {value}, needs at most {limit}",
            formula=f"{symbol} ≤ your limit",
            source=GEOMETRY,
            doubts=[Doubt(part.is_assumed(field.name), f"rests on an estimate of the {field.label}")],
            conflict="{--max-solid-length}",
        )


def _use(part: AxialPart, duty: AxialDuty, work: AxialWork) -> Value:
    return ratio(work.force_n, part.max_force_n)


def _misfit(part: AxialPart, duty: AxialDuty, work: AxialWork) -> Value:
    of_load = None
    if duty.force and duty.forces:
        of_load = magnitude(work.force_n / duty.force - 1)
    elif duty.energy and duty.energies:
        of_load = magnitude(work.energy_j / duty.energy - 1)
    return sizes.misfit(part, duty, _use(part, duty, work), rate=part.rate_n_per_mm, of_load=of_load)


def _size(part: AxialPart, duty: AxialDuty, work: AxialWork) -> Value:
    return part.outer_dia_mm * part.outer_dia_mm * part.free_length_mm


RANKINGS = sizes.rankings(misfit=_misfit, size=_size, use=_use)
