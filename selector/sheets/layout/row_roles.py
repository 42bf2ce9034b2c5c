"""Tells a worksheet's rows of figures from its titles, headers, notes and totals."""

import re
from dataclasses import replace

import numpy as np

from selector.core.language import words
from selector.core.runtime import resources
from selector.sheets.cells import BLANK, NUMBER, TEXT, Array, Grid, Pool, translate
from selector.sheets.layout import header_rows
from selector.sheets.wording.vocabulary import LEAST_HEADERS, Vocabulary

_JOINED = re.compile(r"[\d.,]{1,9}(?: ?[x×X*] ?[\d.,]{1,9}){2,3}(?: ?mm)?")  # sizes in one cell
_MOST_JOINED = 100_000  # rows
_FEW_WITH_FIGURES = 0.2  # of the rows. Below that, such cells are looked for
_FULLEST_FOOTER, _SHORTEST_PHRASE = 3, 3  # cells, and words
_LONGEST_CELL = 7  # words. A longer one is a note


def without_empty_rows(grid: Grid, pool: Pool) -> Grid:
    is_filled = (pool.kind[grid.cells] != BLANK).any(axis=1)
    return grid if is_filled.all() else replace(grid, cells=grid.cells[is_filled], lines=grid.lines[is_filled])


def of_figures(grid: Grid, pool: Pool, vocabulary: Vocabulary) -> Array:
    """Which rows may list parts. The grid has no empty ones."""
    kinds = pool.kind[grid.cells]
    filled, numbers = (kinds != BLANK).sum(axis=1), (kinds == NUMBER).sum(axis=1)
    if len(kinds) < _MOST_JOINED and (numbers >= 2).mean() < _FEW_WITH_FIGURES:
        is_joined = translate(grid.cells.ravel(), lambda code: bool(_JOINED.fullmatch(pool.text[code])), bool)
        numbers += 2 * is_joined.reshape(kinds.shape).any(axis=1)
    is_data: Array = (numbers >= 2) & ~_totals(grid, kinds, pool)
    # A header may hold numbers, such as 302 and 25%. Its words stand where the rows under it have figures.
    wordy = np.flatnonzero(is_data & (2 * (numbers - _odd_shares(grid, is_data, pool)) < filled))
    for row in wordy if len(wordy) < max(200, len(kinds) / 4) else ():
        fullest = row + int(np.argmax(numbers[row : row + header_rows.MOST_ROWS]))
        is_share = pool.unit[grid.cells[[row, fullest]]] == pool.units.get("%", -1)
        over_figures = np.where(is_share[0] & ~is_share[1], TEXT, kinds[row])[kinds[fullest] == NUMBER]
        is_opening = row == 0 or not is_data[row - 1] or vocabulary.recognised(pool.row(grid.cells[row]))
        if is_opening and (over_figures == TEXT).sum() > max(2, (over_figures == NUMBER).sum()):
            is_data[row] = False
    # A row with few numbers is still a part if it stands among parts and is no header: it may be badly damaged.
    for row in np.flatnonzero(~is_data[1:] & (filled[1:] >= 2) & (numbers[1:] < 2) & is_data[:-1]) + 1:
        is_enclosed = numbers[row] == 1 or (row + 1 < len(filled) and is_data[row + 1])
        cells = pool.row(grid.cells[row])
        is_text = is_total(cells) or is_a_title(cells) or max(text.count(" ") for text in cells) >= _LONGEST_CELL
        if is_enclosed and grid.lines[row] == grid.lines[row - 1] + 1 and not is_text:
            has_enough_cells = filled[row] > 2 or numbers[row] == 1
            is_data[row] = has_enough_cells and vocabulary.recognised(cells) < LEAST_HEADERS
    # A footer has a page number or a year, and fills few of the columns.
    for row in np.flatnonzero(is_data[1:] & (filled[1:] <= _FULLEST_FOOTER) & (2 * filled[1:] < filled[:-1])) + 1:
        is_data[row] = not any(map(_is_a_phrase, pool.row(grid.cells[row])))
    return is_data


def _odd_shares(grid: Grid, is_data: Array, pool: Pool) -> Array | int:
    """How many more percentages each row has than most rows of figures."""
    if "%" not in pool.units or not is_data.any():
        return 0
    shares = (pool.unit == pool.units["%"])[grid.cells].sum(axis=1)
    return np.asarray(np.maximum(shares - np.median(shares[is_data]), 0))


def _is_a_phrase(text: str) -> bool:
    return sum(word.strip(".,").isalpha() for word in text.split()) >= _SHORTEST_PHRASE


def _totals(grid: Grid, kinds: Array, pool: Pool) -> Array:
    """Only the last row before a gap, or of the grid, can be a total."""
    totals = np.zeros(len(kinds), bool)
    last = np.flatnonzero(np.r_[np.diff(grid.lines) > 1, True] & (kinds == TEXT).any(axis=1))
    for row in last[-1000:]:
        totals[row] = is_total(pool.row(grid.cells[row]))
    return totals


def is_total(texts: list[str]) -> bool:
    return words.plain(next(filter(None, texts), "")) in resources.data("headers")["rows"]["totals"]


def is_a_title(texts: list[str]) -> bool:
    """One text, though a merged cell may repeat it."""
    return len(set(filter(None, texts))) == 1


def as_text(grid: Grid, rows: list[int], pool: Pool) -> list[tuple[int, str]]:
    """Each row's line, and its cells as one text."""
    cells = (dict.fromkeys(filter(None, pool.row(grid.cells[row]))) for row in rows)
    return [(int(grid.lines[row]), "  ".join(texts)) for row, texts in zip(rows, cells, strict=True)]
