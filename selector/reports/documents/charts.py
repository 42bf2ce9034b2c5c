"""Load–deflection charts, and the plot of printed against computed values."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from selector.core.figures import units
from selector.core.figures.values import EPSILON
from selector.core.findings import PlotPoint
from selector.core.language import numerals
from selector.core.messages import page, worded
from selector.core.surveys import is_logarithmic
from selector.reports.documents.shapes import HEIGHT, WIDTH, Figure, Point, Shape, circle, polyline, text

_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 26, 14, 44  # margins


class Axis(NamedTuple):
    name: str
    unit: str


class Load(NamedTuple):
    """A working point, with the least and the most that it may be."""

    name: str
    point: Point
    ends: tuple[float, float] | None
    text: str


class Curve(NamedTuple):
    """In base units. `band` is the half-width of the tolerance at each point; `marks` are named working points."""

    x: Axis
    y: Axis
    points: Sequence[Point]
    marks: Sequence[tuple[str, Point]]
    band: Sequence[float] = ()
    band_name: str = ""
    limit: tuple[str, float] | None = None
    caption: str = ""  # if the axes do not say enough
    is_falling: bool = False  # such a curve may go below zero, and leaves room for the limit's name on the right
    loads: Sequence[Load] = ()
    returning: Sequence[Point] = ()  # the way back, where that differs
    spans: Sequence[tuple[str, float, float]] = ()  # named stretches of the x axis


def _ticks(low: float, high: float) -> list[float]:
    """
    >>> _ticks(0, 47)
    [0.0, 10.0, 20.0, 30.0, 40.0, 50.0]
    """
    span = (high - low) or 1
    power = 10.0 ** math.floor(math.log10(span / 5))
    step = next(m * power for m in (1, 2, 5, 10, 20) if span / (m * power) <= 6)
    return [at * step for at in range(math.floor(low / step + EPSILON), math.ceil((low + span) / step - EPSILON) + 1)]


class _Frame(NamedTuple):
    """The ticks of both axes."""

    xs: Sequence[float]
    ys: Sequence[float]

    def at(self, x: float, y: float) -> Point:
        across, up = (x - self.xs[0]) / (self.xs[-1] - self.xs[0]), (y - self.ys[0]) / (self.ys[-1] - self.ys[0])
        return _LEFT + across * (WIDTH - _LEFT - _RIGHT), HEIGHT - _BOTTOM - up * (HEIGHT - _TOP - _BOTTOM)

    def path(self, points: Sequence[Point], style: str) -> Shape:
        return polyline((self.at(*point) for point in points), style)

    def grid(self, x_name: str, y_name: str, *, logarithmic: tuple[bool, bool] = (False, False)) -> list[Shape]:
        def number(tick: float, axis: int) -> str:
            return numerals.digits(10**tick if logarithmic[axis] else tick)

        shapes = []
        for x in self.xs:
            shapes.append(self.path([(x, self.ys[0]), (x, self.ys[-1])], "grid"))
            shapes.append(text(number(x, 0), (self.at(x, 0)[0], HEIGHT - _BOTTOM + 15)))
        for y in self.ys:
            style = "axis" if y == 0 and not logarithmic[1] else "grid"
            shapes.append(self.path([(self.xs[0], y), (self.xs[-1], y)], style))
            shapes.append(text(number(y, 1), (_LEFT - 6, self.at(0, y)[1] + 4), "end"))
        shapes.append(text(x_name, ((WIDTH + _LEFT - _RIGHT) / 2, HEIGHT - 8), style="name"))
        shapes.append(text(y_name, (12, (HEIGHT + _TOP - _BOTTOM) / 2), style="name", is_upright=True))
        return shapes


def load_chart(curve: Curve, system: str) -> Figure:
    def shown(x: float, y: float) -> Point:
        return units.convert(x, curve.x.unit, system), units.convert(y, curve.y.unit, system)

    band = list(zip(curve.points, curve.band or [0.0] * len(curve.points), strict=True))
    floor = -math.inf if curve.is_falling else 0.0
    upper = [shown(x, y + half) for (x, y), half in band]
    lower = [shown(x, max(floor, y - half)) for (x, y), half in band]
    marks = [(name, shown(*point)) for name, point in curve.marks]
    level = shown(0, curve.limit[1])[1] if curve.limit else 0.0
    ends = [shown(load.point[0], end) for load in curve.loads for end in load.ends or ()]
    left = min(x for x, _ in upper) if curve.loads else 0.0
    back = [shown(*point) for point in curve.returning]
    xs, ys = zip((left, level), (left, 0.0), *upper, *lower, *back, *ends, *(point for _, point in marks), strict=True)
    frame = _Frame(_ticks(min(xs), max(xs)), _ticks(min(ys), max(ys)))
    shapes = frame.grid(*(f"{axis.name}, {units.label(axis.unit, system)}" for axis in (curve.x, curve.y)))
    shapes.append(frame.path(upper + lower[::-1], "band"))
    shapes.append(frame.path([shown(*point) for point in curve.points], "curve"))
    if back:
        shapes.append(frame.path(back, "curve series-1"))
    for name, low, high in curve.spans:
        shapes += _span(frame, name, shown(low, 0)[0], shown(high, 0)[0])
    if curve.limit and level:
        shapes += _limit(frame, curve.limit[0], level, on_the_right=curve.is_falling)
    for name, point in marks:
        shapes += _mark(frame, name, point)
    shapes += _loads(frame, curve, shown, system)
    caption = curve.caption or f"{curve.y.name} against {curve.x.name.lower()}"
    if any(curve.band):
        caption += f". Shaded: {curve.band_name}."
    return Figure(shapes, caption, caption)


def _loads(frame: _Frame, curve: Curve, shown: Callable[[float, float], Point], system: str) -> list[Shape]:
    """Each has its name, and its figures stand in the corner that the line leaves free."""
    shapes, (start, end) = [], sorted(curve.points)[:: len(curve.points) - 1]
    x, anchor = (_LEFT + 8, "start") if end[1] > start[1] else (WIDTH - _RIGHT - 8, "end")
    for at, load in enumerate(reversed(curve.loads)):
        across, up = frame.at(*shown(*load.point))
        shapes.append(polyline([(across, up), (across, HEIGHT - _BOTTOM)], "centre"))
        if load.ends:
            low, high = (frame.at(*shown(load.point[0], end))[1] for end in load.ends)
            shapes += [polyline([(across - 5, y), (across + 5, y)], "bar") for y in (low, high)]
            shapes.append(polyline([(across, low), (across, high)], "bar"))
        # The names of two points stand on either side of the line, so that they cannot meet.
        side = (-1 if at == 0 else 1) * (1 if anchor == "start" else -1)
        beside = (across + 9 * side, max(up + (-5 if at == 0 else 13), _TOP + 4))
        shapes += [circle((across, up), 2.5, "point"), text(load.name, beside, "start" if side > 0 else "end", "mark")]
        shapes.append(text(f"{load.name}: {worded(load.text, page(system))}", (x, _TOP + 14 + 15 * at), anchor, "mark"))
    return shapes


def compared_chart(curves: Sequence[tuple[str, Curve]], system: str) -> Figure:
    """Several parts' curves, with their working points. Their dashes differ, as well as their colours."""
    first = curves[0][1]

    def shown(points: Sequence[Point]) -> list[Point]:
        return [(units.convert(x, first.x.unit, system), units.convert(y, first.y.unit, system)) for x, y in points]

    xs, ys = zip((0.0, 0.0), *(point for _, curve in curves for point in shown(curve.points)), strict=True)
    frame = _Frame(_ticks(min(xs), max(xs)), _ticks(min(ys), max(ys)))
    shapes = frame.grid(*(f"{axis.name}, {units.label(axis.unit, system)}" for axis in (first.x, first.y)))
    for at, (name, curve) in enumerate(curves):
        shapes.append(frame.path(shown(curve.points), f"curve series-{at}"))
        shapes += [
            circle(frame.at(*point), 3.5, f"point series-{at}") for point in shown([mark for _, mark in curve.marks])
        ]
        x, y = WIDTH / 2 + 40 if first.is_falling else _LEFT + 8, _TOP + 10 + 15 * at
        shapes += [
            polyline([(x, y), (x + 28, y)], f"curve series-{at}"),
            text(name[:24], (x + 34, y + 4), "start", "mark"),
        ]
    caption = f"{first.y.name} against {first.x.name.lower()}, compared"
    return Figure(shapes, caption, caption)


