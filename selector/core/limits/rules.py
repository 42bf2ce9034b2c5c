"""How a limit is stated: once, with its formula, its message and its source.

A kind's rules are one function of a part, a duty and the part's working figures. It branches on the duty with `if`,
and on the part only with masks, so the same lines judge one part, a catalog's columns and a grid of designs.
"""

import copy
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypedDict, Unpack

from selector.core.asking.options import LARGEST, Range
from selector.core.figures import values
from selector.core.figures.values import EPSILON, UNKNOWN, Mask, Value, Words, finite_or_none, negate, where
from selector.core.messages import Message, option_slot, say
from selector.core.results import Check, Verdict, quick_check
from selector.core.runtime import resources

NO_FIGURES = "there are too few figures to tell"
NOT_FOR_BOTH = "not known for both"  # of a part and the one that it is to replace
YOUR_DUTY = "your duty"
THE_CATALOG = "the catalog"
GEOMETRY = "geometry"
WORD_MISS = 0.3  # how far off a part counts as being when a word differs
STRESS, FATIGUE, BUCKLING = STRENGTH = "stress", "fatigue", "buckling"  # the topics that are about strength
UNREACHED = "solid"  # the topic of a stress that the duty never reaches
LOOSE = "loose"  # the topic of a part that is far too large for what holds it
# How serious an objection is that does not fail a part.
CAUTION, WARNING, STRENGTH_IN_DOUBT, STRENGTH_EXCEEDED = 0.5, 1.0, 2.0, 3.0
STATIC_CYCLES = 10_000  # up to here a load counts as static (EN 13906, second-hand)
FARTHEST = 2.0  # a part that is off by more than this factor is no near miss
NO_NEAR_MISS = math.inf  # a part that fails such a rule is of no use, however close it comes otherwise

# In a plain string, {value} and {limit} stand for the rule's own. A function is called only for one part, so it may
# use `if`; text from a user or a sheet goes through `say`, whose result is left as it is.
Wording = str | Callable[[], str]
_SLOT = re.compile(r"\{(value|limit)\}")


class Doubt(NamedTuple):
    """A reason why a limit that seems to be met is only `unknown`."""

    when: Mask
    message: Wording


class Details(TypedDict, total=False):
    source: Wording
    topic: str
    matters: Mask
    preferred: bool
    hard: Mask
    when: Mask
    doubts: Sequence[Doubt]
    remark: Wording
    lacking: Wording
    miss: Value
    required_in_design: Mask
    conflict: str
    cause: str


