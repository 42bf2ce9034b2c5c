"""A table that was found in a file: its headers, its rows, and the text around it."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from selector.sheets.cells import Array


@dataclass
class Section:
    """A run of rows under one header and the same titles. `titles` are (line, text), nearest first."""

    sheet: str
    titles: list[tuple[int, str]]
    header_lines: list[int]
    notes: list[str] = field(default_factory=list)  # the text under the table, such as a legend


@dataclass
class Table:
    """All the rows that share one header, across pages and worksheets.

    `stacks` has all the words above each column, with those of its group that are no part of its header. `moved`
    marks the cells that were put back into their columns, and `steps` name the ways in which it was reshaped.
    """

    headers: list[str]
    cells: Array
    lines: Array
    section: Array
    sections: list[Section]
    stacks: list[str] = field(default_factory=list)
    moved: Array | None = None
    steps: tuple[str, ...] = ()

    def take(self, rows: Array | slice) -> "Table":
        moved = None if self.moved is None else self.moved[rows]
        return replace(self, cells=self.cells[rows], lines=self.lines[rows], section=self.section[rows], moved=moved)

    def of_rows(self, rows: Array) -> "Table":
        """Some rows, with only the sections that they stand in."""
        part = self.take(rows)
        sections, section = np.unique(part.section, return_inverse=True)
        return replace(part, section=section, sections=[self.sections[at] for at in sections])

    def with_columns(self, headers: list[str], columns: list[Array], stack: str = "") -> "Table":
        """New columns stand at the end, so that no column's number changes."""
        moved = None if self.moved is None else np.pad(self.moved, ((0, 0), (0, len(headers))))
        stacks = [*map(self.stack, range(len(self.headers))), *(stack or header for header in headers)]
        cells = np.column_stack([self.cells, *columns])
        return replace(self, headers=[*self.headers, *headers], cells=cells, stacks=stacks, moved=moved)

    def without_columns(self, places: Collection[int]) -> "Table":
        """They keep their places, but have neither a header nor cells."""
        cells = self.cells.copy()
        cells[:, sorted(places)] = 0
        return replace(
            self, headers=["" if at in places else header for at, header in enumerate(self.headers)], cells=cells
        )

    def stretches(self) -> list[tuple[Section, int, int]]:
        """Each unbroken stretch of a section, with its first and last line."""
        starts = np.r_[0, np.flatnonzero(np.diff(self.section)) + 1]
        lasts = self.lines[np.r_[starts[1:], len(self.lines)] - 1].tolist()
        sections = (self.sections[at] for at in self.section[starts])
        return list(zip(sections, self.lines[starts].tolist(), lasts, strict=True))

    def name(self, at: int) -> str:
        return self.headers[at] or f"column {at + 1}"

    def stack(self, at: int) -> str:
        return self.stacks[at] if at < len(self.stacks) else self.headers[at]

    def prose(self) -> list[str]:
        """The titles, worksheet names and notes of the first sections."""
        texts = (text for s in self.sections[:20] for text in (s.sheet, *(t for _, t in s.titles), *s.notes))
        return list(dict.fromkeys(filter(None, texts)))

    @property
    def header_line(self) -> int:
        """Or its first line, if it has no header."""
        return self.sections[0].header_lines[-1] if self.sections[0].header_lines else int(self.lines[0])