def _limit(frame: _Frame, name: str, level: float, *, on_the_right: bool) -> list[Shape]:
    (left, y), (right, _) = frame.at(frame.xs[0], level), frame.at(frame.xs[-1], level)
    x, anchor = (right - 4, "end") if on_the_right else (left + 4, "start")
    return [polyline([(left, y), (right, y)], "limit"), text(name, (x, y + 13), anchor, "limit-name")]


def _span(frame: _Frame, name: str, low: float, high: float) -> list[Shape]:
    (left, y), (right, _) = frame.at(low, 0.0), frame.at(high, 0.0)
    x, anchor = (right, "end") if left + right > WIDTH else (left, "start")
    words = f"{name}: {numerals.digits(low, 3)} to {numerals.digits(high, 3)}"
    return [polyline([(left, y), (right, y)], "span"), text(words, (x, y - 9), anchor, "mark")]


def _mark(frame: _Frame, name: str, point: Point) -> list[Shape]:
    x, y = frame.at(*point)
    both = f"{numerals.digits(point[0], 3)}, {numerals.digits(point[1])}"
    figures = both if all(point) else numerals.digits(point[0] or point[1])
    beside, anchor = (x - 9, "end") if x > WIDTH / 2 else (x + 9, "start")
    return [circle((x, y), 4, "point"), text(f"{name}: {figures}", (beside, max(y - 8, _TOP + 8)), anchor, "mark")]


