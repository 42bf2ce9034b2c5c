"""Searches the ways to read a table's figures: which column is which field, and in which unit.

A reading's score adds up what its headers say and what the physics says. Fields are placed one by one, and only the
best partial readings are carried on.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from selector.sheets.apply.rows import Column
from selector.sheets.apply.twins import Numbers
from selector.sheets.cells import Array
from selector.sheets.context import Evidence, Support
from selector.sheets.weights import WEIGHTS

_WIDTH = 300  # partial readings
_QUICK_ROWS = 10


class Choice(NamedTuple):
    """A column as a field. `weights` has what that counts for under each convention; -inf where it is ruled out."""

    column: Column
    numbers: Numbers
    weights: Array


class Reading(NamedTuple):
    columns: tuple[Column, ...]
    convention: int
    words: float
    formulas: float
    hints: float
    trouble: float

    @property
    def score(self) -> float:
        return self.words + self.formulas + self.hints - self.trouble


class Search:
    def __init__(self, choices: dict[str, list[Choice]], priors: Array, evidence: Evidence, size: int) -> None:
        """`choices` are by field, in the order in which to place them. `priors` has a weight for each convention."""
        self.choices, self.priors, self.evidence, self.size = choices, priors, evidence, size

    def best(self) -> list[Reading]:
        """The likeliest first."""
        convention = np.flatnonzero(np.isfinite(self.priors))
        words, picks = self.priors[convention], np.zeros((len(convention), 0), np.int16)
        width = 1 + max((choice.column.at for of_field in self.choices.values() for choice in of_field), default=0)
        used = np.zeros((len(convention), width), bool)
        for step, of_field in enumerate(self.choices.values()):
            at = np.array([choice.column.at for choice in of_field])
            gains = np.array([choice.weights for choice in of_field]).T[convention]
            gains = np.c_[np.zeros(len(gains)), np.where(used[:, at], -np.inf, gains)]
            state, pick = np.nonzero(np.isfinite(gains))
            convention, words, used = convention[state], words[state] + gains[state, pick], used[state]
            picks = np.c_[picks[state], pick.astype(np.int16)]
            used[np.flatnonzero(pick), at[pick[pick > 0] - 1]] = True
            kept = self._promising(picks, words + (self._still_open(step, width)[convention] * ~used).sum(axis=1))
            convention, words, used, picks = convention[kept], words[kept], used[kept], picks[kept]
        support = self._support(picks, np.arange(self.size), is_exact=True)
        scores = zip(convention.tolist(), words.tolist(), *(part.tolist() for part in support), strict=True)
        readings = [
            Reading(tuple(self._columns(row)), *score) for row, score in zip(picks.tolist(), scores, strict=True)
        ]
        return sorted(readings, key=lambda reading: -reading.score)

    def without_each(self, reading: Reading) -> Support:
        """The support of a reading if one of its columns is left out, for each column."""
        taken = {column.field: column for column in reading.columns}
        whole = [
            next((at for at, choice in enumerate(of_field, 1) if choice.column is taken.get(field)), 0)
            for field, of_field in self.choices.items()
        ]
        picks = np.tile(np.array(whole, np.int16), (len(taken), 1))
        picks[np.arange(len(taken)), np.flatnonzero(whole)] = 0
        return self._support(picks, np.arange(self.size), is_exact=True)

    def trouble_with(self, reading: Reading, column: Column, numbers: Numbers) -> float:
        """What speaks against a reading that has one more column."""
        chosen = (
            choice for of_field in self.choices.values() for choice in of_field if choice.column in reading.columns
        )
        pairs = [*((choice.column, choice.numbers) for choice in chosen), (column, numbers)]
        choices = {column.field: [Choice(column, numbers, self.priors)] for column, numbers in pairs}
        wider = Search(choices, self.priors, self.evidence, self.size)
        picks = np.ones((1, len(choices)), np.int16)
        return float(wider._support(picks, np.arange(self.size), is_exact=True).trouble[0])

    def _still_open(self, step: int, width: int) -> Array:
        """Convention × column: the most that each column can gain from the fields that are not placed yet."""
        most = np.zeros((len(self.priors), width))
        for of_field in list(self.choices.values())[step + 1 :]:
            for choice in of_field:
                most[:, choice.column.at] = np.maximum(most[:, choice.column.at], choice.weights)
        return most

    def _promising(self, picks: Array, hopes: Array) -> Array:
        kept = np.flatnonzero(hopes > hopes.max() - WEIGHTS.search_reach)
        if len(kept) <= _WIDTH:
            return kept
        rows = np.unique(np.linspace(0, self.size - 1, _QUICK_ROWS).astype(int))
        formulas, hints, trouble = self._support(picks[kept], rows, is_exact=False)
        scores = hopes[kept] + formulas + hints - trouble
        order = np.argsort(-scores, kind="stable")[:_WIDTH]
        return np.asarray(kept[order[scores[order] > scores.max() - WEIGHTS.search_reach]])

    def _support(self, picks: Array, rows: Array, *, is_exact: bool) -> Support:
        values, half_steps, nothing = {}, {}, np.full(len(rows), np.nan)
        for (field, of_field), pick in zip(self.choices.items(), picks.T, strict=False):
            if pick.any():
                values[field] = np.array([nothing, *(c.numbers.values[rows] * c.column.factor for c in of_field)])[pick]
                half_steps[field] = np.array([nothing, *(c.numbers.half[rows] * c.column.factor for c in of_field)])[
                    pick
                ]
                is_share = np.array([False, *(c.column.unit == "%" for c in of_field)])[pick, None]
                if is_share.any():
                    whole = np.where(is_share, values.get(of_field[0].column.spec.printed.percent_of, np.nan) / 100, 1)
                    values[field], half_steps[field] = values[field] * whole, half_steps[field] * whole
        if not values:
            return Support(*np.zeros((3, len(picks))))
        return self.evidence(values, half_steps if is_exact else None, rows)

    def _columns(self, picks: list[int]) -> Iterator[Column]:
        return (of_field[pick - 1].column for of_field, pick in zip(self.choices.values(), picks, strict=True) if pick)
