"""Reads what a price's header says: whether it is one, its currency, and how many pieces it is for."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from selector.core.catalog.privacy import is_confidential
from selector.core.figures import units
from selector.core.language import words
from selector.core.language.words import quoted
from selector.sheets.wording import header_text, packs
from selector.text import phrases, quantities
from selector.text.phrases import Span
from selector.text.quantities import Quantity

_CODES = {"€": "EUR", "$": "USD", "£": "GBP", "r$": "BRL", "zł": "PLN", "kč": "CZK", "元": "CNY", "円": "JPY"}
_CODES |= {"₹": "INR", "rs": "INR", "tl": "TRY", "руб": "RUB"}
_CODES |= {"kr": "kr", "¥": "¥"}  # several currencies share each of these
_SHARED_SIGNS = ("$", "kr", "¥", "rs", "Rs")  # a code beside one of these tells which currency it is
_CURRENCY_WORD = re.compile(r"\b[^\W\d]{2,3}\b")  # such as EUR and Kč
_YEARS = range(2010, 2050)
_MINUS_SIGNS = ("-", "−", "–")
_ROOM = 6  # characters beside a figure, for a currency and a sign
_LONGEST_STATEMENT = 300  # characters
_PER = phrases.spelt("per, pro, je, par, por")
_FOR = phrases.spelt("/, za, for, für, pour")  # these mean "per" only before a round count
_ROUND_COUNTS = (10, 50, 100, 500, 1000)


def is_price(name: str) -> bool:
    """Whether the words name a price, and otherwise only its terms.

    >>> is_price("Preis EUR/100 St."), is_price("Net price excl. VAT"), is_price("Price group"), is_price("Price 50+")
    (True, True, False, False)
    """
    bare = _CURRENCY_WORD.sub(lambda code: "" if units.find(code[0], "money") else code[0], without_basis(name))
    spelt = words.plain(without_year(bare)).split()
    given = [word for word in spelt if not units.find(word, "money")]
    named = [word for word in given if header_text.has_word_of("prices", word) or word.endswith("preis")]
    named += [word for word in given if header_text.has_word_of("prices_in_money", word) and currency(name)]
    is_implied = header_text.has_word_of("price_signs", name) or bool(
        currency(name) and (pieces(name) or is_for_a_pack(name))
    )
    return (bool(named) or is_implied) and all(
        word in named or any(header_text.has_word_of(group, word) for group in ("price_terms", "each", "fillers"))
        for word in given
    )


def is_cost(header: str) -> bool:
    """Whether it is what the seller pays, and not what a customer does."""
    return is_confidential(header) and any(header_text.has_word_of(group, header) for group in ("prices", "costs"))


def without_year(text: str) -> str:
    return phrases.without(text, _years(text))


def _years(text: str) -> Iterator[Span]:
    """Not those that begin a break, as in 2020+ and 2020-4999."""
    numbers = quantities.in_trade(text)
    between = quantities.between(text, numbers)
    for at, number in enumerate(numbers):
        after = between[at + 1]
        is_a_break = after.startswith("+") or (at + 1 < len(numbers) and after.strip() in ("-", "–"))
        is_a_year = number.digits.isdecimal() and int(number.digits) in _YEARS
        if is_a_year and not is_a_break and not between[at].endswith((".", ",")):
            yield Span(text, number.start, number.end)


def _bases(text: str) -> Iterator[tuple[int, Span]]:
    """Each count of pieces that a price is said to be for, as in "per 100"."""
    for number in quantities.in_trade(text):
        count, span = number.as_count or 0, Span(text, number.start, number.end)
        is_basis = (count > 1 and span.take_before(_PER)) or (count in _ROUND_COUNTS and span.take_before(_FOR))
        if is_basis and not span.precedes({"-", "–", "+"}):
            yield count, span


def terms_in(prose: Sequence[str]) -> dict[str, str | int]:
    """The fields that titles and notes give for all parts.

    >>> terms_in(["Sold in bags of 10. Prices in CHF per bag"]), terms_in(["Alle Preise pro 100 Stück"])
    ({'currency': 'CHF', 'pack_quantity': 10, 'price_quantity': 10}, {'price_quantity': 100})
    """
    sentences = [sentence for text in prose for sentence in re.split(r"(?<=\w{2})\.\s+(?=[A-Z])|;|\s[-–]\s", text)]
    sentences = [sentence for sentence in sentences if not header_text.has_word_of("offers", sentence)]
    starts = (text[at.end() : at.end() + _LONGEST_STATEMENT] for text in sentences for at in re.finditer("^|, ", text))
    said = [statement for statement in map(_statement, starts) if statement]
    pack = next(filter(None, map(packs.sold_in, sentences)), None) or next(filter(None, map(packs.mention, said)), None)
    bases = {pieces(one) or (pack if is_for_a_pack(one) else None) for one in said} - {None}
    found: dict[str, str | int | None] = {"currency": next(filter(None, map(currency, said)), None)}
    found |= {"pack_quantity": pack, "price_quantity": bases.pop() if len(bases) == 1 else None}
    return {name: value for name, value in found.items() if value}


def doubt_about(prose: Sequence[str]) -> str | None:
    """A warning, if a title or a note may mean that the prices are for many pieces. It is for where none says so."""
    for text in prose:
        has_a_price = re.search(r"(?i)\b(?:pri[cjx]|pre[cisz]|tarif)", text)
        if has_a_price and (any(_bases(text)) or is_for_a_pack(text)):
            return (
                f"Each price is taken to be that of one piece, though a note says {quoted(text, 80)}. "
                'Add "each", or such as "per 100", to the header of the price.'
            )
    return None


def _statement(sentence: str) -> str:
    """The words with which a sentence begins, as far as they speak of all prices and of nothing else.

    >>> _statement("All prices in EUR per 100, ex works"), _statement("Prices ex works, freight EUR 12 per 100 kg")
    ('All prices in EUR per 100, ex', 'Prices ex')
    """

    def is_term(word: str) -> bool:
        groups = ("all_prices", "prices", "price_terms", "each")
        parts = [part for part in words.plain(word).split() if not part.isdigit() and not units.find(part, "money")]
        return all(any(header_text.has_word_of(group, part) for group in groups) for part in parts)

    spelt = sentence.split()
    begun = " ".join(takewhile(is_term, spelt))
    is_cut_at_a_unit = begun[-1:].isdigit() and any(map(units.dimensions_of, spelt[len(begun.split()) :][:1]))
    is_of_prices = re.match(r"(?i)\W*+(?:\w++ ){0,2}(?:pri[cjsx]|pre[ciz]|tarif|cen)", begun)
    return begun if is_of_prices and not is_cut_at_a_unit else ""


def without_basis(text: str) -> str:
    text = packs.without_size(text)
    return phrases.without(text, (span for _, span in _bases(text)))


def includes_tax(header: str) -> bool:
    return header_text.has_word_of("with_tax", header) and not header_text.has_word_of("without_tax", header)


def price_priority(header: str) -> tuple[int, int, bool]:
    """Of several prices, the one that a customer is quoted has the least: net, before tax, and not the seller's cost.
    Of two years' prices it is the later.

    >>> sorted(("Cost", "Prix TTC", "Price", "Price ex VAT"), key=price_priority)
    ['Price ex VAT', 'Price', 'Prix TTC', 'Cost']
    """
    year = next((int(span.words) for span in _years(header)), 0)
    sort = 2 if is_confidential(header) else int(includes_tax(header))
    return sort, -year, not header_text.has_word_of("without_tax", header)


def single(text: str) -> float | None:
    """The price in a cell that also says what it is for.

    >>> single("$25.10 / pkg. of 5"), single("1,20 € / Stk."), single("$1,250 each"), single("from 2.50")
    (25.1, 1.2, 1250.0, None)
    """
    bare = without_basis(text)
    numbers = quantities.in_trade(bare)
    if len(numbers) != 1 or is_negative(text) or not is_price(" ".join(["price", *quantities.between(bare, numbers)])):
        return None
    return amount(numbers[0], text) if numbers[0].grouped is None or _has_decimal_points(text) else None


def amount(price: Quantity, text: str) -> float:
    """A price's value, where its currency may tell what the comma of 1,250 is."""
    return price.grouped if price.grouped and "," in price.digits and _has_decimal_points(text) else price.value


