"""What each of the four steps shows. A page holds only so many rows, however many the sheet has."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from selector.core.catalog.parts import TERMS
from selector.core.declaring import keywords
from selector.core.declaring.kind import Kind
from selector.core.errors import SelectorError
from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.core.findings import SEVERITIES, Finding, Validation
from selector.core.results import Pick
from selector.kinds.registry import kinds
from selector.reports.documents import charts, pages
from selector.reports.documents.shapes import Figure
from selector.reports.wording import excerpt, summaries
from selector.review import finding_edits, plan_edits
from selector.review.bench import Bench
from selector.review.forms import Form
from selector.review.reading import Reading
from selector.sheets.cells import Grid
from selector.sheets.corrections import Correction
from selector.sheets.plan.model import ATTRIBUTE, RESHAPES, SKIP, PlannedColumn, TablePlan
from selector.sheets.table import Table

Shown = dict[str, object]
_LINES, _SAMPLE_ROWS, _FINDINGS, _CHANGES = 60, 6, 20, 50  # on one page
_NEIGHBOURS = 2  # cells on each side of a faulty one
UNITS = {
    "length": ("mm", "cm", "m", "in"),
    "force": ("N", "kN", "daN", "gf", "kgf", "ozf", "lbf"),
    "torque": ("N·mm", "N·cm", "N·m", "kgf·mm", "kgf·cm", "ozf·in", "lbf·in", "lbf·ft"),
    "angular_rate": ("N·mm/°", "N·m/°", "N·mm/rad", "N·m/rad", "kgf·mm/°", "lbf·in/°", "lbf·in/turn"),
    "rate": ("N/mm", "N/cm", "N/m", "daN/mm", "gf/mm", "kgf/mm", "lbf/in"),
    "angle": ("deg", "rad", "turn"),
    "stress": ("MPa", "GPa", "bar", "psi", "ksi"),
    "mass": ("g", "kg", "oz", "lb"),
}


class Page(NamedTuple):
    number: int
    last: int
    span: slice

    @classmethod
    def of(cls, asked: int, items: int, size: int) -> "Page":
        last = max(1, math.ceil(items / size))
        number = min(max(asked, 1), last)
        return cls(number, last, slice((number - 1) * size, number * size))


def tables(bench: Bench, asked: Form) -> Shown:
    reading = bench.reading
    grids = reading.context.book.grids if reading.context else []
    grid = next((one for one in grids if one.name == asked["worksheet"]), grids[0] if grids else None)
    options = keywords.reading(kinds())
    shown: Shown = {
        "worksheets": [one.name for one in grids],
        "grid": grid,
        "kinds": list(kinds()),
        "reshapes": RESHAPES,
        "options": {name: options[name] for name in plan_edits.OPTIONS},
    }
    if grid is None:
        return shown
    wanted = int(np.searchsorted(grid.lines, asked.number("line"))) // _LINES + 1
    page = Page.of(asked.number("page") or wanted, len(grid.lines), _LINES)
    return shown | {"page": page, "lines": list(_lines(reading, grid, page))}


def _lines(reading: Reading, grid: Grid, page: Page) -> Iterator[tuple[int, str, list[int], list[str]]]:
    """Each with what it is, the numbers of the tables that it is that of, and its cells."""
    assert reading.context
    lines = grid.lines[page.span]
    headers, parts = [], []
    for table, _ in reading.tables:
        here = [at for at, section in enumerate(table.sections) if section.sheet == grid.name]
        headers.append(np.isin(lines, [line for at in here for line in table.sections[at].header_lines]))
        parts.append(np.isin(lines, table.lines[np.isin(table.section, here)]))
    for at, (line, codes) in enumerate(zip(lines.tolist(), grid.cells[page.span], strict=True)):
        as_header, as_part = ([n for n, mask in enumerate(masks, 1) if mask[at]] for masks in (headers, parts))
        role = "part" if as_part else "header" if as_header else "other"
        yield line, role, as_part or as_header, reading.context.pool.row(codes)


class ColumnHead(NamedTuple):
    """A column's line of the plan, with the parts of a row that it is for."""

    planned: PlannedColumn
    spec: Field | None
    parts: set[int]
    doubts: list[str]
    is_borne_out: bool

    @property
    def units(self) -> list[str]:
        usual = UNITS.get(self.spec.dimension or "", ()) if self.spec and self.spec.unit else ()
        share = (
            ("%",) if usual and self.spec and (self.spec.printed.tolerance_of or self.spec.printed.percent_of) else ()
        )
        return list(dict.fromkeys(filter(None, (*usual, *share, self.planned.unit))))


