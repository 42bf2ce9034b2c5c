"""Reads the size of a pack from words, such as "Bag of 10" in a price's header or "(5-pack)" in a description.

Remarks speak of packs for many reasons. So only words that stand alone count, and others are a `mention`.
"""

import re
from collections.abc import Iterable, Mapping

import numpy as np

from selector.core import words
from selector.core.sizes import SPRING
from selector.sheets.cells import Array, factorize, translate
from selector.sheets.wording import header_text

_PACK = (
    r"(?:pack(?:et|age|ung)?|pkg?|pck|bag|box|vpe|beutel|sachet|lot|bo[iî]te|paquete|bolsa|confezione|zak)(?:e?[sn])?"
)
_COUNT = r"(?<![\w./-])(?<!\d,)(\d{1,3}(?:[,.' ]\d{3})|\d{1,5})(?![.,]?\d)"
_PIECES = r"(?:pcs?|pieces?|pièces?|springs?|st(?:k|ück)?)\.?"
_SIZE = re.compile(
    rf"(?:\b1\s+)?\b{_PACK}\.?\s*(?:of|de|da|van|à|zu|mit|x)\s+{_COUNT}(?:\s*{_PIECES}(?!\w))?"
    rf"|\b{_PACK}\.?\s*[(:=]?\s*{_COUNT}\s*{_PIECES}(?!\w)\)?"
    rf"|{_COUNT}(?:er)?(?:[ -]?(?:pack|pk)|\s*(?:{_PIECES})?\s*(?:/|per|pro|je|par)\s*{_PACK})\b(?!\.?\s*of)"
    rf"|\b(?:pk[ /]?|vpe:? ?|{_PACK}/)(\d{{1,4}})$",
    re.IGNORECASE,
)
_IN_A_TITLE = re.compile(rf"^{_COUNT} ?x [^\W\d]{{3}}|(?:^|, ?|\(| - ){_COUNT} ?{_PIECES}(?:\)|,|$)", re.IGNORECASE)
_CLAUSES = re.compile(r"[;|()\[\]]|(?<!\d),|,(?!\d{3})|\s[-–/]\s")
_SOLD_IN = re.compile(
    r"(?i)\W*(?:(?:all|alle|springs|parts|federn|are|only)\s+)*"
    r"(?:sold|supplied|packed|verkauf|abgabe|lieferung|vendus?|conditionnement)\s+(?:(?:only|nur|in|par|en)\s+)+(.+?)\W*"
)
_MAY_MENTION = re.compile(rf"{_PACK}|\d ?(?:x [a-z]{{3}}|pc|pi[eè]ce|st[kü.])")
# What a unit of sale holds. C and M are the Roman numerals.
_UNITS = {"c": 100, "hu": 100, "hundred": 100, "m": 1000, "th": 1000, "thousand": 1000, "pr": 2, "pair": 2, "pairs": 2}
_UNITS |= dict.fromkeys(("dz", "doz", "dozen", "dozens"), 12)


def _count(found: re.Match[str] | None) -> int | None:
    return (int(re.sub(r"\D", "", next(filter(None, found.groups())))) or None) if found else None


def mention(text: str) -> int | None:
    """A pack's size anywhere in a text. In a price's own header or cell, it can mean nothing else.

    >>> [mention(text) for text in ("Price (1 Bag of 10)", "10er Pack", "25 pcs/bag", "$2.50/pack", "$25/pack")]
    [10, 10, 25, None, None]
    """
    found = _SIZE.search(text)
    return None if found and re.search(r"[$€£]\s*$", text[: found.start()]) else _count(found)


def without_size(text: str) -> str:
    return _SIZE.sub(" ", text) if mention(text) else text


def stated(text: str) -> int | None:
    """
    >>> [stated(text) for text in ("Spring (5-pack)", "10 x Springs, steel", "Also in a box of 200", "2-pack epoxy")]
    [5, 10, None, None]
    """
    alone = (_count(_SIZE.fullmatch(clause.strip())) for clause in _CLAUSES.split(text))
    return next(filter(None, alone), None) or _count(_IN_A_TITLE.search(text) if SPRING.search(text) else None)


def sold_in(sentence: str) -> int | None:
    """
    >>> sold_in("Sold in bags of 10."), sold_in("Special sizes are made in lots of 500")
    (10, None)
    """
    said = _SOLD_IN.fullmatch(sentence)
    return stated(said[1].removesuffix(" only")) if said else None


def priced_by(columns: Mapping[str, Array], rows: int) -> Array:
    """For each row, how many pieces a column of units of sale says that the price is for, or NaN."""

    def pieces(text: str | None) -> float | None:
        plain = words.plain(text or "")
        counted = re.fullmatch(r"(?:per )?(10+) ?(?:pcs?|ea|stk?)?", plain)
        return float(counted[1]) if counted else _UNITS.get(plain.removeprefix("per "))

    own = (cells for header, cells in columns.items() if header_text.is_one_of("sale_units", header))
    return next((translate(cells, pieces, float) for cells in own), np.full(rows, np.nan))


def sizes(columns: Iterable[Array], rows: int, *, are_mentions: bool = False) -> Array:
    """For each row, the size that the first of some columns of text states, or NaN."""
    found, read = np.full(rows, np.nan), mention if are_mentions else stated
    for column in columns:
        codes, texts = factorize(column)
        if _MAY_MENTION.search("\n".join(filter(None, texts)).lower()):
            own = np.array([read(text) if text else None for text in texts], float)
            found = np.where(np.isnan(found), own[codes], found)
    return found
