"""Rows of a catalog's columns, for which deferred figures can be worked out."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from selector.core.catalog.parts import Part
from selector.core.figures.deferred import Deferred, Source, Steps, shared_steps, worked_out

Places = NDArray[np.intp]
P = TypeVar("P", bound=Part, covariant=True)
T = TypeVar("T")

_SAMPLE = 64
FEW_CASES = 4096  # up to here a step costs more than its arithmetic
_AT_ONCE = 16_384  # rows: so few that their columns stay in the processor's cache


class Cases:
    """`rows` of the stock. Each may have `figures` of its own, by which it differs from the stock part."""

    def __init__(self, rows: Places | range, figures: Mapping[str, NDArray[Any]] | None = None) -> None:
        self._rows, self.figures = rows, figures or {}
        self._steps: Steps | None = None

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, places: Places | slice) -> "Cases":
        figures = {name: column[places] for name, column in self.figures.items()}
        if isinstance(places, slice):
            return Cases(self._rows[places], figures)
        return Cases(places + self._rows.start if isinstance(self._rows, range) else self._rows[places], figures)

    def remembering(self) -> "Cases":
        """The same cases. If they are few, each step that is worked out for them is kept for the next question."""
        same = Cases(self._rows, self.figures)
        same._steps = {}
        return same

    @property
    def rows(self) -> Places:
        return np.arange(self._rows.start, self._rows.stop) if isinstance(self._rows, range) else self._rows

    def within(self, column: NDArray[Any]) -> NDArray[Any]:
        """Their values in a column of all the stock."""
        rows = self._rows
        return column[rows.start : rows.stop] if isinstance(rows, range) else column.take(rows)

    def where(self, condition: object) -> "Cases":
        return self if condition is True else self[np.flatnonzero(self.of(condition))]

    def narrowed(self, condition: object) -> "Cases":
        """Those that meet a condition, or all. A run of rows is read so much faster that it pays to keep it whole."""
        if isinstance(self._rows, range) and len(self) > _SAMPLE:
            sample = Cases(np.arange(self._rows.start, self._rows.stop, len(self) // _SAMPLE))
            if np.count_nonzero(sample.of(condition)) > len(sample) / 3:
                return self
        return self.where(condition)

    def of(self, value: object) -> NDArray[Any]:
        return self.of_each(value)[0]

    def of_each(self, *values: object) -> list[NDArray[Any]]:
        """Each value, for every case. A step that they share is worked out once."""
        if len(self) <= FEW_CASES:
            return self._of_lot(values, {} if self._steps is None else self._steps, None)
        kept = shared_steps(values)  # the other steps' memory is used again at once, and so stays in the cache
        if len(self) <= _AT_ONCE or all(type(step) is Source for step in kept):
            return self._of_lot(values, {}, kept)
        lots = (self[start : start + _AT_ONCE]._of_lot(values, {}, kept) for start in range(0, len(self), _AT_ONCE))
        return [np.concatenate(pieces) for pieces in zip(*lots, strict=True)]

    def _of_lot(self, values: Sequence[object], known: Steps, kept: set[Deferred] | None) -> list[NDArray[Any]]:
        with np.errstate(all="ignore"):
            for value in values:
                if isinstance(value, Deferred) and value not in known:
                    worked_out(value, self, known, kept)
        found = [known[value] if isinstance(value, Deferred) else value for value in values]
        return [one if isinstance(one, np.ndarray) and one.ndim else np.full(len(self), one) for one in found]


def figure(name: str) -> Any:
    """One of the cases' own figures, as a deferred column."""
    return Source(lambda cases: cases.figures[name], is_complete=True)


class Stored(Protocol[P]):
    """All selectable parts of a kind."""

    @property
    def part(self) -> P:
        """A record of deferred columns."""

    @property
    def every(self) -> Cases: ...

    def families(self) -> NDArray[np.int64]:
        """For each row, a number that only the members of its family have."""

    def remembered(self, work: Callable[[Any], T]) -> T:
        """What some work makes of this stock. It is done once."""


class Variants(NamedTuple):
    """Parts that can be made to order, each like a stock part but for some figures.

    `make` takes a stock part and those figures, of one case or as columns. `offered` takes the places of the cases that
    meet the duty, and gives those that are worth offering.
    """

    cases: Cases
    make: Callable[..., Part]
    offered: Callable[[Places], Places]
