"""Arithmetic that is the same for one part and for a column of parts.

A figure that is not known is NaN, so it stays unknown through every formula, and every comparison with it is false.
Code that branches on a part does so with `where`, never with `if`. NumPy is imported only once a column is met.
A column is an array, or is deferred; to a type checker, both are arrays.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar

from selector.core.figures.deferred import Deferred, applied

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Value: TypeAlias = float | NDArray[np.float64]
    Mask: TypeAlias = bool | np.bool_ | NDArray[np.bool_]
else:
    Value, Mask = float, bool

T = TypeVar("T")
R = TypeVar("R")
V = TypeVar("V", bound="Value")

UNKNOWN = math.nan
_PLAIN = (float, int)  # one part's figure
_FEW_ENTRIES = 64
EPSILON = 1e-9  # as a share: a limit that is met exactly is met, in either unit system


class Coded(Generic[T]):
    """A column with few distinct entries, such as materials. `codes` are indices into `entries`."""

    def __init__(self, codes: NDArray[np.integer], entries: Sequence[T]) -> None:
        self.codes, self.entries = codes, entries

    def map(self, function: Callable[[T], R], dtype: type) -> R | NDArray[Any]:
        """Where all entries give the same, that is the answer, which saves the rules the work on a column."""
        import numpy as np

        def of_those_present(codes: NDArray[np.integer]) -> NDArray[Any]:
            present, places = np.unique(codes, return_inverse=True)
            return np.array([function(self.entries[code]) for code in present.tolist()], dtype).take(places)

        if len(self.entries) > _FEW_ENTRIES:
            column: NDArray[Any] = applied(of_those_present, self.codes)
            return column
        results = [function(entry) for entry in self.entries]
        if len(set(results)) == 1:
            return results[0]
        each: NDArray[Any] = applied(np.array(results, dtype).take, self.codes)
        return each


Words: TypeAlias = str | Coded[str | None] | None  # one part's text, or a column's


def lookup(entry: T | Coded[T], function: Callable[[T], float | None]) -> Value:
    """The figure that belongs to a word. None stands for an unknown one.

    >>> lookup("ground", {"ground": 2.0}.get), lookup("open", {"ground": 2.0}.get)
    (2.0, nan)
    """
    if isinstance(entry, Coded):
        return entry.map(partial(lookup, function=function), float)
    return or_unknown(function(entry))


def lookup_several(entry: T | Coded[T], function: Callable[[T], Sequence[Value]], count: int) -> Sequence[Value]:
    """The `count` figures that belong to a word."""
    if not isinstance(entry, Coded):
        return function(entry)
    return [entry.map(partial(_one_of, function, at), float) for at in range(count)]


def _one_of(function: Callable[[T], Sequence[Value]], at: int, word: T) -> Value:
    return function(word)[at]


def lookup_by_size(
    word: Words, size: Value, function: Callable[[str | None, float], Sequence[float]], count: int
) -> list[Value]:
    """The `count` figures that belong to a word and a size. They are worked out once for each pair that occurs."""
    if not isinstance(word, Coded) and isinstance(size, _PLAIN):
        return list(function(word, size))
    import numpy as np

    coded = word if isinstance(word, Coded) else Coded(np.zeros((), int), [word])

    def figures(codes: NDArray[np.integer], size: Value) -> list[NDArray[np.float64]]:
        sizes, of_size = np.unique(np.nan_to_num(size), return_inverse=True)
        pairs, places = np.unique(codes.astype(int) * len(sizes) + of_size, return_inverse=True)
        entries = zip((pairs // len(sizes)).tolist(), sizes[pairs % len(sizes)].tolist(), strict=True)
        table = np.array([function(coded.entries[code], one_size) for code, one_size in entries], float)
        return [column.take(places) for column in table.reshape(len(pairs), count).T]

    every = applied(figures, coded.codes, size)
    return [applied(operator.itemgetter(at), every) for at in range(count)]


def each(figures: Value, function: Callable[[float], float | None]) -> Value:
    """A function that takes one figure, of each of a few. None stands for an unknown one."""
    if isinstance(figures, _PLAIN):
        return or_unknown(function(figures))
    import numpy as np

    distinct, places = np.unique(figures, return_inverse=True)
    return np.array([function(one) for one in distinct.tolist()], float).take(places)


def holds(entry: T | Coded[T], test: Callable[[T], bool]) -> Mask:
    """Whether a word passes a test."""
    return entry.map(test, bool) if isinstance(entry, Coded) else test(entry)


def is_given(word: Words) -> Mask:
    return holds(word, bool)


def word_where(condition: Mask, then: str, otherwise: str) -> Words:
    """`where`, for words."""
    if not isinstance(condition, Deferred) and not getattr(condition, "ndim", 0):
        return then if condition else otherwise
    return Coded(applied(operator.methodcaller("astype", int), condition), (otherwise, then))


def where(condition: Mask, then: Value, otherwise: Value) -> Value:
    if condition is True:
        return then
    if condition is False:
        return otherwise
    import numpy as np

    chosen: Value = applied(np.where, condition, then, otherwise)
    return chosen


def may_hold(condition: Mask) -> bool:
    """False only where it is settled that no part meets it. A rule for such parts need not be made."""
    return condition is not False


def negate(condition: Mask) -> Mask:
    """`not`, for a mask. (`~True` is −2.)"""
    return condition ^ True


def is_known(first: Value, *others: Value) -> Mask:
    """Whether all of these are known."""
    known: Mask = first == first
    for value in others:
        known = known & (value == value)
    return known


def is_unknown(first: Value, *others: Value) -> Mask:
    """Whether any of these is unknown."""
    return negate(is_known(first, *others))


def known_or(value: Value, otherwise: Value) -> Value:
    if isinstance(value, float):
        return value if value == value else otherwise
    return where(is_known(value), value, otherwise)


def or_unknown(value: V | None) -> V | float:
    return UNKNOWN if value is None else value


def or_none(value: Value) -> float | None:
    """One part's figure as users get it."""
    return float(value) if value == value else None


