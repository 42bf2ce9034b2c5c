"""A validated catalog, ready to be stored."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from collections.abc import Iterable

    from numpy.typing import NDArray

    from selector.core.findings import SheetRow, Validation

EXCERPT_ROWS = 1_500  # of a sheet, on its HTML page, beside those with findings


class SheetRows(NamedTuple):
    """Rows as they stood in the file. `cells` holds indices into `texts`."""

    sheet: NDArray[Any]
    line: NDArray[Any]
    is_header: NDArray[Any]
    cells: NDArray[Any]
    texts: NDArray[Any]

    def listed(self, rows: Iterable[int] | None = None) -> list[SheetRow]:
        """Some rows, or all."""
        return [
            (self.sheet[row], int(self.line[row]), bool(self.is_header[row]), list(self.texts[self.cells[row]]))
            for row in (range(len(self.line)) if rows is None else rows)
        ]


class Parts(NamedTuple):
    """An edition's parts: columns of the table `parts`, and the sheet's other columns by header."""

    columns: dict[str, NDArray[Any]]
    attributes: dict[str, NDArray[Any]]


class Catalog(NamedTuple):
    """`parts` has columns of the table `parts`; `attributes` the sheet's other columns, by header."""

    report: Validation
    parts: dict[str, NDArray[Any]]
    attributes: dict[str, NDArray[Any]]
    sheet: SheetRows
