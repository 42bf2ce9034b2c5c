"""Finds the encoding of a text file."""

import codecs
import re

from selector.core.language import words
from selector.core.messages import say
from selector.core.runtime import resources
from selector.sheets.cells import Book

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp850", "mac_roman")
_WIDE_PAGES = ("cp932", "gb18030")  # Japanese and Chinese, taken only if they show more
_SYMBOLS = re.compile(r"(?<![^\W\d])[°±Ø€]|mm[²³]|N·m")
_COLOURS = re.compile(r"\x1b\[[\d;]*m")  # of text that was saved from a terminal
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r\f\v\x1a\x1b"))


def decode(raw: bytes, book: Book, encoding: str | None, header_words: list[str]) -> str:
    """The file's text. Where code pages disagree about it, `book.encoding_doubt` names the one that was used."""
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), encoding or _wide(raw[:4096]))
    if encoding:
        try:
            text = raw.decode(encoding)
        except UnicodeError as error:
            at = f" at byte {error.start:,}" if isinstance(error, UnicodeDecodeError) else ""
            cause = say(
                "not valid {}{}. The file is cut short or damaged, or needs another {--encoding}.", encoding, at
            )
            raise book.refuse(cause) from None
    else:
        head = raw[:65536]
        if len(head) - len(head.translate(None, _CONTROLS)) > len(head) / 50:
            raise book.refuse("a binary file, not a sheet. Save it as CSV, XLSX, ODS, JSON, Parquet or PDF.")
        try:
            text = raw.decode("utf-8")
        except UnicodeDecodeError:
            text = _code_page(raw, book, _known_words(header_words))
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise book.refuse("holds NUL characters, so it is damaged or binary. Save it again as CSV or XLSX.", line)
    return _COLOURS.sub("", text.lstrip("\ufeff"))


def _wide(head: bytes) -> str | None:
    """UTF-16 without a byte-order mark: in Latin text, every other byte is zero."""
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _known_words(header_words: list[str]) -> frozenset[str]:
    phrases = [*header_words, *(name for wire in resources.data("materials")["wire"] for name in wire.get("names", ()))]
    spelt = (word for phrase in phrases for word in words.plain(phrase).split() if not word.isdigit())
    return frozenset(word for word in spelt if len(word) > 2 or words.is_unspaced(word))


def _code_page(raw: bytes, book: Book, known_words: frozenset[str]) -> str:
    """The code page in which the most header words and unit symbols appear."""

    def score(page: str) -> float:
        text = raw[:65536].decode(page, "replace")
        plain = words.plain(text)
        known = sum(word in known_words for word in plain.split())
        known += sum(word in plain for word in known_words if words.is_unspaced(word) and len(word) > 1)
        return known + len(set(_SYMBOLS.findall(text))) - text.count("\ufffd")

    scores = {page: score(page) for page in _CODE_PAGES}
    if score(wide := max(_WIDE_PAGES, key=score)) > max(scores.values()) + 1:
        return raw.decode(wide, "replace")
    best, *rivals = (page for page in _CODE_PAGES if scores[page] == max(scores.values()))
    # Whole words of letters beyond ASCII are not Latin script.
    high = [len(run) for run in re.findall(rb"[\x80-\xff]+", raw[:65536])]
    if best != "cp1251" and sum(size for size in high if size > 3) > sum(high) / 2:
        best, rivals = "cp1251", [best]
    used = bytes(byte for byte in range(128, 256) if byte in raw)
    if any(used.decode(page, "replace") != used.decode(best, "replace") for page in rivals):
        book.encoding_doubt = best
    return raw.decode(best, "replace")
