"""Compression springs, after EN 13906-1 (second-hand) and Paredes' end-coil corrections."""

from math import pi
from typing import NamedTuple

from selector.formulas import Value, coil

STATIC_LIMIT = 0.5  # of Rm, on the uncorrected stress at work
SOLID_LIMIT = 0.56  # the same, pressed solid
CYCLIC_GAP = 1.5  # times the least gap
SEATINGS = {"fixed": 0.5, "fixed-pivoted": 0.7, "pivoted": 1.0, "free": 2.0}
INACTIVE_COILS = {"ground": 2.0, "closed": 2.0, "open-ground": 1.0, "open": 0.0}
SOLID_EXTRA = {"ground": 0.0, "closed": 1.5, "open-ground": 0.0, "open": 1.5}  # wire diameters beyond the total coils


def solid_length_mm(*, wire_mm: Value, total_coils: Value, extra: Value) -> Value:
    """nt·d for ground ends, (nt + 1.5)·d otherwise: `extra` is from SOLID_EXTRA."""
    return (total_coils + extra) * wire_mm


def least_gap_mm(*, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> Value:
    """Sum of the gaps that must stay open at the shortest working length, n·(0.0015·D²/d + 0.1·d)."""
    return coils * (0.0015 * mean_dia_mm**2 / wire_mm + 0.1 * wire_mm)


def buckling_root(*, mean_dia_mm: Value, free_length_mm: Value, modulus_ratio: Value, seating: float) -> Value:
    """The term under the root of the buckling formula, with g = G/E. Below zero, no travel buckles the spring."""
    return 1 - (1 - modulus_ratio) / (0.5 + modulus_ratio) * (pi * mean_dia_mm / (seating * free_length_mm)) ** 2


def buckling_travel_mm(*, free_length_mm: Value, modulus_ratio: Value, root: Value) -> Value:
    """L0·0.5/(1 − g)·(1 − √root), for a root of zero or more."""
    return free_length_mm * 0.5 / (1 - modulus_ratio) * (1 - coil.larger(root, 0) ** 0.5)


def growth_mm(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, free_length_mm: Value, solid_mm: Value) -> Value:
    """Growth of the outer diameter when pressed solid, 0.1·(p² − 0.8·p·d − 0.2·d²) / D."""
    pitch = wire_mm + (free_length_mm - solid_mm) / coils
    return 0.1 * (pitch**2 - 0.8 * pitch * wire_mm - 0.2 * wire_mm**2) / mean_dia_mm


class Correction(NamedTuple):
    """Paredes (2016): n = nf + `coils`, and the free length is shorter by (`offset` + `slope`·w)·d."""

    coils: float
    offset: float
    slope: float


COMMON = Correction(0, 0, 0)
_GROUND = Correction(0.12, -0.22, 0.044)
_UNGROUND = Correction(0.44, 0.33, -0.036)

# The force is the larger of a model's lines. Only the bilinear model (Eq. 14) has two.
MODELS: dict[str, dict[str, tuple[Correction, ...]]] = {
    "common": {"ground": (COMMON,), "closed": (COMMON,)},
    "rate": {"ground": (Correction(0.35, 0, 0),), "closed": (Correction(0.58, 0, 0),)},
    "vogt": {"ground": (Correction(0.5, 0, 0),)},
    "rate-length": {"ground": (_GROUND,), "closed": (_UNGROUND,)},
    "length": {"ground": (Correction(0, -0.24, 0.052),)},
    "bilinear": {"closed": (Correction(2.3, 0, 0), Correction(0, 0.54, -0.022))},
}


def best_model(ends: str | None, coils: float) -> str | None:
    """The model with the least error in the paper, which tested closed ends only."""
    if ends not in ("ground", "closed"):
        return None
    return "bilinear" if ends == "closed" and coils < 5 else "rate-length"


def corrected_line(
    correction: Correction, *, rate: Value, free_length_mm: Value, mean_dia_mm: Value, wire_mm: Value, coils: Value
) -> tuple[Value, Value]:
    """The rate and the zero-force length of one line, from the common rate."""
    shortening = correction.offset * wire_mm + correction.slope * mean_dia_mm
    return rate * coils / (coils + correction.coils), free_length_mm - shortening
