"""Puts the cells of slid rows back into their columns, and finds the rows that are cut off.

Sound rows show which columns a row fills and which of those hold text. A slid row's cells, in order, must fit one of
those patterns: whole, cut short, or lacking one cell. Where several placings fit, the physics chooses.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from selector.sheets.apply.rows import Column, may_hold_words
from selector.sheets.cells import BLANK, NUMBER, TEXT, Array, Pool
from selector.sheets.table import Table

_MOST_SUSPECTS = 20_000


class Repair(NamedTuple):
    table: Table
    cut: Array  # by row


def _column_kinds(kinds: Array, columns: list[Column]) -> Array:
    """NUMBER for the columns that must hold numbers, and BLANK for the rest."""
    wanted = np.full(kinds.shape[1], BLANK, np.int8)
    figures = [column for column in columns if column.spec.dimension and not may_hold_words(column.spec)]
    wanted[[c.at for column in figures for c in (column, column.twin) if c]] = NUMBER
    return wanted


def sound_rows(kinds: Array, columns: list[Column]) -> Array:
    """The rows that have no text among their numbers, and end where such rows usually do."""
    sound: Array = ~((kinds == TEXT) & (_column_kinds(kinds, columns) == NUMBER)).any(axis=1)
    filled = kinds != BLANK
    key = next((column.at for column in columns if column.field == "part_number"), None)
    if key is not None and filled[sound, key].any():
        sound &= filled[:, key]
    if sound.any():
        last = kinds.shape[1] - filled[:, ::-1].argmax(axis=1)
        sound &= last == np.bincount(last[sound]).argmax()
    return sound


def repair(table: Table, columns: list[Column], pool: Pool, agreement: Callable[[Table], Array]) -> Repair:
    """`agreement` scores each row of a table by the formulas that it satisfies."""
    kinds = pool.kind[table.cells]
    sound = sound_rows(kinds, columns)
    cut = np.zeros(len(kinds), bool)
    suspects = np.flatnonzero(~sound)[:_MOST_SUSPECTS]
    if not (len(suspects) and sound.any() and columns):
        return Repair(table, cut)
    sample = kinds[sound][:5000]
    shapes, counts = np.unique(sample != BLANK, axis=0, return_counts=True)
    patterns = [np.flatnonzero(shape) for shape in shapes[np.argsort(-counts)[:6]]]
    wanted = _column_kinds(kinds, columns)
    for kind in (TEXT, NUMBER):
        wanted[(sample == kind).sum(axis=0) > 0.95 * np.maximum(1, (sample != BLANK).sum(axis=0))] = kind
    # 1.4310 is a name, and so may a part number be a number. After the figures, though, it marks the row's end.
    first_figure = np.argmax(_column_kinds(kinds, columns) == NUMBER)
    wanted[[c.at for c in columns if c.field == "material" or (c.field == "part_number" and c.at < first_figure)]] = (
        BLANK
    )

    trials: list[tuple[int, Array, bool, float]] = []  # row, its cells' columns, whether cut, cost
    for row in suspects:
        places = np.flatnonzero(kinds[row] != BLANK)
        options = {tuple(at): (at, short, cost) for at, short, cost in _placings(kinds[row, places], patterns, wanted)}
        misfits = int(((wanted[places] != BLANK) & (wanted[places] != kinds[row, places])).sum())
        _, short, _ = options.pop(tuple(places), (places, False, 0))
        if options:
            trials += [(row, places, short, 3.0 * misfits - 0.5), *((row, *option) for option in options.values())]
        cut[row] = short
    if not trials:
        return Repair(table, cut & _lost_much(kinds, columns))

    rows = np.array([trial[0] for trial in trials])
    cells = np.zeros((len(trials), kinds.shape[1]), np.int32)
    for at, (row, places, _, _) in enumerate(trials):
        cells[at, places] = table.cells[row, kinds[row] != BLANK]
    costs = np.array([trial[3] for trial in trials])
    repaired = replace(table, cells=table.cells.copy())
    shared = np.flatnonzero(shapes.any(axis=0) & ~shapes[counts >= 0.2 * counts.sum()].all(axis=0))
    best = _best(rows, -np.abs(costs))  # a first guess: the whole pattern, where one fits
    for _ in range(3):  # a row is judged with its family's values, which a slid row above may hold
        repaired.cells[rows[best]] = cells[best]
        context = _with_family(repaired, rows, cells, shared, pool)
        best = _best(rows, agreement(context) - costs)
    repaired.cells[rows[best]] = cells[best]
    cut[rows[best]] = [trials[at][2] for at in best]
    moved = (repaired.cells != table.cells) & (pool.kind[repaired.cells] != BLANK)
    if table.moved is not None:
        moved |= table.moved
    return Repair(replace(repaired, moved=moved), cut & _lost_much(pool.kind[repaired.cells], columns))


def _lost_much(kinds: Array, columns: list[Column]) -> Array:
    """A row that only lacks its price or its last remark is not cut off."""
    last = kinds.shape[1] - (kinds != BLANK)[:, ::-1].argmax(axis=1)
    vital = np.array([c.at for c in columns if not c.spec.printed.is_trade])
    return np.asarray(len(vital) - np.searchsorted(np.sort(vital), last) >= 2)


def _placings(tokens: Array, patterns: list[Array], wanted: Array) -> Iterator[tuple[Array, bool, float]]:
    """Each way to lay the tokens on a pattern with text under text and numbers under numbers; the likeliest last."""
    size = len(tokens)
    options = [(np.delete(p, gap), False, 1.2) for p in patterns if len(p) == size + 1 for gap in range(size)]
    options += [(p[:size], True, 1.0) for p in patterns if len(p) > size >= 3]
    options += [(p, False, 0.0) for p in patterns if len(p) == size]
    return (option for option in options if ((wanted[option[0]] == tokens) | (wanted[option[0]] == BLANK)).all())


def _best(rows: Array, scores: Array) -> Array:
    order = np.lexsort((-scores, rows))
    return order[np.r_[True, np.diff(rows[order]) > 0]]


def _with_family(table: Table, rows: Array, cells: Array, shared: Array, pool: Pool) -> Table:
    """The trial rows, each with the shared values of the nearest row above that prints any."""
    trial = table.take(rows)
    trial.cells = cells.copy()
    if len(shared):
        opens = (pool.kind[table.cells[:, shared]] != BLANK).any(axis=1)
        heads = np.maximum.accumulate(np.where(opens, np.arange(len(opens)), 0))[np.maximum(rows - 1, 0)]
        follows = np.flatnonzero((pool.kind[cells[:, shared]] == BLANK).all(axis=1))
        trial.cells[np.ix_(follows, shared)] = table.cells[np.ix_(heads[follows], shared)]
    return trial
