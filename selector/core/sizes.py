"""Reads a spring's size as shops and parts lists write it: 0.5x6x20, or 3/8 x 3/4 in."""

import re
from typing import NamedTuple

from selector.core import numerals, part_codes, units
from selector.core.units import INCH_MM, joined, say

WIRE, OUTER, INNER, LENGTH, COILS = "wire", "outer diameter", "inner diameter", "length", "coils"
_MEAN = "mean diameter"  # it is turned into the outer
SPRING = re.compile(
    "spring|feder|ressort|muelle|resorte|molla|oprug|veer|fjäder|sprężyn|пружин|ばね|弹簧", re.IGNORECASE
)
_NO_COIL = re.compile(
    r"\b(washers?|pins?|dis[ck]|wave|leaf|gas|sheet|strip|plungers?|clips?|clamps?|nuts?|belleville|rings?|rondelle)\b"
    r"|\b(?:shims?|conical|tapered|volute)\b"
    r"|\bspring[ -](?:loaded|seats?|retainers?|caps?|cups?|guides?|anchors?|hinges?|bolts?|terminals?"
    r"|housings?|mounts?|holders?|brackets?|plates?)\b"
    "|federring|federteller|kegelfeder|federscheibe|federstecker|federblech|tellerfeder|wellenfeder|wellfeder|blattfeder|gasfeder|gasdruckfeder",
    re.IGNORECASE,
)
_NUMBER = r"\d+[ -]\d+/\d+|\d+/\d+|\d*[.,]\d+|\d*[¼½¾⅛⅜⅝⅞]|\d+"
_UNIT = r"(?:mm|cm|inches|inch|in)(?![a-wyz])(?:\.(?!\d))?|\"|”|″|''"
_LABELS = {
    WIRE: r"wire(?: ?dia(?:meter)?| size)?|w\.?d\.?|thick(?:ness)?|d(?=\s*=)|^d$",
    OUTER: r"o\.?d\.?|out(?:er|side)(?: ?dia(?:meter)?)?|dia(?:meter)?|wide|d[ae]\b",
    _MEAN: r"dm\b",
    INNER: r"i\.?d\.?|in(?:ner|side)(?: ?dia(?:meter)?)?|di\b",
    LENGTH: r"(?:free )?length|long|lg|f\.?l\.?|l0?",
    COILS: r"coils?|turns?",
}
_LABEL = "|".join(_LABELS.values())
_FIGURE = re.compile(
    rf"(?:(?P<before>{_LABEL})\s*[:=]?\s*)?[ø⌀φ]?\s*(?P<number>{_NUMBER})\s*(?P<unit>{_UNIT})?"
    rf"(?:\s*\(?(?P<after>{_LABEL})(?![a-wyz])(?!\s*[:=])\)?)?"
)
_START = re.compile(rf"(?<![\w./-])(?=m\d|[ø⌀φ.\d¼½¾⅛⅜⅝⅞]|{_LABEL})")
_BETWEEN = re.compile(r"\s*(?:(?P<times>[x×*]|by)|[,;])?\s*")
_IN_INCHES = re.compile(r"\.\d{3,}|.*[^\d.,].*")  # thousandths with no zero before them, or a fraction
_THINNEST_MM, _THICKEST_OF_TWO_MM = 0.1, 2.0  # a thinner wire is in inches; of two figures, a thicker one is no wire
_CODED = {"wire": WIRE, "outer": OUTER, "length": LENGTH}
_WIDEST_INDEX = 20


class Size(NamedTuple):
    """`figures` are in mm, by their roles. `rest` is the text around the size."""

    text: str
    figures: dict[str, float]
    is_guessed_inch: bool
    rest: str

    @property
    def names_no_coil(self) -> bool:
        return names_no_coil(self.rest)

    def in_words(self) -> str:
        read = (say("{} {}" if role == COILS else "{} {mm}", role, figure) for role, figure in self.figures.items())
        inches = "It has no unit, and looks like inches." if self.is_guessed_inch else ""
        if not inches and re.fullmatch(r"[\d.,x×*\s]+", self.text) and re.search(r"(?<!\d)\.\d", self.text):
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
    between = text[spring.end() : other.start()] if spring and other else ""
    is_what_it_goes_with = len(between.split()) > 2 or re.search(
        r"(?i)\b(?:with|for|mit|für|pour|avec|of|on)\b", between
    )
    return bool(other) and not is_what_it_goes_with


