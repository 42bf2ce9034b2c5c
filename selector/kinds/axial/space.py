"""What the design of a compression and an extension spring have in common."""

from collections.abc import Iterator
from typing import Any

from selector.core.asking import options
from selector.core.errors import UNDETERMINED, RequestError
from selector.core.figures.values import Value
from selector.core.limits.rules import Rule, at_least
from selector.core.messages import say
from selector.core.results import Pick
from selector.kinds.axial import formulas
from selector.kinds.axial.dimensions import AxialDimensions
from selector.kinds.axial.duty import AxialDuty
from selector.kinds.axial.part import AxialPart
from selector.kinds.axial.work import AxialWork
from selector.kinds.helical.dimensions import name_of
from selector.kinds.helical.envelope import USUAL_BAND
from selector.kinds.helical.space import TRAVEL_MARGIN, HelicalSpace


class AxialSpace(HelicalSpace):
    def __init__(self, duty: AxialDuty, best_stock: Pick | None, dimensions: AxialDimensions) -> None:
        super().__init__(duty, best_stock, dimensions)
        self.free_lengths = duty.free_length  # one value is the very length to make, not a band
        self.fixed_free_mm = duty.free_length.target if duty.free_length else None
        self.fixed_travel_mm = duty.deflection  # from the free length to the working point
        if duty.end_mm and self.fixed_free_mm:
            self.fixed_travel_mm = duty.direction * (duty.end_mm - self.fixed_free_mm)
            if self.fixed_travel_mm <= 0:
                side = "longer" if duty.direction > 0 else "shorter"
                raise RequestError("length", say("must be {} than {--free-length}", side))
        has_load = duty.force or duty.energy
        is_preload_free = has_load and duty.preload_force is None and self.fixed_travel_mm is None
        self.open_stroke_mm = duty.stroke_mm if is_preload_free else None
        if not has_load and not (duty.rates and duty.rates.low and (duty.stroke_mm or self.fixed_travel_mm)):
            advice = say("a design needs a load: give {--force}, or a least {--rate} with {--travel}")
            raise RequestError("force", advice, UNDETERMINED)

    def aim_at(self, rate: float, duty: AxialDuty) -> None:
        if duty.rate and duty.rates and not duty.rates.holds(rate):
            duty.request.exclude(
                "rate", "force" if duty.force else "energy", f"the loads need a rate of {rate * duty.count:.4g} N/mm"
            )
        self.rates, self._aim = options.around(rate, 0), None

    def mean_dia_mm(self, wire_mm: Value, coils: Value, rate: Value) -> Value:
        modulus = self.material.shear_modulus_mpa
        at_unit_diameter = formulas.rate_n_per_mm(
            wire_mm=wire_mm, mean_dia_mm=1, coils=coils, shear_modulus_mpa=modulus
        )
        return (at_unit_diameter / rate) ** (1 / 3)

    def rules(self, part: Any, work: Any) -> Iterator[Rule]:
        yield from super().rules(part, work)
        if self.open_stroke_mm:
            yield Rule("{--travel}", "", is_broken=work.travel_mm < TRAVEL_MARGIN * self.open_stroke_mm)
        size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm, "coils": part.coils}
        yield at_least(
            "usable-travel",
            work.travel_mm,
            formulas.force_tolerance_n(**size, force_n=0) / part.rate_n_per_mm / USUAL_BAND,
            "mm",
            says="travels only {value}; to outweigh the tolerance of its free length it should travel {limit}",
            formula="s ≥ four times the tolerance of the free length",
            source="EN 15800, grade 2",
            hard=False,
            preferred=True,
            topic="tolerance",
        )

    def cost(self, part: AxialPart, work: AxialWork) -> Value:
        return -work.resilience_mpa if self.options.objective == "resilience" else work.wire_volume_mm3

    def name(self, part: AxialPart) -> str:
        return name_of(part.wire_mm, part.mean_dia_mm, part.free_length_mm, part.coils)
