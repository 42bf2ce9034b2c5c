"""What compression and extension springs share: both twist their wire."""

from math import pi

from selector.core.figures.values import Value, larger, smaller

SURGE_RATIO = 15  # the least natural frequency ÷ working frequency (Shigley)
LOAD_SHARE = 0.015  # of the force, in its tolerance (EN 15800)
WIDEST_INDEX = 20  # for which that tolerance is given


def rate_n_per_mm(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, shear_modulus_mpa: Value) -> Value:
    """G·d⁴ / (8·D³·n), from EN 13906-1 (second-hand). Axomek's worked example:

    >>> round(rate_n_per_mm(wire_mm=2.5, mean_dia_mm=20, coils=8.5, shear_modulus_mpa=81_500), 3)
    5.852
    """
    return shear_modulus_mpa * wire_mm**4 / (8 * mean_dia_mm**3 * coils)


def stress_mpa(*, force_n: Value, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """Uncorrected shear stress, 8·F·D / (πd³), from EN 13906-1 (second-hand). Axomek's spring, pressed solid:

    >>> round(stress_mpa(force_n=5.852 * 33.75, wire_mm=2.5, mean_dia_mm=20), 1)
    643.8
    """
    return 8 * force_n * mean_dia_mm / (pi * wire_mm**3)


def wahl_factor(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """(4w − 1)/(4w − 4) + 0.615/w, from Wahl. Hassan and Abdel-Moaty's table 1 has 890.4:

    >>> coil = dict(wire_mm=5, mean_dia_mm=63)
    >>> round(wahl_factor(**coil) * stress_mpa(force_n=623, **coil))
    890
    """
    index = mean_dia_mm / wire_mm
    return (4 * index - 1) / (4 * index - 4) + 0.615 / index


def bergstrasser_factor(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """(w + 0.5)/(w − 0.75), from EN 13906-1 (second-hand), which uses it for cyclic duty.

    >>> round(bergstrasser_factor(wire_mm=2.5, mean_dia_mm=20), 4)  # 8.5 / 7.25
    1.1724
    """
    index = mean_dia_mm / wire_mm
    return (index + 0.5) / (index - 0.75)


def force_tolerance_n(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, force_n: Value) -> Value:
    """± at a given length, from grade 2 of EN 15800 (second-hand).

    With no force, it is the rate × the tolerance of the free length. Gutekunst prints 27.83 N for D-263D:

    >>> round(force_tolerance_n(wire_mm=2, mean_dia_mm=8, coils=15.5, force_n=270.215), 1)
    27.8
    """
    x = smaller(mean_dia_mm / wire_mm, WIDEST_INDEX) / 10
    shape = -0.84 * x**3 + 3.781 * x**2 - 4.244 * x + 2.274
    few_coils = 0.803 + 1.6 / coils - 1 / (3 * coils**2)
    return 65.92 * wire_mm**3.3 / mean_dia_mm**1.6 * shape * larger(few_coils, 0.803) + LOAD_SHARE * force_n


def natural_frequency_hz(
    *, wire_mm: Value, mean_dia_mm: Value, coils: Value, shear_modulus_mpa: Value, density_g_cm3: Value
) -> Value:
    """First surge frequency between two seats, 3560·d·√(G/ρ) / (n·D²), from EN 13906-1 (second-hand). Axomek has 266.6:

    >>> steel = dict(shear_modulus_mpa=81_500, density_g_cm3=7.85)
    >>> round(natural_frequency_hz(wire_mm=2.5, mean_dia_mm=20, coils=8.5, **steel))
    267
    """
    return 3560 * wire_mm * (shear_modulus_mpa / density_g_cm3) ** 0.5 / (coils * mean_dia_mm**2)
