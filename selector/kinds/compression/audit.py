"""What the figures of a compression spring must satisfy, and how their gaps are filled."""

import re

import numpy as np

from selector.core.figures.fields import Number, Sizes
from selector.core.finding_codes import Code
from selector.kinds.axial import formulas as axial
from selector.kinds.axial.audit import (
    AxialColumns,
    AxialPhysics,
    coils_from_rate,
    complete_rate,
    load_orders,
    load_relations,
    load_spans,
    room_order,
    usual_rating,
)
from selector.kinds.compression import formulas
from selector.kinds.compression.part import CompressionFields
from selector.kinds.compression.part import CompressionPart as Spring
from selector.kinds.helical import formulas as helical
from selector.kinds.helical.audit import coil, coil_size
from selector.sheets.apply.rows import ASSUMED, DERIVED, Rows
from selector.sheets.cells import Array, translate
from selector.validation import rates
from selector.validation.formula_audit import FormulaAudit
from selector.validation.physics import Order, Relation, RuleOfThumb, Span, first

_FILLED = Sizes(0, 0.05, 0.95, np.inf)  # the share of the free length that the wire takes up
_ROUND = re.compile(r"(?i)\b(round|rund|rond|circular)|^[\d.,\sØø]+(mm)?$")


class CompressionColumns(AxialColumns, CompressionFields):
    inactive_coils = Number("count", "The coils that the ends take up.")
    solid_extra_coils = Number("count", "What the ends add to the total coils in the solid length.")


def _coils(v: CompressionColumns) -> tuple[Array, Array]:
    """Active and total coils."""
    return first(v.coils, v.total_coils - v.inactive_coils), first(v.total_coils, v.coils + v.inactive_coils)


def _is_shaped(rows: Rows, v: CompressionColumns) -> Array:
    """1 where the wire is not round: the sheet says so, or no round wire between the diameters could give the rate."""
    part = CompressionColumns.of(rows)
    said = translate(part.wire_section, lambda text: bool(text) and not _ROUND.search(text), bool)
    is_open = np.isnan(v.wire_mm) & ~rows.has(Spring.wire_section)
    cannot_be_round = is_open & (coils_from_rate(v) * coil(v)[0] > v.free_length_mm)
    if cannot_be_round.sum() > is_open.sum() / 2:
        rows.put(Spring.wire_section, is_open, np.full(len(rows), "not round", dtype=object), ASSUMED)
        message = (
            "No round wire gives these rates within these diameters and lengths, so they are taken as die springs."
        )
        rows.remark(is_open, Code.WIRE_NOT_ROUND, "info", None, message)
        said = said | is_open
    return np.asarray((said & np.isnan(v.wire_mm)).astype(float))


