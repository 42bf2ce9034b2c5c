"""A compression spring that no catalog lists."""

from collections.abc import Sequence

from selector.core.asking import options
from selector.core.asking.request import Request
from selector.core.declaring.relations import Figures
from selector.core.errors import RequestError
from selector.core.figures.values import Value, known_or, larger, or_unknown, smaller
from selector.core.messages import say
from selector.kinds.axial import formulas as axial
from selector.kinds.axial import naming
from selector.kinds.axial.dimensions import AxialDimensions, require_room
from selector.kinds.compression import formulas
from selector.kinds.compression.duty import CompressionDuty
from selector.kinds.compression.part import END_TYPES, CompressionPart
from selector.kinds.compression.work import pitch_of
from selector.kinds.helical.dimensions import MEASURING_ERROR, one_value
from selector.kinds.helical.formulas import wire_volume_mm3
from selector.kinds.helical.naming import COILS, MEAN, WIRE, Figure, HelicalNaming, unless_usual


class CompressionDimensions(AxialDimensions):
    total_coils = options.quantity("count", "All coils, instead of the active ones.", group=options.SPRING)
    pitch = options.quantity(
        "length", "Pitch of the unloaded coil, instead of a coil count.", only=("check",), group=options.SPRING
    )
    ends = CompressionDuty.ends

    usual_grade, direction = "EN 10270-1 SH", CompressionDuty.direction

    def __init__(self, request: Request) -> None:
        super().__init__(request)
        self.inactive_coils = formulas.INACTIVE_COILS[self.end_type]
        self.ends_in_wires = formulas.SOLID_EXTRA[self.end_type]

    @property
    def end_type(self) -> str:
        return self.ends or "ground"

    def given_figures(self, places: Sequence[str], loads: Sequence[str]) -> dict[str, float]:
        return super().given_figures(("pitch", *places), loads)

    def _figures(self, modulus_mpa: float, free: Figures, *, has_start: bool) -> Figures:
        found = super()._figures(modulus_mpa, free, has_start=has_start)
        lengths = {"free_length_mm": found["free_length"], "solid_mm": found["body_length"]}
        return {**found, "pitch": formulas.pitch_mm(wire_mm=found["wire"], coils=found["coils"], **lengths)}

    def part(self) -> CompressionPart:
        wire, mean, coils = self.measured_coil()
        free = one_value("free_length", self.free_length)
        part = self.with_free_length(self.solid_spring(wire, mean, coils), or_unknown(free))
        if not self.estimate and "wire" in self.request.values:
            self.request.exclude("body_length", "coils" if self.coils else "total_coils", "it stands for a coil count")
        may_be_all = self.may_be_partial and not self.total_coils
        require_room(free, part.solid_length_mm - (self.inactive_coils * wire if may_be_all else 0))
        pitch = float(pitch_of(part))
        if self.pitch and abs(pitch / self.pitch - 1) > MEASURING_ERROR:
            raise RequestError("pitch", say("contradicts the other sizes, which give {mm}", pitch), "contradiction")
        return self.measured(part, CompressionPart.rate_n_per_mm, wire, mean, free, coils)

    def other_rates(self, part: CompressionPart) -> list[float]:
        """People count every coil, and call them all active."""
        active = float(part.coils) - self.inactive_coils
        if self.coils and not self.total_coils and 1 <= active < part.coils:
            return [float(part.rate_n_per_mm * part.coils / active)]
        return []

    def solid_spring(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> CompressionPart:
        """One spring or a grid of them, with all that does not depend on the free length."""
        part = self.twisted_coil(CompressionPart(), wire_mm, mean_dia_mm, coils)
        part.ends = self.end_type
        if not self.ends:
            part.mark("assumed", "ends")
        part.total_coils = self.total_coils or coils + self.inactive_coils
        part.solid_length_mm = formulas.solid_length_mm(
            wire_mm=wire_mm, total_coils=part.total_coils, extra=self.ends_in_wires
        )
        volume = wire_volume_mm3(wire_mm=wire_mm, mean_dia_mm=mean_dia_mm, turns=part.total_coils)
        part.mass_g = volume * part.density_g_cm3 / 1000
        return part

    @staticmethod
    def with_free_length(part: CompressionPart, free_length_mm: Value) -> CompressionPart:
        """Give it a free length, and rate it by the standard's limits."""
        size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
        part.free_length_mm = free_length_mm
        by_gap = larger(free_length_mm - part.solid_length_mm - formulas.least_gap_mm(**size, coils=part.coils), 0.0)
        by_stress = formulas.STATIC_LIMIT * part.tensile_mpa / axial.stress_mpa(force_n=1, **size) / part.rate_n_per_mm
        part.max_travel_mm = known_or(smaller(by_gap, by_stress), known_or(by_gap, by_stress))
        part.max_force_n = part.max_travel_mm * part.rate_n_per_mm
        part.min_length_mm = free_length_mm - part.max_travel_mm
        part.mark("derived", "max_travel_mm", "max_force_n", "min_length_mm", "rate_n_per_mm", "mass_g")
        return part


_TOTAL_COILS = unless_usual("total_coils", lambda part: part.coils + formulas.INACTIVE_COILS[part.ends or "ground"])
NAMING = HelicalNaming(
    "CS",
    (WIRE, MEAN, naming.FREE_LENGTH, COILS, Figure("nt", "total_coils", "", _TOTAL_COILS), naming.SHEAR_MODULUS),
    naming.words(END_TYPES),
)
