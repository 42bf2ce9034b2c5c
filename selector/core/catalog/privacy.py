"""Which of a sheet's columns the visitors of a server may see. catalog_data/privacy.toml has the words."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from selector.core.catalog.parts import TERMS
from selector.core.findings import MappedColumn
from selector.core.language import words
from selector.core.runtime import resources

BY_OPTION = "option"  # how a column is matched when its keeper names its field
PRICE_FIELDS = ("price", "price_breaks")
TERMS_OF_SALE = (*PRICE_FIELDS, *(term for term in TERMS if term != "cross_references"))
_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[^\W\d])(?=\d)|(?<=\d)(?=[^\W\d])|_")
_NO_HEADER = re.compile(r"column \d+")


class Visitors(NamedTuple):
    """Those whom a server answers. `attributes` are the only ones that they see, unless that is None."""

    attributes: tuple[str, ...] | None = None
    lookup_catalogs: tuple[str, ...] = ()  # whose parts they can find, but not select or buy

    def may_see(self, header: str, text: str) -> bool:
        if is_confidential(header) or _speaks_of("money", header) or names_a_currency(f"{header} {text}"):
            return False
        if self.attributes is None:
            return not (_speaks_of("remarks", header) or _NO_HEADER.fullmatch(header))
        return words.plain(header) in map(words.plain, self.attributes)

    def seen_of(self, attributes: Mapping[str, str]) -> dict[str, str]:
        return {header: text for header, text in attributes.items() if self.may_see(header, text)}


def is_confidential(header: str) -> bool:
    """Whether it speaks of what the seller pays or earns, of its suppliers, or of anything internal.

    >>> [is_confidential(text) for text in ("OurCost", "Einkaufspreis", "EK2", "Price", "Internal diameter")]
    [True, True, True, False, False]
    """
    return _speaks_of("confidential", header)


def withheld_fields(mapping: Iterable[MappedColumn]) -> set[str]:
    """The terms of trade that were read from such a column, unless its keeper said that it is that."""
    guessed = (column for column in mapping if column["matched_by"] != BY_OPTION and is_confidential(column["header"]))
    fields = {field for column in guessed if (field := column["field"]) and field in (*TERMS, *PRICE_FIELDS)}
    if fields & set(PRICE_FIELDS):
        fields |= set(PRICE_FIELDS)
    return fields | {"availability"} if "in_stock" in fields else fields


def names_a_currency(text: str) -> bool:
    return bool(_currency_pattern().search(text))


@cache
def _currency_pattern() -> re.Pattern[str]:
    data = resources.data("privacy")["currencies"]
    signs, codes = ("|".join(map(re.escape, words.listed(data[key]))) for key in ("signs", "codes"))
    return re.compile(rf"(?i:{signs})|(?<![^\W\d_])(?i:{codes})(?![^\W\d_])")


@lru_cache(maxsize=4096)
def _speaks_of(subject: str, header: str) -> bool:
    data, plain = resources.data("privacy")[subject], words.plain(_WORD_BREAK.sub(" ", header))
    for phrase in words.listed(data.get("but", "")):
        plain = plain.replace(phrase, " ")
    has_stem = any(words.plain(stem) in plain for stem in words.listed(data["stems"]))
    return has_stem or any(words.holds(plain, words.plain(word)) for word in words.listed(data["words"]))
