"""Ends the process at Ctrl-C, or if a query overruns its limits and does not stop.

DuckDB heeds them only between values, and one value can be huge, as in `SELECT range(1000000000)`.
"""

import contextlib
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator

import click

from selector.core.asking.request import QueryLimits
from selector.core.errors import RequestError

_GRACE_SECONDS, _PAUSE_SECONDS = 5.0, 0.05
_OVERHEAD_MEGABYTES = 300


def _peak_megabytes() -> float:
    """0 on Windows, where only the time is watched."""
    if sys.platform == "win32":
        return 0.0
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


@contextlib.contextmanager
def watching(limits: QueryLimits) -> Iterator[None]:
    """Only for work that writes nothing."""
    is_over, end = threading.Event(), time.monotonic() + limits.seconds + _GRACE_SECONDS
    most = _peak_megabytes() + 2 * limits.megabytes + _OVERHEAD_MEGABYTES  # for its work, and for its rows

    def watch() -> None:
        while not is_over.wait(_PAUSE_SECONDS):
            if (is_too_large := _peak_megabytes() > most) or time.monotonic() > end:
                error = RequestError("query", limits.too_large if is_too_large else limits.too_slow)
                click.echo(f"error: {error.in_terminal()}", err=True)
                os._exit(2)

    threading.Thread(target=watch, daemon=True).start()
    is_main = threading.current_thread() is threading.main_thread()
    usual = signal.signal(signal.SIGINT, lambda *_: os._exit(130)) if is_main else None
    try:
        yield
    finally:
        is_over.set()
        if is_main:
            signal.signal(signal.SIGINT, usual)
