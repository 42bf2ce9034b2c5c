"""What python-calamine does not tell of a workbook: error cells, number formats, and what is hidden."""

import io
import posixpath
import re
import zipfile
from collections.abc import Collection, Iterator
from typing import NamedTuple
from xml.etree import ElementTree

from selector.sheets.cells import NO_RESULT
from selector.sheets.wording import prices

PERCENT, CURRENCY = "%", "¤"  # the latter with its code after it
_ZEROS = re.compile(r'(?:"[^"]*"|\\.|[0 -])*0(?:"[^"]*"|\\.|[0 -])*')
_CELL = rb"<(?:\w+:)?c\s(?=[^>]*?\br=\"([A-Z]{1,3})(\d{1,7})\")"
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
_ERROR = re.compile(_CELL + rb'(?=[^>]*?\bt="e")[^>]*(?<!/)>(.{0,9000}?)</(?:\w+:)?c>', re.DOTALL)
_EMPTY_FORMULA = re.compile(
    _CELL + rb'(?![^>]*?\bt="str")[^>]*>\s*<f\b[^>]*?(?:/>|>[^<]*</f>)\s*(?:<v\s*/>|<v></v>)?\s*</c>'
)
_FORMULA = re.compile(rb"<f[ >]")
# XlsxWriter gives every formula the result 0.
_ZERO_FORMULA = re.compile(_CELL + rb"[^>]*>\s*<f\b[^>]*?(?:/>|>[^<]*</f>)\s*<v>0</v>")
_ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


class Mark(NamedTuple):
    """A cell, counted from 0, with its error, or with a format: one that pads it, a percentage or a currency."""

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


class Looks(NamedTuple):
    """Of one worksheet. Rows and columns are counted from 0."""

    marks: list[Mark]
    hidden_rows: list[range]
    hidden_columns: list[range]


def read(raw: bytes, names: Collection[str]) -> dict[str, Looks]:
    """Of the worksheets with these names."""
    if not raw.startswith(b"PK"):
        return dict(_xls(raw))
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            return dict(_xlsx(archive, names))
        return dict(_ods(archive.read("content.xml"))) if "content.xml" in archive.namelist() else {}


def _telling(code: str) -> str:
    """A number format, if it changes what the number means: one with zeros or a prefix, a percentage, or a currency.

    >>> [_telling(code) for code in ("00000;@", '"T-"0', "0.0%", "[$€-407] #,##0.00", '0.00 "CHF"', "[$-409]0.0", "0")]
    ['00000', '"T-"0', '%', '¤EUR', '¤CHF', '', '']
    """
    for_positives = re.sub(r"\[(?:\$-[^\]]*|[^$\]][^\]]*)\]|[_*].", "", code.partition(";")[0])
    if "%" in re.sub(r'"[^"]*"|\\.', "", for_positives):
        return PERCENT
    literal = re.sub(r'[0#?.,\\"]', " ", re.sub(r"\[\$([^\]-]*)[^\]]*\]", r" \1 ", for_positives))
    if len(literal.split()) == 1 and (currency := prices.currency(literal)):
        return CURRENCY + currency
    return for_positives if for_positives != "0" and len(code) < 60 and _ZEROS.fullmatch(for_positives) else ""


def _elements(archive: zipfile.ZipFile, member: str, path: str) -> list[ElementTree.Element]:
    return ElementTree.fromstring(archive.read(member)).findall(path) if member in archive.namelist() else []


def members(archive: zipfile.ZipFile) -> dict[str, str]:
    """Where each worksheet of an XLSX file is, by its name."""
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "{*}Relationship")
    targets, found = {link.get("Id"): link.get("Target", "") for link in links}, {}
    for sheet in _elements(archive, "xl/workbook.xml", "{*}sheets/{*}sheet"):
        target = targets.get(next((value for key, value in sheet.items() if key.endswith("}id")), ""), "")
        found[sheet.get("name", "")] = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
    return {name: member for name, member in found.items() if member in archive.namelist()}


