"""Which part a quotation's line is, and what the customer is told about it."""

import pytest

import selector
from selector import RequestError

HEAD = "Part;Material;Wire (mm);OD (mm);Active coils;Free length (mm)"
OURS = f"""{HEAD};Pack qty;Price each 1+ (EUR);Price each 100+ (EUR);Stock;Cross reference;MOQ
A-1;SH;1;10;5.5;20;1;2;1;60;R-1;1
A-2;SH;1;10;6.5;23;10;2;1.99;500;R-1;1
A-3;SH;1;10;7.5;26;2;2;2;500;R-9;5
SAME;SH;1;10;8.5;29;1;2;2;500;R-8;1
"""
THEIRS = f"{HEAD}\nR-1;SH;1;10;5.5;20\nR-2;SH;1;10;6.5;23\nR-9;SH;1;10;7.5;26\nSAME;SH;1;10;9.5;32\n"


@pytest.fixture(scope="module")
def shop(_own_folders, tmp_path_factory):
    folder = tmp_path_factory.mktemp("shop")
    (folder / "shop.toml").write_text('catalogs = ["ours", "hennlich", "arp4146"]\nlookup_catalogs = ["theirs"]\n')
    with selector.open(folder / "catalogs.duckdb") as catalogs:
        for name, sheet in (("ours", OURS), ("theirs", THEIRS)):
            catalogs.import_sheet(sheet.encode(), name, kind="compression")
        yield lambda lines, **given: catalogs.quote(lines, settings=folder / "shop.toml", **given)


def told(quotation):
    return [note["code"] for note in quotation.to_dict()["messages"]]


@pytest.mark.parametrize(
    ("line", "part", "asked_for"),
    [
        ({"part": "SAME"}, "SAME", None),
        ({"part": "SAME", "catalog": "ours"}, "SAME", None),
        ({"part": "R-9"}, "A-3", "R-9"),
        ({"part": "R-9", "catalog": "theirs"}, "A-3", "R-9"),
        ({"part": "A-1", "asked_for": "X-7"}, "A-1", "X-7"),
    ],
)
def test_a_line_gets_our_part(shop, line, part, asked_for):
    (pick,) = shop([line | {"quantity": 6}]).lines
    assert (pick.catalog, pick.part_number, pick.asked_for, pick.quantity_asked) == ("ours", part, asked_for, 6)


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ({"part": "R-2"}, "not-sold"),
        ({"part": "SAME", "catalog": "theirs"}, "not-sold"),
        ({"part": "NONE"}, "not-found"),
        ({"part": "CS-d1-Dm9-L40-n4-closed-SH-mm"}, "not-found"),
    ],
)
def test_a_line_that_cannot_be_quoted_is_left_out_only_on_request(shop, line, code):
    lines = [("A-1", 2), line | {"quantity": 3}]
    partial = shop(lines, partial=True)
    assert [(one["line"], one["part"], one["quantity"], one["code"]) for one in partial.unquoted] == [
        (2, line["part"], "3", code)
    ]
    assert (partial.totals, partial.ok, told(partial)[0]) == ({"EUR": 4}, False, "not-quoted")
    with pytest.raises(RequestError, match=r"^lines: line 2: "):
        shop(lines)


@pytest.mark.parametrize(
    ("lines", "total", "notes"),
    [
        (["A-1:50"], 100, []),
        (["A-1:51"], 102, ["100 pieces of A-1 would cost less: 100.00 EUR."]),
        (["A-1:30", "A-1:30"], 120, []),
        (["A-1:30", "A-1:31"], 122, ["A-1: 60 of 61 are in stock."]),
        (["A-2:1"], 20, ["A-2 comes in packs of 10: 10 pieces are quoted for the 1 asked for."]),
        (["A-3:4"], 12, ["A-3 has a least order: 6 pieces are quoted for the 4 asked for."]),
        (["A-3:6"], 12, []),
    ],
)
def test_what_the_customer_is_told(shop, lines, total, notes):
    quotation = shop(lines)
    assert (quotation.totals, list(quotation.notes)) == ({"EUR": total}, notes)


def test_a_price_on_request_is_not_in_the_total(shop):
    quotation = shop(["A-1:1", "M 45 R 60:3"])
    unpriced = quotation.lines[1]
    assert (unpriced.quantity, unpriced.unit_price, unpriced.total_price) == (3, None, None)
    assert (quotation.totals, quotation.ok, told(quotation)) == ({"EUR": 2}, False, ["price-on-request"])


def test_a_tube_is_made_to_order(shop):
    with pytest.raises(RequestError, match="is made to order, and has no price"):
        shop(["A8-1.5-10deg:3"])


def test_five_faulty_lines_are_named_and_the_rest_counted(shop):
    for count, ending in ((5, "line 5: it has no quantity.$"), (7, "line 5: it has no quantity. 2 more lines")):
        with pytest.raises(RequestError, match=ending):
            shop([("A-1", None)] * count)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([], "give a sheet"),
        ([("A-1", 1, 2)], "line 1 is not"),
        ([{"colour": 1}], "line 1 is not"),
        ([(None, 1)], "is missing"),
        (["A-1:1"] * 2001, "2,000 lines"),
    ],
)
def test_lines_that_are_none(shop, lines, cause):
    with pytest.raises(RequestError, match=cause):
        shop(lines)


def test_the_number_changes_with_whatever_the_quotation_says(shop):
    changes = ({}, {"customer": "K"}, {"reference": "K"}, {"tax": "7%"})
    numbers = [shop(["A-1:1"], date="2027-01-05 10:30", **change).to_dict()["number"] for change in changes]
    assert len(set(numbers)) == 4 and {(number[:11], len(number)) for number in numbers} == {("Q-20270105-", 17)}


def test_a_part_without_a_price_is_quoted_with_its_quantity(shop):
    (pick,) = shop(["M 45 R 60:7"]).lines
    assert (pick.quantity, pick.unit_price, pick.total_price) == (7, None, None)


def test_a_colon_in_a_part_s_number_starts_no_quantity(shop):
    (line,) = shop(["A-1:2", "A:B"], partial=True).unquoted
    assert (line["part"], line["quantity"], line["cause"]) == ("A:B", None, "it has no quantity.")
    (line,) = shop(["A-1:2", "A-11:2"], partial=True).unquoted
    assert line["cause"][-1] in ".?" and line["cause"][-2] not in ".?"
