"""What holds for every question, tried on seeded duties of every form."""

import random
import shlex

import pytest
from pytest import approx

from tests.support.examples import numbers

KINDS = ["torsion", "compression", "extension"]
SHARED = ("force", "preload_force", "torque", "preload_torque", "energy", "rate")
RANGES = ("wire", "outer_dia", "inner_dia", "free_length", "coils")
CEILINGS = ("max_outer_dia", "bore", "max_length", "max_solid_length", "max_leg_length", "max_stress")


def load(rng, kind):
    force, way = round(rng.uniform(3, 60), 1), round(rng.uniform(4, 25), 1)
    if kind == "hinge":
        lid = {"lid_mass": round(rng.uniform(20, 60), 1), "cg": 400, "closed_angle": rng.choice([0, 20, -15])}
        return lid | rng.choice([{"handle": 800, "hand_force": 50}, {"self_opening": True}])
    if kind == "torsion":
        torque, angle = round(40 * force), round(6 * way)
        forms = [
            {},
            {"torque": torque},
            {"torque": torque, "angle": angle},
            {"force": force, "arm": 30, "angle": angle},
        ]
        forms += [{"torque": torque, "preload_torque": torque / 4, "travel": angle}, {"rate": (force / 10, force / 4)}]
        return rng.choice(forms)
    forms = [{}, {"force": force}, {"force": force, "deflection": way}, {"force": force, "length": 20 + way}]
    forms += [{"energy": force * way / 2000} | more for more in ({}, {"deflection": way}, {"travel": way / 2})]
    forms += [{"force": force, "preload_force": force / 2, "travel": way / 2}, {"rate": (force / 30, force / 8)}]
    return rng.choice(forms)


def limits(rng, kind, count):
    outer = round(rng.uniform(8, 30), 1)
    every = {"wire": (0.6, 2.0), "outer_dia": (outer / 2, outer), "inner_dia": (outer / 3, outer), "coils": (5, 20)}
    every |= {"max_outer_dia": outer, "bore": outer + 2, "mandrel": 3, "max_length": 70, "max_stress": 900}
    every |= {"material": rng.choice(["302", "music wire"]), "cycles": 1e5, "reserve": "10%", "temperature": 70}
    if kind in ("torsion", "hinge"):
        every |= {"max_leg_length": 60, "hand": "left", "leg_position": "B"}
    else:
        every |= {"free_length": (15, 80), "max_solid_length": 25}
    return dict(rng.sample(sorted(every.items()), count))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.slow
def test_widening_a_range_or_dropping_a_limit_never_loses_a_match(varied, kind):
    rng, select, gained = random.Random(kind), getattr(varied, kind), 0
    for _ in range(40):
        loads, asked = load(rng, kind), limits(rng, kind, 3)
        found = set(numbers(select(**loads, **asked, limit=0)))
        for name, value in asked.items():
            looser = [None]
            looser += (
                [(value[0] / 1.3, value[1] * 1.3)] if name in RANGES else [value * 1.3] if name in CEILINGS else []
            )
            for other in looser:
                more = set(numbers(select(**loads, **asked | {name: other}, limit=0)))
                assert found <= more, (loads, asked, name, other)
                gained += bool(found) and found < more
    assert gained > 40


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.slow
def test_n_springs_for_n_times_the_load_are_the_single_springs_picks(varied, kind):
    rng, select, answered = random.Random(kind), getattr(varied, kind), 0
    for _ in range(40):
        duty, count = load(rng, kind) | limits(rng, kind, 1), rng.randint(2, 6)
        shared = {
            name: tuple(count * end for end in value) if isinstance(value, tuple) else count * value
            for name, value in duty.items()
            if name in SHARED
        }
        one, many = select(**duty), select(**duty | shared, springs=count)
        assert (numbers(many), many.matches) == (numbers(one), one.matches), duty
        assert [pick.stress_mpa for pick in many.picks] == approx([pick.stress_mpa for pick in one.picks])
        answered += bool(one.picks)
    assert answered > 20


@pytest.mark.parametrize("kind", [*KINDS, "hinge"])
@pytest.mark.slow
def test_a_suggested_command_runs_and_keeps_the_whole_duty(bundled, run, kind):
    rng, designed = random.Random(kind), 0
    for _ in range(14):
        duty = load(rng, kind) | limits(rng, kind, 1 if kind == "hinge" else 2) | {"springs": rng.choice([1, 2])}
        duty |= {"material": "music wire"} if kind == "torsion" else {}  # which the bundled catalog does not have
        result = getattr(bundled, kind)(**duty)
        if not result.design_command:
            continue
        outcome = run("", *shlex.split(result.design_command)[1:], "--format", "json")
        assert outcome.code == (0 if result.made_to_order else 1), duty
        for key, value in result.request.items():
            assert outcome.json["request"][key] == (value if isinstance(value, str) else approx(value, rel=1e-5)), duty
        if result.made_to_order:
            assert outcome.json["recommended"]["part_number"] == result.made_to_order.part_number
            designed += 1
    assert designed >= 4
