"""Empty cells and unknown columns change nothing. The benchmark's job `costly` says what they cost."""

import io
from pathlib import Path

import pytest
import xlsxwriter
import xlwt

from tests.support import fuzzing, saving
from tests.support.examples import faults
from tests.support.unstored import by_number

COSTLY = Path(__file__).parents[1] / "fixtures/costly"
FIGURES = ("wire_mm", "outer_dia_mm", "coils", "free_length_mm", "rate_n_per_mm", "price", "line")
TABLE = [["Part", "Wire"], ["A", 0.5]]


@pytest.mark.parametrize(("name", "count"), [("stray-cell.xlsx", 5), ("empty-tabs.tsv", 5), ("wide.csv", 50)])
def test_a_costly_sheet_gives_its_parts(name, count):
    report, parts = by_number((COSTLY / name).read_bytes())
    assert (sorted(parts), faults(report)) == ([f"G-{number:06}" for number in range(count)], [])
    assert [parts["G-000001"][figure] for figure in FIGURES] == [0.6, 4.2, 4.5, 8.6, 5.401, 1.1, 3]


def far_xlsx():
    with xlsxwriter.Workbook(data := io.BytesIO()) as workbook:
        sheet = workbook.add_worksheet()
        for at, row in enumerate(TABLE):
            sheet.write_row(at, 0, row)
        sheet.write(1_048_575, 255, "x")
    return data.getvalue()


def far_xls():
    sheet = (workbook := xlwt.Workbook()).add_sheet("Springs")
    for at, row in enumerate(TABLE):
        for column, cell in enumerate(row):
            sheet.write(at, column, cell)
    sheet.write(65_535, 255, "x")
    workbook.save(data := io.BytesIO())
    return data.getvalue()


def far_ods():
    far = b"""<table:table-row table:number-rows-repeated="1048000">
        <table:table-cell table:number-columns-repeated="16384"/></table:table-row>
        <table:table-row><table:table-cell table:number-columns-repeated="255"/>
        <table:table-cell office:value-type="string"><text:p>x</text:p></table:table-cell></table:table-row>"""
    end = b"</table:table>"
    return fuzzing.with_member(saving.ods(TABLE), "content.xml", lambda xml: xml.replace(end, far + end))


@pytest.mark.parametrize("workbook", [far_xlsx, far_xls, far_ods])
def test_the_rows_before_a_far_cell_are_not_made(workbook):
    rows = fuzzing.cells_of(workbook())
    assert len(rows) == 3 and [list(filter(None, row)) for row in rows] == [["Part", "Wire"], ["A", "0.5"], ["x"]]
