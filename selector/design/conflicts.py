"""Says why no part meets a duty: which limits conflict, and how near each can come if the others are kept."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from selector.core.limits.rules import BUCKLING, UNREACHED, Rule
from selector.core.messages import joined, names_an_option, note, say
from selector.design import tiles
from selector.design.grid import AT_ONCE, Grid, Judge
from selector.design.optimiser import Optimiser

_COARSE_RATIO, _COARSE_PLACES = 1.2, 17  # of a grid: the factor between its steps, and the count of its places
_CLOSE_RATIO, _CLOSE_PLACES = 1.04, 33
_PRINT_ROUNDING = 5e-4  # at most, in any unit. The figure that is shown has to let the nearest spring in


class _Least(NamedTuple):
    miss: float
    size: float
    step: float
    place: float


class _Nearest(NamedTuple):
    """The part that breaks only one limit, and that by least."""

    miss: float
    message: str


def why_none(optimiser: Optimiser, judge: Judge) -> str:
    """`judge` has the duty as it was asked, without what the search adds to it."""
    space = optimiser.space
    objections = [optimiser.objection_to_all() for _ in space.each_material()]
    if all(objections):
        return note(
            "no-design",
            "No spring can be made for this duty: {}. Searched: {}.",
            objections[-1] or "",
            space.materials_in_words(),
        )
    survey = _Survey(optimiser, judge)
    limits = survey.conflict()
    named = [*limits, *space.pinned()]
    verb = "These limits conflict" if named[1:] else "One limit stands in the way"
    why = say("No spring can be made for this duty. {}: {}.", verb, joined("; ", map(say, named)))
    eased = list(filter(_can_be_eased, limits))
    further = survey.conflict(without=eased) if eased else []
    if any(map(_can_be_eased, further)):
        why = say(
            "{} Even without {}, these limits conflict: {}.",
            why,
            *(joined("; ", map(say, names)) for names in (eased, further)),
        )
    why = say("{} Searched: {}.", why, space.extent())
    nearest = [
        say("The nearest spring that breaks only {}: {}.", say(limit), found.message)
        for limit, found in survey.nearest(limits)
    ]
    return note("no-design", "{}", joined(" ", [why, *nearest, space.beyond() if survey.gains_with_size else ""]))


class _Survey:
    """Keeps which limits each part breaks: on a coarse grid, and closely for the sizes that come near."""

    @np.errstate(all="ignore")
    def __init__(self, optimiser: Optimiser, judge: Judge) -> None:
        self._optimiser, self._judge, space = optimiser, judge, optimiser.space
        self._bits: dict[str, int] = {}  # of each limit, in a pattern of those that a part breaks
        self._patterns: set[int] = set()
        self._unreached = 0  # the bits of the limits on a state that the duty never reaches
        self._nearest: dict[str, _Nearest] = {}
        least_misses: dict[float, float] = {}
        for _ in space.each_material():
            for size, miss in self._take_in_material().items():
                least_misses[size] = min(miss, least_misses.get(size, math.inf))
        # Whether the largest size comes nearest, so that a larger one might do.
        self.gains_with_size = min(least_misses, key=least_misses.__getitem__) == max(least_misses)

    def _take_in_material(self) -> dict[float, float]:
        """Returns how far the best part of each size is from meeting the duty."""
        space = self._optimiser.space
        misses: dict[float, float] = {}
        sole: dict[str, _Least] = {}  # for each limit, the part that breaks only that one, and by least

        def take_in(sizes: Sequence[float], steps: Sequence[float], places: int) -> None:
            spread, at_once = np.linspace(0, 1, places if space.is_place_free else 1), AT_ONCE // len(steps)
            count = max(1, at_once // len(spread))
            for start in range(0, len(sizes), count):
                for size, miss in self._take_in(sizes[start : start + count], steps, spread, sole).items():
                    misses[size] = min(miss, misses.get(size, math.inf))

        def nearest() -> list[_Least]:
            return [least for name, least in sole.items() if _can_be_eased(name)]

        take_in(
            space.sizes, _thinned(space.steps, _COARSE_RATIO) if space.is_place_free else space.steps, _COARSE_PLACES
        )
        if space.is_place_free:
            near = {min(misses, key=misses.__getitem__), *(found.size for found in nearest())}
            take_in(_with_neighbours(near, space.sizes), _thinned(space.steps, _CLOSE_RATIO), _CLOSE_PLACES)
            for _, size, step, _ in nearest():
                close = [other for other in space.steps if step / _COARSE_RATIO <= other <= step * _COARSE_RATIO]
                take_in(_with_neighbours([size], space.sizes), close, _CLOSE_PLACES)
        for name, (miss, *where) in sole.items():
            if _can_be_eased(name) and (name not in self._nearest or miss < self._nearest[name].miss):
                self._nearest[name] = _Nearest(miss, self._objection(name, *where))
        return misses

    def _take_in(
        self, sizes: Sequence[float], steps: Sequence[float], places: NDArray[np.float64], sole: dict[str, _Least]
    ) -> dict[float, float]:
        axes = np.array(sizes)[:, None, None], np.array(steps)[:, None], places
        grid = Grid(self._optimiser.space, self._optimiser.judge, *axes)
        broken, miss = np.zeros(grid.shape, np.int64), np.zeros(grid.shape)
        for rule in grid.rules:
            bit, bars = self._bits.setdefault(_name(rule), 1 << len(self._bits)), rule.bars_design
            if rule.topic == UNREACHED:
                self._unreached |= bit
            if bars is not False and np.any(bars):
                broken |= bars * bit
                miss += bars * _off(rule)
        patterns = np.unique(broken).tolist()
        self._patterns.update(patterns)
        for name, bit in self._bits.items():
            if bit in patterns:
                size, step, place = at = np.unravel_index(np.where(broken == bit, miss, np.inf).argmin(), grid.shape)
                nearest = _Least(float(miss[at]), sizes[int(size)], steps[int(step)], float(places[place]))
                sole[name] = min(nearest, sole.get(name, nearest))
        return dict(zip(sizes, miss.min(axis=(1, 2)).tolist(), strict=True))

    def _objection(self, name: str, size: float, step: float, place: float) -> str:
        space = self._optimiser.space
        judged = self._judge(space.part(size, step, place))
        rules = (*space.rules(judged.part, judged.work), *judged.rules)
        # A clearance is not judged where the spring does not even fit, but a design would have to keep it too.
        barring = [rule for rule in rules if (rule.bars_design or rule.required_in_design is True) and rule.is_broken]
        worst = max((rule for rule in barring if _name(rule) == name), key=lambda rule: float(_off(rule)), default=None)
        if worst is None:
            return ""
        worst.value = worst.value * (1 + (_PRINT_ROUNDING if worst.value > worst.limit else -_PRINT_ROUNDING))
        return worst.text(worst.says)

    def conflict(self, without: Sequence[str] = ()) -> list[str]:
        """The limits that no part meets. If there is none, a set that no part meets together, though one does once
        any of them is dropped.

        A part beyond the search's own bounds cannot be made, so it meets no limit unless all are beyond them. Those
        bounds, and a limit that the duty never reaches, are named only where nothing else explains it.
        """
        bounds = sum(self._bits.get(name, 0) for name in self._optimiser.space.search_bounds())
        patterns = {pattern for pattern in self._patterns if not pattern & bounds} or self._patterns

        def bars_all(limits: int) -> bool:
            return all(pattern & limits for pattern in patterns)

        kept = sum(bit for name, bit in self._bits.items() if name not in without)
        if without and not bars_all(kept):
            return []
        for lesser in (self._unreached, bounds):
            if bars_all(kept & ~lesser):
                kept &= ~lesser
        if unmet := [name for name, bit in self._bits.items() if bit & kept & ~bounds and bars_all(bit)]:
            return unmet
        for bit in reversed(self._bits.values()):
            if bars_all(kept & ~bit):
                kept &= ~bit
        return [name for name, bit in self._bits.items() if kept & bit]

    def nearest(self, limits: list[str]) -> Iterator[tuple[str, _Nearest]]:
        """For those of the limits whose easing alone would give a spring."""
        for name in limits:
            if name in self._nearest and self._nearest[name].message:
                yield name, self._nearest[name]


def _thinned(steps: Sequence[float], ratio: float) -> list[float]:
    return [steps[at] for at in tiles.thinned(steps, ratio)]


def _with_neighbours(some: Iterable[float], sizes: Sequence[float]) -> list[float]:
    places = {sizes.index(size) + step for size in some for step in (-1, 0, 1)}
    return [size for at, size in enumerate(sizes) if at in places]


def _can_be_eased(limit: str) -> bool:
    """A wire's own strength cannot."""
    return names_an_option(limit) or limit == BUCKLING


def _name(rule: Rule) -> str:
    return rule.cause or rule.label


def _off(rule: Rule) -> NDArray[np.float64]:
    """How far a broken limit is missed, as the logarithm of a ratio. One that has no figures counts as 1."""
    off = np.abs(np.log(np.divide(rule.value, rule.limit)))
    return np.where(off < np.inf, off, 1.0)
