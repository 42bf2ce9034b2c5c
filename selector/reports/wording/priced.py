"""Lays a quotation out, for the terminal, a page and a workbook."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from selector.core.declaring.kind import Kinds
from selector.core.figures import money
from selector.core.limits.ordering import IN_STOCK
from selector.core.messages import Audience, Surface, code_of, worded
from selector.core.results import Pick, Quoted
from selector.reports.wording import display

_HINTS = ("cheaper-order",)
_DESCRIBED = (
    "wire_mm",
    "outer_dia_mm",
    "free_length_mm",
    "coils",
    "rate_n_per_mm",
    "rate_nmm_per_deg",
    "hand",
    "material",
)


class Line(NamedTuple):
    pick: Pick
    description: str
    quantity: str
    each: str
    total: str
    delivery: str


def lines(kinds: Kinds, quotation: Quoted, system: str) -> list[Line]:
    taken: Counter[tuple[str | None, str]] = Counter()

    def one(pick: Pick) -> Line:
        values, each, total = pick.values, money.ON_REQUEST, ""
        delivery = _delivery(pick, taken[pick.catalog, pick.part_number])
        taken[pick.catalog, pick.part_number] += values["quantity"]
        if values["total_price"] is not None:
            each = money.in_words(values["unit_price"], values["currency"], is_total=False)
            total = money.in_words(values["total_price"], values["currency"])
        return Line(pick, _description(kinds, pick, system), f"{values['quantity']:,}", each, total, delivery)

    return list(map(one, quotation.lines))


class Sum(NamedTuple):
    name: str
    amount: float
    currency: str | None

    @property
    def text(self) -> str:
        return money.in_words(self.amount, self.currency).replace("-", "−")


def sums(quotation: Quoted) -> Iterator[Sum]:
    """For each currency its total, after the steps to it if there are any."""
    discount, tax = ("" if rate is None else f" {rate:g} %" for rate in quotation._rates)
    # A quotation that an earlier release pickled has no summary.
    summary = quotation.summary or {code: {"total": total} for code, total in quotation.totals.items()}
    for code, amounts in summary.items():
        currency = None if code == money.UNSTATED else code
        steps = {f"Discount{discount}": -amounts.get("discount", 0), "Shipping": amounts.get("shipping", 0)}
        listed = [Sum(name, amount, currency) for name, amount in steps.items() if amount]
        listed += [Sum(f"Tax{tax}", amounts["tax"], currency)] if tax else []
        yield from [Sum("Sum of the lines", amounts["lines"], currency), *listed] if listed else []
        yield Sum("Total", amounts["total"], currency)


def _description(kinds: Kinds, pick: Pick, system: str) -> str:
    known = (key for key in _DESCRIBED if pick.values.get(key) is not None and pick.origin.get(key) != "assumed")
    figures = (f"{kinds.label(key)} {display.value(key, pick.values[key], system)}" for key in known)
    what = ", ".join([kinds[pick.kind].noun.capitalize(), *figures])
    return f"For your {pick.values['asked_for']}. {what}" if pick.values.get("asked_for") else what


def _delivery(pick: Pick, taken: int) -> str:
    """`taken` pieces have gone to earlier lines."""
    values = pick.values
    days, count = values.get("lead_time_days"), values.get("in_stock")
    stock = "in stock" if count is not None and count >= taken + values["quantity"] else values.get("availability")
    if count is None and stock == IN_STOCK and values["quantity"] > 1:
        stock = "in stock, quantity to be confirmed"
    known = ", ".join(filter(None, (stock, None if days is None else display.counted(math.ceil(days), "day"))))
    return known or ("" if count is None else "delivery to be confirmed")


def notes(quotation: Quoted, surface: Surface) -> list[str]:
    """What belongs on the document. What the catalog's keeper should know of a part is only for the seller."""
    of_quotation = [worded(note, surface) for note in quotation.notes if code_of(note) not in _HINTS]
    if surface.reader == Audience.CUSTOMER:
        return of_quotation
    doubts = (
        f"{pick.part_number}: {worded(check.message, surface)}" for pick in quotation.lines for check in pick.checks
    )
    return list(dict.fromkeys([*of_quotation, *doubts]))


def hints(quotation: Quoted, surface: Surface) -> list[str]:
    """What helps while the order can still be changed, and so is shown on a screen only."""
    return [worded(note, surface) for note in quotation.notes if code_of(note) in _HINTS]
