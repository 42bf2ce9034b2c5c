"""Lists what each column of figures may be, in which units, and what its header and its sizes say for that."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from selector.core.declaring.kind import Kind
from selector.core.figures.fields import Field, Sizes
from selector.sheets.apply.columns import in_unit
from selector.sheets.apply.rows import Column
from selector.sheets.cells import Array
from selector.sheets.field_units import unit_of
from selector.sheets.layout import subjects
from selector.sheets.mapping import load_points
from selector.sheets.mapping.readings import Choice, Reading
from selector.sheets.mapping.sample import Sample
from selector.sheets.weights import WEIGHTS
from selector.sheets.wording import header_text
from selector.sheets.wording.vocabulary import Match, Rank

_MOST_UNNAMED = 40  # columns that are tried as any field; it bounds the search
_PERCENTAGES = Sizes(1, 10, 80, 1_000)
_METRIC_SYMBOLS = frozenset({"De", "L0"})  # of the European standards. Inch catalogs write OD and free length
_LONE_LETTER = {Rank.EXACT: WEIGHTS.lone_letter, Rank.MAYBE: WEIGHTS.lone_letter_second_meaning}


class Convention(NamedTuple):
    """The units that go together, by dimension."""

    name: str
    system: str
    units: dict[str, str]
    prior: float = 0.0


_DIMENSIONS = ("length", "force", "rate", "torque", "angular_rate", "mass", "stress")
CONVENTIONS = tuple(
    Convention(name, system, dict(zip(_DIMENSIONS, spellings.split(), strict=True)), prior)
    for name, system, spellings, prior in (
        ("metric", "si", "mm N N/mm N·mm N·mm/° g MPa", 0.0),
        ("inch and pound", "us", "in lbf lbf/in lbf·in lbf·in/° lb psi", 0.0),
        ("metre and newton", "si", "m N N/m N·m N·m/rad kg Pa", -WEIGHTS.metres),
    )
)
_FURTHER_UNITS = {
    "force": "kgf",
    "rate": "kgf/mm",
    "torque": "kgf·mm",
    "angular_rate": "N·mm/rad N·mm/turn N·m/° lbf·in/turn",
    "mass": "oz",
}


def usual_units(system: str) -> dict[str, str]:
    return next(convention for convention in CONVENTIONS if convention.system == system).units


def likely_units(dimension: str) -> list[str]:
    """Those that a column may have without saying so."""
    usual = (convention.units[dimension] for convention in CONVENTIONS if dimension in convention.units)
    return [*usual, *_FURTHER_UNITS.get(dimension, "").split()]


def oddness(sizes: Sizes, values: Array) -> Array:
    """How much values speak against being of that size. They are averaged over the last axis."""
    known = np.isfinite(values)
    logs = np.log(np.where(values > 0, values, sizes.low))
    beyond = np.maximum(np.maximum(np.log(sizes.low) - logs, logs - np.log(sizes.high)), 0)
    impossible = (values < sizes.least) | (values > sizes.most)
    count = np.maximum(known.sum(axis=-1), 1)
    usual = np.minimum(WEIGHTS.unusual_size * beyond, WEIGHTS.unbelievable / 2).sum(axis=-1) / count
    return np.asarray(usual + WEIGHTS.unbelievable * (impossible.sum(axis=-1) > count / 2))


def priors(sample: Sample, system: str | None) -> Array:
    """What the option, the stated units and the titles say for each convention."""
    if system:
        return np.array([c.prior if c.system == system else -np.inf for c in CONVENTIONS])
    stated = sample.stated_systems() or subjects.said_systems(sample.table)
    if not stated and _METRIC_SYMBOLS.issubset(sample.table.headers):
        stated = {"si"}
    has_mm = any(column.unit.lower() == "mm" for column in sample.numbers.values())
    fits = [c.system in stated and not (has_mm and c.units["length"] == "m") for c in CONVENTIONS]
    return np.array(
        [c.prior - WEIGHTS.odd_unit * bool(stated and not fit) for c, fit in zip(CONVENTIONS, fits, strict=True)]
    )


def is_searched(spec: Field) -> bool:
    """Whether the physics has a say in which column holds it."""
    return spec.dimension is not None and not spec.printed.is_trade and not spec.printed.letters


def is_firm(column: Column) -> bool:
    """Whether its header leaves no doubt. Such a column is kept even where it breaks a formula."""
    return column.rank == Rank.OPTION or (column.rank <= Rank.ARRANGED and not _is_letter(column.header))


def is_far_fetched(column: Column) -> bool:
    """Whether its unit is stated nowhere and is of no convention. Others that are nearly as large would fit too."""
    return column.is_bare and column.unit in _FURTHER_UNITS.get(column.spec.dimension or "", "").split()


def loses_a_column(choices: dict[str, list[Choice]], reading: Reading) -> bool:
    """Whether a reading leaves out a field that a firm header names, as it does if the figures make no sense."""
    fields, taken = {column.field for column in reading.columns}, {column.at for column in reading.columns}
    firm = (choice.column for of_field in choices.values() for choice in of_field if is_firm(choice.column))
    return any(column.field not in fields and column.at not in taken for column in firm)


def _is_letter(header: str) -> bool:
    """Whether it is too short to be sure of: one letter, or what may be a database's key."""
    is_key = header.isalpha() and header_text.has_word_of("keys", header)
    return is_key or len(header_text.name_and_unit(header)[0].strip(" (-)[]")) == 1


