"""Judges many parts of a space at once, and tells which sizes are not worth a closer look."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from selector.core.catalog.parts import Part
from selector.core.judgement import Judgement
from selector.core.limits.rules import Rule
from selector.design.space import Space

Judge = Callable[[Part], Judgement]

AT_ONCE = 14_000  # parts: so few that their figures stay in the processor's cache
_GLANCE_PLACES, _GLANCE_RATIO = 13, 1.3  # of a first glance; its steps are at least this factor apart
_CLEARLY = 1.1  # a limit that is missed by this factor at four corners is missed between them too


class Least(NamedTuple):
    """The least of a figure, and the part that has it."""

    figure: float
    size: float
    step: float
    place: float


class Grid:
    """Its figures have an axis for the size, one for the step and one for the place.

    It must be made and read with NumPy's warnings off, since many of its parts cannot exist.
    """

    def __init__(
        self, space: Space, judge: Judge, sizes: Sequence[float], steps: Sequence[float], places: Sequence[float]
    ) -> None:
        self.sizes, self.steps, self.places = sizes, steps, places
        self.shape = len(sizes), len(steps), len(places)
        size = sizes[0] if len(sizes) == 1 else np.array(sizes)[:, None, None]
        self.judged = judge(space.part(size, np.array(steps)[None, :, None], np.array(places)[None, None, :]))
        self.rules: list[Rule] = [*space.rules(self.judged.part, self.judged.work), *self.judged.rules]

    def whole(self, figure: object) -> NDArray[Any]:
        return np.broadcast_to(np.asarray(figure), self.shape)

    def least(self, figure: NDArray[np.float64]) -> Iterator[Least]:
        """One for each size."""
        flat = self.whole(figure).reshape(len(self.sizes), -1)
        for size, of_size, at in zip(self.sizes, flat, flat.argmin(axis=1).tolist(), strict=True):
            yield Least(
                float(of_size[at]), size, self.steps[at // len(self.places)], self.places[at % len(self.places)]
            )


def grids(
    space: Space, judge: Judge, sizes: Sequence[float], steps: Sequence[float], places: Sequence[float]
) -> Iterator[Grid]:
    """All the sizes, some at a time."""
    count = max(1, AT_ONCE // (len(steps) * len(places)))
    for start in range(0, len(sizes), count):
        yield Grid(space, judge, sizes[start : start + count], steps, places)


def spread(count: int, first: float = 0.0, last: float = 1.0) -> list[float]:
    """So many places, evenly."""
    return list(np.linspace(first, last, count).tolist())


def thinned(steps: Sequence[float], ratio: float) -> list[float]:
    """Without those that are within a factor of the one before. The last stays."""
    kept = [steps[0]]
    for step in steps[1:]:
        if step > ratio * kept[-1] or step == steps[-1]:
            kept.append(step)
    return kept


def hopeful(space: Space, judge: Judge, sizes: Sequence[float]) -> dict[float, tuple[float, float]]:
    """The sizes that may have a part that meets the duty, each with the first and the last step at which it may.

    A coarse grid is cut into tiles. One is ruled out where the same limit is clearly broken at all its corners.
    """
    steps = thinned(space.steps, _GLANCE_RATIO)
    found = {}
    for grid in grids(space, judge, sizes, steps, spread(_GLANCE_PLACES if space.is_place_free else 1)):
        is_impossible = np.isnan(grid.whole(space.cost(grid.judged.part, grid.judged.work))).all((1, 2), keepdims=True)
        is_out = _at_all_corners(grid.whole(is_impossible))
        for is_barred in _clearly_barred(grid):
            is_out = is_out | (_at_all_corners(is_barred) if space.is_smooth else is_barred.all((1, 2), keepdims=True))
        for size, is_open in zip(grid.sizes, np.any(~is_out, axis=2).tolist(), strict=True):
            if len(at := np.flatnonzero(is_open)):
                found[size] = steps[at[0]], steps[min(at[-1] + 1, len(steps) - 1)]
    return found


def _clearly_barred(grid: Grid) -> Iterator[NDArray[np.bool_]]:
    """For each limit, where a part is well above it, and where well below."""
    for rule in grid.rules:
        if (bars := rule.bars_design) is not False and np.any(bars):
            bars = bars & (rule.limit > 0)
            yield grid.whole(bars & (rule.value > _CLEARLY * rule.limit))
            yield grid.whole(bars & (_CLEARLY * rule.value < rule.limit))


def _at_all_corners(holds: NDArray[np.bool_]) -> NDArray[np.bool_]:
    holds = holds[:, 1:] & holds[:, :-1] if holds.shape[1] > 1 else holds
    return holds[:, :, 1:] & holds[:, :, :-1] if holds.shape[2] > 1 else holds
