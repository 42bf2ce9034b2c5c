"""Writes down the reading that won, as the lines of a plan."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from selector.core.declaring.kind import Kind
from selector.sheets import listing
from selector.sheets.apply import families, legends
from selector.sheets.apply.rows import Column
from selector.sheets.cells import BLANK
from selector.sheets.mapping.mapper import Mapper
from selector.sheets.plan.model import FROM_TITLES, SKIP, PartPlan, PlannedColumn, TablePlan
from selector.sheets.trade import trade_terms

_SELDOM_BLANK = 0.1  # of the rows. Not even slid rows hide a family's column then


class Detected(NamedTuple):
    """`planned` has a line for each column that has a header or a cell, by its place."""

    mapper: Mapper
    columns: list[Column]
    planned: dict[int, PlannedColumn]

    @property
    def kind(self) -> Kind:
        return self.mapper.trials[0].kind


def detected(mapper: Mapper, *, keeps_guesses: bool = False) -> Detected:
    columns, table = mapper.columns(mapper.trials[0], keeps_guesses=keeps_guesses), mapper.table
    planned = {
        at: PlannedColumn(at + 1, header or None, sample=next(iter(mapper.sample.texts(at)), ""))
        for at, header in enumerate(table.headers)
        if header or table.cells[:, at].any()
    }
    for column in columns:
        for one in filter(None, (column, column.twin)):
            unit = one.unit if one.spec.dimension else ""
            planned[one.at] = replace(planned[one.at], field=one.field, unit=unit, evidence=one.rank.how)
        if column.lower_at is not None:
            lower = planned[column.lower_at].read_as(column.field, column.unit)
            planned[column.lower_at] = replace(lower, is_lower=True, evidence=column.rank.how)
    found = Detected(mapper, columns, planned)
    once = _printed_once(found)
    planned |= {c.at: replace(planned[c.at], fills_down=True) for c in columns if c.field in once}
    if "price_breaks" in found.kind.fields:
        planned |= trade_terms.planned(table, planned, mapper.options)
    for at, line in planned.items():
        if (chosen := mapper.options.chosen_for(line)) and chosen.field == SKIP:
            planned[at] = line.read_as(SKIP)
    return found


def _printed_once(found: Detected) -> set[str]:
    mapper, pool = found.mapper, found.mapper.sample.pool
    is_blank = pool.kind[mapper.sample.survey.cells[:, [column.at for column in found.columns]]] == BLANK
    if (is_blank.mean(axis=0) < _SELDOM_BLANK).all():
        return set()
    values = titled_values(found) | mapper.variant.fixed
    listed = listing.Listing(found.kind, mapper.table, tuple(found.planned.values()), values)
    return families.printed_once(listing.repaired(listed, mapper.context).table, found.columns, pool)


def titled_values(found: Detected) -> dict[str, str]:
    """The words that the text around the table gives, where no column gives them for every row."""
    table, pool = found.mapper.table, found.mapper.sample.pool
    in_columns = {column.field: column.at for column in found.columns}
    return {
        name: FROM_TITLES
        for name in legends.sought_in_titles(found.kind, in_columns)
        if name not in in_columns or np.any(pool.kind[table.cells[:, in_columns[name]]] == BLANK)
        if legends.is_in_titles(table, found.kind.printed[name])
    }


def of_table(parts: list[Detected], given: TablePlan, width: int) -> TablePlan:
    """`given` is what a person said of the table. The columns beyond `width` are those of its values."""
    lines = [{at: one for at, one in part.planned.items() if at < width} for part in parts]
    values = {name: text for part in parts for name, text in titled_values(part).items()} | given.values
    plan = replace(given, kind=parts[0].kind.name, reshape=parts[0].mapper.table.steps, values=values)
    if parts[0].mapper.variant.number_at is None:
        return replace(plan, columns=tuple(lines[0].values()))
    meanings = [{at: column.meaning for at, column in of_part.items()} for of_part in lines]
    shared = {
        at: column
        for at, column in lines[0].items()
        if at not in parts[0].mapper.variant.unshared and all(of_part.get(at) == column.meaning for of_part in meanings)
    }
    own_plans = (
        PartPlan(
            tuple(column for at, column in of_part.items() if at not in shared),
            part.mapper.variant.fixed,
            _loads_for(part, parts[0]),
        )
        for part, of_part in zip(parts, lines, strict=True)
    )
    return replace(plan, columns=tuple(shared.values()), parts=tuple(own_plans))


def _loads_for(part: Detected, first: Detected) -> str | None:
    """Where parts of two materials share their load figures, those are the first one's."""
    variant, material = part.mapper.variant, first.mapper.variant.fixed.get("material")
    loads = [column.at for column in part.columns if column.spec.printed.follows]
    is_other = variant.fixed.get("material") not in (None, material)
    return material if is_other and loads and variant.unshared.isdisjoint(loads) else None
