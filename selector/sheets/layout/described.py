"""Gives columns to the figures that a sheet has only in its descriptions, as shops and business systems do.

A figure's column is named by the words beside it, as in "5mm OD, 0.5mm wire" or "d=0.5 De=4". The mapping then treats
it like any other column.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from selector.core.catalog import materials
from selector.core.figures import units
from selector.sheets.cells import BLANK, MAX_COLUMNS, TEXT, Grid, Pool
from selector.sheets.wording import header_text
from selector.sheets.wording.vocabulary import Rank, Vocabulary
from selector.text import part_codes, quantities, sizes
from selector.text.quantities import Quantity

_HEADER_WITHIN, _SAMPLE = 10, 30  # rows
_MOST = 0.7  # of the rows
_LONGEST = 600  # characters of a description
_MOST_WORDS = 3  # of a label
_GAP = re.compile(r"(?i)[,;|()]|\.\s++(?=(?-i:[A-Z]))|\s[x×-]\s|<[^<>]*>")  # between one figure's words and the next's
_BY_ROLE = {sizes.WIRE: "Wire (mm)", sizes.OUTER: "Coil diameter [in the size] (mm)", sizes.LENGTH: "Length (mm)"}
_MEASURES = ("length", "force", "rate", "torque", "angular_rate", "angle")
_WORDS = {"ends": "Ends", "hand": "Hand"}


class _Label(NamedTuple):
    header: str
    field: str
    worth: float


Cells = dict[str, tuple[str, str]]  # by field: a header and a cell


def spread(grid: Grid, pool: Pool, vocabulary: Vocabulary) -> Grid | None:
    """Only where no header names a coil's size."""
    top = _header_row(grid, pool, vocabulary)
    if top is None:
        return None
    reader, body = Reader(vocabulary), grid.cells[top + 1 :]
    telling = [at for at in range(body.shape[1]) if reader.tells(pool.row(body[:_SAMPLE, at]))]
    texts = ["; ".join(pool.row(codes)) for codes in body[:, telling]] if telling else []
    reader.is_us = any((size := sizes.read(text)) and size.is_guessed_inch for text in texts[:1000])
    rows = [reader.cells(text) for text in texts[:_SAMPLE]]
    if sum(len(row.keys() - {"material", *_WORDS}) > 2 for row in rows) <= _MOST * len(rows):
        return None
    return _with_columns(grid, top, pool, list(map(reader.cells, texts)), vocabulary)


def _header_row(grid: Grid, pool: Pool, vocabulary: Vocabulary) -> int | None:
    head = grid.cells[:_HEADER_WITHIN]
    for text in pool.row(head[pool.kind[head] == TEXT]):
        match = next(iter(vocabulary.match(text)), None) if not _figures(text) else None
        is_a_size = match and match.rank <= Rank.MAYBE and match.field in vocabulary.coil_diameters | vocabulary.gauges
        if is_a_size and text.lower() != "id":
            return None
    is_header = [(kinds == TEXT).sum() == (kinds != BLANK).sum() > 1 for kinds in pool.kind[head]]
    return is_header.index(True) if any(is_header) else None


def _figures(text: str) -> list[Quantity]:
    """Those that stand alone, with no units but a spring's. A range is none, and neither is the 5 of "5-pack"."""
    return [
        number if number.dimension(_MEASURES) else number.without_unit()
        for number in quantities.find(text)
        if not number.is_attached and not text.startswith("-", number.without_unit().end)
    ]


