"""The figures of a compression or extension spring under its load."""

from typing import NamedTuple, TypeVar

from selector.core.asking.options import ends_of
from selector.core.declaring.job import Work
from selector.core.figures.fields import FIRST, Detail, Number
from selector.core.figures.values import UNKNOWN, Value, known_or, larger, where
from selector.kinds.axial import formulas, tolerance
from selector.kinds.axial.duty import AxialDuty, Characteristic
from selector.kinds.axial.part import AxialPart
from selector.kinds.helical import rules as helical
from selector.kinds.helical.envelope import Delivered, Heat, delivered, heat_of
from selector.kinds.helical.fatigue import Mode
from selector.kinds.helical.life import Life, LifeFigures, life_of, record

_AT_THE_PEAK, _AT_THE_STOP = "F = Fp; s = sp", "F = Fs; s = ss"


class AxialFigures(LifeFigures):
    length_mm = Number("length", "Length L at the largest force.", presence="always", after=FIRST)
    force_n = Number("force", "Force F at the working point.", presence="always")
    stress_mpa = Number("stress", "Stress at the largest load, without a curvature factor.", presence="always")
    corrected_stress_mpa = Number("stress", "The same, with the curvature factor.", presence="always")
    resilience_mpa = Number("stress", "Stored energy for each volume of wire.", head="Resil.", presence="always")
    wire_volume_mm3 = Number("volume", "Volume of the wire.", presence="always")
    travel_mm = Number("length", "Travel s from the free length to the largest force.")
    preload_length_mm = Number("length", "Length at the start of the travel.")
    preload_force_n = Number("force", "Force at the start of the travel.", head="Preload")
    natural_frequency_hz = Number("frequency", "First surge frequency between two seats.")
    force_tolerance_n = Number(
        "force", "How far a delivered spring's force may be off: the maker's figure, or EN 15800's."
    )
    force_range_n = Detail[list[float] | None](
        list[float] | None,
        "The least and the most force: as delivered, hot, and over the assembly's range.",
        is_optional=False,
    )
    peak_force_n = Number("force", "Nominal force at the worst corner of the duty's ranges.", presence="optional")
    peak_travel_mm = Number("length", "Travel at that corner.", presence="optional")
    stop_force_n = Number("force", "Nominal force at the stop.", label="force at the stop", presence="optional")
    stop_travel_mm = Number("length", "Travel to the stop.", label="travel to the stop", presence="optional")
    energy_j = Number("energy", "The work from the start of the travel to its end.", presence="optional")


class Point(NamedTuple):
    """A place on the spring's characteristic. `symbols` tell the calculation sheet which, unless it is the nominal."""

    travel_mm: Value
    force_n: Value
    symbols: str = ""


class AxialWork(Work, AxialFigures):
    characteristic: Characteristic
    least_travel_mm: Value  # at the start of the travel, which is the free length where the duty has no preload
    least_force_n: Value
    peak: Point  # the worst corner of the working stroke
    trough: Point  # the start of that stroke
    furthest: Point  # the stop, or else the peak
    heat: Heat
    delivered: Delivered
    life: Life  # of the coils, in cyclic duty


W = TypeVar("W", bound=AxialWork)


def load(work: W, part: AxialPart, duty: AxialDuty, wire_volume_mm3: Value) -> W:
    """Fill in the figures that both kinds have."""
    size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
    line = work.characteristic = duty.characteristic(part)
    travel = work.travel_mm = _travel_mm(part, duty, line)
    work.force_n = float(duty.force) if duty.force and duty.is_force_driven else line.force_n(travel)
    work.length_mm = part.free_length_mm + duty.direction * travel
    work.least_travel_mm = _least_travel_mm(part, duty, line, travel)
    work.least_force_n = line.force_n(work.least_travel_mm)
    if duty.stroke_mm or duty.start_mm or duty.preload_force:
        work.preload_length_mm = part.free_length_mm + duty.direction * work.least_travel_mm
        work.preload_force_n = work.least_force_n
    else:
        work.preload_length_mm = work.preload_force_n = UNKNOWN
    work.springs, work.wire_volume_mm3 = duty.count, wire_volume_mm3
    if duty.energy or (part.is_listed and not duty.is_browsing):
        work.energy_j = (work.least_force_n + work.force_n) / 2 * (travel - work.least_travel_mm) / 1000
    _corners(work, part, duty)
    work.stress_mpa = formulas.stress_mpa(force_n=stressing_force_n(part, duty, work), **size)
    work.corrected_stress_mpa = work.stress_mpa * formulas.wahl_factor(**size)
    energy = (work.force_n + known_or(duty.initial_tension_n(part), 0.0)) / 2 * travel
    work.resilience_mpa = where(energy != 0, energy / wire_volume_mm3, UNKNOWN)
    work.natural_frequency_hz = formulas.natural_frequency_hz(
        **size, coils=part.coils, shear_modulus_mpa=part.shear_modulus_mpa, density_g_cm3=part.density_g_cm3
    )
    _deliver(work, part, duty)
    if duty.is_cyclic:
        work.life = life_of(part, duty, *coil_stresses(part, work))
        record(work, part, work.life)
    return work


