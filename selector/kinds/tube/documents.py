"""A coiled tube's sketch, chart and views, and the table of what was fitted to each sheet."""

import math

from selector.core.declaring.kind import Kind
from selector.core.findings import Validation
from selector.core.results import Answer, Pick
from selector.kinds.tube import shape, specification
from selector.kinds.tube.telling import Coil
from selector.reports.cad.wire import Wire
from selector.reports.documents.charts import Axis, Curve
from selector.reports.documents.of_kinds import Documents
from selector.reports.documents.shapes import circle, polyline
from selector.reports.documents.sketches import AXIS, Label, Sketch, horizontal_dimension, vertical_dimension
from selector.reports.documents.specification import Line, Order
from selector.reports.documents.views import Views, across, along, of_first_piece
from selector.reports.wording import display
from selector.reports.wording.display import Listing
from selector.reports.wording.telling import typed

_FIT_FIGURES = {"od_mm": "Size", "pressure_mpa": "Pressure", "allowable_mpa": "Allowable"}
_FIT_COUNTS = {"support": "designs", "sound": "arms", "shifted": "arms", "copied": "arms", "invented": "arms"}


class TubeDocuments(Documents):
    symbols = (
        "Do tube size, t wall, Dm mean coil diameter, n coils, θ deflection, A, B and C as in the standard, F force, "
        "p pressure, E Young's modulus, ρ density in g/mm³"
    )
    has_design_sheets = True

    def sketch(self, pick: Pick, label: Label) -> Sketch | None:
        coil = typed(pick, Coil)
        if not (coil.coils and coil.a_mm and coil.b_mm and coil.mean_dia_mm):
            return None
        x, longest_arm = (110.0, 300.0) if coil.has_adjacent_arms else (220.0, 190.0)
        radius, wire, turn = 46.0, 9.0, 2 * math.pi * coil.coils
        arm, bottom = min(longest_arm, 2 * radius * coil.b_mm / coil.mean_dia_mm), AXIS + radius
        bend = arm * min(0.9, coil.a_mm / coil.b_mm)
        start = (x - radius * math.sin(turn), AXIS + radius * math.cos(turn))
        end = (start[0] - arm * math.cos(turn), start[1] - min(arm, 90) * math.sin(turn))
        shapes = [
            polyline([start, end], "wire far", wire),
            circle((x, AXIS), radius, "wire", wire),
            polyline([(x, bottom), (x + arm, bottom)], "wire", wire),
            *horizontal_dimension(x, x + bend, bottom + 20, AXIS, label("A", Coil.a_mm)),
            *horizontal_dimension(x, x + arm, bottom + 50, bottom, label("B", Coil.b_mm)),
            *vertical_dimension(AXIS - radius, bottom, x - radius - 22, x, label("Rc", Coil.mean_dia_mm)),
        ]
        legend = (("tube", Coil.od_mm), ("wall", Coil.wall_mm), ("C", Coil.c_mm), ("n", Coil.coils))
        return Sketch(shapes, [label(*named) for named in legend])

    def curve(self, answer: Answer, pick: Pick) -> Curve | None:
        coil = typed(pick, Coil)
        if not (coil.deflection_deg and coil.force_n):
            return None
        end = (coil.deflection_deg, coil.force_n)
        caption = "Force against deflection. The sheet's force is on the safe side at small deflections."
        return Curve(
            Axis("Deflection", "°"), Axis("Force", "N"), [(0, 0), end], [("full deflection", end)], caption=caption
        )

    def wire(self, pick: Pick, position: float | None) -> Wire:
        return shape.wire_of(pick)

    def specification(self, kind: Kind, order: Order) -> list[Line]:
        return specification.lines(order)

    def load_diagram(self, order: Order) -> Curve | None:
        return specification.diagram(order)

    def views(self, order: Order) -> Views:
        coil, wire = typed(order.pick, Coil), shape.wire_of(order.pick)
        tips = sorted(point[2] for point in (wire.pieces[0][0], wire.pieces[-1][-1]))
        offset = [along("C", tips[0], tips[1], reach_mm=-(coil.b_mm or 0.0))] if coil.c_mm else []
        arms = [of_first_piece(symbol, length or 0.0) for symbol, length in (("A", coil.a_mm), ("B", coil.b_mm))]
        return Views(wire, offset, [across("Rc", coil.mean_dia_mm or 0.0), *arms], sum(tips) / 2, wire_symbol="Do")

    def fit_table(self, report: Validation, system: str) -> Listing:
        keys = [*_FIT_FIGURES, *_FIT_COUNTS]
        return Listing(
            ["Sheet", *_FIT_FIGURES.values(), *map(str.capitalize, _FIT_COUNTS)],
            ["", *(display.unit_of(key, system) for key in _FIT_FIGURES), *_FIT_COUNTS.values()],
            [
                [fit["figure"], *(display.value(key, fit[key], system, with_unit=False) for key in keys)]
                for fit in report.fits
            ],
            range(1, len(keys) + 1),
            ends_in_verdict=False,
        )
