"""How a kind tells the validator what its figures must satisfy."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from selector.core import numerals
from selector.core.fields import Field, Sizes
from selector.core.finding_codes import Code
from selector.core.values import Value
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, any_of

_WIDEST_SUM_GAP = 0.03  # a row whose sums are further out is faulty: it shows neither scatter nor a constant
_MISMATCHES: dict[str | None, Code] = {
    "length": Code.LENGTH_MISMATCH,
    "count": Code.COILS_MISMATCH,
    "rate": Code.RATE_MISMATCH,
    "angular_rate": Code.RATE_MISMATCH,
    "force": Code.FORCE_MISMATCH,
    "torque": Code.TORQUE_MISMATCH,
    "angle": Code.ANGLE_MISMATCH,
    "mass": Code.MASS_MISMATCH,
}


class Values(dict[str, Array]):
    """Columns by field. A field that the sheet lacks is NaN throughout."""

    def __init__(self, size: int, columns: Mapping[str, Array]) -> None:
        super().__init__(columns)
        self.size = size

    def __missing__(self, name: str) -> Array:
        return np.broadcast_to(np.nan, self.size)

    def take(self, rows: Array) -> "Values":
        return Values(len(rows), {name: column[rows] for name, column in self.items()})

    def replace(self, **columns: Array) -> "Values":
        return Values(self.size, self | columns)


class Relation:
    """A printed field and the value that other printed fields give it. `basis` names those in a finding.

    `warn` and `error` are the relative gaps allowed beyond print rounding. `fitted` names the catalog's own constant,
    if any, to which the expected value is proportional. `is_sum` marks sizes that add up, whatever the maker.
    """

    leeway = 0.0  # of a rule of thumb: how far all rows may be off together

    def __init__(
        self, field: str, expected: Value, basis: str, warn: float, error: float, fitted: str = "", is_sum: bool = False
    ) -> None:
        self.field, self.expected, self.basis = field, np.asarray(expected), basis
        self.warn, self.error, self.fitted, self.is_sum = warn, error, fitted, is_sum


class RuleOfThumb(Relation):
    """It helps to tell a sheet's columns apart, and is held against no row."""

    def __init__(self, field: str, expected: Value, leeway: float = 0.0) -> None:
        super().__init__(field, expected, "", 0.03, 0.3)
        self.leeway = leeway


class Order(NamedTuple):
    """A field that cannot lie above (or below) a bound, by more than rounding and the share `slack`."""

    code: Code
    field: str
    above: bool
    bound: Value
    words: str
    slack: float = 0.002


class Span(NamedTuple):
    """A figure that several fields give, and its sizes. `field` is blamed, and `says` has `{}` for the figure."""

    field: str
    value: Value
    sizes: Sizes
    says: str


class Physics(ABC):
    """A kind states its relations and fills its gaps. The other methods have defaults."""

    modulus = "modulus_mpa"  # the constant that is fitted to the catalog's rates

    @abstractmethod
    def relations(self, v: Values) -> list[Relation]: ...

    @abstractmethod
    def complete(self, rows: Rows, v: Values) -> None:
        """Fill the gaps of rows that have been judged."""

    def thickness(self, v: Values) -> Array:
        """Of a part that is an `Alloy`: the size by which its material's strength is looked up."""
        return np.full(v.size, np.nan)

    def orders(self, v: Values) -> list[Order]:
        return []

    def spans(self, v: Values) -> list[Span]:
        return []

    def hints(self, v: Values) -> list[RuleOfThumb]:
        return []

    def guesses(self, v: Values) -> list[dict[str, float]]:
        """Values of `constants` to try while the columns are not known yet."""
        return [{}]

    def constants(self, rows: Rows, v: Values) -> dict[str, Array]:
        """Further columns that the relations need."""
        return {}

    def describe_fit(self, v: Values) -> dict[str, str]:
        """What the report says of each fitted modulus, beyond its value."""
        return {}

    def series(self, rows: Rows) -> Array:
        """A number that the parts of one series share."""
        return np.arange(len(rows))

    def step(self, rows: Rows) -> Array:
        """The size that grows evenly along a series."""
        return np.full(len(rows), np.nan)

    def names(self, rows: Rows) -> list[str]:
        """What to call the parts of a sheet that has no part numbers."""
        return names_from(rows[name] for name, field in rows.kind.printed.items() if field.dimension == "length")

    def read_part_numbers(self, rows: Rows, v: Values) -> None:  # noqa: B027
        """Take from the part numbers whatever they tell."""

    def compare(self, rows: Rows, v: Values, series: Array, confirmed: dict[str, Array]) -> None:  # noqa: B027
        """Compare rows with each other. `confirmed` has, for each field, the rows where a formula bears it out."""

    def mismatch_code(self, field: Field) -> Code:
        """The code of a finding that blames this field."""
        return _MISMATCHES.get(field.dimension, Code.IMPOSSIBLE_VALUE)


def first(*columns: Value) -> Array:
    """Row by row, the first value that is known."""
    result = np.asarray(columns[0])
    for column in columns[1:]:
        missing = np.isnan(result)
        if not missing.any():
            break
        result = np.where(missing, column, result)
    return result


def gaps(v: Values, relations: Sequence[Relation]) -> Array:
    """Printed less expected, as a share of their mean size: relation × row."""
    return np.array(
        [2 * (v[r.field] - r.expected) / (np.abs(v[r.field]) + np.abs(r.expected)) for r in relations], np.float32
    )


def adds_up(v: Values, relations: list[Relation]) -> Array:
    """The rows whose sums, such as those of the diameters, hold or cannot be tested."""
    sums = [relation for relation in relations if relation.is_sum]
    return ~any_of(np.abs(gaps(v, sums)) > _WIDEST_SUM_GAP) if sums else np.ones(v.size, bool)


def names_from(sizes: Iterable[Array]) -> list[str]:
    """Names such as 2x16x58, of the sizes that are known."""
    rows = zip(*(column.tolist() for column in sizes), strict=True)
    return ["x".join(numerals.digits(size, 6, grouping=False) for size in row if size == size) for row in rows]
