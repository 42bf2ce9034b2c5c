"""What the sketches and forms of all helical springs share."""

from collections.abc import Callable

from selector.core import materials
from selector.core.fields import Number
from selector.core.request import DEFAULT_TOLERANCE
from selector.core.results import Answer, Pick
from selector.core.values import Value, is_known, known_or
from selector.kinds.helical import fatigue
from selector.kinds.helical.fatigue import Mode
from selector.kinds.helical.part import HelicalFields
from selector.reports.charts import Axis, Curve
from selector.reports.documents import Entries, Filler, typed
from selector.reports.shapes import Shape, polyline
from selector.reports.sketches import AXIS, Label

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


def tolerance_share(answer: Answer) -> float:
    return float(answer.request.get("tolerance_percent", DEFAULT_TOLERANCE)) / 100


def diameters(fill: Filler, tolerance_mm: Callable[..., Value]) -> Entries:
    """`tolerance_mm` is the standard's, for which the rules leave room. A maker's own goes before it."""
    spring = typed(fill.pick, HelicalFields)
    band = spring.diameter_tolerance_mm
    if band is None and spring.wire_mm and spring.mean_dia_mm:
        band = float(f"{tolerance_mm(wire_mm=spring.wire_mm, mean_dia_mm=spring.mean_dia_mm):.2g}")
    return [
        ("Outer diameter", fill.figure(HelicalFields.outer_dia_mm, band)),
        ("Inner diameter", fill.figure(HelicalFields.inner_dia_mm, band)),
    ]


def _as_delivered(fill: Filler, load: Number, ends: list[float | None], band: float | None) -> list[float | None]:
    """What the assembly's range and the heat leave to the maker, of a range in which the load must stay."""
    name, unit = load.name.split("_")[0], load.name.rpartition("_")[2]
    nominal, in_service = fill.pick.values[load.name], fill.pick.values.get(f"{name}_range_{unit}")
    if band is None or not in_service:
        return ends
    low, high = ends
    low, high = low and low + (nominal - band - in_service[0]), high and high - (in_service[1] - nominal - band)
    return ends if low and high and low >= high else [low, high]


def load_at(fill: Filler, load: Number, position: Number, band: float | None = None, *, at: str = "") -> str:
    """What the customer asked for, if anything, and else the part's own load. Only a placed load has a tolerance.

    `band` is that of a delivered spring, and `at` the place where the part's `position` does not tell it.
    """
    request, place = fill.answer.request, at or fill.figure(position)
    wanted = request.get(load.name) or (request.get(f"needed_{load.name}") if "arm_mm" in request else None)
    if isinstance(wanted, list):
        ends = fill.amount(
            load, _as_delivered(fill, load, [end and end / request.get("springs", 1) for end in wanted], band)
        )
        return f"{ends} at {place}" if place else ends
    if wanted:
        share = 100 * tolerance_share(fill.answer)
        return f"{fill.amount(load, wanted / request.get('springs', 1))}" + (
            f" ± {share:g} % at {place}" if place else ""
        )
    return f"{fill.figure(load, band)} at {place}" if place and fill.figure(load) else fill.figure(load)
