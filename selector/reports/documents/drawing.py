"""A production drawing: one A4 sheet with the views, the load diagram, the specification and the title block."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from selector.core.declaring.kind import Kinds
from selector.core.messages import code_of
from selector.core.parties import Letterhead
from selector.core.results import Answer, Pick
from selector.core.version import VERSION
from selector.reports.documents import charts, request, views
from selector.reports.documents.lettering import SIZE, wrapped
from selector.reports.documents.of_kinds import documents_of
from selector.reports.documents.shapes import HEIGHT, WIDTH, Shape, polygon, polyline, text
from selector.reports.documents.specification import Line, Role, by_role
from selector.reports.wording.results import Wording, for_customers

_LEFT, _RIGHT, _TOP, _BOTTOM = 10.0, 200.0, 10.0, 287.0  # the frame, in mm
_MIDDLE = 101.0  # between the diagram with the notes, and the specification
_PAD = 2.0
_VIEW_HEIGHTS = (96.0, 80.0, 64.0)  # each is tried with every size of lettering
_SIZES = (SIZE, 2.7, 2.4)
_LEADING = 1.3
_NAME_SHARE = 0.4  # of a table's width
_DIAGRAM_SCALE = (_MIDDLE - _LEFT - _PAD) / WIDTH
_DIAMETERS = ("d", "De", "Di", "Do", "Rc")
# Attributes and no style sheet, so that every program that opens SVG shows the same.
_INKS = {
    "outline": {"stroke": "#000", "stroke-linejoin": "round"},
    "metal": {"stroke": "#e6e6e6", "stroke-linejoin": "round"},
    "round": {"stroke-linecap": "round"},
    "blank": {"fill": "#fff"},
    "ink": {"fill": "#000"},
    "frame": {"stroke": "#000", "stroke-width": "0.35"},
    "fine": {"stroke": "#000", "stroke-width": "0.15"},
    "faint": {"stroke": "#bbb", "stroke-width": "0.1"},
    "centre-line": {"stroke": "#000", "stroke-width": "0.13", "stroke-dasharray": "5 1 1 1"},
    "bold": {"font-weight": "bold"},
    "soft": {"fill": "#444"},
    # The diagram's, in its own units.
    "grid": {"stroke": "#ddd", "stroke-width": "0.6"},
    "axis": {"stroke": "#000", "stroke-width": "0.8"},
    "centre": {"stroke": "#000", "stroke-width": "0.6", "stroke-dasharray": "4 3"},
    "curve": {"stroke": "#000", "stroke-width": "1.8"},
    "bar": {"stroke": "#000", "stroke-width": "1.2"},
    "point": {"fill": "#000"},
    "band": {},
    "name": {},
    "mark": {"font-weight": "bold"},
}
_LEGEND = "A figure in brackets is not binding. Loads are at room temperature."


class Sheet(NamedTuple):
    """`diagram` is drawn in its own units, and `placing` puts it on the sheet."""

    shapes: list[Shape]
    diagram: list[Shape]
    placing: str
    label: str


class _Block(NamedTuple):
    shapes: list[Shape]
    bottom: float


def sheet(kinds: Kinds, answer: Answer, system: str, pick: Pick, head: Letterhead) -> Sheet:
    words, order = for_customers(kinds, system), request.order_of(kinds, answer, pick, head, "drawing")
    kind = kinds[pick.kind]
    documents = documents_of(kind)
    lines = [line._replace(text=words.text(line.text)) for line in documents.specification(kind, order)]
    wanted, curve = documents.views(order), documents.load_diagram(order)
    notes = [_LEGEND, *_notes(words, answer, pick, wanted.wire.assumptions)]

    def label(symbol: str) -> str:
        line = next((line for line in lines if line.symbol == symbol and line.text), None)
        if line is None:
            return f"({symbol})"
        named = f"{symbol} {'Ø' if symbol in _DIAMETERS else ''}{line.text}"
        return named if line.role is Role.BINDING else f"({named})"

    title = _title_block(kind.noun, words.name(pick), head, "")
    layouts = ((height, size) for height in _VIEW_HEIGHTS for size in _SIZES)
    for view_height, size in layouts:
        top = _TOP + view_height
        tables = _tables(lines, top, size)
        below = top + (_DIAGRAM_SCALE * HEIGHT + 3 * _PAD if curve else 0)
        listed = _paragraphs(notes, below, size)
        if max(tables.bottom, listed.bottom) <= title.bottom - _PAD:
            break
    for count in reversed(range(len(notes))):  # the calculation sheet has room for all
        if listed.bottom > title.bottom - _PAD:
            listed = _paragraphs([*notes[:count], "The calculation sheet has further warnings."], below, size)
    drawn = views.draw(wanted, label, _LEFT, _TOP, _RIGHT - _LEFT, view_height)
    title = _title_block(kind.noun, words.name(pick), head, drawn.scale_in_words)
    frame = [_box(_LEFT, _TOP, _RIGHT, _BOTTOM), _rule(_LEFT, _RIGHT, top, "frame")]
    frame.append(polyline([(_MIDDLE, top), (_MIDDLE, title.bottom)], "frame"))
    return Sheet(
        _inked([*drawn.shapes, *frame, *tables.shapes, *listed.shapes, *title.shapes]),
        _inked(charts.load_chart(curve, system).shapes) if curve else [],
        f"translate({_LEFT + _PAD / 2:.2f} {top + _PAD:.2f}) scale({_DIAGRAM_SCALE:.4f})",
        f"Drawing of {words.name(pick)}",
    )


def _inked(shapes: Sequence[Shape]) -> list[Shape]:
    def ink(shape: Shape) -> Shape:
        attributes = {"fill": "#000" if shape.element == "text" else "none"}
        for style in (shape.attributes.get("class") or "").split():
            attributes |= _INKS[style]
        stated = {name: value for name, value in shape.attributes.items() if value and name != "class"}
        return shape._replace(attributes={**attributes, **stated})

    return list(map(ink, shapes))


def _notes(words: Wording, answer: Answer, pick: Pick, assumptions: Sequence[str]) -> Iterator[str]:
    yield from (words.text(note) for note in assumptions if code_of(note) != "model-mass")
    yield from words.decision(answer, pick).warnings


def _box(left: float, top: float, right: float, bottom: float) -> Shape:
    return polygon([(left, top), (right, top), (right, bottom), (left, bottom)], "frame")


def _rule(left: float, right: float, y: float, style: str) -> Shape:
    return polyline([(left, y), (right, y)], style)


def _lettered(words: str, left: float, top: float, width: float, size: float, style: str = "") -> _Block:
    lines = wrapped(words, width, size, is_bold="bold" in style)
    shapes = [
        text(line, (left, top + size * (_LEADING * at + 1)), "start", style or None) for at, line in enumerate(lines)
    ]
    sized = [shape._replace(attributes=shape.attributes | {"font-size": f"{size:g}"}) for shape in shapes]
    return _Block(sized, top + size * _LEADING * len(lines))


def _tables(lines: list[Line], top: float, size: float) -> _Block:
    shapes: list[Shape] = []
    left, width, y = _MIDDLE + _PAD, _RIGHT - _MIDDLE - 2 * _PAD, top
    for heading, of_role in by_role(lines):
        head = _lettered(heading, left, y + _PAD, width, size, "bold")
        y = head.bottom + 0.6
        shapes += [*head.shapes, _rule(left, left + width, y, "fine")]
        for line in of_role:
            name = _lettered(line.label, left, y + 0.4, _NAME_SHARE * width - 1, size)
            style = "bold" if line.role is Role.BINDING else ""
            figure = _lettered(line.text, left + _NAME_SHARE * width, y + 0.4, (1 - _NAME_SHARE) * width, size, style)
            y = max(name.bottom, figure.bottom) + 0.3
            shapes += [*name.shapes, *figure.shapes, _rule(left, left + width, y, "faint")]
    return _Block(shapes, y)


def _paragraphs(notes: Sequence[str], top: float, size: float) -> _Block:
    left, width = _LEFT + _PAD, _MIDDLE - _LEFT - 2 * _PAD
    shapes, y = _lettered("Notes", left, top + _PAD, width, size, "bold")
    for number, note in enumerate(notes, 1):
        block = _lettered(note, left + 2 * size, y + 0.8, width - 2 * size, size)
        shapes += [*_lettered(f"{number}.", left, y + 0.8, 2 * size, size).shapes, *block.shapes]
        y = block.bottom
    return _Block(shapes, y)


def _title_block(noun: str, designation: str, head: Letterhead, scale: str) -> _Block:
    """It grows upwards, and its `bottom` is where the rest of the sheet has to end."""
    rows = [
        [(0.22, "Part", noun.capitalize()), (0.66, "Designation", designation), (0.12, "Revision", head.revision)],
        [
            (0.34, "Supplier", head.supplier.name),
            (0.38, "Customer", head.customer),
            (0.28, "Reference", head.reference),
        ],
        [
            *((0.2, "Author", head.author), (0.2, "Checker", head.checker), (0.14, "Date", head.date)),
            (0.22, "Scale and projection", f"{scale}, third angle"),
            (0.24, "Version of spring-selector", VERSION),
        ],
    ]
    shapes: list[Shape] = []
    bottom = _BOTTOM
    for row in reversed(rows):
        widths = [share * (_RIGHT - _LEFT) for share, _, _ in row]
        size = SIZE if max(len(words) for _, _, words in row) <= 80 else _SIZES[-1]
        height = max(
            _lettered(cell[2], 0, 0, width - 3, size, "bold").bottom for cell, width in zip(row, widths, strict=True)
        )
        top, left = bottom - height - 4.4, _LEFT
        for (_, name, words), width in zip(row, widths, strict=True):
            shapes += [
                _box(left, top, left + width, bottom),
                *_lettered(name, left + 1.5, top + 0.4, width - 3, 2.1, "soft").shapes,
            ]
            shapes += _lettered(words, left + 1.5, top + 3.4, width - 3, size, "bold").shapes if words else []
            left += width
        bottom = top
    return _Block(shapes, bottom)
