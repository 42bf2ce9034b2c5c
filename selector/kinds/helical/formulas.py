"""What every helical spring shares. Formulas are in mm, N, MPa, g and degrees."""

from math import pi

from selector.core.figures.values import Value, ceil, floor, larger, log10, magnitude, smaller

PRINTED_FIGURES = 4  # to which a design's dimensions are rounded, as they are shown


def wire_volume_mm3(*, wire_mm: Value, mean_dia_mm: Value, turns: Value, straight_mm: Value = 0) -> Value:
    """Volume of `turns` of wire, plus a straight length, as in Hassan and Abdel-Moaty's table 1.

    >>> round(wire_volume_mm3(wire_mm=5, mean_dia_mm=63, turns=5.5))
    21374
    """
    return pi * wire_mm**2 / 4 * (pi * mean_dia_mm * turns + straight_mm)


def diameter_tolerance_mm(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """A_D = 0.025·D / d^0.17, from grade 2 of DIN 2194 (second-hand).

    >>> round(diameter_tolerance_mm(wire_mm=0.8, mean_dia_mm=6.8), 2)
    0.18
    """
    return 0.025 * mean_dia_mm / wire_mm**0.17


def rounded_up(size: Value, most_places: Value = 4) -> Value:
    """To a figure that is printed as it is, so that the geometry on a drawing is the one that was checked.

    >>> rounded_up(123.41), rounded_up(1.2341, most_places=2), rounded_up(20.0)
    (123.5, 1.24, 20.0)
    """
    places = PRINTED_FIGURES - 1 - floor(log10(larger(magnitude(size), 1e-3)))
    scale = 10.0 ** smaller(larger(places, 0), most_places)
    return ceil(size * scale - 1e-6) / scale


DIAMETER_TOLERANCE_FORMULA = "AD = 0.025·D / d^0.17"  # for the calculation sheet
