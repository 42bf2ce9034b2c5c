"""Typed rows as columns, with where each value came from and what is wrong with it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from selector.core.declaring.kind import Kind
from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.core.figures.values import Value
from selector.core.finding_codes import Code
from selector.core.findings import SAME_HOLDS, Finding, Severity
from selector.core.language import numerals
from selector.sheets.cells import Array, Pool, is_set
from selector.sheets.wording.vocabulary import Rank

ORIGINS = ("printed", "realigned", "corrected", "derived", "assumed")
PRINTED, REALIGNED, CORRECTED, DERIVED, ASSUMED = range(5)

_MOST_LISTED = 10_000  # findings of one sort; the rest are counted in one


class Column(NamedTuple):
    """A column of a table with its meaning. `factor` turns a bare number into base units.

    `twin` prints the same figure in another unit. No unit is stated for one that `is_bare`, and `overruled` is a stated
    unit that the figures refute. The column `lower_at` has the same figure for another load. One that `fills_down`
    prints a value once for the rows under it.
    """

    at: int
    header: str
    spec: Field
    unit: str = ""
    factor: float = 1.0
    system: str = "any"
    rank: Rank = Rank.OPTION
    twin: "Column | None" = None
    is_bare: bool = False
    overruled: str = ""
    lower_at: int | None = None
    fills_down: bool = False

    @property
    def field(self) -> str:
        return self.spec.name


def may_hold_words(spec: Field) -> bool:
    """Whether a column of these numbers often has words in it: letters that stand for numbers, or "on request"."""
    return bool(spec.printed.letters) or spec.dimension == "money"


def name_of(spec: Field | str) -> str:
    return spec if isinstance(spec, str) else spec.name


@dataclass
class Rows:
    """Numbers are floats in base units with NaN for missing; text is objects with None.

    `half_step` is half a printed digit, `raw` the code of the cell's text, and `source` the row on which a value
    stands when a family prints it once. `carried` holds the values that an export marks as derived.

    The methods take a field or its name. Pass the field where it is a fixed one, so that mypy checks its spelling.
    """

    kind: Kind
    pool: Pool
    sheet: Array
    line: Array
    layout: Array
    layouts: list[dict[str, Column]]
    values: dict[str, Array] = field(default_factory=dict)
    half_step: dict[str, Array] = field(default_factory=dict)
    origin: dict[str, Array] = field(default_factory=dict)
    raw: dict[str, Array] = field(default_factory=dict)
    source: dict[str, Array] = field(default_factory=dict)
    carried: dict[str, Array] = field(default_factory=dict)
    attributes: dict[str, Array] = field(default_factory=dict)
    marks: dict[str, Array] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.line)

    def __getitem__(self, spec: Field | str) -> Array:
        name = name_of(spec)
        if name in self.values:
            return self.values[name]
        declared = self.kind.fields.get(name)
        is_text = declared.dimension is None if declared else name.startswith(("warning", "unread:"))
        return np.broadcast_to(np.array(None if is_text else np.nan), len(self))

    def has(self, spec: Field | str) -> Array:
        if name_of(spec) not in self.values:
            return np.zeros(len(self), bool)
        column = self[spec]
        return is_set(column) if column.dtype == object else ~np.isnan(column)

    def prints(self, spec: Field) -> bool:
        """Whether the sheet has a column for a field."""
        return spec.name in self.raw

    def half_step_of(self, spec: Field) -> Array | int:
        """Half a printed digit, or 0 if the field is not printed."""
        return self.half_step.get(spec.name, 0)

    def origin_of(self, spec: Field) -> Array | int:
        return self.origin.get(spec.name, PRINTED)

    def at_lower_load(self, spec: Field) -> Array:
        """A figure at the lower of two printed load points."""
        return self[f"lower:{spec.name}"]

    def words_of(self, rows: Array) -> "Rows":
        """Some rows, with only the fields that are words."""
        texts = {name: column[rows] for name, column in self.values.items() if column.dtype == object}
        return Rows(self.kind, self.pool, self.sheet[rows], self.line[rows], self.layout[rows], self.layouts, texts)

    def mark(self, name: str) -> Array:
        """A flag of each row: `held` out of selection, `flagged` by a finding, `cut` off, or `recovered`."""
        return self.marks.setdefault(name, np.zeros(len(self), bool))

    def put(self, spec: Field | str, where: Array, values: Array | Value, origin: int = DERIVED) -> None:
        """Set a field in some rows."""
        name = name_of(spec)
        if where.any():
            self.values[name] = np.where(where, values, self[name])
            self.origin.setdefault(name, np.zeros(len(self), np.int8))[where] = origin

    def fill(self, spec: Field | str, values: Array | Value, origin: int = DERIVED) -> Array:
        """Give a field the values that it lacks, and return where it got one."""
        values = np.asarray(values)
        known = is_set(values) if values.dtype == object else np.isfinite(values) & (values >= 0)
        where: Array = known & ~self.has(spec)
        self.put(spec, where, values, origin)
        return where

    def set_aside(self, spec: Field | str, where: Array) -> None:
        """Forget a printed number that cannot be true. The cell's text is kept."""
        name = name_of(spec)
        if where.any() and name in self.raw:
            self.values[f"unread:{name}"] = np.where(where, self.pool.text[self.raw[name]], self[f"unread:{name}"])
            self.values[name] = np.where(where, np.nan, self[name])

    def column(self, spec: Field | str, row: int) -> Column | None:
        return self.layouts[int(self.layout[row])].get(name_of(spec))

    def factor(self, spec: Field | str) -> Array:
        name = name_of(spec)
        factors = [layout[name].factor if name in layout else 1.0 for layout in self.layouts]
        return np.array(factors)[self.layout]

    def show(self, spec: Field | str, row: int, value: float) -> str:
        """A value in the unit of the sheet's column."""
        column = self.column(spec, row)
        if column is None or not column.unit:
            return units.show(value, units.split_key(name_of(spec))[1])
        return f"{numerals.digits(value / column.factor, grouping=False)} {column.unit}".replace(" °", "°").rstrip(" -")

    def remark(
        self,
        where: Array,
        code: Code,
        severity: Severity,
        spec: Field | str | None,
        message: str,
        cause: str | None = None,
        plan_line: str | None = None,
    ) -> None:
        """Report something of the catalog, once. The rows in `where` are counted, and otherwise left alone."""
        name = name_of(spec) if spec else None
        column = self.column(name, int(np.argmax(where))) if name else None
        header = column.header if column else None
        self.findings.append(
            Finding(
                code,
                severity,
                message,
                column=header,
                cause=cause,
                field=name,
                count=int(where.sum()),
                plan_line=plan_line,
            )
        )

    def flag(
        self,
        where: Array,
        code: Code,
        severity: Severity,
        spec: Field | str | None,
        message: str | Callable[[int], str],
        *,
        expected: Array | None = None,
        cause: str | None = None,
        proposed: Array | None = None,
        merge: bool = True,
        caution: bool = True,
    ) -> None:
        """Report the rows in `where`: once for a cell that a family shares, and once for what most rows have.

        An error holds its rows out of selection. With `caution`, a warning goes along with the part into every pick.
        `proposed` has the value to correct each cell to, or NaN.
        """
        rows = np.flatnonzero(where)
        if not len(rows):
            return
        name = name_of(spec) if spec else None
        describe = message if callable(message) else lambda _: message
        source_rows = self.source[name][rows] if name in self.source else rows
        if severity == "error":
            self.mark("held")[np.isin(self.source[name], source_rows) if name in self.source else rows] = True
        if severity != "info":
            self.mark("flagged")[rows] = True
        source_rows, firsts, counts = np.unique(source_rows, return_index=True, return_counts=True)
        is_general = merge and len(source_rows) >= 6 and len(rows) > len(self) / 2
        if severity == "warning" and caution:
            self._caution(rows, code, describe)
        listed = 1 if is_general else _MOST_LISTED
        for at, (source_row, first) in enumerate(zip(source_rows[:listed], rows[firsts], strict=False)):
            text, count = describe(first), int(counts[at])
            if at == listed - 1 and len(source_rows) > listed:
                count = int(counts[at:].sum())
                text += f" {SAME_HOLDS} {count:,} of {len(self):,} rows."
            finding = self._at_cell(Finding(code, severity, text, cause=cause, count=count), name, source_row)
            if expected is not None and np.isfinite(expected[first]):
                finding = replace(finding, expected=float(expected[first]))
            if name and proposed is not None and np.isfinite(proposed[first]) and not is_general:
                printed, better = (float(f"{figure:.10g}") for figure in (self[name][source_row], proposed[first]))
                finding = replace(finding, printed=printed, proposed=better)
            self.findings.append(finding)

    def _caution(self, rows: Array, code: Code, describe: Callable[[int], str]) -> None:
        """A row keeps its first warning."""
        warnings = self.values.setdefault("warning", self["warning"].copy())
        for row in rows[~is_set(warnings[rows])]:
            warnings[row] = f"validation found {code} in this part's row" if len(rows) > _MOST_LISTED else describe(row)

    def _at_cell(self, finding: Finding, name: str | None, row: int) -> Finding:
        column = self.column(name, row) if name else None
        return replace(
            finding,
            line=int(self.line[row]),
            column=column.header if column else None,
            part_number=self["part_number"][row],
            raw=self.pool.text[self.raw[name][row]] if name in self.raw else None,
            sheet=self.sheet[row] or None,
            field=name,
            column_number=column.at + 1 if column else None,
        )


