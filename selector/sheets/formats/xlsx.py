"""Reads the worksheets of an XLSX file."""

import io
from collections.abc import Iterator
from typing import Any

from selector.sheets.cells import Book
from selector.sheets.formats import workbook_extent, workbook_marks
from selector.sheets.formats.workbook_marks import Looks, Mark
from selector.sheets.formats.worksheet import Area, Worksheet, chosen


def worksheets(raw: bytes, book: Book, asked: str | None) -> Iterator[Worksheet]:
    import python_calamine

    workbook = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(raw))
    visible = python_calamine.SheetVisibleEnum.Visible
    names = chosen({sheet.name: sheet.visible == visible for sheet in workbook.sheets_metadata}, asked, book)
    compact, lines = workbook_extent.without_gaps(raw, names, book)
    workbook = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(compact)) if lines else workbook
    looks = workbook_marks.read(compact, names)
    for name in names:
        book.tell("Opening a worksheet")
        if not (sheet := workbook.get_sheet_by_name(name, load_merged_cells=True)).end:
            continue
        book.check_size(sheet.end[0] + 1, sheet.end[1] + 1)
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        marks, hidden_rows, hidden_columns = looks.get(name, Looks([], [], []))
        _apply(marks, rows)
        corners = sheet.merged_cell_ranges or ()
        merged = [Area(range(top, bottom + 1), range(left, right + 1)) for (top, left), (bottom, right) in corners]
        yield Worksheet(name, rows, lines.get(name, range(1, len(rows) + 1)), merged, hidden_rows, hidden_columns)


def _apply(marks: list[Mark], rows: list[list[Any]]) -> None:
    for row, column, error, format in marks:
        if 0 <= row < len(rows) and column < len(rows[row]):
            rows[row][column] = format.shown(rows[row][column]) if format else error
