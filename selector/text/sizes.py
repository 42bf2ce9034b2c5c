"""Reads a spring's size as shops and parts lists write it: 0.5x6x20, or 3/8 x 3/4 in."""

import re
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

from selector.core.figures import units
from selector.core.figures.units import INCH_MM
from selector.core.language import numerals
from selector.core.messages import joined, say
from selector.text import labels, part_codes, quantities
from selector.text.phrases import TIMES, Span, spelt
from selector.text.quantities import Quantity

WIRE, OUTER, INNER, LENGTH, COILS = labels.WIRE, labels.OUTER, labels.INNER, labels.LENGTH, labels.COILS
SPRING = re.compile(
    "spring|feder|ressort|muelle|resorte|molla|oprug|veer|fjäder|sprężyn|пружин|ばね|弹簧", re.IGNORECASE
)
_NO_COIL = re.compile(
    r"\b(washers?|pins?|dis[ck]|wave|leaf|gas|sheet|strip|plungers?|clips?|clamps?|nuts?|belleville|rings?|rondelle)\b"
    r"|\b(?:shims?|conical|tapered|volute)\b"
    r"|\b(?:flat|clock|power|constant[ -]force|garter|air|cantilever)(?: steel)?[ -]springs?\b|flachfeder|rollfeder"
    r"|\bspring[ -](?:loaded|seats?|retainers?|caps?|cups?|guides?|anchors?|hinges?|bolts?|terminals?"
    r"|housings?|mounts?|holders?|brackets?|plates?)\b"
    "|federring|federteller|kegelfeder|federscheibe|federstecker|federblech|tellerfeder|wellenfeder|wellfeder|blattfeder|gasfeder|gasdruckfeder",
    re.IGNORECASE,
)
_GOES_WITH = {"with", "for", "mit", "für", "pour", "avec", "of", "on"}
_JOINS, _COMMAS = TIMES | {"by"}, {",", ";"}
_DIAMETER_SIGNS = set(quantities.DIAMETER_SIGNS)
_GAUGES = spelt("ga, gauge, awg, swg")
_NO_UNITS = ("m", "po")  # after a size, these are something else
_LONGEST = 300  # characters
_MOST_FIGURES = 4
_THINNEST_MM, _THICKEST_OF_TWO_MM = 0.1, 2.0  # a thinner wire is in inches; of two figures, a thicker one is no wire
_CODED = {"wire": WIRE, "outer": OUTER, "length": LENGTH}
_WIDEST_INDEX = 20


class Size(NamedTuple):
    """`figures` are in mm, by their roles. `rest` is the text around the size."""

    text: str
    figures: dict[str, float]
    is_guessed_inch: bool
    rest: str
    coded: Mapping[str, str] = MappingProxyType({})  # what else a part number spells, by the options' names

    @property
    def names_no_coil(self) -> bool:
        return names_no_coil(self.rest)

    def in_words(self) -> str:
        read = (say("{} {}" if role == COILS else "{} {mm}", role, figure) for role, figure in self.figures.items())
        inches = "It has no unit, and looks like inches." if self.is_guessed_inch else ""
        numbers = quantities.find(self.text)
        is_bare = not any(char.isalpha() for char in self.text.replace("x", "")) and not any(n.unit for n in numbers)
        if not inches and is_bare and any(number.digits.startswith(".") for number in numbers):
            inches = 'If it is in inches, add "in".'
        return joined(" ", [say('"{}" was read as {}.', self.text, joined(", ", read)), inches])


class _Figure(NamedTuple):
    digits: str
    value: float
    unit: str
    role: str


def names_no_coil(text: str) -> bool:
    """Whether it names something else than a cylindrical coil spring, though it may have "spring" in its name."""
    other, spring = _NO_COIL.search(text), SPRING.search(text)
    between = text[spring.end() : other.start()].lower().split() if spring and other else []
    is_what_it_goes_with = len(between) > 2 or any(word.strip("(),") in _GOES_WITH for word in between)
    return bool(other) and not is_what_it_goes_with


