"""What a maker is told of a coiled tube: the figures of its sheet."""

from typing import NamedTuple

from selector.core.figures.units import INCH_MM
from selector.core.messages import joined, say
from selector.core.runtime import resources
from selector.kinds.tube.formulas import MATERIAL, MAX_OVALITY, SCOPE
from selector.kinds.tube.rules import whose_allowable
from selector.kinds.tube.telling import Coil
from selector.reports.documents.charts import Axis, Curve, Load
from selector.reports.documents.specification import Line, Order, Role, with_band
from selector.reports.wording.telling import check_named, if_known, typed

_SAME_SIZE_MM = 0.3
_ABOUT_RC = (
    "what the sheet prints as Rc acts as the coil's mean diameter in all of its equations. Confirm that before forming"
)


class Forming(NamedTuple):
    """catalog_data/tube_forming.toml explains the fields. Here they are in millimetres."""

    rc: list[float]
    d: list[float]
    pitch: list[float]
    damaged: list[str]


def forming_of(coil: Coil) -> Forming | None:
    """None for an imported sheet of another size or coil."""
    for size in resources.data("tube_forming")["size"]:
        rc, d, pitch = ([INCH_MM * figure for figure in size[name]] for name in ("rc", "d", "pitch"))
        offs = (INCH_MM * size["od"] - (coil.od_mm or 0), rc[0] - (coil.mean_dia_mm or 0))
        if max(map(abs, offs)) < _SAME_SIZE_MM:
            return Forming(rc, d, pitch, size.get("damaged", []))
    return None


def lines(order: Order) -> list[Line]:
    coil, band = typed(order.pick, Coil), INCH_MM * resources.data("tube_forming")["lengths"]
    binding, reference, whose = Role.BINDING, Role.REFERENCE, whose_allowable(order.pick.origin)
    return [
        Line(binding, "Material", f"{MATERIAL}, seamless, to AMS4945"),
        order.line(binding, "Tube size", "od_mm", "mm", "Do"),
        Line(binding, "Wall", if_known("at least {mm}", coil.wall_mm), "t"),
        order.line(binding, "Coils", "coils", "", "n"),
        *_coil(order, coil),
        order.line(binding, "Centre line to bend", "a_mm", "mm", "A", band),
        order.line(binding, "Moment arm", "b_mm", "mm", "B", band),
        order.line(binding, "Offset of the arms", "c_mm", "mm", "C", band),
        Line(binding, "Ovality", say("at most {%}", MAX_OVALITY)),
        Line(binding, "Qualification test", "required"),
        Line(binding if order.finish else reference, "Finish", order.finish or "as formed"),
        Line(Role.ADJUSTABLE, "Tube beyond B", "as the fittings need"),
        Line(
            reference, "Standard", f"SAE ARP4146, Style A, {f'figure {coil.figure}' if coil.figure else 'on no sheet'}"
        ),
        Line(reference, "Allowable stress", "" if coil.figure else say("{MPa}: {}", coil.allowable_mpa or 0.0, whose)),
        Line(reference, "Hand", "to be stated with the order, so that the motion winds the coil up"),
        order.line(reference, "Pressure of the sheet" if coil.figure else "Pressure", "pressure_mpa", "MPa"),
        Line(reference, "Heat", _heat(order)),
        Line(reference, "Force", _force(coil), "F"),
        Line(reference, "Sense and life", SCOPE),
        order.line(reference, "Mass", "mass_g", "g"),
    ]


def _heat(order: Order) -> str:
    heat, ratio = check_named(order.pick, "temperature"), order.asked.get("yield_ratio")
    weaker = if_known("the allowable stress is taken as {%} of that when cold", ratio and 100 * ratio)
    return joined("; ", [if_known("up to {°C}", heat.value), weaker]) if heat else ""


def _force(coil: Coil) -> str:
    return if_known("{}{N} at {°}", "at most " if coil.lesser_force_n else "", coil.force_n, coil.deflection_deg)


def _coil(order: Order, coil: Coil) -> list[Line]:
    forming, name, about = forming_of(coil), "Coil diameter", Line(Role.REFERENCE, "Note on Rc", _ABOUT_RC)
    if forming is None:
        pitch = if_known("at most {mm}, by equation A3", coil.pitch_mm)
        return [
            order.line(Role.BINDING, name, "mean_dia_mm", "mm", "Rc"),
            Line(Role.ADJUSTABLE, "Pitch", pitch if coil.c_mm else "", "P"),
            about,
        ]
    printed = with_band(forming.pitch[0], forming.pitch[1], "mm")
    pitch = say("{} on the sheet. C is worked out for {mm}, by equation A3", printed, coil.pitch_mm or 0.0)
    damaged = ", ".join(forming.damaged)
    return [
        Line(Role.BINDING, name, say("{=mm} to {mm}", *forming.rc), "Rc"),
        Line(Role.ADJUSTABLE, "Pitch", pitch if coil.c_mm else "", "P"),
        Line(Role.REFERENCE, "The sheet's dimension", say("{=mm} to {mm}", *forming.d), "D"),
        about,
        Line(Role.REFERENCE, "To be confirmed", damaged and f"{damaged}: read from a damaged print of the standard"),
    ]


def diagram(order: Order) -> Curve | None:
    coil = typed(order.pick, Coil)
    if not (coil.deflection_deg and coil.force_n):
        return None
    end = coil.deflection_deg, coil.force_n
    load = Load("F", end, None, _force(coil))
    return Curve(Axis("Deflection", "°"), Axis("Force", "N"), [(0.0, 0.0), end], (), loads=[load])
