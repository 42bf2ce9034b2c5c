"""Price breaks, stock and cross-references: from a sheet, from a price list, and at a quantity."""

import gzip
import random
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import pytest

import selector
from selector.core.figures import money
from tests.support import unstored
from tests.support.examples import SHOP, numbers

HEAD = "Part number;Material;Wire (mm);Outer diameter (mm);Active coils;Free length (mm);Rate (N/mm)"
ROWS = ["A-1;1.4310;1;10;5.5;20;2.182", "A-2;1.4310;1;10;6.5;23;1.847", "A-3;1.4310;1;10;7.5;26;1.600"]


def sheet(heads="", *cells):
    cells = cells * 3 if len(cells) == 1 else cells or ("",) * 3
    return "".join(
        f"{row};{more}".rstrip(";") + "\n" for row, more in zip([HEAD, *ROWS], [heads, *cells], strict=True)
    ).encode()


def stored(catalogs, data, name="own", **options):
    return catalogs.import_sheet(data, name, kind="compression", **options)


def each(catalogs, *quantities, part="A-1"):
    return [catalogs.show(part, quantity=quantity).picks[0].unit_price for quantity in quantities]


def ordered(data, quantity, **options):
    """The pieces, the total and the currency of an order for the first part, and the codes of the findings."""
    report, (part, *_) = unstored.read(data, kind="compression", **options)
    breaks = money.breaks_of(part["price_breaks"]) if part["price_breaks"] else ()
    order = money.order(quantity, part["pack_quantity"] or 1, breaks, part["price"])
    total = float(order.total(part["currency"]))
    return (order.pieces, total, part["currency"]), [finding.code for finding in report.findings]


def codes(outcome):
    return [finding.code for finding in outcome.report.findings]


@pytest.mark.parametrize(
    ("heads", "cells", "is_guessed"),
    [
        ("Price (1 Bag of 10)", "£15.90", False),
        ("Price", "$15.90 / pkg. of 10", False),
        ("Pack;Price/Pack", "10;15.90", False),
        ("Unit of sale;Price", "Pack of 10;15.90", True),
        ("Description;Price", "Spring (10-pack);15.90", True),
        ("Title;Price", "Steel spring in silver tone,10pcs;15.90", True),
        ("Sell unit;Price", "BOX/10;15.90", True),
    ],
)
def test_a_pack_may_be_stated_in_words(heads, cells, is_guessed):
    order, found = ordered(sheet(heads, cells), 11)
    assert (order[:2], "price-per-pack" in found) == ((20, 31.8), is_guessed)


def test_a_price_list_may_state_the_pack_in_words(catalogs):
    stored(catalogs, sheet(), prices=b"Part number;Unit;Price\nA-1;Box of 25;10.00\nA-2;each;0.50\n")
    picks = [catalogs.show(part, quantity=30).picks[0] for part in ("A-1", "A-2")]
    assert [(pick.quantity, pick.total_price) for pick in picks] == [(50, 20), (30, 15)]


@pytest.mark.parametrize(
    ("heads", "cells", "warnings"),
    [
        ("Preis brutto;Preis netto", "4.76;4.00", []),
        ("Prix TTC;Prix HT", "4.80;4.00", []),
        ("Price inc VAT;Price", "4.80;4.00", []),
        ("Cost;List price", "1.10;4.00", []),
        ("Sale price;Regular price", ";4.00", []),
        ("Preis;PE", "400.00;100", []),
        ("Price;Remark", "4.00;Spring, minimum order 100 pcs", []),
        ("preis;pe", "400.00;100.0", []),
        ("Price;U/M", "400.00;C", []),
        ("Price;Unit of measure", "48.00;Dozens", []),
        ("Preis 2026;Preis 2027", "3.80;4.00", []),
        ("Net price 2025;Price 2026", "3.80;4.00", []),
        ("RRP inc VAT;Trade ex VAT", "6.40;4.00", []),
        ("price;currency_minor_unit", "400;2", []),
        ("Price per 25", "100.00", []),
        ("Price", "4.00 each", []),
        ("Price;Unit", "4000.00;M", ["price-per-pack"]),
        ("Price incl. VAT", "4.00", ["price-with-tax"]),
        ("Price per pack", "4.00", ["price-per-pack"]),
    ],
)
def test_the_price_is_the_net_one_of_a_piece_or_else_warns(heads, cells, warnings):
    order, found = ordered(sheet(heads, cells), 1000)
    assert order[:2] == (1000, 4000) and [code for code in found if code.startswith("price-")] == warnings