def columns(bench: Bench, asked: Form) -> Shown:
    reading = bench.reading
    if not (reading.tables and reading.context):
        return {"plan": None}
    at = min(asked.number("table"), len(reading.tables) - 1)
    table, plan = reading.tables[at].table, reading.plan.tables[at]
    kind = kinds()[plan.kind or ""]
    report = next((one for one in reading.reports if one.kind == kind.name), None)
    heads = list(_heads(table, plan, kind, report))
    placed = {message for head in heads for message in head.doubts}
    fields = {name: spec.label for name, spec in kind.printed.items()}
    fields |= {name: name.replace("_", " ") for name in TERMS if name != "price_breaks"}
    return {
        "at": at,
        "plan": plan,
        "kind": kind,
        "heads": heads,
        "rows": [reading.context.pool.row(codes) for codes in table.cells[:_SAMPLE_ROWS]],
        "count": len(table.lines),
        "asides": {ATTRIBUTE: "keep as text", SKIP: "do not read"},
        "fields": dict(sorted(fields.items(), key=lambda pair: pair[1])),
        "lacking": [name for name in ("part_number", "material", "hand", "ends") if _lacks(plan, kind, name)],
        "doubts": [one for one in summaries.doubts(report) if one.message not in placed] if report else [],
        "report": report,
        "example": summaries.example(report, kind, "si") if report else [],
        "sketch": _sketch(report, kind) if report else None,
    }


def _lacks(plan: TablePlan, kind: Kind, name: str) -> bool:
    return name in kind.printed and all(column.field != name for column in plan.all_columns())


def _heads(table: Table, plan: TablePlan, kind: Kind, report: Validation | None) -> Iterator[ColumnHead]:
    borne_out = {one["field"] for one in report.mapping if one["confirmed"]} if report else set()
    found = [one for one in summaries.doubts(report) if one.line in (None, table.header_line)] if report else []
    for number, column in sorted({one.number or 0: one for one in plan.all_columns()}.items()):
        parts = {at for at, part in enumerate(plan.parts) if any(one.number == number for one in part.columns)}
        doubts = [one.message for one in column.doubts] + [one.message for one in found if one.column_number == number]
        is_borne_out = column.field in borne_out and not column.is_lower
        yield ColumnHead(column, kind.printed.get(column.field), parts, list(dict.fromkeys(doubts)), is_borne_out)


def _sketch(report: Validation, kind: Kind) -> Figure | None:
    """A part with a size that cannot be is not drawn."""
    if not report.example:
        return None
    values = report.example["values"]
    if any(kind.fields[name].dimension == "length" and not 0 <= value < 1e6 for name, value in values.items()):
        return None
    pick = Pick(report.example["part_number"], None, kind.name, dict.fromkeys(kind.fields) | values, {}, ())
    return pages.sketch(kinds(), pick, "si")


class Entry(NamedTuple):
    """A finding, with the header and the text of the cells around its own, and its part's corrections so far.

    `fields` are those that can be corrected, each with its label and the unit in which the sheet prints it.
    """

    finding: Finding
    key: str
    cells: list[tuple[str, str, bool]]
    fields: dict[str, tuple[str, str]]
    proposal: str
    corrections: list[Correction]


