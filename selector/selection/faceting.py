"""Counts the matches that each choice of each facet would leave.

Which choices keep which parts is the same for every duty. So that is worked out once, and a search only counts.
"""

import itertools
import math
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from selector.core.asking.options import LONGEST_TEXT
from selector.core.catalog.cases import Cases
from selector.core.catalog.parts import Traded
from selector.core.declaring.facets import Facet
from selector.core.figures import units
from selector.core.figures.fields import Word
from selector.core.figures.values import Mask, holds, negate
from selector.core.language import numerals
from selector.core.surveys import Choice, Counted
from selector.selection.by_column import ColumnSieve, JudgedColumns
from selector.selection.query import Judged, Query, query_for
from selector.selection.search import EXACT_REACH
from selector.selection.stock import Stock
from selector.store.columns import Columns

_MOST_WORDS, _MOST_RANGES = 40, 14
_OUTLIERS = 0.005  # the share of the parts at either end that get no ranges of their own
_SERIES = ((1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8), (1, 1.5, 2.5, 4, 6), (1, 2, 5), (1, 3), (1,))  # the finest first
_CATALOG = Word(None, "The catalog that lists it.", label="catalog")
_CATALOG.__set_name__(Facet, "catalog")


class _Sorted(NamedTuple):
    """The stock in groups, whose parts are all kept by the same choices."""

    choices: list[Choice]
    groups: NDArray[np.integer]  # each row's
    keeps: NDArray[np.int64]  # for each choice and group, 1 or 0


def count(stock: Stock, query: Query, groups: Sequence[Judged], system: str) -> dict[str, Counted]:
    """`groups` have the query's matches."""
    if not (query.job.facets and query.catalogs):
        return {}
    columns, duty = stock.columns(query.kind), query.duty
    facets = [facet for facet in (*query.job.facets, _BY_CATALOG) if facet.is_offered(duty) and _has(columns, facet)]
    chosen = {facet.option: facet for facet in facets if facet.option in duty.request.values}
    cases = _matches_without(stock, query, list(chosen), groups)
    kept = {name: cases.of(negate(_excludes(columns, facet, query))) for name, facet in chosen.items()}
    by_all = _meeting(cases, list(kept.values()))
    counted = {}
    for facet in facets:
        others = [mask for name, mask in kept.items() if name != facet.option]
        counting = _meeting(cases, others) if facet.option in kept else by_all
        choices = _choices_with_counts(columns, query, facet, counting, system)
        if len(choices) > 1 or facet.option in kept or facet.field is Traded.in_stock:
            unit = units.label(facet.field.unit, system) if facet.field.unit else None
            counted[facet.option] = Counted(label=facet.field.label, unit=unit, count=len(counting), choices=choices)
    return counted


def _is_of_other_catalog(columns: Columns, names: Sequence[str]) -> Mask:
    return negate(holds(columns.catalog, names.__contains__))


_BY_CATALOG = Facet("catalog", _CATALOG, lambda part, value, duty: False)  # no rule judges it: see `_excludes`


def _excludes(columns: Columns, facet: Facet, query: Query) -> Mask:
    if facet is _BY_CATALOG:
        return _is_of_other_catalog(columns, query.catalogs)
    return facet.excludes(columns.part, query.duty.request.values[facet.option], query.duty)


def _has(columns: Columns, facet: Facet) -> bool:
    return columns.has(facet.field.name) or (facet.field is Traded.in_stock and columns.has("availability"))


def _matches_without(stock: Stock, query: Query, options: Sequence[str], groups: Sequence[Judged]) -> Cases:
    columns = stock.columns(query.kind)
    at_hand = (group for group in groups if isinstance(group, JudgedColumns) and group.sieve.columns is columns)
    if not options and (group := next(at_hand, None)):
        return group.fitting
    given = {name: value for name, value in query.duty.request.given.items() if name not in options}
    wider = query_for(stock.snapshot, query.kind, query.job, given)
    return ColumnSieve(wider, columns).within(wider.windows(EXACT_REACH)).fitting


