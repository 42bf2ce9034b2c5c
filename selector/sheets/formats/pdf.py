"""Reads the text layer of a PDF. Lines are numbered through the document."""

import ctypes
import math
import re
import unicodedata
from collections import Counter
from statistics import median
from typing import Any, NamedTuple

from selector.core import forks
from selector.core.finding_codes import Code
from selector.sheets.cells import Book
from selector.sheets.formats import aligned
from selector.sheets.formats.aligned import Piece

MAX_PAGES = 2_000
_PDFIUM = forks.Lock()  # the library is not thread-safe
_NUMBER = re.compile(r"[-+$€£]?[\d.,]*\d")
_TOUCHING = 0.12  # the widest gap within a word, in heights
_THUMBNAIL = 0.7  # the size of a page's figures, as a share of the document's, below which it shows a picture of a page
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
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

    @property
    def height(self) -> float:
        return self.top - self.bottom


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
    book.add("", aligned.rows(_numbered([_lines(words) for words in _without_thumbnails(pages, book)])))


def _numbered(pages: list[list[list[Piece]]]) -> list[list[aligned.Line]]:
    numbered, before = [], 0
    for lines in pages:
        numbered.append(list(enumerate(lines, before + 1)))
        before += len(lines)
    return numbered


def _words(page: Any, pdfium: Any) -> list[_Word]:
    """Runs of touching characters. Bold that is made by printing a character or a word twice is read once.

    The letters of a ligature share one box.
    """
    words: list[_Word] = []
    box, handle, is_open = pdfium.FS_RECTF(), page.raw, False
    is_spaced, before, last_at = False, None, 0
    printed: dict[tuple[str, int], list[tuple[float, float]]] = {}
    for at in range(page.count_chars()):
        code = pdfium.FPDFText_GetUnicode(handle, at)
        text = "-" if code in (2, 0xFFFE) else chr(code) if code < 0x110000 else " "  # 2 is a hyphen at a line's end
        if not text.strip() or not text.isprintable():
            is_generated = pdfium.FPDFText_IsGenerated(handle, at) == 1
            is_open, is_spaced = is_open and is_generated, is_spaced or not is_generated
            continue
        pdfium.FPDFText_GetLooseCharBox(handle, at, box)
        turns = round(pdfium.FPDFText_GetCharAngle(handle, at) / (math.pi / 2)) % 4
        char = _Word(0, box.left, box.right, box.bottom, box.top, text.translate(_LIGATURES), is_spaced)
        char = _turned(char, turns) if turns else char
        is_of_a_ligature = before is not None and before[:5] == char[:5] and (text in "ft" or text != before.text)
        is_spaced, before = False, char
        if char.top <= char.bottom or (not is_of_a_ligature and _is_repeat(char, printed)):
            continue
        last = words[-1] if is_open else None
        if last and (is_of_a_ligature or _touches(last, char)):
            words[-1] = _Word(
                turns,
                last.left,
                max(last.right, char.right),
                last.bottom,
                last.top,
                last.text + char.text,
                last.is_spaced,
            )
        else:
            is_of_one_phrase = at > 1 and _run_of(handle, at, pdfium) == _run_of(handle, last_at, pdfium)
            words.append(char._replace(is_spaced=True) if is_of_one_phrase else char)
        is_open, last_at = True, at
    return words


def _run_of(handle: Any, at: int, pdfium: Any) -> int | None:
    """Tells apart the runs of text that the file draws."""
    return ctypes.cast(pdfium.FPDFText_GetTextObject(handle, at), ctypes.c_void_p).value


def _turned(word: _Word, turns: int) -> _Word:
    """The box, in a frame that is turned clockwise until it has `turns`."""
    _, left, right, bottom, top, text, is_spaced = word
    for _ in range((turns - word.turns) % 4):
        left, right, bottom, top = -top, -bottom, left, right
    return _Word(turns, left, right, bottom, top, text, is_spaced)


