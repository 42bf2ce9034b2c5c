"""What an import would store, without the database, which takes most of a small import's time."""

from selector.api import keeping
from selector.kinds.registry import kinds


def read(sheet, **options):
    """The report, and each part as its row of the table `parts`."""
    (catalog,) = keeping._read(sheet.encode() if isinstance(sheet, str) else sheet, options)
    attributes = _rows(catalog.attributes) or [None] * catalog.report.rows
    empty = dict.fromkeys(name for kind in kinds().values() for name in (*kind.fields, "unread"))
    parts = zip(_rows(catalog.parts), attributes, strict=True)
    return catalog.report, [empty | part | {"attributes": others} for part, others in parts]


def by_number(sheet, **options):
    report, parts = read(sheet, **options)
    return report, {part["part_number"]: part for part in parts}


def _rows(columns):
    cells = ([cell if cell == cell else None for cell in column.tolist()] for column in columns.values())
    return [dict(zip(columns, row, strict=True)) for row in zip(*cells, strict=True)]
