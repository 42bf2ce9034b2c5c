"""Reads a duty from a description, such as "20 N at 30 mm and 40 N at 20 mm, 1e6 cycles, 8 mm shaft"."""

from typing import NamedTuple

from selector.core.figures import units
from selector.core.language import words
from selector.text import labels, phrases, quantities
from selector.text.phrases import Span, spelt
from selector.text.quantities import Quantity

_LONGEST = 1000  # characters
_DIMENSIONS = ("length", "force", "rate", "angular_rate", "torque", "angle", "temperature")
_BY_DIMENSION = {"rate": "rate", "angular_rate": "rate", "count": "cycles", "temperature": "temperature"}
_NO_UNITS = ("g", "m", "turns", "turn")  # in a description, these are something else
_AT = spelt("at, @, bei, à")
_MOVED = ("pressed", "compressed", "squeezed", "stretched", "extended", "pulled", "deflected", "wound", "twisted")
_MOVED_BY, _MOVED_TO = (
    spelt(", ".join(f"{when}{moved} {word}" for when in ("", "when ") for moved in _MOVED)) for word in ("by", "to")
)
_NAMED_LENGTHS = {"l=", *(f"l{digit}=" for digit in range(10))}
_AT_LEAST = spelt("min., minimum., at least, mindestens, ≥, >, >=")
_MILLION = spelt("million, mio.")
_CYCLES = spelt("cycle, cycles, lastwechsel, zyklen, cycli, ciclos")
_DEFLECTED = ("defl", "travel", "stroke", "compr", "ext", "federweg")  # how such words begin
_INITIAL = ("initial tension", "vorspannkraft", "f0")


class Loads(NamedTuple):
    """`options` are a selection's keywords, as text. `unused` are the figures with a unit that are none of them."""

    options: dict[str, str]
    unused: list[str]


class _Figure(NamedTuple):
    text: str
    dimension: str  # "" for a bare number
    span: Span
    before: str  # the words since the figure before it


class _Point(NamedTuple):
    load: _Figure
    place: _Figure | None


def read(text: str) -> Loads:
    """Of several loads, the largest is the duty's, and the least its preload.

    >>> read("20 N at 30 mm and 40 N at 20 mm").options
    {'force': '40 N', 'length': '20 mm', 'preload_force': '20 N', 'preload_length': '30 mm'}
    >>> read("min 1 Nm at 80-100 deg, 200 C").options, read("6 lbf at 1-1/2 in").options["length"]
    ({'temperature': '200 °C', 'torque': '1 Nm..', 'angle': '80 deg..100 deg'}, '1-1/2 in')
    >>> read("1 Nm at 60 deg, 8 mm shaft, 3 mm pitch")
    Loads(options={'mandrel': '8 mm', 'torque': '1 Nm', 'angle': '60 deg'}, unused=['3 mm'])
    """
    text = text[:_LONGEST]
    spans = (Span(text, number.start, number.end) for number in quantities.find(text))
    tolerances = [span for span in spans if span.take_before(phrases.PLUS_MINUS)]
    found, points = Loads({}, [span.words for span in tolerances]), []
    figures = _figures(phrases.without(text, tolerances))
    while figures:
        figure = figures.pop(0)
        if figure.dimension in ("force", "torque") and not _is_initial_tension(figure):
            if figures and _is_place_of(figure, figures[0]):
                points.append(_Point(figure, figures.pop(0)))
            elif figure.text.lower().endswith(" kg"):  # with no length, it is the weight of a door or of the spring
                found.unused.append(figure.text)
            else:
                points.append(_Point(figure, None))
        elif (name := _option_of(figure)) and name not in found.options:
            found.options[name] = figure.text
        elif figure.dimension:
            found.unused.append(figure.text)
    _add_points(found, points)
    return found


