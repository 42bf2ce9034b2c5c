"""The limits, windows and rankings that all helical springs share."""

import copy
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from selector.core.asking.options import Percent
from selector.core.catalog.materials import Material, by_grade, everyday_name
from selector.core.catalog.parts import of_material, of_wire
from selector.core.figures import values
from selector.core.figures.values import UNKNOWN, Mask, Value, holds, is_known, may_hold, negate, where
from selector.core.limits.rules import (
    FATIGUE,
    NO_FIGURES,
    STRESS,
    THE_CATALOG,
    Doubt,
    Rule,
    Wording,
    advice,
    at_least,
    at_most,
    same,
    with_reserve,
    within,
)
from selector.core.messages import note, say
from selector.core.results import NearMiss, Pick
from selector.kinds.helical.duty import HelicalDuty, grades_named, stress_limit_mpa
from selector.kinds.helical.envelope import temperatures_c
from selector.kinds.helical.part import HelicalPart

RATING = "the part's rating"  # as a limit that stands in the way
WIRE_DATA = "wire makers' data"
_COLDEST_C = -20.0  # the material data do not go below
_ZERO_C_IN_K = 273.15
_RATE_GAP_THAT_WARNS, _RATE_GAP_THAT_FAILS = 0.02, 0.12  # beyond the print rounding


def estimated_diameter(part: HelicalPart) -> Doubt:
    return Doubt(part.is_assumed("mean_dia_mm"), "rests on an estimate of the mean diameter")


def estimated_coil(part: HelicalPart) -> list[Doubt]:
    of_diameter, of_coils = part.is_assumed("mean_dia_mm"), part.is_assumed("coils")
    if of_diameter is False and of_coils is False:
        return []
    return [estimated_diameter(part), Doubt(of_coils, "rests on an estimate of the coils")]


def estimated_rate(part: HelicalPart, duty: HelicalDuty) -> Doubt:
    return Doubt(part.is_assumed(duty.rate_field.name), "rests on an estimate of the rate")


def cyclic_rating(name: str, duty: HelicalDuty, rating: Value, load: Value, unit: str, symbol: str) -> Rule:
    rule = at_least(
        name,
        rating,
        load,
        unit,
        says="allows {value} in cyclic duty, needs {limit}",
        formula=f"the part's cyclic rating ≥ {symbol}",
        source=THE_CATALOG,
        when=rating > 0,
        topic=FATIGUE,
        conflict="its cyclic rating",
    )
    return with_reserve(rule, duty.reserve_share)


def rate_in_range(part: HelicalPart, duty: HelicalDuty, rate: Value) -> Iterator[Rule]:
    if duty.rates:
        yield within(
            "rate",
            rate,
            duty.rates,
            duty.rate_field.unit,
            noun="rate",
            formula="R within your range"
            if rate is getattr(part, duty.rate_field.name)
            else "its rate at the arm within your range",
            doubts=[estimated_rate(part, duty)],
            conflict="{--rate}",
            cause="" if "rate" in duty.request.values else "the rate that the loads need",
        )


def rate_formula(part: HelicalPart, computed: Value, unit: str, *, formula: Wording, source: str) -> Rule:
    """The catalog's rate against the formula's. Validation lets a gap pass where a whole catalog is loose."""
    stated = part.catalog_rate

    def gap() -> Value:
        return values.magnitude(computed / stated - 1) - values.known_or(part.rate_rounding, 0.0)

    is_confirmed = part.settled("rate is confirmed", lambda: is_known(computed, stated))
    return Rule(
        "rate-formula",
        formula,
        source=source,
        is_broken=part.settled("rate is off", lambda: gap() > _RATE_GAP_THAT_WARNS),
        hard=part.settled("rate is far off", lambda: gap() > _RATE_GAP_THAT_FAILS),
        says="the geometry gives {value}, the catalog {limit}",
        value=where(is_known(stated), computed, UNKNOWN),
        limit=where(is_known(computed), stated, UNKNOWN),
        unit=unit,
        is_target=is_confirmed,
        is_lacking=negate(is_confirmed),
        lacking="the catalog gives too little to confirm the rate",
        when=part.is_rated,
        matters=is_confirmed,
        topic="data",
        miss=0.0,
    )


