"""Finds what the text around a table says that it lists: which kind of part, and in which units.

Rows that share a header, and of which different things are said, become tables of their own.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from selector.core.declaring.kind import Kinds
from selector.core.figures import units
from selector.core.language import words
from selector.sheets.cells import TEXT, Pool, factorize, translate
from selector.sheets.table import Section, Table

Finder = Callable[[str], tuple[str, ...]]

_SYSTEMS = {
    "si": r"\b(in|en|u) (mm|millimet\w+)\b|\(mm\)|\bmetri(c|sch\w*|que)\b|^(mm|millimet\w+|si)$",
    "us": r"\bin (inch|inches|zoll)\b|\binch (series|sizes)|\bimperial\b|^(in|inch|inches|zoll)$",
}
_UNIT_IN_PROSE = re.compile(r"(?i)(?:\b(?:in|en|units?|einheit|unités?)\b:?|[(\[])\s*([^\s,;()\[\]]{2,12})")
_SAMPLE = 200


def kinds_in(text: str, kinds: Kinds) -> tuple[str, ...]:
    plain = words.plain(text)
    return tuple(
        name
        for name, kind in kinds.items()
        if any(words.holds(plain, words.plain(title)) for title in words.listed(kind.titles))
    )


def systems_in(text: str) -> tuple[str, ...]:
    return tuple(name for name, pattern in _SYSTEMS.items() if re.search(pattern, text.lower()))


def nearest(section: Section, find: Finder) -> tuple[str, ...]:
    """What the nearest title names that names anything; or else the worksheet's name."""
    return next(filter(None, map(find, (*(title for _, title in section.titles), section.sheet))), ())


def of_titles(table: Table, kinds: Kinds) -> tuple[str, ...]:
    """The kinds and the unit systems that the nearest titles of its first rows name."""
    return (*nearest(table.sections[0], partial(kinds_in, kinds=kinds)), *nearest(table.sections[0], systems_in))


def said_systems(table: Table) -> set[str]:
    titled = {system for section in table.sections[:20] for system in nearest(section, systems_in)}
    return titled or {system for text in table.prose() for system in systems_in(text)}


def said_load_units(table: Table) -> dict[str, str]:
    """By dimension: the one unit that a title or a note names for loads, as "forces in daN" does."""
    spellings = {found.rstrip(".") for text in table.prose() for found in _UNIT_IN_PROSE.findall(text)}
    said = {}
    for dimension in ("force", "rate", "torque", "angular_rate"):
        candidates = {spelling for spelling in spellings if units.dimensions_of(spelling)[:1] == [dimension]}
        candidates -= {spelling for spelling in candidates if units.find(spelling, "mass")}
        if len(candidates) == 1:
            said[dimension] = candidates.pop()
    if "force" in said and (force := units.find(said["force"], "force")):
        said.setdefault("rate", f"{said['force']}/{'in' if force.system == 'us' else 'mm'}")
    return said


def split(tables: list[Table], pool: Pool, kinds: Kinds) -> list[Table]:
    find_kinds = partial(kinds_in, kinds=kinds)
    _hand_down(tables, find_kinds)
    for find in (find_kinds, systems_in):
        tables = [part for table in tables for part in _by_titles(_with_cells_as_titles(table, pool, find), find)]
    return tables


def _hand_down(tables: list[Table], find: Finder) -> None:
    """A title that names a kind holds down the worksheet, until another does."""
    placed = [
        (section.sheet, int(table.lines[row]), section)
        for table in tables
        for section, row in zip(table.sections, np.unique(table.section, return_index=True)[1], strict=False)
    ]
    last: dict[str, tuple[int, str]] = {}
    for sheet, _, section in sorted(placed, key=lambda place: place[:2]):
        if title := next((title for title in section.titles if find(title[1])), None):
            last[sheet] = title
        elif sheet in last:
            section.titles = [*section.titles, last[sheet]]


def _with_cells_as_titles(table: Table, pool: Pool, find: Finder) -> Table:
    """A column such as "Type" or "Units" says of each row what a title would."""

    def named(code: int) -> str:
        return found[0] if pool.kind[code] == TEXT and len(found := find(pool.text[code])) == 1 else ""

    some = table.cells[:: len(table.lines) // _SAMPLE + 1]
    telling = (at for at in range(some.shape[1]) if (translate(some[:, at], named) != "").mean() > 0.7)
    if (at := next(telling, None)) is None or _disagrees(table, pool, find):
        return table
    codes = table.cells[:, at]
    said, names = factorize(translate(codes, named))
    texts = [pool.text[codes[np.argmax(said == code)]] if name else "" for code, name in enumerate(names)]
    pairs, section = np.unique(table.section * len(names) + said, return_inverse=True)
    sections = []
    for whole, text in ((table.sections[pair // len(names)], texts[pair % len(names)]) for pair in pairs.tolist()):
        sections.append(replace(whole, titles=[(0, text), *whole.titles]) if text else whole)
    return replace(table, section=section, sections=sections)


def _disagrees(table: Table, pool: Pool, find: Finder) -> bool:
    """A sheet may have a column of units beside each figure, and those need not agree."""
    return len({find(text) for text in pool.row(table.cells[0])} - {()}) > 1


def _by_titles(table: Table, find: Finder) -> Iterator[Table]:
    said = [nearest(section, find) for section in table.sections]
    if len(set(said) - {()}) < 2:
        yield table
        return
    for subject in dict.fromkeys(said):
        yield table.of_rows(np.flatnonzero(np.array([of_section == subject for of_section in said])[table.section]))
