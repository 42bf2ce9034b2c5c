"""For each kind of spring: what a design may vary, what follows from the duty, and the limits to keep.

The limits are those of the re-check, on arrays. A limit's name is what the user is told when it is part of a conflict.
"""

import math
from abc import ABC, abstractmethod

import numpy as np

from selector import words
from selector.errors import RequestError
from selector.formulas import Value, axial, coil, compression, extension, torsion
from selector.materials import Material
from selector.selection.axial import AxialDuty
from selector.selection.duty import Duty
from selector.selection.optimiser import Trial
from selector.selection.request import Range, around
from selector.selection.torsion import TorsionDuty

_INDEX = Range(4, 20)
_EASY_INDEX = 8
_COILS = Range(2, 100)
_ALLOWANCE = 0.12  # of the travel, kept between the working length and solid (Hassan and Abdel-Moaty)
_SLACK = 1 + 1e-10


class Space(ABC):
    power = 1  # the rate falls with this power of the coil diameter

    def __init__(self, duty: Duty, material: Material) -> None:
        self.request, self.material, self.rate, self.cyclic = duty.request, material, duty.rate, duty.cyclic
        index = self.request["index"] or _INDEX
        self.index = Range(max(index.low, 2.5), min(index.high, 40))
        if self.index.low > self.index.high:
            raise RequestError("index", "a coil's index lies between 2.5 and 40")

    @property
    def is_diameter_free(self) -> bool:
        return not (self.rate and self.rate.target)

    def coil_counts(self) -> Value:
        span = self.request["coils"] or _COILS
        low, high = span.low or min(_COILS.low, span.high), min(span.high, max(span.low + 100, _COILS.high))
        return np.array([span.target]) if span.target else np.arange(math.ceil(4 * low), math.floor(4 * high) + 1) / 4

    @abstractmethod
    def rate_of(self, wire: float, mean: Value, coils: Value) -> Value: ...

    @abstractmethod
    def trial(self, size: dict[str, Value], coils: Value, rate: Value, tensile: float) -> Trial: ...

    def evaluate(self, wire: float, coils: Value, place: Value) -> Trial:
        span = self.rate
        if span and (span.target or (span.low and span.high < math.inf)):
            wanted = span.target or span.low * 1.002 * (span.high / span.low / 1.004) ** place
            mean = (self.rate_of(wire, 1.0, coils) / wanted) ** (1 / self.power)
        else:
            mean = wire * (self.index.low + (self.index.high - self.index.low) * place) + 0 * coils
        scale = 100 if wire >= 2 else 1000 if wire >= 0.3 else 10_000
        mean = np.ceil(mean * scale - 1e-6) / scale  # upwards: a softer spring still makes the whole travel
        rate, request = self.rate_of(wire, mean, coils), self.request
        own = self.trial(
            {"wire_mm": wire, "mean_dia_mm": mean}, coils, rate, self.material.tensile_mpa(wire) or math.nan
        )
        limits = {
            f"an index of {self.index.low:g} to {self.index.high:g} (--index)": (mean >= self.index.low * wire / 1.001)
            & (mean <= self.index.high * wire * 1.001)
        }
        if span and not span.target:
            limits["--rate"] = (rate >= span.low) & (rate <= span.high)
        limits |= own.limits
        if request["max_outer_dia"]:
            limits["--max-outer-dia"] = mean + wire + self.diameter_allowance(wire, mean) <= request["max_outer_dia"]
        if request["max_volume"]:
            limits["--max-volume"] = own.sizes["volume"] <= request["max_volume"]
        return Trial(own.cost, limits, own.sizes | {"mean": mean, "coils": coils})

    def diameter_allowance(self, wire: float, mean: Value) -> Value:
        return 0

    def stress_limits(self, corrected: Value, by_standard: Value) -> dict[str, Value]:
        own = self.request["max_stress"]
        return {"--max-stress": corrected <= own} if own else {"the stress limit": by_standard}


