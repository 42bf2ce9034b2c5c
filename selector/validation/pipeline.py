"""The one way in: sheet → cells → plan → rows → findings → a catalog that the store can keep."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from selector.core.errors import SheetError
from selector.core.finding_codes import Code
from selector.core.findings import SEVERITIES, Finding, MappedColumn, Validation, runs
from selector.core.kind import Kinds
from selector.sheets import options as profiles
from selector.sheets import read
from selector.sheets.apply import values
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Book, Progress
from selector.sheets.context import Context
from selector.sheets.formats import files
from selector.sheets.listing import Listing
from selector.sheets.options import ReadOptions
from selector.sheets.plan.model import Plan, TablePlan
from selector.sheets.trade import price_lists
from selector.sheets.wording.vocabulary import Vocabulary
from selector.store.catalog import Catalog
from selector.validation import packing, plan_doubts, publicity
from selector.validation.audit import audit_of

Sources = Sequence[tuple[str, Any]]


def run(
    sources: Sources,
    label: str,
    options: ReadOptions,
    kinds: Kinds,
    progress: Progress | None = None,
    prices: price_lists.PriceList | None = None,
) -> Catalog:
    """Read and validate the files of one catalog. `sources` are paths, bytes or DataFrames, each with a name.

    The plan is saved where the options say. If the sheet is refused, the likeliest one is saved as a draft.
    """
    plan = Plan((TablePlan(),), is_draft=True)
    try:
        with np.errstate(all="ignore"):  # missing and impossible values travel as NaN
            context = opened(sources, label, options, kinds, progress)
            planned = read.planned(context)
            plan = plan_doubts.marked(planned.plan, context.findings)
            if planned.question:
                raise planned.question
            catalog, plan = validated(planned, context, prices)
    except SheetError as refusal:
        if options.plan.is_draft:
            raise refusal.after('The plan was not followed, since it still says "draft = true".') from None
        if not options.plan.tables:  # a guess never takes the place of a person's plan
            profiles.save(options, Plan(plan.tables, is_draft=True))
        raise
    profiles.save(options, plan)
    return catalog


def opened(sources: Sources, label: str, options: ReadOptions, kinds: Kinds, progress: Progress | None) -> Context:
    book, vocabulary = Book(label, progress=progress), Vocabulary(kinds.printed, options.chosen)
    for name, source in sources:
        files.read(source, book, vocabulary, options, name)
    pool = book.finish()
    findings = [Finding(code, "warning", message) for code, message in book.skipped]
    return Context(book, pool, vocabulary, options, kinds, audit_of, findings)


def validated(planned: read.Planned, context: Context, prices: price_lists.PriceList | None) -> tuple[Catalog, Plan]:
    book, findings = context.book, context.findings
    rows, listings = read.applied(planned.tables, context)
    _report_file(rows, book, findings)
    book.tell(f"Checking {len(rows):,} rows")
    outcome = audit_of(rows.kind).validate(rows, book, context.options)
    findings += dict.fromkeys(
        plan_doubts.after_audit(rows, listings, planned.detected, context)
    )  # a row's parts share its faults
    columns = _describe(listings, outcome.confirmed)
    if prices:
        findings += prices.join(outcome.parts, outcome.attributes, withheld=publicity.replaced(columns, prices))
    findings += publicity.withheld(columns)
    findings.sort(key=lambda f: (SEVERITIES.index(f.severity), not f.is_doubt, f.sheet or "", f.line or 0))
    plan = plan_doubts.marked(planned.plan, findings, outcome.confirmed)
    sheet = packing.sheet_rows(book, context.pool, [listing.table for listing in listings])
    report = Validation(
        book.source,
        rows.kind.name,
        len(outcome.parts["line"]),
        int(outcome.parts["held"].sum()),
        tuple(findings),
        tuple(columns),
        tuple(outcome.fits),
        packing.excerpt(sheet, findings),
        tuple(outcome.plot),
        packing.example(rows.kind, outcome.parts),
        publicity.seen_by_visitors(outcome.attributes),
        plan.to_dict(),
    )
    return Catalog(report, outcome.parts, outcome.attributes, sheet), plan


def _report_file(rows: Rows, book: Book, findings: list[Finding]) -> None:
    if book.cut_line:
        message = "The file ends in the middle of this row, so it is probably cut short and later rows are lost."
        ends_here = rows.line == book.cut_line
        rows.flag(ends_here, Code.FILE_TRUNCATED, "error", None, message)
        if book.cut_line == rows.line[-1] + 1 and _looks_like_a_part(rows, book):
            findings.append(Finding(Code.FILE_TRUNCATED, "error", message, book.cut_line))
    if book.scanned_pages:
        message = f"Pages without a text layer were not read: {runs(book.scanned_pages)}."
        findings.append(Finding(Code.PAGES_SCANNED, "warning", message, cause="a scan"))
    if book.encoding_doubt:
        texts = (*rows["part_number"][:5000], *rows["material"][:5000])
        matters = any(text and not text.isascii() for text in texts)
        findings.append(Finding(Code.ENCODING_ASSUMED, "warning" if matters else "info", book.encoding_note()))


def _looks_like_a_part(rows: Rows, book: Book) -> bool:
    """Whether the file's last line starts as the row above it does, rather than as a footnote."""
    above, last = (rows.pool.text[code] for code in book.grids[-1].cells[-2:, 0])
    return bool(last) and len(last) <= len(above) + 2 and (last[0] == above[:1] or (last[0] + above[:1]).isdigit())


def _describe(listings: list[Listing], confirmed: set[str]) -> list[MappedColumn]:
    described: dict[tuple[str, str | None], MappedColumn] = {}
    for listing in listings:
        for column in listing.planned:
            is_read = column.is_read and not column.is_lower
            if is_read or column.header not in (None, values.ORIGIN_HEADER, values.MODULUS_HEADER):
                field = ("price_breaks" if column.least else column.field) if is_read else None
                described[listing.table.name(column.at), field] = MappedColumn(
                    header=listing.table.name(column.at),
                    field=field,
                    unit=column.unit if is_read and column.unit else None,
                    matched_by=column.evidence if is_read else None,
                    confirmed=field in confirmed,
                )
    return list(described.values())
