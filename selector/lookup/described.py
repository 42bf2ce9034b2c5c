"""Checks a part that no catalog lists, from whatever figures are known of it."""

import contextlib
import math
from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING

from selector.core.asking.options import options_of
from selector.core.asking.request import Duty, Request, Toleranced
from selector.core.catalog.parts import Part
from selector.core.declaring import keywords
from selector.core.declaring.job import AnyJob
from selector.core.declaring.kind import Dimensions, Kind
from selector.core.declaring.relations import Found, Relations
from selector.core.errors import RequestError
from selector.core.judgement import Judgement
from selector.core.messages import amount, joined, keyword, note, say
from selector.core.results import Pick
from selector.selection.query import query_for
from selector.selection.search import search
from selector.selection.stock import Stock

if TYPE_CHECKING:
    from selector.lookup.solving import Contradiction, Solver

NEAR = "near in stock"
_MOST_NEAR, _MOST_NAMED = 3, 4
_WIDER_TOLERANCE = 25  # %
_IMPOSSIBLE = "no spring has all of these, since a size, the rate or the travel would be zero or less"
_ROUNDED = 0.002  # as a share: a coil count from a body's length is rounded


class Described:
    """By all its dimensions."""

    def __init__(self, kind: Kind, job: AnyJob, dimensions: Dimensions) -> None:
        self.kind, self.job, self.dimensions, self.request = kind, job, dimensions, dimensions.request
        self.part = self._part()
        self.duty = self._duty()

    def _part(self) -> Part:
        return self.dimensions.part()

    def _duty(self) -> Duty:
        return self._duty_of(self.request)

    def _duty_of(self, request: Request) -> Duty:
        """The dimensions say what the part is, and ask nothing of it."""
        duty: Duty = self.job.duty(request.without(options_of(type(self.dimensions))))
        return duty

    def notes(self) -> list[str]:
        return self.dimensions.assumptions()

    def complete(self, pick: Pick) -> None:
        """Add what the rules do not work out."""

    @property
    def seeks_stock(self) -> bool:
        return False

    def near_stock(self, stock: Stock) -> tuple[Pick, ...]:
        return ()


