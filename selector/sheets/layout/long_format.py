"""Reshapes a worksheet that has a row for each attribute of a part: its number, a name, a value and perhaps a unit."""

from typing import NamedTuple

import numpy as np

from selector.sheets.cells import BLANK, MAX_CELLS, MAX_COLUMNS, NUMBER, TEXT, Array, Grid, Pool
from selector.sheets.layout.labelled import VALUE
from selector.sheets.wording import header_text
from selector.sheets.wording.vocabulary import LEAST_HEADERS, Vocabulary

_HEADER_WITHIN, _LOOKED_AT = 10, 300  # rows
_LEAST_COLUMNS, _MOST_COLUMNS = 3, 30
_LEAST_ROWS = 2  # for each part, and for each name, on average
_NEARLY_ALL = 0.9


class _Roles(NamedTuple):
    """The places of the columns. `key` tells the parts apart."""

    key: int
    name: int
    value: int
    unit: int | None


def gathered(grid: Grid, pool: Pool, vocabulary: Vocabulary) -> Grid | None:
    """A row for each part, on the line of its first one, with a column for each name at the end."""
    is_full = (pool.kind[grid.cells[:_HEADER_WITHIN]] == TEXT).sum(axis=1) >= _LEAST_COLUMNS
    if not is_full.any() or grid.cells.shape[1] > _MOST_COLUMNS:
        return None
    top = int(np.argmax(is_full))
    roles = _roles(pool.row(grid.cells[top]), grid.cells[top + 1 : top + _LOOKED_AT], pool, vocabulary)
    if not roles:
        return None
    rows = top + 1 + np.flatnonzero(pool.kind[grid.cells[top + 1 :, roles.name]] != BLANK)
    rows = rows[grid.cells[rows, roles.name] != grid.cells[top, roles.name]]  # a header may be repeated
    body = grid.cells[rows]
    _, first, part = np.unique(_filled_down(body[:, roles.key], pool), return_index=True, return_inverse=True)
    columns = _by_name(body, part, roles, pool)
    if not columns:
        return None
    is_kept = pool.kind[grid.cells[:, roles.name]] == BLANK  # titles and notes
    is_kept[: top + 1] = is_kept[rows[first]] = True
    part_rows = (np.cumsum(is_kept) - 1)[rows[first]]
    width, cells = grid.cells.shape[1], np.pad(grid.cells[is_kept], ((0, 0), (0, len(columns))))
    cells[top, width:] = pool.add([header for header, _ in columns])
    cells[part_rows, width:] = np.column_stack([codes for _, codes in columns])
    # A column that differs among a part's rows, such as a row's own number, says nothing of the part.
    differs = ((body != body[first][part]) & (pool.kind[body] != BLANK)).mean(axis=0) > 1 - _NEARLY_ALL
    spent = {*np.flatnonzero(differs).tolist(), roles.name, roles.value, roles.unit} - {roles.key, None}
    cells[np.ix_(np.r_[top, part_rows], np.array(list(spent)))] = 0
    return Grid(grid.name, cells, grid.lines[is_kept])


def _roles(headers: list[str], body: Array, pool: Pool, vocabulary: Vocabulary) -> _Roles | None:
    name = next((at for at in range(len(headers)) if _has_names(body[:, at], pool, vocabulary)), None)
    if name is None:
        return None
    body = body[pool.kind[body[:, name]] != BLANK]
    others = [at for at in range(len(headers)) if at != name]
    numeric = [at for at in others if (pool.kind[body[:, at]] == NUMBER).any()]
    values = [at for at in numeric if VALUE.search(headers[at])] or [at for at in numeric if at > name]
    if not values:
        return None
    others.remove(values[0])
    unit = next((at for at in others if _has_units(body[:, at], pool)), None)
    attributes = body[:, [name] if unit is None else [name, unit]]
    for key in (at for at in others if at != unit):
        keys = _filled_down(body[:, key], pool)
        is_once_each = len(np.unique(np.column_stack([keys, attributes]), axis=0)) >= _NEARLY_ALL * len(body)
        if is_once_each and pool.kind[keys[0]] != BLANK and _LEAST_ROWS * len(np.unique(keys)) <= len(body):
            return _Roles(key, name, values[0], unit)
    return None


def _has_names(codes: Array, pool: Pool, vocabulary: Vocabulary) -> bool:
    names = np.unique(codes[pool.kind[codes] == TEXT])
    is_repeated = LEAST_HEADERS <= len(names) <= len(codes) / _LEAST_ROWS
    return is_repeated and vocabulary.recognised(pool.row(names)) >= LEAST_HEADERS


def _has_units(codes: Array, pool: Pool) -> bool:
    texts = pool.row(codes[pool.kind[codes] != BLANK])
    return sum(map(header_text.is_unit, texts)) > len(texts) / 2


def _filled_down(codes: Array, pool: Pool) -> Array:
    """A part's number may be printed on its first row only."""
    return codes[np.maximum.accumulate(np.where(pool.kind[codes] != BLANK, np.arange(len(codes)), 0))]


def _by_name(body: Array, part: Array, roles: _Roles, pool: Pool) -> list[tuple[str, Array]]:
    """Headers with their columns, or nothing if they are too many. A name that a part repeats gets a further column."""
    columns: list[tuple[str, Array]] = []
    names, count = body[:, roles.name], int(part.max()) + 1
    has_value = pool.kind[body[:, roles.value]] != BLANK
    for name in dict.fromkeys(names[has_value].tolist()):
        rows = np.flatnonzero(has_value & (names == name))
        while len(rows):
            if body.shape[1] + len(columns) >= min(MAX_COLUMNS, MAX_CELLS // count):
                return []
            parts, first = np.unique(part[rows], return_index=True)
            codes = np.zeros(count, np.int32)
            unit, codes[parts] = _with_units(body[rows[first]], roles, pool)
            columns.append((f"{pool.text[name]} ({unit})" if unit else pool.text[name], codes))
            rows = np.delete(rows, first)
    return columns


def _with_units(rows: Array, roles: _Roles, pool: Pool) -> tuple[str, Array]:
    """The unit that all the values have, and those. If their units differ, each value gets its own."""
    values = rows[:, roles.value]
    if roles.unit is None:
        return "", values
    units = np.where(pool.kind[rows[:, roles.unit]] == BLANK, "", pool.text[rows[:, roles.unit]]).tolist()
    if len(set(units)) == 1:
        return units[0], values
    return "", pool.add([f"{value} {unit}".strip() for value, unit in zip(pool.row(values), units, strict=True)])
