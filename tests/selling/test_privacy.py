"""What a supplier pays and notes stays with the supplier, and a price list never spoils a selling price."""

from pathlib import Path

import pytest
from fastapi.testclient import TestClient

import selector
from selector.core.catalog.privacy import Visitors
from selector.web import create_app
from tests.support.examples import records

FIXTURES = Path(__file__).parents[1] / "fixtures"
HEAD = "Part number,Material,Wire (mm),OD (mm),Active coils,Free length (mm),Rate (N/mm),Ends"
FIGURES = ("1.4310,1,10,5.5,20,2.182,ground", "1.4310,1,10,6.5,23,1.847,ground")


def sheet(headers, *rows):
    lines = (f"P-{at},{figures},{more}" for at, (figures, more) in enumerate(zip(FIGURES, rows, strict=True), 1))
    return "\n".join((f"{HEAD},{headers}", *lines, "")).encode()


def everything_served(catalogs, **settings):
    """The text of every answer that tells of P-1."""
    client, duty = TestClient(create_app(catalogs, **settings)), {"force": 10, "catalog": "own", "rank": "price"}
    formats = ("json", "html", "fragment", "rfq", "details", "comparison")
    answers = [
        client.get(f"/api/v1/parts?q={text}&format={one}") for text in ("P-1", "P-", "1x10x20") for one in formats
    ]
    for route, body in (("compression", duty), ("check/compression", {"part": "P-1"}), ("similar", {"part": "P-2"})):
        answers += [client.post(f"/api/v1/{route}?format={one}&choice=own/P-1", json=body) for one in formats]
    order = {"lines": [{"part": "P-1", "quantity": 1}]}
    answers += [client.post(f"/api/v1/quote?format={one}", json=order) for one in ("json", "html")]
    assert [answer.text for answer in answers if answer.status_code != 200] == []
    return " ".join(answer.text for answer in answers)


def test_no_private_column_reaches_a_visitor(catalogs):
    catalogs.import_sheet(FIXTURES / "sheets/private-columns.csv", "own")
    served = everything_served(catalogs)
    assert "1.10" in served
    assert [text for text in ("Our cost", "Margin %", "works 7", "reserved for", "Internal") if text in served] == []
    assert catalogs.show("P-1").picks[0].attributes["Our cost (EUR)"] == "0.137"


@pytest.mark.parametrize(
    ("header", "text"),
    [
        *((header, "4") for header in ("COST", "unit_cost", "LandedCost", "Purchase price", "EK", "EK-Preis netto")),
        *((header, "4") for header in ("Prix d'achat", "Marge", "GP %", "Mark-up", "Себестоимость", "原価", "供应商")),
        *((header, "4") for header in ("Lieferantennr", "Vendor ID", "List price", "Stock value", "Tooling (USD)")),
        *((header, "4") for header in ("Interne Notiz", "Remarks", "Bemerkung", "column 12")),
        ("Setup", "€ 45"),
        ("Other", "12.50 CHF"),
    ],
)
def test_a_column_that_is_not_served(header, text):
    assert not Visitors().may_see(header, text)


@pytest.mark.parametrize("header", ["Finish", "Description", "Pitch (mm)", "Internal diameter", "EAN", "Net weight"])
def test_a_column_that_is_served(header):
    assert Visitors().may_see(header, "zinc 4")


def test_the_import_says_what_visitors_see_and_the_settings_narrow_it(catalogs, run, tmp_path):
    path = tmp_path / "own.csv"
    path.write_bytes(sheet("Finish,Shelf,Remark,Supplier", "zinced,bay 17,handle gently,works 7", "plain,bay 2,,"))
    assert "visitors will see: Finish, Shelf." in run("import --name own --kind compression", path).out
    assert catalogs.validate(catalog="own").public_attributes == ("Finish", "Shelf")

    def seen(setting):
        (tmp_path / "shop.toml").write_text(setting)
        served = everything_served(catalogs, settings=tmp_path / "shop.toml")
        return [text for text in ("zinced", "bay 17", "handle gently", "works 7") if text in served]

    assert seen("") == ["zinced", "bay 17"] and seen("public_attributes = []") == []
    assert seen('public_attributes = ["finish", "Remark", "Supplier"]') == ["zinced", "handle gently"]


def test_a_cost_is_a_price_for_its_owner_and_none_for_visitors(catalogs):
    own = sheet("Unit cost,Supplier link", "0.7391,https://works.example/7", "0.2,https://works.example/8")
    report = catalogs.import_sheet(own, "own", kind="compression").report
    assert [finding.column for finding in report.findings if finding.code == "column-private"] == [
        "Unit cost",
        "Supplier link",
    ]
    assert catalogs.show("P-1").picks[0].price == 0.7391
    assert [text for text in ("0.7391", "0.74", "works.example") if text in everything_served(catalogs)] == []
    catalogs.import_sheet(own, "own", kind="compression", map=["Unit cost=price", "Supplier link=url"])
    assert all(text in everything_served(catalogs) for text in ("0.7391", "works.example"))


