"""How much a wire endures: by its grade and size, for a life, peened or not. The data are in fatigue.toml.

A safety factor is what both loads could be multiplied by before the spring would no longer last.
"""

import bisect
import math
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from selector.core.catalog.materials import Material, by_grade
from selector.core.figures.values import EPSILON, UNKNOWN, Value, known_or, larger, ratio, smaller, sqrt
from selector.core.runtime import resources

Mode = Literal["shear", "hook bending", "bending"]  # the last is that of a torsion spring's body

LONGEST_LIFE = 1e7  # the data end here; steel that lasts this long is taken to last for ever
_STEPS = (100, 125, 160, 200, 250, 320, 400, 500, 630, 800)  # the preferred numbers: finer ones would claim too much
_LIVES = [*(step * decade for decade in (1e3, 1e4) for step in _STEPS), LONGEST_LIFE]
SHEAR_ULTIMATE = 0.67  # of Rm
_UNSTATED_CAP = 0.6  # of Rm, for a line without one: about the static limit, with the curvature factor
_SHEAR_OF_BENDING = 0.577  # von Mises
_TORSION_SPRING_STEEL = (53, 50)  # % of Rm at the two shorter lives (Shigley)


class Endurance(NamedTuple):
    """A straight line, Gerber's parabola, or both, of which the better holds. What a wire lacks is unknown.

    On the line, the upper stress may be `from_zero` + `slope` × the lower, and at most `cap`.
    """

    from_zero: Value = UNKNOWN
    slope: Value = UNKNOWN
    cap: Value = UNKNOWN
    amplitude: Value = UNKNOWN  # of the parabola, at a mean of zero
    ultimate: Value = UNKNOWN

    def line_safety(self, low_mpa: Value, high_mpa: Value) -> Value:
        return smaller(ratio(self.from_zero, high_mpa - self.slope * low_mpa), ratio(self.cap, high_mpa))

    def gerber_safety(self, low_mpa: Value, high_mpa: Value) -> Value:
        """Shigley's formula, rearranged so that it holds for a stress that does not change too."""
        swing, mean = (high_mpa - low_mpa) / 2 / self.amplitude, (high_mpa + low_mpa) / 2 / self.ultimate
        return ratio(2.0, swing + sqrt(swing**2 + 4 * mean**2))

    def safety(self, low_mpa: Value, high_mpa: Value) -> Value:
        if self.amplitude is UNKNOWN:
            return self.line_safety(low_mpa, high_mpa)
        if self.from_zero is UNKNOWN:
            return self.gerber_safety(low_mpa, high_mpa)
        line, gerber = self.line_safety(low_mpa, high_mpa), self.gerber_safety(low_mpa, high_mpa)
        return larger(known_or(line, gerber), known_or(gerber, line))

    def upper_limit_mpa(self, low_mpa: float) -> float:
        """Of one part: the highest upper stress that lasts, with this lower stress."""
        least, most = low_mpa, 10 * float(known_or(self.ultimate, self.cap))
        for _ in range(40):
            middle = (least + most) / 2
            least, most = (middle, most) if self.safety(low_mpa, middle) >= 1 else (least, middle)
        return least


class Basis(NamedTuple):
    endurance: Endurance
    source: str = ""
    is_assumed: bool = False  # it is another wire's, or worked out from other data


@lru_cache(maxsize=8192)
def _basis(grade: str, wire_mm: float, mode: Mode, cycles: float, is_peened: bool) -> Basis:
    material = by_grade(grade)
    tensile = material and material.tensile_mpa(wire_mm)
    if not material or not tensile:
        return Basis(Endurance())
    if mode == "bending":
        return _of_torsion_spring(material, tensile, cycles, is_peened)
    data = resources.data("fatigue")
    shares, ultimate = _shares(material, mode, is_peened), tensile * (SHEAR_ULTIMATE if mode == "shear" else 1)
    tabled = [_through(share * tensile, ultimate) for share in shares]
    is_assumed = material.borrowed or (is_peened and mode != "shear")
    if material.endurance is None:
        return Basis(_for_life(data["lives"], tabled, cycles), "ODOP's table", is_assumed)
    to_shear = 1 if mode == "shear" else _SHEAR_OF_BENDING
    if material.endurance == "zimmerli" and wire_mm <= data["zimmerli"]["up_to_mm"]:
        amplitude, mean = data["zimmerli"]["peened" if is_peened else "plain"]
        endures = amplitude / (1 - (mean / (SHEAR_ULTIMATE * tensile)) ** 2) / to_shear
        if cycles >= LONGEST_LIFE:
            return Basis(Endurance(amplitude=endures, ultimate=ultimate), "Shigley, Zimmerli")
        both = _for_life(data["lives"], tabled, cycles)._replace(amplitude=endures, ultimate=ultimate)
        return Basis(both, "Shigley, Zimmerli, ODOP's table", is_assumed)
    is_too_thick = material.endurance == "zimmerli"
    lines = data["endurance"][data["zimmerli"]["beyond"] if is_too_thick else material.endurance]
    long_life = _sized(lines.get("peened" if is_peened else "plain", lines["plain"]), wire_mm, tensile)
    if mode != "shear":
        from_zero = min(float(long_life.from_zero) / to_shear, shares[-1] * tensile)
        long_life = Endurance(from_zero, long_life.slope, min(float(long_life.cap) / to_shear, tensile))
    short_life = _no_lower_than(long_life, tabled[0])
    endurance = _for_life([data["lives"][0], LONGEST_LIFE], [short_life, long_life], cycles)
    source = lines["source"] if cycles >= LONGEST_LIFE else f"{lines['source']}, ODOP's table"
    return Basis(endurance, source, is_assumed or is_too_thick or mode != "shear")


