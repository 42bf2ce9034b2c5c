"""Reads one edition's parts as columns, to be compared with another's."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from selector.core.runtime import resources
from selector.store.catalog import Parts

_ALWAYS = ("part_number", "held", "origin", "printed_rate", "unread")
Execute = Callable[[str, Mapping[str, object]], Any]  # runs a statement, and gives its cursor


def read(execute: Execute, source: str, name: str, fields: Iterable[str]) -> Parts:
    """`source` is a table of parts. A field that it has no column for is left out."""
    blocks = {key: sql.replace("{source}", source) for key, sql in resources.fragments("editions").items()}
    stored = {column[0] for column in execute(blocks["no_rows"], {}).description}
    names = [key for key in dict.fromkeys((*_ALWAYS, *fields)) if key in stored]
    headers = [header for (header,) in execute(blocks["headers"], {"catalog": name}).fetchall()]
    selected = [*names, *(blocks["attribute"].replace("{at}", str(at)) for at in range(len(headers)))]
    parameters = {"catalog": name} | {f"header_{at}": header for at, header in enumerate(headers)}
    fetched = execute(blocks["columns"].replace("{columns}", ", ".join(selected)), parameters).fetchnumpy()
    columns = [_unmasked(column) for column in fetched.values()]
    return Parts(
        dict(zip(names, columns, strict=False)), dict(sorted(zip(headers, columns[len(names) :], strict=True)))
    )


def _unmasked(column: Any) -> Any:
    if column.dtype.kind == "f":
        return np.ma.filled(column, np.nan)
    is_missing, values = np.ma.getmaskarray(column), np.ma.getdata(column)
    return values if values.dtype.kind == "b" else np.where(is_missing, np.array(None), values.astype(object))
