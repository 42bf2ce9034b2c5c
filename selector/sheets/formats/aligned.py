"""Finds the columns of text that is only lined up: PDF pages, and plain text padded with spaces."""

import math
import re
from bisect import bisect
from collections.abc import Iterable, Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple, TypeAlias

from selector.sheets.cells import Book

_NUMBER = re.compile(r"[-+.,Øø$€£]?\.?\d[^a-zA-Z]*[^\d]{0,9}")
_WIDEST_GROUP = 6  # columns under one header
_MOST_HEADER_LINES = 10
_NARROWEST = 0.01  # a PDF may draw text with no width
_NEARLY_FLUSH = 1.0  # characters
_RIGHT_OF_ITS_HEAD = 20  # how many times as far figures may stand on that side, and count as equally near


class Piece(NamedTuple):
    """Words with no more than a space between them."""

    left: float
    right: float
    text: str

    @property
    def letter(self) -> float:
        """The mean width of a character."""
        return max(self.right - self.left, _NARROWEST) / len(self.text)


class _Span(NamedTuple):
    left: float
    right: float


Line: TypeAlias = tuple[int, list[Piece]]
Row: TypeAlias = tuple[int, list[str]]


def rows(pages: Iterable[list[Line]], book: Book) -> Iterator[Row]:
    """Each piece in the column under which it stands, and a header in each column that it is centred over.

    Each table of a page has its own columns. A line that is no part of a table becomes a single cell.
    """
    before: list[_Span] = []
    for page in pages:
        for number, pieces in page:
            book.check_size(1, len(pieces), number)
        for above, body in _blocks([line for line in page if line[1]]):
            spans = _columns([pieces for _, pieces in body if _figures(pieces) > 2], book)
            header = _header_lines(above, spans)
            zones = _zones([pieces for _, pieces in header], spans)
            if zones:
                spans = zones
            elif header:
                spans = _with_empty_columns(spans, [pieces for _, pieces in header])
            elif len(spans) < len(before) and all(len(_under(span, before)) == 1 for span in spans):
                spans = before  # the table goes on from the page before, and some of its columns are empty here
            before = spans or before
            for line in above:
                place = _place_within if zones else _place_header
                yield line[0], place(line[1], spans) if line in header else _whole(line[1])
            for number, pieces in body:
                yield number, _place(pieces, spans)


def _figures(pieces: list[Piece]) -> int:
    return sum(bool(_NUMBER.fullmatch(piece.text)) for piece in pieces)


def _whole(pieces: list[Piece]) -> list[str]:
    return ["  ".join(piece.text for piece in pieces)]


def _blocks(lines: list[Line]) -> Iterator[tuple[list[Line], list[Line]]]:
    """Each run of figures with the lines above it. Subtitles do not end a run; a new header does."""
    above: list[Line] = []
    body: list[Line] = []
    for after, line in enumerate(lines, 1):
        figures = _figures(line[1])
        if figures > 1 and _is_upper_header(line[1], lines[after : after + _MOST_HEADER_LINES], body):
            figures = 0
        if body and figures == 0 and len(line[1]) > 2:
            last = max(at for at, (_, pieces) in enumerate(body) if _figures(pieces) > 1)
            yield above, body[: last + 1]
            above, body = body[last + 1 :], []
        (body if body or figures > 2 else above).append(line)
    yield above, body


def _is_upper_header(pieces: list[Piece], following: list[Line], body: list[Line]) -> bool:
    """A header may hold figures, such as 25% or 302. It goes on in a line of words, and is unlike the rows."""
    if not following or len(following[0][1]) < 3 or _figures(following[0][1]):
        return False
    below, before = (
        next((text for _, text in lines if _figures(text) > 2), None) for lines in (following, reversed(body))
    )
    return bool(below) and all(_heads_over(pieces, row) > 2 for row in (below, before) if row)


def _heads_over(pieces: list[Piece], row: list[Piece]) -> int:
    """How many words and percentages stand where a row has plain figures."""
    figures = [_Span(one.left, one.right) for one in row if _figures([one]) and "%" not in one.text]
    heads = (piece for piece in pieces if "%" in piece.text or (piece.text[0].isalpha() and not _figures([piece])))
    return sum(bool(_under(head, figures)) for head in heads)


def _overlap(one: Piece | _Span, other: Piece | _Span) -> float:
    return min(one.right, other.right) - max(one.left, other.left)


def _under(piece: Piece | _Span, spans: list[_Span]) -> list[int]:
    return [at for at, span in enumerate(spans) if span.left < piece.right and piece.left < span.right]


