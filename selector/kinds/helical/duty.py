"""What a user may ask of any helical spring."""

import math
from abc import ABC, abstractmethod
from functools import lru_cache

from selector.core.asking import options
from selector.core.asking.options import LOAD, ROOM, SERVICE, SPRING, Percent, Range, divided
from selector.core.asking.request import Duty, Request, Toleranced
from selector.core.catalog import materials
from selector.core.errors import RequestError
from selector.core.figures.fields import Number
from selector.core.figures.values import Mask, Value
from selector.core.language import spelling
from selector.core.language.words import quoted
from selector.core.limits.ordering import Ordering
from selector.core.limits.rules import STATIC_CYCLES
from selector.core.messages import amount, joined, note, say
from selector.core.runtime.lazy import lazy
from selector.kinds.helical import envelope
from selector.kinds.helical.envelope import Wanted
from selector.kinds.helical.part import HelicalPart

RATE_HELP = "Spring rate: a range such as 43..64, or one value ± the tolerance."
RATE_WORDS = "spring rate, stiffness, federrate, raideur, krutost"
ENERGY_HELP = "The work that the spring takes up or gives over its travel."
ENERGY_WORDS = "energie"
TRAVEL_HELP = "Working travel, from the preload to the largest load."
STAYS_HELP = "A range is where it must stay."
PUT_HELP = "A range is where the assembly may put it."
TRAVEL_WORDS = "stroke, hub, federweg, course, hod"


_OR_RANGE = "To select by, a range, or one value ± the tolerance."


