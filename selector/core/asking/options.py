"""How a keyword is described, and how its value is read.

An option is an attribute of a class, on whose instances it reads as the value given, in base units. The command line,
the Python signatures, the HTTP schema, the web form and the headers of a batch are all made from it.
"""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, Mapping
from numbers import Number
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, Self, TypedDict, TypeVar, Unpack, overload

from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.figures.fields import label_of
from selector.core.figures.values import EPSILON
from selector.core.language import numerals
from selector.core.language.words import Choices, quoted
from selector.core.messages import say

T = TypeVar("T")
Command = Literal["select", "check", "design", "similar"]

LARGEST = 1e12  # wider than any spring; no formula overflows inside
LONGEST_TEXT = 200  # characters
_SMALLEST = 1e-6
_YES, _NO = ("true", "yes", "y", "1", "x"), ("false", "no", "n", "0")

# The headings under which help lists options, in order.
LOAD, SPRING, ROOM, SERVICE, OTHER, RESULTS, DOCUMENT = GROUPS = (
    "The load",
    "The spring",
    "The room for it",
    "Its service",
    "Options",
    "What is listed",
    "The document",
)


class Percent(float):
    """A share that was given in place of a quantity."""


class Spread(float):
    """A range that was given in place of a quantity. As a number it is `aim`: by default its middle, or its one end."""

    low: float
    high: float

    def __new__(cls, low: float, high: float, aim: float | None = None) -> Self:
        ends = [end for end in (low, high) if math.isfinite(end)]
        spread = super().__new__(cls, sum(ends) / len(ends) if aim is None else aim)
        spread.low, spread.high = low, high
        return spread

    def __getnewargs__(self) -> tuple[float, ...]:  # type: ignore[override]
        return self.low, self.high, float(self)

    @property
    def ends(self) -> list[float | None]:
        """As a result repeats it: an open end is None."""
        return [end if math.isfinite(end) else None for end in (self.low, self.high)]


def ends_of(value: float) -> tuple[float, float]:
    """The least and the greatest that a quantity was given as.

    >>> ends_of(30), ends_of(Spread(29, 31)), ends_of(Spread(200, math.inf))
    ((30, 30), (29, 31), (200, 200))
    """
    if not isinstance(value, Spread):
        return value, value
    finite = [end for end in value.ends if end is not None]
    return finite[0], finite[-1]


def scaled(value: float, factor: float) -> float:
    """A quantity times a factor. A range stays a range."""
    return Spread(value.low * factor, value.high * factor) if isinstance(value, Spread) else value * factor


def divided(value: float, count: int) -> float:
    return scaled(value, 1 / count) if isinstance(value, Spread) else value / count


class Range(NamedTuple):
    """`low` may be 0 and `high` infinite. `target` is set where one value was asked for."""

    low: float
    high: float
    target: float | None = None

    def holds(self, value: float) -> bool:
        return self.low <= value * (1 + EPSILON) and value <= self.high * (1 + EPSILON)

    def widened(self, share: float) -> Range:
        """One value becomes a range around it."""
        return self if self.target is None else around(self.target, share)

    def in_words(self, unit: str) -> str:
        """
        >>> around(50, 0.1).in_words("N"), Range(2, math.inf).in_words("mm")
        ('50 N ± 10 %', 'at least 2 mm')
        """
        slot = "{" + unit + "}"
        if self.target and self.high > self.target and math.isclose(self.low + self.high, 2 * self.target):
            return say(slot + " ± {%}", self.target, 100 * (self.high / self.target - 1))
        if self.high == math.inf:
            return say(f"at least {slot}", self.low)
        if self.low <= 0 or self.low == self.high:
            return say(slot if self.low > 0 else f"at most {slot}", self.high)
        return say(f"{slot} to {slot}", self.low, self.high)

    def divided(self, count: float) -> Range:
        return Range(self.low / count, self.high / count, self.target and self.target / count)

    @property
    def middle(self) -> float | None:
        """The value that was asked for, or the middle of a range that has both ends."""
        return self.target or ((self.low + self.high) / 2 if self.low > 0 and self.high < math.inf else None)


def around(value: float, share: float) -> Range:
    return Range(value * (1 - share), value * (1 + share), value)


class Details(TypedDict, total=False):
    zero: bool  # whether 0 is allowed
    signed: bool  # whether it may be below 0
    counts: bool  # whether it is a number of things, and so has no decimals
    or_percent: bool  # whether a percentage may stand for it
    or_range: Literal["closed", "open"]  # whether a range may stand for it: one with both ends, or any
    inches_below: float  # a bare length below this was probably meant in inches
    group: str  # one of GROUPS
    only: tuple[Command, ...]  # the commands that take it, if not all
    label: str  # where its name in words would not do
    words: str  # other headers for it in a batch, separated by commas
    bare_unit: str  # the unit of a bare number, if not the base unit
    spellings: Mapping[str | int, str]  # other ways to give a choice


