"""Statics of a lid that is lifted at right angles by a handle, and helped by torsion springs.

HENNLICH's example gives the closed lid; the rest follows from the balance of moments about the hinge.
"""

import math
from typing import NamedTuple

from selector.core.values import EPSILON, Value, asin, cos, larger, smaller

GRAVITY = 9.81  # m/s², as in HENNLICH's example
_RADIANS = math.pi / 180  # in a degree


class Lid(NamedTuple):
    """The examples are of `EXAMPLE`, HENNLICH's lid. `rate` is that of one spring, in N·mm/°."""

    moment_nmm: float  # weight × distance of the centre of gravity
    handle_mm: float
    opening_deg: float
    springs: int
    closed_deg: float = 0.0  # its slope above level when closed

    def weight_nmm(self, at_deg: Value = 0.0) -> Value:
        """The moment of the weight at an opening, m·g·s₁·cos(φ + θ), from statics.

        >>> round(EXAMPLE._replace(closed_deg=30).weight_nmm())
        89205
        """
        return self.moment_nmm * cos((self.closed_deg + at_deg) * _RADIANS)

    def _within(self, slope_deg: Value) -> Value:
        """The opening that comes nearest to a slope."""
        return larger(smaller(slope_deg - self.closed_deg, self.opening_deg), 0.0)

    @property
    def heaviest_nmm(self) -> float:
        """The largest moment of the weight, from statics. A lid that hangs down has it where it passes level.

        >>> round(EXAMPLE._replace(closed_deg=-30).heaviest_nmm)
        103005
        """
        return float(self.weight_nmm(self._within(0.0)))

    def torque_nmm(self, hand_force_n: float) -> float:
        """The torque of each spring that leaves this force to the hand where the lid is heaviest, from HENNLICH.

        >>> round(EXAMPLE.torque_nmm(120), 1)
        9502.5
        """
        return (self.heaviest_nmm - hand_force_n * self.handle_mm) / self.springs

    def hand_force_n(self, rate: Value, wind_deg: Value, at_deg: Value = 0.0) -> Value:
        """Force at the handle, from statics. Below zero the lid rises by itself. A spring without wind is slack.

        >>> round(EXAMPLE.hand_force_n(44.26, 178), 1)  # (103,005 − 2 × 7,878) / 700
        124.6
        """
        help_nmm = self.springs * rate * larger(wind_deg - at_deg, 0.0)
        return (self.weight_nmm(at_deg) - help_nmm) / self.handle_mm

    def peak_deg(self, rate: Value) -> Value:
        """The opening where the weight's moment starts to fall faster than the springs' help, from statics.

        >>> round(EXAMPLE.peak_deg(44.26), 2)  # the sine is 2 × 2,536 N·mm/rad / 103,005 N·mm
        2.82
        """
        return self._within(self._peak_slope_deg(rate))

    def _peak_slope_deg(self, rate: Value) -> Value:
        return asin(smaller(self.springs * rate / _RADIANS / self.moment_nmm, 1.0)) / _RADIANS

    def peak_force_n(self, rate: Value, wind_deg: Value) -> Value:
        """The largest force at the handle over the whole opening, from statics.

        >>> round(EXAMPLE.peak_force_n(44.26, 178), 1)  # (103,005 × cos 2.82° − 88.52 × 175.18) / 700
        124.8
        """
        at_peak = self.hand_force_n(rate, wind_deg, smaller(self.peak_deg(rate), wind_deg))
        going_slack = self.hand_force_n(rate, wind_deg, self._within(larger(self.closed_deg + wind_deg, 0.0)))
        return larger(larger(at_peak, going_slack), self.hand_force_n(rate, wind_deg, self.opening_deg))

    def closing_force_n(self, rate: Value, wind_deg: Value) -> Value:
        """The largest force that it takes to pull the lid shut, from statics. It is zero where the lid falls by itself.

        >>> round(Lid(20 * GRAVITY * 150, 300, 135, 4).closing_force_n(30, 135), 1)  # 29,430 × cos 45° / 300
        69.4
        """
        past_upright = self._within(180 - self._peak_slope_deg(rate))  # where the force has its other extreme
        least = smaller(
            self.hand_force_n(rate, wind_deg, past_upright), self.hand_force_n(rate, wind_deg, self.opening_deg)
        )
        return larger(-smaller(least, self.hand_force_n(rate, wind_deg)), 0.0) + 0.0

    def wind_deg(self, rate: Value, hand_force_n: float) -> Value:
        """The least wind that keeps the force within `hand_force_n` and the springs loaded when open, from statics.

        >>> round(EXAMPLE.wind_deg(44.26, 120), 1)
        216.1
        """

        def needed(at_deg: Value) -> Value:
            lacking = self.weight_nmm(at_deg) - hand_force_n * self.handle_mm
            return at_deg + lacking / (self.springs * rate)

        return larger(larger(needed(self.peak_deg(rate)), needed(self.opening_deg)), self.opening_deg)

    def staying_wind_deg(self, rate: Value) -> Value:
        """The least wind with which the springs carry the open lid, from statics.

        >>> round(EXAMPLE._replace(opening_deg=60).staying_wind_deg(376.4), 1)  # 60 + 51,502 / 752.8
        128.4
        """
        return self.opening_deg + self.weight_nmm(self.opening_deg) / (self.springs * rate)

    def balance_deg(self, rate: float, wind_deg: float) -> float | None:
        """The first opening at which the lid holds itself, from statics, or None if it never does.

        >>> round(EXAMPLE.balance_deg(44.26, 178), 1)  # 103,005 × cos 85.4° = 88.52 × 92.6
        85.4
        """
        moment, handle, closed, total_rate = self.moment_nmm, self.handle_mm, self.closed_deg, self.springs * rate

        def force_n(at: float) -> float:  # `hand_force_n` for plain numbers, since it is asked some sixty times
            return (moment * math.cos((closed + at) * _RADIANS) - total_rate * max(wind_deg - at, 0.0)) / handle

        if force_n(0.0) <= 0:
            return 0.0
        steps = (self.opening_deg * step / 36 for step in range(37))
        high = next((at for at in steps if force_n(at) <= EPSILON), None)
        if high is None:
            return None
        low = high - self.opening_deg / 36
        for _ in range(30):
            middle = (low + high) / 2
            low, high = (middle, high) if force_n(middle) > 0 else (low, middle)
        return high


def weight_moment_nmm(*, mass_g: float, cg_mm: float) -> float:
    """m·g·s₁, from HENNLICH.

    >>> round(weight_moment_nmm(mass_g=30_000, cg_mm=350))
    103005
    """
    return mass_g / 1000 * GRAVITY * cg_mm


EXAMPLE = Lid(weight_moment_nmm(mass_g=30_000, cg_mm=350), handle_mm=700, opening_deg=90, springs=2)
