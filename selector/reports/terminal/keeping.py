"""Lays validation reports, imports and comparisons out for a terminal."""

import shlex
from typing import IO, Any

from selector.core.declaring.kind import Kinds
from selector.core.findings import Compared, Finding, Imported, Validation
from selector.core.results import Table
from selector.reports.documents.of_kinds import documents_of
from selector.reports.terminal.console import STYLES, Console
from selector.reports.wording import summaries

_DOUBTS = 20
_LISTED = 8  # findings of one code


class KeeperPrinter(Console):
    def __init__(self, file: IO[str], kinds: Kinds, system: str) -> None:
        super().__init__(file)
        self.kinds, self.system = kinds, system

    def report(self, report: Validation) -> None:
        documents = documents_of(self.kinds[report.kind])
        self.line(report.source, "bold")
        self.line(summaries.headline(report))
        if doubts := summaries.doubts(report):
            self.line()
            self._doubts(doubts)
        if report.mapping:
            self.line()
            self.line("Columns (✓ borne out by the formulas)", "bold")
            self.items((summaries.column(entry) for entry in report.mapping if entry["field"]), 2)
            if kept := [entry["header"] for entry in report.mapping if not entry["field"]]:
                self.line(f"Kept as attributes: {', '.join(kept)}", indent=2)
            if publicity := summaries.publicity(report):
                self.line(publicity, indent=2)
        if report.example:
            self.line()
            self.line(f"As understood: {report.example['part_number']}, line {report.example['line']}", "bold")
            self.items(map(" ".join, summaries.example(report, self.kinds[report.kind], self.system)), 2)
        if report.fits:
            self.line()
            if table := documents.fit_table(report, self.system):
                self.listing(table)
        for line in summaries.moduli(report, documents, self.system):
            self.line(line)
        for level, name, findings in summaries.groups(report, documents):
            self.line()
            if level == "sheet":
                self._design_sheet(name, findings)
            else:
                self._findings(level, name, findings)
        if proposed := report.proposed_corrections:
            self.line()
            self._proposals(proposed)

    def _proposals(self, proposed: list[dict[str, Any]]) -> None:
        self.line("Proposed corrections. Check each, and add it to the file of --corrections.", "bold")
        from selector.reports.flat import files  # a selection has no need of it

        reason = "singled out by the formulas"
        rows = (tuple((proposal | {"reason": reason}).values()) for proposal in proposed[:_DOUBTS])
        for line in files.to_csv(Table(tuple(proposed[0]), tuple(rows))).splitlines():
            self.unbroken_line(line)
        if len(proposed) > _DOUBTS:
            self.line(f"{len(proposed) - _DOUBTS:,} more. --format json lists all.", "dim")

    def _doubts(self, doubts: list[Finding]) -> None:
        self.line("Doubts about the reading", STYLES["warning"])
        for doubt in doubts[:_DOUBTS]:
            self.line(
                f"{doubt.code}: " + ": ".join(filter(None, (summaries.place(doubt), summaries.text(doubt)))), indent=2
            )
            if doubt.plan_line:
                self.unbroken_line(f"      {doubt.plan_line}")
        if rest := doubts[_DOUBTS:]:
            self.line(f"{len(rest):,} more. --format csv lists all.", "dim", 2)
        if any(doubt.plan_line for doubt in doubts):
            self.line(summaries.HOW_TO_SETTLE, "dim", 2)

    def _findings(self, severity: str, code: str, findings: list[Finding]) -> None:
        count = f" ({len(findings):,})" if len(findings) > 1 else ""
        self.line(f"{severity} {code}{count}", STYLES.get(severity, "bold"))
        if severity == "accepted" and len(findings) > 3:
            self.line(f"At {summaries.places(findings) or 'no line'}.", "dim", 2)
            return
        if len(findings) > 3 and len({finding.message for finding in findings}) == 1:
            places = summaries.places(findings)
            self.line(summaries.text(findings[0]) + (f" At {places}." if places else ""), indent=2)
            return
        most = len(findings) if len(findings) <= _LISTED + 4 else _LISTED
        for finding in findings[:most]:
            self.line(": ".join(filter(None, (summaries.place(finding), summaries.text(finding)))), indent=2)
        if rest := findings[most:]:
            self.line(f"{len(rest):,} more, at {summaries.places(rest)}. --format csv lists all.", "dim", 2)

    def _design_sheet(self, name: str, findings: list[Finding]) -> None:
        self.line(f"Sheet {name} ({findings[0].sheet})" if findings[0].sheet else f"Sheet {name}", "bold")
        rows = []
        for code in dict.fromkeys(finding.code for finding in findings):
            same = [finding for finding in findings if finding.code == code]
            if code.startswith("cell-") and len(same) > 1:
                lines = summaries.places(same).removeprefix(f"{same[0].sheet} ")
                rows.append([code, f"{sum(f.count for f in same)} cells in {len(same)} runs, starting at {lines}."])
            else:
                rows += [["" if at else code, finding.message] for at, finding in enumerate(same)]
        self.grid(None, rows, wraps=1)

    def imported(self, outcome: Imported, *, with_reports: bool = True) -> None:
        for member in outcome.catalogs or (outcome,) if with_reports else ():
            self.report(member.report)
            self.line()
        for member in outcome.catalogs or (outcome,):
            self.line(summaries.outcome(member), "bold")
            if member.replaced:
                self.line(summaries.replacement(member))
                self._changes(member)
            for note in (*member.notes, *(outcome.notes if outcome.catalogs[-1:] == (member,) else ())):
                self.line(note, STYLES["warning"] if with_reports else "")
        if outcome.stored and outcome.replaced and outcome.removed and not outcome.catalogs:
            self.unbroken_line(f"To undo this: selector restore {shlex.quote(outcome.name)}")

    def comparison(self, compared: Compared) -> None:
        self.line(f"From {compared.old} to {compared.new}: {summaries.tally(compared)}.", "bold")
        self._changes(compared)

    def _changes(self, found: Imported | Compared) -> None:
        for line in summaries.changes(found, self.system):
            self.line(line, indent=2)
