"""Joins a separate list of prices and stock to a catalog's parts, by part number or by price group."""

import json
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from selector.core.catalog.parts import TERMS, Traded
from selector.core.catalog.privacy import is_confidential
from selector.core.errors import RequestError
from selector.core.figures import money
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity
from selector.core.language import words
from selector.core.language.words import quoted
from selector.core.messages import say
from selector.sheets import lists
from selector.sheets.apply import values
from selector.sheets.cells import BLANK, Array, Book, Pool, translate
from selector.sheets.options import ReadOptions
from selector.sheets.table import Section, Table
from selector.sheets.trade import basis, term_cells, trade_columns
from selector.sheets.trade.trade_columns import TradeColumn
from selector.sheets.wording import prices, terms

Entry = dict[str, Any]  # the fields that a list gives for one key. "breaks" are still as printed
_FLAGS = ("is_priced", "is_refused")  # whether any line of an entry has a price cell, and an impossible price
_OF_A_PRICE = ("breaks", "currency", "pack_quantity", "price_quantity")
_LISTED = 20  # faults of one column
_NAMED = 5  # keys in a message


class PriceList:
    def __init__(self, source: Any, label: str, reading: ReadOptions) -> None:
        self.label, self._known = label, lists.vocabulary()
        self.findings: list[Finding] = []
        self.by_part: dict[str, Entry] = {}
        self.by_group: dict[str, Entry] = {}
        self.fields: set[str] = set()  # those that it has columns for
        self._spelt: dict[str, str] = {}
        tables, pool, book = lists.tables(source, label, reading, self._known, self._is_header)
        for table in tables:
            if any(table.headers):
                self._read(table, pool, book, reading)
        if not (self.by_part or self.by_group):
            raise book.refuse(
                "no prices or stock found. Give a header row with a part number or a price group, and with columns "
                'such as "Price", "Price 50+" or "Stock". A cost is not taken for a price.'
            )

    def _is_header(self, headers: list[str]) -> bool:
        named = lists.named(headers, self._known)
        has_key = "part_number" in named or "group" in named or "price_group" in map(trade_columns.role_of, headers)
        return has_key and bool(self._columns(Table(headers, np.zeros(0), np.zeros(0), np.zeros(0), []), named)[1])

    @staticmethod
    def _columns(table: Table, named: dict[str, int]) -> tuple[int, list[trade_columns.TradeColumn]]:
        """The column of the keys, and those of the terms. A column of quantities makes each row one break."""
        group_at = named.get(
            "group",
            next((at for at, name in enumerate(table.headers) if trade_columns.role_of(name) == "price_group"), 0),
        )
        key_at = named.get("part_number", group_at)
        if trade_columns.role_of(table.headers[key_at]) == "price_group":
            key_at = group_at
        others = {key_at, *(named.get(name) for name in ("pack_quantity", "price_quantity", "currency"))}
        free = [at for at, header in enumerate(table.headers) if at not in others and not is_confidential(header)]
        columns = trade_columns.columns_of(table, free, {}, is_price_list=True)
        priced = [one for one in columns if one.role == trade_columns.PRICE]
        if (
            len(priced) == 1
            and priced[0].least_at is None
            and named.get("quantity") not in (None, *(one.at for one in columns))
        ):
            columns[columns.index(priced[0])] = priced[0]._replace(least_at=named["quantity"])
        return key_at, columns

    def _read(self, table: Table, pool: Pool, book: Book, reading: ReadOptions) -> None:
        named = lists.named(table.headers, self._known)
        key_at, columns = self._columns(table, named)
        priced = [one for one in columns if one.field == "price_breaks"]
        numeric = {one.at: one.header for one in priced if one.role == trade_columns.PRICE}
        marks = values.marks_for(table, numeric, pool, book.source, reading.decimal, book.dot_decimal)
        table = self._without_cut_line(table, book)
        read = term_cells.read(table, columns, pool, marks)
        self.fields |= {one.field for one in columns}
        self._tell_of_cells(table, read)
        fields = _entry_fields(table, columns, read, pool)
        with_prose = replace(table, sections=[Section("", [], [], _prose(book, pool))])
        bases = self._basis(with_prose, priced, named, read.fields.get("currency"), pool)
        fields |= {name: column.tolist() for name, column in bases.items()}
        free = [header for at, header in enumerate(table.headers) if at != named.get("price_quantity")]
        self._tell_of_the_choice(free, list(numeric.values()))
        is_by_part = (
            key_at == named.get("part_number") and trade_columns.role_of(table.headers[key_at]) != "price_group"
        )
        has_a_line_for_each_break = any(one.least_at == named.get("quantity", -1) for one in columns)
        entries, key = self.by_part if is_by_part else self.by_group, ""
        for row, code in enumerate(table.cells[:, key_at].tolist()):
            if pool.kind[code] != BLANK:
                key = words.part_key(pool.text[code])
                self._spelt[key] = pool.text[code]
            if key and (has_a_line_for_each_break or pool.kind[code] != BLANK):
                of_line = {name: column[row] for name, column in fields.items()}
                self._add(entries.setdefault(key, {}), of_line, book, int(table.lines[row]), key)

    def _tell_of_cells(self, table: Table, read: term_cells.Read) -> None:
        def messages(problems: list[term_cells.Problem]) -> Iterator[str]:
            for column, where, says in problems:
                for row in np.flatnonzero(where)[:_LISTED]:
                    yield f"{_place(table, row, column.header)}: {says(row)}"

        for message in messages(read.refused):
            self._report(Code.IMPOSSIBLE_VALUE, "error", f"{message} The part keeps its prices.")
        for message in messages(read.problems):
            self._report(Code.UNREADABLE_VALUE, "warning", message)

    def _basis(
        self, table: Table, priced: list[TradeColumn], named: dict[str, int], currencies: Array | None, pool: Pool
    ) -> dict[str, Array]:
        """What its prices are for."""
        texts = {at: pool.text[table.cells[:, at]] for at in range(len(table.headers))}
        fields = {name: np.full(len(table.lines), None if name == "currency" else np.nan) for name in basis.FIELDS}
        fields["currency"] = fields["currency"] if currencies is None else currencies
        for name in fields.keys() & named.keys():
            read = basis.currency_of if name == "currency" else _count
            fields[name] = translate(texts[named[name]], read, object if name == "currency" else float)
            if name == "currency" or not _is_unread(texts[named[name]], fields[name]).any():
                del texts[named[name]]  # or else it is read as a catalog's column of words is, such as "per 100"
        cells = [texts.pop(one.at) for one in priced]
        others = {table.headers[at]: column for at, column in texts.items() if at != named.get("part_number")}
        for note in basis.complete(fields, priced[0].header if priced else "", cells, others, table):
            self._report(note.code, note.severity, note.message, int(note.rows.sum()))
        if (at := named.get("price_quantity")) in texts:
            for row in np.flatnonzero(_is_unread(texts[at], fields["price_quantity"]))[:_LISTED]:
                cause = f"{quoted(texts[at][row])} does not say how many pieces the price is for. Write a number."
                self._report(Code.UNREADABLE_VALUE, "warning", f"{_place(table, row, table.headers[at])}: {cause}")
        return fields

    def _without_cut_line(self, table: Table, book: Book) -> Table:
        if book.cut_line is None or book.cut_line not in table.lines:
            return table
        message = f"the file ends in the middle of line {book.cut_line}, which is not used. Later lines may be lost."
        self._report(Code.FILE_TRUNCATED, "error", message)
        return table.take(np.flatnonzero(table.lines != book.cut_line))

    def tell_of_withheld(self, fields: set[str]) -> None:
        """`fields` are those that the stored catalog's visitors do not get."""
        if stale := sorted(fields & self.fields):
            cause = f"the catalog's {' and '.join(stale)} came from a confidential column, so visitors still get none."
            self._report(
                Code.COLUMN_PRIVATE, "warning", say("{} Import its sheet again, with this list as {--prices}.", cause)
            )

    def _tell_of_the_choice(self, headers: list[str], used: list[str]) -> None:
        if not used:
            for header in filter(prices.is_cost, headers):
                message = f"{quoted(header)} is no selling price, so the prices stay. If it is one, call it Price."
                self._report(Code.COLUMN_PRIVATE, "warning", message)
            return
        for header in (header for header in headers if header not in used and prices.is_price(header)):
            is_as_likely = prices.price_priority(header)[0] == prices.price_priority(used[0])[0]
            message = f"the price is that of {quoted(used[0])}, not {quoted(header)}. Remove a column to change that."
            self._report(Code.COLUMN_UNUSED, "warning" if is_as_likely else "info", message)

    def _add(self, entry: Entry, more: Entry, book: Book, line: int, key: str) -> None:
        breaks = {one.least: one for one in entry.get("breaks") or ()}
        for one in more.get("breaks") or ():
            is_other_currency = more["currency"] and entry.get("currency") not in (None, more["currency"])
            if breaks.setdefault(one.least, one) != one or is_other_currency:
                raise book.refuse(
                    f"{quoted(self._spelt[key])} has been priced otherwise already. Keep one of the prices.", line
                )
        flags = {name: more[name] or entry.get(name) for name in _FLAGS if name in more}
        for name, value in (more | flags).items():
            if name not in entry or (value is not None and value == value):
                entry[name] = value
        if "breaks" in more:
            entry["breaks"] = tuple(sorted(breaks.values()))

    def _report(self, code: Code, severity: Severity, message: str, count: int = 1) -> None:
        self.findings.append(Finding(code, severity, say("{}: {}", self.label, message), count=count))

    def join(
        self, parts: dict[str, Array], attributes: dict[str, Array] | None = None, withheld: Collection[str] = ()
    ) -> list[Finding]:
        """Change the columns in place. A part's own entry goes before its group's, and a part with neither stays.

        `attributes` are a sheet's other columns. Stored parts have theirs among their own columns.
        The fields that were `withheld` from visitors are forgotten first.
        """
        least_orders = {
            header: cells for header, cells in (attributes or {}).items() if term_cells.is_least_order(header)
        }
        size = len(parts["part_key"])
        for name in ("price", "currency", "pack_quantity", "price_quantity", *TERMS):
            unknown = np.full(size, np.nan if getattr(Traded, name).dimension else None)
            parts[name] = unknown if name in withheld else np.array(parts.get(name, unknown))
        used, missed, repriced = set(), [], _Repriced()
        for row, key in enumerate(parts["part_key"].tolist()):
            group, entry = self._entry_for(parts, row, key)
            used |= {key, group}
            if key not in self.by_part and group not in self.by_group:
                missed.append(parts["part_number"][row])
            _set_terms(parts, row, entry)
            if "breaks" in entry:
                entry.setdefault("least_order", {header: cells[row] for header, cells in least_orders.items()})
                repriced.set_price(parts, row, entry)
        if len(missed) == size:
            first = quoted(next(iter(self._spelt.values())))
            cause = f"{self.label} names none of the catalog's part numbers or price groups. It begins with {first}"
            raise RequestError("prices", cause)
        unused = [self._spelt[key] for key in (*self.by_part, *self.by_group) if key not in used]
        self._tell(Code.PRICE_MISSING, "warning", missed, "these parts are not listed, and keep what they had")
        self._tell(Code.PRICE_UNUSED, "info", unused, "these entries belong to no part")
        self._tell(
            Code.PRICE_LOST, "warning", repriced.lost, "these parts lose a price or a quantity break that they had"
        )
        self._tell(
            Code.CORRECTION_STALE, "warning", repriced.overruled, "its prices replace the corrected ones of these parts"
        )
        self._tell(Code.PRICE_RISES, "warning", repriced.rising, "a larger quantity has a higher price for each piece")
        for message in filter(None, repriced.assumed):
            self._report(Code.PRICE_PER_PACK, "warning", message, repriced.assumed[message])
        return self.findings

    def _entry_for(self, parts: dict[str, Array], row: int, key: str) -> tuple[str, Entry]:
        """A part's price group, and the entry of that group with the part's laid over it."""
        of_part = _usable(self.by_part.get(key, {}))
        group = words.part_key(of_part.get("price_group") or _group_of(parts, row) or "") if self.by_group else ""
        of_group = _usable(self.by_group.get(group, {}))
        return group, of_group | {name: value for name, value in of_part.items() if name not in of_group or value}

    def _tell(self, code: Code, severity: Severity, names: list[str], what: str) -> None:
        if names:
            more = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
            self._report(code, severity, f"{what}: {', '.join(sorted(names)[:_NAMED])}{more}.", len(names))


