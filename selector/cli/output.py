"""Sends a command's outcome where the user wants it, in the format asked for."""

import io
import json
import math
import re
import sys
from decimal import Decimal
from typing import IO, TYPE_CHECKING, Any

import click

from selector.api.results import Batch, Comparison, Import, Quotation, Report, Result
from selector.core.errors import RequestError, keyword
from selector.core.results import Table
from selector.kinds.registry import kinds

if TYPE_CHECKING:
    from selector.reports.documents import Section
    from selector.reports.terminal import Printer

Outcome = Result | Report | Import | Batch | Table | Quotation | Comparison
_BINARY = ("xlsx", "parquet")
_CONTROLS = re.compile("[\x7f-\x9f\u202a-\u202e\u2066-\u2069]")  # that JSON may hold raw, but a terminal obeys


class Output:
    """`document` has the keywords of a result's document: the pick, the parties and the settings."""

    def __init__(
        self, format: str, system: Any, path: str | None, is_quotation: bool, document: dict[str, Any]
    ) -> None:
        if format in _BINARY and not path:
            raise RequestError("output", f"is needed for {format}")
        given = next((name for name, value in document.items() if value and name != "settings"), None)
        if given and format != "html" and not is_quotation:
            raise RequestError(given, f"is for a document. Add {keyword('format', 'html')} or {keyword('rfq')}")
        self.format, self.system, self.path, self.is_quotation = format, system, path, is_quotation
        self.document = document
        self.is_brief = False  # an import is shown without its report

    def check(self, inputs: list[str]) -> None:
        """Before the work, which may change the database."""
        if self.path:
            from selector.reports import files

            files.require_no_input(self.path, inputs)

    def send(self, outcome: Outcome, inputs: list[str]) -> None:
        """The files in `inputs` are never overwritten."""
        if self.is_quotation and isinstance(outcome, Result) and not (outcome.ok or self.document.get("pick")):
            click.echo("note: there is no part to ask a quotation for.", err=True)
            self.is_quotation = False
        if isinstance(outcome, Batch) or (isinstance(outcome, Result | Quotation) and self.format == "csv"):
            made = isinstance(outcome, Result) and outcome.made_to_order
            offer = [f"No stock part fits, but {made.part_number} can be made to order."] if made else []
            for note in (*offer, *outcome.notes):  # rows have no place for them
                click.echo("note: " + "".join(filter(str.isprintable, note)), err=True)
        if self.system == "us" and not self.converts(outcome):
            click.echo("note: --units has no effect here: this output is always in base units.", err=True)
        if not self.path:
            self._write(outcome, sys.stdout)
            sys.stdout.flush()
            return
        from selector.reports import files

        if self.format == "xlsx" and isinstance(outcome, Result | Batch | Quotation) and not self.is_quotation:
            data = outcome.to_xlsx(units=self.system)
        elif self.format == "xlsx" and isinstance(outcome, Report | Import):
            from selector.reports import marked_workbook

            data = marked_workbook.encode(_reports_in(outcome))
        elif self.format in _BINARY:
            data = files.encode(self._rows(outcome), self.format)
        else:
            text = io.StringIO()
            self._write(outcome, text)
            data = text.getvalue().encode("utf-8", "replace")
        files.write(self.path, data, inputs)
        if isinstance(outcome, Import) and self.format != "table":  # the file has only the findings
            self._printer(sys.stderr).imported(outcome, with_reports=False)

    def converts(self, outcome: Outcome) -> bool:
        if isinstance(outcome, Result):
            return self.is_quotation or self.format in ("table", "html", "xlsx")
        if isinstance(outcome, Batch | Quotation):  # its messages
            return self.format != "json"
        return self.format == "table" and not isinstance(outcome, Table)

    def _write(self, outcome: Outcome, file: IO[str]) -> None:
        if self.format == "json":
            file.write(self._json(outcome))
        elif self.format == "csv":
            from selector.reports import files

            text = files.to_csv(self._rows(outcome))
            file.write("".join(c for c in text if c.isprintable() or c == "\n") if file.isatty() else text)
        elif self.format == "html" and isinstance(outcome, Result):
            file.write(outcome.to_html(units=self.system, rfq=self.is_quotation, **self.document))
        elif self.format == "html" and isinstance(outcome, Quotation):
            file.write(outcome.to_html(units=self.system))
        elif self.format == "html" and isinstance(outcome, Report | Import):
            from selector.reports import pages

            reports = _reports_in(outcome)
            file.write(pages.validations(kinds(), reports) if reports[1:] else reports[0].to_html())
        elif self.format == "junit" and isinstance(outcome, Report | Import):
            from selector.reports import junit

            file.write(junit.encode(_reports_in(outcome), outcome.refusal if isinstance(outcome, Import) else None))
        else:
            self._print(outcome, file)

    def _sections(self, result: Result) -> "list[Section]":
        from selector.core import supplier
        from selector.reports import quotation

        head = supplier.letterhead(supplier.load(self.document.get("settings")), self.document)
        return quotation.sections(
            kinds(), result, self.system, quotation.chosen(result, self.document.get("pick")), head
        )

    def _json(self, outcome: Outcome) -> str:
        document = _plain(outcome.to_dict()) if isinstance(outcome, Table) else outcome.to_dict()
        if self.is_quotation:
            document["rfq"] = self._rows(outcome).to_dict()["rows"]
        text = json.dumps(document, indent=2, ensure_ascii=False, default=str, allow_nan=False)
        return _CONTROLS.sub(lambda match: f"\\u{ord(match[0]):04x}", text) + "\n"

    def _rows(self, outcome: Outcome) -> Table:
        from selector.reports import flat, priced, quotation

        if isinstance(outcome, Result):
            return quotation.table(self._sections(outcome)) if self.is_quotation else flat.of_result(outcome)
        if isinstance(outcome, Quotation):
            return priced.table(kinds(), outcome, self.system)
        if isinstance(outcome, Batch):
            return flat.of_batch(kinds(), outcome, self.system)
        if isinstance(outcome, Comparison):
            return flat.of_comparison(outcome)
        return outcome if isinstance(outcome, Table) else flat.of_reports(_reports_in(outcome))

    def _printer(self, file: IO[str]) -> "Printer":
        from selector.reports.terminal import Printer

        return Printer(file, kinds(), self.system)

    def _print(self, outcome: Outcome, file: IO[str]) -> None:
        printer = self._printer(file)
        if isinstance(outcome, Result) and self.is_quotation:
            printer.quotation(self._sections(outcome))
        elif isinstance(outcome, Quotation):
            printer.priced(outcome)
        elif isinstance(outcome, Result):
            printer.result(outcome)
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