def _is_prose(pieces: list[Piece], spans: list[_Span]) -> bool:
    """Whether words run across the columns."""
    return any(len(re.findall(r"[^\W\d]{2,}", piece.text)) > 1 and len(_under(piece, spans)) > 1 for piece in pieces)


def _parted(pieces: list[Piece], spans: list[_Span]) -> Iterator[Piece]:
    """Cells that nearly touch were taken for one piece."""
    for piece in pieces:
        if " " in piece.text and len(_under(piece, spans)) > 1:
            for word in re.finditer(r"\S+", piece.text):
                yield Piece(piece.left + word.start() * piece.letter, piece.left + word.end() * piece.letter, word[0])
        else:
            yield piece


def _columns(lines: list[list[Piece]], book: Book) -> list[_Span]:
    """The stretches that the figures cover. The fullest lines come first, and no later line joins two columns."""
    spans: list[_Span] = []
    shapes = {tuple(piece[:2] for piece in pieces): pieces for pieces in lines}
    for pieces in sorted(shapes.values(), key=len, reverse=True):
        for piece in () if _is_prose(pieces, spans) else list(_parted(pieces, spans)):
            hits = _under(piece, spans)
            if not hits:
                spans = sorted([*spans, _Span(piece.left, piece.right)])
                book.check_size(1, len(spans))
            elif len(hits) == 1:
                span = spans[hits[0]]
                spans[hits[0]] = _Span(min(span.left, piece.left), max(span.right, piece.right))
    return spans


def _place(pieces: list[Piece], spans: list[_Span]) -> list[str]:
    if len(pieces) == len(spans):
        return [piece.text for piece in pieces]
    if len(pieces) == 1 or (_is_prose(pieces, spans) and _figures(pieces) < max(3, len(pieces) / 2)):
        return _whole(pieces)
    return _place_within(list(_parted(pieces, spans)), spans)


def _header_lines(above: list[Line], spans: list[_Span]) -> list[Line]:
    """The lines next above the figures, up to a title or to prose."""
    header: list[Line] = []
    for line in reversed(above[-_MOST_HEADER_LINES:] if spans else []):
        pieces = line[1]
        is_at_the_margin = len(pieces) == 1 and pieces[0].left < spans[0].right
        is_title = is_at_the_margin and (len(_under(pieces[0], spans)) > 1 or pieces[0].text.count(" ") > 1)
        is_wordy = len(pieces) < 4 and any(piece.text.count(" ") > 3 for piece in pieces)
        if not (is_title or is_wordy):
            header.insert(0, line)
        elif header:
            break
    return header if sum(len(pieces) for _, pieces in header) > 2 else []


def _zones(header: list[list[Piece]], spans: list[_Span]) -> list[_Span]:
    """The whole width of each column, if every head stands over one column only, as a printed spreadsheet's do.

    A head need not stand over its figures: it may be flush left while they are flush right. So the heads are paired
    with the figures in their order, as near as can be, and a head that is left over has an empty column.
    """
    heads = _stacked(header)
    if not spans or len(heads) < len(spans) or any(len(_under(head, spans)) > 1 for head in heads):
        return []
    letter = median(piece.letter for pieces in header for piece in pieces)
    pairing = _paired_by_edges(heads, spans, letter) or _paired(heads, spans)
    zones = [_around(head, spans[pairing[at]]) if at in pairing else head for at, head in enumerate(heads)]
    return zones if all(zone.right < after.left for zone, after in pairwise(zones)) else []


def _stacked(header: list[list[Piece]]) -> list[_Span]:
    """The stretches that the header covers. The lines of one head overlap."""
    heads: list[_Span] = []
    for piece in sorted(piece for pieces in header for piece in pieces):
        if heads and piece.left < heads[-1].right:
            heads[-1] = _around(heads[-1], piece)
        else:
            heads.append(_Span(piece.left, piece.right))
    return heads


def _around(one: _Span, other: Piece | _Span) -> _Span:
    return _Span(min(one.left, other.left), max(one.right, other.right))


