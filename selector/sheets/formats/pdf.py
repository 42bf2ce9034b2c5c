"""Reads the text layer of a PDF. Lines are numbered through the document."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from enum import Enum, auto
from itertools import pairwise, takewhile
from statistics import median
from typing import Any, NamedTuple

from selector.core.finding_codes import Code
from selector.core.language.words import quoted
from selector.core.runtime import forks
from selector.sheets.cells import Book
from selector.sheets.formats import aligned, pdf_runs
from selector.sheets.formats.aligned import Piece

MAX_PAGES = 2_000
_PDFIUM = forks.Lock()  # the library is not thread-safe
_NUMBER = re.compile(r"[-+$€£]?[\d.,]*\d")
_TOUCHING = 0.12  # the widest gap within a word, in heights
_SPACE = 0.38  # the widest gap between words, in heights
_THUMBNAIL = 0.7  # the size of a page's figures, as a share of the document's, below which it shows a picture of a page
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_ASCENT, _DESCENT = 0.9, 0.21  # of a usual font, as shares of its size
_MARGIN = 0.3  # points
_SMALL_PRINT = 5.5  # points


class _Word(NamedTuple):
    """`turns` are the quarter turns of its writing. Its box is given as that writing is read, with y upwards."""

    turns: int
    left: float
    right: float
    bottom: float
    top: float
    text: str
    is_spaced: bool = False  # whether the file draws it in one run with the word before, or a space between them
    window: pdf_runs.Window | None = None  # if its cell cuts it off

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def seen(self) -> "_Word":
        """With the part of its box that its cell shows. Neighbouring cells then do not touch."""
        if not self.window:
            return self
        left, right = (min(max(x, self.window.left + _MARGIN), self.window.right - _MARGIN) for x in self[1:3])
        return self._replace(left=left, right=right)


class _Spacing(Enum):
    """Whether a file marks the words that belong together. If it does, a gap as narrow as a space may part cells."""

    NEVER = auto()
    SOMETIMES = auto()
    ALWAYS = auto()


def read(raw: bytes, book: Book) -> None:
    try:
        import pypdfium2
    except ImportError:
        raise book.refuse('reading a PDF needs the extra "pdf": pip install ".[pdf]"') from None
    pages: list[list[_Word]] = []
    try:
        with _PDFIUM, pypdfium2.PdfDocument(raw) as document:
            if len(document) > MAX_PAGES:
                raise book.refuse(f"more than {MAX_PAGES:,} pages. Split the file.")
            for number, page in enumerate(document, 1):
                book.tell(f"Reading page {number} of {len(document)}")
                pages.append(_words(page.get_textpage(), pypdfium2.raw))
                if not pages[-1] and any(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])):
                    book.scanned_pages.append(number)
                page.close()
    except pypdfium2.PdfiumError:
        raise book.refuse("the PDF is cut short, damaged or locked by a password. Get a fresh copy.") from None
    if not any(pages):
        raise book.refuse("the PDF has no text layer, so it is probably a scan. Run OCR, or ask for a spreadsheet.")
    _tell_of_cut_cells(pages, book)
    spacing = _spacing(pages)
    book.add("", aligned.rows(_numbered([_lines(words, spacing) for words in _without_thumbnails(pages, book)]), book))


def _tell_of_cut_cells(pages: list[list[_Word]], book: Book) -> None:
    for number, words in enumerate(pages, 1):
        if cut := [word for word in words if word.window]:
            text = " ".join(word.text for word in takewhile(lambda word: word.window == cut[0].window, cut[:9]))
            place = f"Narrow columns cut off text, first {quoted(text)} on page {number}."
            book.skipped.append((Code.CELLS_HIDDEN, f"{place} Check the columns, or import the spreadsheet itself."))
            return


def _spacing(pages: list[list[_Word]]) -> _Spacing:
    is_spaced = [
        word.is_spaced
        for words in pages
        for before, word in pairwise(words)
        if _TOUCHING < (word.left - before.right) / word.height < _SPACE and not _NUMBER.fullmatch(before.text)
    ]
    if not any(is_spaced):
        return _Spacing.NEVER
    return _Spacing.ALWAYS if sum(is_spaced) > len(is_spaced) / 2 else _Spacing.SOMETIMES


def _numbered(pages: list[list[list[Piece]]]) -> list[list[aligned.Line]]:
    numbered, before = [], 0
    for lines in pages:
        numbered.append(list(enumerate(lines, before + 1)))
        before += len(lines)
    return numbered


def _characters(page: Any, pdfium: Any) -> Iterator[tuple[int, _Word, bool, bool]]:
    """Each with its place in the page's text, whether it shares a ligature's box, and whether it must start a word.

    Bold that is made by printing a character or a word twice is read once.
    """
    box, handle = pdfium.FS_RECTF(), page.raw
    is_after_a_space, starts_a_word, before = False, True, None
    printed: dict[tuple[str, int], list[tuple[float, float]]] = {}
    for at in range(page.count_chars()):
        code = pdfium.FPDFText_GetUnicode(handle, at)
        text = "-" if code in (2, 0xFFFE) else chr(code) if code < 0x110000 else " "  # 2 is a hyphen at a line's end
        if not text.strip() or not text.isprintable():
            if pdfium.FPDFText_IsGenerated(handle, at) != 1:
                is_after_a_space = starts_a_word = True
            continue
        pdfium.FPDFText_GetLooseCharBox(handle, at, box)
        turns = round(pdfium.FPDFText_GetCharAngle(handle, at) / (math.pi / 2)) % 4
        char = _Word(0, box.left, box.right, box.bottom, box.top, text.translate(_LIGATURES), is_after_a_space)
        char = _turned(char, turns) if turns else char
        is_of_a_ligature = before is not None and before[:5] == char[:5] and (text in "ft" or text != before.text)
        is_after_a_space, before = False, char
        if char.top > char.bottom and (is_of_a_ligature or not _is_repeat(char, printed)):
            yield at, char, is_of_a_ligature, starts_a_word
            starts_a_word = False


def _words(page: Any, pdfium: Any) -> list[_Word]:
    """Touching characters."""
    words: list[_Word] = []
    handle, run, window = page.raw, b"", None
    stated_heights: set[float] = set()
    for at, char, is_of_a_ligature, starts_a_word in _characters(page, pdfium):
        goes_on = not starts_a_word and (is_of_a_ligature or _touches(words[-1], char))
        is_in_a_number = goes_on and char.text.isdigit() and words[-1].text[-1] in ".,0123456789"
        run_before = run
        if not is_in_a_number:  # which saves most of the calls
            run = pdf_runs.run_of(handle, at, pdfium)
        if run != run_before:
            window = None if char.turns else pdf_runs.window_of(handle, at, pdfium)
        if goes_on and window == words[-1].window:
            words[-1] = _joined(words[-1], char, "")
        else:
            # The space at which a cell's text is wrapped does not tie it to the cell on its left.
            is_spaced = (char.is_spaced or run == run_before) and bool(words) and _is_level(words[-1], char)
            bottom, top = _height(char, handle, at, pdfium, stated_heights)
            words.append(_Word(char.turns, char.left, char.right, bottom, top, char.text, is_spaced, window))
    return words


def _joined(word: _Word, more: _Word, space: str) -> _Word:
    turns, left, right, bottom, top, text, is_spaced, window = word
    return _Word(turns, left, max(right, more.right), bottom, top, text + space + more.text, is_spaced, window)


def _height(char: _Word, handle: Any, at: int, pdfium: Any, stated_heights: set[float]) -> tuple[float, float]:
    """Its bottom and top. If a font does not state those, a box is only as high as its letter."""
    if char.height in stated_heights:
        return char.bottom, char.top
    size, x, y = pdf_runs.size_and_origin(handle, at, pdfium)
    if char.height >= size:
        stated_heights.add(char.height)
        return char.bottom, char.top
    baseline = _turned(_Word(0, x, x, y, y, ""), char.turns).bottom if char.turns else y
    return baseline - _DESCENT * size, baseline + _ASCENT * size


def _turned(word: _Word, turns: int) -> _Word:
    """The box, in a frame that is turned clockwise until it has `turns`."""
    left, right, bottom, top = word[1:5]
    for _ in range((turns - word.turns) % 4):
        left, right, bottom, top = -top, -bottom, left, right
    return _Word(turns, left, right, bottom, top, word.text, word.is_spaced)


def _is_repeat(char: _Word, printed: dict[tuple[str, int], list[tuple[float, float]]]) -> bool:
    _, left, right, bottom, top, text = char[:6]
    off, band = 0.12 * (top - bottom), round(bottom)
    near = min(0.45 * (right - left), off)
    for key in (band - 1, band, band + 1):
        for other_left, other_bottom in printed.get((text, key), ()):
            if -near <= other_left - left <= near and abs(other_bottom - bottom) <= off:
                return True
    printed.setdefault((text, band), []).append((left, bottom))
    return False


def _is_level(word: _Word, char: _Word) -> bool:
    return word.turns == char.turns and word.bottom - 0.1 * word.height < (char.bottom + char.top) / 2 < word.top


def _touches(word: _Word, char: _Word) -> bool:
    return _is_level(word, char) and -0.4 < (char.left - word.right) / word.height < _TOUCHING


def _without_thumbnails(pages: list[list[_Word]], book: Book) -> list[list[_Word]]:
    """A guide to the tables shows one of them in miniature."""
    sizes = [[word.height for word in words if word.text[-1].isdigit()] for words in pages]
    usual = median([size for page in sizes for size in page] or [0])
    kept = []
    for number, (words, heights) in enumerate(zip(pages, sizes, strict=True), 1):
        if len(heights) > 30 and median(heights) < min(_THUMBNAIL * usual, _SMALL_PRINT):
            book.skipped.append((Code.TABLE_SKIPPED, f"Page {number} shows a table in miniature, which was not read."))
            words = [word for word in words if word.height > 1.5 * median(heights)]
        kept.append(words)
    return kept


def _lines(words: list[_Word], spacing: _Spacing) -> list[list[Piece]]:
    """A page's lines from the top, as most of it is written. Text at right angles to that stands on its lower end."""
    if not words:
        return []
    turns = Counter(word.turns for word in words).most_common(1)[0][0]
    pitches = [(word.right - word.left) / len(word.text) / word.height for word in words]
    is_monospaced = max(pitches) < 1.05 * min(pitches)
    widest_space = 1.3 * max(pitches) if is_monospaced else _SPACE
    lines = _level([word for word in words if word.turns == turns], widest_space, spacing)
    for other in {word.turns for word in words} - {turns}:
        phrases = [p for line in _level([w for w in words if w.turns == other], widest_space, spacing) for p in line]
        standing = [_turned(phrase, turns) for phrase in phrases]
        lines += _level([word._replace(top=word.bottom + word.right - word.left) for word in standing], 0.4, spacing)
    lines.sort(key=lambda line: -line[0].bottom - line[0].top)
    return [[Piece(word.left, word.right, word.text) for word in line] for line in lines]


