"""Applies a job's rules to one part or to a column of parts, and makes the pick."""

import math
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cache, partial

from selector.core.asking.request import Duty
from selector.core.catalog.parts import TERMS, Part
from selector.core.declaring.job import AnyJob, Work
from selector.core.declaring.kind import Kind
from selector.core.figures.fields import Number, fields_of
from selector.core.figures.values import (
    Mask,
    Value,
    ceil,
    finite_or_none,
    is_given,
    is_known,
    known_or,
    larger,
    largest_known,
    log,
    may_hold,
    negate,
    smaller,
    where,
)
from selector.core.limits import ordering
from selector.core.limits.ordering import Ordering
from selector.core.limits.rules import FARTHEST, FATIGUE, NO_NEAR_MISS, STRENGTH, THE_CATALOG, Rule
from selector.core.messages import Message, unless_for_customers
from selector.core.results import Formula, NearMiss, Pick
from selector.core.runtime.lazy import Later, lazy

_NUMBERS = (float, int)
# A preference is missed by one step up to the first share, and by one more each time that the miss grows by the factor.
_FIRST_STEP, _STEP_FACTOR = 0.025, 1.5
_STEPS = 32  # more than any miss has
LEAST_COMPROMISE = float(_STEPS) ** -6  # one step of the last of six preferences


