"""Takes a table from the lines that a plan gives for it."""

import numpy as np

from selector.core.errors import RequestError
from selector.sheets.cells import BLANK, Array, Grid, Pool
from selector.sheets.layout import finding, header_rows, row_roles
from selector.sheets.layout.header_rows import Header
from selector.sheets.layout.reshapers import Shaped
from selector.sheets.plan.model import LAST, Spans, TablePlan
from selector.sheets.table import Section, Table
from selector.sheets.wording.vocabulary import Vocabulary


def within(spans: Spans | None, numbers: Array) -> Array:
    inside = np.zeros(len(numbers), bool)
    for first, last in spans or ():
        inside |= (numbers >= first) & (numbers <= last)
    return inside


def table_of(sheet: Shaped, plan: TablePlan, next_header: int, pool: Pool, vocabulary: Vocabulary) -> Table:
    """Without `rows`, it has the rows of figures from its header down to the line `next_header`."""
    grid = row_roles.without_empty_rows(sheet.grid, pool)
    if plan.only_columns is not None:
        is_taken = within(plan.only_columns, np.arange(1, grid.cells.shape[1] + 1))
        is_a_title = (pool.kind[grid.cells] != BLANK).sum(axis=1) == 1
        is_above = grid.lines < min((first for first, _ in (*(plan.header or ()), *(plan.rows or ()))), default=0)
        cells = np.where(is_taken | (is_a_title & is_above)[:, None], grid.cells, 0)
        grid = row_roles.without_empty_rows(Grid(grid.name, cells, grid.lines), pool)
    is_header = within(plan.header, grid.lines)
    if plan.header and not is_header.any():
        raise RequestError("profile", f"header: line {plan.header} is empty. Give the lines of the table's header")
    is_part = _rows(grid, plan, next_header, pool, vocabulary) & ~is_header & ~within(plan.skip, grid.lines)
    header = _header(grid, is_header, int(np.argmax(np.r_[is_part, True])), plan, pool, vocabulary)
    for row in header.rows:  # a header is repeated on every page
        is_part &= (grid.cells != grid.cells[row]).any(axis=1)
    if not is_part.any():
        raise RequestError("profile", f"rows: no parts stand on {_lines(plan)}. Give the lines that list them")
    runs: list[finding.Run] = []
    notes: list[str] = []
    before = 0
    for start, end in finding.stretches(is_part):
        above = [row for row in range(max(before, start - finding.MOST_ABOVE), start) if row not in header.rows]
        earlier = runs[-1].section.titles[: finding.MOST_TITLES] if runs else []
        titles = row_roles.as_text(grid, above, pool)[::-1] + earlier
        section = Section(grid.name, titles, [] if runs else grid.lines[header.rows].tolist(), notes)
        runs.append(finding.Run(header, section, grid.cells[start:end], grid.lines[start:end], sheet.steps))
        before = end
    after = np.flatnonzero((np.arange(len(is_part)) >= before) & (grid.lines < next_header))[: finding.MOST_NOTES]
    notes += [text for _, text in row_roles.as_text(grid, after.tolist(), pool)]
    return finding.table_of(runs, pool)


def _lines(plan: TablePlan) -> str:
    return f"the lines {plan.rows}" if plan.rows is not None else f"the lines under {plan.header}"


def _rows(grid: Grid, plan: TablePlan, next_header: int, pool: Pool, vocabulary: Vocabulary) -> Array:
    is_data = row_roles.of_figures(grid, pool, vocabulary) if len(grid.lines) else np.zeros(0, bool)
    if plan.rows is None:
        below = plan.header[-1][1] if plan.header else -LAST
        return np.asarray(is_data & (grid.lines > below) & (grid.lines < next_header))
    is_part = within(plan.rows, grid.lines)
    for row in np.flatnonzero(is_part & ~is_data):
        cells = pool.row(grid.cells[row])
        is_part[row] = not (row_roles.is_a_title(cells) or row_roles.is_total(cells))
    return is_part


def _header(grid: Grid, is_header: Array, first: int, plan: TablePlan, pool: Pool, vocabulary: Vocabulary) -> Header:
    if plan.header is None:
        above = range(max(0, first - header_rows.MOST_ROWS), first)
        return header_rows.among(grid, above, pool, vocabulary) or header_rows.NONE
    rows = np.flatnonzero(is_header).tolist()
    if len(rows) > header_rows.MOST_ROWS:
        raise RequestError("profile", f"header: {plan.header} are more than {header_rows.MOST_ROWS} lines. Give fewer")
    return header_rows.of_all(grid, rows, pool, vocabulary) if rows else header_rows.NONE
