"""The other equations of SAE ARP4146: ovality, arbor, stroke and fatigue damage."""

import math
from itertools import pairwise

from selector.core.asking import options
from selector.core.declaring.job import Work
from selector.core.declaring.kind import Calculation
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.figures.fields import Number
from selector.core.language.words import quoted
from selector.core.limits.rules import Rule
from selector.core.messages import say
from selector.kinds.tube import formulas
from selector.kinds.tube.formulas import SCATTER_FACTOR, STANDARD

_BY_HAND_MM = 0.375 * units.INCH_MM  # the largest tube that is coiled by hand
_ARBOR_ACCURACY = 0.02  # of the coil's diameter


class Figures(Work):
    ovality_percent = Number("percent", "How far the section is from round.")
    arbor_mm = Number("length", "Diameter of the arbor.")
    accuracy_mm = Number("length", "How far the coil may come out from the diameter asked for.")
    compression_mm = Number("length", "How far the coil is compressed.")
    extension_mm = Number("length", "How far the coil is extended.")
    damage = Number("count", "The share of the fatigue life that is used.")


class Ovality(Calculation):
    name = "ovality"
    summary = "Ovality of a formed tube, against its limits."
    figures = Figures

    od = options.required("length", "Nominal outer diameter of the tube.")
    max_od = options.required("length", "Largest measured diameter of the formed tube.")
    min_od = options.required("length", "Smallest measured diameter, at the same place.")

    def solve(self) -> tuple[Figures, list[Rule]]:
        if self.min_od > self.max_od:
            raise RequestError("min_od", say("is larger than {--max-od}"))
        if not 0.8 < (self.max_od + self.min_od) / 2 / self.od < 1.2:
            raise RequestError("od", "is far from the measured diameters. Check the units")
        found = Figures()
        ovality = round(formulas.ovality_percent(max_od_mm=self.max_od, min_od_mm=self.min_od, od_mm=self.od), 9)
        found.ovality_percent = ovality
        rule = Rule(
            "ovality",
            "the largest diameter less the smallest, as a share of the nominal one",
            source=f"{STANDARD}, Eq. 1",
            is_broken=ovality > formulas.MAX_OVALITY,
            says="too flat: form the tube in tooling that fits it more closely",
            remark="at 2 % or less, autofrettage gains little"
            if ovality <= formulas.AUTOFRETTAGE_OVALITY
            else "above 2 %, autofrettage can improve the life",
            value=ovality,
            limit=formulas.MAX_OVALITY,
            unit="%",
        )
        return found, [rule]


class Arbor(Calculation):
    name = "arbor"
    summary = "Diameter of the arbor that gives a coil after springback."
    figures = Figures

    od = options.required("length", "Outer diameter of the tube.")
    wall = options.quantity("length", "Wall thickness.")
    inner_dia = options.quantity("length", "Inner diameter of the tube, instead of the wall.")
    coil_od = options.required("length", "Outer diameter of the finished coil.")

    def solve(self) -> tuple[Figures, list[Rule]]:
        if bool(self.wall) == bool(self.inner_dia):
            raise RequestError("wall", say("give either {--wall} or {--inner-dia}"))
        inner = self.inner_dia or self.od - 2 * (self.wall or 0)
        if not 0 < inner < self.od:
            raise RequestError("wall" if self.wall else "inner_dia", "no tube of this size has it")
        has_a_bore = self.coil_od > 2 * self.od
        arbor = formulas.arbor_mm(od_mm=self.od, inner_dia_mm=inner, coil_od_mm=self.coil_od) if has_a_bore else 0
        if arbor <= 0:
            raise RequestError("coil_od", "is too small a coil for this tube")
        found = Figures()
        found.arbor_mm, found.accuracy_mm = arbor, _ARBOR_ACCURACY * self.coil_od
        rule = Rule(
            "hand-forming",
            "the largest size that is coiled by hand",
            source=STANDARD,
            is_broken=self.od > _BY_HAND_MM * 1.001,
            hard=False,
            says="form this size with a powered tool",
            value=self.od,
            limit=_BY_HAND_MM,
            unit="mm",
        )
        return found, [rule]


