"""Finds which figures of a part follow from those that are given.

It keeps a few witnesses: quite different parts, each of which has all the given figures. What they agree on follows.
"""

import copy
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from selector.core.declaring.relations import Found, Relations

_WITNESSES = 3
_STEPS, _LONGEST_STEP, _NUDGE = 80, 1.5, 1e-6  # of Newton's method, in the logarithms of the free quantities
_EXACT, _MET, _NEARLY_MET = 1e-13, 1e-7, 0.005  # how far a given figure may be missed, as a share
_AGREED, _VANISHED = 1e-6, 1e-5
Logs = NDArray[np.float64]  # a row for each witness, and a column for each free quantity


class Contradiction(NamedTuple):
    """A given figure, and the fewest others that exclude it. They settle it as `instead`, or leave it no such value."""

    name: str
    others: Sequence[str]
    instead: float | None


class Solver:
    def __init__(self, relations: Relations) -> None:
        self._relations = relations
        self._used: dict[str, float] = {}
        count = len(relations.typical)
        self._start = np.log(list(relations.typical.values())) + np.sin(
            np.arange(_WITNESSES * count) ** 2 + 1.0
        ).reshape(_WITNESSES, count)
        self._logs = self._start
        self.contradictions: list[Contradiction] = []  # the figures that were not used, though they may agree
        for name, value in relations.given.items():
            self._take(name, value)

    def _take(self, name: str, value: float) -> None:
        if (settled := self.settled().get(name)) is not None:
            self.contradictions.append(Contradiction(name, self._sources([name])[name], settled))
            return
        logs, miss = self._meeting(self._used | {name: value}, self._logs)
        if miss < _MET:
            self._used[name], self._logs = value, logs
        elif not miss < _NEARLY_MET:
            self.contradictions.append(Contradiction(name, self._excluding(name, value), None))

    def _figures(self, logs: Logs) -> dict[str, NDArray[np.float64]]:
        free = dict(zip(self._relations.typical, np.moveaxis(np.exp(logs), -1, 0), strict=True))
        return {
            name: np.broadcast_to(figure, logs.shape[:-1]) for name, figure in self._relations.figures(free).items()
        }

    def _with_slopes(self, names: Iterable[str], logs: Logs) -> tuple[Logs, Logs]:
        """The logarithms of some figures, and their derivatives by those of the free quantities."""
        count = logs.shape[1]
        nudges = _NUDGE * np.vstack([np.zeros(count), np.eye(count), -np.eye(count)])
        figures = self._figures(logs[:, np.newaxis] + nudges)
        at_logs = np.log(np.maximum(np.stack([figures[name] for name in names], axis=1), 1e-300))
        return at_logs[..., 0], (at_logs[..., 1 : count + 1] - at_logs[..., count + 1 :]) / (2 * _NUDGE)

    def _meeting(self, wanted: Mapping[str, float], logs: Logs) -> tuple[Logs, float]:
        """The witnesses, each moved as little as it takes to have these figures, and how far the worst one misses."""
        targets, best = np.log(list(wanted.values())), (logs, np.inf)
        for _ in range(_STEPS):
            reached, slopes = self._with_slopes(wanted, logs)
            miss = float(np.abs(targets - reached).max())
            best = (logs, miss) if miss < best[1] else best
            if miss < _EXACT:
                break
            steps = (np.linalg.pinv(slopes, 1e-9) @ (targets - reached)[..., np.newaxis])[..., 0]
            logs = logs + steps / np.maximum(np.abs(steps).max(axis=1, keepdims=True) / _LONGEST_STEP, 1)
            logs = np.clip(logs, -60, 60)
        return best

    def settled(self) -> dict[str, float]:
        figures, found = self._figures(self._logs), {}
        for name, values in figures.items():
            scale = self._relations.may_vanish.get(name)
            if scale and name not in self._used and np.all(values <= _VANISHED * figures[scale]):
                found[name] = 0.0
            elif values.max() - values.min() <= _AGREED * values.max():
                found[name] = self._used.get(name) or float(f"{values[0]:.11g}")
        return found

    def _sources(self, names: Sequence[str]) -> dict[str, list[str]]:
        """A figure follows from those whose slopes add up to its own."""
        if not (self._used and names):
            return {name: [] for name in names}
        _, (slopes, *_) = self._with_slopes([*self._used, *names], self._logs)
        shares = slopes[len(self._used) :] @ np.linalg.pinv(slopes[: len(self._used)], 1e-9)
        return {
            name: [source for source, share in zip(self._used, of_figure, strict=True) if abs(share) > 1e-6]
            for name, of_figure in zip(names, shares, strict=True)
        }

    def _excluding(self, name: str, value: float) -> list[str]:
        others = dict(self._used)
        for other in self._used:
            fewer = {key: figure for key, figure in others.items() if key != other}
            if not self._meeting(fewer | {name: value}, self._start)[1] < _MET:
                others = fewer
        return list(others)

    def found(self) -> Found:
        values = self.settled()
        vanished = {name: list(self._used) for name, value in values.items() if not value}
        return Found(values, self._sources(list(values)) | vanished)

    def knowing(self, name: str) -> Self:
        """As it would be if that figure were given too."""
        wider, value = copy.copy(self), float(self._figures(self._logs)[name][0])
        wider._used = self._used | {name: value}
        wider._logs, _ = self._meeting(wider._used, self._logs)
        return wider
