"""The one way in: sheet → cells → rows → findings → a catalog that the store can keep."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from selector.core.fields import Field
from selector.core.finding_codes import Code
from selector.core.findings import SEVERITIES, Finding, MappedColumn, Validation, runs
from selector.core.kind import Kinds
from selector.sheets import read
from selector.sheets.apply import values
from selector.sheets.apply.rows import ASSUMED, Rows
from selector.sheets.cells import Book, Progress
from selector.sheets.formats import files
from selector.sheets.mapping.mapper import Mapper, Mapping
from selector.sheets.options import ReadOptions
from selector.sheets.trade import price_lists, trade_terms
from selector.sheets.wording.header_text import tidy
from selector.sheets.wording.vocabulary import Rank, Vocabulary
from selector.store.catalog import Catalog
from selector.validation import packing, publicity
from selector.validation.audit import audit_of


def run(
    sources: Sequence[tuple[str, Any]],
    label: str,
    options: ReadOptions,
    kinds: Kinds,
    progress: Progress | None = None,
    prices: price_lists.PriceList | None = None,
) -> Catalog:
    """Read and validate the files of one catalog. `sources` are paths, bytes or DataFrames, each with a name."""
    with np.errstate(all="ignore"):  # missing and impossible values travel as NaN
        book, vocabulary = Book(label, progress=progress), Vocabulary(kinds.printed, options.map)
        for name, source in sources:
            files.read(source, book, vocabulary, options, name)
        pool = book.finish()
        findings = [Finding(code, "warning", message) for code, message in book.skipped]
        rows, mapped, options = read.read(book, pool, vocabulary, options, kinds, findings, audit_of)
        _report_file(rows, book, findings)
        book.tell(f"Checking {len(rows):,} rows")
        outcome = audit_of(rows.kind).validate(rows, book, options)
        _report_unused(rows, mapped, options)
        findings += dict.fromkeys(rows.findings)  # the parts of one row share its faults
        columns = _describe(mapped, outcome.confirmed, options)
        if prices:
            findings += prices.join(outcome.parts, outcome.attributes, withheld=publicity.replaced(columns, prices))
        findings += publicity.withheld(columns)
        findings.sort(key=lambda f: (SEVERITIES.index(f.severity), f.sheet or "", f.line or 0))
        sheet = packing.sheet_rows(book, pool, [mapper.table for mapper, _ in mapped])
        report = Validation(
            label,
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
        )
        return Catalog(report, outcome.parts, outcome.attributes, sheet)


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


def _report_unused(rows: Rows, mapped: list[tuple[Mapper, Mapping]], options: ReadOptions) -> None:
    """Warn of the figures that were left aside although a field that they could be had to be estimated."""
    gauges = (spec.printed for spec in rows.kind.printed.values() if spec.printed.is_gauge)
    has_no_gauge = any(gauge.not_with and rows.has(gauge.not_with).all() for gauge in gauges)

    def is_moot(spec: Field) -> bool:
        """As the diameters of a wire that is not round are."""
        return has_no_gauge and spec.printed.opens_family

    for mapper, mapping in mapped:
        sample, printed = mapper.sample, {column.field for column in mapping.columns}
        taken = {c.at for column in mapping.columns for c in (column, column.twin) if c} | sample.aside
        taken |= {column.at for column in trade_terms.columns_of(mapper.table, mapping, options)}
        taken |= {twin.at for twin in sample.twins.values()}
        taken |= {column.lower_at for column in mapping.columns if column.lower_at is not None}
        lacking = [
            spec
            for name, spec in rows.kind.printed.items()
            if name not in printed and spec.printed.sizes and _is_estimated(rows, spec) and not is_moot(spec)
        ]
        for at in (at for at in sample.numbers if at not in taken and sample.is_numeric(at)):
            is_named = any(match.rank <= Rank.ARRANGED for match in sample.matches[at])
            unit, header = sample.numbers[at].unit, mapper.table.name(at)
            fields = [spec.name for spec in lacking if not unit or values.unit_of(unit, spec)]
            hinted = [match.field for match in sample.matches[at] if match.field in rows.kind.printed]
            fields += [name for name in hinted if name not in fields and not rows.has(name).any()]
            message = (
                f"These figures were not used, while {', '.join(fields)} had to be estimated or left unknown. "
                "The formulas do not show them to be that. If they are, name the column with --map."
            )
            finding = Finding(Code.COLUMN_UNUSED, "warning", message, column=header, column_number=at + 1)
            if fields and not is_named and finding not in rows.findings:
                rows.findings.append(finding)


def _is_estimated(rows: Rows, spec: Field) -> bool:
    is_assumed = spec.name in rows.origin and (rows.origin[spec.name] == ASSUMED).mean() > 0.5
    return bool(is_assumed or (spec.printed.is_common and not rows.has(spec.name).any()))


def _describe(mapped: list[tuple[Mapper, Mapping]], confirmed: set[str], options: ReadOptions) -> list[MappedColumn]:
    described: dict[tuple[str, str | None], MappedColumn] = {}
    for mapper, mapping in mapped:
        columns = {c.at: c for column in mapping.columns for c in (column, column.twin) if c}
        terms = {one.at: one.field for one in trade_terms.columns_of(mapper.table, mapping, options)}
        for at, header in enumerate(mapper.table.headers):
            column = columns.get(at)
            if column or (header and header not in (values.ORIGIN_HEADER, values.MODULUS_HEADER)):
                field = column.field if column else terms.get(at)
                is_chosen = tidy(header) in options.terms or f"#{at + 1}" in options.terms
                rank = column.rank if column else Rank.OPTION if is_chosen else Rank.EXACT
                described[mapper.table.name(at), field] = MappedColumn(
                    header=mapper.table.name(at),
                    field=field,
                    unit=column.unit or None if column else None,
                    matched_by=field and rank.how,
                    confirmed=field in confirmed,
                )
    return list(described.values())
