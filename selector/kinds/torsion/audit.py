"""What a torsion spring's figures must satisfy, and how its gaps are filled."""

from math import pi

import numpy as np

from selector.core.figures.fields import Field, Sizes
from selector.core.figures.units import show
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity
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
from selector.kinds.torsion.audit_columns import TorsionColumns
from selector.kinds.torsion.part import TorsionPart as Spring
from selector.sheets.apply.rows import ASSUMED, Rows
from selector.sheets.cells import Array
from selector.validation import groups, rates
from selector.validation.formula_audit import FormulaAudit
from selector.validation.physics import Order, Relation, RuleOfThumb, Span, first

_RATED_STRESS_MPA = Sizes(5, 300, 2_500, 8_000)
_LEGS = Sizes(0, 1, 12, np.inf)  # in mean diameters


class TorsionPhysics(HelicalPhysics[TorsionColumns]):
    columns = TorsionColumns
    follow_from_coils = (Spring.mass_g, Spring.body_length_mm)

    def add_constants(self, rows: Rows, v: TorsionColumns) -> None:
        """Whether the rates follow the US convention, and how the body's length follows from the coils."""
        pitch, extra = _body_rule(v.body_length_mm / coil(v)[0], v.coils)
        v.is_us = np.full(len(v), _follows_us_convention(rows, v))
        v.body_pitch_wires = np.full(len(v), pitch)
        v.body_extra_wires = np.full(len(v), extra)

    def describe_fit(self, v: TorsionColumns) -> dict[str, str]:
        return {"convention": "us" if v.is_us[0] else "en"}

    def read_part_numbers(self, rows: Rows, v: TorsionColumns) -> None:
        v.twin_row = audit_series.twins(rows)

    def compare(self, rows: Rows, v: TorsionColumns, series: Array, confirmed: dict[str, Array]) -> None:
        audit_series.report_series(rows, v, series, confirmed)
        audit_series.report_twins(rows, v)

    def relations(self, v: TorsionColumns) -> list[Relation]:
        wire, mean = coil(v)
        rate = _rate(v, wire, mean, v.coils)
        mass = formulas.mass_g(
            wire_mm=wire,
            mean_dia_mm=mean,
            coils=v.coils,
            leg_length_mm=v.leg_length_mm,
            density_g_cm3=v.density_g_cm3,
        )
        torque_nmm = rate * v.max_angle_deg
        body = (v.coils * v.body_pitch_wires + v.body_extra_wires) * wire
        return [
            *diameter_relations(v),
            Relation(Spring.rate_nmm_per_deg, rate, "the geometry", 0.005, 0.02, Spring.modulus_mpa),
            Relation(Spring.max_torque_nmm, torque_nmm, "the geometry and the angle", 0.005, 0.02, Spring.modulus_mpa),
            Relation(Spring.max_torque_nmm, v.rate_nmm_per_deg * v.max_angle_deg, "rate × angle", 0.005, 0.02),
            Relation(Spring.mass_g, mass, "the geometry", 0.02, 0.1, Spring.density_g_cm3),
            Relation(Spring.body_length_mm, body, "the coils and the wire", 0.04, 0.1),
        ]

    def orders(self, v: TorsionColumns) -> list[Order]:
        breaking_nmm = formulas.torque_nmm(stress_mpa=1.5 * first(v.tensile_mpa, STRONGEST_MPA), wire_mm=coil(v)[0])
        return [
            *coil_orders(v),
            Order.at_most(Spring.max_torque_nmm, breaking_nmm, "what the wire can carry"),
            Order.at_most(
                Spring.dynamic_torque_nmm, v.max_torque_nmm, "the static rating", code=Code.DYNAMIC_ABOVE_STATIC
            ),
        ]

    def spans(self, v: TorsionColumns) -> list[Span]:
        wire, mean = coil(v)
        per_coil = formulas.rate_nmm_per_deg(wire_mm=wire, mean_dia_mm=mean, coils=1, modulus_mpa=v.modulus_mpa)
        stress = formulas.stress_mpa(torque_nmm=v.max_torque_nmm, wire_mm=wire)
        coils_by_rating = per_coil * v.max_angle_deg / v.max_torque_nmm
        return [
            *super().spans(v),
            Span(Spring.max_torque_nmm, stress, _RATED_STRESS_MPA, "it would be rated at a stress of {} MPa"),
            Span(Spring.rate_nmm_per_deg, per_coil / v.rate_nmm_per_deg, COIL_COUNTS, "its rate would need {} coils"),
            Span(Spring.max_angle_deg, coils_by_rating, COIL_COUNTS, "its rate would need {} coils"),
            Span(Spring.leg_length_mm, v.leg_length_mm / mean, _LEGS),
        ]

    def hints(self, v: TorsionColumns) -> list[RuleOfThumb]:
        stress = formulas.STATIC_LIMIT * usual_strength_mpa(v.wire_mm)
        return [
            RuleOfThumb(Spring.max_torque_nmm, formulas.torque_nmm(stress_mpa=stress, wire_mm=v.wire_mm), leeway=0.35)
        ]

    def guesses(self, v: TorsionColumns) -> list[dict[Field, float]]:
        return [
            {TorsionColumns.is_us: False, TorsionColumns.body_pitch_wires: 1, TorsionColumns.body_extra_wires: 1.25},
            {TorsionColumns.is_us: True, TorsionColumns.body_pitch_wires: 1, TorsionColumns.body_extra_wires: 1},
        ]

    def fill(self, rows: Rows, v: TorsionColumns) -> None:
        part = TorsionColumns.of(rows)
        _settle_legs(rows, v)
        _settle_rate(rows, v)
        part.convention = np.full(len(rows), "us" if v.is_us[0] else "en", dtype=object)
        _recover(rows, v, self.series(rows))
        if not v.is_us[0]:
            _estimate_from_rate(rows, v)
        wire = part.wire_mm
        size = {"wire_mm": wire, "mean_dia_mm": part.mean_dia_mm, "coils": part.coils}
        rows.fill(
            Spring.mass_g, formulas.mass_g(**size, leg_length_mm=part.leg_length_mm, density_g_cm3=part.density_g_cm3)
        )
        rows.fill(Spring.body_length_mm, formulas.body_length_mm(wire_mm=wire, coils=part.coils))
        _report_binding(rows, v)
        standard = f"EN 13906-3's static limit of {formulas.STATIC_LIMIT}·Rm"
        stress_per_nmm = formulas.stress_mpa(torque_nmm=1, wire_mm=wire)
        rates.rate_by_standard(rows, Spring.max_torque_nmm, formulas.STATIC_LIMIT, stress_per_nmm, standard)
        rows.fill(Spring.max_angle_deg, part.max_torque_nmm / part.rate_nmm_per_deg, ASSUMED)


