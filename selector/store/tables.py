"""Writes a catalog into the tables of the database in use."""

import json
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from typing import Any

import numpy as np

from selector.core.catalog.parts import TERMS, Traded
from selector.core.declaring.kind import Kind, Kinds
from selector.core.findings import Changed, Finding
from selector.core.runtime import resources
from selector.store import editions, migrations
from selector.store.catalog import Catalog, SheetRows
from selector.store.connection import Connection, column_names, statement
from selector.store.stored_parts import Execute

_BATCH = 122_880 * 2  # whole row groups
_NUMERIC = ("line", "expected", "column_number", "count", "printed", "proposed")
_CHANGEABLE = ("price", "currency", "pack_quantity", "price_quantity", *TERMS)


def create(database: Connection, path: str, alias: str, *, small: bool = False) -> None:
    database.execute(statement("attach_new", path, alias=alias, block_size=16_384 if small else 262_144))
    create_schema(database)


def create_schema(database: Connection) -> None:
    database.begin()  # or each statement waits for the disk
    database.execute(resources.query("schema"))
    migrate(database, 1)
    database.commit()


def migrate(database: Connection, version: int) -> None:
    """Bring the tables from this format to the present one."""
    _add_columns(database, migrations.columns_since(version))
    database.execute(statement("set_format"), {"version": str(migrations.format_version())})


def _add_columns(database: Connection, columns: Iterable[migrations.Column]) -> None:
    """To the table, and to that of its earlier editions."""
    prefixes = ("", "past_") if editions.are_kept(database) else ("",)
    names_in = cache(partial(column_names, database))
    for column in [column._replace(table=prefix + column.table) for column in columns for prefix in prefixes]:
        if column.name not in names_in(column.table):
            database.execute(statement("add_column", **column._asdict()))
            names_in(column.table).append(column.name)
            if column.older_rows != "NULL":
                database.execute(statement("fill_column", **column._asdict()))


def next_id(database: Connection) -> int:
    return int(database.execute(statement("next_id")).fetchall()[0][0])


def exists(database: Connection, name: str) -> bool:
    return bool(database.execute(statement("exists"), {"catalog": name}).fetchall()[0][0])


def delete(database: Connection, name: str) -> None:
    """A catalog's present edition."""
    for step in ("delete_catalog", "delete_findings", "delete_sheet_rows", "delete_parts"):
        database.execute(statement(step), {"catalog": name})


def _load(database: Connection, view: str, columns: dict[str, Any], sql: str, parameters: dict[str, Any]) -> None:
    database.register(view, columns)
    database.execute(sql, parameters)
    database.unregister(view)


def insert(database: Connection, name: str, catalog: Catalog, kinds: Kinds, *, is_bundled: bool = False) -> None:
    report, kind = catalog.report, kinds[catalog.report.kind]
    _add_columns(database, migrations.columns_for(kind.fields.values()))
    # Much of DuckDB's work on the one table can overlap with Python's on the other.
    with database.cursor() as second, ThreadPoolExecutor(1) as pool:
        second.execute(statement("use", alias=database.execute(statement("in_use")).fetchall()[0][0]))
        raw = pool.submit(_insert_sheet_rows, second, name, catalog.sheet)
        try:
            _insert_parts(database, name, catalog, kind, -1 if is_bundled else 1)
            raw.result()
        finally:
            if not raw.done():
                second.interrupt()
    if report.findings:
        columns = {
            key: np.array([getattr(finding, key) for finding in report.findings], float if key in _NUMERIC else object)
            for key in Finding.__dataclass_fields__
        }
        columns["position"], columns["accepted"] = np.arange(len(report.findings)), columns["accepted"].astype(bool)
        _load(database, "new_findings", columns, statement("insert_findings"), {"catalog": name})
    summary = {
        "catalog": name,
        "kind": report.kind,
        "source": report.source,
        "imported_at": None if is_bundled else editions.now(),
        "rows": report.rows,
        "held": report.held,
        "errors": report.count("error"),
        "warnings": report.count("warning"),
        "report": json.dumps(
            {"mapping": report.mapping, "fits": report.fits, "plot": report._plot, "example": report.example}
            | {"public_attributes": report.public_attributes, "plan": report.plan}
        ),
        "format": migrations.format_version(),
    }
    database.execute(statement("insert_catalog"), summary)


