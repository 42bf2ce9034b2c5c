"""Values that are worked out when they are first read."""

from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar

T = TypeVar("T")


class lazy(Generic[T]):
    """As `functools.cached_property`, whose one lock for all instances stalls threads, and can hang a forked child.

    Two threads may both work the value out, so it has to come out the same each time.
    """

    def __init__(self, work: Callable[[Any], T]) -> None:
        self._work, self._name, self.__doc__ = work, work.__name__, work.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> T:
        if instance is None:
            return self  # type: ignore[return-value]
        value = instance.__dict__[self._name] = self._work(instance)
        return value


class Later(Generic[T]):
    """A part of a result that few callers read. It is pickled as its outcome."""

    def __init__(self, work: Callable[[], T]) -> None:
        self._work = work

    @lazy
    def outcome(self) -> T:
        return self._work()

    @classmethod
    def now(cls, outcome: T) -> Self:
        later = cls.__new__(cls)
        vars(later)["outcome"] = outcome
        return later

    def __getstate__(self) -> dict[str, object]:
        return {"outcome": self.outcome}
