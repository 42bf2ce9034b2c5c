"""What an order costs. Money is worked in exact fractions, and rounded once for each line."""

import math
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

Breaks = tuple[tuple[int, float], ...]  # from so many pieces on, the price of one; in rising order
UNSTATED = "unstated"  # the currency of a catalog that names none
ON_REQUEST = "on request"  # a price that is NaN
_MOST_PLACES, _SURE_PLACES = 5, 9  # that a price is shown with; beyond which a float has only noise
_WITH_CENTS = (None, "EUR", "USD", "GBP")  # the table of all currencies takes as long to load as a selection does


@cache
def currencies() -> dict[str, int]:
    """The codes of ISO 4217, each with its decimals."""
    import iso4217

    return {currency.code: currency.exponent for currency in iso4217.Currency if currency.exponent is not None}


def decimals(currency: str | None) -> int:
    """
    >>> [decimals(code) for code in ("EUR", "KWD", "HUF", "CLP", "kr", "¥")]
    [2, 3, 2, 0, 2, 2]
    """
    return 2 if currency in _WITH_CENTS else currencies().get(currency or "", 2)


def breaks_text(breaks: Breaks) -> str:
    """As they are stored, and as a sheet may write them.

    >>> breaks_text(((1, 1.1), (50, 0.6)))
    '1: 1.1; 50: 0.6'
    """
    return "; ".join(f"{least}: {_price_text(price)}" for least, price in breaks)


def _price_text(price: float) -> str:
    if price != price:
        return ON_REQUEST
    return f"{price:.15f}".rstrip("0").rstrip(".") if price < 1e-4 else f"{price:.15g}"


@lru_cache(maxsize=65_536)
def breaks_of(stored: str) -> Breaks:
    pairs = (pair.split(":") for pair in stored.replace(ON_REQUEST, "nan").split(";"))
    return tuple((int(least), float(price)) for least, price in pairs)


def exact(amount: float) -> Fraction:
    """The fraction that a float stands for: a printed price, perhaps divided by the pieces of a pack.

    >>> exact(0.1), exact(10 / 3)
    (Fraction(1, 10), Fraction(10, 3))
    """
    if (millionths := round(amount * 1e6)) / 1e6 == amount:
        return Fraction(millionths, 10**6)
    near = Fraction(amount).limit_denominator(100_000)
    return near if abs(near - amount) <= 1e-14 * amount else Fraction(f"{amount:.14g}")


def rounded(amount: Fraction, currency: str | None, *, times: int = 1) -> Fraction:
    """To the currency's least coin, with a half going up."""
    step = 10 ** decimals(currency)
    top, bottom = amount.as_integer_ratio()
    return Fraction((2 * times * top * step + bottom) // (2 * bottom), step)


class Order(NamedTuple):
    """`pieces` are in whole packs, and no fewer than the first break asks. `each` is NaN where no price is known."""

    pieces: int
    each: float

    def total(self, currency: str | None) -> Fraction | None:
        return rounded(exact(self.each), currency, times=self.pieces) if self.each == self.each else None


def order(quantity: int, pack: float, breaks: Breaks, otherwise: float = math.nan) -> Order:
    """
    >>> order(48, 5, ((1, 1.1), (50, 0.6))), order(3, math.nan, ((10, 2.0),))
    (Order(pieces=50, each=0.6), Order(pieces=10, each=2.0))
    """
    step = round(pack) if pack > 1 else 1
    pieces = -(-max(quantity, breaks[0][0] if breaks else 1) // step) * step
    return Order(pieces, next((price for least, price in reversed(breaks) if least <= pieces), otherwise))


def in_words(amount: float, currency: str | None, *, is_total: bool = True) -> str:
    """A price of one piece keeps the places that it needs.

    >>> in_words(1234.5, "EUR"), in_words(0.0215, None, is_total=False)
    ('1,234.50 EUR', '0.0215')
    """
    if amount != amount:
        return ON_REQUEST
    places = decimals(currency)
    while not is_total and places < _MOST_PLACES and round(amount, places) != round(amount, _SURE_PLACES):
        places += 1
    return f"{amount:,.{places}f} {currency or ''}".rstrip()
