"""What a keeper does with findings: corrects or accepts them, singly or by group, or takes that back."""

import hashlib
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.finding_codes import Code
from selector.core.findings import Finding
from selector.core.language import numerals, words
from selector.kinds.registry import kinds
from selector.review.forms import Form, out_of_date
from selector.review.reading import Reading
from selector.review.work import Work
from selector.sheets import corrections
from selector.sheets.apply.rows import Rows
from selector.sheets.corrections import Correction
from selector.validation import baseline

OF_CORRECTIONS = (Code.CORRECTED, Code.CORRECTION_STALE, Code.CORRECTION_UNNEEDED)


def key_of(finding: Finding) -> str:
    """It names a finding in a form, wherever that stands in the list by then."""
    told = finding.sheet, finding.line, finding.code, finding.part_number, finding.field, finding.message
    return hashlib.sha256(ascii(told).encode()).hexdigest()[:16]


def group_of(finding: Finding) -> str:
    return f"{'accepted' if finding.accepted else finding.severity}:{finding.code}"


def work_after(action: str, form: Form, reading: Reading, work: Work) -> Work:
    if form["finding"]:
        chosen = [one for one in reading.findings if key_of(one) == form["finding"]]
        chosen = sorted(chosen, key=lambda one: one.accepted != (action == "withdraw"))[:1]
    else:
        chosen = [one for one in reading.findings if group_of(one) == form["group"]]
    if not chosen:
        raise out_of_date()
    try:
        return ACTIONS[action](chosen, form, reading, work)
    except ValueError as error:
        raise RequestError("corrections", str(error)) from None


def _accept(findings: Sequence[Finding], form: Form, reading: Reading, work: Work) -> Work:
    due = (one for one in findings if one.severity != "info" and not one.accepted)
    added = (baseline.entry_of(one)._replace(note=form["reason"]) for one in due)
    return work._replace(baseline=tuple(sorted((*work.baseline, *added))))


def _withdraw(findings: Sequence[Finding], form: Form, reading: Reading, work: Work) -> Work:
    return _with_entries(work, lambda wanted: wanted, [one for one in findings if one.accepted])


def _tidy_baseline(findings: Sequence[Finding], form: Form, reading: Reading, work: Work) -> Work:
    return _with_entries(work, lambda wanted: not wanted, [one for one in reading.findings if one.accepted])


def _with_entries(work: Work, goes: Callable[[bool], bool], findings: Sequence[Finding]) -> Work:
    """`goes` is told whether an entry accepts one of the findings."""
    wanted, kept = Counter(baseline.entry_of(one).key for one in findings), []
    for entry in work.baseline:
        kept += [] if goes(wanted[entry.key] > 0) else [entry]
        wanted[entry.key] -= 1
    return work._replace(baseline=tuple(kept))


def _correct(findings: Sequence[Finding], form: Form, reading: Reading, work: Work) -> Work:
    if not form["value"]:
        raise ValueError('Give the right value. A dash, "-", empties the cell')
    now = "" if form["value"] == "-" else form["value"]
    name, _, unit = form["field"].partition(":")
    number = numerals.read(now)
    now = f"{now} {unit}" if unit and number and not number.rest else now
    return _with_corrections(work, [_correction(findings[0], name, now, form["reason"], reading)])


def _take_proposals(findings: Sequence[Finding], form: Form, reading: Reading, work: Work) -> Work:
    proposed = (one for one in findings if one.proposed is not None)
    made = (_correction(one, one.field or "", f"{one.proposed:.10g}", form["reason"], reading) for one in proposed)
    return _with_corrections(work, list(made))


def _correction(finding: Finding, name: str, now: str, reason: str, reading: Reading) -> Correction:
    rows, row = _row_of(finding, reading)
    if name not in rows.kind.printed:
        raise out_of_date()
    if not rows["part_number"][row]:
        raise ValueError("A correction finds its row by the part number, and this row has none. Give the table some")
    was = corrections.as_printed(rows, name, row)
    made = corrections.checked(Correction(rows["part_number"][row], name, was, now, reason or finding.message), kinds())
    dimension = rows.kind.printed[name].dimension
    return made._replace(now=f"{units.parse(now, dimension):.10g}") if dimension and now else made


def _row_of(finding: Finding, reading: Reading) -> tuple[Rows, int]:
    """By its number and its line; or else by either, since both may differ from the sheet's."""
    for by_number, by_line in ((True, True), (True, False), (False, True)):
        for rows in reading.printed:
            is_named = rows["part_number"] == finding.part_number
            is_there = (rows.line == finding.line) & (rows.sheet == (finding.sheet or ""))
            for row in np.flatnonzero((is_named | (not by_number)) & (is_there | (not by_line))):
                return rows, int(row)
    raise out_of_date()


def _cell_of(part_number: str | None, field: str | None) -> tuple[str, str | None]:
    return words.part_key(part_number or ""), field


def _with_corrections(work: Work, made: Sequence[Correction]) -> Work:
    """Each takes the place of earlier ones for its cell."""
    by_cell = {_cell_of(one.part_number, one.field): one for one in made}
    kept = (one for one in work.corrections if _cell_of(one.part_number, one.field) not in by_cell)
    return work._replace(corrections=(*kept, *(one for one in by_cell.values() if one.now != one.was)))


def _remove_corrections(findings: Sequence[Finding], form: Form, reading: Reading, work: Work) -> Work:
    cells = {_cell_of(one.part_number, one.field) for one in findings if one.code in OF_CORRECTIONS}
    kept = (one for one in work.corrections if _cell_of(one.part_number, one.field) not in cells)
    return work._replace(corrections=tuple(kept))


ACTIONS: dict[str, Callable[[Sequence[Finding], Form, Reading, Work], Work]] = {
    "accept": _accept,
    "withdraw": _withdraw,
    "tidy-baseline": _tidy_baseline,
    "correct": _correct,
    "take-proposals": _take_proposals,
    "remove-corrections": _remove_corrections,
}
