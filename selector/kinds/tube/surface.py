"""The allowable stress between the sheets of ARP4146.

The standard does not publish how it found its allowables. Those of the bundled sheets lie on one surface, which is
fitted here: a power of the bend factor, times an exponential of the hoop stress.
"""

import math
import os
import statistics
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from selector.core.figures.fields import fields_of
from selector.core.figures.units import INCH_MM, PSI_MPA
from selector.core.runtime import resources
from selector.kinds.tube import sheet_fit, standard_layout
from selector.kinds.tube.formulas import Tube
from selector.kinds.tube.part import TubePart
from selector.sheets.cells import Book

MARGIN = 0.02  # that an estimate keeps below the surface, as a share
_BUNDLED = "arp4146"
_ROUNDING = 0.002  # of a pressure or a size in the other unit system, as a share
_WALL_STEP_MM = 0.001 * INCH_MM


class Known(NamedTuple):
    """One sheet."""

    figure: str
    tube: Tube
    pressure_mpa: float
    allowable_mpa: float

    @property
    def hoop_mpa(self) -> float:
        return self.tube.hoop_mpa(self.pressure_mpa)


class Surface:
    def __init__(self, sheets: Sequence[Known]) -> None:
        self.sheets = sheets
        terms = [_terms(sheet.tube, sheet.pressure_mpa) for sheet in sheets]
        self._factors = np.linalg.lstsq(terms, np.log([sheet.allowable_mpa for sheet in sheets]), rcond=None)[0]
        bends, hoops = [sheet.tube.bend_factor for sheet in sheets], [sheet.hoop_mpa for sheet in sheets]
        self.bend_factors, self.hoops_mpa = (min(bends), max(bends)), (min(hoops), max(hoops))

    def allowable_mpa(self, tube: Tube, pressure_mpa: float) -> float:
        return math.exp(self._factors @ _terms(tube, pressure_mpa))

    def estimate_mpa(self, tube: Tube, pressure_mpa: float) -> float:
        return (1 - MARGIN) * self.allowable_mpa(tube, pressure_mpa)

    def spans(self, tube: Tube, pressure_mpa: float) -> bool:
        pairs = ((tube.bend_factor, self.bend_factors), (tube.hoop_mpa(pressure_mpa), self.hoops_mpa))
        return all(low * (1 - _ROUNDING) <= figure <= high * (1 + _ROUNDING) for figure, (low, high) in pairs)

    def usual_wall_mm(self, od_mm: float, mean_dia_mm: float, pressure_mpa: float) -> float:
        """In whole thousandths of an inch: that of the sheet for this very line, or else no thinner than the practice.

        Most sheets share one hoop stress. No sheet has a thinner wall than one of its size for a lower pressure.
        """
        same_size = [sheet for sheet in self.sheets if abs(sheet.tube.od_mm / od_mm - 1) < _ROUNDING]
        for sheet in same_size:
            if abs(sheet.pressure_mpa / pressure_mpa - 1) < _ROUNDING:
                return sheet.tube.wall_mm
        hoop = PSI_MPA * statistics.mode(round(sheet.hoop_mpa / PSI_MPA, -2) for sheet in self.sheets)
        walls = [
            pressure_mpa * od_mm / (2 * hoop + pressure_mpa),
            self.bend_factors[0] / Tube(od_mm, 1.0, mean_dia_mm).bend_factor,
            *(sheet.tube.wall_mm for sheet in same_size if sheet.pressure_mpa < pressure_mpa),
            min((sheet.tube.wall_mm for sheet in self.sheets), default=0.0),
        ]
        return round(_WALL_STEP_MM * math.ceil(max(walls) / _WALL_STEP_MM - 1e-3), 6)


def _terms(tube: Tube, pressure_mpa: float) -> list[float]:
    return [1.0, math.log(tube.bend_factor), tube.hoop_mpa(pressure_mpa)]


@cache
def of_the_standard() -> Surface:
    """From the bundled sheets, whichever catalogs a handle offers."""
    figures, folder = resources.data(f"{_BUNDLED}/manifest")["figures"], os.path.join(resources.DATA, _BUNDLED)
    printed = {name: field for name, field in fields_of(TubePart).items() if field.is_printed}
    _, sheets = standard_layout.read_sheets(Book(_BUNDLED), figures, folder, printed)
    fitted = ((sheet, first) for sheet in sheets if (first := sheet_fit.fit(sheet)))
    return Surface(
        [
            Known(sheet.figure, sheet.tube, sheet.pressure_mpa, sheet_fit.refit(sheet, first)[0])
            for sheet, first in fitted
        ]
    )
