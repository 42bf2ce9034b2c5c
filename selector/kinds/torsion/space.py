"""The design of a torsion spring."""

import math
from collections.abc import Iterator

from selector.core.asking.options import Range
from selector.core.errors import UNDETERMINED, RequestError
from selector.core.figures.values import Value, floor, larger, log, magnitude, smaller
from selector.core.limits.rules import Rule
from selector.core.messages import note, say
from selector.core.results import Pick
from selector.kinds.helical.dimensions import name_of
from selector.kinds.helical.formulas import wire_volume_mm3
from selector.kinds.helical.space import TRAVEL_MARGIN, HelicalSpace
from selector.kinds.torsion import formulas
from selector.kinds.torsion.dimensions import TorsionDimensions
from selector.kinds.torsion.duty import TorsionDuty, WindingDuty
from selector.kinds.torsion.part import LEG_POSITIONS, TorsionPart
from selector.kinds.torsion.work import TorsionWork, assembled_rate

_EASY_INDEX = 8
_OFF_TORQUE = 20  # how much heavier a design may be, as a share, for each share by which its torque is nearer


class WindingSpace(HelicalSpace):
    """What a plain duty and a lid have in common."""

    def __init__(self, duty: WindingDuty, best_stock: Pick | None) -> None:
        self.duty, self.dimensions, self.leg_letter = duty, TorsionDimensions(duty.request), duty.leg_letter
        super().__init__(duty, best_stock, self.dimensions)
        if self.options.objective == "resilience":
            raise RequestError("objective", "a torsion spring is designed for least mass")
        self.leg_mm, self.longest_leg_mm = self.dimensions.leg_length, duty.max_leg_length or math.inf
        if self.leg_mm is None:
            self.leg_mm = duty.least_leg_mm or (best_stock and best_stock.values["leg_length_mm"]) or None
            model = "the arm" if duty.least_leg_mm else "those of the stock part" if self.leg_mm else "the coil is wide"
            self.notes.append(note("legs-assumed", "No leg length was given, so the legs are as long as {}.", model))

    @property
    def is_smooth(self) -> bool:
        """Between brackets, the wind jumps back with each whole coil."""
        return self.duty.legs_deg is None

    def coil_counts(self, otherwise: Range) -> list[float]:
        counts = super().coil_counts(otherwise)
        if not (self.leg_letter and counts):
            return counts
        turned = {math.floor(coils) + LEG_POSITIONS[self.leg_letter] / 360 for coils in counts}
        return sorted(coils for coils in turned if counts[0] <= coils <= counts[-1])

    def mean_dia_mm(self, wire_mm: Value, coils: Value, rate: Value) -> Value:
        """1/rate grows in a straight line with the diameter, whether the legs bend or not."""
        if self.dimensions.convention != "us" and not self.duty.bends_legs:
            modulus = self.material.modulus_mpa
            return formulas.rate_nmm_per_deg(wire_mm=wire_mm, mean_dia_mm=1, coils=coils, modulus_mpa=modulus) / rate
        once, twice = (1 / self.rate_of(wire_mm, turns * wire_mm, coils) for turns in (1, 2))
        return wire_mm * (1 + larger((1 / rate - once) / (twice - once), 0.0))  # the legs alone may be too soft

    def rate_of(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> Value:
        return assembled_rate(self.spring(wire_mm, mean_dia_mm, coils), self.duty)

    def round_coils(self, exact: Value) -> Value:
        if not self.leg_letter:
            return super().round_coils(exact)
        fraction = LEG_POSITIONS[self.leg_letter] / 360
        return floor(exact - fraction + 0.5) + fraction

    def spring(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> TorsionPart:
        leg = smaller(mean_dia_mm, self.longest_leg_mm) if self.leg_mm is None else self.leg_mm
        return self.dimensions.spring(wire_mm, mean_dia_mm, coils, leg)

    def cost(self, part: TorsionPart, work: TorsionWork) -> Value:
        """A rate fixes D·n, and so the body's mass. Among such equals, an index that coils well wins."""
        size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
        awkwardness = 0.005 * magnitude(log(part.mean_dia_mm / part.wire_mm / _EASY_INDEX))
        return wire_volume_mm3(**size, turns=part.coils, straight_mm=2 * (self.leg_mm or 0)) * (1 + awkwardness)

    def name(self, part: TorsionPart) -> str:
        return name_of(part.wire_mm, part.mean_dia_mm, part.coils)


class TorsionSpace(WindingSpace):
    def __init__(self, duty: TorsionDuty, best_stock: Pick | None) -> None:
        super().__init__(duty, best_stock)
        if not (duty.needed_torque_nmm or duty.energy) and not (duty.fixed_wind_deg and duty.rates and duty.rates.low):
            advice = say("a design needs a load: give {--torque}, or {--angle} with a least {--rate}")
            raise RequestError("torque", advice, UNDETERMINED)
        is_preload_free = duty.preload_torque is None and not (duty.fixed_wind_deg or duty.is_placed)
        self.open_travel_deg, self._travel_deg = duty.travel if is_preload_free else None, duty.travel or 0.0

    def misses(self, part: TorsionPart, work: TorsionWork) -> list[Value]:
        """Between brackets, the wind is not solved, so the torque has to be aimed at."""
        misses, wanted = super().misses(part, work), self.duty.wanted
        if wanted and self.duty.legs_deg is not None:
            misses.append(_OFF_TORQUE * (work.torque_nmm / wanted.load - 1))
        return misses

    def rules(self, part: TorsionPart, work: TorsionWork) -> Iterator[Rule]:
        yield from super().rules(part, work)
        if self.duty.legs_deg is not None:  # its free legs can be put anywhere, so no further turn is needed
            yield Rule("{--installed-leg-angle}", "", is_broken=work.angle_deg > self._travel_deg + 361)
        if self.open_travel_deg:
            yield Rule("{--travel}", "", is_broken=work.angle_deg < TRAVEL_MARGIN * self.open_travel_deg)


class HingeSpace(WindingSpace):
    """Any rate will do that keeps to the hand force. The lid's rules solve each spring's wind."""

    def __init__(self, duty: WindingDuty, best_stock: Pick | None) -> None:
        super().__init__(duty, best_stock)
        self.rates = None