def _has_decimal_points(text: str) -> bool:
    return any(sign in text for sign in "$£¥")


def is_negative(text: str) -> bool:
    """Whether a cell's one figure has a minus sign, or an accountant's brackets.

    >>> [is_negative(text) for text in ("-1.20", "−$1.20", "EUR -1,20", "(1.20)", "1.20-", "12,-", "1-9: 2.50")]
    [True, True, True, True, True, False, False]
    """
    numbers = quantities.in_trade(text)
    if len(numbers) != 1:
        return False
    before, after = quantities.between(text, numbers)
    minus_leads = any(sign in before[:_ROOM] and sign in before[-_ROOM:] for sign in _MINUS_SIGNS)
    minus_trails = not before and after.startswith(("-", "−"))
    is_in_brackets = before.startswith("(") and after.endswith(")") and len(before) <= _ROOM
    return minus_leads or (len(after) <= _ROOM and (minus_trails or is_in_brackets))


def pieces(header: str) -> int | None:
    """How many pieces the price is for, if the header says.

    >>> pieces("Price per 1,000"), pieces("Unit price"), pieces("Price"), pieces("Price per pack of pieces")
    (1000, 1, None, None)
    """
    if size := packs.mention(header):
        return size
    if count := next((count for count, _ in _bases(header)), None):
        return count
    return 1 if header_text.has_word_of("each", header) and not is_for_a_pack(header) else None


def is_for_a_pack(header: str) -> bool:
    return header_text.has_word_of("packs", header)


def currency(text: str) -> str | None:
    """The code of the currency that a header or a cell's unit names."""
    bare = " ".join(quantities.between(text, quantities.in_trade(text)))
    spelt = (word.rstrip(".") for word in header_text.pieces(bare))
    named = min((word for word in spelt if units.find(word, "money")), key=_SHARED_SIGNS.__contains__, default="")
    return _CODES.get(named.lower(), named.upper()) or None
