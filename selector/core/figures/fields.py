"""How a figure is described. A field has one name in Python, SQL and JSON, and the name ends in its unit.

A field is an attribute of a class. On a `Record` it reads as one part's value or as a column's; on a `ColumnRecord`,
always as an array; on a pick, as a plain number or None. From the same description come the sheet's header words, the
stored column, the label and the schema.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, Self, TypeVar, overload

from selector.core.figures import units
from selector.core.figures.values import UNKNOWN, Value, Words
from selector.core.language.words import Choices

if TYPE_CHECKING:
    from numpy.typing import NDArray

T = TypeVar("T")
FIRST = "^"  # as `after`: before the fields of all base classes


class Sizes(NamedTuple):
    """In base units: the least that is believable, the usual range of stock parts, and the most that is believable."""

    least: float
    low: float
    high: float
    most: float


class Printed(NamedTuple):
    """How sheets print a field. The lists of header words are separated by commas."""

    symbols: str = ""  # compared with their case (d is not D), without subscript marks
    words: str = ""  # compared without case, accents and punctuation; small misspellings are allowed
    phrases: str = ""  # words that also count inside a longer header
    maybe: str = ""  # symbols or words that usually mean another field; the physics decides
    vague: str = ""  # words that fit several fields equally; unless the physics decides, the user must
    tells_kind: bool = False  # a sheet with this column is likely to list this kind
    opens_family: bool = False  # may be printed once, where a family of parts begins
    carries_on: bool = False  # holds until another value is printed
    is_never_inherited: bool = False  # never shared with the rows above
    may_be_zero: bool = False
    zero_is_unknown: bool = False  # sheets fill their empty cells with it
    is_trade: bool = False  # says nothing of the part itself, so a gap or a fault in it holds no row out
    tolerance_of: str = ""  # the fields whose headers name this one, with ± or the word "tolerance"
    sizes: Sizes | None = None  # of a figure that can be told from its values
    goes_with: str = ""  # a field without which hardly any catalog prints it
    not_with: str = ""  # a field of words with which hardly any catalog prints it
    among: Literal["greatest", "least", ""] = ""  # which it is of several columns that could be it
    percent_of: str = ""  # the field of which it may be printed as a percentage
    is_common: bool = False  # nearly every catalog prints it
    follows: Literal["modulus", "strength", ""] = ""  # what of the material it depends on
    is_coil_diameter: bool = False  # its inner, mean or outer one
    is_gauge: bool = False  # the thinnest size, which tells inches from millimetres
    is_guide: bool = False  # a hole or rod, which opens a family where the sheet prints no diameter of the coil
    is_quartered: bool = False  # a count, exact where it is a multiple of ¼
    exact_within_mm: tuple[float, float] | None = None  # a size that the maker chose: in metric and in inch sheets
    pattern: str = ""  # that its cells must hold, where the header leaves a doubt
    titled: str = ""  # words of a title that give it the value `titled_value`
    titled_value: str = ""
    letters: Mapping[str, float] | None = None  # letters that stand for numbers
    alias: str = ""  # another name that the option `map` accepts
    has_own_numbers: bool = False  # a table may have a column of part numbers for each of its values


class Field:
    """`about` says what it is. `after` places it, and those that follow it, among the fields of a base class.

    `label` and `head` name it in a sentence and above a column, where its name would not do. A pick has the key of an
    `optional` figure only when its value is known, and that of one that is `always` there even without a duty.
    """

    unknown: object = None
    is_shown = True

    def __init__(
        self,
        dimension: str | None,
        about: str,
        printed: Printed | None = None,
        *,
        label: str = "",
        head: str = "",
        after: str = "",
        presence: Literal["always", "with a duty", "optional"] = "with a duty",
        choices: Choices | None = None,
    ) -> None:
        self.dimension, self.about, self.is_printed = dimension, about, printed is not None
        self.printed = printed or Printed()
        self.label, self.head, self.after, self.presence, self.choices = label, head, after, presence, choices

    def __set_name__(self, owner: type, name: str) -> None:
        if hasattr(self, "name"):  # a class that only refers to the field, as a kind does to its rate
            return
        self.name = name
        self.unit = units.split_key(name)[1]
        self.label = self.label or label_of(name)
        self.head = self.head or self.label.capitalize()

    @property
    def noun(self) -> str:
        """The label as the subject of a sentence."""
        return self.label.replace("coils", "coil count").replace("ends", "type of ends")

    if not TYPE_CHECKING:  # the subclasses declare the types

        def __get__(self, record, owner=None):
            if isinstance(record, ColumnRecord):
                return record.blank(self)
            if not isinstance(record, Record):
                return self
            if record.load is None:
                return self.unknown
            column = record.__dict__[self.name] = record.load(self)
            return column


class _Typed(Field, Generic[T]):
    if TYPE_CHECKING:

        @overload
        def __get__(self, record: None, owner: type) -> Self: ...
        @overload
        def __get__(self, record: ColumnRecord, owner: type) -> NDArray[Any]: ...
        @overload
        def __get__(self, record: Record, owner: type) -> T: ...
        def __get__(self, record: Any, owner: type) -> Any: ...
        @overload
        def __set__(self, record: ColumnRecord, value: NDArray[Any]) -> None: ...
        @overload
        def __set__(self, record: Record, value: T) -> None: ...
        def __set__(self, record: Any, value: Any) -> None: ...


P = TypeVar("P")


class _Shown(Field, Generic[T, P]):
    """Of type T on a record, and of type P on a pick."""

    if TYPE_CHECKING:

        @overload
        def __get__(self, record: None, owner: type) -> Self: ...
        @overload
        def __get__(self, record: ColumnRecord, owner: type) -> NDArray[Any]: ...
        @overload
        def __get__(self, record: Record, owner: type) -> T: ...
        @overload
        def __get__(self, record: object, owner: type) -> P: ...
        def __get__(self, record: Any, owner: type) -> Any: ...
        @overload
        def __set__(self, record: ColumnRecord, value: NDArray[Any]) -> None: ...
        @overload
        def __set__(self, record: Record, value: T) -> None: ...
        def __set__(self, record: Any, value: Any) -> None: ...


class Number(_Shown[Value, float | None]):
    unknown = UNKNOWN


class Word(_Shown[Words, str | None]):
    pass


class Detail(_Shown[T, T]):
    """Something of a pick that is neither a number nor a word. `python_type` is its type for the HTTP schema."""

    def __init__(self, python_type: Any, about: str, head: str = "", *, is_optional: bool = True) -> None:
        super().__init__(None, about, head=head, presence="optional" if is_optional else "with a duty")
        self.python_type = python_type


class Hidden(_Typed[T]):
    """Stored and used by the rules, but no key of a pick."""

    is_shown = False


class HiddenNumber(Hidden[Value]):
    unknown = UNKNOWN


class Record:
    """The values of some fields. A record of columns has `load`, which fetches each when it is first read."""

    load: Callable[[Field], object] | None = None


class ColumnRecord:
    """The values of some fields, each as a whole array. Validation reads a sheet through one."""

    def blank(self, field: Field) -> NDArray[Any]:
        """The column of a field that has been given no values."""
        raise NotImplementedError


def fields_of(owner: type) -> dict[str, Field]:
    """A class's fields: those of its bases first, unless `after` says otherwise. An override keeps its place."""
    return _fields_of(owner)


@cache
def _fields_of(owner: type) -> dict[str, Field]:
    order: list[str] = []
    for declaring in _bases_first(owner):
        at = len(order)
        for name, field in vars(declaring).items():
            if isinstance(field, Field) and name not in order:
                if field.after:
                    at = order.index(field.after) + 1 if field.after in order else 0 if field.after == FIRST else at
                order.insert(at, name)
                at += 1
    return {name: getattr(owner, name) for name in order}


def _bases_first(owner: type) -> list[type]:
    inherited = [ancestor for base in owner.__bases__ for ancestor in _bases_first(base)]
    return list(dict.fromkeys([*inherited, owner]))


def label_of(key: str) -> str:
    """A key in words, without its unit.

    >>> label_of("mean_dia_mm")
    'mean diameter'
    """
    return units.split_key(key)[0].replace("_", " ").replace(" dia", " diameter")
