"""Compression springs."""

from math import pi
from typing import NamedTuple

from selector.core.figures.values import Value, sqrt, where

STATIC_LIMIT = 0.5  # of Rm, on the uncorrected stress at work (EN 13906-1, second-hand)
SOLID_LIMIT = 0.56  # the same, pressed solid
CYCLIC_GAP = 1.5  # times the least gap
SEATINGS = {"fixed": 0.5, "fixed-pivoted": 0.7, "pivoted": 1.0, "free": 2.0}
INACTIVE_COILS = {"ground": 2.0, "closed": 2.0, "open-ground": 1.0, "open": 0.0}
SOLID_EXTRA = {"ground": 0.0, "closed": 1.5, "open-ground": 0.0, "open": 1.5}  # wire diameters beyond the total coils

# The mean diameter up to which a row holds, and the tolerance for an index up to 8, up to 14, and above.
_DIAMETER_TOLERANCES = (
    *((1, 0.07, 0.1, 0.15), (1.6, 0.08, 0.1, 0.15), (2.5, 0.1, 0.15, 0.2), (4, 0.15, 0.2, 0.25), (6.3, 0.2, 0.25, 0.3)),
    *((10, 0.25, 0.3, 0.35), (16, 0.3, 0.35, 0.4), (25, 0.35, 0.45, 0.5), (31.5, 0.4, 0.5, 0.6), (40, 0.5, 0.6, 0.7)),
    *((50, 0.6, 0.8, 0.9), (63, 0.8, 1.0, 1.1), (80, 1.0, 1.2, 1.4), (100, 1.2, 1.5, 1.7), (125, 1.4, 1.9, 2.2)),
    *((160, 1.8, 2.3, 2.7), (200, 2.1, 2.9, 3.3)),
)


def solid_length_mm(*, wire_mm: Value, total_coils: Value, extra: Value) -> Value:
    """nt·d for ground ends and (nt + 1.5)·d otherwise, from EN 13906-1 (second-hand). `extra` is from SOLID_EXTRA.

    >>> solid_length_mm(wire_mm=2.5, total_coils=10.5, extra=SOLID_EXTRA["closed"])
    30.0
    """
    return (total_coils + extra) * wire_mm


def diameter_tolerance_mm(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """±, from the table for grade 2 of EN 15800 (second-hand). Beyond the table, it grows with the diameter.

    >>> diameter_tolerance_mm(wire_mm=2, mean_dia_mm=8), diameter_tolerance_mm(wire_mm=1, mean_dia_mm=17)
    (0.25, 0.5)
    """
    index, (widest, *last) = mean_dia_mm / wire_mm, _DIAMETER_TOLERANCES[-1]
    narrow, middle, wide = (tolerance * mean_dia_mm / widest for tolerance in last)
    for up_to, *row in reversed(_DIAMETER_TOLERANCES):
        narrow, middle, wide = (
            where(mean_dia_mm <= up_to, *pair) for pair in zip(row, (narrow, middle, wide), strict=True)
        )
    return where(index <= 8, narrow, where(index <= 14, middle, wide))


def least_gap_mm(*, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> Value:
    """The gaps that must stay open, n·(0.0015·D²/d + 0.1·d), from EN 13906-1 (second-hand).

    Axomek's spring is solid at 26.25, and in cyclic duty may be pressed to 32.5:

    >>> round(26.25 + CYCLIC_GAP * least_gap_mm(wire_mm=2.5, mean_dia_mm=20, coils=8.5), 1)
    32.5
    """
    return coils * (0.0015 * mean_dia_mm**2 / wire_mm + 0.1 * wire_mm)


def buckling_travel_mm(*, mean_dia_mm: Value, free_length_mm: Value, modulus_ratio: Value, seating: float) -> Value:
    """L0·0.5/(1 − g)·[1 − √(1 − (1 − g)/(0.5 + g)·(πD/νL0)²)] with g = G/E, from EN 13906-1 (second-hand).

    It has no value for a spring that no travel buckles.

    >>> spring = dict(mean_dia_mm=10, modulus_ratio=0.4, seating=0.5)
    >>> round(buckling_travel_mm(free_length_mm=100, **spring), 1), buckling_travel_mm(free_length_mm=50, **spring)
    (11.8, nan)
    """
    root = 1 - (1 - modulus_ratio) / (0.5 + modulus_ratio) * (pi * mean_dia_mm / (seating * free_length_mm)) ** 2
    return free_length_mm * 0.5 / (1 - modulus_ratio) * (1 - sqrt(root))


def pitch_mm(*, wire_mm: Value, coils: Value, free_length_mm: Value, solid_mm: Value) -> Value:
    """d + (L0 − Lc)/n, from geometry. With ground ends, that is Shigley's (L0 − 2d)/n:

    >>> round(pitch_mm(wire_mm=2, coils=6, free_length_mm=45, solid_mm=16), 2)
    6.83
    """
    return wire_mm + (free_length_mm - solid_mm) / coils


def growth_mm(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, free_length_mm: Value, solid_mm: Value) -> Value:
    """Growth of the outer diameter at solid, 0.1·(p² − 0.8·p·d − 0.2·d²) / D, from EN 13906-1 (second-hand).

    >>> round(growth_mm(wire_mm=2, mean_dia_mm=20, coils=10, free_length_mm=64, solid_mm=24), 3)  # a pitch of 6
    0.128
    """
    pitch = pitch_mm(wire_mm=wire_mm, coils=coils, free_length_mm=free_length_mm, solid_mm=solid_mm)
    return 0.1 * (pitch**2 - 0.8 * pitch * wire_mm - 0.2 * wire_mm**2) / mean_dia_mm


class Correction(NamedTuple):
    """Paredes (2016): n = nf + `coils`, and the free length is shorter by (`offset` + `slope`·w)·d."""

    coils: Value
    offset: Value
    slope: Value


COMMON = Correction(0, 0, 0)
_GROUND = Correction(0.12, -0.22, 0.044)
_UNGROUND = Correction(0.44, 0.33, -0.036)

# The force is the larger of a model's lines. Only the bilinear model (Eq. 14) has two.
MODELS: dict[str, dict[str, tuple[Correction, ...]]] = {
    "common": {"ground": (COMMON,), "closed": (COMMON,)},
    "rate": {"ground": (Correction(0.35, 0, 0),), "closed": (Correction(0.58, 0, 0),)},
    "rate-length": {"ground": (_GROUND,), "closed": (_UNGROUND,)},
    "length": {"ground": (Correction(0, -0.24, 0.052),)},
    "bilinear": {"closed": (Correction(2.3, 0, 0), Correction(0, 0.54, -0.022))},
    "vogt": {"ground": (Correction(0.5, 0, 0),)},
}


def corrected_line(
    correction: Correction, *, rate: Value, mean_dia_mm: Value, wire_mm: Value, coils: Value
) -> tuple[Value, Value]:
    """A line's rate, and the travel at which its force starts, from Paredes. His specimen CG9 gives 20.10 N:

    >>> rate, start = corrected_line(_GROUND, rate=1.9226, mean_dia_mm=28.8, wire_mm=1.8, coils=2)
    >>> round(rate * (22.245 - 10.29 - start), 2)
    20.1
    """
    return rate * coils / (coils + correction.coils), correction.offset * wire_mm + correction.slope * mean_dia_mm
