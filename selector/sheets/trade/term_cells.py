"""Reads the cells of the columns that hold terms of trade, for catalogs and price lists alike."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from selector.core.figures import money
from selector.core.language import words
from selector.core.language.words import quoted
from selector.sheets.apply import values
from selector.sheets.cells import BLANK, NUMBER, Array, Pool, is_set, only, translate
from selector.sheets.table import Table
from selector.sheets.trade.trade_columns import PRICE, TradeColumn, is_flag
from selector.sheets.wording import header_text, price_breaks, prices, terms


class PrintedBreak(NamedTuple):
    """From `least` pieces or packs on, the `price` of as many `pieces`. That is 0 where the sheet does not say."""

    least: int
    price: float  # NaN where it is on request
    pieces: int
    counts_packs: bool
    says_so_itself: bool = False  # its cell gives `pieces`, and not only its header


class Problem(NamedTuple):
    column: TradeColumn
    rows: Array
    says: Callable[[int], str]


@dataclass
class Read:
    """`breaks` has for each row None, or a tuple of `PrintedBreak`s."""

    fields: dict[str, Array] = field(default_factory=dict)
    breaks: Array | None = None
    stock_in_packs: Array | None = None
    problems: list[Problem] = field(default_factory=list)
    refused: list[Problem] = field(default_factory=list)  # prices of zero or less, and error cells


def read(table: Table, columns: list[TradeColumn], pool: Pool, marks: Mapping[int, int]) -> Read:
    found, priced = Read(), [one for one in columns if one.role in (PRICE, "price_breaks")]
    for column in columns:
        codes = table.cells[:, column.at]
        texts = only(pool.kind[codes] != BLANK, pool.text[codes])
        if column.role == "in_stock":
            _read_stock(found, column.header, texts)
        elif column.role == "lead_time_days":
            in_days = partial(terms.days, header=column.header)
            found.fields[column.role] = _each(found, column, texts, in_days).astype(float)
        elif column.role == "url":
            found.fields[column.role] = _each(found, column, texts, terms.link)
        elif column.role == "cross_references":
            found.fields[column.role] = _references(found.fields.get(column.role), texts)
        elif column not in priced:
            found.fields[column.role] = texts
    if priced:
        _read_prices(found, table, priced, pool, marks)
    return found


def _read_stock(found: Read, header: str, texts: Array) -> None:
    if is_flag(header):
        texts = translate(texts, lambda text: "yes" if text == "1" else text)
    said = translate(texts, lambda text: text and terms.stock(text))
    found.fields["in_stock"] = translate(said, lambda one: one if isinstance(one, float) else None, float)
    in_packs = translate(texts, partial(_is_in_packs, header), bool)
    found.stock_in_packs = in_packs if in_packs.any() else None
    found.fields.setdefault("availability", translate(said, lambda one: one if isinstance(one, str) else None))


def _references(earlier: Array | None, texts: Array) -> Array:
    """With those of the columns before."""
    if earlier is not None:
        texts = np.array([f"{first or ''};{more or ''}" for first, more in zip(earlier, texts, strict=True)], object)
    return translate(texts, lambda text: "; ".join(dict.fromkeys(terms.references(text or ""))) or None)


def _is_in_packs(header: str, text: str | None) -> bool:
    return prices.is_for_a_pack(header) or prices.is_for_a_pack(re.sub(r"\d", " ", text or ""))


@cache
def is_least_order(header: str) -> bool:
    return header_text.has_word_of("least_order", header) and not re.search(r"(?i)\d|value|wert", header)


def is_filled(text: str) -> bool:
    """A dash or a slash stands for an empty cell."""
    return bool(text.strip("-–—/ "))


def is_minor_unit(header: str) -> bool:
    """Whether the column says in which place of the currency the prices count, as a shop's export in cents does."""
    return "minor unit" in words.plain(header)


def minor_units(text: str | None) -> int:
    return int(10 ** int(text)) if text in ("1", "2", "3") else 1


def least_order(cells: Mapping[str, str | None], pack: float) -> int:
    """The fewest pieces that can be ordered, by a row's cells under their headers."""
    for header, text in cells.items():
        if text and is_least_order(header) and isinstance(count := terms.stock(text), float):
            return round(count * (pack if pack > 1 and _is_in_packs(header, text) else 1))
    return 1


def _each(found: Read, column: TradeColumn, texts: Array, reader: Callable[..., object]) -> Array:
    causes = {}

    def attempt(text: str | None) -> object:
        try:
            return reader(text) if text else None
        except ValueError as error:
            causes[text] = f"{quoted(text)} {error}."
            return None

    read = translate(texts, attempt)
    if causes:
        found.problems.append(Problem(column, is_set(texts) & ~is_set(read), lambda row: causes[texts[row]]))
    return read