def _xlsx(archive: zipfile.ZipFile, names: Collection[str]) -> Iterator[tuple[str, Looks]]:
    own = _elements(archive, "xl/styles.xml", "{*}numFmts/{*}numFmt")
    codes = {"9": "0%", "10": "0.00%"} | {code.get("numFmtId"): code.get("formatCode", "") for code in own}
    styles = _elements(archive, "xl/styles.xml", "{*}cellXfs/{*}xf")
    formats = [_telling(codes.get(style.get("numFmtId"), "")) for style in styles]
    padded = b"|".join(b"%d" % style for style, code in enumerate(formats) if code)
    asks_to_be_worked_out = b"fullCalcOnLoad" in archive.read("xl/workbook.xml")
    for name, member in members(archive).items():
        xml, marks = archive.read(member) if name in names else b"", []
        for cell in _ERROR.finditer(xml) if b't="e"' in xml else ():
            value = _VALUE.search(cell[3])
            marks.append(Mark(*_place(cell), error=value[1].decode(errors="replace") if value else NO_RESULT))
        if b"<f" in xml:
            zeros = list(_ZERO_FORMULA.finditer(xml)) if asks_to_be_worked_out else []
            is_unworked = len(zeros) == len(_FORMULA.findall(xml))
            for cell in (*_EMPTY_FORMULA.finditer(xml), *(zeros if is_unworked else ())):
                marks.append(Mark(*_place(cell), error=NO_RESULT))
        for cell in re.finditer(_CELL + rb'[^>]*?\bs="(' + padded + rb')"', xml) if padded else ():
            marks.append(Mark(*_place(cell), format=formats[int(cell[3])]))
        yield name, Looks(marks, _hidden(xml, b"row", b"r", b"r"), _hidden(xml, b"col", b"min", b"max"))


def _hidden(xml: bytes, tag: bytes, first: bytes, last: bytes) -> list[range]:
    if b"hidden=" not in xml:
        return []
    tags = re.findall(rb"<(?:\w+:)?" + tag + rb'\s[^>]*?\bhidden="(?:1|true)"[^>]*>', xml)
    numbers = (dict(re.findall(rb'(\w+)="(\d{1,7})"', own)) for own in tags)
    return [range(int(own[first]) - 1, int(own[last])) for own in numbers if first in own and last in own]


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, column_number(cell[1]) - 1


def column_number(letters: bytes) -> int:
    return sum((letter - 64) * int(26**at) for at, letter in enumerate(letters[::-1]))


def _xls(raw: bytes) -> Iterator[tuple[str, Looks]]:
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
                    marks.append(Mark(row, column, error=xlrd.error_text_from_code.get(cell.value, NO_RESULT)))
                elif cell.xf_index in padded:
                    marks.append(Mark(row, column, format=padded[cell.xf_index]))
        rows, columns = (
            [range(at, at + 1) for at, info in infos.items() if info.hidden]
            for infos in (sheet.rowinfo_map, sheet.colinfo_map)
        )
        yield sheet.name, Looks(marks, rows, columns)


def _ods(xml: bytes) -> Iterator[tuple[str, Looks]]:
    looks, row, column = Looks([], [], []), 0, 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        is_hidden = element.get(f"{_ODS_TABLE}visibility") in ("collapse", "filter")
        if element.tag == f"{_ODS_TABLE}table":
            yield element.get(f"{_ODS_TABLE}name", ""), looks
            looks, row, column = Looks([], [], []), 0, 0
        elif element.tag == f"{_ODS_TABLE}table-column":
            columns = range(column, column := column + _repeats(element, "columns"))
            looks.hidden_columns.extend([columns] if is_hidden else [])
        elif element.tag == f"{_ODS_TABLE}table-row":
            rows = range(row, row := row + _repeats(element, "rows"))
            looks.hidden_rows.extend([rows] if is_hidden else [])
            looks.marks.extend(_ods_marks(element, rows))
            element.clear()


def _repeats(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_ODS_TABLE}number-{what}-repeated", 1))


def _ods_marks(cells: ElementTree.Element, rows: range) -> Iterator[Mark]:
    """A cell holds its shown text beside its value."""
    column = 0
    for cell in cells:
        columns, text = range(column, column := column + _repeats(cell, "columns")), "".join(cell.itertext())
        error = text if cell.get(f"{_ODS_TABLE}formula") and text.startswith(("#", "Err:")) else ""
        if error or (format := _ods_format(cell, text)):
            yield from (Mark(r, c, error, "" if error else format) for r in rows[:1_000] for c in columns[:100])


def _ods_format(cell: ElementTree.Element, text: str) -> str:
    value = cell.get(f"{_ODS_OFFICE}value")
    if cell.get(f"{_ODS_OFFICE}value-type") == "percentage":
        return PERCENT
    if currency := cell.get(f"{_ODS_OFFICE}currency"):
        return CURRENCY + currency
    shown = re.fullmatch(r"([A-Za-z][^\d\"]{0,12})?(\d+)", text) if value and text != value else None
    is_padded = shown and value and shown[2].lstrip("0") == value.lstrip("0")
    return f'"{shown[1] or ""}"' + "0" * len(shown[2]) if shown and is_padded else ""
