import math
import random
import re
import shlex

import pytest
from pytest import approx

from selector import RequestError
from tests.support.examples import INCH, LBF, PSI

# Force, free length, and the resilience and wire volume of the optimum in Hassan and Abdel-Moaty's tables 1 and 2.
HASSAN = [
    *[(623, 120, 1.485, 17_174), (623, 180, 1.559, 24_879), (623, 275, 1.642, 36_425), (623, 395, 1.724, 50_059)],
    *[(623, 585, 1.905, 68_228), (2080, 202, 1.086, 127_910), (2080, 315, 1.2, 184_180), (2080, 475, 1.242, 270_310)],
    *[(2080, 690, 1.284, 382_190), (2080, 1015, 1.291, 563_250)],
]


@pytest.mark.parametrize(("force", "length", "resilience", "volume"), HASSAN)
def test_beats_hassan_within_his_limits(bundled, force, length, resilience, volume):
    limits = {"objective": "resilience", "max_stress": 1050, "shear_modulus": 83_000, "guided": True}
    pick = bundled.design("compression", force=force, free_length=length, **limits).picks[0]
    d, mean, n = pick.wire_mm, pick.mean_dia_mm, pick.coils
    own = 16 * force**2 * mean**2 * n / (math.pi**2 * 83_000 * d**6 * (n + 2))
    wahl = (4 * mean / d - 1) / (4 * mean / d - 4) + 0.615 * d / mean
    assert pick.resilience_mpa == approx(own) and own >= 1.15 * resilience
    assert wahl * 8 * force * mean / (math.pi * d**3) <= 1050
    assert (n + 1.7) * d + 1.12 * 8 * mean**3 * n * force / (83_000 * d**4) <= length + 1e-6
    assert math.pi**2 * d**2 * mean * (n + 2) / 4 <= volume


def test_reaches_the_handbooks_extension_spring(bundled):
    loads = {
        "force": "105lbf",
        "length": "6.25in",
        "preload_force": "50lbf",
        "preload_length": "5.625in",
        "tolerance": "10%",
    }
    space = {"free_length": "5.125in", "max_outer_dia": "0.655in", "min_loop": "0.725in", "material": "music wire"}
    pick = bundled.design("extension", **loads, **space).picks[0]
    assert (pick.wire_mm / INCH, pick.mean_dia_mm / INCH, pick.coils) == approx((0.120, 0.525, 29), abs=0.0006)
    assert (pick.force_n / LBF, pick.initial_tension_n / LBF) == approx((94.5, 14.4), abs=0.1)
    assert pick.corrected_stress_mpa / PSI < 105_000


def test_no_lighter_compression_spring_passes_the_re_check(bundled):
    """Among those that can be made: three coils or more, an index of 4 to 12, and 15 % of travel to spare."""
    duty = {"force": 200, "preload_force": 80, "travel": 20, "material": "1.4310", "max_outer_dia": 30}
    best, tried = bundled.design("compression", **duty).picks[0], 0
    for wire in (1.6, 1.7, 1.8, 1.9, 2.0, 2.1, 2.25, 2.4, 2.5):
        for coils in (quarters / 4 for quarters in range(12, 120)):
            mean = (70_000 * wire**4 / (8 * coils * 6)) ** (1 / 3)
            is_lighter = 7.9e-3 * math.pi**2 * wire**2 * mean * (coils + 2) / 4 < 0.995 * best.mass_g
            if 4 * wire <= mean <= 12 * wire and is_lighter:
                gap = max(coils * (0.0015 * mean**2 / wire + 0.1 * wire), 0.15 * 200 / 6)
                free_length = (coils + 2) * wire + gap + 200 / 6 + 1e-6
                spring = {"wire": wire, "mean_dia": mean, "coils": coils, "free_length": free_length}
                assert bundled.check("compression", **spring, **duty, reserve="0.5%").picks[0].verdict != "pass"
                tried += 1
    assert tried > 50


