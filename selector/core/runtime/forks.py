"""Mends, in a forked child, what it cannot use as its parent left it: only the forking thread lives on there."""

import os
import threading
import weakref
from typing import Protocol


class Renewable(Protocol):
    def after_fork(self) -> None: ...


_renewable: "weakref.WeakSet[Renewable]" = weakref.WeakSet()


def renew_in_children(thing: Renewable) -> None:
    _renewable.add(thing)


def abandon(thing: object) -> None:
    """Never free this, not even at exit. A DuckDB connection would wait for threads that the child does not have."""
    import ctypes

    ctypes.pythonapi.Py_IncRef(ctypes.py_object(thing))


class Lock:
    """A lock that is free in a child, whichever thread held it in the parent."""

    def __init__(self) -> None:
        self.after_fork()
        renew_in_children(self)

    def after_fork(self) -> None:
        self._lock = threading.Lock()

    def __enter__(self) -> None:
        self._lock.acquire()

    def __exit__(self, *_: object) -> None:
        if self._lock.locked():  # it is not, in a child that was forked while this thread held it
            self._lock.release()


def _renew_all() -> None:
    for thing in list(_renewable):
        thing.after_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_all)
