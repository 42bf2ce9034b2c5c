"""What compression and extension springs share: both twist their wire."""

from math import pi

from selector.formulas import Value

SURGE_RATIO = 15  # the least natural frequency ÷ working frequency (Shigley)
_ZIMMERLI = (241, 379)  # endurance amplitude and mean of unpeened spring steel, in MPa (Shigley)


def rate_n_per_mm(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, shear_modulus_mpa: Value) -> Value:
    """G·d⁴ / (8·D³·n).

    >>> round(rate_n_per_mm(wire_mm=2.5, mean_dia_mm=20, coils=8.5, shear_modulus_mpa=81_500), 3)  # Axomek
    5.852
    """
    return shear_modulus_mpa * wire_mm**4 / (8 * mean_dia_mm**3 * coils)


def stress_mpa(*, force_n: Value, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """Uncorrected shear stress, 8·F·D / (πd³)."""
    return 8 * force_n * mean_dia_mm / (pi * wire_mm**3)


def wahl_factor(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """(4w − 1)/(4w − 4) + 0.615/w.

    >>> coil = dict(wire_mm=5, mean_dia_mm=63)  # Hassan and Abdel-Moaty, table 1: 890.4
    >>> round(wahl_factor(**coil) * stress_mpa(force_n=623, **coil))
    890
    """
    index = mean_dia_mm / wire_mm
    return (4 * index - 1) / (4 * index - 4) + 0.615 / index


def bergstrasser_factor(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """(w + 0.5)/(w − 0.75), which EN 13906-1 uses for cyclic duty."""
    index = mean_dia_mm / wire_mm
    return (index + 0.5) / (index - 0.75)


def fatigue_usage(*, low_mpa: Value, high_mpa: Value, tensile_mpa: Value) -> Value:
    """Goodman's sum for unlimited life, on the line through Zimmerli's point. Above 1 the life is limited."""
    amplitude, mean = _ZIMMERLI
    ultimate = 0.67 * tensile_mpa
    endurance = amplitude / (1 - mean / ultimate)
    return (high_mpa - low_mpa) / 2 / endurance + (high_mpa + low_mpa) / 2 / ultimate


def natural_frequency_hz(
    *, wire_mm: Value, mean_dia_mm: Value, coils: Value, shear_modulus_mpa: Value, density_g_cm3: Value
) -> Value:
    """First surge frequency between two seats, 3560·d·√(G/ρ) / (n·D²)."""
    return 3560 * wire_mm * (shear_modulus_mpa / density_g_cm3) ** 0.5 / (coils * mean_dia_mm**2)
