"""Gives two figures of all matches, for a chart. Matches that a chart could not tell apart share a point."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from selector.core.errors import RequestError
from selector.core.messages import say
from selector.core.surveys import Plot, Point, is_logarithmic
from selector.selection import sorting
from selector.selection.query import Judged, Query

_ACROSS, _UP = 56, 32  # places for a point


def axes(query: Query, names: Sequence[str]) -> tuple[str, str]:
    keys = [key.strip() for name in names for key in name.split(",")]
    if len(keys) != 2:
        raise RequestError("plot", say("takes two figures, such as outer_dia_mm,mass_g"))
    for key in keys:
        sorting.require(key, sorting.figures(query.kind, query.job), "plot", "plot")
    return keys[0], keys[1]


def plot(query: Query, groups: Sequence[Judged], x: str, y: str) -> Plot:
    across, up = (query.ranked(sorting.ranking(query.kind, query.job, key)) for key in (x, y))
    found = [
        np.array([group.of(across.key), group.of(up.key), group.of(lambda one: one.seriousness)]) for group in groups
    ]
    xs, ys, seriousness = np.concatenate([np.zeros((3, 0)), *found], axis=1)
    known = np.flatnonzero(np.isfinite(xs) & np.isfinite(ys))
    known = known[np.argsort(seriousness[known], kind="stable")]  # so that a point shows the best of its parts
    cells = _cells(xs[known], _ACROSS) * _UP + _cells(ys[known], _UP)
    _, firsts, counts = np.unique(cells, return_index=True, return_counts=True)
    shown, points, start = known[firsts], [], 0
    for group in groups:
        is_of_group = (start <= shown) & (shown < start + group.matches)
        places = shown[is_of_group]
        for part, at, count in zip(group.parts((places - start).tolist()), places, counts[is_of_group], strict=True):
            points.append(
                Point(
                    catalog=part.catalog,
                    part_number=part.part_number,
                    verdict="warn" if seriousness[at] else "pass",
                    x=float(xs[at]),
                    y=float(ys[at]),
                    count=int(count),
                )
            )
        start += group.matches
    return Plot(x=x, y=y, points=points, unknown=len(xs) - len(known))


def _cells(figures: NDArray[np.float64], count: int) -> NDArray[np.int64]:
    if not len(figures):
        return np.zeros(0, np.int64)
    places = np.log(figures) if is_logarithmic(figures.min(), figures.max()) else figures
    shares: NDArray[np.float64] = (places - places.min()) / (np.ptp(places) or 1)
    return np.minimum(shares * count, count - 1).astype(np.int64)
