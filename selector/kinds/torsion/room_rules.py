"""Whether a torsion spring fits on its mandrel, in its bore and between its supports."""

from collections.abc import Iterator

from selector.core.figures.values import is_known, is_unknown, known_or, may_hold, negate, where
from selector.core.limits.rules import (
    GEOMETRY,
    LOOSE,
    Rule,
    at_least,
    at_most,
    if_broken,
    is_above,
)
from selector.kinds.helical import rules as helical
from selector.kinds.helical.clearances import NO_GROWTH, Growth, diameter_allowance, outer_clearance
from selector.kinds.helical.formulas import DIAMETER_TOLERANCE_FORMULA, diameter_tolerance_mm
from selector.kinds.torsion.duty import WindingDuty
from selector.kinds.torsion.formulas import HENNLICH
from selector.kinds.torsion.part import TorsionPart
from selector.kinds.torsion.work import TorsionWork

_OPENED = "; Du = D·n / (n − α/360)"
_WOUND_LENGTH = "max(Lk, (n + 1.5 + α/360)·d)"
_THINNEST_MANDREL = 0.25  # of the inner diameter


def diameter_clearance(part: TorsionPart, duty: WindingDuty, work: TorsionWork, fits: Rule) -> Rule:
    by_standard = diameter_tolerance_mm(wire_mm=part.wire_mm, mean_dia_mm=part.mean_dia_mm)
    allowance = diameter_allowance(part, by_standard, DIAMETER_TOLERANCE_FORMULA, "DIN 2194, grade 2")
    opening = Growth(known_or(work.widest_mm - part.outer_dia_mm, 0.0), "Du + d", _OPENED)
    return outer_clearance("outer-clearance", fits, allowance, growth=opening if duty.unwinding else NO_GROWTH)


