"""A compression spring's figures under its load."""

from typing import NamedTuple

from selector.core.catalog.parts import of_material
from selector.core.figures.fields import Detail, Number, Word
from selector.core.figures.values import (
    EPSILON,
    UNKNOWN,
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
from selector.kinds.axial import formulas as axial
from selector.kinds.axial.work import AxialFigures, AxialWork, coil_stresses, load
from selector.kinds.axial.work import symbols as axial_symbols
from selector.kinds.compression import end_coils, formulas
from selector.kinds.compression.duty import CompressionDuty
from selector.kinds.compression.part import CompressionPart
from selector.kinds.helical.fatigue import LONGEST_LIFE
from selector.kinds.helical.formulas import wire_volume_mm3
from selector.kinds.helical.life import AMPLE, lasting_cycles


class CompressionFigures(AxialFigures):
    initial_tension_n = Number("force", "None: a compression spring has none.", presence="always", after="force_n")
    solid_stress_mpa = Number("stress", "Stress when pressed solid.", after="preload_force_n")
    solid_force_n = Number("force", "Force when pressed solid.", label="force at solid")
    pitch_mm = Number("length", "Pitch of the unloaded coil.")
    shortest_length_mm = Number("length", "The solid length, and the gaps that must stay open.")
    diameter_growth_mm = Number("length", "How much the outer diameter grows when pressed solid.")
    model = Word(None, "The end-coil model that was used.", presence="optional")
    model_rate_n_per_mm = Number(
        "rate", "A stock part's rate at the working point, by that model.", presence="optional"
    )
    rate_n_per_mm = Number("rate", "The same, for a spring given by its dimensions.", presence="optional")
    corrected_force_n = Number("force", "The force if the end coils flex as Paredes measured.", presence="optional")
    preset = Detail[bool](bool, "Of a spring that is made to order: whether it has to be preset.")
    needs_guide = Detail[bool](
        bool, "With no load asked for: whether it would buckle before its allowed travel.", head="Guide"
    )


class Shift(NamedTuple):
    """A force by the common formula and with the end coils, and how far the latter is from the one wanted."""

    common_n: Value
    corrected_n: Value
    off: Value


class CompressionWork(AxialWork, CompressionFigures):
    shifts: tuple[Shift, Shift]  # at the working point, and at the preload; unknown where there is no load
    rated_safety: Value  # by the maker's cyclic force and stroke
    unset_limit_mpa: Value


def work(part: CompressionPart, duty: CompressionDuty) -> CompressionWork:
    size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
    free, solid = part.free_length_mm, part.solid_length_mm
    pressed = load(CompressionWork(), part, duty, wire_volume_mm3(**size, turns=part.total_coils))
    growth = formulas.growth_mm(**size, coils=part.coils, free_length_mm=free, solid_mm=solid)
    pressed.solid_force_n = pressed.characteristic.force_n(free - solid)
    solid_stress = axial.stress_mpa(force_n=pressed.solid_force_n, **size)
    if part.is_listed:
        pressed.pitch_mm = pitch_of(part)
        if any(map(part.is_assumed, ("solid_length_mm", "coils"))):
            pressed.mark_assumed(*(name for name in ("pitch_mm", "solid_force_n") if is_known(getattr(pressed, name))))
    pressed.diameter_growth_mm = growth
    pressed.solid_stress_mpa = where(is_known(growth), solid_stress, UNKNOWN)
    pressed.shortest_length_mm = where(is_known(growth), solid + least_gap_mm(part, duty), UNKNOWN)
    pressed.unset_limit_mpa = of_material(part.grade, lambda material: material.unset_limit) * part.tensile_mpa
    if part.is_listed and not part.is_rated:
        pressed.preset = bool(pressed.corrected_stress_mpa > pressed.unset_limit_mpa)
    if part.is_listed and duty.is_browsing and not duty.guided:
        pressed.needs_guide = bool(pressed.travel_mm > buckling_travel_mm(part, duty))
    if duty.is_cyclic or part.is_listed:
        pressed.rated_safety = _rated_safety(part, pressed)
    if part.is_listed:
        pressed.life_cycles = _life_cycles(part, duty, pressed)
    if duty.is_cyclic:
        pressed.fatigue_safety = where(
            is_rating_decisive(pressed), smaller(pressed.rated_safety, AMPLE), pressed.life.safety
        )
        if part.is_listed and is_rating_decisive(pressed):
            pressed.origin = {name: how for name, how in pressed.origin.items() if name != "fatigue_safety"}
    if not duty.is_corrected:
        pressed.shifts = _shifts(part, duty, pressed)
        pressed.corrected_force_n = known_or(*(shift.corrected_n for shift in pressed.shifts))
    if part.is_listed and is_known(*size.values(), part.coils, pressed.travel_mm):
        _name_model(part, duty, pressed)
    return pressed


def pitch_of(part: CompressionPart) -> Value:
    lengths = {"free_length_mm": part.free_length_mm, "solid_mm": part.solid_length_mm}
    return formulas.pitch_mm(wire_mm=part.wire_mm, coils=part.coils, **lengths)


def is_rating_decisive(work: CompressionWork) -> Mask:
    """Within the maker's cyclic rating a part is good, whatever its wire's line says. With no line, it decides."""
    is_within = work.rated_safety >= 1 - EPSILON
    is_sure_by_wire = (work.life.safety >= work.rated_safety) & negate(work.life.other_safety < work.rated_safety)
    return (is_within & negate(is_sure_by_wire)) | (is_known(work.rated_safety) & is_unknown(work.life.safety))


def cyclic_travel_mm(part: CompressionPart, work: CompressionWork) -> Value:
    """What the maker's cyclic travel is a limit on: the stroke, or without a cyclic force the whole deflection."""
    stroke = work.peak.travel_mm - larger(work.trough.travel_mm, 0.0)
    return where(is_known(part.dynamic_force_n), stroke, work.peak.travel_mm)


def _rated_safety(part: CompressionPart, work: CompressionWork) -> Value:
    by_travel = ratio(part.dynamic_travel_mm, cyclic_travel_mm(part, work))
    return smaller(known_or(ratio(part.dynamic_force_n, work.peak.force_n), by_travel), by_travel)


def _life_cycles(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> float:
    """Of one part. A maker's cyclic rating is taken to be for an unlimited life."""
    if work.rated_safety >= 1 - EPSILON and not duty.is_browsing:
        return max(LONGEST_LIFE, duty.life_cycles)
    return lasting_cycles(part, duty, coil_stresses(part, work), is_overrated=work.peak.force_n > part.dynamic_force_n)


def buckling_travel_mm(part: CompressionPart, duty: CompressionDuty) -> Value:
    return formulas.buckling_travel_mm(
        mean_dia_mm=part.mean_dia_mm,
        free_length_mm=part.free_length_mm,
        modulus_ratio=part.shear_modulus_mpa / part.modulus_mpa,
        seating=duty.seating_factor,
    )


def least_gap_mm(part: CompressionPart, duty: CompressionDuty) -> Value:
    gap = formulas.least_gap_mm(wire_mm=part.wire_mm, mean_dia_mm=part.mean_dia_mm, coils=part.coils)
    return gap * formulas.CYCLIC_GAP if duty.is_cyclic else gap


def _shifts(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> tuple[Shift, Shift]:
    best = end_coils.best_characteristic(part)
    applies = end_coils.is_covered(part) & is_known(part.wire_mm, part.mean_dia_mm, part.coils, work.travel_mm)

    def shift(travel_mm: Value, force_n: Value, wanted_n: float | None) -> Shift:
        is_loaded = applies & (travel_mm > 0) & (force_n > 0)
        if not may_hold(is_loaded):
            return Shift(force_n, UNKNOWN, UNKNOWN)
        corrected = where(is_loaded, best.force_n(travel_mm), UNKNOWN)
        return Shift(force_n, corrected, magnitude(ratio(corrected, wanted_n or force_n) - 1))

    return (
        shift(work.travel_mm, work.force_n, duty.force),
        shift(work.least_travel_mm, work.least_force_n, duty.preload_force),
    )


def _name_model(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> None:
    work.model = end_coils.model_for(duty.model or "common", part.ends)
    if duty.is_corrected:
        governing = max(work.characteristic, key=lambda line: float(line.rate * (work.travel_mm - line.start_mm)))
        if part.is_rated:
            work.model_rate_n_per_mm = governing.rate
        else:
            work.rate_n_per_mm = governing.rate


def symbols(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> dict[str, Value | None]:
    return axial_symbols(part, duty, work) | {"Lc": part.solid_length_mm, "Fc": work.solid_force_n}
