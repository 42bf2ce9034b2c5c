"""A sheet is read as a person sees it, and what is left out for that reason is named."""

import io
import struct

import pytest
import xlsxwriter
import xlwt
from pytest import approx
from reportlab.pdfgen.canvas import Canvas

from selector import SheetError
from tests.support import saving
from tests.support.examples import faults
from tests.support.expected import FIXTURES
from tests.support.fuzzing import cells_of, with_member
from tests.support.unstored import by_number

C_001 = {"wire_mm": 0.5, "outer_dia_mm": 6, "free_length_mm": 20, "coils": 6.5, "rate_n_per_mm": 0.589}
C_001 |= {"price": 0.85, "currency": "EUR"}
# The first part's number, where it differs from C-001, and the warnings.
CASES = {
    "printed-spreadsheet.pdf": ("C-001", {}, []),
    "ligatures.pdf": ("C-001", {}, []),
    "hidden-text.html": ("C-001", {}, []),
    "hidden-column.xlsx": ("C-001", {"price": 2.12}, ["cells-hidden"]),
    "formula-zero.xlsx": ("C-001", {"price": None}, ["unreadable-value"]),
    "currency-format.xlsx": ("C-001", {"currency": "USD"}, []),
    "number-format.xlsx": ("00012", {}, []),
    "comma-cells.csv": ("C-001", {}, []),
    "hidden-wide.xlsx": ("C-001", {}, ["worksheet-hidden"]),
}


@pytest.mark.parametrize("name", list(CASES))
def test_a_case_gives_its_values(name):
    number, differences, warnings = CASES[name]
    report, parts = by_number((FIXTURES / name).read_bytes(), kind="compression")
    assert (report.rows, report.held, [code for _, code in faults(report)]) == (8, 0, warnings)
    assert {field: parts[number][field] for field in C_001} == approx(C_001 | differences)


def test_a_cell_on_each_line():
    report, parts = by_number((FIXTURES / "cell-a-line.txt").read_bytes())
    figures = [parts["KX101"][field] for field in ("wire_mm", "outer_dia_mm", "free_length_mm", "rate_n_per_mm")]
    assert (report.rows, faults(report), figures) == (4, [], [0.7, 9, 32, 0.525])


def test_a_formula_without_a_result_says_what_to_do(bundled):
    report = bundled.validate(FIXTURES / "formula-zero.xlsx", kind="compression")
    (cause,) = (finding.cause for finding in report.findings if finding.code == "unreadable-value")
    assert "Open the file in a spreadsheet program, and save it" in cause


TABLE = [
    ["Part", "Wire (mm)", "OD (mm)", "Free length (mm)", "Rate (N/mm)", "Price (EUR)", "Price (EUR)"],
    ["C-001", 0.5, 6, 20, 0.589, 9.99, 0.85],
    ["C-002", 0.63, 8, 25, 0.729, 9.99, 1.22],
    ["C-003", 0.8, 10, 30, 0.63, 9.99, 1.59],
]


def xlsx(table, code="General", hides=False):
    """If it `hides`, then the third row and the sixth column."""
    with xlsxwriter.Workbook(data := io.BytesIO()) as workbook:
        sheet = workbook.add_worksheet()
        for at, row in enumerate(table):
            sheet.write_row(at, 0, row, workbook.add_format({"num_format": code}))
        sheet.set_row(2, options={"hidden": hides})
        sheet.set_column(5, 5, options={"hidden": hides})
    return data.getvalue()


def xls(table, code="General", hides=False):
    sheet = (workbook := xlwt.Workbook()).add_sheet("Springs")
    for at, row in enumerate(table):
        for column, cell in enumerate(row):
            sheet.write(at, column, cell, xlwt.easyxf(num_format_str=code))
    sheet.row(2).hidden = sheet.col(5).hidden = hides
    workbook.save(data := io.BytesIO())
    return data.getvalue()


