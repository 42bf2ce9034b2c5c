"""What the public methods return: the engines' results, which here can also render themselves."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from selector.api.pick import Pick
from selector.core.findings import Compared, Finding, Imported, Validation
from selector.core.results import Answer, BatchAnswer, BatchRow, Quoted
from selector.kinds.registry import kinds

if TYPE_CHECKING:
    from typing import Literal

    import pandas

    from selector.api.arguments import Path


class Result(Answer):
    """`matches` counts every part that fits; `picks` are the best of them, in order.

    `recommended` is the one to take: among the matches with the least serious verdict, the first that is sound.
    `given_up` names the preferences that it misses, and `alternatives` are the picks that beat it in some respect.
    A design has `best_stock` and `mass_saved_g`, a search for substitutes its `reference`, and a selection that
    found nothing the `design_command` for the same duty and the spring that it gives, `made_to_order`. With few
    matches, `ruled_out` counts the parts that break only one limit. `understood` is the duty in plain words.
    """

    picks: tuple[Pick, ...]
    best_stock: Pick | None
    reference: Pick | None
    recommended: Pick | None

    if TYPE_CHECKING:

        @property
        def made_to_order(self) -> Pick | None: ...

        @property
        def alternatives(self) -> tuple[Pick, ...]: ...

    def to_frame(self) -> pandas.DataFrame:
        """The picks, one a row."""
        import pandas

        return pandas.DataFrame([pick.to_dict() for pick in self.picks] or {"part_number": [], "catalog": []})

    def to_html(
        self,
        *,
        units: Literal["si", "us"] = "si",
        rfq: bool = False,
        pick: int | str | None = None,
        customer: str | None = None,
        reference: str | None = None,
        supplier: str | None = None,
        date: str | None = None,
        settings: Path | None = None,
    ) -> str:
        """A self-contained calculation sheet, or with `rfq` a request for quotation.

        It is about the recommended pick, or the one whose index or part number `pick` gives.
        """
        from selector.core.supplier import letterhead, load
        from selector.reports import pages, quotation

        head = letterhead(
            load(settings), {"customer": customer, "reference": reference, "supplier": supplier, "date": date}
        )
        chosen = quotation.chosen(self, pick) if rfq or pick is not None else None
        render = pages.request_for_quotation if rfq else pages.calculation
        return render(kinds(), self, units, chosen, head)

    def to_xlsx(self, *, units: Literal["si", "us"] = "si") -> bytes:
        """The picks as a workbook, with heads in words."""
        from selector.reports import flat, readable, workbooks

        return workbooks.encode(*readable.worksheet(kinds(), flat.of_result(self, units), units))


class Quotation(Quoted):
    """Each of `lines` is a pick with its `quantity` and prices. `totals` has one sum for each currency."""

    lines: tuple[Pick, ...]

    def to_html(self, *, units: Literal["si", "us"] = "si") -> str:
        """A self-contained page to print."""
        from selector.reports import pages

        return pages.priced_quotation(kinds(), self, units)

    def to_xlsx(self, *, units: Literal["si", "us"] = "si") -> bytes:
        from selector.reports import priced

        return priced.workbook(kinds(), self, units)


@dataclass(frozen=True)
class Model:
    """A solid model in millimetres. `data` are the bytes of its file, and `notes` say what had to be assumed."""

    part_number: str
    format: str
    data: bytes = field(repr=False)
    notes: tuple[str, ...] = ()


class Report(Validation):
    """What validation found in a sheet. `held` rows have errors, and are never selected."""

    def to_frame(self) -> pandas.DataFrame:
        """The findings, one a row."""
        import pandas

        return pandas.DataFrame(map(vars, self.findings), columns=list(Finding.__dataclass_fields__))

    def to_html(self) -> str:
        """A self-contained page: the findings, the sheet with its faulty cells marked, and a plot."""
        from selector.reports import pages

        return pages.validation(kinds(), self)

    def to_xlsx(self) -> bytes:
        """A workbook: a summary, the sheet's own rows with the faulty cells marked and explained, and the findings."""
        from selector.reports import marked_workbook

        return marked_workbook.encode([self])

    def to_junit(self) -> str:
        """JUnit XML, with a test case for each error and warning."""
        from selector.reports import junit

        return junit.encode([self])


class Import(Imported):
    """The outcome of an import. `changed` gives, for each part number, its fields with their old and new values.

    The largest changes come first. `refusal` says why nothing was stored, and `edition` is the number of what was.
    A file of several kinds has an outcome for each among its `catalogs`, and `report` is that of the first.
    """

    report: Report
    catalogs: tuple[Import, ...]


class Comparison(Compared):
    """What differs between two sheets or stored catalogs, as an `Import` has it."""


class Requirement(BatchRow):
    """A row of a batch: the user's cells, and either its result or why it could not be understood."""

    result: Result | None


class Batch(BatchAnswer):
    """The outcome of a sheet of requirements, in the sheet's order."""

    requirements: tuple[Requirement, ...]

    def to_frame(self) -> pandas.DataFrame:
        """The user's columns and then the picks', one row for each pick."""
        from selector.reports import flat

        return flat.of_batch(kinds(), self).to_frame()

    def to_xlsx(self, *, units: Literal["si", "us"] = "si") -> bytes:
        """The same rows as a workbook, with heads in words."""
        from selector.reports import flat, readable, workbooks

        theirs = {header for row in self.requirements for header in row.cells}
        return workbooks.encode(*readable.worksheet(kinds(), flat.of_batch(kinds(), self, units), units, theirs))


def result_of(answer: Answer) -> Result:
    return Result(**vars(answer))


def report_of(validation: Validation) -> Report:
    return Report(**vars(validation))


def batch_of(batch: BatchAnswer) -> Batch:
    rows = (
        Requirement(row.line, row.cells, row.result and result_of(row.result), row.error, row.skipped)
        for row in batch.requirements
    )
    return Batch(tuple(rows), batch.notes)
