"""What a torsion spring's figures must satisfy, and how its gaps are filled."""

from math import pi

import numpy as np

from selector.core.fields import Sizes
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity
from selector.core.units import show
from selector.kinds.helical.audit import (
    STRONGEST_MPA,
    HelicalPhysics,
    coil,
    coil_orders,
    diameter_relations,
    fill_diameters,
    usual_strength_mpa,
)
from selector.kinds.helical.part import COIL_COUNTS
from selector.kinds.torsion import audit_series, formulas
from selector.sheets.apply.rows import ASSUMED, Rows
from selector.sheets.cells import Array
from selector.validation import groups, rates
from selector.validation.formula_audit import FormulaAudit
from selector.validation.physics import Order, Relation, RuleOfThumb, Span, Values, first

_RATE, _TORQUE, _ANGLE = "rate_nmm_per_deg", "max_torque_nmm", "max_angle_deg"
_RATED_STRESS_MPA = Sizes(5, 300, 2_500, 8_000)
_LEGS = Sizes(0, 1, 12, np.inf)  # in mean diameters


class TorsionPhysics(HelicalPhysics):
    def constants(self, rows: Rows, v: Values) -> dict[str, Array]:
        """Whether the rates follow the US convention, and how the body's length follows from the coils."""
        pitch, extra = _body_rule(v["body_length_mm"] / coil(v)[0], v["coils"])
        found = {"us": _follows_us_convention(rows, v), "body_pitch": pitch, "body_extra": extra}
        return {name: np.full(v.size, value) for name, value in found.items()}

    def describe_fit(self, v: Values) -> dict[str, str]:
        return {"convention": "us" if v["us"][0] else "en"}

    def read_part_numbers(self, rows: Rows, v: Values) -> None:
        v["twin"] = audit_series.twins(rows)

    def compare(self, rows: Rows, v: Values, series: Array, confirmed: dict[str, Array]) -> None:
        audit_series.report_series(rows, v, series, confirmed)
        audit_series.report_twins(rows, v, v["twin"])

    def relations(self, v: Values) -> list[Relation]:
        wire, mean = coil(v)
        rate = _rate(v, wire, mean, v["coils"])
        mass = formulas.mass_g(
            wire_mm=wire,
            mean_dia_mm=mean,
            coils=v["coils"],
            leg_length_mm=v["leg_length_mm"],
            density_g_cm3=v["density_g_cm3"],
        )
        body = (v["coils"] * v["body_pitch"] + v["body_extra"]) * wire
        return [
            *diameter_relations(v),
            Relation(_RATE, rate, "the geometry", 0.005, 0.02, "modulus_mpa"),
            Relation(_TORQUE, rate * v[_ANGLE], "the geometry and the angle", 0.005, 0.02, "modulus_mpa"),
            Relation(_TORQUE, v[_RATE] * v[_ANGLE], "rate × angle", 0.005, 0.02),
            Relation("mass_g", mass, "the geometry", 0.02, 0.1, "density_g_cm3"),
            Relation("body_length_mm", body, "the coils and the wire", 0.04, 0.1),
        ]

    def orders(self, v: Values) -> list[Order]:
        breaking = formulas.torque_nmm(stress_mpa=1.5 * first(v["tensile_mpa"], STRONGEST_MPA), wire_mm=coil(v)[0])
        return [
            *coil_orders(v),
            Order(Code.IMPOSSIBLE_VALUE, _TORQUE, True, breaking, "what the wire can carry"),
            Order(Code.DYNAMIC_ABOVE_STATIC, "dynamic_torque_nmm", True, v[_TORQUE], "the static rating"),
        ]

    def spans(self, v: Values) -> list[Span]:
        wire, mean = coil(v)
        per_coil = formulas.rate_nmm_per_deg(wire_mm=wire, mean_dia_mm=mean, coils=1, modulus_mpa=v["modulus_mpa"])
        stress = formulas.stress_mpa(torque_nmm=v[_TORQUE], wire_mm=wire)
        return [
            *super().spans(v),
            Span(_TORQUE, stress, _RATED_STRESS_MPA, "it would be rated at a stress of {} MPa"),
            Span(_RATE, per_coil / v[_RATE], COIL_COUNTS, "its rate would need {} coils"),
            Span(_ANGLE, per_coil * v[_ANGLE] / v[_TORQUE], COIL_COUNTS, "its rate would need {} coils"),
            Span("leg_length_mm", v["leg_length_mm"] / mean, _LEGS, ""),
        ]

    def hints(self, v: Values) -> list[RuleOfThumb]:
        stress = formulas.STATIC_LIMIT * usual_strength_mpa(v["wire_mm"])
        return [RuleOfThumb(_TORQUE, formulas.torque_nmm(stress_mpa=stress, wire_mm=v["wire_mm"]), leeway=0.35)]

    def guesses(self, v: Values) -> list[dict[str, float]]:
        return [{"us": False, "body_pitch": 1, "body_extra": 1.25}, {"us": True, "body_pitch": 1, "body_extra": 1}]

    def fill(self, rows: Rows, v: Values) -> None:
        _settle_legs(rows, v)
        wire = rows["wire_mm"]
        from_geometry = np.where(rows.has("modulus_mpa"), _rate(v, wire, rows["mean_dia_mm"], rows["coils"]), np.nan)
        rates.settle_rate(
            rows, _RATE, rows[_TORQUE] / rows[_ANGLE], rates.rounding_of(rows, _TORQUE, _ANGLE), from_geometry
        )
        rows.values["convention"] = np.full(len(rows), "us" if v["us"][0] else "en", dtype=object)
        _recover(rows, v, self.series(rows))
        if not v["us"][0]:  # with rigid legs, the rate gives the product D·n, and so the one of them that is missing
            product = np.where(rows.has("modulus_mpa"), _rate(v, wire, np.ones(1), np.ones(1)) / rows[_RATE], np.nan)
            rows.fill("coils", product / rows["mean_dia_mm"], ASSUMED)
            rows.fill(
                "mean_dia_mm", np.where(product / rows["coils"] > 2 * wire, product / rows["coils"], np.nan), ASSUMED
            )
            fill_diameters(rows, ASSUMED)
        size = {"wire_mm": wire, "mean_dia_mm": rows["mean_dia_mm"], "coils": rows["coils"]}
        rows.fill(
            "mass_g", formulas.mass_g(**size, leg_length_mm=rows["leg_length_mm"], density_g_cm3=rows["density_g_cm3"])
        )
        rows.fill("body_length_mm", formulas.body_length_mm(wire_mm=wire, coils=rows["coils"]))
        _report_binding(rows, v)
        standard = f"EN 13906-3's static limit of {formulas.STATIC_LIMIT}·Rm"
        rates.rate_by_standard(
            rows, _TORQUE, formulas.STATIC_LIMIT, formulas.stress_mpa(torque_nmm=1, wire_mm=wire), standard
        )
        rows.fill(_ANGLE, rows[_TORQUE] / rows[_RATE], ASSUMED)


