"""Each form of question, with the one bare query that comes nearest to it.

A bare query applies no rule but the duty's own range, so it finds more than we do. `where` has to hold for every pick.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

SLACK = 1e-6  # for a limit that is met exactly


class Question(NamedTuple):
    """`draw` gives the keywords and the query's parameters, from a random generator and one of the catalog's rows."""

    name: str
    kind: str
    method: str
    draw: Callable
    where: str
    order: str = "mass_g"
    target: float | None = 1


def around(value, share=0.1):
    return {"low": value * (1 - share - SLACK), "high": value * (1 + share + SLACK)}


def span(value, width):
    return (value, value * width), {"low": value * (1 - SLACK), "high": value * width * (1 + SLACK)}


def torsion_rate(rng, row, width=1.2, angle=None, **more):
    rates, ends = span(math.exp(rng.uniform(math.log(0.1), math.log(100))), width)
    asked = {"angle": angle or rng.randint(60, 220), "hand": rng.choice(["left", "right"])}
    return {"rate": rates, **asked, **more}, ends | asked


def torque_at_an_angle(rng, row):
    angle = round(0.7 * row["max_angle_deg"])
    rate = row["rate_nmm_per_deg"]
    return {"torque": rate * angle, "angle": angle}, around(rate) | {"angle": angle}


def torque_alone(rng, row):
    torque = 0.7 * row["max_torque_nmm"]
    return {"torque": torque}, {"low": torque * (1 - SLACK)}


def lid(rng, row):
    mass, angle = rng.uniform(1, 10), rng.randint(120, 200)
    keywords = {"lid_mass": mass, "cg": 300, "handle": 600, "hand_force": 2 * mass, "springs": 2, "angle": angle}
    needed, closing = ((mass * 9.81 * 300 - hand) / 2 / angle for hand in (2 * mass * 600, 0))
    return keywords, {"low": around(needed, 0.101)["low"], "high": around(closing, 0.001)["high"], "angle": angle}


def force_at(option, direction, share=0.1, **more):
    def draw(rng, row):
        travel = row["max_travel_mm"] * rng.uniform(0.3, 0.8)
        force = (row["initial_tension_n"] or 0) + row["rate_n_per_mm"] * travel
        place = row["free_length_mm"] + direction * travel if option == "length" else travel
        tolerance = {} if share == 0.1 else {"tolerance": f"{100 * share}%"}
        return {"force": force, option: place, **tolerance, **more}, around(force, share) | {"place": place}

    return draw


def stroke(rng, row):
    travel, rate = 0.4 * row["max_travel_mm"], row["rate_n_per_mm"]
    preload = (row["initial_tension_n"] or 0) + rate * travel / 2
    return {"preload_force": preload, "force": preload + rate * travel, "travel": travel}, around(rate)


def axial_rate(rng, row):
    rates, ends = span(row["rate_n_per_mm"], 1.2)
    return {"rate": rates}, ends


def force_alone(rng, row):
    force = 0.7 * row["max_force_n"]
    return {"force": force}, {"low": force * (1 - SLACK)}


def energy(rng, row):
    travel = 0.6 * row["max_travel_mm"]
    return {"energy": row["rate_n_per_mm"] * travel**2 / 2000, "deflection": travel}, around(row["rate_n_per_mm"])


def browsing(rng, row):
    return {"outer_dia": row["outer_dia_mm"]}, around(row["outer_dia_mm"])


def size(rng, row):
    sizes = {"wire": row["wire_mm"], "outer": row["outer_dia_mm"], "length": row["free_length_mm"]}
    return {"text": "x".join(f"{figure:g}" for figure in sizes.values()) + " mm"}, sizes


def substitutes(rng, row):
    return {"part": row["part_number"]}, around(row["rate_n_per_mm"]) | {"outer": row["outer_dia_mm"]}


WOUND = "rate_nmm_per_deg BETWEEN $low AND $high AND max_angle_deg >= $angle"
HANDED = f"{WOUND} AND hand = $hand"
RATE = "rate_n_per_mm BETWEEN $low AND $high"
PRESSED = "rate_n_per_mm * (free_length_mm - $place) BETWEEN $low AND $high"
PULLED = "initial_tension_n + rate_n_per_mm * ($place - free_length_mm) BETWEEN $low AND $high"
DEFLECTED = "rate_n_per_mm * $place BETWEEN $low AND $high"
SIZES = {"wire_mm": "wire", "outer_dia_mm": "outer", "free_length_mm": "length"}
SIZED = " AND ".join(f"{field} BETWEEN ${name} / 1.16 AND ${name} * 1.16" for field, name in SIZES.items())
NEAREST = " + ".join(f"abs(ln({field} / ${name}))" for field, name in SIZES.items())
ALIKE = "abs(ln(rate_n_per_mm / $high * 1.1)) + abs(ln(outer_dia_mm / $outer))"

BY_RATE = Question("rate, angle and hand", "torsion", "torsion", torsion_rate, HANDED)
AT_A_LENGTH = Question("force at a length", "compression", "compression", force_at("length", -1), PRESSED)
QUESTIONS = [
    BY_RATE,
    Question("torque at an angle", "torsion", "torsion", torque_at_an_angle, WOUND),
    Question("torque alone", "torsion", "torsion", torque_alone, "max_torque_nmm >= $low"),
    Question("hinged lid", "torsion", "hinge", lid, WOUND),
    BY_RATE._replace(name="near misses", draw=lambda *given: torsion_rate(*given, 1.0002, 700), target=5),
    BY_RATE._replace(name="`--interpolate`", draw=lambda *given: torsion_rate(*given, interpolate=True), target=5),
    AT_A_LENGTH,
    AT_A_LENGTH._replace(name="the same, cyclic", draw=force_at("length", -1, cycles=1e6)),
    Question("force at a deflection", "compression", "compression", force_at("deflection", -1), DEFLECTED),
    Question("two forces and a travel", "compression", "compression", stroke, RATE),
    Question("rate", "compression", "compression", axial_rate, RATE),
    Question("force alone", "compression", "compression", force_alone, "max_force_n >= $low"),
    Question("energy", "compression", "compression", energy, RATE),
    Question("browsing by diameter", "compression", "compression", browsing, "outer_dia_mm BETWEEN $low AND $high"),
    AT_A_LENGTH._replace(name="near misses", draw=force_at("length", -1, 0.00001), target=5),
    Question("look-up by size", "compression", "show", size, SIZED, NEAREST, None),
    Question("substitutes", "compression", "similar", substitutes, RATE, ALIKE, None),
    Question("force at a length", "extension", "extension", force_at("length", 1), PULLED),
    Question("two forces and a travel", "extension", "extension", stroke, RATE),
]
