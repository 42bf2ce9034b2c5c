"""Reshapes a shop's columns of attributes, in which each value stands beside its name."""

import re
from itertools import pairwise

import numpy as np

from selector.sheets.cells import BLANK, MAX_COLUMNS, Array, Grid, Pool
from selector.sheets.wording.vocabulary import Vocabulary

_NAME, VALUE = re.compile(r"(?i)(?<![a-z])(?:name|label|key)(?![a-z])"), re.compile(r"(?i)value(?:\(?s\)?)?|wert")
_HEADER_WITHIN = 10  # rows


def spread(grid: Grid, pool: Pool, vocabulary: Vocabulary) -> Grid | None:
    """Turn pairs such as "Attribute 1 name" and "Attribute 1 value" into a column for each name, at the end."""
    for top, codes in enumerate(grid.cells[:_HEADER_WITHIN]):
        pairs = [at for at, headers in enumerate(pairwise(pool.row(codes))) if _is_a_pair(*headers)]
        if len(pairs) > 1 and (columns := _by_name(grid.cells[top + 1 :], pairs, pool)):
            added = np.zeros((len(grid.cells), len(columns)), np.int32)
            added[top], added[top + 1 :] = pool.add(list(columns)), np.column_stack(list(columns.values()))
            cells = np.hstack([grid.cells, added])
            cells[top:, [*pairs, *(at + 1 for at in pairs)]] = 0
            return Grid(grid.name, cells, grid.lines)
    return None


def _is_a_pair(one: str, other: str) -> bool:
    is_so_named = _NAME.search(one) and VALUE.search(other)
    return bool(is_so_named) and _NAME.sub("", one).strip() == VALUE.sub("", other).strip()


def _by_name(cells: Array, pairs: list[int], pool: Pool) -> dict[str, Array]:
    """A name may be printed on a product's first row only. There is nothing if the names are too many."""
    columns: dict[str, Array] = {}
    for at in pairs:
        last_named = np.maximum.accumulate(np.where(pool.kind[cells[:, at]] != BLANK, np.arange(len(cells)), 0))
        names, has_value = cells[last_named, at], pool.kind[cells[:, at + 1]] != BLANK
        for code in np.unique(names[has_value]):
            if len(columns) >= MAX_COLUMNS - cells.shape[1]:
                return {}
            where = has_value & (names == code)
            columns.setdefault(pool.text[code], np.zeros(len(cells), np.int32))[where] = cells[where, at + 1]
    return columns
