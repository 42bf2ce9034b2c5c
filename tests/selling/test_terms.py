"""What a sheet's terms of trade come to for one piece, with every finding about them."""

import pytest

from selector import SheetError
from selector.core.figures import money
from tests.support import saving, unstored

HEAD, PARTS = (
    "Part;Material;Wire (mm);OD (mm);Active coils;Free length (mm)",
    ["A-1;SH;1;10;5.5;20", "A-2;SH;1;10;6.5;23"],
)
PER_PACK, RISES = "price-per-pack", "price-rises"


def catalog(heads="", *cells):
    rows = zip([HEAD, *PARTS], [heads, *(cells or [""]) * 2], strict=False)
    return "".join(f"{row};{more}".removesuffix(";") + "\n" for row, more in rows)


def read(sheet, **options):
    """The first part, with its price as {from so many pieces: the price of one}; and the warnings and errors."""
    report, (part, _) = unstored.read(sheet, kind="compression", **options)
    breaks = money.breaks_of(part["price_breaks"]) if part["price_breaks"] else [(1, part["price"])]
    part["breaks"] = {least: round(price, 9) if price and price == price else None for least, price in breaks}
    assert part["price"] is None or round(part["price"], 9) == next(iter(part["breaks"].values()))
    return part, sorted({one.code for one in report.findings if one.severity != "info"})


def listed(heads, cells):
    return {"prices": f"Part;{heads}\nA-1;{cells}\nA-2;{cells}\n".encode()}


PRICED = [
    ("Price", "2", {1: 2}, []),
    ("Pack qty;Price", "1;2", {1: 2}, []),
    ("Pack qty;Price", "2;3", {1: 1.5}, [PER_PACK]),
    ("Pack qty;Price each", "2;3", {1: 3}, []),
    ("Pack qty;Price per pack", "2;3", {1: 1.5}, []),
    ("Pack qty;Price per pack", "1;3", {1: 3}, []),
    ("Price per pack", "3", {1: 3}, [PER_PACK]),
    ("Price per 2 pcs", "3", {1: 1.5}, []),
    ("Price unit;Price", "10;3", {1: 0.3}, []),
    ("Pack qty;Price unit;Price", "10;1;3", {1: 3}, []),
    ("Price unit;Price per 100", "100;30", {1: 0.3}, []),
    ("Price unit;Price per 100", "10;30", {1: 3}, [PER_PACK]),
    ("Price unit;Price per 100", "1;30", {1: 30}, [PER_PACK]),
    ("Price unit;Price", "per 100;30", {1: 0.3}, None),
    ("Price unit;Price", "/100;30", {1: 0.3}, None),
    ("Price unit;Price", "C;30", {1: 0.3}, None),
    ("Price unit;Price", "100;3.00 each", {1: 3}, []),
    ("Price;Remark", "3;also in a box of 2", {1: 3}, [PER_PACK]),
    ("Price each;Remark", "3;also in a box of 200", {1: 3}, []),
    ("Price 1+;Price 2+", "3;2", {1: 3, 2: 2}, []),
    ("Price 10+", "3", {10: 3}, []),
    ("Price 1+;Price 10+", "3;3", {1: 3, 10: 3}, []),
    ("Price 1+;Price 10+", "3;3.01", {1: 3, 10: 3.01}, [RISES]),
    ("Price 1+;Price 10+", "3;-", {1: 3}, []),
    ("Pack qty;Price 1+;Price 2+", "2;3;2", {1: 3, 2: 2}, [PER_PACK]),
    ("Price unit;Price 1+;Price 500+", "100;30;20", {1: 0.3, 500: 0.2}, []),
    ("Pack qty;Price per pack 1+ packs;Price per pack 2+ packs", "2;3;2", {1: 1.5, 4: 1}, []),
    ("Price up to 9;Price up to 99;Price 100+", "3;2;1", {1: 3, 10: 2, 100: 1}, []),
    ("Price 2-9;Price up to 99", "3;2", {2: 3, 10: 2}, []),
    ("Price up to 1;Price up to 9", "3;2", {1: 3, 2: 2}, []),
    ("Qty 1;Price 1;Qty 2;Price 2", "5;3;20;2", {5: 3, 20: 2}, []),
    ("Qty 1;Price 1;Qty 2;Price 2", "0;3;20;2", {1: 3, 20: 2}, []),
    ("Price 1+ (EUR);Price 10+ (EUR);Price 20+ (USD);Price 50+", "3;2;1.9;1", {1: 3, 10: 2, 50: 1}, None),
    ("Price 1+;Price 10+", "€3;$2", {1: 3, 10: None}, ["unreadable-value"]),
    ("Price;Price 2;Price 4;Price 5", "3;2.5;2.2;2", {1: 3, 5: 2}, None),
    ("Price;Cost 100+", "3;1", {1: 3}, None),
    ("Price;MOQ", "3;2", {2: 3}, []),
    ("Price;MOQ", "3;1", {1: 3}, []),
    ("Price;Minimum order value", "3;50", {1: 3}, []),
    ("Pack qty;Price each;MOQ", "10;3;10", {1: 3}, []),
    ("Pack qty;Price each;Minimum order (packs)", "2;3;3", {6: 3}, []),
    ("Price 1+;Price 10+;MOQ", "3;2;4", {4: 3, 10: 2}, []),
    ("Price;currency_minor_unit", "3000;3", {1: 3}, []),
    ("Price;currency_minor_unit", "3;0", {1: 3}, []),
    ("Price 1+;Price 10+;currency_minor_unit", "30;20;1", {1: 3, 10: 2}, []),
]


