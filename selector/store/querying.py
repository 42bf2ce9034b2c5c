"""Runs a user's query: read-only, and within a time and an amount of memory."""

import re
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import duckdb

from selector.core.asking.request import QueryLimits
from selector.core.errors import RequestError
from selector.core.results import Table
from selector.store import connection
from selector.store.snapshot import Snapshot

_ROWS_AT_ONCE, _ROWS_WEIGHED = 2048, 32
_PAUSE_SECONDS = 0.1


def run(snapshot: Snapshot, sql: str, limits: QueryLimits) -> Table:
    """This locks the snapshot down for good, so give it one of its own."""
    is_stopped = threading.Event()
    with snapshot.with_views() as cursor, ThreadPoolExecutor(1) as pool:
        # In the thread that runs a query, DuckDB may not look at the clock or at Ctrl-C for as long as it lasts.
        answer = pool.submit(_table, cursor, sql, limits.megabytes, is_stopped)
        try:
            end = time.monotonic() + limits.seconds
            while not answer.done() and time.monotonic() < end:
                wait([answer], min(_PAUSE_SECONDS, end - time.monotonic()))
        finally:
            while not answer.done():
                is_stopped.set()
                cursor.interrupt()
                wait([answer], _PAUSE_SECONDS)
        try:
            return answer.result()
        except duckdb.PermissionException:
            raise RequestError("query", "a query can read the catalogs only, not files or extensions") from None
        except (duckdb.Error, MemoryError, TimeoutError, TypeError, ValueError, OverflowError) as error:
            if connection.is_damage(error):
                raise connection.unreadable(snapshot.path, error) from None
            raise RequestError("query", _cause(error, is_stopped.is_set(), limits)) from None


def _table(cursor: connection.Connection, sql: str, megabytes: int, is_stopped: threading.Event) -> Table:
    cursor.execute(connection.statement("lock_down", megabytes=megabytes))
    cursor.execute(_one_select(cursor, sql))
    names, types = zip(*((column[0], str(column[1])) for column in cursor.description), strict=True)
    unique = (name if name not in names[:at] else f"{name}_{at + 1}" for at, name in enumerate(names))
    return Table(tuple(unique), _rows(cursor, megabytes, is_stopped), types)


def _one_select(cursor: connection.Connection, sql: str) -> duckdb.Statement:
    statements = cursor.extract_statements(sql)
    if len(statements) != 1 or statements[0].type != duckdb.StatementType.SELECT:
        if re.search(r"(?i)\bpivot\b", sql):
            raise RequestError("query", "a PIVOT has to list its columns, as in: ON hand IN ('left', 'right')")
        raise RequestError("query", "give one SELECT statement. The catalogs change only through import and remove")
    return statements[0]


def _rows(cursor: connection.Connection, megabytes: int, is_stopped: threading.Event) -> tuple[tuple[Any, ...], ...]:
    """DuckDB's limit does not count the rows that it has handed over, so a sample of each lot is weighed."""
    rows: list[tuple[Any, ...]] = []
    size = 0.0
    while lot := cursor.fetchmany(min(len(rows) + 1, _ROWS_AT_ONCE)):
        sample = lot[:: len(lot) // _ROWS_WEIGHED + 1]
        size += _bytes(sample) * len(lot) / len(sample)
        if size > megabytes * 1e6:
            raise MemoryError
        if is_stopped.is_set():
            raise TimeoutError
        rows += lot
    return tuple(rows)


def _bytes(value: object) -> int:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else ()
    return 0 if value is None else sys.getsizeof(value) + sum(map(_bytes, inner))


def _cause(error: Exception, is_late: bool, limits: QueryLimits) -> str:
    if isinstance(error, MemoryError) or "Out of Memory Error" in connection.cause(error):
        return limits.too_large
    if is_late:
        return limits.too_slow
    return " ".join(str(error).split("\n\n")[0].split())
