"""Torsion springs. HENNLICH is that maker's catalog, Torzione opruge."""

from math import pi

from selector.core.figures.values import Value, magnitude
from selector.kinds.helical import formulas as helical

HENNLICH = "HENNLICH"  # the source of most of them
EN_CONSTANT, US_CONSTANT = 3667, 3888  # of the rate
STATIC_LIMIT = 0.7  # of Rm, on the plain stress (EN 13906-3, second-hand)
TOLERANCE_FACTORS = {"stainless": 90, "carbon": 104}  # k of the torque tolerance
MODULUS_OF_FACTOR_MPA = 206_000  # of carbon steel; for other wires, k is taken in proportion to the modulus


def rate_nmm_per_deg(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, modulus_mpa: Value) -> Value:
    """Torque per degree of the coil body, d⁴E / (3667 D n), from HENNLICH. Legs are taken as rigid.

    >>> round(rate_nmm_per_deg(wire_mm=4.5, mean_dia_mm=32, coils=15, modulus_mpa=190_000), 2)
    44.26
    """
    return wire_mm**4 * modulus_mpa / (EN_CONSTANT * mean_dia_mm * coils)


def us_rate_nmm_per_deg(
    *, wire_mm: Value, mean_dia_mm: Value, coils: Value, leg_length_mm: Value, modulus_mpa: Value
) -> Value:
    """The US convention: 3888 allows for friction, and the two legs add 2l / (3πD) coils.

    Shigley's example 10-8, in inches, gives 29.18 lbf·in per turn:

    >>> spring = dict(wire_mm=0.072, mean_dia_mm=19 / 32 - 0.072, coils=4.25, leg_length_mm=1, modulus_mpa=28.5e6)
    >>> round(360 * us_rate_nmm_per_deg(**spring), 1)
    29.2
    """
    active = coils + 2 * leg_length_mm / (3 * pi * mean_dia_mm)
    return wire_mm**4 * modulus_mpa / (US_CONSTANT * mean_dia_mm * active)


def leg_give_deg_per_nmm(*, length_mm: Value, wire_mm: Value, modulus_mpa: Value, constant: Value) -> Value:
    """How far a leg that is loaded at its end bends for each unit of torque, l / (3EI), from statics.

    `constant` is the rate formula's, 3667 or 3888. 150 mm of 3.2 mm wire under 3,000 N·mm:

    >>> round(3000 * leg_give_deg_per_nmm(length_mm=150, wire_mm=3.2, modulus_mpa=185_000, constant=3667), 1)
    9.0
    """
    return constant * length_mm / (3 * pi * modulus_mpa * wire_mm**4)


def stress_mpa(*, torque_nmm: Value, wire_mm: Value) -> Value:
    """Bending stress, 32M / (πd³), from HENNLICH.

    >>> round(stress_mpa(torque_nmm=7878, wire_mm=4.5))
    881
    """
    return 32 * torque_nmm / (pi * wire_mm**3)


def torque_nmm(*, stress_mpa: Value, wire_mm: Value) -> Value:
    """The torque that gives this bending stress, from HENNLICH.

    >>> round(torque_nmm(stress_mpa=880.6, wire_mm=4.5))
    7878
    """
    return stress_mpa * pi * wire_mm**3 / 32