class Reader:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary, self.is_us = vocabulary, False

    def tells(self, texts: list[str]) -> bool:
        """Whether a column's cells are words with figures. A bare size is a compound cell."""
        worded = (
            text for text in texts if (re.search(r"[^\W\d]{4}|=", text) and "://" not in text) or part_codes.read(text)
        )
        return sum(bool(self.cells(text).keys() - {"material", *_WORDS}) for text in worded) > _MOST * len(texts)

    def cells(self, text: str) -> Cells:
        if spelt := next(filter(None, map(part_codes.read, text[:_LONGEST].split("; "))), None):
            return {self.vocabulary.match(header)[0].field: (header, cell) for header, cell in spelt.cells.items()}
        text = text[:_LONGEST].replace("_", " ")
        if sizes.names_no_coil(text):
            return {}
        found: Cells = {}
        if (bare := sizes.unlabelled(text)) and (size := sizes.read(bare, is_us=self.is_us)):
            text = text.replace(bare, "; ")
            for role in _BY_ROLE.keys() & size.figures.keys() if sizes.WIRE in size.figures else ():
                found[self.vocabulary.match(_BY_ROLE[role])[0].field] = _BY_ROLE[role], f"{size.figures[role]:.7g}"
        labelled = self.labelled(text)
        if self.vocabulary.coil_diameters & labelled.keys():  # it says which diameter the size has
            found = {field: cell for field, cell in found.items() if cell[0] != _BY_ROLE[sizes.OUTER]}
        return dict(sorted(found.items())) | labelled | dict(self._worded(text))

    def labelled(self, text: str) -> Cells:
        """Labels stand before their figures or after them. The side that explains more goes first."""
        numbers = _figures(text)
        figures = [(text[number.start : number.end], number.unit) for number in numbers]
        between = quantities.between(text, numbers)
        clauses = [[clause.strip(" :=").split() for clause in _GAP.split(words)] for words in between]
        before = [self._label(clauses[at][-1], unit, -1) for at, (_, unit) in enumerate(figures)]
        after = [self._label(clauses[at + 1][0], unit, 1) for at, (_, unit) in enumerate(figures)]
        leads = sum(label.worth for label in before if label) >= sum(label.worth for label in after if label)
        found: Cells = {}
        for at, (cell, unit) in enumerate(figures):
            if leads:
                is_free = len(clauses[at + 1]) > 1 or at + 1 == len(figures) or not before[at + 1]
                label = before[at] or (after[at] if is_free else None)
            else:
                is_free = len(clauses[at]) > 1 or not at or not after[at - 1]
                label = after[at] or (before[at] if is_free else None)
            if label := label or (self._label(["Rate"], unit, 1) if "/" in unit else None):
                found.setdefault(label.field, (label.header, cell))
        return found

    def _label(self, words: list[str], unit: str, side: int) -> _Label | None:
        """The likeliest name of a figure among the words next to it, and of equals the longest."""
        found = []
        for count in range(min(len(words), _MOST_WORDS), 0, -1):
            header = " ".join(words[:count] if side > 0 else words[-count:])
            is_padded = side < 0 and count > 1 and header_text.is_filler(words[-count].lower()) and len(words[-1]) < 3
            for match in () if is_padded else self.vocabulary.match(header):  # "spring d=0.5" is no spring diameter
                dimension = self.vocabulary.dimensions[match.field]
                is_a_figure = dimension in _MEASURES or (dimension == "count" and "coils" in match.field)
                if is_a_figure and match.rank <= Rank.MAYBE and (not unit or units.find(unit, dimension or "")):
                    found.append(_Label(header, match.field, match.rank.weight + count))
        return max(found, key=lambda label: label.worth, default=None)

    def _worded(self, text: str) -> Iterator[tuple[str, tuple[str, str]]]:
        codes = (materials.find(clause) for clause in _GAP.split(text) if clause.isalpha() and clause.isupper())
        if material := materials.find(text, in_prose=True) or next(filter(None, codes), None):
            yield "material", ("Material", material.grade)
        for clause in _GAP.split(text):
            for word in re.findall(r"[^\W\d]{4,}(?: type)?", clause):
                match = next(iter(self.vocabulary.match(word)), None)
                if match and match.rank == Rank.EXACT and match.field in _WORDS:
                    yield match.field, (_WORDS[match.field], clause.strip())


def _with_columns(grid: Grid, top: int, pool: Pool, rows: list[Cells], vocabulary: Vocabulary) -> Grid | None:
    """Where the sheet has a column of its own for a field, that one counts."""
    matches = (match for text in pool.row(grid.cells[top]) for match in vocabulary.match(text)[:1])
    headed = {match.field for match in matches if match.rank <= Rank.EXACT} - vocabulary.coil_diameters
    if "part_number" not in headed:  # to a business system, every article is a "material"
        headed.discard("material")
    headers = {field: header for row in reversed(rows) for field, (header, _) in row.items() if field not in headed}
    if grid.cells.shape[1] + len(headers) > MAX_COLUMNS:
        return None
    added = np.zeros((len(grid.cells), len(headers)), np.int32)
    for at, (field, header) in enumerate(headers.items()):
        codes = added[top:, at] = pool.add([header, *(row.get(field, ("", ""))[1] for row in rows)])
        if header.endswith("(mm)"):  # these were worked out, and have a decimal point
            pool.grouped[codes], pool.mark[codes] = np.nan, 0
    return Grid(grid.name, np.hstack([grid.cells, added]), grid.lines)
