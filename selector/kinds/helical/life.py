"""Judges a stress that comes and goes against what the part's wire endures."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from selector.core.catalog import materials
from selector.core.catalog.materials import Material
from selector.core.catalog.parts import of_wire
from selector.core.declaring.job import Work
from selector.core.figures.fields import Detail, Number
from selector.core.figures.values import (
    EPSILON,
    UNKNOWN,
    Mask,
    Value,
    holds,
    is_known,
    largest_known,
    may_hold,
    negate,
    ratio,
    smaller,
)
from selector.core.limits.rules import FATIGUE, NO_FIGURES, STATIC_CYCLES, Doubt, Rule, at_most, with_reserve
from selector.kinds.helical import fatigue
from selector.kinds.helical.duty import HelicalDuty
from selector.kinds.helical.fatigue import LONGEST_LIFE, Endurance, Mode
from selector.kinds.helical.part import HelicalPart
from selector.kinds.helical.rules import by_family

AMPLE = 1000.0  # the safety of a spring that carries next to no load
_SIZE = len(Endurance._fields)
_NO_BASIS = fatigue.Basis(Endurance())


class LifeFigures:
    fatigue_safety = Number("count", "In cyclic duty: what both loads could be multiplied by, for the coils to last.")
    fatigue_low_mpa = Number("stress", "The lower stress that this rests on.", label="lower fatigue stress")
    fatigue_high_mpa = Number("stress", "The upper stress that this rests on.", label="upper fatigue stress")
    life_cycles = Number(
        "count",
        "Cycles that it lasts at least, from its preload or from no load. 10,000 means static duty only.",
        label="life",
    )
    springs = Detail[int](int, "How many such springs share the duty. The other figures are those of one.")


class Life(NamedTuple):
    """Of one place in a spring. `best_safety` is that of the strongest grade that a vague name may mean.

    `other_safety` is the least that another method gives, and is unknown where there is none.
    """

    mode: Mode
    low_mpa: Value
    high_mpa: Value
    endurance: Endurance
    safety: Value
    best_safety: Value
    other_safety: Value
    is_assumed: Mask


@lru_cache(maxsize=8192)
def _figures(grade: str, wire_mm: float, mode: Mode, cycles: float, is_peened: bool) -> list[float]:
    """Those of the wire's own line, of its strongest grade's and of the other methods', and whether it is assumed."""
    preferred, *others = fatigue.opinions(grade, wire_mm, mode, cycles, is_peened) or [_NO_BASIS]
    material = materials.by_grade(grade)
    assert material
    strongest = fatigue.basis(material.strongest_grade(), wire_mm, mode, cycles, is_peened)
    bases = [preferred, strongest if material.strongest else _NO_BASIS, *[*others, _NO_BASIS, _NO_BASIS][:2]]
    return [*(float(figure) for basis in bases for figure in basis.endurance), preferred.is_assumed]


def life_of(part: HelicalPart, duty: HelicalDuty, mode: Mode, low_mpa: Value, high_mpa: Value) -> Life:
    def figures(material: Material, wire_mm: float) -> list[float]:
        return _figures(material.grade, wire_mm, mode, duty.life_cycles, duty.peened)

    *every, is_assumed = of_wire(part.grade, part.wire_mm, figures, 4 * _SIZE + 1)
    preferred, strongest, *others = (Endurance(*every[at : at + _SIZE]) for at in range(0, len(every), _SIZE))
    low_mpa = smaller(low_mpa, high_mpa)
    best = safety = smaller(preferred.safety(low_mpa, high_mpa), AMPLE)
    other: Value = UNKNOWN
    if may_hold(holds(part.grade, _is_vague)):
        best = largest_known((safety, strongest.safety(low_mpa, high_mpa)))
    if may_hold(holds(part.grade, _is_compared)):
        other = -largest_known(-endurance.safety(low_mpa, high_mpa) for endurance in others)
    return Life(mode, low_mpa, high_mpa, preferred, safety, best, other, is_assumed == 1)


