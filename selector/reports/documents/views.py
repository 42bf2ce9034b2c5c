"""Draws a bent wire to scale, from the side and from the end, with its dimensions. Places are in mm of paper."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from selector.reports.cad.wire import Point as Place
from selector.reports.cad.wire import Wire
from selector.reports.documents.lettering import SIZE, width_of
from selector.reports.documents.shapes import Point, Shape, polygon, polyline, text

_SCALES = [
    (base * 10.0**power) ** sense for power in range(3) for base in (1, 1.5, 2, 2.5, 3, 4, 5) for sense in (1, -1)
]
_OUTLINE = 0.25
_LANE = 7.0  # from one dimension line to the next
_GAP = 8.0  # between the views
_HEAD = 10.0  # above a view, for the wire's size
_ARROW = 2.0
_SMOOTH_MM = 2.0
_LONGEST_PIECE = 16  # points: a longer piece is a coil, whose turns hide each other


class Dimension(NamedTuple):
    """From `start_mm` to `end_mm`: `along` the axis, `across` the coil, or along the first `piece` of the wire.

    `reach_mm` is how far from the axis its witness lines begin.
    """

    symbol: str
    direction: Literal["along", "across", "piece"]
    start_mm: float
    end_mm: float
    reach_mm: float | None = None


def along(symbol: str, start_mm: float, end_mm: float, reach_mm: float | None = None) -> Dimension:
    return Dimension(symbol, "along", start_mm, end_mm, reach_mm)


def across(symbol: str, diameter_mm: float) -> Dimension:
    return Dimension(symbol, "across", -diameter_mm / 2, diameter_mm / 2)


def of_first_piece(symbol: str, length_mm: float) -> Dimension:
    """Of a leg or an arm, from the coil's centre line."""
    return Dimension(symbol, "piece", 0.0, length_mm)


class Views(NamedTuple):
    """`wire_at` is a place on the axis where the coil is, for the line that points at the wire."""

    wire: Wire
    side: Sequence[Dimension]
    end: Sequence[Dimension]
    wire_at: float
    wire_symbol: str = "d"
    caption: str = ""  # the symbol of a figure that stands below the end view


class Drawn(NamedTuple):
    shapes: list[Shape]
    scale: float

    @property
    def scale_in_words(self) -> str:
        return f"{self.scale:g}:1" if self.scale >= 1 else f"1:{1 / self.scale:g}"


class _View(NamedTuple):
    """`pieces` have each point's place to the right, upwards, and towards the eye."""

    pieces: list[list[Place]]
    left: float
    right: float
    bottom: float
    top: float


def _view(pieces: list[list[Place]], radius: float, ground: tuple[float, float] | None = None) -> _View:
    rights, ups, _ = zip(*(point for piece in pieces for point in piece), strict=True)
    left, right = ground or (min(rights) - radius, max(rights) + radius)
    return _View(pieces, left, right, min(ups) - radius, max(ups) + radius)


def _turned(wire: Wire) -> list[list[Place]]:
    """About the axis, so that its first leg or hook stands upright, and is seen in its true shape."""
    first = wire.pieces[0]
    tip, root = max(
        ((a, b) for a in first[:50] for b in first[:50]), key=lambda pair: math.dist(pair[0][:2], pair[1][:2])
    )
    if len(first) == 2:
        tip, root = first
    angle = math.pi / 2 - math.atan2(tip[1] - root[1], tip[0] - root[0])
    cos, sin = math.cos(angle), math.sin(angle)
    return [[(x * cos - y * sin, x * sin + y * cos, z) for x, y, z in piece] for piece in wire.pieces]


