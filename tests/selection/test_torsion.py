import csv
import math
import random

import pytest
from pytest import approx

from tests.support import oracle, synthetic
from tests.support.examples import INCH, LBF, check, numbers, records


def random_duty(rng):
    rate, angle = math.exp(rng.uniform(-3, 5.5)), rng.uniform(40, 260)
    duty = rng.choice(
        [
            {"rate": (rate, rate * rng.uniform(1.1, 6)), "angle": angle},
            {"torque": rate * angle, "angle": angle, "tolerance": f"{rng.randint(5, 60)}%"},
            {"torque": rate * angle, "preload_torque": rate * angle * 0.4, "travel": angle * 0.6, "tolerance": "40%"},
            {"torque": rate * angle, "travel": angle / 2},
        ]
    )
    extras = {
        "hand": rng.choice(["left", "right"]),
        "leg_position": rng.choice("ABCD"),
        "coils": (5.2, rng.uniform(6, 15)),
        "max_outer_dia": rng.uniform(6, 50),
        "mandrel": rng.uniform(2, 5.9),
        "max_length": rng.uniform(6, 80),
        "cycles": 1e5,
    }
    return duty | {name: value for name, value in extras.items() if rng.random() < 0.25}


def brute_force(parts, duty, rank):
    """The documented rules, written out plainly."""
    tolerance, found = float(duty.get("tolerance", "10%")[:-1]) / 100, []
    for p in parts:
        rate, d, mean, n = p["rate_nmm_per_deg"], p["wire_mm"], p["mean_dia_mm"], p["coils"]
        wind = duty.get("angle") or duty["torque"] / rate
        low, high = duty.get("rate", (0, math.inf))
        if "torque" in duty and ("angle" in duty or "preload_torque" in duty):
            target = (
                duty["torque"] / duty["angle"]
                if "angle" in duty
                else (duty["torque"] - duty["preload_torque"]) / duty["travel"]
            )
            low, high = target * (1 - tolerance), target * (1 + tolerance)
        w, least = mean / d, rate * (wind - duty.get("travel", wind))
        per_nmm = 32 / (math.pi * d**3) * (4 * w * w - w - 1) / (4 * w * (w - 1))
        safety = oracle.torsion_safety(per_nmm * least, per_nmm * rate * wind, p["tensile_mpa"], 0.53)
        stressed = 32 * rate * wind / (math.pi * d**3) / (0.7 * p["tensile_mpa"])
        if (
            low <= rate <= high
            and duty.get("travel", 0) <= wind <= p["max_angle_deg"]
            and duty.get("hand", p["hand"]) == p["hand"]
            and duty.get("leg_position") in (None, "ABCD"[int(n % 1 * 4)])
            and duty.get("coils", (0, 99))[0] <= n <= duty.get("coils", (0, 99))[1]
            and p["outer_dia_mm"] <= duty.get("max_outer_dia", math.inf)
            and mean * n / (n + wind / 360) - d >= duty.get("mandrel", 0)
            and max(p["body_length_mm"], (n + 1.5 + wind / 360) * d) <= duty.get("max_length", math.inf)
            and ("cycles" not in duty or safety >= 1)
        ):
            keys = {
                "mass": p["mass_g"],
                "size": p["outer_dia_mm"] * p["outer_dia_mm"] * p["body_length_mm"],
                "margin": max(wind / p["max_angle_deg"], stressed, ("cycles" in duty) / safety),
            }
            found.append((float(f"{keys[rank]:.10g}"), p["part_number"]))  # ties on paper go by number
    return [number for _, number in sorted(found)]


def test_selection_equals_a_brute_force_search(bundled):
    parts, rng, answered, missed = records(bundled, "FROM torsion"), random.Random(2), 0, 0
    for _ in range(250):
        duty, rank, limit = random_duty(rng), rng.choice(["mass", "size", "margin"]), rng.choice([0, 1, 3, 10])
        expected, result = brute_force(parts, duty, rank), bundled.torsion(**duty, rank=rank, limit=limit)
        assert (numbers(result), result.matches) == (expected[: limit or None], len(expected)), duty
        assert all(miss.reasons and miss.part_number not in expected for miss in result.near_misses)
        assert len(expected) < 5 or not result.near_misses
        figures = [check for miss in result.near_misses for check in miss.checks if check.value and check.limit]
        assert all(0.5 <= check.value / check.limit <= 2 for check in figures)
        missed += bool(figures)
        answered += bool(expected)
    assert answered > 100 and missed > 100