class Judgement:
    def __init__(self, kind: Kind, job: AnyJob, duty: Duty, part: Part) -> None:
        self.kind, self.job, self.duty, self.part = kind, job, duty, part

    @lazy
    def work(self) -> Work:
        work: Work = self.job.work(self.part, self.duty)
        return work

    @lazy
    def rules(self) -> list[Rule]:
        rules = list(self.job.rules(self.part, self.duty, self.work))
        return [*rules, *ordering.rules(self.part, self.duty)] if isinstance(self.duty, Ordering) else rules

    @lazy
    def fails(self) -> Mask:
        failed: Mask = False
        for rule in self.rules:
            failed = failed | rule.fails
        return failed

    @lazy
    def seriousness(self) -> Value:
        """That of the most serious rule. A part that does not fail passes where this is 0, and else warns."""
        levels: dict[float, Mask] = {}
        for rule in (row_warning(self.part), *self.rules):
            for level, objects in rule.objections():
                levels[level] = levels.get(level, False) | objects
        worst: Value = 0.0
        for level in sorted(levels):
            worst = where(levels[level], level, worst)
        return worst

    def gravest_objections(self) -> set[str]:
        """Of one part: the names of the rules that give it its `seriousness`."""
        return {rule.name for rule in (row_warning(self.part), *self.rules) if rule.seriousness == self.seriousness}

    def has_objection(self, names: Container[str], least: float) -> Mask:
        """Where one of these rules objects, at least so seriously."""
        found: Mask = False
        for rule in (row_warning(self.part), *self.rules):
            for level, objects in rule.objections() if rule.name in names else ():
                found = found | objects if level >= least else found
        return found

    @lazy
    def utilisations(self) -> list[Value]:
        """Those of the limits on strength, but for any that is unknown throughout."""
        shares = (rule.utilisation for rule in self.rules if rule.topic in STRENGTH)
        return [share for share in shares if may_hold(is_known(share))]

    @lazy
    def utilisation(self) -> Value:
        return largest_known(self.utilisations)

    @lazy
    def preferences(self) -> list[Rule]:
        return list(self.job.preferences(self.part, self.duty, self.work, self.utilisation))

    @lazy
    def is_sound(self) -> Mask:
        """Whether it meets every preference. That is quicker to tell than its `compromise`."""
        misses_any: Mask = False
        for rule in self.preferences:
            misses_any = misses_any | is_missed(rule)
        return negate(misses_any)

    @lazy
    def compromises(self) -> list[Value]:
        """One for each preference that may be missed. Each step by which one is missed outweighs all the later ones."""
        return [
            where(missed, steps_off(rule) / _STEPS**at, 0.0)
            for at, rule in enumerate(self.preferences, 1)
            if may_hold(missed := is_missed(rule))
        ]

    @lazy
    def compromise(self) -> Value:
        """0 for a sound part, and below 1 for any."""
        return sum(self.compromises, 0.0)

    def given_up(self) -> list[tuple[str, str]]:
        """Of one part: the name of each preference that it misses, and what it has instead."""
        checks = (rule.check() for rule in self.preferences if is_missed(rule))
        return [(check.name, check.message) for check in checks]

    @lazy
    def miss(self) -> Value:
        """How far a part is from fitting: the sum of its relative shortfalls."""
        total: Value = 0.0
        for rule in self.rules:
            if rule.fails is not False:
                total = total + rule.shortfall
                if self.job.has_near_misses_only:
                    total = where(rule.is_far, NO_NEAR_MISS, total)
        return total

    @lazy
    def sole_faults(self) -> dict[str, Mask]:
        """For each limit, where it is the only one that is broken."""
        broken: dict[str, Mask] = {}
        for rule in self.rules:
            if rule.fails is not False:
                broken[rule.label] = broken.get(rule.label, False) | rule.fails
        count = sum(where(mask, 1.0, 0.0) for mask in broken.values())
        return {label: mask & (count == 1) for label, mask in broken.items()}

    def pick(self, more: Sequence[Rule] = ()) -> Pick:
        if not self.part.is_listed:
            listed = self.part.copy()
            listed.is_listed = True
            return Judgement(self.kind, self.job, self.duty, listed).pick(more)
        pick = pick_of(self.kind, self.part, self.work, [*self.rules, *more], quantity=self.duty.pieces)
        pick.values.update(self._margin())
        # The rules take more memory than the pick, and are quickly made again.
        vars(pick)["_formulas"] = Later(partial(_formulas, self.kind, self.job, self.duty, self.part, more))
        return pick

    def pick_when_read(self) -> Pick:
        """Few callers read more than the names of the picks that are not recommended."""
        part = self.part
        whole = partial(_pick_anew, Judgement.pick, self.kind, self.job, self.duty, part)
        return (
            self.pick() if "rules" in vars(self) else Pick._later(part.part_number, part.catalog, self.kind.name, whole)
        )

    def _margin(self) -> dict[str, object]:
        """The keys of `Margin`."""
        most, governing, most_static = -math.inf, None, 0.0
        for rule in self.rules:
            if rule.topic in STRENGTH and rule.when:
                share = float(rule.utilisation)
                if share > most:
                    most, governing = share, rule.name
                if share > most_static and rule.topic != FATIGUE:
                    most_static = share
        static_safety = 1 / most_static if most_static else None
        return {"utilisation": finite_or_none(most), "governing": governing, "static_safety": static_safety}

    def near_miss(self, pick_of: "Callable[[Judgement], Pick]" = pick) -> NearMiss:
        broken = [rule for rule in self.rules if rule.fails]
        checks = tuple(check for check in map(Rule.check, broken) if check.message)
        limits = tuple(dict.fromkeys(rule.label for rule in broken))
        whole = Later(partial(_pick_anew, pick_of, self.kind, self.job, self.duty, self.part))
        return NearMiss(self.part.part_number, self.part.catalog, checks, limits, whole)


def _pick_anew(pick_of: Callable[[Judgement], Pick], kind: Kind, job: AnyJob, duty: Duty, part: Part) -> Pick:
    return pick_of(Judgement(kind, job, duty, part))


def is_missed(preference: Rule) -> Mask:
    return preference.when & (preference.is_broken | preference.is_unknown)


def steps_off(preference: Rule) -> Value:
    """The steps are so coarse that the ranking still decides among like misses. One without figures counts as far."""
    excess = larger(known_or(preference.excess, FARTHEST - 1), _FIRST_STEP)
    further_steps = log(excess / _FIRST_STEP) / math.log(_STEP_FACTOR)
    return 1 + ceil(smaller(further_steps, _STEPS - 2))