class TorsionSpace(Space):
    def __init__(self, duty: TorsionDuty, material: Material) -> None:
        super().__init__(duty, material)
        self.duty = duty
        if not duty.torque and not (duty.angle and self.rate and self.rate.low):
            raise RequestError("torque", "a design needs a load: give --torque, or --angle with a least --rate")

    def coil_counts(self) -> Value:
        counts, position = super().coil_counts(), self.request["leg_position"]
        return counts[360 * counts % 360 == words.LEG_POSITIONS[position]] if position else counts

    def rate_of(self, wire: float, mean: Value, coils: Value) -> Value:
        return torsion.rate_nmm_per_deg(
            wire_mm=wire, mean_dia_mm=mean, coils=coils, modulus_mpa=self.material.modulus_mpa
        )

    def trial(self, size: dict[str, Value], coils: Value, rate: Value, tensile: float) -> Trial:
        request, duty, wire = self.request, self.duty, size["wire_mm"]
        wind: Value = duty.angle or request["torque"] / rate
        stress = torsion.stress_mpa(torque_nmm=rate * wind, wire_mm=wire)
        corrected = stress * torsion.curvature_factor(**size)
        limits = self.stress_limits(corrected, stress <= torsion.STATIC_LIMIT * tensile)
        if self.cyclic:
            limits["fatigue (--cycles)"] = corrected <= torsion.cyclic_limit(request["cycles"]) * tensile
        if duty.travel:
            limits["--travel"] = wind * _SLACK >= duty.travel
        if request["mandrel"]:
            limits["--mandrel"] = torsion.mandrel_mm(**size, coils=coils, angle_deg=wind) >= request["mandrel"]
        if request["bore"]:
            limits["--bore"] = torsion.sleeve_mm(**size) <= request["bore"]
        if request["max_length"]:
            limits["--max-length"] = (
                torsion.body_length_mm(wire_mm=wire, coils=coils, angle_deg=wind) <= request["max_length"]
            )
        leg: Value = request.get("leg_length", size["mean_dia_mm"])
        volume = coil.wire_volume_mm3(**size, turns=coils, straight_mm=2 * leg)
        # A rate fixes D·n, and so the body's mass. Among such equals, an index that coils well wins.
        awkwardness = 0.005 * np.abs(np.log(size["mean_dia_mm"] / wire / _EASY_INDEX))
        cost = coil.wire_volume_mm3(**size, turns=coils, straight_mm=2 * request.get("leg_length", 0)) * (
            1 + awkwardness
        )
        return Trial(cost, limits, {"leg": leg, "volume": volume})


class AxialSpace(Space):
    power = 3

    def __init__(self, duty: AxialDuty, material: Material) -> None:
        super().__init__(duty, material)
        self.duty, self.force = duty, duty.force
        self.free: Range | None = self.request["free_length"]
        self.stroke = (
            duty.direction * (duty.length - self.free.target)
            if duty.length and self.free and self.free.target
            else None
        )
        if self.stroke is not None and self.stroke <= 0:
            raise RequestError("length", f"must be {'longer' if duty.direction > 0 else 'shorter'} than --free-length")
        if not duty.force and not (self.rate and self.rate.low and (duty.travel or self.stroke)):
            raise RequestError("force", "a design needs a load: give --force, or a least --rate with --travel")

    def aim_rate(self, rate: float) -> None:
        if self.request["rate"] and self.duty.rate and not self.duty.rate.holds(rate):
            self.request.exclude("rate", "force", f"the loads need a rate of {rate:.4g} N/mm")
        self.rate = around(rate, 0)

    def rate_of(self, wire: float, mean: Value, coils: Value) -> Value:
        return axial.rate_n_per_mm(
            wire_mm=wire, mean_dia_mm=mean, coils=coils, shear_modulus_mpa=self.material.shear_modulus_mpa
        )

    def shared_limits(
        self,
        size: dict[str, Value],
        rate: Value,
        force: Value,
        stroke: Value,
        free: Value,
        tensile: float,
        tension: Value,
    ) -> dict[str, Value]:
        request, duty, limits = self.request, self.duty, {}
        travel = duty.travel
        if duty.preload_length and not duty.length:
            travel = duty.direction * (free + duty.direction * stroke - duty.preload_length)
            limits["--preload-length"] = travel > 0
        preload = tension if travel is None else force - rate * travel
        if travel is not None:
            limits["--travel"] = stroke * _SLACK >= travel
        elif duty.preload_force:
            preload = duty.preload_force
            limits["--preload-force"] = preload >= tension
        if duty.preload_force is not None and duty.preload_length:
            limits["--preload-force"] = (
                abs(preload - duty.preload_force) <= request.tolerance * (duty.preload_force or force) * _SLACK + 1e-9
            )
        if self.cyclic:
            per_newton = axial.stress_mpa(force_n=1, **size) * axial.bergstrasser_factor(**size)
            limits["fatigue (--cycles)"] = (
                axial.fatigue_usage(low_mpa=per_newton * preload, high_mpa=per_newton * force, tensile_mpa=tensile) <= 1
            )
        if self.free:
            limits["--free-length"] = (free * _SLACK >= self.free.low) & (free <= self.free.high * _SLACK)
        if request["mandrel"]:
            limits["--mandrel"] = (
                size["mean_dia_mm"] - size["wire_mm"] - coil.diameter_tolerance_mm(**size) >= request["mandrel"]
            )
        return limits

    def surge_limit(self, size: dict[str, Value], coils: Value) -> dict[str, Value]:
        if not self.request["frequency"]:
            return {}
        wire = {"shear_modulus_mpa": self.material.shear_modulus_mpa, "density_g_cm3": self.material.density_g_cm3}
        return {
            "surge (--frequency)": axial.natural_frequency_hz(**size, coils=coils, **wire)
            >= axial.SURGE_RATIO * self.request["frequency"]
        }

    def cost(self, volume: Value, energy: Value) -> Value:
        return -energy / volume if self.request["objective"] == "resilience" else volume


