"""The units in which a sheet may print a field."""

from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.core.language import words


def unit_of(spelling: str, spec: Field) -> units.Unit | None:
    """A mass may be given as a weight, and some figures in per cent."""
    if spelling == "%" and bases_of(spec):
        return units.Unit(1, "any")
    unit = units.find(spelling, spec.dimension or "")
    if not unit and spec.dimension == "mass" and (weight := units.find(spelling, "force")):
        return units.Unit(weight.factor * units.POUND_G / units.POUND_N, weight.system)
    return unit


def bases_of(spec: Field) -> tuple[str, ...]:
    """The fields of which it may be a percentage."""
    return words.listed(spec.printed.tolerance_of or spec.printed.percent_of)
