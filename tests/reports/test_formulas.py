"""The formulas on the calculation sheet, worked as they are printed, give the figures that stand beside them.

A formula is "value ≤ limit; symbol = its definition". A piece in words is not worked, and so may hold no digit.
"""

import html
import math
import random
import re
from collections import defaultdict

import pytest

import selector
from selector.core.catalog import materials
from tests.released import questions
from tests.support import oracle
from tests.support.examples import INCH, POUND, PSI, records

NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?|[²³⁴]")
POWERS = {"²": "**2", "³": "**3", "⁴": "**4", "^": "**"}
PYTHON = str.maketrans(POWERS | {"·": "*", "−": "-", "√": "sqrt", "₁": "_1", "₂": "_2"})
FUNCTIONS = {"sqrt": math.sqrt, "exp": math.exp, "max": max, "min": min, "abs": abs, "π": math.pi}
KEYS = {"d": "wire_mm", "D": "mean_dia_mm", "n": "coils", "E": "modulus_mpa", "G": "shear_modulus_mpa"}
KEYS |= {"Rm": "tensile_mpa", "Lk": "body_length_mm", "α": "angle_deg", "M": "torque_nmm", "Mn": "max_torque_nmm"}
KEYS |= {"L0": "free_length_mm", "Lc": "solid_length_mm", "s": "travel_mm", "F": "force_n", "Fn": "max_force_n"}
KEYS |= {"F0": "initial_tension_n", "Do": "od_mm", "t": "wall_mm", "Dm": "mean_dia_mm", "A": "a_mm", "B": "b_mm"}
KEYS |= {"C": "c_mm", "l": "leg_length_mm", "Fp": "peak_force_n", "sp": "peak_travel_mm", "Fs": "stop_force_n"}
KEYS |= {"ss": "stop_travel_mm", "Mp": "peak_torque_nmm", "αp": "peak_angle_deg", "Ms": "stop_torque_nmm"}
KEYS |= {"αs": "stop_angle_deg"}


def symbols(pick, asked):
    """What each symbol stands for, from the result's public keys."""
    v = pick.values
    known = {symbol: v.get(key) for symbol, key in KEYS.items()} | {
        "psi": PSI,
        "inch": INCH,
        "cos": lambda degrees: math.cos(math.radians(degrees)),
    }
    if pick.kind == "tube":
        angle = v["deflection_deg"]
        return known | {"θ": angle, "θr": max(angle, 2), "E": 15e6 * PSI, "ρ": 0.16 * POUND / INCH**3}
    rate = v.get("rate_nmm_per_deg") or v["rate_n_per_mm"]
    known |= {"R": rate, "T": asked.get("temperature_c"), "f": asked.get("frequency_hz")}
    known |= {"ρ": materials.find(pick.material).density_g_cm3, "τmax": asked.get("max_stress_mpa")}
    if pick.kind == "torsion":
        known["Mw"] = asked.get("needed_torque_nmm") or asked.get("torque_nmm")
        known["M_1"] = max(v["preload_torque_nmm"] or 0, 0)
        return known | (lid_symbols(asked, rate, v["angle_deg"]) if "lid_mass_g" in asked else {})
    if asked.get("model"):  # the sheet names this force, and gives no formula for it
        known["Fc"] = v["solid_stress_mpa"] * math.pi * v["wire_mm"] ** 3 / (8 * v["mean_dia_mm"])
        if not v["stock"]:  # its key has the model's rate
            known["R"] = known["G"] * known["d"] ** 4 / (8 * known["D"] ** 3 * known["n"])
    known |= {
        "Fw": asked.get("force_n"),
        "F_1w": asked.get("preload_force_n"),
        "Fh": v.get("hook_least_force_n"),
        "An": v["max_force_tolerance_n"],
    }
    if pick.kind == "compression":
        known["AD"] = v["diameter_tolerance_mm"] or oracle.diameter_tolerance(v["wire_mm"], v["mean_dia_mm"])
    start = v["preload_length_mm"] or v["free_length_mm"]
    known["s_1"] = (start - v["free_length_mm"]) * (1 if pick.kind == "extension" else -1)
    known["F_1"] = (v["initial_tension_n"] or 0) if v["preload_force_n"] is None else v["preload_force_n"]
    return known | {
        "r_1": asked.get("hook_radius_mm", v["mean_dia_mm"] / 2),
        "r_2": v.get("bend_radius_mm") or 2 * v["wire_mm"],
    }


def lid_symbols(asked, rate, wind):
    lid = {"m": asked["lid_mass_g"] / 1000, "g": 9.81, "s_1": asked["cg_mm"], "s_2": asked["handle_mm"]}
    lid["φ"] = asked.get("closed_angle_deg", 0)

    def moment(at):
        return lid["m"] * 9.81 * lid["s_1"] * math.cos(math.radians(lid["φ"] + at)) - asked["springs"] * rate * max(
            wind - at, 0
        )

    openings = [asked["opening_deg"] * step / 5000 for step in range(5001)]
    peak = max([*openings, min(wind, asked["opening_deg"])], key=moment)
    return lid | {"z": asked["springs"], "θ": peak}


def is_words(piece):
    return bool(re.search(r"[^\W\d] [^\W\d]", piece))


def python(expression):
    return re.sub(r"\|(.*?)\|", r"abs(\1)", expression.translate(PYTHON))


class Scope(dict):
    def __init__(self, known, definitions):
        super().__init__(FUNCTIONS | {name: value for name, value in known.items() if name not in definitions})
        self.definitions = definitions

    def __missing__(self, name):
        return eval(self.definitions[name], {}, self)


