"""Fills in what a plan leaves out: the shape of each worksheet and table, and the meaning of each column.

Reshapers propose, and the formulas choose: a shape is taken only if the table then reads better than without it.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from selector.core.errors import SheetError
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity, lines_text
from selector.core.language.words import quoted
from selector.sheets import listing
from selector.sheets.apply import given
from selector.sheets.cells import Grid
from selector.sheets.context import Context
from selector.sheets.layout import finding, reshapers, variants
from selector.sheets.layout.reshapers import Shaped
from selector.sheets.layout.variants import Variant
from selector.sheets.mapping import doubts, planning, questions
from selector.sheets.mapping.mapper import Mapper
from selector.sheets.mapping.planning import Detected
from selector.sheets.plan.model import Doubt, TablePlan
from selector.sheets.table import Table
from selector.sheets.weights import WEIGHTS
from selector.sheets.wording import header_text

_SCORED_ROWS, _SCORED_TABLES = 200, 3  # of a worksheet, when its shapes are compared
_LEAST_FIGURES = 3  # columns of a table of parts
_FULL_ENOUGH = 0.7  # of the fullest table's columns, for one without part numbers


class Candidate(NamedTuple):
    """A table in one shape, with the readings of each of the parts in its rows. `given` is what a plan says of it."""

    table: Table
    given: TablePlan
    mappers: list[Mapper]

    @property
    def score(self) -> float:
        return fmean(one.trials[0].score for one in self.mappers) + WEIGHTS.further_part * (len(self.mappers) - 1)


class Settled(NamedTuple):
    """`question` is the refusal, if two readings remain. The plan is then only the likeliest."""

    plan: TablePlan
    parts: list[Detected]
    question: SheetError | None


def best_shape(grid: Grid, context: Context) -> Shaped:
    best, score = Shaped(grid), None
    while proposals := list(_proposals(best, context)):
        score = _score(best, context) if score is None else score
        rival_score, rival = max(((_score(one, context), one) for one in proposals), key=lambda pair: pair[0])
        if rival_score <= score:
            break
        best, score = rival, rival_score
    if "turn" in best.steps and not context.options.map:
        labels = context.pool.row(best.grid.cells[: finding.MOST_NOTES].ravel())
        if equation := next(filter(header_text.is_an_equation, labels), None):
            cause = f"a calculation form, not a catalog: it has labels such as {quoted(equation)}."
            raise context.book.refuse(f"{cause} List the parts in a table, one in each row.")
    return best


def _proposals(sheet: Shaped, context: Context) -> Iterator[Shaped]:
    for step, propose in reshapers.OF_WORKSHEETS.items():
        if step not in sheet.steps and (grid := propose(sheet.grid, context.pool, context.vocabulary)):
            yield Shaped(grid, (*sheet.steps, step))


def _score(sheet: Shaped, context: Context) -> float:
    head = Grid(sheet.grid.name, sheet.grid.cells[:_SCORED_ROWS], sheet.grid.lines[:_SCORED_ROWS])
    tables = finding.tables([Shaped(head)], context.pool, context.vocabulary, [])
    largest = sorted(tables, key=lambda table: -table.cells.size)[:_SCORED_TABLES]
    return max((best_candidate(table, TablePlan(), context).score for table in largest), default=-math.inf)


def best_candidate(table: Table, plan: TablePlan, context: Context) -> Candidate:
    context = context.as_if(plan.kind)
    best = _candidate(table, plan, context)
    for step in reshapers.OF_TABLES if plan.reshape is None else ():
        if proposal := reshapers.proposed(best.table, step, context.pool, context.vocabulary):
            best = max(_candidate(proposal, plan, context), best, key=lambda candidate: candidate.score)
    whole = best.mappers[0].variant
    if parts := variants.split(whole.table, context.pool, context.vocabulary, context.kinds):
        mappers = [Mapper(part._replace(fixed=whole.fixed | part.fixed), context) for part in parts]
        best = max(best._replace(mappers=mappers), best, key=lambda candidate: candidate.score)
    return best


def _candidate(table: Table, plan: TablePlan, context: Context) -> Candidate:
    fields = context.kinds.printed
    with_values, _ = given.added(table, (), plan.values, fields, context.pool)
    return Candidate(table, plan, [Mapper(Variant(with_values, given.words_in(plan.values, fields)), context)])


def of_parts(candidates: list[Candidate], planned: list[TablePlan], context: Context) -> list[Candidate]:
    """Without the tables of another kind than the one asked for, and those that only go along, such as a price list.

    `planned` are the sheet's other tables. A table of which a plan speaks is always kept.
    """
    kind = context.kinds.get(context.options.kind or "")
    wanted = [one for one in candidates if not kind or one.given != TablePlan() or one.mappers[0].may_list(kind)]
    wanted = wanted if wanted or planned else candidates
    counts = [len(one.mappers[0].trials[0].best.columns) for one in wanted]
    counts += [len({column.field for column in plan.all_columns() if column.unit}) for plan in planned]
    kept = []
    for candidate in candidates:
        if not any(candidate is other for other in wanted):
            report_left_out(candidate.table, f"A table of other parts than {context.options.kind}", "info", context)
        elif candidate.given == TablePlan() and _only_goes_along(candidate.mappers[0], max(counts)):
            report_left_out(candidate.table, "A table with too few figures to list parts", "warning", context)
        else:
            kept.append(candidate)
    return kept


def _only_goes_along(mapper: Mapper, most_figures: int) -> bool:
    trial = mapper.trials[0]
    figures = len(trial.best.columns)
    has_loads = any(c.spec.printed.follows or c.spec.dimension == "count" for c in trial.best.columns)
    is_numbered = any(column.field == "part_number" for column in trial.others)
    enough = _LEAST_FIGURES if is_numbered else max(_LEAST_FIGURES, _FULL_ENOUGH * most_figures)
    return figures < most_figures and (figures < enough or not has_loads)


def report_left_out(table: Table, what: str, severity: Severity, context: Context) -> None:
    message = f"{what} was left out: {lines_text(table.lines[:5000].tolist())}."
    sheet = table.sections[0].sheet or None
    context.report(Finding(Code.TABLE_SKIPPED, severity, message, int(table.lines[0]), sheet=sheet))


def settled(candidate: Candidate, context: Context) -> Settled:
    mappers = candidate.mappers
    is_headless = bool(question := questions.of_columns(mappers))
    parts = [planning.detected(mapper, keeps_guesses=is_headless) for mapper in mappers]
    for part in parts:
        if not question and (question := questions.of_reading(part.mapper)):
            listing.decimal_marks(part.mapper.table, part.columns, context)  # the other questions hang on that one
        context.report(*doubts.of_reading(part))
    for part in parts if question else ():
        _mark_open_columns(part)
    return Settled(planning.of_table(parts, candidate.given, len(candidate.table.headers)), parts, question)


def _mark_open_columns(part: Detected) -> None:
    """No audit follows a refusal, so every column of figures that is left over is in doubt."""
    unused = (at for at in part.mapper.left_over(part.columns) if not part.planned[at].is_read)
    asked = questions.open_columns(part.mapper, part.mapper.trials[0], part.columns)
    doubted = dict.fromkeys(unused, Doubt(Code.COLUMN_UNUSED, "These figures are not used."))
    doubted |= {at: Doubt(Code.COLUMN_INFERRED, f"The figures do not tell: {why}.") for at, why in asked.items()}
    for at, doubt in doubted.items():
        part.planned[at] = replace(part.planned[at], doubts=(doubt,))
