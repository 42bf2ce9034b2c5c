"""A pass is safe, a warning means something, and the recommended pick is the one to take."""

import csv
import itertools
import random
import re
import statistics

import pytest
from fastapi.testclient import TestClient
from pytest import approx

import selector
from selector.core.catalog import materials
from selector.kinds.helical import fatigue
from selector.web import create_app
from tests.support import oracle, ordinary
from tests.support.examples import HINGE, check, numbers

GK = "gutekunst-compression"
COIL = {"wire": 2, "mean_dia": 16, "coils": 8, "free_length": 58}


@pytest.fixture(scope="module")
def samples(shared, tmp_path_factory, _own_folders):
    with selector.open(tmp_path_factory.mktemp("samples") / "catalogs.duckdb") as catalogs:
        ordinary.import_samples(catalogs, shared)
        yield catalogs


def failing(pick, verdict="fail"):
    return [item.name for item in pick.checks if item.verdict == verdict]


def test_shigley_example_10_7(bundled):
    spring = {"wire": ".035in", "mean_dia": ".213in", "coils": 12.17, "material": "A227", "initial_tension": "1.19lbf"}
    duty = {"hook_radius": ".106in", "bend_radius": ".089in", "force": "5lbf", "preload_force": "1.5lbf", "cycles": 1e7}
    pick = bundled.check("extension", **spring, **duty).picks[0]
    safeties = (pick.fatigue_safety, pick.hook_bending_safety, pick.hook_torsion_safety, pick.hook_fatigue_safety)
    assert pick.verdict == "pass" and safeties == approx((1.24, 1.08, 1.30, 1.08), abs=0.011)


def test_shigley_example_10_8_with_its_preload(bundled):
    spring = {"wire": ".072in", "outer_dia": "19/32in", "coils": 4.25, "leg_length": "1in", "convention": "us"}
    duty = {"material": "A228", "torque": "5lbf*in", "cycles": 1e6}
    pick = bundled.check("torsion", **spring, **duty, preload_torque="1lbf*in").picks[0]
    assert (pick.verdict, pick.fatigue_safety) == ("pass", approx(1.13, abs=0.005))
    assert not bundled.check("torsion", **spring, **duty).ok


@pytest.mark.parametrize("mode", ["shear", "hook bending", "bending"])
def test_the_allowed_stress_never_rises_with_the_cycles_nor_falls_with_peening(mode):
    lives, tried = (2e4, 1e5, 3e5, 1e6, 3e6, 9.9e6, 1e7, 1e9), 0
    for grade, wire, low in itertools.product(materials.grades(), (0.3, 1, 2.5, 6, 12), (0, 200, 500, 800)):
        material = materials.by_grade(grade)
        if material.tensile_mpa(wire):
            plain, peened = (
                [
                    fatigue.basis(material, wire, mode, life, is_peened).endurance.safety(low, low + 300)
                    for life in lives
                ]
                for is_peened in (False, True)
            )
            for safeties in (plain, peened):
                assert all(shorter >= longer - 1e-9 for shorter, longer in itertools.pairwise(safeties)), (
                    grade,
                    wire,
                    low,
                )
            assert low or all(one <= other + 1e-9 for one, other in zip(plain, peened, strict=True)), (grade, wire)
            tried += 1
    assert tried > 300


def test_peening_is_asked_for_where_it_is_needed(bundled):
    duty = COIL | {"material": "SH", "force": 85, "cycles": 1e7}  # 507 MPa, against 453 plain and 543 peened
    plain, peened = (bundled.check("compression", **duty, peened=is_peened) for is_peened in (False, True))
    assert "shot-peened, it would last" in check(plain.picks[0], "fatigue").message and not plain.ok
    assert [result.picks[0].fatigue_safety for result in (plain, peened)] == approx(
        [453.3 / 507.5, 542.9 / 507.5], rel=1e-3
    )
    assert "only if shot-peened" in check(peened.picks[0], "fatigue").message
    assert "<td>Shot-peening</td><td>required</td>" in peened.to_html(rfq=True)


