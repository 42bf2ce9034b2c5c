"""The limits of a coiled tube and of its calculators, from ARP4146's text."""

import pytest
from pytest import approx

from selector.kinds.tube import formulas
from tests.support.examples import INCH, PSI, check

LINE = {"od": "3/8in", "pressure": "4000psi", "deflection": 12}


def verdict(result, name):
    return next((one.verdict for one in result.picks[0].checks if one.name == name), "pass")


def test_the_standard_s_constants():
    assert approx((125e3 * PSI, 105e3 * PSI, 15e6 * PSI)) == (
        formulas.ULTIMATE_MPA,
        formulas.YIELD_MPA,
        formulas.MODULUS_MPA,
    )
    assert "100,000 cycles at full deflection and 200,000 pressure impulses to 1.5 times" in formulas.SCOPE


@pytest.mark.parametrize(
    ("percent", "outcome", "says"),
    [
        (2, "pass", "gains little"),
        (2.01, "pass", "can improve"),
        (3, "pass", "can improve"),
        (3.01, "fail", "too flat"),
    ],
)
def test_ovality(bundled, percent, outcome, says):
    found = check(bundled.calc("ovality", od=10, min_od=9.9, max_od=9.9 + percent / 10).picks[0], "ovality")
    assert found.verdict == outcome and says in found.message


def test_the_damage_of_table_a1_with_a_scatter_factor_of_four(bundled):
    lives = {1: 1e11, 2: 1e10, 10: 1e8, 50: 1e7, 100: 1e6}
    (pick,) = bundled.calc("damage", sn=[f"{level}%:{life:g}" for level, life in lives.items()]).picks
    assert pick.damage == approx(4 * (181e6 / 1e11 + 17.5e6 / 1e10 + 1.25e6 / 1e8 + 2e5 / 1e7 + 5e4 / 1e6))
    assert bundled.calc("stroke", style="C", stroke=100).picks[0].compression_mm == approx(55.56)


def test_the_arbor_by_equations_2_and_3():
    r = ((10**2 + 8**2) / 2) ** 0.5
    expected = 1.02 * r / (r / (80 - r) + 1.85 * 125 / 15_000) - 10
    assert formulas.arbor_mm(od_mm=10, inner_dia_mm=8, coil_od_mm=80) == approx(expected)


@pytest.mark.parametrize(("step", "outcome"), [(0.999, "warn"), (1.001, "fail")])
def test_a_wall_fails_where_an_impulse_would_yield_it(bundled, step, outcome):
    pressure = step * 105_000 / 1.5 * 2 * 0.012 / (0.375 - 0.012)
    tube = f"CT-Do0.375-t0.012-Dm2.63-n1.5-B9-p{pressure:.1f}-S20000-6deg-in"
    hoop = check(
        bundled.check("tube", part=tube, od="3/8in", pressure=pressure * PSI, deflection=6).picks[0], "hoop-stress"
    )
    assert (hoop.verdict, hoop.utilisation) == (outcome, approx(step))


@pytest.mark.parametrize(
    ("name", "option", "at", "side"),
    [
        ("max-arm", "max_arm", "b_mm", -1),
        ("max-force", "max_force", "force_n", -1),
        ("cycles", "cycles", "life_cycles", 1),
    ],
)
def test_both_sides_of_a_tube_s_limit(bundled, name, option, at, side):
    edge = bundled.check("tube", part="A8-1.5-12deg", **LINE).picks[0].values[at]
    both = [
        bundled.check("tube", part="A8-1.5-12deg", **LINE, **{option: edge * (1 + side * step)})
        for step in (-0.001, 0.001)
    ]
    assert [verdict(result, name) for result in both] == ["pass", "fail"]


def test_a_named_tube_must_be_of_the_line_s_size_pressure_and_deflection(bundled):
    def failing(**other):
        (pick,) = bundled.check("tube", part="A8-1.5-12deg", **LINE | other).picks
        return [one.name for one in pick.checks if one.verdict == "fail"]

    assert bundled.show("A8-1.5-12deg").picks[0].b_mm == approx(7.42 * INCH)
    assert [failing(pressure=4000 * PSI * share) for share in (1.0019, 1.0021)] == [[], ["pressure"]]
    assert (failing(od="1/2in"), failing(deflection=12.2)) == (["tube-size"], ["stress", "arm-b"])


def test_whole_coils_need_a_clamp(bundled):
    verdicts = [verdict(bundled.tube(**LINE, coils=coils), "clamping") for coils in (1, 1.12, 1.13, 1.5, 1.88)]
    assert verdicts == ["warn", "warn", "pass", "pass", "warn"]


def test_a_hot_tube_says_why_its_deflection_is_larger(bundled):
    result = bundled.tube(**LINE | {"deflection": 9}, coils=1.5, temperature=100, yield_ratio=0.75)
    assert result.picks[0].b_mm == approx(7.42 * INCH) and check(result.picks[0], "temperature").verdict == "pass"
    assert any(note.startswith("Hot, 9° asks as much of the alloy as 12° does cold") for note in result.notes)