class Lister(NamedTuple):
    """`taken` columns have a meaning already, and `said` are the fields of words that the rows have.

    With `may_overrule`, a stated unit may be wrong.
    """

    sample: Sample
    kind: Kind
    taken: set[int]
    said: set[str]
    system: str | None
    is_headless: bool
    may_overrule: bool = False

    def choices(self) -> dict[str, list[Choice]]:
        sample = self.sample
        seconds = {twin.at for twin in sample.twins.values()}
        free = [at for at in sample.numbers if at not in self.taken | seconds | sample.aside]
        named = {at: self._named(at) for at in free}
        settled = {
            matches[0].field
            for at, matches in named.items()
            if matches and is_firm(self._column(at, matches[0])) and len(matches) == 1
        }
        found: dict[str, list[Choice]] = {name: [] for name in _in_order(self.kind)}
        for at in free:
            excluded = settled | {match.field for match in named[at]}
            for match in (*named[at], *(self._unnamed(at, excluded) if at in free[:_MOST_UNNAMED] else ())):
                found[match.field] += self._in_units(self._column(at, match))
        return {name: self._with_rivals(of_field, found) for name, of_field in found.items() if of_field}

    def _with_rivals(self, of_field: list[Choice], found: dict[str, list[Choice]]) -> list[Choice]:
        """A column counts less as a field that seldom stands in such company, or if another load point is that."""
        printed = of_field[0].column.spec.printed

        def is_alone(at: int) -> bool:
            partners = (choice.column for choice in found[printed.goes_with] if choice.column.at != at)
            return all(partner.rank > Rank.PARTLY for partner in partners)

        def is_outdone(choice: Choice) -> bool:
            at, unit, rank = choice.column.at, choice.column.unit, choice.column.rank
            alike = {c.column.at for c in of_field if c.column.unit == unit and c.column.rank <= min(rank, Rank.PARTLY)}
            others = (self.sample.numbers[other].values for other in {*self._siblings(at), *alike} - {at})
            leads = [np.nansum(np.sign(other - choice.numbers.values)) for other in others]
            return any(lead > 0 if printed.among == "greatest" else lead < 0 for lead in leads)

        def doubts(choice: Choice) -> int:
            lacks_company = printed.goes_with in found and not self.is_headless and is_alone(choice.column.at)
            return lacks_company + (printed.not_with in self.said) + bool(printed.among and is_outdone(choice))

        return [choice._replace(weights=choice.weights - WEIGHTS.odd_company * doubts(choice)) for choice in of_field]

    def _siblings(self, at: int) -> list[int]:
        return [] if self.is_headless else load_points.siblings(self.sample, at)

    def _named(self, at: int) -> list[Match]:
        twin = self.sample.twins.get(at)
        best: dict[str, Match] = {}
        others = [match._replace(unit="") for match in self.sample.matches[twin.at]] if twin else []
        for match in sorted([*self.sample.matches[at], *others], key=lambda match: match.rank):
            spec = self.kind.printed.get(match.field)
            if spec and is_searched(spec) and (match.rank < Rank.HINTED or spec.printed.sizes):
                best.setdefault(match.field, match)
        found = list(best.values())
        return found[:1] if found and found[0].rank == Rank.OPTION else found

    def _unnamed(self, at: int, excluded: set[str]) -> Iterator[Match]:
        """A column whose header says nothing sure may be any field that can be told from its values."""
        sample = self.sample
        twin = sample.twins.get(at)
        matches = [*sample.matches[at], *(sample.matches[twin.at] if twin else ())]
        is_named = any(m.rank <= Rank.MAYBE for m in matches) and not _is_letter(sample.table.headers[at])
        if sample.is_numeric(at) and not is_named and not any(m.rank == Rank.OPTION for m in matches):
            for name, spec in self.kind.printed.items():
                is_possible = spec.printed.follows == "strength" or bool(matches) or not self._siblings(at)
                if spec.printed.sizes and name not in excluded and is_possible and sample.numbers[at].unit != "%":
                    yield Match(Rank.VALUES, name, sample.numbers[at].unit)

    def _column(self, at: int, match: Match) -> Column:
        return Column(at, self.sample.table.name(at), self.kind.printed[match.field], match.unit, rank=match.rank)

    def _weight(self, column: Column) -> float:
        """A standard's own symbol comes first."""
        printed, header = column.spec.printed, self.sample.table.headers[column.at]
        if column.rank == Rank.VALUES and self.is_headless:
            return WEIGHTS.values_without_any_header + (WEIGHTS.common_field if printed.is_common else 0)
        if column.rank == Rank.VALUES:
            return WEIGHTS.values_with_a_unit if column.unit else column.rank.weight
        if column.rank in _LONE_LETTER and _is_letter(header):
            return _LONE_LETTER[column.rank]
        is_standard = header_text.pieces(header)[:1] == printed.symbols.split(",")[:1]
        return column.rank.weight + (WEIGHTS.standard_symbol if is_standard else 0)

    def _in_units(self, column: Column) -> Iterator[Choice]:
        numbers, spec = self.sample.numbers[column.at], column.spec
        found = []
        for placed, costs in self._units(column):
            sizes = _PERCENTAGES if placed.unit == "%" else spec.printed.sizes
            odd = float(oddness(sizes, numbers.values * placed.factor)) if sizes else 0.0
            found.append((odd, Choice(placed, numbers, self._weight(column) - costs - odd)))
        believable = [choice for odd, choice in found if odd < WEIGHTS.unbelievable]
        yield from believable or [choice for _, choice in found if is_firm(column)]

    def _units(self, column: Column) -> Iterator[tuple[Column, Array]]:
        """The column in each unit that it may have, and what that costs under each convention."""
        dimension, sample = column.spec.dimension or "", self.sample
        free = np.zeros(len(CONVENTIONS))
        if twin := sample.twins.get(column.at):
            if dimension in twin.units:
                first_unit, other = twin.units[dimension]
                second = column._replace(at=twin.at, header=sample.table.name(twin.at))
                yield in_unit(column, first_unit)._replace(twin=in_unit(second, other)), free
            return
        in_cells = sample.cell_unit(column.at)
        stated = in_cells if in_cells == "%" else column.unit or in_cells or sample.load_units.get(dimension, "")
        if stated and not unit_of(stated, column.spec):
            return
        if stated or dimension not in _DIMENSIONS:
            yield in_unit(column, stated), free
        if dimension not in _DIMENSIONS or (stated and not (self.may_overrule and self._may_be_mislabelled(column))):
            return
        spellings = dict.fromkeys(c.units[dimension] for c in CONVENTIONS)
        for spelling in (*spellings, *(() if stated else _FURTHER_UNITS.get(dimension, "").split())):
            placed = in_unit(column, spelling)
            costs = np.array([WEIGHTS.odd_unit * (c.units[dimension] != spelling) for c in CONVENTIONS])
            if stated and placed.factor != in_unit(column, stated).factor:
                yield placed._replace(overruled=stated), free + WEIGHTS.overruled_unit
            elif not stated and self.system in (None, placed.system):
                must_conform = column.rank >= Rank.HINTED and dimension == "length"
                yield placed._replace(is_bare=True), np.where((costs > 0) & must_conform, np.inf, costs)

    def _may_be_mislabelled(self, column: Column) -> bool:
        is_own_word = column.rank in (Rank.OPTION, Rank.NAME) or self.sample.cell_unit(column.at)
        return column.rank <= Rank.PARTLY and not is_own_word


def _in_order(kind: Kind) -> list[str]:
    """As the formulas need them: the wire, the coil, the coil count and the rate come first."""
    names = [name for name, spec in kind.printed.items() if is_searched(spec)]
    first = [
        name for name in names if kind.printed[name].printed.opens_family or kind.printed[name].dimension == "count"
    ]
    return list(dict.fromkeys([*first, *([kind.rate.name] if kind.rate else []), *names]))
