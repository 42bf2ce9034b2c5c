"""What the terminal and the pages say about a validation report, as plain text."""

import datetime
from collections.abc import Mapping
from typing import Any, ClassVar, NamedTuple, Protocol

from selector.core.declaring.kind import Kind
from selector.core.figures import units
from selector.core.findings import SEVERITIES, Compared, Finding, Fit, Imported, MappedColumn, Validation, runs
from selector.core.language import numerals
from selector.core.messages import TERMINAL, worded
from selector.core.version import VERSION
from selector.reports.wording import display

HOW_TO_SETTLE = "To settle one, check its line in the plan, and correct it if need be. --profile FILE saves the plan."
_NOUNS = {"error": "error", "warning": "warning", "info": "note"}
_MOST_FITS, _MOST_CHANGES, _DIGITS = 8, 12, 6


class OfKind(Protocol):
    """What a report needs of a kind's documents."""

    conventions: ClassVar[Mapping[str, str]]
    has_design_sheets: bool


class Group(NamedTuple):
    """Findings of one code and level: a severity, or `accepted`. With the level `sheet`, those of one design sheet."""

    level: str
    name: str
    findings: list[Finding]


def headline(report: Validation) -> str:
    counts = ", ".join(display.counted(report.count(level), _NOUNS[level]) for level in SEVERITIES)
    held = f" {report.held:,} held out of selection." if report.held else ""
    accepted = f"; {report.accepted:,} accepted" if report.accepted else ""
    return f"{display.counted(report.rows, f'{report.kind} row')}: {counts}{accepted}.{held}"


def made_by() -> str:
    return f"Made on {datetime.date.today().isoformat()} by spring-selector {VERSION}."


def proposal(finding: Finding) -> str:
    """The value that the formulas single out, in base units."""
    return "" if finding.proposed is None else f"{finding.proposed:g} {units.split_key(finding.field or '')[1]}".strip()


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


def moduli(report: Validation, documents: OfKind, system: str) -> list[str]:
    def line(fit: Fit) -> str:
        key, symbol = ("modulus_mpa", "E") if "modulus_mpa" in fit else ("shear_modulus_mpa", "G")
        basis = {"fitted": f"fitted to {fit['rows']:,} rows", "given": "as given", "assumed": "assumed"}[fit["basis"]]
        convention = documents.conventions.get(fit.get("convention", ""))
        modulus = f"{fit['material'] or 'Unnamed'}: {symbol} = {display.value(key, fit[key], system)}, {basis}"
        return f"{modulus}, {convention}." if convention else f"{modulus}."

    return [line(fit) for fit in report.fits[:_MOST_FITS] if "basis" in fit]


def doubts(report: Validation) -> list[Finding]:
    return [finding for finding in report.findings if finding.is_doubt]


def groups(report: Validation, documents: OfKind) -> list[Group]:
    found: dict[tuple[str, str], list[Finding]] = {}
    for finding in sorted((one for one in report.findings if not one.is_doubt), key=lambda one: one.accepted):
        sheet = finding.part_number if documents.has_design_sheets else None
        key = ("accepted", finding.code) if finding.accepted else ("sheet", sheet) if sheet else None
        found.setdefault(key or (finding.severity, finding.code), []).append(finding)
    return [Group(*key, findings) for key, findings in found.items()]


def place(finding: Finding) -> str:
    line = " ".join(filter(None, (finding.sheet, f"line {finding.line}" if finding.line else None)))
    return ", ".join(filter(None, (line, finding.part_number, finding.column and f'"{finding.column}"')))


def text(finding: Finding) -> str:
    if finding.cause and finding.cause != "a misprint":
        return f"{worded(finding.message, TERMINAL)} Likely cause: {finding.cause}."
    return worded(finding.message, TERMINAL)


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
    if imported.refusal:
        return f"Nothing {'would be' if imported.dry_run else 'was'} stored: {imported.refusal}."
    held = f", {report.held:,} held" if report.held else ""
    parts = f"{report.rows - report.held:,} parts to select from{held}."
    if not imported.stored:
        return f"Nothing was stored. {imported.name} would have {parts}"
    edition = f", edition {imported.edition}" if imported.replaced and imported.edition else ""
    return f"Stored {imported.name}{edition}: {parts}"


def tally(found: Imported | Compared) -> str:
    return f"{len(found.added):,} added, {len(found.removed):,} removed, {len(found.changed):,} changed"


def replacement(imported: Imported) -> str:
    if not imported.report.mapping and not (imported.added or imported.removed or imported.report.fits):
        return (
            f"The prices or stock of {len(imported.changed):,} {'have changed' if imported.stored else 'would change'}."
        )
    return f"It {'replaces' if imported.stored else 'would replace'} the earlier edition: {tally(imported)}."


def moves(differing: dict[str, list[Any]], system: str = "si") -> list[tuple[str, str, str]]:
    """Each field or attribute of a part that has changed, with its old and its new value."""

    def figure(key: str, amount: object) -> str:
        if not isinstance(amount, float):
            return display.value(key, amount, system)
        unit = units.split_key(key)[1]
        return numerals.digits(units.convert(amount, unit, system) if unit else amount, _DIGITS, grouping=False)

    found = [
        (key, figure(key, pair[0]), figure(key, pair[1])) for key, pair in differing.items() if key != "attributes"
    ]
    found = [(units.us_key(key) if system == "us" else key, old, new) for key, old, new in found]
    before, after = (attributes or {} for attributes in differing.get("attributes", (None, None)))
    others = (key for key in before | after if before.get(key) != after.get(key))
    return [*found, *((key, before.get(key) or "–", after.get(key) or "–") for key in others)]


def changes(found: Imported | Compared, system: str = "si") -> list[str]:
    """The largest first."""
    lines = []
    for verb, numbers in (("Added", found.added), ("Removed", found.removed)):
        if numbers:
            more = f" and {len(numbers) - _MOST_CHANGES:,} more" if len(numbers) > _MOST_CHANGES else ""
            lines.append(f"{verb}: {', '.join(numbers[:_MOST_CHANGES])}{more}")
    for number, differing in list(found.changed.items())[:_MOST_CHANGES]:
        lines.append(
            f"Changed {number}: " + "; ".join(f"{key} {old} → {new}" for key, old, new in moves(differing, system))
        )
    if len(found.changed) > _MOST_CHANGES:
        lines.append(f"{len(found.changed) - _MOST_CHANGES:,} more have changed, by less. --format json lists all.")
    return lines
