"""Reads a table whose cells are parted by single spaces, as text is that was copied from a PDF or a web page."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache

from selector.core.catalog import materials
from selector.core.figures import units
from selector.sheets.formats.aligned import Row
from selector.sheets.wording.vocabulary import LEAST_HEADERS, Vocabulary

_NUMBER = re.compile(r"[-+]?[.,]?\d[\d.,/]*")
_WORD = re.compile(r"(?=.*?[a-zß-ÿ]{2})[^\W\d_]++|&")
_PAGING = re.compile(r"(?i)\d (?:of|von|sur|from) \d|\b(?:next|prev|previous|weiter|suivant)\b")
_LAST_WORDS = ("mm", "(mm)", "[mm]", "(in)", "(N)", "[N]", "N/mm", "(N/mm)", "Nmm")
_LONGEST_HEADER = 7  # words
_MOST_WORDS = 150  # of all headers
_SPARE_WORDS = 1.0  # what it costs to leave some out


def rows(lines: Iterable[str], vocabulary: Vocabulary) -> list[Row]:
    """A line of words is parted into headers if it gives one for each column. Any other stays whole."""
    texts = [line.strip() for line in lines]
    cells = [_cells(text.split()) for text in texts]
    is_data = [sum(bool(_NUMBER.match(cell)) for cell in row) >= max(2, 0.4 * len(row)) for row in cells]
    is_data = [data and not _PAGING.search(text) for data, text in zip(is_data, texts, strict=True)]
    found = []
    for at, text in enumerate(texts):
        below = Counter(len(cells[row]) for row in range(at + 1, min(at + 30, len(texts))) if is_data[row])
        if is_data[at]:
            found.append((at + 1, cells[at]))
        elif text:
            is_near = any(is_data[at + 1 : at + 4])
            widths = dict.fromkeys([max(below), below.most_common(1)[0][0]]) if is_near else ()
            headers = (_headers(text.split(), width, vocabulary) for width in widths)
            found.append((at + 1, next(filter(None, headers), [text])))
    first = next((at for at, (line, _) in enumerate(found) if is_data[line - 1]), 0)
    if first > 1 and all(len(row) == 1 for _, row in found[:first]):
        width = max(len(row) for _, row in found[first : first + 30])
        found[:first] = _gathered(found[:first], width, vocabulary)
    return found


def _gathered(lines: list[Row], width: int, vocabulary: Vocabulary) -> list[Row]:
    """A header whose cells had line breaks is scattered over several lines. Those that name materials are titles."""
    titles = [row for row in lines if _names_materials(row[1][0])]
    title_lines = {line for line, _ in titles}
    rest = [row for row in lines if row[0] not in title_lines]
    options = []
    for start in range(max(0, len(rest) - min(2 * width, _MOST_WORDS)), len(rest) - 1):
        headers = _headers([token for _, (text,) in rest[start:] for token in text.split()], width, vocabulary)
        if headers:
            options.append((sum(map(vocabulary.worth, headers)), start, headers))
    if not options:
        return lines
    _, start, headers = max(options)
    return [*sorted([*rest[:start], *titles]), (lines[-1][0], headers)]


def _names_materials(text: str) -> bool:
    return all(materials.find(phrase) for phrase in re.split(r"\s{2,}", text))


def _cells(tokens: list[str]) -> list[str]:
    """A unit stays with its number, a fraction with its whole, and words with each other."""
    cells: list[str] = []
    for before, token in zip(["", *tokens], tokens, strict=False):
        if token[-1].isdigit() and "/" not in token and before not in ("±", "x", "/"):
            cells.append(token)
            continue
        is_unit = len(token) > 1 and not token.isupper() and units.dimensions_of(token)
        follows_number = _NUMBER.fullmatch(before) and (is_unit or token in ("±", "x", "/"))
        is_fraction = before.isdigit() and re.fullmatch(r'\d+/(2|4|8|16|32|64)"?', token)
        is_phrase = _WORD.fullmatch(before) and _WORD.fullmatch(token) and not units.dimensions_of(before)
        if cells and (follows_number or is_fraction or is_phrase or before in ("±", "x", "/")):
            cells[-1] += f" {token}"
        else:
            cells.append(token)
    return cells


def _are_alike(one: str, other: str, vocabulary: Vocabulary) -> bool:
    first, second = ([(m.field, bool(m.unit)) for m in vocabulary.match(header)[:1]] for header in (one, other))
    return bool(first and second) and first[0] == (second[0][0], False)


def _headers(tokens: list[str], width: int, vocabulary: Vocabulary) -> list[str]:
    """The words in `width` groups that make the best headers, or nothing if they make too few."""
    if len(tokens) == width or not width < len(tokens) < _MOST_WORDS:
        return tokens if len(tokens) == width else []

    @cache
    def best(start: int, left: int) -> tuple[float, tuple[str, ...]]:
        if not left:  # words that name no field may head a last column that is empty
            last = " ".join(tokens[start:])
            is_spare = len(tokens) - start <= 3 and last.replace(" ", "").isalpha() and not vocabulary.match(last)
            return (0.0 if not last else -_SPARE_WORDS if is_spare else -1e9), ()
        if start == len(tokens):
            return -1e9, ()
        options = []
        for end in range(start + 1, min(start + _LONGEST_HEADER, len(tokens)) + 1):
            header, (worth, rest) = " ".join(tokens[start:end]), best(end, left - 1)
            begins_badly = (end > start + 1 and header[0] in "([") or bool(units.dimensions_of(header.strip("()[]")))
            runs_on = any(token in _LAST_WORDS for token in tokens[start : end - 1])
            is_cut_short = bool(rest) and _are_alike(header, rest[0], vocabulary)
            gain = (0 if runs_on or is_cut_short else vocabulary.worth(header) * (end - start)) - 3 * begins_badly
            options.append((worth + gain, (header, *rest)))
        return max(options, key=lambda option: option[0])

    headers = list(best(0, width)[1])
    return headers if len(headers) == width and vocabulary.recognised(headers) >= max(LEAST_HEADERS, width / 2) else []
