"""Each limit, a thousandth inside it and a thousandth beyond. The edges are worked from docs/formulas.md."""

from math import cos, exp, pi, radians, sqrt
from typing import NamedTuple

import pytest
from pytest import approx

from selector.kinds.compression import formulas
from tests.limits.springs import COIL, LONG, PER_N, PER_NMM, PULLED, PUSHED, RATE, RM, TORQUE_RATE, WAHL, WOUND, D, d, n
from tests.support import oracle
from tests.support.examples import PSI


class Edge(NamedTuple):
    """`option` is beyond the limit of `check` on this side of `at`."""

    check: str
    option: str
    side: str
    at: float
    given: dict
    verdict: str = "fail"
    inside: str = "pass"


def buckling(seating, free=100):
    g = 81_500 / 206_000
    return free * 0.5 / (1 - g) * (1 - sqrt(1 - (1 - g) / (0.5 + g) * (pi * D / (seating * free)) ** 2))


def initial_tension(sign):
    return (33_500 / exp(0.105 * 8) + sign * 1000 * (4 - 5 / 6.5)) * PSI / PER_N


GAP = n * (0.0015 * D**2 / d + 0.1 * d)
PITCH = d + 30 / n
GROWN = D + d + 0.1 * (PITCH**2 - 0.8 * PITCH * d - 0.2 * d**2) / D
SURGE_HZ = 3560 * d * sqrt(81_500 / 7.85) / (n * D**2)
LASTING_N = (506 - 175 * 0.30103) / (PER_N * 8.5 / 7.25)
BAND = oracle.force_tolerance(d, D, n, 20 * RATE)
AT_20, PRESSED, FREE = {"length": 30}, PUSHED | {"force": 50}, LONG | {"guided": False}
VAGUE = LONG | {"material": "spring steel"}
WEAKEST_RM = 1712 - 660 * 0.30103

