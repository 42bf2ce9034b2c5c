"""A keeper's corrections. Each changes a part's cell, and only while the sheet still prints the old value."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from selector.core.declaring.kind import Kinds
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity
from selector.core.language import numerals, words
from selector.core.language.words import quoted
from selector.sheets import listing as applying
from selector.sheets import lists
from selector.sheets.apply import rounding
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import BLANK
from selector.sheets.context import Context
from selector.sheets.listing import Listing
from selector.sheets.plan.model import PlannedColumn
from selector.sheets.plan.parsing import field_named

_EXACT = 1e-6
_FIGURES = ("was", "now")


class Correction(NamedTuple):
    """`was` and `now` are in base units. An empty one stands for an empty cell."""

    part_number: str
    field: str
    was: str
    now: str
    reason: str


def read(source: Any, label: str, kinds: Kinds) -> list[Correction]:
    found: dict[tuple[str, ...], Correction] = {}
    rows = list(lists.records(source, label, Correction._fields, Correction._fields[:4], "corrections"))
    numbers = (numerals.read(cells[key]) for _, cells in rows for key in _FIGURES)
    marks = {number.mark for number in numbers if number and number.mark and number.grouped is None}
    decimal_mark = marks.pop() if len(marks) == 1 else ""
    for line, cells in rows:
        try:
            correction = checked(Correction(**cells), kinds, decimal_mark)
            key = words.part_key(correction.part_number), correction.field, correction.was
            if found.setdefault(key, correction).now != correction.now:
                raise ValueError(f"{quoted(correction.part_number)} has been corrected otherwise already. Keep one")
        except ValueError as error:
            raise RequestError("corrections", f"{label} line {line}: {error}") from None
    return list(found.values())


def _unmistakable(text: str, decimal_mark: str) -> str:
    """A number such as 2,341 is read by the mark that the file's other numbers show."""
    number = numerals.read(text)
    if not (number and number.grouped and decimal_mark):
        return text
    return f"{number.value if number.mark == decimal_mark else number.grouped:.12g} {number.rest}".strip()


def checked(correction: Correction, kinds: Kinds, decimal_mark: str = "") -> Correction:
    """With its field's whole name. A ValueError says what is wrong with it."""
    if not correction.part_number:
        raise ValueError("it names no part. Give its part_number")
    spec = kinds.printed[field_named(correction.field, "", kinds.printed)]
    if spec.dimension:
        correction = correction._replace(
            **{key: _unmistakable(getattr(correction, key), decimal_mark) for key in _FIGURES}
        )
    if spec.dimension and correction.now:
        units.parse(correction.now, spec.dimension)
    if spec.choices and correction.now and not spec.choices.recognise(correction.now):
        raise ValueError(f"{quoted(correction.now)} is not one of {', '.join(spec.choices.values)}")
    if spec.name == "part_number" and not correction.now:
        raise ValueError("a part needs a number. Give the right one as now")
    return correction._replace(field=spec.name)


class Corrector:
    """Applies corrections to one table after another, and then says what became of those that none took."""

    def __init__(self, corrections: Iterable[Correction]) -> None:
        self._by_part: dict[str, list[Correction]] = {}
        for correction in corrections:
            self._by_part.setdefault(words.part_key(correction.part_number), []).append(correction)
        self._applied: set[Correction] = set()
        self._unapplied: dict[Correction, Finding] = {}

    def rows_of(self, listing: Listing, context: Context) -> Rows:
        listing, cut = applying.prepared(listing, context)
        printed = applying.typed(listing, cut, context)
        due = list(self._due(printed)) if self._by_part else []
        if not due:
            return printed
        listing = listing._replace(table=replace(listing.table, cells=listing.table.cells.copy()))
        for correction, row in due:
            listing = _with_cell(listing, printed, correction, row)
        rows = applying.typed(listing, cut, context)
        for correction, row in due:
            source_rows = printed.source.get(correction.field, np.arange(len(rows)))
            rows.mark(f"corrected:{correction.field}")[source_rows == source_rows[row]] = True
            spec, reason = rows.kind.printed[correction.field], f": {correction.reason}" if correction.reason else "."
            change = f"from {_shown(correction.was, spec)} to {_shown(correction.now, spec)}"
            message = f"The {spec.noun} is corrected {change}{reason}"
            rows.findings.append(_finding(Code.CORRECTED, "info", message, correction, printed, row))
        return rows

    def _due(self, rows: Rows) -> Iterator[tuple[Correction, int]]:
        """Of several rows with one number, a new number goes to the later ones."""
        places: dict[str, list[int]] = {}
        for row, key in enumerate(words.part_keys([number or "" for number in rows["part_number"].tolist()])):
            if key in self._by_part:
                places.setdefault(key, []).append(row)
        for key, of_part in places.items():
            for correction in (one for one in self._by_part[key] if one.field in rows.kind.printed):
                due = [row for row in of_part if _prints(rows, correction.field, row, correction.was)]
                due = due[-1:] if correction.field == "part_number" else due
                yield from ((correction, row) for row in due)
                self._applied |= {correction} if due else set()
                self._unapplied[correction] = _why_not(correction, rows, of_part)

    def unapplied(self) -> Iterator[Finding]:
        for correction in (one for of_part in self._by_part.values() for one in of_part if one not in self._applied):
            yield self._unapplied.get(correction) or Finding(
                Code.CORRECTION_STALE,
                "warning",
                f"Its correction of {correction.field} was not applied: the sheet has no such part, or the part no "
                "such field. Remove the correction.",
                part_number=correction.part_number,
                field=correction.field,
            )


