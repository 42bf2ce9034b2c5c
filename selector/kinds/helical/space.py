"""What the design of any helical spring may vary: the wire, the coil count and the coil's diameter."""

import copy
import math
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from selector.core.asking.options import Range
from selector.core.catalog import materials
from selector.core.catalog.materials import Material
from selector.core.errors import RequestError
from selector.core.figures.values import UNKNOWN, Mask, Value, floor, larger, magnitude, smaller, where
from selector.core.limits.rules import UNREACHED, Rule, at_least, at_most
from selector.core.messages import amount, note, option_slot, say
from selector.core.results import Pick
from selector.design.space import Space
from selector.kinds.helical import wires
from selector.kinds.helical.designing import USUAL_INDEX, DesignOptions
from selector.kinds.helical.dimensions import HelicalDimensions, exactly
from selector.kinds.helical.duty import HelicalDuty
from selector.kinds.helical.formulas import rounded_up
from selector.kinds.helical.part import HelicalPart
from selector.kinds.helical.soundness import MOST_UTILISATION

_SAME_RATE = 0.02  # as a share
_POSSIBLE_INDEX = Range(2.5, 40)
_USUAL_COILS = Range(3, 100)  # Shigley advises at least three
# The index and the coils to which a search widens, and whether it then uses the rate's tolerance. First come wide and
# long coils, and as a last resort tight and short ones.
_WIDE, _LONG = Range(USUAL_INDEX.low, 40), Range(3, 2_000)
_UNUSUAL = ((_WIDE, _LONG, False), (_WIDE, _LONG, True), (Range(3, 40), Range(2, 2_000), True))
_LONGER = Range(3, 500)  # coils that are tried to spare a design a warning
_FEWEST_COILS = 2.0
_PINNING = ("wire", "mean_dia", "coils", "total_coils", "body_length", "initial_tension")
_MOST_COILS = 10_000  # of a range that is asked for
_COIL_GROWTH = 1.015  # from one step to the next, beyond the usual counts. The diameter makes up for what lies between
_NARROW = 1.1  # the ratio of a range's ends, up to which it is as good as one value
_INDEX_DIGIT, _DIAMETER_DIGIT = 0.05, 0.005  # the rounding of one value that is asked for; the latter as a share
_NEAR_ENOUGH = 0.01  # by which the rate may be off for the sake of a whole quarter turn, as a share
_OFF_INDEX = 4  # as the next. It only outweighs what another diameter saves with the same wire
_OFF_SIZE = 20  # how much heavier a design may be, as a share, for each share by which it is nearer to a size
_HANDY_INDEX = 12  # beyond it, springs tangle and scatter (Shigley)
_MARGIN = 0.003  # of each strength limit, so that the design still passes with its figures rounded in inches
_INDEX_ROUNDING = 0.001  # what rounding the diameter may add to the index, as a share
TRAVEL_MARGIN = 1.01  # so that it is still loaded at the start of its travel, with those figures
_OF_TOLERANCE = 0.9  # that a design may use, where none has the very rate
_RATE_INSET = 0.004  # keeps a rate inside its range when the diameter is rounded


