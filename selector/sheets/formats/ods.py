"""Reads the worksheets of an ODS file. A cell holds its shown text beside its value."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from selector.sheets.cells import MAX_CELL_LENGTH, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, NO_RESULT, Book
from selector.sheets.formats import number_formats
from selector.sheets.formats.number_formats import Format
from selector.sheets.formats.worksheet import Area, Worksheet, chosen, of_filled_rows

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_FIGURE = re.compile(r"\d[\d.,' \u00a0\u202f]*+")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[.,' \u00a0\u202f]\d{3})*+")
_WHITE_SPACE = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


@dataclass
class _Table:
    """Its size is refused only if it is read, so no more is kept of it than the limits allow."""

    name: str = ""
    is_shown: bool = True
    rows: dict[int, list[Any]] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    next_row: int = 0
    next_column: int = 0
    filled_rows: int = 0
    width: int = 0

    def add_column(self, element: Element) -> None:
        columns = range(self.next_column, self.next_column + _count(element, "columns-repeated"))
        self.next_column = columns.stop
        if _is_hidden(element):
            self.hidden_columns.append(columns)

    def add_row(self, element: Element) -> None:
        rows = range(self.next_row, self.next_row + _count(element, "rows-repeated"))
        self.next_row = rows.stop
        if _is_hidden(element):
            self.hidden_rows.append(rows)
        if cells := self._cells(element, rows.start):
            self.filled_rows += len(rows)
            if self.filled_rows <= MAX_ROWS and self.filled_rows * self.width <= MAX_CELLS:
                self.rows.update(dict.fromkeys(rows, cells))

    def _cells(self, element: Element, row: int) -> list[Any]:
        cells: list[Any] = []
        end = 0
        for cell in element:
            start, end = end, end + _count(cell, "columns-repeated")
            if (value := _shown(cell)) == "":
                continue
            self.width = max(self.width, end)
            if end <= MAX_COLUMNS:
                cells += [""] * (start - len(cells)) + [value] * (end - start)
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if down > 1 or across > 1:
                self.merged.append(Area(range(row, row + down), range(start, start + across)))
        return cells


def worksheets(xml: bytes, book: Book, asked: str | None) -> Iterator[Worksheet]:
    book.tell("Opening a worksheet")
    tables = {table.name: table for table in _tables(xml)}
    if not tables:
        raise ValueError("no spreadsheet")
    for name in chosen({name: table.is_shown for name, table in tables.items()}, asked, book):
        table = tables.pop(name)
        book.check_size(table.filled_rows, table.width)
        book.check_size(max(table.rows, default=0) + 1, 1)
        yield of_filled_rows(name, table.rows, table.merged, table.hidden_rows, table.hidden_columns)


def _tables(xml: bytes) -> Iterator[_Table]:
    table, hiding_styles = _Table(), set()
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag == f"{_TABLE}table-row":
            table.add_row(element)
            element.clear()
        elif element.tag == f"{_TABLE}table-column":
            table.add_column(element)
        elif element.tag == f"{_STYLE}style" and any(part.get(f"{_TABLE}display") == "false" for part in element):
            hiding_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table":
            table.name = element.get(f"{_TABLE}name", "")
            table.is_shown = element.get(f"{_TABLE}style-name") not in hiding_styles
            yield table
            table = _Table()


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility") in ("collapse", "filter")


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _shown(cell: Element) -> Any:
    text = "\n".join(map(_text, cell.findall(f"{_TEXT}p")))  # without a comment's
    kind, value = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
    if cell.get(f"{_TABLE}formula") and (text.startswith(("#", "Err:")) or not (kind or len(cell))):
        return text or NO_RESULT
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", text).replace("T", " ").removesuffix(" 00:00:00")
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if not value or kind == "string":
        return text or cell.get(f"{_OFFICE}string-value", "")
    if unit := "%" if kind == "percentage" else cell.get(f"{_OFFICE}currency"):
        return Format(unit=unit).shown(float(value))
    return float(value) if text == value else _formatted(value, text[:60])


def _formatted(value: str, text: str) -> Any:
    """What the shown text adds to a number: a unit or a currency, or else the zeros and prefix of a part number."""
    around = [words.strip().replace('"', "″") for words in _FIGURE.split(text)]
    format = number_formats.parse('"{}"0.0"{}"'.format(*around)) if len(around) == 2 else None
    if format and not re.match(r"0\d", text):
        return format.shown(float(value))
    groups = re.findall(r"\d+", text)  # a prefix may have digits of its own
    spellings = ["".join(groups), *(groups[-1:] if text[:1].isalpha() else [])]
    has_its_digits = any(digits.lstrip("0") == value for digits in spellings)
    return text if has_its_digits and not _GROUPED.fullmatch(text.strip()) else float(value)


def _text(element: Element) -> str:
    if element.tag in _WHITE_SPACE:
        return _WHITE_SPACE[element.tag] * min(int(element.get(f"{_TEXT}c", 1)), MAX_CELL_LENGTH)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
