"""What an answer says of a coiled tube."""

from selector.core.declaring.kind import Kind
from selector.core.results import Pick
from selector.kinds.tube.formulas import Tube
from selector.kinds.tube.part import TubeFields
from selector.kinds.tube.rules import TubeFigures, whose_allowable
from selector.reports.wording.telling import Asked, Telling, check_named, if_known, typed

_OVERSTATED = 0.95


class Coil(TubeFields, TubeFigures):
    @property
    def has_adjacent_arms(self) -> bool:
        return abs((self.coils or 0) % 1 - 0.5) < 0.25

    @property
    def lesser_force_n(self) -> float | None:
        """The true one, where its sheet repeats the force of a larger deflection."""
        if not (self.od_mm and self.wall_mm and self.mean_dia_mm and self.coils and self.b_mm and self.force_n):
            return None
        tube = Tube(self.od_mm, self.wall_mm, self.mean_dia_mm)
        force = tube.force_n(self.coils, self.b_mm, self.deflection_deg or 0.0)
        return force if force < _OVERSTATED * self.force_n else None

    @property
    def force_in_words(self) -> str | None:
        both = if_known("{~N}, though its sheet gives {~N} to be safe", self.lesser_force_n, self.force_n)
        return both or if_known("{~N}", self.force_n) or None


class TubeTelling(Telling):
    def traits(self, kind: Kind, pick: Pick) -> list[str]:
        coil = typed(pick, Coil)
        coils = if_known("{} coil" if (coil.coils or 0) <= 1 else "{} coils", coil.coils)
        return [if_known("{=mm} × {mm} tube", coil.od_mm, coil.wall_mm), coils, if_known("arms of {mm}", coil.b_mm)]

    def fitting(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        coil = typed(pick, Coil)
        fittings = "adjacent" if coil.has_adjacent_arms else "opposite"
        centred = f"Centre the coil on the pivot, with the fittings {fittings}, so that the motion winds it up."
        return [centred, if_known("At {~°} it pushes with {}.", coil.deflection_deg, coil.force_in_words)]

    def figures(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        coil, stress = typed(pick, Coil), check_named(pick, "stress")
        deflection = asked.get("design_deflection_deg")
        return [
            if_known("At {~°} its stress is {MPa}, of {MPa} allowed.", deflection, stress.value, stress.limit)
            if stress
            else "",
            if_known(
                "Its arms are {mm} long, and at {~°} push with {}.",
                coil.b_mm,
                coil.deflection_deg,
                coil.force_in_words,
            ),
        ]

    def at_rest(self, kind: Kind, pick: Pick) -> list[str]:
        coil = typed(pick, Coil)
        return [
            if_known(
                "It is for {MPa} and {~°}, where it pushes with {}.",
                coil.pressure_mpa,
                coil.deflection_deg,
                coil.force_in_words,
            ),
            "" if coil.figure else f"Its allowable stress is {whose_allowable(pick.origin)}.",
        ]

    def recheck(self, asked: Asked, pick: Pick) -> list[str]:
        stress, arm = check_named(pick, "stress"), check_named(pick, "arm-b")
        return [
            if_known("stress {MPa} of {=MPa}", stress.value, stress.limit) if stress else "",
            if_known("arm B {mm}, where {mm} would do", arm.value, arm.limit) if arm else "",
        ]
