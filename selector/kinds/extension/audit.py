"""What the figures of an extension spring must satisfy, and how their gaps are filled."""

import re
from functools import partial

import numpy as np

from selector.core import materials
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
from selector.kinds.extension import formulas
from selector.kinds.helical.audit import HelicalPhysics, coil, coil_size
from selector.sheets.apply.rows import ASSUMED, DERIVED, Rows
from selector.sheets.cells import Array, translate
from selector.validation import rates
from selector.validation.formula_audit import FormulaAudit
from selector.validation.physics import Order, Relation, RuleOfThumb, Span, Values, first

_INITIAL_STRESS_MPA = Sizes(0, 15, 350, 3_000)
_STRETCHED_STRESS_MPA = Sizes(0, 300, 1_000, 5_000)
_FILLED = Sizes(0, 0.1, 1.05, np.inf)  # the share of the free length that the coils take up


def _limit(at: int, grade: str | None) -> float | None:
    """One of the wire's static limits, as a share of Rm."""
    material = materials.by_grade(grade)
    return formulas.LIMITS[material.family][at] if material else None


def _stress_at_travel(v: Values) -> Array:
    """Where no force is printed, it tells a travel from a length."""
    force = first(v["initial_tension_n"], 0) + v[RATE] * first(v[TRAVEL], v["max_length_mm"] - v[FREE])
    return np.where(np.isnan(v[FORCE]), axial.stress_mpa(force_n=force, **coil_size(v)), np.nan)


def _named_length(name: str) -> float | None:
    share = re.search(r"(\d{2,3})\s*%", name)
    return int(share[1]) / 100 if share else 0.5 if re.search(r"(?i)half|halbe|1/2", name) else None


def _estimate_coils(rows: Rows) -> None:
    """Without coils and rate, the body is what the hooks leave of the free length."""
    loop = translate(rows["ends"], lambda ends: formulas.USUAL_LOOP.get(ends or "machine"), float)
    loop = np.where(np.isnan(rows["loop_length"]), loop, rows["loop_length"])
    body = first(rows["body_length_mm"], rows[FREE] - 2 * loop * rows["inner_dia_mm"])
    coils = body / rows["wire_mm"] - 1
    coils = np.where((coils >= 2) & ~rows.has(RATE) & rows.has(SHEAR_MODULUS), coils, np.nan)
    rate = axial.rate_n_per_mm(**coil_size(rows), coils=coils, shear_modulus_mpa=rows[SHEAR_MODULUS])
    rows.fill("coils", coils, ASSUMED)
    estimated = rows.fill(RATE, rate, ASSUMED)
    if estimated.any():
        message = (
            "No coil count and no rate are printed. Both are estimated from the length and the hooks, and marked so."
        )
        rows.remark(estimated, Code.RATE_ESTIMATED, "warning", None, message)


def _from_two_points(rows: Rows) -> None:
    """Two load points give the rate, where neither it nor the initial tension is printed."""
    stroke = first(rows[TRAVEL] - rows[f"lower:{TRAVEL}"], rows["max_length_mm"] - rows["lower:max_length_mm"])
    rate = (rows[FORCE] - rows[f"lower:{FORCE}"]) / stroke
    rows.fill(RATE, np.where(rows.has("initial_tension_n"), np.nan, rate))