def test_torsion_beside_the_best_stock_part(bundled):
    result = bundled.design("torsion", torque=9502.5, angle=178, tolerance="20%", hand="right", mandrel=20)
    pick = result.picks[0]
    assert pick.wire_mm == 4.75  # ∛(32 × 9502.5 / (π × 0.7 × 1450)) = 4.57
    assert pick.wire_mm**4 * 185_000 / (3667 * pick.mean_dia_mm * pick.coils) * 178 == approx(9502.5, rel=0.001)
    assert (result.best_stock.part_number, pick.leg_length_mm) == ("M 45 R 60", 120)
    assert result.mass_saved_g == approx(219.81 - pick.mass_g)


def test_an_impossible_duty_names_the_limits_that_conflict(bundled):
    result = bundled.design("compression", force=5000, max_outer_dia=10, mandrel=1, max_length=5000)
    assert not result.ok and "conflict: the stress limit; `max_outer_dia`." in result.notes[-1]
    with pytest.raises(RequestError, match="needs a load"):
        bundled.design("torsion", rate=5)


def test_the_search_widens_to_tight_coils_and_few_of_them(bundled):
    tight = bundled.design("compression", force=520, max_outer_dia=9.8, guided=True, material="A228").picks[0]
    assert 3 <= tight.mean_dia_mm / tight.wire_mm < 4 and tight.concern == "tight-coil"
    # n = 81,500 × 2⁴ / (8 × D³ × 26) is 2.3 to 2.9 for these diameters.
    few = bundled.design("compression", rate=26, travel=2, wire=2, outer_dia=(15, 16), max_solid_length=9.5).picks[0]
    assert 2.25 <= few.coils < 3 and few.concern == "few-coils"
    asked = bundled.design("compression", rate=26, travel=2, wire=2, coils=2.5).picks[0]
    assert "few-coils" not in [check.name for check in asked.checks]


def test_a_duty_beyond_the_thickest_wire_says_how_to_go_on(bundled):
    assert bundled.design("compression", force="20kN", deflection=100).picks[0].wire_mm > 16
    assert "`max_stress`" in bundled.design("compression", force="50kN", deflection=100).notes[-1]
    pick = bundled.design("compression", force="50kN", deflection=100, max_stress=700).picks[0]
    assert pick.wire_mm > 20 and 8 * 50_000 * pick.mean_dia_mm / (math.pi * pick.wire_mm**3) < 700


def test_the_tolerance_is_used_where_no_spring_has_the_very_rate(bundled):
    """1.6 × 11.9 with 6.25 coils has 6.34 N/mm, and passes. The room leaves no quarter turn with 6.25 N/mm."""
    duty = {"force": 100, "length": 20, "preload_force": 50, "travel": 8, "mandrel": 10, "bore": 14}
    assert bundled.check("compression", wire=1.6, mean_dia=11.9, coils=6.25, free_length=36, **duty).ok
    assert bundled.design("compression", **duty).picks[0].rate_n_per_mm == approx(6.25, rel=0.03)


def test_more_coils_go_before_absurd_loops(bundled):
    pick = bundled.design("extension", force=50, length=2000, free_length=800).picks[0]
    assert pick.coils > 100 and pick.loop_length_mm <= 1.1001 * pick.inner_dia_mm


def test_a_long_spring_is_of_the_usual_wire_if_that_will_do(bundled):
    result = bundled.design("compression", force=0.02, deflection=60, max_outer_dia=2.5, guided=True)
    assert result.picks[0].coils > 100 and result.picks[0].material == "EN 10270-1 SH"
    assert not any("will not do" in note for note in result.notes)


@pytest.mark.parametrize(
    "selection",
    [
        "torsion --torque 40Nm --angle 200 --hand left --leg-position B",
        "hinge --lid-mass 50 --cg 350 --handle 700 --hand-force 120 --springs 2",
        "compression --force 50 --length 20 --bore 14 --tolerance 5%",
        "extension --force 80 --preload-force 30 --travel 25 --material hard_drawn",
    ],
)
def test_the_command_that_a_failed_selection_prints_works(run, selection):
    outcome = run(f"{selection} --format json")
    assert outcome.code == 1
    assert run("", *shlex.split(outcome.json["design_command"])[1:]).code == 0