COMPRESSION = [
    Edge("stress", "force", ">", 0.5 * RM / PER_N, LONG),
    Edge("stress", "force", ">", 0.8 * 0.5 * RM / PER_N, LONG | {"reserve": "20%"}),
    Edge("stress", "force", ">", 0.5 * RM / PER_N, LONG | {"max_stress": 3000}, "warn"),
    Edge("stress", "force", ">", 0.5 * WEAKEST_RM / PER_N, VAGUE, "warn"),
    Edge("stress", "force", ">", 0.5 * RM / PER_N, VAGUE, "fail", "warn"),
    Edge("stress", "force", ">", 0.9 * 0.5 * RM / PER_N, VAGUE | {"reserve": "10%"}, "fail", "warn"),
    Edge("max-stress", "force", ">", 600 / PER_N / WAHL, LONG | {"max_stress": 600}),
    Edge("max-stress", "force", ">", 0.9 * 0.3 * RM / PER_N / WAHL, LONG | {"max_stress": "30%", "reserve": "10%"}),
    Edge("safety", "safety", ">", 0.5 * RM / (50 * PER_N), PRESSED),
    Edge("solid-stress", "free_length", ">", 20 + 0.56 * RM / PER_N / RATE, PRESSED, "warn"),
    Edge(
        "max-solid-stress", "free_length", ">", 20 + 1.12 * 1100 / PER_N / RATE, PRESSED | {"max_stress": 1100}, "warn"
    ),
    Edge("max-solid-stress", "free_length", ">", 20 + 0.56 * RM / PER_N / RATE, PRESSED | {"max_stress": 500}, "warn"),
    Edge("stop-stress", "stop_length", "<", 100 - 0.56 * RM / PER_N / RATE, LONG | {"force": 50}),
    Edge("stop-gap", "stop_length", "<", 20, PRESSED),
    Edge("stop", "stop_length", ">", 50 - 50 / RATE, PRESSED),
    Edge("solid-gap", "length", "<", 20 + GAP, PUSHED),
    Edge("solid-gap", "length", "<", 20 + 1.5 * GAP, PUSHED | {"cycles": 1e5}),
    Edge("solid-gap", "length", "<", 20 + GAP, {"part": "C-long"}, "warn"),
    Edge("solid-gap", "length", "<", 20, {"part": "C-long"}, "fail", "warn"),
    Edge("solid-length", "max_solid_length", "<", 20, PRESSED),
    Edge("solid-length", "max_solid_length", "<", 23, PRESSED | {"ends": "closed"}),
    Edge("solid-length", "max_solid_length", "<", 19, PRESSED | {"ends": "open"}),
    Edge("solid-length", "max_solid_length", "<", 18, PRESSED | {"ends": "open-ground"}),
    Edge("length", "max_length", "<", 50, PRESSED),
    Edge("buckling", "deflection", ">", buckling(0.5), FREE),
    Edge("buckling", "deflection", ">", 0.8 * buckling(0.5), FREE | {"reserve": "20%"}),
    Edge("buckling", "deflection", ">", buckling(0.7), FREE | {"seating": "fixed-pivoted"}),
    Edge("buckling", "deflection", ">", buckling(1), FREE | {"seating": "pivoted"}),
    Edge("buckling", "deflection", ">", buckling(2), FREE | {"seating": "free"}),
    Edge("guide-play", "bore", ">", D + d + D / 2, LONG | {"deflection": 30, "seating": "free"}, "warn"),
    Edge("guide-play", "mandrel", "<", D - d - D / 2, LONG | {"deflection": 30, "seating": "free"}, "warn"),
    Edge("guide-play", "deflection", ">", buckling(2), LONG | {"bore": 40, "seating": "free"}, "warn"),
    Edge("bore", "bore", "<", GROWN, PRESSED),
    Edge("bore", "bore", "<", 20, {"part": "C-guessed", "force": 50}),
    Edge("bore-clearance", "bore", "<", GROWN + 0.3, PRESSED, "warn"),
    Edge("bore-clearance", "bore", "<", GROWN + 0.1, {"part": "C-exact", "force": 50}, "warn"),
    Edge("bore-clearance", "bore", "<", GROWN + 0.3, {"part": "C-loose", "force": 50}, "warn"),
    Edge("bore-clearance", "bore", "<", 20, {"part": "C-tight", "force": 50}, "warn"),
    Edge("outer-diameter", "max_outer_dia", "<", D + d, PRESSED),
    Edge("outer-clearance", "max_outer_dia", "<", GROWN + 0.3, PRESSED, "warn"),
    Edge("rod", "mandrel", ">", D - d, PRESSED),
    Edge("rod", "mandrel", ">", 12, {"part": "C-guessed", "force": 50}),
    Edge("rod-clearance", "mandrel", ">", D - d - 0.3, PRESSED, "warn"),
    Edge("rod-clearance", "mandrel", ">", D - d - 0.3, {"part": "C-loose", "force": 50}, "warn"),
    Edge("rod-clearance", "mandrel", ">", 12, {"part": "C-tight", "force": 50}, "warn"),
    Edge("loaded", "length", ">", 50, PUSHED),
    Edge("loaded", "travel", ">", 50 / RATE, PRESSED),
    Edge("preload-position", "preload_force", ">", 20 * RATE, PUSHED | AT_20),
    Edge("rated-force", "force", ">", 20 * RATE, {"part": "C-plain"}),
    Edge("rated-force", "force", ">", 15 * RATE, {"part": "C-plain", "reserve": "25%"}),
    Edge("rated-travel", "deflection", ">", 20, {"part": "C-plain"}),
    Edge("rated-travel", "stop_length", "<", 30, {"part": "C-plain", "length": 35}),
    Edge("force", "force", ">", 20 * RATE / 0.9, PUSHED | AT_20 | {"tolerance": "10%"}),
    Edge("force", "force", "<", 20 * RATE / 1.1, PUSHED | AT_20 | {"tolerance": "10%"}),
    Edge("force-band", "force", ">", (20 * RATE - BAND) / 0.8, PUSHED | AT_20 | {"tolerance": "20%"}, "warn"),
    Edge("force-band", "force", "<", (20 * RATE + BAND) / 1.25, PUSHED | AT_20, "warn"),
    Edge("force-band", "force", "<", (20 * RATE + 4) / 1.1, AT_20 | {"part": "C-exact", "tolerance": "10%"}, "warn"),
    Edge(
        "force-band",
        "force",
        ">",
        0.99 * (20 * RATE - BAND) / 0.8,
        PUSHED | AT_20 | {"tolerance": "20%", "temperature": 60},
        "warn",
    ),
    Edge(
        "preload-force",
        "preload_force",
        ">",
        10 * RATE / 0.9,
        PUSHED | AT_20 | {"preload_length": 40, "tolerance": "10%"},
    ),
    Edge(
        "preload-force",
        "preload_force",
        "<",
        10 * RATE / 1.1,
        PUSHED | AT_20 | {"preload_length": 40, "tolerance": "10%"},
    ),
    Edge("energy", "energy", ">", 200 * RATE / 1000 / 0.9, PUSHED | AT_20 | {"tolerance": "10%"}),
    Edge("natural-frequency", "frequency", ">", SURGE_HZ / 15, PRESSED, "warn"),
    Edge("natural-frequency", "surge_ratio", ">", SURGE_HZ / 10, PRESSED | {"frequency": 10}, "warn"),
    Edge("temperature", "temperature", ">", 80, PRESSED, "warn"),
    Edge("temperature", "temperature", ">", 120, PRESSED, "fail", "warn"),
    Edge("softening", "temperature", ">", 20 + 0.01 / 0.00025, PRESSED | {"tolerance": "1%"}, "warn"),
    Edge("fatigue", "force", ">", LASTING_N, PUSHED | {"cycles": 1e7}),
    Edge("fatigue", "force", ">", 0.8 * LASTING_N, PUSHED | {"cycles": 1e7, "reserve": "20%"}),
    Edge("fatigue", "force", ">", (375 - 117 * 0.30103) / (PER_N * 8.5 / 7.25), VAGUE | {"cycles": 1e7}, "warn"),
    Edge("fatigue", "force", ">", 0.9 * LASTING_N, VAGUE | {"cycles": 1e7, "reserve": "10%"}, "fail", "warn"),
    Edge("fatigue", "force", ">", LASTING_N, PUSHED | {"material": "A228", "cycles": 1e7}, "warn"),
    Edge(
        "fatigue",
        "force",
        ">",
        0.9 * LASTING_N / 1.5,
        PUSHED | {"material": "A228", "cycles": 1e7, "safety": 1.5, "reserve": "10%"},
        "warn",
    ),
    Edge("fatigue-safety", "safety", ">", LASTING_N / 50, PRESSED | {"cycles": 1e7}),
    Edge("fatigue", "force", ">", 19 * RATE, {"part": "C-cyclic", "cycles": 1e7}),
    Edge("dynamic-force", "force", ">", 98, {"part": "C-cyclic", "cycles": 1e7, "travel": 5}),
    Edge("dynamic-force", "force", ">", 0.9 * 98, {"part": "C-cyclic", "cycles": 1e7, "travel": 5, "reserve": "10%"}),
]

