"""What a quotation's lines come to, with its discount, shipping and tax. Each of these is rounded once."""

import re
from collections.abc import Mapping
from fractions import Fraction

from selector.core.errors import RequestError
from selector.core.figures import money
from selector.core.language import numerals
from selector.core.language.words import quoted
from selector.core.results import Rates

_SIGNS = {"€": "EUR", "$": "USD", "£": "GBP"}
_LARGEST = 1e12


def summary(totals: Mapping[str, Fraction], asked: Mapping[str, object]) -> tuple[dict[str, dict[str, float]], Rates]:
    """By currency. The tax is on the lines less the discount, and on the shipping."""
    discount, shipping, tax = (asked.get(name) for name in ("discount", "shipping", "tax"))
    share = _percent(str(discount)) if discount else None
    off = _amount("discount", str(discount), totals) if discount and share is None else {}
    carriage = _amount("shipping", str(shipping), totals) if shipping else {}
    rates = Rates(share, tax if isinstance(tax, float | int) else None)
    found = {}
    for currency in dict.fromkeys((*totals, *carriage)):
        lines, code = totals.get(currency, Fraction()), None if currency == money.UNSTATED else currency
        less = off.get(currency) or money.rounded(lines * money.exact(rates.discount or 0.0) / 100, code)
        if less > lines:
            raise RequestError(
                "discount", f"is more than the {money.in_words(float(lines), code)} that the lines come to"
            )
        net = lines - less + carriage.get(currency, 0)
        taxed = money.rounded(net * money.exact(rates.tax or 0.0) / 100, code)
        sums = {
            "lines": lines,
            "discount": less,
            "shipping": carriage.get(currency, 0),
            "tax": taxed,
            "total": net + taxed,
        }
        found[currency] = {name: float(amount) for name, amount in sums.items()}
    return found, rates


def _figure(name: str, text: str) -> tuple[float, str]:
    """The number, and the currency or the sign before or after it."""
    before = re.sub(r"[-−.,\d].*", "", text, flags=re.DOTALL)
    number = numerals.read(text.removeprefix(before))
    if number is None or not 0 <= number.value < _LARGEST:
        raise RequestError(name, f"{quoted(text)} is no amount of zero or more. Write it like 12.50 or 12.50EUR")
    unit = (before + number.rest).strip()
    if number.grouped is not None and unit != "%" and money.decimals(unit.upper() or None) < 3:
        raise RequestError(name, f"{quoted(text)} could be {number.value:g} or {number.grouped:g}. Write one of those")
    return number.value, unit


def _percent(text: str) -> float | None:
    """None for an amount. A bare number is a share."""
    value, unit = _figure("discount", text)
    if unit not in ("", "%"):
        return None
    if 0 < value < 1 and not unit:
        raise RequestError("discount", f"{quoted(text)} could be {value:g}% or {100 * value:g}%. Write it with %")
    if value > 100:
        raise RequestError("discount", f"{quoted(text)} is more than 100%. For an amount, add its currency")
    return value


def _amount(name: str, text: str, totals: Mapping[str, Fraction]) -> dict[str, Fraction]:
    value, unit = _figure(name, text)
    currency = unit if unit in totals else _SIGNS.get(unit, unit.upper())
    if not unit and len(totals) > 1:
        raise RequestError(
            name, f"the lines are in {' and '.join(totals)}. Name its currency, as in {value:g}{min(totals)}"
        )
    if not unit:
        currency = next(iter(totals), money.UNSTATED)
    elif currency not in totals:
        known = f"The lines are in {' and '.join(totals)}" if set(totals) - {money.UNSTATED} else "Leave it out"
        raise RequestError(name, f"no line is priced in {quoted(unit)}, and money is not converted. {known}")
    exact, code = money.exact(value), None if currency == money.UNSTATED else currency
    if money.rounded(exact, code) != exact:
        raise RequestError(name, f"{quoted(text)} has more decimals than its currency has")
    return {currency: exact}
