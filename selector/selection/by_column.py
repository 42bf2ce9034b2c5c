"""Judges many parts at once, as columns. Those that are listed are then judged again, each by itself."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.core.catalog.cases import FEW_CASES, Cases, Places, Variants, figure
from selector.core.catalog.parts import Part
from selector.core.declaring.job import Ranking
from selector.core.figures.values import Mask, Value, holds, is_known, may_hold, negate
from selector.core.judgement import Judgement, is_missed, row_warning, steps_off
from selector.core.limits.windows import Window
from selector.core.runtime.lazy import lazy
from selector.selection.query import Query
from selector.store.columns import Columns

_FIRST_LOT = 192  # of the best matches, among which there is usually one without a warning
_NEXT_LOT = 10  # times as large
_SAMPLE = 256
_TWINS_RATE = 1.1  # the rates of two twins are well within this factor
_NOISE = 1e-9  # more than a rank is rounded by


class ColumnSieve:
    """The rules are applied once, to deferred columns. `make` gives a variant from a part and a case's figures."""

    def __init__(
        self, query: Query, columns: Columns, make: Callable[..., Part] | None = None, figures: Sequence[str] = ()
    ) -> None:
        self.query, self.columns, self._make = query, columns, make
        varied = {name: figure(name) for name in figures}
        self.judged = query.judge(make(columns.part, **varied) if make else columns.part)

    @lazy
    def is_wanted(self) -> Mask:
        query, columns = self.query, self.columns
        wanted = holds(columns.catalog, query.catalogs.__contains__) if len(columns.every) else True
        if query.printed_only:
            wanted = wanted & negate(columns.flag("recovered"))
        return wanted & (columns.flag("id") != query.without_id) if query.without_id else wanted

    def within(self, windows: Sequence[Window]) -> "JudgedColumns":
        cases, others = self.columns.every, list(windows)
        for window in windows:
            if (span := window.as_range()) and (inside := self.columns.between(*span)) is not None:
                cases = inside
                others.remove(window)
                break
        for window in others:
            cases = cases.narrowed(window.holds(self.columns.part))
        return JudgedColumns(self, cases)

    def parts(self, cases: Cases) -> list[Part]:
        parts = self.columns.parts(cases.rows) if len(cases) else []
        if self._make:
            figures = [dict(zip(cases.figures, row, strict=True)) for row in np.c_[*cases.figures.values()].tolist()]
            parts = [self._make(part, **of_part) for part, of_part in zip(parts, figures, strict=True)]
        return parts

    def each(self, cases: Cases) -> list[Judgement]:
        parts = self.parts(cases)
        for part in parts:
            part.is_listed = True
        return list(map(self.query.judge, parts))


def of_variants(query: Query, columns: Columns, variants: Variants) -> "JudgedColumns":
    sieve = ColumnSieve(query, columns, variants.make, list(variants.cases.figures))
    fitting = np.flatnonzero(variants.cases.of(sieve.is_wanted & negate(sieve.judged.fails)))
    return JudgedColumns(sieve, variants.cases[variants.offered(fitting)], is_sifted=True)


