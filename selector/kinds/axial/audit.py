"""What validation holds against both compression and extension springs."""

from typing import TypeVar

import numpy as np

from selector.core.figures.fields import Field, Sizes
from selector.core.finding_codes import Code
from selector.kinds.axial import formulas as axial
from selector.kinds.axial.part import AxialFields
from selector.kinds.axial.part import AxialPart as Spring
from selector.kinds.helical.audit import (
    STRONGEST_MPA,
    HelicalColumns,
    HelicalPhysics,
    coil,
    coil_orders,
    coil_size,
    diameter_relations,
    usual_strength_mpa,
)
from selector.kinds.helical.part import COIL_COUNTS
from selector.sheets.apply.rows import ASSUMED, Rows
from selector.sheets.cells import Array
from selector.validation import rates
from selector.validation.physics import Order, Relation, RuleOfThumb, Span, first

_RATED_STRESS_MPA = Sizes(3, 200, 1_500, 5_000)
_SLENDERNESS = Sizes(0.02, 0.6, 40, 3_000)


class AxialColumns(HelicalColumns, AxialFields):
    pass


C = TypeVar("C", bound=AxialColumns)


class AxialPhysics(HelicalPhysics[C]):
    modulus: Field = Spring.shear_modulus_mpa

    def series_words(self, part: C) -> list[Array]:
        return [part.material, part.ends]

    def name_sizes(self, part: C) -> list[Array]:
        return [*coil(part), part.free_length_mm, part.coils]


def load_relations(v: AxialColumns, coils: Array, travel_mm: Array, start_n: Array | float) -> list[Relation]:
    rate = axial.rate_n_per_mm(**coil_size(v), coils=coils, shear_modulus_mpa=v.shear_modulus_mpa)
    by_rate_n = start_n + v.rate_n_per_mm * travel_mm
    by_geometry_n = start_n + np.where(np.isnan(v.rate_n_per_mm), rate, np.nan) * travel_mm
    modulus = Spring.shear_modulus_mpa
    return [
        *diameter_relations(v),
        Relation(Spring.rate_n_per_mm, rate, "the geometry", 0.01, 0.02, fitted=modulus),
        Relation(Spring.max_force_n, by_rate_n, "rate × travel", 0.01, 0.02),
        Relation(Spring.max_force_n, by_geometry_n, "the geometry and the travel", 0.01, 0.02, fitted=modulus),
    ]


def load_orders(v: AxialColumns) -> list[Order]:
    breaking_n = 1.2 * first(v.tensile_mpa, STRONGEST_MPA) / axial.stress_mpa(force_n=1, **coil_size(v))
    breaking_mm = np.where(np.isnan(v.max_force_n), breaking_n / v.rate_n_per_mm, np.nan)
    return [
        *coil_orders(v),
        Order.at_most(Spring.max_force_n, breaking_n, "what the wire can carry"),
        Order.at_most(Spring.max_travel_mm, breaking_mm, "what the wire can take"),
        Order.at_most(Spring.dynamic_force_n, v.max_force_n, "the static rating", code=Code.DYNAMIC_ABOVE_STATIC),
    ]


def coils_from_rate(v: AxialColumns) -> Array:
    per_coil = axial.rate_n_per_mm(**coil_size(v), coils=1, shear_modulus_mpa=v.shear_modulus_mpa)
    return np.asarray(per_coil / v.rate_n_per_mm)


def _least_room(v: AxialColumns, coils: Array) -> Array:
    """Half of what they take up: a softer metal needs fewer coils, and those of a cone slide into each other."""
    return np.asarray(coils * v.wire_mm / 2)


def room_order(v: AxialColumns, printed_coils: Array, travel_mm: Array) -> Order:
    """For a rate that nothing else in its row can confirm."""
    is_alone = np.isnan(printed_coils) & np.isnan(v.max_force_n + travel_mm)
    room = np.where(is_alone, _least_room(v, coils_from_rate(v)), np.nan)
    return Order.at_least(Spring.free_length_mm, room, "half of what the coils for this rate would take up")


def load_spans(v: AxialColumns) -> list[Span]:
    """A wire that follows from two diameters may not be round, so it tells nothing."""
    has_wire = np.where(np.isfinite(v.wire_mm), 1, np.nan)
    stress = axial.stress_mpa(force_n=v.max_force_n, **coil_size(v))
    slenderness = v.free_length_mm / first(coil(v)[1], v.outer_dia_mm)
    return [
        Span(Spring.rate_n_per_mm, has_wire * coils_from_rate(v), COIL_COUNTS, "its rate would need {} coils"),
        Span(Spring.max_force_n, has_wire * stress, _RATED_STRESS_MPA, "it would be rated at a stress of {} MPa"),
        Span(Spring.free_length_mm, slenderness, _SLENDERNESS, "it would be {} diameters long"),
    ]


def usual_rating(v: AxialColumns, share: float) -> RuleOfThumb:
    """A maker rates all its parts at about one share of the wire's strength."""
    per_newton = axial.stress_mpa(force_n=1, wire_mm=v.wire_mm, mean_dia_mm=coil(v)[1])
    return RuleOfThumb(Spring.max_force_n, share * usual_strength_mpa(v.wire_mm) / per_newton, leeway=0.35)


def complete_rate(
    rows: Rows, end_length: Field, start_n: Array | float = 0, start_half_step_n: Array | float = 0
) -> None:
    """Settle the rate, then let it give a missing coil count, and the rated travel give a missing rated force.

    `end_length` is the length at the rated travel, and `start_n` the force at which the travel begins.
    """
    part = AxialColumns.of(rows)
    per_coil = axial.rate_n_per_mm(**coil_size(part), coils=1, shear_modulus_mpa=part.shear_modulus_mpa)
    half_steps_mm = sum(map(rows.half_step_of, (Spring.max_travel_mm, Spring.free_length_mm, end_length)))
    half_steps_n = rows.half_step_of(Spring.max_force_n) + start_half_step_n
    load_n = part.max_force_n - start_n
    rounding = half_steps_n / load_n + half_steps_mm / part.max_travel_mm
    rates.settle_rate(rows, Spring.rate_n_per_mm, load_n / part.max_travel_mm, rounding, per_coil / part.coils)
    coils = per_coil / part.rate_n_per_mm
    lacks_room = ~rows.has(Spring.coils) & (_least_room(part, coils) > part.free_length_mm)
    message = "The rate fits the rating, but a solid wire of this size would need far more coils than have room."
    cause = "stranded wire, or a misprint of the wire or a diameter"
    rows.flag(lacks_room & ~rows.mark("held"), Code.COILS_MISMATCH, "warning", Spring.wire_mm, message, cause=cause)
    rows.fill(Spring.coils, np.where(lacks_room, np.nan, coils), ASSUMED)
    rows.fill(Spring.max_force_n, start_n + part.rate_n_per_mm * part.max_travel_mm)
