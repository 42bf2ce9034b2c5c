"""The design of a compression spring."""

from collections.abc import Iterator

from selector.core.asking.options import ends_of
from selector.core.errors import UNDETERMINED, RequestError
from selector.core.figures.values import Value, larger
from selector.core.limits.rules import Rule, at_least
from selector.core.results import Pick
from selector.kinds.axial.space import AxialSpace
from selector.kinds.compression.dimensions import CompressionDimensions
from selector.kinds.compression.duty import CompressionDuty
from selector.kinds.compression.part import CompressionPart
from selector.kinds.compression.rules import gap_conflict
from selector.kinds.compression.work import CompressionWork, least_gap_mm
from selector.kinds.helical.formulas import rounded_up
from selector.kinds.helical.space import TRAVEL_MARGIN

_CLASH_ALLOWANCE = 0.15  # of the travel, kept between the working length and solid (Shigley)
_GAP_MARGIN = 1.02  # so that the standard's gap survives figures that are rounded in inches


class CompressionSpace(AxialSpace):
    def __init__(self, duty: CompressionDuty, best_stock: Pick | None) -> None:
        self.duty, self.dimensions = duty, CompressionDimensions(duty.request)
        super().__init__(duty, best_stock, self.dimensions)
        if duty.is_corrected:
            raise RequestError(
                "model", "a design uses the common formula. Check the result with another model", UNDETERMINED
            )
        if rate := duty.plain_rate(self.fixed_travel_mm):
            self.aim_at(rate, duty)

    def spring(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> CompressionPart:
        part = self.dimensions.solid_spring(wire_mm, mean_dia_mm, coils)
        return self.dimensions.with_free_length(part, self._free_length_mm(part))

    def _free_length_mm(self, part: CompressionPart) -> Value:
        """The one that the duty fixes, or else the shortest that makes the travel."""
        duty, rate = self.duty, part.rate_n_per_mm
        if self.fixed_free_mm:
            return self.fixed_free_mm
        travel = self._travel_mm(rate)
        if duty.end_mm:
            return rounded_up(duty.end_mm + travel)
        if duty.start_mm and duty.preload_force is not None:
            return rounded_up(duty.start_mm + duty.preload_force / rate)
        furthest = travel + duty.end_play.more
        if duty.force and duty.is_force_driven:
            furthest = ends_of(duty.force)[1] / rate
        shortest = part.solid_length_mm + self._gap_mm(part, furthest) + furthest
        if duty.stop_length:
            shortest = larger(shortest, duty.stop_length + TRAVEL_MARGIN * furthest)
        return larger(rounded_up(shortest, 2), self.free_lengths.low if self.free_lengths else 0.0)

    def _travel_mm(self, rate: Value) -> Value:
        duty = self.duty
        if duty.deflection or not (duty.force or duty.energy):
            return duty.deflection or (duty.preload_force or 0.0) / rate + (duty.stroke_mm or 0.0)
        return (duty.force or duty.force_for_energy_n(rate, duty.preload_force or 0.0, duty.stroke_mm)) / rate

    def _gap_mm(self, part: CompressionPart, travel_mm: Value) -> Value:
        return larger(_GAP_MARGIN * least_gap_mm(part, self.duty), _CLASH_ALLOWANCE * travel_mm)

    def rules(self, part: CompressionPart, work: CompressionWork) -> Iterator[Rule]:
        yield from super().rules(part, work)
        allowance = self._gap_mm(part, work.peak.travel_mm)
        gap = part.free_length_mm - work.peak.travel_mm - part.solid_length_mm
        says = "has a gap of {value} to solid, and should have {limit}"
        yield at_least(gap_conflict(self.duty), gap, allowance, "mm", says=says, formula="")
