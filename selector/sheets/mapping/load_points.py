"""Finds the columns that print one figure for several loads, such as F1 and F2."""

import re

import numpy as np

from selector.sheets.apply.rows import Column
from selector.sheets.mapping.sample import Sample


def siblings(sample: Sample, at: int) -> list[int]:
    """The columns whose headers differ from this one's only in a number."""
    stems = {other: re.sub(r"\d+", "#", sample.table.headers[other]) for other in sample.numbers}
    return [other for other, stem in stems.items() if other != at and stem == stems.get(at) and "#" in stem]


def with_lower_point(sample: Sample, columns: list[Column]) -> list[Column]:
    """Where the rating is one of several load points, each of its figures gets that of another point."""
    taken = {c.at for column in columns for c in (column, column.twin) if c}
    rated = [column for column in columns if column.spec.printed.follows == "strength" and not column.twin]
    by_number = [
        {
            tuple(re.findall(r"\d+", sample.table.headers[at])): at
            for at in siblings(sample, column.at)
            if at not in taken
        }
        for column in rated
    ]
    shared = set.intersection(*map(set, by_number)) if len(rated) > 1 else set()
    if not shared:
        return columns

    def distance(number: tuple[str, ...]) -> float:
        ratios = sample.numbers[by_number[0][number]].values / sample.numbers[rated[0].at].values
        return float(np.nansum(np.abs(np.log(ratios))))

    farthest = max(sorted(shared), key=distance)
    lower = {column.at: points[farthest] for column, points in zip(rated, by_number, strict=True)}
    return [column._replace(lower_at=lower.get(column.at)) for column in columns]
