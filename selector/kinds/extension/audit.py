"""What the figures of an extension spring must satisfy, and how their gaps are filled."""

import re
from functools import partial

import numpy as np

from selector.core.catalog import materials
from selector.core.figures.fields import Sizes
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
from selector.kinds.extension import formulas
from selector.kinds.extension.part import ExtensionFields
from selector.kinds.extension.part import ExtensionPart as Spring
from selector.kinds.helical.audit import coil, coil_size
from selector.sheets.apply.rows import ASSUMED, DERIVED, Rows
from selector.sheets.cells import Array, translate
from selector.validation import rates
from selector.validation.formula_audit import FormulaAudit
from selector.validation.physics import Order, Relation, RuleOfThumb, Span, first

_INITIAL_STRESS_MPA = Sizes(0, 15, 350, 3_000)
_STRETCHED_STRESS_MPA = Sizes(0, 300, 1_000, 5_000)
_FILLED = Sizes(0, 0.1, 1.05, np.inf)  # the share of the free length that the coils take up


class ExtensionColumns(AxialColumns, ExtensionFields):
    pass


def _limit(at: int, grade: str | None) -> float | None:
    """One of the wire's static limits, as a share of Rm."""
    material = materials.by_grade(grade)
    return formulas.LIMITS[material.family][at] if material else None


def _stress_at_travel(v: ExtensionColumns) -> Array:
    """Where no force is printed, it tells a travel from a length."""
    force = first(v.initial_tension_n, 0) + v.rate_n_per_mm * first(v.max_travel_mm, v.max_length_mm - v.free_length_mm)
    return np.where(np.isnan(v.max_force_n), axial.stress_mpa(force_n=force, **coil_size(v)), np.nan)


def _named_length(name: str) -> float | None:
    """A hook's length, in inner diameters, where its name gives it: "75% hook", or "half loop"."""
    share = re.search(r"(\d{2,3})\s*%", name)
    return int(share[1]) / 100 if share else 0.5 if re.search(r"(?i)half|halbe|1/2", name) else None


def _estimate_coils(rows: Rows) -> None:
    """Without coils and rate, the body is what the hooks leave of the free length."""
    part = ExtensionColumns.of(rows)
    loop = translate(part.ends, lambda ends: formulas.USUAL_LOOP.get(ends or "machine"), float)
    if rows.prints(Spring.ends):
        loop = first(translate(rows.pool.text[rows.raw[Spring.ends.name]], _named_length, float), loop)
    body = first(part.body_length_mm, part.free_length_mm - 2 * loop * part.inner_dia_mm)
    coils = body / part.wire_mm - 1
    coils = np.where((coils >= 2) & ~rows.has(Spring.rate_n_per_mm) & rows.has(Spring.shear_modulus_mpa), coils, np.nan)
    rate = axial.rate_n_per_mm(**coil_size(part), coils=coils, shear_modulus_mpa=part.shear_modulus_mpa)
    rows.fill(Spring.coils, coils, ASSUMED)
    estimated = rows.fill(Spring.rate_n_per_mm, rate, ASSUMED)
    if estimated.any():
        message = (
            "No coil count and no rate are printed. Both are estimated from the length and the hooks, and marked so."
        )
        rows.remark(estimated, Code.RATE_ESTIMATED, "warning", None, message)


def _from_two_points(rows: Rows) -> None:
    """Two load points give the rate, where neither it nor the initial tension is printed."""
    part = ExtensionColumns.of(rows)
    stroke_mm = first(
        part.max_travel_mm - rows.at_lower_load(Spring.max_travel_mm),
        part.max_length_mm - rows.at_lower_load(Spring.max_length_mm),
    )
    rate = (part.max_force_n - rows.at_lower_load(Spring.max_force_n)) / stroke_mm
    rows.fill(Spring.rate_n_per_mm, np.where(rows.has(Spring.initial_tension_n), np.nan, rate))


