"""The limits and rankings of a torsion spring."""

import math
from collections.abc import Iterable, Iterator

from selector.core.asking.options import Range
from selector.core.figures.values import UNKNOWN, Value, is_known, is_unknown, magnitude, negate, where
from selector.core.limits.rules import (
    GEOMETRY,
    NO_NEAR_MISS,
    STRESS,
    THE_CATALOG,
    WORD_MISS,
    Doubt,
    Rule,
    at_least,
    at_most,
    if_broken,
    same,
    with_reserve,
    within,
)
from selector.core.limits.windows import Between, LoadBetween, Window
from selector.core.messages import say
from selector.kinds.helical import delivery, sizes
from selector.kinds.helical import rules as helical
from selector.kinds.helical.life import stress_life_rule
from selector.kinds.helical.soundness import with_safety
from selector.kinds.torsion import formulas, room_rules
from selector.kinds.torsion.duty import TorsionDuty, WindingDuty
from selector.kinds.torsion.formulas import HENNLICH
from selector.kinds.torsion.part import LEG_POSITIONS, TorsionPart
from selector.kinds.torsion.work import LEG_TOLERANCE_DEG, TorsionWork, geometric_rate, leg_position, tolerance_factor

_STANDARD, _SHIGLEY = "EN 13906-3", "Shigley"
_STRESS = "32·M / (π·d³) {}"
_CORRECTED = "q·32·M / (π·d³) {}; q = (w + 0.07) / (w − 0.75); w = D/d"
_FATIGUE_STRESSES = "σ₂ = c·M; σ₁ = c·M₁; c = (4·w² − w − 1) / (4·w·(w − 1))·32 / (π·d³); w = D/d"
_BEYOND_DOUBT = 1.2  # a safety that covers the curvature factor of any coil
_RATING_ROUNDING = 0.02  # how far a rated angle and a rated torque may disagree


def rules(part: TorsionPart, duty: TorsionDuty, work: TorsionWork) -> Iterable[Rule]:
    return with_safety(_rules(part, duty, work), duty)


def _rules(part: TorsionPart, duty: TorsionDuty, work: TorsionWork) -> Iterator[Rule]:
    yield from helical.rate_in_range(part, duty, work.rate)
    if duty.wanted and duty.legs_deg is not None:
        yield within(
            "torque",
            work.torque_nmm,
            duty.wanted.sought,
            "N·mm",
            noun="between the brackets, its torque",
            formula="M within your tolerance",
            doubts=[helical.estimated_rate(part, duty)],
            conflict="{--torque}",
        )
    if duty.travel:
        yield at_least(
            "travel",
            work.angle_deg - duty.play.less if duty.play else work.angle_deg,
            duty.travel,
            "°",
            says="is wound only {value}, the travel is {limit}",
            formula="the least wind of your range ≥ your travel" if duty.play else "α ≥ your travel",
            conflict="{--travel}",
        )
        if duty.preload_torque and duty.needed_torque_nmm and not duty.angle:
            yield delivery.solved_preload("preload-torque", duty, work.preload_torque_nmm, duty.preload_torque, "N·mm")
    elif duty.preload_torque:
        says = "the preload, {value}, is above the {limit} at the working point"
        yield if_broken(
            at_most(
                "preload-position", duty.preload_torque, work.torque_nmm, "N·mm", says=says, formula="your preload ≤ M"
            )
        )
    yield from sizes.browsed(wound_spring(part, duty, work), duty)


