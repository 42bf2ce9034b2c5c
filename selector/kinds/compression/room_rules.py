"""Whether a compression spring fits in its bore, and stays straight there."""

import math
from collections.abc import Iterator

from selector.core.figures.values import (
    UNKNOWN,
    is_known,
    is_unknown,
    known_or,
    may_hold,
    negate,
    smaller,
)
from selector.core.limits.rules import (
    BUCKLING,
    GEOMETRY,
    THE_CATALOG,
    Doubt,
    Rule,
    at_most,
    if_broken,
    with_reserve,
)
from selector.kinds.axial.rules import STANDARD
from selector.kinds.compression import formulas
from selector.kinds.compression.duty import CompressionDuty
from selector.kinds.compression.part import CompressionPart
from selector.kinds.compression.work import (
    CompressionWork,
    buckling_travel_mm,
)
from selector.kinds.helical import rules as helical
from selector.kinds.helical.clearances import Allowance, Growth, diameter_allowance, outer_clearance

_MOST_PLAY = 0.5  # in mean diameters
_GROWTH = "ΔD = 0.1·(p² − 0.8·p·d − 0.2·d²) / D; p = d + (L0 − Lc)/n"
GROWN = "D + d + ΔD", f"; {_GROWTH}"
_BUCKLING = "s ≤ L0·0.5 / (1 − g)·(1 − √(1 − (1 − g) / (0.5 + g)·(π·D / ({:g}·L0))²)); g = G/E"


def buckling(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> Iterator[Rule]:
    if duty.guided:
        yield Rule("buckling", "held by a rod or bore", remark="guided")
        if duty.bore or duty.mandrel:
            yield _play(part, duty, work)
        return
    limit, formula = buckling_travel_mm(part, duty), _BUCKLING.format(duty.seating_factor)
    if may_hold(is_unknown(limit)):
        yield Rule(
            "buckling",
            formula,
            source=STANDARD,
            remark="stable at any travel",
            needs=(part.mean_dia_mm, part.free_length_mm, part.shear_modulus_mpa, part.modulus_mpa),
            when=is_unknown(limit),
            topic=BUCKLING,
        )
    holds_straight = at_most(
        "buckling",
        work.furthest.travel_mm,
        limit,
        "mm",
        says=(
            "needs a guide beyond {limit} of its {value} of travel"
            if duty.is_browsing
            else "travels {value} but buckles at {limit}, unless it is guided"
        ),
        formula=formula,
        source=STANDARD,
        when=is_known(limit),
        topic=BUCKLING,
        conflict="buckling (see {--guided})",
        cause="buckling",
    )
    yield with_reserve(holds_straight, duty.reserve_share)


def _play(part: CompressionPart, duty: CompressionDuty, work: CompressionWork) -> Rule:
    """A guide holds only a spring that nearly fits it. No standard gives a figure, so the limit is a wide one."""
    in_bore, on_rod = (duty.bore or math.inf) - part.outer_dia_mm, part.inner_dia_mm - (duty.mandrel or -math.inf)
    return if_broken(
        at_most(
            "guide-play",
            smaller(in_bore, on_rod),
            _MOST_PLAY * part.mean_dia_mm,
            "mm",
            says="needs a guide, but has {value} of play in it; beyond {limit} it would snake",
            formula=f"the play in your bore or on your rod ≤ {_MOST_PLAY:g}·D",
            source=GEOMETRY,
            when=work.furthest.travel_mm > buckling_travel_mm(part, duty),
            hard=False,
            required_in_design=True,
            topic="guide",
            conflict="being held by its guide",
        )
    )


def delivered_diameter(part: CompressionPart, duty: CompressionDuty) -> Allowance:
    size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
    by_table = formulas.diameter_tolerance_mm(**size) if duty.bore or duty.mandrel or duty.max_outer_dia else UNKNOWN
    return diameter_allowance(part, by_table, "AD is the standard's tolerance", "EN 15800, grade 2")


def bore(part: CompressionPart, duty: CompressionDuty, work: CompressionWork, allowance: Allowance) -> Iterator[Rule]:
    growth = work.diameter_growth_mm
    grown = part.outer_dia_mm + known_or(growth, 0.0)
    if not duty.bore:
        yield helical.room_needed(
            "bore",
            part,
            grown,
            remark="includes {mm} of growth at solid",
            figure=growth,
            formula=f"D + d + ΔD; {_GROWTH}",
            source=STANDARD,
        )
        return
    # A die spring is sold for a hole, and may list no diameter of its own.
    is_listed = is_unknown(part.outer_dia_mm) & is_known(part.sleeve_mm)
    is_vouched_for = part.sleeve_mm <= duty.bore
    fits = at_most(
        "bore",
        known_or(grown, part.sleeve_mm),
        duty.bore,
        "mm",
        says=lambda: (
            "is made for a hole of {value}, the bore is {limit}"
            if is_listed
            else "grows to {value} across, the bore is {limit}"
        ),
        formula=lambda: "the maker's bore ≤ your bore" if is_listed else f"D + d + ΔD ≤ your bore; {_GROWTH}",
        source=lambda: THE_CATALOG if is_listed else STANDARD,
        doubts=[
            *helical.estimated_coil(part),
            Doubt(is_unknown(growth) & negate(is_vouched_for), "its growth is not known"),
        ],
        topic="fit",
        conflict="{--bore}",
    )
    yield fits
    yield outer_clearance("bore-clearance", fits, allowance, growth=Growth(0.0, *GROWN), listed_mm=part.sleeve_mm)