def curvature_factor(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """q = (w + 0.07) / (w − 0.75), from HENNLICH. The corrected stress q·σ governs cyclic and opening loads.

    >>> round(curvature_factor(wire_mm=1, mean_dia_mm=8), 3)  # 8.07 / 7.25
    1.113
    """
    index = mean_dia_mm / wire_mm
    return (index + 0.07) / (index - 0.75)


def wound_diameter_mm(*, diameter_mm: Value, coils: Value, angle_deg: Value) -> Value:
    """A coil diameter after winding up, from HENNLICH: the same wire makes α/360 more turns.

    >>> wound_diameter_mm(diameter_mm=11, coils=5, angle_deg=180)
    10.0
    """
    return diameter_mm * coils / (coils + angle_deg / 360)


def wound_bore_mm(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, angle_deg: Value) -> Value:
    """Inner diameter when wound, D·n / (n + α/360) − d, from HENNLICH.

    >>> round(wound_bore_mm(wire_mm=1, mean_dia_mm=12.5, coils=5, angle_deg=180), 2)
    10.36
    """
    return wound_diameter_mm(diameter_mm=mean_dia_mm, coils=coils, angle_deg=angle_deg) - wire_mm


def mandrel_mm(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, angle_deg: Value) -> Value:
    """Largest recommended mandrel, 0.95·(Di − A_D)·n / (n + α/360), from HENNLICH.

    >>> round(mandrel_mm(wire_mm=1, mean_dia_mm=12, coils=5, angle_deg=180), 2)  # 0.95 × 10.7 / 1.1
    9.24
    """
    least_bore = mean_dia_mm - wire_mm - helical.diameter_tolerance_mm(wire_mm=wire_mm, mean_dia_mm=mean_dia_mm)
    return 0.95 * wound_diameter_mm(diameter_mm=least_bore, coils=coils, angle_deg=angle_deg)


def sleeve_mm(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """Smallest recommended sleeve of a spring that only winds up, 1.05·(De + A_D), from HENNLICH.

    The catalog's text subtracts A_D and shrinks the result with the wind, which gives a sleeve smaller than the spring.

    >>> round(sleeve_mm(wire_mm=1, mean_dia_mm=12), 3)  # 1.05 × 13.3
    13.965
    """
    return 1.05 * (mean_dia_mm + wire_mm + helical.diameter_tolerance_mm(wire_mm=wire_mm, mean_dia_mm=mean_dia_mm))


def leg_angle_deg(coils: Value) -> Value:
    """The angle of the free legs, from geometry: 360° × the fraction of the coil count.

    >>> leg_angle_deg(4.25)
    90.0
    """
    return 360 * coils % 360


def angle_gap_deg(one: Value, other: Value) -> Value:
    """How far apart two leg angles are, the short way round, from geometry.

    >>> angle_gap_deg(350, 10)
    20
    """
    return magnitude((one - other + 180) % 360 - 180)


def body_length_mm(*, wire_mm: Value, coils: Value, angle_deg: Value = 0) -> Value:
    """(n + 1.5 + α/360)·d, from HENNLICH.

    >>> body_length_mm(wire_mm=2, coils=5, angle_deg=180)
    14.0
    """
    return (coils + 1.5 + angle_deg / 360) * wire_mm


def mass_g(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, leg_length_mm: Value, density_g_cm3: Value) -> Value:
    """Mass of the body and two legs, from geometry. HENNLICH lists 219.81 g for M 45 R 60:

    >>> round(mass_g(wire_mm=4.5, mean_dia_mm=32, coils=15, leg_length_mm=120, density_g_cm3=7.9))
    220
    """
    volume = helical.wire_volume_mm3(
        wire_mm=wire_mm, mean_dia_mm=mean_dia_mm, turns=coils, straight_mm=2 * leg_length_mm
    )
    return density_g_cm3 * volume / 1000


def torque_tolerance_nmm(*, wire_mm: Value, mean_dia_mm: Value, coils: Value, factor: Value) -> Value:
    """1.3·k·d³ / (n^0.24·√w), from grade 2 of DIN 2194 (second-hand). The factor k is of TOLERANCE_FACTORS.

    >>> round(torque_tolerance_nmm(wire_mm=1, mean_dia_mm=9, coils=1, factor=90), 6)
    39.0
    """
    return 1.3 * factor * wire_mm**3 / (coils**0.24 * (mean_dia_mm / wire_mm) ** 0.5)


def inner_fibre_factor(*, wire_mm: Value, mean_dia_mm: Value) -> Value:
    """(4w² − w − 1)/(4w(w − 1)), from Shigley, who uses it for fatigue. His example 10-8 has 1.115:

    >>> round(inner_fibre_factor(wire_mm=0.072, mean_dia_mm=19 / 32 - 0.072), 3)
    1.115
    """
    index = mean_dia_mm / wire_mm
    return (4 * index**2 - index - 1) / (4 * index * (index - 1))
