"""What the terminal and the pages say about a validation report, as plain text."""

from typing import NamedTuple

from selector.core import units
from selector.core.findings import SEVERITIES, Finding, Fit, Imported, MappedColumn, Validation, runs
from selector.core.kind import Kind
from selector.reports import display
from selector.reports.documents import Documents

HOW_TO_SETTLE = "To settle one, check its line in the plan, and correct it if need be. --profile FILE saves the plan."
_NOUNS = {"error": "error", "warning": "warning", "info": "note"}
_MOST_FITS, _MOST_CHANGES = 8, 12


class Group(NamedTuple):
    """Findings of one severity and code, or with the level `sheet`, of one design sheet."""

    level: str
    name: str
    findings: list[Finding]


def headline(report: Validation) -> str:
    counts = ", ".join(display.counted(report.count(level), _NOUNS[level]) for level in SEVERITIES)
    held = f" {report.held:,} held out of selection." if report.held else ""
    return f"{report.rows:,} {report.kind} rows: {counts}.{held}"


def column(entry: MappedColumn) -> str:
    """A header's field, and its unit where the header does not show it."""
    words = [f"{entry['header']} → {entry['field']}"]
    if entry["unit"] and entry["unit"] not in entry["header"] and units.split_key(entry["field"] or "")[1]:
        words.append(f"[{entry['unit']}]")
    if entry["confirmed"]:
        words.append("✓")
    return " ".join(words)


def publicity(report: Validation) -> str:
    """What the visitors of a server will see of the columns that are no fields."""
    if report.public_attributes:
        seen = ", ".join(report.public_attributes)
        return f"If it is served, visitors will see: {seen}. The setting public_attributes narrows that."
    has_attributes = any(not column["field"] for column in report.mapping)
    return "If it is served, visitors will see none of the attributes." if has_attributes else ""


def example(report: Validation, kind: Kind, system: str) -> list[tuple[str, str]]:
    """The label and the value of each figure of the example part. One that the sheet does not print says so."""
    if not report.example:
        return []
    origins = report.example["origin"]

    def shown(name: str, value: object) -> str:
        text = display.value(name, value, system)
        return f"{text} ({origins[name]})" if name in origins else text

    values = report.example["values"].items()
    in_order = sorted(values, key=lambda pair: origins.get(pair[0]) in ("derived", "assumed"))
    return [(kind.fields[name].label, shown(name, value)) for name, value in in_order]


def moduli(report: Validation, documents: Documents, system: str) -> list[str]:
    def line(fit: Fit) -> str:
        key, symbol = ("modulus_mpa", "E") if "modulus_mpa" in fit else ("shear_modulus_mpa", "G")
        basis = {"fitted": f"fitted to {fit['rows']:,} rows", "given": "as given", "assumed": "assumed"}[fit["basis"]]
        convention = documents.conventions.get(fit.get("convention", ""))
        modulus = f"{fit['material'] or 'Unnamed'}: {symbol} = {display.value(key, fit[key], system)}, {basis}"
        return f"{modulus}, {convention}." if convention else f"{modulus}."

    return [line(fit) for fit in report.fits[:_MOST_FITS] if "basis" in fit]


def doubts(report: Validation) -> list[Finding]:
    return [finding for finding in report.findings if finding.is_doubt]


def groups(report: Validation, documents: Documents) -> list[Group]:
    found: dict[tuple[str, str], list[Finding]] = {}
    for finding in (finding for finding in report.findings if not finding.is_doubt):
        sheet = finding.part_number if documents.has_design_sheets else None
        found.setdefault(("sheet", sheet) if sheet else (finding.severity, finding.code), []).append(finding)
    return [Group(*key, findings) for key, findings in found.items()]


def place(finding: Finding) -> str:
    line = " ".join(filter(None, (finding.sheet, f"line {finding.line}" if finding.line else None)))
    return ", ".join(filter(None, (line, finding.part_number, finding.column and f'"{finding.column}"')))


def text(finding: Finding) -> str:
    if finding.cause and finding.cause != "a misprint":
        return f"{finding.message} Likely cause: {finding.cause}."
    return finding.message


def places(findings: list[Finding]) -> str:
    """Where many findings are, in few words."""
    lines: dict[str | None, list[int]] = {}
    for finding in findings:
        lines.setdefault(finding.sheet, []).extend([finding.line] if finding.line else [])
    return "; ".join(
        f"{sheet or ''} lines {runs(numbers, 6)}".strip() for sheet, numbers in list(lines.items())[:6] if numbers
    )


def outcome(imported: Imported) -> str:
    report = imported.report
    if not imported.stored:
        why = "no row is usable" if report.held == report.rows else "the sheet has errors, and --strict was given"
        return f"Nothing was stored: {why}."
    held = f", {report.held:,} held" if report.held else ""
    return f"Stored {imported.name}: {report.rows - report.held:,} parts to select from{held}."


def replacement(imported: Imported) -> str:
    counts = f"{len(imported.added):,} added, {len(imported.removed):,} removed, {len(imported.changed):,} changed"
    if not imported.report.mapping:
        return f"The prices or stock of {len(imported.changed):,} have changed."
    return f"It replaces the earlier import: {counts}."


def changes(imported: Imported) -> list[str]:
    def figure(key: str, amount: object) -> str:
        return display.value(key, amount, "si", with_unit=False)

    lines = []
    for verb, numbers in (("Added", imported.added), ("Removed", imported.removed)):
        if numbers:
            more = " …" if len(numbers) > _MOST_CHANGES else ""
            lines.append(f"{verb}: {', '.join(numbers[:_MOST_CHANGES])}{more}")
    for number, differing in list(imported.changed.items())[:_MOST_CHANGES]:
        pairs = {key: pair for key, pair in differing.items() if key != "attributes"}
        before, after = (attributes or {} for attributes in differing.get("attributes", (None, None)))
        moves = [f"{key} {figure(key, old)} → {figure(key, new)}" for key, (old, new) in pairs.items()]
        for key in (key for key in before | after if before.get(key) != after.get(key)):
            moves.append(f"{key} {before.get(key) or '–'} → {after.get(key) or '–'}")
        lines.append(f"Changed {number}: {'; '.join(moves)}")
    return lines
