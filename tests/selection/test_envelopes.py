"""A duty is an envelope: strength is judged at its worst corner, and the load once, over all of them.

The expected figures are worked out here, from the springs' dimensions.
"""

import math
import pickle
import random

import pytest
from fastapi.testclient import TestClient
from pytest import approx

import selector
from selector.web import create_app
from tests.support import oracle, ordinary
from tests.support.examples import check
from tests.support.stored import released_database

COIL = {"wire": 2, "mean_dia": 16, "coils": 8, "free_length": 58, "material": "SH"}
RATE = 81_500 * 2**4 / (8 * 16**3 * 8)
PER_NEWTON = 8 * 16 / (math.pi * 2**3)
TENSILE = 2230 - 820 * math.log10(2)
HOOKED = {"wire": 2.5, "outer_dia": 27, "coils": 18, "initial_tension": 20, "material": "music wire"}
LID = {"lid_mass": 30, "cg": 350, "handle": 700, "hand_force": 120, "springs": 2}
ORDER = ("pass", "warn", "fail")

SOME_AND_MANY = pytest.mark.parametrize("rounds", [1, pytest.param(3, marks=pytest.mark.slow)])


def checked(catalogs, kind="compression", **asked):
    return catalogs.check(kind, **asked).picks[0]


def test_strength_is_judged_at_the_worst_corner(bundled):
    pick = checked(bundled, **COIL, length=(38, 42))
    assert (pick.force_n, pick.peak_force_n) == approx((18 * RATE, 20 * RATE))
    assert check(pick, "stress").value == approx(20 * RATE * PER_NEWTON)
    assert (pick.utilisation, pick.governing) == (approx(20 * RATE * PER_NEWTON / (0.5 * TENSILE), rel=1e-3), "stress")
    assert pick.static_safety == approx(1 / pick.utilisation) and check(pick, "stress").utilisation == pick.utilisation


def test_a_range_of_loads_is_borne_at_its_top(bundled):
    assert check(checked(bundled, **COIL, force=(100, 150)), "stress").value == approx(150 * PER_NEWTON)


def test_the_force_range_has_the_tolerance_the_assembly_and_the_heat(bundled):
    pick = checked(bundled, **COIL, length=(38, 42), temperature=(-10, 70))
    band = oracle.force_tolerance(2, 16, 8, 18 * RATE)
    assert pick.force_range_n == approx([(16 * RATE - band) * (1 - 50 * 0.00025), (20 * RATE + band) * 1.0075])


@pytest.mark.parametrize(("spare", "verdict"), [(0.1, "pass"), (-0.1, "warn")])
def test_a_stated_range_must_hold_the_delivered_force(bundled, spare, verdict):
    band = oracle.force_tolerance(2, 16, 8, 18 * RATE)
    for force in ((17 * RATE - band - spare, 130), (60, 19 * RATE + band + spare)):
        assert check(checked(bundled, **COIL, length=(39, 41), force=force), "force-band").verdict == verdict


@pytest.mark.parametrize(("length", "verdict"), [((38, 42), "pass"), ((37, 43), "warn")])
def test_with_no_tolerance_a_quarter_of_the_load_is_allowed(bundled, length, verdict):
    off = (length[1] - length[0]) / 2 * RATE + oracle.force_tolerance(2, 16, 8, 18 * RATE) + 18 * RATE - 88
    band = check(checked(bundled, **COIL, length=length, force=88), "force-band")
    assert (band.value, band.limit, band.verdict) == (approx(off), approx(22), verdict)


def test_the_plain_words_promise_a_tolerance_only_if_the_verdict_holds_it(bundled):
    unstated, stated = (bundled.compression(force=200, length=92, tolerance=share).understood for share in (None, 10))
    assert "about 200 N" in unstated and "200 N ± 10 %" not in unstated and "200 N ± 10 %" in stated


def test_a_printed_tolerance_of_zero_is_none(catalogs):
    head = "Part,Material,Wire (mm),Mean diameter (mm),Active coils,Free length (mm),Max force (N),Fntol (N)\n"
    catalogs.import_sheet(f"{head}A,SH,2,16,8,58,150,0\nB,SH,2,16,8,58,150,11\n".encode(), "own", kind="compression")
    for _ in range(2):  # row by row, and then as columns
        picks = catalogs.compression(force=90, length=40, tolerance=5, catalog="own").picks
        bands = [oracle.force_tolerance(2, 16, 8, 18 * RATE), 11 - 0.015 * (150 - 18 * RATE)]
        assert [pick.force_tolerance_n for pick in picks] == approx(bands) and {p.verdict for p in picks} == {"warn"}


