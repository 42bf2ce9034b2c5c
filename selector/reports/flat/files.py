"""Writes rows as CSV, XLSX or Parquet. Text stays text: no cell becomes a live formula."""

import csv
import io
import os
import re
from collections.abc import Iterable

from selector.core.errors import RequestError, StoreError
from selector.core.language.words import quoted
from selector.core.messages import keyword, say
from selector.core.results import Table
from selector.reports.flat import scratch, workbooks
from selector.store import sharing

FORMATS = ("csv", "xlsx", "parquet")
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def ending_of(path: str | os.PathLike[str]) -> str:
    return os.path.splitext(path)[1].lower().lstrip(".")


def format_of(path: str | os.PathLike[str]) -> str:
    ending = ending_of(path)
    if ending not in FORMATS:
        raise RequestError("format", f"cannot be told from {quoted(path, 200)}. Give one of {', '.join(FORMATS)}")
    return ending


def to_csv(table: Table) -> str:
    """By RFC 4180. Text that a spreadsheet would run gets a leading apostrophe, which our own reader removes."""

    def cell(value: object) -> object:
        return "'" + value if isinstance(value, str) and _FORMULA.match(value) else value

    text = io.StringIO()
    csv.writer(text, lineterminator="\r\n").writerows(map(cell, row) for row in (table.columns, *table.rows))
    return text.getvalue()


def encode(table: Table, format: str, layout: workbooks.Layout | None = None) -> bytes:
    if format not in FORMATS:
        raise RequestError("format", f"{quoted(format)} is not one of {', '.join(FORMATS)}")
    if format == "xlsx":
        return workbooks.encode(table, layout)
    return to_csv(table).encode() if format == "csv" else _parquet(table)


def _parquet(table: Table) -> bytes:
    from selector.store import parquet

    with scratch.folder() as folder:
        path = os.path.join(folder, "table.parquet")
        parquet.write(path, table)
        with open(path, "rb") as file:
            return file.read()


def require_no_input(path: str | os.PathLike[str], inputs: Iterable[object], option: str = "output") -> None:
    paths = (os.path.realpath(one) for one in inputs if isinstance(one, str | os.PathLike))
    if os.path.realpath(path) in paths:
        raise RequestError(option, f"{quoted(path, 200)} is also an input, and would be lost. Name another file")


def write_records(path: str | os.PathLike[str], columns: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> None:
    """A keeper's small sheet, as CSV unless its ending names another format."""
    ending = ending_of(path)
    write(path, encode(Table(columns, tuple(map(tuple, rows))), ending if ending in FORMATS else "csv"))


def write(path: str | os.PathLike[str], data: bytes, keep: Iterable[str | os.PathLike[str]] = ()) -> None:
    """Replace a file whole or not at all. The files in `keep` are the call's inputs, and are never overwritten."""
    require_no_input(path, keep)
    try:
        sharing.write_whole(path, data)
    except OSError as error:
        advice = sharing.remedy(error, keyword("output"))
        raise StoreError(say("cannot write {}: {}. {}", os.fspath(path), str(error.strerror), advice)) from None