class ExtensionPhysics(HelicalPhysics):
    modulus = SHEAR_MODULUS

    def constants(self, rows: Rows, v: Values) -> dict[str, Array]:
        """A hook's length, in inner diameters, where its name gives it: "75% hook", or "half loop"."""
        if "ends" in rows.raw:
            rows.values["loop_length"] = translate(rows.pool.text[rows.raw["ends"]], _named_length, float)
        return {}

    def relations(self, v: Values) -> list[Relation]:
        size = coil_size(v)
        volume = formulas.wire_volume_mm3(**size, coils=v["coils"], free_length_mm=v[FREE])
        volume = np.where(np.isnan(v[FREE]), np.nan, volume)  # a printed mass may be that of long hooks
        body = formulas.body_length_mm(wire_mm=size["wire_mm"], coils=v["coils"])
        travel = first(v[TRAVEL], v["max_length_mm"] - v[FREE])
        return [
            *load_relations(v, v["coils"], travel, v["initial_tension_n"]),
            Relation("max_length_mm", v[FREE] + v[TRAVEL], "free length + travel", 5e-4, 5e-4),
            Relation("mass_g", volume * v["density_g_cm3"] / 1000, "the geometry", 0.15, 0.3),
            Relation("body_length_mm", body, "the coils and the wire", 0.05, 0.15),
        ]

    def orders(self, v: Values) -> list[Order]:
        return [
            *load_orders(v),
            Order(Code.IMPOSSIBLE_VALUE, "max_length_mm", False, v[FREE], "the free length"),
            Order(Code.IMPOSSIBLE_VALUE, "body_length_mm", True, v[FREE], "the free length"),
            Order(Code.IMPOSSIBLE_VALUE, "initial_tension_n", True, v[FORCE], "the allowed force"),
            Order(Code.IMPOSSIBLE_VALUE, FREE, False, v["coils"] * coil(v)[0], "the length of the coils alone"),
            room_order(v, v["coils"], first(v[TRAVEL], v["max_length_mm"])),
        ]

    def spans(self, v: Values) -> list[Span]:
        stress = axial.stress_mpa(force_n=v["initial_tension_n"], **coil_size(v))
        body = first(v["coils"], coils_from_rate(v)) * v["wire_mm"]
        return [
            *super().spans(v),
            *load_spans(v),
            Span("", _stress_at_travel(v), _STRETCHED_STRESS_MPA, ""),
            Span("initial_tension_n", stress, _INITIAL_STRESS_MPA, "its initial stress would be {} MPa"),
            Span("", body / v[FREE], _FILLED, ""),
        ]

    def hints(self, v: Values) -> list[RuleOfThumb]:
        """Each loop is about as long as the coil is wide inside."""
        wire, mean = coil(v)
        body = formulas.body_length_mm(wire_mm=wire, coils=first(v["coils"], coils_from_rate(v)))
        return [
            RuleOfThumb(FREE, body + 2 * (mean - wire)),
            usual_rating(v, 0.33),
            RuleOfThumb("body_length_mm", np.where(np.isnan(v["coils"]), body, np.nan)),
        ]

    def fill(self, rows: Rows, v: Values) -> None:
        rows.fill(TRAVEL, rows["max_length_mm"] - rows[FREE])
        rows.fill(FREE, rows["max_length_mm"] - rows[TRAVEL])
        _from_two_points(rows)
        rows.fill("initial_tension_n", rows[FORCE] - rows[RATE] * rows[TRAVEL])
        complete_rate(rows, rows["initial_tension_n"])
        size = coil_size(rows)
        _estimate_coils(rows)
        body = formulas.body_length_mm(wire_mm=size["wire_mm"], coils=rows["coils"])
        rows.fill("body_length_mm", body)
        usual_loops = rows.has("ends") & (rows["ends"] != "extended")
        rows.fill(FREE, np.where(usual_loops, body + 2 * rows["inner_dia_mm"], np.nan), ASSUMED)
        volume = formulas.wire_volume_mm3(**size, coils=rows["coils"], free_length_mm=rows[FREE])
        rows.fill("mass_g", volume * rows["density_g_cm3"] / 1000)
        rated = rows.has(FORCE)
        per_newton = axial.stress_mpa(force_n=1, **size) * axial.wahl_factor(**size)
        share = translate(rows["grade"], partial(_limit, 0), float)
        rates.report_above_standard(rows, FORCE, share, per_newton, "the handbook's static limit for the body")
        limits = [translate(rows["grade"], partial(_limit, at), float) * rows["tensile_mpa"] for at in range(3)]
        radii = formulas.taken_radii_mm(size["wire_mm"], size["mean_dia_mm"], None, None)
        rows.fill(FORCE, formulas.allowed_force_n(limits, **size, **radii), ASSUMED)
        for where, origin in ((rated, DERIVED), (~rated, ASSUMED)):
            rows.fill(TRAVEL, np.where(where, (rows[FORCE] - rows["initial_tension_n"]) / rows[RATE], np.nan), origin)
            rows.fill("max_length_mm", np.where(where, rows[FREE] + rows[TRAVEL], np.nan), origin)


AUDIT = FormulaAudit(ExtensionPhysics())
