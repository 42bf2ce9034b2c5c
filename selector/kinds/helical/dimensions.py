"""A helical spring that no catalog lists, from its dimensions."""

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from selector.core.asking import options
from selector.core.asking.options import SPRING, Range, Spread
from selector.core.asking.request import Request
from selector.core.catalog import materials
from selector.core.catalog.materials import Material
from selector.core.catalog.parts import Part
from selector.core.declaring.kind import Dimensions
from selector.core.declaring.relations import Figures, Found, Relations
from selector.core.errors import RequestError
from selector.core.figures.fields import Field
from selector.core.figures.values import UNKNOWN, Value, each, is_known, or_unknown
from selector.core.language import numerals, spelling
from selector.core.language.words import quoted
from selector.core.messages import keyword, note, say
from selector.kinds.helical.duty import HelicalDuty
from selector.kinds.helical.part import HANDS, HelicalPart

P = TypeVar("P", bound=HelicalPart)
_NEEDED = "is needed to describe the spring, unless a part number is given"
_LEAST_MODULUS_MPA = 1_000
_THE_RATE = "the rate"
_COIL = ("wire", "mean_dia", "outer_dia", "inner_dia", "coils", "total_coils", "body_length")
MEASURING_ERROR = 0.05  # by which a worn spring's diameters may disagree


class Coil(NamedTuple):
    wire_mm: float
    mean_dia_mm: float
    coils: float


