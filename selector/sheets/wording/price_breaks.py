"""Reads quantity breaks: from a header such as "Price 50+", or from a cell such as "1: 1.10; 50: 0.60"."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from selector.core.figures import units
from selector.core.language import words
from selector.sheets.wording import header_text, prices
from selector.text import phrases, quantities
from selector.text.phrases import Span, spelt
from selector.text.quantities import Quantity

_OVER = spelt(">, over")
_FROM = spelt("from., ab., od., qty., des., dès., min., ≥, @, x, >=") | _OVER
_BELOW = spelt("<, under, below")
_UP_TO = spelt("<=, ≤, ≤=, up to, bis") | _BELOW
_ONWARDS = spelt("+, and up, and over, and more, & up, & over, & more, or up, or over, or more")
_TO = spelt("-, –, ~, ～, 〜, to, bis")
_PIECES = spelt("pc., pcs., piece., pieces., st., stk., stück., ea., unit., units., kom., 個, 个")
_ENTRIES = re.compile(r"[;|\n]|,\s|\s/\s")
_LONGEST = 2000  # characters of a cell


class _Break(NamedTuple):
    """A quantity with its words, such as "from 50 pcs" or "10-49"."""

    least: int
    span: Span
    numbers: int  # two for a range
    has_opening: bool  # such as "from"
    has_ending: bool  # such as "+" or "pcs"


def _break_at(text: str, numbers: list[Quantity]) -> _Break | None:
    """The break that begins with the first of some numbers."""
    if not numbers or (least := numbers[0].as_count) is None:
        return None
    span = Span(text, numbers[0].start, numbers[0].end)
    opening = span.take_before(_FROM)
    least *= 1000 if span.take_after({"k"}) else 1
    counts_pieces = bool(span.take_after(_PIECES))
    ahead = span.copy()
    is_range = len(numbers) > 1 and ahead.take_after(_TO) and ahead.reaches(numbers[1].start) and numbers[1].as_count
    if is_range:
        span.end = numbers[1].end
    has_ending = bool(is_range or span.take_after(_ONWARDS) or counts_pieces)
    return _Break(max(1, least + (opening in _OVER)), span, 2 if is_range else 1, bool(opening), has_ending)


def _spans(text: str) -> Iterator[Span]:
    return (Span(text, number.start, number.end) for number in quantities.in_trade(text))


@lru_cache(maxsize=4096)
def of_header(header: str, *, may_be_bare: bool = False) -> int | None:
    """From how many pieces on a column's prices hold, if it is such a column.

    >>> [of_header(text) for text in ("Price 50+ (EUR)", "ab 1.000 St.", "10-49", "Price per 100", "Length 10-20")]
    [50, 1000, 10, None, None]
    """
    name = prices.without_year(prices.without_basis(header)).replace("_", " ")
    found = _break_at(name, quantities.in_trade(name))
    if not found:
        return None
    has_an_end = bool(found.span.take_before(_UP_TO))
    rest = phrases.without(name, [found.span])
    others = [word for word in words.plain(rest).split() if not header_text.has_word_of("quantities", word)]
    is_bare = all(units.find(word, "money") or header_text.has_word_of("each", word) for word in others)
    is_marked = found.has_opening or found.has_ending or has_an_end or prices.currency(header)
    if prices.is_price(" ".join(others)) or (is_bare and (is_marked or may_be_bare)):
        return 1 if has_no_start(name) else found.least
    return None


def last_of(header: str) -> int | None:
    """The greatest quantity for which a column's prices hold, if its header gives one.

    >>> [last_of(text) for text in ("Price up to 1,000", "Price < 100", "10-49", "50+")]
    [1000, 99, 49, None]
    """
    name = prices.without_basis(header)
    numbers = quantities.in_trade(name)
    between = quantities.between(name, numbers)
    for at, number in enumerate(numbers):
        limit = Span(name, number.start, number.end).take_before(_UP_TO)
        if (last := number.as_count) is not None and (limit or (at and quantities.is_range(between[at]))):
            return last - 1 if limit in _BELOW else last
    return None


def has_no_start(header: str) -> bool:
    """Whether a column begins where another ends, as "up to 499" does."""
    spans = list(_spans(header))
    return any(span.follows(_UP_TO) for span in spans) and not any(span.precedes({"bis"}) for span in spans)


def counts_packs(header: str) -> bool:
    following = quantities.between(header, quantities.in_trade(header))[1:]
    counts_pieces = any(Span(words.plain(text), 0, 0).precedes(_PIECES | {"stuck"}) for text in following)
    return prices.is_for_a_pack(header) and not counts_pieces


def of_cell(text: str) -> list[tuple[int, float]] | None:
    """The breaks in a cell. Quantities must rise, and prices must not.

    >>> of_cell("1-9: $2.50, 10-49: $2.10, 50+: $1.80"), of_cell("0,60 € ab 50 | 0,21 € ab 1.000")
    ([(1, 2.5), (10, 2.1), (50, 1.8)], [(50, 0.6), (1000, 0.21)])
    """
    pieces = _ENTRIES.split(prices.without_basis(text[:_LONGEST]))
    entries = [(entry, numbers) for entry in pieces if (numbers := quantities.in_trade(entry))]
    for read in (_quantity_first, _price_first):
        found = [read(entry, numbers) for entry, numbers in entries]
        pairs = sorted(pair for of_piece in found for pair in of_piece or ())
        is_sound = all(one[0] < next_[0] and one[1] >= next_[1] for one, next_ in pairwise(pairs))
        if pairs and all(found) and is_sound:
            return pairs
    return None


def _quantity_first(entry: str, numbers: list[Quantity]) -> list[tuple[int, float]] | None:
    """As in "50+: 0.60". No word may stand before a break."""
    pairs, end = [], 0
    while numbers:
        found = _break_at(entry, numbers)
        if not found or len(numbers) == found.numbers or words.plain(entry[end : found.span.start]):
            return None
        price, *numbers = numbers[found.numbers :]
        if not _are_apart(entry[found.span.end : price.start], found) or entry.startswith(("/", "-"), price.end):
            return None
        pairs.append((found.least, prices.amount(price, entry)))
        end = price.end
    return pairs


def _price_first(entry: str, numbers: list[Quantity]) -> list[tuple[int, float]] | None:
    """As in "0.60 from 50"."""
    pairs = []
    while numbers:
        price, *numbers = numbers
        found = _break_at(entry, numbers)
        if not found or not _are_apart(entry[price.end : numbers[0].start], found):
            return None
        pairs.append((found.least, prices.amount(price, entry)))
        numbers = numbers[found.numbers :]
    return pairs


def _are_apart(between: str, found: _Break) -> bool:
    """Whether a quantity and a price are two things, and not one number or one range."""
    return found.has_ending or between.strip() not in (".", ",", "-", "–")