def findings(bench: Bench, asked: Form) -> Shown:
    reading, levels = bench.reading, (*SEVERITIES, "accepted")
    groups: dict[str, list[Finding]] = {}
    for finding in reading.findings:
        groups.setdefault(finding_edits.group_of(finding), []).append(finding)
    groups = dict(sorted(groups.items(), key=lambda pair: (levels.index(pair[0].partition(":")[0]), -len(pair[1]))))
    name = asked["group"] if asked["group"] in groups else next(iter(groups), None)
    if name is None:
        return {"groups": {}}
    page = Page.of(asked.number("page") if name == asked["group"] else 1, len(groups[name]), _FINDINGS)
    listed = groups[name][page.span]
    report = next(one for one in reading.reports if any(finding is listed[0] for finding in one.findings))
    fields = {one.field for one in listed}
    points = [point for point in report._plot if point[0] in fields] or report._plot
    return {
        "groups": groups,
        "group": name,
        "page": page,
        "entries": [_entry(one, bench) for one in listed],
        "proposals": sum(one.proposed is not None for one in groups[name]),
        "of_corrections": finding_edits.OF_CORRECTIONS,
        "plots": charts.agreement_plots(points, kinds().label)[:2],
    }


def _entry(finding: Finding, bench: Bench) -> Entry:
    key, reading = finding_edits.key_of(finding), bench.reading
    made = [one for one in bench.work.corrections if one.part_number == finding.part_number]
    for table, plan in reading.tables if finding.line else ():
        for row in np.flatnonzero(table.lines == finding.line):
            if reading.context and table.sections[table.section[row]].sheet == (finding.sheet or ""):
                kind, texts = kinds()[plan.kind or ""], reading.context.pool.row(table.cells[row])
                fields = _correctable(finding, plan, kind)
                cells = _cells_around(finding, table, texts, plan, kind)
                return Entry(finding, key, cells, fields, _proposal(finding, fields, kind), made)
    return Entry(finding, key, [], {}, "", made)


def _correctable(finding: Finding, plan: TablePlan, kind: Kind) -> dict[str, tuple[str, str]]:
    """The fields that the table has columns for, and the finding's own. Of two units, that of its cell counts."""
    in_order = sorted(plan.all_columns(), key=lambda one: one.number == finding.column_number)
    printed_in = {"material": "", finding.field: ""} | {one.field: one.unit.strip("%") for one in in_order}
    return {
        name: (
            spec.label,
            spec.unit and (printed_in[name] if units.find(printed_in[name], spec.dimension or "") else spec.unit),
        )
        for name, spec in kind.printed.items()
        if name in printed_in
    }


def _proposal(finding: Finding, fields: dict[str, tuple[str, str]], kind: Kind) -> str:
    if finding.proposed is None or finding.field not in fields:
        return ""
    unit = units.find(fields[finding.field][1], kind.printed[finding.field].dimension or "")
    return f"{finding.proposed / (unit.factor if unit else 1):.8g}"


def _cells_around(
    finding: Finding, table: Table, texts: list[str], plan: TablePlan, kind: Kind
) -> list[tuple[str, str, bool]]:
    """Without a cell of its own, it has the whole row."""
    labels = {one.at: kind.printed[one.field].label for one in plan.all_columns() if one.field in kind.printed}
    faulty = excerpt.cell_of(finding, texts)
    near = (at for at in range(len(texts)) if faulty is None or at == 0 or abs(at - faulty) <= _NEIGHBOURS)
    return [(table.headers[at] or labels.get(at) or table.name(at), texts[at], at == faulty) for at in near]


def importing(bench: Bench, asked: Form) -> Shown:
    shown: Shown = {"outcome": None, "trouble": None, "command": bench.command(), "most": _CHANGES}
    if bench.reading.refusal:
        return shown
    try:
        outcome = bench.imported or bench.dry_run()
    except SelectorError as error:
        return shown | {"trouble": error.in_terminal()}
    page = Page.of(asked.number("page"), len(outcome.changed), _CHANGES)
    changes = [(number, summaries.moves(fields)) for number, fields in list(outcome.changed.items())[page.span]]
    return shown | {"outcome": outcome, "page": page, "changes": changes}


STEPS: dict[str, tuple[str, Callable[[Bench, Form], Shown]]] = {
    "tables": ("Tables", tables),
    "columns": ("Columns", columns),
    "findings": ("Findings", findings),
    "import": ("Import", importing),
}