def read(text: str, *, is_us: bool = False) -> Size | None:
    """The first size in a text. The smallest of three figures is the wire, wherever it stands.

    >>> read("Spring 15x4x0,6").figures
    {'wire': 0.6, 'outer diameter': 4.0, 'length': 15.0}
    >>> read("M3x10"), read("D-18")
    (None, None)
    """
    if len(text) > _LONGEST:
        return None
    if coded := next(filter(None, map(part_codes.read, text.split())), None):
        figures_mm = {role: coded.figures[key] for key, role in _CODED.items() if key in coded.figures}
        others = {header.lower().replace(" ", "_"): cell for header, cell in coded.cells.items() if "(" not in header}
        return Size(coded.code, figures_mm, False, text.replace(coded.code, coded.kind), others)
    numbers = _numbers(text)
    for at, number in enumerate(numbers):
        for span, role, fewest in _beginnings(text, number):
            figures = _figures_from(span, role, numbers[at : at + _MOST_FIGURES + 1])
            if fewest <= len(figures) <= _MOST_FIGURES and not text[span.end : span.end + 1].isalnum():
                factors, is_guess = _factors(figures, is_us)
                if by_role := _by_role(figures, factors):
                    return Size(span.words, by_role, is_guess, f"{text[: span.start]} {text[span.end :]}")
    return None


def unlabelled(text: str) -> str:
    """The first three figures that have only an x between them, or "".

    >>> unlabelled("Spring D0.5 x 6 x 20 mm, 10 N")
    '0.5 x 6 x 20 mm'
    """
    numbers = _numbers(text)
    is_joined = [words.lstrip(".").strip().lower() in TIMES for words in quantities.between(text, numbers)]
    for at in range(len(numbers) - 2):
        if is_joined[at + 1] and is_joined[at + 2]:
            span = Span(text, numbers[at].start, numbers[at].end)
            _take_number(span, numbers[at + 2])
            return span.words
    return ""


def _numbers(text: str) -> list[Quantity]:
    """With no units but those of length. The 0 of L0 is a part of that label."""
    return [
        number if number.dimension(["length"]) and number.unit.lower() not in _NO_UNITS else number.without_unit()
        for number in quantities.find(text)
        if text[number.start - 1 : number.start].lower() + number.digits != "l0"
    ]


def _beginnings(text: str, number: Quantity) -> Iterator[tuple[Span, str, int]]:
    """Where a size may begin whose first figure is this number, that figure's role, and the fewest figures it needs."""
    bare = Span(text, number.start, number.end)
    signed = bare.copy()
    signed.take_before(_DIAMETER_SIGNS)
    labelled = signed.copy()
    label = labelled.take_before(labels.ROLES)
    if not label and labelled.take_before(labels.EQUALS):
        label = labelled.take_before(labels.ROLES)
    beginnings = [(labelled, labels.ROLES[label], 2)] if label else []
    if text[number.start - 1 : number.start] in ("m", "M"):  # with two figures it is a thread, as M3x10 is
        beginnings.append((Span(text, number.start - 1, number.end), "", 3))
    for span, role, fewest in [*beginnings, (signed, "", 2)]:
        previous = text[span.start - 1] if span.start else " "
        if not previous.isalnum() and previous not in "_./-":
            yield span, role, fewest


def _figures_from(span: Span, role: str, numbers: list[Quantity]) -> list[_Figure]:
    """Figures belong together where an x stands between them, or where each has a label. The span grows over them."""
    figures: list[_Figure] = []
    labels_lead, is_joined, ahead = bool(role), True, span.copy()
    for number in numbers:
        if figures:
            is_joined = ahead.take_after(_JOINS | _COMMAS) in _JOINS
            if role := labels.ROLES.get(ahead.take_after(labels.ROLES), ""):
                ahead.take_after(labels.EQUALS)
            ahead.take_after(_DIAMETER_SIGNS)
            if not ahead.reaches(number.start):
                break
        _take_number(ahead, number)
        role_after = "" if labels_lead else _take_label(ahead)
        role = role or role_after
        belongs = is_joined or role == COILS or (role and figures[-1].role)
        if not belongs or not number.value or ahead.precedes(_GAUGES):  # a gauge is a wire's number, and no length
            break
        figures.append(_Figure(number.digits, number.value, number.unit, role))
        span.end = ahead.end
    return figures


