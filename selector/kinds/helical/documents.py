"""What the sketches and forms of all helical springs share."""

from collections.abc import Sequence

from selector.core.catalog import materials
from selector.core.figures.values import is_known, known_or
from selector.core.results import Answer, Pick
from selector.kinds.helical import fatigue
from selector.kinds.helical.fatigue import Mode
from selector.kinds.helical.part import HelicalFields
from selector.reports.cad.wire import Wire
from selector.reports.documents.charts import Axis, Curve
from selector.reports.documents.shapes import Shape, polyline
from selector.reports.documents.sketches import AXIS, Label
from selector.reports.documents.specification import Order
from selector.reports.documents.views import Dimension, Views, across
from selector.reports.wording.telling import typed

_DIAGRAM_STEPS = 30
SYMBOLS = (
    "d wire, D mean diameter, n active coils, R rate, E Young's modulus, Rm tensile strength, T temperature, "
    "σ₁ and σ₂ lower and upper stress, index p at the worst corner of the duty, index s at the stop, "
    "h and k what the temperature multiplies a load by, u and v what the assembly takes from it and adds"
)


def coil_from_the_side(
    left: float, right: float, radius: float, turns: float, wire: float, hand: str | None
) -> list[Shape]:
    """The far half of each turn, then the near. With the axis level, that falls to the right in a right-hand coil."""
    count = max(2, min(round(turns), 24))
    pitch, top, bottom = (right - left - wire) / count, AXIS - radius + wire / 2, AXIS + radius - wire / 2
    if hand != "left":
        top, bottom = bottom, top
    starts = [left + wire / 2 + pitch * turn for turn in range(count)]
    shapes = [polyline([(left - 14, AXIS), (right + 14, AXIS)], "centre")]
    shapes += [polyline([(x + pitch / 2, top), (x + pitch, bottom)], "wire far", wire) for x in starts]
    for x in starts:
        near = [(x, bottom), (x + pitch / 2, top)]
        shapes += [polyline(near, "wire", wire), polyline(near, "shine", wire / 3)]
    return shapes


def legend(label: Label) -> list[str]:
    return [label("d", HelicalFields.wire_mm), label("Di", HelicalFields.inner_dia_mm), label("n", HelicalFields.coils)]


def goodman_diagram(
    answer: Answer, pick: Pick, mode: Mode, low_mpa: float | None, high_mpa: float | None, place: str
) -> list[Curve]:
    """The upper stress that lasts, against the lower, with the working point. Outside cyclic duty there is none."""
    spring = typed(pick, HelicalFields)
    material, cycles = materials.find(spring.material or ""), answer.request.get("cycles")
    if not (material and cycles and spring.wire_mm and high_mpa):
        return []
    endurance = fatigue.basis(material, spring.wire_mm, mode, cycles, bool(answer.request.get("peened"))).endurance
    ultimate = float(known_or(endurance.ultimate, endurance.cap))
    if not is_known(ultimate):
        return []
    lows = [ultimate * step / _DIAGRAM_STEPS for step in range(_DIAGRAM_STEPS + 1)]
    curve = Curve(
        Axis("Lower stress", "MPa"),
        Axis("Upper stress", "MPa"),
        [(low, endurance.upper_limit_mpa(low)) for low in lows],
        [("work", (low_mpa or 0.0, high_mpa))],
        caption=f"Goodman diagram of {place}, by its wire. Below the line it lasts {cycles:,.0f} cycles.",
    )
    return [curve]


def views(order: Order, wire: Wire, lengths: list[Dimension], in_end_view: Sequence[Dimension] = ()) -> Views:
    """Both diameters and the wire, with the kind's own dimensions."""
    spring = typed(order.pick, HelicalFields)
    outer, inner = spring.outer_dia_mm or 0.0, spring.inner_dia_mm or 0.0
    coil = max(wire.pieces, key=len)
    side = [
        *(length._replace(reach_mm=outer / 2) if length.reach_mm is None else length for length in lengths),
        across("De", outer),
    ]
    return Views(wire, side, [across("Di", inner), *in_end_view], wire_at=coil[len(coil) // 2][2])
