"""Reads the columns that hold terms of trade: price breaks, stock, lead time, a link and other makers' numbers.

They say nothing of the part itself, so they are read from what the mapping leaves, and a fault in one holds no row out.
"""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from selector.core import money, words
from selector.core.errors import quoted
from selector.core.parts import TERMS
from selector.core.privacy import is_confidential
from selector.sheets.apply import values
from selector.sheets.cells import BLANK, NUMBER, Array, Pool, is_set, only, translate
from selector.sheets.table import Table
from selector.sheets.wording import header_text, price_breaks, prices, terms

PRICE = "price"
_WORDED = ("price_group", "price_breaks", "lead_time_days", "url", "cross_references", "in_stock")
_NUMBERED = re.compile(r"(?<!\d)([1-9])\s*(?:[(\[][^()\[\]]*[)\]])?$")


class TradeColumn(NamedTuple):
    """A price holds from `least` pieces on, or from as many as the column `least_at` says."""

    at: int
    header: str
    role: str
    least: int = 1
    least_at: int | None = None
    is_chosen: bool = False  # by the user

    @property
    def field(self) -> str:
        return "price_breaks" if self.role == PRICE else self.role


class PrintedBreak(NamedTuple):
    """From `least` pieces or packs on, the `price` of as many `pieces`. That is 0 where the sheet does not say."""

    least: int
    price: float  # NaN where it is on request
    pieces: int
    counts_packs: bool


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
    refused: list[Problem] = field(
        default_factory=list
    )  # prices of zero or less, and error cells. They count as unknown


def role_of(header: str) -> str | None:
    if header in TERMS:
        return header
    role = next((role for role in _WORDED if header_text.has_word_of(role, header)), None)
    if role and not role.startswith(PRICE) and header_text.has_word_of("not_terms", header):
        return None
    return None if role == "in_stock" and re.search(r"\b(no|nr|number|code)\b", words.plain(header)) else role


def columns_of(
    table: Table,
    free: Collection[int],
    chosen: Mapping[int, str],
    price_at: int | None = None,
    *,
    is_price_list: bool = False,
) -> list[TradeColumn]:
    """`chosen` has the roles that the user gave, and `price_at` is the column that is known to hold the price."""
    found, counts = [], _numbered_quantities(table, free)
    for at in sorted(({*free} - {*counts.values()}) | {*chosen} | ({price_at} if price_at is not None else set())):
        header = table.headers[at]
        role, _, least = (chosen.get(at) or role_of(header) or "").partition("@")
        own = price_breaks.of_header(header, may_be_bare=is_price_list) or price_breaks.of_header(table.stack(at))
        number = _NUMBERED.search(header)
        if own and number and number[1] in counts and role in ("", "price_breaks"):
            found.append(TradeColumn(at, header, PRICE, least_at=counts[number[1]]))
        elif role and not (role == "price_breaks" and own):
            found.append(TradeColumn(at, header, role, int(least or 1), is_chosen=at in chosen))
        elif own or at == price_at or (is_price_list and prices.is_price(header)):
            found.append(TradeColumn(at, header, PRICE, own or 1))
    return _without_doubles([_started(one, found) for one in found], price_at)


def _started(column: TradeColumn, columns: list[TradeColumn]) -> TradeColumn:
    last = price_breaks.last_of(column.header)
    if column.role != PRICE or column.least > 1 or not (last and price_breaks.has_no_start(column.header)):
        return column
    ends = (price_breaks.last_of(other.header) or 0 for other in columns if other.role == PRICE)
    return column._replace(least=1 + max((end for end in ends if end < last), default=0))


def _numbered_quantities(table: Table, free: Collection[int]) -> dict[str, int]:
    """The columns "Qty 1", "Qty 2" and so on, which go with "Price 1" and "Price 2"."""
    numbers = ((at, _NUMBERED.search(table.headers[at])) for at in free)
    priced = {
        number[1]
        for header in table.headers
        if (number := _NUMBERED.search(header)) and prices.is_price(header[: number.start()])
    }
    return {
        number[1]: at
        for at, number in numbers
        if number
        and number[1] in priced
        and header_text.has_word_of("quantities", table.headers[at])
        and not header_text.has_word_of("prices", table.headers[at])
    }


def _without_doubles(found: list[TradeColumn], price_at: int | None) -> list[TradeColumn]:
    """One column for each term and break, in one currency. "Price 2" without a quantity is no break, but a list."""
    found = sorted(
        found,
        key=lambda one: (
            prices.remoteness(one.header if one.role == PRICE else ""),
            is_confidential(one.header),
            _is_flag(one.header),
        ),
    )
    first = next((one for one in found if one.at == price_at), next((one for one in found if one.role == PRICE), None))
    if first and not is_confidential(first.header):  # a cost is no break of a selling price
        found = [
            one for one in found if one.field != "price_breaks" or one.is_chosen or not is_confidential(one.header)
        ]
    currency = first and prices.currency(first.header)
    kept: dict[object, TradeColumn] = {}
    for one in sorted(found, key=lambda one: (one.header not in TERMS, one is not first)):
        is_a_list = one.least in range(2, 5) and re.fullmatch(r"\D+[2-4]", one.header)
        if one.role != PRICE or ((prices.currency(one.header) in (None, currency) or not currency) and not is_a_list):
            kept.setdefault((one.role, one.least, one.least_at, one.role == "cross_references" and one.at), one)
    return list(kept.values())


