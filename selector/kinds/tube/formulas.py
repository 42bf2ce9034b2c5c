"""SAE ARP4146 coiled tubes of Ti-3Al-2.5V.

The standard states the pitch, A, the shortest arm and C. Weight, flexibility, force and stress were worked out from
its design sheets, which they reproduce; docs/tubes.md has the evidence.
"""

import math
from typing import NamedTuple

from selector.core.figures.units import INCH_MM, POUND_G, PSI_MPA

STANDARD = "ARP4146"
MATERIAL = "Ti-3Al-2.5V CWSR"
MODULUS_MPA = 15e6 * PSI_MPA
ULTIMATE_MPA, YIELD_MPA = 125_000 * PSI_MPA, 105_000 * PSI_MPA
DENSITY_G_MM3 = 0.160 * POUND_G / INCH_MM**3
COIL_COUNTS = (0.5, 1.0, 1.5, 2.0, 2.5)
DESIGN_CYCLES = 100_000
IMPULSES, IMPULSE_PEAK = (
    200_000,
    1.5,
)  # pressure impulses that the sheets are for, and their share of the pressure (A.1.3)
SCOPE = (
    f"windup only, for {DESIGN_CYCLES:,} cycles at full deflection and {IMPULSES:,} pressure impulses to "
    f"{IMPULSE_PEAK} times the operating pressure"
)
SCATTER_FACTOR = 4
SPECTRUM = ((1, 181_000_000), (2, 17_500_000), (10, 1_250_000), (50, 200_000), (100, 50_000))  # table A1: %, cycles
COMPRESSED_SHARE = 0.5556  # of the stroke, in styles C and E
MAX_OVALITY = 3.0  # %
AUTOFRETTAGE_OVALITY = 2.0  # %


def last_deflection_deg(coils: float) -> float:
    """Where a column ends, from the sheets.

    >>> last_deflection_deg(2.5)
    28.0
    """
    return 8 + 8 * coils


def deflections_deg(coils: float) -> range:
    """The rows of a column, from the sheets.

    >>> list(deflections_deg(0.5))
    [2, 4, 6, 8, 10, 12]
    """
    return range(2, int(last_deflection_deg(coils)) + 1, 2)


def sheet_force_deg(coils: float, deflection_deg: float) -> float:
    """The deflection whose force is printed, from the sheets: their first rows repeat that of (2 + 4n)°.

    >>> sheet_force_deg(1.5, 4), sheet_force_deg(1.5, 10)
    (8.0, 10)
    """
    return max(deflection_deg, 2 + 4 * coils)