HOOK = (4 * 8**2 - 8 - 1) / (4 * 8 * 7) * 2 * PER_N + 4 / (pi * d**2)  # MPa for each newton
BEND, SHARP_BEND = 15 / 12 * PER_N, 7 / 4 * PER_N  # at radii of 2d and d
STRETCHED, WIDE_BEND = PULLED | {"force": 50}, {"bend_radius": 2 * d}
SHARES = {"EN 10270-1 SH": (RM, 0.4, 0.75, 0.4), "1.4310": (1700, 0.35, 0.55, 0.3)}
SHARES["phosphor bronze"] = (1000 - 280 * 0.559409, 0.35, 0.55, 0.3)  # 2 mm is that far from 0.254 to 10.16, in log d

EXTENSION = [
    *(
        Edge(check, "force", ">", share * strength / per_n, PULLED | WIDE_BEND | {"material": material})
        for material, (strength, *shares) in SHARES.items()
        for check, share, per_n in zip(
            ("stress", "hook-bending", "hook-torsion"), shares, (WAHL * PER_N, HOOK, BEND), strict=True
        )
    ),
    Edge("hook-torsion", "force", ">", 0.4 * RM / SHARP_BEND, PULLED, "unknown"),
    Edge("hook-torsion", "force", ">", 0.8 * 0.4 * RM / SHARP_BEND, PULLED | {"reserve": "20%"}, "unknown"),
    Edge("hook-torsion", "force", ">", 0.4 * RM / BEND, PULLED, "warn", "unknown"),
    Edge(
        "hook-bending",
        "force",
        ">",
        0.75 * RM / (HOOK + (59 / 48 - 247 / 224) * 2 * PER_N),
        PULLED | {"hook_radius": 4},
    ),
    Edge("greatest-extension", "deflection", ">", (0.4 * RM / BEND - 20) / RATE, PULLED | WIDE_BEND),
    Edge("initial-tension", "initial_tension", ">", initial_tension(1), STRETCHED, "warn"),
    Edge("initial-tension", "initial_tension", "<", initial_tension(-1), STRETCHED, "warn"),
    Edge("loaded", "force", "<", 20, PULLED),
    Edge("loop-length", "free_length", "<", 18 + 2 * 0.5 * 14, STRETCHED, "warn"),
    Edge("loop-length", "free_length", ">", 18 + 2 * 1.1 * 14, STRETCHED, "warn"),
    *(
        Edge("loop-length", "free_length", "<", 18 + 2 * 0.95 * 14, STRETCHED | {"ends": ends}, "warn")
        for ends in ("side", "crossover")
    ),
    *(
        Edge("loop-length", "free_length", ">", 18 + 2 * 1.05 * 14, STRETCHED | {"ends": ends}, "warn")
        for ends in ("side", "crossover")
    ),
    Edge("loop-length", "free_length", "<", 18 + 2 * 1.1 * 14, STRETCHED | {"ends": "extended"}, "warn"),
    Edge("loop-reach", "min_loop", ">", 14, STRETCHED),
    Edge("length", "max_length", "<", 46 + 30 / RATE, STRETCHED),
    Edge("stop", "stop_length", "<", 46 + 30 / RATE, STRETCHED),
    Edge("stress", "stop_length", ">", 46 + (0.4 * RM / WAHL / PER_N - 20) / RATE, STRETCHED),
    Edge("solid-length", "max_solid_length", "<", 18, STRETCHED),
    Edge("bore", "bore", "<", 18, STRETCHED),
    Edge("bore-clearance", "bore", "<", 18 + 0.019 * D, STRETCHED, "warn"),
    Edge("bore-clearance", "bore", "<", 20, {"part": "E-tight", "force": 50}, "warn"),
    Edge("rod-clearance", "mandrel", ">", 14 - 0.019 * D, STRETCHED, "warn"),
    Edge("rated-travel", "length", ">", 61, {"part": "E-plain"}),
    Edge("dynamic-force", "force", ">", 40, {"part": "E-cyclic", "cycles": 1e6}),
    Edge("hook-torsion-fatigue", "force", ">", (506 - 175 * 0.30103) / BEND, PULLED | WIDE_BEND | {"cycles": 1e7}),
    Edge(
        "hook-torsion-fatigue",
        "force",
        ">",
        0.9 * (506 - 175 * 0.30103) / SHARP_BEND,
        PULLED | {"cycles": 1e7, "reserve": "10%"},
        "unknown",
    ),
    Edge("hook-bending-fatigue", "force", ">", (506 - 175 * 0.30103) / 0.577 / HOOK, PULLED | {"cycles": 1e7}),
]

