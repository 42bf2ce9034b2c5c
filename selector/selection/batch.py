"""Selects for each row of a sheet of requirements."""

import dataclasses
from collections.abc import Callable, Mapping
from typing import NamedTuple, Protocol

from selector.core.asking import options
from selector.core.asking.options import Options
from selector.core.asking.request import Request, Searching
from selector.core.declaring import keywords
from selector.core.declaring.kind import Kinds, one_of
from selector.core.errors import RequestError
from selector.core.language import words
from selector.core.language.words import quoted
from selector.core.messages import joined, note, say
from selector.core.results import Answer, BatchAnswer, BatchRow
from selector.selection.answers import select
from selector.selection.parts_list import NO_SPRING, Described, Line, LookUp
from selector.selection.query import Query, query_for
from selector.selection.stock import Stock
from selector.sheets import requirements
from selector.sheets.options import ReadOptions
from selector.text import sizes

_MOST_DESIGNED = 25  # rows without a match for which a spring is designed; the others get the command
_TOLD_EVERY = 100  # rows
_NOTHING = "the row holds no requirement, and no size such as 0.5x6x20"
_SIZE = options.text("A size such as 0.5x6x20.", words="spec, specification, dimensions, abmessung, abmessungen")
Progress = Callable[[str], None]


class Completion(Protocol):
    def __call__(self, query: Query, answer: Answer, *, designs: bool) -> Answer: ...


def run(
    stock: Stock,
    source: object,
    label: str,
    reading: ReadOptions,
    job: object,
    shared: Mapping[str, object],
    completed: Completion,
    look_up: LookUp,
    progress: Progress | None = None,
) -> BatchAnswer:
    """`shared` holds keywords for every row; a row's own cell overrides them."""
    snapshot, kinds = stock.snapshot, stock.snapshot.kinds
    known = keywords.batching(kinds)
    sheet = requirements.read(source, label, reading, {**known, "size": _SIZE})
    numbers = requirements.number_headers(sheet)
    in_figures = _in_figures(known)
    is_a_parts_list = bool(numbers) and not in_figures & set(sheet.keywords)
    usual_job = _job_of_headers(kinds, sheet, is_a_parts_list) if job is None else one_of(job, kinds.jobs)
    shared = {"limit": keywords.BATCH_LIMIT} | {
        name: value for name, value in shared.items() if value not in (None, ())
    }
    for_all = {name: value for name, value in shared.items() if name in keywords.BATCH_SETTINGS}
    for catalog in Searching(Request("batch", known, for_all)).catalog or ():  # a fault here is the call's, not a row's
        snapshot.catalog(catalog)
    reader = _Reader(
        stock,
        sheet,
        numbers,
        requirements.remark_headers(sheet),
        in_figures,
        usual_job,
        shared,
        reading.sheet_units,
        look_up,
    )
    rows, unmatched = [], 0
    for count, row in enumerate(sheet.rows, 1):
        if progress and not count % _TOLD_EVERY:
            progress(f"Row {count:,} of {len(sheet.rows):,}")
        try:
            outcome, remarks = reader.asked(row)
        except RequestError as error:
            header = sheet.keywords.get(error.field)
            outcome = say("{}: {}", quoted(header) if header else error.field, error.cause)
            remarks = []
        if isinstance(outcome, Query):
            answer = select(stock, outcome, few=1)
            unmatched += not answer.picks
            outcome = completed(outcome, answer, designs=not answer.picks and unmatched <= _MOST_DESIGNED)
            if remarks:
                outcome = dataclasses.replace(outcome, understood=joined(" ", [outcome.understood, *remarks]))
        rows.append(_row(row, outcome))
    designed = [
        note("designs-limited", "Springs were designed for the first {} rows without a match only.", _MOST_DESIGNED)
    ]
    return BatchAnswer(tuple(rows), (*sheet.notes, *(designed if unmatched > _MOST_DESIGNED else ())))


def _in_figures(known: Options) -> set[str]:
    """The options that ask for something in figures. A material or a hand may only describe a listed part."""
    return {name for name, option in known.items() if option.form not in ("text", "choice")} - {
        *keywords.BATCH_SETTINGS
    }