@dataclass(slots=True)
class Rule:
    """One limit, applied to one part or to many. The functions below make the usual ones."""

    name: str
    formula: Wording  # for the calculation sheet: "value ≤ limit; symbol = its definition", or words
    is_broken: Mask = False
    says: Wording = ""  # when it is broken
    value: Value = UNKNOWN
    limit: Value = UNKNOWN
    unit: str = ""
    is_minimum: Mask = False
    needs: tuple[Value, ...] = ()  # the rule is `unknown` where one of these is,
    is_lacking: Mask = False  # and here,
    lacking: Wording = NO_FIGURES  # for this reason
    doubts: Sequence[Doubt] = ()
    is_disputed: Mask = False  # where it is met, but not by another method. It then warns,
    disputed: Wording = ""  # with this message
    source: Wording = YOUR_DUTY
    remark: Wording = ""  # when it is met
    is_target: Mask = False
    hard: Mask = True  # where a broken rule fails the part; elsewhere it warns
    when: Mask = True  # where the rule applies at all
    matters: Mask = True  # where something is at stake; elsewhere it passes, and its message is information
    topic: str = ""  # one word for it in a table, if its name is too long
    miss: Value | None = None  # how far off a part that fails is, as a share; by default from the value and the limit
    required_in_design: Mask = False  # a design must be known to meet it, even where it would only warn
    preferred: bool = False  # a design meets it if any can
    conflict: str = ""  # what to call it when it stands in the way: a template, which may name options
    cause: str = ""  # the same without its advice, which may not help a design
    reserve: float = 0.0  # the share that has been taken off the limit
    usage: Value | None = None  # the share of a strength limit that is used, if the value and the limit do not tell it
    symbols: Callable[[], Mapping[str, Value]] = dict  # the figures in its formula that are the rule's own

    @property
    def fails(self) -> Mask:
        if self.hard is False or self.is_broken is False:
            return False
        return self.when & self.matters & self.hard & self.is_broken

    @property
    def is_unknown(self) -> Mask:
        unknown = self.is_lacking
        for value in self.needs:
            unknown = unknown | (value != value)
        return unknown

    @property
    def says_nothing(self) -> Mask:
        """Whether all that it could tell of a part is that it cannot tell."""
        return self.is_unknown and self.text(self.lacking) == NO_FIGURES

    def objections(self) -> list[tuple[float, Mask]]:
        """Each level of seriousness that it may have, the lesser first, and where it does."""
        applies = self.when & self.matters
        if applies is False:
            return []
        is_doubtful = self.is_unknown | self.is_disputed
        for doubt in self.doubts:
            is_doubtful = is_doubtful | doubt.when
        if self.topic in STRENGTH:
            return [(STRENGTH_IN_DOUBT, applies & is_doubtful), (STRENGTH_EXCEEDED, applies & self.is_broken)]
        return [(CAUTION if self.topic == UNREACHED else WARNING, applies & (self.is_broken | is_doubtful))]

    @property
    def seriousness(self) -> Value:
        """0 where it passes."""
        worst: Value = 0.0
        for level, objects in self.objections():
            worst = where(objects, level, worst)
        return worst

    @property
    def utilisation(self) -> Value:
        """The share of a strength limit that the duty uses, whatever reserve was asked for. Else it is unknown."""
        if self.topic not in STRENGTH or (applies := self.when & self.matters) is False:
            return UNKNOWN
        if self.usage is not None:
            return where(applies, self.usage, UNKNOWN)
        share = values.ratio(self.limit, self.value) if self.is_minimum else values.ratio(self.value, self.limit)
        return where(applies, share * (1 - self.reserve) if self.reserve else share, UNKNOWN)

    @property
    def bars_design(self) -> Mask:
        if self.required_in_design is False:
            return self.fails
        return self.fails | (self.when & self.required_in_design & (self.is_broken | self.is_unknown))

    @property
    def excess(self) -> Value:
        """By how much the value is beyond the limit, as a share of the lesser of the two."""
        over = values.ratio(self.value, self.limit)
        under = self.limit / values.larger(self.value, EPSILON)
        return where(self.is_minimum, under, over) - 1

    @property
    def shortfall(self) -> Value:
        """What it adds to a part's distance from fitting."""
        miss = values.known_or(self.excess, WORD_MISS) if self.miss is None else self.miss
        return where(self.fails, values.larger(miss, 0.0), 0.0)

    @property
    def is_far(self) -> Mask:
        """Whether it fails by more than a near miss may. A ratio of two temperatures would mean nothing."""
        is_beyond = self.shortfall > FARTHEST - 1 + EPSILON
        if self.unit == "°C":
            return is_beyond
        return is_beyond | (self.fails & (self.limit > 0) & self.is_out_of_scale)

    @property
    def is_out_of_scale(self) -> Mask:
        return (self.value > FARTHEST * self.limit) | (FARTHEST * self.value < self.limit)

    @property
    def label(self) -> str:
        """What a user would call the limit, as a template without values."""
        return self.conflict or self.name

    def check(self) -> Check:
        """The outcome for one part."""
        verdict, message = self._verdict()
        value, limit, matters = self.value, self.limit, self.matters
        has_limit = limit == limit and (matters or not self.is_broken)
        fields: dict[str, object] = {
            "name": self.name,
            "value": float(value) if value == value else None,
            "limit": float(limit) if has_limit else None,
            "unit": self.unit,
            "verdict": verdict if matters else "pass",
            "message": message and self.text(message),
            "bound": "target" if self.is_target else "min" if self.is_minimum else "max",
            "utilisation": finite_or_none(self.utilisation) if self.topic in STRENGTH else None,
            "informative": not matters,
            "title": title_of(self.name),
        }
        return quick_check(fields)

    def _verdict(self) -> tuple[Verdict, Wording]:
        if self.is_broken:
            return "fail" if self.hard else "warn", self.says
        if self.is_unknown:
            return "unknown", self.lacking
        if self.is_disputed:
            return "warn", self.disputed
        for doubt in self.doubts:
            if doubt.when:
                return "unknown", doubt.message
        return "pass", self.remark

    def text(self, message: Wording) -> str:
        words = message if isinstance(message, str) else message()
        if "{" not in words or isinstance(words, Message):
            return words
        figures = [self.value if slot == "value" else self.limit for slot in _SLOT.findall(words)]
        return say(_SLOT.sub("{" + self.unit + "}", words), *figures)