def _take_number(span: Span, number: Quantity) -> None:
    span.end = number.end
    if number.unit.isalpha() and span.text.startswith(".", span.end):
        span.take_after({"."})


def _take_label(span: Span) -> str:
    """The role that a label after a figure gives it. One with a colon or an equals sign is the next figure's."""
    ahead = span.copy()
    ahead.take_after({"("})
    label = ahead.take_after(labels.ROLES)
    if not label or label.endswith("=") or ahead.precedes(labels.EQUALS):
        return ""
    if ahead.text.startswith(")", ahead.end):
        ahead.end += 1
    span.end = ahead.end
    return labels.ROLES[label]


def _looks_like_inches(figure: _Figure) -> bool:
    is_thousandths = figure.digits.startswith(".") and len(figure.digits) > 3
    return is_thousandths or numerals.is_fraction(figure.digits) or figure.value < _THINNEST_MM


def _factors(figures: list[_Figure], is_us: bool) -> tuple[list[float], bool]:
    """To mm. A unit holds for the figures before it, and the last one for the rest."""
    lengths = [figure for figure in figures if figure.role != COILS]
    if not any(figure.unit for figure in lengths):
        is_inch = any(map(_looks_like_inches, lengths))
        return [INCH_MM if is_inch or is_us else 1.0] * len(figures), is_inch and not is_us
    stated = [figure.unit for figure in figures]
    for at, figure in enumerate(figures):  # a fraction is in inches, and so is a bare figure after it
        follows_a_fraction = at and stated[at - 1] and not figures[at - 1].unit
        if not figure.unit and (numerals.is_fraction(figure.digits) or follows_a_fraction):
            stated[at] = "in"
    taken = [next(unit for unit in (*stated[at:], *reversed(stated)) if unit) for at in range(len(stated))]
    return [unit.factor if (unit := units.find(name, "length")) else INCH_MM for name in taken], False


def _unlabelled(amounts: list[float], roles: list[str], wire: float | None) -> dict[str, float]:
    """The least is the wire. The diameter comes before the length, unless that makes no coil: then it is the lesser."""
    found, left, is_in_order = {}, list(amounts), True
    if WIRE in roles and left and (len(left) == len(roles) or min(left) < _THICKEST_OF_TWO_MM):
        wire = found[WIRE] = min(left)
        is_in_order = left[0] == wire
        left.remove(wire)
    if len(left) == 2 and not (is_in_order and wire is not None and left[0] <= (_WIDEST_INDEX + 1) * wire):
        left.sort()
    return found | dict(zip((role for role in roles if role != WIRE), left, strict=False))


def _by_role(figures: list[_Figure], factors: list[float]) -> dict[str, float] | None:
    if len(figures) == 4 and not figures[3].role and not figures[3].unit:
        figures = [*figures[:3], figures[3]._replace(role=COILS)]
    amounts = [one.value * (1 if one.role == COILS else factor) for one, factor in zip(figures, factors, strict=True)]
    found = {one.role: amount for one, amount in zip(figures, amounts, strict=True) if one.role}
    left = [amount for one, amount in zip(figures, amounts, strict=True) if not one.role]
    if labels.MEAN in found:
        if WIRE not in found or OUTER in found:
            return None
        found[OUTER] = found.pop(labels.MEAN) + found[WIRE]
    roles = [role for role in (WIRE, OUTER, LENGTH) if role not in found and not (role == OUTER and INNER in found)]
    if len(left) > len(roles) or len(found) + len(left) < len(figures):
        return None
    found |= _unlabelled(left, roles, found.get(WIRE))
    if found.get(WIRE, 0) * 3 > found.get(OUTER, float("inf")):  # no wire is so thick
        return _of_a_sleeve(amounts) if len(figures) == 3 and not any(one.role for one in figures) else None
    return {role: found[role] for role in (WIRE, OUTER, INNER, LENGTH, COILS) if role in found}


def _of_a_sleeve(amounts: list[float]) -> dict[str, float] | None:
    """Two diameters and a length, as die springs are sold. The smallest is the inner diameter."""
    inner, *others = sorted(amounts)
    outer, length = (max(amounts[:2]), amounts[2]) if inner in amounts[:2] else others
    return {OUTER: outer, INNER: inner, LENGTH: length} if inner < outer else None