def test_with_no_load_asked_for_there_is_none_to_miss(bundled):
    pick = bundled.torsion(rate="43..64", angle=178, hand="right").recommended
    band = check(pick, "torque-band")
    assert (pick.verdict, band.verdict, band.informative) == ("pass", "pass", True) and "47°" in band.message


def test_corners_that_are_too_far_off_warn_though_the_tolerance_is_not_known(catalogs):
    catalogs.import_sheet(b"Part,Free length (mm),Rate (N/mm),Max force (N)\nA,50,2,80\n", "own", kind="compression")
    bands = [check(checked(catalogs, part="A", force=(36, 44), length=(30 - u, 30 + u)), "force-band") for u in (1, 3)]
    assert [band.verdict for band in bands] == ["unknown", "warn"] and "34 N to 46 N" in bands[1].message


@pytest.mark.parametrize(("preload", "verdict"), [(30, "pass"), (20, "warn")])
def test_a_preload_that_takes_the_rates_error_warns(bundled, preload, verdict):
    travel = (100 - preload) / RATE * 1.08  # so it starts from 24.4 N, or from 13.6 N
    assert checked(bundled, **COIL, force=100, preload_force=preload, travel=travel).verdict == verdict


def test_a_request_for_quotation_leaves_the_maker_what_the_assembly_does_not_take(bundled):
    result = bundled.check("compression", **COIL, force=(70, 110), length=(39, 41))
    assert f"{70 + RATE:.2f} to {110 - RATE:.0f} N at a length of 40 mm" in result.to_html(rfq=True)


def test_a_range_in_words_is_a_range(bundled):
    sheet = b"item;description\n1;torsion spring min 1 Nm at 80-100 deg, 200 C\n"
    asked = bundled.batch(sheet).requirements[0].result.request
    assert (asked["angle_deg"], asked["torque_nmm"], asked["temperature_c"]) == ([80, 100], [1000, None], 200)


def test_a_lid_does_at_the_wind_that_was_solved_or_advised(bundled):
    for duty in ordinary.duties("hinge", 25):
        for pick in bundled.hinge(**duty, limit=3).picks:
            again = checked(bundled, "hinge", part=pick.part_number, **duty, angle=pick.angle_deg)
            assert again.verdict != "fail" and check(again, "hand-force").verdict == "pass", duty
    advised = [
        check(checked(bundled, "hinge", part="m45r60", **LID, angle=wind), "hand-force") for wind in (216, 216.1)
    ]
    assert [one.verdict for one in advised] == ["warn", "pass"] and "105 % of the standard's" in advised[0].message


def test_a_stop_ends_the_travel(bundled):
    spring = {"wire": 15, "outer_dia": 135, "total_coils": 8, "free_length": 390, "force": 6000, "material": "SH"}
    free, stopped, late = (checked(bundled, **spring, stop_length=stop) for stop in (None, 250, 125))
    assert (free.verdict, free.concern) == ("warn", "solid") and "do not press" in check(free, "solid-stress").message
    assert stopped.verdict != "fail" and check(stopped, "solid-stress").informative
    assert check(stopped, "stop-stress").value == approx(140 * stopped.rate_n_per_mm * 8 * 120 / (math.pi * 15**3))
    assert check(late, "stop-stress").verdict == "fail"


def test_a_stress_that_is_never_reached_uses_no_strength(bundled):
    pick = checked(bundled, **COIL | {"free_length": 75}, force=50, guided=True)
    assert pick.concern == "solid" and pick.utilisation == approx(50 * PER_NEWTON / (0.5 * TENSILE), rel=1e-3)


@pytest.mark.parametrize(("stop", "is_ok"), [(226, True), (228, False)])
def test_a_torsion_spring_must_bear_its_stop(bundled, stop, is_ok):
    assert bundled.check("torsion", part="M 45 R 60", angle=150, stop_angle=stop).ok == is_ok


def test_a_stop_before_the_working_point_is_refused(bundled):
    with pytest.raises(selector.RequestError, match="would end the travel early"):
        bundled.compression(force=100, length=40, stop_length=45)


