"""What the specifications of compression and extension springs share."""

from selector.core.figures.values import or_none
from selector.core.messages import amount, say
from selector.kinds.axial import tolerance
from selector.kinds.axial.part import AxialPart
from selector.kinds.axial.telling import AxialSpring
from selector.kinds.helical import specification as helical
from selector.kinds.helical.specification import Point
from selector.reports.documents.charts import Axis, Curve
from selector.reports.documents.specification import Line, Order, Role
from selector.reports.wording.telling import if_known, typed

_PLACED = {"length_mm", "deflection_mm", "preload_length_mm"}  # keys of a request that fix where a force is met


def points(order: Order) -> list[Point]:
    """The part's own forces at the duty's lengths. With no load asked for, there are none."""
    spring, part = typed(order.pick, AxialSpring), helical.as_part(order.pick, AxialPart())
    if not (order.has_load and spring.force_n and spring.length_mm) or order.is_estimate("rate_n_per_mm"):
        return []
    last = Point("F2", spring.length_mm, spring.force_n, "N", spring.force_tolerance_n)
    is_placed = not _PLACED.isdisjoint(order.asked)
    found = [helical.as_stated(order, last, "force_n", spring.force_range_n) if is_placed else last]
    preload, at = spring.preload_force_n, spring.preload_length_mm
    band = or_none(tolerance.band_n(part, preload or 0.0))
    # A preload that its own tolerance could cancel, or at which the coils are still closed, cannot be gauged.
    if preload and at and preload > (order.pick.values.get("initial_tension_n") or 0.0) + (band or 0.0):
        first = Point("F1", at, preload, "N", band)
        found.insert(0, helical.as_stated(order, first, "preload_force_n") if is_placed else first)
    return found


def loads(order: Order, found: list[Point]) -> list[Line]:
    lines = [
        Line(Role.BINDING, "Force", say("{} at a length of {mm}", point.load_in_words, point.position), point.symbol)
        for point in found
    ]
    spring = typed(order.pick, AxialSpring)
    if spring.preload_force_n and not found[1:]:
        preload = if_known("{N} at a length of {mm}", spring.preload_force_n, spring.preload_length_mm)
        lines.append(Line(Role.REFERENCE, "Preload", preload, "F1"))
    return [*lines, helical.rate(order, AxialPart.rate_n_per_mm, len(found))]


def free_length(order: Order, name: str, found: list[Point]) -> list[Line]:
    """It is what a maker changes to meet a force, unless the duty asks for it and has only one."""
    spring, part = typed(order.pick, AxialSpring), helical.as_part(order.pick, AxialPart())
    is_rate_asked = "rate_n_per_mm" in order.asked
    if found[1:] or (found and ("free_length_mm" not in order.asked or is_rate_asked)):
        asked = helical.asked_range(order._replace(asked={**order.asked, "springs": 1}), "free_length_mm")
        room = Line(Role.REFERENCE, "Free length asked for", asked.in_words("mm") if asked else "")
        return [order.line(Role.ADJUSTABLE, name, "free_length_mm", "mm", "L0"), room]
    band = spring.free_length_tolerance_mm or or_none(tolerance.band_n(part, 0.0) / part.rate_n_per_mm)
    return [order.line(Role.BINDING, name, "free_length_mm", "mm", "L0", band)]


def ends(order: Order, name: str, names: dict[str, str]) -> Line:
    listed = order.pick.values["ends"]
    is_open = order.is_estimate("ends") and order.pick.catalog is not None
    return Line(
        Role.REFERENCE if is_open else Role.BINDING, name, names.get(listed, "") + (", as it seems" if is_open else "")
    )


def diagram(order: Order, direction: int) -> Curve | None:
    spring, found = typed(order.pick, AxialSpring), points(order)
    free, rate, tension = spring.free_length_mm, spring.rate_n_per_mm, order.pick.values.get("initial_tension_n") or 0.0
    if not (free and rate):
        return None
    line = [(free, tension), *((point.position, point.load) for point in found)]
    loads = [point.in_diagram(amount(point.position, "mm")) for point in found]
    if not found and (travel := spring.max_travel_mm):
        rated = Point("Fn", free + direction * travel, tension + rate * travel, "N", None)
        line.append((rated.position, rated.load))
        loads.append(rated.in_diagram(amount(rated.position, "mm")))
    return Curve(Axis("Length", "mm"), Axis("Force", "N"), line, (), loads=loads) if loads else None
