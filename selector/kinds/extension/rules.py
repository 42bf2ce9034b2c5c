"""The limits of an extension spring."""

from collections.abc import Iterable, Iterator

from selector.core.figures.values import (
    UNKNOWN,
    Mask,
    Value,
    is_known,
    is_unknown,
    known_or,
    lookup,
    may_hold,
    negate,
    where,
)
from selector.core.limits.rules import (
    GEOMETRY,
    NO_FIGURES,
    STRESS,
    Doubt,
    Rule,
    at_least,
    at_most,
    compared,
    is_above,
    same,
)
from selector.core.limits.windows import Window
from selector.core.messages import say
from selector.kinds.axial import rules as axial
from selector.kinds.axial.formulas import stress_mpa
from selector.kinds.axial.rules import SHIGLEY
from selector.kinds.extension import formulas
from selector.kinds.extension.duty import ExtensionDuty
from selector.kinds.extension.formulas import DIAMETER_TOLERANCE, LIMITS
from selector.kinds.extension.part import ExtensionPart
from selector.kinds.extension.work import ExtensionWork
from selector.kinds.helical import rules as helical
from selector.kinds.helical.clearances import diameter_allowance, outer_clearance
from selector.kinds.helical.life import life_rule
from selector.kinds.helical.sizes import browsed
from selector.kinds.helical.soundness import with_safety

HANDBOOK = "the spring design handbook"
_LOOP = "(L0 − Lk)/2"
_HOOK_BENDING = "(K·16·D / (π·d³) + 4 / (π·d²))"
_HOOK_FACTOR = "K = (4·c² − c − 1) / (4·c·(c − 1)); c = 2·r₁/d"
_HOOK_TORSION = "(4·c − 1) / (4·c − 4)·8·D / (π·d³)"
_BEND_INDEX = "c = 2·r₂/d"
_GUESSED_BEND = "for a bend radius of twice the wire; {--bend-radius} gives the real one"


def rules(part: ExtensionPart, duty: ExtensionDuty, work: ExtensionWork) -> Iterable[Rule]:
    return with_safety(browsed(_rules(part, duty, work), duty), duty)


def _rules(part: ExtensionPart, duty: ExtensionDuty, work: ExtensionWork) -> Iterator[Rule]:
    yield from axial.loads(part, duty, work, force_formula="max(F0 + R·{}, 0)")
    yield from helical.at_corner(work.furthest.symbols, _stresses(part, duty, work))
    yield from _initial_tension(part, duty, work)
    yield from _loops(part, duty, work)
    if duty.is_cyclic:
        yield from helical.at_corner(work.peak.symbols, _lives(part, duty, work))
    usual = formulas.diameter_tolerance_mm(wire_mm=part.wire_mm, mean_dia_mm=part.mean_dia_mm)
    allowance = diameter_allowance(part, usual, f"AD = {DIAMETER_TOLERANCE:g}·D", HANDBOOK)
    if duty.bore:
        fits = at_most(
            "bore",
            part.outer_dia_mm,
            duty.bore,
            "mm",
            says="outer diameter is {value}, the bore {limit}",
            formula="D + d ≤ your bore",
            source=GEOMETRY,
            conflict="{--bore}",
        )
        yield fits
        yield outer_clearance("bore-clearance", fits, allowance, listed_mm=part.sleeve_mm)
    if duty.max_length:
        room = at_most(
            "length",
            part.free_length_mm + work.furthest.travel_mm,
            duty.max_length,
            "mm",
            says="extends to {value}, the room is {limit}",
            formula="L0 + s ≤ your room",
            hard=duty.binds(is_above(part.free_length_mm, duty.max_length)),
            conflict="{--max-length}",
        )
        yield from helical.at_corner(work.furthest.symbols, [room])
    yield from axial.solid_length(part, duty, ExtensionPart.body_length_mm, "Lk")
    yield from axial.service(part, duty, work, allowance)
    if duty.ends:
        yield same("ends", part.ends, duty.ends)
    yield from helical.wire(part, duty)


