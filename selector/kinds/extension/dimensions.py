"""An extension spring that no catalog lists."""

from selector.core.asking import options
from selector.core.declaring.relations import Found
from selector.core.errors import RequestError
from selector.core.figures.values import UNKNOWN, Value, is_known, larger, may_hold, or_unknown
from selector.kinds.axial import naming
from selector.kinds.axial.dimensions import AxialDimensions, require_room
from selector.kinds.extension import formulas
from selector.kinds.extension.duty import ExtensionDuty
from selector.kinds.extension.part import LOOP_TYPES, ExtensionPart
from selector.kinds.helical.dimensions import one_value
from selector.kinds.helical.naming import COILS, MEAN, WIRE, Figure, HelicalNaming, unless_assumed, unless_usual


class ExtensionDimensions(AxialDimensions):
    initial_tension = options.quantity("force", "Force that holds the coils together.", zero=True, group=options.SPRING)
    ends = ExtensionDuty.ends

    usual_grade, direction, ends_in_wires = "ASTM A228", ExtensionDuty.direction, 1.0
    further_sizes = ("free_length", "initial_tension")

    def take(self, found: Found) -> None:
        super().take(found)
        if self.initial_tension is None:
            self.initial_tension = found.values.get("initial_tension")

    def _radius_mm(self, name: str) -> float | None:
        """The radii are options of the duty, because a stock part may be given them too."""
        radius = self.request.values.get(name)
        return radius if isinstance(radius, float) else None

    def part(self) -> ExtensionPart:
        wire, mean, coils = self.measured_coil()
        free = one_value("free_length", self.free_length)
        if free and not is_known(coils):
            coils = self._coils_between_hooks(wire, mean, free)
        part = self.body(wire, mean, coils)
        part.body_length_mm = self.body_length or part.body_length_mm
        require_room(free, part.body_length_mm)
        for name in ("hook_radius", "bend_radius"):
            radius = self._radius_mm(name)
            if radius and radius <= formulas.TIGHTEST_BEND * wire:
                raise RequestError(name, "is measured to the middle of the wire, so it must be more than half the wire")
        if self.initial_tension is None:
            part.mark("assumed", "initial_tension_n")
        if free is None:
            part.mark("assumed", "free_length_mm")
        self.with_loops(part, free or part.body_length_mm + 2 * part.inner_dia_mm, self.initial_tension or 0.0)
        if self.may_be_partial:  # an estimate is nothing to compare others with
            part.free_length_mm, part.initial_tension_n = or_unknown(free), or_unknown(self.initial_tension)
        return self.measured(part, ExtensionPart.rate_n_per_mm, wire, mean, free, coils)

    def _coils_between_hooks(self, wire_mm: float, mean_dia_mm: float, free_length_mm: float) -> float:
        loop = formulas.USUAL_LOOP.get(self.ends or "machine", UNKNOWN) * (mean_dia_mm - wire_mm)
        coils = round((free_length_mm - 2 * loop) / wire_mm - 1, 2)
        if not coils >= 2:
            return UNKNOWN
        self.estimate = "the free length, less two loops as long as the coil is wide inside"
        return coils

    def body(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> ExtensionPart:
        """One spring or a grid of them, with all that depends on neither the loops nor the initial tension."""
        part = self.twisted_coil(ExtensionPart(), wire_mm, mean_dia_mm, coils)
        part.ends, part.body_length_mm = self.ends, formulas.body_length_mm(wire_mm=wire_mm, coils=coils)
        return part

    def with_loops(self, part: ExtensionPart, free_length_mm: Value, initial_tension_n: Value) -> ExtensionPart:
        """Give it a free length and an initial tension, and rate it by the limits on its body and hooks."""
        size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
        part.free_length_mm, part.initial_tension_n = free_length_mm, initial_tension_n
        limits = [share * part.tensile_mpa for share in formulas.LIMITS[self.wire_material().family]]
        part.designed_hook_mm = self._radius_mm("hook_radius")
        part.designed_bend_mm = self._radius_mm("bend_radius") or part.designed_bend_mm
        radii = formulas.taken_radii_mm(part.wire_mm, part.mean_dia_mm, part.designed_hook_mm, part.designed_bend_mm)
        part.max_force_n = formulas.allowed_force_n(limits, **size, **radii)
        part.max_travel_mm = larger((part.max_force_n - initial_tension_n) / part.rate_n_per_mm, 0.0)
        part.max_length_mm = free_length_mm + part.max_travel_mm
        volume = formulas.wire_volume_mm3(**size, coils=part.coils, free_length_mm=free_length_mm)
        part.mass_g = volume * part.density_g_cm3 / 1000
        if may_hold(is_known(part.tensile_mpa)):
            part.mark("derived", "max_force_n", "max_travel_mm", "max_length_mm")
        part.mark("derived", "rate_n_per_mm", "mass_g")
        return part


_BODY = unless_usual("body_length_mm", lambda part: formulas.body_length_mm(wire_mm=part.wire_mm, coils=part.coils))
NAMING = HelicalNaming(
    "ES",
    (
        *(WIRE, MEAN, naming.FREE_LENGTH, COILS),
        Figure("Lk", "body_length", "mm", _BODY),
        Figure("Fi", "initial_tension", "N", unless_assumed("initial_tension_n")),
        Figure("rh", "hook_radius", "mm", lambda part: part.designed_hook_mm),
        Figure("rb", "bend_radius", "mm", lambda part: part.designed_bend_mm),
        naming.SHEAR_MODULUS,
    ),
    naming.words(LOOP_TYPES),
)
