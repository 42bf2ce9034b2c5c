"""Finds the tables that list several parts in a row: by material, finish or hand, or side by side."""

import re
from itertools import pairwise
from typing import NamedTuple

from selector.core.catalog import materials
from selector.core.declaring.kind import Kinds
from selector.core.language import words
from selector.sheets.apply import legends, parts
from selector.sheets.cells import BLANK, TEXT, Array, Pool
from selector.sheets.table import Table
from selector.sheets.wording import header_text
from selector.sheets.wording.vocabulary import Rank, Vocabulary

_SAMPLE = 500


class Variant(NamedTuple):
    """A table with only one of the parts that its rows list. `fixed` are the words that its headers give."""

    table: Table
    fixed: dict[str, str]
    number_at: int | None = None
    unshared: frozenset[int] = frozenset()  # the columns that it does not share
    others: frozenset[int] = frozenset()  # those of the other parts, which are empty here


class _Label(NamedTuple):
    """What the words above a column say of the part that it is for."""

    fixed: dict[str, str]
    finish: str

    def __bool__(self) -> bool:
        return bool(self.fixed or self.finish)

    def covers(self, other: "_Label") -> bool:
        return self.fixed.items() <= other.fixed.items() and self.finish in ("", other.finish)


def holds_codes(codes: Array, pool: Pool) -> bool:
    """Whether cells look like part numbers: short, with a digit, not mostly plain numbers, and seldom repeated."""
    codes = codes[pool.kind[codes] != BLANK]
    if not len(codes) or (pool.kind[codes] == TEXT).mean() < 0.3 or len(set(codes.tolist())) < 0.9 * len(codes):
        return False
    texts = pool.text[codes[:50]]
    is_code = [len(t) < 40 and t.count(" ") < 4 and "://" not in t and any(map(str.isdigit, t)) for t in texts]
    are_sizes = all(re.match(r"[\d.,]+ (?:mm|in)\b", text) for text in texts)
    return sum(is_code) > 0.8 * len(texts) and not are_sizes and not all(map(materials.find, texts))


def split(table: Table, pool: Pool, vocabulary: Vocabulary, kinds: Kinds) -> list[Variant]:
    """One for each column of part numbers, if there are several."""
    labels = [_label(table.stack(at), kinds) for at in range(len(table.headers))]
    numbers = _number_columns(table, pool, vocabulary, labels)
    if len(numbers) < 2:
        return []
    unshared = _by_blocks(table, numbers, vocabulary) or _by_labels(table, numbers, labels, vocabulary)
    fixed = _completed([labels[at].fixed for at in numbers], numbers, table)
    found = []
    for at, columns, settings in zip(numbers, unshared, fixed, strict=True):
        others = frozenset(other for some in unshared for other in some) - columns
        found.append(Variant(parts.of_one(table, [at], others, pool), settings, at, frozenset(columns), others))
    return [variant for variant in found if len(variant.table.lines)]


def _label(stack: str, kinds: Kinds) -> _Label:
    plain = words.plain(stack)
    fixed = {
        spec.name: value
        for spec in kinds.printed.values()
        for value, names in (spec.choices.names if spec.choices and spec.printed.has_own_numbers else ())
        if any(words.holds(plain, name) for name in words.listed(names) if len(name) > 1)
    }
    found = materials.find(stack) or next(filter(None, map(materials.find, re.findall(r"\w{2,}", stack))), None)
    if found and plain.split()[-1:] != ["ot"]:
        fixed["material"] = found.grade
    return _Label(fixed, header_text.finish_in(stack))


