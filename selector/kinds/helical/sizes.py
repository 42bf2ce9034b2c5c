"""Selecting a helical spring by its size: the limits, the windows, the rankings, and browsing with no load."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from selector.core.declaring.job import BY_MASS, BY_PRICE, Ranking
from selector.core.figures import units
from selector.core.figures.fields import Number
from selector.core.figures.values import Value, is_unknown, known_or, log, magnitude, where
from selector.core.limits.rules import BUCKLING, FATIGUE, GEOMETRY, STRESS, Doubt, Rule, as_remark, at_most, within
from selector.core.limits.windows import Between
from selector.core.messages import option_slot
from selector.kinds.helical.duty import HelicalDuty
from selector.kinds.helical.part import HelicalPart
from selector.kinds.helical.rules import estimated_coil, estimated_diameter

_P = HelicalPart
COLUMNS_IF_ASKED = {"wire_mm": _P.wire_mm, "inner_dia_mm": _P.inner_dia_mm, "coils": _P.coils}
# For each size: the name of its check and its symbol.
_CHECKS = {
    "wire_mm": ("wire", "d"),
    "outer_dia_mm": ("outer-size", "D + d"),
    "inner_dia_mm": ("inner-size", "D − d"),
    "free_length_mm": ("free-length", "L0"),
}
LISTED_INSTEAD = {"outer_dia_mm": "sleeve_mm", "inner_dia_mm": "mandrel_mm"}  # a die spring goes by its hole and rod


def size_of(part: HelicalPart, field: Number) -> Value:
    figure: Value = getattr(part, field.name)
    return known_or(figure, getattr(part, LISTED_INSTEAD[field.name])) if field.name in LISTED_INSTEAD else figure


def coil_size(part: HelicalPart, duty: HelicalDuty) -> Iterator[Rule]:
    for field, span in duty.sizes.items():
        name, symbol = _CHECKS[field.name]
        yield within(
            name,
            size_of(part, field),
            span,
            "mm",
            noun="wire" if field is _P.wire_mm else field.label,
            formula=f"{symbol} within your range",
            doubts=[Doubt(part.is_assumed(field.name), f"rests on an estimate of the {field.label}")],
            conflict=option_slot(units.split_key(field.name)[0]),
        )
    if duty.coils:
        yield within(
            "coils",
            part.coils,
            duty.coils,
            "",
            noun="coil count",
            formula="n within your range",
            doubts=estimated_coil(part),
            conflict="{--coils}",
        )
    if duty.max_outer_dia:
        is_listed = is_unknown(part.outer_dia_mm) & (part.sleeve_mm <= duty.max_outer_dia)
        yield at_most(
            "outer-diameter",
            where(is_listed, part.sleeve_mm, part.outer_dia_mm),
            duty.max_outer_dia,
            "mm",
            says="outer diameter is {value}, needs at most {limit}",
            formula=lambda: f"{'the listed hole' if is_listed else 'D + d'} ≤ your limit",
            source=GEOMETRY,
            doubts=[estimated_diameter(part)],
            conflict="{--max-outer-dia}",
        )


def browsed(rules: Iterable[Rule], duty: HelicalDuty) -> Iterable[Rule]:
    """With no load asked for, a part is shown at its rating, and is not hidden for what would happen there."""
    return map(_when_browsing, rules) if duty.is_browsing else rules


def _when_browsing(rule: Rule) -> Rule:
    if rule.topic == FATIGUE or rule.name == "solid-gap":
        rule.hard = False
    return as_remark(rule) if rule.topic in (STRESS, BUCKLING) else rule


def windows(duty: HelicalDuty, *, by_rate: bool = True) -> Iterator[Between]:
    if duty.rates and by_rate:
        yield Between(duty.rate_field, duty.rates.low, duty.rates.high)
    for field, span in duty.sizes.items():
        yield Between(field, span.low, span.high)
    if duty.coils:
        yield Between(_P.coils, duty.coils.low, duty.coils.high)
    if duty.max_outer_dia:
        yield Between(_P.outer_dia_mm, high=duty.max_outer_dia)


def misfit(part: HelicalPart, duty: HelicalDuty, use: Value, *, rate: Value, of_load: Value | None = None) -> Value:
    """The sum of the distances from what was asked for. With nothing to be near to, the fullest use wins."""
    offs = [magnitude(log(size_of(part, field) / span.middle)) for field, span in duty.sizes.items() if span.middle]
    if of_load is not None:
        offs.append(of_load)
    elif duty.ideal_rate:
        offs.append(magnitude(log(rate / duty.ideal_rate)))
    return sum(offs[1:], offs[0]) if offs else -use


def distance(part: HelicalPart, duty: HelicalDuty) -> Value:
    """When browsing: how far it is from the sizes that were asked for as one value each."""
    offs = [magnitude(log(size_of(part, field) / span.target)) for field, span in duty.sizes.items() if span.target]
    return sum(offs[1:], offs[0]) if offs and duty.is_browsing else 0.0


Key = Callable[[Any, Any, Any], Value]


def rankings(*, misfit: Key, size: Key, use: Key) -> list[Ranking]:
    return [
        BY_MASS,
        BY_PRICE,
        Ranking("fit", "the nearest to the load, rate and sizes asked for", misfit),
        Ranking("size", "the one that takes least room", size, superlative="smallest"),
        Ranking(
            "margin", "the one that uses least of its strength", use, superlative="most reserve", by_utilisation=True
        ),
    ]