def _level(words: list[_Word], widest_space: float, spacing: _Spacing) -> list[list[_Word]]:
    """The words of each line, joined where no more than a space parts them. `widest_space` is in heights."""
    lines: list[list[_Word]] = []
    for word in sorted(words, key=lambda word: -word.bottom - word.top):
        first = lines[-1][0] if lines else None
        if first and first.bottom + first.top - word.bottom - word.top < 0.9 * min(first.height, word.height):
            lines[-1].append(word)
        else:
            lines.append([word])
    result = []
    for line in lines:
        joined: list[_Word] = []
        for word in sorted(line, key=lambda word: word.seen().left):
            gap = (word.left - joined[-1].right) / min(word.height, joined[-1].height) if joined else math.inf
            may_join = joined and word.window == joined[-1].window
            if may_join and gap < (_TOUCHING if _may_be_a_cell(word, joined[-1], spacing) else widest_space):
                joined[-1] = _joined(joined[-1], word, "" if abs(gap) < 0.08 else " ")
            else:
                joined.append(word)
        result.append([word.seen() for word in joined])
    return result


def _may_be_a_cell(word: _Word, before: _Word, spacing: _Spacing) -> bool:
    """A spreadsheet's number is flush right, and so is nearer to the next cell's text than two words are."""
    is_bullet = len(before.text) == 1 and not before.text.isalnum()
    if word.is_spaced or is_bullet or spacing is _Spacing.NEVER:
        return False
    return spacing is _Spacing.ALWAYS or bool(_NUMBER.fullmatch(before.text))
