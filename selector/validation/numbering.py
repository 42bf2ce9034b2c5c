"""Part numbers that are lost, absent or repeated."""

import re

import numpy as np

from selector.core.finding_codes import Code
from selector.core.language.words import quoted
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, factorize, only
from selector.validation.physics import Physics

_TAIL = re.compile(r"(.*?)(\d{1,9})(\D*)")
UNCONFIRMED = "the part number is inferred from its neighbours: confirm before ordering"


def supply(rows: Rows, physics: Physics, series: Array) -> None:
    """Infer the numbers that cut-off rows lost. A sheet without numbers gets names made of its sizes."""
    if not any("part_number" in layout for layout in rows.layouts):
        names = physics.names(rows)
        codes = factorize(np.array(names, dtype=object))[0]
        for row in np.flatnonzero((np.bincount(codes)[codes] > 1) | np.equal(names, "")):
            names[row] = f"{names[row]} line {rows.line[row]}".strip()
        rows.put("part_number", np.ones(len(rows), bool), np.array(names, dtype=object))
        rows.mark("named")[:] = True
        rows.remark(
            rows.mark("named"),
            Code.NO_PART_NUMBERS,
            "warning",
            None,
            "No column was found to hold part numbers, so each part is named by its sizes in mm.",
        )
        return
    lost = np.flatnonzero(~rows.has("part_number"))
    if not len(lost):
        return
    numbers = rows["part_number"].copy()
    taken = set(numbers.tolist())
    for row in lost[rows.mark("cut")[lost]]:
        numbers[row] = next(
            (n for step in (1, -1) if (n := _continue(rows, physics.step(rows), series, row, step)) and n not in taken),
            None,
        )
        taken.add(numbers[row])
    rows.fill("part_number", numbers)
    nameless = ~rows.has("part_number")
    rows.flag(
        nameless,
        Code.MISSING_VALUE,
        "error",
        "part_number",
        "The row has no part number.",
        cause="an empty cell",
    )
    for row in np.flatnonzero(nameless):
        numbers[row] = f"(line {rows.line[row]})"
    rows.values["part_number"] = numbers
    rows.values["unread:part_number"] = only(nameless, "")


def _continue(rows: Rows, sizes: Array, series: Array, row: int, step: int) -> str | None:
    """The number that continues a run of three neighbours, if two of their sizes are in step with it."""
    run = [row + step * ahead for ahead in (1, 2, 3)]
    if not all(0 <= at < len(rows) and series[at] == series[row] for at in run):
        return None
    parsed = [match for at in run if (match := _TAIL.fullmatch(rows["part_number"][at] or ""))]
    if len(parsed) < 3 or len({(match[1], match[3]) for match in parsed}) > 1:
        return None
    counts, steps = [int(match[2]) for match in parsed], (sizes[run] - sizes[row]) / (1, 2, 3)
    if counts[1] - counts[0] != counts[2] - counts[1] or np.isclose(steps, np.roll(steps, 1)).sum() < 1:
        return None
    number = 2 * counts[0] - counts[1]
    return f"{parsed[0][1]}{number:0{len(parsed[0][2])}}{parsed[0][3]}" if number >= 0 else None


def report_duplicates(rows: Rows) -> None:
    """A repeat of the same figures is dropped. Of two springs with one number, the later is held."""
    if len(set(rows["part_number"].tolist())) == len(rows):
        return
    codes = factorize(rows["part_number"])[0]
    original = np.unique(codes, return_index=True)[1][codes]
    repeats = original != np.arange(len(rows))
    same = repeats.copy()
    for name in rows.raw:
        figures, other = rows[name], rows[name][original]
        same &= (figures == other) | (figures != figures) & (other != other)
    later = np.zeros(len(rows), int)
    later[original[repeats & ~same]] = rows.line[repeats & ~same]
    cause = "a mistyped part number"

    def clash(row: int) -> str:
        line = later[row] or rows.line[original[row]]
        return f"{quoted(rows['part_number'][row])} also names a different spring, on line {line}."

    rows.flag(repeats & ~same, Code.DUPLICATE_PART_NUMBER, "error", "part_number", clash, cause=cause)
    rows.flag(later > 0, Code.DUPLICATE_PART_NUMBER, "warning", "part_number", clash, cause=cause)
    rows.flag(
        same,
        Code.DUPLICATE_ROW,
        "warning",
        "part_number",
        lambda row: f"Repeats line {rows.line[original[row]]}, and is left out of selection.",
    )
    rows.mark("held")[same] = True