class CompressionSpace(AxialSpace):
    def __init__(self, duty: AxialDuty, material: Material) -> None:
        super().__init__(duty, material)
        if self.request.get("model", "common") != "common":
            raise RequestError("model", "a design uses the common formula. Check the result with another model")
        if duty.force and self.stroke:
            self.aim_rate(duty.force / self.stroke)
        elif duty.force and duty.travel and duty.preload_force is not None:
            self.aim_rate((duty.force - duty.preload_force) / duty.travel)

    def trial(self, size: dict[str, Value], coils: Value, rate: Value, tensile: float) -> Trial:
        request, duty, wire, mean = self.request, self.duty, size["wire_mm"], size["mean_dia_mm"]
        ends = request.get("ends", "ground")
        stroke: Value = self.stroke or (self.force / rate if self.force else duty.travel)
        force, total = rate * stroke, coils + compression.INACTIVE_COILS[ends]
        solid = compression.solid_length_mm(wire_mm=wire, total_coils=total, extra=compression.SOLID_EXTRA[ends])
        least_gap = compression.least_gap_mm(**size, coils=coils) * (compression.CYCLIC_GAP if self.cyclic else 1)
        gap = np.maximum(least_gap, _ALLOWANCE * stroke - 0.3 * wire)
        if self.free and self.free.target:
            free = self.free.target
        elif duty.length:
            free = duty.length + stroke
        elif duty.preload_length and duty.preload_force is not None:
            free = duty.preload_length + duty.preload_force / rate
        else:
            free = np.maximum(np.ceil(100 * (solid + gap + stroke)) / 100, self.free.low if self.free else 0)
        per_newton = axial.stress_mpa(force_n=1, **size)
        limits = self.stress_limits(
            per_newton * force * axial.wahl_factor(**size), per_newton * force <= compression.STATIC_LIMIT * tensile
        )
        at_solid = compression.SOLID_LIMIT * (
            request["max_stress"] / compression.STATIC_LIMIT if request["max_stress"] else tensile
        )
        limits["the stress at solid"] = per_newton * rate * (free - solid) <= at_solid
        room = "--length" if duty.length else "--free-length" if self.free else "--preload-length"
        limits[f"the gap to solid within {room}"] = (free - stroke - solid) * _SLACK >= gap
        if not request["guided"]:
            ratio = self.material.shear_modulus_mpa / self.material.modulus_mpa
            root = compression.buckling_root(
                mean_dia_mm=mean,
                free_length_mm=free,
                modulus_ratio=ratio,
                seating=compression.SEATINGS[request.get("seating", "fixed")],
            )
            limits["buckling (see --guided)"] = (root < 0) | (
                stroke <= compression.buckling_travel_mm(free_length_mm=free, modulus_ratio=ratio, root=root)
            )
        limits |= self.shared_limits(size, rate, force, stroke, free, tensile, 0) | self.surge_limit(size, coils)
        if request["bore"]:
            growth = compression.growth_mm(**size, coils=coils, free_length_mm=free, solid_mm=solid)
            limits["--bore"] = mean + wire + growth + coil.diameter_tolerance_mm(**size) <= request["bore"]
        if request["max_length"]:
            limits["--max-length"] = free <= request["max_length"]
        volume = coil.wire_volume_mm3(**size, turns=total)
        return Trial(self.cost(volume, force * stroke / 2), limits, {"free": free, "volume": volume})