def finite_or_none(value: Value) -> float | None:
    """The same, of a quotient whose divisor may be zero."""
    return float(value) if -math.inf < value < math.inf else None


def larger(first: Value, second: Value) -> Value:
    """The larger of two, and unknown if either is.

    >>> larger(1.0, 2.0), larger(1.0, UNKNOWN), larger(UNKNOWN, 2.0)
    (2.0, nan, nan)
    """
    if isinstance(first, _PLAIN) and isinstance(second, _PLAIN):
        return first if first >= second or first != first else second
    return _of_columns("maximum", first, second)


def smaller(first: Value, second: Value) -> Value:
    if isinstance(first, _PLAIN) and isinstance(second, _PLAIN):
        return first if first <= second or first != first else second
    return _of_columns("minimum", first, second)


def largest_known(figures: Iterable[Value]) -> Value:
    """The largest of those that are known.

    >>> largest_known([1.0, UNKNOWN, 2.0]), largest_known([UNKNOWN])
    (2.0, nan)
    """
    largest: Value = UNKNOWN
    for figure in figures:
        if isinstance(largest, float) and largest != largest:
            largest = figure
        elif isinstance(figure, _PLAIN) and isinstance(largest, _PLAIN):
            largest = figure if figure > largest else largest
        elif not (isinstance(figure, float) and figure != figure):
            largest = _of_columns("fmax", largest, figure)
    return largest


def _of_columns(name: str, *columns: Value) -> Value:
    """One of NumPy's functions, which is unknown where any argument is."""
    import numpy as np

    is_settled = any(isinstance(column, float) and column != column for column in columns)
    return UNKNOWN if is_settled else applied(getattr(np, name), *columns)


def without_noise(value: Value) -> Value:
    """Rounded to about eleven figures and twelve places, so that figures which are equal on paper compare as equal.

    >>> without_noise(3.5604 * 8) == without_noise(2.3736 * 12), without_noise(0.1 + 0.2 - 0.3)
    (True, 0.0)
    """
    value = value + 4096 - 4096
    scaled = value * 65_537
    return scaled - (scaled - value)


def magnitude(value: Value) -> Value:
    """`abs`, with a type that mypy can follow."""
    return value.__abs__()


def ratio(top: Value, bottom: Value) -> Value:
    """A quotient whose divisor may be zero.

    >>> ratio(1.0, 0.0), ratio(0.0, 0.0)
    (inf, nan)
    """
    try:
        return top / bottom
    except ZeroDivisionError:
        return top * math.inf


def _elementwise(name: str) -> Callable[[Value], Value]:
    def function(value: Value) -> Value:
        if isinstance(value, _PLAIN):
            try:
                return float(getattr(math, name)(value))
            except ValueError:  # outside the function's domain
                return UNKNOWN
        return _of_columns(name, value)

    return function


sqrt, log, log10, cos, asin = map(_elementwise, ("sqrt", "log", "log10", "cos", "asin"))
ceil, floor = map(_elementwise, ("ceil", "floor"))
