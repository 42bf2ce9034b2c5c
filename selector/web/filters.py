"""Lays a result's facets out as the page's filters."""

import math
from typing import Any, NamedTuple

from selector.core.results import Answer
from selector.core.surveys import Choice, Counted
from selector.reports.wording import display
from selector.reports.wording.results import Wording


class Option(NamedTuple):
    value: str
    label: str
    matches: int
    is_chosen: bool
    is_covered: bool  # by the range that is asked for
    height: float  # of its bar, as a share


class Filter(NamedTuple):
    name: str
    label: str
    unit: str | None  # only a range has one
    matches: int  # without it
    options: list[Option]
    asked: str  # in words
    ends: tuple[str, str] = ("", "")  # of a histogram's scale


def of(words: Wording, answer: Answer) -> list[Filter]:
    return [_filter(words, answer, name, facet) for name, facet in (answer.facets or {}).items() if facet["choices"]]


def _filter(words: Wording, answer: Answer, name: str, facet: Counted) -> Filter:
    keys = (key for key, (option, _) in words.kinds.keys_of_requests.items() if option == name)
    key = next((key for key in (*keys, name) if key in answer.request), None)
    asked, most = answer.request.get(key or ""), max(choice["count"] for choice in facet["choices"]) or 1

    def option(choice: Choice) -> Option:
        value = "yes" if choice["value"] is True else choice["label"] if facet["unit"] else str(choice["value"])
        label = words.catalog(value) if name == "catalog" else choice["label"]
        is_chosen, is_covered = _against_range(choice, asked) if facet["unit"] else (_is_word(choice, asked), False)
        return Option(value, label, choice["count"], is_chosen, is_covered, math.sqrt(choice["count"] / most))

    options = list(map(option, facet["choices"]))
    chosen = next((one.label for one in options if one.is_chosen and not facet["unit"]), "")
    in_words = chosen or (display.value(key, asked, words.system) if key else "")
    ends = (options[0].label, options[-1].label)
    return Filter(name, facet["label"].capitalize(), facet["unit"], facet["count"], options, in_words, ends)


def _is_word(choice: Choice, asked: object) -> bool:
    return asked in (choice["value"], [choice["value"]])


def _against_range(choice: Choice, asked: Any) -> tuple[bool, bool]:
    """Whether it is the very range that is asked for, and whether it overlaps that."""
    if asked is None:
        return False, False
    low, high = choice["low"] or 0.0, choice["high"] or math.inf
    if not isinstance(asked, list):
        return False, low <= asked <= high
    first, last = asked[0] or 0.0, asked[1] or math.inf
    overlaps = min(high, last) > max(low, first) * (1 + 1e-6)
    return math.isclose(low, first) and math.isclose(high, last), overlaps