def test_a_cyclic_extension_design_has_hooks_that_last(bundled):
    duty = {"force": 100, "preload_force": 40, "travel": 20, "cycles": 1e7}
    picks = bundled.design("extension", **duty).picks
    assert len(picks) == 3 and all(pick.verdict == "pass" and not oracle.broken_limits(pick, duty) for pick in picks)


@pytest.mark.parametrize(("preload", "safety"), [(None, 0.77), (0, 0.77), (11, 1.016)])
def test_the_initial_tension_is_no_preload_for_the_hooks(bundled, preload, safety):
    spring = {"wire": 1, "mean_dia": 5, "coils": 20, "material": "A228", "initial_tension": 11, "bend_radius": 2.5}
    pick = bundled.check("extension", **spring, force=36, preload_force=preload, cycles=1e7).picks[0]
    assert (pick.hook_bending_safety, pick.verdict == "fail") == (approx(safety, abs=0.005), safety < 1)


def test_beyond_the_makers_stroke_the_wires_line_decides(samples):
    duty = {"force": 298, "length": 32, "cycles": 1e7, "catalog": GK}
    assert "VD-310" not in numbers(samples.compression(**duty, limit=0))
    pick = samples.check("compression", part="VD-310", **duty).picks[0]
    assert failing(pick) == ["fatigue"] and pick.fatigue_safety == approx(395 / 531, rel=0.015)
    within = samples.check("compression", part="D-263D", force=230, travel=6, cycles=1e7, guided=True).picks[0]
    assert "within its maker's" in check(within, "fatigue").message and within.fatigue_safety == approx(230.862 / 230)


def test_a_spring_that_will_not_last_fails_below_a_million_cycles_too(samples):
    picks = samples.compression(force=11.3, length=7.8, cycles=2e5, catalog=GK, limit=0).picks
    assert picks and len(picks) < samples.compression(force=11.3, length=7.8, catalog=GK).matches
    for pick in picks:  # a vague steel may be SH
        grade = "1.4310" if pick.material == "1.4310" else "EN 10270-1 SH"
        tensile = materials.by_grade(grade).tensile_mpa(pick.wire_mm)
        is_rated = "maker" in check(pick, "fatigue").message and pick.travel_mm <= pick.dynamic_travel_mm
        assert is_rated or oracle.body_lasts(grade, pick.wire_mm, tensile, 0, pick.fatigue_high_mpa, 2e5)


def test_a_frequency_makes_the_duty_cyclic(samples):
    by_frequency = samples.compression(force=200, frequency=25, catalog=GK)
    assert by_frequency.matches == samples.compression(force=200, cycles=1e7, catalog=GK).matches
    assert (
        by_frequency.matches < samples.compression(force=200, catalog=GK).matches
        and by_frequency.picks[0].fatigue_safety
    )


def test_a_frequency_is_cyclic_for_a_short_life_too(samples):
    assert failing(samples.check("compression", part="VD-310", force=450, frequency=5, cycles=900).picks[0]) == [
        "fatigue"
    ]


def test_a_preload_lies_within_the_stroke(samples):
    picks = samples.compression(force=50, preload_length=10, catalog=GK, limit=0).picks
    assert picks and all(pick.solid_length_mm < pick.length_mm <= 10 <= pick.free_length_mm for pick in picks)
    assert failing(
        samples.check("torsion", part="M 45 R 60", torque=9000, angle=190, preload_torque=8900).picks[0]
    ) == ["preload-position"]


def test_the_makers_hole_and_rod_count(samples):
    pick = samples.check("compression", part="D-234C", force=150, bore=9.05, mandrel=5.4).picks[0]
    assert [(check(pick, name).verdict, check(pick, name).value) for name in ("bore-clearance", "rod-clearance")] == [
        ("warn", 9.5),
        ("warn", 5),
    ]
    roomy = samples.check("compression", part="D-234C", force=150, bore=9.5, mandrel=5).picks[0]
    assert not [item for item in roomy.checks if "clearance" in item.name]


