"""A sheet's columns as typed attributes, so that an audit reads `v.wire_mm` as a rule does."""

from typing import Self

import numpy as np

from selector.core.figures.fields import ColumnRecord, Field, Number
from selector.sheets.apply.rows import Rows, name_of
from selector.sheets.cells import Array


class Columns(ColumnRecord):
    """An audit derives a class from this and its kind's fields, and declares there any further columns that it needs.

    A field that the sheet lacks is NaN or None throughout. A name that is no field is an error.
    """

    __slots__ = ("_size",)  # so that `vars` holds only columns

    modulus_doubt = Number("count", "How far the modulus may be off, as a share. 0 once it is fitted or given.")

    def __init__(self, size: int, arrays: dict[str, Array]) -> None:
        """`arrays` is shared, not copied: it becomes the attributes."""
        self._size = size
        self.__dict__ = arrays

    @classmethod
    def of(cls, rows: Rows) -> Self:
        """A view of the rows as they stand at each read, with their words and whatever has been filled in."""
        return cls(len(rows), rows.values)

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, field: Field | str) -> Array:
        """For code that loops over fields."""
        column: Array = getattr(self, name_of(field))
        return column

    def __setitem__(self, field: Field | str, column: Array) -> None:
        setattr(self, name_of(field), column)

    def blank(self, field: Field) -> Array:
        return np.broadcast_to(np.array(np.nan if field.dimension else None), self._size)

    def take(self, rows: Array) -> Self:
        return type(self)(len(rows), {name: column[rows] for name, column in vars(self).items()})

    def replace(self, **columns: Array) -> Self:
        return type(self)(self._size, vars(self) | columns)