@pytest.mark.parametrize(("share", "is_ok"), [(0.99, True), (1.01, False)])
def test_a_safety_factor_is_static_and_in_fatigue(bundled, share, is_ok):
    static = 0.5 * TENSILE / (100 * PER_NEWTON)
    assert bundled.check("compression", **COIL, force=100, safety=share * static, guided=True).ok == is_ok
    in_fatigue = (506 - 175 * math.log10(2)) / (50 * PER_NEWTON * 8.5 / 7.25)
    assert bundled.check("compression", **COIL, force=50, cycles=1e7, safety=share * in_fatigue).ok == is_ok


@pytest.mark.parametrize("force", [60, 85, 100, 115])
def test_a_spring_lasts_its_life_and_no_longer(bundled, force):
    life = checked(bundled, **COIL, force=force).life_cycles
    assert life > 1e4 and checked(bundled, **COIL, force=force, cycles=life).verdict == "pass"
    assert life == 1e7 or checked(bundled, **COIL, force=force, cycles=1.3 * life).verdict != "pass"


def test_a_lid_that_falls_warns_unless_it_is_held_open(bundled):
    falling, held = (checked(bundled, "hinge", part="M 63 L 21", **LID, opening=60, held_open=flag) for flag in (0, 1))
    assert falling.falling_force_n == approx(30 * 9.81 * 350 * 0.5 / 700) and falling.verdict == "warn"
    assert "73.58 N" in check(falling, "stays-open").message and held.verdict == "pass"


def test_a_lid_is_wound_to_stay_open_where_it_can_be(bundled):
    pick = checked(bundled, "hinge", part="M 63 L 60", **LID, opening=80)
    weight = 30 * 9.81 * 350 * math.cos(math.radians(80))
    assert pick.angle_deg == approx(80 + weight / (2 * pick.rate_nmm_per_deg), rel=0.01) and not pick.falling_force_n


@pytest.mark.parametrize("convention", ["en", "us"])
def test_a_leg_that_is_loaded_at_an_arm_bends(bundled, convention):
    spring = {"wire": 3, "mean_dia": 24, "coils": 6, "leg_length": 150, "material": "1.4310", "convention": convention}
    pick = checked(bundled, "torsion", **spring, force=10, arm=150, held_arm=0)
    of_coils = (3888 if convention == "us" else 3667) * 24 * 6 / (3**4 * pick.modulus_mpa)
    of_leg = math.degrees(150 / (3 * pick.modulus_mpa * math.pi * 3**4 / 64))
    assert pick.angle_deg == approx(1500 * (of_coils + of_leg), rel=0.007)


@pytest.mark.parametrize(("held_arm", "legs"), [(None, 1), (150, 2)])
def test_a_design_gives_its_rate_at_the_arm(bundled, held_arm, legs):
    pick = bundled.design(
        "torsion", force=20, arm=150, preload_torque="1.5Nm", travel=30, held_arm=held_arm
    ).recommended
    turning = (math.pi * pick.mean_dia_mm * pick.coils + legs * 150 / 3) / (pick.modulus_mpa * math.pi / 64)
    assert pick.wire_mm**4 / math.degrees(turning) == approx(50, rel=0.01)


def test_an_extension_springs_allowed_load_respects_its_hooks(bundled):
    index = 24.5 / 2.5
    bending = (4 * index**2 - index - 1) / (4 * index * (index - 1)) * 16 * 24.5 / (math.pi * 2.5**3)
    torsion, tensile = 15 / 12 * 8 * 24.5 / (math.pi * 2.5**3), 2211 / 2.5**0.145
    allowed = min(0.75 * tensile / (bending + 4 / (math.pi * 2.5**2)), 0.4 * tensile / torsion)
    assert checked(bundled, "extension", **HOOKED).max_force_n == approx(allowed, rel=1e-3) == approx(155, abs=0.3)


def test_the_greatest_length_of_a_request_for_quotation_respects_the_hooks(bundled):
    duty = {"force": 150, "length": 220, "preload_force": 60, "preload_length": 140, "max_outer_dia": 25}
    result = bundled.design("extension", **duty, cycles=50_000)
    pick = result.picks[0]
    assert pick.free_length_mm + pick.max_travel_mm == approx(237.8, abs=0.1)
    assert "237.8" in result.to_html(rfq=True, pick=0)


