"""A torsion spring that no catalog lists."""

import math
import re
from functools import partial
from typing import cast

from selector.core.asking import options
from selector.core.asking.request import Request
from selector.core.catalog.materials import Material
from selector.core.declaring.job import Shelf
from selector.core.declaring.naming import Named
from selector.core.declaring.relations import Figures, Relations
from selector.core.figures.values import UNKNOWN, Value, is_known, may_hold, or_unknown
from selector.core.messages import note
from selector.kinds.helical.dimensions import HelicalDimensions, checked_modulus
from selector.kinds.helical.naming import COILS, HANDS, MEAN, WIRE, Figure, HelicalNaming, material_of, unless_usual
from selector.kinds.torsion import formulas, legs
from selector.kinds.torsion.duty import TorsionDuty
from selector.kinds.torsion.part import TorsionPart
from selector.kinds.torsion.work import geometric_rate, rate_at_arms

_MOST_MODULUS_MPA = 1_000_000


class TorsionDimensions(HelicalDimensions):
    leg_length = options.quantity("length", "Length of each leg.", zero=True, group=options.SPRING)
    modulus = options.quantity(
        "stress", "Young's modulus, instead of the material's.", only=("check", "design"), group=options.SPRING
    )
    convention = legs.CONVENTION

    usual_grade, shared = "1.4310", TorsionDuty.shared

    def __init__(self, request: Request) -> None:
        super().__init__(request)
        self.ends_in_wires = 1.0 if self.convention == "us" else 1.5

    def relations(self) -> Relations | None:
        """Without a figure for the start of the travel, the spring is then unloaded."""
        values = self.request.values
        has_start = "travel" in values or "preload_torque" in values
        typical = {"travel": 70.0} | ({"start": 30.0} if has_start and values.get("preload_torque") != 0 else {})
        loads = ("torque", *(["force"] if "arm" in values else []), "preload_torque", "energy")
        given = self.given_figures(("angle", "travel"), loads)
        keys = {"rate": "rate_nmm_per_deg", "torque": "torque_nmm", "angle": "angle_deg", "energy": "energy_j"}
        keys |= {"preload_torque": "preload_torque_nmm"} if has_start else {}
        figures = partial(self._figures, self.wire_material().modulus_mpa, has_start=has_start)
        return self.relations_of(typical, figures, given, keys, (("torque", "preload_torque"), ("angle", "travel")))

    def _figures(self, modulus_mpa: float, free: Figures, *, has_start: bool) -> Figures:
        """The rate that is asked about is the one in the assembly, with its legs bending."""
        found, part = self.coil_figures(free), TorsionPart()
        part.wire_mm, part.mean_dia_mm, part.coils = found["wire"], found["mean_dia"], found["coils"]
        part.modulus_mpa, part.convention = modulus_mpa, self.convention or "en"
        part.leg_length_mm = or_unknown(self.leg_length)
        part.rate_nmm_per_deg = geometric_rate(part)
        arm, held_arm = (cast(float | None, self.request.values.get(name)) for name in ("arm", "held_arm"))
        rate, start, travel = rate_at_arms(part, arm, held_arm), free.get("start", 0.0), free["travel"]
        found |= {"own_rate": part.rate_nmm_per_deg, "rate": rate, "angle": start + travel}
        found["torque"] = rate * found["angle"]
        found["energy"] = rate * (start + travel / 2) * travel * math.radians(1) / 1000
        found |= {"force": found["torque"] / arm} if arm else {}
        return found | ({"travel": travel, "preload_torque": rate * start} if has_start else {})

    def wire_material(self) -> Material:
        material = super().wire_material()
        if not self.modulus:
            return material
        return material._replace(modulus_mpa=checked_modulus("modulus", self.modulus, _MOST_MODULUS_MPA))

    def part(self) -> TorsionPart:
        wire, mean, coils = self.measured_coil()
        spring = self.spring(wire, mean, coils, self.leg_length)
        spring.body_length_mm = self.body_length or spring.body_length_mm
        if self.estimate:
            spring.leg_angle_deg = UNKNOWN
        if self.convention == "us" and self.leg_length is None:
            spring.mark("assumed", "rate_nmm_per_deg")
        return self.measured(spring, TorsionPart.rate_nmm_per_deg, wire, mean, coils)

    def rate_of(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> Value:
        return self.spring(wire_mm, mean_dia_mm, coils, self.leg_length).rate_nmm_per_deg

    def assumptions(self) -> list[str]:
        if self.convention == "us" and self.leg_length is None and not self.is_designed:
            return [
                *super().assumptions(),
                note("legs-assumed", "No leg length was given, so the rate leaves out the bending of the legs."),
            ]
        return super().assumptions()

    @property
    def is_designed(self) -> bool:
        return "objective" in self.request.options

    def spring(self, wire_mm: Value, mean_dia_mm: Value, coils: Value, leg_length_mm: Value | None) -> TorsionPart:
        """One spring or a grid of them, rated by the standard's limit."""
        part = self.coil(TorsionPart(), wire_mm, mean_dia_mm, coils)
        part.convention, part.leg_angle_deg = self.convention or "en", formulas.leg_angle_deg(coils)
        part.body_length_mm = formulas.body_length_mm(wire_mm=wire_mm, coils=coils)
        if leg_length_mm is not None:
            part.leg_length_mm = leg_length_mm
        part.rate_nmm_per_deg = geometric_rate(part)
        part.max_torque_nmm = formulas.torque_nmm(stress_mpa=formulas.STATIC_LIMIT * part.tensile_mpa, wire_mm=wire_mm)
        part.max_angle_deg = part.max_torque_nmm / part.rate_nmm_per_deg
        part.mass_g = formulas.mass_g(
            wire_mm=wire_mm,
            mean_dia_mm=mean_dia_mm,
            coils=coils,
            leg_length_mm=part.leg_length_mm,
            density_g_cm3=part.density_g_cm3,
        )
        if may_hold(is_known(part.tensile_mpa)):
            part.mark("derived", "max_torque_nmm", "max_angle_deg")
        part.mark("derived", "rate_nmm_per_deg")
        if leg_length_mm is not None:
            part.mark("derived", "mass_g")
        return part


class TorsionNaming(HelicalNaming):
    """A coil count between a family's stock sizes goes by the stock part's number."""

    def write(self, part: TorsionPart) -> str | None:
        return part.part_number if part.is_rated else super().write(part)

    def read(self, text: str, shelf: Shelf[TorsionPart]) -> list[Named]:
        if _INTERPOLATED.fullmatch(text.strip()):
            return [Named(duty={"interpolate": True}, number=text)]
        return super().read(text, shelf)


_INTERPOLATED = re.compile(r".+ as \d+(\.\d+)? coils", re.IGNORECASE)
_BODY = unless_usual("body_length_mm", lambda part: formulas.body_length_mm(wire_mm=part.wire_mm, coils=part.coils))
NAMING = TorsionNaming(
    "TS",
    (
        *(WIRE, MEAN, COILS),
        Figure("leg", "leg_length", "mm", lambda part: part.leg_length_mm),
        Figure("Lk", "body_length", "mm", _BODY),
        Figure("E", "modulus", "MPa", unless_usual("modulus_mpa", lambda part: material_of(part).modulus_mpa)),
    ),
    {**HANDS, "US": ("convention", "us")},
)
