"""The designation of a coiled tube: its sheet, its coils and the deflection that it is for, as in A8-1.5-9deg.

One that has no sheet is named by its figures: CT-Do0.375-t0.037-Dm2.63-n1.5-B6.2-p5000-12deg-in.
"""

import math
import re

from selector.core.declaring.job import Shelf
from selector.core.declaring.naming import Named, Naming
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.language.words import quoted
from selector.core.messages import say
from selector.kinds.tube import designs, formulas, made_to_order
from selector.kinds.tube.part import TubePart

_NAME = re.compile(r"([a-z]\w{0,20})-(\d(?:\.\d{1,6})?)(?:-(\d{1,2}(?:\.\d{1,9})?) ?(?:deg|°))?", re.IGNORECASE)
_FIGURE = r"(\d{1,6}(?:\.\d{1,12})?)"
_DESIGNATION = re.compile(r"ct-do#-t#-dm#-n#-b#-p#(?:-s#)?-#deg-(mm|in)".replace("#", _FIGURE), re.IGNORECASE)
_UNITS = ("mm", "mm", "mm", "", "mm", "MPa", "MPa", "°")  # of those figures


class TubeNaming(Naming):
    def write(self, part: TubePart) -> str | None:
        if part.refusal:
            return None
        return say("{}-{#°}deg", part.part_number, part.row_deflection_deg) if part.figure else part.part_number

    def read(self, text: str, shelf: Shelf[TubePart]) -> list[Named]:
        """Without a deflection, it names each row of a sheet's column."""
        if text.strip().lower().startswith("ct-do"):
            return [_by_designation(text.strip())]
        name = _NAME.fullmatch(text.strip())
        if not name or not (coils := float(name[2])):
            return []
        sheet = next((row for row in designs.first_rows(shelf) if str(row.figure).lower() == name[1].lower()), None)
        if sheet is None:
            return []
        duty = {"od": float(sheet.od_mm), "pressure": float(sheet.pressure_mpa), "coils": coils}
        rows = range(2, int(formulas.last_deflection_deg(int(2 * coils) / 2)) + 1, 2)
        deflections = [float(name[3])] if name[3] else list(map(float, rows))
        return [Named(duty=duty | {"deflection": at}, number=f"{sheet.figure}-{coils:g}") for at in deflections]


def _by_designation(text: str) -> Named:
    name, fault = _DESIGNATION.fullmatch(text), f"the designation {quoted(text, 100)} names no tube"
    if not name or not all(float(figure) for figure in name.groups()[:-1] if figure):
        raise RequestError("part", f"{fault}. One reads like CT-Do0.375-t0.037-Dm2.63-n1.5-B6.2-p5000-12deg-in")
    system = "us" if name[len(_UNITS) + 1].lower() == "in" else "si"
    figures = (
        units.as_meant(float(figure or 0), unit, system) for figure, unit in zip(name.groups(), _UNITS, strict=False)
    )
    od, wall, mean, coils, arm, pressure, allowable, deflection = figures
    if refusal := designs.beyond_the_sheet(coils, math.floor(2 * coils) / 2, deflection):
        raise RequestError("part", say("{}: {}", fault, refusal.check().message))
    try:
        sample = made_to_order.made(formulas.Tube(od, wall, mean), pressure, allowable or None)
    except RequestError as error:
        raise RequestError("part", say("{}. Its {} {}", fault, error.field.replace("_", " "), error.cause)) from None
    part = made_to_order.with_arms(sample, coils, arm, deflection)
    return Named(duty={"od": od, "pressure": pressure, "deflection": deflection, "coils": coils}, part=part)
