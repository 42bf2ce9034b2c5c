"""A compression spring's sketch, charts, specification and views."""

from selector.core.declaring.kind import Kind
from selector.core.figures.fields import Field
from selector.core.messages import say
from selector.core.results import Answer, Pick
from selector.kinds.axial import documents as axial
from selector.kinds.axial import specification
from selector.kinds.axial.telling import AxialSpring
from selector.kinds.compression import formulas, shape
from selector.kinds.compression.part import CompressionFields
from selector.kinds.compression.work import CompressionFigures
from selector.kinds.helical import documents as helical
from selector.kinds.helical import specification as shared
from selector.reports.cad.wire import Wire
from selector.reports.documents.charts import Curve
from selector.reports.documents.of_kinds import Documents
from selector.reports.documents.sketches import Label, Sketch
from selector.reports.documents.specification import Line, Order, Role
from selector.reports.documents.views import Views, along
from selector.reports.wording.telling import typed

_ROUNDING = 1.001  # so that a limit is still met as it is printed
_ENDS = {
    "ground": "closed and ground",
    "closed": "closed, not ground",
    "open": "open",
    "open-ground": "open and ground",
}


class Spring(CompressionFields, AxialSpring, CompressionFigures):
    pass


class CompressionDocuments(Documents):
    installed: Field | None = Spring.length_mm
    constants = (
        Spring.shear_modulus_mpa,
        Spring.modulus_mpa,
        Spring.tensile_mpa,
        Spring.travel_mm,
        Spring.peak_travel_mm,
        Spring.stop_travel_mm,
    )
    symbols = f"{axial.SYMBOLS}, Lc solid length"

    def sketch(self, pick: Pick, label: Label) -> Sketch:
        spring = typed(pick, Spring)
        at, turns = axial.Outline.of(spring), spring.total_coils or spring.coils or 8
        return at.sketch(helical.coil_from_the_side(at.left, at.right, at.radius, turns, at.wire, spring.hand), label)

    def curve(self, answer: Answer, pick: Pick) -> Curve | None:
        spring = typed(pick, Spring)
        return axial.force_curve(answer, spring, spring.model_rate_n_per_mm or spring.rate_n_per_mm)

    def wire(self, pick: Pick, position: float | None) -> Wire:
        return shape.wire_of(pick, position)

    def life_diagrams(self, answer: Answer, pick: Pick) -> list[Curve]:
        spring = typed(pick, Spring)
        return helical.goodman_diagram(
            answer, pick, "shear", spring.fatigue_low_mpa, spring.fatigue_high_mpa, "the coil"
        )

    def specification(self, kind: Kind, order: Order) -> list[Line]:
        points, preset = specification.points(order), order.pick.values.get("preset")
        is_tolerance_printed = order.pick.values["max_force_tolerance_n"] is not None
        presetting = (
            "as the catalog has it"
            if preset is None and order.pick.catalog
            else "required"
            if preset
            else "not required"
        )
        return [
            *shared.wire(order),
            *shared.diameters(order, formulas.diameter_tolerance_mm),
            *specification.loads(order, points),
            *specification.free_length(order, "Free length", points),
            _solid_length(order),
            order.line(Role.ADJUSTABLE, "Active coils", "coils", "", "n"),
            order.line(Role.ADJUSTABLE, "Total coils", "total_coils", "", "nt"),
            specification.ends(order, "Ends", _ENDS),
            shared.hand(order),
            Line(Role.BINDING if preset else Role.REFERENCE, "Presetting", presetting),
            *shared.treatment(order, "EN 15800, grade 2", points, is_tolerance_printed=is_tolerance_printed),
        ]

    def load_diagram(self, order: Order) -> Curve | None:
        return specification.diagram(order, -1)

    def views(self, order: Order) -> Views:
        spring, wire = typed(order.pick, Spring), shape.wire_of(order.pick, None)
        start, end = wire.ground or (0.0, spring.free_length_mm or 0.0)
        return helical.views(order, wire, [along("L0", start, end)])


def _solid_length(order: Order) -> Line:
    """A maker who adds coils must not make it solid within its travel."""
    spring, asked = typed(order.pick, Spring), order.asked
    solid, limits = spring.solid_length_mm, [asked.get("max_solid_length_mm"), asked.get("stop_length_mm")]
    if order.has_load and solid and spring.free_length_mm and spring.travel_mm and spring.shortest_length_mm:
        gap = spring.shortest_length_mm - solid
        limits.append(spring.free_length_mm - (spring.peak_travel_mm or spring.travel_mm) - gap)
    limit = min(filter(None, limits), default=0.0)
    if solid and limit >= solid * _ROUNDING and not order.is_estimate("solid_length_mm"):
        return Line(Role.BINDING, "Solid length", say("at most {mm}", limit), "Lc")
    return order.line(Role.REFERENCE, "Solid length", "solid_length_mm", "mm", "Lc")
