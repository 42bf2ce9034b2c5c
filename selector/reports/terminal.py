"""Lays results and validation reports out for a terminal."""

import shlex
from collections.abc import Iterable
from typing import IO, Any

from selector.core.findings import Compared, Finding, Imported, Validation
from selector.core.kind import Kinds
from selector.core.results import Answer, Pick, Quoted, Table
from selector.reports import priced, summaries
from selector.reports.console import STYLES, Console
from selector.reports.documents import Section, documents_of
from selector.reports.wording import FOUND, Fact, Wording

_DOUBTS = 20
_LISTED = 8  # findings of one code


class Printer(Console):
    def __init__(self, file: IO[str], kinds: Kinds, system: str) -> None:
        super().__init__(file)
        self.kinds, self.system, self.words = kinds, system, Wording(kinds, system)

    def _facts(self, facts: Iterable[Fact], indent: int = 0) -> None:
        self.items((f"{fact.name} {fact.value}" for fact in facts), indent)

    def result(self, answer: Answer) -> None:
        if answer.command == "show":
            self._look_up(answer)
            return
        words = self.words
        self.line(words.title(answer), "bold")
        self._facts(words.duty(answer))
        if answer.understood:
            self.line(words.understood(answer))
        if answer.reference:
            self.line(f"To replace {answer.reference.part_number} ({words.source(answer.reference)}):")
            self._facts(words.figures(answer.reference), 2)
        if answer.picks and answer.command not in ("check", "calc"):
            self.line()
            self.listing(words.listing(answer))
        self._recommendation(answer)
        if answer.featured:
            self.line()
            self._pick(answer.featured, "Differences of" if answer.command == "similar" else "Re-check of")
        if answer.made_to_order:
            self.line()
            self._pick(answer.made_to_order, "Made to order instead:")
        if answer.near_misses:
            self.line()
            self.line("Near misses", "bold")
            self.grid(None, ([miss.part_number, words.reasons(miss)] for miss in answer.near_misses), wraps=1)
        notes = words.notes(answer)
        if notes or answer.design_command:
            self.line()
        for note in notes:
            self.line(note)
        if answer.design_command:
            self.line(
                "For more designs, or a request for quotation:"
                if answer.made_to_order
                else "To design a spring for this duty:"
            )
            self.unbroken_line(f"  {answer.design_command}")

    def _recommendation(self, answer: Answer) -> None:
        words = self.words
        chosen, advice, others = words.recommendation(answer), words.advice(answer), words.alternatives(answer)
        if chosen or advice or others:
            self.line()
        if chosen:
            self.line(chosen, "bold")
        for note in advice:
            self.line(note)
        if others:
            self.line("Alternatives:")
            self.grid(
                None, ([f"  {one.reason}", one.pick.part_number, one.about, one.outcome] for one in others), wraps=2
            )

    def _look_up(self, answer: Answer) -> None:
        """Every exact match in full, or else a list of the nearest, and the first of those in full."""
        is_found = bool(answer.picks) and answer.picks[0].values["match"] in FOUND
        if not is_found:
            self.line(self.words.title(answer), "bold")
            for note in filter(None, (self.words.understood(answer), *self.words.notes(answer))):
                self.line(note)
        if answer.picks and not is_found:
            self.line()
            self.listing(self.words.listing(answer))
        for at, pick in enumerate(answer.picks if is_found else answer.picks[:1]):
            if at or not is_found:
                self.line()
            self.line(f"{pick.part_number} ({self.kinds[pick.kind].noun}; {self.words.source(pick)})", "bold")
            self.grid(None, self.words.figures(pick, every=True), wraps=1)
            for row in map(self.words.check, pick.checks):
                if row.objects:
                    self.line(f"{row.verdict.capitalize()}: {row.message}", STYLES[row.verdict])
            if "quantity" in answer.request:
                self._facts(self.words.terms(pick))
        for note in self.words.notes(answer) if is_found else ():
            self.line(note)

    def _pick(self, pick: Pick, heading: str) -> None:
        kind = self.kinds.get(pick.kind)  # a calculation has none
        if kind:
            self.line(f"{heading} {pick.part_number} ({self.words.source(pick)})", "bold")
            self._facts([*self.words.figures(pick), *self.words.terms(pick)])
            if margin := self.words.margin(pick):
                self.line(margin)
        else:
            self.grid(None, self.words.figures(pick), wraps=1)
        if pick.checks:
            self.line()
            heads = ("Check", "Value", "Limit", "Verdict", "")
            self.grid(heads, map(self.words.check, pick.checks), wraps=4, numbers=range(1, 3))
        if kind and kind.has_stock:  # a part that is made from a sheet has its origins in the notes
            self.line(self.words.origins(pick), "dim")

    def priced(self, quotation: Quoted) -> None:
        head, lines = quotation._letterhead, priced.lines(self.kinds, quotation, self.system)
        parties = (head.supplier.name and f"from {head.supplier.name}", head.customer and f"for {head.customer}")
        self.line(", ".join(filter(None, ("Quotation", *parties, head.reference, head.date))), "bold")
        self.line()
        rows = [[line.pick.part_number, line.quantity, line.each, line.total, line.delivery] for line in lines]
        rows += [["Total", "", "", total, ""] for total in priced.totals(quotation)]
        self.grid(("Part", "Quantity", "Each", "Total", "Delivery"), rows, wraps=4, numbers=range(1, 4))
        for at, note in enumerate(priced.notes(quotation, self.system)):
            if not at:
                self.line()
            self.line(note)

    def quotation(self, sections: list[Section]) -> None:
        self.line("Request for quotation", "bold")
        for heading, entries in sections:
            self.line()
            self.line(heading, "bold")
            self.grid(None, ((name.ljust(30), value or "_" * 24) for name, value in entries), wraps=1)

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
        from selector.reports import files  # a selection has no need of it

        reason = "singled out by the formulas"
        rows = (tuple((own | {"reason": reason}).values()) for own in proposed[:_DOUBTS])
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