@cache
def title_of(name: str) -> str:
    title: str = resources.data("checks").get(name, name.replace("-", " ").capitalize())
    return title


def text_of(message: Wording) -> str:
    """A message that has no slots."""
    return message if isinstance(message, str) else message()


def with_reserve(rule: Rule, share: float) -> Rule:
    """The same limit on strength, of which a share has to stay unused. In a minimum, the value is what is allowed."""
    if not share:
        return rule
    rule.reserve = share
    if rule.is_minimum:
        rule.value = rule.value * (1 - share)
        rule.is_broken = is_above(rule.limit, rule.value)
    else:
        rule.limit = rule.limit * (1 - share)
        rule.is_broken = is_above(rule.value, rule.limit)
    reserve = f"less a reserve of {100 * share:g} %"
    after = copy.copy(rule)  # a message that refers to its own rule would leave both to the garbage collector
    rule.says = lambda: say("{}, with the limit {}", after.text(after.says), reserve)
    rule.formula = lambda: f"{after.text(after.formula)}; the limit is {reserve}"
    return rule


def if_broken(rule: Rule) -> Rule:
    """The same rule, for a limit that is worth a mention only where it is broken."""
    rule.when = rule.when & rule.is_broken
    return rule


def as_remark(rule: Rule) -> Rule:
    """The same rule at a load that nobody asked for. It tells what the part would need there, and bars none."""
    rule.when, rule.matters = rule.when & negate(rule.is_unknown), False
    return rule


def is_above(value: Value, limit: Value) -> Mask:
    """Beyond what floating point can do to a limit that is met exactly."""
    return value > limit + EPSILON * limit.__abs__()


def at_most(
    name: str, value: Value, limit: Value, unit: str, *, says: Wording, formula: Wording, **details: Unpack[Details]
) -> Rule:
    return Rule(name, formula, is_above(value, limit), says, value, limit, unit, False, (value, limit), **details)


def at_least(
    name: str, value: Value, limit: Value, unit: str, *, says: Wording, formula: Wording, **details: Unpack[Details]
) -> Rule:
    return Rule(name, formula, is_above(limit, value), says, value, limit, unit, True, (value, limit), **details)


def compared(
    name: str,
    value: Value,
    limit: Value,
    unit: str,
    is_minimum: Mask,
    *,
    says: Wording,
    formula: Wording,
    **details: Unpack[Details],
) -> Rule:
    """A value against a limit that is a minimum for some parts, and a maximum for the others."""
    is_broken = is_above(where(is_minimum, limit, value), where(is_minimum, value, limit))
    return Rule(name, formula, is_broken, says, value, limit, unit, is_minimum, (value, limit), **details)


def within(
    name: str, value: Value, span: Range, unit: str, *, noun: str, formula: Wording, **details: Unpack[Details]
) -> Rule:
    """A value against the nearer end of a range."""
    is_minimum = negate(value >= (span.low + span.high) / 2) if span.low else False
    limit = where(is_minimum, span.low, min(span.high, LARGEST))

    def says() -> str:
        side = "" if span.low == span.high else "at least " if is_minimum else "at most "
        return f"{noun} is {{value}}, needs {side}{{limit}}"

    return Rule(name, formula, is_outside(value, span), says, value, limit, unit, is_minimum, (value, limit), **details)


def is_outside(value: Value, span: Range) -> Mask:
    return is_above(value, min(span.high, LARGEST)) | (is_above(span.low, value) if span.low else False)


def same(name: str, listed: Words, wanted: str, *, is_same: Mask | None = None, miss: Value = WORD_MISS) -> Rule:
    """A word of the part against the one asked for."""
    noun, is_given = name.replace("-", " "), values.is_given(listed)
    if is_same is None:
        is_same = values.holds(listed, lambda word: word == wanted)
    return Rule(
        name,
        "as listed",
        is_broken=is_given & negate(is_same),
        says=lambda: say("{} is {}, needs {}", noun, str(listed), wanted),
        remark=lambda: say("{}", str(listed)),
        is_lacking=negate(is_given),
        lacking=f"the catalog does not give the {noun}",
        miss=miss,
        conflict=option_slot(name),
    )


def advice(name: str, value: Value, unit: str, *, formula: Wording, **details: Unpack[Details]) -> Rule:
    """A figure for which the duty sets no limit, so that nothing is at stake."""
    details.setdefault("matters", False)
    return Rule(name, formula, value=value, unit=unit, needs=(value,), **details)
