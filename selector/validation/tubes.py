"""Verifies the cells of one ARP4146 design sheet, and builds its rows.

No cell is trusted for where it stands. The sheet's allowable stress is fitted to the cells whose arm, force and place
agree; then each cell is matched to the deflection that the equations give it.
"""

import json
import statistics
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from selector import fields, units, words
from selector.findings import Finding, Severity, runs
from selector.formulas import tube as formula
from selector.formulas.tube import COIL_COUNTS, Tube
from selector.sheets.cells import Array

QUANTITIES = ("a_mm", "b_mm", "c_mm", "mass_g", "force_n")
LEAST_SUPPORT = 4  # distinct cells, with an arm above the shortest, that a fit needs
_LENGTH_MM = 0.15  # how closely the equations follow a sound length, beyond its print rounding
_SHARE = {"mass_g": 0.006, "force_n": 0.004}

Slot = tuple[float, int]  # coils, deflection


class Cell(NamedTuple):
    value: float
    half_step: float
    raw: str
    column_number: int


class Entry(NamedTuple):
    """What a sheet prints at one coil count and deflection."""

    table: str
    line: int
    coils: float
    deflection_deg: float
    cells: dict[str, Cell]


@dataclass
class Sheet:
    name: str  # of the file or worksheet
    figure: str
    tube: Tube
    pressure_mpa: float
    entries: list[Entry]
    origin: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    def find(self, code: str, severity: Severity, message: str, line: int | None, **more: Any) -> None:
        self.findings.append(
            Finding(code, severity, message, line, part_number=self.figure, sheet=self.name or None, **more)
        )


def _agrees(name: str, cell: Cell | None, expected: float) -> bool:
    allowed = _SHARE[name] * expected if name in _SHARE else _LENGTH_MM
    return cell is not None and abs(cell.value - expected) <= cell.half_step + allowed


def _design(tube: Tube, slot: Slot, allowable: float) -> dict[str, float]:
    coils, deflection = slot
    arm = tube.arm_mm(coils, deflection, allowable)
    force = tube.force_n(coils, arm, formula.sheet_force_deg(coils, deflection))
    return dict(zip(QUANTITIES, (tube.a_mm, arm, tube.c_mm(coils), tube.mass_g(coils, arm), force), strict=True))


_SLOTS: list[Slot] = [(coils, deflection) for coils in COIL_COUNTS for deflection in formula.deflections_deg(coils)]


def fit(sheet: Sheet) -> tuple[float, int] | None:
    """The allowable stress that most distinct designs support, and their number.

    A cell votes for each deflection of its column at which its own force is right. Copies of a cell share one vote.
    """
    tube, votes = sheet.tube, set()
    for entry in sheet.entries:
        arm, force = entry.cells.get("b_mm"), entry.cells.get("force_n")
        if arm is None or arm.value < tube.shortest_arm_mm + 1 or entry.coils not in COIL_COUNTS:
            continue
        for deflection in formula.deflections_deg(entry.coils):
            in_place = deflection == entry.deflection_deg
            if _agrees("force_n", force, tube.force_n(entry.coils, arm.value, deflection)) or (in_place and not force):
                votes.add(((entry.coils, deflection), arm, tube.stress_mpa(entry.coils, arm.value, deflection)))

    def support(allowable: float) -> dict[Slot, list[float]]:
        found: dict[Slot, list[float]] = {}
        for slot, arm, stress in sorted(votes):
            if abs(stress / allowable - 1) < 0.01 and _agrees("b_mm", arm, tube.arm_mm(*slot, allowable)):
                found.setdefault(slot, []).append(stress)
        return found

    best = max((support(stress) for stress in sorted({vote[2] for vote in votes})), key=len, default={})
    if len(best) < LEAST_SUPPORT:
        return None
    allowable = statistics.median(statistics.median(stresses) for stresses in best.values())
    return allowable, len(support(allowable))