def _is_vague(grade: str | None) -> bool:
    material = materials.by_grade(grade)
    return bool(material and material.vague)


def _is_compared(grade: str | None) -> bool:
    material = materials.by_grade(grade)
    return bool(material and any(likely.compared_with for likely in material.likely_grades() or [material]))


def lasting_cycles(
    part: HelicalPart, duty: HelicalDuty, *stresses: tuple[Mode, Value, Value], is_overrated: Mask
) -> float:
    """The life of one part, from the lower and the upper stress at each place in it.

    One that `is_overrated`, beyond its maker's cyclic rating, is for static duty only.
    """
    if duty.is_browsing or not isinstance(part.grade, str):
        return UNKNOWN
    step = 0.0 if is_overrated else LONGEST_LIFE
    lives = [0.0] if is_overrated else []
    for mode, low, high in stresses:
        wire, low, high = float(part.wire_mm), float(smaller(low, high)), float(high)
        life = step = fatigue.lasting_cycles(part.grade, wire, mode, duty.peened, low, high, step)
        if life != life:
            return UNKNOWN
        if duty.is_cyclic and life < duty.life_cycles and _lasts_as_asked(part, duty, mode, low, high):
            life = duty.life_cycles
        lives.append(life)
    is_static_life_in_doubt = duty.is_cyclic and duty.life_cycles <= STATIC_CYCLES
    return min(lives) or (UNKNOWN if is_static_life_in_doubt else STATIC_CYCLES)


def _lasts_as_asked(part: HelicalPart, duty: HelicalDuty, mode: Mode, low_mpa: float, high_mpa: float) -> bool:
    """A life that lies between the steps, or beyond the last for a wire that then lasts for ever."""
    if duty.life_cycles > LONGEST_LIFE and _has_no_endurance_limit(part):
        return False
    found = fatigue.opinions(str(part.grade), float(part.wire_mm), mode, duty.life_cycles, duty.peened)
    return all(basis.endurance.safety(low_mpa, high_mpa) >= 1 - EPSILON for basis in found)


def _has_no_endurance_limit(part: HelicalPart) -> Mask:
    return by_family(part, lambda family: family == "nonferrous") == 1


def record(work: Work, part: HelicalPart, life: Life) -> None:
    """Give a work with `LifeFigures` those of the coils."""
    vars(work).update(fatigue_safety=life.safety, fatigue_low_mpa=life.low_mpa, fatigue_high_mpa=life.high_mpa)
    if part.is_listed and life.is_assumed:
        work.mark_assumed("fatigue_safety")


def life_rule(
    name: str,
    part: HelicalPart,
    duty: HelicalDuty,
    life: Life,
    *,
    noun: str,
    stresses: str,
    more: Callable[[], str] = str,
) -> Rule:
    """The share of the fatigue strength that is used. `stresses` defines σ₁ and σ₂, and `more` adds to the message."""
    words = _Words(part, duty, life)
    rule = at_most(
        name,
        ratio(100.0, life.safety),
        100.0,
        "%",
        says=lambda: f"{noun} uses {{value}} of its fatigue strength, {{limit}} would last{words.if_broken()}{more()}",
        formula=lambda: f"{words.usage('100·{} ≤ 100')}; {stresses}",
    )
    return _completed(rule, words)


def stress_life_rule(name: str, part: HelicalPart, duty: HelicalDuty, life: Life, *, stresses: str) -> Rule:
    """The same limit, as the upper stress against the most that it could be with these loads in proportion."""
    words = _Words(part, duty, life)
    rule = at_most(
        name,
        life.high_mpa,
        life.high_mpa * life.safety,
        "MPa",
        says=lambda: f"corrected stress is {{value}}, this many cycles allow {{limit}}{words.if_broken()}",
        formula=lambda: f"{words.usage('σ₂ ≤ σ₂ / ({})')}; {stresses}",
    )
    return _completed(rule, words)