class ExtensionSpace(AxialSpace):
    """The handbook's procedure for every wire: the rate from two loads, the initial tension from the free length."""

    def __init__(self, duty: AxialDuty, material: Material) -> None:
        super().__init__(duty, material)
        if self.force and self.request["tolerance"] and duty.length:  # so that the load stays under --force
            self.force *= 1 - self.request.tolerance
        if self.force and duty.travel and duty.preload_force is not None:
            if self.force <= duty.preload_force:
                raise RequestError("tolerance", "leaves the largest load no higher than the preload")
            self.aim_rate((self.force - duty.preload_force) / duty.travel)

    def diameter_allowance(self, wire: float, mean: Value) -> Value:
        return extension.DIAMETER_TOLERANCE * mean

    def trial(self, size: dict[str, Value], coils: Value, rate: Value, tensile: float) -> Trial:
        request, duty, wire, mean = self.request, self.duty, size["wire_mm"], size["mean_dia_mm"]
        per_newton = axial.stress_mpa(force_n=1, **size)
        low, high = (stress / per_newton for stress in extension.preferred_initial_stress_mpa(**size))
        least, most = extension.LOOP_LENGTHS.get(request["ends"], (0.5, None))
        body, inner = extension.body_length_mm(wire_mm=wire, coils=coils), mean - wire
        tension = (low + high) / 2
        force = self.force or tension + rate * (self.stroke or duty.travel)
        if self.stroke:
            tension = force - rate * self.stroke
        else:  # the preferred tension, unless the loads leave no room for it
            tension = np.minimum(
                tension, force - rate * duty.travel if duty.travel else 0.8 * (duty.preload_force or force / 2)
            )
        stroke = (force - tension) / rate
        if duty.length:
            free = duty.length - stroke
        elif duty.preload_length and duty.preload_force is not None and not self.free:
            free = duty.preload_length - (duty.preload_force - tension) / rate
        else:
            free = body + 2 * np.maximum(max(least, 1) * inner, request["min_loop"] or 0)
            free = np.clip(free, self.free.low, self.free.high) if self.free else free
        loop = (free - body) / 2
        shares = [share * tensile for share in extension.LIMITS[self.material.family]]
        corrected = per_newton * force * axial.wahl_factor(**size)
        bend = request["bend_radius"] or extension.USUAL_BEND * wire
        twisting = extension.hook_torsion_mpa(force_n=force, **size, bend_radius_mm=bend)
        bending = extension.hook_bending_mpa(force_n=force, **size, hook_radius_mm=request["hook_radius"] or mean / 2)
        limits = self.stress_limits(corrected, corrected <= shares[0])
        if not request["max_stress"]:
            limits["the hook stresses"] = (twisting <= shares[1]) & (bending <= shares[2])
        limits["the radii of the hooks"] = min(bend, request["hook_radius"] or bend) > 0.55 * wire + 0 * mean
        limits["an initial tension that can be wound in"] = (tension >= -1e-9) & (tension <= high)
        limits["room for the loops"] = (loop * _SLACK >= (least - 0.05 * (least == most)) * inner) & (
            loop <= ((most or math.inf) + 0.05 * (least == most)) * inner
        )
        if request["min_loop"]:
            limits["--min-loop"] = loop * _SLACK >= request["min_loop"]
        limits |= self.shared_limits(size, rate, force, stroke, free, tensile, tension) | self.surge_limit(size, coils)
        if request["bore"]:
            limits["--bore"] = mean + wire + self.diameter_allowance(wire, mean) <= request["bore"]
        if request["max_length"]:
            limits["--max-length"] = free + stroke <= request["max_length"]
        volume = extension.wire_volume_mm3(**size, coils=coils, free_length_mm=free)
        sizes = {"free": free, "tension": np.maximum(tension, 0), "volume": volume, "bend": bend}
        return Trial(self.cost(volume, (force + tension) * stroke / 2), limits, sizes)
