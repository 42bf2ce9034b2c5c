"""Judges a few parts one at a time, which needs no NumPy."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache

from selector.core.catalog.parts import Part
from selector.core.declaring.job import Ranking
from selector.core.figures.values import Value
from selector.core.judgement import Judgement
from selector.core.limits.windows import Window
from selector.selection.query import Query


class JudgedRows:
    is_in_memory = False

    def __init__(self, query: Query, judged: Sequence[Judgement]) -> None:
        self.query = query
        self.fitting = [one for one in judged if not one.fails]
        self.failing = [one for one in judged if one.fails]
        self.matches = len(self.fitting)

    def best(self, skip: int = 0) -> list[Judgement]:
        return sorted(self.fitting, key=self.query.place)[skip : self.query.most]

    def recommended(self) -> Judgement | None:
        return self.query.recommended(self.fitting)

    def first(self, ranking: Ranking) -> Judgement | None:
        return min(self.fitting, key=self.query.ranked(ranking).place, default=None)

    def of(self, figure: Callable[[Judgement], Value]) -> list[float]:
        return [float(figure(judged)) for judged in self.fitting]

    def parts(self, places: Sequence[int]) -> list[Part]:
        return [self.fitting[place].part for place in places]

    def mirror_images(self, of: Part) -> list[Part]:
        parts = (judged.part for judged in (*self.fitting, *self.failing))
        family = (part for part in parts if (part.catalog, part.family) == (of.catalog, of.family))
        return [part for part in family if self.query.kind.are_twins(part, of)]

    def misses(self, most: int) -> list[float]:
        return [float(one.miss) for one in self.nearest(most)]

    def nearest(self, most: int) -> list[Judgement]:
        return nearest_first(self.failing)[:most]

    def ruled_out(self) -> Counter[str]:
        return Counter(label for one in self.failing for label, is_sole in one.sole_faults.items() if is_sole)


class RowSieve:
    """Judges each part once, when it is first within the windows."""

    def __init__(self, query: Query, parts: Iterable[Part]) -> None:
        self.judge, self.query = cache(query.judge), query
        wanted = (part for part in parts if not (query.printed_only and part.recovered))
        self.parts = [part for part in wanted if part.id != query.without_id]

    def within(self, windows: Sequence[Window]) -> JudgedRows:
        parts = self.parts
        for window in windows:
            parts = [part for part in parts if window.holds(part)]
        return JudgedRows(self.query, [self.judge(part) for part in parts])


def nearest_first(failing: Iterable[Judgement]) -> list[Judgement]:
    near = (one for one in failing if one.miss < math.inf)
    return sorted(near, key=lambda one: (one.miss, one.part.part_number, one.part.catalog, one.part.id))
