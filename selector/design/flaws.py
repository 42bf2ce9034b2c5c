"""What speaks against a part of a grid that may be made. Of two parts, the one with fewer flaws wins at any cost."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.core.figures.values import Value
from selector.core.judgement import LEAST_COMPROMISE
from selector.core.limits.rules import WARNING, Rule
from selector.design.grid import Grid
from selector.design.space import Space

_MISS_STEP, _MOST_STEPS = 1.15, 40
_VERDICT_WEIGHT = 100  # more than any count of broken rules
_LAST_WEIGHT = LEAST_COMPROMISE / 1024  # so that all the lesser misses together weigh less than any preference


class Flaws:
    """The count of preferred rules that a part breaks.

    Where a sound part is sought, its verdict goes before that count. After it come the job's preferences that it
    misses, and then how far its load may be off.
    """

    def __init__(self, space: Space, grid: Grid, *, seeks_sound: bool) -> None:
        broken = [one.when & one.matters & (one.is_broken | one.is_disputed) for one in grid.rules if one.preferred]
        terms: list[tuple[float, Any]] = [(1.0, mask) for mask in broken]
        objections: list[tuple[float, Any]] = []
        if seeks_sound:
            rules = grid.judged.rules
            objections += [(WARNING, mask) for mask in broken]
            objections += [objection for rule in rules for objection in rule.objections()]
            terms += [(1.0, compromise) for compromise in grid.judged.compromises]
            terms += [(2 * _LAST_WEIGHT, _steps_off(rule)) for rule in rules]
            terms += [(_LAST_WEIGHT, space.is_near_an_unreached_limit(rules))]
        self._terms, self._objections = (
            [(weight, grid.whole(figure)) for weight, figure in pairs if np.any(figure)]
            for pairs in (terms, objections)
        )

    def total(self, of: Callable[[NDArray[Any]], NDArray[Any]] = np.asarray) -> Value:
        """`of` is applied to each flaw by itself, before they are added up."""
        seriousness: Value = 0.0
        for level, objects in self._objections:
            seriousness = np.maximum(seriousness, level * of(objects))
        return _VERDICT_WEIGHT * seriousness + sum(weight * of(figure) for weight, figure in self._terms)


def _steps_off(rule: Rule) -> Value:
    """By how much a preferred rule is missed, in steps so coarse that the cost still decides among equals."""
    if not rule.preferred or rule.miss is None:
        return 0.0
    steps = np.ceil(np.log1p(np.maximum(rule.miss, 0)) / np.log(_MISS_STEP))
    return np.where(rule.when & rule.matters & rule.is_broken, np.fmin(steps, _MOST_STEPS), 0.0)
