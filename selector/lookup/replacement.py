"""The duty of being like another part, and the job that compares the stock with it."""

import math
from collections.abc import Iterator, Sequence

from selector.core.asking import options
from selector.core.asking.options import Range
from selector.core.asking.request import Duty, Request
from selector.core.catalog.parts import Part
from selector.core.declaring.job import Job, Ranking, Work
from selector.core.declaring.kind import Kind
from selector.core.declaring.likeness import Likeness
from selector.core.figures.values import Value, known_or, larger, log, magnitude, where
from selector.core.limits.ordering import Ordering
from selector.core.limits.rules import Rule, within
from selector.core.limits.windows import Between
from selector.core.messages import note, say

_MISCOUNT = 0.15  # by how much more a measured part's rate may be off: for a coil more or less, or another steel
_LEANING, _OTHER_WORD = 0.3, 0.1  # in the ranking
_RATE_WEIGHT = 0.5  # where the size says more than the rate


class Replacement(Duty, Ordering):
    """`other_rates` are those that a measured original would have if its figures were meant in another way."""

    leaning = 0.0  # the weight of the rate itself, where there is none to compare with
    is_cross_reference = False  # the original stands for another maker's part, and is a substitute itself

    def __init__(self, request: Request, kind: Kind, original: Part, other_rates: Sequence[float] = ()) -> None:
        super().__init__(request)
        assert kind.rate and kind.substitutes
        self.kind, self.original, self.substitutes = kind, original, kind.substitutes
        self.asked = kind.substitutes.options(request)
        self.asked.explain(self)
        self.own_rates: list[float] = [getattr(original, kind.rate.name), *other_rates]
        self.rate = Likeness("rate", kind.rate, "near", self.asked.tolerance_share)
        self.sought = self._sought_rates()
        self.figures = list(kind.substitutes.figures)
        if not original.is_rated:
            slack = math.inf if original.is_assumed(kind.rate.name) else _MISCOUNT
            self.rate = self.rate._replace(slack=slack, weight=_RATE_WEIGHT)
            self.figures = [*(one for one in self.figures if one.is_rating), *kind.substitutes.measured]
        if self.sought:
            self.figures = [one._replace(slack=max(one.slack, one.gives_way)) for one in self.figures]

    @property
    def is_like_for_like(self) -> bool:
        """Whether there can be a drop-in."""
        return self.original.is_rated and not self.sought

    def _sought_rates(self) -> Range | None:
        asked, rate, share = self.asked, self.own_rates[0], self.asked.tolerance_share
        for name, other in (("stiffer", "softer"), ("stiffer", "rate"), ("softer", "rate")):
            self.request.exclude(name, other, "give one of them")
        if not (asked.stiffer or asked.softer):
            return asked.rate.widened(share) if asked.rate else None
        if not rate > 0:
            self.leaning = -_LEANING if asked.stiffer else _LEANING
            first = "stiffer" if asked.stiffer else "softer"
            self.notes.append(
                note(
                    "rate-unknown",
                    "Without its coils, the original's rate is not known. Of the nearest in size, the {} come first.",
                    first,
                )
            )
            return None
        return Range(rate * (1 + share), math.inf) if asked.stiffer else Range(0.0, rate * (1 - share))

    def nearest_reading(self, part: Part) -> Value:
        """Of the original's possible rates, the one that a part comes nearest to."""
        rate = getattr(part, self.rate.field.name)
        found: Value = self.own_rates[0]
        for other in self.own_rates[1:]:
            found = where(magnitude(log(rate / other)) < magnitude(log(rate / found)), other, found)
        return found

    def in_words(self) -> str:
        name, unit = self.original.part_number, self.rate.field.unit
        if self.sought:
            return say("Sought is a spring of the size of {}, with a rate of {}.", name, self.sought.in_words(unit))
        if self.original.is_rated:
            return say("Sought is a spring that fits in the place of {}, with its rate and its ratings.", name)
        return "Sought are the parts nearest to these measurements. Wire and diameter count most: a length may sag."


def _rules(part: Part, duty: Replacement, work: Work) -> Iterator[Rule]:
    field = duty.rate.field
    if duty.sought:
        yield within("rate", getattr(part, field.name), duty.sought, field.unit, noun="rate", formula="")
    else:
        rate = duty.rate.rule(part, duty.original, duty.nearest_reading(part))
        if not duty.rate.slack:  # as its window measures it
            rates = options.around(duty.own_rates[0], duty.rate.share)
            rate.miss = larger(rates.low / rate.value, rate.value / rates.high) - 1
        yield rate
    yield from (likeness.rule(part, duty.original) for likeness in duty.figures)
    yield from duty.substitutes.rules(part, duty.original, duty.asked)


def _distance(part: Part, duty: Replacement, work: Work) -> Value:
    """With another rate, the ratings follow from it, and so say nothing more."""
    if duty.sought:
        ideal = duty.sought.middle or duty.sought.low or duty.sought.high
        total = _RATE_WEIGHT * known_or(magnitude(log(getattr(part, duty.rate.field.name) / ideal)), 1.0)
    else:
        total = duty.rate.distance(part, duty.original, duty.nearest_reading(part))
    if duty.leaning:
        total = total + duty.leaning * log(getattr(part, duty.rate.field.name))
    for likeness in duty.figures:
        if not (duty.sought and likeness.is_rating):
            total = total + likeness.distance(part, duty.original)
    if not duty.original.is_rated:  # what is known of its material and its ends counts too
        for rule in duty.substitutes.rules(part, duty.original, duty.asked):
            total = total if rule.unit else total + where(rule.is_broken, _OTHER_WORD, 0.0)
    return total


def _windows(duty: Replacement) -> Iterator[Between]:
    if duty.sought or not duty.rate.slack:
        rates = duty.sought or options.around(duty.own_rates[0], duty.rate.share)
        yield Between(duty.rate.field, rates.low, rates.high)
    else:
        yield from duty.rate.windows(*duty.own_rates)
    for likeness in duty.figures:
        yield from likeness.windows(getattr(duty.original, likeness.field.name))


JOB: Job[Part, Replacement, Work] = Job(
    name="similar",
    summary="Find substitutes for a part, or for a measured spring.",
    duty=Replacement,
    figures=Work,
    work=lambda part, duty: duty.kind.jobs[0].figures(),
    rules=_rules,
    windows=_windows,
    rankings=[Ranking("likeness", "the most alike", _distance)],
    columns=(),
    has_near_misses_only=False,
)