class Tube(NamedTuple):
    """A Style A coil. `mean_dia_mm` is the lower figure that the sheets print as Rc.

    The examples are those of figure A8, whose tube is `A8`, in inches and pounds.
    """

    od_mm: float
    wall_mm: float
    mean_dia_mm: float

    @property
    def pitch_mm(self) -> float:
        """Eq. A3 of ARP4146.

        >>> round(A8.pitch_mm / INCH_MM, 2)
        0.52
        """
        return 0.02947 * INCH_MM + 1.31928 * self.od_mm

    @property
    def a_mm(self) -> float:
        """Eq. A2 and A4 of ARP4146, with the wrap taken on the 3·Do bend radius.

        >>> round(A8.a_mm / INCH_MM, 2)
        3.05
        """
        return self.mean_dia_mm / 2 + 5 * self.od_mm / 6 + 3 * self.od_mm * (1 + math.radians(15))

    @property
    def shortest_arm_mm(self) -> float:
        """Eq. A5 of ARP4146.

        >>> round(A8.shortest_arm_mm / INCH_MM, 2)
        3.42
        """
        return self.a_mm + self.od_mm

    @property
    def inertia_mm4(self) -> float:
        """Second moment of the tube's section, from geometry.

        >>> round(Tube(4, 1, 50).inertia_mm4 / math.pi, 2)  # (256 − 16) / 64
        3.75
        """
        return math.pi * (self.od_mm**4 - (self.od_mm - 2 * self.wall_mm) ** 4) / 64

    @property
    def bend_factor(self) -> float:
        """von Kármán's h = t·R / (Do/2)², from geometry. The smaller it is, the more a bend flattens.

        >>> round(A8.bend_factor, 2)
        1.12
        """
        return self.wall_mm * self.mean_dia_mm / 2 / (self.od_mm / 2) ** 2

    def hoop_mpa(self, pressure_mpa: float) -> float:
        """p·(Do − t) / (2·t), from statics.

        >>> round(A8.hoop_mpa(4000))
        23000
        """
        return pressure_mpa * (self.od_mm - self.wall_mm) / (2 * self.wall_mm)

    def c_mm(self, coils: float) -> float:
        """Eq. A6 of ARP4146. Half a coil lies in one plane.

        >>> round(A8.c_mm(1.5) / INCH_MM, 2)
        1.39
        """
        if coils <= 0.5:
            return 0.0
        return self.pitch_mm * ((2 * self.a_mm + self.mean_dia_mm) / (2 * self.mean_dia_mm) + coils - 0.5)

    def mass_g(self, coils: float, arm_mm: float) -> float:
        """The coil and two arms, empty, from the sheets.

        >>> round(A8.mass_g(0.5, 18.27 * INCH_MM) / POUND_G, 3)
        0.212
        """
        length = 2 * arm_mm + coils * math.hypot(math.pi * self.mean_dia_mm, self.pitch_mm)
        return DENSITY_G_MM3 * math.pi * self.wall_mm * (self.od_mm - self.wall_mm) * length

    def _compliance(self, coils: float) -> tuple[float, float]:
        """b and c in θ·E·I/F = B² + b·B + c, with von Kármán's flexibility of a curved tube."""
        radius, wrap, h = self.mean_dia_mm / 2, 2 * math.pi * coils, self.bend_factor
        flexibility = (10 + 12 * h**2) / (1 + 12 * h**2)
        return flexibility * radius * wrap, flexibility * radius**2 * (1 - math.cos(wrap))

    def force_n(self, coils: float, arm_mm: float, deflection_deg: float) -> float:
        """The force at the end of an arm, from the sheets. Half a coil at 12°:

        >>> from selector.core.figures.units import POUND_N
        >>> round(A8.force_n(0.5, 18.27 * INCH_MM, 12) / POUND_N, 1)
        3.4
        """
        b, c = self._compliance(coils)
        return math.radians(deflection_deg) * MODULUS_MPA * self.inertia_mm4 / (arm_mm**2 + b * arm_mm + c)

    def stress_mpa(self, coils: float, arm_mm: float, deflection_deg: float) -> float:
        """Bending stress at the far side of the coil, from the sheets. A printed arm gives the sheet's allowable:

        >>> round(A8.stress_mpa(1.5, 7.42 * INCH_MM, 12) / PSI_MPA, -3)
        25000.0
        """
        moment = self.force_n(coils, arm_mm, deflection_deg) * (arm_mm + self.mean_dia_mm / 2)
        return moment * self.od_mm / 2 / self.inertia_mm4

    def arm_mm(self, coils: float, deflection_deg: float, allowable_mpa: float) -> float:
        """The shortest arm B that keeps the stress within the allowable, from the sheets: a quadratic's larger root.

        >>> round(A8.arm_mm(1.5, 12, 25_253 * PSI_MPA) / INCH_MM, 1)
        7.4
        """
        b, c = self._compliance(coils)
        k = math.radians(deflection_deg) * MODULUS_MPA * self.od_mm / 2 / allowable_mpa
        discriminant = (b - k) ** 2 - 4 * (c - k * self.mean_dia_mm / 2)
        return max(self.shortest_arm_mm, (k - b + math.sqrt(discriminant)) / 2 if discriminant > 0 else 0)


A8 = Tube(od_mm=9.525, wall_mm=0.762, mean_dia_mm=66.8)


def ovality_percent(*, max_od_mm: float, min_od_mm: float, od_mm: float) -> float:
    """Eq. 1 of ARP4146.

    >>> ovality_percent(max_od_mm=10.25, min_od_mm=10, od_mm=10)
    2.5
    """
    return (max_od_mm - min_od_mm) * 100 / od_mm


def arbor_mm(*, od_mm: float, inner_dia_mm: float, coil_od_mm: float) -> float:
    """Eq. 2 and 3 of ARP4146, as 1.02·r / (r/(Ds − r) + 1.85·Ftu/E) − Do, the only reading whose units agree.

    >>> round(arbor_mm(od_mm=0.375, inner_dia_mm=0.315, coil_od_mm=3.005), 2)
    2.05
    """
    r = math.hypot(od_mm, inner_dia_mm) / math.sqrt(2)
    return 1.02 * r / (r / (coil_od_mm - r) + 1.85 * ULTIMATE_MPA / MODULUS_MPA) - od_mm
