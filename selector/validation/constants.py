"""Gives each row its material's constants, and fits the catalog's own modulus and density before any row is judged."""

import numpy as np

from selector.core.catalog import materials
from selector.core.catalog.parts import Alloy
from selector.core.finding_codes import Code
from selector.core.findings import Fit
from selector.core.language.words import quoted
from selector.core.messages import say
from selector.sheets.apply.rows import ASSUMED, DERIVED, Rows
from selector.sheets.cells import Array, factorize, translate
from selector.sheets.options import ReadOptions
from selector.validation.columns import Columns
from selector.validation.physics import Physics, adds_up, first

_CONSTANTS = ("modulus_mpa", "shear_modulus_mpa", "density_g_cm3")
_ANY_STEEL = dict(zip(_CONSTANTS, (200_000.0, 76_000.0, 7.87), strict=True))
_KNOWN_RANGE, _UNKNOWN_RANGE = (0.88, 1.12), (0.45, 1.2)  # of the usual figure; bronze is about half as stiff as steel
_LEAST_ROWS = 3


def prepare(rows: Rows, physics: Physics, options: ReadOptions) -> tuple[Columns, list[Fit]]:
    """The printed numbers with the constants that the formulas need, and an account of those constants."""
    v = physics.columns(len(rows), {name: rows[name] for name in rows.half_step})
    if not issubclass(rows.kind.part, Alloy):
        v.modulus_doubt = np.zeros(len(rows))
        physics.add_constants(rows, v)
        return v, []
    codes, names = factorize(rows[Alloy.material])
    found = [materials.find(name) if name else None for name in names]
    rows.values[Alloy.grade.name] = np.array([material and material.grade for material in found], dtype=object)[codes]
    spelt = [m.grade if m and not m.vague else name for m, name in zip(found, names, strict=True)]
    rows.values[Alloy.material.name] = np.array(spelt, dtype=object)[codes]
    for name, usual in _ANY_STEEL.items():
        v[name] = np.array([getattr(material, name) if material else usual for material in found])[codes]
    v.modulus_doubt = np.array([0.06 if material else 0.15 for material in found])[codes]
    v[Alloy.tensile_mpa] = np.full(len(rows), np.nan)
    for material in {material.grade: material for material in found if material}.values():
        mine = np.isin(codes, [at for at, other in enumerate(found) if other is material])
        v[Alloy.tensile_mpa][mine] = translate(physics.thickness_mm(v)[mine], material.tensile_mpa, float)
    if options.modulus:
        v[physics.modulus], v.modulus_doubt = np.full(len(rows), options.modulus), np.zeros(len(rows))
    physics.add_constants(rows, v)
    return v, _fit(rows, v, physics, bool(options.modulus))


def _fit(rows: Rows, v: Columns, physics: Physics, is_given: bool) -> list[Fit]:
    ratios: dict[str, Array] = {}
    relations = physics.relations(v)
    is_sound = adds_up(v, relations)
    for relation in relations:
        if relation.fitted:
            ratio = np.where(is_sound, v[relation.field] / relation.expected, np.nan)
            coarse = rows.half_step_of(relation.field) > 0.01 * v[relation.field]
            ratio = np.where(coarse & ((np.isfinite(ratio) & ~coarse).sum() >= 2 * _LEAST_ROWS), np.nan, ratio)
            name = relation.fitted.name
            ratios[name] = first(ratios[name], ratio) if name in ratios else ratio
    codes, names = factorize(rows[Alloy.material])
    fits, has_wire = [], np.isfinite(physics.thickness_mm(v))
    for code in np.argsort(-np.bincount(codes), kind="stable")[:50]:
        mine = np.flatnonzero(codes == code)
        low, high = _KNOWN_RANGE if rows[Alloy.grade][mine[0]] else _UNKNOWN_RANGE
        for name, ratio in ratios.items():
            usual, sample = float(v[name][mine[0]]), ratio[mine][np.isfinite(ratio[mine])]
            is_modulus = name == physics.modulus.name
            value, basis = usual, "given" if is_modulus and is_given else "assumed"
            if basis == "assumed" and len(sample) >= _LEAST_ROWS and low < np.median(sample) < high:
                value, basis = usual * float(np.median(sample)), "fitted"
                value = _tidy(value, usual) if is_modulus else round(value, 3)
                v[name][mine] = value
                if is_modulus:
                    v.modulus_doubt[mine] = 0
            if is_modulus and has_wire[mine].any():
                fit = {"material": names[code], name: value, "basis": basis, "rows": len(sample)}
                fits.append(fit | physics.describe_fit(v))
    return fits


def _tidy(value: float, usual: float) -> float:
    """Makers compute with round figures."""
    rounder = [figure for figure in (usual, round(value / 500) * 500) if abs(figure / value - 1) < 0.0015]
    return float(f"{rounder[0] if rounder else value:.4g}")


def record(rows: Rows, v: Columns, physics: Physics) -> None:
    """Store the material's constants with each part. Nothing is assumed of a material that is not known."""
    if not issubclass(rows.kind.part, Alloy):
        return
    graded, is_fitted = rows.has(Alloy.grade), v.modulus_doubt == 0
    grades = {grade: materials.by_grade(grade) for grade in materials.grades()}
    for name in _CONSTANTS:
        rows.values[name] = np.where(graded, v[name], np.nan)
    rows.put(physics.modulus, graded & ~is_fitted, v[physics.modulus], ASSUMED)
    rows.put(physics.modulus, is_fitted, v[physics.modulus], DERIVED)
    vague = translate(rows[Alloy.grade], lambda grade: bool((material := grades.get(grade)) and material.vague), bool)
    rows.values[Alloy.tensile_mpa.name] = v[Alloy.tensile_mpa]
    rows.put(Alloy.tensile_mpa, vague & np.isfinite(v[Alloy.tensile_mpa]), v[Alloy.tensile_mpa], ASSUMED)
    hottest = {grade: m.temperature_c[1] for grade, m in grades.items() if m and m.temperature_c}
    rows.values[Alloy.max_temperature_c.name] = translate(rows[Alloy.grade], hottest.get, float)
    codes, names = factorize(np.where(graded | np.isnan(physics.thickness_mm(v)), "", rows[Alloy.material]))
    for code, name in list(enumerate(names))[:20]:
        if name != "":
            what = f"Material {quoted(name)} is not known" if name else say("No material is given (pass {--material})")
            rows.remark(
                codes == code,
                Code.UNKNOWN_MATERIAL,
                "warning",
                Alloy.material,
                say("{}, so strength is not checked.", what),
            )
