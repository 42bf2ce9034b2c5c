"""How a substitute is compared with the part that it replaces."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Literal, NamedTuple

from selector.core.asking import options
from selector.core.asking.request import Duty, Toleranced
from selector.core.catalog.parts import Part
from selector.core.declaring.job import Form
from selector.core.figures import values
from selector.core.figures.fields import Field
from selector.core.figures.values import EPSILON, Mask, Value, Words, negate
from selector.core.limits.ordering import Ordering
from selector.core.limits.rules import NOT_FOR_BOTH, Doubt, Rule
from selector.core.limits.windows import Between
from selector.core.messages import say

OTHER_RATE_HELP = "Look for the same size with this rate: a range such as 0.6.., or one value ± the tolerance."
_UNKNOWN_DISTANCE = 0.3


class Likeness(NamedTuple):
    """One figure of both. A substitute may be worse by `share`, and by `slack` more with a warning."""

    name: str
    field: Field
    test: Literal["at most", "at least", "near"]
    share: float
    slack: float = 0.0
    weight: float = 1.0  # in the ranking
    is_rating: bool = False  # which a measured part does not have
    gives_way: float = 0.0  # the slack where another rate is asked for
    instead: str = ""  # the field that stands for it in a part that lacks it

    def of(self, part: Part) -> Value:
        figure: Value = getattr(part, self.field.name)
        return values.known_or(figure, getattr(part, self.instead)) if self.instead else figure

    def rule(self, part: Part, original: Part, wanted: Value | None = None) -> Rule:
        name, unit = self.field.name, self.field.unit
        figure, stated = self.of(part), getattr(original, name)
        wanted = stated if wanted is None else wanted
        rule = Rule(self.name, "", value=figure, limit=wanted, unit=unit, is_target=True, lacking=NOT_FOR_BOTH)
        if not stated > 0:
            rule.is_lacking, rule.remark = figure != stated, rule.lacking
            return rule
        ratio = figure / wanted
        over, under = ratio - 1, 1 / values.larger(ratio, EPSILON) - 1
        either = values.larger(over, under) if self.slack else values.magnitude(over)
        rule.needs, rule.miss = (figure,), {"at most": over, "at least": under, "near": either}[self.test] - self.share
        rule.is_broken = rule.miss > EPSILON
        rule.hard = rule.miss > self.slack if self.slack else True
        rule.says = f"{self.field.label} is {{value}}, not {{limit}}"
        rule.remark = lambda: f"{100 * (ratio - 1):+z.1f} %"
        is_estimate = part.is_assumed(name) | original.is_assumed(name)
        rule.doubts = [Doubt(is_estimate, lambda: f"{rule.text(rule.remark)}, estimated")]
        return rule

    def distance(self, part: Part, original: Part, wanted: Value | None = None) -> Value:
        stated: float = getattr(original, self.field.name)
        if not stated > 0:
            return 0.0
        off = values.log(self.of(part) / (stated if wanted is None else wanted))
        return self.weight * values.known_or(values.magnitude(off), _UNKNOWN_DISTANCE)

    def windows(self, *wanted: float) -> Iterator[Between]:
        """Of a figure that has to be near one of these, and that has slack."""
        if self.test == "near" and 0 < self.slack < math.inf and wanted[0] > 0:
            reach = 1 + self.share + self.slack
            yield Between(self.field, min(wanted) / reach, max(wanted) * reach)


def alike_word(name: str, its_word: Words, wanted: Words, is_alike: Mask) -> Rule:
    """A word that had better be the same. One that differs only warns."""
    is_known = values.is_given(its_word) & values.is_given(wanted)

    def difference() -> str:
        figures = (str(word or "not known") for word in (its_word, wanted))
        return "" if its_word == wanted else say("{} for this part, {} for the original", *figures)

    return Rule(
        name,
        "",
        is_broken=is_known & negate(is_alike),
        is_lacking=negate(is_known),
        says=difference,
        remark=difference,
        lacking=difference,
        hard=False,
    )


class Replacing(Toleranced, Ordering):
    """The options of `similar`. A kind's subclass gives the rate its unit."""

    rate = options.span("rate", OTHER_RATE_HELP, group=options.LOAD)
    stiffer = options.flag("Look for the same size with a higher rate.", group=options.LOAD)
    softer = options.flag("Look for the same size with a lower rate.", group=options.LOAD)

    def explain(self, duty: Duty) -> None:
        """Add to the duty's notes how these options were read."""


class Substitutes(NamedTuple):
    """What `similar` compares, beyond the rate. `rules` takes a part, the original and the `options`.

    With a part that was measured, the figures of `measured` stand for all that are not ratings.
    """

    figures: Sequence[Likeness]
    rules: Callable[[Any, Any, Any], Iterable[Rule]] = lambda part, original, asked: ()
    options: type[Replacing] = Replacing
    form: Form | None = None
    measured: Sequence[Likeness] = ()
