"""The design of an extension spring.

It is the handbook's procedure for every wire: the rate from two loads, the initial tension from the free length.
"""

import copy
from collections.abc import Iterator

from selector.core.asking.options import Spread
from selector.core.errors import RequestError
from selector.core.figures.values import EPSILON, Value, larger, magnitude, smaller, where, word_where
from selector.core.limits.rules import Rule, at_most
from selector.core.messages import keyword, note, say
from selector.core.results import Pick
from selector.kinds.axial import formulas as axial
from selector.kinds.axial.space import AxialSpace
from selector.kinds.extension import formulas
from selector.kinds.extension.dimensions import ExtensionDimensions
from selector.kinds.extension.duty import ExtensionDuty
from selector.kinds.extension.part import ExtensionPart
from selector.kinds.extension.rules import HANDBOOK
from selector.kinds.extension.work import ExtensionWork
from selector.kinds.helical.formulas import rounded_up

_JUST_INSIDE = 0.993  # of the tolerance, so that the force is still within it when the dimensions are rounded
_LOOP_MARGIN = 1.01  # for figures that are rounded in inches
_ORDINARY_LOOP = 1.1  # in inner diameters: a full loop
_ORDINARY_EXTENDED_LOOP = 3.0
_MOST_OF_PRELOAD = 0.8  # the initial tension, as a share of the least load: the coils must be open there


class ExtensionSpace(AxialSpace):
    def __init__(self, duty: ExtensionDuty, best_stock: Pick | None) -> None:
        self.duty, self.dimensions = duty, ExtensionDimensions(duty.request)
        super().__init__(duty, best_stock, self.dimensions)
        self.force_n = duty.force
        if duty.force and duty.tolerance and duty.end_mm and not isinstance(duty.force, Spread):
            self.force_n = duty.force * (1 - _JUST_INSIDE * duty.tolerance_share)
            aim = "As in the handbook, the listed designs aim at {N}, to stay under {N} within the tolerance."
            self.closing_notes.append(note("aimed-low", aim, self.force_n, duty.force))
        self._aim_at_loads()

    def centred(self) -> "ExtensionSpace":
        if self.force_n is self.duty.force:
            return self
        nominal = copy.copy(self)
        nominal.force_n = self.duty.force
        nominal._aim_at_loads()
        return nominal

    def _aim_at_loads(self) -> None:
        duty, tension = self.duty, self.dimensions.initial_tension
        for name, load in (("force", self.force_n), ("preload_force", duty.preload_force)):
            if tension and load is not None and tension >= load:
                cause = say("must be less than {}, or the coils stay closed under that", keyword(name))
                raise RequestError("initial_tension", cause, "contradiction")
        if self.force_n and duty.stroke_mm and duty.preload_force is not None:
            if self.force_n <= duty.preload_force:
                raise RequestError("tolerance", "leaves the largest load no higher than the preload")
            self.aim_at((self.force_n - duty.preload_force) / duty.stroke_mm, duty)
        elif duty.energy and duty.stroke_mm and (rate := duty.plain_rate()):
            self.aim_at(rate, duty)
        elif self.force_n and self.fixed_travel_mm and tension is not None:
            self.aim_at((self.force_n - tension) / self.fixed_travel_mm, duty)

    def spring(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> ExtensionPart:
        part = self.dimensions.body(wire_mm, mean_dia_mm, coils)
        force, tension = self._loads_n(part)
        # Each is rounded the way that keeps the force up and the coils open.
        if self.dimensions.initial_tension is None:
            tension = rounded_up(tension) if self.fixed_travel_mm else -rounded_up(-tension)
        free = self._free_length_mm(part, force, tension)
        part.designed_bend_mm = formulas.USUAL_BEND * wire_mm
        if not part.ends:
            longest_machine_loop = formulas.LOOP_LENGTHS["machine"][1] or 0.0
            is_short = (free - part.body_length_mm) / 2 <= longest_machine_loop * part.inner_dia_mm
            part.ends = word_where(is_short, "machine", "extended")
        return self.dimensions.with_loops(part, free, where(magnitude(tension) < EPSILON, 0.0, tension))

    def _loads_n(self, part: ExtensionPart) -> tuple[Value, Value]:
        """The largest force and the initial tension, which is the preferred one where the loads leave room for it."""
        duty, rate = self.duty, part.rate_n_per_mm
        size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
        low, high = formulas.preferred_initial_stress_mpa(**size)
        given = self.dimensions.initial_tension
        preferred = (low + high) / 2 / axial.stress_mpa(force_n=1, **size) if given is None else given + 0 * rate
        force: Value = self.force_n or preferred + rate * (self.fixed_travel_mm or duty.stroke_mm or 0.0)
        if duty.preload_force and duty.stroke_mm and not self.force_n:
            force = duty.preload_force + rate * duty.stroke_mm
        if duty.energy and not self.force_n:
            stroke = duty.stroke_mm or (None if duty.preload_force else self.fixed_travel_mm)
            force = duty.force_for_energy_n(rate, duty.preload_force or 0.0, stroke)
            if not (stroke or duty.preload_force):
                tension = smaller(preferred, _MOST_OF_PRELOAD * force / 2) if given is None else preferred
                return duty.force_for_energy_n(rate, tension, None), tension
        if given is not None:
            return force, preferred
        if self.fixed_travel_mm:
            return force, force - rate * self.fixed_travel_mm
        if duty.stroke_mm:
            return force, smaller(preferred, _MOST_OF_PRELOAD * (force - rate * duty.stroke_mm))
        return force, smaller(preferred, _MOST_OF_PRELOAD * (duty.preload_force or force / 2))

    def _free_length_mm(self, part: ExtensionPart, force_n: Value, tension_n: Value) -> Value:
        """The one that the duty fixes, or else that of full loops."""
        duty, rate, asked = self.duty, part.rate_n_per_mm, self.free_lengths
        if duty.end_mm:
            return self.fixed_free_mm or -rounded_up((force_n - tension_n) / rate - duty.end_mm)
        if duty.start_mm and duty.preload_force is not None and not asked:
            return rounded_up(duty.start_mm - (duty.preload_force - tension_n) / rate)
        full_loop = max(formulas.usual_loop_lengths(duty.ends)[0], 1) * part.inner_dia_mm
        free = rounded_up(part.body_length_mm + 2 * larger(full_loop, duty.min_loop or 0.0) * _LOOP_MARGIN)
        return smaller(larger(free, asked.low), asked.high) if asked else free

    def rules(self, part: ExtensionPart, work: ExtensionWork) -> Iterator[Rule]:
        yield from super().rules(part, work)
        usual = _ORDINARY_EXTENDED_LOOP if self.duty.ends == "extended" else _ORDINARY_LOOP
        yield at_most(
            "ordinary-loops",
            work.loop_length_mm,
            larger(usual * part.inner_dia_mm, 1.25 * (self.duty.min_loop or 0.0)),
            "mm",
            says="loops are {value} long; beyond {limit} they need tooling of their own",
            formula="the loop's length ≤ that of an ordinary loop",
            source=HANDBOOK,
            hard=False,
            preferred=True,
            topic="loops",
        )
        radii = [radius for radius in (self.duty.bend_radius, self.duty.hook_radius) if radius]
        if radii:
            yield Rule("the radii of the hooks", "", is_broken=min(radii) <= formulas.TIGHTEST_BEND * part.wire_mm)
        yield Rule("an initial tension that can be wound in", "", is_broken=part.initial_tension_n < 0)
