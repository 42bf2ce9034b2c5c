"""The ways to reshape a worksheet or a table. Each only proposes a shape: `detect.py` or a plan chooses."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from selector.sheets.cells import Grid, Pool
from selector.sheets.layout import compound, described, labelled, long_format, short_rows, transposed
from selector.sheets.table import Table
from selector.sheets.wording.vocabulary import Vocabulary

# Each gives nothing where it has nothing to propose. plan/model.py says what they do.
OF_WORKSHEETS: dict[str, Callable[[Grid, Pool, Vocabulary], Grid | None]] = {
    "gather": long_format.gathered,
    "pairs": labelled.spread,
    "descriptions": described.spread,
    "turn": transposed.proposed,
}
OF_TABLES: dict[str, Callable[[Table, Pool, Vocabulary], Table | None]] = {
    "short rows": short_rows.spread,
    "split": compound.split,
}
_WHEN_ASKED = OF_WORKSHEETS | {"turn": transposed.turned}


class Shaped(NamedTuple):
    """A worksheet, and the steps that gave it its shape."""

    grid: Grid
    steps: tuple[str, ...] = ()


def shaped(grid: Grid, steps: Iterable[str], pool: Pool, vocabulary: Vocabulary) -> Shaped:
    """By those of a plan's steps that are for worksheets."""
    found = Shaped(grid)
    for step in (step for step in steps if step in _WHEN_ASKED):
        if changed := _WHEN_ASKED[step](found.grid, pool, vocabulary):
            found = Shaped(changed, (*found.steps, step))
    return found


def proposed(table: Table, step: str, pool: Pool, vocabulary: Vocabulary) -> Table | None:
    changed = OF_TABLES[step](table, pool, vocabulary)
    return changed and replace(changed, steps=(*table.steps, step))


def reshaped(table: Table, steps: Iterable[str], pool: Pool, vocabulary: Vocabulary) -> Table:
    """By those of a plan's steps that are for tables."""
    for step in (step for step in steps if step in OF_TABLES):
        table = proposed(table, step, pool, vocabulary) or table
    return table
