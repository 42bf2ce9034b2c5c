"""An extension spring's sketch, charts, specification and views."""

from selector.core.declaring.kind import Kind
from selector.core.figures.fields import Field
from selector.core.results import Answer, Pick
from selector.kinds.axial import documents as axial
from selector.kinds.axial import specification
from selector.kinds.axial.telling import AxialSpring
from selector.kinds.extension import formulas, shape
from selector.kinds.extension.part import ExtensionFields
from selector.kinds.extension.work import ExtensionFigures
from selector.kinds.helical import documents as helical
from selector.kinds.helical import specification as shared
from selector.reports.cad.wire import Wire
from selector.reports.documents.charts import Curve
from selector.reports.documents.of_kinds import Documents
from selector.reports.documents.shapes import ellipse
from selector.reports.documents.sketches import AXIS, Label, Sketch, horizontal_dimension
from selector.reports.documents.specification import Line, Order, Role
from selector.reports.documents.views import Views, along
from selector.reports.wording.telling import if_known, typed

_GRADE = "forces as for compression springs of EN 15800, grade 2"
_ENDS = {"machine": "machine loops", "crossover": "crossover loops", "side": "side loops", "extended": "extended loops"}


class Spring(ExtensionFields, AxialSpring, ExtensionFigures):
    pass


class ExtensionDocuments(Documents):
    installed: Field | None = Spring.length_mm
    constants = (
        Spring.shear_modulus_mpa,
        Spring.tensile_mpa,
        Spring.body_length_mm,
        Spring.travel_mm,
        Spring.peak_travel_mm,
        Spring.stop_travel_mm,
    )
    symbols = (
        f"{axial.SYMBOLS}, F0 initial tension, Fh least force on the hooks, Lk body length, r₁ radius of the hook, "
        "r₂ of its bend"
    )

    def sketch(self, pick: Pick, label: Label) -> Sketch:
        spring = typed(pick, Spring)
        at = axial.Outline.of(spring)
        length, top = at.right - at.left, AXIS - at.radius
        loop_share = (1 - (spring.body_length_mm or 0.6 * at.free_mm) / at.free_mm) / 2
        loop = min(0.3 * length, max(14.0, loop_share * length))
        left, right, radii = at.left + loop, at.right - loop, ((loop + at.wire) / 2, at.radius - at.wire / 2)
        turns = min(spring.coils or 8, (right - left) / at.wire)
        shapes = [
            *(ellipse((x, AXIS), radii, "wire", at.wire) for x in (left - loop / 2, right + loop / 2)),
            *helical.coil_from_the_side(left, right, at.radius, turns, at.wire, spring.hand),
            *horizontal_dimension(left, right, top - 14, top, label("body", Spring.body_length_mm)),
        ]
        return at.sketch(shapes, label)

    def curve(self, answer: Answer, pick: Pick) -> Curve | None:
        spring = typed(pick, Spring)
        return axial.force_curve(answer, spring, spring.rate_n_per_mm, spring.initial_tension_n or 0)

    def wire(self, pick: Pick, position: float | None) -> Wire:
        return shape.wire_of(pick, position)

    def life_diagrams(self, answer: Answer, pick: Pick) -> list[Curve]:
        spring = typed(pick, Spring)
        diagrams = helical.goodman_diagram(
            answer, pick, "shear", spring.fatigue_low_mpa, spring.fatigue_high_mpa, "the coil"
        )
        if spring.hook_least_force_n is None or not spring.force_n:
            return diagrams
        share, bending, torsion = (
            spring.hook_least_force_n / spring.force_n,
            spring.hook_bending_mpa,
            spring.hook_torsion_mpa,
        )
        if bending and torsion:
            diagrams += helical.goodman_diagram(
                answer, pick, "hook bending", share * bending, bending, "the hook in bending"
            )
            diagrams += helical.goodman_diagram(
                answer, pick, "shear", share * torsion, torsion, "the hook's bend in torsion"
            )
        return diagrams

    def specification(self, kind: Kind, order: Order) -> list[Line]:
        spring, points = typed(order.pick, Spring), specification.points(order)
        is_tolerance_printed = spring.max_force_tolerance_n is not None
        least_bend = if_known("at least {mm}", spring.bend_radius_mm)
        return [
            *shared.wire(order),
            *shared.diameters(order, formulas.diameter_tolerance_mm),
            *specification.loads(order, points),
            *specification.free_length(order, "Length inside the hooks", points),
            order.line(
                Role.ADJUSTABLE if points else Role.REFERENCE, "Initial tension", "initial_tension_n", "N", "F0"
            ),
            order.line(Role.ADJUSTABLE, "Total and active coils", "coils", "", "n"),
            order.line(Role.ADJUSTABLE, "Body length", "body_length_mm", "mm", "Lk"),
            specification.ends(order, "Hooks", _ENDS),
            Line(Role.BINDING, "Bend radius at the hooks", least_bend),
            Line(Role.BINDING, "Length of each hook", if_known("at least {mm}", order.asked.get("min_loop_mm"))),
            Line(
                Role.REFERENCE,
                "Angle between the hooks",
                "any, unless it is stated" if order.pick.catalog is None else "",
            ),
            order.line(Role.REFERENCE, "Longest without a set", "max_length_mm", "mm"),
            shared.hand(order),
            Line(Role.REFERENCE, "Presetting", "not required"),
            *shared.treatment(order, _GRADE, points, is_tolerance_printed=is_tolerance_printed),
        ]

    def load_diagram(self, order: Order) -> Curve | None:
        return specification.diagram(order, 1)

    def views(self, order: Order) -> Views:
        spring, wire = typed(order.pick, Spring), shape.wire_of(order.pick, None)
        free, body = spring.free_length_mm or 0.0, spring.body_length_mm or 0.0
        lengths = [along("Lk", (free - body) / 2, (free + body) / 2)] if body else []
        return helical.views(order, wire, [*lengths, along("L0", 0.0, free, reach_mm=0.0)])