def draw(views: Views, label: Callable[[str], str], left: float, top: float, width: float, height: float) -> Drawn:
    """In third-angle projection, at the largest usual scale that fits. `label` gives a symbol with its figure."""
    wire, turned = views.wire, _turned(views.wire)
    radius = wire.diameter_mm / 2
    side = _view([[(z, y, -x) for x, y, z in piece] for piece in turned], radius, wire.ground)
    end = _view(turned, radius)
    lanes = _LANE * sum(measure.direction != "along" for measure in (*views.side, *views.end))
    below = _LANE * max(sum(measure.direction == "along" for measure in views.side), 1) + SIZE + 3
    least_side = max(
        (width_of(label(measure.symbol)) for measure in views.side if measure.direction == "along"), default=0.0
    )
    wide, high = side.right - side.left + end.right - end.left, end.top - end.bottom
    room = width - lanes - 3 * _GAP, height - below - _HEAD

    def fits(scale: float) -> bool:
        side_width = max(scale * (side.right - side.left), least_side)
        return side_width + scale * (end.right - end.left) <= room[0] and scale * high <= room[1]

    scale = max(filter(fits, _SCALES), default=min(room[0] / wide, room[1] / high))
    overhang = max(least_side - scale * (side.right - side.left), 0.0) / 2
    spare = (room[0] - scale * wide - 2 * overhang) / 3
    axis = top + _HEAD + (room[1] - scale * high) / 2 + scale * end.top
    x = left + _GAP + spare + overhang + _LANE * sum(measure.direction == "across" for measure in views.side)
    first = _Paper(side, scale, x - scale * side.left, axis)
    x = (
        first.at(side.right, 0)[0]
        + overhang
        + _GAP
        + spare
        + _LANE * sum(measure.direction == "across" for measure in views.end)
    )
    second = _Paper(end, scale, x - scale * end.left, axis)
    middle = (top + _HEAD / 2, top + height)
    shapes = [*first.wire(wire, has_ground=True), *second.wire(wire, has_ground=False)]
    shapes += [*first.centre_lines(), *second.centre_lines(is_end=True)]
    shapes += [*first.dimensions(views.side, label, middle), *second.dimensions(views.end, label, middle, is_end=True)]
    if views.caption:
        x, y = second.at((end.left + end.right) / 2, end.bottom)
        half = width_of(label(views.caption)) / 2
        shapes.append(text(label(views.caption), (min(x, left + width - half - 1), y + _LANE)))
    return Drawn([*shapes, *first.pointer(views.wire_at, radius, label(views.wire_symbol))], scale)


class _Paper(NamedTuple):
    """One view at its place. (`x`, `y`) is where the wire's origin falls."""

    view: _View
    scale: float
    x: float
    y: float

    def at(self, right: float, up: float) -> Point:
        return self.x + self.scale * right, self.y - self.scale * up

    def wire(self, wire: Wire, *, has_ground: bool) -> Iterator[Shape]:
        """Its whole outline, and then each stretch from the farthest on, so that the nearer hides the farther."""
        thick = self.scale * wire.diameter_mm
        inner = max(thick - 2 * _OUTLINE, 0.5 * thick)
        pieces = self.view.pieces
        yield polyline(self._path([point for piece in pieces for point in piece]), "outline", thick)
        for stretch in sorted(self._stretches(), key=lambda points: sum(point[2] for point in points) / len(points)):
            from_its_tip = (
                stretch if stretch[0] is pieces[0][0] else stretch[::-1] if stretch[-1] is pieces[-1][-1] else None
            )
            if from_its_tip:
                yield from _cut_off(self._path(from_its_tip), thick, inner)
            else:
                points = self._path(stretch)
                yield from (polyline(points, "outline", thick), polyline(points, "metal round", inner))
        if wire.ground and has_ground:
            yield from self._ground_faces(thick)

    def _path(self, places: Sequence[Place]) -> list[Point]:
        """With a further point in each step that is long enough to show as a corner."""
        points = [self.at(*place[:2]) for place in places]
        path = points[:1]
        for at, (start, end) in enumerate(pairwise(points)):
            before, after = points[max(at - 1, 0)], points[min(at + 2, len(points) - 1)]
            steps = (math.dist(before, start), math.dist(start, end), math.dist(end, after))
            if steps[1] > _SMOOTH_MM and max(steps) < 2 * min(steps):
                x, y = ((9 * (start[axis] + end[axis]) - before[axis] - after[axis]) / 16 for axis in (0, 1))
                path.append((x, y))
            path.append(end)
        return path

    def _stretches(self) -> Iterator[list[Place]]:
        """A coil is parted at its crests, where it turns from the near side to the far."""
        for piece in self.view.pieces:
            if len(piece) <= _LONGEST_PIECE:
                yield piece
                continue
            for _, steps in groupby(pairwise(piece), key=lambda step: step[1][1] > step[0][1]):
                pairs = list(steps)
                yield [pairs[0][0], *(after for _, after in pairs)]

    def _ground_faces(self, thick: float) -> Iterator[Shape]:
        (left, top), (right, bottom) = (
            self.at(self.view.left, self.view.top),
            self.at(self.view.right, self.view.bottom),
        )
        for x, outwards in ((left, -1), (right, 1)):
            far = x + outwards * (thick + 1)
            yield polygon([(x, top - 1), (far, top - 1), (far, bottom + 1), (x, bottom + 1)], "blank")
            yield polyline([(x, top + thick / 4), (x, bottom - thick / 4)], "outline", _OUTLINE)

    def centre_lines(self, *, is_end: bool = False) -> Iterator[Shape]:
        view = self.view
        (left, y), (right, _) = self.at(view.left, 0), self.at(view.right, 0)
        yield polyline([(left - 2, y), (right + 2, y)], "centre-line")
        if is_end:
            reach = self.scale * min(view.top, -view.bottom, view.right, -view.left) + 2
            yield polyline([(self.x, y - reach), (self.x, y + reach)], "centre-line")

    def dimensions(
        self, wanted: Sequence[Dimension], label: Callable[[str], str], ends: Point, *, is_end: bool = False
    ) -> Iterator[Shape]:
        """Lengths go below the view, diameters to its left, and legs to its right. A label stays between `ends`."""
        view = self.view
        (left, bottom), (right, _) = self.at(view.left, view.bottom), self.at(view.right, 0)
        coil = max(view.pieces, key=len)
        for measure in wanted:
            words = label(measure.symbol)
            if measure.direction == "along":
                bottom += _LANE
                start = self.at(0, -(measure.reach_mm or 0))[1]
                yield from _level(self.at(measure.start_mm, 0)[0], self.at(measure.end_mm, 0)[0], bottom, start, words)
                continue
            if measure.direction == "across":
                x = left = left - _LANE + 2
                start, left = self.x if is_end else self.at(min(point[0] for point in coil), 0)[0], left - 2
            else:
                x = right = right + _LANE
                first, last = view.pieces[0][0], view.pieces[-1][-1]
                start = self.at(max(first[0], last[0]) if math.isclose(first[1], last[1]) else first[0], 0)[0]
            yield from _upright(self.at(0, measure.end_mm)[1], self.at(0, measure.start_mm)[1], x, start, words, ends)

    def pointer(self, at_mm: float, radius: float, words: str) -> Iterator[Shape]:
        coil = max(self.view.pieces, key=len)
        crest = max(point[1] for point in coil)
        tip = min(
            (point for point in coil if point[1] > 0.98 * crest),
            key=lambda point: abs(point[0] - at_mm),
            default=coil[0],
        )
        x, y = self.at(tip[0], tip[1] + radius)
        knee = (x + 3, self.at(0, self.view.top)[1] - 4)
        yield polyline([(x, y), knee, (knee[0] + width_of(words) + 1, knee[1])], "fine")
        yield _arrow((x, y), knee)
        yield text(words, (knee[0] + 0.5, knee[1] - 0.8), "start")


