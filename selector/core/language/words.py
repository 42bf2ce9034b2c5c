"""Compares names however they are spelt, and recognises the words that a cell or an option may hold."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

_LONGEST_NAME = 80  # characters. Longer texts seldom come twice
_WORD = re.compile(r"[^\W_]+")
_LETTERS = str.maketrans({"đ": "d", "ł": "l", "α": "alpha", "φ": "phi", "θ": "theta", "ø": " dia ", "⌀": " dia "})


def plain(text: str) -> str:
    """Lower-case words without accents or punctuation, separated by single spaces."""
    return _plain_name(text) if len(text) <= _LONGEST_NAME else _plain(text)


def _plain(text: str) -> str:
    bare = text.casefold()
    if not bare.isascii():
        bare = "".join(c for c in unicodedata.normalize("NFKD", bare) if not unicodedata.combining(c))
        bare = bare.translate(_LETTERS)
    return " ".join(_WORD.findall(bare))


_plain_name = lru_cache(16_384)(_plain)


def holds(text: str, name: str) -> bool:
    """Whether the plain text `text` holds the plain `name` as whole words."""
    return name in text if is_unspaced(name) else f" {name} " in f" {text} "


def is_unspaced(text: str) -> bool:
    """Whether it is Japanese or Chinese, which have no spaces between words."""
    return "\u3040" <= text[:1] < "\ua000"


@cache
def listed(text: str) -> tuple[str, ...]:
    """The entries of a list that is separated by commas."""
    return tuple(filter(None, (entry.strip() for entry in text.split(","))))


class Choices(NamedTuple):
    """The values that a word may have, and pairs of a value and the words that name it.

    The first pair that fits wins, so "not ground" has to stand before "ground".

    >>> ends = Choices(("ground", "closed"), (("closed", "not ground"), ("ground", "ground, cg")))
    >>> ends.recognise("Closed, NOT ground"), ends.recognise("CG"), ends.recognise("cg wire")
    ('closed', 'ground', None)
    """

    values: tuple[str, ...]
    names: tuple[tuple[str, str], ...] = ()

    def recognise(self, text: str) -> str | None:
        """The value that `text` names. Abbreviations count only when they stand alone."""
        given = plain(text)
        for value, names in self.names:
            if any(given == name or (len(name) > 2 and holds(given, name)) for name in listed(names)):
                return value
        return None

    def merged(self, other: "Choices") -> "Choices":
        return Choices(tuple(dict.fromkeys(self.values + other.values)), tuple(dict.fromkeys(self.names + other.names)))


def part_keys(part_numbers: list[str]) -> list[str]:
    """Part numbers without case and separators. A decimal mark between digits stays: 1.5 is not 15."""
    # All at once, which is several times faster. No cell or request holds a NUL.
    text = unicodedata.normalize("NFKC", "\0".join(part_numbers))
    text = text.upper().replace(",", ".").replace("-", " ")
    text = re.sub(r"\.(?:(?!\d)|(?<!\d\.))", "", text).replace(" ", "").replace("_", "")
    return re.sub(r"[^\w.+\0]", "", text).split("\0")


def part_key(part_number: str) -> str:
    return part_keys([part_number])[0]


def reference_keys(listed: str) -> set[str]:
    """Of other makers' numbers. One that follows its maker's name and a colon is found with or without that."""
    numbers = [number for entry in listed.split("; ") for number in (entry, entry.rpartition(":")[2])]
    return set(part_keys(numbers)) - {""}


def quoted(value: object, limit: int = 60) -> str:
    """A user's text for use inside a one-line message."""
    try:
        text = str(value)
    except ValueError:  # an integer with more digits than Python will print
        text = "…"
    text = text if len(text) <= limit else text[: limit - 1] + "…"
    return '"' + "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text) + '"'


def is_among(catalog: str, names: Sequence[str]) -> bool:
    """A name stands for the catalogs that were imported under it too, one for each kind."""
    return catalog in names or catalog.partition(":")[0] in names
