"""Searches a space for the best part of each size.

Sizes and steps are discrete, and the rules are cheap formulas. So the whole grid is judged, which finds the global
optimum where a gradient method would need a start and a rounding step. The place is then refined.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from selector.core.judgement import LEAST_COMPROMISE, Judgement
from selector.core.parts import Part
from selector.core.rules import WARNING, Rule
from selector.core.values import Value
from selector.design.space import Space

COARSE, _FINE = 33, 97  # places tried for each size and step
_NEARBY_STEPS, _NEARBY_PLACES = 12, 129  # of the last, close look
_FEW, _FAR = 17, 0.25  # places of a first glance, and the logarithm of a miss that no finer look would mend
_FEW_STEPS, _DENSE = 8, 8192  # so few steps share twice so many places
_DISTINCT = 1.04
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


def _places(count: int, first: float = 0.0, last: float = 1.0) -> list[float]:
    return list(np.linspace(first, last, count).tolist())


def _distinct(steps: Sequence[float]) -> list[float]:
    """Without those that are so near the one before that another place makes up for it."""
    kept = [steps[0]]
    for step in steps:
        if step > _DISTINCT * kept[-1]:
            kept.append(step)
    return kept


def _steps_off(rule: Rule) -> Value:
    """By how much a preferred rule is missed, in steps so coarse that the cost still decides among equals."""
    if not rule.preferred or rule.miss is None:
        return 0.0
    steps = np.ceil(np.log1p(np.maximum(rule.miss, 0)) / np.log(_MISS_STEP))
    return np.where(rule.when & rule.matters & rule.is_broken, np.fmin(steps, _MOST_STEPS), 0.0)


class Optimiser:
    """One that `seeks_sound` puts the verdict and the job's preferences before the cost."""

    def __init__(self, space: Space, judge: Callable[[Part], Judgement], *, seeks_sound: bool = False) -> None:
        self.space, self.judge, self.seeks_sound = space, judge, seeks_sound

    def best(self, sizes: Sequence[float] = ()) -> list[Best]:
        """The best part of each size that has one, best first. By default all the space's sizes are tried."""
        sizes, steps = sizes or self.space.sizes, self.space.steps
        if not self.space.is_place_free:
            return self._best_of(sizes, steps, _places(1))
        sizes = [size for size in sizes if not self._is_hopeless(size)]
        if len(steps) <= _FEW_STEPS:  # no other step makes up for a window of places that a coarse grid misses
            return self._best_of(sizes, steps, _places(2 * (_DENSE // len(steps)) + 1))
        rough = self._best_of(sizes, steps[:: 1 + len(steps) // 128], _places(COARSE))
        rough = rough if rough and not rough[0].flaws else self._best_of(sizes, steps, _places(COARSE))
        rough = rough or self._best_of(sizes, _distinct(steps), _places(4 * COARSE))
        if not rough:
            return []
        promising = [found.size for found in rough[:_REFINED]]
        # A smaller size may have a window of places too narrow for the coarse grid.
        smaller = [size for size in sizes if size < min(promising)][-2:]
        fine = self._best_of(promising + smaller, steps, _places(_FINE))
        best_by_size: dict[float, Best] = {}
        for found in sorted([*rough, *fine, *map(self._nearby, fine)], key=lambda found: found[:2]):
            best_by_size.setdefault(found.size, found)
        return sorted(best_by_size.values())

    def _is_hopeless(self, size: float) -> bool:
        """Whether some limit is broken by far at every corner of the grid, and at the points between."""
        steps = self.space.steps
        with np.errstate(all="ignore"):
            rules = self.grid(size, [*steps[:8], *steps[8 :: 1 + len(steps) // 24], steps[-1]], _places(_FEW))[1]
            one_sided = (rule for rule in rules if isinstance(rule.is_minimum, bool) and rule.fails is not False)
            return any(
                np.all(rule.fails & (np.abs(np.log(rule.value / rule.limit)) > _FAR))
                for rule in one_sided
                if np.all(rule.limit > 0)
            )

    def _nearby(self, found: Best) -> Best:
        at, reach = self.space.steps.index(found.step), 8 / _FINE
        steps = self.space.steps[max(0, at - _NEARBY_STEPS) : at + _NEARBY_STEPS + 1]
        places = _places(_NEARBY_PLACES, max(0.0, found.place - reach), min(1.0, found.place + reach))
        return next(iter(self._best_of([found.size], steps, places)), found)

    def _best_of(self, sizes: Sequence[float], steps: Sequence[float], places: Sequence[float]) -> list[Best]:
        found = []
        for size in sizes:
            with np.errstate(all="ignore"):
                judged, rules = self.grid(size, steps, places)
                cost = np.broadcast_to(self.space.cost(judged.part, judged.work), (len(steps), len(places)))
                is_barred, flaws = ~np.isfinite(cost), np.zeros(cost.shape)
                for rule in rules:
                    is_barred |= rule.bars_design
                    if rule.preferred:
                        flaws += rule.when & rule.matters & (rule.is_broken | rule.is_disputed)
                if is_barred.all():
                    continue
                if self.seeks_sound:
                    flaws = self._against(judged, flaws)
            fewest = float(flaws[~is_barred].min())
            is_barred |= flaws > fewest
            row, column = np.unravel_index(np.argmin(np.where(is_barred, np.inf, cost)), cost.shape)
            found.append(Best(fewest, float(cost[row, column]), size, steps[int(row)], places[int(column)]))
        return sorted(found)

    def _against(self, judged: Judgement, flaws: NDArray[np.float64]) -> NDArray[np.float64]:
        """One figure that orders parts by their verdict, their count of flaws, the preferences missed, and then
        how far their load may be off."""
        seriousness = np.maximum(judged.seriousness, np.where(flaws, WARNING, 0.0))
        is_near_the_limit = self.space.is_near_an_unreached_limit(judged.rules)
        lesser = 2 * sum(map(_steps_off, judged.rules)) + is_near_the_limit
        return np.asarray(_VERDICT_WEIGHT * seriousness + flaws + judged.compromise + _LAST_WEIGHT * lesser)

    def again(self, found: Best) -> list[Best]:
        """A part that another search found, as this one rates it."""
        return self._best_of([found.size], [found.step], [found.place])

    def grid(self, size: float, steps: Sequence[float], places: Sequence[float]) -> tuple[Judgement, list[Rule]]:
        judged = self.judge(self.space.part(size, np.array(steps)[:, None], np.array(places)[None, :]))
        return judged, [*self.space.rules(judged.part, judged.work), *judged.rules]

    def objection_to_all(self) -> str | None:
        """The message of a rule that fails whatever the dimensions are, such as the one on temperature."""
        messages = set()
        for size in (self.space.sizes[0], self.space.sizes[-1]):
            with np.errstate(all="ignore"):
                rules = self.grid(size, self.space.steps, _places(2))[0].rules
            messages.add(next((rule.text(rule.says) for rule in rules if rule.fails is True), None))  # not a grid
        return messages.pop() if len(messages) == 1 else None
