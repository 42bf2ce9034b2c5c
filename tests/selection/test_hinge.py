"""HENNLICH's hinge-lid example."""

import math

import pytest
from pytest import approx

from selector import RequestError
from tests.support import oracle
from tests.support.examples import LID, check, numbers

HATCH = {"lid_mass": 8, "cg": 250, "handle": 500, "springs": 2, "hand_force": 16, "opening": 80, "angle": 110}


def test_the_catalogs_example(bundled):
    result = bundled.hinge(**LID, angle=178, tolerance="20%")
    (pick,) = result.picks
    assert (pick.part_number, pick.verdict, result.matches) == ("M 45 R 60", "warn", 1)
    assert result.request["needed_torque_nmm"] == approx(9502.5)
    assert (round(pick.torque_nmm), round(pick.stress_mpa)) == (7878, 881)
    assert [round(v, 1) for v in (pick.hand_force_n, pick.peak_hand_force_n, pick.balance_angle_deg)] == [
        124.6,
        124.8,
        85.4,
    ]
    warning = check(pick, "hand-force")
    assert (
        warning.verdict == "warn"
        and "over the 120 N" in warning.message
        and "216.1° of wind would do" in warning.message
    )
    assert (result.near_misses[0].part_number, result.near_misses[0].reasons) == (
        "M 45 R 50",
        ["allows 166°, needs 178°"],
    )
    assert pick.origin["max_torque_nmm"] == "derived"


def test_the_wind_is_solved_without_an_angle(bundled):
    pick = bundled.hinge(**LID).picks[0]
    assert (pick.part_number, round(pick.angle_deg, 1), pick.mass_g) == ("M 45 R 32", 110.2, 124.98)
    assert check(pick, "hand-force").verdict == "pass"


@pytest.mark.parametrize("opening", [45, 90, 130, 180])
def test_no_solved_pick_takes_more_than_the_force_at_any_opening(bundled, opening):
    result = bundled.hinge(**LID | {"opening": opening}, limit=0)
    assert result.picks
    for pick in result.picks:
        moments = (
            103_005 * math.cos(math.radians(at / 10)) - 2 * pick.rate_nmm_per_deg * (pick.angle_deg - at / 10)
            for at in range(opening * 10 + 1)
        )
        assert max(moments) / 700 == approx(pick.peak_hand_force_n, abs=0.01)
        assert pick.peak_hand_force_n <= 120.0001 and opening <= pick.angle_deg <= pick.max_angle_deg


def test_interpolation_offers_the_nearest_quarter_turns(bundled):
    result = bundled.hinge(**LID, angle=178, tolerance="20%", interpolate=True)
    assert [(pick.coils, pick.stock) for pick in result.picks] == [(12.25, False), (12.5, False), (15, True)]
    pick = result.picks[0]
    assert (pick.rate_nmm_per_deg, pick.max_angle_deg, pick.hand_force_n) == approx((54.20, 184.9, 119.6), abs=0.05)
    assert (pick.leg_position, pick.origin["coils"]) == ("B", "interpolated")
    assert "not stock" in check(pick, "catalog-data").message


def test_springs_that_would_hold_the_lid_open_are_refused(bundled):
    light = {"lid_mass": 2, "cg": 200, "handle": 400, "hand_force": 5}
    result = bundled.hinge(**light, limit=0)
    assert result.picks and all(pick.hand_force_n >= 0 for pick in result.picks)
    assert "M 63 R 60" not in numbers(result)


def test_a_lid_that_needs_no_spring(bundled):
    with pytest.raises(RequestError, match=r"only 147\.2 N without any spring"):
        bundled.hinge(**LID | {"hand_force": 150})


def objections(pick):
    return [one.name for one in pick.checks if one.verdict != "pass"]


def test_a_fixed_wind_is_judged_with_the_springs_as_delivered(bundled):
    pick = bundled.check("hinge", part="m45l50", **HATCH).picks[0]
    weakest, strongest = oracle.lid_forces(pick, HATCH)
    assert (weakest[0], max(weakest), weakest[-1]) == approx((21.7, 24.1, 6.8), abs=0.05)
    assert (pick.verdict, objections(pick)) == ("warn", ["hand-force-band", "stays-open-band"])
    figures = [check(pick, f"{name}-band").value for name in ("hand-force", "stays-open", "closing-force")]
    assert figures == approx([max(weakest), weakest[-1], -min(strongest)], abs=0.01)
    passing = " ".join(one.message for one in pick.checks if one.verdict == "pass")
    assert "beyond a quarter" not in passing and "needs at most" not in passing


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ({"hand_force": 24.1}, ["hand-force-band"]),
        ({"hand_force": 24.2}, []),
        ({"hand_force": 24.2, "angle": 125}, []),  # 2 × (60.36 × 125 + 2,249) = 19,588 of the lid's 19,620 N·mm
        ({"hand_force": 24.2, "angle": 126}, ["lid-closes-band"]),
    ],
)
def test_both_sides_of_a_lids_limits_as_delivered(bundled, more, expected):
    assert objections(bundled.check("hinge", part="m45l50", **HATCH | more, held_open=True).picks[0]) == expected


@pytest.mark.parametrize(("angle", "verdict"), [(150, "warn"), (160, "pass")])
def test_a_lid_opens_by_itself_with_the_weakest_springs_too(bundled, angle, verdict):
    lid = {"lid_mass": 5, "cg": 250, "springs": 2, "opening": 90, "angle": angle}
    pick = bundled.check("hinge", part="m45l50", **lid, self_opening=True).picks[0]
    stalls = max(oracle.lid_forces(pick, lid | {"handle": 250})[0]) > 0
    assert (check(pick, "self-opening-band").verdict, stalls) == (verdict, verdict == "warn")


def test_a_design_for_a_fixed_wind_keeps_the_hand_force_as_delivered(bundled):
    upright, sloping = (HATCH | {"hand_force": 20, "opening": at, "angle": wind} for at, wind in ((90, 110), (70, 140)))
    result = bundled.design("hinge", **upright)
    assert (result.recommended.verdict, oracle.broken_limits(result.recommended, upright)) == ("pass", [])
    result = bundled.design("hinge", **sloping)
    assert oracle.broken_limits(result.recommended, sloping) == ["stays open"]
    assert (objections(result.recommended), result.given_up) == (["stays-open-band"], ())


def test_a_stiffer_spring_matches_unless_a_tolerance_is_stated(bundled):
    result = bundled.hinge(**HATCH, limit=0)
    assert result.recommended.part_number == "M 45 L 50"
    assert "M 45 L 50" not in numbers(bundled.hinge(**HATCH, tolerance=10))
    every = bundled.torsion(angle=110, limit=0).picks
    least, most = 0.9 * (19_620 - 16 * 500) / 2, 19_620 / 2
    assert set(numbers(result)) == {pick.part_number for pick in every if least <= pick.torque_nmm <= most}
