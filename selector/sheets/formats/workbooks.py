"""Reads XLSX, XLS and ODS workbooks."""

import io
import re
import zipfile
import zlib
from itertools import chain
from typing import Any

from selector.core.errors import RequestError, SelectorError, quoted
from selector.sheets.cells import MAX_UNPACKED_BYTES, Book, Figure
from selector.sheets.formats import workbook_marks
from selector.sheets.formats.records import cell_of

_DAMAGED = "the workbook is cut short or damaged, or is not a spreadsheet. Save it again as XLSX, or as CSV."
_TWO_LETTERS = re.compile(rb'r="[A-Z][A-Z]')  # many times as quick to rule out as a far cell
_FAR_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
_CELL_ROW = re.compile(rb'r="[A-Z]{1,3}(\d{1,10})"[^>]*(?<!/)>')


def read(raw: bytes, book: Book, worksheet: str | None) -> None:
    import python_calamine

    if raw.startswith(b"PK"):
        _check_archive(raw, book)
    book.dot_decimal = True
    try:
        workbook = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(raw))
        marks = workbook_marks.read(raw)
        visible = python_calamine.SheetVisibleEnum.Visible
        is_shown = {sheet.name: sheet.visible == visible for sheet in workbook.sheets_metadata}
        for name in _chosen(is_shown, worksheet, book):
            book.tell("Opening a worksheet")
            sheet = workbook.get_sheet_by_name(name)
            if sheet.end:
                book.check_size(sheet.end[0] + 1, sheet.end[1] + 1)
                rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
                _apply(rows, marks.get(name, []))
                for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
                    _unmerge(rows, top, left, bottom, right)
                is_plain = set(map(type, chain.from_iterable(rows))) <= {str, float}
                book.add(name, enumerate(rows if is_plain else (list(map(cell_of, row)) for row in rows), 1))
    except python_calamine.PasswordError:
        raise book.refuse("the workbook is locked by a password. Save a copy without one.") from None
    except (SelectorError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic of the native reader is no Exception
        raise book.refuse(_DAMAGED) from None
    if not book.grids:
        raise book.refuse(" ".join(["the workbook is empty.", *(message for _, message in book.skipped)]))


def _chosen(is_shown: dict[str, bool], worksheet: str | None, book: Book) -> list[str]:
    if worksheet is None:
        for name in (name for name, shown in is_shown.items() if not shown):
            message = f"The hidden worksheet {quoted(name)} was not read. --worksheet reads it."
            book.skipped.append(("worksheet-hidden", message))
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
            elif isinstance(value, float | int) and 0 <= value < 1e15 and value == int(value):
                rows[mark.row][mark.column] = mark.shown(value)


def _unmerge(rows: list[list[Any]], top: int, left: int, bottom: int, right: int) -> None:
    """A value that is merged downwards holds for each of its rows, and words that are merged across for each column."""
    value = rows[top][left] if top < len(rows) and left < len(rows[top]) else ""
    is_words = isinstance(value, str) and not value[:1].isdigit()
    for row in rows[top : bottom + 1]:
        for at in range(left, min(right if is_words else left, len(row) - 1) + 1):
            row[at] = value


def _check_archive(raw: bytes, book: Book) -> None:
    """Refuse what would exhaust memory: the native reader allocates every cell up to the farthest one."""
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise book.refuse(f"unpacks to more than {MAX_UNPACKED_BYTES >> 30} GiB. Split it, or save it as CSV.")
            for name in archive.namelist():
                if "worksheets/" in name and name.endswith(".xml"):
                    rows, columns = 0, 1
                    with archive.open(name) as member:
                        while block := member.read(1 << 22):
                            beyond = _FAR_CELL.findall(block) if _TWO_LETTERS.search(block) else ()
                            far = max(set(beyond), key=lambda c: (len(c), c), default=b"Z")
                            columns = max(columns, workbook_marks.column_number(far))
                            rows = max([rows, *map(int, _CELL_ROW.findall(block[-(1 << 16) :]))])
                            book.check_size(rows, columns)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise book.refuse(_DAMAGED) from None
