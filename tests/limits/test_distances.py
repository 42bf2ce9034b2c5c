"""What a search makes of the rules: how far a part misses, which parts are judged at all, and their order."""

import pytest
from pytest import approx

import selector
from selector.kinds.registry import kinds
from selector.selection.query import query_for
from selector.selection.search import EXACT_REACH
from selector.store.parts import Scope
from tests.limits.springs import RATE, TORQUE_RATE
from tests.support import synthetic
from tests.support.examples import LID, check

AT_20 = 20 * RATE


def judged(catalogs, job, duty):
    snapshot = catalogs._looking(lambda snapshot: snapshot)
    query = query_for(snapshot, *kinds().jobs[job], duty)
    return query, [query.judge(part) for part in Scope(snapshot, query.kind, query.catalogs).parts()]


@pytest.mark.parametrize(
    ("job", "duty", "name", "share"),
    [
        ("compression", {"force": 150, "length": 30, "tolerance": 10}, "force", (135 - AT_20) / 150),
        ("compression", {"force": 50, "length": 30, "tolerance": 10}, "force", (AT_20 - 55) / 50),
        ("compression", {"energy": 2, "deflection": 20, "tolerance": 10}, "energy", 0.9 - AT_20 / 200),
        (
            "compression",
            {"length": 30, "preload_length": 40, "preload_force": 80, "tolerance": 10},
            "preload-force",
            (72 - AT_20 / 2) / 80,
        ),
        ("compression", {"length": 15}, "solid-gap", 5 / 50),
        ("compression", {"length": 60}, "loaded", 10 / 50),
        ("compression", {"length": 40, "preload_force": AT_20}, "preload-position", 10 / 50),
        ("compression", {"force": 1.5 * AT_20}, "rated-force", 0.5),
        ("compression", {"force": 10, "max_length": 40}, "length", 0.25),
        ("compression", {"force": 10, "temperature": 200}, "temperature", 80 / 393.15),
        ("compression", {"force": 10, "ends": "open"}, "ends", 0.3),
        ("torsion", {"angle": 120}, "angle", 0.2),
        ("torsion", {"angle": 120}, "rated-stress", 0),
        ("torsion", {"angle": 50, "rate": (2 * TORQUE_RATE, 99)}, "rate", 1),
        ("torsion", {"angle": 50, "hand": "left"}, "hand", float("inf")),
    ],
)
def test_a_miss_is_a_share_of_the_limit(shelf, job, duty, name, share):
    plain = next(one for one in judged(shelf, job, duty)[1] if one.part.part_number.endswith("-plain"))
    (rule,) = (rule for rule in plain.rules if rule.name == name and rule.fails)
    assert rule.shortfall == approx(share)


def pulled(part, travel):
    return part.initial_tension_n + part.rate_n_per_mm * travel


WINDOWS = [
    ("torsion", {"angle": 150}, lambda part: part.max_angle_deg >= 150),
    ("torsion", {"torque": 2000}, lambda part: part.rate_nmm_per_deg * part.max_angle_deg >= 2000),
    ("torsion", {"angle": 150, "arm": 5}, lambda part: True),
    (
        "torsion",
        {"torque": 2000, "installed_leg_angle": 10, "tolerance": 20},
        lambda part: part.rate_nmm_per_deg * part.max_angle_deg >= 1600,
    ),
    (
        "hinge",
        LID | {"lid_mass": 3, "hand_force": 12, "angle": 95},
        lambda part: part.max_angle_deg >= 95 and 0.9 * 950.25 <= 95 * part.rate_nmm_per_deg <= 5150.25,
    ),
    ("compression", {"force": 100}, lambda part: part.max_force_n >= 100),
    ("compression", {"force": 50, "deflection": 5, "tolerance": 40}, lambda part: 6 <= part.rate_n_per_mm <= 14),
    ("compression", {"energy": 0.1, "deflection": 10, "tolerance": 40}, lambda part: 1.2 <= part.rate_n_per_mm <= 2.8),
    (
        "compression",
        {"force": 50, "length": 20, "tolerance": 40},
        lambda part: 30 <= part.rate_n_per_mm * (part.free_length_mm - 20) <= 70,
    ),
    ("compression", {"force": 50, "length": 20, "model": "rate"}, lambda part: True),
    ("compression", {"max_solid_length": 15}, lambda part: part.solid_length_mm <= 15),
    ("extension", {"force": 50, "deflection": 10, "tolerance": 40}, lambda part: 30 <= pulled(part, 10) <= 70),
    ("extension", {"energy": 0.5, "deflection": 10, "tolerance": 40}, lambda part: 30 <= pulled(part, 5) <= 70),
    ("extension", {"force": 100}, lambda part: part.max_force_n >= 100),
]