def mandrel(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Iterator[Rule]:
    advised, wound_bore = work.recommended_mandrel_mm, _wound_bore(duty)
    if duty.mandrel:
        yield from _on_the_mandrel(part, duty, work, duty.mandrel)
        return
    if may_hold(is_known(part.mandrel_mm)):
        yield at_least(
            "wound-bore",
            work.wound_bore_mm,
            part.mandrel_mm,
            "mm",
            says="bore closes to {value}, so the catalog's mandrel of {limit} binds",
            formula=f"{wound_bore} ≥ the catalog's mandrel",
            source=HENNLICH,
            hard=False,
            doubts=helical.estimated_coil(part),
            when=is_known(part.mandrel_mm),
            matters=(work.wound_bore_mm < part.mandrel_mm) & negate(part.is_assumed("mean_dia_mm")),
            topic="fit",
        )
    room = helical.room_needed(
        "wound-bore",
        part,
        work.wound_bore_mm,
        remark="use a mandrel of at most {mm}",
        figure=advised,
        formula=wound_bore,
        source=HENNLICH,
    )
    room.when = is_unknown(part.mandrel_mm)
    yield room


def _wound_bore(duty: WindingDuty) -> str:
    return "D − d" if duty.unwinding else "D·n / (n + α/360) − d"


def _on_the_mandrel(part: TorsionPart, duty: WindingDuty, work: TorsionWork, mandrel_mm: float) -> Iterator[Rule]:
    advised = work.recommended_mandrel_mm
    fits = at_least(
        "wound-bore",
        work.wound_bore_mm,
        mandrel_mm,
        "mm",
        says="bore closes to {value}, the mandrel is {limit}",
        formula=f"{_wound_bore(duty)} ≥ your mandrel",
        source=HENNLICH,
        doubts=helical.estimated_coil(part),
        hard=duty.binds(is_above(mandrel_mm, part.inner_dia_mm)),
        conflict="{--mandrel}",
    )
    yield fits
    is_listed_smaller = is_known(part.mandrel_mm) & negate(advised <= part.mandrel_mm)
    closing = "" if duty.unwinding else "·n / (n + α/360)"
    by_formula = f"your mandrel ≤ 0.95·(D − d − AD){closing}; {DIAMETER_TOLERANCE_FORMULA}"
    yield at_most(
        "mandrel-clearance",
        mandrel_mm,
        where(is_listed_smaller, part.mandrel_mm, advised),
        "mm",
        says="the mandrel, {value}, is tight once tolerances count: {limit} is advised",
        formula=lambda: "your mandrel ≤ the maker's mandrel" if is_listed_smaller else by_formula,
        source=f"{HENNLICH}, DIN 2194",
        hard=False,
        when=negate(fits.is_broken) & (is_known(advised) | is_listed_smaller),
        topic="fit",
        required_in_design=True,
        conflict="{--mandrel}",
    )
    yield if_broken(_mandrel_play(part, mandrel_mm))


def _mandrel_play(part: TorsionPart, mandrel_mm: float) -> Rule:
    """No standard gives a figure, so the limit is a wide one."""
    return at_least(
        "mandrel-play",
        mandrel_mm,
        _THINNEST_MANDREL * part.inner_dia_mm,
        "mm",
        says="the mandrel, {value}, is so thin that the coil will tilt on it: fit a bush of more than {limit}",
        formula=f"your mandrel ≥ {_THINNEST_MANDREL:g}·(D − d)",
        source=GEOMETRY,
        hard=False,
        preferred=True,
        topic=LOOSE,
    )


def sleeve(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Iterator[Rule]:
    is_listed_larger = is_known(part.sleeve_mm) & negate(work.recommended_sleeve_mm >= part.sleeve_mm)
    advised = where(is_listed_larger, part.sleeve_mm, work.recommended_sleeve_mm)
    mean, opened = ("Du", _OPENED) if duty.unwinding else ("D", "")
    by_formula = f"your bore ≥ 1.05·({mean} + d + AD); {DIAMETER_TOLERANCE_FORMULA.replace('·D', '·' + mean)}{opened}"
    if not duty.bore:
        yield helical.room_needed(
            "sleeve",
            part,
            work.widest_mm,
            remark="a sleeve needs at least {mm}",
            figure=advised,
            formula=f"{mean} + d{opened}",
            source=GEOMETRY,
        )
        return
    fits = at_most(
        "sleeve",
        work.widest_mm,
        duty.bore,
        "mm",
        says="outer diameter is {value}, the bore {limit}",
        formula=f"{mean} + d ≤ your bore{opened}",
        source=GEOMETRY,
        doubts=[helical.estimated_diameter(part)],
        hard=duty.binds(is_above(part.outer_dia_mm, duty.bore)),
        conflict="{--bore}",
    )
    yield fits
    yield at_least(
        "sleeve-clearance",
        duty.bore,
        advised,
        "mm",
        says="the bore, {value}, is tight once tolerances count: {limit} is advised",
        formula=lambda: "your bore ≥ the maker's sleeve" if is_listed_larger else by_formula,
        topic="fit",
        source=f"{HENNLICH}, DIN 2194",
        hard=False,
        when=negate(fits.is_broken) & is_known(advised),
        required_in_design=True,
        conflict="{--bore}",
    )


def length(part: TorsionPart, duty: WindingDuty, work: TorsionWork) -> Rule:
    formula = "max(Lk, (n + 1.5)·d)" if duty.unwinding else _WOUND_LENGTH
    if not duty.max_length:
        return helical.room_needed("wound-length", part, work.wound_length_mm, formula=formula, source=HENNLICH)
    return at_most(
        "wound-length",
        work.wound_length_mm,
        duty.max_length,
        "mm",
        says="wound body is {value} long, the room is {limit}",
        formula=f"{formula} ≤ your room",
        source=HENNLICH,
        hard=duty.binds(is_above(part.body_length_mm, duty.max_length)),
        conflict="{--max-length}",
    )
