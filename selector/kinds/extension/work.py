"""An extension spring's figures under its load."""

from selector.core.figures.fields import Number
from selector.core.figures.values import UNKNOWN, Value, is_known, known_or, or_unknown, ratio, smaller, where
from selector.kinds.axial import formulas as axial
from selector.kinds.axial.work import AxialFigures, AxialWork, coil_stresses, load, stressing_force_n
from selector.kinds.axial.work import symbols as axial_symbols
from selector.kinds.extension import formulas
from selector.kinds.extension.duty import ExtensionDuty
from selector.kinds.extension.part import ExtensionPart
from selector.kinds.helical.fatigue import Mode
from selector.kinds.helical.life import Life, lasting_cycles, life_of


class ExtensionFigures(AxialFigures):
    hook_bending_mpa = Number("stress", "Bending stress in the hook.", after="preload_force_n")
    hook_torsion_mpa = Number("stress", "Torsion stress in the bend from body to hook.")
    bend_radius_mm = Number("length", "Mean radius r2 of that bend, where it is known.")
    initial_stress_mpa = Number("stress", "The stress that the initial tension takes.")
    loop_length_mm = Number("length", "Length of each loop, from the body to its inside.")
    hook_fatigue_safety = Number("count", "In cyclic duty: the lesser of the next two.", after="fatigue_high_mpa")
    hook_bending_safety = Number("count", "What both loads could be multiplied by, for the hook to last in bending.")
    hook_torsion_safety = Number("count", "The same, in torsion at its bend.")
    hook_least_force_n = Number("force", "The least force on the hooks: the preload, or none where the coils close.")


class ExtensionWork(AxialWork, ExtensionFigures):
    sharp_bend_factor: (
        Value  # how many times as high the torsion would be in a sharp bend, where the radius is not known
    )
    taken_radii_mm: tuple[Value, Value]  # of the hook and of its bend: as given, or else as usual
    hook_bending_life: Life
    hook_torsion_life: Life


def work(part: ExtensionPart, duty: ExtensionDuty) -> ExtensionWork:
    size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
    volume = formulas.wire_volume_mm3(**size, coils=part.coils, free_length_mm=part.free_length_mm)
    pulled = load(ExtensionWork(), part, duty, volume)
    pulled.bend_radius_mm = or_unknown(duty.bend_radius or part.designed_bend_mm)
    given = duty.hook_radius or part.designed_hook_mm, duty.bend_radius or part.designed_bend_mm
    hook_radius_mm, taken_bend_mm = formulas.taken_radii_mm(part.wire_mm, part.mean_dia_mm, *given).values()
    pulled.taken_radii_mm = hook_radius_mm, taken_bend_mm
    force = stressing_force_n(part, duty, pulled)
    pulled.hook_bending_mpa = formulas.hook_bending_mpa(force_n=force, **size, hook_radius_mm=hook_radius_mm)
    pulled.hook_torsion_mpa = formulas.hook_torsion_mpa(force_n=force, **size, bend_radius_mm=taken_bend_mm)
    sharp = formulas.hook_torsion_mpa(force_n=1, **size, bend_radius_mm=formulas.SHARP_BEND * part.wire_mm)
    taken = formulas.hook_torsion_mpa(force_n=1, **size, bend_radius_mm=taken_bend_mm)
    pulled.sharp_bend_factor = where(is_known(pulled.bend_radius_mm), 1.0, sharp / taken)
    if duty.is_cyclic:
        _hook_lives(part, duty, pulled)
    if part.is_listed:
        places = [coil_stresses(part, pulled), *_hook_stresses(duty, pulled)]
        pulled.life_cycles = lasting_cycles(
            part, duty, *places, is_overrated=pulled.peak.force_n > part.dynamic_force_n
        )
    initial_stress = axial.stress_mpa(force_n=part.initial_tension_n, **size)
    pulled.initial_stress_mpa = where(part.is_assumed("initial_tension_n"), UNKNOWN, initial_stress)
    pulled.loop_length_mm = (part.free_length_mm - part.body_length_mm) / 2
    return pulled


def _hook_stresses(duty: ExtensionDuty, work: ExtensionWork) -> list[tuple[Mode, Value, Value]]:
    """In bending and in torsion. The initial tension keeps the coils stressed, but a hook carries only the load."""
    low, high = (ratio(force, work.furthest.force_n) for force in (_least_on_hooks_n(duty, work), work.peak.force_n))
    low, high = known_or(low, 0.0), known_or(high, 1.0)
    places: list[tuple[Mode, Value]] = [("hook bending", work.hook_bending_mpa), ("shear", work.hook_torsion_mpa)]
    return [(mode, low * stress, high * stress) for mode, stress in places]


def _least_on_hooks_n(duty: ExtensionDuty, work: ExtensionWork) -> Value:
    return where(work.trough.travel_mm > 0, work.trough.force_n, duty.preload_force or 0.0)


def _hook_lives(part: ExtensionPart, duty: ExtensionDuty, work: ExtensionWork) -> None:
    work.hook_least_force_n = _least_on_hooks_n(duty, work)
    bending, torsion = (life_of(part, duty, *stresses) for stresses in _hook_stresses(duty, work))
    work.hook_bending_life, work.hook_bending_safety = bending, bending.safety
    work.hook_torsion_life, work.hook_torsion_safety = torsion, torsion.safety
    work.hook_fatigue_safety = smaller(bending.safety, torsion.safety)
    if part.is_listed and (bending.is_assumed or torsion.is_assumed or not is_known(work.bend_radius_mm)):
        work.mark_assumed("hook_fatigue_safety")


def symbols(part: ExtensionPart, duty: ExtensionDuty, work: ExtensionWork) -> dict[str, Value | None]:
    hook, bend = work.taken_radii_mm
    hooks = {"r₁": hook, "r₂": bend, "Fh": work.hook_least_force_n}
    return (
        axial_symbols(part, duty, work)
        | hooks
        | {"F0": known_or(part.initial_tension_n, 0.0), "Lk": part.body_length_mm}
    )
