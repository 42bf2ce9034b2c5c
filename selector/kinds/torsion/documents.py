"""A torsion spring's sketch, charts and views."""

import math
from typing import ClassVar

from selector.core.declaring.kind import Kind
from selector.core.figures.fields import Field
from selector.core.results import Answer, Pick
from selector.kinds.helical import documents as helical
from selector.kinds.torsion import shape, specification
from selector.kinds.torsion.lid import lid_of
from selector.kinds.torsion.telling import Spring
from selector.reports.cad.wire import Wire
from selector.reports.documents.charts import Axis, Curve
from selector.reports.documents.of_kinds import Documents
from selector.reports.documents.shapes import circle, polyline
from selector.reports.documents.sketches import AXIS, Label, Sketch, horizontal_dimension, vertical_dimension
from selector.reports.documents.specification import Line, Order
from selector.reports.documents.views import Views, along, of_first_piece
from selector.reports.wording.telling import typed

_BAND = "the tolerance as delivered"
_LID_STEPS = 45


class TorsionDocuments(Documents):
    installed: Field | None = Spring.angle_deg
    constants = (
        Spring.modulus_mpa,
        Spring.tensile_mpa,
        Spring.body_length_mm,
        Spring.max_torque_nmm,
        Spring.peak_angle_deg,
        Spring.stop_angle_deg,
    )
    symbols = (
        f"{helical.SYMBOLS}, α wind, M torque, M₁ preload, Mw torque asked for, Mn rated torque, "
        "Lk body length, l leg length; "
        "of a lid, m mass in kg, g gravity, s₁ and s₂ distances to its centre of gravity and its handle, z springs, "
        "φ its slope when closed, h the height of that centre above its plane, Mf friction"
    )
    conventions: ClassVar = {
        "en": "with the constant 3667 and rigid legs",
        "us": "with the US constant 3888 and bending legs",
    }

    def sketch(self, pick: Pick, label: Label) -> Sketch:
        """From the end on the left, and from the side on the right."""
        spring = typed(pick, Spring)
        x, radius, leg, coils = 140.0, 40.0, 95.0, spring.coils or 5
        slenderness = spring.wire_mm / spring.outer_dia_mm if spring.wire_mm and spring.outer_dia_mm else 0.1
        wire = min(11.0, max(3.0, 2 * radius * slenderness))
        middle, turn = radius - wire / 2, math.radians(spring.leg_angle_deg or 0)
        # The first leg leaves the bottom of the coil to the left; the second leaves it further round.
        start = (x + middle * math.sin(turn), AXIS + middle * math.cos(turn))
        end = (start[0] + leg * math.cos(turn), start[1] - leg * math.sin(turn))
        length = min(100.0, max(24.0, wire * (coils + 1)))
        left, right, top, bottom = 335 - length / 2, 335 + length / 2, AXIS - radius, AXIS + radius
        legs = [(x, AXIS + middle), (x - leg, AXIS + middle)], [start, end]
        near, far = legs if spring.hand == "left" else legs[::-1]  # a right-hand coil runs away clockwise
        shapes = [
            polyline(far, "wire far", wire),
            circle((x, AXIS), middle, "wire", wire),
            polyline(near, "wire", wire),
            *horizontal_dimension(x - leg, x, bottom + 56, bottom, label("leg", Spring.leg_length_mm)),
            *helical.coil_from_the_side(left, right, radius, min(coils, length / wire - 1), wire, spring.hand),
            *horizontal_dimension(left, right, bottom + 56, bottom, label("Lk", Spring.body_length_mm)),
            *vertical_dimension(top, bottom, right + 22, right, label("De", Spring.outer_dia_mm)),
        ]
        return Sketch(shapes, helical.legend(label))

    def curve(self, answer: Answer, pick: Pick) -> Curve | None:
        spring = typed(pick, Spring)
        if spring.hand_force_n is not None:
            return _lid_curve(answer, spring)
        rate, last = spring.working_rate, max(spring.max_angle_deg or 0, spring.angle_deg or 0)
        if not rate or not last:
            return None
        torques = (("preload", spring.preload_torque_nmm), ("work", spring.torque_nmm))
        return Curve(
            Axis("Wind", "°"),
            Axis("Torque", "N·mm"),
            points=[(0, 0), (last, rate * last)],
            marks=[(name, (torque / rate, torque)) for name, torque in torques if torque],
            band=[spring.torque_tolerance_nmm or 0] * 2,
            band_name=_BAND,
            limit=("allowed", spring.max_torque_nmm) if spring.max_torque_nmm else None,
        )

    def wire(self, pick: Pick, position: float | None) -> Wire:
        return shape.wire_of(pick, position)

    def life_diagrams(self, answer: Answer, pick: Pick) -> list[Curve]:
        spring = typed(pick, Spring)
        return helical.goodman_diagram(
            answer, pick, "bending", spring.fatigue_low_mpa, spring.fatigue_high_mpa, "the coil"
        )

    def specification(self, kind: Kind, order: Order) -> list[Line]:
        return specification.lines(order)

    def load_diagram(self, order: Order) -> Curve | None:
        return specification.diagram(order)

    def views(self, order: Order) -> Views:
        spring, wire = typed(order.pick, Spring), shape.wire_of(order.pick, None)
        heights = [z for piece in wire.pieces for _, _, z in piece]
        body = along("Lk", min(heights) - wire.diameter_mm / 2, max(heights) + wire.diameter_mm / 2)
        legs = [of_first_piece("ls", spring.leg_length_mm)] if spring.leg_length_mm else []
        return helical.views(order, wire, [body], legs)._replace(caption="" if spring.leg_angle_deg is None else "δ0")


def _lid_curve(answer: Answer, spring: Spring) -> Curve:
    asked = answer.request
    lid, rate, wind = lid_of(asked), spring.working_rate or 0, spring.angle_deg or 0
    openings = [lid.opening_deg * step / _LID_STEPS for step in range(_LID_STEPS + 1)]
    holding = [(at, float(lid.hand_force_n(rate, wind, at))) for at in openings]
    points, closing = ([(at, force + sign * lid.friction_n) for at, force in holding] for sign in (1, -1))
    marks = [("closed", points[0])]
    if spring.balance_angle_deg and not lid.friction_nmm:
        marks.append(("balance", (spring.balance_angle_deg, 0.0)))
    return Curve(
        Axis("Opening", "°"),
        Axis("Hand force", "N"),
        points,
        marks,
        band=[lid.springs * (spring.torque_tolerance_nmm or 0) / lid.handle_mm] * len(points),
        band_name=_BAND,
        limit=("asked for", asked["hand_force_n"])
        if "hand_force_n" in asked and not asked.get("self_opening")
        else None,
        is_falling=True,
        returning=closing if lid.friction_nmm else (),
        spans=[("stays put", low, high) for low, high in spring.stays_put_deg or ()],
        caption="Hand force against opening: to open, and dashed to close. Below zero, push down"
        if lid.friction_nmm
        else "",
    )
