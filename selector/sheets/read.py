"""From a book's grids to typed rows: finds the tables of parts, settles their columns, and reads them."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, Protocol

from selector.core import spelling
from selector.core.errors import RequestError, keyword, quoted
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity, lines_text
from selector.core.kind import Kind, Kinds
from selector.sheets.apply import legends, values
from selector.sheets.apply import rows as typed
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, Book, Pool, any_of
from selector.sheets.layout import compound, finding, other_springs, realign, short_rows, subjects, variants
from selector.sheets.mapping import questions
from selector.sheets.mapping.mapper import Mapper, Mapping
from selector.sheets.mapping.readings import Evidence
from selector.sheets.options import ReadOptions
from selector.sheets.table import Table
from selector.sheets.trade import trade_terms
from selector.sheets.wording.header_text import tidy
from selector.sheets.wording.vocabulary import Vocabulary


class Formulas(Protocol):
    """What reading asks of a kind's physics."""

    modulus: str

    def agreement(self, rows: Rows, options: ReadOptions) -> Array: ...

    def evidence(self, rows: Rows, options: ReadOptions) -> Evidence: ...


class Read(NamedTuple):
    rows: Rows
    mapped: list[tuple[Mapper, Mapping]]
    options: ReadOptions  # with those that an export carries


def read(
    book: Book,
    pool: Pool,
    vocabulary: Vocabulary,
    options: ReadOptions,
    kinds: Kinds,
    findings: list[Finding],
    audit_of: Callable[[Kind], Formulas],
) -> Read:
    tables = finding.tables(book, pool, vocabulary, findings)
    tables = [compound.split(short_rows.spread(table, pool), pool, vocabulary) for table in tables]
    tables = other_springs.without(tables, pool, kinds, book, findings)
    tables = subjects.split(tables, pool, kinds)
    _check_map(tables, vocabulary)
    book.tell("Matching columns")
    if not options.modulus and values.MODULUS_HEADER in tables[0].headers:
        given = pool.value[tables[0].cells[0, tables[0].headers.index(values.MODULUS_HEADER)]]
        options = replace(options, modulus=float(given) if 1e3 < given < 1e6 else None)

    def evidence(rows: Rows) -> Evidence:
        return audit_of(rows.kind).evidence(rows, options)

    groups = [
        [
            Mapper(one, book, pool, vocabulary, options, kinds, evidence)
            for one in variants.split(table, pool, vocabulary, kinds)
        ]
        for table in tables
    ]
    groups = _of_parts([group for group in groups if group], options, kinds, findings)
    mapped = [pair for group in groups for pair in zip(group, questions.settle(group, findings), strict=True)]
    names = list(dict.fromkeys(mapping.kind.name for _, mapping in mapped))
    if len(names) > 1:
        advice = f"Take one kind at a time, with {keyword('kind', names[0])}."
        raise book.refuse(f"lists {' and '.join(names)} parts. {advice}")
    if not any(column.spec.dimension for _, mapping in mapped for column in mapping.columns):
        advice = f"Check {keyword('kind')}, or use {keyword('map', 'Header=field')}."
        raise book.refuse(f"no column holds a figure of {' or '.join(names or kinds)} parts. {advice}")
    for name, word in options.words.items():
        spec = mapped[0][1].kind.fields.get(name)
        if word and name != "material" and not (spec and (not spec.choices or word in spec.choices.values)):
            raise RequestError(name, f"{names[0]} parts have no {word} {name}")
    return Read(
        typed.join(
            [
                _rows(mapper.table, mapping, pool, options, book.source, audit_of(mapping.kind))
                for mapper, mapping in mapped
            ]
        ),
        mapped,
        options,
    )


def _check_map(tables: list[Table], vocabulary: Vocabulary) -> None:
    headers = [header for table in tables for header in table.headers]
    width = max(len(table.headers) for table in tables)
    for header in (header for header in vocabulary.chosen if header not in map(tidy, headers)):
        if not re.fullmatch(r"#[0-9]{1,9}", header):
            raise RequestError("map", f"the sheet has no column {quoted(header)}{spelling.suggestion(header, headers)}")
        if header not in (f"#{number}" for number in range(1, width + 1)):
            raise RequestError("map", f"the sheet has no column {header}. Its columns are #1 to #{width}")


def _of_parts(
    groups: list[list[Mapper]], options: ReadOptions, kinds: Kinds, findings: list[Finding]
) -> list[list[Mapper]]:
    """Without the tables of another kind than the one asked for, and those that only go along, such as a price list."""

    def figures(group: list[Mapper]) -> int:
        return len(group[0].trials[0].best.columns)

    def is_beside(group: list[Mapper]) -> bool:
        trial = group[0].trials[0]
        has_loads = any(c.spec.printed.follows or c.spec.dimension == "count" for c in trial.best.columns)
        is_numbered = any(column.field == "part_number" for column in trial.others)
        enough = 3 if is_numbered else max(3, 0.7 * most)
        return figures(group) < most and (figures(group) < enough or not has_loads)

    def skip(group: list[Mapper], what: str, severity: Severity) -> None:
        table = group[0].table
        message = f"{what} was left out: {lines_text(table.lines[:5000].tolist())}."
        sheet = table.sections[0].sheet or None
        findings.append(Finding(Code.TABLE_SKIPPED, severity, message, int(table.lines[0]), sheet=sheet))

    wanted = [group for group in groups if options.kind and group[0].may_list(kinds[options.kind])] or groups
    most = max(map(figures, wanted), default=0)
    kept = []
    for group in groups:
        if not any(group is other for other in wanted):
            skip(group, f"A table of other parts than {options.kind}", "info")
        elif is_beside(group):
            skip(group, "A table with too few figures to list parts", "warning")
        else:
            kept.append(group)
    return kept


def _rows(table: Table, mapping: Mapping, pool: Pool, options: ReadOptions, source: str, audit: Formulas) -> Rows:
    def score(trial: Table) -> Array:
        rows = values.read(mapping.kind, trial, mapping.columns, pool, mapping.marks, inherit=False)
        legends.apply(rows, trial, options.words)
        return audit.agreement(rows, options)

    repair = realign.repair(table, mapping.columns, pool, score)
    rows = values.read(mapping.kind, repair.table, mapping.columns, pool, mapping.marks, repair.moved)
    rows.marks["cut"] = repair.cut
    if repair.moved is not None:
        rows.marks["slid"] = any_of(repair.moved, axis=1)
    legends.apply(rows, table, options.words)
    trade_terms.add(rows, repair.table, mapping, pool, options, source)
    variants.adapt_loads(rows, table, audit.modulus)
    return rows