class ExtensionPhysics(AxialPhysics[ExtensionColumns]):
    columns = ExtensionColumns
    follow_from_coils = (Spring.mass_g, Spring.body_length_mm)

    def relations(self, v: ExtensionColumns) -> list[Relation]:
        size = coil_size(v)
        volume = formulas.wire_volume_mm3(**size, coils=v.coils, free_length_mm=v.free_length_mm)
        volume = np.where(np.isnan(v.free_length_mm), np.nan, volume)  # a printed mass may be that of long hooks
        body = formulas.body_length_mm(wire_mm=size["wire_mm"], coils=v.coils)
        travel = first(v.max_travel_mm, v.max_length_mm - v.free_length_mm)
        return [
            *load_relations(v, v.coils, travel, v.initial_tension_n),
            Relation(Spring.max_length_mm, v.free_length_mm + v.max_travel_mm, "free length + travel", 5e-4, 5e-4),
            Relation(Spring.mass_g, volume * v.density_g_cm3 / 1000, "the geometry", 0.15, 0.3),
            Relation(Spring.body_length_mm, body, "the coils and the wire", 0.05, 0.15),
        ]

    def orders(self, v: ExtensionColumns) -> list[Order]:
        return [
            *load_orders(v),
            Order.at_least(Spring.max_length_mm, v.free_length_mm, "the free length"),
            Order.at_most(Spring.body_length_mm, v.free_length_mm, "the free length"),
            Order.at_most(Spring.initial_tension_n, v.max_force_n, "the allowed force"),
            Order.at_least(Spring.free_length_mm, v.coils * coil(v)[0], "the length of the coils alone"),
            room_order(v, v.coils, first(v.max_travel_mm, v.max_length_mm)),
        ]

    def spans(self, v: ExtensionColumns) -> list[Span]:
        stress = axial.stress_mpa(force_n=v.initial_tension_n, **coil_size(v))
        body = first(v.coils, coils_from_rate(v)) * v.wire_mm
        return [
            *super().spans(v),
            *load_spans(v),
            Span(None, _stress_at_travel(v), _STRETCHED_STRESS_MPA),
            Span(Spring.initial_tension_n, stress, _INITIAL_STRESS_MPA, "its initial stress would be {} MPa"),
            Span(None, body / v.free_length_mm, _FILLED),
        ]

    def hints(self, v: ExtensionColumns) -> list[RuleOfThumb]:
        """Each loop is about as long as the coil is wide inside."""
        wire, mean = coil(v)
        body = formulas.body_length_mm(wire_mm=wire, coils=first(v.coils, coils_from_rate(v)))
        return [
            RuleOfThumb(Spring.free_length_mm, body + 2 * (mean - wire)),
            usual_rating(v, 0.33),
            RuleOfThumb(Spring.body_length_mm, np.where(np.isnan(v.coils), body, np.nan)),
        ]

    def fill(self, rows: Rows, v: ExtensionColumns) -> None:
        part = ExtensionColumns.of(rows)
        rows.fill(Spring.max_travel_mm, part.max_length_mm - part.free_length_mm)
        rows.fill(Spring.free_length_mm, part.max_length_mm - part.max_travel_mm)
        _from_two_points(rows)
        rows.fill(Spring.initial_tension_n, part.max_force_n - part.rate_n_per_mm * part.max_travel_mm)
        complete_rate(rows, Spring.max_length_mm, part.initial_tension_n, rows.half_step_of(Spring.initial_tension_n))
        size = coil_size(part)
        _estimate_coils(rows)
        body = formulas.body_length_mm(wire_mm=size["wire_mm"], coils=part.coils)
        rows.fill(Spring.body_length_mm, body)
        usual_loops = rows.has(Spring.ends) & (part.ends != "extended")
        rows.fill(Spring.free_length_mm, np.where(usual_loops, body + 2 * part.inner_dia_mm, np.nan), ASSUMED)
        volume = formulas.wire_volume_mm3(**size, coils=part.coils, free_length_mm=part.free_length_mm)
        rows.fill(Spring.mass_g, volume * part.density_g_cm3 / 1000)
        rated = rows.has(Spring.max_force_n)
        per_newton = axial.stress_mpa(force_n=1, **size) * axial.wahl_factor(**size)
        share = translate(part.grade, partial(_limit, 0), float)
        rates.report_above_standard(
            rows, Spring.max_force_n, share, per_newton, "the handbook's static limit for the body"
        )
        limits = [translate(part.grade, partial(_limit, at), float) * part.tensile_mpa for at in range(3)]
        radii = formulas.taken_radii_mm(size["wire_mm"], size["mean_dia_mm"], None, None)
        rows.fill(Spring.max_force_n, formulas.allowed_force_n(limits, **size, **radii), ASSUMED)
        travel_mm = (part.max_force_n - part.initial_tension_n) / part.rate_n_per_mm
        for where, origin in ((rated, DERIVED), (~rated, ASSUMED)):
            rows.fill(Spring.max_travel_mm, np.where(where, travel_mm, np.nan), origin)
            rows.fill(Spring.max_length_mm, np.where(where, part.free_length_mm + part.max_travel_mm, np.nan), origin)


AUDIT = FormulaAudit(ExtensionPhysics())
