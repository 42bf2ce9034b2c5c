"""One search, and what comes of it."""

import math
from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple, Protocol

from selector.core.asking.request import Duty, Request, Searching
from selector.core.catalog.parts import Part
from selector.core.declaring import keywords
from selector.core.declaring.job import BEST, AnyJob, Ranking
from selector.core.declaring.kind import Kind
from selector.core.figures.values import Value, known_or, without_noise
from selector.core.judgement import Judgement
from selector.core.limits.windows import Window
from selector.selection import sorting
from selector.store.snapshot import Snapshot


class Query(NamedTuple):
    kind: Kind
    job: AnyJob
    duty: Duty
    catalogs: Sequence[str]
    ranking: Ranking
    most: int | None  # picks
    printed_only: bool = False
    by_seriousness: bool = False  # whether the less serious verdict comes first, before the ranking
    without_id: int = 0
    skip: int = 0  # of the best; `most` counts them too

    def judge(self, part: Part) -> Judgement:
        return Judgement(self.kind, self.job, self.duty, part)

    def key(self, judged: Judgement) -> Value:
        key = self.ranking.key(judged.part, self.duty, judged.work)
        if not self.ranking.by_utilisation:
            return key
        return known_or(-judged.utilisation if self.ranking.name.startswith("-") else judged.utilisation, key)

    def comparable(self, key: Value) -> Value:
        return known_or(key if self.ranking.is_exact else without_noise(key), math.inf)

    def rank(self, judged: Judgement) -> Value:
        return self.comparable(self.key(judged))

    def place(self, judged: Judgement) -> tuple[float, float, tuple[int, ...] | str, str, int]:
        """Where one part stands among the matches."""
        part, seriousness = judged.part, float(judged.seriousness) if self.by_seriousness else 0.0
        number = (*(-ord(char) for char in part.part_number), 1) if self.is_by_number_downwards else part.part_number
        return seriousness, float(self.rank(judged)), number, part.catalog or "", part.id

    @property
    def is_by_number_downwards(self) -> bool:
        return self.ranking.name == f"-{sorting.BY_NUMBER}"

    def distance(self, judged: Judgement) -> Value:
        return known_or(without_noise(self.job.distance(judged.part, self.duty)), math.inf)

    def recommended(self, matches: Sequence[Judgement]) -> Judgement | None:
        """Of those with the least serious verdict the nearest, then the soundest, and then the first in the ranking."""
        for key in (attrgetter("seriousness"), self.distance, attrgetter("compromise")):
            if len(matches) > 1:
                figures = list(map(key, matches))
                least = min(figures)
                matches = [judged for judged, figure in zip(matches, figures, strict=True) if figure == least]
        return min(matches, key=self.unsorted.place, default=None)

    def ranked(self, ranking: Ranking) -> "Query":
        return self._replace(ranking=ranking, by_seriousness=False)

    @property
    def unsorted(self) -> "Query":
        """Sorting a list changes no recommendation."""
        return self if self.ranking in self.job.rankings else self._replace(ranking=self.job.rankings[0])

    def windows(self, reach: float) -> list[Window]:
        return [window.widened(reach) for window in self.job.windows(self.duty)]


def query_for(snapshot: Snapshot, kind: Kind, job: AnyJob, given: Mapping[str, object]) -> Query:
    request = Request(job.name, keywords.selecting(job), given)
    duty, searching = job.duty(request), Searching(request)
    ranking = next((ranking for ranking in job.rankings if ranking.name == searching.rank), job.rankings[0])
    catalogs = snapshot.names(kind, searching.catalog)
    skip, most = searching.offset or 0, searching.most()
    if searching.sort:
        request.exclude("sort", "rank", "give one of them")
        ranking = sorting.ranking(kind, job, searching.sort)
    return Query(
        kind,
        job,
        duty,
        catalogs,
        ranking,
        most and skip + most,
        searching.printed_only,
        searching.rank == BEST,
        skip=skip,
    )


class Judged(Protocol):
    """Some parts, each with its verdict."""

    @property
    def matches(self) -> int: ...

    @property
    def is_in_memory(self) -> bool:
        """Whether they could be found again once the database is closed."""

    def best(self, skip: int = 0) -> Sequence[Judgement]:
        """The matches that the query lists, in order."""

    def recommended(self) -> Judgement | None:
        """The one of all matches that the query recommends."""

    def first(self, ranking: Ranking) -> Judgement | None:
        """The first of all matches in another ranking."""

    def of(self, figure: Callable[[Judgement], Value]) -> Sequence[float]:
        """A figure of every match."""

    def parts(self, places: Sequence[int]) -> Sequence[Part]:
        """The matches at some places of that order."""

    def mirror_images(self, of: Part) -> Sequence[Part]:
        """The parts that differ from this one only in their hand, whether they match or not."""

    def nearest(self, most: int) -> Sequence[Judgement]:
        """The parts that fail by least."""

    def misses(self, most: int) -> Sequence[float]:
        """How far each of those misses."""

    def ruled_out(self) -> Mapping[str, int]:
        """For each limit, how many parts break it and no other."""


Sieve = Callable[[Sequence[Window]], Judged]  # judges, for one query, the stock within some windows
