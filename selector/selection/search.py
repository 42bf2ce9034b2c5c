"""Finds the best parts for a duty, or those that come nearest: windows narrow the stock, and the rules judge it."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from selector.core.figures.values import EPSILON
from selector.core.judgement import Judgement
from selector.core.limits.rules import FARTHEST
from selector.core.messages import TERMINAL, say, worded
from selector.selection import stock as stocks
from selector.selection.by_row import nearest_first
from selector.selection.query import Judged, Query, Sieve
from selector.selection.stock import Stock

FEW = 5  # with fewer matches than this, as many near misses are shown
EXACT_REACH = 10 * EPSILON  # wider than the rules' allowance for floating point, so that a window drops no match
_REACHES = (0.03, 0.2, 0.6, 1.1, 4, math.inf)  # how far outside its windows a search looks for near misses, as a share
_MOST_UNSIFTED = 200_000  # parts that are judged without any window, only to be counted


class Found(NamedTuple):
    matches: int
    best: Sequence[Judgement]
    nearest: Sequence[Judgement]
    groups: Sequence[Judged]  # those that have matches
    ruled_out: Mapping[str, int]  # by each limit alone


def search(stock: Stock, query: Query, few: int = FEW, *, counts_limits: bool = False) -> Found:
    """With fewer than `few` matches, it finds as many near misses, and `counts_limits` what each limit rules out."""
    groups = stocks.offers(stock, query)
    sieve = stock.sieve_for(query) if query.catalogs and query.job.picks_stock else None
    within = [sieve(query.windows(EXACT_REACH))] if sieve else []
    matches, nearest, ruled_out = sum(group.matches for group in (*within, *groups)), [], {}
    if matches < few:
        nearest = [one for group in groups for one in group.nearest(few)]
        if sieve:
            of_these = _nearest(query, sieve, within[0], few)
            nearest = nearest_first([*of_these, *nearest])[:few] if nearest else list(of_these)
            ruled_out = _ruled_out(stock, query, sieve, within[0]) if counts_limits else {}
    groups = [group for group in (*within, *groups) if group.matches]
    if len(groups) == 1:
        best = groups[0].best(query.skip)
    else:
        best = sorted((one for group in groups for one in group.best()), key=query.place)[query.skip : query.most]
    return Found(matches, best, nearest, groups, ruled_out)


def matching(stock: Stock, query: Query) -> list[Judged]:
    """The groups that `search` finds."""
    within = [stock.sieve_for(query)(query.windows(EXACT_REACH))] if query.job.picks_stock else []
    return [group for group in (*within, *stocks.offers(stock, query)) if group.matches]


def _ruled_out(stock: Stock, query: Query, sieve: Sieve, within: Judged) -> dict[str, int]:
    """A part that breaks one limit lies outside one window at most. So each is left out in turn."""
    windows, counts = query.windows(EXACT_REACH), Counter(within.ruled_out())
    is_large = sum(stock.snapshot.catalogs[name].rows for name in query.catalogs) > _MOST_UNSIFTED
    for at in range(len(windows)) if len(windows) > 1 or not is_large else ():
        counts |= Counter(sieve(windows[:at] + windows[at + 1 :]).ruled_out())
    return dict(sorted((+counts).items(), key=lambda pair: (-pair[1], worded(say(pair[0]), TERMINAL))))


def _nearest(query: Query, sieve: Sieve, within: Judged, most: int) -> Sequence[Judgement]:
    """A part outside the widened windows misses by more than the reach. So the search ends once enough miss by less."""
    reach = EXACT_REACH if query.windows(0) else math.inf
    while True:
        misses = within.misses(most)
        worst = misses[-1] if len(misses) == most else math.inf
        if worst <= reach or (query.job.has_near_misses_only and reach >= FARTHEST - 1):
            return within.nearest(most)
        reach = min(worst + EXACT_REACH, next(step for step in _REACHES if step > reach))
        within = sieve(query.windows(reach) if reach < math.inf else ())