def test_us_and_si_units_give_the_same_parts(bundled):
    torque, length = (LBF * INCH, "lbf*in"), (INCH, "in")
    scales = {"torque": torque, "preload_torque": torque, "rate": (LBF * INCH / 360, "lbf*in/turn")}
    scales |= dict.fromkeys(("max_outer_dia", "mandrel", "max_length"), length)

    def in_us(name, value):
        if isinstance(value, tuple) and name in scales:
            return "..".join(in_us(name, end) for end in value)
        return f"{value / scales[name][0]:.15g}{scales[name][1]}" if name in scales else value

    rng = random.Random(3)
    edge = {"rate": (44.26, 60.36), "angle": 166, "max_outer_dia": 36.5}  # each limit is met exactly
    for duty in [edge, *(random_duty(rng) for _ in range(60))]:
        assert numbers(bundled.torsion(**{k: in_us(k, v) for k, v in duty.items()})) == numbers(bundled.torsion(**duty))
    assert numbers(bundled.torsion(**edge, hand="right")) == ["M 45 R 50", "M 45 R 60"]


def test_near_misses_in_a_large_catalog_are_the_nearest(catalogs):
    catalogs.import_sheet(synthetic.to_bytes(synthetic.sheet("torsion", 24_000)), "big")
    parts = records(
        catalogs, "SELECT part_number, rate_nmm_per_deg AS r, max_angle_deg AS a FROM torsion WHERE catalog = 'big'"
    )
    for low, angle in ((5, 300), (0.3, 900), (80, 420), (5000, 100)):
        high = low * 1.0001
        offs = {
            p["part_number"]: (max(low / p["r"] - 1, p["r"] / high - 1, 0), max(angle / p["a"] - 1, 0)) for p in parts
        }
        misses = sorted((sum(both), number) for number, both in offs.items() if max(both) <= 1)
        result = catalogs.torsion(rate=(low, high), angle=angle, catalog="big")
        assert [miss.part_number for miss in result.near_misses] == [number for miss, number in misses if miss][:5]


def test_the_wind_is_solved_from_torques_and_a_travel(bundled):
    pick = bundled.torsion(torque=9000, preload_torque=5000, travel=90, hand="right").picks[0]
    assert (pick.part_number, pick.angle_deg, pick.preload_torque_nmm) == (
        "M 45 R 60",
        approx(9000 / 44.26),
        approx(9000 - 90 * 44.26),
    )


def test_a_rating_is_hard_and_the_standard_only_warns(bundled):
    def verdicts(**duty):
        pick = bundled.check("torsion", part="m45r60", **duty).picks[0]
        return [pick.verdict, *(check(pick, name).verdict for name in ("angle", "rated-stress", "stress"))]

    assert verdicts(angle=200) == ["pass"] * 4
    assert verdicts(angle=226.4) == ["warn", "pass", "pass", "warn"]
    assert verdicts(angle=227) == ["fail", "fail", "fail", "warn"]
    custom = bundled.check("torsion", wire=4.5, mean_dia=32, coils=15, material="1.4310", modulus=190_000, angle=226)
    assert check(custom.picks[0], "stress").verdict == "fail" and not custom.ok


@pytest.mark.parametrize(
    ("duty", "name", "verdict"),
    [
        ({"angle": 180}, "wound-bore", "warn"),
        ({"angle": 180, "mandrel": 10.5}, "wound-bore", "fail"),
        ({"angle": 90, "mandrel": 10.5}, "mandrel-clearance", "warn"),
        ({"angle": 90, "bore": 13}, "sleeve", "fail"),
        ({"angle": 90, "bore": 14}, "sleeve-clearance", "warn"),
        ({"angle": 90, "max_length": 6.9}, "wound-length", "fail"),
        ({"angle": 90, "temperature": 200}, "temperature", "warn"),
        ({"angle": 90, "temperature": 260}, "temperature", "fail"),
        ({"angle": 90, "temperature": -60}, "temperature", "unknown"),
        ({"angle": 150, "cycles": 1e5}, "cycles", "fail"),
        ({"angle": 90, "cycles": 1e6}, "cycles", "pass"),
        ({"angle": 90, "cycles": 1e7}, "cycles", "fail"),  # 0.40·Rm
        ({"angle": 70, "cycles": 1e7}, "cycles", "pass"),
        ({"angle": 90, "material": "music wire"}, "material", "fail"),
        ({"angle": 90, "material": "stainless"}, "material", "pass"),
    ],
)
def test_each_check_can_object(bundled, duty, name, verdict):
    assert check(bundled.check("torsion", part="M 10 R 20", **duty).picks[0], name).verdict == verdict


