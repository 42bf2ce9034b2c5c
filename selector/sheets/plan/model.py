"""What a plan says. Whatever it says is final, and whatever it leaves out is detected."""

import dataclasses
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import tomli_w

ATTRIBUTE = "attribute"  # as a column's field: it is kept beside the part, as text
SKIP = "skip"  # as a column's field: it is not read at all
NO_KIND = "none"  # as a table's kind: it is not read at all
FROM_TITLES = "{titles}"  # as a word's value: whatever the titles and notes around each row say of it
LAST = 1 << 30  # the open end of a span

# The ways to reshape a worksheet, and then a table, with what each does.
OF_WORKSHEETS = {
    "gather": "rows that each hold one attribute are gathered into a row for each part",
    "pairs": "columns of names and values give a column for each name",
    "descriptions": "figures in descriptions get columns of their own",
    "turn": "each column is a part, so lines count columns",
}
OF_TABLES = {
    "short rows": "rows that leave out their family's figures are spread to their columns",
    "split": "cells with several figures are split into columns",
}
RESHAPES = OF_WORKSHEETS | OF_TABLES

PLACEHOLDER = re.compile(r"\{(#[1-9]\d{0,2}|title|worksheet|line)(?: ([1-9]))?\}")


class Spans(tuple[tuple[int, int], ...]):
    """Numbers of lines or of columns, as their first and last ones.

    >>> print(Spans.of([3, 7, 8, 9])), 40 in Spans(((5, LAST),))
    3, 7-9
    (None, True)
    """

    @classmethod
    def of(cls, numbers: list[int]) -> "Spans":
        spans: list[tuple[int, int]] = []
        for number in sorted(set(numbers)):
            first = spans.pop()[0] if spans and spans[-1][1] == number - 1 else number
            spans.append((first, number))
        return cls(spans)

    def __contains__(self, number: object) -> bool:
        return isinstance(number, int) and any(first <= number <= last for first, last in self)

    def __str__(self) -> str:
        texts = (str(first) if first == last else f"{first}-{'' if last == LAST else last}" for first, last in self)
        return ", ".join(texts) or "none"


class Doubt(NamedTuple):
    """A finding about a column, which stays with its line until a person confirms that."""

    code: str
    message: str


@dataclass(frozen=True)
class PlannedColumn:
    """A column is known by its `number`, counted from 1, by its `header`, or by both.

    A price holds from `least` pieces on: a number, or the column that has it, such as "#7". A column that `is_lower`
    has its field's figure at a lesser load. One that `fills_down` prints a value once for the rows under it.
    """

    number: int | None
    header: str | None
    field: str = ATTRIBUTE
    unit: str = ""
    least: str = ""
    is_lower: bool = False
    fills_down: bool = False
    doubts: tuple[Doubt, ...] = ()
    evidence: str = ""  # how it was matched
    is_confirmed: bool = False  # by a formula, in most rows
    sample: str = ""  # its first cell

    @property
    def is_read(self) -> bool:
        return self.field not in (ATTRIBUTE, SKIP)

    @property
    def at(self) -> int:
        """Its index in a table that it has been matched with."""
        assert self.number is not None
        return self.number - 1

    @property
    def key(self) -> str:
        return " ".join(filter(None, (f"#{self.number}" if self.number else "", self.header)))

    @property
    def meaning(self) -> str:
        named = self.field + (f"@{self.least}" if self.least else "") + (f":{self.unit}" if self.unit else "")
        return named + (", lower" if self.is_lower else "") + (", fill down" if self.fills_down else "")

    @property
    def line(self) -> str:
        """The line of a plan that says so, without a doubt."""
        return line_of("column", self.key, self.meaning)

    def read_as(self, field: str, unit: str = "") -> "PlannedColumn":
        return PlannedColumn(self.number, self.header, field, unit, sample=self.sample)