class JudgedColumns:
    def __init__(self, sieve: ColumnSieve, cases: Cases, *, is_sifted: bool = False) -> None:
        self.sieve, self.query, self.judged, self.cases = sieve, sieve.query, sieve.judged, cases
        self._is_sifted, self.is_in_memory = is_sifted, sieve.columns.is_kept
        self._nearest: dict[int, tuple[Cases, list[float]]] = {}
        self._listed: Sequence[Judgement] = ()  # the very best, once they have been judged alone
        self._alone: dict[int, Judgement] = {}  # by their places among the matches
        self._common_seriousness = 0.0  # of an objection that is known to hold against every match
        self._shunned_seriousness = 0.0  # of one that holds against the matches that a search has set aside
        self._last_asked: tuple[Places, Cases] = np.zeros(0, np.intp), cases  # some matches, and their steps
        self._ranked: dict[Ranking, NDArray[np.float64]] = {}

    @lazy
    def fitting(self) -> Cases:
        fits = self._is_sifted or self.sieve.is_wanted & negate(self.judged.fails)
        return self.cases.where(fits).remembering()

    @property
    def matches(self) -> int:
        return len(self.fitting)

    def _ranks(self, query: Query) -> NDArray[np.float64]:
        if query.ranking not in self._ranked:
            self._ranked[query.ranking] = self.fitting.of(query.rank(self.judged))
        return self._ranked[query.ranking]

    def best(self, skip: int = 0) -> list[Judgement]:
        query = self.query
        sign, most = -1 if query.is_by_number_downwards else 1, query.most
        if query.by_seriousness:
            places = self._least_serious(self._ranks(query), most)
        else:
            places = self._least(self.fitting, self._ranks(query), most, sign)
        if self.cases.figures:
            best = sorted(self._each(places), key=query.place)[skip:most]
        else:
            best = self._each(places[skip:])
        self._listed = () if skip or query.unsorted is not query else best
        return best

    def made_from(self, ids: Sequence[int]) -> list[Judgement]:
        """The matches among the variants of some stock parts."""
        return self.sieve.each(
            self.fitting[np.flatnonzero(np.isin(self.fitting.of(self.sieve.columns.flag("id")), ids))]
        )

    def recommended(self) -> Judgement | None:
        """As `Query.recommended` would choose. Warnings are the longest question, so it is put as late as can be."""
        query, judged = self.query, self.judged
        if not self.matches:
            return None
        if len(self._listed) == self.matches:
            return query.recommended(self._listed)
        distance = query.distance(judged)
        is_by_distance, first = not isinstance(distance, float), next(iter(self._listed), None)
        if first and self._is_clear(first) and not is_by_distance and first.is_sound:
            return first
        key = self.fitting.of(distance) if is_by_distance else self._ranks(query.unsorted)
        hopeful = self._without_the_objection_to(first) if first else np.arange(self.matches)
        for places in self._lots(key, hopeful):
            first = self._soundest(places, distance)
            if not self._is_clear(first) and first.seriousness < self._shunned_seriousness:
                self._escape(first, hopeful)
            if not self._is_clear(first):
                first = self._soundest(self._with_least(places, judged.seriousness), distance)
            if self._is_clear(first) and (is_by_distance or first.is_sound):
                break
        assert first
        if len(hopeful) < self.matches and first.seriousness >= self._shunned_seriousness:
            return self._soundest(self._with_least(np.arange(self.matches), judged.seriousness), distance)
        return first

    def _is_clear(self, one: Judgement) -> bool:
        """Whether no match can have a less serious verdict."""
        return bool(one.seriousness <= max(self._least_seriousness, self._common_seriousness))

    def _without_the_objection_to(self, one: Judgement) -> Places:
        """What is held against one match is often held against most, and one rule is quicker to ask than all.

        If no match escapes it, none has a less serious verdict, and all are returned.
        """
        every = np.arange(self.matches)
        if self._is_clear(one):
            return every
        if len(escaping := self._escape(one, every)):
            self._shunned_seriousness = float(one.seriousness)
            return escaping
        return every

    def _escape(self, one: Judgement, places: Places) -> Places:
        """Those of these matches that are free of its objections. All others must be known to have graver ones."""
        level = float(one.seriousness)
        escaping: Places = places[~self._of(places, self.judged.has_objection(one.gravest_objections(), level))]
        if not len(escaping):
            self._common_seriousness = level
        return escaping

    def _lots(self, key: NDArray[np.float64], places: Places) -> Iterator[Places]:
        """Ever more of the first of these matches, and then all of them."""
        lot, keys = _FIRST_LOT, key if len(places) == len(key) else key[places]
        while _NEXT_LOT * lot < len(places):
            yield places[keys <= np.partition(keys, lot)[lot]]
            lot *= _NEXT_LOT
        yield places

    def _soundest(self, places: Places, distance: Value) -> Judgement:
        """Each preference outweighs all the later ones, so they can be asked in turn, of ever fewer."""
        query = self.query.unsorted
        places = self._with_least(places, distance)
        for preference in self.judged.preferences:
            if len(places) > 1 and may_hold(missed := is_missed(preference)):
                meeting = places[~self._of(places, missed)]
                places = meeting if len(meeting) else self._with_least(places, steps_off(preference))
        if len(places) > 1:
            places = places[self._least(self.fitting[places], self._ranks(query)[places], 1)]
        return min(self._each(places), key=query.place)

    def _with_least(self, places: Places, figure: Value) -> Places:
        if isinstance(figure, float) or len(places) < 2:
            return places
        column = self._of(places, figure)
        return places[np.flatnonzero(column == column.min())]

    def _of(self, places: Places, figure: Value | Mask) -> NDArray[Any]:
        """A figure of some matches. It pays to ask it of a few more, if many of its steps are known for those."""
        if len(places) == self.matches or self.matches <= min(FEW_CASES, max(_NEXT_LOT * _FIRST_LOT, 2 * len(places))):
            return self.fitting.of(figure)[places]
        known, cases = self._last_asked
        at = known.searchsorted(places)
        if len(known) > max(_SAMPLE, 2 * len(places)) or not np.array_equal(known[at[at < len(known)]], places):
            self._last_asked = places, self.fitting[places].remembering()
            return self._last_asked[1].of(figure)
        return cases.of(figure)[at]

    def first(self, ranking: Ranking) -> Judgement | None:
        query = self.query.ranked(ranking)
        if not self.matches or not may_hold(is_known(key := query.key(self.judged))):
            return None
        places = self._may_be_least(key, self.judged.utilisations[:1] if ranking.by_utilisation else [])
        if len(places) > 1:
            cases = self.fitting[places]
            places = places[self._least(cases, cases.of(query.comparable(key)), 1)]
        return min(self._each(places), key=query.place, default=None)

    def _may_be_least(self, key: Value, floors: Sequence[Value]) -> Places:
        """Those whose key is the least, or is within noise of it. A key is never below a floor, which is cheaper."""
        places = None
        if floors and self.matches > FEW_CASES:
            floor = self.fitting.of(floors[0])
            promising = np.flatnonzero(floor <= np.fmin.reduce(floor[:: len(floor) // _SAMPLE]))
            reached = np.fmin.reduce(self._of(promising, key), initial=np.inf)
            places = np.flatnonzero(~(floor > reached + _NOISE))
        keys = self.fitting.of(key) if places is None else self._of(places, key)
        least = np.fmin.reduce(keys)
        near = np.flatnonzero(keys <= least + _NOISE * (1 + abs(least)))
        return near if places is None else places[near]

    def of(self, figure: Callable[[Judgement], Value]) -> Any:
        return self.fitting.of(figure(self.judged))

    def parts(self, places: Sequence[int]) -> list[Part]:
        return self.sieve.parts(self.fitting[np.array(places, np.intp)])

    def mirror_images(self, of: Part) -> list[Part]:
        columns, are_twins = self.sieve.columns, self.query.kind.are_twins(self.sieve.columns.part, of)
        if are_twins is False or of.family is None:
            return []
        rate = columns.scope.kind.rate
        its_rate = float(getattr(of, rate.name)) if rate else 0.0
        alike = columns.between(rate, its_rate / _TWINS_RATE, its_rate * _TWINS_RATE) if rate and its_rate > 0 else None
        family = min(self.cases, alike or self.cases, key=len).where(columns.family == of.family)
        twins = family.where(are_twins & holds(columns.catalog, lambda name: name == of.catalog))
        return columns.parts(twins.rows) if len(twins) else []

    def _each(self, places: Places) -> list[Judgement]:
        """Some of the matches, each judged by itself, and only once."""
        if new := [place for place in places.tolist() if place not in self._alone]:
            self._alone.update(zip(new, self.sieve.each(self.fitting[np.array(new)]), strict=True))
        return [self._alone[place] for place in places.tolist()]

    @lazy
    def _least_seriousness(self) -> float:
        """Above 0 if every part's row has a warning."""
        of_rows = row_warning(self.judged.part).seriousness
        return of_rows if isinstance(of_rows, float) else 0.0

    def _least_serious(self, rank: NDArray[np.float64], most: int | None) -> Places:
        """The places of the best matches, where the less serious verdict goes before the rank."""
        if most and len(rank) > 2 * (lot := max(_FIRST_LOT, most)):
            first = np.flatnonzero(rank <= np.partition(rank, lot)[lot])
            unbeatable = first[self.fitting[first].of(self.judged.seriousness) <= self._least_seriousness]
            if len(unbeatable) >= most:
                return unbeatable[self._least(self.fitting[unbeatable], rank[unbeatable], most)]
        seriousness, found = self.fitting.of(self.judged.seriousness).copy(), np.zeros(0, np.intp)
        while len(found) < min(most or len(rank), len(rank)):
            group = np.flatnonzero(seriousness == seriousness.min())
            found = np.append(found, group[self._least(self.fitting[group], rank[group], most)])
            seriousness[group] = np.inf
        return found if self.cases.figures else found[:most]

    def _misses(self, most: int) -> tuple[Cases, list[float]]:
        if most not in self._nearest:
            is_failing, miss = self.cases.of_each(self.sieve.is_wanted & self.judged.fails, self.judged.miss)
            near = np.flatnonzero(is_failing & (miss < np.inf))
            places = near[self._least(self.cases[near], miss[near], most)]
            self._nearest[most] = self.cases[places], miss[places].tolist()
        return self._nearest[most]

    def misses(self, most: int) -> list[float]:
        return self._misses(most)[1]

    def nearest(self, most: int) -> list[Judgement]:
        return self.sieve.each(self._misses(most)[0])

    def ruled_out(self) -> dict[str, int]:
        faults = self.judged.sole_faults
        masks = self.cases.of_each(*(self.sieve.is_wanted & mask for mask in faults.values()))
        return {label: int(np.count_nonzero(mask)) for label, mask in zip(faults, masks, strict=True)}

    def _least(self, cases: Cases, key: NDArray[Any], most: int | None, sign: int = 1) -> Places:
        """The places of the least keys, in order. Equal keys go by part number."""
        if most and len(key) > most:
            places = np.flatnonzero(key <= np.partition(key, most - 1)[most - 1])
        else:
            places = np.arange(len(key))
        if len(places) < 2:
            return places
        tied = cases[places]
        order = sign * tied.within(self.sieve.columns.tie_order)
        in_order = places[np.lexsort((order, key[places]))]
        if most and tied.figures and len(in_order) > most:  # only their names can order the variants of one part
            return in_order[np.isin(cases[in_order].rows, cases[in_order[:most]].rows)]
        return in_order[:most]