@pytest.mark.parametrize(("heads", "cells", "breaks", "warnings"), PRICED)
def test_a_catalog_and_a_price_list_give_the_price_of_a_piece(heads, cells, breaks, warnings):
    for part, found in (read(catalog(heads, cells)), read(catalog(), **listed(heads, cells))):
        assert (part["breaks"], found) == (breaks, found if warnings is None else warnings)


@pytest.mark.parametrize(
    ("heads", "cells", "terms"),
    [
        ("Stock", "12", {"in_stock": 12, "availability": None}),
        ("Stock", "yes", {"in_stock": None, "availability": "in stock"}),
        ("Is in stock", "1", {"in_stock": None, "availability": "in stock"}),
        ("Pack qty;Price each;Stock (packs)", "5;1;3", {"in_stock": 15}),
        ("Pack qty;Price each;Stock", "5;1;3 packs", {"in_stock": 15}),
        ("Pack qty;Price each;Stock", "5;1;3", {"in_stock": 3}),
        ("Price each;Stock (packs)", "1;3", {"in_stock": 3}),
        ("Price;Stock code;Lead time no", "1;77;3", {"in_stock": None, "lead_time_days": 3}),
        ("Stock;Quantity available", "4;9", {"in_stock": 4}),
        ("Stock;in_stock", "4;9", {"in_stock": 9}),
        ("Lead time (weeks)", "2", {"lead_time_days": 14}),
        ("Cross reference;Competitor number", "X-1, X-2;X-1", {"cross_references": "X-1; X-2"}),
        ("Cross reference;Competitor number", "X-1;Y-7", {"cross_references": "X-1; Y-7"}),
        ("Price;Currency", "1;€", {"currency": "EUR"}),
        ("Price;Currency", "1;\uff25\uff35\uff32", {"currency": "EUR"}),
        ("Price;Currency", "1;jpy", {"currency": "JPY"}),
        ("Price;Currency", "1;credits", {"currency": "credits"}),
        ("Price (USD)", "1", {"currency": "USD"}),
    ],
)
def test_they_give_the_same_stock_and_references(heads, cells, terms):
    for part, _ in (read(catalog(heads, cells)), read(catalog(), **listed(heads, cells))):
        assert {name: part[name] for name in terms} == terms


def test_the_columns_that_were_read_are_no_attributes_but_for_a_vendor_s_price_group():
    part, _ = read(catalog("Qty 1;Price 1;Qty 2;Price 2;Stock;PG;attribute:Price;Bin", "1;3;20;2;7;B;8;C4"))
    assert (part["price_group"], part["in_stock"], part["attributes"]) == (
        "B",
        7,
        {"PG": "B", "Bin": "C4", "Price": "8"},
    )


def test_an_unreadable_term_is_kept_as_printed_and_reported_where_it_first_stands():
    report, parts = unstored.read(catalog("Lead time", "3", "soon"), kind="compression")
    (finding,) = (one for one in report.findings if one.code == "unreadable-value")
    place = finding.line, finding.column, finding.column_number, finding.part_number, finding.raw, finding.count
    assert place == (3, "Lead time", 7, "A-2", "soon", 1) and "cells of this column" not in finding.message
    assert [part["attributes"]["Lead time as printed"] for part in parts] == [None, "soon"]
    report, _ = unstored.read(catalog("Lead time", "soon"), kind="compression")
    assert [one.message[-38:] for one in report.findings if one.count == 2] == [
        "2 cells of this column cannot be read."
    ]


def test_a_guess_about_all_prices_comes_with_the_line_that_confirms_it():
    def lines(*cells):
        report, _ = unstored.read(catalog("Pack qty;Price 1+;Price 10+", *cells), kind="compression")
        return [one.plan_line for one in report.findings if one.code == PER_PACK]

    assert (lines("5;3;2"), lines("5;3;2", "1;3;2")) == (["value.price_quantity = 1"], [None])


