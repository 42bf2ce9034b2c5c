"""A torsion spring's figures at a wind."""

import math
from typing import NamedTuple, TypeVar

from selector.core.asking.options import ends_of
from selector.core.catalog.materials import Material
from selector.core.catalog.parts import of_material
from selector.core.declaring.job import Work
from selector.core.figures.fields import FIRST, Detail, Number, Word
from selector.core.figures.values import UNKNOWN, Value, holds, is_known, known_or, larger, or_unknown, where
from selector.kinds.helical import rules as helical
from selector.kinds.helical.envelope import Delivered, Heat, delivered, heat_of
from selector.kinds.helical.life import Life, LifeFigures, lasting_cycles, life_of, record
from selector.kinds.torsion import formulas
from selector.kinds.torsion.duty import TorsionDuty, WindingDuty
from selector.kinds.torsion.part import LEG_POSITIONS, TorsionPart

LEG_TOLERANCE_DEG = 10  # legs within this of a position are in that position
_AT_THE_PEAK, _AT_THE_STOP = "M = Mp; α = αp", "M = Ms; α = αs"


class TorsionFigures(LifeFigures):
    angle_deg = Number("angle", "Wind α at the largest torque.", head="Wind", presence="always", after=FIRST)
    torque_nmm = Number("torque", "Torque M at that wind.", presence="always")
    stress_mpa = Number("stress", "Stress at the largest load, without a curvature factor.", presence="always")
    corrected_stress_mpa = Number("stress", "The same, with the curvature factor.", presence="always")
    leg_position = Word(None, "A, B, C or D, or else the legs' angle.")
    preload_torque_nmm = Number("torque", "Torque at the start of the travel.", head="Preload")
    installed_leg_angle_deg = Number(
        "angle", "Angle between the legs at the largest torque.", label="leg angle at work", head="Legs"
    )
    preload_leg_angle_deg = Number("angle", "The same at the start of the travel.", label="leg angle at the start")
    wound_bore_mm = Number("length", "Inner diameter at the wind.")
    wound_length_mm = Number("length", "Length of the body at the wind.")
    recommended_mandrel_mm = Number("length", "The largest mandrel that leaves room for tolerances.")
    recommended_sleeve_mm = Number("length", "The smallest sleeve that leaves room for tolerances.")
    torque_tolerance_nmm = Number(
        "torque", "How far a delivered spring's torque may be off: the maker's figure, or DIN 2194's."
    )
    unwound_outer_dia_mm = Number("length", "Outer diameter where the load opens the coils.")
    arm_force_n = Number("force", "The force at the arm that was given.", head="Force", presence="optional")
    assembled_rate_nmm_per_deg = Number(
        "angular_rate",
        "The rate with the legs bending at their arms.",
        label="rate at the arm",
        head="At arm",
        presence="optional",
    )
    assembled_max_angle_deg = Number(
        "angle",
        "The wind that its rating allows, with the legs bending at their arms.",
        label="allowed wind at the arm",
        head="Allows",
        presence="optional",
    )
    torque_range_nmm = Detail[list[float] | None](
        list[float] | None,
        "The least and the most torque: as delivered, hot, and over the assembly's range.",
        is_optional=False,
    )
    peak_torque_nmm = Number("torque", "Nominal torque at the worst corner of the duty's ranges.", presence="optional")
    peak_angle_deg = Number("angle", "Wind at that corner.", presence="optional")
    stop_torque_nmm = Number("torque", "Nominal torque at the stop.", label="torque at the stop", presence="optional")
    stop_angle_deg = Number("angle", "Wind at the stop.", presence="optional")
    energy_j = Number("energy", "The work from the start of the travel to its end.", presence="optional")


class Point(NamedTuple):
    """A place on the spring's characteristic. `symbols` tell the calculation sheet which, unless it is the nominal."""

    angle_deg: Value
    torque_nmm: Value
    symbols: str = ""


class TorsionWork(Work, TorsionFigures):
    rate: Value  # in the assembly, where its legs may bend
    allowed_deg: Value  # the wind that its rating comes to there
    peak: Point  # the worst corner of the working travel
    furthest: Point  # the stop, or else the peak
    heat: Heat
    delivered: Delivered
    life: Life  # in cyclic duty
    widest_mm: Value  # the outer diameter, at its largest over the travel


W = TypeVar("W", bound=TorsionWork)


def work(part: TorsionPart, duty: TorsionDuty) -> TorsionWork:
    wound = fitted(TorsionWork(), part, duty)
    angle = duty.wind_deg(part, wound.rate, wound.allowed_deg)
    wind(wound, part, duty, angle, duty.travel or None, or_unknown(duty.preload_torque))
    return wound


