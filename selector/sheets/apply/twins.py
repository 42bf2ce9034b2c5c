"""Two columns that print one figure in two units are one field."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from selector.core.figures import units
from selector.core.finding_codes import Code
from selector.core.language.words import quoted
from selector.sheets.apply import rounding
from selector.sheets.apply.rows import Column, Rows
from selector.sheets.cells import Array

# By dimension: the unit with the larger numbers, and the other.
_PAIRS = (
    ("length", "mm", "in"),
    ("force", "N", "lbf"),
    ("force", "N", "kgf"),
    ("rate", "N/mm", "lbf/in"),
    ("rate", "N/mm", "kgf/mm"),
    ("torque", "N·mm", "lbf·in"),
    ("torque", "N·mm", "kgf·mm"),
    ("angular_rate", "N·mm/°", "lbf·in/°"),
    ("angular_rate", "N·mm/°", "kgf·mm/°"),
    ("mass", "g", "oz"),
    ("mass", "g", "lb"),
)
_SLOPPY = 0.006  # a conversion with a short factor, such as 4.45 or 9.8
_ROUNDER = 15  # so much rounder a figure is the chosen one, and its twin is a conversion
_GRAVE = 0.03  # beyond rounding: which of the two is right cannot be told
_NEARLY_ALL = 0.8  # of the rows


class Numbers(NamedTuple):
    """A sample of a column as printed, with half a digit of each value, and the unit that is stated for it."""

    at: int
    values: Array
    half: Array
    unit: str


def shown_half(values: Array) -> Array:
    return np.asarray(0.5 * 10.0 ** -rounding.decimals(np.nan_to_num(values)).astype(float))


def units_between(one: Numbers, other: Numbers, is_named_alike: bool) -> dict[str, tuple[str, str]]:
    """For each dimension in which the columns can be one figure: the unit of each."""
    both = (one.values > 0) & (other.values > 0)
    a, b = one.values[both], other.values[both]
    if not len(a):
        return {}
    slack = one.half[both] / a + other.half[both] / b + _SLOPPY
    found = {}
    for dimension, first, second in _unit_pairs(one.unit, other.unit):
        ratio = a * _factor(first, dimension) / (b * _factor(second, dimension))
        agrees = np.abs(np.log(ratio)) <= slack
        telling = len(set(a[agrees & (slack < 0.08)].tolist()))
        # Rounding errs both ways. Two sizes that only happen to be in about this ratio are off to one side.
        if telling and abs(np.log(ratio[agrees]).mean()) > _SLOPPY + (slack[agrees] - _SLOPPY).mean() / telling**0.5:
            telling = 0
        is_told = agrees.mean() >= 0.8 and telling >= (3 if abs(one.at - other.at) > 1 else 2 if len(a) > 2 else 1)
        if is_told or (is_named_alike and agrees.mean() >= 0.5):
            found[dimension] = first, second
    return found


def _factor(spelling: str, dimension: str) -> float:
    unit = units.find(spelling, dimension)
    return unit.factor if unit else np.nan


def _unit_pairs(first: str, second: str) -> Iterator[tuple[str, str, str]]:
    if first and second:
        for dimension in set(units.dimensions_of(first)) & set(units.dimensions_of(second)):
            if _factor(first, dimension) != _factor(second, dimension):
                yield dimension, first, second
        return
    for dimension, *pair in _PAIRS:
        for one, other in (pair, pair[::-1]):
            usual = ((first, one), (second, other))
            if all(
                not header_unit or _factor(header_unit, dimension) == _factor(unit, dimension)
                for header_unit, unit in usual
            ):
                yield dimension, first or one, second or other


def _roundness(values: Array, column: Column) -> Array:
    """The coarsest step of which each value is a multiple: a decimal digit, or a fraction of an inch."""
    printed = values / column.factor
    step = 2 * shown_half(printed)
    for fraction in (1 / 8, 1 / 4, 1 / 2) if column.factor == units.INCH_MM else ():
        step = np.where(
            np.abs(printed / fraction - np.rint(printed / fraction)) < 1e-9, np.maximum(step, fraction), step
        )
    return np.asarray(step * column.factor)


def merge(rows: Rows, column: Column, other: Array, other_codes: Array) -> None:
    """Give the field the more precise value of each row, and check it against the other. `other` is in base units."""
    twin, name = column.twin, column.field
    assert twin
    first, first_half = rows[name], rows.half_step[name]
    other_half = rounding.half_step(column.spec, other, twin.factor)
    first_digit, other_digit = (rounding.half_digit(v, c.factor) for v, c in ((first, column), (other, twin)))
    gap = np.abs(first - other)
    both = np.isfinite(gap)
    # Where the coarser one gives the finer exactly, the finer is only its conversion.
    gives_first, gives_other = gap <= first_digit * 1.001, gap <= other_digit * 1.001
    takes_other = other_digit < first_digit
    is_close = np.maximum(first_digit, other_digit) < 2 * np.minimum(first_digit, other_digit)
    takes_other = np.where(is_close & gives_first & gives_other, twin.system == "us", takes_other)
    if len(set(first[both][:2000].tolist())) > 3 and min(gives_first[both].mean(), gives_other[both].mean()) > 0.95:
        takes_other = other_digit > first_digit
    is_other_coarser = other_digit > first_digit
    first_step, other_step = _roundness(first, column), _roundness(other, twin)
    is_source = np.where(is_other_coarser, other_step > _ROUNDER * first_step, first_step > _ROUNDER * other_step)
    is_source &= np.maximum(first_digit, other_digit) < 3 * np.minimum(
        first_digit, other_digit
    )  # or it is round by chance
    takes_other = np.where(is_source & gives_first & gives_other, is_other_coarser, takes_other)
    takes_other = np.where(both, takes_other, np.isfinite(other))
    shown = sum(shown_half(v / c.factor) * c.factor for v, c in ((first, column), (other, twin)))
    excess = (gap - shown) / np.maximum(first, other) - _SLOPPY

    def message(row: int) -> str:
        said = f"{quoted(twin.header)} has {rows.pool.text[other_codes[row]]}: {rows.show(name, row, other[row])}"
        return f"The {column.spec.noun} is {rows.show(name, row, first[row])}, but {said}."

    is_grave = (excess > _GRAVE) & (not column.spec.printed.is_trade)
    cause = "a misprint in one of the two"
    if is_grave.sum() > max(1, _NEARLY_ALL * both.sum()):
        cause = f"a wrong unit, since they are read in {column.unit} and in {twin.unit}"
    rows.flag(is_grave, Code.INCH_METRIC_MISMATCH, "error", name, message, expected=other, cause=cause)
    rows.flag(
        (excess > 0.005) & ~is_grave, Code.INCH_METRIC_MISMATCH, "warning", name, message, expected=other, cause=cause
    )
    rows.values[name] = np.where(takes_other, other, first)
    rows.half_step[name] = np.where(takes_other, other_half, first_half)
    rows.raw[name] = np.where(np.isnan(first) & takes_other, other_codes, rows.raw[name])
