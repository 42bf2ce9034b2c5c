"""The doubts about a reading that only its audit shows, and the marks that all doubts leave in the plan."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from selector.core.finding_codes import DOUBTS, Code
from selector.core.findings import Finding
from selector.core.language.words import quoted
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import BLANK, NUMBER
from selector.sheets.context import Context
from selector.sheets.listing import Listing
from selector.sheets.mapping import doubts, titled_figures
from selector.sheets.mapping.planning import Detected
from selector.sheets.plan.model import ATTRIBUTE, Doubt, Plan, PlannedColumn, line_of
from selector.validation import wrong_units

_MOSTLY = 0.5  # of the rows
_RECURRING = (Code.NO_PART_NUMBERS, Code.NO_BELIEVABLE_PART)  # every audit finds them anew
_NAMING_SIZES = 3
_LONGEST_NUMBER = 40  # characters


def after_audit(rows: Rows, listings: list[Listing], detected: list[Detected], context: Context) -> list[Finding]:
    """The rows' own findings, and the doubts that follow from them."""
    findings = [
        _with_numbers(one, rows, listings[0]) if one.code == Code.NO_PART_NUMBERS else one for one in rows.findings
    ]
    for found in detected:
        findings += doubts.of_leftovers(found, rows)
    for listing in listings:
        findings += titled_figures.doubts(listing, rows, context)
    held = int(rows.mark("held").sum())
    is_believable = held <= _MOSTLY * len(rows) or len(rows) < 2
    if is_believable:
        return findings
    if doubt := _of_a_given_unit(listings[0], held, context):
        return [*findings, doubt]
    return _with_held_rows(findings, held, len(rows), listings)


def _of_a_given_unit(listing: Listing, held: int, context: Context) -> Finding | None:
    """Detection has tried the other units already, but a plan and the option `map` are followed without that."""
    if not (context.options.plan.tables or context.options.map):
        return None
    if not (found := wrong_units.corrected(listing, context)):
        return None
    given, better = found
    message = (
        f'With the unit "{given.unit}", {held:,} rows give no believable part. The formulas bear out "{better.unit}".'
    )
    doubt = Finding(Code.NO_BELIEVABLE_PART, "warning", message, column=listing.table.name(given.at), count=held)
    return replace(doubt, column_number=given.number, plan_line=better.line)


def _with_numbers(finding: Finding, rows: Rows, listing: Listing) -> Finding:
    """A column that could number the parts; or else numbers that are made of their lines."""
    pool = rows.pool

    def tells_rows_apart(column: PlannedColumn) -> bool:
        codes = listing.table.cells[:, column.at]
        is_whole = (pool.kind[codes] != BLANK).all() and len(set(codes.tolist())) == len(codes)
        is_measured = (pool.value[codes] % 1 > 0).any() or pool.unit[codes].any()
        return bool(is_whole and not is_measured and len(column.sample) < _LONGEST_NUMBER)

    if column := next((one for one in listing.planned if one.field == ATTRIBUTE and tells_rows_apart(one)), None):
        message = f"{finding.message} {quoted(listing.table.name(column.at))} may hold them."
        return replace(finding, message=message, plan_line=column.read_as("part_number").line)
    sizes = [
        f"{{#{one.number}}}"
        for one in listing.planned
        if one.field in rows.kind.printed and rows.kind.printed[one.field].dimension == "length"
        if (pool.kind[listing.table.cells[:, one.at]] == NUMBER).all()
    ]
    template = "x".join(sizes[:_NAMING_SIZES]) + " line {line}"
    return replace(finding, plan_line=line_of("value", "part_number", template.strip()))


def _with_held_rows(findings: list[Finding], held: int, rows: int, listings: list[Listing]) -> list[Finding]:
    """An error that stands for all the held rows says it already, and only gets its column's line."""
    blamed: Counter[str | None] = Counter()
    errors = [finding for finding in findings if finding.severity == "error"]
    for error in errors:
        blamed[error.column] += error.count
    header = max(blamed, key=blamed.__getitem__, default=None)
    columns = (one for listing in listings for one in listing.planned if listing.table.name(one.at) == header)
    column = next(columns, None)
    if column and len(errors) == 1:
        return [replace(one, plan_line=column.line) if one is errors[0] else one for one in findings]
    message = f"{held:,} of {rows:,} rows give no believable part, so the reading may be wrong, and not the sheet."
    advice = "Check this column first." if column else "Check that each figure's column is named."
    doubt = Finding(Code.NO_BELIEVABLE_PART, "warning", f"{message} {advice}", column=header, count=held)
    return [*findings, replace(doubt, column_number=column.number, plan_line=column.line) if column else doubt]


def marked(plan: Plan, findings: list[Finding], confirmed: Collection[str | None] = ()) -> Plan:
    """The plan with each doubt at its column, and with the columns that a formula bears out."""
    doubted = [one for one in findings if one.plan_line and one.code in DOUBTS and one.code not in _RECURRING]

    def with_marks(column: PlannedColumn) -> PlannedColumn:
        lines = (column.line, column.line if column.is_read else column.read_as("price").line)
        by_code = {one.code: Doubt(one.code, one.message) for one in doubted if one.plan_line in lines}
        doubts = tuple((by_code | {doubt.code: doubt for doubt in column.doubts}).values())
        return replace(column, doubts=doubts, is_confirmed=column.field in confirmed and not column.is_lower)

    tables = (table.with_columns({one: with_marks(one) for one in table.all_columns()}) for table in plan.tables)
    return replace(plan, tables=tuple(tables))
