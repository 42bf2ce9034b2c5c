"""The one way in: sheet → cells → plan → rows → findings → a catalog that the store can keep."""

import copy
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from selector.core.declaring.kind import Kinds
from selector.core.errors import RequestError, SheetError
from selector.core.finding_codes import Code
from selector.core.findings import SEVERITIES, Finding, MappedColumn, Validation, runs
from selector.sheets import options as profiles
from selector.sheets import read
from selector.sheets.apply import values
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Book, Progress
from selector.sheets.context import Context
from selector.sheets.corrections import Correction, Corrector
from selector.sheets.formats import files
from selector.sheets.listing import Listing
from selector.sheets.mapping.planning import Detected
from selector.sheets.options import ReadOptions
from selector.sheets.plan.model import Plan, TablePlan
from selector.sheets.trade.price_lists import PriceList
from selector.sheets.wording.vocabulary import of_kinds
from selector.store.catalog import Catalog
from selector.validation import packing, plan_doubts, publicity
from selector.validation.audit import audit_of

Sources = Sequence[tuple[str, Any]]


class Job(NamedTuple):
    label: str
    options: ReadOptions
    kinds: Kinds
    progress: Progress | None = None
    prices: PriceList | None = None
    corrections: Sequence[Correction] = ()


def run_all(sources: Sources, job: Job, *, may_hold_several: bool = False) -> list[Catalog]:
    """A catalog for each kind that the files list. `sources` are paths, bytes or DataFrames, each with a name.

    The plan is saved where the options say. If the sheet is refused, the likeliest one is saved as a draft.
    """
    options, plan = job.options, Plan((TablePlan(),), is_draft=True)
    try:
        with np.errstate(all="ignore"):  # missing and impossible values travel as NaN
            context = opened(sources, job)
            planned = read.planned(context, may_hold_several=may_hold_several)
            plan = plan_doubts.marked(planned.plan, context.findings)
            if planned.question:
                raise planned.question
            catalogs, plan = validated(planned, context, job)
    except SheetError as refusal:
        if options.plan.is_draft:
            raise refusal.after('The plan was not followed, since it still says "draft = true".') from None
        if not options.plan.tables:  # a guess never takes the place of a person's plan
            profiles.save(options, Plan(plan.tables, is_draft=True))
        raise
    profiles.save(options, plan)
    return catalogs


def opened(sources: Sources, job: Job) -> Context:
    book, vocabulary = Book(job.label, progress=job.progress), of_kinds(job.kinds, job.options.chosen)
    for name, source in sources:
        files.read(source, book, vocabulary, job.options, name)
    pool = book.finish()
    findings = [Finding(code, "warning", message) for code, message in book.skipped]
    return Context(book, pool, vocabulary, job.options, job.kinds, audit_of, findings)


def validated(planned: read.Planned, context: Context, job: Job) -> tuple[list[Catalog], Plan]:
    """The catalogs, and the plan with what their audits have to say of it."""
    names, corrector = list(dict.fromkeys(plan.kind for _, plan in planned.tables)), Corrector(job.corrections)
    shares = [[one for one in planned.tables if one.plan.kind == name] for name in names]
    applied = [read.applied(tables, corrector, context) for tables in shares]
    context.report(*corrector.unapplied())
    kind_by_line: dict[tuple[str | None, int | None], str | None] = {
        (table.sections[0].sheet or None, table.header_line): plan.kind for table, plan in planned.tables
    }
    catalogs = []
    for rows, listings in applied:
        of_kind = [
            one for one in context.findings if kind_by_line.get((one.sheet, one.line), names[0]) == rows.kind.name
        ]
        detected = [found for found in planned.detected if found.kind is rows.kind]
        catalogs.append(_audited(rows, listings, detected, replace(context, findings=of_kind)))
    catalogs = _priced(catalogs, job.prices, job.kinds) if job.prices else catalogs
    findings = [finding for catalog in catalogs for finding in catalog.report.findings]
    confirmed = {one["field"] for catalog in catalogs for one in catalog.report.mapping if one["confirmed"]}
    plan = plan_doubts.marked(planned.plan, findings, confirmed)
    return [_finished(catalog, plan) for catalog in catalogs], plan


def _audited(rows: Rows, listings: list[Listing], detected: list[Detected], context: Context) -> Catalog:
    book, findings = context.book, context.findings
    _report_file(rows, book, findings)
    book.tell(f"Checking {len(rows):,} rows")
    outcome = audit_of(rows.kind).validate(rows, book, context.options)
    findings += dict.fromkeys(plan_doubts.after_audit(rows, listings, detected, context))  # parts share a row's faults
    report = Validation(
        book.source,
        rows.kind.name,
        len(outcome.parts["line"]),
        int(outcome.parts["held"].sum()),
        tuple(findings),
        tuple(_describe(listings, outcome.confirmed)),
        tuple(outcome.fits),
        _plot=tuple(outcome.plot),
        example=packing.example(rows.kind, outcome.parts),
        public_attributes=publicity.seen_by_visitors(outcome.attributes),
    )
    sheet = packing.sheet_rows(book, context.pool, [listing.table for listing in listings])
    return Catalog(report, outcome.parts, outcome.attributes, sheet)


def _priced(catalogs: list[Catalog], prices: PriceList, kinds: Kinds) -> list[Catalog]:
    """A list need not name parts of every kind, but it must of one."""
    priced, refusals = [], []
    for catalog in catalogs:
        report, joining = catalog.report, copy.copy(prices)
        joining.findings = list(prices.findings)
        try:
            joining.join(catalog.parts, catalog.attributes, withheld=publicity.replaced(list(report.mapping), joining))
        except RequestError as refusal:
            refusals.append(refusal)
            joining.findings.append(Finding(Code.PRICE_MISSING, "warning", f"{refusal.cause}.", count=report.rows))
        findings, example = (*report.findings, *joining.findings), packing.example(kinds[report.kind], catalog.parts)
        priced.append(catalog._replace(report=replace(report, findings=findings, example=example)))
    if len(refusals) == len(catalogs):
        raise refusals[0]
    return priced


def _finished(catalog: Catalog, plan: Plan) -> Catalog:
    report = catalog.report
    findings = [*report.findings, *publicity.withheld(list(report.mapping))]
    findings.sort(key=lambda f: (SEVERITIES.index(f.severity), not f.is_doubt, f.sheet or "", f.line or 0))
    whole = replace(
        report,
        findings=tuple(findings),
        _excerpt=packing.excerpt(catalog.sheet, findings),
        _all_rows=catalog.sheet.listed,
        plan=plan.to_dict(),
    )
    return catalog._replace(report=whole)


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