def basis(material: Material, wire_mm: float, mode: Mode, cycles: float, is_peened: bool) -> Basis:
    """A vague name gets that of its weakest likely grade."""
    found = _basis(material.weakest_grade(wire_mm).grade, wire_mm, mode, cycles, is_peened)
    return found._replace(is_assumed=True) if material.vague else found


@lru_cache(maxsize=16_384)
def opinions(grade: str, wire_mm: float, mode: Mode, cycles: float, is_peened: bool) -> tuple[Basis, ...]:
    """The wire's own basis, and then those of the wires that it is compared with. A torsion spring has one method."""
    material = by_grade(grade)
    if not material or not material.tensile_mpa(wire_mm):
        return ()
    names = () if mode == "bending" else material.weakest_grade(wire_mm).compared_with
    others = [other for other in map(by_grade, names) if other and other.tensile_mpa(wire_mm)]
    theirs = [(other, basis(other, wire_mm, mode, cycles, is_peened)) for other in others]
    named = [found._replace(source=f"{found.source} for {other.grade}") for other, found in theirs]
    return basis(material, wire_mm, mode, cycles, is_peened), *named


def lasting_cycles(
    grade: str, wire_mm: float, mode: Mode, is_peened: bool, low_mpa: float, high_mpa: float, most: float = LONGEST_LIFE
) -> float:
    """The longest of `_LIVES`, up to `most`, that every method grants: 0 if none does, and unknown if there is none."""

    def breaks(cycles: float) -> bool:
        for found in opinions(grade, wire_mm, mode, cycles, is_peened):
            if found.endurance.safety(low_mpa, high_mpa) < 1 - EPSILON:
                return True
        return False

    if not (high_mpa >= 0 and opinions(grade, wire_mm, mode, LONGEST_LIFE, is_peened)):
        return UNKNOWN
    if not most or not breaks(most):
        return most
    if breaks(_LIVES[0]):
        return 0.0
    return _LIVES[bisect.bisect_left(_LIVES, True, 1, len(_LIVES) - 1, key=breaks) - 1]


def _shares(material: Material, mode: Mode, is_peened: bool) -> list[float]:
    """Of Rm, for each tabulated life. Peening is taken to help in bending as much as in shear."""
    row = resources.data("fatigue")["finite_life"][material.finite_life]
    percents = row["shear"] if mode == "shear" else row["bending"]
    if mode == "bending" and material.family != "nonferrous":
        percents = [*_TORSION_SPRING_STEEL, percents[-1]]
    gains = [peened / plain if is_peened else 1 for peened, plain in zip(row["peened"], row["shear"], strict=True)]
    shares = [percent * gain / 100 for percent, gain in zip(percents, gains, strict=True)]
    return [min(shares[: at + 1]) for at in range(len(shares))]


def _of_torsion_spring(material: Material, tensile: float, cycles: float, is_peened: bool) -> Basis:
    """Gerber's parabola through the stress from zero for the next tabulated life (Shigley)."""
    lives, shares = resources.data("fatigue")["lives"], _shares(material, "bending", is_peened)
    share = next((share for life, share in zip(lives, shares, strict=True) if cycles <= life), shares[-1])
    amplitude = share * tensile / 2 / (1 - (share / 2) ** 2)
    source = "Shigley" if cycles <= lives[1] and material.family != "nonferrous" else "Shigley, ODOP's table"
    return Basis(Endurance(amplitude=amplitude, ultimate=tensile), source, is_peened)


def _through(from_zero: float, ultimate: float) -> Endurance:
    """Goodman's line from a stress that starts at zero to the ultimate."""
    return Endurance(from_zero, 1 - from_zero / ultimate, ultimate)


def _sized(line: dict[str, Any], wire_mm: float, tensile: float) -> Endurance:
    def at_size(name: str) -> float:
        start, fall = line[name]
        return float(start - fall * math.log10(max(wire_mm, 1)))

    if "knee" not in line:
        return Endurance(at_size("from_zero"), line["slope"], _UNSTATED_CAP * tensile)
    return Endurance(at_size("from_zero"), (at_size("cap") - at_size("from_zero")) / at_size("knee"), at_size("cap"))


def _no_lower_than(floor: Endurance, line: Endurance) -> Endurance:
    """The line with the cap of `floor`, and raised where it is below that: a shorter life never allows less."""
    from_zero = max(float(line.from_zero), float(floor.from_zero))
    knee = (floor.cap - floor.from_zero) / floor.slope
    return Endurance(from_zero, max(float(line.slope), float((floor.cap - from_zero) / knee)), floor.cap)


def _for_life(lives: list[float], lines: list[Endurance], cycles: float) -> Endurance:
    """Interpolated on log N. A life below the first gets the first line, and one beyond the last the last."""
    at = max(0, min(len(lives) - 2, sum(cycles > life for life in lives) - 1))
    share = min(1.0, max(0.0, math.log(cycles / lives[at]) / math.log(lives[at + 1] / lives[at])))
    pairs = zip(lines[at][:3], lines[at + 1][:3], strict=True)
    return Endurance(*(short + (long - short) * share for short, long in pairs))