def given_stress_limit(
    part: HelicalPart, duty: HelicalDuty, corrected: Value, formula: str, source: str
) -> Iterator[Rule]:
    """`formula` is that of the corrected stress, with `{}` for the comparison."""
    if duty.max_stress:
        yield with_reserve(stress_asked(part, duty.max_stress, corrected, formula, source), duty.reserve_share)


def stress_asked(part: HelicalPart, max_stress: float, corrected: Value, formula: str = "", source: str = "") -> Rule:
    share = f" ({max_stress:g} % of Rm)" if isinstance(max_stress, Percent) else ""
    return at_most(
        "max-stress",
        corrected,
        stress_limit_mpa(max_stress, part),
        "MPa",
        says="corrected stress is {value}, above the {limit} asked for" + share,
        formula=formula.format("≤ your limit"),
        source=source,
        lacking=lambda: "the wire's strength is not known" if is_known(corrected) else NO_FIGURES,
        topic=STRESS,
        conflict="{--max-stress}",
    )


def standard_stress_limit(
    name: str,
    part: HelicalPart,
    duty: HelicalDuty,
    stress: Value,
    share: Value,
    *,
    noun: str,
    formula: str,
    source: str,
    is_advisory: Mask,
    matters: Mask = True,
    doubts: list[Doubt] | None = None,
    conflict: str = "the stress limit",
    advice: str = "",
) -> Rule:
    """A stress against a standard's share of the tensile strength. `formula` has `{}` for the comparison.

    It only warns where a catalog rates the part, because the maker's rating outranks the standard. Where the grade is
    vague, it warns beyond the weakest likely one and fails beyond the strongest.
    """

    def says() -> str:
        grade = ", for the weakest likely grade" if part.is_assumed("tensile_mpa") else ""
        return f"{noun} is {{value}}, above {{limit}} ({share:g}·Rm{grade}){advice}"

    may_bear_it: Mask = part.is_rated
    if not part.is_rated:
        (strongest,) = of_wire(part.grade, part.wire_mm, _strongest_tensile, 1)
        may_bear_it = stress <= share * strongest * (1 - duty.reserve_share)
    rule = at_most(
        name,
        stress,
        share * part.tensile_mpa,
        "MPa",
        says=says,
        formula=lambda: formula.format(f"≤ {share:g}·Rm"),
        source=source,
        hard=negate(is_advisory | may_bear_it),
        required_in_design=negate(is_advisory),
        matters=matters,
        topic=STRESS,
        doubts=doubts or (),
        lacking=lambda: "the wire's strength is not known" if is_known(stress) else NO_FIGURES,
        conflict=conflict,
    )
    return with_reserve(rule, duty.reserve_share)


def _strongest_tensile(material: Material, wire_mm: float) -> list[float]:
    return [values.or_unknown(material.strongest_grade().tensile_mpa(wire_mm))]


def room_needed(
    name: str, part: HelicalPart, size: Value, *, formula: str, source: str, remark: str = "", figure: Value = 0.0
) -> Rule:
    """A size for which the duty sets no limit. `remark` has a slot for `figure`."""
    return advice(
        name,
        where(is_known(figure), size, UNKNOWN),
        "mm",
        formula=formula,
        source=source,
        remark=lambda: remark and say(remark, figure),
        doubts=estimated_coil(part),
    )


def material_rules(part: HelicalPart, wanted: str) -> Iterator[Rule]:
    grades, equivalents = grades_named(wanted)
    is_same = holds(part.grade, grades.__contains__)
    is_same = is_same | holds(part.material, lambda name: (name or "").lower() == wanted.lower())
    is_equivalent = negate(is_same) & holds(part.grade, equivalents.__contains__)
    exactly = same("material", part.material, wanted, is_same=is_same)
    exactly.when = negate(is_equivalent)
    yield exactly
    yield Rule(
        "material",
        "as listed",
        source=WIRE_DATA,
        is_broken=True,
        says=lambda: say("{} is a near equivalent of {}, not the same grade", str(part.material), wanted),
        hard=False,
        when=is_equivalent,
        topic="equivalent",
    )