def test_shigley_example_10_8(bundled):
    spring = {"wire": "0.072in", "outer_dia": "19/32in", "coils": 4.25, "leg_length": "1in", "modulus": "28.5Mpsi"}
    pick = bundled.check("torsion", **spring, material="music wire", convention="us").picks[0]
    assert pick.rate_nmm_per_deg * 360 / (LBF * INCH) == approx(29.18, rel=1e-3)


def test_tolerances_against_gutekunst(catalogs, shared):
    sheet = shared / "samples/gutekunst-torsion-details.csv"
    catalogs.import_sheet(sheet, "details", map={"Mntol": "attribute"})  # so that the formula has to give it
    for row in csv.DictReader(sheet.read_text().splitlines(), delimiter=";"):
        pick = catalogs.check("torsion", part=row["article"], angle=50).picks[0]
        assert pick.torque_tolerance_nmm == approx(float(row["Mntol"].replace(",", ".")), rel=0.005)
        assert pick.recommended_sleeve_mm / 1.05 - pick.outer_dia_mm == approx(
            float(row["Ditol"].replace(",", ".")), abs=0.015
        )


def test_printed_only_leaves_out_recovered_rows(bundled):
    duty = {"rate": (120, 135), "angle": 60, "hand": "right", "max_outer_dia": 40}
    first = bundled.torsion(**duty).picks[0]
    assert first.part_number == "M 45 R 20" and "confirm before ordering" in check(first, "catalog-data").message
    assert numbers(bundled.torsion(**duty, printed_only=True)) == ["M 45 R 21", "M 45 R 22"]


def test_a_range_gets_every_quarter_turn_between_stock_sizes(bundled):
    result = bundled.torsion(rate=(43, 64), angle=178, hand="right", interpolate=True, limit=0)
    assert [pick.coils for pick in result.picks] == [12 + quarter / 4 for quarter in range(13)]
    assert bundled.torsion(rate=(430, 500), interpolate=True).matches == 0  # fewer coils than any stock size


def test_unknown_values_rank_last(catalogs):
    sheet = synthetic.sheet("torsion", 16)
    sheet[1][-1] = ""
    catalogs.import_sheet(synthetic.to_bytes(sheet), "own")
    prices = [pick.price for pick in catalogs.torsion(angle=10, rank="price", catalog="own", limit=0).picks]
    assert prices == [*sorted(row[-1] for row in sheet[2:]), None]


def test_interpolation_offers_each_skipped_quarter_turn_from_the_nearest_size(catalogs):
    table = synthetic.sheet("torsion", 80, seed=7)
    catalogs.import_sheet(synthetic.to_bytes(table), "own")
    expected = {}
    for start in range(1, len(table), synthetic.FAMILY):
        stocked = {row[6]: row for row in table[start : start + synthetic.FAMILY]}
        for coils in (quarters / 4 for quarters in range(int(4 * min(stocked)), int(4 * max(stocked)))):
            nearest = stocked[min(stocked, key=lambda own: abs(own - coils))]
            if coils not in stocked and 1 <= nearest[9] * nearest[6] / coils <= 30:
                expected[f"{nearest[0]} as {coils:g} coils"] = nearest[9] * nearest[6] / coils
    result = catalogs.torsion(rate=(1, 30), catalog="own", interpolate=True, limit=0)
    assert len(expected) > 50
    assert {pick.part_number: pick.rate_nmm_per_deg for pick in result.picks if not pick.stock} == approx(expected)
    for order in ({"rank": "price"}, {"sort": "-part_number"}, {"sort": "wire_mm"}, {"rank": "best"}):  # with many ties
        asked = {"rate": (1, 30), "catalog": "own", "interpolate": True, **order}
        whole, page = catalogs.torsion(**asked, limit=0), catalogs.torsion(**asked, offset=30, limit=7)
        assert (page.picks, page.recommended) == (whole.picks[30:37], whole.recommended)
