"""How far a printed number may be from the true one.

Trailing zeros are ignored, because spreadsheets drop them: a sheet must give the same rows however it was saved.
"""

import numpy as np

from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.sheets.cells import Array

_MOST_PLACES = 7


def decimals(values: Array) -> Array:
    """How many decimals each value needs."""
    places = np.zeros(len(values), np.int8)
    for digits in range(_MOST_PLACES):
        scaled = values * 10.0**digits
        unfinished = np.abs(scaled - np.rint(scaled)) > 1e-10 * np.abs(scaled)
        if not unfinished.any():
            break
        places += unfinished
    return places


def half_digit(values: Array, factor: Array | float, *, as_shown: bool = False) -> Array:
    """Half a printed digit of each value, in base units. `values` are in base units, and `factor` led there.

    A value gets as many decimals as most values of its size have: 59 among 60.96 and 61.92 is 59.00. With `as_shown`
    it keeps its own, which is the most lenient reading.
    """
    known = np.isfinite(values)
    printed = np.where(known, values, 0.0) / factor
    places = decimals(printed)
    decade = np.clip(np.floor(np.log10(np.where(printed > 0, printed, 1))), -8, 8).astype(np.int64) + 8
    tally = np.bincount(decade[known] * 8 + places[known], minlength=17 * 8).reshape(17, 8)
    tally = np.where(tally.sum(axis=1, keepdims=True) >= 5, tally, tally.sum(axis=0))
    usual = (tally.cumsum(axis=1) > 0.3 * tally.sum(axis=1, keepdims=True)).argmax(axis=1)
    return np.asarray(0.5 * 10.0 ** -np.maximum(places, 0 if as_shown else usual[decade]) * factor)


def unconverted(dimension: str, values: Array, factor: Array | float) -> tuple[Array, Array | float]:
    """Where the figures were rounded in US units first and then converted: those figures, and their unit's factor."""
    us_factor = units.DIMENSIONS[dimension].us_factor
    sample = values[np.isfinite(values) & (values > 0)][:200]
    if us_factor == 1 or np.ndim(factor) or factor == us_factor or not len(sample):
        return values, factor
    shown = sample / factor
    digits = decimals(shown) + np.floor(np.log10(shown))
    for places in range(5):
        first = np.round(sample / us_factor, places)
        is_shorter = places + np.floor(np.log10(sample / us_factor)) < digits
        is_exact = np.abs(first * us_factor / sample - 1) < 2e-6  # a pound may have been taken as 4.44822 N
        if is_exact.mean() > 0.9 and is_shorter.mean() > 0.7:
            tidy = np.round(values / us_factor, places) * us_factor
            return np.where(np.abs(tidy / values - 1) < 2e-6, tidy, values), us_factor
    return values, factor


def half_step(field: Field, values: Array, factor: Array | float, *, as_shown: bool = False) -> Array:
    """How far each value may be from the true one: `half_digit`, but less for a size or a count that was chosen."""
    if np.ndim(factor) and np.size(factor) and np.ptp(factor) == 0:
        factor = float(np.ravel(factor)[0])
    values, factor = unconverted(field.dimension or "", values, factor)
    known = np.isfinite(values)
    printed = np.where(known, values, 0.0) / factor
    half = half_digit(values, factor, as_shown=as_shown)
    if field.printed.exact_within_mm:  # a size that the maker chose is exact, unless the sheet had to round it
        metric, inch = field.printed.exact_within_mm
        half = np.minimum(half, np.where(np.isclose(factor, units.INCH_MM), inch, metric))
        if field.printed.is_gauge:
            half = np.where((np.asarray(factor) == 1) & (decimals(printed) < 2), 0, half)
    elif field.printed.is_quartered:
        half = np.where(printed * 4 == np.rint(printed * 4), 0, half)
    return np.where(known, half, 0).astype(np.float32)
