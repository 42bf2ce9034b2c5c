"""What the specifications of all helical springs share."""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from selector.core.asking.options import Range, around
from selector.core.asking.request import DEFAULT_TOLERANCE
from selector.core.catalog import materials
from selector.core.figures.fields import Number, fields_of
from selector.core.figures.values import Value
from selector.core.messages import amount, by_units, joined, say
from selector.core.results import Pick
from selector.kinds.helical.part import HelicalFields, HelicalPart
from selector.reports.documents.charts import Load
from selector.reports.documents.specification import Line, Order, Role, with_band
from selector.reports.wording.telling import if_known, typed

P = TypeVar("P", bound=HelicalPart)
_OUTSIDE = ("bore_mm", "max_outer_dia_mm", "outer_dia_mm")  # keys of a request that limit the outer diameter
_INSIDE = ("mandrel_mm", "inner_dia_mm")


def as_part(pick: Pick, part: P) -> P:
    """For the formulas that take a part."""
    vars(part).update({name: pick.values[name] for name in fields_of(type(part)) if pick.values.get(name) is not None})
    return part


class Point(NamedTuple):
    """A load that binds. `band` is the usual tolerance, and `window` the duty's own where it states one."""

    symbol: str
    position: float
    load: float
    unit: str
    band: float | None
    window: tuple[float, float] | None = None

    @property
    def load_in_words(self) -> str:
        if self.window:
            return say(f"{{={self.unit}}} to {{{self.unit}}}", *self.window)
        return with_band(self.load, self.band, self.unit)

    @property
    def is_closer_than_usual(self) -> bool:
        return bool(self.window and self.band and self.window[1] - self.window[0] < 2 * self.band)

    def in_diagram(self, place: str) -> Load:
        ends = self.window or ((max(self.load - self.band, 0.0), self.load + self.band) if self.band else None)
        return Load(self.symbol, (self.position, self.load), ends, say("{} at {}", self.load_in_words, place))


def asked_range(order: Order, key: str, *, if_stated: bool = False) -> Range | None:
    """Of one spring. With `if_stated`, one value counts only if its tolerance was given."""
    asked, springs = order.asked.get(key), order.asked.get("springs", 1)
    if isinstance(asked, list):
        return Range(asked[0] or 0.0, asked[1] or math.inf).divided(springs)
    if not asked or (if_stated and "tolerance_percent" not in order.asked):
        return None
    return around(asked / springs, order.asked.get("tolerance_percent", DEFAULT_TOLERANCE) / 100)


def as_stated(order: Order, point: Point, key: str, in_service: list[float] | None = None) -> Point:
    """A spring that is made to order is held to the duty's own tolerance, if its nominal load is within that.

    What the assembly's range and the heat take, as `in_service` tells, is not left to the maker.
    """
    allowed, band = asked_range(order, key, if_stated=True), point.band
    if order.pick.values["stock"] or not (allowed and band):
        return point
    usual = point.load - band, point.load + band
    least, most = in_service or usual
    low = allowed.low + usual[0] - least if allowed.low and least else max(usual[0], 0.0)
    high = allowed.high - (most - usual[1]) if allowed.high < math.inf else usual[1]
    return point._replace(window=(low, high)) if low <= point.load <= high and low < high else point


def wire_size(order: Order) -> str:
    """A metric wire in inches has many figures, and the fourth power of it counts."""
    size = order.pick.values["wire_mm"]
    return by_units(si=if_known("{#mm} mm", size), us=if_known("{mm}", size)) if size else ""


def wire(order: Order) -> list[Line]:
    spring = typed(order.pick, HelicalFields)
    material = materials.by_grade(spring.material)
    name = spring.material or ""
    if material and material.grade not in material.everyday:
        sort = material.everyday.removesuffix(material.short)
        name = f"{sort}{material.grade}" if sort != material.everyday else f"{sort} ({material.grade})"
    elif material:
        name = material.everyday
    is_open = order.is_estimate("material")
    return [
        Line(
            Role.REFERENCE if is_open else Role.BINDING,
            "Material",
            f"not stated; checked as {name}" if is_open else name,
        ),
        Line(Role.BINDING, "Wire diameter", wire_size(order), "d"),
    ]


