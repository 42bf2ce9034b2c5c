"""Takes from the text around a table what its rows leave out: the material, the ends, the hand, and what codes mean."""

import re
from collections.abc import Callable, Collection, Iterable
from functools import lru_cache, partial

import numpy as np

from selector.core.catalog import materials
from selector.core.declaring.kind import Kind
from selector.core.figures.fields import Field
from selector.core.finding_codes import Code
from selector.core.language import words
from selector.core.language.words import quoted
from selector.sheets.apply.rows import ASSUMED, PRINTED, Rows
from selector.sheets.cells import BLANK, Array, only, translate
from selector.sheets.plan.model import line_of
from selector.sheets.table import Section, Table
from selector.sheets.wording import header_text, terms

_CLAUSES = re.compile(r"(?i)\s{2,}|[;•●|]|[,.]\s|\s(?:or|oder|ou|/)\s")
_LONGEST_CODE = 6


@lru_cache(maxsize=1024)
def materials_in(text: str) -> tuple[str, ...]:
    """The grades that a line names, in order. "Stainless steel, 1.4310" is one."""
    clauses = (part for clause in _CLAUSES.split(text) for part in re.split(r"(?i)\s(?:and|und|et|&)\s", clause))
    found = list(filter(None, (materials.find(clause, in_prose=True) for clause in clauses)))
    graded = {material.family for material in found if not material.names_the_family}
    return tuple(dict.fromkeys(m.grade for m in found if not (m.names_the_family and m.family in graded)))


def meaning_of(code: str, table: Table, recognise: Callable[[str], str | None]) -> str | None:
    """What a legend, such as "A = music wire", says of a short code."""
    if not 0 < len(code) <= _LONGEST_CODE:
        return None
    entry = re.compile(
        rf"(?:(?<![\w.-]){re.escape(code)}\)?\s*[=:–-]|^{re.escape(code)}\s)\s*(.+?)(?=\s+\S+\s*=|[,;]|$)"
    )
    found = (recognise(match[1]) for text in table.prose() for match in entry.finditer(text))
    return next(filter(None, found), None)


def apply(rows: Rows, table: Table, words: Iterable[tuple[str, str | None]], from_titles: Collection[str]) -> None:
    """A row's word is its cell; or else the first of `words` for its field; or else what a title or a note says."""
    _decode_materials(rows, table)
    for name, word in words:
        if word and name in rows.kind.fields:
            rows.fill(name, np.full(len(rows), word, dtype=object), PRINTED)
    for name in (name for name in rows.kind.printed if name in from_titles and not rows.has(name).all()):
        if name == "material":
            _material_from_text(rows, table)
        else:
            _fill(rows, table, name, _by_section(table, rows.kind.printed[name]))


def sought_in_titles(kind: Kind, in_columns: Collection[str]) -> list[str]:
    """The words that a title may give. Only the material is sought there beside a column of its own."""
    names = (name for name, spec in kind.printed.items() if spec.printed.carries_on)
    return [name for name in names if name == "material" or name not in in_columns]


def is_in_titles(table: Table, spec: Field) -> bool:
    if spec.name == "material":
        return any(_nearest(section, materials_in) for section in table.sections)
    return any(_by_section(table, spec))


def _by_section(table: Table, spec: Field) -> list[str | None]:
    found = (_nearest(section, partial(_values_in, spec=spec)) for section in table.sections)
    return [named[0] if len(named) == 1 else None for named in found]


def ticked_words(header: str, spec: Field) -> dict[bool | None, str | None]:
    """What yes and no mean in a column that has a word for its header, such as "Ground"."""
    if not (spec.choices and len(header) > 3 and len(header.split()) < 3):
        return {}
    word = spec.choices.recognise(header)
    opposite = word and spec.choices.recognise(f"not {word}")
    return {True: word, False: opposite} if opposite != word else {}


def tick(text: str | None) -> bool | None:
    return text == "1" if text in ("0", "1") else terms.tick(text)


def _decode_materials(rows: Rows, table: Table) -> None:
    def decoded(text: str | None) -> str | None:
        meaning = text and meaning_of(text, table, lambda said: said if materials.find(said) else None)
        return meaning.strip() if meaning else text

    if "material" in rows.values and table.prose():
        rows.values["material"] = translate(rows["material"], decoded)


