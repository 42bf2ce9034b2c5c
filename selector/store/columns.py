"""Reads stored parts as columns, each when it is first needed, and keeps them."""

import weakref
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from selector.core.catalog.cases import Cases, Places
from selector.core.catalog.parts import Part
from selector.core.figures.deferred import Deferred, Source
from selector.core.figures.fields import Field
from selector.core.figures.values import Coded
from selector.core.runtime import forks, resources
from selector.store import parts as stored
from selector.store.parts import Scope

T = TypeVar("T")
_NEVER_NULL = ("id", "line", "held", "recovered")  # and so read in their own types
_UNIQUE = ("part_number", "url", "cross_references")  # texts that no rule reads, and that few parts share


class Columns:
    """The parts of a scope, in the order of their rates. Threads may share it.

    One that `is_kept` for many searches reads whole parts from memory too, which is ten times as quick as a statement.
    """

    def __init__(self, scope: Scope, *, is_kept: bool = False) -> None:
        self.scope, self.is_kept = scope, is_kept
        self._lock = forks.Lock()
        self._loaded: dict[object, Any] = {}
        names = stored.column_names([scope.kind])
        counting = ", ".join(resources.fragments("select")["filled"].format(field=name) for name in names)
        self._filled = dict(zip(names, scope.snapshot.run(*scope.statement(counting), scope.files)[1][0], strict=True))
        self.every, self._rate = Cases(range(self._filled["id"])), scope.kind.rate
        self._order = np.arange(len(self.every), dtype=np.int32)
        if self._rate:
            self._order = np.argsort(self._fetch("numbers", self._rate.name), kind="stable").astype(np.int32)
        self.part = scope.kind.part()
        self.part.is_rated = self.part.is_stock = True
        weak = weakref.proxy(self)  # or the columns of a replaced database would wait for the garbage collector
        self.part.load, self.part.settle = partial(Columns._deferred, weak), partial(Columns._settled, weak)
        self.part.refresh()

    def between(self, field: Field, low: float, high: float) -> Cases | None:
        """The parts whose figure is in a range or unknown, if their order tells which those are."""
        if not self._rate or field.name != self._rate.name:
            return None
        rates, known = self._column("numbers", field.name), self._filled[field.name]
        inside = range(int(rates[:known].searchsorted(low)), int(rates[:known].searchsorted(high, "right")))
        return Cases(inside if known == len(rates) else np.r_[inside.start : inside.stop, known : len(rates)])

    def flag(self, name: str) -> Any:
        """`recovered` or `id`, as a deferred column."""
        return Source(partial(self._within, "flags", name))

    @property
    def catalog(self) -> Any:
        return self._words("catalog")

    @property
    def family(self) -> Any:
        """Each part's family within its catalog, as a deferred column."""
        return Source(partial(self._within, "numbers", "family"))

    @property
    def tie_order(self) -> NDArray[np.int32]:
        """Each part's place in the order of part numbers."""
        return self._column("tie_order", "tie_order")

    def families(self) -> NDArray[np.int64]:
        entries, codes = self._coded("catalog")
        return np.asarray(np.nan_to_num(self._column("numbers", "family"), nan=-1) * len(entries) + codes, np.int64)

    def has(self, name: str) -> bool:
        """Whether any part has a value for a field."""
        return bool(self._filled.get(name))

    def commonest_words(self, name: str, most: int) -> list[str]:
        entries, codes = self._coded(name)
        in_order = np.argsort(-np.bincount(codes, minlength=len(entries)), kind="stable")
        return [entries[at] for at in in_order.tolist() if entries[at]][:most]

    def remembered(self, work: Callable[[Any], T], key: Hashable = None) -> T:
        """It is kept under `key`, or else under the work. Two threads may both do it, since it can need columns."""
        key = key or work
        if key not in self._loaded:
            self._loaded[key] = work(self)
        found: T = self._loaded[key]
        return found

    def parts(self, rows: Places) -> list[Part]:
        """Whole records, one for each row."""
        snapshot, kind = self.scope.snapshot, self.scope.kind
        if not self.is_kept:
            ids = self._column("flags", "id")[rows].tolist()
            found = stored.by_id(snapshot, [kind], ids)
            return [found[id_].copy() for id_ in ids]
        shared, readers = self.remembered(Columns._readers)
        cells = zip(*(read(rows) for read in readers.values()), strict=True)
        return [stored.record(kind, shared, readers, row) for row in cells]

    def _readers(self) -> tuple[dict[str, object], dict[str, Callable[[Places], Sequence[object]]]]:
        """The values that all parts share, and for each other column what reads its rows.

        From here on, nothing is read from the database.
        """
        self._column("tie_order", "tie_order")
        shared: dict[str, object] = {}
        readers: dict[str, Callable[[Places], Sequence[object]]] = {}
        for name in (name for name, count in self._filled.items() if count):
            field = self.scope.kind.fields.get(name)
            if name in _NEVER_NULL:
                readers[name] = partial(_values, self._column("flags", name))
            elif name == "family":
                readers[name] = partial(_counts, self._column("numbers", name))
            elif field and field.dimension:
                readers[name] = partial(_values, self._column("numbers", name))
            elif name in _UNIQUE:
                readers[name] = partial(_texts, self._column("texts", name))
            elif len((coded := self._coded(name))[0]) == 1:
                shared[name] = coded[0][0]
            else:
                readers[name] = partial(_entries, *coded)
        return shared, readers

    def _settled(self, name: str, work: Callable[[], object]) -> object:
        if ("settled", name) not in self._loaded:
            figure = work()
            self._loaded["settled", name] = _kept(self.every.of(figure)) if isinstance(figure, Deferred) else figure
        return self._loaded["settled", name]

    def _deferred(self, field: Field) -> object:
        if not self._filled[field.name]:
            return field.unknown
        if not field.dimension:
            return self._words(field.name)
        is_complete = self._filled[field.name] == len(self.every)
        return Source(partial(Columns._within, self, "numbers", field.name), is_complete=is_complete)

    def _within(self, block: str, name: str, cases: Cases) -> NDArray[Any]:
        return cases.within(self._column(block, name))

    def _words(self, name: str) -> object:
        entries, codes = self._coded(name)
        entries = list(map(stored.origins_of, entries)) if name == "origin" else entries
        read: Any = Source(lambda cases: cases.within(codes))
        return entries[0] if len(entries) == 1 else Coded(read, entries)

    def _column(self, block: str, name: str) -> NDArray[Any]:
        if (block, name) not in self._loaded:
            with self._lock:
                if (block, name) not in self._loaded:
                    self._loaded[block, name] = _compact(self._fetch(block, name))
        column: NDArray[Any] = self._loaded[block, name]
        return column

    def _coded(self, name: str) -> tuple[list[Any], NDArray[np.integer]]:
        """A column's distinct words, and for each row the place of its own among them."""
        with self._lock:
            if name not in self._loaded:
                pairs = sorted(self.scope.snapshot.run(*self._statement("words", name), self.scope.files)[1])
                codes = np.zeros(len(self.every), np.min_scalar_type(len(pairs)))
                if len(pairs) > 1:
                    codes[:] = np.array([code for code, _ in pairs], np.uint64).searchsorted(self._fetch("codes", name))
                self._loaded[name] = [word for _, word in pairs], codes
            coded: tuple[list[Any], NDArray[np.integer]] = self._loaded[name]
            return coded

    def _statement(self, block: str, name: str) -> tuple[str, dict[str, object]]:
        return self.scope.statement(resources.fragments("select")[block].format(field=name))

    def _fetch(self, block: str, name: str) -> NDArray[Any]:
        arrays = self.scope.snapshot.arrays(*self._statement(block, name), self.scope.files)
        return np.asarray(arrays["value"]).take(np.argsort(arrays["id"], kind="stable").take(self._order))


def _kept(column: NDArray[Any]) -> object:
    """A column that has been worked out. If it is the same condition throughout, the rules need not read it."""
    if column.dtype == bool and (column.all() or not column.any()):
        return bool(column.any())
    return Source(lambda cases: cases.within(column), is_complete=not np.isnan(column).any())


def _compact(column: NDArray[Any]) -> NDArray[Any]:
    return column.astype(np.dtypes.StringDType()) if column.dtype == object else column


def _values(column: NDArray[Any], rows: Places) -> Sequence[object]:
    values: list[object] = column.take(rows).tolist()
    return values


def _counts(column: NDArray[np.float64], rows: Places) -> Sequence[object]:
    return [int(value) if value == value else None for value in column.take(rows).tolist()]


def _texts(column: NDArray[Any], rows: Places) -> Sequence[object]:
    return [column[row] or None for row in rows.tolist()]


def _entries(entries: list[Any], codes: NDArray[np.integer], rows: Places) -> Sequence[object]:
    return [entries[code] for code in codes.take(rows).tolist()]