def _is_within_makers_rating(part: ExtensionPart, work: ExtensionWork) -> Mask:
    """The maker then answers for the hooks and the initial tension, under a static load."""
    has_rating = part.is_rated & negate(part.is_assumed("max_force_n"))
    return has_rating & ((work.furthest.force_n <= part.max_force_n) | (work.furthest.travel_mm <= part.max_travel_mm))


def _lives(part: ExtensionPart, duty: ExtensionDuty, work: ExtensionWork) -> Iterator[Rule]:
    yield helical.cyclic_rating("dynamic-force", duty, part.dynamic_force_n, work.peak.force_n, "N", "F")
    yield axial.coil_life(part, duty, work)
    stresses = "σ₂ = F·h; σ₁ = Fh·h; h = {}; {}"
    bending, torsion = stresses.format(_HOOK_BENDING, _HOOK_FACTOR), stresses.format(_HOOK_TORSION, _BEND_INDEX)
    yield life_rule("hook-bending-fatigue", part, duty, work.hook_bending_life, noun="the hook", stresses=bending)
    bend = life_rule(
        "hook-torsion-fatigue", part, duty, work.hook_torsion_life, noun="the hook's bend", stresses=torsion
    )
    lasts_if_sharp = work.hook_torsion_safety * (1 - duty.reserve_share) >= work.sharp_bend_factor
    bend.doubts = [*bend.doubts, Doubt(is_unknown(work.bend_radius_mm) & negate(lasts_if_sharp), _GUESSED_BEND)]
    yield bend


def _stresses(part: ExtensionPart, duty: ExtensionDuty, work: ExtensionWork) -> Iterator[Rule]:
    def share(at: int) -> Value:
        """A wire of an unknown grade gets the lower limits."""
        return known_or(helical.by_family(part, lambda family: LIMITS[family][at]), LIMITS["stainless"][at])

    has_own_limit, is_bend_guessed = bool(duty.max_stress), is_unknown(work.bend_radius_mm)
    lacks_tension = not (part.is_rated or duty.is_force_driven) and part.is_assumed("initial_tension_n")
    is_vouched_for = _is_within_makers_rating(part, work)
    holds_if_sharp = work.sharp_bend_factor * work.hook_torsion_mpa <= share(1) * part.tensile_mpa * (
        1 - duty.reserve_share
    )
    body = helical.standard_stress_limit(
        "stress",
        part,
        duty,
        work.corrected_stress_mpa,
        share(0),
        noun="corrected body stress",
        formula=axial.CORRECTED_STRESS,
        source=f"{HANDBOOK}, Wahl",
        is_advisory=has_own_limit,
        doubts=[Doubt(lacks_tension, "it is at least this: the initial tension, which was not given, adds to it")],
    )
    hook = helical.standard_stress_limit(
        "hook-bending",
        part,
        duty,
        work.hook_bending_mpa,
        share(2),
        noun="hook bending stress",
        formula=f"F·{_HOOK_BENDING} {{}}; {_HOOK_FACTOR}",
        matters=negate(is_vouched_for) | bool(duty.hook_radius),
        source=SHIGLEY,
        is_advisory=has_own_limit,
        conflict="the hook stresses",
    )
    bend = helical.standard_stress_limit(
        "hook-torsion",
        part,
        duty,
        work.hook_torsion_mpa,
        share(1),
        noun="hook torsion stress",
        formula=f"F·{_HOOK_TORSION} {{}}; {_BEND_INDEX}",
        matters=negate(is_vouched_for) | bool(duty.bend_radius),
        source=SHIGLEY,
        is_advisory=has_own_limit or is_bend_guessed,
        doubts=[Doubt(is_bend_guessed & negate(holds_if_sharp), _GUESSED_BEND)],
        conflict="the hook stresses",
    )
    yield from (body, hook, bend)
    if not part.is_rated:  # the same three limits, as a length
        extension = at_most(
            "greatest-extension",
            work.furthest.travel_mm,
            part.max_travel_mm,
            "mm",
            says="extends by {value}, but takes a set beyond {limit}",
            formula="s ≤ max(Fn − F0, 0) / R; Fn is the force at the first limit of the body and the hooks",
            source=HANDBOOK,
            hard=body.fails | hook.fails | bend.fails,
            topic=STRESS,
            conflict="the stress limit",
        )
        extension.usage = UNKNOWN
        yield extension