def _is_repeat(char: _Word, printed: dict[tuple[str, int], list[tuple[float, float]]]) -> bool:
    _, left, right, bottom, top, text, _ = char
    off, band = 0.12 * (top - bottom), round(bottom)
    near = min(0.45 * (right - left), off)
    for key in (band - 1, band, band + 1):
        for other_left, other_bottom in printed.get((text, key), ()):
            if -near <= other_left - left <= near and abs(other_bottom - bottom) <= off:
                return True
    printed.setdefault((text, band), []).append((left, bottom))
    return False


def _touches(word: _Word, char: _Word) -> bool:
    is_level = word.bottom - 0.1 * word.height < (char.bottom + char.top) / 2 < word.top
    return word.turns == char.turns and is_level and -0.4 < (char.left - word.right) / word.height < _TOUCHING


def _without_thumbnails(pages: list[list[_Word]], book: Book) -> list[list[_Word]]:
    """A guide to the tables shows one of them in miniature."""
    sizes = [[word.height for word in words if word.text[-1].isdigit()] for words in pages]
    usual = median([size for page in sizes for size in page] or [0])
    kept = []
    for number, (words, own) in enumerate(zip(pages, sizes, strict=True), 1):
        if len(own) > 30 and median(own) < min(_THUMBNAIL * usual, _SMALL_PRINT):
            book.skipped.append((Code.TABLE_SKIPPED, f"Page {number} shows a table in miniature, which was not read."))
            words = [word for word in words if word.height > 1.5 * median(own)]
        kept.append(words)
    return kept


def _lines(words: list[_Word]) -> list[list[Piece]]:
    """A page's lines from the top, as most of it is written. Text at right angles to that stands on its lower end."""
    if not words:
        return []
    turns = Counter(word.turns for word in words).most_common(1)[0][0]
    pitches = [(word.right - word.left) / len(word.text) / word.height for word in words]
    is_monospaced = max(pitches) < 1.05 * min(pitches)
    widest_space = 1.3 * max(pitches) if is_monospaced else 0.38
    lines = _level([word for word in words if word.turns == turns], widest_space)
    for other in {word.turns for word in words} - {turns}:
        phrases = [p for line in _level([w for w in words if w.turns == other], widest_space) for p in line]
        standing = [_turned(phrase, turns) for phrase in phrases]
        lines += _level([word._replace(top=word.bottom + word.right - word.left) for word in standing], 0.4)
    lines.sort(key=lambda line: -line[0].bottom - line[0].top)
    return [[Piece(word.left, word.right, word.text) for word in line] for line in lines]


def _level(words: list[_Word], widest_space: float) -> list[list[_Word]]:
    """The words of each line, joined where no more than a space parts them. `widest_space` is in heights."""
    lines: list[list[_Word]] = []
    for word in sorted(words, key=lambda word: -word.bottom - word.top):
        first = lines[-1][0] if lines else None
        if first and first.bottom + first.top - word.bottom - word.top < 0.9 * min(first.height, word.height):
            lines[-1].append(word)
        else:
            lines.append([word])
    result, prints_spaces = [], any(word.is_spaced for word in words)
    for line in lines:
        joined: list[_Word] = []
        for word in sorted(line, key=lambda word: word.left):
            gap = (word.left - joined[-1].right) / min(word.height, joined[-1].height) if joined else math.inf
            # A spreadsheet's number is flush right, and so is nearer to the next cell's text than two words are.
            may_be_a_cell = prints_spaces and not word.is_spaced and joined and _NUMBER.fullmatch(joined[-1].text)
            if gap < (_TOUCHING if may_be_a_cell else widest_space):
                text = joined[-1].text + ("" if abs(gap) < 0.08 else " ") + word.text
                joined[-1] = joined[-1]._replace(right=max(word.right, joined[-1].right), text=text)
            else:
                joined.append(word)
        result.append(joined)
    return result
