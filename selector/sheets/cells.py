"""A file's cells. Each distinct one is kept and parsed once, and grids hold its code."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, count, islice
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from selector.core.errors import SheetError
from selector.core.figures import units
from selector.core.finding_codes import Code
from selector.core.language import numerals
from selector.core.messages import say

Array: TypeAlias = NDArray[Any]
Progress: TypeAlias = Callable[[str], None]

MAX_FILE_BYTES = 1 << 30
MAX_UNPACKED_BYTES = 2 << 30
MAX_ROWS = 3_000_000
MAX_COLUMNS = 500
MAX_CELLS = 100_000_000
MAX_CELL_LENGTH = 32_767

BLANK, NUMBER, TEXT, DITTO = range(4)
MARKS = ("", ".", ",")
NO_RESULT = "#NO VALUE"  # the cell of a formula that was saved without its result

_CHUNK = 2_000  # small enough for the rows to stay in the processor's cache, and out of the old GC generation
_SIMPLE = re.compile(r"[0-9]{1,15}(?:([.,])([0-9]{1,25}))?")
_WORD = re.compile(r"(?!EUR|USD|GBP|CHF|RSD)[A-Za-z][ -~]{4,}[!-~]")  # plainly text, as most part numbers are
_PLACEHOLDERS = frozenset({"", "-", "–", "—", "--", "---", "?", "n/a", "na", "n.a.", "k.a.", "null", "none", "nan"})
_DITTOS = frozenset({'"', "〃", "''", "„", "”", "-||-", "dto", "dto.", "ditto"})
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\x1a"
_PREFIX = re.compile(r"(?:([€$£]|R\$|EUR|USD|GBP|CHF|RSD)|[Øø⌀~≈'±]|\+/-)\s*")
_REMARK = r"\(?(?i:approx|ca|nom|nominal|ref|typ|typical|calc|calculated|computed|measured|est|estimated)\b\.?\)?"
_FOOTNOTE = re.compile(r"\s*(?:[*†‡]+\)?|(?<![a-zA-Z])[¹²³⁴⁵]\)?|[(\[][\da-z][)\]]|" + _REMARK + ")$")


class Figure(NamedTuple):
    """A number that its file marks as one, with the digits that the file shows."""

    text: str


Cell: TypeAlias = str | float | Figure  # only a str is parsed


@dataclass
class Grid:
    """One worksheet or file. Empty lines are left out; `lines` numbers the others."""

    name: str
    cells: Array
    lines: Array


@dataclass
class Book:
    """A file's grids. `dot_decimal` is set where the format itself writes numbers with a decimal point."""

    source: str
    grids: list[Grid] = field(default_factory=list)
    dot_decimal: bool = False
    encoding_doubt: str | None = None
    cut_line: int | None = None
    scanned_pages: list[int] = field(default_factory=list)
    skipped: list[tuple[Code, str]] = field(default_factory=list)  # what a reader left out: a code and a message
    progress: Progress | None = None

    def encoding_note(self) -> str:
        return say(
            "The file is not UTF-8, and was read as {}. If letters look wrong, pass {--encoding}.",
            str(self.encoding_doubt),
        )

    def __post_init__(self) -> None:
        self._codes: defaultdict[Cell, int] = defaultdict(count(1).__next__, {"": 0})
        self._columns: list[tuple[Array, Array]] = []  # the codes and texts of columns that came ready coded
        self._rows = 0

    def refuse(self, cause: str, line: int | None = None) -> SheetError:
        doubt = say(" ({})", self.encoding_note()) if self.encoding_doubt else ""
        return SheetError(say("{}{}: {}{}", self.source, f" line {line}" if line else "", cause, doubt))

    def tell(self, stage: str) -> None:
        if self.progress:
            self.progress(stage)

    def add(self, name: str, rows: Iterable[tuple[int, Sequence[Cell]]]) -> None:
        """Add a grid, from its rows with their line numbers."""
        blocks, numbers, stream = [], [], iter(rows)
        while chunk := list(islice(stream, _CHUNK)):
            lines, texts = zip(*chunk, strict=True)
            blocks.append(self._encode(texts, lines))
            numbers.append(np.array(lines, dtype=np.int32))
            if self._rows % 50_000 < _CHUNK:
                self.tell(f"Reading: {self._rows:,} rows")
        if blocks:
            width = max(block.shape[1] for block in blocks)
            self.check_size(self._rows, width)
            cells = np.concatenate([np.pad(block, ((0, 0), (0, width - block.shape[1]))) for block in blocks])
            self.grids.append(Grid(name, cells, np.concatenate(numbers)))

    def add_columns(self, name: str, columns: list[tuple[Array, Array]]) -> None:
        """Add a grid that has a row for every line, from each column's own codes and texts."""
        cells = np.stack([codes for codes, _ in columns], axis=1, dtype=np.int32)
        self._rows += len(cells)
        self._columns += [(cells[:, at], texts) for at, (_, texts) in enumerate(columns)]
        self.grids.append(Grid(name, cells, np.arange(1, len(cells) + 1, dtype=np.int32)))

    def check_size(self, rows: int, columns: int, line: int | None = None) -> None:
        for size, limit, what in ((rows, MAX_ROWS, "rows"), (columns, MAX_COLUMNS, "columns")):
            if size > limit:
                raise self.refuse(f"more than {limit:,} {what}. Remove what is not catalog data, or split it.", line)
        if rows * columns > MAX_CELLS:
            raise self.refuse(f"more than {MAX_CELLS:,} cells. Remove stray cells, or split the file.")

    def _encode(self, rows: tuple[Sequence[Cell], ...], lines: tuple[int, ...]) -> Array:
        self._rows += len(rows)
        widths = list(map(len, rows))
        if max(widths) > MAX_COLUMNS:  # spreadsheets pad rows with empty cells
            widths = [next((n for n in range(len(row), 0, -1) if row[n - 1] != ""), 0) for row in rows]
            rows = tuple(row[:width] for row, width in zip(rows, widths, strict=True))
        width = max(widths)
        self.check_size(self._rows, width, lines[widths.index(width)] if width > MAX_COLUMNS else None)
        padded = rows if min(widths) == width else [[*row, *[""] * (width - len(row))] for row in rows]
        codes = map(self._codes.__getitem__, chain.from_iterable(padded))
        return np.fromiter(codes, np.int32, len(rows) * width).reshape(len(rows), width)

    def finish(self) -> "Pool":
        """Parse every distinct text. No grid can be added afterwards."""
        cells = list(self._codes)
        self._codes.clear()
        texts = [cell if isinstance(cell, str) else _shown(cell) for cell in cells]
        typed = [code for code, cell in enumerate(cells) if not isinstance(cell, str)]
        del cells
        while self._columns:
            codes, distinct = self._columns.pop()
            codes += len(texts)
            texts += distinct.tolist()
        longest = max(texts, key=len)
        if len(longest) > MAX_CELL_LENGTH:
            code = texts.index(longest)
            line = next(int(g.lines[row]) for g in self.grids for row in np.nonzero(g.cells == code)[0])
            raise self.refuse(f"a cell is longer than {MAX_CELL_LENGTH:,} characters. Shorten it.", line)
        self.tell("Reading numbers")
        pool = Pool(texts)
        pool.grouped[typed], pool.mark[typed] = np.nan, 0
        return pool