def _rate(v: Values, wire: Array, mean: Array, coils: Array) -> Array:
    spring = {"wire_mm": wire, "mean_dia_mm": mean, "coils": coils, "modulus_mpa": v["modulus_mpa"]}
    if v.size and v["us"][0]:
        return np.asarray(formulas.us_rate_nmm_per_deg(**spring, leg_length_mm=np.nan_to_num(v["leg_length_mm"])))
    return np.asarray(formulas.rate_nmm_per_deg(**spring))


def _body_rule(wires: Array, coils: Array) -> tuple[float, float]:
    """The pitch and the ends' share, in wires, of bodies that are `wires` long. Some makers space the coils."""
    known = np.isfinite(wires + coils)
    if not known.any():
        return 1.0, 1.0
    wires, coils = wires[known], coils[known]
    extra, pitch = float(np.median(wires - coils)), float(np.median(wires / coils))
    close, spaced = (np.quantile(np.abs(fit / wires - 1), 0.7) for fit in (coils + extra, coils * pitch))
    if len(set(coils[:200].tolist())) > 2 and close > 0.04 and spaced < close / 3 and 1 < pitch < 2.5:
        return pitch, 0.0
    return 1.0, extra if 0 <= extra <= 2.5 else 1.25


def _follows_us_convention(rows: Rows, v: Values) -> bool:
    """The convention that fits the stated rates better. Without any, a sheet in inches is taken as US."""
    if rows.has("convention").any():
        return bool(rows["convention"][0] == "us")
    wire, mean = coil(v)
    stated, misfits = first(v[_TORQUE] / v[_ANGLE], v[_RATE]), []
    for is_us in (False, True):
        logs = np.log(stated / _rate(v.replace(us=np.full(v.size, is_us)), wire, mean, v["coils"]))
        logs = logs[np.isfinite(logs)]
        if not len(logs):
            return any(layout["wire_mm"].system == "us" for layout in rows.layouts if "wire_mm" in layout)
        middle = np.median(logs)
        misfits.append(np.median(np.abs(logs - middle)) + 0.03 * abs(middle))
    return bool(misfits[1] < 0.7 * misfits[0])