def _nearest(section: Section, find: Callable[[str], Iterable[str]]) -> list[str]:
    """What the nearest title names that names anything; or else what the notes do."""
    for text in (*(title for _, title in section.titles), section.sheet):
        if found := list(find(_without_offers(text))):
            return found
    return list(dict.fromkeys(value for note in section.notes for value in find(_without_offers(note))))


@lru_cache(maxsize=1024)
def _without_offers(text: str) -> str:
    """
    >>> _without_offers("Music wire, stainless on request. For bronze, multiply by 0.5; ends ground")
    'Music wire; ends ground'
    """
    if not header_text.has_word_of("offers", text):
        return text
    kept: list[str] = []
    for sentence in re.split(r"\.\s+|[;()]\s*|\s{2,}", text):
        clauses = sentence.split(", ")
        offer = next((at for at, clause in enumerate(clauses) if header_text.has_word_of("offers", clause)), None)
        is_condition = re.match(r"(?i)\W*(for|if|für|bei|pour|para|per)\b", sentence)
        kept += clauses if offer is None else [] if is_condition else clauses[: min(offer, 1)]
    return "; ".join(kept)


def _material_from_text(rows: Rows, table: Table) -> None:
    found = [_nearest(section, materials_in) for section in table.sections]
    filled = _fill(rows, table, "material", [named[0] if named else None for named in found])
    doubtful = filled & np.array([len(named) > 1 for named in found])[table.section]
    if doubtful.any():
        named = found[table.section[np.argmax(doubtful)]]
        rows.origin["material"][doubtful] = ASSUMED
        message = f"The text around the table names {' and '.join(named)}. Its figures were taken to be for {named[0]}."
        is_of_all = len({legend[0] for legend in found if legend}) == 1
        plan_line = line_of("value", "material", named[0]) if is_of_all else None
        rows.remark(doubtful, Code.MATERIAL_ASSUMED, "warning", None, message, plan_line=plan_line)


def _values_in(text: str, spec: Field) -> list[str]:
    """A clause counts if it speaks of the field, as "ends: closed" does, and sets no condition in figures."""
    plain = words.plain(text)
    if phrase := next((phrase for phrase in words.listed(spec.printed.titled) if words.holds(plain, phrase)), None):
        return [spec.printed.titled_value or phrase]
    if not spec.choices:
        return []
    found: list[str] = []
    for clause in map(words.plain, re.split(r"(?i)\s{2,}|[;•●|\u3000]|\.\s|\s(?:or|oder|ou)\s", text)):
        speaks_of_it = any(words.holds(clause, word) for word in words.listed(spec.printed.words))
        is_phrase = sum(bool(len(word) > 3 and spec.choices.recognise(word)) for word in clause.split()) > 1
        has_condition = re.search(r"\b(?:from|above|over|up to|below|under|except|ab|bis|uber)\b", clause)
        if has_condition and (speaks_of_it or is_phrase or found):
            return []
        last = clause.rpartition(" ")[2]  # in a script without spaces, one sign is a whole word
        value = spec.choices.recognise(clause) or (words.is_unspaced(last) and spec.choices.recognise(last))
        if (speaks_of_it or is_phrase) and value:
            named = {spec.choices.recognise(word) for word in clause.split() if word not in ("d", "g")}  # symbols
            is_both = spec.printed.has_own_numbers and len(named) > 2
            found += spec.choices.values if is_both else [value]
    return list(dict.fromkeys(found))


def _fill(rows: Rows, table: Table, name: str, by_section: list[str | None]) -> Array:
    values = np.array(by_section, dtype=object)[table.section]
    if name in rows.raw:  # a cell that is there, but was not understood, is not overruled
        values = only(rows.pool.kind[rows.raw[name]] == BLANK, values)
    filled = rows.fill(name, values, PRINTED)
    if filled.any():
        said = ", ".join(map(quoted, dict.fromkeys(filter(None, by_section))))
        label = rows.kind.fields[name].noun
        rows.remark(filled, Code.READ_FROM_TITLE, "info", None, f"The {label} is taken from a title or a note: {said}.")
    return filled