class _Repriced:
    """Gives parts their new prices, and keeps the numbers of those that the keeper should hear of."""

    def __init__(self) -> None:
        self.lost: list[str] = []
        self.overruled: list[str] = []
        self.rising: list[str] = []
        self.assumed: Counter[str] = Counter()

    def set_price(self, parts: dict[str, Array], row: int, entry: Entry) -> None:
        breaks, assumption = _price(parts, row, entry)
        number, price = parts["part_number"][row], breaks[0][1] if breaks else np.nan
        if _loses_a_price(parts, row, breaks):
            self.lost.append(number)
        if _ends_a_correction(parts, row, price):
            self.overruled.append(number)
        if basis.rises(breaks):
            self.rising.append(number)
        self.assumed[assumption] += 1
        parts["price"][row] = price
        parts["price_breaks"][row] = basis.text_of(breaks) if breaks else None


def _entry_fields(table: Table, columns: list[TradeColumn], read: term_cells.Read, pool: Pool) -> dict[str, list[Any]]:
    """The keys of an `Entry`, each with its value in every line."""
    fields = {name: column.tolist() for name, column in read.fields.items()}
    if read.breaks is not None:
        price_cells = table.cells[:, [one.at for one in columns if one.field == "price_breaks"]]
        fields["breaks"] = read.breaks.tolist()
        fields["is_priced"] = (pool.kind[price_cells] != BLANK).any(axis=1).tolist()
        fields["is_refused"] = np.any([where for _, where, _ in read.refused], axis=0).tolist()
    if read.stock_in_packs is not None:
        fields["stock_in_packs"] = read.stock_in_packs.tolist()
    for at, header in enumerate(table.headers):
        if term_cells.is_least_order(header) and all(at != one.least_at for one in columns):
            fields["least_order"] = [{header: text} for text in pool.text[table.cells[:, at]]]
    return fields