class Option(Generic[T]):
    """`form` is a dimension, or one of text, names, choice, flag and whole."""

    def __init__(
        self,
        form: str,
        help: str,
        *,
        choices: Choices | None = None,
        is_span: bool = False,
        is_required: bool = False,
        **details: Unpack[Details],
    ) -> None:
        self.form, self.help, self.choices = form, help, choices or Choices(())
        self.or_range, self.is_required = details.get("or_range"), is_required
        self.is_span = is_span or bool(self.or_range)
        self.dimension = units.DIMENSIONS.get(form)
        self.zero, self.only = details.get("zero", False), details.get("only", ())
        self.signed, self.or_percent = details.get("signed", False), details.get("or_percent", False)
        self.inches_below, self.group = details.get("inches_below", 0.0), details.get("group", OTHER)
        self.words, self.spellings = details.get("words", ""), details.get("spellings", {})
        self.bare_unit = details.get("bare_unit") or (self.dimension.base if self.dimension else "")
        self.counts = form == "whole" or details.get("counts", False)
        self._label = details.get("label")

    @property
    def bare_factor(self) -> float:
        """What a number without a unit is multiplied by."""
        is_base = not self.dimension or self.bare_unit in ("", self.dimension.base)
        unit = None if is_base else units.find(self.bare_unit, self.form)
        return unit.factor if unit else 1

    @property
    def literals(self) -> list[str | int]:
        """The choices, and the numbers that stand for them."""
        return [*self.choices.values, *(spelling for spelling in self.spellings if isinstance(spelling, int))]

    @property
    def description(self) -> str:
        """The help, for a place that does not show the unit beside it."""
        if not self.bare_unit or self.bare_unit in self.help.rstrip(".").split():
            return self.help
        return f"{self.help} A bare number is in {self.bare_unit}."

    def label(self, name: str) -> str:
        return self._label or label_of(name)

    def key(self, name: str, value: object = None) -> str:
        """The name with its unit, as a result repeats it."""
        if isinstance(value, Percent):
            return name + units.DIMENSIONS["percent"].suffix
        return name + self.dimension.suffix if self.dimension else name

    def read(self, name: str, value: object) -> object:
        """The value in base units, or a RequestError that says what is wrong with it."""
        try:
            return self._read(value)
        except ValueError as error:
            raise RequestError(name, str(error)) from None

    def _read(self, value: object) -> object:
        if self.form == "flag":
            answer = str(value).strip().lower()
            if answer not in _YES + _NO:
                raise ValueError(f"{quoted(value)} is neither yes nor no")
            return answer in _YES
        if self.form == "names":
            return [_text(item) for item in (value if isinstance(value, list | tuple) else [value])]
        if self.form == "text":
            return _text(value)
        if self.form == "choice":
            return self._choice(_text(value))
        if self.form == "whole":
            number = self._number(value, self.zero)
            if number != int(number) or number > 1_000_000:
                raise ValueError(f"{quoted(value)} is not a whole number up to 1,000,000")
            return int(number)
        return self._figure(value)

    def _figure(self, value: object) -> float | Range:
        if self.or_percent and isinstance(value, str) and value.strip().endswith("%"):
            percent = units.parse(value, "percent")
            if not 1 <= percent <= 100:
                raise ValueError(f"{quoted(value)} must be from 1% to 100%")
            return Percent(percent)
        if not (self.is_span and _is_a_range(value)):
            number = self._number(value, self.zero)
            return Range(number, number, number) if self.is_span and not self.or_range else number
        return self._range(value)

    def _range(self, value: object) -> float | Range:
        low, high = self._ends(value)
        if not self.or_range:
            return Range(max(low, 0.0), high)
        if self.or_range == "closed" and not (low > 0 and high < math.inf):
            raise ValueError(f"{quoted(value)} needs both of its ends, above zero. Write it like 29..31")
        if low == 0 and high == math.inf and self.form != "temperature":
            raise ValueError(f"{quoted(value)} asks for nothing. Give an end that is above zero")
        return low if low == high else Spread(low, high)

    def _choice(self, text: str) -> str:
        known = {choice.lower(): choice for choice in self.choices.values}
        known |= {str(spelling): choice for spelling, choice in self.spellings.items()}
        if reading := known.get(text.lower()) or self.choices.recognise(text):
            return reading
        raise ValueError(f"{quoted(text)} is not one of {', '.join(self.choices.values)}")

    def _number(self, value: object, may_be_zero: bool) -> float:
        number = units.parse_count(value) if self.counts else units.parse(value, self.form, self.bare_factor)
        if self.form == "percent" and 0 < number < 1 and "%" not in str(value):
            if isinstance(value, str):
                raise ValueError(f"{quoted(value)} could be {number:g}% or {100 * number:g}%. Write it with %")
            number *= 100
        if self.form == "temperature":
            if not -273.15 < number < 5000:
                raise ValueError(f"{quoted(value)} is no working temperature")
        elif self.signed:
            return number
        elif number < 0 or (number == 0 and not may_be_zero):
            raise ValueError(f"{quoted(value)} must be {'zero or more' if may_be_zero else 'above zero'}")
        elif number > LARGEST or 0 < number < _SMALLEST:
            raise ValueError(f"{quoted(value)} is out of range; check its unit")
        elif self.form == "percent" and number >= 100:
            raise ValueError(f"{quoted(value)} must be below 100%")
        return number

    def _ends(self, value: Any) -> tuple[float, float]:
        """An open end is infinite."""
        given = numerals.as_range(value).split("..") if isinstance(value, str) else value
        ends = [None if isinstance(end, str) and not end.strip() else end for end in given]
        if len(ends) != 2 or all(end is None for end in ends) or "..." in str(value):
            raise ValueError(f"{quoted(value)} is not a range. Write it like 43..64, ..64 or 43..")
        first, last = ends
        if isinstance(value, str) and first and last:  # a unit written once holds for both ends
            first_unit, last_unit = units.unit_text(first), units.unit_text(last)
            first, last = first if first_unit else first + last_unit, last if last_unit else last + first_unit
        low = -math.inf if first is None else self._number(first, may_be_zero=True)
        high = math.inf if last is None else self._number(last, self.zero)
        if low > high:
            raise ValueError(f"{quoted(value)} is reversed. Put the smaller value first")
        return low, high

    if TYPE_CHECKING:

        @overload
        def __get__(self, asked: None, owner: type) -> Self: ...
        @overload
        def __get__(self, asked: object, owner: type) -> T: ...
        def __get__(self, asked: object, owner: type) -> Any: ...


