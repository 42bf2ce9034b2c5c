"""What the figures of a compression spring must satisfy, and how their gaps are filled."""

import re

import numpy as np

from selector.core.fields import Sizes
from selector.core.finding_codes import Code
from selector.kinds.axial import formulas as axial
from selector.kinds.axial.audit import (
    FORCE,
    FREE,
    RATE,
    SHEAR_MODULUS,
    TRAVEL,
    coils_from_rate,
    complete_rate,
    load_orders,
    load_relations,
    load_spans,
    room_order,
    usual_rating,
)
from selector.kinds.compression import formulas
from selector.kinds.helical import formulas as helical
from selector.kinds.helical.audit import HelicalPhysics, coil, coil_size
from selector.sheets.apply.rows import ASSUMED, DERIVED, Rows
from selector.sheets.cells import Array, translate
from selector.validation import rates
from selector.validation.formula_audit import FormulaAudit
from selector.validation.physics import Order, Relation, RuleOfThumb, Span, Values, first

_FILLED = Sizes(0, 0.05, 0.95, np.inf)  # the share of the free length that the wire takes up
_ROUND = re.compile(r"(?i)\b(round|rund|rond|circular)|^[\d.,\sØø]+(mm)?$")


def _coils(v: Values) -> tuple[Array, Array]:
    """Active and total coils."""
    return first(v["coils"], v["total_coils"] - v["inactive"]), first(v["total_coils"], v["coils"] + v["inactive"])


def _is_shaped(rows: Rows, v: Values) -> Array:
    """1 where the wire is not round: the sheet says so, or no round wire between the diameters could give the rate."""
    said = translate(rows["wire_section"], lambda text: bool(text) and not _ROUND.search(text), bool)
    is_open = np.isnan(v["wire_mm"]) & ~rows.has("wire_section")
    cannot_be_round = is_open & (coils_from_rate(v) * coil(v)[0] > v[FREE])
    if cannot_be_round.sum() > is_open.sum() / 2:
        rows.put("wire_section", is_open, np.full(len(rows), "not round", dtype=object), ASSUMED)
        message = (
            "No round wire gives these rates within these diameters and lengths, so they are taken as die springs."
        )
        rows.remark(is_open, Code.WIRE_NOT_ROUND, "info", None, message)
        said = said | is_open
    return np.asarray((said & np.isnan(v["wire_mm"])).astype(float))


