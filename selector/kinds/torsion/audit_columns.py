"""The columns on which a torsion spring's audit works."""

from selector.core.figures.fields import Number
from selector.kinds.helical.audit import HelicalColumns
from selector.kinds.torsion.part import TorsionFields


class TorsionColumns(HelicalColumns, TorsionFields):
    is_us = Number("count", "Whether the rates follow the US convention. It is the same in every row.")
    body_pitch_wires = Number("count", "What each coil adds to the body's length, in wire diameters.")
    body_extra_wires = Number("count", "What the ends add to the body's length, in wire diameters.")
    twin_row = Number("count", "The row of the same spring in the other hand, or −1.")
