"""What validation says about a sheet."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, TypedDict

Severity = Literal["error", "warning", "info"]
PlotPoint = tuple[str, float, float, bool, str]  # field, computed, printed, whether sound, part number
Fit = dict[str, Any]  # JSON: a constant that was fitted to a catalog, in its kind's own keys
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info")


class MappedColumn(TypedDict):
    """How a column was understood. One without a field is kept as an attribute."""

    header: str
    field: str | None
    unit: str | None
    matched_by: str | None
    confirmed: bool


class Example(TypedDict):
    """One part as it was understood, in base units. `origin` tells of the values that are not simply as printed."""

    part_number: str
    line: int
    values: dict[str, Any]
    origin: dict[str, str]


@dataclass(frozen=True)
class Finding:
    """One fault or repair. `expected` is in base units; `count` is the number of rows or cells that it stands for.

    `plan_line` is the line of a plan that settles a doubt about how the sheet was read.
    """

    code: str
    severity: Severity
    message: str
    line: int | None = None
    column: str | None = None
    part_number: str | None = None
    raw: str | None = None
    expected: float | None = None
    cause: str | None = None
    sheet: str | None = None
    field: str | None = None
    column_number: int | None = None
    count: int = 1
    plan_line: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "code", str(self.code))  # users get plain text, not a `Code`

    @property
    def is_doubt(self) -> bool:
        """Whether it says that the sheet may have been misread."""
        from selector.core.finding_codes import DOUBTS

        return self.plan_line is not None or (self.severity == "warning" and self.code in DOUBTS)


@dataclass(frozen=True)
class Validation:
    """What the pipeline finds. Users get it as a `Report`, which can also render itself."""

    source: str
    kind: str
    rows: int
    held: int
    findings: tuple[Finding, ...]
    mapping: tuple[MappedColumn, ...]
    fits: tuple[Fit, ...]
    # For the HTML page: (sheet, line, is a header, cells), and the plot.
    _excerpt: tuple[tuple[str, int, bool, list[str]], ...] = field(default=(), repr=False, compare=False)
    _plot: tuple[PlotPoint, ...] = field(default=(), repr=False, compare=False)
    example: Example | None = field(default=None, compare=False)
    public_attributes: tuple[str, ...] = ()  # those that a server's visitors see, unless its settings narrow them
    plan: dict[str, Any] | None = field(default=None, repr=False, compare=False)

    @property
    def columns(self) -> dict[str, str]:
        """Each header that was understood, with its field."""
        return {column["header"]: column["field"] for column in self.mapping if column["field"]}

    @property
    def ok(self) -> bool:
        """Whether there is no error."""
        return not self.count("error")

    def count(self, severity: Severity) -> int:
        return sum(finding.severity == severity for finding in self.findings)

    def to_dict(self) -> dict[str, Any]:
        return {
            "source": self.source,
            "kind": self.kind,
            "rows": self.rows,
            "held": self.held,
            "columns": self.columns,
            "mapping": list(self.mapping),
            "fits": list(self.fits),
            "example": self.example,
            "public_attributes": list(self.public_attributes),
            "plan": self.plan,
            "findings": [dict(vars(finding)) for finding in self.findings],
        }


@dataclass(frozen=True)
class Imported:
    """What storing a sheet comes to. Users get it as an `Import`."""

    name: str
    stored: bool
    report: Validation
    replaced: bool = False
    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    changed: dict[str, dict[str, list[Any]]] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        changes = {"added": list(self.added), "removed": list(self.removed), "changed": self.changed}
        return {"name": self.name, "stored": self.stored, "replaced": self.replaced} | changes | self.report.to_dict()


def lines_text(lines: list[int]) -> str:
    """`line 3`, or `lines 3, 7–9`."""
    return f"{'lines' if len(lines) > 1 else 'line'} {runs(lines)}"


def runs(numbers: Iterable[int], limit: int = 8) -> str:
    """Numbers as ranges: `3, 7–9 and 12 more`."""
    spans: list[list[int]] = []
    for number in sorted(set(numbers)):
        if spans and number == spans[-1][1] + 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    text = ", ".join(str(low) if low == high else f"{low}–{high}" for low, high in spans[:limit])
    more = sum(high - low + 1 for low, high in spans[limit:])
    return f"{text} and {more} more" if more else text
