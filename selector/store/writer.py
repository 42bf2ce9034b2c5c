"""Changes the user's database, all or nothing.

Under a lock that the system drops when its holder dies, a copy of the file is migrated, changed, closed and moved
into place. Readers keep the file that they have open, and a crash at any point leaves the old one whole.
"""

import contextlib
import os
import shutil
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import duckdb
import filelock

from selector.core.declaring.kind import Kinds
from selector.core.errors import RequestError, StoreError
from selector.core.findings import Changed
from selector.core.messages import say
from selector.store import cache, connection, editions, sharing, stored_parts, tables
from selector.store.catalog import Catalog, Parts
from selector.store.connection import Connection, statement

Judge = Callable[[Callable[[str], Parts | None]], dict[str, Catalog]]


class Restored(NamedTuple):
    """The edition that was brought back, the number that it has now, and the parts before and after."""

    source: int
    edition: int
    before: Parts
    after: Parts


def store(path: str, judge: Judge, fields: list[str], kinds: Kinds) -> dict[str, int]:
    """Store the catalogs that `judge` returns, and give the edition of each.

    Under the lock, `judge` is given a way to the parts that are stored under a name. It may raise to store nothing.
    """
    numbers = {}
    with _editing(path) as database:

        def stored(name: str) -> Parts | None:
            return stored_parts.read(database.execute, "parts", name, fields) if tables.exists(database, name) else None

        for name, catalog in judge(stored).items():
            edition = numbers[name] = editions.set_aside(database, name)
            tables.delete(database, name)
            tables.insert(database, name, catalog, kinds)
            editions.begin(database, name, edition, edition, "import")
    return numbers


def change_terms(path: str, name: str, change: Callable[[dict[str, Any]], None], label: str) -> tuple[Changed, int]:
    """Returns what changed, and the edition. A price list that changes nothing makes no new one."""
    with _editing(path) as database:
        edition, sheet = _present(database, name)
        terms, changed = tables.new_terms(database.execute, "parts", name, change)
        if changed:
            edition = editions.set_aside(database, name, keeps_sheet=True)
            tables.set_terms(database, terms)
            editions.begin(database, name, edition, sheet, f"prices from {label}")
    return changed, edition


def restore(path: str, name: str, source: int | None, fields: list[str]) -> Restored:
    """Bring an earlier edition back as the next one. By default it is the one before the present."""
    with _editing(path) as database:
        present, _ = _present(database, name)
        earlier = editions.earlier(database, name)
        if not earlier:
            raise RequestError("name", f"{name} has no earlier edition")
        source = max(earlier) if source is None else source
        if source not in earlier:
            cause = f"{source} is the present edition" if source == present else f"{name} has no edition {source}"
            raise RequestError("edition", f"{cause}. The earlier ones are {', '.join(map(str, earlier))}")
        before = stored_parts.read(database.execute, "parts", name, fields)
        edition = editions.set_aside(database, name)
        tables.delete(database, name)
        editions.bring_back(database, name, source, earlier[source], tables.next_id(database))
        editions.begin(database, name, edition, earlier[source], f"restore of {source}")
        return Restored(source, edition, before, stored_parts.read(database.execute, "parts", name, fields))


def _present(database: Connection, name: str) -> tuple[int, int]:
    if (numbers := editions.present(database, name)) is None:
        raise StoreError(f"{name} was removed meanwhile. Nothing was changed.")
    return numbers


def remove(path: str, names: list[str]) -> None:
    """With all their editions."""
    with _editing(path) as database:
        for name in names:
            tables.delete(database, name)
            editions.forget_all(database, name)


@contextlib.contextmanager
def _editing(path: str) -> Iterator[Connection]:
    path = os.path.realpath(path)
    draft = path + ".importing"
    try:
        with contextlib.suppress(FileExistsError):  # a file in the folder's place, as the next step will say
            os.makedirs(os.path.dirname(path), exist_ok=True)
        os.stat(os.path.join(os.path.dirname(path), "."))
        with _lock(path):
            try:
                connection.discard(draft)
                with connection.interruptible(connection.connect()) as database:
                    _open_draft(database, path, draft)
                    yield database
                    database.execute(statement("close", alias="draft"))
                with open(draft, "rb+") as file:
                    os.fsync(file.fileno())
                written = _checksum(draft)
                sharing.replace(draft, path, sharing.PATIENCE_SECONDS)
                _note_checksum(path, written)
            finally:
                connection.discard(draft)
    except OSError as error:
        raise _unwritten(path, error) from None
    except duckdb.Error as error:
        raise _unwritten(path, connection.system_error(error)) from None


def _lock(path: str) -> contextlib.AbstractContextManager[object]:
    """Whoever may write the database has to be able to take its lock, so the lock's file is open to all."""
    lock = path + ".lock"
    try:
        return filelock.FileLock(lock, mode=0o666).acquire(sharing.PATIENCE_SECONDS)
    except filelock.Timeout:
        raise StoreError(f"another import is still writing {path}. Nothing was changed: try again later.") from None
    except PermissionError:
        if not os.path.exists(lock):
            raise
        raise StoreError(
            f"cannot take the lock {lock}: it is another user's. Nothing was changed. "
            "Delete that file while no import runs, and try again."
        ) from None


def _unwritten(path: str, error: OSError) -> StoreError:
    advice = sharing.remedy(error, connection.DATABASE)
    return StoreError(say("cannot write {}: {}. Nothing was changed. {}", path, str(error.strerror or error), advice))


def _open_draft(database: Connection, path: str, draft: str) -> None:
    os.close(sharing.start_draft(draft, path))
    if not os.path.exists(path) or not os.path.getsize(path):
        os.remove(draft)  # DuckDB wants to create a new file itself
        tables.create(database, draft, "draft")
        return
    if log := next(filter(os.path.exists, connection.logs(path)), None):
        raise StoreError(f"{path} has unsaved changes from another program ({log}). Close it there first.")
    shutil.copyfile(path, draft)
    is_as_written = _noted_checksum(path) == _checksum(draft)
    try:
        database.execute(statement("attach_copy", draft, alias="draft"))
        version = connection.format_of(database, "draft", path)
        if version and not is_as_written:
            for table in editions.stored_tables(database):
                database.execute(statement("read_everything", table=table)).fetchall()
    except duckdb.Error as error:
        raise connection.unreadable(path, error) from None
    if version:
        tables.migrate(database, version)
    else:
        tables.create_schema(database)


def _checksum(path: str) -> bytes:
    return b"%08x" % cache.checksum_of(path)


def _note_checksum(path: str, checksum: bytes) -> None:
    """A file that is still as we wrote it need not be searched for damage, which takes ten times as long."""
    with contextlib.suppress(OSError):
        os.remove(path + ".crc")  # it may be another user's
    with contextlib.suppress(OSError), open(path + ".crc", "xb") as file:
        file.write(checksum)


def _noted_checksum(path: str) -> bytes:
    with contextlib.suppress(OSError), open(path + ".crc", "rb") as file:
        return file.read(8)
    return b""
