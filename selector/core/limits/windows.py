"""Plain ranges that narrow a catalog before the rules judge it. They save time, and decide nothing.

A window may drop only parts that a rule would fail. A part outside `window.widened(reach)` must miss by more than
`reach`, so that near misses can be sought in widening steps. A part whose figure is not known stays in.
"""

import math
from typing import NamedTuple

from selector.core.asking.options import Range
from selector.core.catalog.parts import Part
from selector.core.figures.fields import Field
from selector.core.figures.values import Mask, Value, negate


class Between(NamedTuple):
    field: Field
    low: float = 0.0
    high: float = math.inf

    def widened(self, reach: float) -> "Between":
        return Between(self.field, self.low / (1 + reach), self.high * (1 + reach))

    def as_range(self) -> "Between":
        return self

    def holds(self, part: Part) -> Mask:
        return _is_inside(getattr(part, self.field.name), self.low, self.high)


class LoadBetween(NamedTuple):
    """The load at a position, `start` + `rate` × `direction` × (`position` − `origin`), of a part with a straight line.

    A load cannot be below zero, and its miss is a share of `wanted.target`.
    """

    start: Field | None
    rate: Field
    origin: Field | None
    direction: int
    position: float
    wanted: Range

    def widened(self, reach: float) -> "LoadBetween":
        more = reach * (self.wanted.target or 0)
        low = self.wanted.low - more
        return self._replace(
            wanted=self.wanted._replace(low=low if low > 0 else -math.inf, high=self.wanted.high + more)
        )

    def as_range(self) -> Between | None:
        """The range of rates that it comes to, if nothing else of a part counts."""
        travel = self.direction * self.position
        if self.start or self.origin or travel <= 0:
            return None
        return Between(self.rate, self.wanted.low / travel, self.wanted.high / travel)

    def holds(self, part: Part) -> Mask:
        origin = getattr(part, self.origin.name) if self.origin else 0
        load = getattr(part, self.rate.name) * (
            self.position - origin if self.direction > 0 else origin - self.position
        )
        load = load + getattr(part, self.start.name) if self.start else load
        return _is_inside(load, self.wanted.low, self.wanted.high)


Window = Between | LoadBetween


def _is_inside(value: Value, low: float, high: float) -> Mask:
    return negate((value < low) | (value > high) if high < math.inf else value < low)