def test_a_price_list_takes_the_place_of_a_cost(catalogs):
    own, listed = sheet("Cost", "0.7391", "0.2"), b"Part,Price\nP-2,3.75\n"
    catalogs.import_sheet(own, "own", kind="compression")
    refreshed = catalogs.import_sheet(None, "own", prices=listed).report
    assert "column-private" in [finding.code for finding in refreshed.findings]
    assert "0.7391" not in everything_served(catalogs)
    catalogs.import_sheet(own, "own", kind="compression", prices=listed)
    served = everything_served(catalogs)
    assert "3.75" in served and "0.7391" not in served


def test_a_cost_is_no_break_of_a_selling_price(catalogs):
    catalogs.import_sheet(sheet("Price 1+,Price 50+,Cost 100+", "2,1.5,0.4", "2,1.5,0.4"), "own", kind="compression")
    assert catalogs.show("P-1").picks[0].price_breaks == "1: 2; 50: 1.5"


def test_a_server_is_closed_with_its_handle(catalogs):
    client = TestClient(create_app(catalogs))
    assert client.get("/api/v1/catalogs").status_code == 200
    catalogs.close()
    assert client.get("/api/v1/catalogs").status_code == 503


@pytest.fixture
def refresh(catalogs):
    """Gives the findings, and each part's breaks or price."""
    catalogs.import_sheet(FIXTURES / "prices/shop.csv", "own")

    def refresh(listed, **options):
        listed = listed if isinstance(listed, bytes) else FIXTURES / "prices" / listed
        findings = catalogs.import_sheet(None, "own", prices=listed, **options).report.findings
        parts = records(catalogs, "FROM parts WHERE catalog = 'own'")
        told = [(one.severity, one.code) for one in findings if one.code != "price-missing"]
        return told, {part["part_number"]: part["price_breaks"] or part["price"] for part in parts}

    return refresh


def test_a_cost_never_replaces_a_price(refresh, catalogs):
    told, prices = refresh("prices-cost.csv")
    assert (told, prices["QP-1"]) == ([("warning", "column-private")], "1: 1.1; 50: 0.6")
    assert catalogs.show("QP-1").picks[0].in_stock == 10
    with pytest.raises(selector.SheetError, match="A cost is not taken for a price"):
        refresh(b"Part,Purchase price\nQP-1,0.13\n")


@pytest.mark.parametrize(
    "cell", ["-1.20", "0", "0.00 EUR", "−$1.20", "(1.20)", "1.20-", "-1.20 each", "1: 1.20; 50: 0"]
)
def test_no_price_is_zero_or_less(refresh, cell):
    told, prices = refresh(f"Part,Price 1+,Price 50+\nQP-2,{cell},0.50\nQP-3,1.50,0.65\n".encode())
    assert told == [("error", "impossible-value")]
    assert (prices["QP-2"], prices["QP-3"]) == ("1: 1.2; 50: 0.55", "1: 1.5; 50: 0.65")


def test_strict_changes_nothing_if_a_line_has_an_error(refresh):
    with pytest.raises(selector.SheetError, match=r"line 2.*Nothing was changed"):
        refresh("prices-negative.csv", strict=True)
    assert refresh(b"Part,Stock\nQP-1,5\n")[1]["QP-3"] == "1: 1.6; 50: 0.7"


def test_a_cut_line_is_not_used(refresh):
    told, prices = refresh("prices-cut.csv")
    assert told == [("error", "file-truncated")]
    assert (prices["QP-1"], prices["QP-2"]) == ("1: 1.15; 50: 0.62", "1: 1.2; 50: 0.55")


@pytest.mark.parametrize(
    ("listed", "price"),
    [("prices-single.csv", 1.25), (b"Part,Price 1+,Price 100+\nQP-2,1.25,0.5\n", "1: 1.25; 100: 0.5")],
)
def test_no_break_is_lost_without_a_warning(refresh, listed, price):
    told, prices = refresh(listed)
    assert (told, prices["QP-2"]) == ([("warning", "price-lost")], price)


def test_an_empty_cell_changes_no_price(refresh):
    told, prices = refresh(b"Part,Price 1+,Price 50+,Stock\nQP-2,,,7\nQP-3,1.5,0.6,8\n")
    assert (told, prices["QP-2"]) == ([], "1: 1.2; 50: 0.55")


def test_cents_are_the_same_in_a_catalog_and_in_a_list(catalogs):
    catalogs.import_sheet(sheet("Price,currency_minor_unit", "250,2", "300,2"), "own", kind="compression")
    catalogs.import_sheet(None, "own", prices=b"Part,Price,currency_minor_unit\nP-2,250,2\n")
    assert [pick.price for pick in catalogs.show("P-").picks] == [2.5, 2.5]
