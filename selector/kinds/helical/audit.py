"""What validation holds against the rows of any helical spring."""

from abc import abstractmethod

import numpy as np

from selector.core.fields import Field, Sizes
from selector.core.finding_codes import Code
from selector.sheets.apply.rows import ASSUMED, DERIVED, Rows
from selector.sheets.cells import Array
from selector.validation import groups
from selector.validation.physics import Order, Physics, Relation, Span, Values, first, names_from

DIAMETERS = ("wire_mm", "mean_dia_mm", "inner_dia_mm", "outer_dia_mm")
STRONGEST_MPA = 3_000.0  # stands in for the strength of a wire that is not known
_INDEX = Sizes(1.2, 3.5, 22, 150)
_CLEARANCE = Sizes(0, 1, 1.6, np.inf)


class HelicalPhysics(Physics):
    def thickness(self, v: Values) -> Array:
        return coil(v)[0]

    def spans(self, v: Values) -> list[Span]:
        wire, mean = coil(v)
        return [
            Span("wire_mm", mean / v["wire_mm"], _INDEX, "its coil would be {} wires across"),
            Span("mandrel_mm", (mean - wire) / v["mandrel_mm"], _CLEARANCE, ""),
            Span("sleeve_mm", v["sleeve_mm"] / (mean + wire), _CLEARANCE, ""),
        ]

    def series(self, rows: Rows) -> Array:
        """Parts of one wire, coil diameter, material and end type. The mandrel stands in for a missing diameter."""
        wire, mean = coil(rows)
        size = first(mean, rows["mandrel_mm"], rows["sleeve_mm"])
        alone = np.where(np.isnan(wire + size), np.arange(len(rows)), -1)
        return groups.number(wire, size, rows["material"], rows["ends"], alone)

    def step(self, rows: Rows) -> Array:
        return rows["coils"]

    def names(self, rows: Rows) -> list[str]:
        sizes = names_from((*coil(rows), rows["free_length_mm"], rows["coils"]))
        hands = rows["hand"].tolist()
        return [f"{size} {hand[0].upper()}" if hand else size for size, hand in zip(sizes, hands, strict=True)]

    def mismatch_code(self, field: Field) -> Code:
        return Code.DIAMETER_MISMATCH if field.name in DIAMETERS else super().mismatch_code(field)

    def complete(self, rows: Rows, v: Values) -> None:
        fill_diameters(rows, DERIVED)
        self.fill(rows, v)
        # What is worked out from an estimate is an estimate too.
        estimated = np.maximum(rows.origin.get("mean_dia_mm", 0), rows.origin.get("coils", 0)) == ASSUMED
        for name in set(rows.origin) & {"mass_g", "solid_length_mm", "body_length_mm"}:
            rows.origin[name][estimated & (rows.origin[name] == DERIVED)] = ASSUMED

    @abstractmethod
    def fill(self, rows: Rows, v: Values) -> None:
        """Fill the gaps that are left once the diameters are known."""


def coil(v: Values | Rows) -> tuple[Array, Array]:
    """Wire and mean diameter, from any two of the four diameters. A wire that is `shaped` has no diameter."""
    wire, mean, inner, outer = (v[name] for name in DIAMETERS)
    wire = first(wire, outer - mean, mean - inner, (outer - inner) / 2)
    mean = first(mean, outer - wire, inner + wire)
    return (np.where(v["shaped"] == 1, np.nan, wire) if (v["shaped"] == 1).any() else wire), mean


def usual_strength_mpa(wire_mm: Array) -> Array:
    """Between that of stainless and of music wire."""
    return np.asarray(2_000 * wire_mm**-0.15)


def coil_size(v: Values | Rows) -> dict[str, Array]:
    """The same, as a formula's keywords."""
    return dict(zip(("wire_mm", "mean_dia_mm"), coil(v), strict=True))


def diameter_relations(v: Values) -> list[Relation]:
    wire, mean, inner, outer = (v[name] for name in DIAMETERS)
    sums = {"outer_dia_mm": first(mean + wire, inner + 2 * wire), "inner_dia_mm": first(mean - wire, 2 * mean - outer)}
    return [Relation(name, total, "the other diameters", 5e-4, 5e-4, is_sum=True) for name, total in sums.items()]


def coil_orders(v: Values) -> list[Order]:
    wire, mean = coil(v)
    return [
        Order(
            Code.IMPOSSIBLE_VALUE, "wire_mm", True, mean / 2, "half the mean diameter, the thickest that can be coiled"
        ),
        Order(Code.IMPOSSIBLE_VALUE, "inner_dia_mm", True, v["outer_dia_mm"], "the outer diameter"),
        Order(Code.MANDREL_TOO_LARGE, "mandrel_mm", True, first(mean - wire, v["inner_dia_mm"]), "the inner diameter"),
        Order(Code.SLEEVE_TOO_SMALL, "sleeve_mm", False, first(mean + wire, v["outer_dia_mm"]), "the outer diameter"),
        Order(Code.MANDREL_TOO_LARGE, "mandrel_mm", True, v["sleeve_mm"], "the hole"),
    ]


def fill_diameters(rows: Rows, origin: int) -> None:
    wire, mean = coil(rows)
    for name, values in zip(DIAMETERS, (wire, mean, mean - wire, mean + wire), strict=True):
        rows.fill(name, np.round(values, 9), origin)