def _initial_tension(part: ExtensionPart, duty: ExtensionDuty, work: ExtensionWork) -> Iterator[Rule]:
    """Too little is only hard to hold evenly; too much cannot be wound in."""
    stress = work.initial_stress_mpa
    low, high = formulas.preferred_initial_stress_mpa(wire_mm=part.wire_mm, mean_dia_mm=part.mean_dia_mm)
    is_low = is_above((low + high) / 2, stress)

    def formula() -> str:
        comparison, sign = ("≥", "−") if is_low else ("≤", "+")
        preferred = f"(33500·exp(−0.105·w) {sign} 1000·max(4 − (w − 3)/6.5, 0))·psi"
        return f"8·F0·D / (π·d³) {comparison} {preferred}; w = D/d"

    def says() -> str:
        per_newton = stress_mpa(force_n=1, wire_mm=part.wire_mm, mean_dia_mm=part.mean_dia_mm)
        band = say("the {~N} to {~N} that this coil winds in evenly", low / per_newton, high / per_newton)
        template = "{N} is below {}: attainable, but it will scatter" if is_low else "{N} is above {}"
        return say(template, part.initial_tension_n, band)

    yield compared(
        "initial-tension",
        stress,
        where(is_low, low, high),
        "MPa",
        is_low,
        says=says,
        formula=formula,
        source=SHIGLEY,
        hard=False,
        when=is_known(stress),
        matters=not part.is_rated,  # its maker does wind it in
        topic="tension",
        required_in_design=negate(is_low),
        preferred=bool(duty.deflection),  # the free length is then free, and does not set it
        conflict="an initial tension that can be wound in",
    )
    if may_hold(is_unknown(stress)):
        yield Rule(
            "initial-tension",
            "as listed",
            is_lacking=True,
            lacking=lambda: (
                ("the coil's size is not known" if part.is_rated else NO_FIGURES)
                if part.initial_tension_n > 0 or not (part.is_rated or is_known(part.wire_mm, part.mean_dia_mm))
                else "the initial tension is not given, and was taken as zero"
            ),
            when=is_unknown(stress),
            matters=negate(_is_within_makers_rating(part, work)),
            topic="tension",
        )


def _loops(part: ExtensionPart, duty: ExtensionDuty, work: ExtensionWork) -> Iterator[Rule]:
    loop, inner = work.loop_length_mm, part.inner_dia_mm
    doubts = [*helical.estimated_coil(part), axial.estimated_free_length(part)]
    if duty.min_loop:
        yield at_least(
            "loop-reach",
            loop,
            duty.min_loop,
            "mm",
            says="loops are {value} long, need {limit}",
            formula=f"{_LOOP} ≥ your least loop",
            source=GEOMETRY,
            doubts=doubts,
            conflict="{--min-loop}",
        )
    least = lookup(part.ends, lambda ends: formulas.usual_loop_lengths(ends)[0])
    most = lookup(part.ends, lambda ends: formulas.usual_loop_lengths(ends)[1])
    is_short = negate(loop > (least + most) / 2 * inner)
    usual = where(is_short, least, most)
    yield compared(
        "loop-length",
        loop,
        usual * inner,
        "mm",
        is_short,
        says=lambda: f"loops are {{value}} long; this type is usually at {'least' if is_short else 'most'} {{limit}}",
        formula=lambda: f"{_LOOP} {'≥' if is_short else '≤'} {usual:g}·(D − d)",
        source=HANDBOOK,
        hard=False,
        doubts=doubts,
        required_in_design=True,
        matters=negate(part.is_rated | part.is_assumed("free_length_mm")),
        topic="loops",
        conflict="room for the loops",
    )


def windows(duty: ExtensionDuty) -> Iterator[Window]:
    yield from axial.windows(duty)
    yield from axial.load_windows(duty, ExtensionPart.initial_tension_n)