def verify(
    sheet: Sheet, allowable: float
) -> tuple[list[dict[str, Any]], dict[str, int], list[tuple[str, float, float, bool, str]]]:
    """The sheet's rows; a tally of its cells; and printed against computed arms, read by position."""
    designs = {slot: _design(sheet.tube, slot, allowable) for slot in _SLOTS}
    homes = [_home(entry, designs) for entry in sheet.entries]
    served: dict[Slot, dict[str, tuple[float, str, int]]] = {slot: {} for slot in _SLOTS}
    # In place before moved, and the first table (inches, as computed) before its conversion.
    for origin in ("printed", "realigned"):
        for entry, home in zip(sheet.entries, homes, strict=True):
            own = [slot for slot in _SLOTS if slot == (entry.coils, entry.deflection_deg)]
            for slot in own if origin == "printed" else _identified(entry, home, designs):
                for name, cell in entry.cells.items():
                    # Weights in newtons are mostly printed too coarsely to rank by.
                    is_fine = (
                        name != "mass_g" or entry.table == sheet.entries[0].table or cell.half_step < 0.005 * cell.value
                    )
                    if is_fine and _agrees(name, cell, designs[slot][name]):
                        served[slot].setdefault(name, (cell.value, origin, entry.line))
    # The shortest arm is one figure of the sheet. Serving it from one cell keeps B from dipping by a rounding.
    shortest = [slot for slot in _SLOTS if designs[slot]["b_mm"] == sheet.tube.shortest_arm_mm]
    if printed := next((served[slot]["b_mm"] for slot in shortest if "b_mm" in served[slot]), None):
        for slot in shortest:
            if served[slot].get("b_mm", (0,))[0] != printed[0]:
                served[slot]["b_mm"] = (printed[0], "realigned", printed[2])
    rows = [_row(sheet, slot, designs[slot], served[slot], allowable) for slot in _SLOTS]
    plot = [
        ("b_mm", designs[slot]["b_mm"], entry.cells["b_mm"].value, home == slot, f"{sheet.figure} line {entry.line}")
        for entry, home in zip(sheet.entries, homes, strict=True)
        if (slot := (entry.coils, int(entry.deflection_deg))) in designs and "b_mm" in entry.cells
    ]
    return rows, _report(sheet, designs, homes), plot


def _identified(entry: Entry, home: Slot | None, designs: dict[Slot, dict[str, float]]) -> list[Slot]:
    """The designs of an entry's column that two of its arm, weight and force name, and that which its arm names."""
    column = [slot for slot in designs if slot[0] == entry.coils]
    named = [
        s
        for s in column
        if sum(_agrees(n, entry.cells.get(n), designs[s][n]) for n in ("b_mm", "mass_g", "force_n")) > 1
    ]
    return [*named, home] if home else named


def _home(entry: Entry, designs: dict[Slot, dict[str, float]]) -> Slot | None:
    """The design that an entry's arm belongs to: its own place if that fits, else the nearest that does."""
    arm = entry.cells.get("b_mm")
    fitting = [slot for slot, design in designs.items() if _agrees("b_mm", arm, design["b_mm"])]
    if (entry.coils, entry.deflection_deg) in fitting:
        return entry.coils, int(entry.deflection_deg)
    if len(fitting) > 2:  # the shortest arm, which many designs share
        fitting = [slot for slot in fitting if _agrees("force_n", entry.cells.get("force_n"), designs[slot]["force_n"])]
    return min(fitting, key=lambda slot: (slot[0] != entry.coils, abs(slot[1] - entry.deflection_deg)), default=None)


def _row(
    sheet: Sheet, slot: Slot, design: dict[str, float], served: dict[str, tuple[float, str, int]], allowable: float
) -> dict[str, Any]:
    line = served["b_mm"][2] if "b_mm" in served else sheet.entries[0].line
    origin = {name: served[name][1] if name in served else "derived" for name in QUANTITIES}
    origin = {name: value for name, value in origin.items() if value != "printed"}
    number = f"{sheet.figure}-{slot[0]:g}-{slot[1]}"
    return {
        "part_number": number,
        "part_key": words.part_key(number),
        "figure": sheet.figure,
        "material": formula.MATERIAL,
        **sheet.tube._asdict(),
        "pressure_mpa": sheet.pressure_mpa,
        "coils": slot[0],
        "deflection_deg": float(slot[1]),
        **{name: served[name][0] if name in served else design[name] for name in QUANTITIES},
        "allowable_mpa": allowable,
        "sheet": sheet.name,
        "line": line,
        "held": False,
        "recovered": "b_mm" not in served,
        "origin": json.dumps(origin | sheet.origin | {"allowable_mpa": "derived"}),
        "lines_above": json.dumps({name: line - at for name, (_, _, at) in served.items() if at != line}),
    }


def _fates(
    sheet: Sheet, designs: dict[Slot, dict[str, float]], homes: list[Slot | None]
) -> Iterator[tuple[Entry, str, str]]:
    """What became of each entry's arm, with the words that a group of them shares."""
    first_seen: set[tuple[str, Slot]] = {
        (e.table, h) for e, h in zip(sheet.entries, homes, strict=True) if h == (e.coils, e.deflection_deg) and h
    }
    for entry, home in zip(sheet.entries, homes, strict=True):
        if "b_mm" not in entry.cells:
            continue
        if home == (entry.coils, entry.deflection_deg):
            yield entry, "sound", ""
        elif home is None:
            beyond = (entry.coils, entry.deflection_deg) not in designs
            yield entry, "cell-invented", "past the column's end" if beyond else "no design of this sheet"
        elif home[0] != entry.coils:
            yield entry, "cell-copied", "copied from another column"
        elif (entry.table, home) in first_seen:
            yield entry, "cell-copied", "repeated from another row"
        else:
            first_seen.add((entry.table, home))
            shift = home[1] - entry.deflection_deg
            yield entry, "column-shifted", f"{abs(shift):g}° too {'early' if shift > 0 else 'late'}"


