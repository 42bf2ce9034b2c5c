"""Connections to DuckDB, and the check that a file is one of ours.

Every connection is to memory, with files attached. `connect(path)` would hand out a cached instance, which still
shows the old data after an import has replaced the file.
"""

import contextlib
import errno
import os
import re
from collections.abc import Iterator
from typing import Any, TypeAlias

import duckdb

from selector.core.errors import StoreError
from selector.core.messages import either, say
from selector.core.runtime import resources
from selector.store import migrations

DATABASE = either(in_python="`path`", in_terminal="--db")
Connection: TypeAlias = duckdb.DuckDBPyConnection
Error = duckdb.Error

_SETTINGS: dict[str, Any] = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "python_enable_replacements": False,
    "temp_directory": "",  # or it spills into the working folder
}
_BUSY = re.compile(r"IO Error: (Could not set lock on file|Cannot open file .*used by another process)", re.DOTALL)


def connect() -> Connection:
    connection = duckdb.connect(":memory:", config=_SETTINGS)
    connection.execute(statement("quiet"))
    return connection


@contextlib.contextmanager
def interruptible(connection: Connection) -> Iterator[Connection]:
    """Closes a connection after use. Ctrl-C, which DuckDB turns into an error of its own, stays Ctrl-C."""
    try:
        yield connection
    except RuntimeError as error:
        if str(error) != "Query interrupted":
            raise
        connection.interrupt()
        raise KeyboardInterrupt from None
    finally:
        connection.close()


def statement(name: str, path: str = "", /, **slots: object) -> str:
    """A block of queries/store.sql."""
    return resources.fragments("store")[name].format(path="'" + path.replace("'", "''") + "'", **slots)


def logs(path: str) -> list[str]:
    """The files in which DuckDB may keep changes to `path`. A commit during a checkpoint goes into the second."""
    return [path + ending for ending in (".wal", ".wal.checkpoint", ".wal.recovery")]


def discard(draft: str) -> None:
    """Delete an unfinished file with its logs, which DuckDB might otherwise apply to the next file of that name."""
    for leftover in (draft, *logs(draft)):
        with contextlib.suppress(FileNotFoundError):
            os.remove(leftover)


def cause(error: Exception) -> str:
    return str(error).strip().partition("\n")[0]


def is_damage(error: Exception) -> bool:
    """Whether a statement failed because of the file rather than the statement."""
    return str(error).startswith(
        ("Corrupt", "Data Corruption", "Serialization Error", "IO Error: Could not read", "IO Error: Corrupt")
    )


def system_error(error: Exception) -> OSError:
    """An error of DuckDB as the system's refusal that its message ends in. If there is none, it has no `errno`."""
    text = cause(error)
    code = next((code for code in errno.errorcode if text.endswith(f": {os.strerror(code)}")), None)
    return OSError(code, os.strerror(code)) if code else OSError(text)


def unreadable(path: str, error: Exception) -> StoreError:
    """Why a file cannot be read: it is busy, forbidden or damaged."""
    if _BUSY.match(str(error)):
        return StoreError(f"{path} is open for writing in another program. Close it there, and try again.")
    if (refusal := system_error(error)).errno and not is_damage(error):
        return StoreError(
            say(
                "cannot read {}: {}. Get the right to read it, or name another {}.",
                path,
                str(refusal.strerror),
                DATABASE,
            )
        )
    return StoreError(
        f"{path} is damaged, or is not a spring-selector database ({cause(error)}). It was left as it is: "
        "restore it from a backup, or move it away and import the sheets again."
    )


def column_names(connection: Connection, table: str) -> list[str]:
    return [column[0] for column in connection.execute(statement("no_rows", table=table)).description]


def format_of(connection: Connection, alias: str, path: str) -> int | None:
    """The attached file's format version, or None if it holds no tables. Another program's file is refused."""
    try:
        meta = dict(connection.execute(statement("meta", alias=alias)).fetchall())
    except (duckdb.CatalogException, duckdb.BinderException):
        if connection.execute(statement("table_count"), {"alias": alias}).fetchall() == [(0,)]:
            return None
        meta = {}
    version = str(meta.get("format_version"))
    if meta.get("application") != "spring-selector" or not version.isdecimal() or not int(version):
        raise StoreError(say("{} is another program's DuckDB file. Name a different file with {}.", path, DATABASE))
    if int(version) > migrations.format_version():
        raise StoreError(
            f"{path} has format version {version}, and this release reads up to {migrations.format_version()}. "
            "Upgrade spring-selector to open it."
        )
    return int(version)