def as_printed(rows: Rows, name: str, row: int) -> str:
    """What a correction of that cell has as `was`."""
    value = rows[name][row]
    if isinstance(value, float) and value == value:
        return f"{value:.10g}"
    is_filled = name in rows.raw and rows.pool.kind[rows.raw[name][row]] != BLANK
    return rows.pool.text[rows.raw[name][row]] if is_filled else value if isinstance(value, str) else ""


def _prints(rows: Rows, name: str, row: int, text: str) -> bool:
    """A figure may be rounded as far as both it and the sheet's cell are."""
    spec, value = rows.kind.printed[name], rows[name][row]
    if not spec.dimension or value != value:
        said = (as_printed(rows, name, row), value if isinstance(value, str) else as_printed(rows, name, row))
        return text.casefold() in (word.casefold() for word in said)
    try:
        figure = units.parse(text, spec.dimension)
    except ValueError:
        return False
    factors = rows.factor(name)[row], figure / number.value if (number := numerals.read(text)) and figure else 1
    digits = (
        rounding.decimals(np.array([number / factor]))[0]
        for number, factor in zip((value, figure), factors, strict=True)
    )
    half = min(0.5 * 10.0 ** -float(places) * factor for places, factor in zip(digits, factors, strict=True))
    return bool(abs(value - figure) <= max(half, _EXACT * abs(value)))


def _why_not(correction: Correction, rows: Rows, of_part: list[int]) -> Finding:
    spec = rows.kind.printed[correction.field]
    for row in (row for row in of_part if _prints(rows, spec.name, row, correction.now)):
        message = (
            f"The sheet now prints the {spec.noun} as corrected, {_shown(correction.now, spec)}. Remove the correction."
        )
        return _finding(Code.CORRECTION_UNNEEDED, "info", message, correction, rows, row)
    message = (
        f"The correction of the {spec.noun} was not applied: it is for {_shown(correction.was, spec)}, and the sheet "
        f"prints {_shown(as_printed(rows, spec.name, of_part[0]), spec)}. "
        "Check that, and renew or remove the correction."
    )
    return _finding(Code.CORRECTION_STALE, "warning", message, correction, rows, of_part[0])


def _shown(text: str, spec: Field) -> str:
    number = numerals.read(text)
    return f"{text} {spec.unit}".strip() if spec.dimension and number and not number.rest else quoted(text)


def _finding(code: Code, severity: Severity, message: str, correction: Correction, rows: Rows, row: int) -> Finding:
    name, column = correction.field, rows.column(correction.field, row)
    return Finding(
        code,
        severity,
        message,
        line=int(rows.line[rows.source[name][row] if name in rows.source else row]),
        column=column.header if column else None,
        part_number=rows["part_number"][row],
        raw=rows.pool.text[rows.raw[name][row]] if name in rows.raw else None,
        sheet=rows.sheet[row] or None,
        field=name,
        column_number=column.at + 1 if column else None,
    )


def _with_cell(listing: Listing, printed: Rows, correction: Correction, row: int) -> Listing:
    """A cell that a family shares is corrected for all of it. The twin of a figure in another unit is emptied."""
    name, pool, column = correction.field, printed.pool, printed.column(correction.field, row)
    if not any(one.field == name and not one.least for one in listing.planned):
        table = listing.table.with_columns([name], [np.zeros(len(printed), np.int32)])
        listing = listing._replace(
            table=table, planned=(*listing.planned, PlannedColumn(len(table.headers), name, name))
        )
    at = column.at if column else next(one.at for one in listing.planned if one.field == name and not one.least)
    home, spec = printed.source[name][row] if name in printed.source else row, printed.kind.printed[name]
    text = correction.now
    if spec.dimension and text:
        currency = list(pool.units)[pool.unit[listing.table.cells[home, at]]] if spec.dimension == "money" else ""
        factor, unit = (column.factor, currency) if column and column.unit != "%" else (1, spec.unit)
        text = f"{units.parse(text, spec.dimension) / factor:.12g} {unit}".strip()
    (code,) = pool.add([text])
    pool.grouped[code], pool.mark[code] = np.nan, 0
    listing.table.cells[home, at] = code
    if column and column.twin:
        listing.table.cells[home, column.twin.at] = 0
    return listing
