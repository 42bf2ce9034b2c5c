"""What a sheet comes to under a keeper's work. It takes the steps of an import, but parses the file only once."""

import copy
from dataclasses import dataclass, field, replace

import numpy as np

from selector.core.errors import SheetError
from selector.core.findings import Finding, Validation
from selector.core.runtime.lazy import lazy
from selector.kinds.registry import kinds
from selector.review.work import Work
from selector.sheets import options as profiles
from selector.sheets import read
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Grid
from selector.sheets.context import Context
from selector.sheets.corrections import Corrector
from selector.sheets.locate import Located
from selector.sheets.options import ReadOptions
from selector.sheets.plan.model import Plan, TablePlan
from selector.sheets.wording.vocabulary import of_kinds
from selector.validation import baseline, pipeline, plan_doubts


@dataclass
class Reading:
    """`plan` is the one to edit. It begins with a plan for each of the `tables`, and goes on with those left out.

    A sheet with a `refusal` has no reports, and one that cannot even be opened has no `context`.
    """

    options: ReadOptions
    plan: Plan
    context: Context | None = None
    tables: list[Located] = field(default_factory=list)
    reports: list[Validation] = field(default_factory=list)
    refusal: SheetError | None = None

    @property
    def findings(self) -> list[Finding]:
        return [finding for report in self.reports for finding in report.findings]

    @lazy
    def printed(self) -> list[Rows]:
        """The rows of each kind, before any correction or repair."""
        assert self.context
        context = replace(self.context, findings=[])
        shares = ([one for one in self.tables if one.plan.kind == report.kind] for report in self.reports)
        with np.errstate(all="ignore"):
            return [read.applied(tables, Corrector(()), context)[0] for tables in shares]

    def with_baseline(self, work: Work) -> "Reading":
        other = copy.copy(self)
        other.reports = baseline.applied(self.reports, work.baseline) if self.reports else []
        return other


class Reader:
    def __init__(self, path: str, label: str, profile: str) -> None:
        self._path, self._label, self._profile = path, label, profile
        self._opened: tuple[object, Context] | None = None

    def read(self, work: Work) -> Reading:
        """A plan that cannot be followed raises a RequestError. A draft is followed, since its guesses are marked."""
        options = profiles.of_text(work.profile, self._profile, {}, kinds())
        options = replace(options, plan=Plan(options.plan.tables))
        job = pipeline.Job(self._label, options, kinds(), corrections=work.corrections)
        reading = Reading(options, Plan(options.plan.tables or (TablePlan(),)))
        try:
            with np.errstate(all="ignore"):
                self._fill(reading, job)
        except SheetError as refusal:
            reading.refusal = refusal
        return reading.with_baseline(work)

    def _fill(self, reading: Reading, job: pipeline.Job) -> None:
        reading.context = context = self._context(job)
        planned = read.planned(context, may_hold_several=True)
        reading.tables = planned.tables
        reading.plan = plan_doubts.marked(planned.plan, context.findings) if planned.detected else planned.plan
        if planned.question:
            raise planned.question
        catalogs, marked = pipeline.validated(planned, context, job)
        reading.reports = [catalog.report for catalog in catalogs]
        if planned.detected:  # the doubts of a plan that is followed are found anew each time, and need no mark
            reading.plan = marked

    def _context(self, job: pipeline.Job) -> Context:
        """With its own copy of all that reading changes."""
        options = job.options
        key = options.encoding, options.worksheet, options.chosen
        if not self._opened or self._opened[0] != key:
            self._opened = key, pipeline.opened([("", self._path)], job)
        first = self._opened[1]
        book = replace(first.book, grids=[Grid(one.name, one.cells.copy(), one.lines) for one in first.book.grids])
        vocabulary = of_kinds(kinds(), options.chosen)
        pool, findings = copy.copy(first.pool), list(first.findings)
        return replace(first, book=book, pool=pool, vocabulary=vocabulary, options=options, findings=findings)
