"""What an engineer wants of a spring beyond its passing: a margin, a snug fit, a sure load and printed figures."""

from collections.abc import Iterable, Iterator
from typing import Any

from selector.core.asking.options import Range, Spread, ends_of
from selector.core.catalog.parts import Origins
from selector.core.figures.fields import fields_of
from selector.core.figures.values import Value, holds, known_or, largest_known, ratio
from selector.core.limits.rules import FATIGUE, Rule, at_least, at_most, within
from selector.core.messages import say
from selector.kinds.helical.delivery import off_in_words
from selector.kinds.helical.duty import HelicalDuty
from selector.kinds.helical.envelope import Delivered, Wanted
from selector.kinds.helical.part import HelicalPart

MOST_UTILISATION = 0.9
LOAD_ACCURACY = "load-accuracy"
_LEAST_FILL = 0.6  # of a bore by the spring, and of the spring by a rod
_MOST_OFF = 0.1  # of the load, as delivered
_NEAR_THE_END = 2.0
_ESTIMATES = ("assumed", "interpolated")


def with_safety(rules: Iterable[Rule], duty: HelicalDuty) -> Iterable[Rule]:
    """The rules, and those for a safety factor that is asked for. That binds stock parts too."""
    if not duty.safety or duty.is_browsing:
        return rules
    every, factor = list(rules), duty.safety / (1 - duty.rounding_share)
    factors = [_safety("safety", "static strength", [rule for rule in every if rule.topic != FATIGUE], factor)]
    if duty.is_cyclic:
        lives = [rule for rule in every if rule.topic == FATIGUE]
        factors.append(_safety("fatigue-safety", "fatigue", lives, factor))
    return every + factors


def _safety(name: str, subject: str, rules: list[Rule], factor: float) -> Rule:
    return at_least(
        name,
        ratio(1.0, largest_known(rule.utilisation for rule in rules)),
        factor,
        "",
        says=f"its safety factor in {subject} is {{value}}, needs {{limit}}",
        formula=f"the least of limit ÷ value, over the limits on {subject} ≥ your factor",
        topic="safety",
        conflict="{--safety}",
    )


def preferences(
    part: HelicalPart, duty: HelicalDuty, work: Any, utilisation: Value, sure_load: Rule | None = None
) -> Iterator[Rule]:
    """Each message says what is preferred, and what the part has instead. A job may have a `sure_load` of its own."""
    if not duty.is_browsing:
        preferred = f"a spring that uses at most {100 * MOST_UTILISATION:g} % of every strength limit"
        yield at_most(
            "reserve",
            100 * utilisation,
            100 * (MOST_UTILISATION - duty.rounding_share),
            "%",
            says=f"{preferred}. It uses {{value}}",
            lacking=f"{preferred}. Its strength is not known",
            formula="",
        )
    if duty.bore:
        outer = known_or(part.outer_dia_mm, part.sleeve_mm)
        yield _fill("bore-fill", "a spring that fills {} of its bore", outer / duty.bore)
    if duty.mandrel:
        inner = known_or(part.inner_dia_mm, part.mandrel_mm)
        yield _fill("rod-fill", "a rod that fills {} of the spring", ratio(duty.mandrel, inner))
    load: Delivered = work.delivered
    if sure_load:
        yield sure_load
    elif duty.wanted and isinstance(duty.wanted.load, Spread) and None in duty.wanted.load.ends:
        yield _near_the_end(load, ends_of(duty.wanted.load)[0])
    elif load.wanted:
        yield _near_the_load(load, load.wanted)
    if part.is_rated:
        yield _printed(part)


def _near_the_load(load: Delivered, wanted: Wanted) -> Rule:
    """A range stands for its middle, and no load that stays within it is too far off."""
    share, of_what = _MOST_OFF, ""
    if wanted.is_range:
        share, of_what = max(share, wanted.allowed.high / wanted.load - 1), " of the middle of its range"
    preferred = f"a load within {100 * share:.0f} %{of_what} as delivered"
    return at_most(
        LOAD_ACCURACY,
        load.off,
        share * wanted.load,
        load.unit,
        says=lambda: say("{}. It may be {}", preferred, off_in_words(load)),
        lacking=f"{preferred}. Its tolerance is not known",
        formula="",
    )


def _near_the_end(load: Delivered, end: float) -> Rule:
    """A spring of next to no load meets "at most 50 N", and is not what was meant."""
    preferred = f"a load within a factor of {_NEAR_THE_END:g} of the limit that was asked for"
    near = Range(end / _NEAR_THE_END, end * _NEAR_THE_END)
    rule = within(LOAD_ACCURACY, load.nominal, near, load.unit, noun="", formula="")
    rule.says, rule.lacking = f"{preferred}. It gives {{value}}", f"{preferred}. Its load is not known"
    return rule


def _fill(name: str, preferred: str, share: Value) -> Rule:
    preferred = preferred.format(f"at least {100 * _LEAST_FILL:g} %")
    says, lacking = f"{preferred}. It fills {{value}}", f"{preferred}. Its diameter is not known"
    return at_least(name, 100 * share, 100 * _LEAST_FILL, "%", says=says, lacking=lacking, formula="")


def _printed(part: HelicalPart) -> Rule:
    fields = fields_of(type(part))

    def estimated(origins: Origins) -> list[str]:
        """Of the figures that a catalog can print."""
        names = (name for name, how in origins.items() if how in _ESTIMATES and name in fields)
        return [fields[name].label for name in names if fields[name].is_printed]

    return Rule(
        "printed-figures",
        "",
        is_broken=part.settled("has estimates", lambda: holds(part.origin, lambda origin: bool(estimated(origin)))),
        says=lambda: say("printed figures throughout. Estimated: {}", ", ".join(estimated(part.origins))),
    )
