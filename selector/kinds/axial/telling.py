"""What the answers about compression and extension springs share."""

import math

from selector.core.declaring.kind import Kind
from selector.core.messages import joined, say
from selector.core.results import Pick
from selector.kinds.axial import formulas
from selector.kinds.axial.part import AxialFields
from selector.kinds.axial.work import AxialFigures
from selector.kinds.helical import telling as helical
from selector.reports.wording.telling import Asked, Telling, check_named, if_known, typed


class AxialSpring(AxialFields, AxialFigures):
    pass


class AxialTelling(Telling):
    move: str  # "press" or "stretch"
    length_is: str  # how its free length is taken

    def traits(self, kind: Kind, pick: Pick) -> list[str]:
        length = None if pick.origin.get("free_length_mm") == "assumed" else typed(pick, AxialSpring).free_length_mm
        return [*helical.coil_traits(pick), if_known("{mm} {}", length, self.length_is)]

    def fitting(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        spring, seat = typed(pick, AxialSpring), helical.seat(asked, "over your {mm} rod")
        them, each = helical.them_or_it(pick), helical.each_or_it(pick)
        where = joined(" ", [them, "side by side" if them == "them" else "", seat])
        gives = self._gives(asked, pick)
        if spring.preload_force_n and spring.preload_length_mm and spring.length_mm and gives:
            first = say(
                "Fit {} at a length of {mm}, where {} gives {~N}{}.",
                where,
                spring.preload_length_mm,
                each,
                spring.preload_force_n,
                helical.beside_asked(spring.preload_force_n, asked, "preload_force_n", "N"),
            )
            return [first, say("At {mm} {} {}.", spring.length_mm, each, gives)]
        place = if_known("to a length of {mm}", spring.length_mm) or if_known("by {mm}", spring.travel_mm)
        if not place:
            return [say("Fit {}.", where)] if seat else []
        start = (
            say("Fit {}, and {} {}", where, self.move, them) if where != them else f"{self.move.capitalize()} {them}"
        )
        return [say("{} {}{}.", start, place, gives and say(", where {} {}", each, gives))]

    def _gives(self, asked: Asked, pick: Pick) -> str:
        spring = typed(pick, AxialSpring)
        energy = if_known(", and takes up {~J}", spring.energy_j) if "energy_j" in asked else ""
        return if_known("gives {~N}{}{}", spring.force_n, helical.in_service(spring.force_range_n, "N"), energy)

    def figures(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        spring, each = typed(pick, AxialSpring), helical.each_or_it(pick)
        moved, rate = if_known(f"{self.move}ed by {{mm}}", spring.travel_mm), self._rate(pick)
        if pick.origin.get("free_length_mm") == "assumed" and not {"length_mm", "preload_length_mm"} & set(asked):
            spring = typed(pick._with(length_mm=None, preload_length_mm=None), AxialSpring)
        if "force_n" in asked and not {"length_mm", "deflection_mm"} & set(asked) and moved:
            length = if_known(", to a length of {mm}", spring.length_mm)
            load: str = say("At {~N} {} is {}{}.", spring.force_n or 0.0, each, moved, length)
        else:
            place = if_known("At a length of {mm}", spring.length_mm) or (moved and say("When {}", moved))
            load = place and self._gives(asked, pick) and say("{} {} {}.", place, each, self._gives(asked, pick))
        start = if_known("At {mm}", spring.preload_length_mm) or "At the start"
        preload = if_known("{} {} gives {~N}.", start, each, spring.preload_force_n or None)
        together = helical.together(pick, spring.force_n, "N")
        return [load, together, preload, rate, helical.particulars(asked, pick)]

    def _rate(self, pick: Pick) -> str:
        rate = pick.values.get("model_rate_n_per_mm") or pick.values.get("rate_n_per_mm")
        return if_known("{} is {N/mm}.", helical.its_rate(pick), rate) or helical.NO_RATE

    def at_rest(self, kind: Kind, pick: Pick) -> list[str]:
        spring = typed(pick, AxialSpring)
        rated = if_known(
            f"It may be {self.move}ed by {{mm}}, to give {{~N}}.", spring.max_travel_mm, spring.max_force_n
        )
        return [self._rate(pick), rated or if_known("It may carry {~N}.", spring.max_force_n)]

    def particulars(self, pick: Pick) -> list[str]:
        return [helical.particulars({}, pick)]

    def recheck(self, asked: Asked, pick: Pick) -> list[str]:
        """The last is the catalog's rating, if there is one."""
        rating = check_named(pick, "rated-travel", "rated-force")
        slot = "{~" + rating.unit + "}" if rating else ""
        allowed = if_known(f"{slot} of the {slot} allowed", rating.limit, rating.value) if rating else ""
        return [self._force_step(pick), self._stress_step(pick), allowed]

    def _force_step(self, pick: Pick) -> str:
        spring, tension = typed(pick, AxialSpring), pick.values.get("initial_tension_n") or 0.0
        rate, travel, force = spring.rate_n_per_mm, spring.travel_mm, spring.force_n
        if not (rate and travel and force and helical.agrees(tension + rate * travel, force)):
            return ""
        return say("force {}{=N/mm} × {=mm} = {N}", if_known("{=N} + ", tension or None), rate, travel, force)

    def _stress_step(self, pick: Pick) -> str:
        spring, check = typed(pick, AxialSpring), check_named(pick, "max-stress", "stress")
        wire, mean, stress = spring.wire_mm, spring.mean_dia_mm, spring.stress_mpa
        if not (wire and mean and stress and check and check.value):
            return ""
        force = stress * math.pi * wire**3 / (8 * mean)  # at the corner where it was judged
        is_corrected = not helical.agrees(stress, check.value)
        factor = float(formulas.wahl_factor(wire_mm=wire, mean_dia_mm=mean)) if is_corrected else 1.0
        formula = say(
            "{}8 × {=N} × {=mm} / (π × {=mm}³)", say("{} × ", factor) if is_corrected else "", force, mean, wire
        )
        return helical.stress_step(pick, formula, factor * stress)