def _cut_off(points: list[Point], thick: float, inner: float) -> Iterator[Shape]:
    """A stretch that begins with the wire's square tip."""
    (x, y), length = points[0], math.dist(*points[:2])
    if math.dist(points[0], points[-1]) < _OUTLINE:  # it is seen from its tip
        yield polyline([points[-1], (points[-1][0] + 0.01, points[-1][1])], "outline round", thick)
    share = min((thick - inner) / 2 / length, 0.9) if length else 0.0
    inside = (x + share * (points[1][0] - x), y + share * (points[1][1] - y))
    yield from (polyline(points, "outline", thick), polyline([inside, *points[1:]], "metal", inner))
    yield polyline([points[-1], (points[-1][0] + 0.01, points[-1][1])], "metal round", inner)


def _arrow(tip: Point, towards: Point) -> Shape:
    length = math.dist(tip, towards) or 1.0
    dx, dy = ((end - start) * _ARROW / length for start, end in zip(tip, towards, strict=True))
    return polygon(
        [tip, (tip[0] + dx - dy / 6, tip[1] + dy + dx / 6), (tip[0] + dx + dy / 6, tip[1] + dy - dx / 6)], "ink"
    )


def _between(one: Point, other: Point) -> Iterator[Shape]:
    """Where there is no room for the arrows inside, they point at it from outside."""
    yield polyline([one, other], "fine")
    is_tight = math.dist(one, other) < 3 * _ARROW
    for tip, far in ((one, other), (other, one)):
        yield _arrow(tip, (2 * tip[0] - far[0], 2 * tip[1] - far[1]) if is_tight else far)


def _level(left: float, right: float, y: float, start: float, words: str) -> Iterator[Shape]:
    """A figure that is wider than its line stands below it, clear of the witness lines."""
    yield from _between((left, y), (right, y))
    yield from (polyline([(x, start), (x, y + 0.8)], "fine") for x in (left, right))
    is_wider = width_of(words) > right - left - 1
    yield text(words, ((left + right) / 2, y + SIZE + 0.6 if is_wider else y - 0.8))


def _upright(top: float, bottom: float, x: float, start: float, words: str, ends: Point) -> Iterator[Shape]:
    yield from _between((x, top), (x, bottom))
    yield from (polyline([(start, y), (x + math.copysign(0.5, x - start), y)], "fine") for y in (top, bottom))
    half = width_of(words) / 2
    middle = min(max((top + bottom) / 2, ends[0] + half), ends[1] - half)
    is_crossed = start < x and 2 * half > bottom - top - 1  # by its witness lines, which come from the left
    yield text(words, (x + SIZE + 0.2 if is_crossed else x - 1.2, middle), is_upright=True)