class HelicalDuty(Duty, Toleranced, Ordering, ABC):
    """Once it is read, its loads and rates are those of one spring."""

    springs = options.whole("How many springs share the load, side by side. Default 1.", group=LOAD)
    wire = options.span(
        "length",
        f"Wire diameter. {_OR_RANGE}",
        words="wire diameter, wire dia, wire size, draht",
        inches_below=0.1,
        group=SPRING,
    )
    outer_dia = options.span(
        "length",
        f"Outer diameter. {_OR_RANGE}",
        words="outer diameter, outside diameter, aussendurchmesser",
        inches_below=1.3,
        group=SPRING,
    )
    inner_dia = options.span(
        "length",
        f"Inner diameter. {_OR_RANGE}",
        words="inner diameter, inside diameter, innendurchmesser",
        inches_below=1.1,
        group=SPRING,
    )
    coils = options.span("count", "Active coils: a number or a range.", group=SPRING)
    max_outer_dia = options.quantity(
        "length", "Largest outer diameter.", words="max od, max outside diameter", inches_below=1.3, group=ROOM
    )
    mandrel = options.quantity(
        "length",
        "Diameter of the mandrel or rod inside the spring.",
        label="fits over rod",
        words="rod, shaft, dorn, axe, trn",
        inches_below=0.8,
        group=ROOM,
    )
    bore = options.quantity(
        "length",
        "Diameter of the bore or sleeve around the spring.",
        label="fits in hole",
        words="sleeve, hole, hulse, alesage",
        inches_below=1.3,
        group=ROOM,
    )
    max_length = options.quantity(
        "length",
        "Room along the axis: for the wound body, the free length, or the extended length.",
        label="room along the axis",
        inches_below=2.1,
        group=ROOM,
    )
    material = options.text(
        "Wire material, such as 1.4310, music wire or stainless.", words="werkstoff, matiere, materijal", group=SPRING
    )
    temperature = options.quantity(
        "temperature",
        "Working temperature: the highest, or a range such as -20..120.",
        or_range="open",
        words="temp, temperatur, temperatura",
        group=SERVICE,
    )
    cycles = options.quantity(
        "count",
        f"Load cycles in the part's life. Up to {STATIC_CYCLES} counts as static.",
        words="life, lastwechsel",
        counts=True,
        group=SERVICE,
    )
    peened = options.flag("The springs are shot-peened, which lengthens their life.", group=SERVICE)
    safety = options.quantity(
        "count",
        "The least safety factor, such as 1.5: in static strength, in buckling and in fatigue.",
        label="safety factor",
        words="safety factor, factor of safety, sicherheit",
        group=SERVICE,
    )
    reserve = options.quantity("percent", "The share of every strength limit to keep unused.", zero=True, group=SERVICE)
    max_stress = options.quantity(
        "stress",
        "Limit on the corrected stress, instead of the standard's: a stress, or a share of Rm such as 80%.",
        or_percent=True,
        group=SERVICE,
    )

    shared: tuple[str, ...] = ()  # the options that are given for all springs together
    wanted: Wanted | None = None  # the largest load
    rounding_share = 0.0  # of each strength limit, which the search for a design leaves for rounded figures

    def __init__(self, request: Request, rate_field: Number) -> None:
        super().__init__(request)
        self.rate_field, self.count = rate_field, self.springs or 1
        self.rates: Range | None = None  # those that meet the duty
        self.life_cycles, self.reserve_share = self.cycles or 0.0, (self.reserve or 0) / 100
        self.sizes: dict[Number, Range] = {}  # that the spring is to have
        self.ask_size(HelicalPart.wire_mm, self.wire)
        self.ask_size(HelicalPart.outer_dia_mm, self.outer_dia)
        self.ask_size(HelicalPart.inner_dia_mm, self.inner_dia)
        for name in self.shared:
            if load := vars(self).get(name):
                vars(self)[name] = load.divided(self.count) if isinstance(load, Range) else divided(load, self.count)
        self.settle_loads()
        if self.safety and self.safety < 1:
            raise RequestError("safety", "must be at least 1: it is what the load could be multiplied by")
        if self.is_browsing:
            self.note_unused("safety", "no load is asked for")
        if not self.is_cyclic:
            self.note_unused("cycles", f"up to {STATIC_CYCLES:,} count as static")
            self.note_unused("peened", "the duty is static")
        if not self.uses_tolerance() and self.temperature is None:
            self.note_unused("tolerance", "no load, rate or size is to be met within one")
        for name, around in (("bore", self.bore), ("max_outer_dia", self.max_outer_dia)):
            if self.mandrel and around and self.mandrel >= around:
                request.exclude("mandrel", name, "there is no room for a spring between them")
        if self.material and not grades_named(self.material)[0]:
            hint = spelling.suggestion(self.material, materials.grades())
            self.notes.append(
                note(
                    "unknown-material",
                    "Material {} is not a known grade{}; it is compared as text.",
                    quoted(self.material),
                    hint,
                )
            )

    @abstractmethod
    def settle_loads(self) -> None:
        """Refuse loads that contradict each other, and work out what follows from them."""

    @abstractmethod
    def load_in_words(self) -> str: ...

    def in_words(self) -> str:
        life = f"It is to last {self.life_cycles:,.0f} cycles." if self.is_cyclic else "The load is static."
        life = "" if self.is_browsing and not self.is_cyclic else life
        return joined(" ", [self.load_in_words(), life, self._heat_in_words()])

    def _heat_in_words(self) -> str:
        if self.temperature is None:
            return ""
        coldest, hottest = envelope.temperatures_c(self.temperature)
        return say("It works from {°C} to {°C}." if coldest < hottest else "It works at {°C}.", coldest, hottest)

    @property
    def subject(self) -> str:
        return f"Each of {self.count} springs side by side" if self.count > 1 else "The spring"

    def rate_in_words(self) -> str:
        return say("Its nominal rate is {}.", self.rates.in_words(self.rate_field.unit)) if self.rates else ""

    def browsing_in_words(self) -> str:
        rate = self.rates and say(
            "{} has a nominal rate of {}.", self.subject, self.rates.in_words(self.rate_field.unit)
        )
        return joined(" ", [rate or "", "No load is asked for."])

    def ask_size(self, field: Number, asked: Range | None) -> None:
        if asked:
            self.sizes[field] = asked.widened(self.tolerance_share)

    @lazy
    def is_cyclic(self) -> bool:
        return self.life_cycles > STATIC_CYCLES

    def uses_tolerance(self) -> bool:
        return any(span and span.target for span in (self.rates, *self.sizes.values()))

    def binds(self, is_broken_unloaded: Mask) -> Mask:
        """Where a limit on room fails a part. With no load asked for, only the unloaded spring has to keep it."""
        return is_broken_unloaded if self.is_browsing else True

    def note_needed_rate(self, needed: float) -> None:
        self.derived[f"needed_{self.rate_field.name}"] = needed * (self.count if "rate" in self.shared else 1)

    def want(self, load: float) -> Wanted:
        return envelope.wanted(load, self.tolerance_share, is_stated=self.tolerance is not None)

    def narrow_rates(self, needed: float, source: str, implied: Range | None = None) -> None:
        """Add the rates that the loads imply, by default those around `needed`, to the ones that were asked for."""
        implied = implied or options.around(needed, self.tolerance_share)
        asked = self.rates or implied
        self.rates = Range(max(asked.low, implied.low), min(asked.high, implied.high), needed)
        if self.rates.low > self.rates.high:
            rate = amount(needed, self.rate_field.unit)
            raise RequestError("rate", say("contradicts {}, which need a rate of {}. Leave one out", source, rate))
        self.note_needed_rate(needed)

    @property
    def ideal_rate(self) -> float | None:
        """The rate that was asked for, the middle of its range, or the only end that the range has."""
        if self.rates is None:
            return None
        ends = [end for end in (self.rates.low, self.rates.high) if 0 < end < math.inf]
        return self.rates.target or (sum(ends) / len(ends) if ends else None)


def stress_limit_mpa(max_stress: float, part: HelicalPart) -> Value:
    return max_stress / 100 * part.tensile_mpa if isinstance(max_stress, Percent) else max_stress


@lru_cache(maxsize=256)
def grades_named(text: str) -> tuple[frozenset[str], frozenset[str]]:
    """One grade, or all that a vague name such as "stainless" covers; and their near equivalents."""
    material = materials.find(text)
    grades = [material.grade] if material else []
    if material and material.names_the_family:
        known = filter(None, map(materials.by_grade, materials.grades()))
        grades = [other.grade for other in known if other.family == material.family]
    return frozenset(grades), frozenset(other for grade in grades for other in materials.equivalents(grade))
