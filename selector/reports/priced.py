"""Lays a quotation out, for the terminal, a page and a workbook."""

import math
from collections import Counter
from typing import NamedTuple

from selector.core import money, units
from selector.core.kind import Kinds
from selector.core.ordering import IN_STOCK
from selector.core.results import Pick, Quoted, Table
from selector.reports import display, plain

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


def totals(quotation: Quoted) -> list[str]:
    return [money.in_words(total, _stated(currency)) for currency, total in quotation.totals.items()]


def _stated(currency: str) -> str | None:
    return None if currency == money.UNSTATED else currency


def _description(kinds: Kinds, pick: Pick, system: str) -> str:
    known = (key for key in _DESCRIBED if pick.values.get(key) is not None and pick.origin.get(key) != "assumed")
    figures = (f"{kinds.label(key)} {display.value(key, pick.values[key], system)}" for key in known)
    return ", ".join([kinds[pick.kind].noun.capitalize(), *figures])


def _delivery(pick: Pick, taken: int) -> str:
    """`taken` pieces have gone to earlier lines."""
    values = pick.values
    days, count = values.get("lead_time_days"), values.get("in_stock")
    stock = "in stock" if count is not None and count >= taken + values["quantity"] else values.get("availability")
    if count is None and stock == IN_STOCK and values["quantity"] > 1:
        stock = "in stock, quantity to be confirmed"
    known = ", ".join(filter(None, (stock, None if days is None else display.counted(math.ceil(days), "day"))))
    return known or ("" if count is None else "to be confirmed")


def notes(quotation: Quoted, system: str) -> list[str]:
    doubts = (
        f"{pick.part_number}: {plain.text(units.localize(check.message, system))}"
        for pick in quotation.lines
        for check in pick.checks
    )
    return list(dict.fromkeys([*quotation.notes, *doubts]))


def table(kinds: Kinds, quotation: Quoted, system: str) -> Table:
    heads = ("Part number", "Description", "Quantity", "Unit price", "Total", "Currency", "Delivery")

    def row(line: Line) -> tuple[object, ...]:
        figures = (line.pick.values[key] for key in ("quantity", "unit_price", "total_price", "currency"))
        return line.pick.part_number, line.description, *figures, line.delivery or None

    return Table(heads, tuple(map(row, lines(kinds, quotation, system))))


def workbook(kinds: Kinds, quotation: Quoted, system: str) -> bytes:
    from selector.reports import workbooks

    head = quotation._letterhead
    sender = ", ".join(filter(None, (head.supplier.name, *head.supplier.address.splitlines())))
    parties = {"From": sender, "For": head.customer, "Reference": head.reference, "Date": head.date}
    above = [("Quotation",), *((name, text) for name, text in parties.items() if text), ()]
    sums = [("Total", None, None, None, total, _stated(currency)) for currency, total in quotation.totals.items()]
    below = [(), *sums, (), *((note,) for note in (*notes(quotation, system), head.supplier.terms) if note)]
    places = max(map(money.decimals, quotation.totals), default=2)
    formats = {2: workbooks.COUNT, 3: workbooks.PIECE_PRICE, 4: f"{workbooks.COUNT}.{'0' * places}".rstrip(".")}
    priced = table(kinds, quotation, system)
    rows = tuple((*row[:3], money.ON_REQUEST, *row[4:]) if row[3] is None else row for row in priced.rows)
    return workbooks.encode(Table(priced.columns, rows), workbooks.Layout("Quotation", above, below, formats))