Options = Mapping[str, Option[Any]]


def _is_a_range(value: object) -> bool:
    return ".." in numerals.as_range(value) if isinstance(value, str) else isinstance(value, list | tuple)


def _text(value: object) -> str:
    if not isinstance(value, str | Number) or isinstance(value, bool):
        raise ValueError(f"{quoted(value)} is not text")
    result = str(value).strip().encode("utf-8", "replace").decode().replace("\0", "")
    if not result or len(result) > LONGEST_TEXT:
        raise ValueError(f"give from 1 to {LONGEST_TEXT} characters")
    return result


def quantity(dimension: str, help: str, **details: Unpack[Details]) -> Option[float | None]:
    return Option(dimension, help, **details)


def required(dimension: str, help: str, **details: Unpack[Details]) -> Option[float]:
    return Option(dimension, help, is_required=True, **details)


def span(dimension: str, help: str, **details: Unpack[Details]) -> Option[Range | None]:
    return Option(dimension, help, is_span=True, **details)


def choice(choices: Choices | Iterable[str], help: str, **details: Unpack[Details]) -> Option[str | None]:
    return Option(
        "choice", help, choices=choices if isinstance(choices, Choices) else Choices(tuple(choices)), **details
    )


def required_choice(choices: Iterable[str], help: str) -> Option[str]:
    return Option("choice", help, choices=Choices(tuple(choices)), is_required=True)


def whole(help: str, **details: Unpack[Details]) -> Option[int | None]:
    return Option("whole", help, **details)


def flag(help: str, **details: Unpack[Details]) -> Option[bool]:
    return Option("flag", help, **details)


def text(help: str, **details: Unpack[Details]) -> Option[str | None]:
    return Option("text", help, **details)


def names(help: str, **details: Unpack[Details]) -> Option[list[str] | None]:
    return Option("names", help, **details)


def options_of(owner: type, command: Command | None = None) -> dict[str, Option[Any]]:
    """A class's options, its own before its bases': all of them, or those that a command takes."""
    found: dict[str, Option[Any]] = {}
    for declaring in owner.__mro__:
        for name, option in vars(declaring).items():
            if isinstance(option, Option):
                found.setdefault(name, option)
    return {name: option for name, option in found.items() if not command or not option.only or command in option.only}


def merged(tables: Iterable[Options]) -> dict[str, Option[Any]]:
    """One table that describes a call for several kinds. It has all their choices, and requires what all of them do."""
    tables = list(tables)
    result: dict[str, Option[Any]] = {}
    for name in dict.fromkeys(name for table in tables for name in table):
        versions = [table[name] for table in tables if name in table]
        option = result[name] = copy.copy(versions[0])
        option.is_required = len(versions) == len(tables) and all(version.is_required for version in versions)
        for version in versions[1:]:
            option.choices = option.choices.merged(version.choices)
        option.is_span = any(version.is_span for version in versions)
        option.bare_unit = " or ".join(dict.fromkeys(version.bare_unit for version in versions))
        option.help = " Or: ".join(dict.fromkeys(version.help for version in versions))
    return result
