"""Spreads out the rows of a pasted table that leave out their family's figures, with nothing to keep their places.

A series runs smoothly, so each of its columns leads back to a figure in the family's first, full row.
"""

from dataclasses import replace

import numpy as np

from selector.sheets.cells import BLANK, NUMBER, Array, Pool
from selector.sheets.table import Table
from selector.sheets.wording.vocabulary import Vocabulary

_MISFIT = 10.0  # a word under a number, or the reverse
_MOST_FAMILIES = 200


def spread(table: Table, pool: Pool, vocabulary: Vocabulary) -> Table | None:
    """Only where all rows begin at the left, and the short ones have one length. `realign` mends single rows."""
    is_filled = pool.kind[table.cells] != BLANK
    counts, width = is_filled.sum(axis=1), is_filled.shape[1]
    is_short = counts < width
    length = int(np.bincount(counts[is_short]).argmax()) if is_short.any() else 0
    short = np.flatnonzero(counts == length)
    if (
        is_short[0]
        or not 2 <= length <= width - 2
        or len(short) < 0.3 * len(counts)
        or not is_filled[short, :length].all()
    ):
        return None
    heads = np.flatnonzero(~is_short[:-1] & (counts[1:] == length))[:_MOST_FAMILIES]
    if not len(heads):
        return None
    costs = np.median([_costs(table.cells[head : head + 3], counts[head : head + 3], pool) for head in heads], axis=0)
    places, cost = _cheapest(costs)
    if np.trace(costs) < 2 * cost + 1:  # as they stand, they fit about as well
        return None
    cells = table.cells.copy()
    cells[short] = 0
    cells[short[:, None], places] = table.cells[short, :length]
    return replace(table, cells=cells, moved=(cells != table.cells) & (pool.kind[cells] != BLANK))


def _costs(cells: Array, counts: Array, pool: Pool) -> Array:
    """Cell of a short row × column: how far the series that the cell begins is from the full row's figure."""
    length = counts[1]
    head, second = pool.value[cells[0]], pool.value[cells[1, :length]]
    third = pool.value[cells[2, :length]] if len(cells) > 2 and counts[2] == length else second
    expected = np.array([2 * second - third, second**2 / third, second * 1.0001])[:, :, None]
    misses = np.nan_to_num(np.abs(np.log(expected / head)), nan=2.0, posinf=2.0) + np.array([0, 0, 0.2])[:, None, None]
    is_number = pool.kind[cells[1, :length], None] == NUMBER, pool.kind[cells[0]] == NUMBER
    return np.where(is_number[0] != is_number[1], _MISFIT, np.where(is_number[0], np.minimum(misses.min(axis=0), 2), 0))


def _cheapest(costs: Array) -> tuple[list[int], float]:
    """The columns, in order, that cost least in all."""
    totals = costs.copy()
    for cell in range(1, len(costs)):
        totals[cell] += np.r_[np.inf, np.minimum.accumulate(totals[cell - 1])[:-1]]
    places = [int(np.argmin(totals[-1]))]
    for cell in range(len(costs) - 2, -1, -1):
        places.insert(0, int(np.argmin(totals[cell, : places[0]])))
    return places, float(totals[-1].min())