def _corners(work: AxialWork, part: AxialPart, duty: AxialDuty) -> None:
    line = work.characteristic
    peak, trough = Point(work.travel_mm, work.force_n), Point(work.least_travel_mm, work.least_force_n)
    if duty.end_play.more:
        travel = work.travel_mm + duty.end_play.more
        peak = Point(travel, line.force_n(travel), _AT_THE_PEAK)
    elif duty.force and duty.is_force_driven and (most := ends_of(duty.force)[1]) > duty.force:
        peak = Point(line.travel_mm(most), most, _AT_THE_PEAK)
    if peak.symbols:
        work.peak_travel_mm, work.peak_force_n = peak[:2]
    if peak.symbols and duty.moves_as_one:
        travel = work.least_travel_mm + peak.travel_mm - work.travel_mm
        trough = Point(travel, line.force_n(travel))
    elif duty.start_play:
        travel = work.least_travel_mm - duty.start_play.less
        trough = Point(travel, line.force_n(travel))
    work.peak, work.trough, work.furthest = peak, trough, peak
    if duty.stop_length:
        to_stop = duty.direction * (duty.stop_length - part.free_length_mm)
        travel = known_or(larger(to_stop, peak.travel_mm), peak.travel_mm)
        work.furthest = Point(travel, known_or(line.force_n(travel), peak.force_n), _AT_THE_STOP)
        work.stop_travel_mm, work.stop_force_n = work.furthest[:2]


def _deliver(work: AxialWork, part: AxialPart, duty: AxialDuty) -> None:
    work.heat = heat_of(part, duty.temperature)
    work.force_tolerance_n = tolerance.band_n(part, work.force_n)
    forces = tolerance.forces_n(work.characteristic, work.travel_mm, work.force_n, duty.end_play)
    wanted = duty.wanted if duty.is_end_fixed else None
    work.delivered = delivered("F", "N", forces, work.force_tolerance_n, work.heat, wanted)
    if not part.is_listed:
        return
    work.force_range_n = work.delivered.ends()
    if work.force_range_n and tolerance.is_estimate(part, duty):
        work.mark_assumed("force_tolerance_n", "force_range_n")
    if work.force_range_n and not work.heat.is_known:
        work.mark_assumed("force_range_n")


def coil_stresses(part: AxialPart, work: AxialWork) -> tuple[Mode, Value, Value]:
    """The lower and the upper stress by which the coils tire."""
    size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
    per_newton = formulas.stress_mpa(force_n=1, **size) * formulas.bergstrasser_factor(**size)
    return "shear", per_newton * known_or(work.trough.force_n, 0.0), per_newton * work.peak.force_n


def stressed_point(duty: AxialDuty, work: AxialWork) -> Point:
    """Where the working stress is judged. A compression spring has a limit of its own for the travel beyond."""
    return work.peak if duty.direction < 0 else work.furthest


def stressing_force_n(part: AxialPart, duty: AxialDuty, work: AxialWork) -> Value:
    """A measured spring's own force may be unknown. It would still have to bear the one asked for."""
    force = stressed_point(duty, work).force_n
    return known_or(force, ends_of(duty.force)[1]) if duty.force and not part.is_rated else force


def _travel_mm(part: AxialPart, duty: AxialDuty, line: Characteristic) -> Value:
    if duty.end_mm:
        return duty.direction * (duty.end_mm - part.free_length_mm)
    if duty.deflection:
        return float(duty.deflection)
    if duty.force:
        return line.travel_mm(duty.force)
    if duty.energy:
        least = line.force_n(0.0 if duty.stroke_mm else _least_travel_mm(part, duty, line, UNKNOWN))
        return line.travel_mm(duty.force_for_energy_n(part.rate_n_per_mm, least, duty.stroke_mm))
    if duty.stroke_mm and duty.preload_force:
        return line.travel_mm(duty.preload_force) + duty.stroke_mm
    return duty.stroke_mm or part.max_travel_mm


def _least_travel_mm(part: AxialPart, duty: AxialDuty, line: Characteristic, travel_mm: Value) -> Value:
    if duty.start_mm:
        return duty.direction * (duty.start_mm - part.free_length_mm)
    if duty.stroke_mm:
        return travel_mm - duty.stroke_mm
    return line.travel_mm(duty.preload_force) if duty.preload_force else 0.0


def symbols(part: AxialPart, duty: AxialDuty, work: AxialWork) -> dict[str, Value | None]:
    return helical.symbols(part, duty) | {
        "G": part.shear_modulus_mpa,
        "R": part.rate_n_per_mm,
        "L0": part.free_length_mm,
        "Fn": part.max_force_n,
        "An": part.max_force_tolerance_n,
        "f": duty.frequency,
        "Fw": duty.force,
        "F₁w": duty.preload_force,
        **{"s": work.travel_mm, "F": work.force_n},
        **{"s₁": work.least_travel_mm, "F₁": work.least_force_n},
        **{"sp": work.peak.travel_mm, "Fp": work.peak.force_n},
        **{"ss": work.furthest.travel_mm, "Fs": work.furthest.force_n},
    }
