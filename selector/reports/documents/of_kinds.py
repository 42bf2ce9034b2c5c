"""What the reports ask of a kind. The defaults make plain documents for any kind."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from selector.core.declaring.kind import Kind
from selector.core.errors import RequestError
from selector.core.figures.fields import Field
from selector.core.findings import Validation
from selector.core.messages import amount
from selector.core.results import Answer, Pick
from selector.reports.cad.wire import Wire
from selector.reports.documents.charts import Curve
from selector.reports.documents.sketches import Label, Sketch
from selector.reports.documents.specification import Line, Order, Role
from selector.reports.documents.views import Views
from selector.reports.wording.display import Listing

Entries = list[tuple[str, str]]  # of a form: a name, and its value or a blank
Section = tuple[str, Entries]


class Documents:
    installed: Field | None = None  # the figure of a pick that gives its shape in place
    symbols = ""  # what those in its rules' formulas stand for
    constants: Sequence[Field] = ()  # that its formulas use, beyond its main figures
    conventions: ClassVar[
        Mapping[str, str]
    ] = {}  # what to say of each formula that a catalog's modulus may be fitted with
    has_design_sheets = False  # whether findings go by sheet, and the rows that are stored are not the rows printed

    def sketch(self, pick: Pick, label: Label) -> Sketch | None:
        return None

    def curve(self, answer: Answer, pick: Pick) -> Curve | None:
        return None

    def wire(self, pick: Pick, position: float | None) -> Wire:
        """The wire of its solid model: free, or with `position` as its `installed` figure."""
        raise RequestError("part", f"{pick.part_number} is no spring, and has no model")

    def life_diagrams(self, answer: Answer, pick: Pick) -> list[Curve]:
        return []

    def specification(self, kind: Kind, order: Order) -> list[Line]:
        """For the request for quotation and the drawing."""
        shown = ((field, order.pick.values.get(field.name)) for field in kind.figures_in_brief)
        return [
            Line(
                Role.BINDING,
                field.label.capitalize(),
                amount(value, field.unit) if isinstance(value, float) else str(value),
            )
            for field, value in shown
            if value is not None
        ]

    def views(self, order: Order) -> Views:
        raise RequestError("drawing", f"there is no drawing of a part such as {order.pick.part_number}")

    def load_diagram(self, order: Order) -> Curve | None:
        """For the drawing, with the working points of the specification."""
        return None

    def fit_table(self, report: Validation, system: str) -> Listing | None:
        """What was fitted to a catalog, if that is not a modulus."""
        return None


def documents_of(kind: Kind) -> Documents:
    documents = kind.documents() or Documents()
    assert isinstance(documents, Documents)
    return documents
