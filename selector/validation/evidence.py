"""Weighs readings of a table by its kind's physics, many at a time.

A formula that holds counts by how unlikely that is by chance: more for a small gap, and more for many different rows.
"""

from collections.abc import Mapping

import numpy as np

from selector.sheets.cells import Array
from selector.sheets.context import Support
from selector.sheets.mapping.choices import oddness
from selector.sheets.weights import WEIGHTS
from selector.validation import judge
from selector.validation.columns import Columns
from selector.validation.physics import Physics, Relation, gaps

_BY_CHANCE = 0.5  # the gap of two figures that have nothing to do with each other
_USUAL_ROUNDING = 0.03  # stands in for the print rounding in a quick look
_OWN_CONSTANT = 0.14  # how far a maker's modulus or density may be from the usual one
_MOST = 0.7  # the share of rows in which a formula must hold


class Evidence:
    """`constants` are those of the sample's rows: what their materials and ends give."""

    def __init__(self, physics: Physics, constants: Columns) -> None:
        self.physics, self.constants = physics, constants

    def __call__(self, values: Mapping[str, Array], half_steps: Mapping[str, Array] | None, rows: Array) -> Support:
        shape = next(iter(values.values())).shape
        flat = {name: np.tile(column[rows], shape[0]) for name, column in vars(self.constants).items()}
        v = self.physics.columns(shape[0] * shape[1], flat | {name: column.ravel() for name, column in values.items()})
        steps = {name: np.nan_to_num(column.ravel()) for name, column in (half_steps or {}).items()}
        trials = []
        for guess in self.physics.guesses(v):
            guessed = {field.name: np.full(len(v), value) for field, value in guess.items()}
            trials.append(self._formulas(v.replace(**guessed), steps, shape))
        merits, faults = np.array(trials).transpose(1, 0, 2)
        best = np.argmax(merits - faults, axis=0), np.arange(shape[0])
        hints = self.physics.hints(v)
        by_thumb = sum(_weigh(v, hint, gap, 0.0, shape)[0] for hint, gap in zip(hints, gaps(v, hints), strict=True))
        return Support(merits[best], by_thumb + np.zeros(shape[0]), faults[best] + self._doubts(v, shape))

    def _formulas(self, v: Columns, steps: dict[str, Array], shape: tuple[int, ...]) -> Array:
        relations = self.physics.relations(v)
        gap = gaps(v, relations)
        is_open = steps and (np.abs(gap) > 5e-4).any()
        slack = judge.rounding_slack(v, self.physics, steps) if is_open else np.full(len(relations), _USUAL_ROUNDING)
        weighed = [_weigh(v, *of_relation, shape) for of_relation in zip(relations, gap, slack, strict=True)]
        return np.asarray(np.sum(weighed, axis=0)) if weighed else np.zeros((2, shape[0]))

    def _doubts(self, v: Columns, shape: tuple[int, ...]) -> Array:
        total = np.zeros(shape[0])
        for order in self.physics.orders(v):
            excess = ((v[order.field] / order.bound - 1) * (1 if order.above else -1)).reshape(shape)
            share = (excess > order.slack + 0.02).sum(axis=1) / np.maximum(np.isfinite(excess).sum(axis=1), 1)
            total += WEIGHTS.broken_order * np.clip(2 * share - 0.3, 0, 1)
        for span in self.physics.spans(v):
            total += oddness(span.sizes, np.broadcast_to(span.value, len(v)).reshape(shape))
        return total


def _quantile(values: Array, count: Array, share: float) -> Array:
    """Of the known values in each row of `values`."""
    at = np.minimum((share * count).astype(int), np.maximum(count - 1, 0))
    return np.asarray(np.nan_to_num(np.sort(values, axis=1)[np.arange(len(values)), at]))


def _weigh(v: Columns, relation: Relation, gap: Array, slack: Array | float, shape: tuple[int, ...]) -> Array:
    """What a relation says for each reading, and what against."""
    gap = gap.reshape(shape)
    count = np.isfinite(gap).sum(axis=1)
    if not count.any():
        return np.zeros((2, shape[0]))
    leeway = _OWN_CONSTANT if relation.fitted else relation.leeway
    offset = np.clip(_quantile(gap, count, 0.5), -leeway, leeway)
    scatter = np.where(count > 2, _quantile(np.abs(gap - offset[:, None]), count, _MOST), np.abs(offset))
    scatter = np.maximum(scatter, _quantile(np.abs(gap), count, _MOST) - leeway)
    excess = _quantile(np.abs(gap) - np.broadcast_to(slack, len(v)).reshape(shape), count, _MOST)
    broken = np.clip((excess - leeway - relation.error) / 0.08, 0, 1)
    broken = np.maximum(broken, np.clip((excess - leeway - relation.warn) / 0.08, 0, 1) / 2)  # most rows would warn
    merit = np.log(_BY_CHANCE / (scatter + np.clip(relation.warn, 0.004, 0.03)))
    merit -= (8 if relation.fitted else 1) * np.abs(offset)
    printed = np.sort(np.where(np.isfinite(gap), v[relation.field].reshape(shape), np.nan), axis=1)
    weight = np.minimum(0.8 + 0.3 * np.log(1 + (np.diff(printed, axis=1) > 0).sum(axis=1)), 1.7) * (count > 0)
    return np.array([np.maximum(merit, 0) * (1 - broken) * weight, WEIGHTS.broken_formula * broken * weight])