def _set_terms(parts: dict[str, Array], row: int, entry: Entry) -> None:
    """All but the price. What a price is for stays, unless the list states it."""
    for name in entry.keys() - {"breaks", "stock_in_packs", "least_order", *_FLAGS}:
        is_stated = entry[name] and entry[name] == entry[name]
        if is_stated or name not in _OF_A_PRICE:
            parts[name][row] = entry[name]
    if entry.get("stock_in_packs"):
        parts["in_stock"][row] *= term_cells.pack_size(parts["pack_quantity"][row])


def _usable(entry: Entry) -> Entry:
    """Empty price cells change no price, and neither does a line with a price that cannot be."""
    if "breaks" not in entry or (entry["is_priced"] and not entry["is_refused"]):
        return entry
    return {name: value for name, value in entry.items() if name not in _OF_A_PRICE}


def _ends_a_correction(parts: dict[str, Array], row: int, price: float) -> bool:
    """If so, the part's origins no longer say that its price is corrected."""
    if "corrected" not in parts["origin"][row] or np.isclose(parts["price"][row], price):
        return False
    origins = json.loads(parts["origin"][row])
    if was_corrected := origins.get("price") == "corrected":
        parts["origin"][row] = json.dumps({name: how for name, how in origins.items() if name != "price"})
    return bool(was_corrected)


