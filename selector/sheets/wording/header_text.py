"""Takes a header's text apart: into words, a symbol and a unit. catalog_data/headers.toml has the general words."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from selector.core.figures import units
from selector.core.language import words
from selector.core.runtime import resources

ATTRIBUTE_PREFIX = "attribute:"  # written by export, before a header that must not be taken for a field
TOLERANCE = re.compile(
    r"(?i)\(?(?:±|\+ ?/? ?-)\)?|(?<!pis)tol(?![a-z])\.?|\b\w?toler\w*|toler\w*|\babweichung\b|公差|許容差"
)

_BRACKETS = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[a-z\d])(?=[A-Z][a-z]{2})|(?<=[a-z]{3})(?=\d)")
_PLURAL = re.compile(r"(?<=[a-z]{2}[a-rt-z])(?<!coil)s$")  # a coil is the spring, and coils are counted
_MARKUP = str.maketrans(dict.fromkeys("_{}$\\ ,.*\u00a0:", "") | dict(zip("₀ₙᵢₑₜₖₛₕ", "0nietksh", strict=True)))
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # full-width letters and brackets
_BEFORE_UNIT = re.compile(r"(?: in |[\s_,/~]+-?)(?=\S)|(?<=[a-z]{3})(?=[A-Z])|(?<=[a-z\d])(?=[A-Z][a-z]|N$)")


def tidy(header: str) -> str:
    return " ".join(header.translate(_NARROW).split())


def without_brackets(header: str) -> str:
    return _BRACKETS.sub(" ", header).strip()


def symbol_of(text: str) -> str:
    """Without the marks of a subscript, and without a diameter sign before it."""
    symbol = text.translate(_MARKUP)
    return symbol.lstrip("Øø⌀Φ") or symbol


def pieces(name: str) -> list[str]:
    return re.findall(r"[^\s()\[\],:;=/_\"'“”]+", name)


def _words(name: str) -> list[str]:
    short = resources.data("headers")["abbreviations"]
    plain = words.plain(_CAMEL.sub(" ", name).replace("#", " no "))
    return [re.sub("(?<=[aou])e", "", short.get(word, word)) for word in plain.split()]  # ä is also spelt ae


@lru_cache(maxsize=8192)
def spelling(name: str) -> str:
    return "".join(_words(name))


@lru_cache(maxsize=8192)
def telling_words(name: str) -> frozenset[str]:
    """The words without those that add nothing, such as "nominal" and "of"."""
    return frozenset(_PLURAL.sub("", word) for word in _words(name) if not is_filler(word))


@cache
def _listed(group: str) -> frozenset[str]:
    return frozenset(" ".join(_words(entry)) for entry in words.listed(resources.data("headers")["words"][group]))


def is_filler(word: str) -> bool:
    return word in _listed("fillers")


def is_qualifier(word: str) -> bool:
    """Whether the word tells which of a row's parts a column is for, and not what it holds."""
    return any(form in _listed(group) for form in (word, f"{word}s") for group in ("finishes", "qualifiers"))


def finish_in(header: str) -> str:
    return " ".join(word for word in _words(header) if word in _listed("finishes"))


def names_something_else(header: str) -> bool:
    return has_word_of("aside", header) or header.startswith(ATTRIBUTE_PREFIX) or bool(TOLERANCE.search(header))


def has_word_of(group: str, text: str) -> bool:
    """Whether the text has a word of one of the lists in headers.toml."""
    return bool(_pattern(group).search(_plain(text)))


@lru_cache(maxsize=8192)
def _plain(text: str) -> str:
    return " ".join(_words(text))


@cache
def _pattern(group: str) -> re.Pattern[str]:
    entries = sorted(_listed(group))
    spaced = "|".join(re.escape(entry) for entry in entries if not words.is_unspaced(entry))
    return re.compile("|".join([rf"(?<!\S)(?:{spaced})(?!\S)", *map(re.escape, filter(words.is_unspaced, entries))]))


def is_one_of(group: str, text: str) -> bool:
    """Whether the whole text is an entry of one of those lists."""
    return _plain(text) in _listed(group)


def is_an_equation(text: str) -> bool:
    """As the labels of a calculation are: C = D/t."""
    return bool(re.fullmatch(r"\w{1,3} ?= ?\(?\w{1,3} ?[-+*/^·] ?[\w ()+*/^·-]{1,30}", text))


def is_unit(text: str) -> bool:
    return bool(units.dimensions_of(text.strip("()[] ")))


def splits(header: str) -> Iterator[tuple[str, str]]:
    """Each way to read the header as a name and a known unit."""
    for bracket in _BRACKETS.finditer(header):
        if units.dimensions_of(unit := (bracket[1] or bracket[2] or "").strip().removeprefix("in ")):
            yield f"{header[: bracket.start()]} {header[bracket.end() :]}".strip(), unit
            if len(_BRACKETS.findall(header)) > 1:
                yield without_brackets(header), unit
            return
    for gap in _BEFORE_UNIT.finditer(header):
        if gap.start() and units.dimensions_of(unit := header[gap.end() :]):
            name = header[: gap.start()]
            yield name, unit
            if _BRACKETS.search(name):
                yield without_brackets(name), unit


def name_and_unit(header: str) -> tuple[str, str]:
    """The longest unit anywhere in the header, and the rest. A word such as "coils" stays in the name."""
    if is_unit(header) and len(header) > 1 and header not in ("kN", "Mn", "turns", "coils"):
        return "", header.strip("()[] ")
    for name, unit in splits(header):
        if units.dimensions_of(unit) != ["count"] and not unit.lower().startswith("turn"):
            return name, unit
    parts = header.split()
    for at, part in enumerate(parts):
        if len(part) > 1 and part.lower() != "in" and set(units.dimensions_of(part)) & _MEASURES and part != "Mn":
            return " ".join(parts[:at] + parts[at + 1 :]), part
    return header, ""


_MEASURES = {"length", "force", "torque", "rate", "angular_rate"}


def mended_unit(unit: str, dimension: str) -> str:
    """The unit that a carelessly written one stands for, or "".

    >>> mended_unit("N/mm", "torque"), mended_unit("lbs_in", "rate"), mended_unit("kgf", "rate")
    ('N·mm', 'lbs/in', 'kgf/mm')
    """
    torque = unit.replace("/", "·")
    per_length = re.sub(r"(?i)[\s_·.-]*(mm|in|inch)$", r"/\1", unit)
    force = units.find(unit, "force")
    options = {
        "torque": [torque],
        "angular_rate": [f"{torque}/°", re.sub(r"/(?=.*/)", "·", unit), re.sub(r"[\s_](?=[a-z]+$)", "/", unit)],
        "rate": [f"{unit}/{'in' if force.system == 'us' else 'mm'}"] if force else [per_length],
    }
    return next((option for option in options.get(dimension, ()) if unit and units.find(option, dimension)), "")