@pytest.mark.parametrize(
    ("own", "prices", "breaks", "warnings"),
    [
        (("Price", "5"), "Part;Price\nA-1;\nA-2;1", {1: 5}, []),
        (("Price", "5"), "Part;Price\nA-1;0\nA-2;1", {1: 5}, ["impossible-value"]),
        (("Price", "5"), "Part;Price\nA-1;#N/A\nA-2;1", {1: 5}, ["impossible-value"]),
        (("Price", "5"), "Part;Price\nA-1;call\nA-2;1", {1: None}, ["price-lost", "unreadable-value"]),
        (("Price", "5"), "Part;Price unit;Price\nA-1;gross;30\nA-2;100;30", {1: 30}, ["unreadable-value"]),
        (("Price", "5"), "Part;Price unit;Price\nA-1;each;30\nA-2;per 100;30", {1: 30}, []),
        (("Price", "5"), "Part;Price unit;Price\nA-1;per 100;30\nA-2;10;30", {1: 0.3}, []),
        (("Price", "5"), "Part;Price\nA-2;1", {1: 5}, ["price-missing"]),
        (("Price", "5"), "Part;Cost;Stock\nA-1;1;3\nA-2;1;3", {1: 5}, ["column-private"]),
        (("Price", "5"), "Part;Price;Sales price\nA-1;1;2\nA-2;1;2", {1: 1}, ["column-unused"]),
        (("Price", "5"), "Part;Net price;Price incl. VAT\nA-1;1;2\nA-2;1;2", {1: 1}, []),
        (("Price 1+;Price 10+", "5;4"), "Part;Price\nA-1;3\nA-2;1", {1: 3}, ["price-lost"]),
        (("Price 1+;Price 10+", "5;4"), "Part;Price 2+;Price 10+\nA-1;3;2\nA-2;3;2", {2: 3, 10: 2}, []),
        (("Price 1+;Price 10+", "5;4"), "Part;Price 10+\nA-1;3\nA-2;3", {10: 3}, []),
        (("Price per 100", "50"), "Part;Price\nA-1;30\nA-2;30", {1: 0.3}, [PER_PACK]),
        (("Price per 2 pcs", "50"), "Part;Price\nA-1;30\nA-2;30", {1: 15}, [PER_PACK]),
        (("Price per 100", "50"), "Part;Price each\nA-1;30\nA-2;30", {1: 30}, []),
        (("Price per 100", "50"), "Part;Price unit;Price\nA-1;1;30\nA-2;1;30", {1: 30}, []),
        (("Pack qty;Price per pack", "4;8"), "Part;Pack qty;Price per pack\nA-1;;12\nA-2;2;12", {1: 3}, []),
        (("Price;MOQ", "5;20"), "Part;Price\nA-1;3\nA-2;3", {20: 3}, []),
        (("Price", "5"), "Part;1-9;10-99\nA-1;3;2\nA-2;3;2", {1: 3, 10: 2}, []),
        (("Price", "5"), "Part;1;10\nA-1;3;2\nA-2;3;2", {1: 3, 10: 2}, []),
        (("Price", "5"), "Part;Min qty;Price;Stock\nA-1;1;3;7\nA-1;10;2;7\nA-2;1;3;7", {1: 3, 10: 2}, []),
        (("PG", "G1"), "Group;Price\nG1;3", {1: 3}, []),
        (("PG", "G1"), "Part;PG\nA-1;G2\nA-2;G2\n\nPG;Price\nG1;3\nG2;4", {1: 4}, []),
        (("PG", "G1"), "Part;Price\nA-1;2\n\nPG;Price\nG1;3", {1: 2}, []),
        (("PG", "G1"), "Part;Price;Stock\nA-1;;4\n\nPG;Price\nG1;3", {1: 3}, []),
        (("", ""), "Part;Qty;Price\nA-1;1;3\n;10;2\nA-2;1;3", {1: 3, 10: 2}, []),
        (("", ""), "Part;Price\nA-1;3\n;2\nA-2;3\nA-1;3", {1: 3}, []),
    ],
)
def test_what_a_price_list_makes_of_a_catalog_s_price(own, prices, breaks, warnings):
    tables = [[line.split(";") for line in table.splitlines()] for table in prices.split("\n\n")]
    part, found = read(catalog(*own), prices=saving.xlsx(*tables) if tables[1:] else f"{prices}\n".encode())
    assert (part["breaks"], found) == (breaks, warnings)


def test_a_list_that_prices_a_part_in_two_currencies_is_refused():
    with pytest.raises(SheetError, match=r'line 3.*"A-1" has been priced otherwise'):
        read(catalog(), prices=b"Part;Qty;Price;Currency\nA-1;1;3;EUR\nA-1;10;2;USD\n")


def test_a_list_names_five_of_its_strays_and_twenty_of_its_faults():
    strays = "".join(f"B-{at:02};soon\n" for at in range(21))
    report, _ = unstored.read(catalog(), kind="compression", prices=f"Part;Lead time\nA-1;1\nA-2;1\n{strays}".encode())
    (unused,) = (one for one in report.findings if one.code == "price-unused")
    assert unused.message.endswith("B-00, B-01, B-02, B-03, B-04 and 16 more.") and unused.count == 21
    assert [one.count for one in report.findings if one.code == "unreadable-value"] == [1] * 20


def test_a_column_that_is_marked_as_an_attribute_is_no_term():
    part, _ = read(catalog("Price;attribute:Stock;attribute:Price 10+", "3;7;2"))
    assert (part["breaks"], part["in_stock"], part["attributes"]) == ({1: 3}, None, {"Stock": "7", "Price 10+": "2"})
