"""Writes rows as XLSX, with a filter and widths. Numbers are typed, and text stays text: no cell becomes a formula."""

import contextlib
import datetime
import io
import json
import math
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from selector.core.errors import RequestError
from selector.core.results import Table
from selector.reports.flat import scratch
from selector.store import parquet

_MOST_ROWS = 1_048_000
_MEASURED_ROWS, _WIDEST = 500, 60  # characters
_TIMES = {datetime.date: "yyyy-mm-dd", datetime.datetime: "yyyy-mm-dd hh:mm:ss", datetime.time: "hh:mm:ss"}
_FIRST_YEAR, _DIGITS, _LONGEST_TEXT = 1900, 15, 32_767  # that a spreadsheet can hold
MONEY, PIECE_PRICE, COUNT = "#,##0.00", "#,##0.00###", "#,##0"


class Layout(NamedTuple):
    """`above` and `below` are rows around the table. `formats` gives number formats by column."""

    name: str = "Sheet1"
    above: Sequence[Sequence[object]] = ()
    below: Sequence[Sequence[object]] = ()
    formats: Mapping[int, str] = {}


@contextlib.contextmanager
def opened() -> Iterator[tuple[Any, io.BytesIO]]:
    """A workbook whose rows are written in order, and the file that it is once the block has ended."""
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    data = io.BytesIO()
    with scratch.folder() as folder:
        try:
            with xlsxwriter.Workbook(data, {"constant_memory": True, "tmpdir": folder}) as workbook:
                yield workbook, data
        except FileCreateError as error:
            raise OSError(str(error)) from None


def check_size(rows: int) -> None:
    if rows > _MOST_ROWS:
        raise RequestError("format", f"a worksheet holds only {_MOST_ROWS:,} rows. Use csv or parquet")


def _with_dates(table: Table) -> Table:
    """A column of dates may hold them as text."""
    if "DATE" not in table._types:
        return table

    def cell(value: object, sql_type: str) -> object:
        return datetime.date.fromisoformat(value) if sql_type == "DATE" and isinstance(value, str) else value

    return Table(table.columns, tuple(tuple(map(cell, row, table._types)) for row in table.rows))


def encode(table: Table, layout: Layout | None = None) -> bytes:
    check_size(len(table.rows))
    table, layout = _with_dates(table), layout or Layout()
    top = len(layout.above)
    with opened() as (workbook, data):
        sheet = workbook.add_worksheet(layout.name)
        head = workbook.add_format({"bold": True, "bg_color": "#e3eef6", "bottom": 1})
        formats = {at: workbook.add_format({"num_format": code}) for at, code in layout.formats.items()}
        times = {kind: workbook.add_format({"num_format": code}) for kind, code in _TIMES.items()}
        for at, column in enumerate(zip(table.columns, *table.rows[:_MEASURED_ROWS], strict=True)):
            sheet.set_column(at, at, min(_WIDEST, max(_width(column[0]) + 4, *(_width(cell) + 2 for cell in column))))
        for line, row in enumerate((*layout.above, table.columns, *table.rows, *layout.below)):
            for at, value in enumerate(row):
                cell_format = times.get(type(value)) or (formats.get(at) if line > top else None)
                write(sheet, line, at, value, head if line == top else cell_format)
        sheet.freeze_panes(top + 1, 0)
        sheet.autofilter(top, 0, top + len(table.rows), max(len(table.columns) - 1, 0))
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    return data.getvalue()


def _width(value: object) -> int:
    return 0 if value is None else min(len(str(value)) + 3, 12) if isinstance(value, int | float) else len(str(value))


def _is_time(value: object) -> bool:
    """A spreadsheet knows no time zones."""
    is_in_calendar = getattr(value, "year", _FIRST_YEAR) >= _FIRST_YEAR
    return type(value) in _TIMES and is_in_calendar and not getattr(value, "tzinfo", None)


def _is_held_exactly(number: float | Decimal) -> bool:
    if isinstance(number, float):
        return math.isfinite(number)
    return Decimal(f"{float(number):.{_DIGITS}g}") == number


def _text(value: object) -> str:
    if isinstance(value, dict | list | tuple):
        return json.dumps(parquet.nested(value, _plain), ensure_ascii=False)
    return parquet.text_of(value)


def _plain(value: object) -> object:
    if isinstance(value, Decimal) and _is_held_exactly(value):
        return float(value)
    return value if isinstance(value, int | float) else parquet.text_of(value)


def write(sheet: Any, line: int, at: int, value: object, format: object) -> None:
    if isinstance(value, bool):
        sheet.write_boolean(line, at, value, format)
    elif isinstance(value, int | float | Decimal) and _is_held_exactly(value):
        sheet.write_number(line, at, float(value), format)
    elif _is_time(value):
        sheet.write_datetime(line, at, value, format)
    elif value is not None:
        text = _text(value)
        if len(text) > _LONGEST_TEXT:
            raise RequestError(
                "format", f"a worksheet's cell holds only {_LONGEST_TEXT:,} characters. Use csv or parquet"
            )
        if text.startswith("<r>") and text.endswith("</r>"):  # the writer would take it for its own markup
            text += " "
        sheet.write_string(line, at, text, format)
