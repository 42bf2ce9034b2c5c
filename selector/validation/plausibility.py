"""Keeps out the figures that no spring can have, whether they were printed or worked out."""

import numpy as np

from selector.core.figures.fields import Field, Sizes
from selector.core.finding_codes import Code
from selector.core.language import numerals
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array
from selector.validation.columns import Columns
from selector.validation.physics import Physics, Span

_CAUSE = "a wrong unit, or a column that holds something else"


def _beyond(sizes: Sizes, values: Array) -> Array:
    return np.asarray(((values < sizes.least) & (values > 0)) | (values > sizes.most))


def report(rows: Rows, v: Columns, physics: Physics) -> None:
    """Hold the rows with an unbelievable figure, and forget the figure."""
    for name in rows.half_step:
        field = rows.kind.fields[name]
        if field.printed.sizes:
            says = f"its {field.noun} would be {{}} {field.unit}"
            _report(rows, v, field, Span(field, v[field], field.printed.sizes, says))
    for span in physics.spans(v):
        if span.field and span.field.name in rows.half_step:
            _report(rows, v, span.field, span)


def _report(rows: Rows, v: Columns, field: Field, span: Span) -> None:
    values = np.broadcast_to(span.value, len(rows))
    bad = _beyond(span.sizes, values) & rows.has(field)

    def message(row: int) -> str:
        return f"No spring is like this: {span.says.format(numerals.digits(values[row])).strip()}."

    rows.flag(bad & ~rows.mark("held"), Code.IMPOSSIBLE_VALUE, "error", field, message, cause=_CAUSE)
    if bad.any():
        rows.set_aside(field, bad)
        v[field] = rows[field]


def drop_estimates(rows: Rows) -> None:
    """What was worked out from a faulty row may be as absurd as the row."""
    for name, field in rows.kind.printed.items():
        if field.printed.sizes and name in rows.values:
            bad = _beyond(field.printed.sizes, rows[name])
            message = f"No spring is like this: the row's figures give no believable {field.noun}."
            rows.flag(bad & ~rows.mark("held"), Code.IMPOSSIBLE_VALUE, "error", None, message, cause=_CAUSE)
            rows.values[name] = np.where(bad, np.nan, rows[name])