def _insert_sheet_rows(database: Connection, name: str, sheet: SheetRows) -> None:
    for start in range(0, len(sheet.line), _BATCH):
        rows = np.arange(start, min(start + _BATCH, len(sheet.line)))
        cells = {f"cell_{at}": sheet.texts[codes] for at, codes in enumerate(sheet.cells[rows].T)}
        place = {
            "position": rows,
            "sheet": sheet.sheet[rows],
            "line": sheet.line[rows],
            "is_header": sheet.is_header[rows],
        }
        sql = statement("insert_sheet_rows", columns=", ".join(cells))
        _load(database, "new_sheet_rows", place | cells, sql, {"catalog": name})


def _insert_parts(database: Connection, name: str, catalog: Catalog, kind: Kind, sign: int) -> None:
    size, rates = catalog.report.rows, catalog.parts.get(kind.rate.name) if kind.rate else None
    order = np.arange(size) if rates is None else np.argsort(rates, kind="stable")
    attributes = {f"attribute_{at}": column for at, column in enumerate(catalog.attributes.values())}
    shared = {key: column[0] for key, column in catalog.parts.items() if _is_one_text(column)}
    by_row = {key: column for key, column in catalog.parts.items() if key not in shared}
    selected = [*by_row, *(statement("shared_text", name=key) for key in shared)]
    parameters: dict[str, Any] = {"catalog": name, "kind": kind.name, "sign": sign, "first": next_id(database)}
    parameters |= {f"shared_{key}": text for key, text in shared.items()}
    if attributes:
        selected.append(statement("attributes", columns=", ".join(f"{key}::VARCHAR" for key in attributes)))
        parameters["attribute_names"] = list(catalog.attributes)
    for start in range(0, size, _BATCH):
        rows = order[start : start + _BATCH]
        columns = {key: column[rows] for key, column in (by_row | attributes).items()}
        for column in columns.values():
            if column.dtype.kind == "f":
                column[np.isinf(column)] = np.nan
        columns["position"] = np.arange(start, start + len(rows))
        _load(database, "new_parts", columns, statement("insert_parts", columns=", ".join(selected)), parameters)


def _is_one_text(column: Any) -> bool:
    """Such a column is sent as one parameter, which saves DuckDB reading each of its strings."""
    if not (len(column) and isinstance(column[0], str) and column[-1] == column[0]):
        return False
    return bool(column.tolist().count(column[0]) == len(column))


def new_terms(
    execute: Execute, source: str, name: str, change: Callable[[dict[str, Any]], None]
) -> tuple[dict[str, Any], Changed]:
    """Let `change` alter a catalog's prices and stock, as columns. Returns those, and what it changed."""
    cursor = execute(statement("terms", columns=", ".join(_CHANGEABLE), source=source), {"catalog": name})
    names, rows = [column[0] for column in cursor.description], cursor.fetchall()
    before = {key: [row[at] for row in rows] for at, key in enumerate(names)}
    columns = {key: np.array(before[key], float if _is_number(key) else object) for key in names}
    change(columns)
    after = {key: columns[key] for key in (*_CHANGEABLE, "origin")} | {"id": np.array(before["id"], np.int64)}
    changed: Changed = {}
    for key in _CHANGEABLE:
        for number, old, new in zip(before["part_number"], before[key], after[key].tolist(), strict=True):
            if _differ(old, new := new if new == new else None):
                changed.setdefault(number, {})[key] = [old, new]
    return after, changed


def set_terms(database: Connection, terms: dict[str, Any]) -> None:
    settings = ", ".join(statement("setting", name=key) for key in (*_CHANGEABLE, "origin"))
    _load(database, "new_terms", terms, statement("set_terms", settings=settings), {})


def _is_number(key: str) -> bool:
    return key in _CHANGEABLE and bool(getattr(Traded, key).dimension)


def _differ(old: object, new: object) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return abs(old - new) > 1e-6 * max(abs(old), abs(new))
    return old != new
