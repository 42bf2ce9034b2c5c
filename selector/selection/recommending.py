"""Chooses the match to recommend, says what that gives up, and finds those that are better in some respect."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from selector.core.catalog.parts import Traded
from selector.core.declaring.job import BY_PRICE, Ranking
from selector.core.figures.values import UNKNOWN, Value, holds, where
from selector.core.judgement import Judgement
from selector.core.limits.rules import LOOSE
from selector.core.messages import note
from selector.core.results import Advice, Pick
from selector.core.runtime.lazy import Later
from selector.selection.query import Judged, Query


def recommended(query: Query, groups: Sequence[Judged]) -> Judgement | None:
    return query.recommended(list(filter(None, (group.recommended() for group in groups))))


def advice(groups: Sequence[Judged], chosen: Judgement, others: Later[tuple[Pick, ...]]) -> Advice:
    is_loose = any(rule.topic == LOOSE and rule.when and rule.is_broken for rule in chosen.rules)
    return Advice(given_up(chosen), _twin_note(groups, chosen), others, is_loose)


def alternatives(
    query: Query, groups: Sequence[Judged], chosen: Judgement, pick_of: Callable[[Judgement], Pick] = Judgement.pick
) -> tuple[Pick, ...]:
    reasons: dict[Judgement, list[str]] = {}
    for reason, judged in _alternatives(query, groups, chosen):
        reasons.setdefault(judged, []).append(reason)
    return tuple(pick_of(judged)._with(reason=", ".join(words)) for judged, words in reasons.items())


def given_up(chosen: Judgement) -> tuple[tuple[str, str], ...]:
    return tuple(
        (preference, note("preference-given-up", "Preference given up: {}.", what))
        for preference, what in chosen.given_up()
    )


def _alternatives(query: Query, groups: Sequence[Judged], chosen: Judgement) -> Iterator[tuple[str, Judgement]]:
    for ranking in query.job.rankings:
        if ranking is BY_PRICE:
            yield from _cheapest(query, groups, chosen)
        elif ranking.superlative and not (ranking.by_utilisation and math.isnan(chosen.utilisation)):
            first = _first(query, groups, ranking)
            if first and _is_before(query, ranking, first, chosen):
                yield ranking.superlative, first


def _first(query: Query, groups: Sequence[Judged], ranking: Ranking) -> Judgement | None:
    """None where no match has the figure that is ranked."""
    ranked = query.ranked(ranking)
    first = min(filter(None, (group.first(ranking) for group in groups)), key=ranked.place, default=None)
    return first if first and ranked.rank(first) < math.inf else None


def _is_before(query: Query, ranking: Ranking, one: Judgement, other: Judgement) -> bool:
    """A part that only ties with the recommended one is no alternative to it."""
    ranked = query.ranked(ranking)
    return bool(ranked.rank(one) < ranked.rank(other))


def _cheapest(query: Query, groups: Sequence[Judged], chosen: Judgement) -> Iterator[tuple[str, Judgement]]:
    """One for each currency, since prices are not converted."""
    found: dict[Any, Judgement] = {}
    while isinstance(chosen.part, Traded) and (first := _first(query, groups, _by_price_without(frozenset(found)))):
        found[vars(first.part).get("currency")] = first
    for currency, first in found.items():
        if currency != vars(chosen.part).get("currency") or _is_before(query, BY_PRICE, first, chosen):
            which = f" in {currency or 'an unstated currency'}" if len(found) > 1 else ""
            yield BY_PRICE.superlative + which, first


def _by_price_without(currencies: frozenset[object]) -> Ranking:
    def price(part: Any, duty: Any, work: Any) -> Value:
        is_left_out = holds(part.currency, currencies.__contains__)
        return UNKNOWN if is_left_out is True else where(is_left_out, UNKNOWN, BY_PRICE.key(part, duty, work))

    return BY_PRICE._replace(key=price) if currencies else BY_PRICE


def _twin_note(groups: Sequence[Judged], chosen: Judgement) -> str:
    part, twins = chosen.part, chosen.kind.twins
    found = [twin for group in groups for twin in group.mirror_images(part) if twin.is_stock] if part.is_stock else []
    if not (twins and found):
        return ""
    twin = min(found, key=lambda twin: (_differing_letters(twin.part_number, part.part_number), twin.part_number))
    return note(
        "twin", "The {}-hand twin of {} is {}.", getattr(twin, twins[0].name), part.part_number, twin.part_number
    )


def _differing_letters(one: str, other: str) -> int:
    return sum(first != second for first, second in zip(one, other, strict=False)) + abs(len(one) - len(other))
