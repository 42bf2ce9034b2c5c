"""Finds the columns that hold terms of trade: price breaks, stock, lead time, a link and other makers' numbers.

They say nothing of the part itself, so they are sought in what the mapping leaves.
"""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from selector.core.catalog.parts import TERMS
from selector.core.catalog.privacy import is_confidential
from selector.core.language import words
from selector.sheets.table import Table
from selector.sheets.wording import header_text, price_breaks, prices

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
        from_count = price_breaks.of_header(header, may_be_bare=is_price_list) or price_breaks.of_header(
            table.stack(at)
        )
        number = _NUMBERED.search(header)
        if from_count and number and number[1] in counts and role in ("", "price_breaks"):
            found.append(TradeColumn(at, header, PRICE, least_at=counts[number[1]]))
        elif least.startswith("#"):
            found.append(TradeColumn(at, header, PRICE, least_at=int(least[1:]) - 1, is_chosen=True))
        elif role and not (role == "price_breaks" and from_count):
            found.append(TradeColumn(at, header, role, int(least or 1), is_chosen=at in chosen))
        elif from_count or at == price_at or (is_price_list and prices.is_price(header)):
            found.append(TradeColumn(at, header, PRICE, from_count or 1))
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
            prices.price_priority(one.header if one.role == PRICE else ""),
            is_confidential(one.header),
            is_flag(one.header),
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


def is_flag(header: str) -> bool:
    """Whether it asks for a yes or a no, so that 1 is no count."""
    return header.endswith("?") or words.plain(header).startswith("is ")
