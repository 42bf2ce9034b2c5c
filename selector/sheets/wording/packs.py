"""Reads the size of a pack from words, such as "Bag of 10" in a price's header or "(5-pack)" in a description.

Remarks speak of packs for many reasons. So only words that stand alone count, and others are a `mention`.
"""

import re
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from selector.core.language import words
from selector.sheets.cells import Array, factorize, translate
from selector.sheets.wording import header_text
from selector.text import phrases, quantities
from selector.text.phrases import Span, spelt
from selector.text.sizes import SPRING

_PACK_WORDS = (
    "pack, packet, package, packung, pk, pkg, pck, bag, box, vpe, beutel, sachet, lot, boite, boîte, paquete, bolsa, "
    "confezione, zak"
)
_PACKS = spelt(", ".join(f"{word}{end}." for word in words.listed(_PACK_WORDS) for end in ("", "s", "n", "es", "en")))
_OF = spelt("of, de, da, van, à, zu, mit, x")
_PACK_OF = {pack + word for pack in _PACKS for word in _OF}
_PER_PACK = {word + pack for word in spelt("/, per, pro, je, par") for pack in _PACKS}
_AS_SUFFIX = spelt("pack, pk, -pack, -pk, erpack, erpk")
_AS_PREFIX = spelt("pk, vpe, vpe:") | {f"{pack}/" for pack in _PACKS}
_PIECES = spelt("pc., pcs., piece., pieces., pièce., pièces., spring., springs., st., stk., stück.")
_LARGEST = 999_999  # pieces
_CLAUSES = re.compile(r"[;|()\[\]]|(?<!\d),|,(?!\d{3})|\s[-–/]\s")
_SOLD_IN = re.compile(
    r"(?i)\W*+(?:(?:all|alle|springs|parts|federn|are|only)\s++)*+"
    r"(?:sold|supplied|packed|verkauf|abgabe|lieferung|vendus?|conditionnement)\s++(?:(?:only|nur|in|par|en)\s++)++(.*\w)"
)
_MAY_MENTION = re.compile("|".join([*words.listed(_PACK_WORDS), r"\d ?(?:x [a-z]{3}|pc|pi[eè]ce|st[kü.])"]))
# What a unit of sale holds. C and M are the Roman numerals.
_UNITS = {"c": 100, "hu": 100, "hundred": 100, "m": 1000, "th": 1000, "thousand": 1000, "pr": 2, "pair": 2, "pairs": 2}
_UNITS |= dict.fromkeys(("dz", "doz", "dozen", "dozens"), 12)
_SINGLE_UNITS = ("", "pc", "pcs", "ea", "st", "stk")


def _counts(text: str) -> Iterator[tuple[int, bool, Span]]:
    """The numbers that may count a pack's pieces, each with whether it is attached to what stands before it."""
    for number in quantities.in_trade(text):
        if (count := number.as_count) and count <= _LARGEST:
            yield count, number.is_attached, Span(text, number.start, number.end)


def _sizes_in(text: str) -> Iterator[tuple[int, Span]]:
    """Each size of a pack, with the words that state it."""
    if _MAY_MENTION.search(text.lower()):
        for count, is_attached, number in _counts(text):
            forms = [_as_code] if is_attached else [_as_pack_of, _as_contents, _as_per_pack, _as_code]
            for form in forms:
                if form(span := number.copy()):
                    yield count, span
                    break


def _as_pack_of(span: Span) -> bool:
    """As in "1 bag of 10 pcs"."""
    if not span.take_before(_PACK_OF):
        return False
    if span.text[max(0, span.start - 3) : span.start].lstrip("([/ ") == "1 ":
        span.start -= 2
    span.take_after(_PIECES)
    return True


def _as_contents(span: Span) -> bool:
    """As in "bag (10 pcs)"."""
    span.take_before({"(", ":", "="})
    is_stated = bool(span.take_before(_PACKS) and span.take_after(_PIECES))
    span.take_after({")"})
    return is_stated