def _loses_a_price(parts: dict[str, Array], row: int, breaks: money.Breaks) -> bool:
    stored = parts["price_breaks"][row]
    before = money.breaks_of(stored) if stored else ((1, parts["price"][row]),)
    had, has = ([least for least, price in of_order if price == price] for of_order in (before, breaks))
    return bool(had) and (not has or not set(had[1:]) <= set(has))


def _prose(book: Book, pool: Pool) -> list[str]:
    """The lines that have one cell alone, as titles and notes do."""
    lone = (grid.cells[(pool.kind[grid.cells] != BLANK).sum(axis=1) == 1][:20] for grid in book.grids)
    return ["".join(pool.row(codes)) for rows in lone for codes in rows]


def _price(parts: dict[str, Array], row: int, entry: Entry) -> tuple[money.Breaks, str]:
    """A row's new breaks, and what they assume. Unless the list says, a price is for as many as the catalog's was."""
    printed, pack, pieces = entry["breaks"], parts["pack_quantity"][row], parts["price_quantity"][row]
    cells = entry.get("least_order") or (parts["attributes"][row] if "attributes" in parts else None) or {}
    is_inherited = not entry.get("price_quantity", 0) > 0
    is_stated = all(one.pieces or one.counts_packs for one in printed)
    pieces = np.nan if is_inherited and is_stated else pieces
    breaks = basis.per_piece(printed, pack, pieces, term_cells.least_order(cells, pack))
    if is_inherited and pieces > 1:
        return (
            breaks,
            f"The price is taken to be for {pieces:,.0f} pieces, as in the catalog. If not, say so in its header.",
        )
    return breaks, basis.assumption(printed, pack, pieces)


def _count(text: str) -> float | None:
    if text and prices.pieces(f"per {text}") == 1:  # such as "each" or "pc"
        return 1.0
    return count if text and isinstance(count := terms.stock(text), float) and count else None


def _place(table: Table, row: int, header: str) -> str:
    return f"line {table.lines[row]}, {quoted(header)}"


def _is_unread(texts: Array, counts: Array) -> Array:
    return translate(texts, term_cells.is_filled, bool) & np.isnan(counts)


def _group_of(parts: dict[str, Array], row: int) -> str | None:
    """An earlier release kept the group among the attributes."""
    attributes = (parts["attributes"][row] if "attributes" in parts else None) or {}
    earlier = (text for header, text in attributes.items() if _is_group(header))
    return str(group) if (group := parts["price_group"][row] or next(earlier, None)) else None


@cache
def _is_group(header: str) -> bool:
    return trade_columns.role_of(header) == "price_group"