def disagreement(formula, check, known):
    """The largest relative gap between a side of the formula and the figure that is printed for it."""
    comparison, *others = formula.split("; ")
    definitions = dict(python(piece).split(" = ") for piece in others if " = " in piece)
    sides = zip(re.split(" [≤≥≈] | within ", comparison), (check.value, check.limit), strict=False)
    gaps = [0]
    for side, printed in sides:
        if printed is not None and not is_words(side):
            worked = eval(python(side), {}, Scope(known, definitions))
            gaps.append(abs(worked - printed) / max(abs(printed), 1e-3))
    return max(gaps)


def results(catalogs):
    rng = random.Random(1)
    for kind in questions.SPRINGS:
        parts = records(catalogs, f"FROM {kind} WHERE catalog = '{kind}' ORDER BY ALL")
        for _ in range(260):
            part = rng.choice(parts)
            duty = questions.spring_duty(rng, kind, part) | questions.sometimes(
                rng, {"max_stress": 900, "peened": True}
            )
            duty |= questions.sometimes(rng, {"unwinding": True}) if kind == "torsion" else {}
            spring = {"part": part["part_number"]} if rng.random() < 0.5 else questions.measured(rng, kind, part)
            yield "check", [kind], duty | spring
    coil = {"wire": 1.1, "mean_dia": 9, "coils": 8, "material": "A228"}
    for more in ({}, {"force": (10, 25)}, {"force": (5, 19)}, {"force": 18, "temperature": 90}):
        yield "check", ["compression"], coil | {"free_length": 25, "length": (17, 18), "stop_length": 15} | more
        pulled = {"free_length": 23, "initial_tension": 4, "length": (28, 29), "stop_length": 31, "max_length": 40}
        yield "check", ["extension"], coil | pulled | more
    yield "check", ["compression"], coil | {"coils": 20, "free_length": 70, "length": 60, "stop_length": 55}
    yield "check", ["torsion"], coil | {"angle": 90, "unwinding": True, "max_outer_dia": 10.45}
    yield "check", ["torsion"], coil | {"angle": (88, 92), "stop_angle": 100, "torque": 80, "mandrel": 5}
    for _ in range(30):
        yield "hinge", [], questions.hinge_duty(rng) | {"catalog": "torsion"}
        yield "tube", [], questions.tube_duty(rng)
    yield "check", ["torsion"], {"part": "M 45 R 60", "angle": 90, "unwinding": True, "mandrel": 9, "bore": 60}
    yield "torsion", [], {"catalog": "us-torsion", "angle": 30}
    yield "check", ["compression"], {"part": "5x63x180x5.5", "force": 100, "bore": 69.5, "mandrel": 57.5}
    spring = {"wire": 1.1, "mean_dia": 10, "coils": 10, "force": 10, "bore": 11.2, "max_outer_dia": 11.2}
    for ends, free_length in (("machine", 40), ("side", 25), ("side", 40), ("extended", 25)):
        yield "check", ["extension"], spring | {"ends": ends, "free_length": free_length, "initial_tension": 9}


@pytest.fixture(scope="module")
def printed(varied):
    """Each formula that a sheet prints, with the checks that it stands beside."""
    found = defaultdict(list)
    for method, arguments, keywords in results(varied):
        try:
            result = getattr(varied, method)(*arguments, **keywords)
        except selector.RequestError:
            continue
        for pick in filter(None, [result.featured]):
            for (formula, source, _), check in zip(pick._formulas.outcome, pick.checks, strict=True):
                of_the_wire = {name: float(value) for name, value in re.findall(r"(\w) = ([\d.]+)", source)}
                found[str(formula)].append((check, symbols(pick, result.request) | of_the_wire))
    return found


def test_each_formula_gives_its_figures(printed):
    wrong = {formula for formula, uses in printed.items() for use in uses if disagreement(formula, *use) > 1e-4}
    assert len(printed) > 75 and wrong == set()
    assert any("3667" in formula for formula in printed) and any("3888" in formula for formula in printed)


def test_a_formula_compares_the_way_its_check_does(printed):
    signs = {"≤": "max", "≥": "min", "≈": "target"}
    for formula, uses in printed.items():
        if sign := re.search("[≤≥≈]", formula):
            assert {check.bound for check, _ in uses if check.limit is not None} <= {signs[sign[0]]}, formula


def test_no_number_in_a_formula_could_be_changed_unnoticed(printed):
    def is_noticed(changed, uses):
        try:
            return any(disagreement(changed, *use) > 1e-4 for use in uses)
        except (ValueError, ArithmeticError):
            return True

    unnoticed = [
        (formula, number[0])
        for formula, uses in printed.items()
        for number in NUMBER.finditer(formula)
        for other in ["9999" if number[0].isascii() else "^9"]
        if not is_noticed(formula[: number.start()] + other + formula[number.end() :], uses)
    ]
    assert unnoticed == []


def test_the_sheet_prints_each_check_s_formula_and_source(bundled):
    result = bundled.check("torsion", part="M 45 R 60", angle=90, mandrel=20, cycles=1e5)
    on_the_sheet = re.findall(r'class="formula">(.*?)<.*?class="source">(.*?)<', result.to_html())
    expected = [(formula, f"({source})") for formula, source, _ in result.picks[0]._formulas.outcome]
    assert [tuple(map(html.unescape, pair)) for pair in on_the_sheet] == expected and len(expected) > 8