def _figures(text: str) -> list[_Figure]:
    """A range is one figure. A number that is attached to a word, as in L0 and A-100, is a part of that word."""
    numbers = quantities.find(text)
    figures, end = [], 0
    while numbers:
        first = last = numbers.pop(0)
        if first.is_attached:
            continue
        gap = text[first.end : numbers[0].start] if numbers else ""
        if not first.unit and quantities.is_range(gap) and "  " not in gap:
            last = numbers.pop(0)
        span = Span(text, first.start, last.without_unit().end)
        if cycles := _take_cycles(span, last):
            written, dimension = cycles, "count"
        else:
            unit, dimension = _take_unit(span, last)
            ends = [first] if first is last else [first, last]
            written = "..".join(f"{number.digits} {unit}".strip() for number in ends)
        figures.append(_Figure(written, dimension, span, text[end : span.start]))
        end = span.end
    return figures


def _take_cycles(span: Span, number: Quantity) -> str:
    """The count as an option takes it, or "" if the number counts no cycles."""
    ahead = span.copy()
    exponent = "e6" if ahead.take_after(_MILLION) else ""
    if not ahead.take_after(_CYCLES):
        return ""
    span.end = ahead.end
    return f"{number.as_count or number.digits}{exponent}"


def _take_unit(span: Span, number: Quantity) -> tuple[str, str]:
    """The unit and its dimension, if a duty can have them."""
    if number.unit.lower() not in _NO_UNITS and (dimension := number.dimension(_DIMENSIONS)):
        span.end = number.end
        return number.unit, dimension
    # Without its space, the C of "200 C" is as likely to be a part of some number.
    may_be_degrees = number.digits.isdecimal() and len(number.digits) in (2, 3)
    following = span.text[span.end : span.end + 3]
    if may_be_degrees and following[:2] in (" C", " F") and not following[2:].isalpha():
        span.end += 2
        return f"°{following[1]}", "temperature"
    return "", ""


def _is_initial_tension(load: _Figure) -> bool:
    return any(words.holds(words.plain(load.before), name) for name in _INITIAL)


def _is_place_of(load: _Figure, place: _Figure) -> bool:
    """Whether the two are joined as in "20 N at 30 mm" or "20 N at L1 = 30"."""
    span = load.span.copy()
    if place.dimension not in ("length" if load.dimension == "force" else "angle", ""):
        return False
    if not span.take_after(_AT | _MOVED_BY | _MOVED_TO):
        return False
    span.take_after(_NAMED_LENGTHS)
    return span.reaches(place.span.start)


def _is_deflection(place: _Figure) -> bool:
    following = place.span.text[place.span.end :].lower().lstrip()
    return place.span.follows(_MOVED_BY) or following.removeprefix("of ").lstrip().startswith(_DEFLECTED)


def _option_of(figure: _Figure) -> str | None:
    if figure.dimension not in ("length", ""):
        return _BY_DIMENSION.get(figure.dimension)
    span = figure.span.copy()
    span.take_before(set(quantities.DIAMETER_SIGNS))
    span.take_before(labels.EQUALS)
    label = span.take_before(labels.OPTIONS)
    if not label and figure.dimension:
        label = span.take_after(labels.OPTIONS)
    return labels.OPTIONS.get(label)


def _add_points(found: Loads, points: list[_Point]) -> None:
    if not points:
        return
    name = points[0].load.dimension
    alike = [point for point in points if point.load.dimension == name and _size(point.load)]
    alike.sort(key=lambda point: _size(point.load))
    used = []
    if alike:
        largest = alike[-1]
        used.append(largest.load)
        is_least = len(alike) == 1 and largest.place and largest.load.span.follows(_AT_LEAST)
        found.options[name] = (
            f"{largest.load.text}.." if is_least and ".." not in largest.load.text else largest.load.text
        )
        if place := largest.place:
            key = "angle" if name == "torque" else "deflection" if _is_deflection(place) else "length"
            used.append(place)
            found.options[key] = place.text
    if alike and _size((least := alike[0]).load) < _size(alike[-1].load):
        used.append(least.load)
        found.options[f"preload_{name}"] = least.load.text
        if least.place and "length" in found.options and not _is_deflection(least.place):
            used.append(least.place)
            found.options["preload_length"] = least.place.text
    found.unused.extend(figure.text for point in points for figure in point if figure and figure not in used)


def _size(load: _Figure) -> float:
    """0 where it cannot be read, as 1,250 cannot."""
    try:
        return units.parse(load.text.rpartition("..")[2], load.dimension)
    except ValueError:
        return 0.0
