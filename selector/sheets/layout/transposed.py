"""Turns a grid that has a part in each column, as a data sheet or a comparison has."""

import numpy as np

from selector.sheets.cells import BLANK, MAX_COLUMNS, NUMBER, TEXT, Array, Grid, Pool
from selector.sheets.wording.vocabulary import Rank, Vocabulary

_LEAST_LABELS = 3
_MOST_ROWS = 5_000
_LOOKED_AT = 30  # rows


def proposed(grid: Grid, pool: Pool, vocabulary: Vocabulary) -> Grid | None:
    """The turned grid, if its first column names several fields."""
    if not _LEAST_LABELS < len(grid.lines) <= _MOST_ROWS:
        return None
    kinds = pool.kind[grid.cells]
    is_listed, first = _listed(kinds)
    labelled = (kinds[:, first] == TEXT) & (kinds[:, first + 1 :] == NUMBER).any(axis=1)
    labels = pool.row(grid.cells[labelled, first][:_LOOKED_AT])
    named = vocabulary.recognised([label for label in labels if vocabulary.worth(label) >= Rank.MAYBE.weight])
    has_labels = named >= _LEAST_LABELS and labelled.sum() >= is_listed.sum() / 4
    return turned(grid, pool, vocabulary) if has_labels else None


def _listed(kinds: Array) -> tuple[Array, int]:
    """The rows that are no titles, and the first column that they fill."""
    is_listed = (kinds != BLANK).sum(axis=1) > 1
    return is_listed, int(np.argmax((kinds[is_listed] != BLANK).any(axis=0)))


def turned(grid: Grid, pool: Pool, vocabulary: Vocabulary) -> Grid | None:
    """The grid with a part in each row."""
    is_listed, first = _listed(pool.kind[grid.cells])
    if not is_listed.any():
        return None
    blocks = _blocks(grid.cells[is_listed, first:])
    width = max(len(block) for block in blocks)
    if width > MAX_COLUMNS:
        return None
    titles = grid.cells[~is_listed].max(axis=1, keepdims=True)
    pieces = [titles, *(block.T for block in blocks)]
    cells = np.concatenate([np.pad(piece, ((0, 0), (0, width - piece.shape[1]))) for piece in pieces])
    # The titles come before line 1, so that a line is the number of its column.
    return Grid(grid.name, cells, np.arange(len(cells), dtype=np.int32) + first + 1 - len(titles))


def _blocks(cells: Array) -> list[Array]:
    """A long series is printed in blocks, each of which repeats the labels."""
    return np.split(cells, np.flatnonzero(cells[1:, 0] == cells[0, 0]) + 1) if cells[0, 0] else [cells]
