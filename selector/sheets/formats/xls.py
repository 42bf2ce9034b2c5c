"""Reads the worksheets of an XLS file."""

import io
from collections.abc import Iterator
from typing import Any

from selector.sheets.cells import NO_RESULT, Book
from selector.sheets.formats import number_formats
from selector.sheets.formats.worksheet import Area, Worksheet, chosen, of_filled_rows


class LockedError(Exception):
    """The workbook has a password."""


def worksheets(raw: bytes, book: Book, asked: str | None) -> Iterator[Worksheet]:
    import xlrd

    options = {"formatting_info": True, "ragged_rows": True, "ignore_workbook_corruption": True}
    try:
        workbook = xlrd.open_workbook(file_contents=raw, logfile=io.StringIO(), **options)
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise LockedError from None
        raise
    codes = [getattr(workbook.format_map.get(style.format_key), "format_str", None) for style in workbook.xf_list]
    formats = {style: number_formats.parse(code or "") for style, code in enumerate(codes)}

    def shown(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, NO_RESULT)
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _date(cell.value, workbook.datemode)
        number_format = formats.get(cell.xf_index)
        return number_format.shown(cell.value) if number_format else cell.value

    for name in chosen({sheet.name: not sheet.visibility for sheet in workbook.sheets()}, asked, book):
        book.tell("Opening a worksheet")
        sheet = workbook.sheet_by_name(name)
        rows = {at: list(map(shown, sheet.row(at))) for at in range(sheet.nrows) if set(sheet.row_values(at)) - {""}}
        merged = [Area(range(top, bottom), range(left, right)) for top, bottom, left, right in sheet.merged_cells]
        hidden_rows = [range(at, at + 1) for at, row in sheet.rowinfo_map.items() if row.hidden]
        hidden_columns = [range(at, at + 1) for at, one in sheet.colinfo_map.items() if one.hidden or not one.width]
        yield of_filled_rows(name, rows, merged, hidden_rows, hidden_columns)


def _date(days: float, mode: int) -> str | float:
    import xlrd

    try:
        moment = xlrd.xldate_as_datetime(days, mode)
    except (OverflowError, ValueError):
        return days
    return str(moment.time() if 0 <= days < 1 else moment).removesuffix(" 00:00:00")
