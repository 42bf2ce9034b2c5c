"""What python-calamine does not tell of an XLSX file: error cells, number formats, and what is hidden."""

import io
import posixpath
import re
import zipfile
from collections.abc import Collection, Iterator
from typing import NamedTuple
from xml.etree import ElementTree

from selector.sheets.cells import NO_RESULT
from selector.sheets.formats import number_formats

_CELL = rb"<(?:\w++:)?c\s(?=[^<>]*?\br=\"([A-Z]{1,3})(\d{1,7})\")"
_VALUE = re.compile(rb"<(?:\w++:)?v>([^<]++)<")
_CONTENT = rb"((?:[^<]++|<(?!/?(?:\w++:)?c\b))*+)"  # up to the next tag of a cell
_ERROR = re.compile(_CELL + rb'(?=[^<>]*?\bt="e")[^<>]*+(?<!/)>' + _CONTENT)
_WITH_FORMULA = rb"[^<>]*+>\s*+<f\b[^<>]*+(?:(?<=/)>|>[^<]*+</f>)\s*+"
_EMPTY_FORMULA = re.compile(_CELL + rb'(?![^<>]*?\bt="str")' + _WITH_FORMULA + rb"(?:<v\s*+/>|<v></v>)?\s*+</c>")
_FORMULA = re.compile(rb"<f[ >]")
_ZERO_FORMULA = re.compile(_CELL + _WITH_FORMULA + rb"<v>0</v>")  # XlsxWriter gives every formula the result 0
_HIDING = rb'\b(?:hidden="(?:1|true)"|(?:ht|width)="0(?:\.0++)?")'


class Mark(NamedTuple):
    """A cell, counted from 0, with its error or its number format."""

    row: int
    column: int
    error: str = ""
    format: number_formats.Format | None = None


class Looks(NamedTuple):
    """Of one worksheet. Rows and columns are counted from 0."""

    marks: list[Mark]
    hidden_rows: list[range]
    hidden_columns: list[range]


def read(raw: bytes, names: Collection[str]) -> dict[str, Looks]:
    """Of the worksheets with these names."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        return dict(_looks(archive, names)) if "xl/workbook.xml" in archive.namelist() else {}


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


def _looks(archive: zipfile.ZipFile, names: Collection[str]) -> Iterator[tuple[str, Looks]]:
    custom = _elements(archive, "xl/styles.xml", "{*}numFmts/{*}numFmt")
    codes = {"9": "0%", "10": "0.00%"} | {code.get("numFmtId"): code.get("formatCode", "") for code in custom}
    styles = _elements(archive, "xl/styles.xml", "{*}cellXfs/{*}xf")
    formats = [number_formats.parse(codes.get(style.get("numFmtId"), "")) for style in styles]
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
        for cell in re.finditer(_CELL + rb'[^<>]*?\bs="(' + padded + rb')"', xml) if padded else ():
            marks.append(Mark(*_place(cell), format=formats[int(cell[3])]))
        yield name, Looks(marks, _hidden(xml, b"row", b"r", b"r"), _hidden(xml, b"col", b"min", b"max"))


def _hidden(xml: bytes, tag: bytes, first: bytes, last: bytes) -> list[range]:
    if not any(sign in xml for sign in (b"hidden=", b'ht="0', b'width="0')):
        return []
    tags = re.findall(rb"<(?:\w++:)?" + tag + rb"\s(?=[^<>]*?" + _HIDING + rb")[^<>]*+", xml)
    numbers = (dict(re.findall(rb'\b(\w++)="(\d{1,7})"', tag)) for tag in tags)
    return [
        range(int(attributes[first]) - 1, int(attributes[last]))
        for attributes in numbers
        if first in attributes and last in attributes
    ]


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, column_number(cell[1]) - 1


def column_number(letters: bytes) -> int:
    return sum((letter - 64) * int(26**at) for at, letter in enumerate(letters[::-1]))
