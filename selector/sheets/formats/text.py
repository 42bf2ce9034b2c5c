"""Reads delimited text, and tables that are lined up with spaces."""

import csv
import io
import re
from collections import Counter, deque
from collections.abc import Iterator
from functools import partial
from itertools import chain, pairwise
from typing import Any

from selector.sheets.cells import MAX_CELL_LENGTH, MAX_COLUMNS, Book
from selector.sheets.formats import aligned, pasted
from selector.sheets.wording.vocabulary import Rank, Vocabulary

_SEPARATORS = ("\t", ";", ",", "|")
_SPACES = (r"\S+(?: \S+)*", r"\S+")  # cells between runs of spaces, or between single spaces
_NUMBER = re.compile(r"[.,]?\d+(?:[.,]\d+)?")
_MOST_DIGITS = 0.25  # of a header's characters
_TITLE_LINES = 6
_LARGE = 4_000_000  # characters
_SAMPLE = 400_000
_MOST_CELLS_AT_ONCE = 20_000_000


def _lines(text: str) -> Iterator[str]:
    """Lines with their endings, split a block at a time: a copy of a large file would double the memory."""
    starts = [0]
    while end := text.find("\n", starts[-1] + _SAMPLE) + 1:
        starts.append(end)
    return chain.from_iterable(io.StringIO(text[a:b], newline="") for a, b in pairwise([*starts, len(text)]))


def read(text: str, name: str, book: Book, vocabulary: Vocabulary) -> None:
    if not text or text.isspace():
        raise book.refuse("the file is empty.")
    book.check_size(text.count("\n"), 1)
    declared = re.match(r'"?sep=([^"\r\n])"?\s*[\r\n]', text)
    separator = declared[1] if declared else _separator(text, vocabulary)
    if separator == _SPACES[0]:
        pieces = [
            (number, [aligned.Piece(m.start(), m.end(), m[0]) for m in re.finditer(separator, line.expandtabs())])
            for number, line in enumerate(_lines(text), 1)
        ]
        book.add(name, aligned.rows([pieces], book))
        return
    if separator == _SPACES[1]:
        book.add(name, pasted.rows(_lines(text), vocabulary))
        return
    book.dot_decimal = separator == ","
    if len(text) < _LARGE or not _read_large(text, separator, name, book):
        book.add(name, _rows(text, separator, book))


def _read_large(text: str, separator: str, name: str, book: Book) -> bool:
    """pandas' parser is several times faster. It will do where every line is one whole row."""
    import pandas

    lines = text.count("\n")
    width = max(line.count(separator) for line in _lines(text[:_SAMPLE])) + 1
    if not text.endswith("\n") or width > MAX_COLUMNS or not separator.isascii() or _has_loose_quotes(text, separator):
        return False
    book.check_size(lines, width)
    book.tell(f"Reading {lines:,} lines")
    options: dict[str, Any] = {"na_filter": False, "skip_blank_lines": False, "skipinitialspace": True}
    options |= {"dtype": _column_types(text, separator, width), "low_memory": lines * width > _MOST_CELLS_AT_ONCE}
    try:
        frame = pandas.read_csv(io.BytesIO(text.encode()), sep=separator, names=range(width), **options)
    except ValueError:  # a row wider than those at the start, or an open quotation
        return False
    if len(frame) != lines or not isinstance(frame.index, pandas.RangeIndex):
        return False
    factorized = (pandas.factorize(frame.pop(at)) for at in range(width))
    book.add_columns(name, [(codes, texts.to_numpy(object)) for codes, texts in factorized])
    return True


def _column_types(text: str, separator: str, width: int) -> dict[int, Any]:
    """In a category, a cell that repeats needs no string of its own. But many categories are slow to sort."""
    rows = [line.split(separator) for line in _lines(text[:_SAMPLE])]
    distinct = [len({row[at] for row in rows if at < len(row)}) for at in range(width)]
    return {at: "category" if count < 0.95 * len(rows) else object for at, count in enumerate(distinct)}


def _possible_headers(lines: list[str], has_figures: list[bool]) -> list[str]:
    """The lines at the top, or shortly before rows of figures, that have the fewest digits."""
    heads = [line for at, line in enumerate(lines) if line and (at < 5 or any(has_figures[at + 1 : at + 5]))]
    digit_shares = {line: sum(map(str.isdigit, line)) / len(line) for line in heads}
    wordy = [line for line, share in digit_shares.items() if share < _MOST_DIGITS]
    return sorted(wordy, key=digit_shares.__getitem__)[:60]


def _score(
    lines: list[str], has_figures: list[bool], heads: list[str], vocabulary: Vocabulary, separator: str
) -> tuple[float, float]:
    """How many known headers a separator shows; and then how many numbers it sets free, in how many regular rows."""

    def split(line: str) -> list[str]:
        cells = re.findall(separator, line) if separator in _SPACES else line.split(separator)
        return [cell.strip(' "') for cell in cells]

    known = max((vocabulary.recognised(split(head)[:100]) for head in heads), default=0)
    widths = Counter(len(split(line)) for line, is_row in zip(lines, has_figures, strict=True) if is_row)
    regular = max((rows for width, rows in widths.items() if width > 1), default=0)
    numbers = sum(bool(_NUMBER.fullmatch(cell)) for line in lines[:200] for cell in split(line))
    if separator not in _SPACES:
        return known if known > 1 and (regular or not widths) else 0, numbers + regular
    # Single words of any header look like headers.
    header_weight, row_weight = (0.45, 0.8) if separator == _SPACES[1] else (0.99, 0.9)
    return known * header_weight if known > 2 and regular else 0, (numbers + regular) * row_weight