def _rate(v: TorsionColumns, wire: Array, mean: Array, coils: Array) -> Array:
    spring = {"wire_mm": wire, "mean_dia_mm": mean, "coils": coils, "modulus_mpa": v.modulus_mpa}
    if len(v) and v.is_us[0]:
        return np.asarray(formulas.us_rate_nmm_per_deg(**spring, leg_length_mm=np.nan_to_num(v.leg_length_mm)))
    return np.asarray(formulas.rate_nmm_per_deg(**spring))


def _settle_rate(rows: Rows, v: TorsionColumns) -> None:
    part = TorsionColumns.of(rows)
    from_geometry = np.where(rows.has(Spring.modulus_mpa), _rate(v, part.wire_mm, part.mean_dia_mm, part.coils), np.nan)
    rounding = rates.rounding_of(rows, Spring.max_torque_nmm, Spring.max_angle_deg)
    rates.settle_rate(rows, Spring.rate_nmm_per_deg, part.max_torque_nmm / part.max_angle_deg, rounding, from_geometry)


def _estimate_from_rate(rows: Rows, v: TorsionColumns) -> None:
    """With rigid legs, the rate gives the product D·n, and so the one of them that is missing."""
    part = TorsionColumns.of(rows)
    product_mm = _rate(v, part.wire_mm, np.ones(1), np.ones(1)) / part.rate_nmm_per_deg
    product_mm = np.where(rows.has(Spring.modulus_mpa), product_mm, np.nan)
    rows.fill(Spring.coils, product_mm / part.mean_dia_mm, ASSUMED)
    mean_dia_mm = product_mm / part.coils
    rows.fill(Spring.mean_dia_mm, np.where(mean_dia_mm > 2 * part.wire_mm, mean_dia_mm, np.nan), ASSUMED)
    fill_diameters(rows, ASSUMED)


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


def _follows_us_convention(rows: Rows, v: TorsionColumns) -> bool:
    """The convention that fits the stated rates better. Without any, a sheet in inches is taken as US."""
    part = TorsionColumns.of(rows)
    if rows.has(Spring.convention).any():
        return bool(part.convention[0] == "us")
    wire, mean = coil(v)
    stated, misfits = first(v.max_torque_nmm / v.max_angle_deg, v.rate_nmm_per_deg), []
    for is_us in (False, True):
        trial = v.replace(**{TorsionColumns.is_us.name: np.full(len(v), is_us)})
        logs = np.log(stated / _rate(trial, wire, mean, v.coils))
        logs = logs[np.isfinite(logs)]
        if not len(logs):
            wires = [layout.get(Spring.wire_mm.name) for layout in rows.layouts]
            return any(column.system == "us" for column in wires if column)
        middle = np.median(logs)
        misfits.append(np.median(np.abs(logs - middle)) + 0.03 * abs(middle))
    return bool(misfits[1] < 0.7 * misfits[0])


