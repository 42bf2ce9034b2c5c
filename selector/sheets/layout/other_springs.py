"""Keeps out the springs that are no cylindrical coils. catalog_data/other_springs.toml says how they are known."""

import re
from functools import cache

import numpy as np

from selector.core.declaring.kind import Kinds
from selector.core.finding_codes import Code
from selector.core.findings import Finding, lines_text
from selector.core.language import words
from selector.core.runtime import resources
from selector.sheets.cells import TEXT, Array, Pool, translate
from selector.sheets.layout import subjects
from selector.sheets.table import Section, Table
from selector.sheets.wording import header_text

_COIL = "a coil"  # what a title says that names one of the kinds
_GOES_WITH = re.compile(
    r"\b(?:for|with|replaces?|instead|see|also|not|no|than|fur|statt|siehe|auch|pour|voir|para|per)\b"
)
_SAMPLE = 2_000  # rows in which a column has to name one


def without(table: Table, pool: Pool, kinds: Kinds, findings: list[Finding]) -> tuple[Table | None, list[str]]:
    """The rows that list coils, if any do, and the types of spring that the others list."""
    types = _types_of_rows(table, pool, kinds)
    is_coil = types == ""
    if is_coil.all():
        return table, []
    names = list(dict.fromkeys(types[~is_coil]))
    for name in names:
        lines, sheet = table.lines[types == name], table.sections[table.section[np.argmax(types == name)]].sheet
        message = f"{name.capitalize()} are no cylindrical coils, and were left out: {lines_text(lines.tolist())}."
        findings.append(
            Finding(Code.OTHER_SPRINGS, "warning", message, int(lines[0]), sheet=sheet or None, count=len(lines))
        )
    return table.of_rows(np.flatnonzero(is_coil)) if is_coil.any() else None, names


def _types_of_rows(table: Table, pool: Pool, kinds: Kinds) -> Array:
    """For each row the type of spring, or "". Its columns tell most surely, then its own cells, and then its titles."""
    if by_columns := _by_headers(table.headers):
        return np.full(len(table.lines), by_columns, object)
    titled = [_titled(section, kinds) for section in table.sections]
    types = np.array(titled, object)[table.section]
    some = table.cells[:: len(table.lines) // _SAMPLE + 1]
    for at in np.flatnonzero((pool.kind[some] == TEXT).any(axis=0)):
        if _any_name().search(words.plain(" ".join(set(pool.text[some[:, at]])))):
            said = translate(table.cells[:, at], lambda code: _named(pool.text[code], kinds))
            types = np.where(said != "", said, types)
    return np.where(types == _COIL, "", types)


def _titled(section: Section, kinds: Kinds) -> str:
    return next(
        filter(None, (_named(text, kinds) for text in (*(title for _, title in section.titles), section.sheet))), ""
    )


def _named(text: str, kinds: Kinds) -> str:
    """The one type that a text is about. One that also names a coil spring, as a list of products does, is of coils."""
    plain = _GOES_WITH.split(words.plain(text[:300]))[0]
    found = {name for name, pattern in _names().items() if pattern.search(plain)}
    if subjects.kinds_in(_any_name().sub(" ", plain), kinds):
        return _COIL if not found or len(plain.split()) > 8 or re.search(r"[,;|&/]| and | und ", text) else min(found)
    return found.pop() if len(found) == 1 else ""


def _by_headers(headers: list[str]) -> str:
    def is_named(phrase: str) -> bool:
        wanted = header_text.telling_words(phrase.removeprefix("-"))
        return any(wanted <= header_text.telling_words(header) for header in headers) != phrase.startswith("-")

    printed = {header_text.symbol_of(piece) for header in headers for piece in header_text.pieces(header)}

    def is_printed(spellings: str) -> bool:
        return printed.isdisjoint(spellings.removeprefix("-").split()) == spellings.startswith("-")

    for name, signs in resources.data("other_springs").items():
        has_words = any(all(map(is_named, group)) for group in signs["headers"])
        if has_words or any(all(map(is_printed, group)) for group in signs.get("symbols", ())):
            return name
    return ""


@cache
def _names() -> dict[str, re.Pattern[str]]:
    def pattern(name: str) -> str:
        plain = re.escape(words.plain(name))
        return plain if words.is_unspaced(name) else rf"\b{plain}(?:s|n|en)?\b"

    types = resources.data("other_springs").items()
    return {name: re.compile("|".join(map(pattern, words.listed(signs["names"])))) for name, signs in types}


@cache
def _any_name() -> re.Pattern[str]:
    return re.compile("|".join(pattern.pattern for pattern in _names().values()))