class HelicalDimensions(Dimensions):
    wire = HelicalDuty.wire
    mean_dia = options.quantity(
        "length", "Mean coil diameter, instead of the outer or inner.", inches_below=1.2, group=SPRING
    )
    outer_dia = HelicalDuty.outer_dia
    inner_dia = HelicalDuty.inner_dia
    coils = HelicalDuty.coils
    total_coils = options.quantity("count", "All coils, instead of the active ones.", only=("similar",), group=SPRING)
    body_length = options.quantity(
        "length", "Length of the coils when they touch, instead of a coil count.", group=SPRING
    )
    hand = options.choice(HANDS, "Direction of the winding.", label="winding", only=("similar",), group=SPRING)
    material = HelicalDuty.material

    main = ("wire", "outer_dia", "coils", "free_length", "rate", "material")
    usual_grade: str
    shared: Sequence[str]  # as the duty has them
    further_sizes: tuple[str, ...] = ()  # that describe it, beyond its coil
    inactive_coils = 0.0
    ends_in_wires: float  # touching, the coils are (all coils + this) × the wire long
    _found: Found | None = None

    def __init__(self, request: Request) -> None:
        super().__init__(request)
        self.estimate = ""  # what the coil count was estimated from

    def assumptions(self) -> list[str]:
        usual = materials.everyday_name(self.usual_grade)
        is_guessed = not self.material and (self.wire or not self._found)
        notes: list[str] = []
        if is_guessed:
            notes.append(note("material-assumed", "No material was given, so {} is assumed.", usual))
        if self.estimate and self.estimate != _THE_RATE:
            notes.append(
                note(
                    "coils-estimated",
                    "No coil count was given. It is estimated from {}, and so is the rate.",
                    self.estimate,
                )
            )
        return notes

    def wire_material(self) -> Material:
        """The material asked for, or the kind's usual one."""
        material = materials.find(self.material or self.usual_grade)
        if material is None:
            hint, known = spelling.suggestion(self.material, materials.grades()), ", ".join(materials.grades())
            raise RequestError("material", f"{quoted(self.material)} is not known{hint}. Known: {known}")
        return material

    @property
    def has_its_size(self) -> bool:
        given = self.request.values
        return "wire" in given and any(name in given for name in ("mean_dia", "outer_dia", "inner_dia"))

    @property
    def is_whole(self) -> bool:
        has_coils = bool(self.coils or self.total_coils or self.body_length)
        return self.has_its_size and has_coils and all(name in self.request.values for name in self.further_sizes)

    def too_few(self, enough: str) -> RequestError:
        by_rate = say("For its loads alone, one more figure would do: {}", enough or keyword("rate"))
        cause = say("{}. {}", _NEEDED, by_rate) if "rate" in self.request.options else _NEEDED
        return RequestError("mean_dia" if self.wire else "wire", cause, "missing")

    def coil_figures(self, free: Figures) -> dict[str, Value]:
        """For the relations, from the free quantities `wire`, `inner_dia` and `coils`."""
        wire, inner, coils = free["wire"], free["inner_dia"], free["coils"]
        active = one_value("coils", self.coils)
        total = coils + (self.total_coils - active if active and self.total_coils else self.inactive_coils)
        sizes = (wire, inner + wire, inner + 2 * wire, inner, coils, total, (total + self.ends_in_wires) * wire)
        return dict(zip(_COIL, sizes, strict=True))

    def given_figures(self, places: Sequence[str], loads: Sequence[str]) -> dict[str, float]:
        """Those that were measured, for one spring. A range is a requirement, and so is a load with a tolerance."""
        values, count = self.request.values, self.request.values.get("springs")
        are_required = self.has_its_size and "tolerance" in values
        found = {}
        for name in (*_COIL, *self.further_sizes, "rate", *places, *(() if are_required else loads)):
            value = values.get(name)
            figure = value.target if isinstance(value, Range) else None if isinstance(value, Spread) else value
            if figure and isinstance(figure, float):
                found[name] = figure / count if isinstance(count, int) and name in self.shared else figure
        return found

    def relations_of(
        self,
        typical: Mapping[str, float],
        figures: Callable[[Figures], Figures],
        given: Mapping[str, float],
        keys: Mapping[str, str],
        ends: Sequence[tuple[str, str]],
    ) -> Relations:
        """The arguments are the kind's own, beyond those of the coil."""
        return Relations(
            {"wire": 1.5, "inner_dia": 12.0, "coils": 8.0, **typical},
            figures,
            given,
            self.shared,
            (*_COIL, *self.further_sizes),
            ("wire", "outer_dia", "coils", *self.further_sizes, "rate"),
            ends,
            {"wire": "wire_mm", "outer_dia": "outer_dia_mm", "mean_dia": "mean_dia_mm", "coils": "coils", **keys},
            dict.fromkeys(("initial_tension", ends[0][1]), ends[0][0]),
        )

    def take(self, found: Found) -> None:
        """Fill in the options that were not given."""
        self._found, values = found, found.values
        if not self.wire and "wire" in values:
            self.wire = exactly(values["wire"])
        if not (self.mean_dia or self.outer_dia or self.inner_dia):
            self.mean_dia = values.get("mean_dia")
        if not (self.coils or self.total_coils or (self.body_length and self.wire)) and "coils" in values:
            if values["coils"] < 1:
                raise RequestError("coils", "no spring has so few. Check the wire and the diameter")
            self.coils = exactly(values["coils"])
            self.estimate = _THE_RATE if self._is_from_a_load(found, "coils") else ""

    def _is_from_a_load(self, found: Found, name: str) -> bool:
        return bool(set(found.sources[name]) - {*_COIL, *self.further_sizes, "pitch"})

    def part_from(self, found: Found) -> Part:
        """A size that follows from a load rests on the wire's modulus, which nobody has measured."""
        self.take(found)
        part = self.part()
        for name in found.sources:
            key = name if name.endswith("coils") else f"{name}_mm"
            if name in _COIL and self._is_from_a_load(found, name) and is_known(getattr(part, key, UNKNOWN)):
                part.mark("assumed", key)
        return part

    def measured_coil(self) -> Coil:
        """What is not known is NaN."""
        wire = or_unknown(one_value("wire", self.wire))
        given = (
            ("mean_dia", self.mean_dia, 0),
            ("outer_dia", one_value("outer_dia", self.outer_dia), -wire),
            ("inner_dia", one_value("inner_dia", self.inner_dia), wire),
        )
        means = [(name, diameter + to_mean) for name, diameter, to_mean in given if diameter]
        if not (self.wire or self._found or (self.may_be_partial and means)):
            raise RequestError("wire", _NEEDED, "missing")
        if not (means or self._found or self.may_be_partial):
            raise RequestError("mean_dia", _NEEDED, "missing")
        (name, mean), (other_name, other_mean) = (means[0], means[-1]) if means else [("", UNKNOWN)] * 2
        if abs(other_mean - mean) > (MEASURING_ERROR if self.may_be_partial else 0.005) * mean:
            self.request.exclude(other_name, name, "with this wire they are different coils")
        if mean < 2 * wire:
            raise RequestError(name, say("a wire of {mm} cannot be coiled so tightly", wire))
        return Coil(wire, mean, self.active_coils(wire))

    @abstractmethod
    def rate_of(self, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> Value: ...

    def active_coils(self, wire_mm: float) -> float:
        active, inactive_coils = one_value("coils", self.coils), self.inactive_coils
        if self.total_coils and (self.total_coils <= inactive_coils or self.total_coils < (active or 0)):
            raise RequestError("total_coils", "leaves no active coils, or is fewer than the active coils")
        if active or self.total_coils:
            return active or (self.total_coils or 0) - inactive_coils
        if not (self.body_length and self.wire):
            return UNKNOWN
        active = round(self.body_length / wire_mm - self.ends_in_wires - inactive_coils, 2)
        if active < 1:
            raise RequestError("body_length", say("leaves no active coil of {mm} wire", wire_mm))
        self.estimate = "the body length"
        return active

    def coil(self, part: P, wire_mm: Value, mean_dia_mm: Value, coils: Value) -> P:
        """Fill in what every helical spring has, as the store would hold it."""
        material = self.wire_material()
        part.material = part.grade = material.grade
        part.modulus_mpa, part.density_g_cm3 = material.modulus_mpa, material.density_g_cm3
        part.tensile_mpa = each(wire_mm, material.tensile_mpa)
        part.wire_mm, part.mean_dia_mm, part.coils, part.hand = wire_mm, mean_dia_mm, coils, self.hand
        part.inner_dia_mm, part.outer_dia_mm = mean_dia_mm - wire_mm, mean_dia_mm + wire_mm
        if material.vague:
            part.mark("assumed", "tensile_mpa")
        return part

    def measured(self, part: P, rate: Field, *sizes: Value | None) -> P:
        """Name a measured spring. Unlike a design's, its material is a guess unless it was given."""
        part.part_number = name_of(*sizes) if is_known(part.mean_dia_mm) else "the measured spring"
        if not self.wire:
            part.outer_dia_mm = or_unknown(one_value("outer_dia", self.outer_dia))
            part.inner_dia_mm = or_unknown(one_value("inner_dia", self.inner_dia))
            part.mean_dia_mm = or_unknown(self.mean_dia)
        if self._found and not is_known(getattr(part, rate.name)):
            values = self._found.values
            setattr(part, rate.name, values.get("own_rate", values.get("rate", UNKNOWN)))
        if self.estimate:
            part.mark("assumed", "coils", *([] if self.estimate == _THE_RATE else [rate.name]))
        part.origin = {name: how for name, how in part.origins.items() if getattr(part, name) == getattr(part, name)}
        if self._found and not (self.material or self.wire):  # nothing rests on it
            part.material = part.grade = None
        elif not self.material:
            part.origin = {"material": "assumed", **part.origins}
        return part


def name_of(*sizes: Value | None) -> str:
    """
    >>> name_of(0.5, 6.0, None, 8.25)
    '0.5x6x8.25'
    """
    return "x".join(numerals.digits(float(size), 5, grouping=False) for size in sizes if size and is_known(size))


def exactly(value: float) -> Range:
    return Range(value, value, value)


def one_value(name: str, span: Range | None) -> float | None:
    if span and span.target is None:
        raise RequestError(name, "one spring has one value, not a range")
    return span.target if span else None


def checked_modulus(name: str, given: float, most: float) -> float:
    if not _LEAST_MODULUS_MPA < given < most:
        raise RequestError(name, say("{MPa} is no such modulus of a spring wire. Check its unit", given))
    return given