def test_the_band_warns_only_where_it_cannot_be_set_on_assembly(samples):
    def band(**duty):
        pick = samples.check("compression", part="D-179B-10", **duty).picks[0]
        return check(pick, "force-band").verdict, pick.force_tolerance_n

    assert band(force=20, length=15) == ("warn", approx(8.5, rel=0.02))
    assert [band(force=20)[0], band(force=85, length=12)[0], band(force=85, length=12, tolerance=10)[0]] == [
        "pass",
        "pass",
        "warn",
    ]


def test_the_standards_formula_gives_gutekunsts_force_tolerances(catalogs, shared):
    sheet = shared / "samples/gutekunst-compression.csv"
    catalogs.import_sheet(sheet, "gk", map={"Fntol (N)": "attribute"})
    printed = {
        row["Part number"]: float(row["Fntol (N)"] or "nan")
        for row in csv.DictReader(sheet.read_text().splitlines(), delimiter=";")
    }
    picks = catalogs.compression(catalog="gk", guided=True, limit=0).picks  # each at its rated travel
    ratios = sorted(
        printed[pick.part_number] / pick.force_tolerance_n for pick in picks if printed[pick.part_number] > 0
    )
    assert len(ratios) > 4000 and statistics.median(ratios) == approx(1, abs=0.003)
    assert sum(0.98 < ratio < 1.06 for ratio in ratios) > 0.88 * len(ratios)


def test_each_wire_has_its_own_figures(bundled):
    weak = bundled.check("compression", **COIL, force=165, material="EN 10270-1 SL").picks[0]
    assert (check(weak, "stress").verdict, check(weak, "stress").limit) == ("fail", approx(757, abs=0.5))
    bronze = bundled.check("compression", **COIL, force=20, material="hard drawn phosphor bronze").picks[0]
    assert bronze.rate_n_per_mm == approx(2.63, abs=0.005)


def test_a_vague_grade_warns_beyond_the_weakest_and_fails_beyond_the_strongest(bundled):
    spring = {"wire": 0.6, "outer_dia": 4, "free_length": 25, "coils": 7, "guided": True, "material": "stainless"}
    stresses = (check(bundled.check("compression", **spring, force=force).picks[0], "stress") for force in (20, 25, 60))
    assert [stress.verdict for stress in stresses] == ["pass", "warn", "fail"]  # 802, 1,002 and 2,405 MPa


def test_no_stainless_wire_takes_any_heat(bundled):
    hot = bundled.check("compression", **COIL, force=40, material="stainless", temperature=600).picks[0]
    assert failing(hot) == ["temperature"]


def test_no_wind_is_advised_that_would_make_the_lid_too_hard_to_shut(bundled):
    pick = bundled.hinge(lid_mass=3, cg=200, handle=400, hand_force=5, angle=200, tolerance=10).picks[0]
    assert "too much to pull it shut" in check(pick, "hand-force").message


def test_a_lid_that_is_hard_to_pull_shut_warns(bundled):
    lid = {"lid_mass": 20, "cg": 150, "handle": 300, "hand_force": 40, "opening": 135, "springs": 4}
    pick = bundled.check("hinge", part="M 36 L 32", **lid).picks[0]
    assert (pick.closing_force_n, check(pick, "closing-force").verdict) == (approx(69.4, abs=0.05), "warn")


def test_a_drop_in_gives_the_same_force_at_the_installed_length(samples):
    def substitute(**asked):
        return next(pick for pick in samples.similar("D-263Q-01", **asked).picks if pick.part_number == "D-252A-35")

    load = check(substitute(), "installed-load")
    assert (substitute().drop_in, load.verdict, load.value / load.limit) == (False, "warn", approx(0.81, abs=0.005))
    assert check(substitute(length=52, tolerance=12), "installed-load").value == approx(5.916 * 23)


