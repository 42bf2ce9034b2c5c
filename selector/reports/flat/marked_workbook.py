"""A validation report as a workbook that can be sent: a summary, the sheet with its faults marked, and the findings."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from selector.core.catalog import privacy
from selector.core.finding_codes import meaning_of
from selector.core.findings import Finding, Validation
from selector.reports.flat import workbooks
from selector.reports.wording import excerpt, summaries

_COLOURS = {"error": "#fbe1e1", "warning": "#fdf0cf", "info": "#e3eef6", "accepted": "#e8e8e8"}
_MOST_COMMENTS = 5_000  # beyond that, a spreadsheet program is slow to open it
_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})(?:\.(\d{1,14}))?")
_FINDING_HEADS = ("Severity", "Code", "Worksheet", "Line", "Part", "Column", "Cell", "Finding", "Proposed")


def encode(reports: Sequence[Validation]) -> bytes:
    with workbooks.opened() as (workbook, data):
        writer = _Writer(workbook)
        writer.summary(reports)
        for report in reports:
            rows = excerpt.marked(report, report._all_rows() or report._excerpt)
            for name in dict.fromkeys(row.sheet for row in rows):
                title = name or (report.kind.capitalize() if len(reports) > 1 else "Sheet")
                writer.sheet(title, [row for row in rows if row.sheet == name])
        writer.findings([finding for report in reports for finding in report.findings])
    return data.getvalue()


def _level(finding: Finding) -> str:
    return "accepted" if finding.accepted else finding.severity


def _explained(finding: Finding) -> str:
    return f"{_level(finding).capitalize()}: {summaries.text(finding)}"


class _Writer:
    def __init__(self, workbook: Any) -> None:
        self.workbook, self._formats, self._comments = workbook, dict[tuple[object, ...], Any](), 0
        self._names = {"history", "findings"}  # the first is reserved by Excel

    def _format(
        self, level: str = "", decimals: int | None = None, *, is_head: bool = False, wraps: bool = False
    ) -> Any:
        key = (level, decimals, is_head, wraps)
        if key not in self._formats:
            looks: dict[str, object] = {"bold": is_head, "bottom": int(is_head), "text_wrap": wraps, "valign": "top"}
            looks |= {"bg_color": _COLOURS[level]} if level else {}
            looks |= {"num_format": f"0.{'0' * decimals}"} if decimals else {}
            self._formats[key] = self.workbook.add_format(looks)
        return self._formats[key]

    def _worksheet(self, wanted: str) -> Any:
        """A name has at most 31 characters, none of some, and is unlike the others."""
        stem = name = (
            "".join(c if c.isprintable() and c not in "[]:*?/\\'" else " " for c in wanted)[:27].strip() or "Sheet"
        )
        for count in range(2, len(self._names) + 2):
            name = name if name.casefold() not in self._names else f"{stem} {count}"
        self._names.add(name.casefold())
        return self._on_paper(self.workbook.add_worksheet(name))

    @staticmethod
    def _on_paper(sheet: Any) -> Any:
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def summary(self, reports: Sequence[Validation]) -> None:
        sheet = self._worksheet("Summary")
        for at, width in enumerate((12, 26, 8, 90)):
            sheet.set_column(at, at, width)
        for line, (cells, level, is_head) in enumerate(row for report in reports for row in _summary(report)):
            for at, cell in enumerate(cells):
                workbooks.write(sheet, line, at, cell, self._format(level if at == 0 else "", is_head=is_head))

    def sheet(self, title: str, rows: list[excerpt.ExcerptRow]) -> None:
        """The sheet's own columns keep their places. Ours follow them."""
        workbooks.check_size(len(rows))
        sheet, width = self._worksheet(title), max(len(row.cells) for row in rows)
        for at in range(width):
            texts = (row.cells[at][0] for row in rows[:500] if at < len(row.cells))
            sheet.set_column(at, at, min(30, 3 + max(map(len, texts), default=0)))
        sheet.set_column(width + 1, width + 1, 110)
        heads = next((at for at, row in enumerate(rows) if not row.is_header), 0)
        for line, row in enumerate(rows):
            for at, (text, finding) in enumerate(row.cells):
                self._cell(sheet, (line, at), text, finding, row.is_header)
            notes = " ".join(map(_explained, row.findings)) or None
            ours = ("Line", "Findings") if line == heads - 1 else (row.line, notes)
            for at, cell in enumerate(ours, width):
                level = _level(row.findings[0]) if row.findings and not row.is_header else ""
                workbooks.write(sheet, line, at, cell, self._format(level, is_head=row.is_header))
        if heads:
            sheet.freeze_panes(heads, 0)
            sheet.autofilter(heads - 1, 0, len(rows) - 1, width + 1)

    def _cell(self, sheet: Any, place: tuple[int, int], text: str, finding: Finding | None, is_head: bool) -> None:
        """A plain number is typed, and shown with its own digits. Anything else stays as it was printed."""
        number = None if is_head else _NUMBER.fullmatch(text)
        looks = self._format(
            _level(finding) if finding else "", len(number[1] or "") if number else None, is_head=is_head
        )
        if text:
            workbooks.write(sheet, *place, float(text) if number else text, looks)
        elif finding:
            sheet.write_blank(*place, None, looks)
        if finding and self._comments < _MOST_COMMENTS:
            self._comments += 1
            sheet.write_comment(*place, _explained(finding)[:1000], {"x_scale": 2.5, "y_scale": 1.5})

    def findings(self, findings: list[Finding]) -> None:
        workbooks.check_size(len(findings))
        sheet = self._on_paper(self.workbook.add_worksheet("Findings"))
        for at, width in enumerate((11, 24, 14, 8, 20, 20, 12, 100, 12)):
            sheet.set_column(at, at, width)
        sheet.write_row(0, 0, _FINDING_HEADS, self._format(is_head=True))
        for line, one in enumerate(findings, 1):
            place = (one.sheet, one.line, one.part_number, one.column, one.raw)
            for at, cell in enumerate((_level(one), one.code, *place, summaries.text(one), summaries.proposal(one))):
                workbooks.write(sheet, line, at, cell or None, self._format(_level(one) if at == 0 else "", wraps=True))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(findings), len(_FINDING_HEADS) - 1)


def _summary(report: Validation) -> Iterator[tuple[tuple[object, ...], str, bool]]:
    """Each row's cells, its colour, and whether it is a head."""
    yield (f"Validation of {report.source}",), "", True
    yield (summaries.headline(report),), "", False
    yield (summaries.made_by(),), "", False
    if private := [column["header"] for column in report.mapping if privacy.is_confidential(column["header"])]:
        yield (f"Before you send this, remove what is confidential: {', '.join(private)}.",), "warning", False
    yield (), "", False
    yield ("Severity", "Code", "Count", "Meaning"), "", True
    counts: dict[tuple[str, str], int] = {}
    for finding in sorted(report.findings, key=lambda finding: finding.accepted):
        counts[_level(finding), finding.code] = counts.get((_level(finding), finding.code), 0) + 1
    for (level, code), count in counts.items():
        yield (level, code, count, meaning_of(code)), level, False
    yield (), "", False
