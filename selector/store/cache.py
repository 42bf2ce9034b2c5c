"""Keeps the bundled catalogs, once normalized, in a cache file.

A file's name holds a checksum of the data and code that made it, and one of its own content. So a change of either,
or damage, only means that no file is found and a new one is built.
"""

import contextlib
import os
import time
import zlib
from collections.abc import Callable, Iterator
from functools import cache

from selector.core.declaring.kind import Kinds
from selector.core.runtime import resources
from selector.store import connection, places
from selector.store.catalog import Catalog

_KEPT_SECONDS = 30 * 86_400  # another installed release may still use an older file


@cache
def _fingerprint() -> str:
    checksum = 0
    code = [os.path.join(resources.PACKAGE, name) for name in ("core", "sheets", "validation", "kinds", "store")]
    for top in (resources.DATA, resources.QUERIES, *code):
        for folder, inner, names in os.walk(top):
            inner[:] = sorted(set(inner) - {"__pycache__"})
            for name in sorted(names):
                checksum = checksum_of(os.path.join(folder, name), checksum)
    return f"bundled-{checksum:08x}-"


def checksum_of(path: str, start: int = 0) -> int:
    with open(path, "rb", buffering=0) as file:
        while block := file.read(1 << 20):
            start = zlib.crc32(block, start)
    return start


def _sound_files(folder: str) -> Iterator[str]:
    for name in os.listdir(folder):
        path = os.path.join(folder, name)
        if name.startswith(_fingerprint()) and name == f"{_fingerprint()}{checksum_of(path):08x}.duckdb":
            yield path


def attach(database: connection.Connection, kinds: Kinds, read: Callable[[str, Kinds], Catalog]) -> None:
    """Attach the bundled catalogs as `bundled`. Where nothing can be written, they are built in memory."""
    catalogs: dict[str, Catalog] = {}
    for folder in places.cache_folders():
        with contextlib.suppress(OSError, connection.Error):
            os.makedirs(folder, exist_ok=True)
            path = next(_sound_files(folder), None)
            if path is None:
                catalogs = catalogs or {name: read(name, kinds) for name in resources.BUNDLED}
                path = _build(folder, catalogs, kinds)
            database.execute(connection.statement("attach", path, alias="bundled"))
            return
    _fill(database, ":memory:", catalogs or {name: read(name, kinds) for name in resources.BUNDLED}, kinds)
    database.execute(connection.statement("leave"))


def _fill(database: connection.Connection, path: str, catalogs: dict[str, Catalog], kinds: Kinds) -> None:
    from selector.store import tables

    tables.create(database, path, "bundled", small=True)
    for name, catalog in catalogs.items():
        tables.insert(database, name, catalog, kinds, is_bundled=True)


def _build(folder: str, catalogs: dict[str, Catalog], kinds: Kinds) -> str:
    draft = os.path.join(folder, f"draft-{os.urandom(8).hex()}")
    try:
        with connection.interruptible(connection.connect()) as database:
            _fill(database, draft, catalogs, kinds)
            database.execute(connection.statement("close", alias="bundled"))
        path = os.path.join(folder, f"{_fingerprint()}{checksum_of(draft):08x}.duckdb")
        if path not in _sound_files(folder):  # another first run may have made it, and have it open
            os.replace(draft, path)
    finally:
        with contextlib.suppress(OSError):
            connection.discard(draft)
    for entry in os.scandir(folder):
        with contextlib.suppress(OSError):
            if entry.name.startswith(("bundled-", "draft-")) and entry.stat().st_mtime < time.time() - _KEPT_SECONDS:
                os.remove(entry.path)
    return path
