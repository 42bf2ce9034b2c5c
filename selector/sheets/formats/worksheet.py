"""One worksheet of any kind of workbook, and what a person sees of it."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

from selector.core.errors import RequestError
from selector.core.finding_codes import Code
from selector.core.findings import lines_text
from selector.core.language.words import quoted
from selector.core.messages import say
from selector.sheets.cells import Book
from selector.sheets.formats.records import cell_of

_BLANK = ("", None)
_MOST_NAMED_COLUMNS = 9


class Area(NamedTuple):
    rows: range
    columns: range


@dataclass
class Worksheet:
    """`rows` are equally long, and `lines` numbers them. Ranges count the rows and columns that are here, from 0."""

    name: str
    rows: list[list[Any]]
    lines: Sequence[int]
    merged: list[Area]
    hidden_rows: list[range]
    hidden_columns: list[range]

    def add_to(self, book: Book) -> None:
        if not self.rows:
            return
        for area in self.merged:
            self._unmerge(area)
        self._hide(book)
        is_plain = set(map(type, chain.from_iterable(self.rows))) <= {str, float}
        rows = self.rows if is_plain else (list(map(cell_of, row)) for row in self.rows)
        book.add(self.name, zip(self.lines, rows, strict=False))

    def _unmerge(self, area: Area) -> None:
        """A value that is merged downwards holds for each row, and words that are merged across for each column."""
        rows, left = self.rows[area.rows.start : area.rows.stop], area.columns.start
        if not rows or left >= len(rows[0]):
            return
        value = rows[0][left]
        is_words = isinstance(value, str) and not value[:1].isdigit()
        for row in rows:
            for at in range(left, min(area.columns.stop if is_words else left + 1, len(row))):
                row[at] = value

    def _hide(self, book: Book) -> None:
        """Empty the hidden rows and columns, and tell of those that held something."""
        rows, width = self.rows, len(self.rows[0])
        columns = [at for at in _within(self.hidden_columns, width) if any(row[at] not in _BLANK for row in rows)]
        filled = [at for at in _within(self.hidden_rows, len(rows)) if any(cell not in _BLANK for cell in rows[at])]
        places = [lines_text([self.lines[at] for at in filled])] if filled else []
        for at in columns[:_MOST_NAMED_COLUMNS]:
            places.append(f"column {at + 1}, {quoted(next(row[at] for row in rows if row[at] not in _BLANK))}")
        if places:
            hidden = f"What is hidden in {quoted(self.name)} was not read: {'; '.join(places)}."
            book.skipped.append((Code.CELLS_HIDDEN, f"{hidden} Unhide it to have it read."))
        for at in filled:
            rows[at] = [""] * width
        for row in rows if columns else ():
            for at in columns:
                row[at] = ""


def _within(spans: list[range], count: int) -> list[int]:
    return sorted({at for span in spans for at in range(max(span.start, 0), min(span.stop, count))})


def of_filled_rows(
    name: str, rows: dict[int, list[Any]], merged: list[Area], hidden_rows: list[range], hidden_columns: list[range]
) -> Worksheet:
    """Empty rows cost nothing. Here the keys of `rows` and the ranges count all rows of the worksheet."""
    places, width = list(rows), max(map(len, rows.values()), default=0)

    def closed_up(span: range) -> range:
        return range(bisect_left(places, span.start), bisect_left(places, span.stop))

    return Worksheet(
        name,
        [row + [""] * (width - len(row)) for row in rows.values()],
        [at + 1 for at in places],
        [Area(closed_up(area.rows), area.columns) for area in merged if area.rows.start in rows],
        [closed_up(span) for span in hidden_rows],
        hidden_columns,
    )


def chosen(is_shown: dict[str, bool], asked: str | None, book: Book) -> list[str]:
    """The names of the worksheets to read."""
    if asked is None:
        for name in (name for name, shown in is_shown.items() if not shown):
            message = say("The hidden worksheet {} was not read. {--worksheet} reads it.", quoted(name))
            book.skipped.append((Code.WORKSHEET_HIDDEN, message))
        return [name for name, shown in is_shown.items() if shown]
    found = [name for name in is_shown if name.strip().casefold() == asked.strip().casefold()]
    if not found:
        names = ", ".join(map(quoted, list(is_shown)[:20]))
        raise RequestError("worksheet", f"there is no {quoted(asked)}. The workbook has {names}")
    return found
