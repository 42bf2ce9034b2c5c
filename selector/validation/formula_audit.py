"""Validates and completes rows by their kind's formulas."""

import numpy as np

from selector.core.catalog.parts import Part
from selector.core.finding_codes import Code
from selector.core.findings import PlotPoint
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, Book
from selector.sheets.options import ReadOptions
from selector.sheets.trade import catalog_prices
from selector.validation import blame, constants, empty_cells, judge, numbering, packing, plausibility
from selector.validation.audit import Audit, Outcome
from selector.validation.columns import Columns
from selector.validation.evidence import Evidence
from selector.validation.physics import Physics, gaps

_PLOTTED = 600


class FormulaAudit(Audit):
    def __init__(self, physics: Physics) -> None:
        self.physics, self.modulus = physics, physics.modulus.name

    def agreement(self, rows: Rows, options: ReadOptions) -> Array:
        return judge.agreement(rows, constants.prepare(rows, self.physics, options)[0], self.physics)

    def evidence(self, rows: Rows, options: ReadOptions) -> Evidence:
        return Evidence(self.physics, constants.prepare(rows, self.physics, options)[0])

    def validate(self, rows: Rows, book: Book, options: ReadOptions) -> Outcome:
        physics = self.physics
        judge.drop_impossible(rows)
        v, fits = constants.prepare(rows, physics, options)
        series = physics.series(rows)
        numbering.supply(rows, physics, series)
        physics.read_part_numbers(rows, v)
        numbering.report_duplicates(rows)

        verdicts = judge.assess(rows, v, physics)
        blame.report(rows, v, physics, verdicts, series)
        judge.report_orders(rows, v, physics)
        plot = _plot(rows, v, verdicts)  # before the unbelievable figures are forgotten
        plausibility.report(rows, v, physics)
        judge.report_scatter(rows, verdicts)
        confirmed = _confirmed(rows, v, physics, verdicts)
        physics.compare(rows, v, series, confirmed)

        constants.record(rows, v, physics)
        physics.complete(rows, v)
        plausibility.drop_estimates(rows)
        catalog_prices.settle(rows)
        rows.values["family"] = series
        _restore_carried(rows)
        empty_cells.report(rows)
        mostly_confirmed = {name for name, where in confirmed.items() if where.mean() > 0.4}
        return Outcome(packing.parts(rows), rows.attributes, fits, mostly_confirmed, plot)


def _confirmed(rows: Rows, v: Columns, physics: Physics, verdicts: judge.Verdicts) -> dict[str, Array]:
    """For each field: the rows in which a formula that depends on it holds."""
    holds = np.isfinite(verdicts.gap) & ~verdicts.beyond(verdicts.warn)
    some = v.take(np.arange(0, len(rows), len(rows) // 500 + 1))
    usual, result = gaps(some, physics.relations(some)), {}
    for name in rows.half_step:
        moved = some.replace(**{name: some[name] * 1.1})
        depends = (np.abs(gaps(moved, physics.relations(moved)) - usual) > 1e-3).any(axis=1)
        result[name] = holds[depends].any(axis=0) & rows.has(name)
    return result


def _restore_carried(rows: Rows) -> None:
    for name, carried in rows.carried.items():
        kept = np.isfinite(carried) & ~rows.has(name)
        rows.values[name] = np.where(kept, carried, rows[name])

        def message(row: int, name: str = name) -> str:
            worked = rows.show(name, row, rows[name][row])
            return f"value_origin marks this as derived, so {worked} was worked out. Remove the mark to use the cell."

        edited = (np.abs(carried / rows[name] - 1) > 0.01) & ~rows.mark("held")
        rows.flag(edited, Code.DERIVED_VALUE_EDITED, "warning", name, message, expected=rows[name])


def _plot(rows: Rows, v: Columns, verdicts: judge.Verdicts) -> list[PlotPoint]:
    """A sample of printed against computed values, with every kind of outlier in it."""
    points, seen = [], set()
    for relation, gap, off in zip(verdicts.relations, verdicts.gap, verdicts.beyond(verdicts.warn), strict=True):
        usable = np.isfinite(gap) & (relation.expected > 0)
        if relation.field.name not in seen and usable.any():
            seen.add(relation.field.name)
            sound = np.flatnonzero(usable & ~off)
            for row in (*sound[:: len(sound) // _PLOTTED + 1], *np.flatnonzero(usable & off)[:_PLOTTED]):
                values = float(relation.expected[row]), float(v[relation.field][row])
                points.append((relation.field.name, *values, not off[row], rows[Part.part_number][row]))
    return points
