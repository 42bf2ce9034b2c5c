"""Reads the rows above a run of figures as one header for each column."""

import re
from typing import NamedTuple

from selector.core.language import words
from selector.sheets.cells import Grid, Pool
from selector.sheets.wording import header_text, price_breaks, prices
from selector.sheets.wording.vocabulary import Rank, Vocabulary

MOST_ROWS = 10
_LONGEST_LABEL = 5  # words of a cell that stands alone in a row of the header


class Header(NamedTuple):
    """`stacks` has all the words above each column, and `rows` the rows that they stand in."""

    texts: tuple[str, ...]
    stacks: list[str]
    rows: list[int]


NONE = Header((), [], [])


def among(grid: Grid, above: range, pool: Pool, vocabulary: Vocabulary) -> Header | None:
    """The header among some rows, known or not. It reaches up as far as that adds to what is understood."""
    texts = {row: _texts(grid, row, pool) for row in above}
    rows = _candidates(texts, {row: int(grid.lines[row]) for row in above}, vocabulary)
    best: tuple[float, Header] | None = None
    for top in reversed(range(len(rows))):
        header = of_all(grid, rows[top:], pool, vocabulary)
        units = [name for name in header.texts if header_text.is_unit(name)]
        telling = [name for name in header.texts if len(units) <= 2 or name not in units]  # N is then no coil count
        worth = sum(map(vocabulary.worth, telling)) + 0.01 * sum(map(bool, header.texts))
        if best is None or worth > best[0] or (worth > best[0] - 1 and _is_of_the_table(texts[rows[top]])):
            best = worth, header
    return best[1] if best and sum(map(bool, best[1].texts)) > 1 else None


def of_all(grid: Grid, rows: list[int], pool: Pool, vocabulary: Vocabulary) -> Header:
    block = [_texts(grid, row, pool) for row in rows]
    names = [_name(at, block, vocabulary) for at in range(len(block[0]))]
    while names and not names[-1]:
        names.pop()
    return Header(tuple(names), _stacks(block), rows)


def _texts(grid: Grid, row: int, pool: Pool) -> list[str]:
    return [" ".join(cell.split()) for cell in pool.row(grid.cells[row])]


def _candidates(texts: dict[int, list[str]], lines: dict[int, int], vocabulary: Vocabulary) -> list[int]:
    """From the figures upwards: past any subtitles, and then up to a title, or to a gap above a whole header."""
    rows: list[int] = []
    for row in sorted(texts, reverse=True):
        is_whole = any(vocabulary.recognised(texts[below]) > 2 for below in rows)
        if is_whole and (lines[rows[0]] - lines[row] > 1 or (texts[row] == texts[rows[0]] and len(rows) == 1)):
            break
        if not _is_title(texts[row], vocabulary, bool(rows)):
            rows.insert(0, row)
        elif is_whole:
            break
    return rows[-MOST_ROWS:]


def _is_title(cells: list[str], vocabulary: Vocabulary, is_above_headers: bool) -> bool:
    distinct = set(filter(None, cells))
    if len(distinct) != 1:
        return False
    (text,) = distinct
    if header_text.is_unit(text):
        return False
    if is_above_headers and len(text.split()) <= _LONGEST_LABEL and sum(map(bool, cells)) <= 4:
        return bool(cells[0]) and vocabulary.worth(text) < Rank.FUZZY.weight
    return bool(cells[0]) or not (vocabulary.worth(text) or header_text.names_something_else(text))


def _is_of_the_table(cells: list[str]) -> bool:
    """Whether a row names groups of columns, and is no line of a letterhead."""
    return not cells[0] or len(set(filter(None, cells))) > 2 or cells[0] == cells[1]


def _name(at: int, block: list[list[str]], vocabulary: Vocabulary) -> str:
    """The column's own words; or with those of a group to its left, or without its group's, if that is known better."""
    stacked = _join([row[at] for row in block])
    if len(block) == 1 or not stacked or (not vocabulary.worth(stacked) and _is_aside(at, block)):
        return stacked
    first = next(depth for depth, row in enumerate(block) if row[at])
    is_bare_unit = all(header_text.is_unit(row[at]) for row in block if row[at])
    left = next((other for other in range(at - 1, -1, -1) if any(row[other] for row in block[:first])), at)
    spread = _join([row[left if depth < first else at] for depth, row in enumerate(block)])
    if is_bare_unit:
        return spread
    if prices.is_price(stacked):  # all its words are the price's terms, though "pack" alone would be known better
        return stacked
    readings = [stacked]
    group = _join([row[left] for row in block[:first]])
    tells_a_variant = all(map(header_text.is_qualifier, words.plain(stacked).split()))
    adds_nothing = _meaning(spread, vocabulary) == _meaning(group, vocabulary) and not tells_a_variant
    is_better = vocabulary.worth(spread) > vocabulary.worth(group) or not adds_nothing
    if vocabulary.worth(spread) >= Rank.ARRANGED.weight and is_better:
        readings.append(spread)
    last = max(depth for depth, row in enumerate(block) if row[at] and not header_text.is_unit(row[at]))
    for depth in range(first, last):
        if _is_group(at, block[depth], block[depth + 1 :]):
            readings.append(_join([row[at] for row in block[depth + 1 :]]))
    return max(readings, key=lambda name: (vocabulary.worth(name), price_breaks.of_header(name) is not None))


def _meaning(header: str, vocabulary: Vocabulary) -> str:
    return next((match.field for match in vocabulary.match(header)), "")


def _is_aside(at: int, block: list[list[str]]) -> bool:
    return any(header_text.names_something_else(row[at]) and "," not in row[at] for row in block[:-1])


def _is_group(at: int, cells: list[str], below: list[list[str]]) -> bool:
    """Whether a cell stands over several columns."""
    neighbours = [other for other in (at - 1, at + 1) if 0 <= other < len(cells)]
    reaches_on = at + 1 < len(cells) and not cells[at + 1] and any(row[at + 1] for row in below)
    return reaches_on or any(cells[other] == cells[at] for other in neighbours)


def _join(cells: list[str]) -> str:
    """Without repeats, and with a word that was divided over two rows made whole."""
    kept: list[str] = []
    for cell in cells:
        said = ("", "-", "–", *kept, *re.findall(r"(?<=[(\[]).*?(?=[)\]])", " ".join(kept)))
        if cell not in said and (cell.strip("()[]") or cell) not in said:
            kept.append(cell)
    return re.sub(r"(?<=[a-zß-ÿ]{3})- (?=[a-zß-ÿ]{3})", "", " ".join(kept))


def _stacks(block: list[list[str]]) -> list[str]:
    """A material, hand or finish that is written once reaches over the empty cells to its right."""
    spread = [list(row) for row in block]
    for row in spread[:-1]:
        for at in range(1, len(row)):
            if not row[at] and any(map(header_text.is_qualifier, words.plain(row[at - 1]).split())):
                row[at] = row[at - 1]
    return [_join(list(column)) for column in zip(*spread, strict=True)]