class CompressionPhysics(HelicalPhysics):
    modulus = SHEAR_MODULUS

    def constants(self, rows: Rows, v: Values) -> dict[str, Array]:
        rows.values["shaped"] = _is_shaped(rows, v)
        return {
            "shaped": rows["shaped"],
            "inactive": translate(rows["ends"], lambda ends: formulas.INACTIVE_COILS.get(ends, 2), float),
            "solid_extra": translate(rows["ends"], formulas.SOLID_EXTRA.get, float),
        }

    def relations(self, v: Values) -> list[Relation]:
        active, total = _coils(v)
        volume = helical.wire_volume_mm3(**coil_size(v), turns=total)
        solid = formulas.solid_length_mm(wire_mm=coil(v)[0], total_coils=total, extra=v["solid_extra"])
        return [
            *load_relations(v, active, first(v[TRAVEL], v[FREE] - v["min_length_mm"]), 0),
            Relation("min_length_mm", v[FREE] - v[TRAVEL], "free length − travel", 5e-4, 5e-4),
            Relation("mass_g", volume * v["density_g_cm3"] / 1000, "the geometry", 0.04, 0.1, "density_g_cm3"),
            Relation("solid_length_mm", solid, "the coils and the wire", 0.15, 0.25),
        ]

    def orders(self, v: Values) -> list[Order]:
        stacked = (_coils(v)[1] - 0.5) * coil(v)[0]
        to_solid = v[RATE] * (v[FREE] - first(_coils(v)[0], coils_from_rate(v)) * v["wire_mm"] / 2)
        to_solid = np.where(np.isnan(first(v[TRAVEL], v["min_length_mm"])), to_solid, np.nan)
        return [
            *load_orders(v),
            Order(Code.IMPOSSIBLE_VALUE, "total_coils", False, v["coils"], "the active coils"),
            Order(Code.IMPOSSIBLE_VALUE, "total_coils", False, v["inactive"] + 0.5, "what the ends take up"),
            Order(Code.IMPOSSIBLE_VALUE, FREE, False, stacked, "the length of the coils pressed solid"),
            Order(Code.IMPOSSIBLE_VALUE, "min_length_mm", True, v[FREE], "the free length"),
            Order(
                Code.IMPOSSIBLE_VALUE, "min_length_mm", False, stacked, "the length of the coils pressed solid", 0.03
            ),
            Order(Code.IMPOSSIBLE_VALUE, TRAVEL, True, v[FREE], "the free length"),
            Order(Code.IMPOSSIBLE_VALUE, FORCE, True, v[RATE] * v[FREE], "the force that would press it flat", 0.1),
            Order(
                Code.IMPOSSIBLE_VALUE, FORCE, True, to_solid, "the force that leaves its coils half their room", 0.03
            ),
            room_order(v, _coils(v)[1], first(v[TRAVEL], v["min_length_mm"])),
            Order(Code.IMPOSSIBLE_VALUE, "solid_length_mm", True, v[FREE], "the free length"),
        ]

    def spans(self, v: Values) -> list[Span]:
        stacked = (first(_coils(v)[1], coils_from_rate(v) + 2)) * v["wire_mm"]
        return [*super().spans(v), *load_spans(v), Span("", stacked / v[FREE], _FILLED, "")]

    def hints(self, v: Values) -> list[RuleOfThumb]:
        """The solid length by whatever is known of the coils, and a rating that goes most of the way there."""
        solid = (first(_coils(v)[1], coils_from_rate(v) + 2) + first(v["solid_extra"], 0.5)) * coil(v)[0]
        is_judged = np.isfinite(_coils(v)[1] + v["solid_extra"])
        reach = first(v["solid_length_mm"], solid) + 1.1 * first(v[TRAVEL], v[FORCE] / v[RATE])
        return [
            RuleOfThumb("solid_length_mm", np.where(is_judged, np.nan, solid)),
            RuleOfThumb(FREE, reach),
            usual_rating(v, 0.45),
        ]

    def fill(self, rows: Rows, v: Values) -> None:
        for where, origin in ((rows.has("ends"), DERIVED), (~rows.has("ends"), ASSUMED)):
            for name, values in zip(("coils", "total_coils"), _coils(v), strict=True):
                rows.fill(name, np.where(where, values, np.nan), origin)
        rows.fill(TRAVEL, rows[FREE] - rows["min_length_mm"])
        rows.fill(FREE, rows[TRAVEL] + rows["min_length_mm"])
        complete_rate(rows, 0)
        rows.fill("total_coils", rows["coils"] + v["inactive"], ASSUMED)
        size = coil_size(rows)
        for extra, origin in ((v["solid_extra"], DERIVED), (1.5, ASSUMED)):
            solid = formulas.solid_length_mm(wire_mm=size["wire_mm"], total_coils=rows["total_coils"], extra=extra)
            shortest = first(rows["min_length_mm"], rows[FREE] - rows[TRAVEL], solid)  # a rating outranks an estimate
            rows.fill("solid_length_mm", np.minimum(solid, shortest), origin)
        rows.fill("mass_g", helical.wire_volume_mm3(**size, turns=rows["total_coils"]) * rows["density_g_cm3"] / 1000)
        rated = rows.has(FORCE)
        standard = f"EN 13906-1's static limit of {formulas.STATIC_LIMIT}·Rm"
        rates.rate_by_standard(rows, FORCE, formulas.STATIC_LIMIT, axial.stress_mpa(force_n=1, **size), standard)
        free_gap = rows[FREE] - rows["solid_length_mm"] - formulas.least_gap_mm(**size, coils=rows["coils"])
        to_gap = np.maximum(free_gap, 0) * rows[RATE]
        rows.put(FORCE, ~rated & (to_gap < rows[FORCE]), to_gap, ASSUMED)
        for where, origin in ((rated, DERIVED), (~rated, ASSUMED)):
            rows.fill(TRAVEL, np.where(where, rows[FORCE] / rows[RATE], np.nan), origin)
            rows.fill("min_length_mm", np.where(where, rows[FREE] - rows[TRAVEL], np.nan), origin)


AUDIT = FormulaAudit(CompressionPhysics())
