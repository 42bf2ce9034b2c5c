"""What validation says about a sheet."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, Self, TypedDict

from selector.core.runtime.pickles import WithNewFields

Severity = Literal["error", "warning", "info"]
PlotPoint = tuple[str, float, float, bool, str]  # field, computed, printed, whether sound, part number
Fit = dict[str, Any]  # JSON: a constant that was fitted to a catalog, in its kind's own keys
SheetRow = tuple[str, int, bool, list[str]]  # its worksheet, its line, whether it is a header, and its cells
SAME_HOLDS = "The same holds for"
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

    `plan_line` is the line of a plan that settles a doubt about how the sheet was read. One that is `accepted` is in
    the keeper's baseline. Where the formulas single out one value, it is `proposed` in place of the `printed` one.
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
    accepted: bool = False
    printed: float | None = None
    proposed: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "code", str(self.code))  # users get plain text, not a `Code`

    @property
    def is_general(self) -> bool:
        """Whether it stands for most rows, and names only the first."""
        return self.count > 1 and SAME_HOLDS in self.message

    @property
    def is_doubt(self) -> bool:
        """Whether it says that the sheet may have been misread."""
        from selector.core.finding_codes import DOUBTS

        is_about_the_reading = self.plan_line is not None or (self.severity == "warning" and self.code in DOUBTS)
        return is_about_the_reading and not self.accepted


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
    # For the HTML page: some of the sheet's rows, and the plot.
    _excerpt: tuple[SheetRow, ...] = field(default=(), repr=False, compare=False)
    _plot: tuple[PlotPoint, ...] = field(default=(), repr=False, compare=False)
    example: Example | None = field(default=None, compare=False)
    public_attributes: tuple[str, ...] = ()  # those that a server's visitors see, unless its settings narrow them
    plan: dict[str, Any] | None = field(default=None, repr=False, compare=False)
    fail_on: str = "error"
    _all_rows: Callable[[], list[SheetRow]] = field(default=list, repr=False, compare=False)

    @property
    def columns(self) -> dict[str, str]:
        """Each header that was understood, with its field."""
        return {column["header"]: column["field"] for column in self.mapping if column["field"]}

    @property
    def ok(self) -> bool:
        """Whether there is no error, nor a warning if it fails on those. Accepted findings do not count."""
        return not any(map(self.fails_for, self.findings))

    def fails_for(self, finding: Finding) -> bool:
        return finding.severity in ("error", self.fail_on) and not finding.accepted

    def count(self, severity: Severity) -> int:
        """Without the accepted findings."""
        return sum(finding.severity == severity and not finding.accepted for finding in self.findings)

    @property
    def accepted(self) -> int:
        return sum(finding.accepted for finding in self.findings)

    @property
    def proposed_corrections(self) -> list[dict[str, Any]]:
        """As the rows of a corrections file."""
        return [
            {"part_number": one.part_number, "field": one.field, "was": one.printed, "now": one.proposed}
            | {"reason": one.message}
            for one in self.findings
            if one.proposed is not None and not one.accepted
        ]

    def with_finding(self, finding: Finding) -> Self:
        """Before the others of its severity."""
        findings = sorted((finding, *self.findings), key=lambda one: SEVERITIES.index(one.severity))
        return replace(self, findings=tuple(findings))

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
            "accepted": self.accepted,
            "proposed_corrections": self.proposed_corrections,
            "findings": [dict(vars(finding)) for finding in self.findings],
        }


Changed = dict[str, dict[str, list[Any]]]  # by part number and field: the old value and the new


class Changes(NamedTuple):
    added: tuple[str, ...]
    removed: tuple[str, ...]
    changed: Changed


@dataclass(frozen=True)
class Compared:
    """What differs between two editions. Users get it as a `Comparison`."""

    old: str
    new: str
    added: tuple[str, ...]
    removed: tuple[str, ...]
    changed: Changed

    def to_dict(self) -> dict[str, Any]:
        return dict(vars(self), added=list(self.added), removed=list(self.removed))


@dataclass(frozen=True)
class Imported(WithNewFields):
    """What storing a sheet comes to. Users get it as an `Import`."""

    name: str
    stored: bool
    report: Validation
    replaced: bool = False
    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    changed: Changed = field(default_factory=dict)
    refusal: str | None = None
    dry_run: bool = False
    edition: int | None = None
    notes: tuple[str, ...] = ()
    catalogs: tuple["Imported", ...] = ()

    @property
    def ok(self) -> bool:
        """Whether it was stored, or in a dry run would be."""
        return self.refusal is None

    def to_dict(self) -> dict[str, Any]:
        fields = {key: value for key, value in vars(self).items() if key != "report"}
        listed = {key: list(fields[key]) for key in ("added", "removed", "notes")}
        return fields | listed | {"catalogs": [one.to_dict() for one in self.catalogs]} | self.report.to_dict()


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
