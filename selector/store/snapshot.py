"""A read-only view of the bundled and the imported catalogs, as they stood at one moment."""

import json
import os
import re
import stat
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, Self, TypeAlias

import duckdb

from selector.core.catalog import privacy
from selector.core.declaring.kind import Kind, Kinds
from selector.core.errors import RequestError, StoreError
from selector.core.language import spelling, words
from selector.core.language.words import is_among, quoted
from selector.core.runtime import forks, resources
from selector.core.runtime.lazy import lazy
from selector.store import cache, connection, migrations, sharing, views
from selector.store.catalog import Catalog

Stamp: TypeAlias = tuple[int, int, int] | None

_SLOT = re.compile(r"\{(parts|catalogs|findings|sheet_rows)\}")


def stamp(path: str) -> Stamp:
    """Changes whenever the file is replaced. None if there is no file, or an empty one."""
    try:
        status = os.stat(path)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (OSError, ValueError) as error:
        raise StoreError(f"cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    if stat.S_ISDIR(status.st_mode):
        raise StoreError(f"{path} is a folder. Name a file, such as {os.path.join(path, 'catalogs.duckdb')}.")
    return (status.st_ino, status.st_mtime_ns, status.st_size) if status.st_size else None


class Entry(NamedTuple):
    """A catalog, as `selector catalogs` lists it."""

    name: str
    kind: str
    rows: int
    held: int
    errors: int
    warnings: int
    imported: str | None  # the date
    source: str


ENTRY_TYPES = ("VARCHAR", "VARCHAR", "BIGINT", "BIGINT", "BIGINT", "BIGINT", "DATE", "VARCHAR")


class Replaced(Exception):
    """The database is no longer the file that a snapshot was taken of. The call has to begin again."""


class Snapshot:
    """Safe to share between threads: every query gets a cursor of its own. `only` names the catalogs to offer.

    For `visitors`, a term of trade that was read from a confidential column is unknown.
    It connects again when it has to: in a forked child, and where it lets go of the file between calls.
    """

    def __init__(
        self,
        path: str,
        kinds: Kinds,
        read_bundled: Callable[[str, Kinds], Catalog],
        only: Sequence[str] = (),
        visitors: privacy.Visitors | None = None,
    ) -> None:
        self.path, self.stamp, self.kinds, self.visitors = path, stamp(path), kinds, visitors
        self._read_bundled, self._lock = read_bundled, forks.Lock()
        self._database: connection.Connection | None = None
        self._is_attached, self._users = False, 0
        self._formats = {"bundled": migrations.format_version()}
        self._tables: dict[tuple[str, str], str] = {}
        forks.renew_in_children(self)
        with self:
            with self._cursor() as cursor:
                if self.stamp and (version := self._format_of_file(cursor)):
                    self._formats["imported"] = version
            entries = (Entry(*row) for row in self.rows("catalogs"))
            self.catalogs = {one.name: one for one in entries if not only or is_among(one.name, only)}
        self.unsold = {name for name in self.catalogs if visitors and is_among(name, visitors.lookup_catalogs)}

    def __enter__(self) -> Self:
        """Keeps the file open, once a statement has opened it, until the last of such blocks ends."""
        with self._lock:
            self._users += 1
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._users = max(self._users - 1, 0)
            if sharing.OPEN_FILES_STAY and not self._users:
                self._detach()

    def after_fork(self) -> None:
        forks.abandon(self._database)
        self._database, self._is_attached, self._users = None, False, 0

    def close(self) -> None:
        with self._lock:
            if self._database:
                self._database.close()
            self._database, self._is_attached = None, False

    def _detach(self) -> None:
        if self._database and self._is_attached:
            self._is_attached = False
            self._database.execute(connection.statement("detach", alias="imported"))

    def _connected(self) -> connection.Connection:
        with self._lock:
            if self._database is None:
                database = connection.connect()
                cache.attach(database, self.kinds, self._read_bundled)
                self._database = database
            if self.stamp and not self._is_attached:
                self._attach(self._database)
            return self._database

    def _attach(self, database: connection.Connection) -> None:
        try:
            database.execute(connection.statement("attach", os.path.abspath(self.path), alias="imported"))
            self._is_attached = True
        except duckdb.Error as error:
            if stamp(self.path) == self.stamp:
                raise connection.unreadable(self.path, error) from None
        if not self._is_attached or stamp(self.path) != self.stamp:
            self._detach()
            raise Replaced

    def _format_of_file(self, cursor: connection.Connection) -> int | None:
        try:
            return connection.format_of(cursor, "imported", self.path)
        except duckdb.Error as error:
            raise connection.unreadable(self.path, error) from None

    def _table(self, alias: str, table: str) -> str:
        """One file's table, with the columns that a migration or an import of any kind would add to it."""
        if (alias, table) not in self._tables:
            name = f"{alias}.{table}"
            fields = (field for kind in self.kinds.values() for field in kind.fields.values())
            columns = (*migrations.columns_since(self._formats[alias]), *migrations.columns_for(fields))
            missing: dict[str, str] = {}
            if wanted := [column for column in columns if column.table == table]:
                with self._cursor() as cursor:
                    present = connection.column_names(cursor, name)
                for column in (column for column in wanted if column.name not in present):
                    missing.setdefault(column.name, connection.statement("absent_column", **column._asdict()))
            widened = connection.statement("widened", table=name, columns=", ".join(missing.values()))
            source = widened if missing else name
            is_guarded = self.visitors is not None and (alias, table) == ("imported", "parts")
            self._tables[alias, table] = self._without_withheld(source) if is_guarded else source
        return self._tables[alias, table]

    def withheld(self) -> dict[str, set[str]]:
        """By catalog: the fields that visitors do not get."""
        guessed = {name: privacy.withheld_fields(json.loads(mapping)) for name, mapping in self.rows("mappings")}
        return guessed | {name: set(privacy.TERMS_OF_SALE) for name in self.unsold}

    def _without_withheld(self, parts: str) -> str:
        catalogs: dict[str, list[str]] = {}
        for name, fields in self.withheld().items():
            for field in fields:
                catalogs.setdefault(field, []).append(connection.statement("text", name))
        blanked = [
            connection.statement("blanked", name=key, catalogs=", ".join(names)) for key, names in catalogs.items()
        ]
        return connection.statement("replaced", table=parts, columns=", ".join(blanked)) if blanked else parts

    def _resolve(self, sql: str, files: Sequence[str] = ()) -> str:
        """Put the tables of both files, or of one, in the place of {parts} and the like."""

        def source(slot: re.Match[str]) -> str:
            first, *others = (self._table(alias, slot[1]) for alias in files or self._formats)
            return connection.statement("both_files", bundled=first, imported=others[0]) if others else first

        return _SLOT.sub(source, sql)

    def files_of(self, catalogs: Iterable[str]) -> list[str]:
        """The files that hold these catalogs. Leaving the other out of a statement saves a third of its time."""
        return sorted({"imported" if self.catalogs[name].imported else "bundled" for name in catalogs})

    @contextmanager
    def _cursor(self) -> Iterator[connection.Connection]:
        try:
            with self, connection.interruptible(self._connected().cursor()) as cursor:
                yield cursor
        except duckdb.Error as error:
            if connection.is_damage(error) or isinstance(error, duckdb.CatalogException | duckdb.FatalException):
                raise connection.unreadable(self.path, error) from None
            raise

    def run(
        self, sql: str, parameters: Mapping[str, object], files: Sequence[str] = ()
    ) -> tuple[list[str], list[tuple[Any, ...]]]:
        """Column names and rows."""
        with self._cursor() as cursor:
            cursor.execute(self._resolve(sql, files), parameters)
            return [column[0] for column in cursor.description], cursor.fetchall()

    @contextmanager
    def executing(self) -> Iterator[Callable[[str, Mapping[str, object]], Any]]:
        """For several statements on one cursor."""
        with self._cursor() as cursor:
            yield lambda sql, parameters: cursor.execute(self._resolve(sql), parameters)

    def arrays(self, sql: str, parameters: Mapping[str, object], files: Sequence[str]) -> Mapping[str, Any]:
        """Columns of numbers, as NumPy arrays."""
        with self._cursor() as cursor:
            return cursor.execute(self._resolve(sql, files), parameters).fetchnumpy()

    def rows(self, name: str, /, **parameters: object) -> list[tuple[Any, ...]]:
        """The rows of a statement of queries/read.sql."""
        return self.run(resources.fragments("read")[name], parameters)[1]

    def records(self, name: str, columns: Iterable[str] = (), /, **parameters: object) -> list[dict[str, Any]]:
        """The same, by column name."""
        names, rows = self.run(resources.fragments("read")[name].replace("{columns}", ", ".join(columns)), parameters)
        return [dict(zip(names, row, strict=True)) for row in rows]

    def catalog(self, name: object, option: str = "catalog") -> Entry:
        if not isinstance(name, str) or name not in self.catalogs:
            if members := [member for member in self.catalogs if member.partition(":")[0] == name]:
                raise RequestError(option, f"{name} has a catalog for each kind. Name one: {', '.join(members)}")
            known = ", ".join(self.catalogs)
            raise RequestError(
                option, f"no catalog {quoted(name)}{spelling.suggestion(name, self.catalogs)}. There are: {known}"
            )
        return self.catalogs[name]

    def members(self, name: object, option: str = "catalog") -> list[Entry]:
        """The catalog of that name, and those that were imported under it, one for each kind."""
        found = [entry for member, entry in self.catalogs.items() if name in (member, member.partition(":")[0])]
        return found or [self.catalog(name, option)]

    def kind_of(self, name: object, option: str = "catalog") -> Kind:
        kind = self.catalog(name, option).kind
        if kind not in self.kinds:
            raise RequestError(option, f"{name} lists {kind} parts, a kind that is not registered here")
        return self.kinds[kind]

    def names(self, kind: Kind, chosen: Iterable[str] | None = None) -> list[str]:
        """The catalogs of a kind that parts are selected from: all, or those chosen."""
        entries = [entry for name in chosen for entry in self.members(name)] if chosen else list(self.catalogs.values())
        if chosen and (unsold := next((entry.name for entry in entries if entry.name in self.unsold), None)):
            raise RequestError("catalog", f"the parts of {unsold} are not sold here. They can only be looked up")
        of_kind = (entry.name for entry in entries if entry.kind == kind.name and entry.name not in self.unsold)
        names = list(dict.fromkeys(of_kind))
        if chosen and not names:
            raise RequestError("catalog", f"{entries[0].name} lists {entries[0].kind} parts, not {kind.name}")
        return names

    @lazy
    def outdated(self) -> set[str]:
        """The catalogs whose import had no fields for a maker's tolerances."""
        if "imported" not in self._formats:
            return set()
        return {name for (name,) in self.rows("imported_before", format=migrations.READS_TOLERANCES)}

    @lazy
    def keys(self) -> tuple[list[str], Sequence[int]]:
        """The key of every part that has a number to order by, in order, with its id."""
        keys: list[str] = []
        ids, stocked = array("q"), [name for name, kind in self.kinds.items() if kind.has_stock]
        with self._cursor() as cursor:
            cursor.execute(self._resolve(resources.fragments("read")["keys"]), {"kinds": stocked})
            while rows := cursor.fetchmany(10_000):  # a million rows at once would take 100 MB more
                keys += [row[0] for row in rows]
                ids.extend([row[1] for row in rows])
        return keys, ids

    @lazy
    def cross_references(self) -> dict[str, list[int]]:
        """The key of each other maker's number, with the ids of the parts that stand for it."""
        found: dict[str, list[int]] = {}
        for listed, id_ in self.rows("cross_references"):
            for key in words.reference_keys(listed):
                found.setdefault(key, []).append(id_)
        return found

    @contextmanager
    def with_views(self) -> Iterator[connection.Connection]:
        """A cursor that has the views which a user's query may read."""
        statements = self._resolve(views.statements(self.kinds))
        with self._cursor() as cursor:
            cursor.execute(statements)
            yield cursor
