"""Says how numbers without a unit were read, where they may have been meant in inches and pounds."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from selector.core.asking.options import Options
from selector.core.language import numerals
from selector.core.messages import code_of, joined, keyword, note, say

CODE = "bare-numbers"
_AS_INCHES_ARE_WRITTEN = re.compile(r"/|^\.\d|^0\.\d{3}$")


class _Bare(NamedTuple):
    name: str
    ends: list[str]  # as typed: one, or those of a range
    unit: str  # that they were read in
    us_unit: str
    looks_like_inches: bool


def _value(text: str) -> float:
    number = numerals.read(text)
    return number.value if number and not number.rest else float("nan")


def _bare(known: Options, given: Mapping[str, object]) -> Iterator[_Bare]:
    for name, value in given.items():
        option = known.get(name)
        if value is not None and option and option.dimension and option.dimension.us != option.dimension.base:
            pieces = value if isinstance(value, list | tuple) else numerals.as_range(str(value)).split("..")
            ends = [text for piece in pieces if piece is not None and (text := str(piece).strip())]
            if all(_value(end) == _value(end) for end in ends) and any(map(_value, ends)):
                is_length = option.form == "length"
                is_inch = any(
                    _AS_INCHES_ARE_WRITTEN.search(end) or 0 < _value(end) < option.inches_below for end in ends
                )
                unit = "millimetres" if is_length else option.bare_unit
                yield _Bare(name, ends, unit, option.dimension.us, is_length and is_inch)


def _note(bare: list[_Bare]) -> list[str]:
    if not bare:
        return []
    readings = joined(
        ", ", (say("{} {} was read as {}", keyword(one.name), "..".join(one.ends), one.unit) for one in bare)
    )
    first = next((one for one in bare if one.us_unit == "in"), bare[0])
    example = first.ends[0] + first.us_unit.replace("·", "*").replace("°", "deg")
    return [note(CODE, "Without a unit, {}. If you meant US units, write them, as in {}.", readings, example)]


def inch_notes(known: Options, given: Mapping[str, object]) -> list[str]:
    """A note if any length looks like inches. It then names every bare number."""
    lengths = {name: value for name, value in given.items() if name in known and known[name].form == "length"}
    is_in_doubt = any(_may_be_inches(value, known[name].inches_below) for name, value in lengths.items())
    return _note(list(_bare(known, given))) if is_in_doubt and _has_inches(known, lengths) else []


def _may_be_inches(value: object, inches_below: float) -> bool:
    """A quick look, which spares most calls the reading of their numbers."""
    return not (isinstance(value, float | int) and value >= max(inches_below, 1))


def _has_inches(known: Options, lengths: Mapping[str, object]) -> bool:
    return any(one.looks_like_inches for one in _bare(known, lengths))


def us_notes(known: Options, given: Mapping[str, object], notes: tuple[str, ...]) -> tuple[str, ...]:
    """The notes for someone who reads US units, and so may have typed them."""
    return notes if CODE in map(code_of, notes) else (*_note(list(_bare(known, given))), *notes)