def _shown(number: float | Figure) -> str:
    return number.text if isinstance(number, Figure) else f"{number:.15g}"


class Pool:
    """By code: the trimmed text, what it is, and for a number its value, decimal mark and unit.

    `grouped` is the other reading of a number such as 1,250, and NaN for every other.
    """

    def __init__(self, texts: list[str]) -> None:
        size = len(texts)
        self.kind = np.full(size, NUMBER, np.int8)
        self.grouped = np.full(size, np.nan)
        self.unit = np.zeros(size, np.int32)
        self.units = {"": 0}
        values, marks = [np.nan] * size, bytearray(size)
        others, grouped = [], []
        is_word = np.fromiter(map(bool, map(_WORD.fullmatch, texts)), bool, size)
        for code in np.flatnonzero(~is_word).tolist():
            if not (match := _SIMPLE.fullmatch(texts[code])):
                others.append(code)
                continue
            text, mark = match[0], match[1]
            values[code] = float(text.replace(",", ".") if mark == "," else text)
            if mark:
                marks[code] = 1 if mark == "." else 2
                if len(match[2]) == 3 and len(text) < 8 and text[0] != "0":
                    grouped.append(code)
        self.value, self.mark = np.array(values), np.frombuffer(marks, np.int8)
        self.grouped[grouped] = np.round(self.value[grouped] * 1000)
        self.kind[is_word] = TEXT
        for code in others:
            texts[code] = _trim(texts[code])
            self.kind[code] = self._read(code, texts[code])
        self.text = np.array(texts, dtype=object)

    def _read(self, code: int, text: str) -> int:
        if text.lower() in _PLACEHOLDERS:
            return BLANK
        if text in _DITTOS:
            return DITTO
        prefix = _PREFIX.match(text)
        number = numerals.read(_FOOTNOTE.sub("", text[prefix.end() if prefix else 0 :])) if len(text) < 60 else None
        if number is None:
            return TEXT
        unit = number.rest or (prefix and prefix[1]) or ""
        if unit and not _is_unit(unit):
            return TEXT
        self.value[code], self.mark[code] = number.value, MARKS.index(number.mark)
        self.grouped[code] = np.nan if number.grouped is None else number.grouped
        self.unit[code] = self.units.setdefault(unit, len(self.units))
        return NUMBER

    def add(self, texts: list[str]) -> Array:
        """The codes of further texts, such as the halves of cells that were split."""
        more, start = Pool(texts), len(self.text)
        unit_codes = np.array([self.units.setdefault(spelling, len(self.units)) for spelling in more.units], np.int32)
        self.unit = np.concatenate([self.unit, unit_codes[more.unit]])
        for name in ("text", "kind", "value", "mark", "grouped"):
            setattr(self, name, np.concatenate([getattr(self, name), getattr(more, name)]))
        return np.arange(start, len(self.text), dtype=np.int32)

    def row(self, codes: Array) -> list[str]:
        return list(self.text[codes])


