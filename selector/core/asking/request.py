"""A call's keywords, read into base units, and the typed records through which they are used."""

import copy
import math
from collections.abc import Collection, Mapping
from functools import cache
from typing import Self

from selector.core.asking import bare_numbers, options
from selector.core.asking.options import RESULTS, Options, Percent, Range, Spread
from selector.core.errors import RequestError
from selector.core.language import spelling
from selector.core.messages import keyword, note, say

DOUBTFUL = "doubtful-figure"  # the code of a note about a figure that is possible, but was hardly meant
DEFAULT_LIMIT = 10
DEFAULT_TOLERANCE = 10.0  # %
_QUERY_SECONDS, _QUERY_MEGABYTES = 60, 2000


class Request:
    """`values` has the keywords that were given, in the caller's order. `whose` names the call in an error."""

    def __init__(self, whose: str, known: Options, given: Mapping[str, object]) -> None:
        self.options, self.given = known, given
        self.values: dict[str, object] = {}
        for name, value in given.items():
            if value is None or value is False or (isinstance(value, list | tuple) and not value):
                continue
            if name not in known:
                raise RequestError(
                    name, f"not an option of {whose}{spelling.suggestion(name, known)}", "unknown-option"
                )
            self.values[name] = known[name].read(name, value)
        self.require(*(name for name, option in known.items() if option.is_required))

    def exclude(self, name: str, other: str, why: str) -> None:
        if self.values.get(name) and self.values.get(other):
            raise RequestError(name, say("contradicts {}: {}", keyword(other), why), "contradiction")

    def require(self, *names: str) -> None:
        for name in names:
            if name not in self.values:
                raise RequestError(name, f"is needed. {self.options[name].help}".rstrip("."), "missing")

    def without(self, names: Collection[str]) -> Self:
        shorter = copy.copy(self)
        shorter.values = {name: value for name, value in self.values.items() if name not in names}
        return shorter

    def echo(self) -> dict[str, object]:
        """The request as JSON, with each unit in its key."""
        result = {}
        for name, value in self.values.items():
            if isinstance(value, Range):
                value = value.target or [value.low or None, value.high if value.high < math.inf else None]
            elif isinstance(value, Spread):
                value = value.ends
            result[self.options[name].key(name, value)] = float(value) if isinstance(value, Percent) else value
        return result


@cache
def _unset(asked: type) -> dict[str, object]:
    """What each option reads as when it is not given."""
    names = (name for name in dir(asked) if isinstance(getattr(asked, name, None), options.Option))
    return {name: False if getattr(asked, name).form == "flag" else None for name in names}


class Asked:
    """A typed view of a request. A subclass declares options, and each of them then reads as the value given."""

    def __init__(self, request: Request) -> None:
        self.request = request
        declaring: type = type(self)
        unset = _unset(declaring)
        vars(self).update(unset, **{name: value for name, value in request.values.items() if name in unset})


class Listing(Asked):
    catalog = options.names("Use only this catalog. May be repeated.", group=RESULTS)
    limit = options.whole(f"How many to list; 0 for all. Default {DEFAULT_LIMIT}.", zero=True, group=RESULTS)

    def most(self, default: int = DEFAULT_LIMIT) -> int | None:
        """How many to list, or None for all."""
        return default if self.limit is None else self.limit or None


class Searching(Listing):
    rank = options.text("What comes first.")  # each job has its own choices
    sort = options.text(
        "Sort by a figure instead, such as wire_mm, or by material; with - before it, downwards.", group=RESULTS
    )
    offset = options.whole("How many matches to skip before those that are listed.", zero=True, group=RESULTS)
    printed_only = options.flag("Leave out rows that had to be recovered, or were not printed at all.", group=RESULTS)


class Surveying(Asked):
    """What a selection can tell of all its matches, beyond those that it lists."""

    facets = options.flag("Count the matches that each material, size and other choice would leave.", group=RESULTS)
    facet_units = options.choice(
        ("si", "us"), "The units in which the facets' ranges are round. Default si.", group=RESULTS
    )
    plot = options.names("Two figures to give for all matches, such as outer_dia_mm,mass_g.", group=RESULTS)


class Toleranced(Asked):
    tolerance = options.quantity(
        "percent",
        f"How far a load, rate or size may be from the one asked for. Default {DEFAULT_TOLERANCE:g}%.",
        zero=True,
        words="tol, toleranz, tolerancija",
        group=options.LOAD,
    )

    @property
    def tolerance_share(self) -> float:
        return (DEFAULT_TOLERANCE if self.tolerance is None else self.tolerance) / 100


class Duty(Asked):
    """What a user asks of a part. A subclass's `__init__` refuses contradictions, and works out what follows."""

    is_browsing = False  # no load is asked for

    def __init__(self, request: Request) -> None:
        super().__init__(request)
        pieces = request.values.get("quantity")
        self.pieces = pieces if isinstance(pieces, int) else None  # to be ordered
        self.notes: list[str] = bare_numbers.inch_notes(request.options, request.given)
        self.derived: dict[str, object] = {}  # shown beside the request

    def note_unused(self, name: str, why: str) -> None:
        """An option that was given, and that this duty leaves nothing to do for, is never passed over in silence."""
        if name in self.request.values:
            self.notes.append(note("unused-option", "{} has no effect here: {}.", keyword(name), why))

    def echo(self, kind: str) -> dict[str, object]:
        return {"kind": kind, **self.request.echo(), **self.derived}

    def in_words(self) -> str:
        """What it was taken to be, as a plain sentence. One with quantities comes from `say`."""
        return ""

    def design_values(self) -> dict[str, object]:
        """The keywords that ask for a design for the same duty."""
        return self.request.values


class QueryLimits(Asked):
    timeout = options.quantity("count", f"Seconds after which the query is stopped. Default {_QUERY_SECONDS}.")
    max_memory = options.whole(f"Megabytes for the query's work, and again for its rows. Default {_QUERY_MEGABYTES}.")

    def __init__(self, **given: object) -> None:
        super().__init__(Request("sql", options.options_of(QueryLimits), given))

    @property
    def seconds(self) -> float:
        return self.timeout or _QUERY_SECONDS

    @property
    def megabytes(self) -> int:
        return self.max_memory or _QUERY_MEGABYTES

    @property
    def too_slow(self) -> str:
        return say("was stopped after {} s. Ask for less, or raise {--timeout}", f"{self.seconds:g}")

    @property
    def too_large(self) -> str:
        return say("needs more than {} MB of memory. Ask for less, or raise {--max-memory}", f"{self.megabytes:,}")
