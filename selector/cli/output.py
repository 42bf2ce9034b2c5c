"""Sends a command's outcome where the user wants it, in the format asked for."""

import io
import json
import math
import os
import re
import sys
from dataclasses import dataclass, field
from decimal import Decimal
from typing import IO, TYPE_CHECKING, Any

import click

from selector.api.results import Batch, Comparison, Import, Quotation, Report, Result
from selector.core.asking import bare_numbers
from selector.core.asking.request import DOUBTFUL
from selector.core.errors import RequestError, StoreError
from selector.core.messages import Audience, Surface, code_of, keyword, say, worded
from selector.core.results import Pick, Table
from selector.kinds.registry import kinds

if TYPE_CHECKING:
    from selector.reports.documents.of_kinds import Section

Outcome = Result | Report | Import | Batch | Table | Quotation | Comparison
_BINARY = ("xlsx", "parquet", "pdf")
_PAGES = ("html", "pdf", "svg")
_CONTROLS = re.compile("[\x7f-\x9f\u202a-\u202e\u2066-\u2069]")  # that JSON may hold raw, but a terminal obeys


@dataclass
class Output:
    """`document` has the keywords of a result's document: the pick, the parties and the settings."""

    format: str
    system: Any
    path: str | None
    document: dict[str, Any] = field(default_factory=dict)
    is_rfq: bool = False
    is_drawing: bool = False
    has_details: bool = False
    is_brief: bool = False  # an import is shown without its report

    def check(self, inputs: list[str]) -> None:
        """Before the work, which may change the database."""
        if self.format in _BINARY and not self.path:
            raise RequestError("output", f"is needed for {self.format}", "missing")
        if self.is_drawing and self.is_rfq:
            raise RequestError("drawing", say("contradicts {--rfq}: make one document at a time"), "contradiction")
        if self.is_rfq and self.format == "svg":
            raise RequestError("format", "only a drawing can be svg. A request for quotation is pdf, html or text")
        if self.is_drawing and self.format not in _PAGES:
            raise RequestError("format", f"a drawing is svg, pdf or html, not {self.format}")
        if self.is_drawing and not self.path and sys.stdout.isatty():
            raise RequestError("output", "is needed for a drawing: a file such as spring.pdf or spring.svg", "missing")
        given = next(
            (name for name, value in self.document.items() if value and name not in ("settings", "pick")), None
        )
        given = given or ("pick" if self.document.get("pick") and self.format != "table" else None)
        if given and self.format not in _PAGES and not self.is_rfq:
            advice = say("is for a document. Add {}, {--rfq} or {--drawing}", keyword("format", "html"))
            raise RequestError(given, advice)
        if self.path:
            from selector.reports.flat import files

            files.require_no_input(self.path, inputs)

    def send(self, outcome: Outcome, inputs: list[str]) -> None:
        """The files in `inputs` are never overwritten."""
        if isinstance(outcome, Result) and self._has_no_part(outcome):
            click.echo(f"note: there is no part to {'draw' if self.is_drawing else 'ask a quotation for'}.", err=True)
            if self.is_drawing:
                self.format, self.path = "table", None
            self.is_rfq = self.is_drawing = False
        self._tell_notes(outcome)
        if not self.path:
            self._to_standard_output(outcome)
            return
        from selector.reports.flat import files

        files.write(self.path, self._bytes(outcome), inputs)
        if isinstance(outcome, Import) and self.format != "table":  # the file has only the findings
            from selector.reports.terminal.keeping import KeeperPrinter

            KeeperPrinter(sys.stderr, kinds(), self.system).imported(outcome, with_reports=False)

    def _has_no_part(self, result: Result) -> bool:
        return (self.is_rfq or self.is_drawing) and not (result.ok or result.made_to_order or self.document.get("pick"))

    def _tell_notes(self, outcome: Outcome) -> None:
        """Those for which rows have no place."""
        notes: list[str] = []
        if isinstance(outcome, Batch) or (isinstance(outcome, Result | Quotation) and self.format == "csv"):
            if isinstance(outcome, Result) and (made := outcome.made_to_order):
                notes.append(say("No stock part fits, but {} can be made to order.", made.values["designation"]))
            notes += outcome.notes
        elif isinstance(outcome, Result) and (self.is_rfq or self.is_drawing):
            notes += [note for note in outcome.notes if code_of(note) in (bare_numbers.CODE, DOUBTFUL)]
        if self.system == "us" and not self.converts(outcome):
            notes.append("--units has no effect here: this output is always in base units.")
        for note in notes:
            click.echo("note: " + "".join(filter(str.isprintable, worded(note, self._surface))), err=True)

    @property
    def _surface(self) -> Surface:
        return Surface("terminal", self.system, Audience.KEEPER)

    def _to_standard_output(self, outcome: Outcome) -> None:
        try:
            self._write(outcome, sys.stdout)
            sys.stdout.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the exit would try to write again
            raise StoreError(
                f"cannot write to standard output: {error.strerror}. Free some space, or send it elsewhere."
            ) from None

    def _bytes(self, outcome: Outcome) -> bytes:
        from selector.reports.flat import files

        if self.format == "pdf" and isinstance(outcome, Result):
            return outcome.to_pdf(units=self.system, rfq=self.is_rfq, drawing=self.is_drawing, **self.document)
        if self.format == "pdf" and isinstance(outcome, Quotation):
            return outcome.to_pdf(units=self.system)
        if self.format == "xlsx" and isinstance(outcome, Result | Batch | Quotation) and not self.is_rfq:
            return outcome.to_xlsx(units=self.system)
        if self.format == "xlsx" and isinstance(outcome, Report | Import):
            from selector.reports.flat import marked_workbook

            return marked_workbook.encode(_reports_in(outcome))
        if self.format in _BINARY:
            return files.encode(self._rows(outcome), self.format)
        text = io.StringIO()
        self._write(outcome, text)
        return text.getvalue().encode("utf-8", "replace")

    def converts(self, outcome: Outcome) -> bool:
        if isinstance(outcome, Result):
            return self.is_rfq or self.format in ("table", "xlsx", *_PAGES)
        if isinstance(outcome, Batch | Quotation):  # its messages
            return self.format != "json"
        return self.format == "table" and not isinstance(outcome, Table)

    def _write(self, outcome: Outcome, file: IO[str]) -> None:
        if self.format == "json":
            file.write(self._json(outcome))
        elif self.format == "csv":
            from selector.reports.flat import files

            text = files.to_csv(self._rows(outcome))
            file.write("".join(c for c in text if c.isprintable() or c == "\n") if file.isatty() else text)
        elif self.format == "svg" and isinstance(outcome, Result):
            file.write(outcome.to_svg(units=self.system, **self.document))
        elif self.format == "html" and isinstance(outcome, Result):
            file.write(outcome.to_html(units=self.system, rfq=self.is_rfq, drawing=self.is_drawing, **self.document))
        elif self.format == "html" and isinstance(outcome, Quotation):
            file.write(outcome.to_html(units=self.system))
        elif self.format == "html" and isinstance(outcome, Report | Import):
            from selector.reports.documents import pages

            reports = _reports_in(outcome)
            file.write(pages.validations(kinds(), reports) if reports[1:] else reports[0].to_html())
        elif self.format == "junit" and isinstance(outcome, Report | Import):
            from selector.reports.flat import junit

            file.write(junit.encode(_reports_in(outcome), outcome.refusal if isinstance(outcome, Import) else None))
        else:
            self._print(outcome, file)

    def _pick(self, result: Result) -> Pick:
        from selector.reports.documents import request

        return request.chosen(result, self.document.get("pick"))

    def _sections(self, result: Result) -> "list[Section]":
        from selector.core import supplier
        from selector.reports.documents import request

        head = supplier.letterhead(supplier.load(self.document.get("settings")), self.document)
        return request.sections(kinds(), result, self.system, self._pick(result), head)

    def _json(self, outcome: Outcome) -> str:
        document = _plain(outcome.to_dict()) if isinstance(outcome, Table) else outcome.to_dict()
        if self.is_rfq:
            document["rfq"] = self._rows(outcome).to_dict()["rows"]
        text = json.dumps(document, indent=2, ensure_ascii=False, default=str, allow_nan=False)
        return _CONTROLS.sub(lambda match: f"\\u{ord(match[0]):04x}", text) + "\n"

    def _rows(self, outcome: Outcome) -> Table:
        from selector.reports.documents import request
        from selector.reports.flat import quotation, rows

        if isinstance(outcome, Result):
            in_base_units = self._surface._replace(system="si")
            return request.table(self._sections(outcome)) if self.is_rfq else rows.of_result(outcome, in_base_units)
        if isinstance(outcome, Quotation):
            return quotation.table(kinds(), outcome, self.system)
        if isinstance(outcome, Batch):
            return rows.of_batch(kinds(), outcome, self._surface)
        if isinstance(outcome, Comparison):
            return rows.of_comparison(outcome)
        return outcome if isinstance(outcome, Table) else rows.of_reports(_reports_in(outcome))

    def _print(self, outcome: Outcome, file: IO[str]) -> None:
        if isinstance(outcome, Result) and not self.is_rfq:
            from selector.reports.terminal.results import Printer

            pick = self._pick(outcome) if self.document.get("pick") else None
            Printer(file, kinds(), self.system, has_details=self.has_details).result(outcome, pick)
            return
        from selector.reports.terminal import keeping, trade

        printer = keeping.KeeperPrinter(file, kinds(), self.system)
        if isinstance(outcome, Result):
            trade.request(file, self._sections(outcome))
        elif isinstance(outcome, Quotation):
            trade.quotation(file, kinds(), outcome, self.system)
        elif isinstance(outcome, Report):
            printer.report(outcome)
        elif isinstance(outcome, Import):
            printer.imported(outcome, with_reports=not self.is_brief)
        elif isinstance(outcome, Comparison):
            printer.comparison(outcome)
        else:
            printer.table(self._rows(outcome))


def _reports_in(outcome: Report | Import) -> list[Report]:
    return [one.report for one in outcome.catalogs or (outcome,)] if isinstance(outcome, Import) else [outcome]


def _plain(value: Any) -> Any:
    """A query can give NaN, decimals and keys that are not text, which JSON cannot hold."""
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    if isinstance(value, Decimal):
        return float(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value
