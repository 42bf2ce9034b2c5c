"""Ordering a part: how many, whether from stock, and what that comes to."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from selector.core.asking import options
from selector.core.asking.request import Asked
from selector.core.catalog.parts import Part, Traded
from selector.core.figures import money
from selector.core.figures.values import (
    UNKNOWN,
    Coded,
    Value,
    holds,
    is_given,
    is_known,
    is_unknown,
    lookup_by_size,
    negate,
    or_none,
    or_unknown,
    where,
)
from selector.core.limits.rules import THE_CATALOG, Rule

IN_STOCK = "in stock"  # an `availability` without a count


class Ordering(Asked):
    quantity = options.whole(
        "How many pieces to price, in whole packs. Default 1.",
        words="qty, menge, anzahl, quantite, kolicina",
        only=("select", "check", "similar"),
        group=options.RESULTS,
    )
    in_stock = options.flag(
        "Only parts of which that many are in stock.", only=("select", "check", "similar"), group=options.RESULTS
    )


def _breaks(stored: str | None) -> money.Breaks:
    return money.breaks_of(stored) if stored else ()


def _order(part: Traded, quantity: int | None) -> tuple[Value, Value]:
    """The pieces and the price of each, for one part or a column."""

    def of_one(stored: str | None, pack: float) -> money.Order:
        return money.order(quantity or 1, pack, _breaks(stored))

    assert isinstance(part, Part)
    pieces, each = lookup_by_size(part.price_breaks, part.pack_quantity, of_one, 2)
    return pieces, where(is_given(part.price_breaks), each, part.price)


def unit_price(part: Part, quantity: int | None) -> Value:
    return _order(part, quantity)[1] if isinstance(part, Traded) else UNKNOWN


def cost(part: Part, quantity: int | None) -> Value:
    """Of the whole order, or with no quantity of one piece."""
    if not isinstance(part, Traded):
        return UNKNOWN
    if not quantity:
        return part.price
    pieces, each = _order(part, quantity)
    return pieces * each


def figures(part: Part, quantity: int | None) -> Mapping[str, object]:
    """The keys that a pick has for an order."""
    if not isinstance(part, Traded):
        return {}
    assert not (isinstance(part.price_breaks, Coded) or isinstance(part.currency, Coded))
    return _figures(quantity or 1, or_none(part.pack_quantity), part.price_breaks, or_none(part.price), part.currency)


@lru_cache(maxsize=4096)  # exact fractions are slow, and a catalog has few prices
def _figures(
    quantity: int, pack: float | None, breaks: str | None, price: float | None, currency: str | None
) -> Mapping[str, object]:
    order = money.order(quantity, or_unknown(pack), _breaks(breaks), or_unknown(price))
    total = order.total(currency)
    return {
        "quantity": order.pieces,
        "unit_price": or_none(order.each),
        "total_price": None if total is None else float(total),
    }


def rules(part: Part, asked: Ordering) -> Iterator[Rule]:
    if asked.in_stock and isinstance(part, Traded):
        yield stock_rule(part, asked.quantity)


def stock_rule(part: Part, quantity: int | None) -> Rule:
    assert isinstance(part, Traded)
    pieces = _order(part, quantity)[0]
    is_uncounted = is_unknown(part.in_stock) & holds(part.availability, lambda word: word == IN_STOCK)
    return Rule(
        "in-stock",
        "the pieces in stock ≥ your order",
        source=THE_CATALOG,
        is_broken=negate((part.in_stock >= pieces) | is_uncounted),
        says=lambda: (
            f"{part.in_stock:,.0f} in stock, needs {pieces:,.0f}"
            if is_known(part.in_stock)
            else "its stock is not known"
        ),
        is_lacking=is_uncounted & (pieces > 1),
        lacking="in stock, but the catalog does not say how many",
        miss=0.01,
        topic="stock",
        conflict="{--in-stock}",
    )
