"""Turns the flat rows of a result or a batch into a worksheet for people: heads in words, and the reader's units."""

import re
from collections.abc import Collection

from selector.core.catalog import materials
from selector.core.declaring.kind import Kinds
from selector.core.figures import units
from selector.core.results import Table
from selector.reports.flat import workbooks
from selector.reports.wording import display

_NUMBER = re.compile(r"-?(0|[1-9]\d{0,10})(\.\d{0,8}[1-9])?")  # that would be written the same again
_IDENTIFIES = re.compile(r"(?i)\b(no|nr|number|id|ref|part|item|code|sku)\b")
_FOR_PROGRAMS = ("origin", "sheet", "line", "stock", "attributes", "source_lines")
_FORMATS = {"total_price": workbooks.MONEY, "unit_price": workbooks.PIECE_PRICE, "price": workbooks.PIECE_PRICE}


def worksheet(kinds: Kinds, table: Table, system: str, theirs: Collection[str] = ()) -> tuple[Table, workbooks.Layout]:
    """`theirs` are the user's own columns, which keep their heads."""
    heads, columns, formats = [], [], {}
    for at, name in enumerate(table.columns):
        cells, key = [row[at] for row in table.rows], name.removeprefix("pick_")
        if name in theirs:
            is_typed = not _IDENTIFIES.search(name)
            heads.append(name)
            columns.append(
                [float(cell) if is_typed and _NUMBER.fullmatch(cell or "") else cell or None for cell in cells]
            )
        elif key not in _FOR_PROGRAMS and (not cells or any(cell is not None for cell in cells)):
            unit, words = display.unit_of(key, system), kinds.label(name)
            if key in _FORMATS:
                formats[len(heads)] = _FORMATS[key]
            heads.append(words[0].upper() + words[1:] + (f" ({unit})" if unit else ""))
            columns.append([_cell(key, cell, system) for cell in cells])
    return Table(tuple(heads), tuple(zip(*columns, strict=True))), workbooks.Layout("Springs", formats=formats)


def _cell(key: str, cell: object, system: str) -> object:
    if isinstance(cell, float) and key not in _FORMATS:
        return float(f"{units.convert(cell, units.split_key(key)[1], system):.6g}")
    return materials.everyday_name(cell) if isinstance(cell, str) and key == "material" else cell
