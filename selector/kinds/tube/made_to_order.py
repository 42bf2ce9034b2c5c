"""Designs the tubes that have no sheet, by the equations that the sheets follow."""

import math
from typing import TYPE_CHECKING

from selector.core.asking import options
from selector.core.asking.request import Asked
from selector.core.errors import RequestError
from selector.core.figures.units import INCH_MM, PSI_MPA
from selector.core.messages import by_units, joined, note, say
from selector.kinds.tube import designs
from selector.kinds.tube.duty import TubeDuty
from selector.kinds.tube.formulas import MATERIAL, ULTIMATE_MPA, Tube
from selector.kinds.tube.part import QUANTITIES, TubePart

if TYPE_CHECKING:
    from selector.kinds.tube.surface import Surface

_THICK_WALLED_MPA = 7_990 * PSI_MPA  # from 8,000 psi on, the standard asks for thicker walls than usual
_ARM_STEP_MM = 0.01 * INCH_MM
_LEAST_ALLOWABLE_MPA = 7.0


class TubeOptions(Asked):
    wall = options.quantity(
        "length",
        "Wall thickness. Default: no thinner than the standard's practice.",
        inches_below=0.2,
        group=options.SPRING,
    )
    mean_dia = options.quantity(
        "length", "Mean coil diameter. Default: the standard's for this size.", inches_below=12, group=options.SPRING
    )
    allowable = options.quantity(
        "stress",
        "Allowable bending stress at room temperature, from your own fatigue analysis. Default: our estimate.",
        label="allowable stress",
        group=options.SERVICE,
    )


def offers(duty: TubeDuty) -> list[TubePart]:
    """One for each coil count, or its refusal. The duty's notes say what was taken for granted."""
    asked, surface = TubeOptions(duty.request), _surface()
    tube = _tube(asked, duty, surface)
    sample = made(tube, duty.pressure, asked.allowable)
    if asked.allowable and not asked.wall and not _can_estimate(surface, tube, duty.pressure):
        raise RequestError("wall", say("is needed: {}", _outside(surface, tube, duty.pressure)), "missing")
    found = []
    for coils in duty.coil_counts:
        if refusal := designs.beyond_the_sheet(coils, math.floor(2 * coils) / 2, duty.design_deflection_deg):
            part = designs.refused(sample, refusal)
            part.part_number = f"{coils:g} coils"
        else:
            deflection = max(duty.design_deflection_deg, designs.FIRST_ROW_DEG)
            arm = tube.arm_mm(coils, deflection, float(sample.allowable_mpa) * duty.strength_share)
            part = with_arms(sample, coils, round(_ARM_STEP_MM * math.ceil(arm / _ARM_STEP_MM), 6), deflection)
        found.append(part)
    return found


def _surface() -> "Surface":
    from selector.kinds.tube import surface

    return surface.of_the_standard()


def _tube(asked: TubeOptions, duty: TubeDuty, surface: "Surface") -> Tube:
    standard = next((sheet.tube for sheet in surface.sheets if designs.is_of_size(sheet.tube.od_mm, duty.od)), None)
    od, mean = standard.od_mm if standard else duty.od, asked.mean_dia or (standard and standard.mean_dia_mm)
    if not mean:
        sizes = ", ".join(dict.fromkeys(designs.inches(sheet.tube.od_mm) for sheet in surface.sheets))
        cause = say("is needed: the standard gives a coil diameter only for tubes of {}", sizes)
        raise RequestError("mean_dia", cause, "missing")
    wall = asked.wall or surface.usual_wall_mm(od, mean, duty.pressure)
    taken = (
        "" if asked.wall else say("a wall of {mm}, no thinner than the standard's practice", wall),
        "" if asked.mean_dia else say("the standard's coil diameter for this size, {mm}", mean),
    )
    if any(taken):
        duty.notes.append(note("tube-assumed", "It has {}.", joined(", and ", taken)))
    if abs(od - duty.od) > designs.SIZE_ROUNDING_MM:
        duty.notes.append(designs.size_note(duty.od, od))
    return Tube(od, wall, mean)


def _can_estimate(surface: "Surface", tube: Tube, pressure_mpa: float) -> bool:
    return pressure_mpa < _THICK_WALLED_MPA and surface.spans(tube, pressure_mpa)


def _outside(surface: "Surface", tube: Tube, pressure_mpa: float) -> str:
    if pressure_mpa >= _THICK_WALLED_MPA:
        return "from 8,000 psi on, the standard asks for thicker walls than usual, and nothing is estimated"
    return say(
        "with a wall of {mm}, its hoop stress is {~MPa} and its bend factor {}. "
        "The sheets span {~MPa} to {~MPa} and {} to {}, and nothing is estimated outside that",
        tube.wall_mm,
        tube.hoop_mpa(pressure_mpa),
        round(tube.bend_factor, 2),
        *surface.hoops_mpa,
        *(round(end, 2) for end in surface.bend_factors),
    )


def made(tube: Tube, pressure_mpa: float, allowable_mpa: float | None) -> TubePart:
    """All that does not depend on the coil count. Without an allowable stress, it has our estimate."""
    if 2 * tube.wall_mm >= tube.od_mm:
        raise RequestError("wall", say("leaves no bore in a tube of {mm}", tube.od_mm))
    if tube.mean_dia_mm <= 2 * tube.od_mm:
        raise RequestError("mean_dia", say("a tube of {mm} cannot be coiled so tightly", tube.od_mm))
    if allowable_mpa and not _LEAST_ALLOWABLE_MPA < allowable_mpa < ULTIMATE_MPA:
        raise RequestError(
            "allowable", say("{MPa} is no allowable stress of this alloy. Check its unit", allowable_mpa)
        )
    surface, part = _surface(), TubePart()
    is_spanned = _can_estimate(surface, tube, pressure_mpa)
    if not (allowable_mpa or is_spanned):
        cause = say("is needed, with {--wall}: {}", _outside(surface, tube, pressure_mpa))
        raise RequestError("allowable", cause, "missing")
    part.od_mm, part.wall_mm, part.mean_dia_mm = tube
    part.kind, part.material, part.pressure_mpa = "tube", MATERIAL, pressure_mpa
    part.most_usual_hoop_mpa = surface.hoops_mpa[1]
    part.estimate_mpa = surface.estimate_mpa(tube, pressure_mpa) if is_spanned else math.nan
    part.allowable_mpa = allowable_mpa or part.estimate_mpa
    if not allowable_mpa:
        part.mark("assumed", "allowable_mpa")
    return part


def with_arms(sample: TubePart, coils: float, arm_mm: float, deflection_deg: float) -> TubePart:
    part, tube = sample.copy(), sample.tube
    part.coils, part.b_mm = coils, arm_mm
    part.deflection_deg = part.row_deflection_deg = deflection_deg
    part.a_mm, part.c_mm, part.mass_g = tube.a_mm, tube.c_mm(coils), tube.mass_g(coils, arm_mm)
    part.force_n = tube.force_n(coils, arm_mm, deflection_deg)
    given = "" if part.is_assumed("allowable_mpa") else say("-S{#MPa}", part.allowable_mpa)
    figures = (*tube, coils, arm_mm, part.pressure_mpa, given, deflection_deg, by_units(si="mm", us="in"))
    part.part_number = say("CT-Do{#mm}-t{#mm}-Dm{#mm}-n{#}-B{#mm}-p{#MPa}{}-{#°}deg-{}", *figures)
    part.mark("derived", *QUANTITIES)
    return part
