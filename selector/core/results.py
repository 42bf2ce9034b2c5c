"""What a selection, check, design or look-up finds. Numbers are in base units, unrounded."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NamedTuple, TypedDict

from selector.core.messages import PYTHON, Surface, as_data, worded
from selector.core.runtime.lazy import Later
from selector.core.runtime.pickles import WithNewFields

if TYPE_CHECKING:
    import pandas

    from selector.core.parties import Letterhead
    from selector.core.surveys import Counted, Plot

Verdict = Literal["pass", "warn", "fail", "unknown"]
MOST_RESULTS = 200  # picks in one answer over HTTP, and so on the web page


@dataclass(frozen=True)
class Check:
    """One value against its limit. `bound` says whether the limit is a `max`, a `min` or a `target`.

    `utilisation` is the share of a strength limit that is used. An `informative` check has nothing at stake.
    `title` is what people call it.
    """

    name: str
    value: float | None
    limit: float | None
    unit: str
    verdict: Verdict
    message: str = ""
    bound: Literal["max", "min", "target"] = "max"
    utilisation: float | None = None
    informative: bool = False
    title: str = ""


class Formula(NamedTuple):
    """A check's formula for the calculation sheet, with what its symbols stand for."""

    text: str
    source: str
    symbols: Mapping[str, float]


def quick_check(fields: dict[str, object]) -> Check:
    """A frozen dataclass takes three times as long to fill itself, and a selection makes over a hundred checks."""
    check = object.__new__(Check)
    object.__setattr__(check, "__dict__", fields)
    return check


