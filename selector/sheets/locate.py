"""Finds a book's tables, each with what the plan says of it. A table of which it says nothing has an empty plan."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from selector.core.errors import RequestError
from selector.core.finding_codes import Code
from selector.core.findings import Finding, lines_text
from selector.core.language.words import quoted
from selector.sheets import detect, editions
from selector.sheets.cells import Grid
from selector.sheets.context import Context
from selector.sheets.layout import finding, other_springs, placing, reshapers, row_roles, subjects
from selector.sheets.layout.reshapers import Shaped
from selector.sheets.plan.model import LAST, NO_KIND, OF_WORKSHEETS, TablePlan
from selector.sheets.table import Table

_QUOTED_LINES = 3


class Located(NamedTuple):
    table: Table
    plan: TablePlan


def tables(context: Context) -> list[Located]:
    """The book's grids are left in the shapes in which they were read."""
    book, plans = context.book, _followed(context)
    placed: list[Located] = []
    scanned: list[Shaped] = []
    for at, grid in enumerate(book.grids):
        of_grid = [plan for plan in plans if _is_for(plan, grid)]
        sheet = _shaped(grid, of_grid, context)
        book.grids[at] = sheet.grid
        _report_shape(sheet, grid, context)
        if any(plan.gives_lines for plan in of_grid):
            placed += _placed(sheet, [plan for plan in of_grid if plan.gives_lines], context)
        else:
            scanned.append(_without_skipped_lines(sheet, of_grid, context))
    sought = [plan for plan in plans if not plan.gives_lines]
    apart = {grid.name for grid in book.grids for plan in sought if plan.worksheet and _is_for(plan, grid)}
    found = finding.tables(scanned, context.pool, context.vocabulary, context.findings, apart)
    if not (found or placed):
        raise book.refuse(finding.why_none(book, context.pool, context.vocabulary))
    matched = editions.matched(subjects.split(found, context.pool, context.kinds), sought, context)
    return _of_coils([*placed, *(Located(*pair) for pair in matched)], context)


def _followed(context: Context) -> list[TablePlan]:
    plan, grids = context.options.plan, context.book.grids
    if plan.is_draft:
        message = 'The plan is a draft, and was not followed. Check it, and remove its line "draft = true".'
        context.report(Finding(Code.PLAN_UNUSED, "warning", message))
        return []
    for number, table in enumerate(plan.tables, 1):
        count = sum(_is_for(table, grid) for grid in grids)
        if (table.gives_lines or table.skip) and count != 1:
            names = ", ".join(quoted(grid.name) for grid in grids[:20])
            cause = "gives lines, so it needs a worksheet" if count else f"there is no {quoted(table.worksheet)}"
            raise RequestError("profile", f"table {number}: {cause}. The worksheets are {names}")
    return list(plan.tables)


def _is_for(plan: TablePlan, grid: Grid) -> bool:
    return editions.is_on(plan, grid.name)


def _shaped(grid: Grid, plans: list[TablePlan], context: Context) -> Shaped:
    """As the plan says, if it has a table there."""
    for plan in plans:
        if plan.reshape is None and plan.columns is None and not plan.gives_lines:
            continue
        sheet = reshapers.shaped(grid, plan.reshape or (), context.pool, context.vocabulary)
        if plan.gives_lines or plan.columns is None or _has_table(sheet, plan, context):
            return sheet
    return detect.best_shape(grid, context)


def _has_table(sheet: Shaped, plan: TablePlan, context: Context) -> bool:
    head = Grid(sheet.grid.name, sheet.grid.cells[:5_000], sheet.grid.lines[:5_000])
    found = finding.tables([Shaped(head, sheet.steps)], context.pool, context.vocabulary, [])
    return any(editions.likeness(table, plan, context) for table in found)


