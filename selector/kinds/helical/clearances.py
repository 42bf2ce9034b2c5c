"""The room that a spring needs beyond its nominal diameter: for its tolerance, and for growing under load."""

from collections.abc import Callable
from typing import NamedTuple

from selector.core.figures.values import UNKNOWN, Value, is_known, known_or, negate, where
from selector.core.limits.rules import THE_CATALOG, Rule, at_most, if_broken
from selector.kinds.helical.part import HelicalPart


class Allowance(NamedTuple):
    """The tolerance AD of a coil's diameter, with its definition and source for the calculation sheet."""

    mm: Value
    definition: Callable[[], str]
    source: Callable[[], str]


class Growth(NamedTuple):
    """What a load adds to the diameter that a limit was judged on, and the formula of the sum."""

    mm: Value = 0.0
    formula: str = "D + d"
    definitions: str = ""


NO_GROWTH = Growth()


def diameter_allowance(part: HelicalPart, by_standard_mm: Value, definition: str, source: str) -> Allowance:
    is_printed = is_known(part.diameter_tolerance_mm)
    return Allowance(
        known_or(part.diameter_tolerance_mm, by_standard_mm),
        lambda: "AD is the maker's tolerance" if is_printed else definition,
        lambda: THE_CATALOG if is_printed else source,
    )


def outer_clearance(
    name: str, fits: Rule, allowance: Allowance, *, growth: Growth = NO_GROWTH, listed_mm: Value = UNKNOWN
) -> Rule:
    """A limit on the outer diameter that the nominal spring meets. `listed_mm` is the bore that its maker asks for."""
    widest = fits.value + growth.mm + allowance.mm
    is_listed = is_known(listed_mm) & negate(widest >= listed_mm)
    by_tolerance = f"{growth.formula} + AD ≤ your room{growth.definitions}"
    clears = at_most(
        name,
        where(is_listed, listed_mm, widest),
        fits.limit,
        "mm",
        says=lambda: (
            "its maker asks for a bore of {value}, yours is {limit}"
            if is_listed
            else "a delivered spring may be {value} across, the room is {limit}"
        ),
        formula=lambda: "the maker's bore ≤ your bore" if is_listed else f"{by_tolerance}; {allowance.definition()}",
        source=lambda: THE_CATALOG if is_listed else allowance.source(),
    )
    clears.symbols = lambda: {"AD": allowance.mm}
    return clearance(clears, fits)


def clearance(clears: Rule, fits: Rule) -> Rule:
    """`clears`, as a warning for a part that `fits` only on paper. A design has to keep it."""
    clears.hard, clears.required_in_design, clears.topic, clears.conflict = False, True, "fit", fits.conflict
    clears.when = negate(fits.is_broken)
    return if_broken(clears)
