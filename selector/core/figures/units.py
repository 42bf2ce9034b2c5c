"""Units: spellings in, base units inside, either system out."""

import math
import re
from functools import cache, lru_cache
from numbers import Number
from typing import NamedTuple, SupportsFloat

from selector.core.figures import money
from selector.core.language import numerals
from selector.core.language.words import quoted
from selector.core.runtime import resources

INCH_MM = 25.4
POUND_N = 4.4482216152605
POUND_G = 453.59237
PSI_MPA = POUND_N / INCH_MM**2


class Unit(NamedTuple):
    factor: float
    system: str  # si, us or any


class Dimension(NamedTuple):
    """What a quantity measures: its base unit, the ending of its keys, and the unit that US displays use."""

    noun: str
    base: str
    suffix: str
    us: str
    us_factor: float


DIMENSIONS = {
    "length": Dimension("a length", "mm", "_mm", "in", INCH_MM),
    "force": Dimension("a force", "N", "_n", "lbf", POUND_N),
    "torque": Dimension("a torque", "N·mm", "_nmm", "lbf·in", POUND_N * INCH_MM),
    "angular_rate": Dimension("a torque per angle", "N·mm/°", "_nmm_per_deg", "lbf·in/°", POUND_N * INCH_MM),
    "rate": Dimension("a force per length", "N/mm", "_n_per_mm", "lbf/in", POUND_N / INCH_MM),
    "angle": Dimension("an angle", "°", "_deg", "°", 1),
    "stress": Dimension("a stress or pressure", "MPa", "_mpa", "psi", PSI_MPA),
    "mass": Dimension("a mass", "g", "_g", "lb", POUND_G),
    "volume": Dimension("a volume", "mm³", "_mm3", "in³", INCH_MM**3),
    "temperature": Dimension("a temperature", "°C", "_c", "°F", 5 / 9),
    "frequency": Dimension("a frequency", "Hz", "_hz", "Hz", 1),
    "percent": Dimension("a percentage", "%", "_percent", "%", 1),
    "count": Dimension("a plain number", "", "", "", 1),
    "money": Dimension("a price", "", "", "", 1),
    "energy": Dimension("an energy", "J", "_j", "in·lbf", POUND_N * INCH_MM / 1000),
}
_BY_BASE = {dimension.base: dimension for dimension in DIMENSIONS.values()}
_BY_SUFFIX = sorted((d for d in DIMENSIONS.values() if d.suffix), key=lambda d: -len(d.suffix))
_TEMPERATURES = {"c": (1, 0), "f": (5 / 9, -160 / 9), "k": (1, -273.15)}
_NAME_FIGURES = (5, 8)  # in a designation: as a rule, and where those would not do
_NO_CURRENCIES = ("ALL", "CUP", "TOP")
_SPELLING = str.maketrans({"²": "2", "³": "3"} | dict.fromkeys(" .*·⋅•×^_\u00a0", ""))


@cache
def _spellings() -> dict[str, dict[str, Unit]]:
    return {
        dimension: {
            name: Unit(factor, system) for system, rows in systems.items() for factor, *names in rows for name in names
        }
        for dimension, systems in resources.data("units").items()
    }


def _combine(first: Unit | None, second: Unit | None, power: int) -> Unit | None:
    return first and second and Unit(first.factor * second.factor**power, first.system)


def _find(spelling: str, dimension: str) -> Unit | None:
    if dimension == "torque":
        spelling = spelling.replace("-", "")
        for cut in range(1, min(len(spelling), 12)):
            for force, length in ((spelling[:cut], spelling[cut:]), (spelling[cut:], spelling[:cut])):
                if unit := _combine(_find(force, "force"), _find(length, "length"), 1):
                    return unit
        return None
    if dimension == "energy" and (work := _find(spelling, "torque")):
        return work._replace(factor=work.factor / 1000)
    if dimension == "angular_rate" and spelling == "ippt":  # of garage doors: inch-pounds per turn
        return _find("inlbf/turn", dimension)
    if dimension in ("rate", "angular_rate"):
        top, _, bottom = re.sub("per|p(?=mm$|m$|in$|deg$|rad$)", "/", spelling, count=1).partition("/")
        above, below = ("force", "length") if dimension == "rate" else ("torque", "angle")
        step = re.sub("^(1/10(th)?|01)", "", bottom)  # die springs are rated by the tenth of an inch
        unit = _combine(_find(top, above), _find(step, below), -1)
        return unit._replace(factor=10 * unit.factor) if unit and step != bottom else unit
    return _spellings().get(dimension, {}).get(spelling)