class CompressionPhysics(AxialPhysics[CompressionColumns]):
    columns = CompressionColumns
    follow_from_coils = (Spring.mass_g, Spring.solid_length_mm)

    def add_constants(self, rows: Rows, v: CompressionColumns) -> None:
        part = CompressionColumns.of(rows)
        v.is_shaped = part.is_shaped = _is_shaped(rows, v)
        v.inactive_coils = translate(part.ends, lambda ends: formulas.INACTIVE_COILS.get(ends, 2), float)
        v.solid_extra_coils = translate(part.ends, formulas.SOLID_EXTRA.get, float)

    def relations(self, v: CompressionColumns) -> list[Relation]:
        active, total = _coils(v)
        volume = helical.wire_volume_mm3(**coil_size(v), turns=total)
        solid = formulas.solid_length_mm(wire_mm=coil(v)[0], total_coils=total, extra=v.solid_extra_coils)
        return [
            *load_relations(v, active, first(v.max_travel_mm, v.free_length_mm - v.min_length_mm), 0),
            Relation(Spring.min_length_mm, v.free_length_mm - v.max_travel_mm, "free length − travel", 5e-4, 5e-4),
            Relation(Spring.mass_g, volume * v.density_g_cm3 / 1000, "the geometry", 0.04, 0.1, Spring.density_g_cm3),
            Relation(Spring.solid_length_mm, solid, "the coils and the wire", 0.15, 0.25),
        ]

    def orders(self, v: CompressionColumns) -> list[Order]:
        active, total = _coils(v)
        stacked_mm = (total - 0.5) * coil(v)[0]
        to_solid_n = v.rate_n_per_mm * (v.free_length_mm - first(active, coils_from_rate(v)) * v.wire_mm / 2)
        to_solid_n = np.where(np.isnan(first(v.max_travel_mm, v.min_length_mm)), to_solid_n, np.nan)
        to_flat_n = v.rate_n_per_mm * v.free_length_mm
        return [
            *load_orders(v),
            Order.at_least(Spring.total_coils, v.coils, "the active coils"),
            Order.at_least(Spring.total_coils, v.inactive_coils + 0.5, "what the ends take up"),
            Order.at_least(Spring.free_length_mm, stacked_mm, "the length of the coils pressed solid"),
            Order.at_most(Spring.min_length_mm, v.free_length_mm, "the free length"),
            Order.at_least(Spring.min_length_mm, stacked_mm, "the length of the coils pressed solid", slack=0.03),
            Order.at_most(Spring.max_travel_mm, v.free_length_mm, "the free length"),
            Order.at_most(Spring.max_force_n, to_flat_n, "the force that would press it flat", slack=0.1),
            Order.at_most(
                Spring.max_force_n, to_solid_n, "the force that leaves its coils half their room", slack=0.03
            ),
            room_order(v, total, first(v.max_travel_mm, v.min_length_mm)),
            Order.at_most(Spring.solid_length_mm, v.free_length_mm, "the free length"),
        ]

    def spans(self, v: CompressionColumns) -> list[Span]:
        stacked_mm = (first(_coils(v)[1], coils_from_rate(v) + 2)) * v.wire_mm
        return [*super().spans(v), *load_spans(v), Span(None, stacked_mm / v.free_length_mm, _FILLED)]

    def hints(self, v: CompressionColumns) -> list[RuleOfThumb]:
        """The solid length by whatever is known of the coils, and a rating that goes most of the way there."""
        _, total = _coils(v)
        solid = (first(total, coils_from_rate(v) + 2) + first(v.solid_extra_coils, 0.5)) * coil(v)[0]
        is_judged = np.isfinite(total + v.solid_extra_coils)
        reach_mm = first(v.solid_length_mm, solid) + 1.1 * first(v.max_travel_mm, v.max_force_n / v.rate_n_per_mm)
        return [
            RuleOfThumb(Spring.solid_length_mm, np.where(is_judged, np.nan, solid)),
            RuleOfThumb(Spring.free_length_mm, reach_mm),
            usual_rating(v, 0.45),
        ]

    def fill(self, rows: Rows, v: CompressionColumns) -> None:
        part = CompressionColumns.of(rows)
        for where, origin in ((rows.has(Spring.ends), DERIVED), (~rows.has(Spring.ends), ASSUMED)):
            for field, values in zip((Spring.coils, Spring.total_coils), _coils(v), strict=True):
                rows.fill(field, np.where(where, values, np.nan), origin)
        rows.fill(Spring.max_travel_mm, part.free_length_mm - part.min_length_mm)
        rows.fill(Spring.free_length_mm, part.max_travel_mm + part.min_length_mm)
        complete_rate(rows, Spring.min_length_mm)
        rows.fill(Spring.total_coils, part.coils + v.inactive_coils, ASSUMED)
        size = coil_size(part)
        for extra, origin in ((v.solid_extra_coils, DERIVED), (1.5, ASSUMED)):
            solid = formulas.solid_length_mm(wire_mm=size["wire_mm"], total_coils=part.total_coils, extra=extra)
            # A rating outranks an estimate.
            shortest_mm = first(part.min_length_mm, part.free_length_mm - part.max_travel_mm, solid)
            rows.fill(Spring.solid_length_mm, np.minimum(solid, shortest_mm), origin)
        rows.fill(Spring.mass_g, helical.wire_volume_mm3(**size, turns=part.total_coils) * part.density_g_cm3 / 1000)
        rated = rows.has(Spring.max_force_n)
        standard = f"EN 13906-1's static limit of {formulas.STATIC_LIMIT}·Rm"
        rates.rate_by_standard(
            rows, Spring.max_force_n, formulas.STATIC_LIMIT, axial.stress_mpa(force_n=1, **size), standard
        )
        free_gap_mm = part.free_length_mm - part.solid_length_mm - formulas.least_gap_mm(**size, coils=part.coils)
        to_gap_n = np.maximum(free_gap_mm, 0) * part.rate_n_per_mm
        rows.put(Spring.max_force_n, ~rated & (to_gap_n < part.max_force_n), to_gap_n, ASSUMED)
        for where, origin in ((rated, DERIVED), (~rated, ASSUMED)):
            rows.fill(Spring.max_travel_mm, np.where(where, part.max_force_n / part.rate_n_per_mm, np.nan), origin)
            rows.fill(Spring.min_length_mm, np.where(where, part.free_length_mm - part.max_travel_mm, np.nan), origin)


AUDIT = FormulaAudit(CompressionPhysics())
