"""Workbooks, JUnit XML, pages and exports that a keeper sends on."""

import csv
import datetime
import io
import re
from xml.etree import ElementTree

import openpyxl
import pytest

import selector
from tests.support.keeping import LENGTH, RATE, SOUND, edition, number, saved
from tests.support.synthetic import sheet as sound_sheet
from tests.support.synthetic import to_bytes

SPOILT = edition((5, RATE, 10), (9, 0, "=1+1"), (12, LENGTH, "<b>\x01"))


def test_the_workbook_has_the_keeper_s_rows_with_the_faulty_cells_explained(run, catalogs, tmp_path):
    assert run("validate --output", tmp_path / "x.xlsx", saved(tmp_path / "a.csv", SPOILT)).code == 1
    book = openpyxl.load_workbook(tmp_path / "x.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert book.sheetnames[0] == "Summary" and not [cell for cell in cells if cell.data_type == "f"]
    (row,) = (row for row in book.worksheets[1].iter_rows() if any(cell.value == number(5) for cell in row))
    (marked,) = (cell for cell in row if cell.comment)
    assert float(marked.value) == SPOILT[5][RATE] and "rate" in marked.comment.text and marked.fill.patternType
    assert {row[0] for row in SPOILT[1:]} <= {cell.value for row in book.worksheets[1].iter_rows() for cell in row}


def test_junit_fails_for_new_findings_and_skips_accepted_ones(run, catalogs, tmp_path):
    known = tmp_path / "known.csv"
    catalogs.validate(to_bytes(edition((5, RATE, 10))), baseline=known, update_baseline=True)
    rows = edition((5, RATE, 10), (12, LENGTH, "<b>\x01"))
    assert run("validate --baseline", known, "--output", tmp_path / "x.xml", saved(tmp_path / "a.csv", rows)).code == 1
    root = ElementTree.parse(tmp_path / "x.xml").getroot()
    for tag, count, row in (("failure", "failures", 12), ("skipped", "skipped", 5)):
        (case,) = (case for case in root.iter("testcase") if case.find(tag) is not None)
        assert number(row) in case.get("name") and root.get(count) == "1"


def test_the_page_has_its_date_its_version_and_a_cell_for_every_finding(catalogs):
    head, *rows = sound_sheet("compression", 2400)
    for row in rows[::4]:
        row[LENGTH] = f"x{row[0]}"
    page = catalogs.validate(to_bytes([head, *rows])).to_html()
    assert datetime.date.today().isoformat() in page and selector.__version__ in page
    cells = dict(re.findall(r'<td class="error" id="([^"]+)"[^>]*>([^<]*)', page))
    linked = {cells.get(target) for target in re.findall(r'href="#([^"]+)"', page)}
    assert {row[LENGTH] for row in rows[::4]} <= linked


def exported(run, *options):
    return list(csv.DictReader(io.StringIO(run("export own --format csv", *options).out)))


def test_an_export_marks_held_rows_or_leaves_them_out(run, catalogs):
    catalogs.import_sheet(to_bytes(edition((5, RATE, 10))), "own")
    for options in ((), ("--columns", "part_number")):
        assert [row["part_number"] for row in exported(run, *options) if row["held"].lower() == "true"] == [number(5)]
    assert {row["part_number"] for row in exported(run, "--selectable")} == {row[0] for row in SOUND[1:]} - {number(5)}


def test_an_export_has_the_columns_and_units_asked_for_and_reads_back(run, catalogs):
    catalogs.import_sheet(to_bytes(SOUND), "own")
    rows = {row["part_number"]: row for row in exported(run, "--columns", "part_number,free_length", "--units", "us")}
    assert list(rows[number(1)]) == ["part_number", "free_length_in"]
    assert float(rows[number(1)]["free_length_in"]) == pytest.approx(SOUND[1][LENGTH] / 25.4)
    assert 'no column "wier"' in run("export own --format csv --columns wier").err
    again = catalogs.import_sheet(run("export own --format csv --units us").out.encode(), "own")
    assert (again.report.held, again.added, again.removed, again.changed) == (0, (), (), {})