class _PriceCell(NamedTuple):
    """`pairs` are the least quantity and the price of each break, or None if the cell cannot be read."""

    column: TradeColumn
    text: str
    currency: str | None
    pairs: list[tuple[int, float]] | None

    @property
    def is_refused(self) -> bool:
        has_no_selling_price = any(price <= 0 for _, price in self.pairs or ())
        return prices.is_negative(self.text) or self.text.startswith("#") or has_no_selling_price

    def as_unread(self) -> "_PriceCell":
        """Its price is on request, so that the price of a smaller order does not stand in for it."""
        is_meant_as_a_price = self.column.least_at is None and is_filled(self.text)
        return self._replace(pairs=[(self.column.least, math.nan)] if is_meant_as_a_price else [])

    def breaks(self, per_major: int) -> dict[int, PrintedBreak]:
        header, is_exported = self.column.header, self.column.header == "price_breaks"
        pieces = 1 if is_exported else prices.pieces(f"{header}; {self.text}") or 0
        counts_packs = price_breaks.counts_packs(header) and self.column.least_at is None
        says_so_itself = is_exported or bool(prices.pieces(self.text))
        return {
            least: PrintedBreak(least, price / per_major, pieces, counts_packs, says_so_itself)
            for least, price in self.pairs or ()
        }


def _price_cell(table: Table, column: TradeColumn, code_at: dict[int, int], amount: float, pool: Pool) -> _PriceCell:
    text = pool.text[code_at[column.at]]
    if pool.kind[code_at[column.at]] == NUMBER:
        least = column.least if column.least_at is None else terms.stock(pool.text[code_at[column.least_at]])
        pairs = None if isinstance(least, str) else [(max(1, int(least)), amount)]
    elif column.least_at is None and (price := prices.single(text)) is not None:
        pairs = [(column.least, price)]
    else:
        pairs = _stored(text) if column.header == "price_breaks" else price_breaks.of_cell(text)
    return _PriceCell(column, text, prices.currency(f"{text} {column.header} {table.stack(column.at)}"), pairs)


def _breaks_of_row(cells: list[_PriceCell], per_major: int) -> tuple[PrintedBreak, ...] | None:
    """Of two prices for one quantity, the first counts. None if the row has no price at all."""
    by_least: dict[int, PrintedBreak] = {}
    for cell in cells:
        stated = {least: one for least, one in by_least.items() if not math.isnan(one.price)}
        by_least |= cell.breaks(per_major) | stated
    return None if all(math.isnan(one.price) for one in by_least.values()) else tuple(sorted(by_least.values()))


def _read_prices(found: Read, table: Table, columns: list[TradeColumn], pool: Pool, marks: Mapping[int, int]) -> None:
    """Rows mostly repeat a few price lists, so each distinct one is read once."""
    minor_at = next((at for at, header in enumerate(table.headers) if is_minor_unit(header)), None)
    places = sorted({at for one in columns for at in (one.at, one.least_at, minor_at) if at is not None})
    distinct, rows = np.unique(table.cells[:, places], axis=0, return_inverse=True)
    breaks, currencies = np.empty(len(distinct), object), np.empty(len(distinct), object)
    is_unread, is_refused = np.zeros((2, len(columns), len(distinct)), bool)
    amounts = {
        at: values.numbers(distinct[:, index], pool, marks.get(at, 0)).tolist() for index, at in enumerate(places)
    }
    for row, codes in enumerate(distinct.tolist()):
        code_at, cells = dict(zip(places, codes, strict=True)), []
        for index, column in enumerate(columns):
            if pool.kind[code_at[column.at]] == BLANK:
                continue
            cell = _price_cell(table, column, code_at, amounts[column.at][row], pool)
            is_in_another_currency = cell.currency and currencies[row] not in (None, cell.currency)
            if cell.is_refused or not cell.pairs or is_in_another_currency:
                is_unread[index, row], is_refused[index, row] = True, cell.is_refused
                cells.append(cell.as_unread())
            else:
                currencies[row] = currencies[row] or cell.currency
                cells.append(cell)
        breaks[row] = _breaks_of_row(cells, 1 if minor_at is None else minor_units(pool.text[code_at[minor_at]]))
    found.breaks, found.fields["currency"] = breaks[rows], currencies[rows]
    for column, unread, refused in zip(columns, is_unread[:, rows], is_refused[:, rows], strict=True):
        texts = pool.text[table.cells[:, column.at]]
        found.problems.append(Problem(column, unread & ~refused, partial(_no_price, texts)))
        found.refused.append(Problem(column, refused, partial(_no_selling_price, texts)))


def _stored(text: str) -> list[tuple[int, float]] | None:
    try:
        pairs = sorted(money.breaks_of(text))
    except ValueError:
        return price_breaks.of_cell(text)
    return pairs if all(least > 0 and not (price < 0 or price >= 1e12) for least, price in pairs) else None


def _no_price(texts: Array, row: int) -> str:
    return f"{quoted(texts[row])} cannot be read as a price, or as prices by quantity, in the row's currency."


def _no_selling_price(texts: Array, row: int) -> str:
    if texts[row].startswith("#"):
        return f"{quoted(texts[row])} stands for a formula without a result. Open the file, mend it and save it."
    return f"{quoted(texts[row])} is no selling price, which is more than zero."


def pack_size(pack_quantity: Array) -> Array:
    """A part with no pack is sold singly."""
    return np.fmax(pack_quantity, 1)
