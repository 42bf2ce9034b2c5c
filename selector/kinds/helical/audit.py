"""What validation holds against the rows of any helical spring."""

from abc import abstractmethod
from typing import TypeVar

import numpy as np

from selector.core.figures.fields import Field, Number, Sizes
from selector.core.finding_codes import Code
from selector.kinds.helical.part import HelicalFields
from selector.kinds.helical.part import HelicalPart as Spring
from selector.sheets.apply.rows import ASSUMED, DERIVED, Rows
from selector.sheets.cells import Array
from selector.validation import groups
from selector.validation.columns import Columns
from selector.validation.physics import Order, Physics, Relation, Span, first, names_from

DIAMETERS = (Spring.wire_mm, Spring.mean_dia_mm, Spring.inner_dia_mm, Spring.outer_dia_mm)
STRONGEST_MPA = 3_000.0  # stands in for the strength of a wire that is not known
_INDEX = Sizes(1.2, 3.5, 22, 150)
_CLEARANCE = Sizes(0, 1, 1.6, np.inf)


class HelicalColumns(Columns, HelicalFields):
    is_shaped = Number("count", "1 where the wire is not round.")


C = TypeVar("C", bound=HelicalColumns)


class HelicalPhysics(Physics[C]):
    follow_from_coils: tuple[Field, ...]  # the figures that are worked out from the coils and their diameter

    def thickness_mm(self, v: C) -> Array:
        return coil(v)[0]

    def spans(self, v: C) -> list[Span]:
        wire, mean = coil(v)
        return [
            Span(Spring.wire_mm, mean / v.wire_mm, _INDEX, "its coil would be {} wires across"),
            Span(Spring.mandrel_mm, (mean - wire) / v.mandrel_mm, _CLEARANCE),
            Span(Spring.sleeve_mm, v.sleeve_mm / (mean + wire), _CLEARANCE),
        ]

    def series(self, rows: Rows) -> Array:
        """Parts of one wire, coil diameter, material and end type. The mandrel stands in for a missing diameter."""
        part = self.columns.of(rows)
        wire, mean = coil(part)
        size = first(mean, part.mandrel_mm, part.sleeve_mm)
        alone = np.where(np.isnan(wire + size), np.arange(len(rows)), -1)
        return groups.number(wire, size, *self.series_words(part), alone)

    def series_words(self, part: C) -> list[Array]:
        """The words that the parts of one series share."""
        return [part.material]

    def step(self, rows: Rows) -> Array:
        return self.columns.of(rows).coils

    def names(self, rows: Rows) -> list[str]:
        part = self.columns.of(rows)
        sizes = names_from(self.name_sizes(part))
        hands = part.hand.tolist()
        return [f"{size} {hand[0].upper()}" if hand else size for size, hand in zip(sizes, hands, strict=True)]

    def name_sizes(self, part: C) -> list[Array]:
        """The sizes that make up a part's name."""
        return [*coil(part), part.coils]

    def mismatch_code(self, field: Field) -> Code:
        return Code.DIAMETER_MISMATCH if field in DIAMETERS else super().mismatch_code(field)

    def complete(self, rows: Rows, v: C) -> None:
        fill_diameters(rows, DERIVED)
        self.fill(rows, v)
        # What is worked out from an estimate is an estimate too.
        estimated = np.maximum(rows.origin_of(Spring.mean_dia_mm), rows.origin_of(Spring.coils)) == ASSUMED
        for name in set(rows.origin) & {field.name for field in self.follow_from_coils}:
            rows.origin[name][estimated & (rows.origin[name] == DERIVED)] = ASSUMED

    @abstractmethod
    def fill(self, rows: Rows, v: C) -> None:
        """Fill the gaps that are left once the diameters are known."""


def coil(v: HelicalColumns) -> tuple[Array, Array]:
    """Wire and mean diameter, from any two of the four diameters. A wire that is not round has no diameter."""
    wire, mean, inner, outer = v.wire_mm, v.mean_dia_mm, v.inner_dia_mm, v.outer_dia_mm
    wire = first(wire, outer - mean, mean - inner, (outer - inner) / 2)
    mean = first(mean, outer - wire, inner + wire)
    is_shaped = v.is_shaped == 1
    return (np.where(is_shaped, np.nan, wire) if is_shaped.any() else wire), mean


def usual_strength_mpa(wire_mm: Array) -> Array:
    """Between that of stainless and of music wire."""
    return np.asarray(2_000 * wire_mm**-0.15)


def coil_size(v: HelicalColumns) -> dict[str, Array]:
    """The same, as a formula's keywords."""
    wire, mean = coil(v)
    return {"wire_mm": wire, "mean_dia_mm": mean}


def diameter_relations(v: HelicalColumns) -> list[Relation]:
    wire, mean, inner, outer = v.wire_mm, v.mean_dia_mm, v.inner_dia_mm, v.outer_dia_mm
    basis = "the other diameters"
    return [
        Relation(Spring.outer_dia_mm, first(mean + wire, inner + 2 * wire), basis, 5e-4, 5e-4, is_sum=True),
        Relation(Spring.inner_dia_mm, first(mean - wire, 2 * mean - outer), basis, 5e-4, 5e-4, is_sum=True),
    ]


def coil_orders(v: HelicalColumns) -> list[Order]:
    wire, mean = coil(v)
    return [
        Order.at_most(Spring.wire_mm, mean / 2, "half the mean diameter, the thickest that can be coiled"),
        Order.at_most(Spring.inner_dia_mm, v.outer_dia_mm, "the outer diameter"),
        Order.at_most(
            Spring.mandrel_mm, first(mean - wire, v.inner_dia_mm), "the inner diameter", code=Code.MANDREL_TOO_LARGE
        ),
        Order.at_least(
            Spring.sleeve_mm, first(mean + wire, v.outer_dia_mm), "the outer diameter", code=Code.SLEEVE_TOO_SMALL
        ),
        Order.at_most(Spring.mandrel_mm, v.sleeve_mm, "the hole", code=Code.MANDREL_TOO_LARGE),
    ]


def fill_diameters(rows: Rows, origin: int) -> None:
    wire, mean = coil(HelicalColumns.of(rows))
    for field, values in zip(DIAMETERS, (wire, mean, mean - wire, mean + wire), strict=True):
        rows.fill(field, np.round(values, 9), origin)