class PartlyDescribed(Described):
    """By some of them, its rate or its loads."""

    def __init__(self, kind: Kind, job: AnyJob, dimensions: Dimensions, relations: Relations) -> None:
        from selector.lookup.solving import Solver

        self._relations, self._solver = relations, Solver(relations)
        self._found: Found = self._solver.found()
        given, values = dimensions.request.values, self._found.values
        self._solved = [name for name in relations.needed if name in values and name not in given]
        self._lacking = [name for name in relations.needed if name not in values]
        super().__init__(kind, job, dimensions)

    def _part(self) -> Part:
        relations, values = self._relations, self._found.values
        if not self.dimensions.has_its_size:
            self._refuse_contradictions()
            follows = (set(values) & set(relations.keys)) - set(self.request.values) - set(relations.sizes)
            if not (follows or self._solved or "rate" in values):
                raise self.dimensions.too_few(self._settling(["rate"]))
        try:
            return self.dimensions.part_from(self._found)
        except RequestError as error:
            if error.field in self.request.values or not (sources := self._found.sources.get(error.field)):
                raise
            cause = say("{} {}: {}", _with(sources[:-1]), self._in_words([error.field], "gives"), error.cause)
            raise RequestError(sources[-1], cause, "contradiction") from None

    def _disagreeing(self) -> list["Contradiction"]:
        """A tolerance holds for the loads as it does in any check. The sizes have their own."""
        share, given = Toleranced(self.request).tolerance_share, self._relations.given
        return [
            one
            for one in self._solver.contradictions
            if one.instead is None
            or (one.name not in self._relations.sizes and abs(one.instead / given[one.name] - 1) > share + 1e-9)
        ]

    def _refuse_contradictions(self) -> None:
        """A part of a known size fails such a duty. Without one, it cannot be told which figure is the wrong one."""
        for name, others, instead in self._disagreeing():
            why = _IMPOSSIBLE if instead is None else say("they give {}", self._as_given(name, instead))
            cause = say("contradicts {}: {}. Correct one, or leave it out", _listed(map(keyword, others), "and"), why)
            raise RequestError(name, cause, "contradiction")

    def _as_given(self, name: str, value: float) -> str:
        """For all parts together, where the option is."""
        dimension = self.request.options[name].dimension
        return amount(
            value * (self._count if name in self._relations.shared else 1), dimension.base if dimension else ""
        )

    @property
    def _count(self) -> int:
        count = self.request.values.get("springs")
        return count if isinstance(count, int) else 1

    def _duty(self) -> Duty:
        """A duty takes only so many figures as place its load, and would hold a load against a size that is guessed."""
        try:
            duty = super()._duty()
        except RequestError:
            if self._disagreeing() or not self._working_point():
                raise
            return self._plain_duty()
        is_guessed = any(self.part.is_assumed(self._relations.keys[name]) for name in self._lacking)
        has_load = any(load in self._found.values for load, _ in self._relations.ends[:1])
        places = {name for ends in self._relations.ends[1:] for name in ends} - {"travel"}
        if not (is_guessed and has_load and places & set(self.request.values)) or self._disagreeing():
            return duty
        plain = self._plain_duty()
        plain.derived = duty.derived | plain.derived
        return plain

    def _working_point(self) -> dict[str, float]:
        """One figure for the end of the travel, and one for its start. A start alone is taken as the end."""
        values, ends = self._found.values, self._relations.ends
        end = next(({name: values[name]} for name, _ in ends if values.get(name)), {})
        start = next(({name: values[name]} for _, name in ends if name in values), {})
        if not end:
            return next(({name: values[other]} for name, other in ends if values.get(other) and other != "travel"), {})
        return end | start

    def _plain_duty(self) -> Duty:
        relations = self._relations
        loads = {
            name: figure * (self._count if name in relations.shared else 1)
            for name, figure in self._working_point().items()
        }
        others = {name: value for name, value in self.request.given.items() if name not in relations.given}
        try:
            return self._duty_of(Request("check", self.request.options, others | loads))
        except RequestError as error:  # a load at the start tells nothing about an end whose load is not known
            if error.field not in list(loads)[1:]:
                raise
            del loads[error.field]
        return self._duty_of(Request("check", self.request.options, others | loads))

    def _in_words(self, names: Sequence[str], verb: str) -> str:
        fields = (self.kind.shown[self._relations.keys[name]] for name in names)
        each = (
            say("{} of {}", _with_article(field.noun), amount(self._found.values[name], field.unit))
            for name, field in zip(names, fields, strict=True)
        )
        return say("{} {}", verb, _listed(each, "and"))

    def _measured(self, names: Iterable[str]) -> list[str]:
        """The loads and places from which some figures follow."""
        sources = {source for name in names for source in self._found.sources.get(name, ())}
        return [name for name in self._relations.given if name in sources and name not in self._relations.sizes]

    def notes(self) -> list[str]:
        told = [name for name in self._solved if name in self._relations.sizes and self._measured([name])]
        notes = super().notes()
        if told:
            notes.append(note("worked-out", "{}", say("From these figures, it {}.", self._in_words(told, "has"))))
        if self.dimensions.has_its_size and (measured := self._measured(self._solved)):
            template = "Taken as measured, and so not checked: {}."
            notes.append(note("taken-as-measured", template, joined(", ", map(keyword, measured))))
        return notes + self._if_none_were_there() + self._what_is_lacking()

    def _if_none_were_there(self) -> list[str]:
        """The rate, where it hangs only on a figure that may well be zero."""
        from selector.lookup.solving import Solver

        relations = self._relations
        said: list[str] = []
        for name in set(self._lacking) & set(relations.may_vanish) if "rate" in self._lacking else ():
            request = Request("check", self.request.options, {**self.request.given, name: 0})
            without = type(self.dimensions)(request).relations()
            if without and (rate := Solver(without).settled().get("rate")):
                noun, field = (self.kind.shown[relations.keys[one]] for one in (name, "rate"))
                said.append(note("worked-out", "If it has no {}, its rate is {}.", noun.noun, amount(rate, field.unit)))
        return said

    def _settling(self, wanted: Collection[str]) -> str:
        """The options of which any one would settle these figures."""
        names = dict.fromkeys((*self._relations.needed, *self._relations.keys))
        unknown = (name for name in names if name in self.request.options and name not in self._found.values)
        enough = [name for name in unknown if set(wanted) <= set(self._solver.knowing(name).settled())]
        return _listed(map(keyword, enough[:_MOST_NAMED]), "or")

    def _what_is_lacking(self) -> list[str]:
        lacking = self._lacking
        if not lacking:
            return []
        nouns = _listed((self.kind.shown[self._relations.keys[name]].noun for name in lacking), "and")
        if any_one := self._settling(lacking):
            return [note("figure-lacking", "One more figure would settle its {}: {}.", nouns, any_one)]
        solver: Solver = self._solver
        asked = []
        for name in lacking:
            if name not in solver.settled():
                solver = solver.knowing(name)
                asked.append(keyword(name))
        of_rate = self._settling(["rate"]) if "rate" in lacking else ""
        alone = say(" For the rate, one is enough: {}.", of_rate) if of_rate else ""
        return [note("figure-lacking", "To settle its {}, give {}.{}", nouns, _listed(asked, "and"), alone)]

    def complete(self, pick: Pick) -> None:
        """A figure that does not follow, and that the pick has, rests on some usual value."""
        found = self._found.values
        for name, key in self._relations.keys.items():
            shown, is_a_load = pick.values.get(key), name not in (*self._relations.sizes, "rate")
            if name in found and (
                shown is None or (is_a_load and not math.isclose(shown, found[name], rel_tol=_ROUNDED))
            ):
                pick.values[key] = found[name]
            elif name not in found and shown is not None and not (is_a_load and self.duty.is_browsing):
                pick.origin.update({} if name in self.request.values else {key: "assumed"})

    @property
    def seeks_stock(self) -> bool:
        has_rate = "rate" in self._found.values and "rate" in keywords.selecting(self.job)
        return has_rate and bool(self._measured(["rate", *self._solved]))

    def near_stock(self, stock: Stock) -> tuple[Pick, ...]:
        """For the same duty, with its rate and what is known of its size."""
        known, values = keywords.selecting(self.job), self._found.values
        duty = {name: value for name, value in self.duty.request.given.items() if name in self.duty.request.values}
        sizes = {name: values[name] for name in self._relations.needed if name in values and name != "coils"}
        rate = {"rate": values["rate"] * self._count}
        words = {name: self.request.given.get(name) for name in ("material", "ends")}
        asked = {name: value for name, value in (duty | sizes | rate | words).items() if name in known}
        for wider in ({}, {"tolerance": _WIDER_TOLERANCE}):
            query = query_for(stock.snapshot, self.kind, self.job, wider | asked | {"rank": "fit", "limit": _MOST_NEAR})
            if query.catalogs and (best := search(stock, query, few=0).best):
                return tuple(judged.pick()._with(reason=NEAR) for judged in best)
        return ()


