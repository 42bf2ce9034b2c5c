"""Reads a number as people write it: decimal commas, thousands marks, fractions and a trailing unit."""

import math
import re
from typing import Literal, NamedTuple

Mark = Literal["", ".", ","]

VULGAR = {"¼": "1/4", "½": "1/2", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8", "⅓": "1/3", "⅔": "2/3"}
_PLAIN = str.maketrans(
    {"−": "-", "⁄": "/", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "．": ".", "，": ","}
    | {char: " " + fraction for char, fraction in VULGAR.items()}
)
_FRACTION = re.compile(r"([-+]?)\s*(?:(\d{1,9})[ -]+)?(\d{1,9})/(\d{1,9})(?![\d.,])")
_DECIMAL = re.compile(
    r"([-+]?)(\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,]\d+)*(?:\.(?!\S))?|[.,]\d+)([eE][-+]?\d{1,3})?"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([.,])\d{2,3}(?=\1))*(?:[.,]\d{3})")
_BETWEEN = re.compile(r"[-–—]|(?<![a-z])(?:to|bis|and)(?![a-z])", re.IGNORECASE)
_ONE_END = re.compile(
    r"(?:(?P<most><=?|≤|up to|at most|max\.?|under|below|less than)"
    r"|>=?|≥|from|between|at least|min\.?|over|above|more than)"
    r"\s*(?P<end>[-+.\d].*)",
    re.IGNORECASE,
)
_OR_MORE = re.compile(r"([-.\d][^+]*?)\s*(?:\+|or more|(?P<less>or less))", re.IGNORECASE)
_PLUS_MINUS = re.compile(r"±|\+/?-")
_LONGEST_RANGE = 200  # characters


class Numeral(NamedTuple):
    """A number and the text after it.

    `mark` is the decimal mark that the digits show. "1,250" shows none for certain: `value` then reads its mark as
    decimal and `grouped` as thousands.
    """

    value: float
    mark: Mark
    grouped: float | None
    rest: str


def read(text: str) -> Numeral | None:
    """The number at the start of `text`, or None if there is none or its marks make no sense."""
    text = text.translate(_PLAIN).strip()
    if match := _FRACTION.match(text):
        sign, whole, top, bottom = match.groups()
        if not int(bottom):
            return None
        value = int(whole or 0) + int(top) / int(bottom)
        return Numeral(-value if sign == "-" else value, "", None, text[match.end() :].strip())
    match = _DECIMAL.match(text)
    if not match:
        return None
    sign, spaced, exponent = match.groups("")
    digits = spaced.replace(" ", "").replace("'", "")
    marks = [char for char in digits if char in ".,"]
    mark: Mark = "" if not marks else "." if marks[-1] == "." else ","
    grouped = None
    if len(marks) > 1:
        whole, _, fraction = digits.rpartition(mark) if marks[0] != mark else (digits, "", "")
        if not _GROUPED.fullmatch(whole) or (fraction and mark in whole):
            return None
        mark = mark if fraction else "," if mark == "." else "."
        digits = re.sub("[.,]", "", whole) + "." + fraction
    elif marks and not exponent and spaced == digits and _GROUPED.fullmatch(digits):
        grouped = float(sign + digits.replace(mark, ""))
    value = float(sign + digits.replace(",", ".") + exponent)
    return Numeral(value, mark, grouped, text[match.end() :].strip()) if math.isfinite(value) else None


def as_range(text: str) -> str:
    """A range with two points between its ends, however it was typed. Any other text stays as it is.

    >>> [as_range(text) for text in ("10-12", "0.5 to 0.7 in", "3/8–1/2", "-40 - -10", "up to 12", "from 5 to 8")]
    ['10..12', '0.5..0.7 in', '3/8..1/2', '-40..-10', '..12', '5..8']
    >>> [as_range(text) for text in ("under 10", "10+", "between 8 and 10", "10±1 mm", "10 in +/- 10%")]
    ['..10', '10..', '8..10', '9..11 mm', '9..11 in']
    >>> [as_range(text) for text in ("1-1/2", "1e-3", "5 in-lb")]
    ['1-1/2', '1e-3', '5 in-lb']
    """
    if ".." in (dotted := text.replace("…", "..")) or len(text) > _LONGEST_RANGE:
        return dotted
    plain = text.translate(_PLAIN).strip()
    if open_ended := _ONE_END.fullmatch(plain):
        end = open_ended["end"]
        return f"..{end}" if open_ended["most"] else _with_two_ends(end) or f"{end}.."
    if open_ended := _OR_MORE.fullmatch(plain):
        return f"..{open_ended[1]}" if open_ended["less"] else f"{open_ended[1]}.."
    return _around(plain) or _with_two_ends(plain) or text


def _around(text: str) -> str | None:
    """Of a figure with a tolerance in its own unit, or in percent."""
    middle, band, *others = (*map(read, map(str.strip, _PLUS_MINUS.split(text))), None)
    if not (middle and band) or others != [None] or any(one.grouped and one.mark == "," for one in (middle, band)):
        return None
    is_share = band.rest == "%" != middle.rest
    if not is_share and middle.rest and band.rest and middle.rest != band.rest:
        return None
    half = abs(middle.value) * band.value / 100 if is_share else band.value
    unit = middle.rest or ("" if is_share else band.rest)
    return f"{middle.value - half:.12g}..{middle.value + half:.12g} {unit}".strip()


def _with_two_ends(text: str) -> str | None:
    first = read(text)
    for mark in _BETWEEN.finditer(text, len(text) - len(first.rest)) if first else ():
        if read(last := text[mark.end() :].strip()):
            return f"{text[: mark.start()].strip()}..{last}"
    return None


def is_fraction(number: str) -> bool:
    return "/" in number.translate(_PLAIN)


def digits(value: float, figures: int = 4, grouping: bool = True) -> str:
    """A number for display: `figures` significant digits, but whole numbers in full."""
    if not math.isfinite(value) or abs(value) >= 1e15:
        return f"{value:.{figures}g}"
    places = max(0, figures - 1 - math.floor(math.log10(abs(value)))) if abs(value) > 1e-9 else 0
    value *= 1 + 1e-14  # a half rounds up, whichever side of it the float fell
    text = f"{value:{',' if grouping else ''}.{places}f}"
    text = text.rstrip("0").rstrip(".") if places else text
    return "0" if text == "-0" else text


def significant(value: float, figures: int) -> str:
    """The same, with whole numbers rounded too.

    >>> significant(10_152_642, 4), significant(0.012345, 3)
    ('10,150,000', '0.0123')
    """
    is_long = 10**figures <= abs(value) < math.inf
    return digits(float(f"{value * (1 + 1e-14):.{figures}g}") if is_long else value, figures)
