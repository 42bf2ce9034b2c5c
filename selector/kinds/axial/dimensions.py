"""What the dimensions of a compression and an extension spring have in common."""

from functools import partial
from typing import TypeVar

from selector.core.asking import options
from selector.core.catalog.materials import Material
from selector.core.catalog.parts import Part
from selector.core.declaring.relations import Figures, Found, Relations
from selector.core.errors import RequestError
from selector.core.figures.values import Value
from selector.core.messages import say
from selector.kinds.axial import formulas
from selector.kinds.axial.duty import AxialDuty
from selector.kinds.axial.part import AxialPart
from selector.kinds.helical.dimensions import HelicalDimensions, checked_modulus, exactly

P = TypeVar("P", bound=AxialPart)
_PLACES, _LOADS = ("length", "deflection", "preload_length", "travel"), ("force", "preload_force", "energy")
_OF_THE_START = ("preload_length", "preload_force", "travel")
_ENDS = (("force", "preload_force"), ("length", "preload_length"), ("deflection", "travel"))
_KEYS = {
    "free_length": "free_length_mm",
    "initial_tension": "initial_tension_n",
    "rate": "rate_n_per_mm",
    "force": "force_n",
    "length": "length_mm",
    "deflection": "travel_mm",
    "preload_force": "preload_force_n",
    "preload_length": "preload_length_mm",
    "energy": "energy_j",
}


class AxialDimensions(HelicalDimensions):
    direction: int  # as the duty has it
    shared = AxialDuty.shared
    further_sizes: tuple[str, ...] = ("free_length",)

    free_length = AxialDuty.free_length
    shear_modulus = options.quantity(
        "stress", "Shear modulus, instead of the material's.", only=("check", "design"), group=options.SPRING
    )

    def wire_material(self) -> Material:
        material = super().wire_material()
        if not self.shear_modulus:
            return material
        modulus = checked_modulus("shear_modulus", self.shear_modulus, 0.8 * material.modulus_mpa)
        return material._replace(shear_modulus_mpa=modulus)

    def take(self, found: Found) -> None:
        super().take(found)
        if not self.free_length and "free_length" in found.values:
            self.free_length = exactly(found.values["free_length"])

    def part_from(self, found: Found) -> Part:
        part = super().part_from(found)
        for name in set(self.further_sizes) & set(found.values) - set(self.request.values):
            part.mark("derived", _KEYS[name])
        return part

    def relations(self) -> Relations | None:
        """Without a figure for the start of the travel, that is the free length."""
        values = self.request.values
        has_start = any(name in values for name in _OF_THE_START)
        is_straight = values.get("model", "common") == "common"
        typical = {"shortest": 40.0, "travel": 12.0}  # the lesser of the free and the loaded length
        if has_start and values.get("preload_force") != 0:
            typical["start"] = 6.0
        if "initial_tension" in self.further_sizes and 0 not in map(values.get, ("initial_tension", "preload_force")):
            typical["initial_tension"] = 5.0
        keys = {name: key for name, key in _KEYS.items() if has_start or name not in _OF_THE_START}
        left_out = {"initial_tension"} - set(self.further_sizes) | set(() if is_straight else _LOADS)
        keys = {name: key for name, key in keys.items() if name not in left_out}
        given = self.given_figures(_PLACES, _LOADS if is_straight else ())
        figures = partial(self._figures, self.wire_material().shear_modulus_mpa, has_start=has_start)
        return self.relations_of(typical, figures, given, keys, _ENDS)

    def _figures(self, modulus_mpa: float, free: Figures, *, has_start: bool) -> Figures:
        found = self.coil_figures(free)
        coil = {"wire_mm": found["wire"], "mean_dia_mm": found["mean_dia"], "coils": found["coils"]}
        rate = formulas.rate_n_per_mm(**coil, shear_modulus_mpa=modulus_mpa)
        start, stroke, tension = free.get("start", 0.0), free["travel"], free.get("initial_tension", 0.0)
        free_length = free["shortest"] + (start + stroke if self.direction < 0 else 0.0)
        preload, force = tension + rate * start, tension + rate * (start + stroke)
        found |= {"rate": rate, "free_length": free_length, "initial_tension": tension, "force": force}
        found |= {"deflection": start + stroke, "energy": (preload + force) / 2 * stroke / 1000}
        found["length"] = free["shortest"] + (0.0 if self.direction < 0 else start + stroke)
        if has_start:
            preload_length = free["shortest"] + (stroke if self.direction < 0 else start)
            found |= {"travel": stroke, "preload_force": preload, "preload_length": preload_length}
        return found

    def rate_of(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> Value:
        return self.twisted_coil(AxialPart(), wire_mm, mean_dia_mm, coils).rate_n_per_mm

    def twisted_coil(self, part: P, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> P:
        self.coil(part, wire_mm, mean_dia_mm, coils)
        part.shear_modulus_mpa = self.wire_material().shear_modulus_mpa
        part.rate_n_per_mm = formulas.rate_n_per_mm(
            wire_mm=wire_mm, mean_dia_mm=mean_dia_mm, coils=coils, shear_modulus_mpa=part.shear_modulus_mpa
        )
        return part


def require_room(free_length_mm: float | None, coils_mm: Value) -> None:
    if free_length_mm and free_length_mm <= coils_mm:
        raise RequestError("free_length", say("must be more than the {mm} that the coils take up", float(coils_mm)))
