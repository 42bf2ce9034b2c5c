"""Parts the cells that hold two figures: `7 / 9`, `112.9 ± 16.9`, `0.5 (12.7)` and `1 x 10 x 40`."""

import re
from dataclasses import replace

import numpy as np

from selector.core.figures import units
from selector.sheets.cells import BLANK, NUMBER, TEXT, Array, Pool
from selector.sheets.table import Table
from selector.sheets.wording import header_text, idioms
from selector.sheets.wording.header_text import ATTRIBUTE_PREFIX
from selector.sheets.wording.vocabulary import Rank, Vocabulary
from selector.text import quantities

_PLUS_MINUS = r"±|\+/?-"
_BRACKET = r"[(\[{]"
_MARKS = (_PLUS_MINUS, "/", _BRACKET, "[x×X*]")
_TWO_UNITS = re.compile(
    r"(.*?)[\s,(\[]{0,9}+([^\s()\[\],]{1,32})\s{0,9}(?:[(\[]|\s/\s|/(?=in|mm|N|lb))\s{0,9}+([^()\[\]]{1,32}+)[)\]]{0,9}"
    r"([^()\[\]]{0,32})"
)
_LISTED = re.compile(r"[(\[]((?>[^()\[\]]*?(?:\s[x×/]\s|[×*]))[^()\[\]]*+)[)\]]")  # Size (d x D x L, mm)
_BRACES = str.maketrans("{}", "()")
_SAMPLE = 200
_LONGEST_CELL, _LONGEST_WORD = 60, 8  # characters


def split(printed: Table, pool: Pool, vocabulary: Vocabulary) -> Table | None:
    """The first figure stays in its column, and the others get new ones."""
    headers = _with_named_tolerances(printed.headers)
    table = replace(printed, headers=headers, stacks=[printed.stack(at) for at in range(len(headers))])
    for at, header in enumerate(list(headers)):
        figure, tolerance = idioms.own_tolerance(header_text.tidy(header))
        if tolerance and not vocabulary.is_aside(header, at + 1):
            codes = np.where(pool.kind[table.cells[:, at]] == NUMBER, pool.add([tolerance])[0], 0).astype(np.int32)
            name = header_text.name_and_unit(figure)[0] if "%" in tolerance else figure
            table = table.with_columns([f"{name} ±"], [codes], table.stack(at))
            continue
        codes = table.cells[:_SAMPLE, at]
        matches = vocabulary.match(header, at + 1)
        is_name = matches and matches[0].rank < Rank.PARTLY and matches[0].field in ("part_number", "material")
        if is_name or (vocabulary.is_aside(header, at + 1) and not re.search(_PLUS_MINUS, header)):
            continue
        for mark in _MARKS:
            count = _figures_in(codes, pool, mark)
            if count > 1 and (names := _names(header.translate(_BRACES), mark, count, vocabulary)):
                table = _parted(table, at, pool, mark, names)
                break
        else:
            if _has_remarks(codes, pool):
                table = _parted(table, at, pool, _BRACKET, [header, f"{ATTRIBUTE_PREFIX}{header} in brackets"])
    return table if table.headers != printed.headers else None


def _with_named_tolerances(headers: list[str]) -> list[str]:
    """A bare ± belongs to the column before it."""
    named = list(headers)
    for at, header in enumerate(headers[1:], 1):
        rest = header_text.TOLERANCE.sub("", header).strip()
        if rest != header and not header_text.name_and_unit(rest)[0]:
            before = header_text.name_and_unit(headers[at - 1])[0] if rest else headers[at - 1]
            named[at] = f"{before} {header}"
    return named


def _pieces(text: str, mark: str) -> list[str]:
    pieces = [piece.strip() for piece in re.split(mark, text.rstrip(")]}"))]
    return pieces if len(pieces) > 1 and len(text) < _LONGEST_CELL and all(map(_is_a_figure, pieces)) else [text]


