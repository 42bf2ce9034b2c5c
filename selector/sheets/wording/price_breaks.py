"""Reads quantity breaks: from a header such as "Price 50+", or from a cell such as "1: 1.10; 50: 0.60"."""

import re
from functools import lru_cache
from itertools import pairwise

from selector.core import numerals, units, words
from selector.sheets.wording import header_text, prices

_COUNT = r"\d{1,3}(?:[,.' ]\d{3})+(?![\d.,]*\d)|\d+"
_PIECES = r"(?:pcs?|pieces?|st(?:k|ück)?|ea|units?|kom)\b\.?"
_BREAK = re.compile(
    rf"(?P<from>\b(?:from|ab|od|qty|des|dès|min)\.?\s*|[≥@x]\s*|>=\s*|(?P<over>>\s*|\bover\s+))?(?<![\d.,])(?P<least>{_COUNT})\s*(?P<k>k\b)?"
    rf"\s*(?P<rest>(?:{_PIECES})?\s*(?:\+|(?:[-–]|to|bis)\s*(?:{_COUNT})|(?:and|&|or)\s*(?:up|over|more))|{_PIECES})?",
    re.IGNORECASE,
)
_UP_TO = re.compile(r"(?:[<≤]=?|\b(?:up to|under|below|bis)\b)\s*\d", re.IGNORECASE)
_LAST = re.compile(
    rf"(?:(?P<below><(?!=)|\b(?:under|below)\b)|[<≤]=?|\bup to|\bbis|\d\s*(?:[-–]|to))\s*(?P<last>{_COUNT})",
    re.IGNORECASE,
)
_AMOUNT = r"\d+(?:[.,]\d+)*|[.,]\d+"
_ENTRIES = re.compile(r"[;|\n]|,\s+|\s/\s")
_QUANTITY_FIRST = re.compile(
    rf"\W*{_BREAK.pattern}\s*(?:{_PIECES})?(?P<between>[^\d]+?)(?P<price>{_AMOUNT})(?![\d/-])", re.IGNORECASE
)
_PRICE_FIRST = re.compile(rf"\D*?(?P<price>{_AMOUNT})(?P<between>[^\d]+?){_BREAK.pattern}", re.IGNORECASE)


def _least(match: re.Match[str]) -> int:
    return max(1, int(re.sub(r"\D", "", match["least"])) * (1000 if match["k"] else 1) + bool(match["over"]))


@lru_cache(maxsize=4096)
def of_header(header: str, *, may_be_bare: bool = False) -> int | None:
    """From how many pieces on a column's prices hold, if it is such a column.

    >>> [of_header(text) for text in ("Price 50+ (EUR)", "ab 1.000 St.", "10-49", "Price per 100", "Length 10-20")]
    [50, 1000, 10, None, None]
    """
    name = prices.without_year(prices.without_basis(header)).replace("_", " ")
    match = _BREAK.search(name)
    if not match:
        return None
    rest = _UP_TO.sub("", name[: match.start()] + " 0" * has_no_start(name)) + " " + name[match.end() :]
    others = [word for word in words.plain(rest).split() if not header_text.has_word_of("quantities", word)]
    is_bare = all(units.find(word, "money") or header_text.has_word_of("each", word) for word in others)
    is_marked = bool(match["from"] or match["rest"] or prices.currency(header) or _UP_TO.search(name))
    if prices.is_price(" ".join(others)) or (is_bare and (is_marked or may_be_bare)):
        return 1 if has_no_start(name) else _least(match)
    return None


def last_of(header: str) -> int | None:
    """The greatest quantity for which a column's prices hold, if its header gives one.

    >>> [last_of(text) for text in ("Price up to 1,000", "Price < 100", "10-49", "50+")]
    [1000, 99, 49, None]
    """
    match = _LAST.search(prices.without_basis(header))
    return int(re.sub(r"\D", "", match["last"])) - bool(match["below"]) if match else None


def has_no_start(header: str) -> bool:
    """Whether a column begins where another ends, as "up to 499" does."""
    return bool(_UP_TO.search(header)) and not re.search(r"\d\s*bis\b", header)


def counts_packs(header: str) -> bool:
    return prices.is_for_a_pack(header) and not re.search(rf"\d\W*{_PIECES}", header, re.IGNORECASE)


def of_cell(text: str) -> list[tuple[int, float]] | None:
    """The breaks in a cell. Quantities must rise, and prices must not.

    >>> of_cell("1-9: $2.50, 10-49: $2.10, 50+: $1.80"), of_cell("0,60 € ab 50 | 0,21 € ab 1.000")
    ([(1, 2.5), (10, 2.1), (50, 1.8)], [(50, 0.6), (1000, 0.21)])
    """
    entries = [entry.strip() for entry in _ENTRIES.split(prices.without_basis(text[:2000])) if re.search(r"\d", entry)]
    for pattern in (_QUANTITY_FIRST, _PRICE_FIRST):
        found = [_pairs(pattern, entry) for entry in entries]
        pairs = sorted(pair for own in found for pair in own or ())
        is_sound = all(one[0] < next_[0] and one[1] >= next_[1] for one, next_ in pairwise(pairs))
        if pairs and all(found) and is_sound:
            return pairs
    return None


def _pairs(pattern: re.Pattern[str], entry: str) -> list[tuple[int, float]] | None:
    pairs, at = [], 0
    while match := pattern.match(entry, at):
        price = numerals.read(match["price"])
        if not price or (match["between"].strip() in (".", ",", "-", "–") and not match["rest"]):
            return None
        is_thousands = price.grouped is not None and price.mark == "," and re.search("[$£¥]", entry)
        pairs.append((_least(match), price.grouped if is_thousands and price.grouped else price.value))
        at = match.end()
    return None if re.search(r"\d", entry[at:]) else pairs