def agreement_plots(points: Sequence[PlotPoint], label: Callable[[str], str]) -> list[Figure]:
    """One log–log plot for each field. Sound values lie on the diagonal."""
    figures = []
    for field in dict.fromkeys(point[0] for point in points):
        plotted = [
            ((math.log10(computed), math.log10(printed)), is_sound, name)
            for key, computed, printed, is_sound, name in points
            if key == field and computed > 0 and printed > 0
        ]
        if not plotted:
            continue
        logs = [log for place, _, _ in plotted for log in place]
        low, high = math.floor(min(logs)), math.floor(max(logs)) + 1
        step = math.ceil((high - low) / 6)
        decades = range(low, high + step, step)
        frame, unit = _Frame(decades, decades), units.split_key(field)[1]
        shapes = frame.grid(f"Computed, {unit}", f"Printed, {unit}", logarithmic=(True, True))
        shapes.append(frame.path([(low, low), (decades[-1], decades[-1])], "axis"))
        shapes += [circle(frame.at(*place), 2, "dot") for place, is_sound, _ in plotted if is_sound]
        shapes += [
            circle(frame.at(*place), 3.5, "dot off", tooltip=name) for place, is_sound, name in plotted if not is_sound
        ]
        caption = f"{label(field).capitalize()}: printed against computed"
        figures.append(Figure(shapes, caption, caption))
    return figures


class Scale(NamedTuple):
    """An axis of a scatter chart, in the units that it shows."""

    name: str
    figures: Sequence[float]

    @property
    def is_logarithmic(self) -> bool:
        return is_logarithmic(min(self.figures), max(self.figures))

    def places(self) -> list[float]:
        return list(map(math.log10, self.figures) if self.is_logarithmic else self.figures)

    def ticks(self) -> Sequence[float]:
        low, high = min(self.places()), max(self.places())
        if not self.is_logarithmic:
            return _ticks(low, high) if low < high else _ticks(min(0, 2 * low), max(0, 2 * high))
        step = math.ceil((math.ceil(high) - math.floor(low)) / 6)
        return range(math.floor(low), math.ceil(high) + step, step)


def scatter(x: Scale, y: Scale) -> tuple[list[Shape], list[Point]]:
    """The grid, and the place of each point on it."""
    frame = _Frame(x.ticks(), y.ticks())
    grid = frame.grid(x.name, y.name, logarithmic=(x.is_logarithmic, y.is_logarithmic))
    return grid, list(map(frame.at, x.places(), y.places()))