def _number_columns(table: Table, pool: Pool, vocabulary: Vocabulary, labels: list[_Label]) -> list[int]:
    """Columns of part numbers that something tells apart. A competitor's or an old number is no other part."""
    named: list[int] = []
    chosen: list[int] = []
    unnamed = []
    for at, header in enumerate(table.headers):
        matches = vocabulary.match(header, at + 1)
        if matches and matches[0].field == "part_number" and matches[0].rank <= Rank.PARTLY:
            (chosen if matches[0].rank == Rank.OPTION else named).append(at)
        elif (labels[at] or not header) and not vocabulary.is_aside(header, at + 1):
            unnamed += [at] if holds_codes(table.cells[:_SAMPLE, at], pool) else []
    if chosen:
        return chosen
    found = sorted([*named, *unnamed])
    labelled = [at for at in found if labels[at]]
    if len({(*labels[at].fixed.values(), labels[at].finish) for at in labelled}) > 1:
        return labelled
    alike = [at for at in found if table.headers[at] == table.headers[found[0]] or labels[at]]
    shapes = {_shape(table.cells[:20, at], pool) for at in alike}
    return alike if len(alike) > 1 and (table.headers[alike[0]] or len(shapes) == 1) else []


def _shape(codes: Array, pool: Pool) -> str:
    return re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "A", next(filter(None, pool.text[codes]), "")))


def _meaning(table: Table, at: int, vocabulary: Vocabulary) -> str:
    matches = vocabulary.match(table.headers[at], at + 1)
    plain = words.plain(table.headers[at]).split()
    return matches[0].field if matches else " ".join(word for word in plain if not header_text.is_qualifier(word))


def _by_blocks(table: Table, numbers: list[int], vocabulary: Vocabulary) -> list[set[int]]:
    """Each part's own columns, where the numbers stand at even steps in blocks of like headers."""
    steps = {after - before for before, after in pairwise(numbers)}
    if len(steps) > 1 or (size := steps.pop()) == 1:
        return []
    for offset in sorted(range(size), key=lambda offset: offset != (size - 1 if numbers[0] else 0)):
        blocks = [range(at - offset, at - offset + size) for at in numbers]
        if blocks[0].start >= 0 and blocks[-1].stop <= len(table.headers) + 1:
            inside = [[at for at in block if at < len(table.headers)] for block in blocks]
            meanings = [[_meaning(table, at, vocabulary) for at in block if at not in numbers] for block in inside]
            if all(list(filter(None, meaning)) == list(filter(None, meanings[0])) for meaning in meanings):
                return [set(block) for block in inside]
    return []


def _by_labels(table: Table, numbers: list[int], labels: list[_Label], vocabulary: Vocabulary) -> list[set[int]]:
    """A column is a part's own if its label fits that part, and another part has one like it."""
    meanings = [_meaning(table, at, vocabulary) for at in range(len(table.headers))]
    doubled = [
        at for at, meaning in enumerate(meanings) if at not in numbers and labels[at] and meanings.count(meaning) > 1
    ]

    def fits(label: _Label, part: _Label) -> bool:
        families = [materials.by_grade(one.fixed.get("material")) for one in (label, part)]
        is_vague = all(families) and any(m and m.names_the_family for m in families)
        return label.covers(part) or (is_vague and len({m.family for m in families if m}) == 1)

    return [{number, *(at for at in doubled if fits(labels[at], labels[number]))} for number in numbers]


def _completed(fixed: list[dict[str, str]], numbers: list[int], table: Table) -> list[dict[str, str]]:
    """A part whose column names no material has that of the nearest that does, or its place in a title's list."""
    named = [(at, settings["material"]) for at, settings in zip(numbers, fixed, strict=True) if "material" in settings]
    if not named:
        listed = next((found for text in table.prose() if len(found := legends.materials_in(text)) > 1), ())
        is_by_material = (
            len(listed) == len(numbers) and not any(fixed) and len({table.headers[at] for at in numbers}) == 1
        )
        named = list(zip(numbers, listed, strict=True)) if is_by_material else []
    if len({grade for _, grade in named}) < 2:  # "Part no." beside "Part no. stainless" leaves the first one open
        return fixed
    nearest = [min(named, key=lambda other: abs(other[0] - at))[1] for at in numbers]
    return [{"material": grade} | settings for grade, settings in zip(nearest, fixed, strict=True)]
