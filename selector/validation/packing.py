"""Lays validated rows out as the store's columns."""

import json
from collections.abc import Callable, Iterable

import numpy as np

from selector.core.declaring.kind import Kind
from selector.core.findings import Example, Finding, SheetRow
from selector.core.language import words
from selector.sheets.apply.rows import CORRECTED, DERIVED, ORIGINS, Rows
from selector.sheets.cells import BLANK, Array, Book, Pool, is_set
from selector.sheets.table import Table
from selector.store.catalog import EXCERPT_ROWS, SheetRows
from selector.validation import groups


def _maps(columns: dict[str, Array], size: int, value: Callable[[int], object]) -> Array:
    """For each row, a JSON object of the columns that are not zero. Each distinct one is written once."""
    columns = {name: column for name, column in columns.items() if column.any()}
    pattern = groups.number(
        np.zeros(size, np.int8), *(column for column in columns.values() if column.min() != column.max())
    )
    firsts = np.unique(pattern, return_index=True)[1]
    texts = [json.dumps({name: value(int(c[row])) for name, c in columns.items() if c[row]}) for row in firsts]
    return np.asarray(np.array(texts, dtype=object)[pattern])


def parts(rows: Rows) -> dict[str, Array]:
    names = [name for name in (*rows.kind.fields, "printed_rate", "family", "warning") if name in rows.values]
    columns = {name: rows[name] for name in names}
    known = {name: rows.has(name) for name in (*rows.origin, *rows.source)}
    origins = {name: rows.origin[name] * known[name] for name in names if name in rows.origin}
    for name in (name for name in names if f"corrected:{name}" in rows.marks):  # whatever was worked out from it since
        origins[name] = np.where(
            rows.marks[f"corrected:{name}"] & rows.has(name) & ~_is_emptied(rows, name), CORRECTED, origins.get(name, 0)
        )
    above = {
        name: (rows.line - rows.line[home]) * (known[name] & (rows.origin.get(name, 0) < DERIVED))
        for name, home in rows.source.items()
    }
    unread = {key.removeprefix("unread:"): column for key, column in rows.values.items() if key.startswith("unread:")}
    for name, column in unread.items():
        columns.setdefault("unread", np.full(len(rows), None, dtype=object))
        for row in np.flatnonzero(is_set(column)):
            columns["unread"][row] = json.dumps(json.loads(columns["unread"][row] or "{}") | {name: column[row]})
    return columns | {
        "part_key": np.array(words.part_keys(rows["part_number"].tolist()), dtype=object),
        "sheet": rows.sheet,
        "line": rows.line,
        "held": rows.mark("held"),
        "recovered": rows.mark("recovered"),
        "origin": _maps(origins, len(rows), ORIGINS.__getitem__),
        "lines_above": _maps(above, len(rows), int),
    }


def _is_emptied(rows: Rows, name: str) -> Array:
    return np.asarray(rows.pool.kind[rows.raw[name]] == BLANK) if name in rows.raw else np.ones(len(rows), bool)


def example(kind: Kind, parts: dict[str, Array]) -> Example | None:
    """The first part that can be selected, or else the first, with the figures that a sheet can print."""
    if not len(parts["line"]):
        return None
    row = int(np.argmin(parts["held"]))
    figures = {name: parts[name][row : row + 1].tolist()[0] for name in kind.printed if name in parts}
    known = {
        name: value for name, value in figures.items() if value is not None and value == value and name != "part_number"
    }
    origin = {name: how for name, how in json.loads(parts["origin"][row]).items() if name in known}
    return Example(part_number=parts["part_number"][row], line=int(parts["line"][row]), values=known, origin=origin)


def sheet_rows(book: Book, pool: Pool, tables: list[Table]) -> SheetRows:
    """The header and data rows of the tables, as they stand in the file."""
    headers: dict[str, list[int]] = {}
    data: dict[str, list[Array]] = {}
    for table in tables:
        starts = np.r_[0, np.flatnonzero(np.diff(table.section)) + 1]
        for at, lines in zip(table.section[starts], np.split(table.lines, starts[1:]), strict=True):
            section = table.sections[at]
            headers.setdefault(section.sheet, []).extend(section.header_lines)
            data.setdefault(section.sheet, []).append(lines)
    width = max(len(table.headers) for table in tables)
    pieces = []
    for grid in (grid for grid in book.grids if grid.name in data):
        is_header = np.isin(grid.lines, headers[grid.name])
        kept = is_header | np.isin(grid.lines, np.concatenate(data[grid.name]))
        cells = np.pad(grid.cells[kept, :width], ((0, 0), (0, max(0, width - grid.cells.shape[1]))))
        pieces.append((np.full(len(cells), grid.name, dtype=object), grid.lines[kept], is_header[kept], cells))
    sheet, line, is_header, cells = map(np.concatenate, zip(*pieces, strict=True))
    return SheetRows(sheet, line, is_header, cells, pool.text)


def excerpt(sheet: SheetRows, findings: Iterable[Finding]) -> tuple[SheetRow, ...]:
    """The rows for the HTML page: the first ones, the headers, and all those with findings."""
    is_shown = sheet.is_header | np.isin(sheet.line, [finding.line for finding in findings if finding.line])
    is_shown[:EXCERPT_ROWS] = True
    return tuple(sheet.listed(np.flatnonzero(is_shown).tolist()))
