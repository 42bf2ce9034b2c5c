"""Validates uploaded sheets in a process of their own, so that no upload can stall the server or use up its memory."""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
import weakref
from collections.abc import Mapping
from typing import Any, NamedTuple

from selector.core.declaring.kind import Kind, Kinds
from selector.core.errors import SelectorError
from selector.web.guards import Refusal

MOST_SECONDS, MOST_MEGABYTES = 60.0, 2_048
MOST_WAITING = 4  # uploads, with the one that is being read
_SMALL_BYTES = 256 << 10  # after a larger upload the process is ended, to give its memory back
_ADVICE = "Split the sheet, or validate it on your own machine with: selector validate"


class Upload(NamedTuple):
    """`format` is json, html or fragment."""

    data: bytes
    label: str
    keywords: Mapping[str, Any]
    format: str


class Validator:
    """One upload is read at a time. The process is started for the first, and kept for small ones that follow."""

    def __init__(self, kinds: Kinds) -> None:
        self._kinds: list[type[Kind]] = [type(kind) for kind in kinds.values() if _can_be_imported(type(kind))]
        self._places, self._turn = threading.BoundedSemaphore(MOST_WAITING), threading.Lock()
        self._worker: _Worker | None = None

    def report(self, upload: Upload) -> bytes:
        if not self._places.acquire(blocking=False):
            raise Refusal(429, "sheet", "other sheets are being validated. Try again in a minute")
        try:
            with self._turn:
                return self._report(upload)
        finally:
            self._places.release()

    def _report(self, upload: Upload) -> bytes:
        worker = self._worker if self._worker and self._worker.is_alive else _Worker()
        self._worker = None
        outcome = worker.answer((self._kinds, upload))
        if len(upload.data) <= _SMALL_BYTES:
            self._worker = worker
        else:
            worker.end()
        if isinstance(outcome, SelectorError):
            raise outcome
        if isinstance(outcome, str):
            raise RuntimeError(f"an upload could not be validated:\n{outcome}")
        return outcome


class _Worker:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-m", "selector.web.upload_worker", str(MOST_MEGABYTES)]
        # Each of NumPy's threads would set memory aside that counts towards the limit.
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        self.end = weakref.finalize(self, _end, self._process)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def answer(self, question: object) -> bytes | SelectorError | str:
        """The report, or the error to pass on, or the traceback of a fault of our own."""
        process, is_late = self._process, threading.Event()
        assert process.stdin and process.stdout

        def stop() -> None:
            is_late.set()
            process.kill()

        timer = threading.Timer(MOST_SECONDS, stop)
        timer.start()
        try:
            pickle.dump(question, process.stdin)
            process.stdin.flush()
            outcome: bytes | SelectorError | str = pickle.load(process.stdout)
            return outcome
        except (OSError, EOFError, pickle.UnpicklingError):  # a process that runs out of memory just ends
            self.end()
            limit = f"{MOST_SECONDS:g} s" if is_late.is_set() else f"{MOST_MEGABYTES:,} MB of memory"
            raise Refusal(413, "sheet", f"takes more than {limit} to validate. {_ADVICE}") from None
        finally:
            timer.cancel()


def _can_be_imported(kind: type) -> bool:
    return kind.__module__ != "__main__" and "<locals>" not in kind.__qualname__


def _end(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    with contextlib.suppress(OSError):
        process.communicate()
