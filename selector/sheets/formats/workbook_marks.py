"""What python-calamine does not tell of a workbook: error cells, leading zeros and percentages."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

PERCENT = "%"
_NO_RESULT = "#NO VALUE"  # a formula that was saved without its result
_ZEROS = re.compile(r'(?:"[^"]*"|\\.|[0 -])*0(?:"[^"]*"|\\.|[0 -])*')
_CELL = rb"<(?:\w+:)?c\s(?=[^>]*?\br=\"([A-Z]{1,3})(\d{1,7})\")"
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
_ERROR = re.compile(_CELL + rb'(?=[^>]*?\bt="e")[^>]*(?<!/)>(.{0,9000}?)</(?:\w+:)?c>', re.DOTALL)
_EMPTY_FORMULA = re.compile(
    _CELL + rb'(?![^>]*?\bt="str")[^>]*>\s*<f\b[^>]*?(?:/>|>[^<]*</f>)\s*(?:<v\s*/>|<v></v>)?\s*</c>'
)
_ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


class Mark(NamedTuple):
    """A cell, counted from 0, with its error, or with the format that pads it or is "%"."""

    row: int
    column: int
    error: str = ""
    format: str = ""

    def shown(self, value: float) -> str:
        """A whole number as the format shows it.

        >>> Mark(0, 0, format='"T"000-00').shown(121), Mark(0, 0, format="000").shown(12345)
        ('T001-21', '12345')
        """
        digits, text = list(str(int(value))), ""
        slots = re.findall(r'"[^"]*"|\\.|.', self.format)
        for at in reversed(range(len(slots))):
            if slots[at] != "0":
                text = slots[at].strip('"').removeprefix("\\") + text
            elif at == slots.index("0"):
                text = ("".join(digits) or "0") + text
            else:
                text = (digits.pop() if digits else "0") + text
        return text


def read(raw: bytes) -> dict[str, list[Mark]]:
    """The marks of each worksheet, by its name."""
    if not raw.startswith(b"PK"):
        return dict(_xls(raw))
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            return dict(_xlsx(archive))
        return dict(_ods(archive.read("content.xml"))) if "content.xml" in archive.namelist() else {}


def _telling(code: str) -> str:
    """A number format, if it changes what the number means."""
    if "%" in re.sub(r'"[^"]*"|\\.', "", code):
        return PERCENT
    return code if code != "0" and len(code) < 60 and _ZEROS.fullmatch(code) else ""


def _xlsx(archive: zipfile.ZipFile) -> Iterator[tuple[str, list[Mark]]]:
    def elements(member: str, path: str) -> list[ElementTree.Element]:
        return ElementTree.fromstring(archive.read(member)).findall(path) if member in archive.namelist() else []

    codes = {e.get("numFmtId"): e.get("formatCode", "") for e in elements("xl/styles.xml", "{*}numFmts/{*}numFmt")}
    codes = {"9": "0%", "10": "0.00%"} | codes
    formats = [_telling(codes.get(e.get("numFmtId"), "")) for e in elements("xl/styles.xml", "{*}cellXfs/{*}xf")]
    padded = b"|".join(b"%d" % style for style, code in enumerate(formats) if code)
    targets = {e.get("Id"): e.get("Target", "") for e in elements("xl/_rels/workbook.xml.rels", "{*}Relationship")}
    for sheet in elements("xl/workbook.xml", "{*}sheets/{*}sheet"):
        target = targets.get(next((value for key, value in sheet.items() if key.endswith("}id")), ""), "")
        member = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
        xml, marks = archive.read(member) if member in archive.namelist() else b"", []
        for cell in _ERROR.finditer(xml) if b't="e"' in xml else ():
            value = _VALUE.search(cell[3])
            marks.append(Mark(*_place(cell), error=value[1].decode(errors="replace") if value else _NO_RESULT))
        for cell in _EMPTY_FORMULA.finditer(xml) if b"<f" in xml else ():
            marks.append(Mark(*_place(cell), error=_NO_RESULT))
        for cell in re.finditer(_CELL + rb'[^>]*?\bs="(' + padded + rb')"', xml) if padded else ():
            marks.append(Mark(*_place(cell), format=formats[int(cell[3])]))
        yield sheet.get("name", ""), marks


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, column_number(cell[1]) - 1


def column_number(letters: bytes) -> int:
    return sum((letter - 64) * int(26**at) for at, letter in enumerate(letters[::-1]))


def _xls(raw: bytes) -> Iterator[tuple[str, list[Mark]]]:
    import xlrd

    workbook = xlrd.open_workbook(
        file_contents=raw, formatting_info=True, ignore_workbook_corruption=True, logfile=io.StringIO()
    )
    formats = [getattr(workbook.format_map.get(style.format_key), "format_str", "") for style in workbook.xf_list]
    padded = {style: _telling(code) for style, code in enumerate(formats) if code and _telling(code)}
    for sheet in workbook.sheets():
        marks = []
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    marks.append(Mark(row, column, error=xlrd.error_text_from_code.get(cell.value, _NO_RESULT)))
                elif cell.xf_index in padded:
                    marks.append(Mark(row, column, format=padded[cell.xf_index]))
        yield sheet.name, marks


def _ods(xml: bytes) -> Iterator[tuple[str, list[Mark]]]:
    """A cell holds its shown text beside its value."""
    marks: list[Mark] = []
    row = 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag == f"{_ODS_TABLE}table":
            yield element.get(f"{_ODS_TABLE}name", ""), marks
            marks, row = [], 0
        elif element.tag == f"{_ODS_TABLE}table-row":
            rows, column = int(element.get(f"{_ODS_TABLE}number-rows-repeated", 1)), 0
            for cell in element:
                columns, text = int(cell.get(f"{_ODS_TABLE}number-columns-repeated", 1)), "".join(cell.itertext())
                is_error = cell.get(f"{_ODS_TABLE}formula") and text.startswith(("#", "Err:"))
                is_share = cell.get(f"{_ODS_OFFICE}value-type") == "percentage"
                if is_error or is_share or (cell.get(f"{_ODS_OFFICE}value") and re.fullmatch(r"0\d+", text)):
                    mark = (
                        Mark(0, 0, error=text)
                        if is_error
                        else Mark(0, 0, format=PERCENT if is_share else "0" * len(text))
                    )
                    places = ((r, c) for r in range(min(rows, 1_000)) for c in range(min(columns, 100)))
                    marks += [mark._replace(row=row + r, column=column + c) for r, c in places]
                column += columns
            row += rows
            element.clear()