def _separator(text: str, vocabulary: Vocabulary) -> str:
    """The separator that fits a header and its rows; or else the one that shows most known headers, or regular rows."""
    lines = [line.rstrip("\r\n")[:5000] for line in _lines(text[:_SAMPLE])][:3000]
    header_rows = {mark: at for mark in _SEPARATORS if (at := _header_row(lines[:200], mark)) is not None}
    if header_rows:  # the words and figures within the cells do not matter
        return min(header_rows, key=header_rows.__getitem__)
    has_figures = [len(re.findall(r"(?<![^\W\d])\d+", line)) >= 2 for line in lines]
    score = partial(_score, lines, has_figures, _possible_headers(lines, has_figures), vocabulary)
    # Commas may be decimal marks in text that is lined up with spaces; the other separators are there on purpose.
    is_delimited = any(sum(line.count(mark) > 1 for line in lines) > sum(has_figures) / 2 for mark in "\t;|")
    scores = {mark: score(mark) for mark in (_SEPARATORS if is_delimited else (*_SEPARATORS, *_SPACES))}
    has_one_header = lines[0].isalpha() and vocabulary.worth(lines[0]) >= Rank.EXACT.weight
    if has_one_header and not any(known for known, _ in scores.values()):
        return "\t"  # a list of one column, whose lines stay whole
    return max(scores, key=scores.__getitem__)


def _header_row(lines: list[str], separator: str) -> int | None:
    """A row of words near the top that has as many cells as the next row, and as nearly all after it."""
    try:
        rows = [row for row in csv.reader(lines, delimiter=separator) if "".join(row).strip()]
    except csv.Error:
        return None
    for at, row in enumerate(rows[:_TITLE_LINES]):
        text, below = "".join(row), [len(other) == len(row) for other in rows[at + 1 :]]
        is_a_header = (
            (len(row) > 2 or (len(row) == 2 and at == 0 and all(below) and _are_short_labels(row)))
            and sum(map(str.isdigit, text)) < _MOST_DIGITS * len(text)
            and not re.search(rf"\d{re.escape(separator)}\d", separator.join(row))
        )
        if is_a_header and len(below) > (len(row) > 2) and below[0] and sum(below) > 0.8 * len(below):
            return at
    return None


def _are_short_labels(row: list[str]) -> bool:
    """As "Part,Description" is. Prose with a comma, and columns that spaces line up, are not."""
    return all(0 < len(cell.split()) <= 3 and "  " not in cell and not re.search(r"[\t;|]", cell) for cell in row)


def _rows(text: str, separator: str, book: Book) -> Iterator[tuple[int, list[str]]]:
    quoting: Any = csv.QUOTE_NONE if _has_loose_quotes(text, separator) else csv.QUOTE_MINIMAL
    reader = csv.reader(_lines(text), delimiter=separator, quoting=quoting, skipinitialspace=True)
    line, width, widths = 0, 0, deque[int](maxlen=12)
    try:
        for row in reader:
            start, line = line + 1, reader.line_num
            if line > start and _swallows_rows(row, separator, width):
                raise book.refuse('a quotation mark (") opens a cell and is never closed. Close or remove it.', start)
            if row:
                widths.append(width := len(row))
                yield start, row
    except csv.Error:
        cause = f'a cell is longer than {MAX_CELL_LENGTH:,} characters. Shorten it, or close its quotation mark (").'
        raise book.refuse(cause, line + 1) from None
    above = list(widths)[:-1]
    if above and width < min(above) == max(above) and text[-1] not in "\r\n":
        book.cut_line = line


def _swallows_rows(row: list[str], separator: str, width: int) -> bool:
    """Whether the lines of a record would each be a row of the table. A note over several lines is valid CSV."""
    counts = [line.count(separator) + 1 for line in separator.join(row).splitlines()]
    whole = sum(count >= max(4, width - 1) for count in counts)
    return whole > 1 and (len(row) != width or (whole == len(counts) and set(counts) == {width}))


def _has_loose_quotes(text: str, separator: str) -> bool:
    """Ditto marks are not CSV quoting, nor is a line of prose that opens a quotation among tab-separated tables."""
    mark = re.escape(separator)
    if '"' not in text:
        return False
    is_ditto = re.search(rf'(?m)(?:^|{mark})"{mark}"{mark}"(?:{mark}|\r?$)', text[:_SAMPLE])
    if is_ditto and re.match(
        rf'"[^"\r\n]*+"{mark}"[^"\r\n]++"', text
    ):  # it quotes its cells, and some hold the separator
        is_ditto = None
    return bool(is_ditto or (separator in "\t|" and re.search(rf'(?m)^"[^"{mark}\r\n]{{40,}}\r?$', text)))
