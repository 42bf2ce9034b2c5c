"""Reports what rows lack: those that were cut off or had slid, and cells that are empty."""

import numpy as np

from selector.core.catalog.parts import Part
from selector.core.figures.fields import Field
from selector.core.finding_codes import Code
from selector.core.findings import runs
from selector.sheets.apply.rows import DERIVED, Rows
from selector.sheets.cells import BLANK, Array
from selector.validation import numbering

_MOST_GAPS = 20  # more empty cells in one column are one finding


def report(rows: Rows) -> None:
    blank = {name: rows.pool.kind[codes] == BLANK for name, codes in rows.raw.items()}
    _report_cut_rows(rows, blank)
    _mark_recovered(rows)
    _report_family_values(rows)
    no_rate = _report_missing_rate(rows)
    for name, empty in blank.items():
        field = rows.kind.fields[name]
        if not field.printed.is_trade and name != Part.part_number.name:
            is_cut = rows.mark("cut")[rows.source.get(name, slice(None))]
            _report_empty_cells(rows, field, empty & ~is_cut & ~no_rate)
    message, cause = (
        "Cells had slid out of their columns, and were put back.",
        "empty cells lost or added in extraction",
    )
    rows.flag(rows.mark("slid"), Code.ROW_SLID, "info", None, message, cause=cause, merge=False)


def _report_cut_rows(rows: Rows, blank: dict[str, Array]) -> None:
    cut = rows.mark("cut")
    if not cut.any():
        return
    known = {name: rows.has(name) for name in blank}

    def message(row: int) -> str:
        empty = [rows.kind.fields[name] for name in blank if blank[name][row]]
        sentences = ["The row is cut off."]
        if recovered := [field.label for field in empty if known[field.name][row]]:
            sentences.append(f"Recovered from its family: {', '.join(recovered)}.")
        if lost := [field.label for field in empty if not known[field.name][row]]:
            sentences.append(f"Lost: {', '.join(lost)}.")
        return " ".join([*sentences, "Confirm before ordering."])

    cause = "a table split badly in extraction"
    rows.flag(cut, Code.ROW_CUT_OFF, "warning", None, message, cause=cause, merge=False, caution=False)


def _mark_recovered(rows: Rows) -> None:
    """A row that was cut off, or whose number was inferred, carries a warning into every pick."""
    inferred = (rows.origin_of(Part.part_number) == DERIVED) & ~rows.mark("named")
    recovered = rows.marks["recovered"] = inferred | rows.mark("cut")
    if recovered.any():
        caution = np.where(
            inferred, numbering.UNCONFIRMED, "figures of this row are recovered: confirm before ordering"
        )
        rows.values[Part.warning.name] = np.where(recovered, caution.astype(object), rows[Part.warning])


def _report_family_values(rows: Rows) -> None:
    if inherited := [rows.kind.fields[name].label for name in rows.source]:
        takes = np.any([source != np.arange(len(rows)) for source in rows.source.values()], axis=0)
        rows.remark(
            takes, Code.FAMILY_VALUES, "info", None, f"Read as printed once for a family: {', '.join(inherited)}."
        )


def _report_missing_rate(rows: Rows) -> Array:
    if rows.kind.rate is None:
        return np.zeros(len(rows), bool)
    no_rate: Array = ~rows.has(rows.kind.rate) & ~rows.mark("held")
    ways = "the rate itself, a rated load with its travel (and any initial tension), or the coil and its material"
    message = f"The row gives no way to the rate. It needs {ways}."
    rows.flag(no_rate, Code.MISSING_VALUE, "error", rows.kind.rate, message)
    return no_rate


def _report_empty_cells(rows: Rows, field: Field, empty: Array) -> None:
    """A column that is often empty is optional, and its gaps are no finding."""
    name = field.name
    has_column = np.array([name in layout for layout in rows.layouts])[rows.layout]
    empty = empty & has_column
    if name in rows.carried:
        empty &= np.isnan(rows.carried[name])
    if not 0 < empty.sum() <= max(1, 0.2 * has_column.sum()):
        return
    if empty.sum() > _MOST_GAPS:
        lines = runs(rows.line[empty].tolist())
        rows.remark(empty, Code.MISSING_VALUE, "warning", name, f"The {field.noun} is missing on lines {lines}.")
        return

    def message(row: int) -> str:
        value = rows[name][row]
        if isinstance(value, float) and value == value:
            return f"The {field.noun} is missing; {rows.show(name, row, value)} was worked out instead."
        return f"The {field.noun} is missing."

    worked = rows[name] if field.dimension else None
    rows.flag(
        empty, Code.MISSING_VALUE, "warning", name, message, expected=worked, cause="an empty cell", caution=False
    )
