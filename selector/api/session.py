"""Keeps a handle's view of the database current, and knows which calls are under way."""

import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

from selector.core.catalog.privacy import Visitors
from selector.core.declaring.kind import Kinds
from selector.core.errors import StoreError
from selector.core.runtime import forks
from selector.kinds.registry import kinds
from selector.selection.stock import Stock
from selector.store import sharing, snapshot
from selector.store.catalog import Catalog

T = TypeVar("T")


class Session:
    """A block `with` it is a call: it is refused once the session is closed, and closing waits for it."""

    def __init__(self, path: str, only: Sequence[str], visitors: Visitors | None = None) -> None:
        self._path, self._only, self._visitors = path, only, visitors
        self._others: list[Session] = []  # that end with this one
        self._stock: Stock | None = None
        self._opening, self._changed = forks.Lock(), threading.Condition()
        self._callers: list[int] = []  # a thread's number, once for each call that it is in
        self.is_closed = False
        forks.renew_in_children(self)

    def after_fork(self) -> None:
        self._changed = threading.Condition()
        self._callers = [caller for caller in self._callers if caller == threading.get_ident()]

    def __enter__(self) -> None:
        with self._changed:
            if self.is_closed and threading.get_ident() not in self._callers:
                raise StoreError("the catalogs have been closed. Call selector.open() again.")
            self._callers.append(threading.get_ident())

    def __exit__(self, *_: object) -> None:
        with self._changed:
            self._callers.remove(threading.get_ident())
            if self.is_closed:
                self._let_go()
                self._changed.notify_all()

    def for_visitors(self, only: Sequence[str], visitors: Visitors) -> "Session":
        other = Session(self._path, only, visitors)
        other.is_closed = self.is_closed
        self._others.append(other)
        return other

    def close(self) -> None:
        for other in self._others:
            other.close()
        with self._changed:
            self.is_closed = True
            if threading.get_ident() not in self._callers:  # a progress callback may close the handle
                self._changed.wait_for(lambda: not self._callers)
            self._let_go()

    def _let_go(self) -> None:
        if self._stock and not self._callers:
            self._stock.snapshot.close()
            self._stock = None

    def read(self, work: Callable[[Stock], T]) -> T:
        """Do some work on the catalogs as they stand. It is begun again if they are replaced before it reads them."""
        return self._reading(self._current, work)

    def read_alone(self, work: Callable[[snapshot.Snapshot], T]) -> T:
        """The same, on a snapshot that nobody else uses."""

        def once(stock: Stock) -> T:
            try:
                return work(stock.snapshot)
            finally:
                stock.snapshot.close()

        return self._reading(self._fresh, once)

    def _reading(self, source: Callable[[], Stock], work: Callable[[Stock], T]) -> T:
        with self:
            while True:
                if sharing.OPEN_FILES_STAY:
                    sharing.give_way(self._path)
                try:
                    stock = source()
                    with stock.snapshot:
                        return work(stock)
                except snapshot.Replaced:
                    continue

    def _fresh(self) -> Stock:
        return Stock(snapshot.Snapshot(self._path, kinds(), _read_bundled, self._only, self._visitors))

    def _current(self) -> Stock:
        with self._opening:
            stock = self._stock
            if not (stock and stock.snapshot.stamp == snapshot.stamp(self._path) and stock.snapshot.kinds is kinds()):
                stock = self._stock = self._fresh()
            return stock


def _read_bundled(name: str, known: Kinds) -> Catalog:
    from selector.validation import bundled

    return bundled.read(name, known)
