"""Turns the lines of a plan into columns that can be read."""

from collections.abc import Sequence

from selector.core.declaring.kind import Kind
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.language.words import quoted
from selector.sheets.apply.rows import Column
from selector.sheets.field_units import unit_of
from selector.sheets.options import is_a_term
from selector.sheets.plan.model import PlannedColumn
from selector.sheets.table import Table


def of_plan(planned: Sequence[PlannedColumn], table: Table, kind: Kind) -> list[Column]:
    """One for each field. A second column of a field is its twin in another unit, or its figure at a lower load."""
    found: dict[str, Column] = {}
    read = (one for one in planned if one.is_read and not is_a_term(one))
    for one in sorted(read, key=lambda one: (one.is_lower, one.at)):
        if one.field not in kind.printed:
            raise RequestError("profile", f"column {quoted(one.key)}: {kind.name} parts have no {one.field}")
        column = Column(one.at, table.name(one.at), kind.printed[one.field], fills_down=one.fills_down)
        column = in_unit(column, one.unit) if column.spec.dimension else column
        first = found.get(one.field)
        if first is None and not one.is_lower:
            found[one.field] = column
        elif first and one.is_lower and first.lower_at is None:
            found[one.field] = first._replace(lower_at=one.at)
        elif first and not first.twin and not one.is_lower and first.factor != column.factor:
            found[one.field] = first._replace(twin=column)
        else:
            raise RequestError("profile", f"column {quoted(one.key)}: {_clash(one, first)}")
    return sorted(found.values(), key=lambda column: column.at)


def _clash(one: PlannedColumn, first: Column | None) -> str:
    if first is None:
        return f"it is marked as lower, but no other column is {one.field}. Name that one, or remove the mark"
    said = f"{quoted(first.header)} is {one.field} already"
    if first.spec.unit and not (first.twin or one.is_lower):
        advice = "If they are one figure in two units, correct the unit of one"
        return f'{said}, and both are in {first.unit}. {advice}. If not, make one of them "attribute"'
    return f'{said}. Make one of them "attribute"'


def in_unit(column: Column, spelling: str) -> Column:
    spelling = spelling or units.DIMENSIONS[column.spec.dimension or ""].base
    unit = unit_of(spelling, column.spec)
    return column._replace(unit=spelling, factor=unit.factor, system=unit.system) if unit else column


def figures_of(columns: list[Column]) -> dict[int, str]:
    """The headers of those that hold numbers, by their places."""
    return {c.at: c.header for column in columns for c in (column, column.twin) if c and c.spec.dimension}
