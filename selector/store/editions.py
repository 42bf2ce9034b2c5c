"""Keeps a catalog's earlier editions, in tables of their own that no search reads.

An edition's findings and raw rows are those of its sheet. Editions that differ only in their prices share them.
"""

from datetime import UTC, datetime

from selector.core.runtime import resources
from selector.store.connection import Connection

KEPT = 5  # with the present one
_OF_AN_EDITION = ("catalogs", "parts")
_OF_A_SHEET = ("findings", "sheet_rows")
TABLES = (*_OF_AN_EDITION, *_OF_A_SHEET)


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def _run(database: Connection, name: str, table: str = "", **parameters: object) -> list[tuple[int, ...]]:
    key = "name" if table == "catalogs" else "catalog"
    sql = resources.fragments("editions")[name].replace("{table}", table).replace("{key}", key)
    return database.execute(sql, parameters).fetchall()


def are_kept(database: Connection) -> bool:
    """A file gets the tables when its first catalog is replaced."""
    return bool(_run(database, "has_tables")[0][0])


def stored_tables(database: Connection) -> list[str]:
    return [*TABLES, *(f"past_{table}" for table in TABLES if are_kept(database))]


def present(database: Connection, name: str) -> tuple[int, int] | None:
    """The number of the edition, and that of the edition which brought its sheet."""
    return next(((edition, sheet) for edition, sheet in _run(database, "present", catalog=name)), None)


def set_aside(database: Connection, name: str, *, keeps_sheet: bool = False) -> int:
    """Copy the present edition among the earlier ones, and return the number of the next."""
    if (numbers := present(database, name)) is None:
        return 1
    edition, sheet = numbers
    for table in TABLES:
        _run(database, "create", table)
    for table in _OF_AN_EDITION:
        _run(database, "copy", table, catalog=name, edition=edition)
    for table in () if keeps_sheet else _OF_A_SHEET:
        _run(database, "forget", table, catalog=name, edition=sheet)
        _run(database, "copy", table, catalog=name, edition=sheet)
    return edition + 1


def begin(database: Connection, name: str, edition: int, sheet: int, made_by: str) -> None:
    """Number what the tables now hold, and forget the editions that are too old."""
    _run(database, "number", catalog=name, edition=edition, sheet=sheet, made_by=made_by, made_at=now())
    if are_kept(database):
        for table in _OF_AN_EDITION:
            _run(database, "forget_before", table, catalog=name, edition=edition - KEPT + 1)
        for table in _OF_A_SHEET:
            _run(database, "forget_unused", table, catalog=name)


def earlier(database: Connection, name: str) -> dict[int, int]:
    """The earlier editions, each with that of its sheet."""
    return {row[0]: row[1] for row in _run(database, "earlier", catalog=name)} if are_kept(database) else {}


def bring_back(database: Connection, name: str, edition: int, sheet: int, first_id: int) -> None:
    """Into tables that no longer hold the catalog."""
    _run(database, "bring_back_parts", catalog=name, edition=edition, first=first_id)
    for table, number in (("catalogs", edition), *((table, sheet) for table in _OF_A_SHEET)):
        _run(database, "bring_back", table, catalog=name, edition=number)


def forget_all(database: Connection, name: str) -> None:
    for table in TABLES if are_kept(database) else ():
        _run(database, "forget_before", table, catalog=name, edition=1 << 30)