AT_90, OPENED = WOUND | {"angle": 90}, D * n / (n - 0.25)
CURVATURE, INNER_FIBRE = 8.07 / 7.25, 247 / 224
TOLERANCE_MM, TORQUE_BAND = 0.025 * D / d**0.17, 1.3 * 104 * d**3 / (n**0.24 * sqrt(8))
ADVISED_MANDREL, ADVISED_SLEEVE = 0.95 * (14 - TOLERANCE_MM) * n / 8.25, 1.05 * (18 + TOLERANCE_MM)

TORSION = [
    Edge("stress", "torque", ">", 0.7 * RM / PER_NMM, WOUND),
    Edge("stress", "stop_angle", ">", 0.7 * RM / PER_NMM / TORQUE_RATE, AT_90),
    Edge("stress", "torque", ">", 0.7 * RM / PER_NMM, WOUND | {"max_stress": 3000}, "warn"),
    Edge("corrected-stress", "torque", ">", 0.7 * RM / PER_NMM / CURVATURE, WOUND | {"unwinding": True}),
    Edge("corrected-stress", "torque", ">", 0.7 * RM / PER_NMM / CURVATURE, WOUND | {"unwinding": True, "cycles": 1e5}),
    Edge("max-stress", "torque", ">", 900 / PER_NMM / CURVATURE, WOUND | {"max_stress": 900}),
    Edge("cycles", "torque", ">", 0.5 * RM / PER_NMM / INNER_FIBRE, WOUND | {"cycles": 1e6}),
    Edge("angle", "angle", ">", 100, {"part": "T-plain"}),
    Edge("angle", "angle", ">", 80, {"part": "T-plain", "reserve": "20%"}),
    Edge("rated-stress", "angle", ">", 80, {"part": "T-plain", "reserve": "20%"}),
    Edge("dynamic-torque", "torque", ">", 400, {"part": "T-cyclic", "cycles": 1e6}),
    Edge("travel", "travel", ">", 500 / TORQUE_RATE, WOUND | {"torque": 500}),
    Edge("stop", "stop_angle", "<", 500 / TORQUE_RATE, WOUND | {"torque": 500}),
    Edge("rate", "torque", ">", 90 * TORQUE_RATE / 0.9, AT_90 | {"tolerance": "10%"}),
    Edge("torque-band", "torque", ">", (90 * TORQUE_RATE - TORQUE_BAND) / 0.5, AT_90 | {"tolerance": "50%"}, "warn"),
    Edge(
        "torque-band",
        "torque",
        "<",
        (90 * TORQUE_RATE + 30) / 1.1,
        {"part": "T-cyclic", "angle": 90, "tolerance": "10%"},
        "warn",
    ),
    Edge("wound-bore", "mandrel", ">", D * n / 8.25 - d, AT_90),
    Edge("wound-bore", "mandrel", ">", D - d, AT_90 | {"unwinding": True}),
    Edge("wound-bore", "angle", ">", 360 * n * (D / 15.5 - 1), {"part": "T-loose"}, "warn"),
    Edge("mandrel-clearance", "mandrel", ">", ADVISED_MANDREL, AT_90, "warn"),
    Edge("mandrel-clearance", "mandrel", ">", ADVISED_MANDREL, {"part": "T-loose", "angle": 90}, "warn"),
    Edge("mandrel-clearance", "mandrel", ">", 11, {"part": "T-tight", "angle": 90}, "warn"),
    Edge("mandrel-play", "mandrel", "<", 14 / 4, AT_90, "warn"),
    Edge("sleeve", "bore", "<", 18, AT_90),
    Edge("sleeve", "bore", "<", OPENED + d, AT_90 | {"unwinding": True}),
    Edge("sleeve-clearance", "bore", "<", ADVISED_SLEEVE, AT_90, "warn"),
    Edge("sleeve-clearance", "bore", "<", ADVISED_SLEEVE, {"part": "T-loose", "angle": 90}, "warn"),
    Edge("sleeve-clearance", "bore", "<", 22, {"part": "T-tight", "angle": 90}, "warn"),
    Edge("outer-clearance", "max_outer_dia", "<", 18 + TOLERANCE_MM, AT_90, "warn"),
    Edge("outer-clearance", "max_outer_dia", "<", OPENED + d + TOLERANCE_MM, AT_90 | {"unwinding": True}, "warn"),
    Edge("wound-length", "max_length", "<", (n + 1.5 + 0.25) * d, AT_90),
    Edge("wound-length", "max_length", "<", (n + 1.5) * d, AT_90 | {"unwinding": True}),
    Edge("leg-reach", "arm", ">", 30, AT_90),
    Edge("leg-length", "max_leg_length", "<", 30, AT_90),
]

