"""Makes a design for each coil count from a sheet's rows. It interpolates inside a sheet, and never beyond one."""

import math
from collections.abc import Iterator

from selector.core.declaring.job import Shelf
from selector.core.figures.units import INCH_MM, PSI_MPA, show
from selector.core.figures.values import EPSILON
from selector.core.limits.rules import Rule, at_most
from selector.core.limits.windows import Between
from selector.core.messages import note, say
from selector.kinds.tube import formulas
from selector.kinds.tube.duty import TubeDuty
from selector.kinds.tube.formulas import COIL_COUNTS, STANDARD
from selector.kinds.tube.part import QUANTITIES, TubePart

FIRST_ROW_DEG = _ROW_STEP_DEG = 2.0
_COLUMN_STEP = 0.5  # coils
SIZE_ROUNDING_MM = 0.13
PRESSURE_ROUNDING = 0.002  # 27.6 MPa is the standard's name for 4,000 psi
_FORCE_ROUNDING, _FORCE_ROUNDING_N = 0.03, 0.23  # how closely the equation follows the sheets, and half a printed digit


def offers(shelf: Shelf[TubePart], duty: TubeDuty) -> Iterator[TubePart]:
    """Also those that a sheet cannot give, each with its refusal. The duty's notes say which sheet and why."""
    near = max(duty.sheet_deflection_deg, FIRST_ROW_DEG)
    sheets = _sheets(shelf, duty)
    duty.lacks_a_sheet = not sheets
    for sheet in sheets:
        od = float(sheet.od_mm)
        found = shelf.parts(
            Between(TubePart.od_mm, od, od),
            Between(TubePart.deflection_deg, near - _ROW_STEP_DEG, near + _ROW_STEP_DEG),
        )
        of_sheet = [row for row in found if (row.catalog, row.figure) == (sheet.catalog, sheet.figure)]
        rows = {(float(row.coils), float(row.deflection_deg)): row for row in of_sheet}
        for coils in duty.coil_counts:
            part = _design(sheet, rows, coils, duty)
            part.part_number = f"{sheet.figure}-{coils:g}"
            yield part


def first_rows(shelf: Shelf[TubePart]) -> list[TubePart]:
    """One for each sheet, by size and pressure."""
    every = shelf.parts(
        Between(TubePart.coils, high=COIL_COUNTS[0]), Between(TubePart.deflection_deg, high=FIRST_ROW_DEG)
    )
    return sorted(every, key=lambda sheet: (sheet.od_mm, sheet.pressure_mpa, sheet.catalog, sheet.figure))


def is_of_size(listed_mm: float, od_mm: float) -> bool:
    """Exactly, or by the standard's name for it in millimetres."""
    return abs(listed_mm - od_mm) < SIZE_ROUNDING_MM or math.isclose(round(listed_mm), od_mm)


def size_note(asked_mm: float, od_mm: float) -> str:
    return note("tube-size", "{} mm is the standard's name for {} tube.", asked_mm, inches(od_mm))


def _sheets(shelf: Shelf[TubePart], duty: TubeDuty) -> list[TubePart]:
    """The first row of the sheets of this size, at the lowest pressure that will do."""
    every = first_rows(shelf)
    exact = [sheet for sheet in every if abs(float(sheet.od_mm) - duty.od) < SIZE_ROUNDING_MM]
    sized = exact or [sheet for sheet in every if is_of_size(float(sheet.od_mm), duty.od)]
    if not sized:
        sizes = ", ".join(dict.fromkeys(f"{inches(float(sheet.od_mm))} ({sheet.od_mm:.0f} mm)" for sheet in every))
        hint = f" Did you mean {duty.od:g}in?" if duty.od < 2 else ""
        duty.notes.append(
            note("no-sheet", "No sheet is for a tube of {mm}. There are sheets for {}.{}", duty.od, sizes, hint)
        )
        return []
    size, pressures = inches(float(sized[0].od_mm)), [float(sheet.pressure_mpa) for sheet in sized]
    enough = [pressure for pressure in pressures if pressure >= duty.pressure * (1 - PRESSURE_ROUNDING)]
    if not enough:
        template = "No sheet covers {} for {} tube: the highest is {} psi."
        duty.notes.append(note("no-sheet", template, _psi(duty.pressure), size, f"{max(pressures) / PSI_MPA:,.0f}"))
        return []
    lowest = min(enough)
    chosen = [sheet for sheet in sized if lowest <= sheet.pressure_mpa <= lowest * (1 + PRESSURE_ROUNDING)]
    if not exact:
        duty.notes.append(size_note(duty.od, float(sized[0].od_mm)))
    if lowest > duty.pressure * (1 + PRESSURE_ROUNDING):
        template = "There is no sheet at {} for {} tube, so the next higher is used: {}, at {}."
        figures = _psi(duty.pressure), size, str(chosen[0].figure), _psi(lowest)
        duty.notes.append(note("higher-sheet", template, *figures))
    return chosen


