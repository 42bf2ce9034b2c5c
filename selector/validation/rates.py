"""What completing a spring's rate and rating has in common for all kinds."""

import numpy as np

from selector.core.catalog.parts import Alloy, Part
from selector.core.figures.fields import Field
from selector.core.figures.units import show
from selector.core.figures.values import Value
from selector.core.finding_codes import Code
from selector.sheets.apply.rows import ASSUMED, DERIVED, Rows
from selector.sheets.cells import Array
from selector.validation.physics import first

_PRECISE, _COARSE = 0.001, 0.01  # print rounding as a share of the value


def settle_rate(rows: Rows, field: Field, quotient: Array, quotient_rounding: Array, formula: Value) -> None:
    """Serve the most precise rate that the row supports: as printed, from its rated load, or from its geometry.

    `catalog_rate` keeps the catalog's own figure for the re-check, wherever the geometry is independent of it.
    """
    printed = rows[field]
    rounding = rows.half_step_of(field) / printed
    use_quotient = np.isfinite(quotient) & (quotient > 0) & ~(rounding <= np.maximum(_PRECISE, quotient_rounding))
    use_quotient &= ~(np.abs(quotient / printed - 1) > rounding + quotient_rounding)
    stated, rounding = np.where(use_quotient, quotient, printed), np.where(use_quotient, quotient_rounding, rounding)
    rows.values["printed_rate"] = printed
    rows.values[Alloy.catalog_rate.name] = np.where(np.isfinite(formula), stated, np.nan)
    rows.values[Alloy.rate_rounding.name] = np.where(np.isfinite(formula), rounding, np.nan)
    rows.put(field, use_quotient, quotient)
    rows.put(field, (rounding > _COARSE) & (np.abs(formula / stated - 1) <= rounding), formula)
    rows.fill(field, np.where(formula > 0, formula, np.nan), DERIVED)


def rounding_of(rows: Rows, *fields: Field) -> Array:
    """The summed print rounding of some fields, as a share."""
    return np.asarray(sum(first(rows.half_step_of(field) / rows[field], np.zeros(len(rows))) for field in fields))


def rate_by_standard(rows: Rows, field: Field, share: Array | float, stress_per_load: Value, standard: str) -> None:
    """Report ratings above the standard's static limit, and give that limit to the parts that have no rating."""
    report_above_standard(rows, field, share, stress_per_load, standard)
    rows.fill(field, share * rows[Alloy.tensile_mpa] / stress_per_load, ASSUMED)


def report_above_standard(
    rows: Rows, field: Field, share: Array | float, stress_per_load: Value, standard: str
) -> None:
    stress, limit = rows[field] * stress_per_load, share * rows[Alloy.tensile_mpa]
    over = (stress > limit * (1.01 + rounding_of(rows, field))) & ~rows.mark("held")
    if over.any():
        ratios = stress[over] / rows[Alloy.tensile_mpa][over]
        worst = np.flatnonzero(over)[np.argmax(ratios)]
        spread = " to ".join(dict.fromkeys(f"{ratio:.2f}" for ratio in (ratios.min(), ratios.max())))
        is_assumed = np.broadcast_to(rows.origin_of(Alloy.tensile_mpa), len(rows))[worst] == ASSUMED
        assumed = " The wire's grade is not stated, so the weakest was assumed." if is_assumed else ""
        message = (
            f"{over.sum():,} of {len(rows):,} parts are rated above {standard}, at {spread} of the tensile strength. "
            f"Worst is {rows[Part.part_number][worst]}: "
            f"{show(stress[worst], 'MPa')} against {show(limit[worst], 'MPa')}.{assumed}"
        )
        rows.remark(over, Code.STRESS_ABOVE_STANDARD, "warning", field, message, cause="a rating that allows some set")
