"""Reads what a cell says of stock, lead time, a link or other makers' numbers. A ValueError says what it is not."""

import re
from urllib.parse import urlsplit

from selector.core.language import words
from selector.core.limits.ordering import IN_STOCK
from selector.text import quantities

_BEFORE_A_COUNT = ("", "<", ">", ">=", "≥", "≥=", "~", "~=", "ca", "ca.", "over", "in stock", "in stock:")
_NONE = "out of stock, outofstock, sold out, not, unavailable, backorder, nicht, ausverkauft, rupture, nema"
_SOME = (
    "in stock, instock, available, auf lager, lagernd, lieferbar, verfugbar, en stock, disponible, na stanju, low stock"
)
_CALENDAR_WEEKS = ("kw", "cw", "week")
_DAYS_IN = (
    (7.0, r"\b(w|wks?|weeks?|kw|wochen?|semaines?|semanas?|nedelj\w*)\b"),
    (30.0, r"\b(months?|monate?|mois|mes\w*)\b"),
    (1 / 24, r"\b(h|hrs?|hours?|std|stunden)\b"),
    (1.0, r"\b(d|days?|\w*tagen?|tag|at|jours?|dias?|dana?)\b"),
)


def stock(text: str) -> float | str:
    """A count, or what is said instead.

    >>> stock("4,000"), stock("100+ pcs"), stock("Out of stock"), stock("yes"), stock("on request")
    (4000.0, 100.0, 0.0, 'in stock', 'on request')
    """
    plain = words.plain(text)
    if len(numbers := quantities.in_trade(text)) == 1:
        count, before = float(numbers[0].as_count or numbers[0].value), text[: numbers[0].start]
        opening = before.removesuffix("-").removesuffix("(").strip().lower()
        if count.is_integer() and opening in _BEFORE_A_COUNT:
            return text if opening == "<" else 0.0 if before.endswith("-") else count
    if tick(text) is False or any(words.holds(plain, one) for one in words.listed(_NONE)):
        return 0.0
    return IN_STOCK if tick(text) or plain in words.listed(_SOME) else text


def tick(text: str | None) -> bool | None:
    """Whether a cell says yes or no."""
    plain = words.plain(text or "")
    if text in ("✓", "✔") or plain in ("yes", "y", "x", "true", "ja", "oui", "da", "si"):
        return True
    return False if plain in ("no", "n", "false", "nein", "non", "ne", "nee", "nej") else None


def days(text: str, header: str) -> float:
    """The longer end of a range.

    >>> days("2-3 weeks", "Lead time"), days("2", "Lead time (weeks)"), days("48 h", ""), days("same day", "")
    (21.0, 14.0, 2.0, 0.0)
    """
    plain, numbers = words.plain(text), quantities.in_trade(text)
    if plain in ("same day", "today", "sofort", "ex stock", "stock", "immediate", *words.listed(_SOME)):
        return 0.0
    if plain in ("next day", "tomorrow"):
        return 1.0
    between = [piece.strip() for piece in quantities.between(text, numbers)]
    is_one_time = len(numbers) == 1 or (len(numbers) == 2 and quantities.is_range(between[1]))
    is_a_date = between[0].lower() in _CALENDAR_WEEKS and between[1:] == [""]
    if is_one_time and not is_a_date:
        said = words.plain(between[-1]) or words.plain(header)
        factor = next((factor for factor, unit in _DAYS_IN if re.search(unit, said)), None if between[-1] else 1.0)
        if factor and (count := round(numbers[-1].value * factor, 2)) < 2000:
            return count
    raise ValueError("is no time such as 5 days or 2-3 weeks")


def link(text: str) -> str:
    """
    >>> link("www.example.com/a"), link("HTTPS://example.com")
    ('https://www.example.com/a', 'HTTPS://example.com')
    """
    address = f"https://{text}" if text.lower().startswith("www.") else text
    if re.match(r"(?i)https?://[^\s/\\]", address) and address.isprintable() and urlsplit(address).hostname:
        return address.replace(" ", "%20")
    raise ValueError("is no http or https address, and is not shown as a link")


def references(text: str) -> list[str]:
    """A comma between digits is part of a number.

    >>> references("ZL 040-1M, LC 032; 0,5x6 | A/12")
    ['ZL 040-1M', 'LC 032', '0,5x6', 'A/12']
    """
    return [number for piece in re.split(r"[;|\n]|,(?!\d)|(?<!\d),|\s/\s", text) if (number := piece.strip())]