def join(parts: list[Rows]) -> Rows:
    """The rows of several tables as one."""
    if len(parts) == 1:
        return parts[0]
    rows = Rows(
        parts[0].kind,
        parts[0].pool,
        np.concatenate([part.sheet for part in parts]),
        np.concatenate([part.line for part in parts]),
        np.repeat(np.arange(len(parts)), [len(part) for part in parts]),
        [part.layouts[0] for part in parts],
        findings=[finding for part in parts for finding in part.findings],
    )
    for group in ("values", "half_step", "origin", "raw", "carried", "attributes", "marks"):
        columns: list[dict[str, Array]] = [getattr(part, group) for part in parts]
        for name, sample in {name: array for column in columns for name, array in column.items()}.items():
            absent = None if sample.dtype == object else np.nan if group in ("values", "carried") else 0
            pieces = [c.get(name, np.full(len(p), absent, sample.dtype)) for c, p in zip(columns, parts, strict=True)]
            getattr(rows, group)[name] = np.concatenate(pieces)
    starts = np.cumsum([0, *map(len, parts)])
    for name in {name for part in parts for name in part.source}:
        pieces = [p.source.get(name, np.arange(len(p))) + start for p, start in zip(parts, starts, strict=False)]
        rows.source[name] = np.concatenate(pieces)
    return rows
