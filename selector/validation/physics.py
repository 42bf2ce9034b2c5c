"""How a kind tells the validator what its figures must satisfy."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Generic, NamedTuple

import numpy as np

from selector.core.catalog.parts import Alloy
from selector.core.figures.fields import Field, Sizes
from selector.core.figures.values import Value
from selector.core.finding_codes import Code
from selector.core.language import numerals
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, any_of
from selector.validation.columns import Columns

_WIDEST_SUM_GAP = 0.03  # a row whose sums are further out is faulty: it shows neither scatter nor a constant
_USUAL_SLACK = 0.002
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


if TYPE_CHECKING:
    from typing_extensions import TypeVar

    C = TypeVar("C", bound=Columns, default=Any)  # so that a bare `Physics` is that of any kind
else:
    from typing import TypeVar

    C = TypeVar("C")


class Relation:
    """A printed field and the value that other printed fields give it. `basis` names those in a finding.

    `warn` and `error` are the relative gaps allowed beyond print rounding. `fitted` names the catalog's own constant,
    if any, to which the expected value is proportional. `is_sum` marks sizes that add up, whatever the maker.
    """

    leeway = 0.0  # of a rule of thumb: how far all rows may be off together

    def __init__(
        self,
        field: Field,
        expected: Value,
        basis: str,
        warn: float,
        error: float,
        fitted: Field | None = None,
        is_sum: bool = False,
    ) -> None:
        self.field, self.expected, self.basis = field, np.asarray(expected), basis
        self.warn, self.error, self.fitted, self.is_sum = warn, error, fitted, is_sum


class RuleOfThumb(Relation):
    """It helps to tell a sheet's columns apart, and is held against no row."""

    def __init__(self, field: Field, expected: Value, leeway: float = 0.0) -> None:
        super().__init__(field, expected, "", 0.03, 0.3)
        self.leeway = leeway


class Order(NamedTuple):
    """A field that cannot lie above (or below) a bound, by more than rounding and the share `slack`."""

    code: Code
    field: Field
    above: bool
    bound: Value
    words: str
    slack: float

    @classmethod
    def at_most(
        cls, field: Field, bound: Value, words: str, *, slack: float = _USUAL_SLACK, code: Code = Code.IMPOSSIBLE_VALUE
    ) -> "Order":
        return cls(code, field, True, bound, words, slack)

    @classmethod
    def at_least(
        cls, field: Field, bound: Value, words: str, *, slack: float = _USUAL_SLACK, code: Code = Code.IMPOSSIBLE_VALUE
    ) -> "Order":
        return cls(code, field, False, bound, words, slack)


class Span(NamedTuple):
    """A figure that several fields give, and its sizes. `field` is blamed, and `says` has `{}` for the figure.

    Without a field, it only helps to tell a sheet's columns apart.
    """

    field: Field | None
    value: Value
    sizes: Sizes
    says: str = ""


class Physics(ABC, Generic[C]):
    """A kind states its relations and fills its gaps. The other methods have defaults.

    `v` holds the numbers as they are printed, and the constants. Words and filled gaps are in `columns.of(rows)`.
    """

    columns: type[C]
    modulus: Field = Alloy.modulus_mpa  # the constant that is fitted to the catalog's rates

    @abstractmethod
    def relations(self, v: C) -> list[Relation]: ...

    @abstractmethod
    def complete(self, rows: Rows, v: C) -> None:
        """Fill the gaps of rows that have been judged."""

    def thickness_mm(self, v: C) -> Array:
        """Of a part that is an `Alloy`: the size by which its material's strength is looked up."""
        return np.full(len(v), np.nan)

    def orders(self, v: C) -> list[Order]:
        return []

    def spans(self, v: C) -> list[Span]:
        return []

    def hints(self, v: C) -> list[RuleOfThumb]:
        return []

    def guesses(self, v: C) -> list[dict[Field, float]]:
        """Values of the constants to try while the columns are not known yet."""
        return [{}]

    def add_constants(self, rows: Rows, v: C) -> None:
        """Set the further columns of `v` that the relations need."""

    def describe_fit(self, v: C) -> dict[str, str]:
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

    def read_part_numbers(self, rows: Rows, v: C) -> None:
        """Take from the part numbers whatever they tell."""

    def compare(self, rows: Rows, v: C, series: Array, confirmed: dict[str, Array]) -> None:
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


def gaps(v: Columns, relations: Sequence[Relation]) -> Array:
    """Printed less expected, as a share of their mean size: relation × row."""
    return np.array(
        [2 * (v[r.field] - r.expected) / (np.abs(v[r.field]) + np.abs(r.expected)) for r in relations], np.float32
    )


def adds_up(v: Columns, relations: list[Relation]) -> Array:
    """The rows whose sums, such as those of the diameters, hold or cannot be tested."""
    sums = [relation for relation in relations if relation.is_sum]
    return ~any_of(np.abs(gaps(v, sums)) > _WIDEST_SUM_GAP) if sums else np.ones(len(v), bool)


def names_from(sizes: Iterable[Array]) -> list[str]:
    """Names such as 2x16x58, of the sizes that are known."""
    rows = zip(*(column.tolist() for column in sizes), strict=True)
    return ["x".join(numerals.digits(size, 6, grouping=False) for size in row if size == size) for row in rows]