def test_the_corrected_stress_counts_only_when_the_load_opens_the_coils(bundled):
    closing, opening = (
        bundled.check("torsion", part="M 45 R 60", torque=8500, unwinding=flag).picks[0] for flag in (False, True)
    )
    assert (closing.verdict, failing(opening, "warn")) == ("pass", ["corrected-stress"])
    assert opening.unwound_outer_dia_mm == approx(32 * 15 / (15 - 8500 / 44.26 / 360) + 4.5)


def test_tubes_say_windup_only(run):
    duty = "tube --od 3/8in --pressure 4000psi --deflection 9"
    for command in (f"{duty} --format json", f"{duty} --format html", f"{duty} --rfq", "tube --help"):
        text = " ".join(run(command).out.split())
        assert "windup only" in text and "200,000" in text, command


def test_a_design_says_that_it_must_be_preset(run):
    design = "design compression --force 200 --preload-force 80 --travel 20 --bore 25 --material 302"
    assert "Order preset" in run(design).out and re.search("Presetting +required", run(f"{design} --rfq").out)
    assert "preset" not in run(f"{design} --max-stress 400").out


def printed_dimensions(text):
    """Those of the first design, as a terminal shows them."""
    facts = " ".join(text.partition("Re-check of")[2].partition("Check ")[0].split())
    names = ("wire", "mean diameter", "coils", "free length", "initial tension", "bend radius", "leg length", "ends")
    found = ((name, re.search(rf", {name} ([\w.,]+(?: (?:mm|in|N|lbf))?)(?:,|$)", facts)) for name in names)
    return [
        word
        for name, match in found
        if match
        for word in (f"--{name.replace(' diameter', ' dia').replace(' ', '-')}", match[1])
    ]


@pytest.mark.parametrize("kind", ["torsion", "compression", "extension"])
@pytest.mark.slow
def test_designs_can_be_made_and_pass_check_as_they_are_printed(bundled, run, kind):
    rng, designed = random.Random(kind), 0
    for duty in [*ordinary.duties(kind, 12), *ordinary.duties(kind, 8, is_fixed=True)]:
        duty["material"] = rng.choice(["music wire", "SH", "1.4310", "302"])
        pick = bundled.design(kind, **duty).featured
        if pick is None:
            continue
        assert pick.verdict != "fail" and pick.coils >= 2 and pick.mean_dia_mm >= 2.99 * pick.wire_mm
        if pick.coils < 3 or pick.mean_dia_mm < 3.99 * pick.wire_mm:  # only as a last resort, and never unsaid
            assert {"few-coils", "tight-coil"} & {check.name for check in pick.checks if check.verdict == "warn"}
            assert not bundled.design(kind, **duty, coils="3..", index="4..40").ok
        if pick.verdict == "pass":
            assert oracle.broken_limits(pick, duty) == [] and pick.mean_dia_mm <= 12 * pick.wire_mm, duty
        if pick.verdict == "pass" and kind != "torsion":
            free_length_tolerance = (
                oracle.force_tolerance(pick.wire_mm, pick.mean_dia_mm, pick.coils, 0) / pick.rate_n_per_mm
            )
            assert pick.travel_mm >= 3.99 * free_length_tolerance
            assert kind == "compression" or pick.loop_length_mm <= 1.1001 * pick.inner_dia_mm
        words = [word for name, value in duty.items() for word in (f"--{name.replace('_', '-')}", value)]
        for units in ("si", "us"):
            dimensions = printed_dimensions(run(f"design {kind} --details --units {units}", *words).out)
            assert run(f"check {kind}", *words, *dimensions).code == 0, (duty, dimensions)
        designed += 1
    assert designed > 15


def test_an_extension_design_for_a_length_has_a_body_and_a_travel(bundled):
    pick = bundled.design("extension", force=30, length=80).picks[0]
    assert pick.verdict == "pass" and pick.travel_mm > 10 and pick.loop_length_mm <= 1.1 * pick.inner_dia_mm


@pytest.mark.parametrize("job", ordinary.JOBS)
def test_no_pass_breaks_a_limit(samples, job):
    passes = 0
    for duty in [*ordinary.duties(job, 70), *ordinary.duties(job, 50, is_fixed=True), *ordinary.envelopes(job, 50)]:
        for pick in getattr(samples, job)(**duty, rank="best", limit=15).picks:
            if pick.verdict == "pass":
                assert oracle.broken_limits(pick, duty) == [], (duty, pick.part_number)
                passes += 1
    assert passes > 300


