"""Finds the one cell that explains a row's broken formulas, and names the slip."""

from functools import partial
from itertools import combinations, compress

import numpy as np

from selector.core.figures.fields import Field
from selector.core.finding_codes import Code
from selector.core.findings import SEVERITIES
from selector.sheets.apply import rounding
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, any_of
from selector.validation import groups, judge
from selector.validation.columns import Columns
from selector.validation.physics import Physics, gaps

_MOST_DIAGNOSED = 20_000
_AS_GOOD = 0.0015  # two explanations whose costs differ by less are rivals
_NOTHING = 1e-6  # left unexplained
_SLIP_WITHIN, _NEAR_A_QUARTER = 0.02, 0.003
_INCH_MM = "inches for mm, or mm for inches"
_SLIPS: dict[float, tuple[str, tuple[str, ...]]] = {  # printed ÷ true, or its inverse
    10: ("a factor of 10: a misplaced decimal mark", ()),
    100: ("a factor of 100: a misplaced or lost decimal mark", ()),
    1000: ("a factor of 1000: a thousands mark read as a decimal mark, or a wrong unit prefix", ()),
    25.4: (_INCH_MM, ("length",)),
    360: ("per turn for per degree", ("angular_rate", "angle")),
    57.29578: ("per radian for per degree", ("angular_rate", "angle")),
    112.985: ("lbf·in for N·mm, or the reverse", ("angular_rate", "torque")),
    4.44822: ("lbf for N, or the reverse", ("force",)),
    5.71015: ("lbf/in for N/mm, or the reverse", ("rate",)),
    453.592: ("pounds for grams, or the reverse", ("mass",)),
}


def _slips(field: Field) -> dict[float, str]:
    return {f: words for f, (words, only) in _SLIPS.items() if not only or field.dimension in only}


def name_slips(field: Field, ratio: Array, within: Array | float) -> Array:
    """The classic slip, if any, that each ratio of printed to expected matches."""
    causes = np.full(len(ratio), "", dtype=object)
    for factor, words in _slips(field).items():
        causes[np.abs(np.abs(np.log(ratio)) - np.log(factor)) < within] = words
    return causes


class _Case:
    """The rows that break a formula, with the means to try a repair on all of them at once."""

    def __init__(self, v: Columns, physics: Physics, verdicts: judge.Verdicts, bad: Array) -> None:
        self.v, self.physics = v.take(bad), physics
        self.slack, self.warn = np.minimum(verdicts.slack[:, bad], 0.5), verdicts.warn
        self.broken = verdicts.beyond(verdicts.warn)[:, bad]
        self.lead = np.argmax(np.where(self.broken, np.abs(verdicts.gap[:, bad]), 0), axis=0)
        self.each = np.arange(len(bad))

    def cost(self, **changes: Array) -> Array:
        """How much stays unexplained after the changes."""
        v = self.v.replace(**changes)
        gap = np.abs(gaps(v, self.physics.relations(v)))
        left = np.maximum(np.where(self.broken & np.isnan(gap), 2, gap) - self.slack - self.warn, 0)
        return np.asarray(np.nansum(np.minimum(left, 0.02) * 10 + left, axis=0))

    def _log_gap(self, name: str, values: Array) -> Array:
        v = self.v.replace(**{name: values})
        return np.asarray(
            np.array([np.log(v[r.field] / r.expected) for r in self.physics.relations(v)])[self.lead, self.each]
        )

    def solve(self, field: Field) -> Array:
        """The value of a field that mends each row's worst formula: the best slip first, then secant steps."""
        name = field.name
        printed = self.v[name]
        starts = np.array([printed * f**power for f in (1, *_slips(field)) for power in (1, -1)][1:])
        x = np.log(starts[np.argmin([self.cost(**{name: start}) for start in starts], axis=0), self.each])
        for _ in range(5):
            here = self._log_gap(name, np.exp(x))
            step = here * 1e-4 / (self._log_gap(name, np.exp(x + 1e-4)) - here)
            x = x - np.clip(np.nan_to_num(step, posinf=0, neginf=0), -2, 2)
        return np.asarray(np.exp(x))