def find(spelling: str, dimension: str) -> Unit | None:
    """The unit that `spelling` names, if it measures `dimension`."""
    plain = spelling.translate(_SPELLING)
    if plain == "MN":  # in lower case this is the millinewton
        return None
    return _find(plain.lower(), dimension) or (
        Unit(1, "any") if dimension == "money" and _is_a_currency(plain) else None
    )


def _is_a_currency(code: str) -> bool:
    """In capitals, and no other unit or common word, as KGS and ALL are."""
    if not (len(code) == 3 and code.isupper()) or code in _NO_CURRENCIES:
        return False
    return not any(_find(code.lower(), name) for name in DIMENSIONS) and code in money.currencies()


@lru_cache(maxsize=4096)
def dimensions_of(spelling: str) -> list[str]:
    """Every dimension that `spelling` can measure: `lb` is a force and a mass."""
    return [name for name in DIMENSIONS if find(spelling, name)] if len(spelling) <= 32 else []


def parse(value: object, dimension: str, bare: float = 1) -> float:
    """A number, or text with an optional unit, in base units. A number without a unit is multiplied by `bare`.

    Raises ValueError with the cause.
    """
    if isinstance(value, Number) and isinstance(value, SupportsFloat) and not isinstance(value, bool | complex):
        return _finite(value) * bare
    number = numerals.read(value) if isinstance(value, str) and len(value) <= 100 else None
    if number and number.rest and ".." in numerals.as_range(str(value)):
        raise ValueError(f"{quoted(value)} is a range. Give one value, such as its middle")
    if number is None or number.rest[:1] in tuple("0123456789.,/+"):
        us_unit = DIMENSIONS[dimension].us
        example = f"12.5 or 12.5 {us_unit}" if us_unit else "12"
        raise ValueError(f"{quoted(value)} is not a number. Write it like {example}")
    amount = number.value
    if number.grouped is not None and number.mark == ",":
        if number.rest.lower() != "psi":  # psi comes in thousands, from countries that group with a comma
            raise ValueError(f"{quoted(value)} could be {amount:g} or {number.grouped:g}. Write one of those")
        amount = number.grouped
    if not number.rest:
        return amount * bare
    if dimension == "temperature" and (scale := _TEMPERATURES.get(re.sub(r"°|º|deg|\s", "", number.rest.lower()))):
        return amount * scale[0] + scale[1]
    if (unit := find(number.rest, dimension)) and math.isfinite(amount * unit.factor):
        return amount * unit.factor
    wanted = DIMENSIONS[dimension]
    advice = f"Use {' or '.join(dict.fromkeys((wanted.base, wanted.us)))}" if wanted.base else "Leave the unit out"
    if others := dimensions_of(number.rest):
        raise ValueError(f"{quoted(value)} is {DIMENSIONS[others[0]].noun}, not {wanted.noun}. {advice}")
    raise ValueError(f"unknown unit {quoted(number.rest)}. {advice}")


def parse_count(value: object) -> float:
    """A number of things. It has no decimals, so a mark before three digits groups thousands.

    >>> parse_count("1,000"), parse_count("100.000"), parse_count("1e6")
    (1000.0, 100000.0, 1000000.0)
    """
    number = numerals.read(value) if isinstance(value, str) and len(value) <= 100 else None
    return number.grouped if number and number.grouped and not number.rest else parse(value, "count")


def _finite(value: SupportsFloat) -> float:
    try:
        amount = float(value)
    except (OverflowError, ValueError):  # a huge integer, or a signalling NaN
        amount = math.nan
    if not -1e300 < amount < 1e300:
        raise ValueError(f"{quoted(value)} is not a finite number")
    return amount


def unit_text(text: str) -> str:
    """What follows the number in `text`."""
    number = numerals.read(text)
    return number.rest if number else ""