def _is_a_figure(piece: str) -> bool:
    """One number, perhaps with a unit or with a short word such as GA."""
    numbers = quantities.find(piece)
    if len(numbers) != 1 or piece[: numbers[0].start].strip(quantities.DIAMETER_SIGNS + " "):
        return False
    word = piece[numbers[0].without_unit().end :].strip().removesuffix(".")
    is_short_word = word.isascii() and word.replace("/", "").isalpha() and len(word) <= _LONGEST_WORD
    return word == numbers[0].unit or (is_short_word and word[0] not in "xX/")


def _figures_in(codes: Array, pool: Pool, mark: str) -> int:
    """How many figures the column's cells have. One tolerance is enough to part it; any other mark must be usual."""
    kinds = pool.kind[codes]
    if not (kinds == TEXT).any():
        return 1
    counts = [len(_pieces(text, mark)) for text in pool.text[codes[kinds != BLANK]]]
    most = 1 if mark == _BRACKET and _has_remarks(codes, pool) else max(counts)
    return most if mark == _PLUS_MINUS or counts.count(most) > 0.7 * len(counts) else 1


def _has_remarks(codes: Array, pool: Pool) -> bool:
    """Whether sizes are followed by brackets that hold no twin: `0.072 in (14 GA)`, `5/8 in (0.625 in)`."""
    for pieces in (_pieces(text, _BRACKET) for text in pool.text[codes[pool.kind[codes] == TEXT]]):
        unit, other = (units.find(units.unit_text(piece), "length") for piece in (pieces[0], pieces[-1]))
        if len(pieces) == 2 and unit and units.unit_text(pieces[1]) and other in (unit, None):
            return True
    return False


def _names(header: str, mark: str, count: int, vocabulary: Vocabulary) -> list[str]:
    """A header for each figure, or nothing if the header does not tell them apart."""
    if mark == _PLUS_MINUS:
        bare = " ".join(header_text.TOLERANCE.sub(" ", header).split())
        return [bare, f"{bare} ±"] if count == 2 else []
    two_units = _TWO_UNITS.fullmatch(header)
    if count == 2 and two_units and header_text.is_unit(two_units[2]) and header_text.is_unit(two_units[3]):
        return [f"{two_units[1]}{two_units[4]} ({unit})" for unit in two_units.group(2, 3)]
    name, unit = header_text.name_and_unit(header)
    if unit == "n" and header.count(mark) == count - 1:  # the coils, and no newton
        name, unit = header, ""
    if listed := _LISTED.search(header):
        name, own_unit = header_text.name_and_unit(listed[1])
        unit = own_unit or unit
    names = [
        piece.strip(" )]") for piece in re.split(r"\s[x×]\s|[×*]|(?<=\w)x(?=[A-Z])" if "x" in mark else mark, name)
    ]
    if len(names) == count:
        shared = names[-1].split()[1:]  # "inner / outer diameter"
        names = [max(name, " ".join([name, *shared]), name.rpartition(" ")[2], key=vocabulary.worth) for name in names]
        return [f"{name} ({unit})" if unit else name for name in names] if vocabulary.recognised(names) else []
    return [header] * count if "x" not in mark and count == 2 else []


def _parted(table: Table, at: int, pool: Pool, mark: str, names: list[str]) -> Table:
    distinct, places = np.unique(table.cells[:, at], return_inverse=True)
    pieces = [_pieces(text, mark) for text in pool.text[distinct]]
    is_parted = np.array([len(of_cell) == len(names) for of_cell in pieces]) & (pool.kind[distinct] != NUMBER)
    columns = []
    for place in range(len(names)):
        codes = distinct.copy() if place == 0 else np.zeros_like(distinct)
        codes[is_parted] = pool.add(
            [of_cell[place] for of_cell, wanted in zip(pieces, is_parted, strict=True) if wanted]
        )
        columns.append(codes[places])
    table = table.with_columns(names[1:], columns[1:], table.stack(at))
    table.cells[:, at], table.headers[at] = columns[0], names[0]
    return table
