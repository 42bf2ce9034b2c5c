"""Reads a spreadsheet's number format, where it changes what a number means."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from selector.core.figures import units
from selector.sheets.cells import Figure
from selector.sheets.wording import prices

_LONGEST = 255  # characters, as in Excel
_SLOT = re.compile(r'"[^"]*+"|\\.|General|.')
_UNSEEN = re.compile(r'("[^"]*+"|\\.)|\[(?:\$-|[^$\]])[^\]]*+\]|[_*].')  # colours, conditions, locales and padding
_DIGITS = ("0", "#", "General")


class Format(NamedTuple):
    slots: tuple[str, ...] = ()  # the digits and texts of a part number
    unit: str = ""  # or a currency's code

    def shown(self, value: Any) -> Any:
        """The cell that a person reads. A figure keeps the digits that the format rounds off.

        >>> parse('"T"000-00').shown(121), parse("000").shown(12345), parse("0.0%").shown(0.25)
        ('T001-21', '12345', Figure(text='25%'))
        """
        if type(value) not in (int, float):
            return value
        if self.slots and 0 <= value < 1e15 and value == int(value):
            return self._spelt(int(value))
        if self.unit == "%":
            return Figure(f"{100 * value:.12g}%")
        return Figure(f"{value:.15g} {self.unit}") if self.unit else value

    def _spelt(self, number: int) -> str:
        digits, text = list(str(number)), ""
        first = next(at for at, slot in enumerate(self.slots) if slot in _DIGITS)
        for at, slot in reversed(list(enumerate(self.slots))):
            padding = "0" if slot == "0" else ""
            if slot not in _DIGITS:
                text = _text(slot) + text
            elif at == first:
                text = ("".join(digits) or padding) + text
            else:
                text = (digits.pop() if digits else padding) + text
        return text


@lru_cache(maxsize=1024)
def parse(code: str) -> Format | None:
    """None unless it has zeros or a prefix, or shows a percentage, a unit or a currency.

    >>> parse("[$€-407] #,##0.00").unit, parse('0.000" in"').unit, parse("[$-409]0.0"), parse("0")
    ('EUR', 'in', None, None)
    """
    for_positives = _UNSEEN.sub(r"\1", code[:_LONGEST].partition(";")[0])
    slots = _SLOT.findall(re.sub(r"\[\$([^\]-]*+)[^\]]*+\]", r'"\1"', for_positives))
    if "%" in slots:
        return Format(unit="%")
    words = "".join(" " if slot in (*_DIGITS, "?", ".", ",") else _text(slot) for slot in slots).split()
    if len(words) == 1 and (currency := prices.currency(words[0])):
        return Format(unit=currency)
    digits = [at for at, slot in enumerate(slots) if slot in _DIGITS]
    if not digits:
        return None
    suffix = "".join(map(_text, slots[digits[-1] + 1 :])).strip()
    unit = suffix if words == [suffix] and units.dimensions_of(suffix) else ""
    is_whole = all(slot in (*_DIGITS, " ", "-") or slot[0] in '"\\' for slot in slots)
    if is_whole and (words or slots.count("0") > 1):
        return Format(tuple(slots), unit)
    return Format(unit=unit) if unit else None


def _text(slot: str) -> str:
    return slot[1:] if slot[0] == "\\" else slot.strip('"')
