"""Figures that a pick is given beside its checks, each worked out separately."""

import pytest
from pytest import approx

from selector.kinds.registry import kinds
from selector.selection.query import query_for
from selector.store.parts import Scope
from tests.limits.springs import COIL, PULLED, PUSHED, RATE, WOUND
from tests.support.examples import check


def rules_of(catalogs, job, part, **duty):
    snapshot = catalogs._looking(lambda snapshot: snapshot)
    query = query_for(snapshot, *kinds().jobs[job], duty)
    (found,) = (one for one in Scope(snapshot, query.kind, query.catalogs).parts() if one.part_number == part)
    return {rule.name: rule for rule in query.judge(found).rules}


def test_the_energy_is_that_of_the_stroke_and_is_not_given_when_browsing(shelf):
    (pick,) = shelf.check("compression", part="C-plain", length=30, preload_length=45).picks
    assert pick.energy_j == approx(RATE * (20**2 - 5**2) / 2000)
    assert {pick.values.get("energy_j") for pick in shelf.compression(catalog="compression", wire=2).picks} == {None}


def test_a_wound_body_gains_a_wire_for_each_turn(catalogs):
    head = "part_number,wire_mm,body_length_mm,rate_nmm_per_deg,max_angle_deg"
    catalogs.import_sheet(f"{head}\nT,2,20,7,100\n".encode(), "own", kind="torsion")
    assert catalogs.check("torsion", part="T", angle=90).picks[0].wound_length_mm == approx(20.5)
    assert catalogs.check("torsion", **WOUND, angle=90).picks[0].wound_length_mm == approx(2 * (8 + 1.5 + 0.25))


@pytest.mark.parametrize(("radius", "origin"), [({}, "assumed"), ({"bend_radius": 4}, None)])
def test_the_hooks_life_is_an_estimate_without_their_bend_radius(bundled, radius, origin):
    (pick,) = bundled.check("extension", **PULLED | {"material": "A228"}, **radius, force=40, cycles=1e5).picks
    assert pick.origin.get("hook_fatigue_safety") == origin


@pytest.mark.parametrize(("force", "is_unlimited"), [(97.9, True), (98.1, False)])
def test_within_its_maker_s_cyclic_rating_a_spring_lasts(shelf, force, is_unlimited):
    (pick,) = shelf.check("compression", part="C-cyclic", force=force, travel=15).picks
    assert pick.life_cycles == (1e7 if is_unlimited else 1e4)


@pytest.mark.parametrize(("travel", "rate"), [(0.3, 8 / 10.3 * RATE), (20, RATE)])
def test_the_bilinear_model_has_the_rate_of_the_line_that_gives_more(bundled, travel, rate):
    """Paredes' second line starts at 0.54·d − 0.022·D = 0.73 mm, and overtakes the first at 3.3 mm."""
    spring = PUSHED | {"ends": "closed", "model": "bilinear"}
    found = [bundled.check("compression", **spring, deflection=at).picks[0].rate_n_per_mm for at in (travel, 3, 3.5)]
    assert found == approx([rate, 8 / 10.3 * RATE, RATE])


def test_the_common_model_changes_no_force(bundled):
    for ends in ("ground", "closed", "open"):
        (pick,) = bundled.check("compression", **PUSHED | {"ends": ends}, deflection=10, model="common").picks
        assert pick.force_n == approx(10 * RATE)


def test_the_end_coils_may_take_a_force_to_the_end_of_its_range(shelf):
    """At 20 mm, they make it 0.4 % less than the common formula's."""
    limits = [
        rules_of(shelf, "compression", "C-plain", force=span, length=30)["end-coils"].limit
        for span in ((90, 130), (60, 110))
    ]
    assert limits == approx([100 * 20 / 110, 100 * 25 / 85])


def test_the_end_coils_are_judged_from_the_least_travel_on(bundled):
    (pick,) = bundled.check("compression", **PUSHED, length=49.9).picks
    assert check(pick, "end-coils").value > 20


def test_a_hot_spring_is_told_how_far_it_falls_short(bundled):
    (pick,) = bundled.check("compression", **PUSHED, length=30, force=0.99 * 20 * RATE / 0.6, temperature=60).picks
    assert "40 % low" in check(pick, "softening").message


def test_a_design_would_rather_have_its_preload_and_its_life(shelf):
    assert rules_of(shelf, "compression", "C-plain", force=90, cycles=1e7)["fatigue"].preferred
    assert rules_of(shelf, "compression", "C-plain", force=90, cycles=1e7)["fatigue"].required_in_design
    solved = rules_of(shelf, "torsion", "T-plain", torque=600, travel=10, preload_torque=100)
    assert solved["preload-torque"].preferred


def test_a_tube_uses_its_stress_over_the_allowable(bundled):
    tube = {"part": "CT-Do0.375-t0.019-Dm2.63-n1.5-B9-p3000-S20000-6deg-in", "od": "3/8in", "pressure": "3000psi"}
    stress = check(bundled.check("tube", **tube, deflection=3).picks[0], "stress")
    assert stress.utilisation == approx(stress.value / stress.limit) and stress.utilisation < 0.9


def test_a_us_rate_without_legs_counts_the_coils_alone(bundled):
    (pick,) = bundled.check("torsion", **COIL, convention="us", angle=10).picks
    assert pick.rate_nmm_per_deg == approx(206_000 * 2**4 / (3888 * 16 * 8), rel=1e-5)
