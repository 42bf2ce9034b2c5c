"""Applies a table's plan. Nothing is guessed here: each column is what the plan says."""

from dataclasses import replace
from typing import NamedTuple

from selector.core.declaring.kind import Kind
from selector.sheets.apply import columns, given, legends, parts, realign, values
from selector.sheets.apply.rows import Column, Rows
from selector.sheets.cells import Array, any_of
from selector.sheets.context import Context
from selector.sheets.plan.model import FROM_TITLES, SKIP, PartPlan, PlannedColumn, TablePlan
from selector.sheets.table import Table
from selector.sheets.trade import trade_terms


class Listing(NamedTuple):
    """A table with one part in each row, and the lines of the plan that hold for it."""

    kind: Kind
    table: Table
    planned: tuple[PlannedColumn, ...]
    values: dict[str, str]
    loads_for: str | None = None


def listings_of(table: Table, plan: TablePlan, context: Context) -> list[Listing]:
    """One for each of the parts that a row lists."""
    kind, shared = context.kinds[plan.kind or ""], plan.columns or ()
    if skipped := {column.at for column in shared if column.field == SKIP}:
        table = table.without_columns(skipped)
    found = []
    for part in plan.parts or [PartPlan()]:
        unshared = {column.at for column in part.columns}
        planned = (*(column for column in shared if column.at not in unshared), *part.columns)
        others = {column.at for column in plan.all_columns()} - {column.at for column in planned}
        others |= {column.at for column in part.columns if column.field == SKIP}
        numbers = {column.at for column in part.columns if column.field == "part_number"}
        rows = parts.of_one(table, numbers or unshared - others, others, context.pool) if plan.parts else table
        read = (column for column in planned if column.field != SKIP)
        in_order = tuple(sorted(read, key=lambda column: column.at))
        found.append(Listing(kind, rows, in_order, plan.values | part.values, part.loads_for))
    return [listing for listing in found if len(listing.table.lines)]


def rows_of(listing: Listing, context: Context) -> Rows:
    return typed(*prepared(listing, context), context)


def prepared(listing: Listing, context: Context) -> tuple[Listing, Array]:
    """With every cell in its column, the plan's values included; and the rows that are cut off."""
    repair = repaired(listing, context)
    return with_values(listing._replace(table=repair.table), context), repair.cut


def typed(listing: Listing, cut: Array, context: Context) -> Rows:
    read_columns = columns.of_plan(listing.planned, listing.table, listing.kind)
    marks = decimal_marks(listing.table, read_columns, context)
    rows = values.read(listing.kind, listing.table, read_columns, context.pool, marks)
    rows.marks["cut"] = cut
    if listing.table.moved is not None:
        rows.marks["slid"] = any_of(listing.table.moved, axis=1)
    _add_words(rows, listing, context)
    trade_terms.add(rows, listing.table, listing.planned, marks, context)
    parts.adapt_loads(
        rows, listing.values.get("material"), listing.loads_for, context.formulas_of(listing.kind).modulus
    )
    return rows


def repaired(listing: Listing, context: Context) -> realign.Repair:
    """The table with its slid rows put back. The formulas have to bear out each move, and each is reported."""
    printed = columns.of_plan(listing.planned, listing.table, listing.kind)

    def agreement(trial: Table) -> Array:
        whole = with_values(listing._replace(table=replace(trial, moved=None)), context)
        read_columns = columns.of_plan(whole.planned, whole.table, whole.kind)
        marks = decimal_marks(listing.table, printed, context)
        rows = values.read(whole.kind, whole.table, read_columns, context.pool, marks, inherit=False)
        _add_words(rows, whole, context)
        return context.formulas_of(whole.kind).agreement(rows, context.options)

    return realign.repair(listing.table, printed, context.pool, agreement)


def with_values(listing: Listing, context: Context) -> Listing:
    table, planned = given.added(listing.table, listing.planned, listing.values, listing.kind.printed, context.pool)
    return listing._replace(table=table, planned=planned)


def decimal_marks(table: Table, read_columns: list[Column], context: Context) -> dict[int, int]:
    book, figures = context.book, columns.figures_of(read_columns)
    return values.marks_for(table, figures, context.pool, book.source, context.options.decimal, book.dot_decimal)


def _add_words(rows: Rows, listing: Listing, context: Context) -> None:
    words = (*given.words_in(listing.values, listing.kind.printed).items(), *context.options.words.items())
    legends.apply(rows, listing.table, words, [name for name, text in listing.values.items() if text == FROM_TITLES])