def wire(part: HelicalPart, duty: HelicalDuty) -> Iterator[Rule]:
    """The material, and what heat does to it."""
    if duty.material and part.is_rated:
        yield from material_rules(part, duty.material)
    if may_hold(is_guessed := part.is_assumed("material")):
        yield Rule(
            "material",
            "as listed",
            is_lacking=True,
            lacking=lambda: say(
                f"{'the catalog leaves it open' if part.is_rated else 'not given'}; the stresses are checked for {{}}",
                everyday_name(str(part.material)),
            ),
            when=is_guessed,
        )
    if duty.temperature is not None:
        yield _heat(part, *temperatures_c(duty.temperature))


def _heat(part: HelicalPart, coldest: float, hottest: float) -> Rule:
    usual = of_material(part.grade, lambda material: material.temperature_c[0] if material.temperature_c else None)
    highest = of_material(part.grade, lambda material: material.temperature_c[1] if material.temperature_c else None)
    is_between = (usual < hottest) & (hottest <= highest)

    def assumed() -> str:
        material = by_grade(str(part.grade))
        return f"the limit is assumed from {material.hot_as}" if material and material.hot_as else ""

    def says() -> str:
        if is_between:
            return "{value} is above the usual limit of {limit}; some makers allow it, so ask"
        return "; ".join(filter(None, ("works at {value}, the wire allows {limit}", assumed())))

    return at_most(
        "temperature",
        hottest,
        where(is_between, usual, highest),
        "°C",
        says=says,
        remark=assumed,
        formula="T ≤ the wire's limit",
        source=WIRE_DATA,
        hard=negate(is_between),
        doubts=[Doubt(coldest < _COLDEST_C, f"the material data do not cover cold below −{-_COLDEST_C:g} °C")],
        lacking="the material's temperature limit is not known",
        miss=(hottest + _ZERO_C_IN_K) / (highest + _ZERO_C_IN_K) - 1,
        topic="heat",
        conflict="{--temperature}",
    )


def at_corner(symbols: str, rules: Iterable[Rule]) -> Iterable[Rule]:
    """Rules that are judged elsewhere than at the nominal load. `symbols` tell the calculation sheet where."""
    if not symbols:
        return rules
    placed = list(rules)
    for rule in placed:
        rule.formula = partial(_with_symbols, copy.copy(rule), symbols)
    return placed


def _with_symbols(rule: Rule, symbols: str) -> str:
    return f"{rule.text(rule.formula)}; {symbols}"


def by_family(part: HelicalPart, figure: Callable[[str], float]) -> Value:
    """A figure that depends on the wire's family of alloys. It is unknown where the grade is."""
    return of_material(part.grade, lambda material: figure(material.family))


def closing_notes(duty: HelicalDuty, picks: Sequence[Pick], near_misses: Sequence[NearMiss]) -> Iterator[str]:
    if not (picks and duty.peened and duty.is_cyclic):
        return
    if picks[0].catalog:
        yield note("peening", "The parts are taken to be shot-peened. Confirm that with their maker.")
    else:
        yield note("peening", "Order shot-peened: the life is worked out for that.")


def symbols(part: HelicalPart, duty: HelicalDuty) -> dict[str, Value | None]:
    hottest = None if duty.temperature is None else temperatures_c(duty.temperature)[1]
    coil = {"d": part.wire_mm, "D": part.mean_dia_mm, "n": part.coils}
    wire = {"E": part.modulus_mpa, "Rm": part.tensile_mpa, "ρ": part.density_g_cm3}
    return {**coil, **wire, "T": hottest, "τmax": duty.max_stress and stress_limit_mpa(duty.max_stress, part)}
