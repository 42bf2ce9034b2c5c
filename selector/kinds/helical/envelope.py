"""A duty is an envelope: the assembly has its range, and the machine gets hot. Its corners are worked out here.

Strength is judged on the nominal spring at its worst corner, and the load on the delivered spring over all corners.
"""

import math
from typing import NamedTuple

from selector.core.asking.options import Range, Spread, around, ends_of
from selector.core.catalog.materials import ROOM_C
from selector.core.catalog.parts import of_material
from selector.core.figures.values import UNKNOWN, Mask, Value, is_known, known_or, larger, where
from selector.core.messages import say
from selector.kinds.helical.part import HelicalPart

USUAL_BAND = 0.25  # of the load: a spring that may be further off warns, where no tolerance was stated
_INSET = 0.2  # how far inside the one end of an open range a load is aimed, as a share


class Play(NamedTuple):
    """How much less, and how much more, than nominal the assembly may deflect the spring."""

    less: float = 0.0
    more: float = 0.0

    def __bool__(self) -> bool:
        return bool(self.less or self.more)


def play_of(position: float | None, direction: int = 1, stop: float | None = None) -> Play:
    """`direction` is −1 where a smaller figure means more deflection. A stop within the range ends it.

    >>> play_of(Spread(29, 31), direction=-1, stop=29.5)
    Play(less=1.0, more=0.5)
    """
    if not isinstance(position, Spread):
        return Play()
    half = (position.high - position.low) / 2
    return Play(half, half if stop is None else min(half, direction * (stop - position)))


def place_in_words(position: float, unit: str) -> str:
    low, high = ends_of(position)
    return Range(low, high).in_words(unit)


def temperatures_c(temperature: float) -> tuple[float, float]:
    """The coldest and the hottest. One figure is the highest, and the machine starts at room temperature.

    >>> temperatures_c(150), temperatures_c(Spread(-10, 60))
    ((20.0, 150), (-10, 60))
    """
    low, high = (temperature.low, temperature.high) if isinstance(temperature, Spread) else (-math.inf, temperature)
    return (low if low > -math.inf else min(ROOM_C, high)), (high if high < math.inf else max(ROOM_C, low))


class Heat(NamedTuple):
    """What the temperature multiplies a spring's loads by. Where its wire's softening is not known, that is 1."""

    least: Value = 1.0
    most: Value = 1.0
    is_known: Mask = True


NO_HEAT = Heat()


def heat_of(part: HelicalPart, temperature: float | None) -> Heat:
    if temperature is None:
        return NO_HEAT
    coldest, hottest = temperatures_c(temperature)
    when_hot = of_material(part.grade, lambda material: material.softening(hottest))
    when_cold = of_material(part.grade, lambda material: material.softening(coldest))
    return Heat(1 - known_or(when_hot, 0.0), 1 - known_or(when_cold, 0.0), is_known(when_hot))


class Wanted(NamedTuple):
    """A load that is asked for. Nominal loads are `sought` in one range, and delivered ones `allowed` in another."""

    load: float
    sought: Range
    allowed: Range
    is_stated: bool  # whether the user gave the tolerance or the range

    @property
    def is_range(self) -> bool:
        return isinstance(self.load, Spread)

    def in_words(self, unit: str, *, is_placed: bool) -> str:
        """It promises no more than the verdict holds. The caller's `caveat` says the rest."""
        if self.is_range:
            return Range(self.allowed.low, self.allowed.high).in_words(unit)
        if is_placed and self.is_stated:
            return self.allowed.in_words(unit)
        return say(f"{'about ' if is_placed else ''}{{{unit}}}", self.load)

    def caveat(self, *, is_placed: bool, is_fixed: bool) -> str:
        """Unless its position `is_fixed`, a spring's own scatter does not count."""
        if not is_placed:
            return "It is set to that on assembly, and must bear the top of it." if self.is_range else ""
        if not is_fixed:
            return (
                "That is its nominal load: a delivered spring may differ more."
                if self.is_stated
                else say("Its nominal load may be {%} off.", self._percent(self.sought))
            )
        if self.is_stated:
            return "A spring that may leave that as delivered has a warning."
        template = "Its nominal load may be {%} off, and a spring that may be over {%} off as delivered has a warning."
        return say(template, self._percent(self.sought), self._percent(self.allowed))

    def _percent(self, span: Range) -> float:
        return 100 * (1 - span.low / self.load)


def wanted(load: float, tolerance_share: float, *, is_stated: bool) -> Wanted:
    if isinstance(load, Spread):
        span = Range(max(load.low, 0.0), load.high, float(load))
        return Wanted(load, span, span, True)
    sought = around(load, tolerance_share)
    return Wanted(load, sought, sought if is_stated else around(load, USUAL_BAND), is_stated)


def aimed_inside(load: float) -> float:
    """At a fixed position, a spring that is aimed at the very end of an open range is outside it half the time.

    >>> float(aimed_inside(Spread(200, math.inf)))
    250.0
    """
    if not isinstance(load, Spread) or None not in load.ends:
        return load
    aim = load.low / (1 - _INSET) if load.high == math.inf else load.high / (1 + _INSET)
    return Spread(load.low, load.high, aim)


class Delivered(NamedTuple):
    """A load, with the least and the most that it may be. `wanted` is given only where the position is fixed."""

    symbol: str
    unit: str
    nominal: Value
    band: Value  # by which a delivered spring may differ
    less: Value  # what the near end of the assembly's range takes from it
    more: Value  # and what the far end adds
    least: Value  # below zero where the spring may be slack
    most: Value
    wanted: Wanted | None
    heat: Heat
    has_corners: bool

    @property
    def off(self) -> Value:
        """How far from the load that is wanted it may be."""
        assert self.wanted
        return self.if_sure(larger(self.wanted.load - self.least, self.most - self.wanted.load))

    def if_sure(self, figure: Value) -> Value:
        """Where the band is not known, `least` and `most` are only those of the corners."""
        return where(is_known(self.band), figure, UNKNOWN) if self.has_corners else figure

    def ends(self) -> list[float] | None:
        """Of one part, as a pick has them."""
        return [max(float(self.least), 0.0), float(self.most)] if is_known(self.least, self.most, self.band) else None


def delivered(
    symbol: str, unit: str, loads: tuple[Value, Value, Value], band: Value, heat: Heat, asked: Wanted | None
) -> Delivered:
    """`loads` are the nominal ones at the near end of the assembly's range, in its middle, and at its far end."""
    near, nominal, far = loads
    has_play = near is not nominal or far is not nominal
    has_corners = has_play or heat is not NO_HEAT
    counted = known_or(band, 0.0) if has_corners else band  # the corners alone may be too far off
    least, most = near - counted, far + counted
    if heat is not NO_HEAT:
        least, most = least * heat.least, most * heat.most
    less, more = (nominal - near, far - nominal) if has_play else (0.0, 0.0)
    return Delivered(symbol, unit, nominal, band, less, more, least, most, asked, heat, has_corners)
