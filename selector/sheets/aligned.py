"""Finds the columns of text that is only lined up: PDF pages, and plain text padded with spaces."""

import re
from collections.abc import Iterator
from typing import TypeAlias

Piece: TypeAlias = tuple[float, float, str]  # left edge, right edge, text
Line: TypeAlias = tuple[int, list[Piece]]


def in_order(lines: list[Line]) -> Iterator[tuple[int, list[str]]]:
    """Each piece as a cell, whatever its place."""
    return ((number, [text for _, _, text in pieces]) for number, pieces in lines if pieces)


def rows(lines: list[Line]) -> Iterator[tuple[int, list[str]]]:
    """Each piece in the column under which it stands. A table, with the lines above it, has its own columns."""
    block: list[Line] = []
    has_data = False
    for line in lines:
        numbers = _numbers(line[1])
        if has_data and numbers == 0 and len(line[1]) > 2:
            yield from _place(block)
            block, has_data = [], False
        if line[1]:
            block.append(line)
            has_data |= numbers > 2
    yield from _place(block)


def _numbers(pieces: list[Piece]) -> int:
    return sum(bool(re.match(r"[-+.,]?\d", text)) for _, _, text in pieces)


def _place(block: list[Line]) -> Iterator[tuple[int, list[str]]]:
    data = [pieces for _, pieces in block if _numbers(pieces) > 2]
    spans = _spans(data)
    if not data or len(spans) < max(map(len, data)):  # not lined up after all
        yield from in_order(block)
        return
    first = next(at for at, (_, pieces) in enumerate(block) if pieces is data[0])
    header = max((pieces for _, pieces in block[max(0, first - 3) : first]), key=len, default=[])
    if len(header) > len(spans):  # some columns are empty in every row
        spans = max(spans, _spans([*data, header]), key=len)
    for number, pieces in block:
        if len(pieces) in (1, len(spans)):
            yield number, [text for _, _, text in pieces]
            continue
        cells = [""] * len(spans)
        for left, right, text in pieces:
            overlaps = [min(right, end) - max(left, start) for start, end in spans]
            at = overlaps.index(max(overlaps))
            cells[at] = f"{cells[at]} {text}".lstrip()
        yield number, cells


def _spans(lines: list[list[Piece]]) -> list[tuple[float, float]]:
    """The stretches that some line covers."""
    spans: list[tuple[float, float]] = []
    for left, right in sorted({piece[:2] for pieces in lines for piece in pieces}):
        if spans and left <= spans[-1][1]:
            spans[-1] = (spans[-1][0], max(right, spans[-1][1]))
        else:
            spans.append((left, right))
    return spans