def fitted(work: W, part: TorsionPart, duty: WindingDuty) -> W:
    """Fill in what does not depend on the wind."""
    work.rate, work.allowed_deg = assembled_rate(part, duty), part.max_angle_deg
    if duty.bends_legs:
        work.assembled_rate_nmm_per_deg = work.rate
        work.allowed_deg = work.assembled_max_angle_deg = part.max_angle_deg * part.rate_nmm_per_deg / work.rate
    work.heat, work.springs = heat_of(part, duty.temperature), duty.count
    return work


def assembled_rate(part: TorsionPart, duty: WindingDuty) -> Value:
    return rate_at_arms(part, duty.arm, duty.held_arm)


def rate_at_arms(part: TorsionPart, arm_mm: float | None, held_arm_mm: float | None) -> Value:
    """With the legs bending as they are loaded. A US catalog's rate has both bend over their whole length already."""
    if arm_mm is None and held_arm_mm is None:
        return part.rate_nmm_per_deg
    is_us = holds(part.convention, lambda convention: convention == "us")
    counted = where(is_us, known_or(part.leg_length_mm, 0.0), 0.0)
    more_mm = sum(arm - counted for arm in (arm_mm, held_arm_mm) if arm is not None)
    constant = where(is_us, formulas.US_CONSTANT, formulas.EN_CONSTANT)
    give = formulas.leg_give_deg_per_nmm(
        length_mm=more_mm, wire_mm=part.wire_mm, modulus_mpa=part.modulus_mpa, constant=constant
    )
    return 1 / (1 / part.rate_nmm_per_deg + known_or(give, 0.0))


def wind(
    work: W,
    part: TorsionPart,
    duty: WindingDuty,
    angle_deg: Value,
    travel_deg: Value | None,
    preload_nmm: Value = UNKNOWN,
) -> W:
    """Fill in the figures that follow from the wind, and from the travel that ends there or else the preload."""
    size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
    work.angle_deg, work.torque_nmm = angle_deg, work.rate * angle_deg
    _corners(work, duty)
    work.preload_torque_nmm = least_nmm = preload_nmm
    if travel_deg is not None:
        work.preload_torque_nmm = work.rate * (angle_deg - travel_deg)
        least_nmm = work.rate * (work.peak.angle_deg - travel_deg) if work.peak.symbols else work.preload_torque_nmm
    borne = work.furthest.torque_nmm
    if duty.needed_torque_nmm and not part.is_rated:  # its own torque may be unknown, but it has to bear this one
        borne = known_or(borne, ends_of(duty.needed_torque_nmm)[1])
    work.stress_mpa = formulas.stress_mpa(torque_nmm=borne, wire_mm=part.wire_mm)
    work.corrected_stress_mpa = work.stress_mpa * formulas.curvature_factor(**size)
    _shape(work, part, duty)
    _deliver(work, part, duty)
    if duty.is_cyclic or part.is_listed:
        per_nmm = formulas.stress_mpa(torque_nmm=1, wire_mm=part.wire_mm) * formulas.inner_fibre_factor(**size)
        low, high = per_nmm * larger(known_or(least_nmm, 0.0), 0.0), per_nmm * work.peak.torque_nmm
        if duty.is_cyclic:
            work.life = life_of(part, duty, "bending", low, high)
            record(work, part, work.life)
        if part.is_listed:
            is_overrated = work.peak.torque_nmm > part.dynamic_torque_nmm
            work.life_cycles = lasting_cycles(part, duty, ("bending", low, high), is_overrated=is_overrated)
            _for_the_fitter(work, part, duty)
    if duty.arm:
        work.arm_force_n = work.torque_nmm / duty.arm
    return work


def _for_the_fitter(work: TorsionWork, part: TorsionPart, duty: WindingDuty) -> None:
    """Of one part: where its legs stand at both ends of the travel, and the work between them."""
    free, end, sense = float(part.leg_angle_deg), work.angle_deg, -1 if duty.unwinding else 1
    work.leg_position = leg_position(free)
    if duty.is_browsing:
        return
    start = larger(known_or(work.preload_torque_nmm / work.rate, 0.0), 0.0)
    work.installed_leg_angle_deg = round(float(free + sense * end), 9) % 360
    work.preload_leg_angle_deg = round(float(free + sense * start), 9) % 360
    work.energy_j = work.rate * (end**2 - start**2) / 2 * math.radians(1) / 1000


def _corners(work: TorsionWork, duty: WindingDuty) -> None:
    peak, torque = Point(work.angle_deg, work.torque_nmm), duty.needed_torque_nmm
    if duty.play.more:
        angle = work.angle_deg + duty.play.more
        peak = Point(angle, work.rate * angle, _AT_THE_PEAK)
    elif torque and not (duty.fixed_wind_deg or duty.is_placed) and (most := ends_of(torque)[1]) > torque:
        peak = Point(most / work.rate, most, _AT_THE_PEAK)
    if peak.symbols:
        work.peak_angle_deg, work.peak_torque_nmm = peak[:2]
    work.peak = work.furthest = peak
    if duty.stop_angle:
        angle = larger(peak.angle_deg, duty.stop_angle)
        work.furthest = Point(angle, work.rate * angle, _AT_THE_STOP)
        work.stop_angle_deg, work.stop_torque_nmm = work.furthest[:2]