def test_a_note_may_say_what_the_prices_are_for(catalogs):
    stored(catalogs, sheet("Preis", "6.20") + "\nVerkauf in Beuteln zu 10 Stück. Preise in CHF pro Beutel.\n".encode())
    (pick,) = catalogs.show("A-1", quantity=11).picks
    assert (pick.quantity, pick.total_price, pick.currency) == (20, 12.4, "CHF")


@pytest.mark.parametrize(
    "note",
    [
        "Prices ex works, freight EUR 12 per 100 kg.",
        "Prices each. For 1000 pieces or more, ask for our price per 1000.",
        "Weights are per 100 pieces, prices ex works.",
        "Preise freibleibend, Gewichtsangaben je 1000 Stück.",
        "Prix dégressifs par 100 pièces, nous consulter.",
        "Prices per 100 kg of freight are extra.",
        "Preise per 1000 Stück auf Anfrage.",
        "Special sizes are made in lots of 500.",
        "10% discount on full boxes of 250.",
        "Export carton of 2000 weighs about 12 kg.",
        "Prices exclude delivery to Ireland (EUR 15).",
    ],
)
def test_a_note_about_something_else_changes_no_price(note):
    assert ordered(sheet("Price", "1.10") + f"\n{note}\n".encode(), 25)[0] == (25, 27.5, None)


@pytest.mark.parametrize("remark", ["Also in a box of 200", "2-pack epoxy coated", "auch als 10er-Pack erhältlich"])
def test_a_pack_that_is_only_mentioned_warns_and_changes_no_price(remark):
    order, found = ordered(sheet("Price;Remark", f"1.10;{remark}"), 25)
    assert order[:2] == (25, 27.5) and "price-per-pack" in found


def test_a_note_on_prices_may_give_the_pack(catalogs):
    stored(catalogs, sheet("Price", "11.00") + b"\nPrices are per pack of 10. Shipping EUR 5 per order.\n")
    (pick,) = catalogs.show("A-1", quantity=11).picks
    assert (pick.quantity, pick.total_price, pick.currency) == (20, 22, None)


def test_a_note_that_may_be_about_all_prices_warns(catalogs):
    assert "price-per-pack" in codes(stored(catalogs, b"Our prices apply per 100 pieces\n" + sheet("Price", "110")))
    assert "price-per-pack" not in codes(stored(catalogs, b"Springs, prices per 100\n" + sheet("Price", "110")))
    assert each(catalogs, 1) == [1.1]


def test_a_series_in_a_title_is_no_currency(catalogs):
    stored(catalogs, b"Prices of the TL series\n" + sheet("Price", "4.00"))
    assert catalogs.show("A-1").picks[0].currency is None


def test_a_price_lists_title_and_its_years(catalogs):
    prices = "Alle Preise in EUR pro 100 Stück\n\nArtikel;Preis 2026;Preis 2027\nA-1;56,73;61,00\n".encode()
    assert "column-unused" in codes(stored(catalogs, sheet(), prices=prices))
    (pick,) = catalogs.show("A-1", quantity=100).picks
    assert (pick.quantity, pick.total_price, pick.currency) == (100, 61, "EUR")


def test_a_flag_of_stock_is_no_count(catalogs):
    stored(catalogs, sheet("In stock?;Stock", "1;440"))
    assert catalogs.show("A-1").picks[0].in_stock == 440
    stored(catalogs, sheet("In stock?", "1"))
    pick = catalogs.show("A-1").picks[0]
    assert (pick.in_stock, pick.availability) == (None, "in stock")


def test_a_column_of_stock_is_not_called_unused(catalogs):
    assert not codes(stored(catalogs, sheet("Voorraad", "440", "20", "7")))


def test_the_shops_sheet(catalogs):
    assert not codes(stored(catalogs, SHOP))
    result = catalogs.compression(catalog="own", quantity=500, rank="price")
    assert [(pick.part_number, pick.total_price) for pick in result.picks] == [
        ("QP-1", 105),
        ("QP-3", 120),
        ("QP-4", 130),
        ("QP-2", 150),
    ]
    best = catalogs.compression(catalog="own", quantity=500, rank="price", in_stock=True).picks[0]
    assert (best.part_number, best.in_stock, best.lead_time_days, best.url) == (
        "QP-3",
        4000,
        5,
        "https://shop.example/qp-3",
    )
    assert numbers(catalogs.compression(catalog="own", quantity=60, rank="price"))[0] == "QP-2"