def inches(od_mm: float) -> str:
    """
    >>> inches(9.525), inches(25.4), inches(10)
    ('3/8 in', '1 in', '10 mm')
    """
    sixteenths = round(od_mm / INCH_MM * 16)
    if not sixteenths or abs(sixteenths / 16 * INCH_MM - od_mm) > 0.02:
        return show(od_mm, "mm")
    common = math.gcd(sixteenths, 16)
    return f"{sixteenths // common}/{16 // common} in".replace("/1 in", " in")


def _psi(pressure_mpa: float) -> str:
    return f"{pressure_mpa / PSI_MPA:,.0f} psi ({pressure_mpa:.3g} MPa)"


def _weights(value: float, step: float) -> dict[float, float]:
    """The tabulated values on either side, each with its weight.

    >>> _weights(4.5, 2), _weights(4, 2)
    ({4: 0.75, 6: 0.25}, {4: 1.0})
    """
    low = math.floor(value / step + EPSILON) * step
    share = (value - low) / step
    return {low: 1.0} if share < EPSILON else {low: 1 - share, low + step: share}


def _design(sheet: TubePart, rows: dict[tuple[float, float], TubePart], coils: float, duty: TubeDuty) -> TubePart:
    deflection, columns = duty.sheet_deflection_deg, _weights(coils, _COLUMN_STEP)
    if refusal := beyond_the_sheet(coils, min(columns), deflection):
        return refused(sheet, refusal)
    # The first row covers less than 2°. With printed_only, the next row up stands in for one between two.
    next_row = _ROW_STEP_DEG * math.ceil(deflection / _ROW_STEP_DEG - EPSILON)
    row_deg = max(FIRST_ROW_DEG, next_row if duty.printed_only else deflection)
    corners = [
        (rows[n, at], column_weight * row_weight)
        for n, column_weight in columns.items()
        for at, row_weight in _weights(row_deg, _ROW_STEP_DEG).items()
    ]
    if duty.printed_only and (len(corners) > 1 or corners[0][0].recovered):
        unprinted = Rule(
            "printed", "as listed", is_broken=True, says="its arm is not printed, but worked out", miss=0.0
        )
        return refused(sheet, unprinted)
    part = _interpolated(corners)
    part.coils, part.deflection_deg, part.row_deflection_deg = coils, deflection, row_deg
    # C is no straight line in the coil count, and the force is not to be understated.
    force = part.sheet_force_n
    if len(columns) > 1:
        part.c_mm = part.tube.c_mm(coils)
        part.mark("derived", "c_mm")
    if len(columns) > 1 or force > (1 + _FORCE_ROUNDING) * part.force_n + _FORCE_ROUNDING_N:
        part.force_n = force
        part.mark("derived", "force_n")
    return part


def beyond_the_sheet(coils: float, column: float, deflection_deg: float) -> Rule | None:
    if not COIL_COUNTS[0] <= coils <= COIL_COUNTS[-1]:
        nearest = min(max(coils, COIL_COUNTS[0]), COIL_COUNTS[-1])
        says = f"the sheets cover ½ to 2½ coils, not {coils:g}"
        return Rule("coils", "as listed", source=STANDARD, is_broken=True, says=says, value=coils, limit=nearest)
    last = formulas.last_deflection_deg(column)
    says = say("the standard's column for {} coils ends at {°}, needs {°}", column, last, deflection_deg)
    reaches = at_most("deflection", deflection_deg, last, "°", says=says, formula="as listed", source=STANDARD)
    return reaches if reaches.is_broken else None


def refused(sheet: TubePart, refusal: Rule) -> TubePart:
    part = TubePart()
    part.kind, part.catalog, part.figure, part.refusal = sheet.kind, sheet.catalog, sheet.figure, refusal
    return part


def _interpolated(corners: list[tuple[TubePart, float]]) -> TubePart:
    rows = [row for row, _ in corners]
    part = rows[0].copy()
    part.origin = {name: how for row in rows for name, how in row.origins.items()}
    part.derived_in_rows = [name for name in QUANTITIES if any(row.origins.get(name) == "derived" for row in rows)]
    for name in QUANTITIES:
        printed = [getattr(row, name) for row in rows]
        if max(printed) - min(printed) > EPSILON:
            setattr(part, name, sum(getattr(row, name) * weight for row, weight in corners))
            part.mark("interpolated", name)
    return part