def read(text: str, *, is_us: bool = False) -> Size | None:
    """The first size in a text. The smallest of three figures is the wire, wherever it stands.

    >>> read("Spring 15x4x0,6").figures
    {'wire': 0.6, 'outer diameter': 4.0, 'length': 15.0}
    >>> read("M3x10"), read("D-18")
    (None, None)
    """
    if spelt := next(filter(None, map(part_codes.read, text.split() if len(text) <= 300 else ())), None):
        figures_mm = {role: spelt.figures[key] for key, role in _CODED.items() if key in spelt.figures}
        return Size(spelt.code, figures_mm, False, text.replace(spelt.code, spelt.kind))
    lower = text.lower()
    for start in _START.finditer(lower) if len(lower) == len(text) <= 300 else ():
        figures, end = _figures_from(lower, start.start() + (is_threadlike := lower[start.start()] == "m"))
        if 2 + is_threadlike <= len(figures) <= 4 and not lower[end : end + 1].isalnum():
            factors, is_guess = _factors(figures, is_us)
            if by_role := _by_role(figures, factors):
                return Size(
                    text[start.start() : end].strip(), by_role, is_guess, f"{text[: start.start()]} {text[end:]}"
                )
    return None


def _figures_from(text: str, at: int) -> tuple[list[_Figure], int]:
    """Figures belong together where an x stands between them, or where each has a label."""
    figures: list[_Figure] = []
    end, is_joined, labels_lead = at, True, False
    while match := _FIGURE.match(text, at):
        labels_lead = labels_lead if figures else bool(match["before"])
        if labels_lead and match["after"]:  # that label is the next figure's
            match = _FIGURE.match(text, at, match.start("after")) or match
        label = match["before"] or match["after"] or ""
        role = next((role for role, pattern in _LABELS.items() if re.fullmatch(pattern, label)), "")
        number = numerals.read(match["number"])
        if re.match(r"\s*(?:ga|gauge|awg|swg)\b", text[match.end() :]):  # a wire's number, and no length
            break
        if not (number and number.value > 0 and (is_joined or role == COILS or (role and figures[-1].role))):
            break
        figures.append(_Figure(match["number"], number.value, match["unit"] or "", role))
        end = match.start() + len(match[0].rstrip())
        between = _BETWEEN.match(text, end)
        assert between
        at, is_joined = between.end(), bool(between["times"])
    return figures, end


def _factors(figures: list[_Figure], is_us: bool) -> tuple[list[float], bool]:
    """To mm. A unit holds for the figures before it, and the last one for the rest."""
    lengths = [figure for figure in figures if figure.role != COILS]
    if not any(figure.unit for figure in lengths):
        is_inch = any(_IN_INCHES.fullmatch(one.digits) or one.value < _THINNEST_MM for one in lengths)
        return [INCH_MM if is_inch or is_us else 1.0] * len(figures), is_inch and not is_us
    stated = [figure.unit for figure in figures]
    for at, figure in enumerate(figures):  # a fraction is in inches, and so is a bare figure after it
        if not figure.unit and ("/" in figure.digits or (at and stated[at - 1] and not figures[at - 1].unit)):
            stated[at] = "in"
    own = [next(unit for unit in (*stated[at:], *reversed(stated)) if unit) for at in range(len(stated))]
    return [unit.factor if (unit := units.find(name.rstrip("."), "length")) else INCH_MM for name in own], False


def _by_role(figures: list[_Figure], factors: list[float]) -> dict[str, float] | None:
    if len(figures) == 4 and not figures[3].role and not figures[3].unit:
        figures = [*figures[:3], figures[3]._replace(role=COILS)]
    amounts = [one.value * (1 if one.role == COILS else factor) for one, factor in zip(figures, factors, strict=True)]
    found = {one.role: amount for one, amount in zip(figures, amounts, strict=True) if one.role}
    left = [amount for one, amount in zip(figures, amounts, strict=True) if not one.role]
    if _MEAN in found:
        if WIRE not in found or OUTER in found:
            return None
        found[OUTER] = found.pop(_MEAN) + found[WIRE]
    roles = [role for role in (WIRE, OUTER, LENGTH) if role not in found and not (role == OUTER and INNER in found)]
    if len(left) > len(roles) or len(found) + len(left) < len(figures):
        return None
    is_in_order = True
    if WIRE in roles and left and (len(left) == len(roles) or min(left) < _THICKEST_OF_TWO_MM):
        is_in_order, found[WIRE] = left[0] == min(left), min(left)
        left.remove(min(left))
    if len(left) == 2 and not (is_in_order and WIRE in found and left[0] <= (_WIDEST_INDEX + 1) * found[WIRE]):
        left.sort()
    found |= zip((role for role in roles if role != WIRE), left, strict=False)
    if found.get(WIRE, 0) * 3 > found.get(OUTER, float("inf")):  # no wire is so thick
        return _of_a_sleeve(amounts) if len(figures) == 3 and not any(one.role for one in figures) else None
    return {role: found[role] for role in _LABELS if role in found}


def _of_a_sleeve(amounts: list[float]) -> dict[str, float] | None:
    """Two diameters and a length, as die springs are sold. The smallest is the inner diameter."""
    inner, *others = sorted(amounts)
    outer, length = (max(amounts[:2]), amounts[2]) if inner in amounts[:2] else others
    return {OUTER: outer, INNER: inner, LENGTH: length} if inner < outer else None
