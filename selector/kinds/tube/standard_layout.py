"""Takes design sheets as the standard lays them out: a row for each deflection, in an inch and a metric table."""

import os
import re
import statistics
from collections.abc import Iterator, Mapping

import numpy as np

from selector.core.declaring.kind import Kinds
from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.core.figures.units import INCH_MM, POUND_G, POUND_N, PSI_MPA
from selector.core.finding_codes import Code
from selector.core.findings import Validation
from selector.kinds.tube import sheet_rows
from selector.kinds.tube.formulas import COIL_COUNTS, Tube
from selector.kinds.tube.part import QUANTITIES
from selector.kinds.tube.sheet_fit import A_MM, B_MM, C_MM, MASS_G, Cell, Entry, Sheet
from selector.sheets.cells import BLANK, NUMBER, Array, Book, Grid, Pool
from selector.sheets.formats import files
from selector.sheets.options import ReadOptions
from selector.sheets.wording.vocabulary import Vocabulary
from selector.store.catalog import Catalog, SheetRows
from selector.validation import packing

_FACTORS = {
    "Inch table, ": dict(zip(QUANTITIES, (INCH_MM, INCH_MM, INCH_MM, POUND_G, POUND_N), strict=True)),
    "Metric table, ": dict(zip(QUANTITIES, (1, 1, 1, POUND_G / POUND_N, 1), strict=True)),
}
_NUMBER = r"(\d*\.?\d+)"
_HEADER_FIGURES = {
    "wall": rf"[x×]\s*{_NUMBER}",
    "pressure": rf"{_NUMBER}\s*(?:psi|MPa)",
    "Rc": rf"Rc\s*=\s*{_NUMBER}/{_NUMBER}",
    "D": rf"\bD\s*=\s*{_NUMBER}(?:/{_NUMBER})?",
    "pitch": rf"(?i)pitch\s*=\s*{_NUMBER}(±{_NUMBER})?",
}


def read(label: str, figures: list[dict[str, str]], folder: str, kinds: Kinds) -> Catalog:
    """`figures` give each sheet's `file` in `folder`, and the `figure`, `od` and `pressure` of its caption."""
    book = Book(label)
    pool, sheets = read_sheets(book, figures, folder, kinds.printed)
    parts, fits, plot = sheet_rows.assemble(sheets)
    findings = [finding for sheet in sheets for finding in sheet.findings]
    width = max(grid.cells.shape[1] for grid in book.grids)
    cells = np.concatenate([np.pad(grid.cells, ((0, 0), (0, width - grid.cells.shape[1]))) for grid in book.grids])
    names = np.concatenate([np.full(len(grid.lines), grid.name, dtype=object) for grid in book.grids])
    raw = SheetRows(names, np.concatenate([g.lines for g in book.grids]), ~_is_data(cells, pool), cells, pool.text)
    report = Validation(
        label,
        "tube",
        len(parts["line"]),
        0,
        tuple(findings),
        (),
        tuple(fits),
        packing.excerpt(raw, findings),
        tuple(plot),
        _all_rows=raw.listed,
    )
    return Catalog(report, parts, {}, raw)


def read_sheets(
    book: Book, figures: list[dict[str, str]], folder: str, fields: Mapping[str, Field]
) -> tuple[Pool, list[Sheet]]:
    vocabulary = Vocabulary(fields)
    for figure in figures:
        files.read(os.path.join(folder, figure["file"]), book, vocabulary, ReadOptions(), figure["file"])
    pool = book.finish()
    return pool, [_sheet(grid, pool, figure) for grid, figure in zip(book.grids, figures, strict=True)]


def _is_data(cells: Array, pool: Pool) -> Array:
    """A data row opens with a bare deflection; a header row may open with "1/2 coil"."""
    return np.asarray((pool.kind[cells[:, 0]] == NUMBER) & (pool.unit[cells[:, 0]] == 0))


def _tables(grid: Grid, pool: Pool) -> Iterator[tuple[str, str, int, Array]]:
    """Each table's name, header text, first line and data rows."""
    is_data = _is_data(grid.cells, pool)
    starts = np.flatnonzero(~is_data & np.r_[True, is_data[:-1]])
    for name, rows in zip(_FACTORS, np.split(np.arange(len(is_data)), starts[1:]), strict=True):
        text = " ".join(cell for row in rows[~is_data[rows]] for cell in pool.row(grid.cells[row]))
        text = re.sub(r"\\text|[{}$_]|</?\w+>", "", text.replace("\\times", "×").replace(" \\pm ", "±"))
        yield name, text, int(grid.lines[rows[0]]), rows[is_data[rows]]


