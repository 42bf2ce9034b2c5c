"""The force of a compression or extension spring as it is delivered."""

from selector.core.figures.values import Mask, Value, is_known, known_or, larger, negate, ratio
from selector.core.limits.rules import THE_CATALOG, Rule
from selector.kinds.axial import formulas
from selector.kinds.axial.duty import AxialDuty, Characteristic
from selector.kinds.axial.formulas import LOAD_SHARE
from selector.kinds.axial.part import AxialPart
from selector.kinds.helical.delivery import as_delivered
from selector.kinds.helical.envelope import Delivered, Play

_STANDARD = (
    f"A = a + {LOAD_SHARE}·{{0}}; "
    "a = 65.92·d^3.3 / D^1.6·(−0.84·x³ + 3.781·x² − 4.244·x + 2.274)·(0.803 + 1.6/n − 1/(3·n²)); x = {1}"
)
_PRINTED = f"A = max(An − {LOAD_SHARE}·(Fn − {{0}}), An·{{0}}/Fn); An is the maker's tolerance at the rated force Fn"


def band_n(part: AxialPart, force_n: Value) -> Value:
    """From the maker's tolerance at the rated force, which shrinks with the load as the standard's does."""
    size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm, "coils": part.coils}
    printed = part.max_force_tolerance_n
    at_force = larger(printed - LOAD_SHARE * (part.max_force_n - force_n), ratio(printed * force_n, part.max_force_n))
    return known_or(at_force, known_or(printed, formulas.force_tolerance_n(**size, force_n=force_n)))


def is_estimate(part: AxialPart, duty: AxialDuty) -> Mask:
    """The standard's formula is for compression springs of usual proportions."""
    index = part.mean_dia_mm / part.wire_mm
    is_covered = (duty.direction < 0) & (index >= 4) & (index <= formulas.WIDEST_INDEX) & (part.coils >= 2)
    return negate(is_known(part.max_force_tolerance_n) | is_covered)


def forces_n(line: Characteristic, travel_mm: Value, force_n: Value, play: Play) -> tuple[Value, Value, Value]:
    """At the near end of the assembly's range, in its middle, and at its far end."""
    if not play:
        return force_n, force_n, force_n
    return line.force_n(travel_mm - play.less), force_n, line.force_n(travel_mm + play.more)


def rule(name: str, part: AxialPart, load: Delivered, *, is_adjustable: bool) -> Rule:
    is_printed = is_known(part.max_force_tolerance_n)

    def definition() -> str:
        if is_printed:
            return _PRINTED.format(load.symbol) if is_known(part.max_force_n) else "A is the maker's tolerance"
        is_wide = part.mean_dia_mm / part.wire_mm > formulas.WIDEST_INDEX
        return _STANDARD.format(load.symbol, f"{formulas.WIDEST_INDEX / 10:g}" if is_wide else "D / (10·d)")

    return as_delivered(
        name,
        part,
        load,
        definition=definition,
        source=lambda: THE_CATALOG if is_printed else "EN 15800, grade 2",
        is_printed=is_printed,
        is_adjustable=is_adjustable,
    )
