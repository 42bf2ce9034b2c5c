"""Statics of a lid that is lifted at right angles by a handle, and helped by torsion springs.

HENNLICH's example gives the closed lid; the rest follows from the balance of moments about the hinge.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from selector.core.figures.values import EPSILON, Value, asin, cos, larger, smaller

GRAVITY = 9.81  # m/s², as in HENNLICH's example
_RADIANS = math.pi / 180  # in a degree
_FINEST_DEG = 1e-9


class Lid(NamedTuple):
    """The examples are of `EXAMPLE`, HENNLICH's lid. `rate` is that of one spring, in N·mm/°."""

    moment_nmm: float  # weight × distance of the centre of gravity
    handle_mm: float
    opening_deg: float
    springs: int
    closed_deg: float = 0.0  # the slope from the hinge to its centre of gravity when it is closed
    friction_nmm: float = 0.0  # of the whole hinge, against any motion

    @property
    def friction_n(self) -> float:
        """What the friction comes to at the handle, from statics.

        >>> round(EXAMPLE._replace(friction_nmm=5000).friction_n, 2)
        7.14
        """
        return self.friction_nmm / self.handle_mm

    @property
    def holding_nmm(self) -> float:
        """The most that the springs may give without lifting the closed lid, from statics.

        >>> round(EXAMPLE._replace(friction_nmm=5000).holding_nmm)
        108005
        """
        return float(self.weight_nmm()) + self.friction_nmm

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
        return (self.heaviest_nmm + self.friction_nmm - hand_force_n * self.handle_mm) / self.springs

    def hand_force_n(self, rate: Value, wind_deg: Value, at_deg: Value = 0.0) -> Value:
        """The force that holds the lid without friction, from statics. A spring without wind is slack.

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
        """The largest force that it takes to lift the lid, over the whole opening, from statics.

        >>> round(EXAMPLE.peak_force_n(44.26, 178), 1)  # (103,005 × cos 2.82° − 88.52 × 175.18) / 700
        124.8
        """
        at_peak = self.hand_force_n(rate, wind_deg, smaller(self.peak_deg(rate), wind_deg))
        going_slack = self.hand_force_n(rate, wind_deg, self._within(larger(self.closed_deg + wind_deg, 0.0)))
        peak = larger(larger(at_peak, going_slack), self.hand_force_n(rate, wind_deg, self.opening_deg))
        return peak + self.friction_n if self.friction_nmm else peak

    def falling_force_n(self, rate: Value, wind_deg: Value) -> Value:
        """The force at the handle with which the fully open lid falls, from statics. Below zero, it stays up.

        >>> round(EXAMPLE._replace(opening_deg=60, friction_nmm=5000).falling_force_n(44.26, 178), 1)
        51.5
        """
        force = self.hand_force_n(rate, wind_deg, self.opening_deg)
        return force - self.friction_n if self.friction_nmm else force

    def closing_force_n(self, rate: Value, wind_deg: Value) -> Value:
        """The largest force that it takes to pull the lid shut, from statics. It is zero where the lid falls by itself.

        >>> round(Lid(20 * GRAVITY * 150, 300, 135, 4).closing_force_n(30, 135), 1)  # 29,430 × cos 45° / 300
        69.4
        """
        past_upright = self._within(180 - self._peak_slope_deg(rate))  # where the force has its other extreme
        least = smaller(
            self.hand_force_n(rate, wind_deg, past_upright), self.hand_force_n(rate, wind_deg, self.opening_deg)
        )
        if self.closed_deg + self.opening_deg > 180:  # its weight pulls hardest where it is level on the other side
            least = smaller(least, self.hand_force_n(rate, wind_deg, 180 - self.closed_deg))
        return larger(self.friction_n - smaller(least, self.hand_force_n(rate, wind_deg)), 0.0) + 0.0

    def wind_deg(self, rate: Value, hand_force_n: float) -> Value:
        """The least wind that keeps the force within `hand_force_n` and the springs loaded when open, from statics.

        >>> round(EXAMPLE.wind_deg(44.26, 120), 1)
        216.1
        """

        def needed(at_deg: Value) -> Value:
            lacking = self.weight_nmm(at_deg) - (hand_force_n * self.handle_mm - self.friction_nmm)
            return at_deg + lacking / (self.springs * rate)

        return larger(larger(needed(self.peak_deg(rate)), needed(self.opening_deg)), self.opening_deg)

    def staying_wind_deg(self, rate: Value) -> Value:
        """The least wind with which the springs carry the open lid, from statics.

        >>> round(EXAMPLE._replace(opening_deg=60).staying_wind_deg(376.4), 1)  # 60 + 51,502 / 752.8
        128.4
        """
        return self.opening_deg + (self.weight_nmm(self.opening_deg) - self.friction_nmm) / (self.springs * rate)

    def balance_deg(self, rate: float, wind_deg: float) -> float | None:
        """The first opening at which the lid holds itself, from statics, or None if it never does.

        >>> round(EXAMPLE.balance_deg(44.26, 178), 1)  # 103,005 × cos 85.4° = 88.52 × 92.6
        85.4
        """
        return next((start for start, _ in self._stretches(rate, wind_deg, -math.inf, 0.0)), None)

    def rising_deg(self, rate: float, wind_deg: float) -> float | None:
        """The first opening from which the springs overcome weight and friction, from statics.

        >>> round(EXAMPLE._replace(friction_nmm=5000).rising_deg(44.26, 178), 1)
        88.4
        """
        return next((start for start, _ in self._stretches(rate, wind_deg, -math.inf, -self.friction_nmm)), None)

    def staying_deg(self, rate: float, wind_deg: float) -> list[list[float]]:
        """The ranges of the opening in which friction keeps the lid where it is put, from statics.

        >>> [[round(end, 1) for end in ends] for ends in EXAMPLE._replace(friction_nmm=5000).staying_deg(44.26, 178)]
        [[82.5, 88.4]]
        """
        found: list[list[float]] = []
        for start, end in self._stretches(rate, wind_deg, -self.friction_nmm, self.friction_nmm):
            if found and start <= found[-1][1]:
                found[-1][1] = end
            else:
                found.append([start, end])
        return found

    def _stretches(self, rate: float, wind_deg: float, least: float, most: float) -> Iterator[tuple[float, float]]:
        """Those of the opening, in order, where the moment of the weight less the springs' is within two limits."""
        moment, closed, total_rate = self.moment_nmm, self.closed_deg, self.springs * rate
        noise = EPSILON * moment

        def net_nmm(at: float) -> float:
            return moment * math.cos((closed + at) * _RADIANS) - total_rate * max(wind_deg - at, 0.0)

        peak = float(self._peak_slope_deg(rate))
        turns = (peak - closed, 180 - peak - closed, -closed, 180 - closed, wind_deg)  # between these it is monotonic
        places = [0.0, *sorted(at for at in turns if 0 < at < self.opening_deg), self.opening_deg]
        for (start, first), (end, last) in itertools.pairwise((at, net_nmm(at)) for at in places):
            if min(first, last) <= most + noise and max(first, last) >= least - noise:
                entry, leaving = min(max(first, least), most), min(max(last, least), most)
                yield (
                    start if entry == first else _where(net_nmm, entry, start, end),
                    end if leaving == last else _where(net_nmm, leaving, start, end),
                )