class _Blame:
    """For each row that fails a formula, the field that is most likely wrong, and what it should be."""

    def __init__(self, rows: Rows, v: Columns, physics: Physics, verdicts: judge.Verdicts) -> None:
        self.rows, self.v, self.physics, self.verdicts = rows, v, physics, verdicts
        beyond = verdicts.beyond(verdicts.warn)
        self.failing = any_of(beyond)
        self.lead = np.argmax(np.where(beyond, np.abs(verdicts.gap), 0), axis=0)  # the formula that is furthest off
        self.field = np.array([relation.field.name for relation in verdicts.relations], dtype=object)[self.lead]
        self.expected = np.choose(self.lead, [relation.expected for relation in verdicts.relations])
        self.rivals = np.full(len(rows), "", dtype=object)  # the fields that would explain it as well
        self.swapped_with = np.full(len(rows), "", dtype=object)
        self.is_singled_out = np.zeros(len(rows), bool)

    def diagnose(self, series: Array) -> None:
        """Without this, the field is that of the formula which is furthest off."""
        some = np.flatnonzero(self.failing)[:_MOST_DIAGNOSED]
        case = _Case(self.v, self.physics, self.verdicts, some)
        names = [
            name for name in self.rows.half_step if np.any(case.cost(**{name: case.v[name] * 1.37}) != case.cost())
        ]
        names = names or list(dict.fromkeys(self.field[some]))
        is_explained, left = self._try_single_cells(case, some, names, series)
        self._try_swaps(case, some, names, left)
        has_no_rival = (self.rivals[some] == "") & (self.swapped_with[some] == "")
        self.is_singled_out[some] = is_explained & (left < _NOTHING) & has_no_rival

    def _try_single_cells(self, case: _Case, some: Array, names: list[str], series: Array) -> tuple[Array, Array]:
        """Returns where another value in one cell explains the row, and the disagreement that is left."""
        fields = self.rows.kind.fields
        solved = np.array([case.solve(fields[name]) for name in names])
        costs = np.array([case.cost(**{name: values}) for name, values in zip(names, solved, strict=True)])
        costs[~np.isfinite(solved)] = np.inf
        ranked = costs + [
            _tie_break(fields[name], self.v, values, some, self.field, self.failing, series)
            for name, values in zip(names, solved, strict=True)
        ]
        best = np.argmin(ranked, axis=0)
        is_explained = costs[best, case.each] < np.maximum(case.cost() / 4, 1e-9)
        self.field[some[is_explained]] = np.array(names, dtype=object)[best[is_explained]]
        self.expected[some[is_explained]] = solved[best, case.each][is_explained]
        is_as_good = ranked < ranked[best, case.each] + _AS_GOOD
        for at in np.flatnonzero(is_explained & (is_as_good.sum(axis=0) > 1)):
            others = (name for name in compress(names, is_as_good[:, at]) if name != self.field[some[at]])
            self.rivals[some[at]] = ", ".join(fields[name].label for name in others)
        return is_explained, np.where(is_explained, costs[best, case.each], case.cost())

    def _try_swaps(self, case: _Case, some: Array, names: list[str], left: Array) -> None:
        """Lowers `left` where two cells that change places explain the row far better."""
        for one, other in combinations(names, 2) if left.any() else ():
            scale = (self.rows.factor(one) / self.rows.factor(other))[some]
            swap = {one: case.v[other] * scale, other: case.v[one] / scale}
            cost = case.cost(**swap)
            better = (cost < left / 4) & (cost < 0.25) & np.isfinite(swap[one] + swap[other])
            left[better] = cost[better]
            self.field[some[better]], self.swapped_with[some[better]] = one, other
            self.expected[some[better]] = swap[one][better]

    def flag(self, name: str, is_error: Array) -> None:
        """The rows in which this field is blamed."""
        rows, expected, blamed = self.rows, self.expected, np.flatnonzero(self.failing & (self.field == name))
        causes, message = self._causes(name, blamed), partial(self._message, name)
        proposed = np.full(len(rows), np.nan)
        as_printed = _as_it_would_be_printed(rows, name, expected, blamed)
        proposed[blamed] = np.where(self.is_singled_out[blamed], as_printed, np.nan)
        source_rows = rows.source.get(name, np.arange(len(rows)))
        for cause in dict.fromkeys(causes):
            where = np.zeros(len(rows), bool)
            where[blamed[causes == cause]] = True
            # A cell that a family shares is an error for all of it, if it is one for any row.
            is_grave = np.isin(source_rows, source_rows[where & is_error])
            is_swap, why = cause.startswith("swapped"), cause or "a misprint"
            code = Code.COLUMNS_SWAPPED if is_swap else self.physics.mismatch_code(rows.kind.fields[name])
            for severity, chosen in zip(SEVERITIES, (where & is_grave, where & ~is_grave), strict=False):
                rows.flag(chosen, code, severity, name, message, expected=expected, cause=why, proposed=proposed)

    def _causes(self, name: str, blamed: Array) -> Array:
        fields = self.rows.kind.fields
        within = 0.03 + np.minimum(self.verdicts.slack[self.lead[blamed], blamed], 0.1)
        causes = name_slips(fields[name], self.v[name][blamed] / self.expected[blamed], within)
        for at in np.flatnonzero(self.swapped_with[blamed] != ""):
            causes[at] = f"swapped columns: {fields[name].label} and {fields[self.swapped_with[blamed[at]]].label}"
        return causes

    def _message(self, name: str, row: int) -> str:
        printed, better = (self.rows.show(name, row, figures[row]) for figures in (self.v[name], self.expected))
        relation = self.verdicts.relations[self.lead[row]]
        basis = relation.basis if relation.field.name == name else "the row's other figures"
        has_rivals = self.rivals[row] and not self.swapped_with[row]
        doubt = f" The fault may instead be in: {self.rivals[row]}." if has_rivals else ""
        return f"The {self.rows.kind.fields[name].noun} is {printed}; from {basis} it is {better}.{doubt}"


