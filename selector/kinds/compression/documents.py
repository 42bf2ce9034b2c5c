"""A compression spring's sketch, chart and request for quotation."""

from selector.core.fields import Field
from selector.core.kind import Kind
from selector.core.results import Answer, Pick
from selector.kinds.axial import documents as axial
from selector.kinds.compression import formulas, shape
from selector.kinds.compression.part import CompressionFields
from selector.kinds.compression.work import CompressionFigures
from selector.kinds.helical import documents as helical
from selector.reports.charts import Curve
from selector.reports.documents import Documents, Filler, Section, typed
from selector.reports.sketches import Label, Sketch
from selector.reports.wire import Wire


class Spring(CompressionFields, axial.AxialSpring, CompressionFigures):
    pass


class CompressionDocuments(Documents):
    noted_checks = ("catalog-data", "presetting")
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

    def quotation(self, kind: Kind, fill: Filler) -> list[Section]:
        mandatory = [
            ("Free length", fill.figure(Spring.free_length_mm)),
            *helical.diameters(fill, formulas.diameter_tolerance_mm),
            *axial.loads(fill),
            ("Works in a bore of", fill.asked("bore_mm")),
            ("Works over a rod of", fill.asked("mandrel_mm")),
            ("Solid length, at most", fill.figure(Spring.solid_length_mm)),
            *axial.ends(fill),
        ]
        advisory = axial.advisory(fill, [("Total coils", fill.figure(Spring.total_coils))])
        return [("Mandatory specifications", mandatory), advisory]
