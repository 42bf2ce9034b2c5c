"""Reads XLSX, XLS and ODS workbooks."""

import io
import zipfile
from collections.abc import Iterator

from selector.core.errors import SelectorError
from selector.sheets.cells import Book
from selector.sheets.formats import ods, workbook_extent, xls, xlsx
from selector.sheets.formats.worksheet import Worksheet

_DAMAGED = "the workbook is cut short or damaged, or is not a spreadsheet. Save it again as XLSX, or as CSV."
_PASSWORD = "the workbook is locked by a password. Save a copy without one."
_LOCKED = "EncryptedPackage".encode("utf-16-le")  # the stream that holds a locked XLSX file
_MANIFEST = "META-INF/manifest.xml"


def read(raw: bytes, book: Book, worksheet: str | None) -> None:
    book.dot_decimal = True
    try:
        for sheet in _worksheets(raw, book, worksheet):
            sheet.add_to(book)
    except xls.LockedError:
        raise book.refuse(_PASSWORD) from None
    except (SelectorError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic of the native reader is no Exception
        raise book.refuse(_DAMAGED) from None
    if not book.grids:
        raise book.refuse(" ".join(["the workbook is empty.", *(message for _, message in book.skipped)]))


def _worksheets(raw: bytes, book: Book, asked: str | None) -> Iterator[Worksheet]:
    if not raw.startswith(b"PK"):
        if _LOCKED in raw:
            raise book.refuse(_PASSWORD)
        return xls.worksheets(raw, book, asked)
    workbook_extent.check_archive(raw, book)
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if _MANIFEST in archive.namelist() and b":encryption-data" in archive.read(_MANIFEST):
            raise book.refuse(_PASSWORD)
        if "content.xml" in archive.namelist():
            return ods.worksheets(archive.read("content.xml"), book, asked)
    return xlsx.worksheets(raw, book, asked)