def report(rows: Rows, v: Columns, physics: Physics, verdicts: judge.Verdicts, series: Array) -> None:
    if not any_of(verdicts.beyond(verdicts.warn)).any():
        return
    blame = _Blame(rows, v, physics, verdicts)
    blame.diagnose(series)
    is_error = judge.errors(rows, v, physics, verdicts)
    for name in dict.fromkeys(blame.field[blame.failing]):
        blame.flag(name, is_error)


def _as_it_would_be_printed(rows: Rows, name: str, expected: Array, some: Array) -> Array:
    """The printed figure with its decimal mark put right, if that is all; or else with the column's usual decimals."""
    factor = rows.factor(name)
    printed, better = (rows[name] / factor)[some], (expected / factor)[some]
    step = (
        2 * rounding.half_digit(np.where(np.isin(np.arange(len(rows)), some), np.nan, rows[name]) / factor, 1.0)[some]
    )
    step = np.minimum(
        np.minimum(step, 10.0 ** -rounding.decimals(printed).astype(float)), 10 ** np.floor(np.log10(better) - 2)
    )
    shifted = printed * 10 ** np.round(np.log10(better / printed))
    is_shifted = ~np.isclose(shifted, printed) & (np.abs(shifted / better - 1) < _SLIP_WITHIN)
    proposed = np.where(is_shifted, shifted, np.round(better / step) * step)
    if rows.kind.fields[name].dimension == "count":  # an odd count only makes up for something else
        quarters = np.round(4 * better) / 4
        proposed = np.where(
            is_shifted, shifted, np.where(np.abs(quarters / better - 1) < _NEAR_A_QUARTER, quarters, np.nan)
        )
    return np.asarray(proposed * factor[some])


def _tie_break(
    field: Field, v: Columns, solved: Array, some: Array, blamed: Array, failing: Array, series: Array
) -> Array:
    """Breaks ties between explanations: a value that sound rows share is likely right, and a classic slip wrong."""
    name = field.name
    near = np.flatnonzero(np.isin(series, series[some]))
    same = groups.number(series[near], v[name][near])
    size, failed = (groups.count(same, where)[np.searchsorted(near, some)] for where in (near >= 0, failing[near]))
    siblings = np.where(failed <= size / 2, 0.008, np.where(failed > 2, -0.002, 0))
    slip = name_slips(field, v[name][some] / solved, 0.02) != ""
    return np.asarray(siblings - 0.004 * slip - 0.001 * (blamed[some] == name))
