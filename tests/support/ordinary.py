"""Seeded duties of the sort that people bring. They are drawn without a look at any catalog."""

import math
import random

from tests.released.questions import sometimes

SAMPLES = {
    "gutekunst-compression.csv": {},
    "gutekunst-torsion-list.csv": {},
    "ms24585-compression.json": {"sheet_units": "us"},
    "ms24586-extension.json": {"sheet_units": "us"},
}
SHOPS = {
    name: {}
    for name in (
        "gutekunst-compression.csv",
        "gutekunst-extension.csv",
        "gutekunst-torsion-list.csv",
        "century-compression.txt",
        "century-extension.csv",
        "mcmaster-extension-metres.csv",
        "lee-uk-extension.pdf",
    )
}
JOBS = ("torsion", "hinge", "compression", "extension")


def import_samples(catalogs, shared, samples=SAMPLES):
    for name, reading in samples.items():
        catalogs.import_sheet(shared / "samples" / name, name.partition(".")[0], **reading)


def duties(job, count, *, is_fixed=False):
    """With `is_fixed`, the duty sets the length or the angle; without, it is solved."""
    rng = random.Random(f"{job} {is_fixed}")

    def between(low, high):
        return math.exp(rng.uniform(math.log(low), math.log(high)))

    for _ in range(count):
        more = sometimes(rng, {"cycles": rng.choice([5e4, 2e5, 1e6, 1e7]), "reserve": 15}, 0.25)
        more |= sometimes(rng, {"tolerance": rng.choice([15, 30])}, 0.5) if is_fixed else {}
        if job == "hinge":
            mass, cg = between(0.5, 20), rng.uniform(80, 300)
            lid = {"lid_mass": mass, "cg": cg, "handle": 2 * cg, "hand_force": mass * 4.9 * rng.uniform(0.4, 0.85)}
            lid |= {"opening": rng.choice([70, 90, 90, 105]), "springs": rng.choice([1, 2, 2, 4])}
            yield lid | more | ({"angle": rng.uniform(100, 200)} if is_fixed else {})
        elif job == "torsion":
            torque = between(15, 8000)
            position = (
                {"angle": rng.uniform(45, 200)} if is_fixed else sometimes(rng, {"travel": rng.uniform(20, 110)}, 0.6)
            )
            yield {"torque": torque} | position | more | sometimes(rng, {"mandrel": torque**0.33}, 0.2)
        else:
            force = between(3, 400 if job == "compression" else 120)
            position = sometimes(
                rng, {"travel": rng.uniform(2, 15), "preload_force": force * rng.uniform(0.4, 0.7)}, 0.5
            )
            if is_fixed:
                position = {"length": between(10, 50) if job == "compression" else between(30, 120)}
            yield {"force": force} | position | more | sometimes(rng, {"bore": 8 + 1.5 * force**0.5}, 0.2)


def envelopes(job, count):
    """Fixed positions within an assembly's range, some of them hot, and some with a stop."""
    rng = random.Random(f"{job} envelope")
    for duty in duties(job, count, is_fixed=True):
        place = "angle" if "angle" in duty else "length"
        play, beyond = duty[place] * rng.uniform(0.003, 0.015), rng.uniform(3, 6) * (-1 if job == "compression" else 1)
        more = {"temperature": rng.uniform(40, 140), f"stop_{place}": duty[place] + beyond * play}
        yield duty | {place: (duty[place] - play, duty[place] + play)} | sometimes(rng, more, 0.5)
