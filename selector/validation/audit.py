"""What the pipeline asks of a kind. A kind whose rows follow formulas uses `formula_audit.FormulaAudit`."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from selector.core.declaring.kind import Kind, Kinds
from selector.core.findings import Fit, PlotPoint
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, Book
from selector.sheets.context import Evidence, Support
from selector.sheets.options import ReadOptions
from selector.store.catalog import Catalog


class Outcome(NamedTuple):
    parts: dict[str, Array]  # columns of the table `parts`
    attributes: dict[str, Array]  # the sheet's other columns, by header
    fits: list[Fit]
    confirmed: set[str]  # the fields that a formula bears out in most rows
    plot: list[PlotPoint]


class Audit(ABC):
    modulus = "modulus_mpa"  # the constant of a material to which the rate is proportional

    @abstractmethod
    def validate(self, rows: Rows, book: Book, options: ReadOptions) -> Outcome:
        """Judge and complete the rows. Findings go into `rows.findings`."""

    def agreement(self, rows: Rows, options: ReadOptions) -> Array:
        """How well each row satisfies the formulas."""
        return np.zeros(len(rows))

    def evidence(self, rows: Rows, options: ReadOptions) -> Evidence:
        """What weighs readings of the figures of `rows`, whose words have been read."""
        return lambda values, half_steps, rows: Support(*np.zeros((3, len(next(iter(values.values()))))))

    def read_bundled(self, manifest: Mapping[str, Any], folder: str, kinds: Kinds) -> Catalog | None:
        """A bundled catalog whose layout only this kind can read, or None."""
        return None


def audit_of(kind: Kind) -> Audit:
    audit = kind.audit()
    assert isinstance(audit, Audit)
    return audit
