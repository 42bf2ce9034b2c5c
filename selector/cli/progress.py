"""Tells what a long job is doing."""

import contextlib
import re
import sys
import threading
import time
from collections.abc import Callable, Iterator

import click

_QUIET_SECONDS, _TICK_SECONDS = 1.5, 0.25
_LINE, _BAR = 60, 24  # characters


def _with_bar(stage: str) -> str:
    count = re.search(r"(\d+) of (\d+)$", stage.replace(",", ""))
    return f"{stage} [{'#' * (_BAR * int(count[1]) // int(count[2])):<{_BAR}}]" if count else stage


@contextlib.contextmanager
def shown() -> Iterator[Callable[[str], None]]:
    """Says what a long job is doing: on one line of a terminal, or now and then in a log."""
    due, is_live, has_told = time.monotonic() + _QUIET_SECONDS, sys.stderr.isatty(), False

    def tell(stage: str) -> None:
        nonlocal due, has_told
        if time.monotonic() >= due:
            due, has_told = time.monotonic() + (0 if is_live else _QUIET_SECONDS), True
            click.echo(f"\r{_with_bar(stage):<{_LINE}}" if is_live else stage, err=True, nl=not is_live)

    try:
        yield tell
    finally:
        if has_told and is_live:
            click.echo("\r" + " " * _LINE + "\r", err=True, nl=False)


@contextlib.contextmanager
def ticking(stage: str) -> Iterator[None]:
    """In a terminal, counts the seconds of a search, which cannot tell how much of it is left."""
    start, is_done = time.monotonic(), threading.Event()
    with shown() as tell:

        def tick() -> None:
            while sys.stderr.isatty() and not is_done.wait(_TICK_SECONDS):
                tell(f"{stage}: {time.monotonic() - start:.0f} s")

        clock = threading.Thread(target=tick)
        clock.start()
        try:
            yield
        finally:
            is_done.set()
            clock.join()