def wound_spring(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Iterator[Rule]:
    """What holds for a torsion spring, whatever it is wound for."""
    yield helical.rate_formula(
        part,
        geometric_rate(part),
        "N·mm/°",
        formula=lambda: (
            "d⁴·E / (3888·D·(n + 2·l / (3·π·D))) ≈ the catalog's rate"
            if part.convention == "us"
            else "d⁴·E / (3667·D·n) ≈ the catalog's rate"
        ),
        source=f"{HENNLICH}, or {_SHIGLEY} for bending legs",
    )
    if duty.stop_angle and not duty.fixed_wind_deg:
        says = "has to be wound {value}, beyond the stop at {limit}"
        yield at_most(
            "stop", work.angle_deg, duty.stop_angle, "°", says=says, formula="α ≤ your stop", conflict="{--stop-angle}"
        )
    furthest = work.furthest.symbols
    if part.is_rated:
        yield from helical.at_corner(furthest, _rating(part, duty, work))
    yield from helical.at_corner(furthest, _strength(part, duty, work))
    if duty.is_cyclic:
        yield from helical.at_corner(work.peak.symbols, _life(part, duty, work))
    of_coils = "α is the wind of the coils alone" if duty.bends_legs else ""
    room = [
        *room_rules.mandrel(part, duty, work),
        *room_rules.sleeve(part, duty, work),
        room_rules.length(part, duty, work),
    ]
    yield from helical.at_corner(of_coils or furthest, room)
    yield _torque_band(part, duty, work)
    yield from delivery.softening(duty, work.delivered)
    for rule in sizes.coil_size(part, duty):
        yield rule
        if rule.name == "outer-diameter":
            yield room_rules.diameter_clearance(part, duty, work, rule)
    yield from _legs(part, duty, work)
    if duty.hand:
        yield same("hand", part.hand, duty.hand, miss=NO_NEAR_MISS)
    if duty.leg_letter:
        yield legs_at(part, LEG_POSITIONS[duty.leg_letter])
    yield from helical.wire(part, duty)


def _rating(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Iterator[Rule]:
    is_by_standard = part.is_assumed("max_angle_deg")
    angle = at_least(
        "angle",
        work.allowed_deg,
        work.furthest.angle_deg,
        "°",
        says=lambda: ("the standard's stress limit allows" if is_by_standard else "allows") + " {value}, needs {limit}",
        formula=f"the part's rating{', with what its legs give' if duty.bends_legs else ''} ≥ α",
        source=THE_CATALOG,
        topic=STRESS,
        conflict=helical.RATING,
    )
    yield with_reserve(angle, duty.reserve_share)
    # The rated angle and torque are one limit, each rounded: the angle decides.
    rated_stress = formulas.stress_mpa(torque_nmm=part.max_torque_nmm, wire_mm=part.wire_mm)
    rated_stress = rated_stress * (1 - duty.reserve_share)
    is_contradicted = work.stress_mpa > rated_stress * (1 + _RATING_ROUNDING)
    yield Rule(
        "rated-stress",
        _STRESS.format("≤ 32·Mn / (π·d³)") + ("; the limit is less your reserve" if duty.reserve_share else ""),
        source=HENNLICH,
        is_broken=angle.is_broken | is_contradicted,
        hard=angle.is_broken,
        says=lambda: "" if angle.is_broken else "the catalog's rated angle gives more than its rated torque",
        value=work.stress_mpa,
        limit=rated_stress,
        unit="MPa",
        when=negate(is_by_standard) & is_known(work.stress_mpa, rated_stress),
        topic=STRESS,
        miss=0.0,
        conflict=helical.RATING,
        usage=where(
            is_contradicted & negate(angle.is_broken),
            work.stress_mpa / rated_stress * (1 - duty.reserve_share),
            UNKNOWN,
        ),
    )


def _strength(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Iterator[Rule]:
    yield from helical.given_stress_limit(part, duty, work.corrected_stress_mpa, _CORRECTED, HENNLICH)
    yield helical.standard_stress_limit(
        "stress",
        part,
        duty,
        work.stress_mpa,
        formulas.STATIC_LIMIT,
        noun="stress",
        formula=_STRESS,
        source=_STANDARD,
        is_advisory=bool(duty.max_stress),
    )
    if duty.unwinding or not duty.is_cyclic:
        yield helical.standard_stress_limit(
            "corrected-stress",
            part,
            duty,
            work.corrected_stress_mpa,
            formulas.STATIC_LIMIT,
            noun="the corrected stress" if duty.unwinding else "if the load opened the coils, the corrected stress",
            formula=_CORRECTED,
            source=_STANDARD,
            is_advisory=bool(duty.max_stress) or not duty.unwinding,
            matters=duty.unwinding,
            doubts=[helical.estimated_diameter(part)],
        )


def _life(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Iterator[Rule]:
    yield helical.cyclic_rating("dynamic-torque", duty, part.dynamic_torque_nmm, work.peak.torque_nmm, "N·mm", "M")
    stresses = _FATIGUE_STRESSES + ("; M₁ is taken at the same corner" if work.peak.symbols else "")
    lasts = stress_life_rule("cycles", part, duty, work.life, stresses=stresses)
    # Where the diameter is an estimate, so is the curvature factor. That decides only close to the limit.
    estimated, message = helical.estimated_diameter(part)
    lasts.doubts = [*lasts.doubts, Doubt(estimated & (work.life.safety < _BEYOND_DOUBT), message)]
    yield lasts


def _legs(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Iterator[Rule]:
    leg, lacking = part.leg_length_mm, "the length of the legs is not known"
    if duty.legs_deg is not None:
        unplaced = "without its free leg angle, its wind between the brackets cannot be told"
        yield Rule(
            "installed-legs",
            "α is the turn from the free legs to your brackets, and whole turns more",
            source=GEOMETRY,
            is_broken=is_unknown(part.leg_angle_deg) & part.is_rated,
            says=unplaced,
            value=part.leg_angle_deg,
            unit="°",
            needs=(part.leg_angle_deg,),
            lacking=unplaced,
            doubts=[Doubt(part.is_assumed("leg_angle_deg"), "rests on an estimate of the free leg angle")],
            miss=1.0,
            topic="legs",
            conflict="figures that the catalog lacks",
        )
    if duty.bends_legs:
        is_told = is_known(part.wire_mm, part.modulus_mpa, part.rate_nmm_per_deg)
        yield Rule(
            "leg-bending",
            "the rate with each loaded leg bending as a cantilever",
            source="beam theory",
            value=where(is_told, work.rate, UNKNOWN),
            unit="N·mm/°",
            remark=lambda: say("its own rate is {N·mm/°}", part.rate_nmm_per_deg),
            is_lacking=negate(is_told),
            lacking="how far its legs bend is not known, and was left out",
            matters=negate(is_told),
        )
    if duty.least_leg_mm:
        says = "legs are {value} long, and do not reach the arm of {limit}"
        yield at_least(
            "leg-reach",
            leg,
            duty.least_leg_mm,
            "mm",
            says=says,
            formula="l ≥ your arm",
            lacking=lacking,
            conflict="{--arm}",
        )
    if duty.max_leg_length:
        says = "legs are {value} long, need at most {limit}: they could be cut"
        yield at_most(
            "leg-length",
            leg,
            duty.max_leg_length,
            "mm",
            says=says,
            formula="l ≤ your limit",
            lacking=lacking,
            conflict="{--max-leg-length}",
        )


def _torque_band(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Rule:
    is_printed = is_known(part.max_torque_tolerance_nmm)

    def definition() -> str:
        return (
            "A is the maker's tolerance" if is_printed else f"A = 1.3·{tolerance_factor(part):g}·d³ / (n^0.24·√(D/d))"
        )

    def free_legs() -> str:
        off = work.torque_tolerance_nmm / part.rate_nmm_per_deg
        return say("the free leg angle may be {°} off", round(float(off))) if is_known(off) else ""

    return delivery.as_delivered(
        "torque-band",
        part,
        work.delivered,
        definition=definition,
        source=lambda: THE_CATALOG if is_printed else "DIN 2194, grade 2",
        is_printed=is_printed,
        is_adjustable=not duty.is_fixed,
        more=free_legs,
    )


def legs_at(part: TorsionPart, wanted_deg: float) -> Rule:
    def position() -> str:
        return leg_position(float(part.leg_angle_deg)) or ""

    return Rule(
        "leg-position",
        "as listed, or by the fraction of the coil count",
        source=GEOMETRY,
        is_broken=formulas.angle_gap_deg(part.leg_angle_deg, wanted_deg) > LEG_TOLERANCE_DEG,
        says=lambda: f"leg position is {position()}, needs {leg_position(wanted_deg)}",
        remark=position,
        needs=(part.leg_angle_deg,),
        lacking="the catalog does not give the leg position",
        miss=WORD_MISS,
        conflict="{--leg-position}",
    )


def windows(duty: WindingDuty) -> Iterator[Window]:
    """Legs that bend give each spring another rate, and more wind, than its catalog has."""
    yield from sizes.windows(duty, by_rate=not duty.bends_legs)
    if duty.fixed_wind_deg:
        yield from () if duty.bends_legs else [Between(TorsionPart.max_angle_deg, low=float(duty.fixed_wind_deg))]
    elif torque := duty.needed_torque_nmm:  # rate × allowed angle must reach it
        if duty.legs_deg is not None:  # between brackets, a spring may give less, and a lid may get less help
            torque = duty.wanted.sought.low if duty.wanted else 0.0
        rate, allowed = TorsionPart.rate_nmm_per_deg, TorsionPart.max_angle_deg
        if least := float(torque):
            yield LoadBetween(None, rate, allowed, direction=-1, position=0.0, wanted=Range(least, math.inf, least))


def _use(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Value:
    return work.angle_deg / work.allowed_deg


def _misfit(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Value:
    is_own_wind = duty.wanted and duty.legs_deg is not None
    of_load = magnitude(work.torque_nmm / duty.wanted.load - 1) if duty.wanted and is_own_wind else None
    return sizes.misfit(part, duty, _use(part, duty, work), rate=work.rate, of_load=of_load)


def _size(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Value:
    return part.outer_dia_mm * part.outer_dia_mm * part.body_length_mm


RANKINGS = sizes.rankings(misfit=_misfit, size=_size, use=_use)