def ods(tables, styles=""):
    names = (
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    xml = f"""<office:document-content {" ".join(names)}><office:automatic-styles>{styles}</office:automatic-styles>
        <office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"""
    return with_member(saving.ods(TABLE), "content.xml", lambda _: xml.encode())


def ods_cell(value, shown=None):
    kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
    return f"<table:table-cell office:value-type={kind}><text:p>{shown or value}</text:p></table:table-cell>"


def ods_table(*rows, attributes='table:name="Springs"'):
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    return f"<table:table {attributes}>{body}</table:table>"


def hiding_ods():
    hidden = 'table:visibility="collapse"'
    columns = f'<table:table-column table:number-columns-repeated="5"/><table:table-column {hidden}/>'
    rows = [
        f"<table:table-row {hidden if at == 2 else ''}>{''.join(map(ods_cell, row))}</table:table-row>"
        for at, row in enumerate(TABLE)
    ]
    return ods(f'<table:table table:name="Springs">{columns}{"".join(rows)}</table:table>')


def xlsx_of_no_size():
    def change(xml):
        return xml.replace(b'<row r="3"', b'<row r="3" ht="0"').replace(b' hidden="1"', b"")

    return with_member(xlsx(TABLE, hides=True), "xl/worksheets/sheet1.xml", change)


def hiding_html(attribute, style=""):
    rows = ["".join(f"<td {attribute if at == 5 else ''}>{cell}" for at, cell in enumerate(row)) for row in TABLE]
    table = "".join(f"<tr {attribute if at == 2 else ''}>{row}" for at, row in enumerate(rows))
    return f"<style>{style}</style><table>{table}</table>"


HIDING = {
    "XLSX": lambda: xlsx(TABLE, hides=True),
    "XLSX, with a height and a width of 0": xlsx_of_no_size,
    "XLS": lambda: xls(TABLE, hides=True),
    "ODS": hiding_ods,
    "an attribute": lambda: hiding_html("hidden"),
    "a style": lambda: hiding_html('style="color: red; DISPLAY : none"'),
    "a style that leaves a gap": lambda: hiding_html('style="visibility:hidden"'),
    "a class": lambda: hiding_html('class="a old"', "<!-- /* last year's */ .old {display: none !important} -->"),
    "a class for wide screens": lambda: hiding_html("class=m", "@media (min-width: 40em) {table .m {display: none}}"),
    "a class of a linked style sheet": lambda: hiding_html("class=d-none"),
}


@pytest.mark.parametrize("way", list(HIDING))
def test_hidden_rows_and_columns_are_left_out_and_named(way):
    report, parts = by_number(HIDING[way](), kind="compression", material="music wire")
    assert {number: part["price"] for number, part in parts.items()} == {"C-001": 0.85, "C-003": 1.59}
    assert faults(report) == [(None, "cells-hidden")]


@pytest.mark.parametrize(
    ("style", "row", "cells"),
    [
        ("#k {display:none}", "<td><b id=k>1</b>20<td>6", ["20", "6"]),
        ("", '<td><i style="font-size:0">1</i>20<td><i style="font-size:0.8em">6</i>', ["20", "6"]),
        ("", '<td><i style="opacity: 0">1</i>20<td><i style="opacity: 0.5">6</i>', ["20", "6"]),
        ("", "<td>20<p hidden>never closed<td>6", ["20", "6"]),
        ("", "<td>20<div hidden><table><tr><td>1<td>2</table></div><td>6", ["20", "6"]),
        ("", '<td>20<td style="visibility:hidden">1<td>6', ["20", "", "6"]),
        ("", "<td>20<td>6</tbody><tbody hidden><tr><td>1<td>2</tbody>", ["20", "6"]),
        ("", '<td class="d-none d-md-table-cell">20<td>6', ["20", "6"]),
        (".a {display:none} @media (min-width: 600px) {.a {display:table-cell}}", "<td class=a>20<td>6", ["20", "6"]),
        ("@media (max-width: 600px) {.a {display:none}}", "<td class=a>20<td>6", ["20", "6"]),
        (".a {display:none}", '<td class=a style="display:table-cell">20<td>6', ["20", "6"]),
    ],
)
def test_what_a_page_shows(style, row, cells):
    assert cells_of(f"<style>{style}</style><table><tbody><tr>{row}</table>".encode()) == [cells]


# A format, a value, what a spreadsheet program shows, and the cell.
FORMATS = [
    ("00000", 12, "00012", "00012"),
    ('"T-"0', 12, "T-12", "T-12"),
    ('"T-"General', 12, "T-12", "T-12"),
    ("\\T\\-###", 12, "T-12", "T-12"),
    ('"M8-"000', 12, "M8-012", "M8-012"),
    ('"T"000-00', 121, "T001-21", "T001-21"),
    ('000"-L"', 12, "012-L", "012-L"),
    ('"$"#,##0.00', 0.85, "$0.85", "0.85 USD"),
    ("#,##0.00\\ [$€-407];[Red]-0", 1234.5, "1.234,50 €", "1234.5 EUR"),
    ('0.00" in"', 0.024, "0.02 in", "0.024 in"),
    ("0.00", 12, "12.00", "12"),
    ("#,##0", 1250, "1,250", "1250"),
    ("0E+00", 1000, "1E+03", "1000"),
]


@pytest.mark.parametrize(("code", "value", "shown", "cell"), FORMATS)
def test_number_formats(code, value, shown, cell):
    workbooks = xlsx([[value]], code), xls([[value]], code), ods(ods_table(ods_cell(value, shown)))
    assert [cells_of(workbook) for workbook in workbooks] == [[[cell]]] * 3


def test_an_ods_file_without_its_comments_hidden_worksheets_and_missing_results():
    style = '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>'
    comment = "<office:annotation><text:p>was 9</text:p></office:annotation>"
    row = f"<table:table-cell>{comment}<text:p>A<text:s/>1</text:p></table:table-cell>"
    row += '<table:table-cell table:formula="of:=1"/>'
    hidden = ods_table(ods_cell(1), attributes='table:name="Old" table:style-name="off"')
    assert cells_of(ods(ods_table(row) + hidden, style)) == [["A 1", "#NO VALUE"]]


def locked_xlsx():
    """A compound file, as an XLS file is, with the stream that holds the encrypted archive."""
    return xls(TABLE).replace("Workbook".encode("utf-16-le") + bytes(16), "EncryptedPackage".encode("utf-16-le"))


def locked_xls():
    """FILEPASS stands in place of the record that follows the first."""
    return xls(TABLE).replace(struct.pack("<HHH", 0xE1, 2, 0x4B0), struct.pack("<HHH", 0x2F, 2, 0), 1)


def locked_ods():
    end = b"</manifest:manifest>"
    entry = b"<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>"
    return with_member(saving.ods(TABLE), "META-INF/manifest.xml", lambda xml: xml.replace(end, entry + end))


@pytest.mark.parametrize("workbook", [locked_xlsx, locked_xls, locked_ods])
def test_a_workbook_with_a_password_is_refused_as_locked(bundled, workbook):
    with pytest.raises(SheetError, match="locked by a password"):
        bundled.validate(workbook())


def printed(table, width, heads):
    """As a spreadsheet prints: figures flush right, and each head cut off at the edges of its cell."""
    canvas = Canvas(data := io.BytesIO(), pagesize=(1000, 200))
    for line, row in enumerate(table):
        for at, cell in enumerate(row):
            left, y = 20 + at * width, 150 - 15 * line
            canvas.saveState()
            (window := canvas.beginPath()).rect(left, y - 4, width, 15)
            canvas.clipPath(window, stroke=0)
            alignment = heads if not line else "left" if isinstance(cell, str) else "right"
            room = width - 2 - canvas.stringWidth(str(cell), "Helvetica", 12)
            canvas.drawString(left + 1 + room * {"left": 0, "centre": 0.5, "right": 1}[alignment], y, str(cell))
            canvas.restoreState()
    canvas.save()
    return data.getvalue()


@pytest.mark.parametrize("heads", ["left", "centre", "right"])
def test_a_printed_column_that_is_empty_stays_empty(heads):
    table = [[*row[:2], "" if line else "Finish", *row[2:6]] for line, row in enumerate(TABLE)]
    assert cells_of(printed(table, 130, heads)) == [list(map(str, row)) for row in table]


def test_printed_heads_that_are_cut_off_stay_apart_and_are_named(bundled):
    table = [row[:6] for row in TABLE]
    sheet = printed(table, 50, "left")
    assert cells_of(sheet) == [list(map(str, row)) for row in table]
    assert faults(bundled.validate(sheet, kind="compression", material="music wire")) == [(None, "cells-hidden")]