def diameters(
    order: Order, tolerance_mm: Callable[..., Value], *, is_inner_usual: bool = False, is_free: bool = False
) -> list[Line]:
    """With the wire, one diameter gives the others. It is the one on the side where the duty limits the room.

    `tolerance_mm` is the standard's, for which the rules leave room. A maker's own goes before it.
    """
    spring, asked = typed(order.pick, HelicalFields), set(order.asked)
    band = spring.diameter_tolerance_mm
    if band is None and spring.wire_mm and spring.mean_dia_mm:
        band = float(tolerance_mm(wire_mm=spring.wire_mm, mean_dia_mm=spring.mean_dia_mm))
    has_outside, has_inside = not asked.isdisjoint(_OUTSIDE), not asked.isdisjoint(_INSIDE)
    is_inner = has_inside and not has_outside if has_inside != has_outside else is_inner_usual
    diameter, seats = (Role.ADJUSTABLE, Role.BINDING) if is_free else (Role.BINDING, Role.REFERENCE)
    return [
        order.line(Role.REFERENCE if is_inner else diameter, "Outer diameter", "outer_dia_mm", "mm", "De", band),
        order.line(diameter if is_inner else Role.REFERENCE, "Inner diameter", "inner_dia_mm", "mm", "Di", band),
        Line(seats, "Works in a bore of", if_known("{mm}", order.asked.get("bore_mm"))),
        Line(seats, "Room across", if_known("{mm}", order.asked.get("max_outer_dia_mm"))),
        Line(seats, "Works over a rod of", if_known("{mm}", order.asked.get("mandrel_mm"))),
    ]


def rate(order: Order, field: Number, loads: int) -> Line:
    """Two loads fix the rate. With fewer it binds, if it was asked for or nothing else does."""
    figure, asked = order.pick.values.get(field.name), asked_range(order, field.name)
    is_as_made = not order.pick.values.get(f"assembled_{field.name}") and order.asked.get("model", "common") == "common"
    if figure and is_as_made and loads < 2 and (asked or not loads) and not order.is_estimate(field.name):
        usual = around(figure, DEFAULT_TOLERANCE / 100)
        low, high = (
            (max(usual.low, asked.low), min(usual.high, asked.high)) if asked and asked.holds(figure) else usual[:2]
        )
        ends = say(f"{{={field.unit}}} to {{{field.unit}}}", low, high) if low < high else amount(figure, field.unit)
        return Line(Role.BINDING, "Rate", ends, "R")
    return order.line(Role.REFERENCE, "Rate", field.name, field.unit, "R")


def hand(order: Order, *, matters: bool = False) -> Line:
    if wound := order.pick.values["hand"]:
        return Line(Role.BINDING, "Hand", wound)
    return Line(Role.REFERENCE, "Hand", "to be stated with the order" if matters else "either")


def treatment(order: Order, standard: str, points: list[Point], *, is_tolerance_printed: bool) -> list[Line]:
    """`is_tolerance_printed` tells whether the catalog prints the load's tolerance."""
    closer_ones = " and ".join(point.symbol for point in points if point.is_closer_than_usual)
    grade = joined(
        "; ",
        [
            "the catalog's, and else " + standard if is_tolerance_printed else standard,
            closer_ones and f"closer for {closer_ones}: say whether you can hold that",
        ],
    )
    is_peened = bool(order.asked.get("peened"))
    temperature = order.asked.get("temperature_c")
    ends = [end for end in temperature if end is not None] if isinstance(temperature, list) else [temperature]
    usual_finish = "as its catalog lists it" if order.pick.values["stock"] else "as coiled"
    return [
        Line(
            Role.BINDING if is_peened else Role.REFERENCE, "Shot-peening", "required" if is_peened else "not required"
        ),
        Line(Role.BINDING if order.finish else Role.REFERENCE, "Finish", order.finish or usual_finish),
        Line(Role.REFERENCE, "Tolerance grade", grade),
        Line(Role.REFERENCE, "Working temperature", joined(" to ", (if_known("{°C}", end) for end in ends))),
        Line(Role.REFERENCE, "Load cycles", if_known("{}", order.asked.get("cycles"))),
        order.line(Role.REFERENCE, "Mass", "mass_g", "g"),
    ]
