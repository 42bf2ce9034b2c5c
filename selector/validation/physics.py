"""How a kind of spring tells the validator what its figures must satisfy, and what all kinds share."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from selector.sheets.cells import Array
from selector.sheets.rows import Rows

DIAMETERS = ("wire_mm", "mean_dia_mm", "inner_dia_mm", "outer_dia_mm")


class Values(dict[str, Array]):
    """Columns by field. A field that the sheet lacks is NaN throughout."""

    def __init__(self, size: int, columns: Mapping[str, Array]) -> None:
        super().__init__(columns)
        self.size = size

    def __missing__(self, name: str) -> Array:
        return np.broadcast_to(np.nan, self.size)

    def take(self, rows: Array) -> "Values":
        return Values(len(rows), {name: column[rows] for name, column in self.items()})

    def but(self, **columns: Array) -> "Values":
        return Values(self.size, self | columns)


class Relation(NamedTuple):
    """A printed field and the value that other printed fields give it.

    `warn` and `error` are the relative gaps allowed beyond print rounding. `fitted` names the catalog's own constant,
    if any, to which the expected value is proportional.
    """

    field: str
    expected: Array
    basis: str
    warn: float
    error: float
    fitted: str = ""


class Order(NamedTuple):
    """A field that cannot lie above (or below) a bound, by more than rounding and the share `slack`."""

    code: str
    field: str
    above: bool
    bound: Array
    words: str
    slack: float = 0.002


class Physics(NamedTuple):
    """`prepare` adds a kind's constants to the values. `complete` fills the gaps of rows that have been judged."""

    modulus: str
    prepare: Callable[[Rows, Values], None]
    relations: Callable[[Values], list[Relation]]
    orders: Callable[[Values], list[Order]]
    complete: Callable[[Rows, Values], None]


def first(*columns: Array) -> Array:
    """Row by row, the first value that is known."""
    result = columns[0]
    for column in columns[1:]:
        missing = np.isnan(result)
        if not missing.any():
            break
        result = np.where(missing, column, result)
    return result


def coil(v: Values | Rows) -> tuple[Array, Array]:
    """Wire and mean diameter, from any two of the four diameters."""
    wire, mean, inner, outer = (v[name] for name in DIAMETERS)
    wire = first(wire, outer - mean, mean - inner, (outer - inner) / 2)
    return wire, first(mean, outer - wire, inner + wire)


def diameter_relations(v: Values) -> list[Relation]:
    wire, mean, inner, outer = (v[name] for name in DIAMETERS)
    return [
        Relation("outer_dia_mm", first(mean + wire, inner + 2 * wire), "the other diameters", 5e-4, 5e-4),
        Relation("inner_dia_mm", first(mean - wire, 2 * mean - outer), "the other diameters", 5e-4, 5e-4),
    ]


def coil_orders(v: Values) -> list[Order]:
    wire, mean = coil(v)
    return [
        Order("impossible-value", "wire_mm", True, mean / 2, "half the mean diameter, the thickest that can be coiled"),
        Order("impossible-value", "inner_dia_mm", True, v["outer_dia_mm"], "the outer diameter"),
        Order("mandrel-too-large", "mandrel_mm", True, mean - wire, "the inner diameter"),
        Order("sleeve-too-small", "sleeve_mm", False, mean + wire, "the outer diameter"),
    ]


def fill_diameters(rows: Rows, origin: int) -> None:
    wire, mean = coil(rows)
    for name, values in zip(DIAMETERS, (wire, mean, mean - wire, mean + wire), strict=True):
        rows.fill(name, np.round(values, 9), origin)