WEIGHT = 1 * 9.81 * 150  # N·mm of a closed lid of 1 kg
LID = WOUND | {"lid_mass": 1, "cg": 150, "handle": 300, "springs": 1, "opening": 60, "hand_force": 4, "angle": 100}
UPRIGHT = LID | {"opening": 90, "angle": 150}


def peak_lift(rate, wind, opening=60):
    return max(WEIGHT * cos(radians(at / 10)) - rate * (wind - at / 10) for at in range(10 * opening + 1)) / 300


ROUNDING_N = 0.05 * TORQUE_RATE / 300  # a wind is advised to a tenth of a degree
HINGE = [
    Edge("hand-force", "hand_force", "<", peak_lift(TORQUE_RATE, 100) - ROUNDING_N, LID, "warn"),
    Edge(
        "hand-force",
        "hand_force",
        "<",
        peak_lift(TORQUE_RATE, 100) + 150 / 300 - ROUNDING_N,
        LID | {"friction": 150},
        "warn",
    ),
    Edge(
        "hand-force",
        "hand_force",
        "<",
        peak_lift(0.985 * TORQUE_RATE, 100) - ROUNDING_N,
        LID | {"temperature": 80},
        "warn",
    ),
    Edge("hand-force-band", "hand_force", "<", peak_lift(TORQUE_RATE, 100) + TORQUE_BAND / 300, LID, "warn"),
    Edge("closing-force", "hand_force", "<", 60 * TORQUE_RATE / 300, UPRIGHT, "warn"),
    Edge("closing-force-band", "hand_force", "<", (60 * TORQUE_RATE + TORQUE_BAND) / 300, UPRIGHT, "warn"),
    Edge("lid-closes", "angle", ">", WEIGHT / TORQUE_RATE, LID),
    Edge("lid-closes", "angle", ">", WEIGHT / TORQUE_RATE / 2, LID | {"springs": 2}),
    Edge("lid-closes-band", "angle", ">", (WEIGHT / 2 - TORQUE_BAND) / TORQUE_RATE, LID | {"springs": 2}, "warn"),
    Edge("stays-open", "angle", "<", 60 + WEIGHT / 2 / TORQUE_RATE, LID, "warn"),
    Edge("stays-open-band", "angle", "<", 60 + (WEIGHT / 2 + TORQUE_BAND) / TORQUE_RATE, LID, "warn"),
    Edge("loaded-when-open", "angle", "<", 60, LID, "warn"),
    Edge(
        "self-opening",
        "angle",
        "<",
        100 + 300 * peak_lift(TORQUE_RATE, 100) / TORQUE_RATE,
        LID | {"self_opening": True, "hand_force": None},
        "fail",
        "warn",
    ),
    Edge(
        "self-opening-band",
        "angle",
        "<",
        100 + (300 * peak_lift(TORQUE_RATE, 100) + TORQUE_BAND) / TORQUE_RATE,
        LID | {"self_opening": True, "hand_force": None},
        "warn",
    ),
]

