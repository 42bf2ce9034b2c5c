"""A supplier's page in real Chromium: from a duty to a quotation, and inside a shop."""

import io
import re

import openpyxl
import pytest
from playwright.sync_api import expect

import selector
from tests.support import synthetic
from tests.support.examples import SHOP
from tests.support.server import serving
from tests.web.visiting import HOST, downloaded, field, fill, hosting, press, printed

MARKUP = "<b onmouseover=alert(1)>=1+1"
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2"><circle cx="2" cy="1" r="1" fill="#a33"/></svg>'
BAGS = b"""Part,Material,Wire (mm),OD (mm),Active coils,Free length (mm),Price per pack (USD),Pack quantity
BAG-1,SPR,0.8,8,5.5,16,12.23,12
"""
SETTINGS = """name = "Quick Parts"
logo = "logo.svg"
colour = "#a33"
catalogs = ["shop", "range", "bags"]
origins = ["{origin}"]

[titles]
shop = "Quick range"
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory, _own_folders):
    folder = tmp_path_factory.mktemp("selling")
    hostile = f"{MARKUP},1.4310,2,20,5.5,40,4.364,2,1,0.5,9,5,javascript:alert(1),\n"
    with selector.open(folder / "db.duckdb") as catalogs:
        catalogs.import_sheet(SHOP + hostile.encode(), "shop", kind="compression")
        catalogs.import_sheet(synthetic.to_bytes(synthetic.sheet("compression", 600)), "range")
        catalogs.import_sheet(BAGS, "bags", kind="compression")
    (folder / "logo.svg").write_text(LOGO)
    return folder


@pytest.fixture(scope="module")
def shop(folder):
    """The address of a page on another port."""
    with hosting(folder) as origin:
        (folder / "supplier.toml").write_text(SETTINGS.format(origin=origin))
        yield origin


@pytest.fixture(scope="module")
def address(folder, shop):
    with serving(folder / "db.duckdb", SELECTOR_SETTINGS=str(folder / "supplier.toml")) as found:
        attributes = 'kinds="compression parts" units="us" colour="darkgreen"'
        (folder / "index.html").write_text(HOST.format(address=found, attributes=attributes))
        yield found


@pytest.fixture(scope="module")
def locked(folder, shop):
    environment = {"SELECTOR_SETTINGS": str(folder / "supplier.toml"), "SELECTOR_API_KEY": "sesame"}
    with serving(folder / "db.duckdb", **environment) as found:
        attributes = 'api-key="sesame" query="job=compression&force=10&catalog=shop"'
        (folder / "locked.html").write_text(HOST.format(address=found, attributes=attributes))
        yield found


def test_tabs_and_examples_follow_the_catalogs(page, look):
    page.goto("/")
    expect(page.locator("nav a")).to_have_text(["Compression", "Search", "Substitutes"])
    expect(page.locator(".tile")).to_have_text([re.compile("Compression springs.*606 parts")])
    look("supplier")
    page.locator("button.example").first.click()
    expect(page.locator(".kicker")).to_contain_text("Found")
    page.click("#tab-similar")
    press(page, "Example")
    expect(page.locator("#output")).to_contain_text("The part to replace")
    look("substitutes")


def test_an_inch_duty_to_a_comparison_to_a_printed_quotation(page, look):
    page.goto("/?job=compression")
    page.get_by_label("Units").select_option("us")
    page.get_by_role("radio", name="Quick range").click()
    fill(page, force="3", quantity="500")
    press(page, "Find")
    expect(page.locator(".row", has_text="QP-3")).to_contain_text(re.compile(r"0\.24 EUR each\s*4,000"))
    expect(page.locator(".row.marked")).to_contain_text("recommended")
    expect(page.locator(".card .price")).to_contain_text("EUR for 500 pieces")
    for number in ("QP-1", "QP-3", "QP-4"):
        page.get_by_label(f"Compare {number}").check()
    page.locator(".row").get_by_role("button", name="QP-3").click()
    expect(page.locator(".opened .breaks tbody tr")).to_have_text(
        ["11.60 EUR each", "500.70 EUR each", "2500.24 EUR each"]
    )
    look("results")
    press(page, "Compare 3")
    expect(page.locator("#document polyline.curve")).to_have_count(6)  # each has its line, and one in the legend
    look("comparison")
    page.locator("#document [data-order='shop/QP-3'] [data-add]").click()
    page.get_by_role("link", name="Basket (1)").click()
    page.locator("[data-party=customer]").fill("Acme Ltd")
    look("basket")
    (text,) = printed(page, "quotation")
    assert all(words in text for words in ("Quick Parts", "Acme Ltd", "500 0.24 EUR 120.00 EUR", "0.3937 in"))
    assert "Basket" not in text and "Remove" not in text
    rows = openpyxl.load_workbook(io.BytesIO(downloaded(page, "Workbook"))).active.values
    assert any(row[:3:2] == ("QP-3", 500) for row in rows)
    page.go_back()
    expect(page.locator(".compared")).to_be_visible()
    press(page, "Back")
    expect(page.get_by_label("Compare QP-4")).to_be_checked()
    expect(page.locator(".opened .breaks")).to_be_visible()


def test_prices_and_materials_read_as_in_a_shop(page):
    page.goto("/?job=compression&catalog=bags")
    expect(page.locator(".matches .row")).to_contain_text(
        re.compile(r"spring steel \(SPR\).*12\.23 USD per pack of 12", re.S)
    )


def test_browsing_by_clicking(page, look):
    def count(control):
        return int(re.findall(r"[\d,]+", control.get_attribute("aria-label") or control.locator("..").inner_text())[-1])

    page.goto("/")
    page.locator(".tile").click()
    expect(page.locator(".pager").first).to_contain_text("1 to 25 of 606")
    for choice in ("[data-facet=material] >> nth=1", "[data-facet=outer_dia] >> nth=6"):
        promised = count(page.locator(choice))
        page.locator(choice).click()
        expect(page.locator("h2.count")).to_have_text(f"{promised} compression springs")
        expect(page.locator(choice)).to_be_focused()
    expect(page.get_by_role("radio", name="bags")).to_be_disabled()
    look("browsing")
    page.get_by_role("button", name="Remove the filter Material").click()
    page.get_by_label("Range of the outer diameter").fill("8-20")
    page.keyboard.press("Enter")
    expect(page.locator(".chips")).to_have_text("Outer diameter: 8 to 20 mm")
    press(page, "Outer")
    expect(page.locator("[aria-sort=ascending]")).to_contain_text("Outer")
    seen = page.locator(".row [data-head^=Outer]").all_inner_texts()
    press(page, "Next")
    expect(page.locator(".pager").first).to_contain_text("26 to 50")
    seen += page.locator(".row [data-head^=Outer]").all_inner_texts()
    assert list(map(float, seen)) == sorted(map(float, seen)) and float(seen[0]) >= 8


def test_a_competitors_number(page):
    page.goto("/?job=parts&q=ZL040-2M")
    expect(page.locator(".card")).to_contain_text(re.compile("QP-2.*ZL.?040-2M", re.DOTALL))
    expect(page.get_by_role("link", name="Product page")).to_have_attribute("href", "https://shop.example/qp-2")
    press(page, "Add to basket")
    page.get_by_role("link", name="Basket (1)").click()
    expect(page.locator(".basket")).to_contain_text(re.compile("For your ZL.?040-2M"))


def test_a_near_miss_opens_in_place_and_any_pick_has_its_documents(page, look):
    page.goto("/?job=compression&units=us&force=3.2&length=0.55&catalog=shop&bore=0.5")
    page.locator(".misses [data-open]").first.click()
    expect(page.locator(".misses .bars")).to_contain_text("fail")
    look("near-miss")
    assert not re.search(r"--\w|held out|realigned|selector ", page.locator("#main").inner_text())
    page.locator(".matches [data-open]").first.click()
    page.locator(".matches").get_by_role("link", name="Request for quotation").click()
    page.get_by_label("Company").fill("Acme Ltd")
    (text,) = printed(page, "stock-request")
    assert all(words in text for words in ("Acme Ltd", "at a length of 0.55 in", "0.5 in", "Quick Parts"))
    page.go_back()
    page.locator(".matches").get_by_role("link", name="Calculation sheet").click()
    expect(page.locator("#document .checks")).to_be_visible()
    look("sheet")
    assert len(printed(page, "sheet")) <= 3


def test_markup_and_a_script_link_stay_text(page):
    page.goto("/?job=compression&catalog=shop&wire=2")
    expect(page.locator(".matches [data-open]")).to_have_text(MARKUP)
    page.locator(".matches [data-open]").click()
    expect(page.get_by_role("link", name="This part's page")).to_be_visible()
    expect(page.get_by_role("link", name="Product page")).to_have_count(0)
    press(page, "Add to basket")
    page.get_by_role("link", name="Basket (1)").click()
    expect(page.locator(".basket th a")).to_have_text(MARKUP)


def test_inside_a_shop(page, look, shop):
    page.goto(shop)
    expect(page.locator("nav a")).to_have_text(["Compression", "Search"])
    assert page.locator(".top").evaluate("top => getComputedStyle(top).backgroundColor") == "rgb(0, 100, 0)"
    page.get_by_role("radio", name="Quick range").click()
    fill(page, free_length="1.02", quantity="500")
    press(page, "Find")
    expect(page.locator(".card h2")).to_have_text("QP-3")
    page.get_by_role("button", name="Add to cart").dblclick()
    expect(page.locator(".card .said")).to_contain_text("Added 500 pieces")
    chosen = [(one["part_number"], one["quantity"], one["total_price"]) for one in page.evaluate("chosen")]
    assert chosen == [("QP-3", 500, 120)]
    style = "node => ['fontSize', 'letterSpacing'].map(name => getComputedStyle(node)[name])"
    assert page.locator(".lead").evaluate(style) == ["15px", "normal"]
    assert page.locator("#own").evaluate(style) == ["10px", "2px"] and page.url == f"{shop}/"
    look("shop")
    press(page, "Back")
    expect(page.locator("h2.count")).to_have_text("5 compression springs")
    expect(field(page, "free_length")).to_have_value("")


def test_with_a_key_an_embedded_finder_has_its_documents(page, look, shop, locked):
    page.add_init_script("if (window !== top) window.print = () => (top.paper = document.body.innerText)")
    page.goto(f"{shop}/locked.html")
    page.get_by_role("link", name="Calculation sheet").click()
    page.get_by_role("textbox", name="Customer").fill("Acme Ltd")
    look("shop-sheet")
    press(page, "Print or save as PDF")
    paper = page.wait_for_function("window.paper").json_value()
    assert "Acme Ltd" in paper and "Its own text" not in paper
    press(page, "Back")
    page.get_by_role("link", name="Drawing").click()
    assert downloaded(page, "PDF").startswith(b"%PDF")


def test_with_a_key_the_page_asks_for_it_once(page, look, locked):
    page.goto(f"{locked}/?view=basket&line=500/shop/QP-3")
    for key in ("wrong", "sesame"):
        page.get_by_label("API key").fill(key)
        page.keyboard.press("Enter")
        if key == "wrong":
            expect(page.get_by_text("That key was not accepted")).to_be_visible()
            look("key")
    expect(page.locator(".basket")).to_contain_text("120.00 EUR")
    page.reload()
    expect(page.locator(".basket")).to_contain_text("120.00 EUR")