def _where(function: Callable[[float], float], level: float, start: float, end: float) -> float:
    """Where a monotonic function comes nearest to a level, by the Illinois method."""
    first, last = function(start) - level, function(end) - level
    if first * last >= 0:
        return start if abs(first) < abs(last) else end
    for _ in range(100):
        middle = end - last * (end - start) / (last - first)
        off = function(middle) - level
        if not off or abs(middle - end) < _FINEST_DEG:
            break
        start, first = (end, last) if off * last < 0 else (start, first / 2)
        end, last = middle, off
    return middle


def lid_of(asked: Mapping[str, Any]) -> Lid:
    """From a duty, as a result repeats it, by geometry.

    A centre of gravity off the lid's plane is as one in a plane that is tilted: s·cos θ − h·sin θ = r·cos(θ + δ).

    >>> lid_of({"lid_mass_g": 1000, "cg_mm": 300, "cg_height_mm": 300, "opening_deg": 90, "springs": 1}).closed_deg
    45.0
    """
    along, above = asked["cg_mm"], asked.get("cg_height_mm", 0.0)
    return Lid(
        weight_moment_nmm(mass_g=asked["lid_mass_g"], cg_mm=math.hypot(along, above)),
        asked.get("handle_mm", along),
        asked["opening_deg"],
        asked["springs"],
        asked.get("closed_angle_deg", 0.0) + math.degrees(math.atan2(above, along)),
        asked.get("friction_nmm", 0.0),
    )


def weight_moment_nmm(*, mass_g: float, cg_mm: float) -> float:
    """m·g·s₁, from HENNLICH.

    >>> round(weight_moment_nmm(mass_g=30_000, cg_mm=350))
    103005
    """
    return mass_g / 1000 * GRAVITY * cg_mm


EXAMPLE = Lid(weight_moment_nmm(mass_g=30_000, cg_mm=350), handle_mm=700, opening_deg=90, springs=2)
