"""Reads a duty from a description, such as "20 N at 30 mm and 40 N at 20 mm, 1e6 cycles, 8 mm shaft"."""

import re
from typing import NamedTuple

from selector.core import units

_DECIMAL = r"\d+(?:[.,]\d+)?|\.\d+"
_FIGURE = re.compile(
    rf"(?<![\w./-])(?:(?!\d+-\d+/)(?P<low>{_DECIMAL})\s?(?:\.\.\.?|[-–…]|\bto\b|\bbis\b)\s?(?=[\d.]))?"
    rf"(?P<number>\d{{1,3}}(?:[,.]\d{{3}}){{2,}}|(?:\d+[- ])?\d+/\d+|(?:{_DECIMAL})(?:e\d+)?)"
    r"(?P<million>\s*(?:million|mio\.?))?\s*(?P<unit>(?:[a-z]+|°[cf]?)(?:[/·*-][a-z°]+)*|\")?",
    re.IGNORECASE,
)
_DIMENSIONS = ("length", "force", "rate", "angular_rate", "torque", "angle", "temperature")
_NO_UNITS = ("g", "t", "a", "c", "f", "k", "m", "turns", "turn", "to")  # in a description, these are something else
_DEGREES = re.compile(r"\d{2,3} [CF]")  # without its space, it is as likely to be a part of some number
_AT_LEAST = re.compile(r"(?i)(?:\bmin(?:imum)?\.?|at least|mindestens|≥|>=?)\s*$")
_CYCLES = re.compile(r"(?i)cycles?|lastwechsel|zyklen|cycli|ciclos")
_AT = re.compile(r"(?i)\s*(?:at|@|bei|à)\s*(?:l\d?\s*=\s*)?")
_DEFLECTED = re.compile(r"(?i)\s*(?:of\s+)?(?:defl|travel|stroke|compr|ext|federweg)")
_INITIAL = re.compile(r"(?i)initial tension|vorspannkraft|\bf0\b")
_TOLERANCE = re.compile(r"(?:±|\+/?-)\s*[\d.,]*\d\s*(?:%|°|(?!at\b|bei\b)[A-Za-z/]+)?")
_WEIGHT = re.compile(r"(?i) kg$")  # with no length to go with it, it is that of a door or of the spring itself
_LENGTHS = {
    "max_outer_dia": r"max\.? ?(?:o\.?d\.?|outer dia\w*)",
    "outer_dia": r"o\.?d\.?|outer dia\w*",
    "inner_dia": r"i\.?d\.?|inner dia\w*",
    "wire": r"wire(?: dia\w*)?",
    "free_length": r"free length|l0",
    "mandrel": r"shaft|rod|mandrel|arbor",
    "bore": r"bore|hole",
    "travel": r"travel|stroke",
}


class Loads(NamedTuple):
    """`options` are a selection's keywords, as text. `unused` are the figures with a unit that are none of them."""

    options: dict[str, str]
    unused: list[str]


class _Figure(NamedTuple):
    text: str
    dimension: str  # "" for a bare number
    before: str
    after: str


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
    found, points = Loads({}, [tolerance.strip() for tolerance in _TOLERANCE.findall(text)]), []
    figures = _figures(_TOLERANCE.sub(" ", text[:1000]))
    while figures:
        figure = figures.pop(0)
        if figure.dimension in ("force", "torque") and not _INITIAL.search(figure.before):
            placed = "length" if figure.dimension == "force" else "angle"
            is_placed = figures and figures[0].dimension in (placed, "") and _AT.fullmatch(figures[0].before)
            if is_placed or not _WEIGHT.search(figure.text):
                points.append(_Point(figure, figures.pop(0) if is_placed else None))
            else:
                found.unused.append(figure.text)
        elif (name := _option_of(figure)) and name not in found.options:
            found.options[name] = figure.text
        elif figure.dimension:
            found.unused.append(figure.text)
    _add_points(found, points)
    return found


def _figures(text: str) -> list[_Figure]:
    figures, end = [], 0
    for match in _FIGURE.finditer(text):
        number, unit = match["number"], match["unit"] or ""
        unit = f"°{unit}" if unit in ("C", "F") and _DEGREES.fullmatch(match[0]) else unit
        dimension = next((name for name in _DIMENSIONS if unit.lower() not in _NO_UNITS and units.find(unit, name)), "")
        if unit and _CYCLES.fullmatch(unit):
            dimension, own = "count", re.sub(r"[,.](?=\d{3})", "", number) + "e6" * bool(match["million"])
        else:
            own = f"{number} {unit}" if dimension else number
        if match["low"] and dimension != "count":
            own = f"{match['low']} {unit}..{own}" if dimension else f"{match['low']}..{own}"
        stop = match.end() if dimension else match.end("number")
        figures.append(_Figure(own, dimension, text[end : match.start()], text[stop:]))
        end = stop
    return figures


def _option_of(figure: _Figure) -> str | None:
    if figure.dimension not in ("length", ""):
        return {"rate": "rate", "angular_rate": "rate", "count": "cycles", "temperature": "temperature"}.get(
            figure.dimension
        )
    for name, label in _LENGTHS.items():
        if re.search(rf"(?i)\b(?:{label})\s*[:=ø]?\s*$", figure.before):
            return name
    follows = (name for name, label in _LENGTHS.items() if re.match(rf"(?i)\s*(?:{label})(?!\w)", figure.after))
    return next(follows, None) if figure.dimension else None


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
        is_least = len(alike) == 1 and largest.place and _AT_LEAST.search(largest.load.before)
        found.options[name] = (
            f"{largest.load.text}.." if is_least and ".." not in largest.load.text else largest.load.text
        )
        if place := largest.place:
            key = "angle" if name == "torque" else "deflection" if _DEFLECTED.match(place.after) else "length"
            used.append(place)
            found.options[key] = place.text
    if alike and _size((least := alike[0]).load) < _size(alike[-1].load):
        used.append(least.load)
        found.options[f"preload_{name}"] = least.load.text
        if least.place and "length" in found.options and not _DEFLECTED.match(least.place.after):
            used.append(least.place)
            found.options["preload_length"] = least.place.text
    found.unused.extend(figure.text for point in points for figure in point if figure and figure not in used)


def _size(load: _Figure) -> float:
    """0 where it cannot be read, as 1,250 cannot."""
    try:
        return units.parse(load.text.rpartition("..")[2], load.dimension)
    except ValueError:
        return 0.0
