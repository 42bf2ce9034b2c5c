"""The values that a sheet prints once for a family of parts."""

import numpy as np

from selector.sheets.apply import legends
from selector.sheets.apply.rows import Column
from selector.sheets.cells import BLANK, DITTO, Array, Pool
from selector.sheets.table import Table

MOST_FILLED = 0.8  # of the rows, in a column that is printed once for a family
_AT_HEADS = 0.9  # of such a column's cells stand in rows that open a family


def printed_once(table: Table, columns: list[Column], pool: Pool) -> set[str]:
    """A column is a family's if it is often blank, and is filled where a size or a material is."""
    filled = {column.field: pool.kind[table.cells[:, column.at]] != BLANK for column in columns}
    sparse = [
        column
        for column in columns
        if 0 < filled[column.field].mean() <= MOST_FILLED and not legends.ticked_words(column.header, column.spec)
    ]

    def has_another_diameter(name: str) -> bool:
        """A row that gives another coil diameter instead takes none from above."""
        diameters = [column.field for column in columns if column.spec.printed.is_coil_diameter]
        others = (filled[other] for other in diameters if other != name)
        return name in diameters and any(has[~filled[name]].mean() > 0.5 for has in others)

    leads = [
        column.field
        for column in sparse
        if _may_open(column, columns) and filled[column.field][0] and not has_another_diameter(column.field)
    ]
    if not leads:
        return set()
    heads = np.logical_or.reduce([filled[name] for name in leads])
    shared = (column.field for column in sparse if not column.spec.printed.is_never_inherited)
    return {*leads, *(name for name in shared if heads[filled[name]].mean() >= _AT_HEADS)}


def sources(table: Table, columns: list[Column], pool: Pool) -> dict[str, Array]:
    """For each column that fills down or has ditto marks: the row on which each row's value stands.

    A row that opens a family takes nothing from the family above, so a value that it lost stays missing.
    """
    rows = np.arange(len(table.lines))
    kinds = {column.field: pool.kind[table.cells[:, column.at]] for column in columns}
    leads = [c.field for c in columns if c.fills_down and _may_open(c, columns) and kinds[c.field][0] != BLANK]
    heads, opened = np.zeros((2, len(rows)), bool)
    for name in leads:
        heads |= kinds[name] != BLANK
    found = {}
    for column in columns:
        name, is_word = column.field, column.spec.printed.carries_on
        ditto = kinds[name] == DITTO
        if column.fills_down:
            has = kinds[name] != BLANK
            opens = has if is_word else opened if name in leads else heads
            found[name] = np.maximum.accumulate(np.where((has | opens) & ~ditto, rows, 0))
            if name in leads and not is_word:
                opened = opened | (has & ~ditto)
        elif ditto.any():
            found[name] = np.maximum.accumulate(np.where(ditto, 0, rows))
    return found


def _may_open(column: Column, columns: list[Column]) -> bool:
    has_diameter = any(other.spec.printed.is_coil_diameter for other in columns)
    return column.spec.printed.opens_family or (column.spec.printed.is_guide and not has_diameter)
