"""Extension springs, after the spring design handbook's example 2 and Shigley."""

from collections.abc import Sequence
from math import e, pi

from selector.core.figures.units import PSI_MPA
from selector.core.figures.values import Value, known_or, larger, ratio, smaller
from selector.kinds.axial import formulas as axial
from selector.kinds.helical import formulas as helical

# Static limits as shares of Rm, on corrected stresses: body, hook torsion, hook bending.
LIMITS = {"carbon": (0.40, 0.40, 0.75), "stainless": (0.35, 0.30, 0.55), "nonferrous": (0.35, 0.30, 0.55)}

# The handbook's table 1: least and greatest loop length, in inner diameters.
LOOP_LENGTHS: dict[str, tuple[float, float | None]] = {
    "machine": (0.5, 1.1),
    "crossover": (1.0, 1.0),
    "side": (1.0, 1.0),
    "extended": (1.1, None),
}
USUAL_LOOP = {"machine": 1.0, "crossover": 1.0, "side": 1.0}  # a full loop; an extended one may have any length
DIAMETER_TOLERANCE = 0.019  # of the mean diameter: the handbook's example allows 0.010 in on 0.525 in
USUAL_BEND = 2.0  # radius of the bend from body to hook, in wire diameters: the least that Shigley advises
SHARP_BEND = 1.0  # the least that is made in practice; a hook that holds with it holds with any
TIGHTEST_BEND = 0.55  # a radius to the middle of the wire, in wire diameters: at 0.5 the stress has no bound
_LOOP_MARGIN = 0.05  # around a type for which the table gives one figure, which no real loop meets exactly


def usual_loop_lengths(ends: str | None) -> tuple[float, float | None]:
    """The least and the greatest loop length of a type, in inner diameters, from the handbook's table 1.

    >>> usual_loop_lengths("machine"), usual_loop_lengths("side"), usual_loop_lengths(None)
    ((0.5, 1.1), (0.95, 1.05), (0.5, None))
    """
    least, most = LOOP_LENGTHS.get(ends or "", (0.5, None))
    return (least - _LOOP_MARGIN, least + _LOOP_MARGIN) if least == most else (least, most)