def described(kind: Kind, job: AnyJob, request: Request) -> Described:
    assert kind.dimensions
    dimensions = kind.dimensions(request)
    if not dimensions.is_whole and (relations := dimensions.relations()):
        try:
            return PartlyDescribed(kind, job, dimensions, relations)
        except RequestError as error:  # a load that breaks the wire does so whatever else is wrong with the figures
            if error.code == "contradiction" and dimensions.has_its_size and (plain := _failing(kind, job, request)):
                return plain
            raise
    try:
        return Described(kind, job, dimensions)
    except RequestError as error:  # its duty may have been given by more figures than it takes
        relations = dimensions.relations() if error.field not in options_of(kind.dimensions) else None
        if not (relations and error.field in relations.given):
            raise
    return PartlyDescribed(kind, job, kind.dimensions(request), relations)


def _failing(kind: Kind, job: AnyJob, request: Request) -> Described | None:
    """With nothing solved, if it fails even so."""
    assert kind.dimensions
    with contextlib.suppress(RequestError):
        plain = Described(kind, job, kind.dimensions(request))
        if Judgement(kind, job, plain.duty, plain.part).pick().verdict == "fail":
            return plain
    return None


def _listed(items: Iterable[str], last: str) -> str:
    *first, final = [*items] or [""]
    return say("{} {} {}", joined(", ", first), last, final) if first else final


def _with(names: Sequence[str]) -> str:
    return say("with {}, it", _listed(map(keyword, names), "and")) if names else "it"


def _with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"
