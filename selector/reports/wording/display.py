"""Figures as text, in the reader's units."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from selector.core.catalog import materials
from selector.core.figures import money, units
from selector.core.language import numerals
from selector.core.messages import page, worded
from selector.core.results import Pick

PRICES = ("price", "unit_price", "total_price")
_LONGEST_NAME = 26
_UNITS = sorted(
    {re.escape(unit) for dimension in units.DIMENSIONS.values() for unit in (dimension.base, dimension.us) if unit}
)
_WORD = re.compile(rf" *[^ ]*\d (?:{'|'.join(_UNITS)})[).,;:]*(?![^ ])| *[^ ]+")


class Listing(NamedTuple):
    heads: list[str]
    units: list[str]
    rows: list[list[str]]
    numbers: range  # the columns that hold them
    ends_in_verdict: bool = True
    dispensable: Sequence[int] = ()  # the columns that may be left out where it is too wide, the first of them first

    @property
    def lines_a_row(self) -> int:
        """In a terminal, where a long name has a line of its own."""
        return 2 if any(len(row[0]) > _LONGEST_NAME for row in self.rows) else 1


class Cells:
    """The figures of a table of picks. A currency that all their prices share stands in the head, as a unit does."""

    def __init__(self, picks: Iterable[Pick], system: str) -> None:
        self._system = system
        priced = (pick for pick in picks if any(pick.values.get(key) is not None for key in PRICES))
        self._currencies = {pick.values.get("currency") or "" for pick in priced}

    def unit(self, key: str) -> str:
        if key in PRICES:
            return min(self._currencies) if len(self._currencies) == 1 else ""
        return "%" if key == "utilisation" else unit_of(key, self._system)

    def text(self, pick: Pick, key: str) -> str:
        amount = pick.values.get(key)
        if key == "in_stock" and amount is None:
            amount = pick.values.get("availability")
        if key not in PRICES or amount is None:
            return value(key, amount, self._system, with_unit=False)
        price = money.in_words(amount, pick.values.get("currency"), is_total=key == "total_price")
        return price.removesuffix(f" {self.unit(key)}")


def value(key: str, amount: object, system: str, *, with_unit: bool = True) -> str:
    """The key tells the unit."""
    if amount is None:
        return "–"
    if isinstance(amount, bool):
        return "yes" if amount else "no"
    if isinstance(amount, list):
        return _several(key, amount, system)
    if key == "material":
        return materials.everyday_name(str(amount))
    if not isinstance(amount, int | float):
        return worded(amount, page(system)) if isinstance(amount, str) else str(amount)
    if key in PRICES:
        return money.in_words(amount, None, is_total=key == "total_price")
    if key == "utilisation":
        return f"{100 * amount:.0f}" + (" %" if with_unit else "")
    if key.endswith("_safety"):
        return f"{amount:,.2f}"
    if key == "wire_mm" and system == "si":  # an inch size has five figures, and the fourth power of it counts
        return numerals.digits(amount, 5) + (" mm" if with_unit else "")
    return (units.show if with_unit else units.number)(amount, units.split_key(key)[1], system)


def _several(key: str, amounts: list[object], system: str) -> str:
    """Names, or the ends of a range."""
    if len(amounts) != 2 or any(isinstance(end, str) for end in amounts):
        return ", ".join(map(str, amounts))
    low, high = amounts
    if low is None or high is None:
        return f"{'at least' if high is None else 'at most'} {value(key, high if low is None else low, system)}"
    return f"{value(key, low, system, with_unit=False)} to {value(key, high, system)}"


def unit_of(key: str, system: str) -> str:
    return units.label(units.split_key(key)[1], system)


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "error"), counted(1200, "row")
    ('1 error', '1,200 rows')
    """
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def words_in(text: str) -> list[str]:
    """The pieces between which a line may break, each with the space before it. A figure keeps its unit.

    >>> words_in("at 30 mm, it gives")
    ['at', ' 30 mm,', ' it', ' gives']
    """
    return _WORD.findall(text)