def diameter_tolerance_mm(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """±, as in the handbook's example, whatever the wire:

    >>> round(diameter_tolerance_mm(wire_mm=0.12, mean_dia_mm=0.525), 3)
    0.01
    """
    return DIAMETER_TOLERANCE * mean_dia_mm


def body_length_mm(*, wire_mm: Value, coils: Value) -> Value:
    """(n + 1)·d, from the handbook. Its example, in inches:

    >>> round(body_length_mm(wire_mm=0.12, coils=29), 3)
    3.6
    """
    return (coils + 1) * wire_mm


def preferred_initial_stress_mpa(*, wire_mm: Value, mean_dia_mm: Value) -> tuple[Value, Value]:
    """The initial stress that coilers hold well, 33,500/e^(0.105w) ± 1000·(4 − (w − 3)/6.5) psi, from Shigley.

    His example 10-6 has 14.2 to 21.2 kpsi:

    >>> [round(stress / PSI_MPA, -2) for stress in preferred_initial_stress_mpa(wire_mm=0.035, mean_dia_mm=0.213)]
    [14200.0, 21200.0]
    """
    index = mean_dia_mm / wire_mm
    middle, half = 33_500 * e ** (-0.105 * index), 1000 * larger(4 - (index - 3) / 6.5, 0)
    return (middle - half) * PSI_MPA, (middle + half) * PSI_MPA


def hook_bending_mpa(*, force_n: Value, wire_mm: Value, mean_dia_mm: Value, hook_radius_mm: Value) -> Value:
    """F·[K·16D/(πd³) + 4/(πd²)], with K = (4c² − c − 1)/(4c(c − 1)) and c = 2r₁/d.

    Shigley's example 10-6, in inches and pounds:

    >>> round(hook_bending_mpa(force_n=5.25, wire_mm=0.035, mean_dia_mm=0.213, hook_radius_mm=0.106), -2)
    156900.0
    """
    c = 2 * hook_radius_mm / wire_mm
    factor = (4 * c**2 - c - 1) / (4 * c * (c - 1))
    return force_n * (factor * 16 * mean_dia_mm / (pi * wire_mm**3) + 4 / (pi * wire_mm**2))


def hook_torsion_mpa(*, force_n: Value, wire_mm: Value, mean_dia_mm: Value, bend_radius_mm: Value) -> Value:
    """(4c − 1)/(4c − 4)·8FD/(πd³), with c = 2r₂/d. Shigley 10-6 rounds the factor to 1.18, and gets 78,400 psi.

    >>> round(hook_torsion_mpa(force_n=5.25, wire_mm=0.035, mean_dia_mm=0.213, bend_radius_mm=0.089), -2)
    78600.0
    """
    c = 2 * bend_radius_mm / wire_mm
    return (4 * c - 1) / (4 * c - 4) * 8 * force_n * mean_dia_mm / (pi * wire_mm**3)


def allowed_force_n(
    limits_mpa: Sequence[Value], *, wire_mm: Value, mean_dia_mm: Value, hook_radius_mm: Value, bend_radius_mm: Value
) -> Value:
    """The force at which the body or a hook first reaches its limit. The limits are in the order of LIMITS.

    From Shigley's formulas. In this music wire the body would take 168.9 N, the hook 164 N, and its bend:

    >>> limits = [share * 1936 for share in LIMITS["carbon"]]
    >>> round(allowed_force_n(limits, wire_mm=2.5, mean_dia_mm=24.5, hook_radius_mm=12.25, bend_radius_mm=5), 1)
    155.2
    """
    size = {"wire_mm": wire_mm, "mean_dia_mm": mean_dia_mm}
    body, bend, hook = limits_mpa
    by_body = body / (axial.stress_mpa(force_n=1, **size) * axial.wahl_factor(**size))
    by_bend = bend / hook_torsion_mpa(force_n=1, **size, bend_radius_mm=bend_radius_mm)
    by_hook = hook / hook_bending_mpa(force_n=1, **size, hook_radius_mm=hook_radius_mm)
    return smaller(by_body, smaller(by_bend, by_hook))


def taken_radii_mm(
    wire_mm: Value, mean_dia_mm: Value, hook_mm: float | None, bend_mm: Value | None
) -> dict[str, Value]:
    """The radii of the hook and of its bend, as keywords: those that are given, or else the usual ones of Shigley.

    >>> taken_radii_mm(2, 16, None, 3)
    {'hook_radius_mm': 8.0, 'bend_radius_mm': 3}
    """
    tightest = TIGHTEST_BEND * wire_mm
    hook, bend = hook_mm or mean_dia_mm / 2, USUAL_BEND * wire_mm if bend_mm is None else bend_mm
    return {"hook_radius_mm": larger(hook, tightest), "bend_radius_mm": larger(bend, tightest)}


def wire_volume_mm3(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, free_length_mm: Value) -> Value:
    """From geometry: the body, and two loops. One as long as the inner diameter takes a turn of wire, as does one of
    unknown length. A shorter one takes less, down to half a turn, and a longer one has straight wire besides.

    >>> round(wire_volume_mm3(wire_mm=2, mean_dia_mm=10, coils=8, free_length_mm=44))  # π·(10 turns + 10 mm)
    1018
    >>> round(wire_volume_mm3(wire_mm=2, mean_dia_mm=10, coils=8, free_length_mm=26))  # half loops: π·(9 turns)
    888
    """
    inner = mean_dia_mm - wire_mm
    loop = known_or((free_length_mm - body_length_mm(wire_mm=wire_mm, coils=coils)) / 2, inner)
    turns, straight = coils + 2 * smaller(larger(ratio(loop, inner), 0.5), 1.0), 2 * larger(loop - inner, 0)
    return helical.wire_volume_mm3(wire_mm=wire_mm, mean_dia_mm=mean_dia_mm, turns=turns, straight_mm=straight)