def _completed(rule: Rule, words: "_Words") -> Rule:
    part, duty, life = words
    rule.source, rule.remark, rule.symbols, rule.topic = words.source, words.if_met, words.symbols, FATIGUE
    rule.hard = negate(life.best_safety * (1 - duty.reserve_share) >= 1)
    rule.lacking = lambda: "the wire's fatigue strength is not known" if is_known(life.high_mpa) else NO_FIGURES
    if duty.life_cycles > LONGEST_LIFE:
        rule.doubts = [Doubt(_has_no_endurance_limit(part), "the data end at ten million cycles")]
    needed = (duty.safety or 1) * (1 - EPSILON) / (1 - duty.reserve_share) if duty.reserve_share < 1 else math.inf
    rule.is_disputed = (life.other_safety < needed) & (life.safety >= needed)
    rule.disputed, rule.required_in_design, rule.preferred, rule.cause = (
        words.if_disputed,
        True,
        True,
        "fatigue ({--cycles})",
    )
    rule.conflict = rule.cause if duty.peened else "fatigue ({--cycles}; see {--peened})"
    return with_reserve(rule, duty.reserve_share)


class _Words(NamedTuple):
    """What is said of one part's life."""

    part: HelicalPart
    duty: HelicalDuty
    life: Life

    def _basis(self, is_peened: bool) -> fatigue.Basis:
        material = materials.by_grade(str(self.part.grade))
        if not material:
            return fatigue.Basis(Endurance(), "the wire's data")
        return fatigue.basis(material, float(self.part.wire_mm), self.life.mode, self.duty.life_cycles, is_peened)

    def _lasts(self, *, is_peened: bool) -> bool:
        safety = self._basis(is_peened).endurance.safety(self.life.low_mpa, self.life.high_mpa)
        return bool(safety * (1 - self.duty.reserve_share) >= 1)

    @property
    def _is_on_the_line(self) -> bool:
        endurance, stresses = self.life.endurance, (self.life.low_mpa, self.life.high_mpa)
        return bool(
            is_known(endurance.from_zero) and not endurance.gerber_safety(*stresses) > endurance.line_safety(*stresses)
        )

    def usage(self, comparison: str) -> str:
        if self._is_on_the_line:
            return comparison.format("max((σ₂ − k·σ₁)/S, σ₂/U)")
        return comparison.format("(a + √(a² + 4·b²))/2") + "; a = (σ₂ − σ₁) / (2·S); b = (σ₂ + σ₁) / (2·U)"

    def symbols(self) -> dict[str, Value]:
        line = self.life.endurance
        if self._is_on_the_line:
            return {"S": line.from_zero, "k": line.slope, "U": line.cap}
        return {"S": line.amplitude, "U": line.ultimate}

    def source(self) -> str:
        line, name = self.life.endurance, self._basis(self.duty.peened).source or "the wire's data"
        if self._is_on_the_line:
            return f"{name}: S = {line.from_zero:.5g}, k = {line.slope:.5g}, U = {line.cap:.5g}"
        return (
            f"{name}, Gerber: S = {line.amplitude:.5g}, U = {line.ultimate:.5g}" if is_known(line.amplitude) else name
        )

    def if_met(self) -> str:
        remarks = [f"safety {self.life.safety:.2f}"]
        if self.life.is_assumed:
            remarks.append("by an assumed line")
        if self.duty.peened and not self._lasts(is_peened=False):
            remarks.append("only if shot-peened")
        return ", ".join(remarks)

    def if_disputed(self) -> str:
        part, duty, life = self
        preferred, *others = fatigue.opinions(
            str(part.grade), float(part.wire_mm), life.mode, duty.life_cycles, duty.peened
        )
        other = min(others, key=lambda basis: float(basis.endurance.safety(life.low_mpa, life.high_mpa)))
        return (
            f"two methods disagree: the safety is {life.safety:.2f} by {preferred.source}, "
            f"but {life.other_safety:.2f} by {other.source}"
        )

    def if_broken(self) -> str:
        grade = ", for the weakest likely grade" if self.part.is_assumed("tensile_mpa") else ""
        return grade + ("; shot-peened, it would last" if not self.duty.peened and self._lasts(is_peened=True) else "")