def warning_of(part: Part) -> str:
    """What validation holds against one part's row is for its keeper. A warning that is a message is our own."""
    if isinstance(part.warning, Message):
        return part.warning
    if not part.warning:
        return ""
    return unless_for_customers(str(part.warning), "its catalog figures are in doubt: have the supplier confirm them")


def row_warning(part: Part) -> Rule:
    return Rule(
        "catalog-data",
        "validation of the part's row",
        source=THE_CATALOG,
        is_broken=True,
        says=partial(warning_of, part),
        hard=False,
        topic="data",
        when=is_given(part.warning),
    )


def pick_of(
    kind: Kind,
    part: Part,
    work: Work,
    rules: Iterable[Rule],
    details: Mapping[str, object] | None = None,
    quantity: int | None = None,
) -> Pick:
    figures, terms, stored = *_keys_of(kind), vars(part)
    values = _plain(stored, figures) | figures_of(work)
    values.update(details or (), stock=part.is_stock, sheet=part.sheet or None, line=part.line)
    # A catalog's modulus is always fitted, and its report says so; only a guess is worth a mention in every pick.
    origin = {
        name: how
        for name, how in {**part.origins, **work.origin}.items()
        if (name in values or name == "part_number") and (how == "assumed" or "modulus" not in name)
    }
    applied = _applied(part, rules)
    checks = tuple([rule.check() for rule in applied])
    values["concern"] = _concern([rule for rule, check in zip(applied, checks, strict=True) if check.verdict != "pass"])
    values |= _plain(stored, terms)
    values.update(ordering.figures(part, quantity))
    values["designation"] = part.part_number if part.is_stock else kind.naming.write(part)
    return Pick(part.part_number, part.catalog, kind.name, values, origin, checks)


def _applied(part: Part, rules: Iterable[Rule]) -> list[Rule]:
    """The rules that become one part's checks."""
    applied = [rule for rule in rules if rule.when and (rule.matters or not rule.says_nothing)]
    return [*applied, row_warning(part)] if part.warning else applied


@cache
def _keys_of(kind: Kind) -> tuple[list[str], list[str]]:
    """Those of a part's figures, and those of its terms of trade."""
    return [name for name in kind.shown if name not in TERMS], [name for name in TERMS if name in kind.shown]


def _concern(objections: Sequence[Rule]) -> str | None:
    if not objections:
        return None
    worst = objections[0]
    if len(objections) > 1:
        worst = max(objections, key=lambda rule: (bool(rule.fails), rule.seriousness, bool(rule.is_broken)))
    return (worst.topic or worst.name) if worst.is_broken or worst.is_disputed else "unconfirmed"


def _formulas(kind: Kind, job: AnyJob, duty: Duty, part: Part, more: Sequence[Rule]) -> tuple[Formula, ...]:
    judged = Judgement(kind, job, duty, part)
    shared = job.symbols(part, duty, judged.work)

    def formula(rule: Rule) -> Formula:
        figures = {**shared, **rule.symbols()}.items()
        known = {symbol: float(figure) for symbol, figure in figures if figure is not None and is_known(figure)}
        return Formula(rule.text(rule.formula), rule.text(rule.source), known)

    return tuple(map(formula, _applied(part, [*judged.rules, *more])))


def figures_of(work: Work) -> dict[str, object]:
    """The keys that a pick takes from its working figures."""
    declaring: type = type(work)
    figures, found = vars(work), {}
    for name, is_number, presence in _shown_of(declaring):
        if name in figures or presence == "always":
            value = figures.get(name)
            if is_number and value is not None:
                value = float(value) if value == value else None
            if value is not None or presence != "optional":
                found[name] = value
    return found


@cache
def _shown_of(work: type) -> list[tuple[str, bool, str]]:
    return [(name, isinstance(field, Number), field.presence) for name, field in fields_of(work).items()]


def _plain(stored: Mapping[str, object], names: Sequence[str]) -> dict[str, object]:
    """A figure that is not known is None, and any other a plain float."""
    values = dict.fromkeys(names)
    for name in values.keys() & stored.keys():
        value = stored[name]
        if value == value:
            values[name] = float(value) if isinstance(value, _NUMBERS) else value
    return values
