"""The fields of a Style A coiled tube: one row of a design sheet."""

from collections.abc import Sequence

from selector.core.catalog.parts import MASS, Part
from selector.core.figures.fields import Hidden, Number, Printed, Word
from selector.core.figures.values import UNKNOWN
from selector.core.limits.rules import Rule
from selector.kinds.helical.part import COILS, MEAN_DIAMETER
from selector.kinds.tube.formulas import Tube, sheet_force_deg

QUANTITIES = ("a_mm", "b_mm", "c_mm", "mass_g", "force_n")  # what a sheet prints for each design


class TubeFields:
    figure = Word(
        None, "The standard's figure that holds its sheet.", Printed(words="figure, fig, sheet", opens_family=True)
    )
    od_mm = Number(
        "length",
        "Outer diameter Do of the tube.",
        Printed(
            symbols="Do, OD", words="od, tube od, tube size, tube diameter, tube outer diameter", opens_family=True
        ),
        label="tube size",
    )
    wall_mm = Number(
        "length",
        "Wall thickness t.",
        Printed(symbols="t", words="wall, wall thickness, tube wall, wandstarke, epaisseur", tells_kind=True),
    )
    pressure_mpa = Number(
        "stress",
        "Operating pressure of its sheet.",
        Printed(words="pressure, operating pressure, druck, pression, pritisak", tells_kind=True, opens_family=True),
    )
    mean_dia_mm = Number("length", "Mean coil diameter D.", MEAN_DIAMETER)
    coils = Number("count", "Active coils n.", COILS)
    deflection_deg = Number(
        "angle", "The deflection that it is designed for.", Printed(symbols="θ", words="deflection, angle")
    )
    a_mm = Number("length", "The standard's dimension A.", Printed(symbols="A"), label="A")
    b_mm = Number(
        "length",
        "The standard's arm B.",
        Printed(symbols="B", words="arm, moment arm", is_never_inherited=True),
        label="arm B",
        head="B",
    )
    c_mm = Number("length", "The standard's dimension C.", Printed(symbols="C", may_be_zero=True), label="C")
    mass_g = Number("mass", "Mass of one piece.", MASS)
    force_n = Number(
        "force", "Force at the working point.", Printed(symbols="F", words="force, load", is_never_inherited=True)
    )
    material = Word(None, "Material, by its grade where that is known.")
    allowable_mpa = Number(
        "stress", "The allowable stress at room temperature: its sheet's, or else our estimate or the one given."
    )


class TubePart(Part, TubeFields):
    part_number = Hidden[str](None, "Made of the figure and the coil count; no sheet prints one.")

    # Of a design that is made from a sheet's rows.
    refusal: Rule | None = None  # why the sheet cannot give it
    row_deflection_deg = 0.0  # at which the rows were read
    derived_in_rows: Sequence[str] = ()
    # Of one that no sheet has.
    estimate_mpa = UNKNOWN  # of its allowable stress, where it lies within the sheets' span
    most_usual_hoop_mpa = UNKNOWN  # the highest of any sheet

    @property
    def tube(self) -> Tube:
        return Tube(float(self.od_mm), float(self.wall_mm), float(self.mean_dia_mm))

    @property
    def sheet_force_n(self) -> float:
        """The force that the equation gives for the sheet's column F."""
        coils = float(self.coils)
        return self.tube.force_n(coils, float(self.b_mm), sheet_force_deg(coils, self.row_deflection_deg))