@pytest.mark.parametrize(
    ("heads", "cells"),
    [
        ("Price 1+ (EUR);Price 50+ (EUR);Price 1,000+ (EUR)", "1.10;0.60;0.21"),
        ("Preis ab 1 St. €;Preis ab 50 St. €;Preis ab 1.000 St. €", "1,10;0,60;0,21"),
        ("1-49;50-999;1000+", "€1.10;€0.60;€0.21"),
        ("price_eur_1;price_eur_50;price_eur_1000", "1.1;0.6;0.21"),
        ("Price per 100 (EUR) 1+;Price per 100 (EUR) 50+;Price per 100 (EUR) 1000+", "110;60;21"),
        ("Qty 1;Price 1;Qty 2;Price 2;Qty 3;Price 3;Currency", "1;1.10;50;0.60;1000;0.21;EUR"),
        ("Price (EUR)", "1: 1.10 | 50: 0.60 | 1000: 0.21"),
        ("Price breaks", "1-49: €1.10, 50-999: €0.60, 1000+: €0.21"),
        ("Preis;Staffelpreise", "1.10 €;0.60 € ab 50 | 0.21 € ab 1000"),
    ],
)
def test_breaks_however_they_are_printed(heads, cells):
    report, parts = unstored.read(sheet(heads, cells), kind="compression")
    assert {(part["price_breaks"], part["currency"]) for part in parts} == {("1: 1.1; 50: 0.6; 1000: 0.21", "EUR")}
    assert "unreadable-value" not in [finding.code for finding in report.findings]


def test_columns_that_the_user_names(catalogs):
    named = {"P": "price", "Q": "price@20", "Z": "in_stock", "Lee": "cross_references"}
    stored(catalogs, sheet("P;Q;Z;Lee", "2;1;7;LC1", "2;1;7;LC2", "2;1;7;LC3"), map=named)
    assert each(catalogs, 19, 20) == [2, 1] and catalogs.show("lc 2").picks[0].in_stock == 7


