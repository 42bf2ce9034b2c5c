"""What a maker is told of a torsion spring."""

from selector.core.messages import amount, say
from selector.kinds.helical import specification as helical
from selector.kinds.helical.formulas import diameter_tolerance_mm
from selector.kinds.helical.specification import Point
from selector.kinds.torsion.part import TorsionPart
from selector.kinds.torsion.telling import Spring
from selector.reports.documents.charts import Axis, Curve
from selector.reports.documents.specification import Line, Order, Role
from selector.reports.wording.telling import if_known, typed


def points(order: Order) -> list[Point]:
    """The part's own torques at the duty's winds. With no load asked for, there are none."""
    spring = typed(order.pick, Spring)
    rate, band, preload = spring.working_rate, spring.torque_tolerance_nmm, spring.preload_torque_nmm
    if not (order.has_load and spring.torque_nmm and spring.angle_deg and rate) or order.is_estimate(
        "rate_nmm_per_deg"
    ):
        return []
    last = Point("M2", spring.angle_deg, spring.torque_nmm, "N·mm", band)
    is_placed = bool({"angle_deg", "installed_leg_angle_deg"} & set(order.asked))
    found = [helical.as_stated(order, last, "torque_nmm", spring.torque_range_nmm) if is_placed else last]
    if preload and preload > (band or 0.0):  # one that its own tolerance could cancel cannot be gauged
        found.insert(0, Point("M1", preload / rate, preload, "N·mm", band))
    return found


def lines(order: Order) -> list[Line]:
    """A maker meets a torque by turning the free legs. Where their position binds too, the diameter gives way."""
    spring, found = typed(order.pick, Spring), points(order)
    are_legs_placed = "leg_position" in order.asked or not found
    rate = helical.rate(order, TorsionPart.rate_nmm_per_deg, len(found))
    is_diameter_free = are_legs_placed and bool(found)
    leg_band = (
        spring.torque_tolerance_nmm
        and spring.rate_nmm_per_deg
        and spring.torque_tolerance_nmm / spring.rate_nmm_per_deg
    )
    is_tolerance_printed = spring.max_torque_tolerance_nmm is not None
    return [
        *helical.wire(order),
        *helical.diameters(order, diameter_tolerance_mm, is_inner_usual=True, is_free=is_diameter_free),
        *(Line(Role.BINDING, "Torque", _at_wind(order, spring, point), point.symbol) for point in found),
        rate,
        order.line(
            Role.BINDING if are_legs_placed else Role.ADJUSTABLE, "Free leg angle", "leg_angle_deg", "°", "δ0", leg_band
        ),
        order.line(Role.ADJUSTABLE, "Total and active coils", "coils", "", "n"),
        order.line(Role.BINDING, "Length of each leg", "leg_length_mm", "mm", "ls"),
        order.line(Role.ADJUSTABLE, "Body length", "body_length_mm", "mm", "Lk"),
        Line(
            Role.BINDING,
            "Body length when wound",
            if_known("at most {mm}", order.asked.get("max_length_mm") if found else None),
        ),
        Line(Role.REFERENCE, "Legs", "straight and tangential. At 0° they are in line, and at 180° parallel"),
        helical.hand(order, matters=True),
        Line(Role.REFERENCE, "Presetting", "not required"),
        *helical.treatment(order, "DIN 2194, grade 2", found, is_tolerance_printed=is_tolerance_printed),
    ]


def _at_wind(order: Order, spring: Spring, point: Point) -> str:
    """The legs' angle under load stays as it is when the maker turns the free legs."""
    is_opened, free = bool(order.asked.get("unwinding")), spring.leg_angle_deg
    legs = None if free is None else round(free + (-point.position if is_opened else point.position), 1) % 360
    arm = if_known(", loaded {mm} from the axis", order.asked.get("arm_mm"))
    moved = "opened" if is_opened else "wound"
    if legs is None:
        return say("{} when {} {°}{}", point.load_in_words, moved, point.position, arm)
    return say("{} at a leg angle of {°} ({} about {°}){}", point.load_in_words, legs, moved, point.position, arm)


def diagram(order: Order) -> Curve | None:
    spring, found = typed(order.pick, Spring), points(order)
    if not found and spring.max_angle_deg and spring.rate_nmm_per_deg:
        found = [Point("Mn", spring.max_angle_deg, spring.rate_nmm_per_deg * spring.max_angle_deg, "N·mm", None)]
    line = [(0.0, 0.0), *((point.position, point.load) for point in found)]
    loads = [point.in_diagram(amount(point.position, "°")) for point in found]
    return Curve(Axis("Wind", "°"), Axis("Torque", "N·mm"), line, (), loads=loads) if found else None
