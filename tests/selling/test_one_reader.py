"""A catalog and a price list give the same terms from the same cells."""

import random

import pytest

from tests.support import unstored

TERMS = "price, price_breaks, currency, pack_quantity, in_stock, availability, lead_time_days, url"
SPRINGS = [["A-1", 0.5, 6, 20, 6.5], ["A-2", 0.8, 10, 30, 5.5], ["A-3", 1, 12, 35, 5.5]]
HEAD = ["Part", "Wire (mm)", "OD (mm)", "Free length (mm)", "Active coils"]
PRICES = [
    {"Price": ["2.50", "$1.20", "1,75 €"]},
    {"Price (CAD)": ["2.50", "1.20", "12"]},
    {"Price each": ["2.50", "1.20", "0.35"]},
    {"Price per 100 (EUR)": ["25", "12.50", "8"]},
    {"Price per pack": ["25", "12.50", "8"]},
    {"Price incl. VAT": ["2.50", "1.20", "0.35"]},
    {"Price": ["$25.10 / pkg. of 5", "$3.00 each", "$40 per 100"]},
    {"Price": ["1-9: 2.50, 10-49: 2.10, 50+: 1.80", "1: 1.10; 50: 0.60", "1: 3; 10: 2"]},
    {"Price 1+": ["2.50", "1.20", "3"], "Price 50+": ["2.00", "1.00", ""]},
    {"Price per pack": ["8", "9", "10"], "Price per pack from 100 pcs": ["6", "7", "8"]},
    {"Price": ["250", "120", "35"], "currency_minor_unit": ["2", "2", "2"]},
]
OTHERS = [
    {"Pack qty": ["10", "5", "1"]},
    {"Currency": ["CHF", "KWD", "HUF"]},
    {"Price unit": ["100", "1", "1000"]},
    {"UOM": ["M", "M", "M"]},
    {"Remark": ["Bag of 10", "also in a box of 200", ""]},
    {"MOQ": ["20", "1", "100"]},
    {"Stock": ["4,000", "out of stock", "yes"]},
    {"Lead time": ["2-3 weeks", "48 h", "5"]},
    {"URL": ["https://shop.example/1", "www.shop.example/2", ""]},
]
TITLES = ["", "", "All prices in CHF per 100", "Sold in bags of 10", "Prices may be per 100 pieces"]


def sheet(title, head, rows):
    return "\n".join([title, *("\t".join(map(str, row)) for row in (head, *rows)), ""]).lstrip().encode()


def terms(sheet, **options):
    report, parts = unstored.read(sheet, kind="compression", material="music wire", **options)
    parts = [{name: part[name] for name in TERMS.split(", ")} for part in parts]
    warnings = {one.code for one in report.findings if one.code.startswith("price-") and one.severity != "info"}
    return parts, warnings


@pytest.mark.parametrize("seed", [*range(22), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(22, 150))])
def test_the_same_cells_give_the_same_terms(seed):
    rng = random.Random(seed)
    columns = dict(PRICES[seed % len(PRICES)])
    for more in rng.sample(OTHERS, rng.randint(0, 3)):
        columns |= more
    title, cells = rng.choice(TITLES), list(zip(*columns.values(), strict=True))
    whole = sheet(title, [*HEAD, *columns], [[*spring, *own] for spring, own in zip(SPRINGS, cells, strict=True)])
    listed = sheet(title, ["Part", *columns], [[spring[0], *own] for spring, own in zip(SPRINGS, cells, strict=True)])
    of_catalog, of_list = terms(whole), terms(sheet("", HEAD, SPRINGS), prices=listed)
    assert of_list == of_catalog and of_list[0][0]["price"] > 0, (title, columns)