def test_money_is_exact_and_packs_are_whole(catalogs):
    rng = random.Random(14)
    for _ in range(6):
        packs, prices = (
            [rng.choice([1, 3, 7, 12, 25]) for _ in ROWS],
            [Decimal(rng.randint(1, 99_999)) / 10_000 for _ in ROWS],
        )
        stored(
            catalogs,
            sheet(
                "Pack qty;Pack price (USD)", *(f"{pack};{price:.4f}" for pack, price in zip(packs, prices, strict=True))
            ),
        )
        for at, quantity in ((at, rng.randint(1, 900)) for at in (0, 1, 2) * 8):
            (line,) = catalogs.quote({f"A-{at + 1}": quantity}).lines
            whole = -(-quantity // packs[at])
            total = (whole * prices[at]).quantize(Decimal("0.01"), ROUND_HALF_UP)
            assert (line.quantity, Decimal(str(line.total_price))) == (whole * packs[at], total)
    stored(catalogs, sheet("Price", "1.005"))
    assert catalogs.quote(["A-1:1"]).lines[0].total_price == 1.01  # as a float, 1.005 is below the half


def test_stock_lead_time_and_links_as_people_write_them(catalogs):
    cells = ("1,200 pcs;2-3 weeks;www.example.com/1", "yes;48 h;javascript:alert(1)", "out of stock;soon;")
    outcome = stored(catalogs, sheet("Availability;Delivery time;Link", *cells))
    picks = catalogs.compression(catalog="own").picks
    assert [(pick.in_stock, pick.lead_time_days, pick.url) for pick in picks] == [
        (1200, 21, "https://www.example.com/1"),
        (None, 2, None),
        (0, None, None),
    ]
    assert codes(outcome).count("unreadable-value") == 2 and not outcome.report.held
    in_stock = catalogs.compression(catalog="own", in_stock=True, quantity=5).picks
    assert [pick.part_number for pick in in_stock] == ["A-1", "A-2"] and in_stock[1].verdict == "warn"


def test_cross_references(catalogs):
    stored(catalogs, SHOP)
    (pick,) = catalogs.show("ZL040-2M").picks
    assert (pick.part_number, pick.match) == ("QP-2", "cross-reference")
    assert numbers(catalogs.similar("ZL040-2M"))[0] == "QP-2"
    assert catalogs.quote(["zl 040-2m:10"]).notes == ('QP-2 is offered for "zl 040-2m".',)


@pytest.mark.parametrize(
    "listed",
    [
        b"PG,1,50,250\nA,1.10,0.60,0.21\nB,2,1,0.5\n",
        b"Price list 2027\n\nPrice group;From qty;Price\nA;1;1,10\n;50;0,60\n;250;0,21\nB;1;2\n",
        b"Part number,Price 1+,Price 50+,Price 250+\na1,1.10,0.60,0.21\nA-2,1.10,0.60,0.21\nA-3,2,,\n",
    ],
)
def test_a_price_list_at_the_import_or_later(catalogs, listed):
    parts = sheet("PG", "A", "A", "B")
    stored(catalogs, parts, prices=listed)
    assert each(catalogs, 1, 50, 250) == [1.1, 0.6, 0.21] and each(catalogs, 1, part="A-3") == [2]
    stored(catalogs, parts)
    outcome = catalogs.import_sheet(None, "own", prices=listed)
    assert each(catalogs, 1, 50, 250, part="A-2") == [1.1, 0.6, 0.21] and outcome.changed["A-3"]["price"] == [None, 2]


def test_a_refresh_changes_only_what_it_lists(catalogs, run, tmp_path):
    stored(catalogs, SHOP)
    before = catalogs.sql("FROM compression WHERE catalog = 'own' ORDER BY part_number").to_dict()["rows"]
    (path := tmp_path / "stock.csv").write_text("SKU,Stock\nQP-1,700\nQP-9,1\n")
    outcome = run("import --name own --prices", path)
    assert outcome.code == 0 and "QP-9" in outcome.out and "QP-2, QP-3, QP-4" in " ".join(outcome.out.split())
    before[0]["in_stock"] = 700
    assert catalogs.sql("FROM compression WHERE catalog = 'own' ORDER BY part_number").to_dict()["rows"] == before


@pytest.mark.parametrize(
    ("listed", "says"),
    [
        (b"Part,Price\nQP-1,1\nQP-1,2\n", "line 3.*priced otherwise"),
        (b"Part,Price\nOTHER,1\n", "names none of the catalog's"),
        (b"a,b\n1,2\n", "no prices or stock found"),
    ],
)
def test_a_faulty_price_list_changes_nothing(catalogs, listed, says):
    stored(catalogs, SHOP)
    with pytest.raises(selector.SelectorError, match=says):
        catalogs.import_sheet(None, "own", prices=listed)
    assert each(catalogs, 1, part="QP-1") == [1.1]


def test_an_export_keeps_the_terms(catalogs, tmp_path):
    stored(catalogs, SHOP, prices=b"Part,Pack qty,Pack price 1+,Pack price 30+\nQP-1,3,10,8\n")
    catalogs.export("own", tmp_path / "own.xlsx")
    stored(catalogs, tmp_path / "own.xlsx", "again")
    columns = "round(price, 9), price_breaks, pack_quantity, in_stock, lead_time_days, url, cross_references"
    terms = f"SELECT {columns} FROM parts"
    own, again = (
        catalogs.sql(f"{terms} WHERE catalog = '{name}' ORDER BY part_number").rows for name in ("own", "again")
    )
    assert own == again and catalogs.quote(["QP-1:3"], catalog="again").totals == {"EUR": 10}


def test_a_vendors_price_groups(catalogs, shared):
    catalogs.import_sheet(
        shared / "samples" / "gutekunst-compression.csv", "gk", prices=b"PG,Price 1+,Price 100+\nB,3,1\n"
    )
    assert each(catalogs, 1, 100, part="D-073") == [3, 1] and each(catalogs, 1, part="D-180") == [None]


def test_a_database_of_format_1_can_be_priced_and_quoted(tmp_path):
    path = tmp_path / "old.duckdb"
    path.write_bytes(gzip.decompress((Path(__file__).parents[1] / "fixtures" / "format-1.duckdb.gz").read_bytes()))
    with selector.open(path) as catalogs:
        query = "SELECT catalog, part_number FROM torsion WHERE catalog <> 'hennlich' ORDER BY ALL"
        every, (name, number) = catalogs.sql("FROM parts").rows, catalogs.sql(query).rows[0]
        assert catalogs.quote([(number, 10)], catalog=name).lines[0].quantity_asked == 10
        catalogs.import_sheet(
            None, name, prices=f"Part;Price each 1+;Price each 100+;Currency\n{number};2;0,35;CHF\n".encode()
        )
        assert catalogs.quote([(number, 500)], catalog=name).totals == {"CHF": 175}
        assert len(catalogs.sql("FROM parts").rows) == len(every)


@pytest.mark.parametrize("sort", ["wire_mm", "-force_n", "-part_number", "material"])
def test_pages_of_a_sorted_list_are_the_whole_list(varied, sort):
    duty = {"deflection": 3, "sort": sort}
    whole = varied.compression(**duty, limit=0)
    pages = [varied.compression(**duty, limit=40, offset=offset) for offset in range(0, whole.matches, 40)]
    assert [number for page in pages for number in numbers(page)] == numbers(whole) and len(pages) > 3
    assert {page.recommended.part_number for page in pages} == {
        varied.compression(deflection=3).recommended.part_number
    }
    figures = [figure for pick in whole.picks if (figure := getattr(pick, sort.lstrip("-"))) is not None]
    if sort == "material":
        figures = [figure.lower()[:5] for figure in figures]
    assert figures == sorted(figures, reverse=sort.startswith("-"))


def totals(catalogs, *quantities):
    return [catalogs.quote({"A-1": quantity}).lines[0].total_price for quantity in quantities]


@pytest.mark.parametrize(
    ("heads", "cells", "expected", "found"),
    [
        ("Price up to 99;Price up to 499;Price 500+", "1.20;0.50;0.30", {99: 118.8, 100: 50, 499: 249.5, 500: 150}, []),
        ("Price < 100;Price < 500", "1.20;0.50", {99: 118.8, 100: 50}, []),
        ("Preis 1 bis 9;Preis 10 bis 99", "1,20;0,50", {9: 10.8, 10: 5}, []),
        ("Pack qty;Price 1+;Price 100+", "10;1.20;0.50", {1: 12, 100: 50}, ["price-per-pack"]),
        ("Pack qty;Price per pack 1-4 packs;Price per pack 5+ packs", "10;8.00;6.00", {40: 32, 41: 30}, []),
        ("Pack qty;Price per pack;Price per pack from 100 pcs", "10;8.00;6.00", {90: 72, 100: 60}, []),
        ("Pack size;Price per pack;MOQ", "6;7.99;60", {7: 79.9, 61: 87.89}, []),
        ("Pack size;Price each;Minimum order (packs)", "6;2.00;3", {1: 36}, []),
        ("Price 1+;Price 10+;Price 50+;Min. order", "3.00;2.00;1.00;20", {1: 40, 50: 50}, []),
        ("Price 1+;Price 10+;Price 50+", "3.00;2.00;call", {49: 98, 50: None}, ["unreadable-value"]),
        ("Price;Price for dealers beyond 500", "3.00;2.00", {500: 1500}, ["column-unused"]),
    ],
)
def test_terms_that_change_a_total(catalogs, tmp_path, heads, cells, expected, found):
    assert codes(stored(catalogs, sheet(heads, cells))) == found
    assert totals(catalogs, *expected) == list(expected.values())
    catalogs.export("own", tmp_path / "own.csv")
    stored(catalogs, tmp_path / "own.csv")
    assert totals(catalogs, *expected) == list(expected.values())


def test_a_refresh_keeps_what_prices_are_for_and_the_least_order(catalogs):
    stored(catalogs, sheet("Price per 100;Pack qty;MOQ", "25.50;50;200"))
    refreshed = catalogs.import_sheet(None, "own", prices=b"Part,Price,Stock (packs)\nA-1,27.00,3\n")
    assert "for 100 pieces" in refreshed.report.findings[-1].message
    assert (totals(catalogs, 1), catalogs.show("A-1").picks[0].in_stock) == ([54], 150)
    stored(catalogs, sheet("MOQ", "200"), prices=b"Part,Price\nA-1,0.25\n")
    assert totals(catalogs, 1) == [50]


def test_stock_in_packs_is_shared_by_the_lines_of_a_quotation(catalogs):
    stored(catalogs, sheet("Price each;Pack size;In stock (packs)", "1.00;12;5"))
    assert not catalogs.quote({"A-1": 60}).notes
    quotation = catalogs.quote([("A-1", 36), ("A-1", 36)])
    assert quotation.notes == ("A-1: 60 of 72 are in stock.",) and "to be confirmed" in quotation.to_html()


def test_a_number_that_is_also_a_cross_reference_is_said_to_be(catalogs):
    stored(catalogs, sheet("Price;Replaces", "1.00;A-2", "2.00;X", "3.00;Y"))
    quotation = catalogs.quote({"A-2": 1})
    assert quotation.lines[0].total_price == 2 and quotation.notes[0].startswith("A-1 is also offered")
