"""Builds the rows of ARP4146 design sheets, in whichever layout they came."""

import json
from typing import Any

import numpy as np

from selector.core.finding_codes import Code
from selector.core.findings import Fit, PlotPoint
from selector.core.language import words
from selector.kinds.tube import formulas, sheet_findings, sheet_fit
from selector.kinds.tube.part import QUANTITIES
from selector.kinds.tube.sheet_fit import (
    B_MM,
    LEAST_SUPPORT,
    Served,
    Sheet,
    Slot,
    true_slot_of,
)
from selector.sheets.cells import Array


def assemble(
    sheets: list[Sheet],
) -> tuple[dict[str, Array], list[Fit], list[PlotPoint]]:
    """The parts, fits and plot of several sheets. A sheet that cannot be fitted gives a finding and no rows."""
    rows, fits, plot = [], [], []
    for sheet in sheets:
        fitted = sheet_fit.fit(sheet)
        if fitted is None:
            message = f"Fewer than {LEAST_SUPPORT} arms above the shortest fit the equations. The sheet is not served."
            sheet.find(
                Code.SHEET_UNFITTED,
                "error",
                message,
                sheet.entries[0].line,
                cause="too few rows, or a wrong wall, coil diameter or unit",
            )
            continue
        allowable, support = sheet_fit.refit(sheet, fitted)
        designs = sheet_fit.designs_of(sheet, allowable)
        true_slots = [true_slot_of(entry, designs) for entry in sheet.entries]
        rows += [
            _row(sheet, slot, designs[slot], served, allowable)
            for slot, served in sheet_fit.serve(sheet, designs).items()
        ]
        tally = sheet_findings.report(sheet, designs, true_slots)
        plot += [  # read by position
            (
                B_MM,
                designs[slot][B_MM],
                entry.cells[B_MM].value,
                true_slot == slot,
                f"{sheet.figure} line {entry.line}",
            )
            for entry, true_slot in zip(sheet.entries, true_slots, strict=True)
            if (slot := (entry.coils, int(entry.deflection_deg))) in designs and B_MM in entry.cells
        ]
        size = {"figure": sheet.figure, "od_mm": sheet.tube.od_mm, "pressure_mpa": sheet.pressure_mpa}
        fits.append(size | {"wall_mm": sheet.tube.wall_mm, "allowable_mpa": allowable, "support": support} | tally)
    parts = {
        name: np.array([row[name] for row in rows], dtype=object if isinstance(value, str) else None)
        for name, value in (rows[0] if rows else {"line": 0, "held": False}).items()
    }
    return parts, fits, plot


def _row(sheet: Sheet, slot: Slot, design: dict[str, float], served: Served, allowable: float) -> dict[str, Any]:
    line = served[B_MM][2] if B_MM in served else sheet.entries[0].line
    origin = {name: served[name][1] if name in served else "derived" for name in QUANTITIES}
    origin = {name: value for name, value in origin.items() if value != "printed"}
    number = f"{sheet.figure}-{slot[0]:g}-{slot[1]}"
    return {
        "part_number": number,
        "part_key": words.part_key(number),
        "figure": sheet.figure,
        "material": formulas.MATERIAL,
        **sheet.tube._asdict(),
        "pressure_mpa": sheet.pressure_mpa,
        "coils": slot[0],
        "deflection_deg": float(slot[1]),
        **{name: served[name][0] if name in served else design[name] for name in QUANTITIES},
        "allowable_mpa": allowable,
        "sheet": sheet.name,
        "line": line,
        "held": False,
        "recovered": B_MM not in served,
        "origin": json.dumps(origin | sheet.origin | {"allowable_mpa": "derived"}),
        "lines_above": json.dumps({name: line - at for name, (_, _, at) in served.items() if at != line}),
    }
