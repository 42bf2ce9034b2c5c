"""mypy must reject each line that ends in an error code, with that code, and accept every other. It is never run."""

from selector.kinds.compression.audit import CompressionColumns
from selector.kinds.compression.part import CompressionPart as Spring
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array
from selector.validation.physics import Order, Relation


def wrong(rows: Rows, v: CompressionColumns) -> None:
    print(v.wire_m)  # attr-defined
    print(v.solid_extra)  # attr-defined
    print(v.leg_length_mm)  # attr-defined
    print(CompressionColumns.of(rows).end)  # attr-defined
    v.inactive = v.coils  # attr-defined
    rows.fill(Spring.mas_g, v.coils)  # attr-defined
    Relation("mass_g", v.coils, "the coils", 0.01, 0.02)  # arg-type
    Order.at_most("coils", v.total_coils, "the total coils")  # arg-type


def right(rows: Rows, v: CompressionColumns) -> Array:
    v.inactive_coils = v.total_coils - v.coils
    rows.fill(Spring.solid_length_mm, v.wire_mm * (v.total_coils + v.solid_extra_coils))
    return CompressionColumns.of(rows).ends
