"""Doubts a reading whose titles state a figure that its parts lack, as "Wire Ø 1.0 mm" over a group of rows does."""

from collections.abc import Iterator

from selector.core.errors import SelectorError
from selector.core.finding_codes import Code
from selector.core.findings import Finding
from selector.core.language.words import quoted
from selector.sheets import listing as applying
from selector.sheets.apply.rows import ASSUMED, Rows
from selector.sheets.context import Context
from selector.sheets.layout import described
from selector.sheets.listing import Listing
from selector.sheets.plan.model import line_of
from selector.text import quantities

_TITLES, _TRIED_ROWS = 3, 200
_LONGEST = 300  # characters of a title


def doubts(listing: Listing, rows: Rows, context: Context) -> Iterator[Finding]:
    """`rows` have been audited."""
    said = {*(column.field for column in listing.planned), *listing.values}
    section, reader = listing.table.sections[0], described.Reader(context.vocabulary)
    for line, title in section.titles[:_TITLES]:
        for name, (_, figure) in reader.labelled(title[:_LONGEST]).items():
            spec = listing.kind.printed.get(name)
            if spec and name not in said and (~rows.has(name) | (rows.origin_of(spec) == ASSUMED)).all():
                said.add(name)
                value = _tried(listing, name, title, figure, context)
                advice = "" if value is None else " The formulas do not speak against it."
                yield Finding(
                    Code.TITLE_UNUSED,
                    "warning",
                    f"A title gives {quoted(figure)}, which may be the {spec.noun}, and no column has that.{advice}",
                    line or None,
                    sheet=section.sheet or None,
                    field=name,
                    plan_line=line_of("value", name, value or ""),
                )


def _tried(listing: Listing, name: str, title: str, figure: str, context: Context) -> str | None:
    """The value that takes the figure from each row's title, if the rows then agree no worse with the formulas."""
    figures = [title[one.start : one.end] for one in quantities.find(title)]
    place = next((at for at, text in enumerate(figures, 1) if text.startswith(figure)), 0)
    head = listing._replace(table=listing.table.take(slice(_TRIED_ROWS)))
    formulas, value = context.formulas_of(listing.kind), f"{{title {place}}}"
    try:
        before = applying.rows_of(head, context)
        after = applying.rows_of(head._replace(values=head.values | {name: value}), context)
    except SelectorError:
        return None
    is_that_figure = (
        0 < place < 10 and context.pool.text[after.raw[name][0]].startswith(figure) and after.has(name).all()
    )
    agreements = [formulas.agreement(reading, context.options).sum() for reading in (before, after)]
    return value if is_that_figure and agreements[1] >= agreements[0] else None