EDGES = {"compression": COMPRESSION, "extension": EXTENSION, "torsion": TORSION, "hinge": HINGE}


@pytest.mark.parametrize(
    ("job", "edge"),
    [pytest.param(job, edge, id=f"{job}-{edge.check}-{edge.option}") for job, edges in EDGES.items() for edge in edges],
)
def test_both_sides_of_a_limit(shelf, job, edge):
    def verdict(step):
        """A limit that is shown only where it is broken is met where it is not shown."""
        figure = edge.at * (1 + (step if edge.side == ">" else -step))
        (pick,) = shelf.check(job, **edge.given | {edge.option: figure}).picks
        return next((check.verdict for check in pick.checks if check.name == edge.check), "pass")

    assert (verdict(-0.001), verdict(0.001)) == (edge.inside, edge.verdict)


def test_the_tolerance_of_a_coil_s_diameter_in_every_cell_of_its_table():
    for mean in (size * factor for size in oracle.DIAMETERS[:-1] for factor in (1, 1.01)):
        for index in (4, 8, 8.1, 14, 14.1):
            wire = mean / index * (1 + 1e-12)
            assert formulas.diameter_tolerance_mm(wire_mm=wire, mean_dia_mm=mean) == oracle.diameter_tolerance(
                wire, mean
            )
    beyond = [formulas.diameter_tolerance_mm(wire_mm=300 / index, mean_dia_mm=300) for index in (5, 10, 15)]
    assert beyond == approx([1.5 * 2.1, 1.5 * 2.9, 1.5 * 3.3])


