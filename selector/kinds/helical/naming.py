"""The designation of a helical spring: CS-d2-Dm16-L50-n6-ground-SH-mm.

It has the kind, each figure behind its symbol, the words that say the rest, and the unit of length.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from selector.core.catalog import materials
from selector.core.catalog.materials import Material
from selector.core.declaring.job import Shelf
from selector.core.declaring.naming import Named, Naming
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.figures.values import UNKNOWN, Value, is_known
from selector.core.language.words import quoted
from selector.core.messages import by_units, joined, say
from selector.kinds.helical.part import HelicalPart

_FIGURE = re.compile(r"([a-z]+)(\d{1,9}(?:\.\d{1,12})?)")
_SYSTEMS = {"mm": "si", "in": "us"}
HANDS = {"RH": ("hand", "right"), "LH": ("hand", "left")}


class Figure(NamedTuple):
    """`of` gives a part's own. One that is None or unknown is left out."""

    symbol: str
    option: str
    unit: str
    of: Callable[[Any], Value | None]


WIRE = Figure("d", "wire", "mm", lambda part: part.wire_mm)
MEAN = Figure("Dm", "mean_dia", "mm", lambda part: part.mean_dia_mm)
COILS = Figure("n", "coils", "", lambda part: part.coils)


def unless_assumed(name: str) -> Callable[[HelicalPart], Value]:
    return lambda part: UNKNOWN if part.is_assumed(name) else getattr(part, name)


def unless_usual(name: str, usual: Callable[[Any], Value]) -> Callable[[HelicalPart], Value]:
    """For a figure that is only written where it is not the one that the others give."""
    return lambda part: UNKNOWN if abs(getattr(part, name) - usual(part)) < 1e-9 else getattr(part, name)


def material_of(part: HelicalPart) -> Material:
    material = materials.by_grade(str(part.grade))
    assert material
    return material


class HelicalNaming(Naming):
    """`words` has the option and the value that each word stands for. A part has that option as a field."""

    def __init__(self, prefix: str, figures: Sequence[Figure], words: Mapping[str, tuple[str, str]]) -> None:
        self._prefix, self._figures, self._words = prefix, figures, words

    def write(self, part: Any) -> str | None:
        if part.is_rated or not is_known(part.wire_mm, part.mean_dia_mm, part.coils):
            return None
        words = [word for word, (option, value) in self._words.items() if getattr(part, option) == value]
        unit = by_units(si="mm", us="in")
        return joined("-", [self._prefix, *self._written(part), *words, material_of(part).short, unit])

    def _written(self, part: HelicalPart) -> Iterator[str]:
        for symbol, _, unit, of in self._figures:
            if (value := of(part)) is not None and is_known(value):
                yield say(symbol + "{#" + unit + "}", value)

    def read(self, text: str, shelf: Shelf[Any]) -> list[Named]:
        prefix, *pieces = text.strip().lower().split("-")
        lacking = {"d", "dm"} - {piece.rstrip("0123456789.") for piece in pieces}
        if prefix != self._prefix.lower() or len(lacking) > 1 or (lacking and pieces[-1] not in _SYSTEMS):
            return []
        if lacking:
            what = "wire, d" if "d" in lacking else "mean diameter, Dm"
            raise RequestError("part", f"the designation {quoted(text, 100)} lacks its {what}")
        if pieces[-1] not in _SYSTEMS:
            raise RequestError("part", f"the designation {quoted(text, 100)} has lost its end, -mm or -in")
        given: dict[str, object] = {}
        for piece in pieces[:-1]:
            option, value = self._meaning(piece, _SYSTEMS[pieces[-1]]) or ("", "")
            if not option or option in given:
                fault = "says a second time what another piece does" if option else "means nothing"
                raise RequestError("part", f"in the designation {quoted(text, 100)}, {quoted(piece)} {fault}")
            given[option] = value
        return [Named(dimensions=given)]

    def _meaning(self, piece: str, system: str) -> tuple[str, object] | None:
        if material := materials.by_short_name(piece):
            return "material", material.grade
        if figure := _FIGURE.fullmatch(piece):
            lettered = next((lettered for lettered in self._figures if lettered.symbol.lower() == figure[1]), None)
            return lettered and (lettered.option, units.as_meant(float(figure[2]), lettered.unit, system))
        return next((meaning for word, meaning in self._words.items() if word.lower() == piece), None)