def _report_shape(sheet: Shaped, before: Grid, context: Context) -> None:
    name = before.name or None
    if "turn" in sheet.steps:
        message = "Each column is read as a part, so the lines in this report are columns."
        context.report(Finding(Code.PARTS_IN_COLUMNS, "info", message, sheet=name))
    if "gather" in sheet.steps:
        message = f"{OF_WORKSHEETS['gather'].capitalize()}, so a part's line in this report is its first one."
        context.report(Finding(Code.READ_FROM_TITLE, "info", message, sheet=name))
    if "descriptions" in sheet.steps:
        message = f"{OF_WORKSHEETS['descriptions'].capitalize()}, at the end of the table."
        context.report(Finding(Code.READ_FROM_TITLE, "info", message, sheet=name))


def _without_skipped_lines(sheet: Shaped, plans: list[TablePlan], context: Context) -> Shaped:
    """The lines are quoted, since another edition may have something else on them."""
    grid = sheet.grid
    is_skipped = np.zeros(len(grid.lines), bool)
    for plan in plans:
        is_skipped |= placing.within(plan.skip, grid.lines)
    if not is_skipped.any():
        return sheet
    rows = np.flatnonzero(is_skipped).tolist()
    texts = ", ".join(quoted(text, 30) for _, text in row_roles.as_text(grid, rows[:_QUOTED_LINES], context.pool))
    message = f"The plan skips {lines_text(grid.lines[rows].tolist())}: {texts}."
    context.report(Finding(Code.NOTE_SKIPPED, "info", message, int(grid.lines[rows[0]]), sheet=grid.name or None))
    return Shaped(Grid(grid.name, grid.cells[~is_skipped], grid.lines[~is_skipped]), sheet.steps)


def _placed(sheet: Shaped, plans: list[TablePlan], context: Context) -> Iterator[Located]:
    pool, vocabulary = context.pool, context.vocabulary
    starts = [min(first for first, _ in (*(plan.header or ()), *(plan.rows or ()), (LAST, 0))) for plan in plans]
    unread = row_roles.without_empty_rows(_without_skipped_lines(sheet, plans, context).grid, pool)
    lines = unread.lines[row_roles.of_figures(unread, pool, vocabulary)] if len(unread.lines) else unread.lines
    for plan, start in zip(plans, starts, strict=True):
        next_start = min((other for other in starts if other > start), default=LAST)
        table = placing.table_of(sheet, plan, next_start, pool, vocabulary)
        lines = np.setdiff1d(lines, [*table.lines, *table.sections[0].header_lines])
        yield Located(reshapers.reshaped(table, plan.reshape or (), pool, vocabulary), plan)
    what = "Figures that the plan neither takes nor skips, not read as parts"
    finding.report_skipped(context.findings, sheet.grid.name, lines.tolist(), Code.TABLE_SKIPPED, what)


def _of_coils(located: list[Located], context: Context) -> list[Located]:
    """Without the tables that the plan or the options leave out, and without springs that are no cylindrical coils."""
    kept, others, wanted = [], [], context.options.kind
    for table, plan in located:
        if plan.kind == NO_KIND:
            detect.report_left_out(table, "As the plan says, a table", "info", context)
            continue
        if wanted and plan.kind not in (None, wanted):
            if any(other.plan.kind in (None, wanted) for other in located):
                detect.report_left_out(table, f"A table of other parts than {wanted}", "info", context)
                continue
            message = f"The plan is for {plan.kind} parts, so its columns were not followed."
            context.report(Finding(Code.PLAN_UNUSED, "warning", message))
            plan = replace(plan, kind=wanted, columns=None, parts=(), values={})
        coils, types = (
            (table, [])
            if plan.is_cylindrical
            else other_springs.without(table, context.pool, context.kinds, context.findings)
        )
        kept += [Located(coils, plan)] if coils else []
        others += types
    if not kept and others:
        named = " and ".join(dict.fromkeys(others))
        raise context.book.refuse(
            f"lists {named}. The formulas here are for cylindrical coils only, so none can be selected."
        )
    if not kept:
        raise RequestError("profile", f'every table has kind = "{NO_KIND}". Give one its kind')
    return kept