@pytest.mark.parametrize(
    ("name", "grade"),
    [
        ("X12CrNi 17-7", "1.4310"),
        ("patented spring steel wire EN 10270-1 grade SM", "EN 10270-1 SM"),
        ("17-7 PH", "17-7 PH"),
    ],
)
def test_a_wires_name(bundled, name, grade):
    pick = checked(bundled, wire=2, mean_dia=16, coils=6, free_length=50, force=180, material=name)
    assert grade in pick.material and (check(pick, "stress").verdict == "fail") == (grade != "17-7 PH")


def test_thin_316_is_as_weak_as_its_makers_say(bundled):
    pick = bundled.design("compression", force=5, deflection=10, material="316").picks[0]
    assert pick.tensile_mpa <= 1689 and pick.stress_mpa <= 0.5 * 1689


def test_a_stored_316_has_todays_strength(tmp_path):
    with selector.open(released_database(tmp_path, 4)) as catalogs:
        for _ in range(2):  # row by row, and then as columns
            assert [pick.tensile_mpa for pick in catalogs.compression(catalog="wires").picks] == [1689, 1689, 2211]


def test_no_chrome_silicon_wire_takes_400_degrees(bundled):
    duty = {"force": 420, "preload_force": 300, "travel": 4, "bore": 26, "max_length": 70, "temperature": 400}
    result = bundled.design("compression", **duty)
    assert not result.ok and "works at 400 °C" in result.notes[-1]


def test_two_fatigue_methods_that_disagree_are_both_given(bundled):
    duty = {"wire": 2, "mean_dia": 16, "coils": 8, "free_length": 55, "force": 115, "preload_force": 44, "cycles": 1e7}
    hard_drawn, better = (check(checked(bundled, **duty, material=name), "fatigue") for name in ("hard drawn", "DH"))
    assert (hard_drawn.verdict, better.verdict) == ("warn", "fail")
    assert "1.03" in hard_drawn.message and "0.92" in hard_drawn.message


def test_a_die_spring_keeps_to_its_travel_for_a_long_life(catalogs, request):
    catalogs.import_sheet(request.config.rootpath / "tests/fixtures/sheets/die-long-life.csv", "die")
    verdicts = [check(checked(catalogs, part="B32-064", deflection=mm, cycles=1e6), "fatigue") for mm in (10, 16, 22)]
    assert [one.verdict for one in verdicts] == ["pass", "pass", "fail"] and "16 mm" in verdicts[2].message


def test_ranges_are_the_same_everywhere(bundled, run):
    duty = {"force": [400, 600], "length": [69, 71], "temperature": [0, 60], "stop_length": 60, "guided": True}
    result = bundled.compression(**duty)
    words = "--force 400..600 --length 69..71 --temperature 0..60 --stop-length 60 --guided"
    sheet = b"kind,force min,force max,length,temperature,stop length,guided\ncompression,400,600,69..71,0..60,60,yes\n"
    assert result.matches and result.request["length_mm"] == [69, 71]
    assert run(f"compression {words} --format json").json == result.to_dict()
    assert TestClient(create_app(bundled)).post("/api/v1/compression", json=duty).json() == result.to_dict()
    assert bundled.batch(sheet).requirements[0].result.recommended == result.recommended
    assert pickle.loads(pickle.dumps(result)).to_html() == result.to_html()
    assert all(text in result.to_html(rfq=True) for text in ("400", "600", "69", "71", "60 °C"))


def described(rng, kind):
    wire = rng.choice([0.5, 0.8, 1.25, 2, 3.2, 5])
    spring = {"wire": wire, "mean_dia": wire * rng.uniform(4.5, 14), "coils": rng.randint(4, 25)}
    spring["material"] = rng.choice(["SH", "music wire", "1.4310", "302", "316", "phosphor bronze", "stainless"])
    if kind == "compression":
        spring |= {"free_length": (spring["coils"] + 2) * wire * rng.uniform(1.5, 5), "guided": True}
    return spring | ({"initial_tension": rng.uniform(0.5, 4) * wire**2} if kind == "extension" else {})


@pytest.mark.parametrize("kind", ["torsion", "compression", "extension"])
@SOME_AND_MANY
def test_a_spring_passes_at_its_own_allowed_load(bundled, kind, rounds):
    rng, (option, key) = (
        random.Random(kind),
        ("torque", "max_torque_nmm") if kind == "torsion" else ("force", "max_force_n"),
    )
    for _ in range(40 * rounds):
        spring = described(rng, kind)
        allowed = checked(bundled, kind, **spring).values[key]
        at, beyond = (checked(bundled, kind, **spring, **{option: share * allowed}) for share in (1, 1.01))
        assert at.verdict != "fail" and at.utilisation <= 1 + 1e-9, spring
        assert beyond.verdict != "pass", spring


