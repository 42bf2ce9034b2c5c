"""The workbench in real Chromium, as a keeper works it."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support import synthetic
from tests.support.examples import records
from tests.support.keeping import LENGTH, RATE, edition, number, saved
from tests.support.server import reviewing

SHEETS = Path(__file__).parents[1] / "fixtures/sheets"
MARKUP = "<img src=x onerror=alert(1)><script>alert(2)</script>"


@pytest.fixture
def address():
    """Each test starts its own workbench."""


def settle(page):
    page.wait_for_selector("body:not([aria-busy=true])")
    expect(page.locator("#said.error")).to_have_count(0)


def press(page, name):
    page.get_by_role("button", name=name).first.click()
    settle(page)


def choose(page, label, option):
    page.get_by_label(label, exact=True).select_option(label=option)
    settle(page)


def go(page, step):
    page.get_by_role("navigation", name="Steps").get_by_role("link", name=step).click()
    page.wait_for_load_state()


def parts(catalogs, name):
    return {row["part_number"]: row for row in records(catalogs, f"FROM parts WHERE catalog = '{name}'")}


def imports(page, catalogs, run, name):
    """And the printed command then gives the same catalog."""
    go(page, "Import")
    press(page, "Import")
    expect(page.locator("#outcome")).to_contain_text(f"Stored {name}")
    stored = parts(catalogs, name)
    catalogs.remove(name)
    assert run("", *shlex.split(page.locator("#command").inner_text())[1:]).code == 0
    assert parts(catalogs, name) == stored
    return stored


def test_a_chinese_sheet_goes_from_a_refusal_to_the_right_parts(page, look, catalogs, run, tmp_path):
    with reviewing(shutil.copy(SHEETS / "chinese.csv", tmp_path)) as address:
        page.goto(address)
        expect(page.locator("#standing")).to_contain_text("cannot be read yet")
        look("review-tables", may_scroll=True)
        page.get_by_role("link", name="Say what they are").click()
        look("review-refused", may_scroll=True)
        choose(page, "Field of column 5", "allowed travel")
        choose(page, "Field of column 7", "allowed force")
        press(page, "Confirm all columns")
        expect(page.locator("#standing")).not_to_contain_text("doubt")
        expect(page.locator("svg.chart")).to_contain_text("L0 32 mm")
        look("review-columns", may_scroll=True)
        part = imports(page, catalogs, run, "chinese")["KX101"]
        assert [part[key] for key in ("max_force_n", "max_travel_mm", "wire_mm", "held")] == [5.76, 11.2, 0.7, False]


def test_a_matrix_goes_from_a_refusal_to_its_36_parts(page, look, catalogs, run, tmp_path):
    with reviewing(shutil.copy(SHEETS / "matrix.html", tmp_path)) as address:
        page.goto(address)
        go(page, "Columns")
        choose(page, "Field of column 1", "do not read")
        for _ in range(5):
            press(page, "Add a part to each row")
        for at, angle in enumerate((90, 135, 180)):
            for part, hand in enumerate(("right", "left"), 2 * at + 1):
                for column in (6 + at, 9 + at):
                    page.get_by_label(f"part {part}, column {column}", exact=True).check()
                    settle(page)
                page.get_by_label(f"Part number of part {part}").fill(
                    f"TW{angle}{hand[0].upper()}-{{#2}}-{{#3}}-{{#4}}"
                )
                page.keyboard.press("Enter")
                settle(page)
                page.get_by_label(f"Winding of part {part}").select_option(hand)
                settle(page)
            choose(page, f"Field of column {6 + at}", "rate")
            choose(page, f"Field of column {9 + at}", "allowed angle")
        press(page, "Confirm all columns")
        look("review-matrix", may_scroll=True)
        stored = imports(page, catalogs, run, "matrix")
    names = ("inner_dia_mm", "leg_length_mm", "printed_rate", "max_angle_deg", "hand")
    assert len(stored) == 36 and not any(part["held"] for part in stored.values())
    assert [stored["TW90R-7-3-0.6"][name] for name in names] == [7, 35, 0.2661, 87, "right"]
    assert [stored["TW180L-7-6-0.7"][name] for name in names] == [7, 35, 0.2636, 140, "left"]


def test_a_vendor_s_catalog_is_corrected_accepted_and_imported(page, look, catalogs, run, shared, tmp_path):
    sheet = shutil.copy(next(shared.rglob("gutekunst-compression.csv")), tmp_path / "gutekunst.csv")
    before = catalogs.validate(sheet)
    with reviewing(sheet) as address:
        page.goto(address)
        go(page, "Findings")
        groups = page.get_by_role("navigation", name="Groups").get_by_role("link")
        look("review-vendor", may_scroll=True)
        while groups.filter(has_text=re.compile(r"^error")).count():
            groups.first.click()
            page.wait_for_load_state()
            has_proposals = page.get_by_role("button", name="proposed correction").count()
            press(page, "proposed correction" if has_proposals else "Accept")
        stored = imports(page, catalogs, run, "gutekunst")
    report = catalogs.validate(catalog="gutekunst")
    assert (before.ok, report.ok, len(stored)) == (False, True, before.rows)
    assert 0 < report.held < before.held and report.accepted


def tab_to(page, locator):
    for _ in range(80):
        if locator.evaluate("one => one === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail("the keyboard does not reach it")


def test_17000_rows_are_worked_by_keyboard_on_small_pages(page, catalogs, tmp_path):
    rows = synthetic.sheet("compression", 17_000)
    for row in rows[100::100]:
        row[RATE] *= 10

    def enter(role, name):
        tab_to(page, page.get_by_role(role, name=name).first)
        page.keyboard.press("Enter")
        page.wait_for_load_state()
        settle(page)

    with reviewing(saved(tmp_path / "large.csv", rows)) as address:
        page.goto(address)
        assert page.locator("*").count() < 2_000
        enter("link", "2. Columns")
        field = page.get_by_label("Field of column 13")
        tab_to(page, field)
        for key in ("Home", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp", "ArrowUp"):  # past other columns' fields
            page.keyboard.press(key)
        page.keyboard.press("Enter")
        settle(page)
        expect(field).to_be_focused()
        for _ in range(2):  # leaving a list takes its choice too, and the focus goes on
            page.get_by_label("Unit of column 12").focus()
            page.keyboard.press("Home" if page.get_by_label("Unit of column 12").input_value() != "N" else "ArrowDown")
            page.keyboard.press("Tab")
            settle(page)
            expect(page.locator("#more-12 summary")).to_be_focused()
        enter("link", "3. Findings")
        expect(page.locator(".entries > li")).to_have_count(20)
        enter("button", re.compile("^Accept$"))
        expect(page.locator(".entries > li").first).to_be_focused()
        page.keyboard.press("Shift+Tab")
        page.keyboard.press("Shift+Tab")
        enter("button", "Make 169 proposed corrections")
        page.goto(page.url)
        enter("link", "4. Import")
        enter("button", "Import")
    report = catalogs.validate(catalog="large")
    assert (report.rows, report.held, report.ok) == (17_000, 1, True)
    assert len(report.columns) == len(rows[0]) - 1 and "Mass (g)" not in report.columns


def test_markup_stays_text_and_a_change_is_shown_before_the_import(page, look, catalogs, tmp_path):
    catalogs.import_sheet(synthetic.to_bytes(edition((2, -1, 2))), "own")
    rows = edition((5, RATE, 10), (5, 0, MARKUP), (9, LENGTH, MARKUP))[:40]
    rows = [[*row, MARKUP] for row in rows]
    with reviewing(saved(tmp_path / "<b>.csv", rows), "--name", "own") as address:
        page.goto(address)
        for step in ("Tables", "Columns", "Findings", "Import"):
            go(page, step)
            expect(page.locator("main")).to_contain_text(MARKUP[:20])
            expect(page.locator("main :is(img, script)")).to_have_count(0)
            look(f"review-{step}-2", may_scroll=True)
        expect(page.get_by_role("button", name="Import, and remove 10 parts")).to_be_visible()
        expect(page.get_by_role("row", name=number(2))).to_contain_text("price")