class _Reader(NamedTuple):
    stock: Stock
    sheet: requirements.Sheet
    number_headers: list[str]
    remark_headers: list[str]
    in_figures: set[str]
    usual_job: str | None
    shared: Mapping[str, object]
    system: str | None
    look_up: LookUp

    def asked(self, row: requirements.RequirementRow) -> tuple[Query | Answer | str, list[str]]:
        """A row's selection, or the parts that it names, or why it has neither; and remarks on how it was read."""
        kinds, line = self.stock.snapshot.kinds, self._line(row)
        is_kind_given = bool(self.usual_job or "kind" in row.values)
        figures = {name.partition(":")[0] for name in row.values} & self.in_figures
        figures |= set(self.shared) - {*keywords.BATCH_SETTINGS}
        if not figures or (figures == {"length"} and line.size):  # a parts list has the lengths of its bars
            if found := self._listed(row, line, is_kind_given):
                return found
        elif not is_kind_given and line.is_another_thing:
            return NO_SPRING, []
        kind, job = kinds.jobs[_job_of_row(kinds, row, self.usual_job)]
        given = {**self.shared, **requirements.with_units(row, keywords.selecting(job), self.system)}
        text = given.pop("size", None)
        if "quantity" not in keywords.selecting(job):  # what is always made to order has no price
            given.pop("quantity", None)
        described, remarks = line.as_options(kind, job) if line.size and (text or line.is_spring) else ({}, [])
        if text and not line.size:
            remarks = [f"{quoted(text)} is no size such as 0.5x6x20, and was not used."]
        return query_for(self.stock.snapshot, kind, job, described | given), remarks

    def _line(self, row: requirements.RequirementRow) -> Line:
        options = {header: name for name, header in self.sheet.keywords.items() if name != "size"}
        texts = [cell for header, cell in row.cells.items() if cell and header not in (*options, *self.remark_headers)]
        words = [row.values[name] for name in ("material", "ends", "hand") if name in row.values]
        numbers = [row.cells.get(header, "") for header in self.number_headers]
        return Line(self.stock, texts, numbers, words, self.system)

    def _listed(
        self, row: requirements.RequirementRow, line: Line, is_kind_given: bool
    ) -> tuple[Query | Answer | str, list[str]] | None:
        """None for a row that asks by words alone, such as a hand, for parts of a kind that is given."""
        snapshot, kinds = self.stock.snapshot, self.stock.snapshot.kinds
        usual = kinds.jobs[_job_of_row(kinds, row, self.usual_job)][0] if is_kind_given else None
        showing = {name: row.values.get(name, self.shared.get(name)) for name in keywords.showing()}
        if found := line.by_number(self.look_up, showing):
            return found, []
        if line.is_another_thing and (line.size or not is_kind_given):
            return NO_SPRING, []
        described = line.by_description(usual, showing)
        if isinstance(described, Described):
            given = {**described.options, **self.shared, **showing}
            return query_for(snapshot, described.kind, described.kind.jobs[0], given), described.remarks
        if described:
            return described, []
        if is_kind_given and "size" not in row.values and set(row.values) - {"kind", "quantity"}:
            return None
        return (f"no part is numbered {quoted(line.numbers[0])}, and {_NOTHING}" if line.numbers else _NOTHING), []


def _row(row: requirements.RequirementRow, outcome: Answer | str) -> BatchRow:
    if isinstance(outcome, str):
        return BatchRow(row.line, row.cells, None, outcome, skipped=outcome == NO_SPRING)
    return BatchRow(row.line, row.cells, outcome)


def _job_of_headers(kinds: Kinds, sheet: requirements.Sheet, is_a_parts_list: bool) -> str | None:
    """Where the headers fit several jobs, the one that requires most options is the most particular."""
    signalled = [job for _, job in kinds.jobs.values() if any(sign in sheet.keywords for sign in job.signs)]
    cells = (cell for row in sheet.rows for cell in row.cells.values())
    is_told = signalled or "kind" in sheet.keywords or is_a_parts_list
    if not (is_told or any(sizes.read(cell) or kinds.named_in(cell) or sizes.SPRING.search(cell) for cell in cells)):
        raise RequestError("kind", f"the columns do not tell what to select. Give one of {', '.join(kinds.jobs)}")
    required = {job.name: sum(option.is_required for option in keywords.selecting(job).values()) for job in signalled}
    return max(required, key=required.__getitem__, default=None)


def _job_of_row(kinds: Kinds, row: requirements.RequirementRow, usual: str | None) -> str:
    if cell := row.values.get("kind"):
        return one_of(next((job for job in kinds.jobs if words.holds(words.plain(cell), job)), cell), kinds.jobs)
    named = None if usual else kinds.named_in(" ".join(row.cells.values()))
    return one_of(named.name if named else usual or "", kinds.jobs)
