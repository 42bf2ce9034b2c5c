"""Says what became of a design sheet's cells, in runs that a person can read."""

from collections import Counter
from collections.abc import Iterator

from selector.core.figures import units
from selector.core.figures.fields import fields_of
from selector.core.finding_codes import Code
from selector.core.findings import lines_text
from selector.kinds.tube.part import TubePart
from selector.kinds.tube.sheet_fit import (
    B_MM,
    LENGTH_MM,
    Cell,
    Designs,
    Entry,
    Sheet,
    Slot,
    agrees,
)


def _fates(sheet: Sheet, designs: Designs, true_slots: list[Slot | None]) -> Iterator[tuple[Entry, str, str]]:
    """What became of each entry's arm, with the words that a group of them shares."""
    first_seen: set[tuple[str, Slot]] = {
        (e.table, h) for e, h in zip(sheet.entries, true_slots, strict=True) if h == (e.coils, e.deflection_deg) and h
    }
    for entry, true_slot in zip(sheet.entries, true_slots, strict=True):
        if B_MM not in entry.cells:
            continue
        if true_slot == (entry.coils, entry.deflection_deg):
            yield entry, "sound", ""
        elif true_slot is None:
            beyond = (entry.coils, entry.deflection_deg) not in designs
            yield entry, Code.CELL_INVENTED, "past the column's end" if beyond else "no design of this sheet"
        elif true_slot[0] != entry.coils:
            yield entry, Code.CELL_COPIED, "copied from another column"
        elif (entry.table, true_slot) in first_seen:
            yield entry, Code.CELL_COPIED, "repeated from another row"
        else:
            first_seen.add((entry.table, true_slot))
            shift = true_slot[1] - entry.deflection_deg
            yield entry, Code.COLUMN_SHIFTED, f"{abs(shift):g}° too {'early' if shift > 0 else 'late'}"


def report(sheet: Sheet, designs: Designs, true_slots: list[Slot | None]) -> dict[str, int]:
    """Add the sheet's findings, and return a tally of its arms."""
    groups: dict[tuple[str, str, float, str, str], list[Entry]] = {}
    tally: Counter[str] = Counter()
    for entry, fate, how in _fates(sheet, designs, true_slots):
        tally[fate] += 1
        if fate != "sound":
            groups.setdefault((fate, entry.table, entry.coils, B_MM, how), []).append(entry)
            continue
        for name, cell in entry.cells.items():
            if not agrees(name, cell, designs[entry.coils, int(entry.deflection_deg)][name]):
                groups.setdefault(
                    (Code.CELL_MISMATCH, entry.table, entry.coils, name, "not what the equations give"), []
                ).append(entry)
    for (code, table, coils, name, how), entries in groups.items():
        cell, slot = entries[0].cells[name], (coils, int(entries[0].deflection_deg))
        short = sum(
            e.cells[B_MM].value < designs.get((coils, int(e.deflection_deg)), {}).get(B_MM, 0) - 1 for e in entries
        )
        column = f"{fields_of(TubePart)[name].label} of {coils:g} {'coils' if coils > 1 else 'coil'}"
        what = f"{column}, {lines_text([e.line for e in entries])}"
        danger = f" Read by position, {short} would be too short." if short else ""
        sheet.find(
            Code(code),
            "warning" if code == Code.COLUMN_SHIFTED else "error",
            f"{table}{what}: {how}.{danger}",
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
            ("shifted", Code.COLUMN_SHIFTED),
            ("copied", Code.CELL_COPIED),
            ("invented", Code.CELL_INVENTED),
        )
    }


def _report_conversions(sheet: Sheet) -> None:
    seen: dict[tuple[float, float], Cell] = {}
    differing = []
    for entry in sheet.entries:
        if arm := entry.cells.get(B_MM):
            other = seen.setdefault((entry.coils, entry.deflection_deg), arm)
            if abs(arm.value - other.value) > arm.half_step + other.half_step + LENGTH_MM:
                differing.append((entry, other))
    if differing:
        entry, other = differing[0]
        arms = " against ".join(units.show(cell.value, "mm") for cell in (other, entry.cells[B_MM]))
        example = f"at {entry.coils:g} coils and {entry.deflection_deg:g}°, {arms}"
        message = f"Arms that differ between the inch and the metric figures: {len(differing)}. The first is {example}."
        sheet.find(
            Code.INCH_METRIC_MISMATCH,
            "warning",
            message,
            entry.line,
            raw=entry.cells[B_MM].raw,
            expected=other.value,
            field=B_MM,
            count=len(differing),
        )
