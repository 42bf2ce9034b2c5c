"""Searches a space for the best part of each size.

Sizes and steps are discrete, and the rules are cheap formulas. So all of the grid that a first glance does not rule out
is judged, which finds the global optimum where a gradient method would need a start. The place is then refined.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from selector.core.figures.values import Value
from selector.core.judgement import LEAST_COMPROMISE, Judgement
from selector.core.limits.rules import WARNING, Rule
from selector.design.grid import AT_ONCE, Grid, Judge, hopeful, spread, thinned
from selector.design.space import Space

COARSE, _FINE = 33, 97  # places tried for each size and step
_NEARBY_STEPS, _NEARBY_PLACES = 12, 129  # of the last, close look
_FEW_STEPS, _DENSE = 8, 8192  # so few steps share twice so many places
DISTINCT = 1.04  # between two steps that are nearer than this factor, another place makes up for the difference
_MISS_STEP, _MOST_STEPS = 1.15, 40
_REFINED = 6  # sizes
_VERDICT_WEIGHT = 100  # more than any count of flaws
_LAST_WEIGHT = LEAST_COMPROMISE / 1024  # so that all the lesser misses together weigh less than any preference


class Best(NamedTuple):
    flaws: float  # how many of the preferred rules it breaks; in a search for a sound part, all that speaks against it
    cost: float
    size: float
    step: float
    place: float


def _steps_off(rule: Rule) -> Value:
    """By how much a preferred rule is missed, in steps so coarse that the cost still decides among equals."""
    if not rule.preferred or rule.miss is None:
        return 0.0
    steps = np.ceil(np.log1p(np.maximum(rule.miss, 0)) / np.log(_MISS_STEP))
    return np.where(rule.when & rule.matters & rule.is_broken, np.fmin(steps, _MOST_STEPS), 0.0)


class Optimiser:
    """One that `seeks_sound` puts the verdict and the job's preferences before the cost."""

    def __init__(self, space: Space, judge: Judge, *, seeks_sound: bool = False) -> None:
        self.space, self.judge, self.seeks_sound = space, judge, seeks_sound
        self._reach: dict[float, tuple[float, float]] = {}  # the first and the last hopeful step of each size

    @np.errstate(all="ignore")
    def best(self, sizes: Sequence[float] = ()) -> list[Best]:
        """The best part of each size that has one, best first. By default all the space's sizes are tried."""
        self._reach = hopeful(self.space, self.judge, sizes or self.space.sizes)
        sizes, steps = list(self._reach), self.space.steps
        if not self.space.is_place_free:
            return self._best_of(sizes, steps, spread(1))
        if len(steps) <= _FEW_STEPS:  # no other step makes up for a window of places that a coarse grid misses
            return self._best_of(sizes, steps, spread(2 * (_DENSE // len(steps)) + 1))
        rough = self._best_of(sizes, steps[:: 1 + len(steps) // 128], spread(COARSE))
        rough = rough if rough and not rough[0].flaws else self._best_of(sizes, steps, spread(COARSE))
        rough = rough or self._best_of(sizes, thinned(steps, DISTINCT), spread(4 * COARSE))
        if not rough:
            return []
        promising = [found.size for found in rough[:_REFINED]]
        # A smaller size may have a window of places too narrow for the coarse grid.
        smaller = [size for size in sizes if size < min(promising)][-2:]
        fine = self._best_of(promising + smaller, steps, spread(_FINE))
        best_by_size: dict[float, Best] = {}
        for found in sorted([*rough, *fine, *map(self._nearby, fine)], key=lambda found: found[:2]):
            best_by_size.setdefault(found.size, found)
        return sorted(best_by_size.values())

    def _nearby(self, found: Best) -> Best:
        at, reach = self.space.steps.index(found.step), 8 / _FINE
        steps = self.space.steps[max(0, at - _NEARBY_STEPS) : at + _NEARBY_STEPS + 1]
        places = spread(_NEARBY_PLACES, max(0.0, found.place - reach), min(1.0, found.place + reach))
        return next(iter(self._best_of([found.size], steps, places)), found)

    def _best_of(self, sizes: Sequence[float], steps: Sequence[float], places: Sequence[float]) -> list[Best]:
        return sorted(found for grid in self._grids(sizes, steps, places) for found in self._best_in(grid))

    def _grids(self, sizes: Sequence[float], steps: Sequence[float], places: Sequence[float]) -> Iterator[Grid]:
        """Neighbouring sizes share a grid, with the steps that any of them needs."""
        lot: list[float] = []
        for at, size in enumerate(sizes):
            lot.append(size)
            needed = self._hopeful_steps(lot, steps)
            if at + 1 == len(sizes) or (len(lot) + 1) * len(needed) * len(places) > AT_ONCE:
                yield from [Grid(self.space, self.judge, lot, needed, places)] if needed else ()
                lot = []

    def _hopeful_steps(self, sizes: Sequence[float], steps: Sequence[float]) -> Sequence[float]:
        firsts, lasts = zip(*(self._reach.get(size, (0.0, np.inf)) for size in sizes), strict=True)
        return steps[bisect_left(steps, min(firsts)) : bisect_right(steps, max(lasts))]

    def _best_in(self, grid: Grid) -> Iterator[Best]:
        cost = grid.whole(self.space.cost(grid.judged.part, grid.judged.work))
        is_barred, flaws = ~np.isfinite(cost), np.zeros(grid.shape)
        for rule in grid.rules:
            if (bars := rule.bars_design) is not False:
                is_barred |= bars
            if rule.preferred:
                flaws += rule.when & rule.matters & (rule.is_broken | rule.is_disputed)
        if is_barred.all():
            return
        flaws = np.where(is_barred, np.inf, self._against(grid.judged, flaws) if self.seeks_sound else flaws)
        fewest = flaws.min(axis=(1, 2), keepdims=True)
        least = grid.least(np.where(flaws > fewest, np.inf, cost))
        yield from (
            Best(count, *found) for count, found in zip(fewest.ravel().tolist(), least, strict=True) if count < np.inf
        )

    def _against(self, judged: Judgement, flaws: NDArray[np.float64]) -> NDArray[np.float64]:
        """One figure that orders parts by their verdict, their count of flaws, the preferences missed, and then
        how far their load may be off."""
        seriousness = np.maximum(judged.seriousness, np.where(flaws, WARNING, 0.0))
        is_near_the_limit = self.space.is_near_an_unreached_limit(judged.rules)
        lesser = 2 * sum(map(_steps_off, judged.rules)) + is_near_the_limit
        return np.asarray(_VERDICT_WEIGHT * seriousness + flaws + judged.compromise + _LAST_WEIGHT * lesser)

    @np.errstate(all="ignore")
    def again(self, found: Best) -> list[Best]:
        """A part that another search found, as this one rates it."""
        return list(self._best_in(Grid(self.space, self.judge, [found.size], [found.step], [found.place])))

    @np.errstate(all="ignore")
    def objection_to_all(self) -> str | None:
        """The message of a rule that fails whatever the dimensions are, such as the one on temperature."""
        messages, ends = set(), [self.space.steps[0], self.space.steps[-1]]
        for size in (self.space.sizes[0], self.space.sizes[-1]):
            rules = Grid(self.space, self.judge, [size], ends, spread(2)).judged.rules
            messages.add(next((rule.text(rule.says) for rule in rules if rule.fails is True), None))  # not a grid
        return messages.pop() if len(messages) == 1 else None