def _as_per_pack(span: Span) -> bool:
    """As in "10-pack", "10er Pack" and "10 pcs/bag"."""
    span.take_after({"er"})
    if not span.take_after(_AS_SUFFIX):
        span.take_after(_PIECES)
        if not span.take_after(_PER_PACK):
            return False
    counts_packs = span.precedes(_OF if span.words.startswith("1 ") else {"of", ".of"})  # 2 packs of 10
    return not counts_packs and not span.text[span.end : span.end + 1].isdecimal()


def _as_code(span: Span) -> bool:
    """As in "PK10" and "BOX/10", at the end of a text."""
    return span.end == len(span.text) and bool(span.take_before(_AS_PREFIX))


def _in_a_title(text: str) -> int | None:
    """As in "10 x Springs" and "Springs, 10 pcs"."""
    for count, is_attached, span in _counts(text):
        following = text[span.end : span.end + 6].lower().lstrip()
        if not span.start and following.startswith("x ") and len(following) > 4 and following[2:5].isalpha():
            return count
        opens_a_clause = not span.start or text.endswith((",", ", ", "(", " - "), 0, span.start)
        if opens_a_clause and not is_attached and span.take_after(_PIECES) and text[span.end : span.end + 1] in "),":
            return count
    return None


def mention(text: str) -> int | None:
    """A pack's size anywhere in a text. In a price's own header or cell, it can mean nothing else.

    >>> [mention(text) for text in ("Price (1 Bag of 10)", "10er Pack", "25 pcs/bag", "$2.50/pack", "$25/pack")]
    [10, 10, 25, None, None]
    """
    for count, span in _sizes_in(text):
        return None if span.follows({"$", "€", "£"}) else count
    return None


def without_size(text: str) -> str:
    return phrases.without(text, (span for _, span in _sizes_in(text))) if mention(text) else text


def stated(text: str) -> int | None:
    """
    >>> [stated(text) for text in ("Spring (5-pack)", "10 x Springs, steel", "Also in a box of 200", "2-pack epoxy")]
    [5, 10, None, None]
    """
    for clause in map(str.strip, _CLAUSES.split(text)):
        for count, span in _sizes_in(clause):
            if span.end - span.start == len(clause):
                return count
    return _in_a_title(text) if SPRING.search(text) else None


def sold_in(sentence: str) -> int | None:
    """
    >>> sold_in("Sold in bags of 10."), sold_in("Special sizes are made in lots of 500")
    (10, None)
    """
    said = _SOLD_IN.match(sentence)
    return stated(said[1].removesuffix(" only")) if said else None


def priced_by(columns: Mapping[str, Array], rows: int) -> Array:
    """For each row, how many pieces a column of units of sale says that the price is for, or NaN."""

    def pieces(text: str | None) -> float | None:
        unit = words.plain(text or "").removeprefix("per ")
        numbers = quantities.in_trade(unit)
        if len(numbers) == 1 and not numbers[0].start and unit[numbers[0].end :].strip() in _SINGLE_UNITS:
            is_power_of_ten = numbers[0].value > 1 and numbers[0].digits.rstrip("0 ") == "1"
            return numbers[0].value if is_power_of_ten else None
        return _UNITS.get(unit)

    of_sale_units = (cells for header, cells in columns.items() if header_text.is_one_of("sale_units", header))
    return next((translate(cells, pieces, float) for cells in of_sale_units), np.full(rows, np.nan))


def sizes(columns: Iterable[Array], rows: int, *, are_mentions: bool = False) -> Array:
    """For each row, the size that the first of some columns of text states, or NaN."""
    found, read = np.full(rows, np.nan), mention if are_mentions else stated
    for column in columns:
        codes, texts = factorize(column)
        if _MAY_MENTION.search("\n".join(filter(None, texts)).lower()):
            of_texts = np.array([read(text) if text else None for text in texts], float)
            found = np.where(np.isnan(found), of_texts[codes], found)
    return found
