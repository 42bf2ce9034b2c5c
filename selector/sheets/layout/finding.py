"""Finds the tables in a book: their headers, their rows, and the text around them."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from selector.core import resources, words
from selector.core.errors import quoted
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity, lines_text
from selector.sheets.cells import BLANK, NUMBER, TEXT, Array, Book, Grid, Pool, translate
from selector.sheets.layout import described, header_rows, labelled, transposed
from selector.sheets.layout.header_rows import Header
from selector.sheets.table import Section, Table
from selector.sheets.wording import header_text
from selector.sheets.wording.vocabulary import LEAST_HEADERS, Vocabulary

_MOST_TITLES = 8
_MOST_NOTES = 30
_LEAST_FIGURES = 3  # columns of a table that has no known header
_JOINED = re.compile(r"[\d.,]{1,9}(?: ?[x×X*] ?[\d.,]{1,9}){2,3}(?: ?mm)?")  # sizes in one cell
_MOST_JOINED = 100_000  # rows


class _Run(NamedTuple):
    """Rows of figures with nothing between them."""

    header: Header
    section: Section
    cells: Array
    lines: Array


@dataclass
class _Scan:
    pool: Pool
    vocabulary: Vocabulary
    known: list[_Run] = field(default_factory=list)
    unknown: list[_Run] = field(default_factory=list)
    notes: list[tuple[str, list[int]]] = field(default_factory=list)  # a grid's name, and lines

    def grid(self, grid: Grid) -> None:
        kinds = self.pool.kind[grid.cells]
        filled = (kinds != BLANK).sum(axis=1)
        grid.cells, grid.lines, kinds, filled = (a[filled > 0] for a in (grid.cells, grid.lines, kinds, filled))
        if not len(filled):
            return
        is_data = self._data_rows(grid, kinds, filled)
        starts = np.flatnonzero(is_data & ~np.r_[False, is_data[:-1]]).tolist()
        ends = (np.flatnonzero(is_data & ~np.r_[is_data[1:], False]) + 1).tolist()
        open_run: _Run | None = None
        before, width, notes = 0, 0.0, []
        for start, end in zip(starts, ends, strict=True):
            above = range(max(before, start - header_rows.MOST_ROWS - _MOST_TITLES), start)
            header = self._header(grid, above)
            is_known = header is not None and self._is_known(header, kinds[start:end])
            own_width = float(np.median(filled[start:end]))
            has_own_header = header is not None and sum(map(bool, header.texts)) >= max(2, 0.7 * filled[start])
            goes_on = own_width >= 0.4 * width and not has_own_header and not is_known
            if open_run and goes_on and not self._is_legend(header, open_run, kinds[start:end]):
                titles = self._texts(grid, list(above))[::-1] + open_run.section.titles[:_MOST_TITLES]
                section = Section(grid.name, titles, [], open_run.section.notes)
                header, runs = open_run.header, self.known
                notes += grid.lines[before:start].tolist()
            else:
                header = header if header and (is_known or has_own_header) else Header((), [], [])
                titles = self._texts(grid, [row for row in above if row not in header.rows])[::-1]
                section = Section(grid.name, titles, grid.lines[header.rows].tolist())
                runs, width = self.known if is_known else self.unknown, own_width
            runs.append(run := _Run(header, section, grid.cells[start:end], grid.lines[start:end]))
            open_run, before = run if runs is self.known else None, end
        last = next((run for run in (*self.known[-1:], *self.unknown[-1:]) if run.section.sheet == grid.name), None)
        if last:
            after = np.flatnonzero((grid.lines > last.lines[-1]) & ~is_data)[:_MOST_NOTES]
            last.section.notes += [text for _, text in self._texts(grid, after.tolist())]
        self.notes.append((grid.name, notes + (grid.lines[before:].tolist() if open_run else [])))

    def _texts(self, grid: Grid, rows: list[int]) -> list[tuple[int, str]]:
        cells = (dict.fromkeys(filter(None, self.pool.row(grid.cells[row]))) for row in rows)
        return [(int(grid.lines[row]), "  ".join(texts)) for row, texts in zip(rows, cells, strict=True)]

    def _data_rows(self, grid: Grid, kinds: Array, filled: Array) -> Array:
        numbers = (kinds == NUMBER).sum(axis=1)
        if len(kinds) < _MOST_JOINED and (numbers >= 2).mean() < 0.2:
            numbers += 2 * translate(grid.cells.ravel(), self._is_joined, bool).reshape(kinds.shape).any(axis=1)
        is_data: Array = (numbers >= 2) & ~self._totals(grid, kinds)
        # A header may hold numbers, such as 302 and 316. Its words stand where the rows under it have figures.
        wordy = np.flatnonzero(is_data & (2 * numbers < filled))
        for row in wordy if len(wordy) < max(200, len(kinds) / 4) else ():
            figures = kinds[row + int(np.argmax(numbers[row : row + header_rows.MOST_ROWS]))] == NUMBER
            is_opening = row == 0 or not is_data[row - 1] or self.vocabulary.recognised(self.pool.row(grid.cells[row]))
            if is_opening and (kinds[row, figures] == TEXT).sum() > max(2, (kinds[row, figures] == NUMBER).sum()):
                is_data[row] = False
        # A row with few numbers is still a part if it stands among parts and is no header: it may be badly damaged.
        for row in np.flatnonzero(~is_data[1:] & (filled[1:] >= 2) & (numbers[1:] < 2) & is_data[:-1]) + 1:
            enclosed = numbers[row] == 1 or (row + 1 < len(filled) and is_data[row + 1])
            cells = self.pool.row(grid.cells[row])
            is_text = is_total(cells) or len(set(filter(None, cells))) == 1 or max(t.count(" ") for t in cells) > 6
            if enclosed and grid.lines[row] == grid.lines[row - 1] + 1 and not is_text:
                is_data[row] = self.vocabulary.recognised(cells) < LEAST_HEADERS and filled[row] > 2 - numbers[row]
        return is_data

    def _is_joined(self, code: int) -> bool:
        return bool(_JOINED.fullmatch(self.pool.text[code]))

    def _totals(self, grid: Grid, kinds: Array) -> Array:
        """Only the last row before a gap, or of the grid, can be a total."""
        totals = np.zeros(len(kinds), bool)
        last = np.flatnonzero(np.r_[np.diff(grid.lines) > 1, True] & (kinds == TEXT).any(axis=1))
        for row in last[-1000:]:
            totals[row] = is_total(self.pool.row(grid.cells[row]))
        return totals

    def _header(self, grid: Grid, rows: range) -> Header | None:
        texts = {row: [" ".join(cell.split()) for cell in self.pool.row(grid.cells[row])] for row in rows}
        return header_rows.read(texts, {row: int(grid.lines[row]) for row in rows}, self.vocabulary)

    def _is_legend(self, header: Header | None, run: _Run, kinds: Array) -> bool:
        """Whether rows after a gap have words where the table has figures, or headers of their own."""
        has_figures = (self.pool.kind[run.cells[:200]] == NUMBER).mean(axis=0) > 0.5
        own = kinds[:200, has_figures]
        is_headed = header is not None and self.vocabulary.recognised(list(header.texts)) >= LEAST_HEADERS
        return is_headed or bool((own == TEXT).sum() > (own == NUMBER).sum())

    def _is_known(self, header: Header, kinds: Array) -> bool:
        """A legend may repeat the headers, but has words under them."""
        has_figures = (kinds[:200, : len(header.texts)] == NUMBER).any(axis=0)
        over_figures = [text for text, has in zip(header.texts, has_figures, strict=True) if has]
        known = self.vocabulary.recognised
        pieces = [piece for text in header.texts for piece in text.split("×")]
        return max(known(list(header.texts)), known(pieces)) >= LEAST_HEADERS and known(over_figures) > 0


def is_total(texts: list[str]) -> bool:
    return words.plain(next(filter(None, texts), "")) in resources.data("headers")["rows"]["totals"]


def tables(book: Book, pool: Pool, vocabulary: Vocabulary, findings: list[Finding]) -> list[Table]:
    """The tables under known headers. Where there is none, the largest of the others."""
    scan = _Scan(pool, vocabulary)
    for at, grid in enumerate(book.grids):
        labelled.spread(grid, pool, vocabulary)
        described.spread(grid, pool, vocabulary, findings)
        if turned := transposed.turned(grid, pool, vocabulary):
            equation = next(filter(header_text.is_an_equation, pool.row(turned.cells[:_MOST_NOTES].ravel())), None)
            if equation and not vocabulary.chosen:
                cause = f"a calculation form, not a catalog: it has labels such as {quoted(equation)}."
                raise book.refuse(f"{cause} List the parts in a table, one in each row.")
            book.grids[at] = grid = turned
            message = "Each column is read as a part, so the lines in this report are columns."
            findings.append(Finding(Code.PARTS_IN_COLUMNS, "info", message, sheet=grid.name or None))
        scan.grid(grid)
    chosen = scan.known or _largest(scan.unknown, pool)
    if not chosen:
        raise book.refuse(_why_none(book, pool, vocabulary))
    for name, lines in scan.notes:
        _skipped(findings, name, lines, Code.NOTE_SKIPPED, "Titles or notes, not read as parts")
    taken = {id(run.cells) for run in chosen}
    others = [run for run in scan.unknown if id(run.cells) not in taken and len(run.lines) > 1]
    for name in dict.fromkeys(run.section.sheet for run in others):
        lines = [line for run in others if run.section.sheet == name for line in run.lines.tolist()]
        _skipped(findings, name, lines, Code.TABLE_SKIPPED, "Figures under no known header, not read as parts")
    by_header: dict[tuple[str, ...], list[_Run]] = {}
    for run in chosen:
        key = (*run.header.texts, *run.header.stacks[: len(run.header.texts)]) if scan.known else ()
        by_header.setdefault(key, []).append(run)
    return [_table(runs, pool) for runs in by_header.values()]


def _skipped(findings: list[Finding], sheet: str, lines: list[int], code: Code, what: str) -> None:
    if lines:
        severity: Severity = "info" if code == Code.NOTE_SKIPPED else "warning"
        message = f"{what}: {lines_text(lines)}."
        findings.append(Finding(code, severity, message, lines[0], sheet=sheet or None, count=len(lines)))


def _largest(runs: list[_Run], pool: Pool) -> list[_Run]:
    """The run with the most figures, and those that continue it."""

    def figures(run: _Run) -> Array:
        return np.asarray((pool.kind[run.cells[:500]] == NUMBER).mean(axis=0) > 0.2)

    runs = [run for run in runs if figures(run).sum() >= _LEAST_FIGURES]
    if not runs:
        return []
    main = max(runs, key=lambda run: len(run.lines) * figures(run).sum())
    columns = np.flatnonzero(figures(main))
    same = [run for run in runs if np.array_equal(np.flatnonzero(figures(run)), columns)]
    header = next((run.header for run in same if run.header.texts), main.header)
    return [run._replace(header=header) for run in same if run.header.texts in ((), header.texts)]


def _table(runs: list[_Run], pool: Pool) -> Table:
    header = runs[0].header
    used = [np.flatnonzero((pool.kind[run.cells] != BLANK).any(axis=0))[-1] + 1 for run in runs]
    width = max(len(header.texts), *used)
    blocks = [np.pad(run.cells[:, :width], ((0, 0), (0, max(0, width - run.cells.shape[1])))) for run in runs]
    section = np.repeat(np.arange(len(runs), dtype=np.int32), [len(block) for block in blocks])
    lines = np.concatenate([run.lines for run in runs])
    names = [*header.texts, *[""] * (width - len(header.texts))]
    return Table(names, np.concatenate(blocks), lines, section, [run.section for run in runs], header.stacks[:width])


def _why_none(book: Book, pool: Pool, vocabulary: Vocabulary) -> str:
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
