"""Reads XLSX, XLS and ODS workbooks."""

import io
from collections.abc import Sequence
from itertools import chain
from typing import Any

from selector.core.errors import RequestError, SelectorError, quoted
from selector.core.finding_codes import Code
from selector.core.findings import lines_text
from selector.sheets.cells import Book, Figure
from selector.sheets.formats import workbook_extent, workbook_marks
from selector.sheets.formats.records import cell_of
from selector.sheets.formats.workbook_marks import Looks

_DAMAGED = "the workbook is cut short or damaged, or is not a spreadsheet. Save it again as XLSX, or as CSV."
_PASSWORD = "the workbook is locked by a password. Save a copy without one."
_LOCKED = "EncryptedPackage".encode("utf-16-le")  # the stream that holds a locked XLSX file


def read(raw: bytes, book: Book, worksheet: str | None) -> None:
    import python_calamine

    if _LOCKED in raw and not raw.startswith(b"PK"):
        raise book.refuse(_PASSWORD)
    book.dot_decimal = True
    try:
        workbook_extent.check_archive(raw, book)
        workbook = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(raw))
        visible = python_calamine.SheetVisibleEnum.Visible
        names = _chosen({sheet.name: sheet.visible == visible for sheet in workbook.sheets_metadata}, worksheet, book)
        compact, lines = workbook_extent.without_gaps(raw, names, book)
        workbook = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(compact)) if lines else workbook
        looks = workbook_marks.read(compact, names)
        for name in names:
            book.tell("Opening a worksheet")
            if (sheet := workbook.get_sheet_by_name(name)).end:
                book.check_size(sheet.end[0] + 1, sheet.end[1] + 1)
                _add(sheet, looks.get(name, Looks([], [], [])), lines.get(name, range(1, sheet.end[0] + 2)), book)
    except python_calamine.PasswordError:
        raise book.refuse(_PASSWORD) from None
    except (SelectorError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic of the native reader is no Exception
        raise book.refuse(_DAMAGED) from None
    if not book.grids:
        raise book.refuse(" ".join(["the workbook is empty.", *(message for _, message in book.skipped)]))


def _add(sheet: Any, looks: Looks, lines: Sequence[int], book: Book) -> None:
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    _apply(rows, looks.marks)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        _unmerge(rows, top, left, bottom, right)
    _hide(rows, looks, lines, sheet.name, book)
    is_plain = set(map(type, chain.from_iterable(rows))) <= {str, float}
    book.add(sheet.name, zip(lines, rows if is_plain else (list(map(cell_of, row)) for row in rows), strict=False))


def _hide(rows: list[list[Any]], looks: Looks, lines: Sequence[int], name: str, book: Book) -> None:
    """Empty the hidden rows and columns, and tell of those that held something."""
    width, blank = len(rows[0]), ("", None)
    hidden_columns = {at for span in looks.hidden_columns for at in span[:width] if at < width}
    columns = [at for at in sorted(hidden_columns) if any(row[at] not in blank for row in rows)]
    hidden_rows = (at for span in looks.hidden_rows for at in range(span.start, min(span.stop, len(rows))))
    filled_rows = [at for at in hidden_rows if any(cell not in blank for cell in rows[at])]
    places = [lines_text([lines[at] for at in filled_rows])] if filled_rows else []
    places += [
        f"column {at + 1}, {quoted(next(row[at] for row in rows if row[at] not in blank))}" for at in columns[:9]
    ]
    if places:
        message = f"What is hidden in {quoted(name)} was not read: {'; '.join(places)}. Unhide it to have it read."
        book.skipped.append((Code.CELLS_HIDDEN, message))
    for at in filled_rows:
        rows[at] = [""] * width
    for row in rows if columns else ():
        for at in columns:
            row[at] = ""


def _chosen(is_shown: dict[str, bool], worksheet: str | None, book: Book) -> list[str]:
    if worksheet is None:
        for name in (name for name, shown in is_shown.items() if not shown):
            message = f"The hidden worksheet {quoted(name)} was not read. --worksheet reads it."
            book.skipped.append((Code.WORKSHEET_HIDDEN, message))
        return [name for name, shown in is_shown.items() if shown]
    found = [name for name in is_shown if name.strip().casefold() == worksheet.strip().casefold()]
    if not found:
        names = ", ".join(map(quoted, list(is_shown)[:20]))
        raise RequestError("worksheet", f"there is no {quoted(worksheet)}. The workbook has {names}")
    return found


def _apply(rows: list[list[Any]], marks: list[workbook_marks.Mark]) -> None:
    for mark in marks:
        if mark.row < len(rows) and mark.column < len(rows[mark.row]):
            value = rows[mark.row][mark.column]
            if mark.error:
                rows[mark.row][mark.column] = mark.error
            elif isinstance(value, float | int) and mark.format == workbook_marks.PERCENT:
                rows[mark.row][mark.column] = Figure(f"{100 * value:.12g}%")
            elif isinstance(value, float | int) and mark.format.startswith(workbook_marks.CURRENCY):
                rows[mark.row][mark.column] = Figure(f"{value:.15g} {mark.format[1:]}")
            elif isinstance(value, float | int) and 0 <= value < 1e15 and value == int(value):
                rows[mark.row][mark.column] = mark.shown(value)


def _unmerge(rows: list[list[Any]], top: int, left: int, bottom: int, right: int) -> None:
    """A value that is merged downwards holds for each of its rows, and words that are merged across for each column."""
    value = rows[top][left] if top < len(rows) and left < len(rows[top]) else ""
    is_words = isinstance(value, str) and not value[:1].isdigit()
    for row in rows[top : bottom + 1]:
        for at in range(left, min(right if is_words else left, len(row) - 1) + 1):
            row[at] = value