@dataclass(frozen=True)
class PartPlan:
    """One of several parts in a row: its own columns and values, beside those of its table.

    `loads_for` is the material for which the row's loads are printed, if that is not the part's own.
    """

    columns: tuple[PlannedColumn, ...] = ()
    values: dict[str, str] = dataclasses.field(default_factory=dict)
    loads_for: str | None = None


class Place(NamedTuple):
    """Where a table stood in the sheet that was read."""

    worksheet: str
    header: Spans
    rows: Spans


@dataclass(frozen=True)
class TablePlan:
    """A table is sought by its columns' headers, unless `header` or `rows` give its lines.

    `titled` has the kinds and unit systems that its titles name, which tell it from others under the same header.
    `values` are by field: a constant, or a text with a `PLACEHOLDER` or `FROM_TITLES`. An empty one says
    that the sheet does not give the field.
    """

    kind: str | None = None
    worksheet: str | None = None
    titled: tuple[str, ...] = ()
    reshape: tuple[str, ...] | None = None
    header: Spans | None = None
    rows: Spans | None = None
    skip: Spans | None = None
    only_columns: Spans | None = None
    is_cylindrical: bool = False  # whatever its titles and headers suggest
    columns: tuple[PlannedColumn, ...] | None = None
    values: dict[str, str] = dataclasses.field(default_factory=dict)
    parts: tuple[PartPlan, ...] = ()
    found: tuple[Place, ...] = ()

    @property
    def gives_lines(self) -> bool:
        return self.header is not None or self.rows is not None

    def all_columns(self) -> Iterator[PlannedColumn]:
        yield from self.columns or ()
        for part in self.parts:
            yield from part.columns

    def with_columns(self, changed: dict[PlannedColumn, PlannedColumn | None]) -> "TablePlan":
        """With some columns replaced, or taken out, wherever they stand."""

        def replaced(columns: tuple[PlannedColumn, ...]) -> tuple[PlannedColumn, ...]:
            return tuple(filter(None, (changed.get(column, column) for column in columns)))

        parts = tuple(dataclasses.replace(part, columns=replaced(part.columns)) for part in self.parts)
        return dataclasses.replace(self, columns=self.columns and replaced(self.columns), parts=parts)

    def to_dict(self) -> dict[str, Any]:
        spans = {name: getattr(self, name) for name in ("header", "rows", "skip", "only_columns")}
        return {
            "kind": self.kind,
            "found": [
                {"worksheet": one.worksheet, "header": str(one.header), "rows": str(one.rows)} for one in self.found
            ],
            "worksheet": self.worksheet,
            "titled": list(self.titled),
            "reshape": list(self.reshape or ()),
            **{name: None if span is None else str(span) for name, span in spans.items()},
            "columns": list(map(_column_dict, self.columns or ())),
            "values": self.values,
            "parts": [
                {"columns": list(map(_column_dict, part.columns)), "values": part.values, "loads_for": part.loads_for}
                for part in self.parts
            ],
        }


@dataclass(frozen=True)
class Plan:
    """A draft is a guess that was refused. It is not followed until a person has checked it."""

    tables: tuple[TablePlan, ...] = ()
    is_draft: bool = False

    def to_dict(self) -> dict[str, Any]:
        return {"tables": [table.to_dict() for table in self.tables]}


def _column_dict(column: PlannedColumn) -> dict[str, Any]:
    return {
        "number": column.number,
        "header": column.header,
        "field": column.field if column.is_read else None,
        "unit": column.unit or None,
        "meaning": column.meaning,
        "evidence": column.evidence or None,
        "confirmed": column.is_confirmed,
        "doubt": " ".join(doubt.message for doubt in column.doubts) or None,
    }


def line_of(group: str, key: str, value: object) -> str:
    """A line of TOML that stands by itself anywhere in a table's plan.

    >>> print(line_of("column", "#2 d", "wire_mm:mm"), line_of("value", "hand", "left"), sep="\\n")
    column."#2 d" = "wire_mm:mm"
    value.hand = "left"
    """
    return f"{group}.{tomli_w.dumps({key: value}).strip()}"
