"""Fits the allowable stress of one ARP4146 design sheet, and finds the cells that can be served.

No cell is trusted for where it stands. The sheet's allowable stress is fitted to the cells whose arm, force and place
agree; then each cell is matched to the deflection that the equations give it.
"""

import statistics
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity
from selector.kinds.tube import formulas
from selector.kinds.tube.formulas import COIL_COUNTS, Tube
from selector.kinds.tube.part import QUANTITIES, TubePart

# The keys of an entry's cells, and of a design's figures.
A_MM, B_MM, C_MM = TubePart.a_mm.name, TubePart.b_mm.name, TubePart.c_mm.name
MASS_G, FORCE_N = TubePart.mass_g.name, TubePart.force_n.name

LEAST_SUPPORT = 4  # distinct cells, with an arm above the shortest, that a fit needs
LENGTH_MM = 0.15  # how closely the equations follow a sound length, beyond its print rounding
_SHARE = {MASS_G: 0.006, FORCE_N: 0.004}

Slot = tuple[float, int]  # coils, deflection
Designs = dict[Slot, dict[str, float]]
Served = dict[str, tuple[float, str, int]]  # value, origin and line, by field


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

    def find(self, code: Code, severity: Severity, message: str, line: int | None, **more: Any) -> None:
        self.findings.append(
            Finding(code, severity, message, line, part_number=self.figure, sheet=self.name or None, **more)
        )


def agrees(name: str, cell: Cell | None, expected: float) -> bool:
    allowed = _SHARE[name] * expected if name in _SHARE else LENGTH_MM
    return cell is not None and abs(cell.value - expected) <= cell.half_step + allowed


def _design(tube: Tube, slot: Slot, allowable: float) -> dict[str, float]:
    coils, deflection = slot
    arm = tube.arm_mm(coils, deflection, allowable)
    force = tube.force_n(coils, arm, formulas.sheet_force_deg(coils, deflection))
    return dict(zip(QUANTITIES, (tube.a_mm, arm, tube.c_mm(coils), tube.mass_g(coils, arm), force), strict=True))


_SLOTS: list[Slot] = [(coils, deflection) for coils in COIL_COUNTS for deflection in formulas.deflections_deg(coils)]


def fit(sheet: Sheet) -> float | None:
    """The allowable stress that most distinct designs support.

    A cell votes for each deflection of its column at which its own force is right. Copies of a cell share one vote.
    """
    tube, votes = sheet.tube, set()
    for entry in sheet.entries:
        arm, force = entry.cells.get(B_MM), entry.cells.get(FORCE_N)
        if arm is None or arm.value < tube.shortest_arm_mm + 1 or entry.coils not in COIL_COUNTS:
            continue
        for deflection in formulas.deflections_deg(entry.coils):
            in_place = deflection == entry.deflection_deg
            if agrees(FORCE_N, force, tube.force_n(entry.coils, arm.value, deflection)) or (in_place and not force):
                votes.add(((entry.coils, deflection), arm, tube.stress_mpa(entry.coils, arm.value, deflection)))

    in_order = sorted(votes)

    def support(allowable: float) -> dict[Slot, list[float]]:
        found: dict[Slot, list[float]] = {}
        for slot, arm, stress in in_order:
            if abs(stress / allowable - 1) < 0.01 and agrees(B_MM, arm, tube.arm_mm(*slot, allowable)):
                found.setdefault(slot, []).append(stress)
        return found

    best = max((support(stress) for stress in sorted({vote[2] for vote in votes})), key=len, default={})
    if len(best) < LEAST_SUPPORT:
        return None
    return statistics.median(statistics.median(stresses) for stresses in best.values())


def designs_of(sheet: Sheet, allowable: float) -> Designs:
    return {slot: _design(sheet.tube, slot, allowable) for slot in _SLOTS}


def refit(sheet: Sheet, allowable: float) -> tuple[float, int]:
    """The allowable from the arms that are served, one for each design, and their number."""
    served = serve(sheet, designs_of(sheet, allowable))
    arms = {slot: cells[B_MM][0] for slot, cells in served.items() if B_MM in cells}
    stresses = [
        sheet.tube.stress_mpa(slot[0], arm, slot[1])
        for slot, arm in arms.items()
        if arm > sheet.tube.shortest_arm_mm + 1
    ]
    return (statistics.median(stresses) if stresses else allowable), len(stresses)


def serve(sheet: Sheet, designs: Designs) -> dict[Slot, Served]:
    """For each design: the printed figures that agree with it."""
    true_slots = [true_slot_of(entry, designs) for entry in sheet.entries]
    served: dict[Slot, Served] = {slot: {} for slot in _SLOTS}
    # In place before moved, and the first table (inches, as computed) before its conversion.
    for origin in ("printed", "realigned"):
        for entry, true_slot in zip(sheet.entries, true_slots, strict=True):
            for slot in _in_place(entry) if origin == "printed" else _identified(entry, true_slot, designs):
                for name, cell in entry.cells.items():
                    # Weights in newtons are mostly printed too coarsely to rank by.
                    is_fine = (
                        name != MASS_G or entry.table == sheet.entries[0].table or cell.half_step < 0.005 * cell.value
                    )
                    if is_fine and agrees(name, cell, designs[slot][name]):
                        served[slot].setdefault(name, (cell.value, origin, entry.line))
    # The shortest arm is one figure of the sheet. Serving it from one cell keeps B from dipping by a rounding.
    shortest = [slot for slot in _SLOTS if designs[slot][B_MM] == sheet.tube.shortest_arm_mm]
    if printed := next((served[slot][B_MM] for slot in shortest if B_MM in served[slot]), None):
        for slot in shortest:
            if served[slot].get(B_MM, (0,))[0] != printed[0]:
                served[slot][B_MM] = (printed[0], "realigned", printed[2])
    return served


def _in_place(entry: Entry) -> list[Slot]:
    """The design at which an entry is printed, if the standard has one there."""
    return [(entry.coils, int(entry.deflection_deg))] if (entry.coils, entry.deflection_deg) in _SLOTS else []


def _identified(entry: Entry, true_slot: Slot | None, designs: Designs) -> list[Slot]:
    """The designs of an entry's column that two of its arm, weight and force name, and that which its arm names."""
    column = [slot for slot in designs if slot[0] == entry.coils]
    named = [
        s for s in column if sum(agrees(n, entry.cells.get(n), designs[s][n]) for n in (B_MM, MASS_G, FORCE_N)) > 1
    ]
    return [*named, true_slot] if true_slot else named


def true_slot_of(entry: Entry, designs: Designs) -> Slot | None:
    """The design that an entry's arm belongs to: its own place if that fits, else the nearest that does."""
    arm = entry.cells.get(B_MM)
    for slot in _in_place(entry):
        if agrees(B_MM, arm, designs[slot][B_MM]):
            return slot
    fitting = [slot for slot, design in designs.items() if agrees(B_MM, arm, design[B_MM])]
    if len(fitting) > 2:  # the shortest arm, which many designs share
        fitting = [slot for slot in fitting if agrees(FORCE_N, entry.cells.get(FORCE_N), designs[slot][FORCE_N])]
    return min(fitting, key=lambda slot: (slot[0] != entry.coils, abs(slot[1] - entry.deflection_deg)), default=None)
