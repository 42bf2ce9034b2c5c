"""Gives a catalog's rows their terms of trade, and reports what could not be read."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from selector.core.errors import RequestError
from selector.core.finding_codes import Code
from selector.core.findings import Finding
from selector.core.language.words import quoted
from selector.sheets.apply import values
from selector.sheets.apply.columns import figures_of
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import BLANK, NUMBER, Array, is_set, only, translate
from selector.sheets.context import Context
from selector.sheets.options import ReadOptions, is_a_term
from selector.sheets.plan.model import PlannedColumn
from selector.sheets.table import Table
from selector.sheets.trade import catalog_prices, term_cells, trade_columns
from selector.sheets.trade.trade_columns import TradeColumn
from selector.sheets.wording.header_text import ATTRIBUTE_PREFIX
from selector.sheets.wording.vocabulary import Rank


def planned(table: Table, lines: dict[int, PlannedColumn], options: ReadOptions) -> dict[int, PlannedColumn]:
    """The lines of the plan for the terms of trade. `lines` are those of all columns so far, by their places."""
    chosen = {at: choice for at, column in lines.items() if (choice := options.chosen_for(column))}
    is_free = (
        at for at, one in lines.items() if not one.is_read and not (one.header or "").startswith(ATTRIBUTE_PREFIX)
    )
    roles = {at: choice.meaning for at, choice in chosen.items() if is_a_term(choice)}
    price_at = next((at for at, column in lines.items() if column.field == trade_columns.PRICE), None)
    found = {}
    for column in trade_columns.columns_of(table, [at for at in is_free if at not in chosen], roles, price_at):
        least = str(column.least) if column.least_at is None else f"#{column.least_at + 1}"
        if column.at != price_at or least != "1":
            line = lines[column.at].read_as(column.role)
            evidence = Rank.OPTION.how if column.is_chosen else Rank.EXACT.how
            found[column.at] = replace(
                line, least=least if column.role == trade_columns.PRICE else "", evidence=evidence
            )
    return found


def _column(line: PlannedColumn, table: Table) -> TradeColumn:
    column = TradeColumn(line.at, table.headers[line.at], line.field)
    if line.least.startswith("#"):
        if int(line.least[1:]) > len(table.headers):
            raise RequestError("profile", f"column {quoted(line.key)}: there is no column {line.least}")
        return column._replace(least_at=int(line.least[1:]) - 1)
    return column._replace(least=int(line.least or 1))


def add(rows: Rows, table: Table, lines: Sequence[PlannedColumn], marks: dict[int, int], context: Context) -> None:
    """`marks` are the decimal marks of the table's other figures."""
    if "price_breaks" not in rows.kind.fields:
        return
    pool, main = rows.pool, rows.layouts[0].get("price")
    terms = (line for line in lines if is_a_term(line) or (main and line.at == main.at))
    in_order = sorted(terms, key=lambda line: (line.field != "price_breaks", is_a_term(line)))  # the first price counts
    columns = [_column(line, table) for line in in_order]
    priced = [one for one in columns if one.role in (trade_columns.PRICE, "price_breaks")]
    if main and len(priced) == 1 and np.isin(pool.kind[table.cells[:, main.at]], (BLANK, NUMBER)).all():
        columns.remove(priced[0])  # plain prices have been read with the other figures, which is much quicker
    read = term_cells.Read()
    if columns:
        figures = {one.at: one.header for one in priced} | figures_of(list(rows.layouts[0].values()))
        marks = values.marks_for(table, figures, pool, context.book.source, context.options.decimal) | marks
        read = term_cells.read(table, columns, pool, marks)
    for name, cells in read.fields.items():
        rows.values[name] = np.where(rows.has(name), rows[name], cells)
    if priced:
        catalog_prices.find_basis(rows, table, (main or priced[0]).header)
    if read.stock_in_packs is not None:
        sizes = np.where(read.stock_in_packs, term_cells.pack_size(rows["pack_quantity"]), 1)
        rows.values["in_stock"] = rows["in_stock"] * sizes
    _drop_from_attributes(rows, table, columns)
    if read.breaks is not None:
        rows.values["printed_breaks"] = read.breaks
        _forgive_main(rows, is_set(read.breaks) & ~rows.has("price"))
    for problem in (*read.problems, *read.refused):
        if problem.rows.any() and not (main and problem.column.at == main.at):
            _report(rows, table, problem)


def _report(rows: Rows, table: Table, problem: term_cells.Problem) -> None:
    column, count, first = problem.column, int(problem.rows.sum()), int(np.argmax(problem.rows))
    texts = rows.pool.text[table.cells[:, column.at]]
    rows.attributes[f"{column.header} as printed"] = only(problem.rows, texts)
    others = f" {count:,} cells of this column cannot be read." if count > 1 else ""
    rows.findings.append(
        Finding(
            Code.UNREADABLE_VALUE,
            "warning",
            problem.says(first) + others,
            line=int(rows.line[first]),
            column=column.header,
            part_number=rows["part_number"][first],
            raw=texts[first],
            sheet=rows.sheet[first] or None,
            field=column.role,
            column_number=column.at + 1,
            count=count,
        )
    )


def _forgive_main(rows: Rows, has_breaks: Array) -> None:
    """A price cell that holds breaks is no number, and no fault either."""
    if "unread:price" in rows.values and has_breaks.any():
        texts = set(rows["unread:price"][has_breaks & translate(rows["unread:price"], _has_digit, bool)])
        rows.findings = [one for one in rows.findings if not (one.field == "price" and one.raw in texts)]
        rows.values["unread:price"] = only(~has_breaks, rows["unread:price"])


def _has_digit(text: str | None) -> bool:
    return any(map(str.isdigit, text or ""))


def _drop_from_attributes(rows: Rows, table: Table, columns: list[TradeColumn]) -> None:
    """A price group stays under the vendor's header too."""
    for column in columns:
        for at in (column.at, column.least_at):
            if at is not None and (column.role != "price_group" or column.header == column.role):
                rows.attributes.pop(table.headers[at], None)