def widened(rng, duty, pick):
    """The same duty in ever wider envelopes."""
    place, load = ("angle", "torque") if "torque" in duty else ("length", "force")
    step, hot, outwards = rng.uniform(0.005, 0.04), rng.uniform(20, 90), 1 if pick.kind != "compression" else -1
    moved = pick.angle_deg if place == "angle" else pick.travel_mm
    at = pick.angle_deg if place == "angle" else pick.length_mm
    name = place if place in duty else load
    middle, scale = duty[name], moved if name == place else duty[name]
    yield [duty | {name: (middle - size * step * scale, middle + size * step * scale)} for size in (1, 2, 4)]
    yield [duty | {"temperature": (20 - size * 9, 20 + size * hot)} for size in (0.5, 1, 3)]
    stops = (at + outwards * size * 4 * step * moved for size in (1, 2, 4))
    yield [duty | {f"stop_{place}": stop} for stop in stops if stop > 0]


@pytest.mark.parametrize("kind", ["torsion", "compression", "extension"])
@SOME_AND_MANY
def test_widening_an_envelope_never_improves_a_verdict(varied, kind, rounds):
    rng, worsened = random.Random(kind), 0
    for duty in [*ordinary.duties(kind, 4 * rounds), *ordinary.duties(kind, 7 * rounds, is_fixed=True)]:
        for pick in getattr(varied, kind)(**duty, catalog=kind, rank="best", limit=2).picks:
            for series in widened(rng, duty, pick):
                picks = [checked(varied, kind, part=pick.part_number, catalog=kind, **wider) for wider in series]
                is_stop = any(name.startswith("stop") for name in series[0]) if series else False
                picks = picks if is_stop and pick.concern == "solid" else [pick, *picks]  # a stop lifts that caution
                verdicts = [ORDER.index(one.verdict) for one in picks]
                assert verdicts == sorted(verdicts), (series, pick.part_number)
                worsened += len(set(verdicts)) > 1
    assert worsened >= 2 * rounds


# Each pair has one modulus, and its first is the weaker at every size that is tried.
WEAKER_AND_STRONGER = [
    ("EN 10270-1 SL", "EN 10270-1 SM"),
    ("EN 10270-1 SM", "EN 10270-1 SH"),
    ("EN 10270-1 DM", "EN 10270-1 DH"),
    ("A227", "A229"),
    ("A227", "A228"),
    ("A229", "A232"),
    ("A232", "A401"),
    ("FDC", "FDCrV"),
    ("FDCrV", "FDSiCr"),
    ("spring steel", "EN 10270-1 SH"),
]


@pytest.mark.parametrize("kind", ["torsion", "compression", "extension"])
@SOME_AND_MANY
def test_a_stronger_wire_never_fails_where_a_weaker_one_passes(bundled, kind, rounds):
    rng, passes = random.Random(kind), 0
    for weaker, stronger in WEAKER_AND_STRONGER * 10 * rounds:
        wire = rng.choice([2, 3.2, 5])
        spring = described(rng, kind) | {"wire": wire, "mean_dia": wire * rng.uniform(5, 10), "material": weaker}
        spring |= {"free_length": (spring["coils"] + 2) * wire * 2} if kind == "compression" else {}
        spring |= {"bend_radius": 2.5 * wire, "initial_tension": 4.5 * wire**2} if kind == "extension" else {}
        load, key = ("torque", "max_torque_nmm") if kind == "torsion" else ("force", "max_force_n")
        largest = checked(bundled, kind, **spring).values[key] * rng.uniform(0.45, 1)
        duty = {load: largest, f"preload_{load}": largest * rng.uniform(0.3, 0.8), "peened": rng.random() < 0.3}
        duty["cycles"] = rng.choice([None, 1e5, 1e6, 1e7])
        if checked(bundled, kind, **spring, **duty).verdict == "pass":
            assert checked(bundled, kind, **spring | {"material": stronger}, **duty).verdict != "fail", (spring, duty)
            passes += 1
    assert passes >= 9 * rounds
