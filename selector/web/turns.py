"""Lets quick requests run one after another."""

import contextlib
import threading
import time
from collections.abc import Iterator

from selector.core.runtime import forks

_LONGEST_SECONDS = 0.05


class Turns:
    """Python runs one thread at a time anyway, and many that take it from each other lose much of its speed.

    A turn ends by itself after a moment, so that a slow request, such as a design, holds nobody up.
    """

    def __init__(self) -> None:
        self.after_fork()
        forks.renew_in_children(self)

    def after_fork(self) -> None:
        self._next, self._latest = threading.Lock(), threading.Event()
        self._end = 0.0

    @contextlib.contextmanager
    def taken(self) -> Iterator[None]:
        with self._next:
            self._latest.wait(self._end - time.monotonic())
            is_over = self._latest = threading.Event()
            self._end = time.monotonic() + _LONGEST_SECONDS
        try:
            yield
        finally:
            is_over.set()
