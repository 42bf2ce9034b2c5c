"""What validation holds against both compression and extension springs."""

import numpy as np

from selector.core.fields import Sizes
from selector.core.finding_codes import Code
from selector.kinds.axial import formulas as axial
from selector.kinds.helical.audit import (
    STRONGEST_MPA,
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
from selector.validation.physics import Order, Relation, RuleOfThumb, Span, Values, first

RATE, FORCE, TRAVEL, FREE = "rate_n_per_mm", "max_force_n", "max_travel_mm", "free_length_mm"
SHEAR_MODULUS = "shear_modulus_mpa"
_RATED_STRESS_MPA = Sizes(3, 200, 1_500, 5_000)
_SLENDERNESS = Sizes(0.02, 0.6, 40, 3_000)


def load_relations(v: Values, coils: Array, travel: Array, start: Array | float) -> list[Relation]:
    rate = axial.rate_n_per_mm(**coil_size(v), coils=coils, shear_modulus_mpa=v[SHEAR_MODULUS])
    unprinted = np.where(np.isnan(v[RATE]), rate, np.nan)
    return [
        *diameter_relations(v),
        Relation(RATE, rate, "the geometry", 0.01, 0.02, SHEAR_MODULUS),
        Relation(FORCE, start + v[RATE] * travel, "rate × travel", 0.01, 0.02),
        Relation(FORCE, start + unprinted * travel, "the geometry and the travel", 0.01, 0.02, SHEAR_MODULUS),
    ]


def load_orders(v: Values) -> list[Order]:
    breaking = 1.2 * first(v["tensile_mpa"], STRONGEST_MPA) / axial.stress_mpa(force_n=1, **coil_size(v))
    breaking_travel = np.where(np.isnan(v[FORCE]), breaking / v[RATE], np.nan)
    return [
        *coil_orders(v),
        Order(Code.IMPOSSIBLE_VALUE, FORCE, True, breaking, "what the wire can carry"),
        Order(Code.IMPOSSIBLE_VALUE, TRAVEL, True, breaking_travel, "what the wire can take"),
        Order(Code.DYNAMIC_ABOVE_STATIC, "dynamic_force_n", True, v[FORCE], "the static rating"),
    ]


def coils_from_rate(v: Values) -> Array:
    return np.asarray(axial.rate_n_per_mm(**coil_size(v), coils=1, shear_modulus_mpa=v[SHEAR_MODULUS]) / v[RATE])


def _least_room(v: Values | Rows, coils: Array) -> Array:
    """Half of what they take up: a softer metal needs fewer coils, and those of a cone slide into each other."""
    return np.asarray(coils * v["wire_mm"] / 2)


def room_order(v: Values, printed_coils: Array, travel: Array) -> Order:
    """For a rate that nothing else in its row can confirm."""
    is_alone = np.isnan(printed_coils) & np.isnan(v[FORCE] + travel)
    room = np.where(is_alone, _least_room(v, coils_from_rate(v)), np.nan)
    return Order(Code.IMPOSSIBLE_VALUE, FREE, False, room, "half of what the coils for this rate would take up")


def load_spans(v: Values) -> list[Span]:
    """A wire that follows from two diameters may not be round, so it tells nothing."""
    has_wire = np.where(np.isfinite(v["wire_mm"]), 1, np.nan)
    stress = axial.stress_mpa(force_n=v[FORCE], **coil_size(v))
    return [
        Span(RATE, has_wire * coils_from_rate(v), COIL_COUNTS, "its rate would need {} coils"),
        Span(FORCE, has_wire * stress, _RATED_STRESS_MPA, "it would be rated at a stress of {} MPa"),
        Span(FREE, v[FREE] / first(coil(v)[1], v["outer_dia_mm"]), _SLENDERNESS, "it would be {} diameters long"),
    ]


def usual_rating(v: Values, share: float) -> RuleOfThumb:
    """A maker rates all its parts at about one share of the wire's strength."""
    per_newton = axial.stress_mpa(force_n=1, wire_mm=v["wire_mm"], mean_dia_mm=coil(v)[1])
    return RuleOfThumb(FORCE, share * usual_strength_mpa(v["wire_mm"]) / per_newton, leeway=0.35)


def complete_rate(rows: Rows, start: Array | float) -> None:
    """Settle the rate, then let it give a missing coil count, and the rated travel give a missing rated force."""
    per_coil = axial.rate_n_per_mm(**coil_size(rows), coils=1, shear_modulus_mpa=rows[SHEAR_MODULUS])
    lengths = sum(rows.half_step.get(name, 0) for name in (TRAVEL, FREE, "min_length_mm", "max_length_mm"))
    forces = rows.half_step.get(FORCE, 0) + rows.half_step.get("initial_tension_n", 0)
    load = rows[FORCE] - start
    rates.settle_rate(rows, RATE, load / rows[TRAVEL], forces / load + lengths / rows[TRAVEL], per_coil / rows["coils"])
    coils = per_coil / rows[RATE]
    lacks_room = ~rows.has("coils") & (_least_room(rows, coils) > rows[FREE])
    message = "The rate fits the rating, but a solid wire of this size would need far more coils than have room."
    cause = "stranded wire, or a misprint of the wire or a diameter"
    rows.flag(lacks_room & ~rows.mark("held"), Code.COILS_MISMATCH, "warning", "wire_mm", message, cause=cause)
    rows.fill("coils", np.where(lacks_room, np.nan, coils), ASSUMED)
    rows.fill(FORCE, start + rows[RATE] * rows[TRAVEL])
