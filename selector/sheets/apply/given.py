"""Gives columns to the values that a plan states: constants, and texts that are made from a row or its title."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

import numpy as np

from selector.core.errors import RequestError
from selector.core.figures.fields import Field
from selector.core.language import numerals
from selector.sheets.cells import BLANK, Array, Pool, factorize
from selector.sheets.plan.model import FROM_TITLES, PLACEHOLDER, PlannedColumn
from selector.sheets.table import Table
from selector.text import quantities

EVIDENCE = "a value of the plan"


def words_in(values: Mapping[str, str], fields: Mapping[str, Field]) -> dict[str, str]:
    """The constants such as a material. They need no column."""
    return {
        name: text
        for name, text in values.items()
        if name in fields and fields[name].printed.carries_on and "{" not in text
    }


def added(
    table: Table, planned: tuple[PlannedColumn, ...], values: Mapping[str, str], fields: Mapping[str, Field], pool: Pool
) -> tuple[Table, tuple[PlannedColumn, ...]]:
    """Each other value fills the empty cells of its field's column, or gets a column at the end."""
    printed = table
    for name, text in values.items():
        if text in ("", FROM_TITLES) or name in words_in(values, fields):
            continue
        codes = _cells(name, text, fields[name].unit if name in fields else "", printed, pool)
        column = next((one for one in planned if one.field == name and not (one.is_lower or one.least)), None)
        if column and not column.fills_down:
            table = replace(table, cells=table.cells.copy())
            is_empty = pool.kind[table.cells[:, column.at]] == BLANK
            table.cells[is_empty, column.at] = codes[is_empty]
        elif not column:
            table = table.with_columns([name], [codes])
            planned += (PlannedColumn(len(table.headers), name, name, evidence=EVIDENCE),)
    return table, planned


def _cells(name: str, text: str, base_unit: str, table: Table, pool: Pool) -> Array:
    pieces = PLACEHOLDER.split(text)  # a literal, and then again a source, a figure's place and a literal
    texts = np.full(len(table.lines), pieces[0], object)
    is_whole = np.ones(len(table.lines), bool)
    for source, place, literal in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        taken = _taken(name, source, int(place or 0), table, pool)
        is_whole &= taken != ""
        texts = texts + taken + literal
    rows, distinct = factorize(np.where(is_whole, texts, ""))
    codes = pool.add([_with_unit(text, base_unit) for text in distinct])
    if len(pieces) == 1:  # the plan's own decimal mark is a point, whatever the sheet's is
        pool.grouped[codes], pool.mark[codes] = np.nan, 0
    return np.asarray(codes[rows])


def _taken(name: str, source: str, place: int, table: Table, pool: Pool) -> Array:
    """For each row, the source's text, or the figure at that place in it."""
    figure = cache(lambda text: _figure(text, place) if place else text)
    if source == "line":
        return np.array(list(map(str, table.lines.tolist())), object)
    if source == "worksheet":
        return np.array([figure(section.sheet) for section in table.sections], object)[table.section]
    if source == "title":
        nearest = (next(filter(None, (figure(text) for _, text in section.titles)), "") for section in table.sections)
        return np.array(list(nearest), object)[table.section]
    if (at := int(source[1:]) - 1) >= len(table.headers):
        raise RequestError("profile", f"value.{name}: there is no column {source}. The last is #{len(table.headers)}")
    return np.array(list(map(figure, pool.text[table.cells[:, at]].tolist())), object)


def _figure(text: str, place: int) -> str:
    found = quantities.find(text)
    return text[found[place - 1].start : found[place - 1].end] if len(found) >= place else ""


def _with_unit(text: str, base_unit: str) -> str:
    number = numerals.read(text) if base_unit and re.match(r"[\d.,]", text) else None
    return f"{text} {base_unit}" if number and not number.rest else text
