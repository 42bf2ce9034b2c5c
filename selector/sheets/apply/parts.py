"""Takes a table apart where each of its rows lists several parts."""

from collections.abc import Collection

import numpy as np

from selector.core.catalog import materials
from selector.core.finding_codes import Code
from selector.sheets.apply.rows import ASSUMED, Rows
from selector.sheets.cells import BLANK, Pool, any_of
from selector.sheets.table import Table

_OFTEN_BLANK = 0.2  # of the rows, in a column that is printed once for a family


def of_one(table: Table, telling: Collection[int], others: Collection[int], pool: Pool) -> Table:
    """The rows that list one of the parts, without the other parts' columns. It is listed where a `telling` cell is.

    What a row that does not list it prints for its family moves down to the next row.
    """
    table = table.without_columns(others)
    is_blank = pool.kind[table.cells] == BLANK
    is_listed = any_of(~is_blank[:, sorted(telling)], axis=1) if telling else np.ones(len(is_blank), bool)
    once = np.flatnonzero(is_blank.mean(axis=0) >= _OFTEN_BLANK)
    for row in np.flatnonzero(~is_listed[:-1]):
        lacking = once[pool.kind[table.cells[row + 1, once]] == BLANK]
        table.cells[row + 1, lacking] = table.cells[row, lacking]
    return table.take(np.flatnonzero(is_listed))


def adapt_loads(rows: Rows, material: str | None, loads_for: str | None, modulus: str) -> None:
    """Where parts of two materials share their load figures, the other's are estimated."""
    wire, first = (materials.by_grade(name) or materials.find(name or "") for name in (material, loads_for))
    columns = [column for column in rows.layouts[0].values() if column.spec.printed.follows]
    if not (wire and first and columns):
        return
    everywhere = np.ones(len(rows), bool)
    for column in columns:
        name = column.field
        if column.spec.printed.follows == "modulus":
            rows.put(name, everywhere, rows[name] * getattr(wire, modulus) / getattr(first, modulus), ASSUMED)
        else:
            rows.values[name] = np.full(len(rows), np.nan)
            del rows.layouts[0][name], rows.raw[name], rows.half_step[name]
            rows.source.pop(name, None)
    message = (
        f"The loads are printed once, and were taken to be for {first.grade}. For the parts of {wire.grade}, "
        "the rate is scaled by the modulus and the rating is the standard's. Both are marked as assumed."
    )
    rows.remark(everywhere, Code.LOADS_ASSUMED, "warning", None, message)