def _sheet(grid: Grid, pool: Pool, figure: dict[str, str]) -> Sheet:
    od, pressure = units.parse(figure["od"], "length"), units.parse(figure["pressure"], "stress")
    tables = list(_tables(grid, pool))
    # A opens every row, and gives the coil diameter whether or not a header has survived.
    a_mm = float(np.median(pool.value[grid.cells[tables[1][3][:6], 1]]))
    from_a = 2 * (a_mm - Tube(od, 0, 0).a_mm)
    headers = {
        name: {key: re.search(pattern, text) for key, pattern in _HEADER_FIGURES.items()} for name, text, _, _ in tables
    }
    inch, origin = headers["Inch table, "], {}
    mean = float(inch["Rc"][1]) * INCH_MM if inch["Rc"] else 0
    if abs(mean - from_a) > 0.3:
        mean, origin["mean_dia_mm"] = round(from_a / INCH_MM, 2) * INCH_MM, "derived"
    outline = Tube(od, 0, mean)
    entries = [
        entry for name, _, _, rows in tables for row in rows for entry in _entries(name, grid, pool, row, outline)
    ]
    from_weights = _wall(outline, entries)
    wall = float(inch["wall"][1]) * INCH_MM if inch["wall"] else 0
    if abs(wall - from_weights) > 0.02:
        wall, origin["wall_mm"] = round(from_weights / INCH_MM, 3) * INCH_MM, "derived"
    sheet = Sheet(grid.name, figure["figure"], Tube(od, wall, mean), pressure, entries, origin)
    for name, _, line, _ in tables:
        _report_header(sheet, name, line, headers[name])
    return sheet


def _entries(table: str, grid: Grid, pool: Pool, row: int, outline: Tube) -> Iterator[Entry]:
    """A row's cells in groups. Each group opens with A, whatever cells have been lost."""
    factors, codes = _FACTORS[table], grid.cells[row]
    places = np.flatnonzero(pool.kind[codes] != BLANK)[1:]
    lengths = pool.value[codes] * factors[A_MM]
    is_a = np.abs(lengths[places] - outline.a_mm) < 0.16
    column = -1
    for group in np.split(places, np.flatnonzero(is_a))[1:]:
        column = max(column + 1, (int(group[0]) - 1) // 5)
        has_c = len(group) != 4 or any(abs(lengths[group[2]] - outline.c_mm(coils)) < 0.3 for coils in COIL_COUNTS)
        names = [name for name in QUANTITIES if has_c or name != C_MM]
        cells = {}
        for name, at in zip(names, group, strict=False):
            raw = pool.text[codes[at]]
            half_step = 0.5 * 10.0 ** -len(raw.partition(".")[2])
            cells[name] = Cell(
                float(pool.value[codes[at]]) * factors[name], half_step * factors[name], raw, int(at) + 1
            )
        if column < len(COIL_COUNTS):
            yield Entry(table, int(grid.lines[row]), COIL_COUNTS[column], float(pool.value[codes[0]]), cells)


def _wall(outline: Tube, entries: list[Entry]) -> float:
    """Weight is proportional to t·(Do − t). An entry whose C belongs to another coil count is left out."""
    unit_wall = outline._replace(wall_mm=1)
    areas = [
        cells[MASS_G].value / unit_wall.mass_g(coils, cells[B_MM].value) * (outline.od_mm - 1)
        for _, _, coils, _, cells in entries
        if MASS_G in cells and cells[MASS_G].half_step < 0.03 * cells[MASS_G].value
        if C_MM not in cells or abs(cells[C_MM].value - outline.c_mm(coils)) < 0.3
    ]
    # Copied arms can be most of a sheet, but they scatter: the true wall is where the values crowd.
    crowd = max(([other for other in areas if abs(other / area - 1) < 0.01] for area in areas), key=len)
    return float((outline.od_mm - (outline.od_mm**2 - 4 * statistics.median(crowd)) ** 0.5) / 2)


def _report_header(sheet: Sheet, table: str, line: int, found: dict[str, re.Match[str] | None]) -> None:
    is_inch = table.startswith("Inch")
    length, stress = (INCH_MM, PSI_MPA) if is_inch else (1, 1)
    tube = sheet.tube
    expected = {
        "wall": (tube.wall_mm / length, 0.08),
        "pressure": (sheet.pressure_mpa / stress, 0.005),
        "Rc": (tube.mean_dia_mm / length, 0.002),
        "D": (2 * tube.mean_dia_mm / length, 0.0005),
        "pitch": (tube.pitch_mm / length, 0.12),
    }
    for key, (value, share) in expected.items():
        match = found[key]
        if match is None:
            continue
        upper = float(match[2]) / float(match[1]) if key in ("Rc", "D") and match[2] else None
        is_whole = bool(match[2]) if key in ("D", "pitch") else True
        is_wrong = abs(float(match[1]) / value - 1) > share
        if is_wrong or not is_whole or (upper and not 1.02 < upper < 1.06):
            message = f'{table}header: "{match[0]}" is damaged.'
            if is_wrong:
                message += f" The sheet's {key} is {value:.4g}."
            sheet.find(Code.HEADER_DAMAGED, "warning", message, line, raw=match[0], column=key)
    if lost := [key for key, match in found.items() if match is None]:
        worked = {
            "wall_mm": f" Weights give a wall of {tube.wall_mm / INCH_MM:.3f} in.",
            "mean_dia_mm": f" A gives Rc = {tube.mean_dia_mm / INCH_MM:.2f} in.",
        }
        message = f"{table}header: lost are {', '.join(lost)}." + "".join(
            worked[name] for name in sheet.origin if is_inch
        )
        sheet.find(Code.HEADER_DAMAGED, "warning", message, line)