@pytest.fixture(scope="module")
def full(_own_folders, tmp_path_factory):
    with selector.open(tmp_path_factory.mktemp("full") / "catalogs.duckdb") as catalogs:
        for kind in synthetic.HEADERS:
            catalogs.import_sheet(synthetic.to_bytes(synthetic.sheet(kind, 120)), kind)
        yield catalogs


@pytest.mark.parametrize(("job", "duty", "is_kept"), WINDOWS)
def test_the_windows_keep_just_the_parts_that_could_do(full, job, duty, is_kept):
    query, every = judged(full, job, duty | {"catalog": kinds().jobs[job][0].name})
    kept = [all(window.holds(one.part) for window in query.windows(EXACT_REACH)) for one in every]
    assert kept == [is_kept(one.part) for one in every] and any(kept)


@pytest.mark.parametrize(
    ("job", "duty", "rank", "key"),
    [
        ("compression", {"force": 20}, "size", lambda pick: pick.outer_dia_mm**2 * pick.free_length_mm),
        ("compression", {"force": 20}, "fit", lambda pick: -20 / pick.max_force_n),
        ("compression", {"force": 20, "deflection": 5, "tolerance": 60}, "fit", lambda pick: abs(pick.force_n - 20)),
        ("extension", {"energy": 0.3, "deflection": 10, "tolerance": 60}, "fit", lambda pick: abs(pick.energy_j - 0.3)),
        ("torsion", {"torque": 200}, "size", lambda pick: pick.outer_dia_mm**2 * pick.body_length_mm),
        ("torsion", {"torque": 200}, "fit", lambda pick: -pick.angle_deg / pick.max_angle_deg),
        (
            "torsion",
            {"torque": 400, "installed_leg_angle": 10, "tolerance": 90},
            "fit",
            lambda pick: abs(pick.torque_nmm - 400),
        ),
        ("tube", {"od": "3/8in", "pressure": "4000psi", "deflection": 7}, "size", lambda pick: pick.b_mm),
        ("tube", {"od": "3/8in", "pressure": "4000psi", "deflection": 7}, "fit", lambda pick: -pick.stress_mpa),
        ("tube", {"od": "3/8in", "pressure": "4000psi", "deflection": 7}, "margin", lambda pick: pick.stress_mpa),
    ],
)
def test_a_ranking_orders_by_its_figure(full, job, duty, rank, key):
    keys = [round(key(pick), 6) for pick in getattr(full, job)(**duty, rank=rank, limit=25).picks]
    assert keys == sorted(keys) and len(set(keys)) > 2


def test_a_limit_that_rests_on_an_estimate_is_unknown(catalogs):
    head = "part_number,material,wire_mm,outer_dia_mm,free_length_mm,max_force_n,max_travel_mm"
    catalogs.import_sheet(f"{head},rate_n_per_mm\nN,SH,2,18,50,99.5,20,4.974\n".encode(), "own", kind="compression")
    (pick,) = catalogs.check("compression", part="N", force=50, length=40, bore=25, frequency=1, temperature=30).picks
    assert pick.origin["coils"] == "assumed" and check(pick, "stress").verdict == "pass"
    resting_on_the_coils = ("bore", "natural-frequency", "force-band", "solid-gap", "solid-stress")
    assert {check(pick, name).verdict for name in resting_on_the_coils} == {"unknown"}


def test_a_load_in_a_wire_whose_softening_is_not_known_is_unknown_when_hot(bundled):
    spring = {"wire": 2, "mean_dia": 16, "coils": 8, "free_length": 50, "length": 30, "material": "phosphor bronze"}
    hot, cold = (
        bundled.check("compression", **spring, force=52.6, **more).picks[0] for more in ({"temperature": 60}, {})
    )
    assert [check(pick, "force-band").verdict for pick in (hot, cold)] == ["unknown", "pass"]
    assert "what the temperature does" in check(hot, "force-band").message


def test_an_estimate_of_the_coils_alone_makes_the_growth_unknown(catalogs):
    head = "part_number,material,wire_mm,outer_dia_mm,free_length_mm,max_force_n,rate_n_per_mm,coils"
    catalogs.import_sheet(
        f"{head}\nN,SH,2,18,50,99.5,4.974,\nM,SH,2,18,50,99.5,4.974,8\n".encode(), "own", kind="compression"
    )
    picks = [catalogs.check("compression", part=number, force=50, bore=25).picks[0] for number in "NM"]
    assert [check(pick, "bore").verdict for pick in picks] == ["unknown", "pass"]
