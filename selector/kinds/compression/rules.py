"""The limits of a compression spring."""

from collections.abc import Iterable, Iterator, Sequence

from selector.core.asking.options import LARGEST
from selector.core.figures.values import (
    EPSILON,
    UNKNOWN,
    Value,
    holds,
    is_known,
    is_unknown,
    known_or,
    may_hold,
    negate,
    ratio,
    where,
)
from selector.core.limits.rules import (
    FATIGUE,
    GEOMETRY,
    STRESS,
    THE_CATALOG,
    UNREACHED,
    Rule,
    at_least,
    at_most,
    same,
    with_reserve,
)
from selector.core.limits.windows import Between, Window
from selector.core.messages import note, say
from selector.core.results import NearMiss, Pick
from selector.kinds.axial import rules as axial
from selector.kinds.axial.formulas import stress_mpa
from selector.kinds.axial.rules import STANDARD
from selector.kinds.compression import end_coils, room_rules
from selector.kinds.compression.duty import CompressionDuty
from selector.kinds.compression.formulas import CYCLIC_GAP, SOLID_LIMIT, STATIC_LIMIT
from selector.kinds.compression.part import CompressionPart
from selector.kinds.compression.work import (
    CompressionWork,
    cyclic_travel_mm,
    is_rating_decisive,
    least_gap_mm,
)
from selector.kinds.helical import rules as helical
from selector.kinds.helical.clearances import Growth
from selector.kinds.helical.duty import stress_limit_mpa
from selector.kinds.helical.sizes import browsed
from selector.kinds.helical.soundness import with_safety

_PAREDES = "Paredes, 2016"
_UNTESTED = "; the correction was tested only on 2 to 13 coils of index 5 to 16"


