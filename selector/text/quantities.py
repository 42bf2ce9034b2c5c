"""Finds the numbers in a text, each with its unit and its place. Every reader of running text starts from these."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from selector.core.figures import units
from selector.core.language import numerals

DIAMETER_SIGNS = "øØ⌀φΦ"
_LONGEST_NUMBER = 40  # characters
_RANGE_MARKS = ("-", "–", "..", "...", "…", "to", "bis")

_VULGAR = f"[{''.join(numerals.VULGAR)}]"
_THOUSANDS = r"""
    [1-9]\d{0,2} (?:
        (?:,\d{2,3}){0,4} ,\d{3} (?:\.\d++)?                # 1,250.5
      | (?:\.\d{3}){1,5} (?:,\d++)?                           # 1.250,5
      | (?:['’\u00a0\u202f\u2009]\d{3}){1,5} (?:[.,]\d++)?    # 1'250.5
    ) (?!\d)
"""
_DECIMAL = r"""
    \d++ (?:[.,]\d++)?
  | (?<![\d.]) (?<!min|max|qty|pkg) (?<!\bca|\bno|\bnr) \.\d++    # .5, unless the point ends an abbreviation
  | (?<![^$€£±]) ,\d++                                            # ,5 only where no list can be meant
"""
_MEASURE = re.compile(
    rf"""
        (?<=\bl) 0 (?=,)                                           # the label L0, in a list
      | (?:[1-9]\d{{0,8}}[ -]?)? {_VULGAR}
      | (?:[1-9]\d{{0,8}}[ -])? \d{{1,9}}[/⁄]\d{{1,9}} (?![.,]?\d)
      | [1-9]\d{{0,2}} (?:[ ]\d{{3}}){{0,4}} [ ]0\d\d (?![.,]?\d)  # 10 000. In "6 x 20 100 N" a space parts two numbers
      | {_THOUSANDS}
      | (?:{_DECIMAL}) (?:e[-+]?\d\d?(?!\d))?
    """,
    re.VERBOSE | re.IGNORECASE,
)
_COUNT_OR_PRICE = re.compile(
    rf"\d{{0,9}}{_VULGAR} | [1-9]\d{{0,2}} (?:[ ]\d{{3}}){{1,5}} (?![.,]?\d) | {_THOUSANDS} | {_DECIMAL}",
    re.VERBOSE | re.IGNORECASE,
)
_WORD = rf"(?:(?!{_VULGAR})[^\W\d_]|°){{1,12}}+"
_UNIT = re.compile(rf"\s*+({_WORD}(?:\.?[/·*-]{_WORD}){{0,3}}(?:(?<=/mm)2)?|''|[\"”″%€$£¥₹])")


class Quantity(NamedTuple):
    """A number and its unit, which stand at `text[start:end]`. A dash is never taken for a minus sign.

    As in a `Numeral`, `value` reads the mark of "1,250" as decimal, and `grouped` as thousands.
    """

    value: float
    unit: str  # as spelt, or "" if no known unit follows
    start: int
    end: int
    digits: str  # the number as spelt
    grouped: float | None
    is_attached: bool  # to what stands before it, as in M3, A-100 and 6x20

    @property
    def as_count(self) -> int | None:
        """The number as a count of things: 1000 for "1.000", and None for "2.50"."""
        whole = float("".join(filter(str.isdecimal, self.digits)) or "nan")
        return int(whole) if whole in (self.value, self.grouped) else None

    def dimension(self, among: Iterable[str]) -> str:
        """The first of some dimensions that its unit measures, or ""."""
        return next((name for name in among if units.find(self.unit, name)), "") if self.unit else ""

    def without_unit(self) -> "Quantity":
        return self._replace(unit="", end=self.start + len(self.digits))


def find(text: str) -> list[Quantity]:
    """Every number in a text, in order. A range is two of them.

    >>> [(one.value, one.unit) for one in find('1-1/2" x ¾ in, 0,5mmx6, 10-20 N/mm, 1e6 times')]
    [(1.5, '"'), (0.75, 'in'), (0.5, 'mm'), (6.0, ''), (10.0, ''), (20.0, 'N/mm'), (1000000.0, '')]
    """
    found: list[Quantity] = []
    for number in _numbers(_MEASURE, text):
        if not found or number.start >= found[-1].end:  # the 2 of N/mm2 is none
            found.append(_with_unit(text, number))
    return found


def in_trade(text: str) -> list[Quantity]:
    """As `find`, for counts and prices. There a slash means "per", a space may group thousands, and no unit is read.

    >>> [one.value for one in in_trade("25/100 pcs from 2 500")]
    [25.0, 100.0, 2500.0]
    """
    return list(_numbers(_COUNT_OR_PRICE, text))


def _numbers(pattern: re.Pattern[str], text: str) -> Iterator[Quantity]:
    for match in pattern.finditer(text):
        digits, (start, end) = match[0], match.span()
        if len(digits) <= _LONGEST_NUMBER and (numeral := numerals.read(digits)):
            previous = text[start - 1] if start else " "
            is_attached = (previous.isalnum() or previous in "_./-") and previous not in DIAMETER_SIGNS
            yield Quantity(numeral.value, "", start, end, digits, numeral.grouped, is_attached)


def _with_unit(text: str, number: Quantity) -> Quantity:
    match = _UNIT.match(text, number.end)
    if not match:
        return number
    unit = match[1]
    if not units.dimensions_of(unit.lower()):  # a length may run on into the next word: 6mmx20, 20mm-long
        cut = next((at for at, char in enumerate(unit) if char in "xX*/-."), 0)
        unit = unit[:cut] if units.find(unit[:cut], "length") else ""
    return number._replace(unit=unit, end=match.start(1) + len(unit)) if unit else number


def between(text: str, found: Sequence[Quantity]) -> list[str]:
    """The words before each quantity, and then those after the last.

    >>> between("OD 6 mm by 20 long", find("OD 6 mm by 20 long"))
    ['OD ', ' by ', ' long']
    """
    starts = [0, *(one.end for one in found)]
    ends = [*(one.start for one in found), len(text)]
    return [text[start:end] for start, end in zip(starts, ends, strict=True)]


def is_range(words: str) -> bool:
    """Whether the words between two numbers make them the ends of a range."""
    return words.strip().lower() in _RANGE_MARKS
