"""Takes design sheets in the long layout: one row for each tube, pressure, coil count and deflection."""

import numpy as np

from selector import numerals
from selector.formulas.tube import COIL_COUNTS, Tube
from selector.sheets.cells import Array, Book
from selector.sheets.rows import Rows
from selector.units import INCH_MM, PSI_MPA
from selector.validation import groups, judge, tubes
from selector.validation.springs import Outcome

_NEEDED = ("od_mm", "wall_mm", "mean_dia_mm", "pressure_mpa", "coils", "deflection_deg")
_MOST_ROWS = 5_000


def validate(rows: Rows, book: Book) -> tuple[dict[str, Array], Outcome]:
    if absent := [name for name in (*_NEEDED, "b_mm") if name not in rows.raw]:
        raise book.refuse(f"a tube sheet needs a column for {', '.join(absent)}. docs/tubes.md shows the layout.")
    if len(rows) > _MOST_ROWS:
        raise book.refuse(f"more than {_MOST_ROWS:,} rows of tubes; the whole standard has 1,000. Split the file.")
    for name in set(rows.carried) & set(_NEEDED):
        rows.values[name] = np.where(rows.has(name), rows[name], rows.carried[name])
    judge.drop_impossible(rows)
    for name in _NEEDED:
        rows.flag(~rows.has(name) & ~rows.mark("held"), "missing-value", "error", name, "The cell is empty.")
    odd = ~np.isin(rows["coils"], COIL_COUNTS) & ~rows.mark("held")
    rows.flag(odd, "impossible-value", "error", "coils", "Style A sheets list ½ to 2½ coils, in halves.")
    solid = (2 * rows["wall_mm"] >= rows["od_mm"]) | (rows["mean_dia_mm"] <= 2 * rows["od_mm"])
    rows.flag(solid, "impossible-value", "error", "od_mm", "No tube has this wall and coil diameter.")
    group = groups.number(*(rows[name] for name in _NEEDED[:4]))
    members = [np.flatnonzero((group == number) & ~rows.mark("held")) for number in dict.fromkeys(group.tolist())]
    sheets = [_sheet(rows, mine) for mine in members if len(mine)]
    names = [sheet.figure for sheet in sheets]
    for at, sheet in enumerate(sheets):
        sheet.figure += f" ({at + 1})" * (sheet.figure in names[:at])
    parts, fits, plot = tubes.assemble(sheets)
    rows.findings += [finding for sheet in sheets for finding in sheet.findings]
    return parts, Outcome(fits, set(rows.half_step) - {"pressure_mpa"} if fits else set(), plot)


def _sheet(rows: Rows, mine: Array) -> tubes.Sheet:
    def cell(name: str, row: int) -> tubes.Cell:
        column = rows.column(name, row)
        raw = rows.pool.text[rows.raw[name][row]]
        return tubes.Cell(float(rows[name][row]), float(rows.half_step[name][row]), raw, column.at + 1 if column else 0)

    entries = [
        tubes.Entry(
            "",
            int(rows.line[row]),
            float(rows["coils"][row]),
            float(rows["deflection_deg"][row]),
            {name: cell(name, row) for name in tubes.QUANTITIES if not np.isnan(rows[name][row])},
        )
        for row in mine
    ]
    od, wall, mean, pressure = (float(rows[name][mine[0]]) for name in _NEEDED[:4])
    figure = (
        rows["figure"][mine[0]] or f"{od / INCH_MM:.3g}in {numerals.digits(pressure / PSI_MPA, 2, grouping=False)}psi"
    )
    derived = {
        name: "derived" for name in set(rows.carried) & set(_NEEDED) if not np.isnan(rows.carried[name][mine[0]])
    }
    return tubes.Sheet(rows.sheet[mine[0]], figure, Tube(od, wall, mean), pressure, entries, derived)
