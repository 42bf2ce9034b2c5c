"""Judges rows against the formulas, allowing for each cell's print rounding and for the catalog's own scatter."""

from dataclasses import dataclass

import numpy as np

from selector.core.finding_codes import Code
from selector.sheets.apply import rounding
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, any_of
from selector.validation.columns import Columns
from selector.validation.physics import Order, Physics, Relation, adds_up, gaps

_WIDEST = 0.15  # no scatter excuses a larger gap
_BROKEN = 0.1
_SHORT_SHEET = 100  # rows


@dataclass
class Verdicts:
    """Arrays of relation × row. `gap` is relative and NaN where a relation cannot be tested."""

    relations: list[Relation]
    gap: Array
    slack: Array
    warn: Array
    error: Array

    def beyond(self, tolerance: Array) -> Array:
        return np.asarray(np.abs(self.gap) > self.slack + tolerance)


def rounding_slack(v: Columns, physics: Physics, half_steps: dict[str, Array]) -> Array:
    """How far print rounding can move each gap: the sum over the cells, each moved by half a digit."""
    gap = gaps(v, physics.relations(v))
    slack = np.zeros_like(gap)
    for name, half in half_steps.items():
        if half.any():
            moves = [v.replace(**{name: v[name] + sign * half}) for sign in (1, -1)]
            slack += np.nan_to_num(
                np.maximum(*(np.abs(gaps(moved, physics.relations(moved)) - gap) for moved in moves))
            )
    return slack


def errors(rows: Rows, v: Columns, physics: Physics, verdicts: Verdicts) -> Array:
    """The rows with too large a gap. A short sheet tells little of its decimals, so its cells are read as shown."""
    is_error = any_of(verdicts.beyond(verdicts.error))
    if len(rows) >= _SHORT_SHEET:
        return is_error
    bad = np.flatnonzero(is_error)
    steps = {
        name: rounding.half_step(rows.kind.fields[name], v[name][bad], rows.factor(name)[bad], as_shown=True)
        for name in rows.half_step
    }
    lenient = np.minimum(rounding_slack(v.take(bad), physics, steps), _WIDEST)
    is_error[bad] = (np.abs(verdicts.gap[:, bad]) > np.maximum(lenient, verdicts.slack[:, bad]) + verdicts.error).any(
        axis=0
    )
    return is_error


def assess(rows: Rows, v: Columns, physics: Physics) -> Verdicts:
    relations = physics.relations(v)
    gap = gaps(v, relations)
    warn, error = (np.array([[getattr(r, level)] for r in relations], np.float32) for level in ("warn", "error"))
    slack = np.zeros_like(gap)
    open_rows = np.flatnonzero((np.abs(gap) > warn).any(axis=0))
    for chunk in np.array_split(open_rows, len(open_rows) // 20_000 + 1):
        slack[:, chunk] = rounding_slack(
            v.take(chunk), physics, {name: half[chunk] for name, half in rows.half_step.items()}
        )
    follows_modulus = [[r.fitted is not None and r.fitted.name == physics.modulus.name] for r in relations]
    slack += np.array(follows_modulus) * v.modulus_doubt.astype(np.float32)
    is_sound = adds_up(v, relations)
    for at, excess in enumerate(np.abs(gap) - slack):
        widest = min(_WIDEST, 0.02 + 2.5 * error[at, 0])
        usual = excess[is_sound & (excess < widest)]
        scatter = max(0.0, float(np.quantile(usual, 0.75))) if len(usual) >= 8 else 0.0
        warn[at] = max(warn[at, 0], min(3 * scatter, widest))
        error[at] = max(error[at, 0], min(5 * scatter, widest))
    return Verdicts(relations, gap, slack, warn, error)


def agreement(rows: Rows, v: Columns, physics: Physics) -> Array:
    """For each row: up to 1 for each formula that it satisfies, less a little for each that it breaks."""
    verdicts = assess(rows, v, physics)
    allowed = np.array([[max(r.error, 0.02)] for r in verdicts.relations])
    merit = np.clip(1 - np.maximum(np.abs(verdicts.gap) - verdicts.slack, 0) / allowed, -_BROKEN, 1)
    broken = sum(_breaks(rows, v, order) for order in physics.orders(v))
    return np.asarray(np.nansum(merit, axis=0) - _BROKEN * broken)


def _breaks(rows: Rows, v: Columns, order: Order) -> Array:
    margin = rows.half_step_of(order.field) + order.slack * np.abs(order.bound)
    return np.asarray(v[order.field] > order.bound + margin if order.above else v[order.field] < order.bound - margin)


def drop_impossible(rows: Rows) -> None:
    """Report sizes of zero or less, and leave them out of every later check."""
    for name in rows.half_step:
        values, field = rows[name], rows.kind.fields[name]
        if field.printed.zero_is_unknown and (is_zero := values == 0).any():
            rows.remark(is_zero, Code.MISSING_VALUE, "warning", name, f"A {field.noun} of 0 is taken as not given.")
            rows.set_aside(name, is_zero)
        bad = values < 0 if field.printed.may_be_zero or field.printed.zero_is_unknown else values <= 0
        if bad.any():
            message = f"The {field.noun} cannot be zero or negative."
            cause = "a stray minus sign, or 0 typed for a missing value"
            rows.flag(bad, Code.IMPOSSIBLE_VALUE, "error", name, message, cause=cause)
            rows.set_aside(name, bad)


def report_orders(rows: Rows, v: Columns, physics: Physics) -> None:
    for order in physics.orders(v):
        broken = _breaks(rows, v, order) & ~rows.mark("held")
        bounds = np.asarray(order.bound)

        def message(row: int, order: Order = order, bounds: Array = bounds) -> str:
            printed, bound = (rows.show(order.field, row, column[row]) for column in (v[order.field], bounds))
            side = "above" if order.above else "below"
            return f"The {order.field.noun}, {printed}, is {side} {order.words} ({bound})."

        rows.flag(broken, order.code, "error", order.field, message, expected=bounds, cause="a misprint in this row")


def report_scatter(rows: Rows, verdicts: Verdicts) -> None:
    """A tolerance that had to be widened is said once."""
    for at, relation in enumerate(verdicts.relations):
        if verdicts.warn[at, 0] > max(relation.error, 0.01) * 1.01:
            label = relation.field.label
            message = (
                f"Throughout the sheet, the {label} agrees with {relation.basis} only loosely: "
                f"gaps up to {verdicts.warn[at, 0]:.0%} were let pass."
            )
            rows.remark(np.isfinite(verdicts.gap[at]), Code.LOOSE_AGREEMENT, "warning", relation.field, message)
