"""Prices as a shop shows them: in their currency, and by the pack where a piece has no round price."""

from typing import NamedTuple

from selector.core.figures import money
from selector.core.results import Pick
from selector.reports.wording import display


class Price(NamedTuple):
    amount: str
    basis: str

    @property
    def in_words(self) -> str:
        return f"{self.amount} {self.basis}"


def of(pick: Pick, each: float | None = None) -> Price | None:
    """That of its order, or with `each` that of a break."""
    each = pick.values.get("unit_price") if each is None else each
    if each is None:
        return None
    currency, pack = pick.values["currency"], round(pick.values.get("pack_quantity") or 1)
    if each != each:
        return Price(money.ON_REQUEST, "")
    is_round = abs(round(each, money.decimals(currency)) - each) < 1e-9
    if pack > 1 and not is_round:
        total = money.Order(pack, each).total(currency)
        return Price(money.in_words(float(total or 0), currency), f"per pack of {pack:,}")
    return Price(money.in_words(each, currency, is_total=False), f"each, in packs of {pack:,}" if pack > 1 else "each")


def breaks(pick: Pick) -> list[tuple[str, Price]]:
    """From how many pieces on each price holds."""
    listed = money.breaks_of(pick.values["price_breaks"]) if pick.values.get("price_breaks") else ()
    steps = [(f"{least:,}", of(pick, each)) for least, each in listed] or [("1", of(pick))]
    return [(least, price) for least, price in steps if price]


def of_order(pick: Pick) -> str:
    """What its pieces come to, and whether the stock falls short of them."""
    stock, pieces = pick.values.get("in_stock"), pick.values.get("quantity") or 1
    short = "" if stock is None or stock >= pieces else f". Only {stock:,.0f} in stock" if stock else ". None in stock"
    return _cost(pick) + short


def _cost(pick: Pick) -> str:
    values, price = pick.values, of(pick)
    if not price or values.get("total_price") is None:
        return "Price on request"
    total = money.in_words(values["total_price"], values["currency"])
    unstated = "" if values["currency"] else "; the catalog names no currency"
    if values["quantity"] == 1:
        return f"{total} each{unstated}"
    return f"{total} for {display.counted(values['quantity'], 'piece')} ({price.in_words}{unstated})"
