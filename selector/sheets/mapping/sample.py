"""What can be seen of a table's columns before any has a meaning: what they hold, their units, and their twins."""

import contextlib
import re
from itertools import combinations
from typing import NamedTuple

import numpy as np

from selector.core.errors import SheetError
from selector.core.figures import units
from selector.sheets.apply import legends, twins, values
from selector.sheets.apply.twins import Numbers
from selector.sheets.cells import BLANK, MARKS, NUMBER, TEXT, Array
from selector.sheets.context import Context
from selector.sheets.layout import subjects
from selector.sheets.layout.variants import Variant
from selector.sheets.table import Table
from selector.sheets.wording import header_text
from selector.sheets.wording.vocabulary import Match, Rank, Vocabulary

_SURVEYED = 1_500  # rows
_JUDGED = 32
_BOUND = re.compile(r"(?i)^(?:max|min)\.? | ?(?:max|min)\.?$")
_MANY_UNKNOWN = 40  # columns of figures under no known header. Beside known ones, so many are not tried as fields
_FEWEST_ALIKE = 5  # rows of one mass that may be one spring, in its hands and finishes


class Twin(NamedTuple):
    at: int
    units: dict[str, tuple[str, str]]  # by dimension: the first column's unit, and this one's


class Sample:
    """`survey` has rows from all over the table, of which `judged` are the fullest sound ones.

    `numbers` has the figures of those, by column.
    """

    def __init__(self, variant: Variant, context: Context) -> None:
        table, pool, vocabulary, decimal = variant.table, context.pool, context.vocabulary, context.options.decimal
        self.table, self.pool, self.fixed = table, pool, variant.fixed
        self.survey = table.take(_spaced(np.arange(len(table.lines)), _SURVEYED))
        kinds = pool.kind[self.survey.cells]
        self.counts = {kind: (kinds == kind).sum(axis=0) for kind in (NUMBER, TEXT)}
        self.judged = _fullest(kinds)
        self.matches = [vocabulary.match(header, at + 1) for at, header in enumerate(table.headers)]
        for at, header in enumerate(table.headers):
            is_settled = any(match.rank <= Rank.NAME for match in self.matches[at])
            if not is_settled and not vocabulary.is_aside(header, at + 1):
                self.matches[at] = _defined(header, table, vocabulary) or self.matches[at]
        if variant.number_at is not None:
            self.matches[variant.number_at] = [Match(Rank.EXACT, "part_number", "")]
        self.aside = {at for at, header in enumerate(table.headers) if vocabulary.is_aside(header, at + 1)}
        self.aside -= {variant.number_at}
        for at in (*filter(self._is_no_springs, _of_the_parcel(table.headers)), *self._shipping_weights(vocabulary)):
            if not any(match.rank <= Rank.NAME for match in self.matches[at]):
                self.matches[at] = []
                self.aside.add(at)
        figures = [at for at in range(len(table.headers)) if self.has_figures(at)]
        unknown = [at for at in figures if not self.matches[at] and at not in self.aside]
        if len(unknown) > _MANY_UNKNOWN and len(figures) - len(unknown) > 2:  # a shop's hundreds of features
            self.aside.update(unknown)
            figures = [at for at in figures if at not in unknown]
        marks = dict.fromkeys(figures, MARKS.index(decimal)) if decimal else {}
        with contextlib.suppress(SheetError):  # it is raised again if the column is used
            unnamed = dict.fromkeys(figures, "")
            marks = marks or values.decimal_marks(self.survey, unnamed, pool, "", context.book.dot_decimal)
        self.numbers = {at: self._numbers(at, marks.get(at)) for at in figures}
        self.twins = self._twins()
        self.load_units = subjects.said_load_units(table)

    def _shipping_weights(self, vocabulary: Vocabulary) -> list[int]:
        """A shop gives all its springs one weight, for the postage."""
        cells = self.survey.cells
        masses = (
            at for at, found in enumerate(self.matches) if found and vocabulary.dimensions[found[0].field] == "mass"
        )
        return [at for at in masses if len(cells) > _FEWEST_ALIKE and self._is_one_number(at)]

    def _is_no_springs(self, at: int) -> bool:
        """Beside the width and height of a flat wire, a length that varies and has no rival is the spring's."""
        fields = [found[0].field for found in self.matches if found and found[0].rank <= Rank.MAYBE]
        field = self.matches[at][0].field if self.matches[at] else ""
        return not field.endswith("length_mm") or fields.count(field) > 1 or self._is_one_number(at)

    def _is_one_number(self, at: int) -> bool:
        figures = self.pool.value[self.survey.cells[:, at]]
        return bool((figures == figures[0]).all())

    def has_figures(self, at: int) -> bool:
        return bool(self.counts[NUMBER][at] and self.counts[TEXT][at] <= 4 * self.counts[NUMBER][at])

    def is_numeric(self, at: int) -> bool:
        return bool(self.counts[NUMBER][at] > 9 * self.counts[TEXT][at])

    def counts_rows(self, at: int) -> bool:
        """Whether it runs 1, 2, 3."""
        figures = self.pool.value[self.table.cells[:_SURVEYED, at]]
        return len(figures) > 3 and bool((figures == np.arange(1, len(figures) + 1)).all())

    def texts(self, at: int) -> list[str]:
        codes = self.survey.cells[:, at]
        return self.pool.row(_spaced(codes[self.pool.kind[codes] != BLANK], 60))

    def cell_unit(self, at: int) -> str:
        codes = self.survey.cells[:, at]
        found = self.pool.unit[codes[self.pool.kind[codes] == NUMBER]]
        return list(self.pool.units)[np.bincount(found).argmax()] if len(found) else ""

    def _numbers(self, at: int, mark: int | None) -> Numbers:
        codes, matches = self.survey.cells[self.judged, at], self.matches[at]
        found = self.pool.value[codes] if mark is None else values.numbers(codes, self.pool, mark)
        in_cells = self.cell_unit(at)
        is_usual = np.isin(self.pool.unit[codes], (0, self.pool.units[in_cells]))
        found = np.where((found > 0) & (found < 1e15) & is_usual, found, np.nan)
        in_header = matches[0].unit if matches else header_text.name_and_unit(self.table.headers[at])[1]
        return Numbers(at, found, twins.shown_half(found), in_cells or in_header)

    def _twins(self) -> dict[int, Twin]:
        """By the first column of each pair. Neighbours are paired first."""
        found: dict[int, Twin] = {}
        free = {at for at in self.numbers if self.is_numeric(at) and at not in self.aside}
        for one, other in sorted(combinations(sorted(free)[:80], 2), key=lambda pair: pair[1] - pair[0]):
            fields = [{m.field for m in self.matches[at] if m.rank <= Rank.PARTLY} for at in (one, other)]
            firm = [{m.field for m in self.matches[at] if m.rank <= Rank.ARRANGED} for at in (one, other)]
            is_alike = bool(firm[0] & firm[1] if all(firm) else fields[0] & fields[1])
            is_possible = is_alike or (not all(fields) and (other == one + 1 or not any(fields)))
            is_open = is_possible and one in free and other in free
            if is_open and (between := twins.units_between(self.numbers[one], self.numbers[other], is_alike)):
                found[one] = Twin(other, between)
                free -= {one, other}
        return found

    def stated_systems(self) -> set[str]:
        stated = (column.unit for at, column in self.numbers.items() if at not in self.aside)
        found = (units.find(unit, dimension) for unit in stated for dimension in ("length", "force", "rate", "torque"))
        return {unit.system for unit in found if unit}