def _turn_gap(angle: Array, coils: Array) -> Array:
    """In degrees: how far a leg angle is from 360° × the fraction of the coil count."""
    return np.asarray(formulas.angle_gap_deg(angle, 360 * coils))


def _settle_legs(rows: Rows, v: Values) -> None:
    """Bring leg angles to our convention, check them against the coil count, and let them confirm a missing count."""
    angle, lettered = rows["leg_angle_deg"], rows.mark("lettered")
    from_length = [np.round((rows["body_length_mm"] / rows["wire_mm"] - extra) * 20) / 20 for extra in (1, 1.5)]
    readings = {False: angle % 360, True: np.where(lettered, angle, (180 - angle) % 360)}
    is_us = bool(v["us"][0])
    counts = rows["coils"] if rows.has("coils").any() else from_length[0]
    known = np.isfinite(angle + counts)
    shares = {
        us: np.mean(_turn_gap(reading, counts)[known] < 20) if known.any() else 0 for us, reading in readings.items()
    }
    if max(shares.values()) >= 0.8 and shares[True] != shares[False]:
        is_us = bool(shares[True] > shares[False])
    if "leg_angle_deg" in rows.values:
        rows.values["leg_angle_deg"] = readings[is_us]
    if is_us and (np.isfinite(angle) & ~lettered).any():
        message = "Leg angles are read the US way, where 180° is position A (legs in line, pointing apart)."
        rows.findings.append(Finding(Code.LEG_CONVENTION, "info", message))
    gap = _turn_gap(readings[is_us], counts)
    if rows.has("coils").any():
        expected = np.asarray(formulas.leg_angle_deg(counts))

        def mismatch(row: int) -> str:
            return f"{counts[row]:g} coils put the legs at {expected[row]:g}°, not at {readings[is_us][row]:g}°."

        severity: Severity = "error" if shares[is_us] >= 0.8 else "warning"
        rows.flag(
            (gap >= 20) & ~rows.mark("held"),
            Code.LEG_POSITION_MISMATCH,
            severity,
            "leg_angle_deg",
            mismatch,
            expected=expected,
            cause="a misprint",
        )
    elif shares[is_us] >= 0.8:
        rows.fill("coils", np.where((gap < 20) & (counts > 0), counts, np.nan))
    rows.fill("leg_angle_deg", np.round(formulas.leg_angle_deg(rows["coils"].round(9)), 6))


def _recover(rows: Rows, v: Values, family: Array) -> None:
    """A rating or leg length that a family has lost follows from the rows that are whole."""
    if (
        rows.has(_TORQUE).all()
        and rows.has(_ANGLE).all()
        and (rows.has("leg_length_mm").all() or "leg_length_mm" not in rows.raw)
    ):
        return
    sound = ~rows.mark("held")
    torque = np.where(sound, first(rows[_TORQUE], rows[_RATE] * rows[_ANGLE]), np.nan)
    rounding = rates.rounding_of(rows, _RATE, _ANGLE) + 1e-5
    shared = groups.mean(family, torque, rounding**-2)
    agrees = groups.count(family, np.abs(torque / shared - 1) > 0.005 + rounding) == 0
    rows.fill(_TORQUE, np.where(agrees, shared, torque))
    rows.fill(_ANGLE, rows[_TORQUE] / rows[_RATE])
    if "leg_length_mm" in rows.raw:
        section = pi * rows["wire_mm"] ** 2 / 4
        legs = (1000 * rows["mass_g"] / (v["density_g_cm3"] * section) - pi * rows["mean_dia_mm"] * rows["coils"]) / 2
        rows.fill("leg_length_mm", np.round(groups.median(family, np.where(sound, legs, np.nan)) * 2) / 2)


def _report_binding(rows: Rows, v: Values) -> None:
    wire, mean = coil(v)
    bore = np.asarray(
        formulas.wound_bore_mm(wire_mm=wire, mean_dia_mm=mean, coils=rows["coils"], angle_deg=rows[_ANGLE])
    )

    def message(row: int) -> str:
        mandrel, closed = (rows.show("mandrel_mm", row, column[row]) for column in (rows["mandrel_mm"], bore))
        return f"The listed mandrel, {mandrel}, binds: the bore closes to {closed} at {show(rows[_ANGLE][row], '°')}."

    binds = (rows["mandrel_mm"] > bore * 1.001) & ~rows.mark("held")
    rows.flag(
        binds,
        Code.MANDREL_BINDS,
        "warning",
        "mandrel_mm",
        message,
        expected=bore,
        cause="a mandrel sized for the unloaded bore",
        caution=False,
    )


AUDIT = FormulaAudit(TorsionPhysics())
