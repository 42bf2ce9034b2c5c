"""Dimension lines and the frame of a sketch. Each kind draws its own part."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from selector.core.figures.fields import Field
from selector.reports.documents.shapes import HEIGHT, WIDTH, Figure, Shape, polyline, text

AXIS = 125.0  # the height of the part's centre line
Label = Callable[[str, Field], str]  # gives a symbol with the part's figure, in the reader's units


class Sketch(NamedTuple):
    """Proportions follow the part within what a small drawing can show. `legend` has the figures that it cannot."""

    shapes: list[Shape]
    legend: Sequence[str]

    def figure(self, part_number: str) -> Figure:
        legend = text(" · ".join(filter(None, self.legend)), (WIDTH / 2, HEIGHT - 8), style="mark")
        return Figure([*self.shapes, legend], f"Sketch of {part_number}", "Unloaded, and not to scale.")


def _tick(x: float, y: float) -> Shape:
    return polyline([(x - 3, y + 3), (x + 3, y - 3)])


def horizontal_dimension(left: float, right: float, y: float, start: float, label: str) -> list[Shape]:
    """At height `y`, with witness lines from `start`."""
    is_below = y > start
    witnesses = [polyline([(x, start), (x, y + (5 if is_below else -5))]) for x in (left, right)]
    figure = text(label, ((left + right) / 2, y + (15 if is_below else -6)), style="mark")
    return [polyline([(left, y), (right, y)]), _tick(left, y), _tick(right, y), *witnesses, figure]


def vertical_dimension(top: float, bottom: float, x: float, start: float, label: str) -> list[Shape]:
    witnesses = [polyline([(start, y), (x, y)]) for y in (top, bottom)]
    figure = text(label, (x + (14 if x > start else -6), (top + bottom) / 2), style="mark", is_upright=True)
    return [polyline([(x, top), (x, bottom)]), _tick(x, top), _tick(x, bottom), *witnesses, figure]