def _meeting(cases: Cases, masks: Sequence[NDArray[np.bool_]]) -> Cases:
    return cases[np.flatnonzero(np.logical_and.reduce(masks))] if masks else cases


def _choices_with_counts(columns: Columns, query: Query, facet: Facet, cases: Cases, system: str) -> list[Choice]:
    duty = query.duty
    if any(name in duty.request.values for name in facet.depends_on):
        choices = _choices(columns, facet, system)
        counts = [np.count_nonzero(cases.of(_keeps(columns, query, facet, one))) for one in choices]
    else:
        choices, groups, keeps = columns.remembered(partial(_sort, query, facet, system), (query.job, facet, system))
        counts = (keeps @ np.bincount(cases.within(groups), minlength=keeps.shape[1])).tolist()
    return [choice | {"count": int(count)} for choice, count in zip(choices, counts, strict=True)]


def _sort(query: Query, facet: Facet, system: str, columns: Columns) -> _Sorted:
    choices = _choices(columns, facet, system)
    bits = np.zeros(len(columns.every), np.int64)
    for at, choice in enumerate(choices):
        bits |= columns.every.of(_keeps(columns, query, facet, choice)).astype(np.int64) << at
    patterns, groups = np.unique(bits, return_inverse=True)
    keeps = (patterns >> np.arange(len(choices))[:, np.newaxis]) & 1
    return _Sorted(choices, groups.astype(np.min_scalar_type(len(patterns))), keeps)


def _keeps(columns: Columns, query: Query, facet: Facet, choice: Choice) -> Mask:
    if facet is _BY_CATALOG:
        members = columns.scope.snapshot.members(choice["value"])
        return negate(_is_of_other_catalog(columns, [entry.name for entry in members]))
    value = query.duty.request.options[facet.option].read(facet.option, choice["value"])
    return negate(facet.excludes(columns.part, value, query.duty))


def _choices(columns: Columns, facet: Facet, system: str) -> list[Choice]:
    field = facet.field
    if field is Traded.in_stock:
        return [Choice(value=True, label="in stock", count=0)]
    if field.unit:
        return _ranges(columns.every.of(getattr(columns.part, field.name)), field.unit, system)
    words = [word for word in columns.commonest_words(field.name, _MOST_WORDS) if len(word) <= LONGEST_TEXT]
    return [Choice(value=word, label=label, count=0) for word, label in facet.choices(words).items()]


def _ranges(figures: NDArray[Any], unit: str, system: str) -> list[Choice]:
    """Between round figures, and open at both ends. Each includes its ends, as the option does."""
    factor, name = 1 / units.convert(1.0, unit, system), units.label(unit, system)
    known = figures[figures > 0] / factor
    if not len(known):
        return []
    edges = _round_figures(*np.quantile(known, [_OUTLIERS, 1 - _OUTLIERS]).tolist())

    def choice(low: float | None, high: float | None) -> Choice:
        first, last = (numerals.digits(end, grouping=False) if end else "" for end in (low, high))
        label = f"{first} to {last}" if low and high else f"from {first}" if low else f"up to {last}"
        value = f"{first}..{last} {name}" if high else f"{first} {name}.."
        return Choice(value=value, label=label, count=0, low=low and low * factor, high=high and high * factor)

    return list(itertools.starmap(choice, itertools.pairwise([None, *edges, None]))) if edges else []


def _round_figures(low: float, high: float) -> list[float]:
    """Those between two, from the finest series that gives few enough.

    >>> _round_figures(0.9, 4.2), _round_figures(0.05, 900)
    ([1.0, 1.2, 1.6, 2.0, 2.5, 3.0, 4.0], [0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0])
    """
    powers = range(max(math.floor(math.log10(low)), -5), math.ceil(math.log10(high)) + 1)
    for series in _SERIES:
        figures = [figure for power in powers for step in series if low < (figure := float(f"{step}e{power}")) < high]
        if len(figures) < _MOST_RANGES:
            break
    return figures[:_MOST_RANGES]
