"""Tells a file's format from its content, whatever its name, and reads it into cells."""

import os
from typing import Any

from selector.core.errors import RequestError, SheetError
from selector.sheets.cells import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, Book
from selector.sheets.formats import cell_lines, encodings, markup, pdf, product_pages, records, text, workbooks
from selector.sheets.options import ReadOptions
from selector.sheets.wording.vocabulary import Vocabulary
from selector.store import parquet

_IMAGES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")


def read(source: Any, book: Book, vocabulary: Vocabulary, options: ReadOptions, name: str = "") -> None:
    """Add the grids of a path, of bytes or of a DataFrame to `book`."""
    if hasattr(source, "itertuples"):
        records.read_frame(source, book)
        return
    raw = source if isinstance(source, bytes) else _load(source, book)
    if len(raw) > MAX_FILE_BYTES:
        raise _too_large(book)
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        workbooks.read(raw, book, options.worksheet)
    elif options.worksheet:
        raise RequestError("worksheet", "applies to workbooks, and this file is none. Leave it out")
    elif raw.lstrip()[:5] == b"%PDF-":
        pdf.read(raw, book)
    elif raw.startswith(b"PAR1"):
        with parquet.rows(raw, book.source, MAX_UNPACKED_BYTES, book.check_size) as (header, rows):
            records.add(book, name, header, rows)
    elif raw.startswith(_IMAGES):
        raise book.refuse("an image, so probably a scan. Run OCR, or ask for a spreadsheet.")
    elif raw.startswith((b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!")):
        raise book.refuse("a compressed archive. Unpack it first.")
    else:
        content = encodings.decode(raw, book, options.encoding, vocabulary.words)
        del raw
        if documents := records.json_in(content):
            records.read_json(documents, book)
        elif markup.is_markdown(content):
            markup.read_markdown(content, name, book)
        elif markup.is_html(content):
            markup.read_html(content, name, book)
        elif table := product_pages.rows_of(content, vocabulary) or cell_lines.rows_of(content, vocabulary, book):
            book.add(name, table)
        else:
            text.read(records.without_fences(content), name, book, vocabulary)


def _load(path: str | os.PathLike[str], book: Book) -> bytes:
    try:
        with open(path, "rb") as file:
            # A pipe has no size, so the read is bounded too.
            size = os.fstat(file.fileno()).st_size
            raw = b"" if size > MAX_FILE_BYTES else file.read(size + 1 if size else MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise book.refuse(f"cannot be read ({getattr(error, 'strerror', None) or error}). Check the path.") from None
    if size > MAX_FILE_BYTES:
        raise _too_large(book)
    return raw


def _too_large(book: Book) -> SheetError:
    return book.refuse(f"larger than {MAX_FILE_BYTES >> 30} GiB. Split the file.")
