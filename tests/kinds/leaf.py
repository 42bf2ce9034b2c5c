"""A flat leaf spring, clamped at one end: a whole kind, with nothing of it in selector/.

`selector.kinds.registry.register(Leaf())` adds it. docs/development.md points here as the example of how to add one.
"""

from selector.core.asking import options
from selector.core.asking.request import Duty
from selector.core.catalog.parts import Alloy, Part, Traded
from selector.core.declaring.job import BY_MASS, BY_PRICE, Job, Work
from selector.core.declaring.kind import Dimensions, Kind
from selector.core.figures.fields import Number, Printed
from selector.core.limits.rules import at_least, at_most, within
from selector.core.limits.windows import Between
from selector.validation.columns import Columns
from selector.validation.formula_audit import FormulaAudit
from selector.validation.physics import Physics, Relation

STEEL_MPA = 206_000


def rate_n_per_mm(*, width_mm, thickness_mm, span_mm, modulus_mpa):
    return modulus_mpa * width_mm * thickness_mm**3 / (4 * span_mm**3)


class LeafPart(Part, Alloy, Traded):
    thickness_mm = Number("length", "Thickness t.", Printed(symbols="t", words="thickness", tells_kind=True))
    width_mm = Number("length", "Width b.", Printed(symbols="b", words="width", tells_kind=True))
    span_mm = Number("length", "From the clamp to the load.", Printed(words="span", tells_kind=True))
    rate_n_per_mm = Number("rate", "Force per millimetre.", Printed(words="rate, spring rate", is_never_inherited=True))
    max_force_n = Number(
        "force", "The force that it is rated for.", Printed(words="max force", is_never_inherited=True)
    )


class LeafColumns(Columns, LeafPart):
    pass


class LeafPhysics(Physics[LeafColumns]):
    columns = LeafColumns

    def thickness_mm(self, v):
        return v.thickness_mm

    def relations(self, v):
        rate, modulus = LeafPart.rate_n_per_mm, LeafPart.modulus_mpa
        return [Relation(rate, self.rate(v), "the geometry", warn=0.02, error=0.12, fitted=modulus)]

    def complete(self, rows, v):
        rows.fill(LeafPart.rate_n_per_mm, self.rate(v))
        rows.fill(LeafPart.mass_g, v.width_mm * v.thickness_mm * v.span_mm * v.density_g_cm3 / 1000)

    @staticmethod
    def rate(v):
        return rate_n_per_mm(
            width_mm=v.width_mm, thickness_mm=v.thickness_mm, span_mm=v.span_mm, modulus_mpa=v.modulus_mpa
        )


class LeafDuty(Duty):
    force = options.required("force", "Force at the tip.")
    rate = options.span("rate", "Spring rate.")
    max_sag = options.quantity("length", "The most that the tip may give.")


class LeafWork(Work):
    sag_mm = Number("length", "How far the tip gives.")
    root_stress_mpa = Number("stress", "Bending stress at the clamp.")


def work(part, duty):
    bent = LeafWork()
    bent.sag_mm = duty.force / part.rate_n_per_mm
    bent.root_stress_mpa = 6 * duty.force * part.span_mm / (part.width_mm * part.thickness_mm**2)
    return bent


def rules(part, duty, work):
    if part.is_rated:
        says = "allows {value}, needs {limit}"
        yield at_least("rated-force", part.max_force_n, duty.force, "N", says=says, formula="the part's rating ≥ F")
    if duty.rate:
        yield within("rate", part.rate_n_per_mm, duty.rate, "N/mm", noun="rate", formula="R within your range")
    if duty.max_sag:
        says = "sags {value}, the room is {limit}"
        yield at_most(
            "sag", work.sag_mm, duty.max_sag, "mm", says=says, formula="F/R ≤ your room", source="beam theory"
        )


class LeafDimensions(Dimensions):
    thickness = options.quantity("length", "Thickness.")
    width = options.quantity("length", "Width.")
    span = options.quantity("length", "From the clamp to the load.")

    def part(self):
        self.request.require("thickness", "width", "span")
        part, size = LeafPart(), {"thickness_mm": self.thickness, "width_mm": self.width, "span_mm": self.span}
        vars(part).update(size, part_number="your leaf", rate_n_per_mm=rate_n_per_mm(**size, modulus_mpa=STEEL_MPA))
        return part


class Leaf(Kind):
    name = "leaf"
    noun = "leaf spring"
    part = LeafPart
    rate = LeafPart.rate_n_per_mm
    dimensions = LeafDimensions
    jobs = (
        Job(
            name="leaf",
            summary="Select flat leaf springs by the force at the tip.",
            duty=LeafDuty,
            figures=LeafWork,
            work=work,
            rules=rules,
            windows=lambda duty: [Between(LeafPart.max_force_n, low=duty.force)],
            rankings=(BY_MASS, BY_PRICE),
            columns=(LeafPart.rate_n_per_mm, LeafWork.sag_mm, LeafPart.mass_g),
        ),
    )

    def audit(self):
        return FormulaAudit(LeafPhysics())