class HelicalSpace(Space):
    def __init__(self, duty: HelicalDuty, best_stock: Pick | None, dimensions: HelicalDimensions) -> None:
        super().__init__(duty, best_stock)
        self.search_duty = copy.copy(duty)
        self.search_duty.reserve_share += _MARGIN
        self.search_duty.rounding_share = _MARGIN
        self.options, self.material = DesignOptions(duty.request), dimensions.wire_material()
        self._dimensions = dimensions
        self._usual = self.material
        self._materials = wires.to_try(self.material, duty)
        self._untried = list(self._materials)
        self._unusual = list(_UNUSUAL)
        self._aim: float | None = None  # the rate, once its tolerance is used
        self.rates = duty.rates  # a subclass may aim at one
        self.superlative = "most resilient" if self.options.objective == "resilience" else "lightest"
        asked = self.options.index or USUAL_INDEX
        if asked.target:
            asked = Range(asked.target - _INDEX_DIGIT, asked.target + _INDEX_DIGIT)
        self._diameter_share = _DIAMETER_DIGIT  # by which it may differ from one that is asked for
        self.index = Range(max(asked.low, _POSSIBLE_INDEX.low), min(asked.high, _POSSIBLE_INDEX.high))
        if self.index.low > self.index.high:
            raise RequestError("index", f"a coil's index lies between {_POSSIBLE_INDEX.low} and {_POSSIBLE_INDEX.high}")
        if not self._take_next_material():
            grade = self.material.grade
            if duty.wire:
                raise RequestError("wire", f"{grade} is not made in this size, or its strength there is not known")
            raise RequestError(
                "material", say("the strength of {} is not known. Name a grade, or give {--max-stress}", grade)
            )
        self.coils = self._coils_asked() or Range(0, math.inf)
        self._counts = self.coil_counts(_USUAL_COILS)
        if not self._counts:
            raise RequestError("coils", "holds no quarter turn that suits the duty")

        self.notes += wires.remarks(self.material, duty)

    def _coils_asked(self) -> Range | None:
        asked, request = self._dimensions, self.search_duty.request
        for name in ("coils", "total_coils"):
            request.exclude("body_length", name, "it stands for a coil count")
        if not asked.total_coils:
            coils: Range | None = self.search_duty.coils
            return coils
        return exactly(asked.active_coils(UNKNOWN))

    @property
    def steps(self) -> Sequence[float]:
        """The coil counts. Where each wire's own is solved, there is only one step."""
        return self._counts[:1] if self._solves_coils or self._dimensions.body_length else self._counts

    def lengthen(self) -> bool:
        longer = [coils for coils in self.coil_counts(_LONGER) if coils > self._counts[-1]]
        self._counts = [*self._counts, *longer]
        return bool(longer)

    @property
    def _is_diameter_pinned(self) -> bool:
        """Whether it is asked for so narrowly that the right wire could fall between two quarter turns."""
        diameters = (self.options.index, self.search_duty.outer_dia, self.search_duty.inner_dia)
        return bool(self._dimensions.mean_dia) or any(span and span.high <= _NARROW * span.low for span in diameters)

    @property
    def _needed_rate(self) -> float | None:
        rates = self.rates
        return self._aim or (rates.middle if rates and (rates.target or rates.high <= _NARROW * rates.low) else None)

    @property
    def _solves_coils(self) -> bool:
        is_free = len(self._counts) > 1 and not self._dimensions.body_length
        return bool(self._is_diameter_pinned and self._needed_rate and is_free)

    def coil_counts(self, otherwise: Range) -> list[float]:
        """Those that were asked for, with `otherwise` where their range is open."""
        asked = self.coils
        if asked.target:
            return [asked.target]
        low = asked.low or min(otherwise.low, asked.high)
        high = min(asked.high, _MOST_COILS) if asked.high < math.inf else asked.low + otherwise.high
        counts, quarters, last = [], math.ceil(4 * low), math.floor(4 * high)
        while quarters < last:
            counts.append(quarters / 4)
            quarters = quarters + 1 if quarters < 4 * (low + _USUAL_COILS.high) else math.ceil(quarters * _COIL_GROWTH)
        return [*counts, last / 4] if last >= 4 * low else []

    def widen(self, *, is_hopeless: Callable[[], bool]) -> bool:
        """Other materials come before unusual proportions, with which each is then tried again."""
        if self._take_next_material():
            return True
        if is_hopeless() or not self._widen_proportions():
            return False
        self._untried = list(self._materials)
        return self._take_next_material()

    def _take_next_material(self) -> bool:
        if not self._untried:
            return False
        self._turn_to(self._untried.pop(0))
        return True

    def _turn_to(self, material: Material) -> None:
        self.material, self._dimensions.usual_grade = material, material.grade
        self.sizes = wires.sizes_mm(material, self.search_duty)

    def each_material(self) -> Iterator[None]:
        for material in self._materials:
            self._turn_to(material)
            yield None

    def notes_on(self, pick: Pick) -> list[str]:
        field = self.search_duty.rate_field
        rate = pick.values.get(f"assembled_{field.name}") or pick.values.get(field.name)
        if not (self._aim and rate) or abs(rate / self._aim - 1) < _SAME_RATE:
            return self._notes_on_material()
        template = "No spring could have the very rate that is needed, {}. This one has {}, within the tolerance."
        off = note("rate-relaxed", template, amount(self._aim, field.unit), amount(rate, field.unit))
        return [off, *self._notes_on_material()]

    def _notes_on_material(self) -> list[str]:
        if self.material.grade == self._usual.grade:
            return self._dimensions.assumptions()
        before = self._materials[: self._materials.index(self.material)]
        failed = " or ".join(dict.fromkeys(one.grade for one in (self._usual, *before)))
        how = " in the usual proportions" if before and len(self._unusual) == len(_UNUSUAL) else ""
        return [
            note(
                "material-changed",
                "No material was given. {} will not do{}, so {} was tried.",
                failed,
                how,
                self.material.grade,
            )
        ]

    def _widen_proportions(self) -> bool:
        while self._unusual:
            index, coils, is_tolerant = self._unusual.pop(0)
            rates, share = self.rates, _OF_TOLERANCE * self.search_duty.tolerance_share
            has_diameter = any(
                span and span.target for span in (self.search_duty.outer_dia, self.search_duty.inner_dia)
            )
            diameter_share = max(share, _DIAMETER_DIGIT) if is_tolerant and has_diameter else self._diameter_share
            if is_tolerant and rates and rates.target and share:
                self._aim, rates = rates.target, Range(rates.target * (1 - share), rates.target * (1 + share))
            wider = self.index if self.options.index else index, self.coil_counts(coils), rates, diameter_share
            if wider != (self.index, self._counts, self.rates, self._diameter_share):
                self.index, self._counts, self.rates, self._diameter_share = wider
                return True
        return False

    @property
    def is_place_free(self) -> bool:
        return self._is_diameter_pinned or not (self.rates and self.rates.target)

    @abstractmethod
    def mean_dia_mm(self, wire_mm: Value, coils: Value, rate: Value) -> Value:
        """The diameter that gives this rate."""

    @abstractmethod
    def spring(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> HelicalPart: ...

    def part(self, size: Value, step: Value, place: Value) -> HelicalPart:
        """The place runs through the diameters that are asked for, or else the range of rates, or else of the index."""
        rates, places = self.rates, where(size >= 2, 2, where(size >= 0.3, 3, 4))
        if self._dimensions.body_length:
            step = larger(floor(100 * self._coils_in_body(size) + 0.5) / 100, _FEWEST_COILS) + 0 * step
        if self._is_diameter_pinned:
            given = self._dimensions.mean_dia
            mean = given + 0 * place if given else rounded_up(self._pinned_dia_mm(size, place), places)
            return self.spring(size, mean, self._solved_coils(size, mean) if self._solves_coils else step)
        if rates and rates.target:
            mean = self.mean_dia_mm(size, step, rates.target)
        elif rates and rates.low > 0 and rates.high < math.inf:
            low, spread = rates.low * (1 + _RATE_INSET), rates.high / rates.low / (1 + 2 * _RATE_INSET)
            mean = self.mean_dia_mm(size, step, low * spread**place)
        else:
            mean = size * (self.index.low + (self.index.high - self.index.low) * place)
        return self.spring(size, rounded_up(mean, places), step)  # a softer spring still makes the whole travel

    def _coils_in_body(self, wire_mm: Value) -> Any:
        asked = self._dimensions
        return (asked.body_length or 0.0) / wire_mm - asked.ends_in_wires - asked.inactive_coils

    def _pinned_dia_mm(self, wire_mm: Value, place: Value) -> Value:
        """The middle place has the very diameter. Where the ranges do not meet, the rules refuse what this gives."""
        low, high = self.index.low * wire_mm, self.index.high * wire_mm
        for span, to_mean in ((self.search_duty.outer_dia, -wire_mm), (self.search_duty.inner_dia, wire_mm)):
            if span:
                least, most, _ = span.widened(self._diameter_share)
                low, high = larger(low, least + to_mean), smaller(high, most + to_mean)
        return where(low <= high, low, UNKNOWN) + (high - low) * place

    def _solved_coils(self, wire_mm: Value, mean_dia_mm: Value) -> Value:
        """1/rate grows in a straight line with the coils. They are a quarter turn if that is near enough."""
        one, two = (1 / self.rate_of(wire_mm, mean_dia_mm, coils) for coils in (1, 2))
        exact = 1 + (1 / (self._needed_rate or 1) - one) / (two - one)
        return smaller(larger(self.round_coils(exact), self._counts[0]), self._counts[-1])

    def round_coils(self, exact: Value) -> Value:
        quarters, twentieths = (floor(parts * exact + 0.5) / parts for parts in (4, 20))
        return where(magnitude(quarters / exact - 1) <= _NEAR_ENOUGH, quarters, twentieths)

    def rate_of(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> Value:
        """In the assembly."""
        return self._dimensions.rate_of(wire_mm, mean_dia_mm, coils)

    def _index_name(self) -> str:
        asked = self.options.index
        span = f"{asked.target:g}" if asked and asked.target else f"{self.index.low:g} to {self.index.high:g}"
        return f"an index of {span} ({{--index}})" if asked else f"an index of {span}, which can be coiled"

    def search_bounds(self) -> list[str]:
        return [] if self.options.index else [self._index_name()]

    def pinned(self) -> list[str]:
        return [option_slot(name) for name in _PINNING if name in self.search_duty.request.values]

    def rules(self, part: Any, work: Any) -> Iterator[Rule]:
        low, high, index = self.index.low, self.index.high, part.mean_dia_mm / part.wire_mm
        is_outside = (index < low / (1 + _INDEX_ROUNDING)) | (index > high * (1 + _INDEX_ROUNDING))
        yield Rule(self._index_name(), "D/d", is_outside, "its index is {value}", index, where(index < low, low, high))
        if not self.options.index:
            yield at_most(
                "index",
                index,
                _HANDY_INDEX,
                "",
                says="the index is {value}; above {limit}, springs tangle and are harder to coil evenly",
                formula=f"D/d ≤ {_HANDY_INDEX}",
                source="Shigley",
                hard=False,
                preferred=True,
            )
            yield at_least(
                "tight-coil",
                index * (1 + _INDEX_ROUNDING),
                USUAL_INDEX.low,
                "",
                says="the index is {value}; below {limit}, the wire may crack in coiling. Ask the maker",
                formula=f"D/d ≥ {USUAL_INDEX.low:g}",
                source="Shigley",
                hard=False,
                preferred=True,
            )
        if not (self.coils.low or self.coils.high < _USUAL_COILS.low):
            yield at_least(
                "few-coils",
                part.coils,
                _USUAL_COILS.low,
                "",
                says="has {value} active coils; with fewer than {limit}, the rate is hard to predict",
                formula=f"n ≥ {_USUAL_COILS.low:g}",
                source="Shigley",
                hard=False,
                preferred=True,
            )
        if self._dimensions.body_length:
            yield Rule("{--body-length}", "", is_broken=self._coils_in_body(part.wire_mm) < _FEWEST_COILS)
        if self.options.max_volume:
            volume = 1000 * part.mass_g / part.density_g_cm3
            yield at_most(
                "{--max-volume}", volume, self.options.max_volume, "mm³", says="has {value} of wire", formula=""
            )

    def is_near_an_unreached_limit(self, rules: Sequence[Rule]) -> Mask:
        is_near: Mask = False
        for rule in (rule for rule in rules if rule.topic == UNREACHED):
            is_near = is_near | (
                rule.required_in_design & (rule.value * (1 - rule.reserve) > MOST_UTILISATION * rule.limit)
            )
        return is_near

    def misses(self, part: Any, work: Any) -> list[Value]:
        """A spring that is made to order can have the very diameter that is asked for."""
        sizes = self.search_duty.sizes.items()
        misses = [_OFF_SIZE * (getattr(part, field.name) / span.target - 1) for field, span in sizes if span.target]
        if self.options.index and self.options.index.target:
            misses.append(_OFF_INDEX * (part.mean_dia_mm / part.wire_mm / self.options.index.target - 1))
        if aim := self._needed_rate if self._is_diameter_pinned else self._aim:
            off = self.rate_of(part.wire_mm, part.mean_dia_mm, part.coils) / aim - 1
            free = _NEAR_ENOUGH if self._is_diameter_pinned else 0.0
            misses.append(_OFF_SIZE * (larger(off - free, 0.0) + smaller(off + free, 0.0)))
        return misses

    def is_rival(self, stock: Pick) -> bool:
        mass_g, material = stock.values["mass_g"], materials.find(stock.values["material"] or "") or self.material
        return not (
            mass_g and self.options.max_volume and 1000 * mass_g / material.density_g_cm3 > self.options.max_volume
        )

    def beyond(self) -> str:
        duty, thickest = self.search_duty, self.sizes[-1]
        has_room = (self.index.low + 1) * thickest < min(duty.max_outer_dia or math.inf, duty.bore or math.inf)
        if duty.wire or not has_room or thickest == self.material.wire_sizes_mm()[-1]:
            return ""
        return say(
            "The strength of thicker wire is not known here. To search it too, give its limit as {--max-stress}."
        )

    def materials_in_words(self) -> str:
        return " or ".join(one.grade for one in self._materials) + " wire"

    def extent(self) -> str:
        sizes = sorted(size for one in self._materials for size in wires.sizes_mm(one, self.search_duty))
        wire, coils = Range(sizes[0], sizes[-1]).in_words("mm"), Range(self._counts[0], self._counts[-1]).in_words("")
        template = "{} of {}, with {} coils and an index of {} to {}"
        return say(template, self.materials_in_words(), wire, coils, self.index.low, self.index.high)