@lru_cache(maxsize=4096)
def _is_unit(text: str) -> bool:
    return bool(units.dimensions_of(text))


def _trim(text: str) -> str:
    """Without outer space, and without the marks that keep a spreadsheet from reading text as a number or formula."""
    text = text.replace("\0", "").strip().strip(_INVISIBLE).strip()
    if not text.isascii():
        text = text.replace("\u00a0", " ").encode("utf-8", "replace").decode()
    if text[:1] in "'=":
        if re.match(r"'+[=+\-@]", text):
            return text[1:]
        if re.fullmatch(r'="[^"]*"', text):
            return text[2:-1]
    return text


def factorize(values: Array) -> tuple[Array, list[Any]]:
    """Codes for an array of Python objects, and the object of each code."""
    if len(values) and values.strides == (0,):
        return np.zeros(len(values), np.int64), [values[0]]
    codes: defaultdict[Any, int] = defaultdict(count().__next__)
    return np.fromiter(map(codes.__getitem__, values.tolist()), np.int64, len(values)), list(codes)


def translate(values: Array, function: Callable[[Any], Any], dtype: type = object) -> Array:
    """`function` of each value, called once for each distinct one. In a float result, None becomes NaN."""
    codes, distinct = factorize(values) if values.dtype == object else np.unique(values, return_inverse=True)[::-1]
    results: Array = np.empty(len(distinct), dtype)
    for at, value in enumerate(distinct):
        results[at] = function(value)
    return results[codes]


_NONE: Array = np.array(None)


def is_set(texts: Array) -> Array:
    """Where a column of objects is not None."""
    return np.asarray(texts != _NONE)


def only(where: Array, texts: Array | str) -> Array:
    """A column of objects that is None outside `where`."""
    return np.where(where, texts, _NONE)


def any_of(flags: Array, axis: int = 0) -> Array:
    return np.asarray(flags.any(axis=axis))