def _paired_by_edges(heads: list[_Span], spans: list[_Span], letter: float) -> dict[int, int]:
    """Heads that are all aligned alike show the edges of their columns. Nothing, unless the figures bear those out."""
    centred = [min(heads[0].left, spans[0].left)]
    for head in heads:
        centred.append(head.left + head.right - centred[-1])
    flush_left = [*(head.left for head in heads), max(heads[-1].right, spans[-1].right)]
    flush_right = [centred[0], *(head.right for head in heads)]
    best: tuple[float, dict[int, int]] = _NEARLY_FLUSH * letter * len(spans), {}
    for edges in (flush_left, flush_right, centred):
        pairing = {bisect(edges, (span.left + span.right) / 2) - 1: at for at, span in enumerate(spans)}
        if edges == sorted(edges) and len(pairing) == len(spans) and pairing.keys() <= set(range(len(heads))):
            misfit = sum(_misalignment(spans[at], _Span(*edges[head : head + 2])) for head, at in pairing.items())
            best = (misfit, pairing) if misfit < best[0] else best
    return best[1]


def _misalignment(span: _Span, column: _Span) -> float:
    """How far figures are from being flush with an edge of a column or centred in it, and how far they stick out."""
    left, right = span.left - column.left, column.right - span.right
    return min(abs(left), abs(right), abs(left - right) / 2) + max(-left, 0) + max(-right, 0)


def _paired(heads: list[_Span], spans: list[_Span]) -> dict[int, int]:
    """For the heads that have figures, the place of those. Spreadsheets put figures to the right of a head."""

    def distance(head: _Span, span: _Span) -> float:
        gap = max(-_overlap(head, span), 0.0)
        return gap / _RIGHT_OF_ITS_HEAD if span.left > head.left else gap

    # By the count of spans that are paired so far.
    best: list[tuple[float, dict[int, int]]] = [(0.0, {}), *((math.inf, {}) for _ in spans)]
    for at, head in enumerate(heads):
        for count in range(min(at + 1, len(spans)), 0, -1):
            cost = best[count - 1][0] + distance(head, spans[count - 1])
            if cost < best[count][0]:
                best[count] = cost, best[count - 1][1] | {at: count - 1}
    return best[-1][1]


def _place_within(pieces: list[Piece], zones: list[_Span]) -> list[str]:
    cells = [""] * len(zones)
    for piece in pieces:
        at = max(range(len(zones)), key=lambda at: _overlap(piece, zones[at]))
        cells[at] = f"{cells[at]} {piece.text}".lstrip()
    return cells


def _with_empty_columns(spans: list[_Span], header: list[list[Piece]]) -> list[_Span]:
    """A header with no figures under it has a column all the same."""
    if len(spans) < 2:
        return spans
    pitch = median((after.left + after.right - span.left - span.right) / 2 for span, after in pairwise(spans))
    for pieces in sorted(header, key=len, reverse=True):
        for piece in pieces if len(pieces) != len(spans) else ():
            middle = (piece.left + piece.right) / 2
            nearest = min(spans, key=lambda span: abs(middle - (span.left + span.right) / 2))
            is_taken = any(_overlap(other, nearest) > 0 for other in pieces)
            is_far = abs(middle - (nearest.left + nearest.right) / 2) > (0.6 if is_taken else 0.9) * pitch
            if (is_far or len(pieces) > len(spans)) and not _under(piece, spans):
                spans = sorted([*spans, _Span(middle - piece.letter, middle + piece.letter)])
    return spans


def _place_header(pieces: list[Piece], spans: list[_Span]) -> list[str]:
    if len(pieces) == len(spans):
        return [piece.text for piece in pieces]
    overlaps = [[(at, _overlap(piece, spans[at])) for at in _under(piece, spans)] for piece in pieces]
    fits = sorted(
        (_misfit(piece, spans, overlaps[at], first, last), at, first, last)
        for at, piece in enumerate(pieces)
        for first in range(len(spans))
        for last in range(first, min(first + _WIDEST_GROUP, len(spans)))
    )
    cells, placed = [""] * len(spans), set()
    for misfit, at, first, last in fits:
        is_free = not any(cells[first : last + 1])
        if at not in placed and (is_free or (first == last and misfit > 1 and _overlap(pieces[at], spans[first]) > 0)):
            placed.add(at)
            cells[first : last + 1] = [pieces[at].text] * (last + 1 - first)
    return cells


def _misfit(piece: Piece, spans: list[_Span], overlaps: list[tuple[int, float]], first: int, last: int) -> float:
    """How badly a header stands over some columns, in characters: centred, or flush with either edge."""
    left, right = spans[first].left, spans[last].right
    centred = abs(piece.left + piece.right - left - right) / 2
    flush = 3 * min(abs(piece.left - left), abs(piece.right - right)) + 0.3 * piece.letter
    left_out = sum([overlap for at, overlap in overlaps if not first <= at <= last])
    return (min(centred, flush) + left_out) / piece.letter + 0.7 * (last - first)
