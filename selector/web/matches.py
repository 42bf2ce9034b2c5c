"""Lays out the web page's table of matches."""

from typing import NamedTuple

from selector.core.figures import money
from selector.core.limits.rules import title_of
from selector.core.results import MOST_RESULTS, Answer, Pick
from selector.reports.wording import decision, display
from selector.reports.wording.results import Wording
from selector.web import prices

_FIRST = ("material", "wire_mm")
_PRICE = "unit_price"
# With no load asked for, a part is shown at its rating.
_LOADS, _AT_THE_RATING_ONLY = ("force_n", "torque_nmm"), ("length_mm", "angle_deg")


class Head(NamedTuple):
    key: str
    name: str
    unit: str
    is_number: bool
    is_sortable: bool


class Cell(NamedTuple):
    text: str
    remark: str = ""


class MatchRow(NamedTuple):
    pick: Pick
    cells: list[Cell]
    outcome: str
    is_recommended: bool


class Matches(NamedTuple):
    """`first` and `last` count the rows of this page among all matches."""

    heads: list[Head]
    rows: list[MatchRow]
    outcome_head: str
    is_paged: bool
    first: int
    last: int
    most_listed: int = MOST_RESULTS


def _outcome(words: Wording, answer: Answer, pick: Pick) -> str:
    """A check that has no word of its own is called by its title."""
    outcome, concern = words.outcome(answer, pick), pick.values.get("concern") or ""
    return outcome.replace(concern, title_of(concern).lower()) if "-" in concern else outcome


def table(words: Wording, answer: Answer, *, recommends: bool) -> Matches:
    picks, kinds = answer.picks, words.kinds
    is_selection, offset = answer.command in kinds.jobs, answer.request.get("offset", 0)
    is_browsing = not decision.has_load(answer)
    cells = display.Cells(picks, words.system)
    of_job = [field.name for field in words.columns(answer, picks) if field.name not in display.PRICES] if picks else []
    keys = [
        key
        for key in dict.fromkeys((*_FIRST, *of_job, "utilisation", _PRICE, "in_stock"))
        if any(cells.text(pick, key) != "–" for pick in picks) and not (is_browsing and key in _AT_THE_RATING_ONLY)
    ]

    def head(key: str) -> Head:
        field = kinds.keys_of_picks[key]
        if key == _PRICE:
            return Head(key, "Price", "", True, is_selection)
        is_sortable = is_selection and bool(field.dimension or key in _FIRST)
        name = f"Max. {field.head.lower()}" if is_browsing and key in _LOADS else field.head
        return Head(key, name, cells.unit(key), key != "material", is_sortable)

    def cell(pick: Pick, key: str) -> Cell:
        price = prices.of(pick) if key == _PRICE else None
        return Cell(*price) if price else Cell(money.ON_REQUEST if key == _PRICE else cells.text(pick, key))

    def row(pick: Pick) -> MatchRow:
        is_recommended = recommends and pick == answer.recommended
        outcome = "" if is_browsing and pick.verdict == "pass" else _outcome(words, answer, pick)
        return MatchRow(pick, [cell(pick, key) for key in keys], outcome, is_recommended)

    heads, rows = list(map(head, keys)), list(map(row, picks))
    return Matches(
        heads,
        rows,
        "Remark" if is_browsing else words.outcome_head(answer),
        is_selection,
        offset + 1,
        offset + len(picks),
    )