@pytest.mark.parametrize("job", ordinary.JOBS)
def test_most_recommended_picks_pass_where_the_position_is_solved(samples, job):
    results = [getattr(samples, job)(**duty, limit=1) for duty in ordinary.duties(job, 150)]
    verdicts = [result.recommended.verdict for result in results if result.recommended]
    assert len(verdicts) > 90 and verdicts.count("pass") >= 0.8 * len(verdicts)


@pytest.mark.parametrize("job", ordinary.JOBS)
@pytest.mark.slow
def test_the_recommended_pick_has_the_least_serious_verdict_of_all(varied, job):
    def seriousness(pick):
        objections = [item for item in pick.checks if item.verdict != "pass"]
        reached = [item for item in objections if "solid-stress" not in item.name]
        strength = {
            item.verdict for item in reached if re.search("stress|fatigue|cycles|hook|rated|^angle|buckling", item.name)
        }
        return 3 if "warn" in strength else 2 if strength else 1 if reached else 0.5 if objections else 0

    later = 0
    for duty in [*ordinary.duties(job, 20), *ordinary.duties(job, 20, is_fixed=True)]:
        whole, first = (getattr(varied, job)(**duty, limit=limit) for limit in (0, 1))
        in_order = sorted(whole.picks, key=seriousness)
        assert first.recommended == whole.recommended and first.given_up == whole.given_up, duty
        assert list(getattr(varied, job)(**duty, rank="best", limit=0).picks) == in_order
        assert all((pick.concern is None) == (pick.verdict == "pass") for pick in whole.picks)
        if in_order:
            assert whole.recommended in in_order and seriousness(whole.recommended) == seriousness(in_order[0]), duty
            before = in_order[: in_order.index(whole.recommended)]
            is_sound = whole.recommended.verdict == "pass" and not whole.given_up
            assert not is_sound or all(oracle.missed_preferences(pick, duty, spare=0.03) for pick in before), duty
            later += bool(before)
    assert later > 0


def test_every_document_features_the_recommended_pick(bundled, run):
    duty = {"torque": 1000, "travel": 60}
    result = bundled.torsion(**duty, limit=1)
    first, recommended = result.picks[0].part_number, result.recommended.part_number
    assert first != recommended and result.to_dict()["recommended"]["verdict"] == "pass"
    text = run("torsion --torque 1000 --travel 60 --limit 1").out
    assert text.startswith(f"Use {recommended}") and re.search(rf"{first} .* warn: stress", text)
    assert re.search(rf"<h2>{recommended}\b", result.to_html()) and recommended in result.to_html(rfq=True)
    client = TestClient(create_app(bundled))
    assert recommended in client.post("/api/v1/torsion?format=rfq", json=duty).text
    assert first in client.post("/api/v1/torsion?format=rfq&pick=0", json=duty).text
    assert bundled.torsion(torque=1e7).to_dict()["recommended"] is None


def test_a_reserve_is_kept_of_every_strength_limit(bundled):
    duty = COIL | {"material": "SH", "force": 60, "cycles": 1e6, "max_stress": 900}
    full, kept = (bundled.check("compression", **duty, reserve=reserve).picks[0] for reserve in (None, "20%"))
    for name in ("stress", "solid-stress", "max-stress", "max-solid-stress", "fatigue"):
        assert check(kept, name).limit == approx(0.8 * check(full, name).limit)
    assert [bundled.check("torsion", part="m45r60", angle=angle, reserve=20).ok for angle in (181, 182)] == [
        True,
        False,
    ]


def test_the_readmes_lid_still_warns_of_its_hand_force(run):
    pick = run(f"{HINGE} --angle 178 --tolerance 20% --format json").json["recommended"]
    assert (pick["part_number"], pick["concern"]) == ("M 45 R 60", "effort")
