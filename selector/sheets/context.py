"""What every stage of reading one sheet works with."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol

from selector.core.declaring.kind import Kind, Kinds
from selector.core.findings import Finding
from selector.sheets.apply.rows import Rows
from selector.sheets.cells import Array, Book, Pool
from selector.sheets.options import ReadOptions
from selector.sheets.plan.model import PlannedColumn
from selector.sheets.wording.vocabulary import Vocabulary


class Support(NamedTuple):
    """For each reading: what the formulas that hold give it, what rules of thumb do, and what speaks against it."""

    formulas: Array
    hints: Array
    trouble: Array


class Evidence(Protocol):
    def __call__(self, values: Mapping[str, Array], half_steps: Mapping[str, Array] | None, rows: Array) -> Support:
        """The arrays are reading × row, in base units. `rows` are those of the sample."""


class Formulas(Protocol):
    """What reading asks of a kind's physics."""

    modulus: str

    def agreement(self, rows: Rows, options: ReadOptions) -> Array: ...

    def evidence(self, rows: Rows, options: ReadOptions) -> Evidence: ...


@dataclass
class Context:
    book: Book
    pool: Pool
    vocabulary: Vocabulary
    options: ReadOptions
    kinds: Kinds
    formulas_of: Callable[[Kind], Formulas]
    findings: list[Finding] = field(default_factory=list)

    def report(self, *findings: Finding) -> None:
        self.findings += [finding for finding in dict.fromkeys(findings) if finding not in self.findings]

    def as_if(self, kind: str | None, chosen: Mapping[str, PlannedColumn] | None = None) -> "Context":
        """The same, had a kind or some columns been named in the options."""
        options = replace(self.options, kind=kind or self.options.kind, map={**self.options.map, **(chosen or {})})
        vocabulary = self.vocabulary.with_choices(options.chosen) if chosen else self.vocabulary
        return replace(self, options=options, vocabulary=vocabulary)