def _report(sheet: Sheet, designs: dict[Slot, dict[str, float]], homes: list[Slot | None]) -> dict[str, int]:
    groups: dict[tuple[str, str, float, str, str], list[Entry]] = {}
    tally: Counter[str] = Counter()
    for entry, fate, how in _fates(sheet, designs, homes):
        tally[fate] += 1
        if fate != "sound":
            groups.setdefault((fate, entry.table, entry.coils, "b_mm", how), []).append(entry)
            continue
        for name, cell in entry.cells.items():
            if not _agrees(name, cell, designs[entry.coils, int(entry.deflection_deg)][name]):
                groups.setdefault(
                    ("cell-mismatch", entry.table, entry.coils, name, "not what the equations give"), []
                ).append(entry)
    for (code, table, coils, name, how), entries in groups.items():
        cell, slot = entries[0].cells[name], (coils, int(entries[0].deflection_deg))
        short = sum(
            e.cells["b_mm"].value < designs.get((coils, int(e.deflection_deg)), {}).get("b_mm", 0) - 1 for e in entries
        )
        column = f"{fields.label(name)} of {coils:g} coil{'s' * (coils > 1)}"
        what = f"{column}, line{'s' * (len(entries) > 1)} {runs(e.line for e in entries)}"
        sheet.find(
            code,
            "warning" if code == "column-shifted" else "error",
            f"{table}{what}: {how}." + f" Read by position, {short} would be too short." * bool(short),
            entries[0].line,
            column=column,
            raw=cell.raw,
            expected=designs.get(slot, {}).get(name),
            field=name,
            column_number=cell.column_number,
            count=len(entries),
            cause="a misprint, or damage in extraction",
        )
    _report_conversions(sheet)
    return {
        name: tally[code]
        for name, code in (
            ("sound", "sound"),
            ("shifted", "column-shifted"),
            ("copied", "cell-copied"),
            ("invented", "cell-invented"),
        )
    }


def _report_conversions(sheet: Sheet) -> None:
    seen: dict[tuple[float, float], Cell] = {}
    differing = []
    for entry in sheet.entries:
        if arm := entry.cells.get("b_mm"):
            other = seen.setdefault((entry.coils, entry.deflection_deg), arm)
            if abs(arm.value - other.value) > arm.half_step + other.half_step + _LENGTH_MM:
                differing.append((entry, other))
    if differing:
        entry, other = differing[0]
        arms = " against ".join(units.show(cell.value, "mm") for cell in (other, entry.cells["b_mm"]))
        example = f"at {entry.coils:g} coils and {entry.deflection_deg:g}°, {arms}"
        message = f"Arms that differ between the inch and the metric figures: {len(differing)}. The first is {example}."
        sheet.find(
            "inch-metric-mismatch",
            "warning",
            message,
            entry.line,
            raw=entry.cells["b_mm"].raw,
            expected=other.value,
            field="b_mm",
            count=len(differing),
        )


def assemble(
    sheets: list[Sheet],
) -> tuple[dict[str, Array], list[dict[str, Any]], list[tuple[str, float, float, bool, str]]]:
    """The parts, fits and plot of several sheets. A sheet that cannot be fitted gives a finding and no rows."""
    rows, fits, plot = [], [], []
    for sheet in sheets:
        fitted = fit(sheet)
        if fitted is None:
            message = f"Fewer than {LEAST_SUPPORT} arms above the shortest fit the equations. The sheet is not served."
            sheet.find(
                "sheet-unfitted",
                "error",
                message,
                sheet.entries[0].line,
                cause="too few rows, or a wrong wall, coil diameter or unit",
            )
            continue
        own, tally, points = verify(sheet, fitted[0])
        rows += own
        plot += points
        size = {"figure": sheet.figure, "od_mm": sheet.tube.od_mm, "pressure_mpa": sheet.pressure_mpa}
        fits.append(size | {"wall_mm": sheet.tube.wall_mm, "allowable_mpa": fitted[0], "support": fitted[1]} | tally)
    parts = {
        name: np.array([row[name] for row in rows], dtype=object if isinstance(value, str) else None)
        for name, value in (rows[0] if rows else {"line": 0, "held": False}).items()
    }
    return parts, fits, plot
