"""The findings that a keeper knows and has accepted. They are told by part, code and printed value, not by line."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from selector.core.errors import RequestError
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Validation
from selector.core.language import numerals, words
from selector.core.language.words import quoted
from selector.sheets import lists

_NO_NUMBER = re.compile(r"\(line \d+\)")  # what a row without a part number is called
Key = tuple[str, str, str, object]


class Entry(NamedTuple):
    """One accepted finding. A warning that has been accepted does not cover an error."""

    part_number: str
    code: str
    field: str
    value: str
    severity: str = ""
    note: str = ""

    @property
    def key(self) -> Key:
        number = numerals.read(self.value)
        value = (number.value, number.rest) if number else self.value  # a spreadsheet saves 58,0 as 58
        return words.part_key(self.part_number), self.code, self.field, value


def entry_of(finding: Finding) -> Entry:
    """What stands for most rows names one of them by chance, so it is told by how many they are."""
    field = finding.field or finding.column or ""
    if finding.is_general:
        return Entry("", finding.code, field, f"{finding.count} rows", finding.severity)
    number = "" if _NO_NUMBER.fullmatch(finding.part_number or "") else finding.part_number or ""
    return Entry(number, finding.code, field, finding.raw or "", finding.severity)


def read(source: Any, label: str) -> list[Entry]:
    entries = []
    for line, cells in lists.records(source, label, Entry._fields, Entry._fields[:4], "baseline"):
        cells |= {name: cells[name].lower() for name in ("code", "severity")}
        if not cells["code"] or cells["severity"] not in ("", "error", "warning"):
            cause = (
                f"the severity {quoted(cells['severity'])} is neither error nor warning" if cells["code"] else "no code"
            )
            raise RequestError("baseline", f"{label} line {line}: {cause}. Correct or remove the line")
        entries.append(Entry(**cells))
    return entries


def of_all(reports: Iterable[Validation], earlier: Sequence[Entry]) -> list[Entry]:
    """Every error and warning. The notes of the earlier entries are kept."""
    notes = {entry.key: entry.note for entry in earlier}
    entries = (entry_of(finding) for report in reports for finding in report.findings if finding.severity != "info")
    return sorted(entry._replace(note=notes.get(entry.key, "")) for entry in entries)


def applied(reports: Sequence[Validation], entries: Sequence[Entry]) -> list[Validation]:
    """Each entry accepts one finding. Those that are left over are reported with the first report."""
    unused: dict[Key, list[Entry]] = {}
    for entry in entries:
        unused.setdefault(entry.key, []).append(entry)

    def judged(finding: Finding) -> Finding:
        entries = unused.get(entry_of(finding).key, []) if finding.severity != "info" else []
        entry = next((entry for entry in entries if finding.severity == "warning" or entry.severity != "warning"), None)
        if entry:
            entries.remove(entry)
        return replace(finding, accepted=entry is not None)

    found = [[judged(one) for one in report.findings if one.code != Code.BASELINE_STALE] for report in reports]
    found[0] += (_stale(entry) for entries in unused.values() for entry in entries)
    return [replace(report, findings=tuple(findings)) for report, findings in zip(reports, found, strict=True)]


def _stale(entry: Entry) -> Finding:
    what = " ".join(
        filter(None, (entry.code, entry.field and f"of {entry.field}", entry.value and f"at {quoted(entry.value)}"))
    )
    message = f"The baseline accepts {what}, which is no longer found. Remove its line, or update the baseline."
    return Finding(
        Code.BASELINE_STALE, "info", message, part_number=entry.part_number or None, field=entry.field or None
    )