def _turn_gap(angle: Array, coils: Array) -> Array:
    """In degrees: how far a leg angle is from 360° × the fraction of the coil count."""
    return np.asarray(formulas.angle_gap_deg(angle, 360 * coils))


def _settle_legs(rows: Rows, v: TorsionColumns) -> None:
    """Bring leg angles to our convention, check them against the coil count, and let them confirm a missing count."""
    part = TorsionColumns.of(rows)
    angle, lettered = part.leg_angle_deg, rows.mark("lettered")
    from_length = [np.round((part.body_length_mm / part.wire_mm - extra) * 20) / 20 for extra in (1, 1.5)]
    readings = {False: angle % 360, True: np.where(lettered, angle, (180 - angle) % 360)}
    is_us = bool(v.is_us[0])
    counts = part.coils if rows.has(Spring.coils).any() else from_length[0]
    known = np.isfinite(angle + counts)
    shares = {
        us: np.mean(_turn_gap(reading, counts)[known] < 20) if known.any() else 0 for us, reading in readings.items()
    }
    if max(shares.values()) >= 0.8 and shares[True] != shares[False]:
        is_us = bool(shares[True] > shares[False])
    if Spring.leg_angle_deg.name in rows.values:
        part.leg_angle_deg = readings[is_us]
    if is_us and (np.isfinite(angle) & ~lettered).any():
        message = "Leg angles are read the US way, where 180° is position A (legs in line, pointing apart)."
        rows.findings.append(Finding(Code.LEG_CONVENTION, "info", message))
    gap = _turn_gap(readings[is_us], counts)
    if rows.has(Spring.coils).any():
        expected = np.asarray(formulas.leg_angle_deg(counts))

        def mismatch(row: int) -> str:
            return f"{counts[row]:g} coils put the legs at {expected[row]:g}°, not at {readings[is_us][row]:g}°."

        severity: Severity = "error" if shares[is_us] >= 0.8 else "warning"
        rows.flag(
            (gap >= 20) & ~rows.mark("held"),
            Code.LEG_POSITION_MISMATCH,
            severity,
            Spring.leg_angle_deg,
            mismatch,
            expected=expected,
            cause="a misprint",
        )
    elif shares[is_us] >= 0.8:
        rows.fill(Spring.coils, np.where((gap < 20) & (counts > 0), counts, np.nan))
    rows.fill(Spring.leg_angle_deg, np.round(formulas.leg_angle_deg(part.coils.round(9)), 6))


def _recover(rows: Rows, v: TorsionColumns, family: Array) -> None:
    """A rating or leg length that a family has lost follows from the rows that are whole."""
    part = TorsionColumns.of(rows)
    if (
        rows.has(Spring.max_torque_nmm).all()
        and rows.has(Spring.max_angle_deg).all()
        and (rows.has(Spring.leg_length_mm).all() or not rows.prints(Spring.leg_length_mm))
    ):
        return
    sound = ~rows.mark("held")
    torque = np.where(sound, first(part.max_torque_nmm, part.rate_nmm_per_deg * part.max_angle_deg), np.nan)
    rounding = rates.rounding_of(rows, Spring.rate_nmm_per_deg, Spring.max_angle_deg) + 1e-5
    shared = groups.mean(family, torque, rounding**-2)
    agrees = groups.count(family, np.abs(torque / shared - 1) > 0.005 + rounding) == 0
    rows.fill(Spring.max_torque_nmm, np.where(agrees, shared, torque))
    rows.fill(Spring.max_angle_deg, part.max_torque_nmm / part.rate_nmm_per_deg)
    if rows.prints(Spring.leg_length_mm):
        section = pi * part.wire_mm**2 / 4
        legs = (1000 * part.mass_g / (v.density_g_cm3 * section) - pi * part.mean_dia_mm * part.coils) / 2
        rows.fill(Spring.leg_length_mm, np.round(groups.median(family, np.where(sound, legs, np.nan)) * 2) / 2)


def _report_binding(rows: Rows, v: TorsionColumns) -> None:
    part = TorsionColumns.of(rows)
    wire, mean = coil(v)
    bore = np.asarray(
        formulas.wound_bore_mm(wire_mm=wire, mean_dia_mm=mean, coils=part.coils, angle_deg=part.max_angle_deg)
    )

    def message(row: int) -> str:
        mandrel, closed = (rows.show(Spring.mandrel_mm, row, column[row]) for column in (part.mandrel_mm, bore))
        angle = show(part.max_angle_deg[row], "°")
        return f"The listed mandrel, {mandrel}, binds: the bore closes to {closed} at {angle}."

    binds = (part.mandrel_mm > bore * 1.001) & ~rows.mark("held")
    rows.flag(
        binds,
        Code.MANDREL_BINDS,
        "warning",
        Spring.mandrel_mm,
        message,
        expected=bore,
        cause="a mandrel sized for the unloaded bore",
        caution=False,
    )


AUDIT = FormulaAudit(TorsionPhysics())