def _of_the_parcel(headers: list[str]) -> list[int]:
    """A coil has no width and height. Where a shop lists both, its length and weight are those of the parcel too."""
    names = [header_text.telling_words(header_text.name_and_unit(header)[0]) for header in headers]
    found = {
        group: [
            at
            for at, header_words in enumerate(names)
            if len(header_words) == 1 and header_text.has_word_of(group, min(header_words))
        ]
        for group in ("parcel_width", "parcel_height", "parcel_length")
    }
    return [at for places in found.values() for at in places] if all(found.values()) else []


def _defined(header: str, table: Table, vocabulary: Vocabulary) -> list[Match]:
    """What a legend, such as "h = free length", makes of a symbol, alone or with a bound as in "F max."."""
    name, unit = header_text.name_and_unit(header)
    bound = found[0].strip() if (found := _BOUND.search(name)) else ""

    def restated(said: str) -> str | None:
        whole = f"{said} {bound}".strip()
        return whole if vocabulary.worth(whole) >= Rank.MAYBE.weight else None

    meaning = legends.meaning_of(name, table, lambda said: said if vocabulary.worth(said) > Rank.MAYBE.weight else None)
    meaning = meaning or legends.meaning_of(_BOUND.sub("", name), table, restated)
    return vocabulary.match(f"{meaning} ({unit})" if unit else meaning) if meaning else []


def _spaced(items: Array, most: int) -> Array:
    return items[np.linspace(0, len(items) - 1, most).astype(int)] if len(items) > most else items


def _fullest(kinds: Array) -> Array:
    """A row that opens a family prints all its figures. One that has slid has words among them."""
    is_numeric = (kinds == NUMBER).sum(axis=0) > (kinds == TEXT).sum(axis=0)
    merit = (kinds[:, is_numeric] == NUMBER).sum(axis=1) - 2 * (kinds[:, is_numeric] == TEXT).sum(axis=1)
    enough = np.sort(merit)[-min(len(merit), 8)]
    return _spaced(np.flatnonzero(merit >= min(enough, merit.max() - 1)), _JUDGED)
