"""The parts that can be picked, held in whichever form is quickest for the way that a handle is used.

The first search of a kind may be a program's only one. DuckDB narrows it, and what is left is judged row by row if it
is little. From the second on, its columns stay in memory.
"""

from __future__ import annotations

import weakref
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from selector.core.catalog.parts import Part
from selector.core.declaring.kind import Kind
from selector.core.limits.windows import Window
from selector.core.runtime import forks
from selector.core.runtime.lazy import Later
from selector.selection.by_row import JudgedRows, RowSieve
from selector.selection.query import Judged, Query, Sieve
from selector.store.parts import Scope
from selector.store.snapshot import Snapshot

if TYPE_CHECKING:
    from selector.selection.by_column import JudgedColumns
    from selector.store.columns import Columns

T = TypeVar("T")

MOST_BY_ROW = 500  # judging this many takes about as long as importing NumPy


class Stock:
    """Threads may share it."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self._lock = forks.Lock()
        self._searched: set[str] = set()
        self._in_memory: dict[str, Columns] = {}
        self._latest: object = None

    def postponed(self, finish: Callable[[], T], anew: Callable[[], T]) -> Later[T]:
        """The rest of a search. `finish` holds far more than a result should, so only the latest search's is kept."""
        self._latest, latest = finish, weakref.ref(finish)
        return Later(lambda: (latest() or anew)())

    def sieve_for(self, query: Query) -> Sieve:
        self._latest = None  # so that this search can use its memory
        with self._lock:
            is_first = query.kind.name not in self._searched
            self._searched.add(query.kind.name)
        if not is_first:
            return _column_sieve(query, self.columns(query.kind))
        scope = Scope(self.snapshot, query.kind, query.catalogs)
        if sum(self.snapshot.catalogs[name].rows for name in query.catalogs) <= MOST_BY_ROW:
            return RowSieve(query, scope.parts()).within  # one statement serves the near misses too
        return partial(_narrowed, query, scope)

    def columns(self, kind: Kind) -> Columns:
        from selector.store.columns import Columns

        with self._lock:
            if kind.name not in self._in_memory:
                self._in_memory[kind.name] = Columns(
                    Scope(self.snapshot, kind, self.snapshot.names(kind)), is_kept=True
                )
            return self._in_memory[kind.name]


def _narrowed(query: Query, scope: Scope, windows: Sequence[Window]) -> Judged:
    scope = scope._replace(windows=windows)
    parts = scope.parts(MOST_BY_ROW + 1)
    if len(parts) <= MOST_BY_ROW:
        return RowSieve(query, parts).within(())
    from selector.store.columns import Columns

    return _column_sieve(query, Columns(scope))(())


def _column_sieve(query: Query, columns: Columns) -> Sieve:
    from selector.selection.by_column import ColumnSieve

    return ColumnSieve(query, columns).within


class Shelf:
    """What a job makes its offers from: a core.declaring.job.Shelf."""

    def __init__(self, snapshot: Snapshot, kind: Kind, catalogs: Sequence[str]) -> None:
        self._scope = Scope(snapshot, kind, catalogs)

    def parts(self, *windows: Window) -> list[Part]:
        return self._scope._replace(windows=windows).parts() if self._scope.catalogs else []


def offered_parts(snapshot: Snapshot, query: Query) -> list[Part]:
    shelf = Shelf(snapshot, query.kind, query.catalogs)
    return list(query.job.offers(shelf, query.duty)) if query.catalogs else []


def offered_variants(stock: Stock, query: Query) -> JudgedColumns | None:
    job = query.job
    if not (query.catalogs and job.variants and query.duty.request.values.get(job.variants_option)):
        return None
    from selector.selection.by_column import of_variants

    columns = stock.columns(query.kind)
    return of_variants(query, columns, job.variants(columns, query.duty))


def offers(stock: Stock, query: Query) -> list[Judged]:
    """What the job can offer beyond the stock."""
    parts, variants = offered_parts(stock.snapshot, query), offered_variants(stock, query)
    return [*([JudgedRows(query, list(map(query.judge, parts)))] if parts else []), *([variants] if variants else [])]
