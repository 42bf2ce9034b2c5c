"""The steps from format 1, which is queries/schema.sql, to the present format.

A step adds columns, each with the value that older rows get. A file that is opened for reading stays as it is, and
those values are worked out in each query. The next write applies the steps to the copy that replaces the file. Both
read this one list, and so does a new file, so that all three give the same answers.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from selector.core.figures.fields import Field


class Column(NamedTuple):
    table: str
    name: str
    type: str
    older_rows: str = "NULL"  # an SQL expression, which may use the table's earlier columns


# Append only: step n leads to format n + 1, and files of every released format exist.
STEPS: list[tuple[Column, ...]] = [
    (
        # Tells a value that a sheet did not print from one that its import had no field for.
        Column("catalogs", "imported_format", "INTEGER", older_rows="1"),
        Column("parts", "diameter_tolerance_mm", "DOUBLE"),
        Column("parts", "max_force_tolerance_n", "DOUBLE"),
        Column("parts", "max_torque_tolerance_nmm", "DOUBLE"),
        Column("parts", "dynamic_travel_mm", "DOUBLE"),
    ),
    (
        Column("parts", "wire_section", "VARCHAR"),
        Column("parts", "free_length_tolerance_mm", "DOUBLE"),
        Column("parts", "rate_tolerance_n_per_mm", "DOUBLE"),
        Column("parts", "dynamic_force_tolerance_n", "DOUBLE"),
        Column("parts", "dynamic_length_mm", "DOUBLE"),
        Column("parts", "dynamic_torque_nmm", "DOUBLE"),
        Column("parts", "price_quantity", "DOUBLE"),
    ),
    (
        Column("parts", "price_breaks", "VARCHAR"),
        Column("parts", "price_group", "VARCHAR"),
        Column("parts", "in_stock", "DOUBLE"),
        Column("parts", "availability", "VARCHAR"),
        Column("parts", "lead_time_days", "DOUBLE"),
        Column("parts", "url", "VARCHAR"),
        Column("parts", "cross_references", "VARCHAR"),
    ),
    (
        Column("findings", "plan_line", "VARCHAR"),
        Column("findings", "accepted", "BOOLEAN", older_rows="false"),
        Column("findings", "printed", "DOUBLE"),
        Column("findings", "proposed", "DOUBLE"),
        # store/editions.py keeps the earlier editions.
        Column("catalogs", "edition", "INTEGER", older_rows="1"),
        Column("catalogs", "sheet_edition", "INTEGER", older_rows="1"),
        Column("catalogs", "made_by", "VARCHAR", older_rows="'import'"),
        Column("catalogs", "made_at", "VARCHAR"),
    ),
]
READS_TOLERANCES = 2  # the first format whose imports did


def format_version() -> int:
    return len(STEPS) + 1


def columns_since(version: int) -> Iterator[Column]:
    """The columns that a file of this format lacks."""
    return (column for step in STEPS[version - 1 :] for column in step)


def columns_for(fields: Iterable[Field]) -> Iterator[Column]:
    """The columns that hold a kind's fields. A kind from outside this package has no step, and gets them on import."""
    return (Column("parts", field.name, "DOUBLE" if field.dimension else "VARCHAR") for field in fields)
