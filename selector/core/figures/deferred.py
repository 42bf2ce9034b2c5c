"""Columns that are worked out only when, and for the rows for which, they are asked for.

The rules run once on such columns, which only notes their arithmetic. A search then works out whether each candidate
fails, and the far longer question of its warnings only for the best. What a column's gaps settle is settled at once.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from typing import Any

_NAN = float("nan")


def _binary(function: Callable[[Any, Any], Any], if_unknown: object, *, is_reflected: bool = False) -> Any:
    def method(self: Deferred, other: object) -> object:
        if isinstance(other, float) and other != other:
            return if_unknown
        return Deferred(function, (other, self) if is_reflected else (self, other))

    return method


def _arithmetic(function: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    return _binary(function, _NAN), _binary(function, _NAN, is_reflected=True)


class Deferred:
    """`function` of `arguments`, some of which are deferred too."""

    __slots__ = ("arguments", "function")
    __array_ufunc__ = None  # so that NumPy's numbers leave the arithmetic to this class
    is_complete = False  # whether it is known to have no unknown value

    def __init__(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        self.function, self.arguments = function, arguments

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv)
    __mod__, __rmod__ = _arithmetic(operator.mod)
    __rpow__ = _binary(operator.pow, _NAN, is_reflected=True)
    __lt__, __le__ = _binary(operator.lt, False), _binary(operator.le, False)
    __gt__, __ge__ = _binary(operator.gt, False), _binary(operator.ge, False)

    def __pow__(self, exponent: object) -> Any:
        if isinstance(exponent, int) and exponent in (3, 4):  # products are many times as quick
            square = self * self
            return square * (self if exponent == 3 else square)
        return Deferred(operator.pow, (self, exponent))

    __hash__ = object.__hash__  # no two that exist have the same, so a dictionary never compares them

    def __eq__(self, other: object) -> Any:
        return (other is self and self.is_complete) or Deferred(operator.eq, (self, other))

    def __ne__(self, other: object) -> Any:
        return False if other is self and self.is_complete else Deferred(operator.ne, (self, other))

    def __and__(self, other: object) -> Any:
        return self if other is True else False if other is False else Deferred(operator.and_, (self, other))

    def __or__(self, other: object) -> Any:
        return self if other is False else True if other is True else Deferred(operator.or_, (self, other))

    __rand__, __ror__ = __and__, __or__

    def __xor__(self, other: object) -> Deferred:
        return Deferred(operator.invert, (self,)) if other is True else Deferred(operator.xor, (self, other))

    def __neg__(self) -> Deferred:
        return Deferred(operator.neg, (self,))

    def __abs__(self) -> Deferred:
        return Deferred(operator.abs, (self,))

    def __bool__(self) -> bool:
        raise TypeError("a column is neither true nor false. Branch on a part with `where`, not with `if`")


class Source(Deferred):
    """A column that is not worked out, but read: its `function` takes the rows that are wanted."""

    __slots__ = ("is_complete",)

    def __init__(self, read: Callable[[Any], Any], *, is_complete: bool = False) -> None:
        self.function, self.is_complete = read, is_complete


_DEFERRED = (Deferred, Source)
Steps = dict[Deferred, Any]


def applied(function: Callable[..., Any], *arguments: object) -> Any:
    """A function of columns: at once, or deferred if one of them is."""
    for argument in arguments:
        if isinstance(argument, Deferred):
            return Deferred(function, arguments)
    return function(*arguments)


def shared_steps(values: Iterable[object]) -> set[Deferred]:
    """These values, and the steps towards them that are needed more than once."""
    waiting = [value for value in values if isinstance(value, Deferred)]
    shared, seen = set(waiting), set()
    while waiting:
        step = waiting.pop()
        if step in seen:
            shared.add(step)
            continue
        seen.add(step)
        if type(step) is not Source:
            waiting += [argument for argument in step.arguments if isinstance(argument, Deferred)]
    return shared


def worked_out(value: Deferred, rows: object, known: Steps, kept: set[Deferred] | None = None) -> Any:
    """`known` keeps each step for the steps that share it, or only those in `kept`."""
    if type(value) is Source:
        result = value.function(rows)
    else:
        arguments = list(value.arguments)
        for at, argument in enumerate(arguments):
            if type(argument) in _DEFERRED:
                step = known.get(argument)
                arguments[at] = worked_out(argument, rows, known, kept) if step is None else step
        result = value.function(*arguments)
    if kept is None or value in kept:
        known[value] = result
    return result
