"""Takes design sheets in the long layout: one row for each tube, pressure, coil count and deflection."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from selector.core.declaring.kind import Kinds
from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.core.figures.units import INCH_MM, POUND_G, POUND_N, PSI_MPA
from selector.core.finding_codes import Code
from selector.core.findings import Fit
from selector.core.language import numerals
from selector.kinds.tube import sheet_rows, standard_layout, surface
from selector.kinds.tube.formulas import COIL_COUNTS, Tube
from selector.kinds.tube.part import QUANTITIES, TubeFields, TubePart
from selector.kinds.tube.sheet_fit import Cell, Entry, Sheet
from selector.sheets.apply import rounding
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, Book
from selector.sheets.options import ReadOptions
from selector.store.catalog import Catalog
from selector.validation import groups, judge
from selector.validation.audit import Audit, Outcome
from selector.validation.columns import Columns

_SHEET_FIELDS = (TubePart.od_mm, TubePart.wall_mm, TubePart.mean_dia_mm, TubePart.pressure_mpa)
_NEEDED = (*_SHEET_FIELDS, TubePart.coils, TubePart.deflection_deg)
# Each figure's US unit, and half the last digit that the standard prints in it.
_PRINT: dict[Field, tuple[float, float]] = {
    TubePart.a_mm: (INCH_MM, 0.005),
    TubePart.b_mm: (INCH_MM, 0.005),
    TubePart.c_mm: (INCH_MM, 0.005),
    TubePart.mass_g: (POUND_G, 0.005),
    TubePart.force_n: (POUND_N, 0.05),
}
_MOST_ROWS = 5_000


class TubeColumns(Columns, TubeFields):
    pass


class TubeAudit(Audit):
    def validate(self, rows: Rows, book: Book, options: ReadOptions) -> Outcome:
        _screen(rows, book)
        group = groups.number(*(rows[field] for field in _SHEET_FIELDS))
        members = [np.flatnonzero((group == number) & ~rows.mark("held")) for number in dict.fromkeys(group.tolist())]
        steps = {field.name: _half_steps(rows, field) for field in _PRINT}
        sheets = [_sheet(rows, mine, steps) for mine in members if len(mine)]
        names = [sheet.figure for sheet in sheets]
        for at, sheet in enumerate(sheets):
            if sheet.figure in names[:at]:
                sheet.figure += f" ({at + 1})"
        parts, fits, plot = sheet_rows.assemble(sheets)
        _hold_against_the_surface(sheets, fits, parts)
        rows.findings += [finding for sheet in sheets for finding in sheet.findings]
        return Outcome(parts, {}, fits, set(rows.half_step) - {TubePart.pressure_mpa.name} if fits else set(), plot)

    def read_bundled(self, manifest: Mapping[str, Any], folder: str, kinds: Kinds) -> Catalog:
        return standard_layout.read(manifest["title"], manifest["figures"], folder, kinds)


def _hold_against_the_surface(sheets: list[Sheet], fits: list[Fit], parts: dict[str, Array]) -> None:
    """The arms of a sheet may agree with each other, and all be too short. Each of its designs then warns."""
    standard, allowables = surface.of_the_standard(), {fit["figure"]: fit["allowable_mpa"] for fit in fits}
    warnings: dict[str, str] = {}
    for sheet in (sheet for sheet in sheets if sheet.figure in allowables):
        allowable, usual = allowables[sheet.figure], standard.allowable_mpa(sheet.tube, sheet.pressure_mpa)
        if standard.spans(sheet.tube, sheet.pressure_mpa) and abs(allowable / usual - 1) > surface.MARGIN:
            side, arms = ("above", "short") if allowable > usual else ("below", "long")
            implied, expected = units.show(allowable, "MPa"), units.show(usual, "MPa")
            message = (
                f"Its arms imply an allowable stress of {implied}, {abs(allowable / usual - 1):.1%} {side} "
                f"the {expected} that the standard's other sheets give for this tube. They may be too {arms}."
            )
            cause = "a wrong wall or pressure, or a column that stands too high or too low"
            sheet.find(Code.ALLOWABLE_UNUSUAL, "warning", message, sheet.entries[0].line, expected=usual, cause=cause)
            warnings[sheet.figure] = message
    if warnings:
        parts[TubePart.warning.name] = np.array([warnings.get(figure) for figure in parts["figure"]], dtype=object)


def _screen(rows: Rows, book: Book) -> None:
    """Refuse a file that is no tube sheet, and hold the rows that describe no tube."""
    part = TubeColumns.of(rows)
    if absent := [field.name for field in (*_NEEDED, TubePart.b_mm) if not rows.prints(field)]:
        raise book.refuse(f"a tube sheet needs a column for {', '.join(absent)}. docs/tubes.md shows the layout.")
    if len(rows) > _MOST_ROWS:
        raise book.refuse(f"more than {_MOST_ROWS:,} rows of tubes; the whole standard has 1,000. Split the file.")
    for name in set(rows.carried) & {field.name for field in _NEEDED}:
        rows.values[name] = np.where(rows.has(name), rows[name], rows.carried[name])
    judge.drop_impossible(rows)
    for field in _NEEDED:
        rows.flag(~rows.has(field) & ~rows.mark("held"), Code.MISSING_VALUE, "error", field, "The cell is empty.")
    odd = ~np.isin(part.coils, COIL_COUNTS) & ~rows.mark("held")
    rows.flag(odd, Code.IMPOSSIBLE_VALUE, "error", TubePart.coils, "Style A sheets list ½ to 2½ coils, in halves.")
    solid = (2 * part.wall_mm >= part.od_mm) | (part.mean_dia_mm <= 2 * part.od_mm)
    rows.flag(solid, Code.IMPOSSIBLE_VALUE, "error", TubePart.od_mm, "No tube has this wall and coil diameter.")


def _half_steps(rows: Rows, field: Field) -> Array:
    """The standard prints in two unit systems, and one column may hold figures of both."""
    us_factor, coarsest = _PRINT[field]
    steps = (
        0.5 * factor / 10.0 ** rounding.decimals(rows[field] / factor) for factor in (rows.factor(field), us_factor)
    )
    return np.asarray(np.minimum(np.maximum(*steps), coarsest * us_factor))


def _sheet(rows: Rows, mine: Array, steps: dict[str, Array]) -> Sheet:
    part = TubeColumns.of(rows)

    def cell(name: str, row: int) -> Cell:
        column = rows.column(name, row)
        raw = rows.pool.text[rows.raw[name][row]]
        return Cell(float(rows[name][row]), float(steps[name][row]), raw, column.at + 1 if column else 0)

    entries = [
        Entry(
            "",
            int(rows.line[row]),
            float(part.coils[row]),
            float(part.deflection_deg[row]),
            {name: cell(name, row) for name in QUANTITIES if not np.isnan(rows[name][row])},
        )
        for row in mine
    ]
    od, wall, mean, pressure = (float(rows[field][mine[0]]) for field in _SHEET_FIELDS)
    figure = part.figure[mine[0]] or f"{od / INCH_MM:.3g}in {numerals.digits(pressure / PSI_MPA, 2, grouping=False)}psi"
    derived = {
        name: "derived"
        for name in set(rows.carried) & {field.name for field in _NEEDED}
        if not np.isnan(rows.carried[name][mine[0]])
    }
    return Sheet(rows.sheet[mine[0]], figure, Tube(od, wall, mean), pressure, entries, derived)


AUDIT = TubeAudit()
