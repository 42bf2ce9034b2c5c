"""Judges many parts of a space at once."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.core.catalog.parts import Part
from selector.core.figures.values import Value
from selector.core.judgement import Judgement
from selector.core.limits.rules import Rule
from selector.design.space import Space

Judge = Callable[[Part], Judgement]

AT_ONCE = 14_000  # parts: so few that their figures stay in the processor's cache


class Grid:
    """The parts of some sizes, steps and places, which broadcast against each other.

    It must be made and read with NumPy's warnings off, since many of its parts cannot exist.
    """

    def __init__(self, space: Space, judge: Judge, size: Value, step: Value, place: Value) -> None:
        self.shape = np.broadcast_shapes(*map(np.shape, (size, step, place)))
        self.judged = judge(space.part(size, step, place))
        self.rules: list[Rule] = [*space.rules(self.judged.part, self.judged.work), *self.judged.rules]

    def whole(self, figure: object) -> NDArray[Any]:
        return np.broadcast_to(np.asarray(figure), self.shape)