def read(table: Table, columns: list[TradeColumn], pool: Pool, marks: Mapping[int, int]) -> Read:
    found, priced = Read(), [one for one in columns if one.role in (PRICE, "price_breaks")]
    for column in columns:
        codes = table.cells[:, column.at]
        texts = only(pool.kind[codes] != BLANK, pool.text[codes])
        if column.role == "in_stock":
            if _is_flag(column.header):
                texts = translate(texts, lambda text: "yes" if text == "1" else text)
            said = translate(texts, lambda text: text and terms.stock(text))
            found.fields["in_stock"] = translate(said, lambda one: one if isinstance(one, float) else None, float)
            in_packs = translate(texts, partial(_is_in_packs, column.header), bool)
            found.stock_in_packs = in_packs if in_packs.any() else None
            found.fields.setdefault("availability", translate(said, lambda one: one if isinstance(one, str) else None))
        elif column.role == "lead_time_days":
            found.fields[column.role] = _each(
                found, column, texts, lambda text, name=column.header: terms.days(text, name)
            ).astype(float)
        elif column.role == "url":
            found.fields[column.role] = _each(found, column, texts, terms.link)
        elif column.role == "cross_references":
            earlier = found.fields.get(column.role)
            texts = (
                texts
                if earlier is None
                else np.array([f"{a or ''};{b or ''}" for a, b in zip(earlier, texts, strict=True)], object)
            )
            found.fields[column.role] = translate(
                texts, lambda text: "; ".join(dict.fromkeys(terms.references(text or ""))) or None
            )
        elif column not in priced:
            found.fields[column.role] = texts
    if priced:
        _read_prices(found, table, priced, pool, marks)
    return found


def _is_flag(header: str) -> bool:
    """Whether it asks for a yes or a no, so that 1 is no count."""
    return header.endswith("?") or words.plain(header).startswith("is ")


def _is_in_packs(header: str, text: str | None) -> bool:
    return prices.is_for_a_pack(header) or prices.is_for_a_pack(re.sub(r"\d", " ", text or ""))


@cache
def is_least_order(header: str) -> bool:
    return header_text.has_word_of("least_order", header) and not re.search(r"(?i)\d|value|wert", header)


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
        code_at = dict(zip(places, codes, strict=True))
        own: dict[int, PrintedBreak] = {}
        per_major = 1 if minor_at is None else minor_units(pool.text[code_at[minor_at]])
        for index, column in enumerate(columns):
            code, amount = code_at[column.at], amounts[column.at][row]
            if pool.kind[code] == BLANK:
                continue
            text, named = (
                pool.text[code],
                prices.currency(f"{pool.text[code]} {column.header} {table.stack(column.at)}"),
            )
            if pool.kind[code] == NUMBER:
                least = column.least if column.least_at is None else terms.stock(pool.text[code_at[column.least_at]])
                pairs = None if isinstance(least, str) else [(max(1, int(least)), amount)]
            elif column.least_at is None and (price := prices.single(text)) is not None:
                pairs = [(column.least, price)]
            else:
                pairs = _stored(text) if column.header == "price_breaks" else price_breaks.of_cell(text)
            is_refused[index, row] = (
                prices.is_negative(text) or text.startswith("#") or any(price <= 0 for _, price in pairs or ())
            )
            if is_refused[index, row] or not pairs or (named and currencies[row] not in (None, named)):
                is_unread[index, row] = True  # the price of a smaller order must not stand in for it
                pairs = [(column.least, math.nan)] if column.least_at is None and text.strip("-–—/ ") else []
            else:
                currencies[row] = currencies[row] or named
            pieces = 1 if column.header == "price_breaks" else prices.pieces(f"{column.header} {text}") or 0
            in_packs = price_breaks.counts_packs(column.header) and column.least_at is None
            stated = {least: one for least, one in own.items() if one.price == one.price}
            own |= {least: PrintedBreak(least, price / per_major, pieces, in_packs) for least, price in pairs} | stated
        breaks[row] = tuple(sorted(own.values())) if any(one.price == one.price for one in own.values()) else None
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


def states_its_basis(printed: tuple[PrintedBreak, ...]) -> bool:
    """Whether each price says how many pieces it is for."""
    return all(one.pieces or one.counts_packs for one in printed)


def goes_by_pieces(printed: tuple[PrintedBreak, ...]) -> bool:
    """Whether its breaks count pieces. A price that does not say what it is for is then taken to be a piece's."""
    return any(one.least > 1 and not one.counts_packs for one in printed)


def per_piece(printed: tuple[PrintedBreak, ...], otherwise: float, pack: float, least: int) -> money.Breaks:
    """`otherwise` is the pieces that a price is for where its header does not say. No order is below `least`."""
    size, breaks = round(pack) if pack > 1 else 1, {}
    for one in printed:
        start = one.least * size if one.counts_packs and one.least > 1 else one.least
        pieces = one.pieces or (size if one.counts_packs else otherwise if otherwise > 1 else 1)
        breaks[max(start, least if least > size else 1)] = one.price / pieces
    return tuple(breaks.items())


def text_of(breaks: money.Breaks) -> str | None:
    """Nothing where one price holds for any quantity."""
    return money.breaks_text(breaks) if len(breaks) > 1 or breaks[0][0] > 1 else None


def rises(breaks: money.Breaks) -> bool:
    return any(later > earlier * (1 + 1e-9) for (_, earlier), (_, later) in pairwise(breaks))


RISES = "A larger quantity has a higher price for each piece. Check the prices, and what they are stated for."
