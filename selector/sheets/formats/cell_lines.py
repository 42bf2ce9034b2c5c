"""Reads a table that has lost its layout, and has a cell on each line. Text copied from a PDF often arrives so."""

import re
from collections import Counter
from itertools import groupby, pairwise

from selector.core.finding_codes import Code
from selector.core.language.words import quoted
from selector.sheets.cells import MAX_COLUMNS, Book
from selector.sheets.formats.aligned import Row
from selector.sheets.wording.vocabulary import Rank, Vocabulary

_FIGURE = re.compile(r"[Øø$€£]?\s?[.,]?\d[\d.,/ -]*(?:\D{0,8})")
_SEVERAL_CELLS = re.compile(r"\t|[;|]|\d[, ] *+[\d.]++[, ] *+\d|\d ++\d++[.,]\d")
_LEAST_COLUMNS = 4
_LONGEST = 500_000  # characters

Cell = tuple[int, str]  # with its line


def rows_of(text: str, vocabulary: Vocabulary, book: Book) -> list[Row]:
    """Nothing if it is no such text. The cells may run along the rows, or down the columns."""
    if len(text) > _LONGEST or _SEVERAL_CELLS.search(text):
        return []
    cells = _cells(text)
    if sum(bool(_FIGURE.fullmatch(text)) for _, text in cells) < 0.3 * len(cells):
        return []
    labels = [
        at
        for at, (_, text) in enumerate(cells)
        if not _FIGURE.fullmatch(text) and vocabulary.worth(text) >= Rank.PARTLY.weight
    ]
    if not _LEAST_COLUMNS <= len(labels) <= MAX_COLUMNS:
        return []
    titles = [(line, [text]) for line, text in cells[: labels[0]]]
    table = _down_columns(cells, labels, book) or _along_rows(cells[labels[0] :])
    return [*titles, *table] if table else []


def _cells(text: str) -> list[Cell]:
    """Where empty lines part the cells, a cell may have several lines."""
    lines = [(number, line.strip()) for number, line in enumerate(text.splitlines(), 1)]
    blocks = [list(block) for is_filled, block in groupby(lines, key=lambda line: bool(line[1])) if is_filled]
    if 3 * len(blocks) < sum(map(len, blocks)):
        return [line for block in blocks for line in block]
    return [(block[0][0], " ".join(text for _, text in block)) for block in blocks]


def _down_columns(cells: list[Cell], labels: list[int], book: Book) -> list[Row]:
    """One value under a label holds for all parts. Any other count cannot be placed."""
    columns = [(cells[at], cells[at + 1 : end]) for at, end in pairwise([*labels, len(cells)])]
    count, agreeing = Counter(len(values) for _, values in columns).most_common(1)[0]
    if not count or agreeing < _LEAST_COLUMNS:
        return []
    for (_, label), values in columns:
        if len(values) not in (1, count):
            message = f"{quoted(label)} has {len(values)} cells for {count} parts, so it was not read."
            book.skipped.append((Code.TABLE_SKIPPED, message))
    placed = [(label, values * (count // len(values))) for label, values in columns if len(values) in (1, count)]
    lines = [line for line, _ in next(values for _, values in columns if len(values) == count)]
    header = columns[0][0][0], [label for (_, label), _ in placed]
    return [header, *((line, [values[row][1] for _, values in placed]) for row, line in enumerate(lines))]


def _along_rows(cells: list[Cell]) -> list[Row]:
    """The width is the one at which every column has only figures, or none. An empty cell leaves no such width."""
    is_figure = [bool(_FIGURE.fullmatch(text)) for _, text in cells]
    widest = min(is_figure.index(True), MAX_COLUMNS) if any(is_figure) else 0
    for width in range(widest, _LEAST_COLUMNS - 1, -1):
        body = is_figure[width:]
        if len(body) % width == 0 and all(len(set(body[at::width])) == 1 for at in range(width)):
            return [(cells[at][0], [text for _, text in cells[at : at + width]]) for at in range(0, len(cells), width)]
    return []
