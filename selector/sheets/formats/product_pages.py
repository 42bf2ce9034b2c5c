"""Reads text in which each value stands beside its name, as on a product's page."""

import re

from selector.sheets.cells import MAX_COLUMNS
from selector.sheets.formats.aligned import Row
from selector.sheets.wording.vocabulary import LEAST_HEADERS, Vocabulary

_LABELLED = re.compile(r"[\s•*-]*+([^\W\d_][^:：\t;|]{0,60}?)\**+(?:\s*+[:：]\**+|[^\S\t]*+\t)\s*+([^\t;|]{1,200}+)")
_BETWEEN_CELLS = r"(?:\s*+[;,|]|[^\S\t]*+\t)\s*+"
_TABLE_ROW = re.compile(rf"\d{_BETWEEN_CELLS}[\d.,]{{1,40}}{_BETWEEN_CELLS}\d")
_LONGEST_PAGES = 2_000_000  # characters


def rows_of(text: str, vocabulary: Vocabulary) -> list[Row]:
    """Lines such as "Wire: 0.5 mm" as a table, or nothing. A label that comes again begins the next part."""
    if len(text) > _LONGEST_PAGES or _TABLE_ROW.search(text):
        return []
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    lines = [(number, re.sub(r"^(\w+ #) ?(?=\w+$)", r"\1: ", line)) for number, line in lines]  # Item # 1NA10
    pairs = {
        number: match for number, line in lines if len(line) < 300 and (match := _LABELLED.fullmatch(line.rstrip()))
    }
    labels = list(dict.fromkeys(match[1] for match in pairs.values()))
    with_figures = [number in pairs for number, line in lines if re.search(r"\d", line)]
    is_labelled = 2 * sum(with_figures) > len(with_figures) and len(labels) <= MAX_COLUMNS
    if not is_labelled or vocabulary.recognised(labels) < LEAST_HEADERS:
        return []
    parts: list[dict[str, tuple[int, str]]] = []
    for number, match in pairs.items():
        if not parts or match[1] in parts[-1]:
            parts.append({})
        parts[-1][match[1]] = number, match[2]
    rows = [(number, [line.strip("#* ")]) for number, line in lines if number not in pairs]
    rows += [(max(part.values())[0], [part.get(label, (0, ""))[1] for label in labels]) for part in parts]
    return sorted([*rows, (min(pairs), labels)])
