"""Designs a made-to-order part, re-checks it like a stock part, and sets it beside the best stock part."""

import dataclasses
from collections.abc import Mapping
from functools import partial

from selector.core.asking.request import Listing, Request
from selector.core.catalog.parts import Part
from selector.core.declaring import keywords
from selector.core.declaring.job import AnyJob
from selector.core.declaring.kind import Kind, one_of
from selector.core.judgement import Judgement
from selector.core.limits.rules import if_broken
from selector.core.results import Advice, Answer, Pick
from selector.core.runtime.lazy import Later, lazy
from selector.design import conflicts
from selector.design.optimiser import Best, Optimiser
from selector.design.space import Space
from selector.selection import recommending
from selector.selection.query import Query, query_for
from selector.selection.search import search
from selector.selection.stock import Stock

_FIRST_SIZES = 6


class Designer:
    """Searches the kind's space."""

    near_misses = ()

    def __init__(self, kind: Kind, job: AnyJob, request: Request, best_stock: Pick | None) -> None:
        self.kind, self.job, self.duty = kind, job, job.duty(request)
        self.space = _space_of(kind, job)(self.duty, best_stock)
        self.optimiser = Optimiser(self.space, self._judge)
        self.superlative, self.closing_notes = self.space.superlative, self.space.closing_notes

    @lazy
    def found(self) -> list[Best]:
        found = self.optimiser.best()
        while not found and self.space.widen(is_hopeless=self._is_hopeless):
            found = self.optimiser.best()
        if found and found[0].flaws and self.space.lengthen():
            longer = self.optimiser.best()
            return longer if longer and longer[0].flaws < found[0].flaws else found
        return found

    def _is_hopeless(self) -> bool:
        objections = [self.optimiser.objection_to_all() for _ in self.space.each_material()]
        return all(objections)

    def picks(self, most: int | None) -> tuple[Pick, ...]:
        return tuple(_pick(self.space, self._judged(self.space, best)) for best in self.found[:most])

    @lazy
    def recommendation(self) -> tuple[Pick | None, Advice]:
        """The best design with the least serious verdict that meets most of the job's preferences."""
        if not self.found:
            return None, Advice()
        for space in dict.fromkeys((self.space.centred(), self.space)):
            if sound := self._soundest(space):
                break
        judged = self._judged(space, sound or self.found[0])
        return _pick(space, judged), Advice(recommending.given_up(judged))

    def _soundest(self, space: Space) -> Best | None:
        """No sound part of a size costs less than the best of that size, so the first few sizes usually settle it."""
        optimiser = Optimiser(space, self._judge, seeks_sound=True)
        if space is not self.space:
            return next(iter(optimiser.best()), None)
        soundest = optimiser.again(self.found[0])
        for lot in (self.found[:_FIRST_SIZES], self.found[_FIRST_SIZES:]):
            if lot and not (soundest and soundest[:2] <= lot[0][:2]):
                found = optimiser.best(sorted(best.size for best in lot), soundest)
                soundest = min(filter(None, (soundest, *found)), default=None)
        return soundest

    def _judge(self, part: Part) -> Judgement:
        return Judgement(self.kind, self.job, self.space.search_duty, part)

    def _judged(self, space: Space, best: Best) -> Judgement:
        part = space.part(best.size, best.step, best.place)
        part.part_number = space.name(part)
        return Judgement(self.kind, self.job, self.duty, part)

    def notes(self) -> list[str]:
        """Those that depend on a spring are about the recommended one."""
        recommended, advice = self.recommendation
        if recommended is None:
            return [
                *self.space.notes,
                conflicts.why_none(self.optimiser, partial(Judgement, self.kind, self.job, self.duty)),
            ]
        return [
            *advice.notes,
            *self.space.notes_on(recommended),
            *self.space.notes,
            *self.job.closing_notes(self.duty, [recommended], ()),
        ]


class OutrightDesigner:
    """For a kind whose designs need no search."""

    superlative, closing_notes = "lightest", ()

    def __init__(self, kind: Kind, job: AnyJob, request: Request) -> None:
        assert kind.designing and kind.designing.offers
        self.job, self.duty = job, job.duty(request)
        self._query = Query(kind, job, self.duty, (), job.rankings[0], None)
        judged = list(map(self._query.judge, kind.designing.offers(self.duty)))
        self.found = sorted((one for one in judged if not one.fails), key=self._query.place)
        self.near_misses = tuple(one.near_miss() for one in sorted(judged, key=lambda one: one.miss) if one.fails)

    def picks(self, most: int | None) -> tuple[Pick, ...]:
        return tuple(one.pick() for one in self.found[:most])

    @lazy
    def recommendation(self) -> tuple[Pick | None, Advice]:
        chosen = self._query.recommended(self.found)
        return chosen.pick() if chosen else None, Advice()

    def notes(self) -> list[str]:
        picks = list(filter(None, [self.recommendation[0]]))
        return [*self.duty.notes, *self.job.closing_notes(self.duty, picks, self.near_misses)]


def designer_for(kind: Kind, job: AnyJob, request: Request, best_stock: Pick | None) -> Designer | OutrightDesigner:
    """Refuses a duty that does not determine a design."""
    assert kind.designing
    return Designer(kind, job, request, best_stock) if kind.designing.space else OutrightDesigner(kind, job, request)


def design(stock: Stock, name: object, given: Mapping[str, object]) -> Answer:
    kinds = stock.snapshot.kinds
    kind, job = kinds.designed[one_of(name, kinds.designed)]
    request = Request(f"design {job.name}", keywords.designing(kind, job), given)
    best_stock = _best_stock(stock, kind, job, given)
    designer = designer_for(kind, job, request, best_stock)
    if best_stock and isinstance(designer, Designer) and not designer.space.is_rival(best_stock):
        best_stock = None
    duty, picks = designer.duty, designer.picks(Listing(request).most(keywords.design_limit(kind)))
    recommended, advice = designer.recommendation
    if recommended and picks and picks[0].part_number != recommended.part_number:
        first = picks[0]._with(reason=designer.superlative)
        advice = dataclasses.replace(advice, alternatives=Later.now((first,)))
    masses = [pick.values.get("mass_g") for pick in (best_stock, *picks[:1]) if pick]
    return Answer(
        "design",
        duty.echo(kind.name),
        len(designer.found),
        picks,
        designer.near_misses,
        notes=tuple(dict.fromkeys((*duty.notes, *designer.notes(), *designer.closing_notes))),
        recommended=recommended,
        _advice=advice,
        best_stock=best_stock,
        mass_saved_g=masses[0] - masses[1] if len(masses) == 2 and masses[0] and masses[1] else None,
        understood=duty.in_words(),
    )


def _pick(space: Space, judged: Judgement) -> Pick:
    """With a warning for each preference that no design could meet."""
    return judged.pick([if_broken(rule) for rule in space.rules(judged.part, judged.work) if rule.preferred])


def _space_of(kind: Kind, job: AnyJob) -> type[Space]:
    assert kind.designing and kind.designing.space
    space = (job.space or kind.designing.space)()
    assert isinstance(space, type) and issubclass(space, Space)
    return space


def _best_stock(stock: Stock, kind: Kind, job: AnyJob, given: Mapping[str, object]) -> Pick | None:
    same_duty = {name: value for name, value in given.items() if name in keywords.selecting(job)}
    found = search(stock, query_for(stock.snapshot, kind, job, same_duty | {"limit": 1}), few=0)
    return found.best[0].pick() if found.best else None