def rules(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> Iterable[Rule]:
    return with_safety(browsed(_rules(part, duty, work), duty), duty)


def _rules(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> Iterator[Rule]:
    force_formula = "the end-coil model's force at {}" if duty.is_corrected else "R·max({}, 0)"
    yield from axial.loads(part, duty, work, force_formula=force_formula)
    yield from helical.at_corner(work.peak.symbols, _stresses(part, duty, work))
    if duty.stop_length:
        yield from helical.at_corner(work.furthest.symbols, _at_the_stop(part, duty, work, duty.stop_length))
    yield from _at_solid(part, duty, work)
    yield from helical.at_corner(work.peak.symbols, _solid_gap(part, duty, work))
    yield from helical.at_corner(work.furthest.symbols, room_rules.buckling(part, duty, work))
    if duty.is_cyclic:
        yield from helical.at_corner(work.peak.symbols, _life(part, duty, work))
    allowance = room_rules.delivered_diameter(part, duty)
    yield from room_rules.bore(part, duty, work, allowance)
    if duty.max_length:
        yield at_most(
            "length",
            part.free_length_mm,
            duty.max_length,
            "mm",
            says="free length is {value}, the room is {limit}",
            formula="L0 ≤ your room",
            conflict="{--max-length}",
        )
    yield from axial.solid_length(part, duty, CompressionPart.solid_length_mm, "Lc")
    yield _model_used(part, duty.model, work) if duty.model and duty.is_corrected else _end_coils(part, duty, work)
    yield from axial.service(
        part, duty, work, allowance, Growth(known_or(work.diameter_growth_mm, 0.0), *room_rules.GROWN)
    )
    if duty.ends:
        yield same("ends", part.ends, duty.ends)
    yield from helical.wire(part, duty)


def _stresses(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> Iterator[Rule]:
    yield helical.standard_stress_limit(
        "stress",
        part,
        duty,
        work.stress_mpa,
        STATIC_LIMIT,
        noun="stress",
        formula="8·F·D / (π·d³) {}",
        source=STANDARD,
        is_advisory=bool(duty.max_stress),
    )
    if not part.is_rated:  # that limit is for a spring whose set has been removed
        yield at_most(
            "presetting",
            work.corrected_stress_mpa,
            work.unset_limit_mpa,
            "MPa",
            says="order preset: the corrected stress is {value}, and the wire takes a set above {limit}",
            formula=axial.CORRECTED_STRESS.format("≤ what the wire takes without a set"),
            source=axial.SHIGLEY,
            when=work.corrected_stress_mpa > work.unset_limit_mpa,
            matters=False,
        )


def _at_solid(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> Iterator[Rule]:
    """The duty never presses it solid, so this is only a caution. A design keeps the limit, unless it has a stop."""
    force = "Fc is the end-coil model's force at solid" if duty.is_corrected else "Fc = R·(L0 − Lc)"
    formula, advice = "8·Fc·D / (π·d³) {}; " + force, ": do not press it solid"
    for rule in _beyond_the_work("solid", part, duty, work.solid_stress_mpa, "pressed solid", formula, advice):
        rule.hard, rule.topic = False, UNREACHED
        if duty.stop_length:
            rule.matters = rule.required_in_design = False
        yield rule


def _at_the_stop(part: CompressionPart, duty: CompressionDuty, work: CompressionWork, stop_mm: float) -> Iterator[Rule]:
    stress = stress_mpa(force_n=work.furthest.force_n, wire_mm=part.wire_mm, mean_dia_mm=part.mean_dia_mm)
    yield from _beyond_the_work("stop", part, duty, stress, "at the stop", "8·F·D / (π·d³) {}")
    yield at_most(
        "stop-gap",
        part.solid_length_mm,
        stop_mm,
        "mm",
        says="is solid at {value}, before the stop at {limit}",
        formula="Lc ≤ your stop",
        source=GEOMETRY,
        conflict="{--stop-length}",
    )


def _beyond_the_work(
    place: str, part: CompressionPart, duty: CompressionDuty, stress: Value, there: str, formula: str, advice: str = ""
) -> Iterator[Rule]:
    """The limits on a stress that only an overload brings. A low limit for the work does not lower the wire's own."""
    conflict = "the stress at solid" if place == "solid" else "the stress at the stop ({--stop-length})"
    if duty.max_stress:
        scaled = stress_limit_mpa(duty.max_stress, part) * SOLID_LIMIT / STATIC_LIMIT
        is_the_wires = SOLID_LIMIT * part.tensile_mpa > scaled
        comparison = f"≤ {SOLID_LIMIT / STATIC_LIMIT:g}·τmax"
        own_limit = at_most(
            f"max-{place}-stress",
            stress,
            where(is_the_wires, SOLID_LIMIT * part.tensile_mpa, scaled),
            "MPa",
            says=f"{there}, the stress is {{value}}, above {{limit}}{advice}",
            formula=lambda: (
                formula.format(f"≤ {SOLID_LIMIT:g}·Rm")
                if is_the_wires
                else formula.format(comparison) + "; τmax is your limit"
            ),
            source=STANDARD,
            required_in_design=True,
            topic=STRESS,
            conflict=conflict,
        )
        yield with_reserve(own_limit, duty.reserve_share)
    yield helical.standard_stress_limit(
        f"{place}-stress",
        part,
        duty,
        stress,
        SOLID_LIMIT,
        noun=f"{there}, the stress",
        formula=formula,
        source=STANDARD,
        is_advisory=bool(duty.max_stress),
        doubts=helical.estimated_coil(part),
        conflict=conflict,
        advice=advice,
    )


def gap_conflict(duty: CompressionDuty) -> str:
    room = "{--length}" if duty.end_mm else "{--free-length}" if duty.free_length else "{--preload-length}"
    return f"the gap to solid within {room}" if duty.end_mm or duty.free_length or duty.start_mm else "the gap to solid"


def _solid_gap(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> Iterator[Rule]:
    length = part.free_length_mm - work.peak.travel_mm
    gap = length - part.solid_length_mm
    is_past_solid = -gap > EPSILON * part.free_length_mm
    if may_hold(is_past_solid):
        yield at_least(
            "solid-gap",
            length,
            part.solid_length_mm,
            "mm",
            says="cannot reach {value}: it is solid at {limit}",
            formula="L0 − s ≥ Lc",
            source=GEOMETRY,
            when=is_past_solid,
            miss=-gap / part.free_length_mm,
            conflict=gap_conflict(duty),
        )
    if may_hold(is_below_zero := is_unknown(part.solid_length_mm) & (length < 0)):
        yield at_most(
            "solid-gap",
            part.free_length_mm - length,
            part.free_length_mm,
            "mm",
            says="cannot be pressed by {value}: it is {limit} long",
            formula="s ≤ L0",
            source=GEOMETRY,
            when=is_below_zero,
            conflict=gap_conflict(duty),
        )
    factor = f"{CYCLIC_GAP:g}·" if duty.is_cyclic else ""
    yield at_least(
        "solid-gap",
        gap,
        where(is_known(work.shortest_length_mm), least_gap_mm(part, duty), UNKNOWN),
        "mm",
        says="only {value} is left to solid; the standard asks for {limit}",
        formula=f"L0 − s − Lc ≥ {factor}n·(0.0015·D²/d + 0.1·d)",
        source=STANDARD,
        hard=not part.is_rated,
        doubts=helical.estimated_coil(part),
        when=negate(is_past_solid),
        topic="gap",
        conflict=gap_conflict(duty),
    )


def _life(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> Iterator[Rule]:
    yield helical.cyclic_rating("dynamic-force", duty, part.dynamic_force_n, work.peak.force_n, "N", "F")
    travel = cyclic_travel_mm(part, work)

    def says() -> str:
        if travel > part.dynamic_travel_mm:
            return say("travels {mm}, and its maker allows {mm} for a long life", travel, part.dynamic_travel_mm)
        return "uses {value} of its maker's cyclic rating, {limit} may be used"

    by_rating = at_most(
        "fatigue",
        ratio(100.0, work.fatigue_safety),
        100.0,
        "%",
        says=says,
        remark=lambda: f"safety {work.fatigue_safety:.2f}, within its maker's cyclic rating",
        formula="the force or the stroke, as a share of the maker's cyclic rating ≤ all of it",
        source=THE_CATALOG,
        when=is_rating_decisive(work),
        topic=FATIGUE,
    )
    yield with_reserve(by_rating, duty.reserve_share)
    is_beyond_the_stroke = travel > part.dynamic_travel_mm
    by_wire = axial.coil_life(
        part, duty, work, lambda: "; it is beyond its maker's stroke too" if is_beyond_the_stroke else ""
    )
    by_wire.when = negate(by_rating.when)
    yield by_wire


def _model_used(part: CompressionPart, model: str, work: CompressionWork) -> Rule:
    is_replaced = holds(part.ends, lambda ends: end_coils.model_for(model, ends) != model)

    def says() -> str:
        instead = f"{model} does not cover these ends, so " if is_replaced else ""
        caveat = "" if end_coils.is_tested(part) else _UNTESTED
        return f"{instead}the {end_coils.model_for(model, part.ends)} model was used{caveat}"

    return Rule(
        "end-coils",
        "more active coils, and a shorter free length",
        source=_PAREDES,
        is_broken=is_replaced | negate(end_coils.is_tested(part)),
        hard=False,
        says=says,
        remark=says,
        when=is_known(part.wire_mm, part.mean_dia_mm, part.coils, work.travel_mm),
    )


def _end_coils(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> Rule:
    """Says so where Paredes' best correction takes a force out of the tolerance."""
    at_work, at_preload = work.shifts
    is_preload_worse = is_unknown(at_work.off) | (at_preload.off > at_work.off)
    off = 100 * where(is_preload_worse, at_preload.off, at_work.off)
    allowed: Value = 100 * duty.tolerance_share
    if (wanted := duty.wanted) and wanted.is_range:
        above, below = min(wanted.sought.high, LARGEST) / wanted.load - 1, 1 - wanted.sought.low / wanted.load
        allowed = where(is_preload_worse, allowed, 100 * where(at_work.corrected_n > wanted.load, above, below))

    def says() -> str:
        shift = at_preload if is_preload_worse else at_work
        model = "bilinear" if end_coils.is_best_bilinear(part) else "rate-length"
        caveat = "" if end_coils.is_tested(part) else _UNTESTED
        template = f"the common formula gives {{N}}, but with the end coils ({model} model) it is {{N}}{caveat}"
        return say(template, shift.common_n, shift.corrected_n)

    return at_most(
        "end-coils",
        off,
        allowed,
        "%",
        says=says,
        formula="the force with flexing end coils, off the one wanted ≤ your tolerance",
        source=_PAREDES,
        hard=False,
        matters=bool(duty.is_end_placed or duty.start_mm),  # elsewhere the length is set on assembly
        when=is_known(off),
    )


def closing_notes(duty: CompressionDuty, picks: Sequence[Pick], near_misses: Sequence[NearMiss]) -> Iterator[str]:
    if picks and picks[0].values.get("preset") and not duty.is_browsing:
        yield note("presetting", "Order preset: unless it has its set removed, it will lose length at this load.")
    yield from helical.closing_notes(duty, picks, near_misses)


def windows(duty: CompressionDuty) -> Iterator[Window]:
    yield from axial.windows(duty)
    if duty.max_solid_length:
        yield Between(CompressionPart.solid_length_mm, high=duty.max_solid_length)
    if not duty.is_corrected:
        yield from axial.load_windows(duty, None)