class Stroke(Calculation):
    name = "stroke"
    summary = "How styles C, D and E share an actuator's stroke."
    figures = Figures

    style = options.required_choice(("C", "D", "E"), "The standard's configuration.")
    stroke = options.required("length", "The actuator's extended length less its retracted length.")
    halved = options.flag("Style D arranged as in the standard's figure 4, where the coil takes half.")

    def solve(self) -> tuple[Figures, list[Rule]]:
        if self.halved and self.style != "D":
            raise RequestError("halved", "applies to style D only")
        found = Figures()
        found.compression_mm = 0.0 if self.style == "D" else formulas.COMPRESSED_SHARE * self.stroke
        found.extension_mm = self.stroke / 2 if self.halved else self.stroke - found.compression_mm
        return found, []


class Damage(Calculation):
    name = "damage"
    summary = "Cumulative fatigue damage, from your S–N points."
    figures = Figures

    sn = options.names("An S–N point, as deflection:cycles to failure, such as 50%:2e6. Repeat it.")
    spectrum = options.names("Cycles in one life, as deflection:cycles. Repeat it. Default: table A1.")

    def solve(self) -> tuple[Figures, list[Rule]]:
        if not self.sn:
            raise RequestError("sn", "is needed")
        curve = _points("sn", self.sn)
        if any(later[1] > earlier[1] for earlier, later in pairwise(curve)):
            raise RequestError("sn", "the life must not grow with the deflection")
        spectrum = _points("spectrum", self.spectrum) if self.spectrum else formulas.SPECTRUM
        levels = [_damage_at(curve, level, cycles) for level, cycles in spectrum]
        found = Figures()
        total = found.damage = sum(float(rule.value) for rule in levels)
        says = f"Σ {SCATTER_FACTOR}n/N must stay below 1"
        whole = Rule(
            "damage",
            "Miner's sum",
            source=STANDARD,
            is_broken=total >= 1,
            says=says,
            remark=says,
            value=total,
            limit=1.0,
        )
        return found, [whole, *levels]


def _damage_at(curve: list[tuple[float, float]], level: float, cycles: float) -> Rule:
    life, is_below_the_points = _life(curve, level), level < curve[0][0]
    share = SCATTER_FACTOR * cycles / life
    says = f"{SCATTER_FACTOR} × {cycles:,.0f} of {life:,.0f} cycles"
    if is_below_the_points:
        says += "; the life of your lowest point was used"
    return Rule(
        f"at-{level:g}%",
        "the cycles at this deflection, times the scatter factor, as a share of the life",
        source=STANDARD,
        is_broken=is_below_the_points or share >= 1,
        hard=not is_below_the_points,
        says=says,
        remark=says,
        value=share,
        limit=1.0,
    )


def _points(name: str, entries: list[str]) -> list[tuple[float, float]]:
    points: dict[float, float] = {}
    for entry in entries:
        share, _, count = entry.replace("=", ":").partition(":")
        try:
            level, cycles = units.parse(share, "percent"), units.parse_count(count)
            if min(level, cycles) <= 0 or level in points:
                raise ValueError("figures must be above zero, and each deflection given once")
        except ValueError as error:
            raise RequestError(name, f"{quoted(entry)} is not PERCENT:CYCLES, such as 50%:2e6 ({error})") from None
        points[level] = cycles
    return sorted(points.items())


def _life(curve: list[tuple[float, float]], level: float) -> float:
    """Cycles to failure, straight on log–log axes between the points. Below them the lowest point holds.

    >>> round(_life([(10, 1e8), (40, 1e6)], 20))
    10000000
    """
    if level <= curve[0][0]:
        return curve[0][1]
    for (low, long), (high, short) in pairwise(curve):
        if level <= high:
            return float(long * (short / long) ** (math.log(level / low) / math.log(high / low)))
    raise RequestError(
        "sn", f"has no point at or above {level:g}% deflection, and a life is never extrapolated upwards"
    )
