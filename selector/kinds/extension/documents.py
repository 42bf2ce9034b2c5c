"""An extension spring's sketch, chart and request for quotation. The last follows the handbook's specification form."""

from selector.core.fields import Field
from selector.core.kind import Kind
from selector.core.results import Answer, Pick
from selector.kinds.axial import documents as axial
from selector.kinds.extension import formulas, shape
from selector.kinds.extension.part import ExtensionFields
from selector.kinds.extension.work import ExtensionFigures
from selector.kinds.helical import documents as helical
from selector.reports.charts import Curve
from selector.reports.documents import Documents, Filler, Section, typed
from selector.reports.shapes import ellipse
from selector.reports.sketches import AXIS, Label, Sketch, horizontal_dimension
from selector.reports.wire import Wire


class Spring(ExtensionFields, axial.AxialSpring, ExtensionFigures):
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

    def quotation(self, kind: Kind, fill: Filler) -> list[Section]:
        mandatory = [
            ("Length inside ends", fill.figure(Spring.free_length_mm)),
            *helical.diameters(fill, formulas.diameter_tolerance_mm),
            *axial.loads(fill),
            ("Greatest length without set", fill.figure(Spring.max_length_mm)),
            ("Relative loop position", ""),
            *axial.ends(fill),
        ]
        more = [
            ("Body length", fill.figure(Spring.body_length_mm)),
            ("Initial tension", fill.figure(Spring.initial_tension_n)),
            ("Hook bend radius", fill.figure(Spring.bend_radius_mm)),
        ]
        return [("Mandatory specifications", mandatory), axial.advisory(fill, more)]
