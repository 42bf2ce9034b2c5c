"""Finds the values that a sheet prints once for a family of parts."""

import numpy as np

from selector.sheets.apply.rows import Column
from selector.sheets.cells import BLANK, DITTO, Array


def sources(kinds: Array, columns: list[Column]) -> dict[str, Array]:
    """For each field that is printed once: the row on which each row's value stands.

    A column is a family's if it is often blank and is filled where a size or material is. A row that opens a family
    takes nothing from the family above, so a value that it lost stays missing.
    """
    rows = np.arange(len(kinds))
    filled = {column.field: kinds[:, column.at] != BLANK for column in columns}
    has_diameter = any(name.endswith("dia_mm") for name in filled)
    openers = [
        c.field for c in columns if c.spec.printed.opens_family or (c.spec.printed.is_guide and not has_diameter)
    ]
    leads = [name for name in openers if filled[name][0] and filled[name].mean() <= 0.8]
    # A row that gives another coil diameter instead takes none from above.
    others = {
        name: [has for other, has in filled.items() if other != name and other.endswith("dia_mm")] for name in leads
    }
    leads = [
        name
        for name in leads
        if not name.endswith("dia_mm") or not any(has[~filled[name]].mean() > 0.5 for has in others[name])
    ]
    heads = np.logical_or.reduce([filled[name] for name in leads]) if leads else np.zeros(len(kinds), bool)
    opened = np.zeros(len(kinds), bool)
    result = {}
    for column in columns:
        name, has = column.field, filled[column.field]
        ditto = kinds[:, column.at] == DITTO
        follows = not column.spec.printed.is_own and has.any() and heads[has].mean() >= 0.9 and has.mean() <= 0.8
        if name in leads or follows:
            is_word = column.spec.printed.carries_on
            opens = has if is_word else opened if name in leads else heads
            result[name] = np.maximum.accumulate(np.where((has | opens) & ~ditto, rows, 0))
            if name in leads and not is_word:
                opened = opened | (has & ~ditto)
        elif ditto.any():
            result[name] = np.maximum.accumulate(np.where(ditto, 0, rows))
    return result