@cache
def split_key(key: str) -> tuple[str, str]:
    """A key's name and base unit: `wire_mm` gives `wire` and `mm`."""
    dimension = next((d for d in _BY_SUFFIX if key.endswith(d.suffix)), None)
    return (key.removesuffix(dimension.suffix), dimension.base) if dimension else (key, "")


def us_key(key: str) -> str:
    """The key of the same figure in US units.

    >>> us_key("wire_mm"), us_key("rate_nmm_per_deg"), us_key("max_angle_deg"), us_key("coils")
    ('wire_in', 'rate_lbf_in_per_deg', 'max_angle_deg', 'coils')
    """
    name, base = split_key(key)
    if not base or label(base, "us") == base:
        return key
    return f"{name}_{label(base, 'us').replace('·', '_').replace('/', '_per_').replace('°', 'deg')}"


def label(base: str, system: str) -> str:
    """The unit in which `system` shows values of the base unit `base`."""
    return _BY_BASE[base].us if system == "us" else base


def convert(value: float, base: str, system: str) -> float:
    """A value in base units, in the unit of `label`."""
    if system != "us":
        return value
    return value / _BY_BASE[base].us_factor + (32 if base == "°C" else 0)


def number(value: float, base: str, system: str = "si") -> str:
    """A value for display, without its unit. Pounds get three figures, as in US catalogs."""
    shown = convert(value, base, system)
    if base == "°":
        return numerals.digits(round(shown, 1 if abs(shown) >= 10 else 2), 6)
    if base == "MPa":
        return numerals.significant(shown, 3 if 100 <= abs(shown) < 1000 else 4)
    return numerals.digits(shown, 3 if base == "%" or (system == "us" and base in ("g", "N")) else 4)


@lru_cache(maxsize=1024)  # the picks of one answer repeat the duty's figures, and their wires' limits
def show(value: float, base: str, system: str = "si") -> str:
    """A value for display, with its unit."""
    return _with_unit(number(value, base, system), label(base, system))


def _with_unit(figure: str, unit: str) -> str:
    return figure + unit if unit in ("", "°") else f"{figure} {unit}"


def rounded_number(value: float, base: str, system: str = "si") -> str:
    """To the three figures that advice deserves. An angle is set to a degree at best."""
    shown = convert(value, base, system)
    if base == "°":
        return numerals.digits(round(shown, 0 if abs(shown) >= 10 else 1), 6)
    return numerals.significant(shown, 3)


def rounded(value: float, base: str, system: str = "si") -> str:
    """
    >>> rounded(124.8, "N"), rounded(7878.3, "N·mm"), rounded(216.1, "°"), rounded(4.26, "°")
    ('125 N', '7,880 N·mm', '216°', '4.3°')
    """
    return _with_unit(rounded_number(value, base, system), label(base, system))


def tolerance(value: float, base: str, system: str = "si") -> str:
    """With its unit, to two figures."""
    return _with_unit(numerals.significant(convert(value, base, system), 2), label(base, system))


def in_full(value: float, base: str, system: str = "si") -> str:
    """Without its unit, and with so many figures that `as_meant` gives the same value again."""
    usual, long = (numerals.digits(convert(value, base, system), count, grouping=False) for count in _NAME_FIGURES)
    return usual if math.isclose(as_meant(float(usual), base, system), value, rel_tol=1e-8) else long


def as_meant(figure: float, base: str, system: str) -> float:
    """A figure that `in_full` wrote, in base units: the roundest that would be written so.

    >>> in_full(17.76, "mm", "us"), as_meant(0.69921, "mm", "us"), round(as_meant(10.23, "mm", "us"), 6)
    ('0.69921', 17.76, 259.842)
    """
    factor, count = _BY_BASE[base].us_factor if system == "us" else 1, _NAME_FIGURES[0]
    significant = next((figures for figures in range(1, count) if float(f"{figure:.{figures}g}") == figure), count)
    roundings = (float(f"{figure * factor:.{figures}g}") for figures in range(1, significant + 1))
    return next((value for value in roundings if float(f"{value / factor:.{count}g}") == figure), figure * factor)