@pytest.mark.parametrize(("material", "strength", "share"), [("EN 10270-1 SH", RM, 0.45), ("1.4310", 1700, 0.35)])
def test_a_spring_is_ordered_preset_beyond_what_its_wire_takes(bundled, material, strength, share):
    at = share * strength / PER_N / WAHL
    picks = [
        bundled.check("compression", **LONG | {"material": material}, force=at * step).picks[0]
        for step in (0.999, 1.001)
    ]
    assert [(pick.preset, "presetting" in [check.name for check in pick.checks]) for pick in picks] == [
        (False,) * 2,
        (True,) * 2,
    ]


@pytest.mark.parametrize("ends", ["machine", "side", "crossover"])
def test_a_loop_is_taken_to_be_as_long_as_the_coil_is_wide_inside(bundled, ends):
    assert bundled.check("extension", **COIL, ends=ends, force=50).picks[0].free_length_mm == approx(18 + 2 * 14)


@pytest.mark.parametrize(("coldest", "verdict"), [(-20, "pass"), (-20.1, "unknown")])
def test_the_cold_end_of_the_material_data(bundled, coldest, verdict):
    (pick,) = bundled.check("compression", **PRESSED, temperature=(coldest, 40)).picks
    assert [check.verdict for check in pick.checks if check.name == "temperature"] == [verdict]


def test_the_heat_may_take_nothing_of_a_load_that_is_too_low_already(bundled):
    (pick,) = bundled.check("compression", **PUSHED, length=30, force=150, temperature=22).picks
    assert [(one.limit, one.verdict) for one in pick.checks if one.name == "softening"] == [(0, "warn")]


def test_a_design_keeps_a_safety_factor_with_a_little_to_spare(bundled):
    for pick in bundled.design("compression", force=200, travel=10, safety=1.5, limit=6).picks:
        assert pick.static_safety >= 1.5 / 0.997 - 1e-9


def test_a_lid_s_range_of_rates_bars_no_spring_that_does_the_job(shelf):
    def has_rate(**more):
        return "rate" in [one.name for one in shelf.check("hinge", **LID | {"tolerance": 1} | more).picks[0].checks]

    assert [has_rate(hand_force=force) for force in (4.5, 1)] == [False, True]


def test_a_lid_s_formulas_are_given_the_height_of_its_centre_of_gravity(bundled):
    for height in (None, 40):
        formulas_of_checks = bundled.check("hinge", **LID, cg_height=height).picks[0]._formulas.outcome
        assert formulas_of_checks[0].symbols["h"] == (height or 0)


def test_a_spring_is_called_stable_only_if_it_cannot_buckle(bundled):
    def told(free_length):
        (pick,) = bundled.check("compression", **PUSHED | {"free_length": free_length}, deflection=5).picks
        return ["stable at any travel" in check.message for check in pick.checks if check.name == "buckling"]

    assert (told(50), told(100)) == ([True], [False])


def test_a_die_spring_is_judged_by_the_hole_that_it_is_sold_for(shelf):
    def told(part):
        (pick,) = shelf.check("compression", part=part, force=50, bore=17).picks
        return next(check.message for check in pick.checks if check.name == "bore")

    assert "is made for a hole of 20" in told("C-guessed") and "grows to 18" in told("C-tight")


@pytest.mark.parametrize(
    ("duty", "is_checked"),
    [({}, True), ({"cycles": 1e5}, False), ({"unwinding": True}, True), ({"unwinding": True, "cycles": 1e5}, True)],
)
def test_the_corrected_stress_is_left_to_fatigue_unless_the_load_opens_the_coils(bundled, duty, is_checked):
    (pick,) = bundled.check("torsion", **WOUND, angle=30, **duty).picks
    assert ("corrected-stress" in [check.name for check in pick.checks]) is is_checked


def test_a_stress_that_cannot_be_judged_says_what_is_lacking(shelf):
    unknown_wire = shelf.check("compression", **PRESSED | {"material": "ASTM A228", "wire": 0.05, "mean_dia": 0.5})
    no_sizes = shelf.check("compression", part="C-guessed", force=50)
    told = [next(one for one in found.picks[0].checks if one.name == "stress") for found in (unknown_wire, no_sizes)]
    assert [(one.verdict, "the wire's strength is not known" in one.message) for one in told] == [
        ("unknown", True),
        ("unknown", False),
    ]
