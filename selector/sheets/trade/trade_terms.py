"""Gives a catalog's rows their terms of trade, and reports what could not be read."""

import re

import numpy as np

from selector.core.finding_codes import Code
from selector.core.findings import Finding
from selector.sheets.apply import values
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import BLANK, NUMBER, Array, Pool, is_set, only, translate
from selector.sheets.mapping.mapper import Mapping
from selector.sheets.options import ReadOptions
from selector.sheets.table import Table
from selector.sheets.trade import trade_columns, unit_prices
from selector.sheets.wording.header_text import ATTRIBUTE_PREFIX, has_word_of, tidy

_QUANTITY = re.compile(r"(?<![\d.])(?!20\d\d\b)(\d\d|\d\s*[-–+])")  # and not a year


def columns_of(table: Table, mapping: Mapping, options: ReadOptions) -> list[trade_columns.TradeColumn]:
    if "price_breaks" not in mapping.kind.fields:
        return []
    taken = {one.at for column in mapping.columns for one in (column, column.twin) if one}
    named = {
        at: name
        for at, header in enumerate(table.headers)
        for name in (tidy(header), f"#{at + 1}")
        if name in options.map
    }
    free = [
        at
        for at, header in enumerate(table.headers)
        if at not in (*taken, *named) and not header.startswith(ATTRIBUTE_PREFIX)
    ]
    chosen = {at: options.terms[name] for at, name in named.items() if name in options.terms}
    return trade_columns.columns_of(
        table, free, chosen, next((c.at for c in mapping.columns if c.field == "price"), None)
    )


def add(rows: Rows, table: Table, mapping: Mapping, pool: Pool, options: ReadOptions, source: str) -> None:
    columns, main = columns_of(table, mapping, options), rows.layouts[0].get("price")
    priced = [one for one in columns if one.role in (trade_columns.PRICE, "price_breaks")]
    _tell_of_unread_prices(
        rows, {table.headers[at] for one in columns for at in (one.at, one.least_at) if at is not None}
    )
    if main or priced:
        unit_prices.find_basis(rows, table, (main or priced[0]).header)
    if main and priced == [trade_columns.TradeColumn(main.at, main.header, trade_columns.PRICE)]:
        is_plain = np.isin(pool.kind[table.cells[:, main.at]], (BLANK, NUMBER)).all()
        columns = [one for one in columns if not (is_plain and one in priced)]
    if not columns:
        return
    numeric = {one.at: one.header for one in priced}
    marks = values.marks_for(
        table, numeric | {c.at: c.header for c in mapping.columns if c.spec.dimension}, pool, source, options.decimal
    )
    read = trade_columns.read(table, columns, pool, marks | mapping.marks)
    for name, own in read.fields.items():
        rows.values[name] = np.where(rows.has(name), rows[name], own)
    if read.stock_in_packs is not None:
        rows.values["in_stock"] = rows["in_stock"] * np.where(
            read.stock_in_packs, trade_columns.pack_size(rows["pack_quantity"]), 1
        )
    for column in columns:
        for at in (column.at, column.least_at):
            if at is not None and (column.role != "price_group" or column.header == column.role):
                rows.attributes.pop(table.headers[at], None)
    if read.breaks is not None:
        rows.values["printed_breaks"] = read.breaks
        _forgive_main(rows, is_set(read.breaks) & ~rows.has("price"))
    for column, where, says in (*read.problems, *read.refused):
        if where.any() and not (main and column.at == main.at):
            rows.attributes[f"{column.header} as printed"] = only(where, pool.text[table.cells[:, column.at]])
            first = int(np.argmax(where))
            rows.findings.append(
                Finding(
                    Code.UNREADABLE_VALUE,
                    "warning",
                    says(first) + f" {int(where.sum()):,} cells of this column cannot be read." * bool(where.sum() > 1),
                    line=int(rows.line[first]),
                    column=column.header,
                    part_number=rows["part_number"][first],
                    raw=pool.text[table.cells[first, column.at]],
                    sheet=rows.sheet[first] or None,
                    field=column.role,
                    column_number=column.at + 1,
                    count=int(where.sum()),
                )
            )


def _tell_of_unread_prices(rows: Rows, used: set[str]) -> None:
    """A break that is passed over would leave an order priced too high."""
    for header in rows.attributes:
        if header not in used and has_word_of("prices", header) and _QUANTITY.search(header):
            message = (
                f'It looks like a price break, but is not used. If it is one, add --map "{header}=price@QUANTITY".'
            )
            rows.findings.append(Finding(Code.COLUMN_UNUSED, "warning", message, column=header))


def _forgive_main(rows: Rows, has_breaks: Array) -> None:
    """A price cell that holds breaks is no number, and no fault either."""
    if "unread:price" in rows.values and has_breaks.any():
        texts = set(rows["unread:price"][has_breaks & translate(rows["unread:price"], _has_digit, bool)])
        rows.findings = [one for one in rows.findings if not (one.field == "price" and one.raw in texts)]
        rows.values["unread:price"] = only(~has_breaks, rows["unread:price"])


def _has_digit(text: str | None) -> bool:
    return any(map(str.isdigit, text or ""))