def _shape(work: TorsionWork, part: TorsionPart, duty: WindingDuty) -> None:
    """At the furthest wind. What the legs give does not turn the coils."""
    size, angle = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}, work.furthest.angle_deg
    if duty.bends_legs:
        angle = known_or(work.furthest.torque_nmm / part.rate_nmm_per_deg, angle)
    closing_deg = 0.0 if duty.unwinding else angle
    work.wound_bore_mm = formulas.wound_bore_mm(**size, coils=part.coils, angle_deg=closing_deg)
    work.wound_length_mm = _wound_length_mm(part, closing_deg)
    work.recommended_mandrel_mm = formulas.mandrel_mm(**size, coils=part.coils, angle_deg=closing_deg)
    work.widest_mm, work.recommended_sleeve_mm = part.outer_dia_mm, formulas.sleeve_mm(**size)
    if duty.unwinding:
        opened = where(angle < 360 * part.coils, -angle, UNKNOWN)
        mean = formulas.wound_diameter_mm(diameter_mm=part.mean_dia_mm, coils=part.coils, angle_deg=opened)
        work.widest_mm = work.unwound_outer_dia_mm = mean + part.wire_mm
        work.recommended_sleeve_mm = formulas.sleeve_mm(wire_mm=part.wire_mm, mean_dia_mm=mean)


def _deliver(work: TorsionWork, part: TorsionPart, duty: WindingDuty) -> None:
    size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
    by_standard = formulas.torque_tolerance_nmm(**size, coils=part.coils, factor=tolerance_factor(part))
    work.torque_tolerance_nmm = known_or(part.max_torque_tolerance_nmm, by_standard)
    near = far = work.torque_nmm
    if duty.play:
        near, far = work.rate * (work.angle_deg - duty.play.less), work.rate * (work.angle_deg + duty.play.more)
    wanted = duty.wanted if duty.is_fixed else None
    work.delivered = delivered("M", "N·mm", (near, work.torque_nmm, far), work.torque_tolerance_nmm, work.heat, wanted)
    if part.is_listed:
        work.torque_range_nmm = work.delivered.ends()
        if work.torque_range_nmm and not work.heat.is_known:
            work.mark_assumed("torque_range_nmm")


def tolerance_factor(part: TorsionPart) -> Value:
    def factor(material: Material) -> float:
        by_modulus = formulas.TOLERANCE_FACTORS["carbon"] * material.modulus_mpa / formulas.MODULUS_OF_FACTOR_MPA
        return formulas.TOLERANCE_FACTORS.get(material.family, by_modulus)

    return of_material(part.grade, factor)


def _wound_length_mm(part: TorsionPart, angle_deg: Value) -> Value:
    """A body that the catalog lists as longer has gaps, which the extra turns fill first."""
    close_wound = formulas.body_length_mm(wire_mm=part.wire_mm, coils=part.coils, angle_deg=angle_deg)
    listed_and_wound = part.body_length_mm + angle_deg / 360 * part.wire_mm
    return where(is_known(part.coils), larger(close_wound, known_or(part.body_length_mm, 0.0)), listed_and_wound)


def geometric_rate(part: TorsionPart) -> Value:
    """The rate that the part's dimensions give, in its catalog's convention."""
    spring = {name: getattr(part, name) for name in ("wire_mm", "mean_dia_mm", "coils", "modulus_mpa")}
    with_bending_legs = formulas.us_rate_nmm_per_deg(**spring, leg_length_mm=known_or(part.leg_length_mm, 0.0))
    is_us = holds(part.convention, lambda convention: convention == "us")
    return where(is_us, with_bending_legs, formulas.rate_nmm_per_deg(**spring))


def leg_position(angle_deg: float) -> str | None:
    if not is_known(angle_deg):
        return None
    for letter, at in LEG_POSITIONS.items():
        if formulas.angle_gap_deg(angle_deg, at) <= LEG_TOLERANCE_DEG:
            return letter
    return f"{angle_deg:.0f}°"


def symbols(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> dict[str, Value | None]:
    return helical.symbols(part, duty) | {
        "R": part.rate_nmm_per_deg,
        "Lk": part.body_length_mm,
        "l": part.leg_length_mm,
        "Mn": part.max_torque_nmm,
        "Mw": duty.needed_torque_nmm,
        "M₁": larger(known_or(work.preload_torque_nmm, 0.0), 0.0),
        **{"α": work.angle_deg, "M": work.torque_nmm},
        **{"αp": work.peak.angle_deg, "Mp": work.peak.torque_nmm},
        **{"αs": work.furthest.angle_deg, "Ms": work.furthest.torque_nmm},
    }
