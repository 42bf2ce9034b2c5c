"""Lays out the chart of all matches."""

from typing import NamedTuple

from selector.core.catalog.parts import Margin
from selector.core.declaring.job import AnyJob
from selector.core.declaring.kind import Kind
from selector.core.figures import units
from selector.core.results import Answer
from selector.core.surveys import Plot, Point
from selector.reports.documents import charts
from selector.reports.documents.shapes import HEIGHT, WIDTH, Shape
from selector.reports.wording import display
from selector.reports.wording.results import Wording

_PRICE = "unit_price"


class Dot(NamedTuple):
    reference: str
    x: float
    y: float
    style: str
    about: str


class Chart(NamedTuple):
    grid: list[Shape]
    dots: list[Dot]
    view_box: str = f"0 0 {WIDTH} {HEIGHT}"


def figures(kind: Kind, job: AnyJob) -> list[str]:
    """Those that a visitor can choose from. The first two are the usual ones."""
    columns = (*job.columns, *kind.columns_at_rest)
    measured = [field.name for field in columns if field.dimension]
    usual = [key for key in ("outer_dia_mm", "mass_g") if key in measured]
    return list(
        dict.fromkeys([*usual, *measured, Margin.utilisation.name, *([_PRICE] if "price" in kind.shown else [])])
    )


def name_of(words: Wording, key: str) -> str:
    named = {Margin.utilisation.name: "Strength used, %", _PRICE: "Price of one"}
    return named.get(key) or ", ".join(
        filter(None, (words.kinds.label(key).capitalize(), display.unit_of(key, words.system)))
    )


def chart(words: Wording, answer: Answer, plot: Plot) -> Chart | None:
    """The recommended part is drawn last, and so lies on top."""
    points, best = list(plot["points"]), answer.recommended
    x, y = (best.values.get(key) if best else None for key in (plot["x"], plot["y"]))
    if best and x is not None and y is not None:
        points.append(Point(catalog=best.catalog, part_number=best.part_number, verdict="best", x=x, y=y, count=1))
    if not points:
        return None

    def scale(key: str, values: list[float]) -> charts.Scale:
        factor, unit = 100 if key == Margin.utilisation.name else 1, units.split_key(key)[1]
        return charts.Scale(name_of(words, key), [factor * units.convert(one, unit, words.system) for one in values])

    def dot(point: Point, place: tuple[float, float]) -> Dot:
        both = (display.value(plot["x"], point["x"], words.system), display.value(plot["y"], point["y"], words.system))
        others = f" ({point['count'] - 1:,} more lie here)" if point["count"] > 1 else ""
        about = f"{point['part_number']}: {', '.join(both)}{others}"
        return Dot(f"{point['catalog'] or ''}/{point['part_number']}", *place, point["verdict"], about)

    grid, places = charts.scatter(
        scale(plot["x"], [point["x"] for point in points]), scale(plot["y"], [point["y"] for point in points])
    )
    return Chart(grid, list(map(dot, points, places)))
