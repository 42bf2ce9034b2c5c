"""A torsion spring's sketch, charts and request for quotation. The last follows HENNLICH's enquiry form."""

import math
from typing import ClassVar

from selector.core.fields import Field
from selector.core.kind import Kind
from selector.core.results import Answer, Pick
from selector.kinds.helical import documents as helical
from selector.kinds.helical.formulas import diameter_tolerance_mm
from selector.kinds.torsion import shape
from selector.kinds.torsion.hinge_figures import HingeFigures
from selector.kinds.torsion.lid import Lid, weight_moment_nmm
from selector.kinds.torsion.part import TorsionFields
from selector.reports.charts import Axis, Curve
from selector.reports.documents import Documents, Filler, Section, typed
from selector.reports.shapes import circle, polyline
from selector.reports.sketches import AXIS, Label, Sketch, horizontal_dimension, vertical_dimension
from selector.reports.wire import Wire

_BAND = "the tolerance as delivered"
_LID_STEPS = 45


class Spring(TorsionFields, HingeFigures):
    @property
    def working_rate(self) -> float | None:
        return self.assembled_rate_nmm_per_deg or self.rate_nmm_per_deg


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
        "φ its slope when closed"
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

    def quotation(self, kind: Kind, fill: Filler) -> list[Section]:
        spring, preload = typed(fill.pick, Spring), ""
        if spring.preload_torque_nmm is not None and spring.working_rate:
            wind = fill.amount(Spring.angle_deg, spring.preload_torque_nmm / spring.working_rate)
            preload = helical.load_at(fill, Spring.preload_torque_nmm, Spring.angle_deg, at=wind)
        mandrel = (
            fill.asked("mandrel_mm") or fill.figure(Spring.recommended_mandrel_mm) or fill.figure(Spring.mandrel_mm)
        )
        dimensions = [
            ("Wire diameter d", fill.figure(Spring.wire_mm)),
            *helical.diameters(fill, diameter_tolerance_mm),
            ("Mandrel diameter", mandrel),
            ("Coils n", fill.figure(Spring.coils)),
            ("Hand", fill.figure(Spring.hand)),
            ("Body length, unloaded", fill.figure(Spring.body_length_mm)),
        ]
        torque = [
            ("Torque M1", preload),
            ("Torque M2", helical.load_at(fill, Spring.torque_nmm, Spring.angle_deg, spring.torque_tolerance_nmm)),
            ("Nominal M2 of this spring", fill.figure(Spring.torque_nmm, spring.torque_tolerance_nmm)),
            ("Rate", fill.figure(Spring.rate_nmm_per_deg)),
        ]
        legs = [
            ("Leg position", fill.figure(Spring.leg_position)),
            ("Leg form (1 to 4)", ""),
            ("Leg length 1", fill.figure(Spring.leg_length_mm)),
            ("Leg length 2", fill.figure(Spring.leg_length_mm)),
        ]
        return [("Dimensions", dimensions), ("Torque", torque), ("Legs", legs)]


def _lid_curve(answer: Answer, spring: Spring) -> Curve:
    asked = answer.request
    moment = weight_moment_nmm(mass_g=asked["lid_mass_g"], cg_mm=asked["cg_mm"])
    lid = Lid(
        moment,
        asked.get("handle_mm", asked["cg_mm"]),
        asked["opening_deg"],
        asked["springs"],
        asked.get("closed_angle_deg", 0),
    )
    openings = [lid.opening_deg * step / _LID_STEPS for step in range(_LID_STEPS + 1)]
    points = [(at, float(lid.hand_force_n(spring.working_rate or 0, spring.angle_deg or 0, at))) for at in openings]
    marks = [("closed", points[0])]
    if spring.balance_angle_deg:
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
    )