@pytest.mark.slow
def test_what_the_optimiser_finds_passes_the_re_check(bundled):
    """The optimiser's limits and the re-check are written apart, so a spring lost between them is a fault."""
    rng, designed = random.Random(7), 0
    for _ in range(60):
        kind, force = rng.choice(["torsion", "compression", "extension"]), math.exp(rng.uniform(1, 7))
        size, sign = force**0.5, 1 if kind == "extension" else -1
        loads = [
            {"torque": 20 * force, "angle": 120},
            {"torque": 20 * force, "travel": 90},
            {"torque": 20 * force, "preload_torque": 5 * force, "travel": 70},
        ]
        if kind != "torsion":
            first = {"preload_force": force / 2, "preload_length": (8 - sign) * size}
            loads = [
                {"force": force, "travel": size},
                {"force": force, "length": 8 * size},
                {"force": force, "length": 8 * size, **first},
                {"force": force, **first},
            ]
            loads += [
                {"rate": (size / 2, size), "travel": size},
                {"force": force, "preload_force": 0.4 * force, "travel": size},
            ]
        extras = {
            "mandrel": size / 2,
            "bore": 3 * size,
            "cycles": 1e6,
            "material": "302",
            "max_length": 12 * size,
            "tolerance": "5%",
        }
        duty = rng.choice(loads) | {name: value for name, value in extras.items() if rng.random() < 0.3}
        result = bundled.design(kind, **duty)
        assert result.ok or any("conflict" in note for note in result.notes), (kind, duty, result.notes)
        designed += result.ok
    assert designed > 45


def test_a_stock_part_with_more_wire_than_is_allowed_is_no_rival(bundled):
    duty = {"force": 200, "preload_force": 80, "travel": 20}
    mass_g = bundled.design("compression", **duty).best_stock.mass_g
    rivals = [
        bundled.design("compression", **duty, max_volume=mass_g / 7.85e-3 * share).best_stock for share in (1.01, 0.99)
    ]
    assert [bool(rival) for rival in rivals] == [True, False]


def test_a_second_conflict_is_named_where_easing_the_first_would_not_do(bundled):
    def why(**duty):
        return bundled.design("compression", **duty).notes[-1]

    # 5,000 N needs some 4.5 mm of wire even at the least index, and so more than 10 mm across.
    both = why(force=5000, deflection=50, max_outer_dia=10, max_length=60)
    assert "Even without `max_length`, these limits conflict: the stress limit; `max_outer_dia`." in both
    assert "Even without" not in why(force=5000, deflection=50, max_outer_dia=10)
    assert "One limit stands in the way: the stress limit." in (heavy := why(force=200_000, deflection=100))
    assert "thicker wire" in heavy and "thicker wire" not in why(force=200_000, deflection=100, max_outer_dia=79)
    assert "wire of 2.5 mm, with 8 coils and" in why(force=2000, deflection=10, wire=2.5, coils=8)


def test_with_bending_legs_the_table_has_the_wind_that_is_allowed_at_the_arm(bundled, run):
    (pick,) = bundled.check("torsion", part="M 45 R 60", angle=90, arm=100).picks
    give = 100 * 3667 / (3 * math.pi * pick.modulus_mpa * 4.5**4)  # ° for each N·mm: a cantilever's l / 3EI
    allowed = pick.max_angle_deg * (1 + give * pick.rate_nmm_per_deg)
    assert pick.assembled_max_angle_deg == approx(allowed)
    assert f" {allowed:.1f} " in run("torsion --wire 4.5 --hand right --angle 90 --arm 100 --limit 0").out


@pytest.mark.parametrize(
    ("job", "duty", "option", "figure"),
    [
        ("extension", {"max_outer_dia": 12, "max_length": 150}, "max_outer_dia", r"may be ([\d.]+) mm across"),
        ("compression", {"bore": 25, "max_length": 40}, "max_length", r"free length is ([\d.]+) mm"),
    ],
)
def test_a_limit_that_is_eased_to_the_figure_shown_gives_a_design(bundled, job, duty, option, figure):
    duty = duty | {"force": 300, "preload_force": 100, "travel": 40}
    (shown,) = re.findall(figure, " ".join(bundled.design(job, **duty).notes))
    assert bundled.design(job, **duty | {option: float(shown)}).picks