@dataclass(frozen=True)
class Pick:
    """A part with its re-check. Each key of `values` is an attribute too: `pick.mass_g`."""

    part_number: str
    catalog: str | None
    kind: str
    values: dict[str, Any]
    origin: dict[str, str]
    checks: tuple[Check, ...]
    # For the calculation sheet: the formula and the source of each check.
    _formulas: ClassVar[Later[tuple[Formula, ...]] | None]

    if not TYPE_CHECKING:  # or a type checker would accept any name

        def __getattr__(self, name):
            attributes = vars(self)
            if not name.startswith("__") and (whole := attributes.get("_whole")):
                attributes.update(vars(whole()))
                attributes.pop("_whole", None)
            if name in attributes or name == "_formulas":
                return attributes.get(name)
            try:
                return attributes["values"][name]
            except KeyError:
                raise AttributeError(f"a pick has no {name!r}") from None

        def __dir__(self):
            return [*self.values, *super().__dir__()]

    def __getstate__(self) -> dict[str, Any]:
        return {"values": self.values} | vars(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if isinstance(formulas := state.get("_formulas"), tuple):  # as release 38345d2 pickled them
            vars(self)["_formulas"] = Later.now(tuple(Formula(text, source, {}) for text, source in formulas))

    @classmethod
    def _later(cls, part_number: str, catalog: str | None, kind: str, whole: Callable[[], Pick]) -> Pick:
        """One that is re-checked when more than its name is first read."""
        pick = object.__new__(cls)
        vars(pick).update(part_number=part_number, catalog=catalog, kind=kind, _whole=whole)
        return pick

    @property
    def verdict(self) -> Literal["pass", "warn", "fail"]:
        verdicts = {check.verdict for check in self.checks}
        return "fail" if "fail" in verdicts else "pass" if verdicts <= {"pass"} else "warn"

    def _with(self, **details: object) -> Pick:
        """The same pick, with some more keys."""
        other = object.__new__(type(self))
        vars(other).update(self.__getstate__(), values=self.values | details)
        return other

    def to_dict(self) -> dict[str, Any]:
        return self._as_dict(PYTHON)

    def _as_dict(self, surface: Surface) -> dict[str, Any]:
        head = {"part_number": self.part_number, "catalog": self.catalog, "kind": self.kind, "verdict": self.verdict}
        checks = [_plain(check, surface) for check in self.checks]
        return head | self.values | {"origin": dict(self.origin), "checks": checks}


@dataclass(frozen=True)
class NearMiss:
    """A part that does not fit, with the checks that it fails."""

    part_number: str
    catalog: str | None
    checks: tuple[Check, ...]
    _limits: tuple[str, ...] = field(default=(), repr=False, compare=False)  # that it breaks, as `Rule.label` has them
    _pick: Later[Pick] | None = field(default=None, repr=False, compare=False)  # with all its checks

    @property
    def reasons(self) -> list[str]:
        return [check.message for check in self.checks]

    def to_dict(self) -> dict[str, Any]:
        return self._as_dict(PYTHON)

    def _as_dict(self, surface: Surface) -> dict[str, Any]:
        head = {"part_number": self.part_number, "catalog": self.catalog, "reasons": _texts(self.reasons, surface)}
        return head | {"checks": [_plain(check, surface) for check in self.checks]}


class Offer(Later[tuple[Pick | None, tuple[str, ...]]]):
    """A made-to-order part, with what is to be said of it. Its search is slow, so it waits until it is read."""


@dataclass(frozen=True)
class Advice:
    """What goes with a recommendation."""

    given_up: tuple[tuple[str, str], ...] = ()  # each preference's name, and the note that tells of it
    twin_note: str = ""
    alternatives: Later[tuple[Pick, ...]] = field(default=Later.now(()), compare=False, repr=False)
    is_loose: bool = False  # even the recommended pick is far too large for what holds it

    @property
    def notes(self) -> list[str]:
        return [*(note for _, note in self.given_up), *filter(None, [self.twin_note])]


@dataclass(frozen=True)
class Answer:
    """What an engine returns. Users get it as a `Result`, which can also render itself."""

    command: str
    request: dict[str, Any]
    matches: int
    picks: tuple[Pick, ...]
    near_misses: tuple[NearMiss, ...] = ()
    notes: tuple[str, ...] = ()
    design_command: str | None = None
    best_stock: Pick | None = None
    mass_saved_g: float | None = None
    reference: Pick | None = None
    recommended: Pick | None = None
    understood: str = ""
    ruled_out: dict[str, int] | None = None
    _offer: Offer | None = field(default=None, repr=False, compare=False)
    _advice: Advice = field(default=Advice(), repr=False)
    facets: dict[str, Counted] | None = field(default=None, repr=False)
    plot: Plot | None = field(default=None, repr=False)

    @property
    def given_up(self) -> tuple[str, ...]:
        """The preferences that the recommended pick does not meet. `notes` say by how much."""
        return tuple(name for name, _ in self._advice.given_up)

    @property
    def alternatives(self) -> tuple[Pick, ...]:
        """Other picks that are the best in some respect, each with that `reason`. They are sought when first read."""
        return self._advice.alternatives.outcome

    @property
    def made_to_order(self) -> Pick | None:
        """Where no stock part fits: the best design for the same duty. It is sought when this is first read."""
        return self._offer.outcome[0] if self._offer else None

    @property
    def design_notes(self) -> tuple[str, ...]:
        """What that design assumes, or that there is none."""
        return self._offer.outcome[1] if self._offer else ()

    @property
    def ok(self) -> bool:
        """Whether there is an answer that does not fail."""
        return any(pick.verdict != "fail" for pick in self.picks)

    @property
    def featured(self) -> Pick | None:
        """The pick that a document is about: the recommended one, or else the first."""
        return self.recommended or next(iter(self.picks), None)

    def to_dict(self) -> dict[str, Any]:
        return self._as_dict(PYTHON)

    def _as_dict(self, surface: Surface) -> dict[str, Any]:
        def plain(pick: Pick | None) -> dict[str, Any] | None:
            return pick._as_dict(surface) if pick else None

        recommended = {
            "recommended": plain(self.recommended),
            "given_up": list(self.given_up),
            "alternatives": list(map(plain, self.alternatives)),
        }
        optional = {
            "alternatives": (self.command == "check" and recommended["alternatives"]) or None,
            "design_command": self.design_command,
            "best_stock": plain(self.best_stock),
            "mass_saved_g": self.mass_saved_g,
            "reference": plain(self.reference),
            "understood": str(self.understood) or None,
            "made_to_order": plain(self.made_to_order),
            "design_notes": _texts(self.design_notes, surface) or None,
            "ruled_out": self.ruled_out,
            "facets": self.facets,
            "plot": self.plot,
        }
        return {
            "command": self.command,
            "request": self.request,
            "matches": self.matches,
            "picks": list(map(plain, self.picks)),
            **({} if self.command in ("check", "show", "similar", "calc") else recommended),
            "near_misses": [miss._as_dict(surface) for miss in self.near_misses],
            "notes": _texts(self.notes, surface),
            "messages": _messages((*self.notes, *self.design_notes), surface),
        } | {key: value for key, value in optional.items() if value is not None}


@dataclass(frozen=True)
class BatchRow:
    """What the batch engine returns for a row. Users get it as a `Requirement`."""

    line: int
    cells: dict[str, str]
    result: Answer | None
    error: str | None = None
    skipped: bool = False  # it is a line of a parts list that is no coil spring; `error` says so


@dataclass(frozen=True)
class BatchAnswer:
    """What the batch engine returns. Users get it as a `Batch`."""

    requirements: tuple[BatchRow, ...]
    notes: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        """Whether every row has a pick."""
        return all(row.skipped or (row.result and row.result.ok) for row in self.requirements)

    def to_dict(self) -> dict[str, Any]:
        rows = [
            {"line": row.line, "cells": row.cells, "error": row.error and str(row.error), "skipped": row.skipped}
            | (row.result.to_dict() if row.result else {"picks": []})
            for row in self.requirements
        ]
        return {"rows": rows, "notes": list(map(str, self.notes))}


@dataclass(frozen=True)
class Table:
    """Plain rows: the answer to a query."""

    columns: tuple[str, ...]
    rows: tuple[tuple[Any, ...], ...]
    _types: tuple[str, ...] = field(default=(), repr=False, compare=False)  # in SQL, where the values cannot tell

    def to_dict(self) -> dict[str, Any]:
        return {"columns": list(self.columns), "rows": [dict(zip(self.columns, row, strict=True)) for row in self.rows]}

    def to_frame(self) -> pandas.DataFrame:
        import pandas

        return pandas.DataFrame(list(self.rows), columns=list(self.columns))


def _plain(check: Check, surface: Surface) -> dict[str, Any]:
    return vars(check) | {"message": _text(check.message, surface)}


def _text(message: str, surface: Surface) -> str:
    return str(message if surface is PYTHON else worded(message, surface))


def _texts(messages: Iterable[str], surface: Surface) -> list[str]:
    return [text for message in messages if (text := _text(message, surface))]


def _messages(notes: Iterable[str], surface: Surface) -> list[dict[str, Any]]:
    return [as_data(note, surface) for note in notes if _text(note, surface)]


class Rates(NamedTuple):
    """Those of a quotation's discount and tax, in percent, where they were given so."""

    discount: float | None = None
    tax: float | None = None


class Unquoted(TypedDict):
    """A line that a partial quotation leaves out. `line` counts all that were given, from 1."""

    line: int
    part: str
    quantity: str | None
    code: str
    cause: str


@dataclass(frozen=True)
class Quoted(WithNewFields):
    """What the quoting engine returns. Users get it as a `Quotation`."""

    lines: tuple[Pick, ...]
    totals: dict[str, float]
    notes: tuple[str, ...]
    _letterhead: Letterhead = field(repr=False)
    summary: dict[str, dict[str, float]] = field(default_factory=dict)
    _rates: Rates = field(default=Rates(), repr=False)
    unquoted: tuple[Unquoted, ...] = ()

    @property
    def ok(self) -> bool:
        """Whether every line has a price."""
        return not self.unquoted and all(line.values["total_price"] is not None for line in self.lines)

    def to_dict(self) -> dict[str, Any]:
        return self._as_dict(PYTHON)

    def _as_dict(self, surface: Surface) -> dict[str, Any]:
        head = self._letterhead
        parties = {
            "supplier": head.supplier.name,
            "customer": head.customer,
            "address": head.address,
            "number": head.number,
            "reference": head.reference,
            "date": head.date,
        }
        return {
            "command": "quote",
            **{key: text or None for key, text in parties.items()},
            "lines": [line._as_dict(surface) for line in self.lines],
            "unquoted": [line | {"cause": _text(line["cause"], surface)} for line in self.unquoted],
            "totals": self.totals,
            "summary": self.summary,
            "notes": _texts(self.notes, surface),
            "messages": _messages(self.notes, surface),
        }
