"""Finds the tables in a book: their headers, their rows, and the text around them."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity, lines_text
from selector.core.language.words import quoted
from selector.sheets.cells import BLANK, NUMBER, TEXT, Array, Book, Pool
from selector.sheets.layout import header_rows, row_roles
from selector.sheets.layout.header_rows import Header
from selector.sheets.layout.reshapers import Shaped
from selector.sheets.table import Section, Table
from selector.sheets.wording.vocabulary import LEAST_HEADERS, Vocabulary

MOST_TITLES = 8
MOST_ABOVE = MOST_TITLES + header_rows.MOST_ROWS
MOST_NOTES = 30
_LEAST_FIGURES = 3  # columns of a table that has no known header
_OWN_HEADER = 0.7  # of a row's cells have words above them, where it has a header of its own
_GOES_ON = 0.4  # of a table's width is filled in rows that continue it


class Run(NamedTuple):
    """Rows of figures with nothing between them."""

    header: Header
    section: Section
    cells: Array
    lines: Array
    steps: tuple[str, ...]


def stretches(flags: Array) -> list[tuple[int, int]]:
    """The start and the end of each stretch of true ones."""
    edges = np.flatnonzero(np.diff(np.r_[False, flags, False])).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


@dataclass
class _Scan:
    pool: Pool
    vocabulary: Vocabulary
    known: list[Run] = field(default_factory=list)
    unknown: list[Run] = field(default_factory=list)
    notes: list[tuple[str, list[int]]] = field(default_factory=list)  # a grid's name, and lines

    def worksheet(self, sheet: Shaped) -> None:
        pool, grid = self.pool, row_roles.without_empty_rows(sheet.grid, self.pool)
        if not len(grid.lines):
            return
        is_data = row_roles.of_figures(grid, pool, self.vocabulary)
        open_run: Run | None = None
        before, width, notes = 0, 0.0, []
        for start, end in stretches(is_data):
            kinds = pool.kind[grid.cells[start : min(end, start + 5_000)]]
            filled = (kinds != BLANK).sum(axis=1)
            above = range(max(before, start - MOST_ABOVE), start)
            header = header_rows.among(grid, above, pool, self.vocabulary)
            is_known = header is not None and self._is_known(header, kinds)
            run_width = float(np.median(filled))
            has_own_header = header is not None and sum(map(bool, header.texts)) >= max(2, _OWN_HEADER * filled[0])
            goes_on = run_width >= _GOES_ON * width and not has_own_header and not is_known
            if open_run and goes_on and not self._is_legend(header, open_run, kinds):
                titles = row_roles.as_text(grid, list(above), pool)[::-1] + open_run.section.titles[:MOST_TITLES]
                section = Section(grid.name, titles, [], open_run.section.notes)
                header, runs = open_run.header, self.known
                notes += grid.lines[before:start].tolist()
            else:
                header = header if header and (is_known or has_own_header) else header_rows.NONE
                titles = row_roles.as_text(grid, [row for row in above if row not in header.rows], pool)[::-1]
                section = Section(grid.name, titles, grid.lines[header.rows].tolist())
                runs, width = self.known if is_known else self.unknown, run_width
            runs.append(run := Run(header, section, grid.cells[start:end], grid.lines[start:end], sheet.steps))
            open_run, before = run if runs is self.known else None, end
        last = next((run for run in (*self.known[-1:], *self.unknown[-1:]) if run.section.sheet == grid.name), None)
        if last:
            after = np.flatnonzero((grid.lines > last.lines[-1]) & ~is_data)[:MOST_NOTES]
            last.section.notes += [text for _, text in row_roles.as_text(grid, after.tolist(), pool)]
        self.notes.append((grid.name, notes + (grid.lines[before:].tolist() if open_run else [])))

    def _is_legend(self, header: Header | None, run: Run, kinds: Array) -> bool:
        """Whether rows after a gap have words where the table has figures, or headers of their own."""
        has_figures = (self.pool.kind[run.cells[:200]] == NUMBER).mean(axis=0) > 0.5
        of_figures = kinds[:200, has_figures]
        is_headed = header is not None and self.vocabulary.recognised(list(header.texts)) >= LEAST_HEADERS
        return is_headed or bool((of_figures == TEXT).sum() > (of_figures == NUMBER).sum())

    def _is_known(self, header: Header, kinds: Array) -> bool:
        """A legend may repeat the headers, but has words under them."""
        has_figures = (kinds[:200, : len(header.texts)] == NUMBER).any(axis=0)
        over_figures = [text for text, has in zip(header.texts, has_figures, strict=True) if has]
        known = self.vocabulary.recognised
        pieces = [piece for text in header.texts for piece in text.split("×")]
        return max(known(list(header.texts)), known(pieces)) >= LEAST_HEADERS and known(over_figures) > 0


def tables(
    sheets: list[Shaped], pool: Pool, vocabulary: Vocabulary, findings: list[Finding], apart: Collection[str] = ()
) -> list[Table]:
    """The tables under known headers. Where there is none, the largest of the others.

    A table goes on over worksheets, except over those that are named in `apart`.
    """
    scan = _Scan(pool, vocabulary)
    for sheet in sheets:
        scan.worksheet(sheet)
    chosen = scan.known or _largest(scan.unknown, pool)
    for name, lines in scan.notes:
        report_skipped(findings, name, lines, Code.NOTE_SKIPPED, "Titles or notes, not read as parts")
    taken = {id(run.cells) for run in chosen}
    others = [run for run in scan.unknown if id(run.cells) not in taken and len(run.lines) > 1]
    for name in dict.fromkeys(run.section.sheet for run in others):
        lines = [line for run in others if run.section.sheet == name for line in run.lines.tolist()]
        report_skipped(findings, name, lines, Code.TABLE_SKIPPED, "Figures under no known header, not read as parts")
    alike: dict[object, list[Run]] = {}
    for run in chosen:
        header = (*run.header.texts, *run.header.stacks[: len(run.header.texts)]) if scan.known else ()
        worksheet = run.section.sheet if run.section.sheet in apart else None
        alike.setdefault((header, run.steps, worksheet), []).append(run)
    return [table_of(runs, pool) for runs in alike.values()]


def report_skipped(findings: list[Finding], sheet: str, lines: list[int], code: Code, what: str) -> None:
    if lines:
        severity: Severity = "info" if code == Code.NOTE_SKIPPED else "warning"
        message = f"{what}: {lines_text(lines)}."
        findings.append(Finding(code, severity, message, lines[0], sheet=sheet or None, count=len(lines)))


def _largest(runs: list[Run], pool: Pool) -> list[Run]:
    """The run with the most figures, and those that continue it."""

    def figures(run: Run) -> Array:
        return np.asarray((pool.kind[run.cells[:500]] == NUMBER).mean(axis=0) > 0.2)

    runs = [run for run in runs if figures(run).sum() >= _LEAST_FIGURES]
    if not runs:
        return []
    main = max(runs, key=lambda run: len(run.lines) * figures(run).sum())
    columns = np.flatnonzero(figures(main))
    same = [run for run in runs if np.array_equal(np.flatnonzero(figures(run)), columns)]
    header = next((run.header for run in same if run.header.texts), main.header)
    return [run._replace(header=header) for run in same if run.header.texts in ((), header.texts)]


def table_of(runs: list[Run], pool: Pool) -> Table:
    header = runs[0].header
    used = [np.flatnonzero((pool.kind[run.cells] != BLANK).any(axis=0))[-1] + 1 for run in runs]
    width = max(len(header.texts), *used)
    blocks = [np.pad(run.cells[:, :width], ((0, 0), (0, max(0, width - run.cells.shape[1])))) for run in runs]
    section = np.repeat(np.arange(len(runs), dtype=np.int32), [len(block) for block in blocks])
    lines = np.concatenate([run.lines for run in runs])
    names = [*header.texts, *[""] * (width - len(header.texts))]
    sections = [run.section for run in runs]
    return Table(names, np.concatenate(blocks), lines, section, sections, header.stacks[:width], steps=runs[0].steps)


def why_none(book: Book, pool: Pool, vocabulary: Vocabulary) -> str:
    rows = [pool.row(cells) for grid in book.grids for cells in grid.cells[:50]]
    if not rows:
        return "the file is empty."
    for at, row in enumerate(rows):
        if vocabulary.recognised(row) >= LEAST_HEADERS:
            under = next((other for other in rows[at + 1 :] if sum(map(bool, other)) >= LEAST_HEADERS), None)
            if under is None:
                return "has a header but no rows of figures under it. It may be cut short."
            return (
                f"has a header, but no row under it holds two figures (the first begins {_beginning(under)}). "
                "Give each figure a cell of its own, with no more than its unit."
            )
    widest = max(rows, key=lambda row: sum(map(bool, row)))
    return (
        f"no table found: no rows hold {_LEAST_FIGURES} columns of figures (the widest begins {_beginning(widest)}). "
        "Give a table with a part in each row, under a header."
    )


def _beginning(row: list[str]) -> str:
    return ", ".join(quoted(cell, 20) for cell in list(filter(None, row))[:6])
