"""Keeps a workbook's cost to its content: the native reader allocates every cell up to the farthest one."""

import bisect
import io
import re
import zipfile
from collections.abc import Collection

from selector.sheets.cells import MAX_UNPACKED_BYTES, Book
from selector.sheets.formats import workbook_marks

_TWO_LETTERS = re.compile(rb'r="[A-Z][A-Z]')  # many times as quick to rule out as a far cell
_FAR_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{2,3})\d++"[^<>]*+(?<!/)>')
_CELL_ROW = re.compile(rb'<(?:\w+:)?c\s(?=[^<>]*?\br="[A-Z]{1,3}(\d{1,10})")[^<>]*+(?<!/)>')
_ROW_NUMBER = re.compile(rb'(<(?:\w+:)?(?:row|c)\s[^<>]*?\br="[A-Z]{0,3})(\d{1,10})(?=")')
_MERGE = re.compile(rb'(<(?:\w+:)?mergeCell ref="[A-Z]{1,3})(\d{1,10})(:[A-Z]{1,3})(\d{1,10})')
_LEAST_BYTES_OF_A_ROW = 30
_BLOCK, _END_OF_A_BLOCK = 1 << 22, 1 << 16  # bytes


def check_archive(raw: bytes, book: Book) -> None:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise book.refuse(f"unpacks to more than {MAX_UNPACKED_BYTES >> 30} GiB. Split it, or save it as CSV.")


def without_gaps(raw: bytes, names: Collection[str], book: Book) -> tuple[bytes, dict[str, list[int]]]:
    """The workbook with its mostly empty worksheets closed up, and for each of those the line that each row was."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        closed_up, lines = {}, {}
        for name, member in workbook_marks.members(archive).items():
            most_rows = archive.getinfo(member).file_size // _LEAST_BYTES_OF_A_ROW
            if name in names and _checked_rows(archive, member, most_rows, book) > most_rows:
                closed_up[member], lines[name] = _closed_up(archive.read(member))
        if not closed_up:
            return raw, {}
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as written:
            for member in archive.namelist():
                written.writestr(member, closed_up.get(member) or archive.read(member))
        return copy.getvalue(), lines


def _checked_rows(archive: zipfile.ZipFile, member: str, most_rows: int, book: Book) -> int:
    """The last row with a value. Rows are in order, so the end of each block tells enough of a large worksheet."""
    rows, columns = 0, 1
    with archive.open(member) as file:
        while block := file.read(_BLOCK):
            beyond = _FAR_CELL.findall(block) if _TWO_LETTERS.search(block) else ()
            far = max(set(beyond), key=lambda letters: (len(letters), letters), default=b"Z")
            columns = max(columns, workbook_marks.column_number(far))
            filled = block[: block.rfind(b"v>") + 1] if b"inlineStr" not in block else block
            rows = max([rows, *map(int, _CELL_ROW.findall(filled[-_END_OF_A_BLOCK:]))])
            book.check_size(rows, 1)
            book.check_size(min(rows, most_rows), columns)
    return rows


def _closed_up(xml: bytes) -> tuple[bytes, list[int]]:
    lines = sorted({int(number) for _, number in _ROW_NUMBER.findall(xml)})

    def renumbered(line: bytes) -> bytes:
        return b"%d" % max(bisect.bisect_right(lines, int(line)), 1)

    xml = _ROW_NUMBER.sub(lambda match: match[1] + renumbered(match[2]), xml)
    xml = _MERGE.sub(lambda match: match[1] + renumbered(match[2]) + match[3] + renumbered(match[4]), xml)
    return re.sub(rb"<(?:\w+:)?dimension [^<>]*/>", b"", xml), lines
