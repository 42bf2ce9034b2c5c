"""The arithmetic of an order and of a quotation's charges, against Decimal and worked examples."""

import math
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest

from selector import RequestError
from selector.core.catalog.parts import Part
from selector.core.figures import money
from selector.core.limits import ordering
from selector.kinds.compression.part import CompressionPart
from selector.lookup import charges

BREAKS = ((10, 2.0), (50, 1.5), (200, math.nan))


@pytest.mark.parametrize(
    ("quantity", "pack", "breaks", "expected"),
    [
        (1, math.nan, (), (1, 9.0)),
        (3, 2, (), (4, 9.0)),
        (3, 1, (), (3, 9.0)),
        (1, 1, BREAKS, (10, 2.0)),
        (1, 4, BREAKS, (12, 2.0)),
        (49, 1, BREAKS, (49, 2.0)),
        (50, 1, BREAKS, (50, 1.5)),
        (49, 25, BREAKS, (50, 1.5)),
    ],
)
def test_an_order_is_in_whole_packs_at_the_break_that_it_reaches(quantity, pack, breaks, expected):
    assert money.order(quantity, pack, breaks, 9.0) == expected


def test_a_price_on_request_has_no_total():
    assert money.order(200, 1, BREAKS).total("EUR") is None and money.order(1, 1, ()).total("EUR") is None


@pytest.mark.parametrize(
    ("currency", "coin"), [("EUR", ".01"), (None, ".01"), ("JPY", "1"), ("KWD", ".001"), ("kr", ".01"), ("XAU", ".01")]
)
def test_a_total_is_rounded_once_with_a_half_going_up(currency, coin):
    for price, pieces in (
        ("1.005", 1),
        ("0.0005", 3),
        ("0.123456", 1234),
        ("2.5", 1),
        ("0.0049999", 1),
        ("0.1234567891", 10**6),
    ):
        expected = (Decimal(price) * pieces).quantize(Decimal(coin), ROUND_HALF_UP)
        assert money.Order(pieces, float(price)).total(currency) == Fraction(expected), (price, pieces)
    assert money.rounded(Fraction("1.2345"), currency) == Fraction(
        Decimal("1.2345").quantize(Decimal(coin), ROUND_HALF_UP)
    )


def test_a_float_stands_for_the_fraction_that_was_printed():
    assert [money.exact(amount) for amount in (1.000001, 123456.789012, 100 / 7, 1 / 99_991, 12_345.67 / 3)] == [
        *(
            Fraction("1.000001"),
            Fraction("123456.789012"),
            Fraction(100, 7),
            Fraction(1, 99_991),
            Fraction(1_234_567, 300),
        )
    ]
    assert money.exact(math.pi) == Fraction("3.1415926535898")


def test_breaks_are_stored_without_an_exponent_and_read_back():
    breaks = ((1, 1234.5), (10, 0.000099), (100, 0.00002), (1000, math.nan))
    text = money.breaks_text(breaks)
    assert text == "1: 1234.5; 10: 0.000099; 100: 0.00002; 1000: on request"
    assert money.breaks_of(text)[:3] == breaks[:3] and math.isnan(money.breaks_of(text)[3][1])
    assert money.breaks_text(((1, 0.000105 / 1.1),)) == "1: 0.000095454545455"
    assert money.breaks_text(((1, 0.000115 / 1.1),)) == "1: 0.000104545454545455"


def test_a_piece_s_price_keeps_up_to_five_places_and_a_total_those_of_its_coin():
    each = [money.in_words(price, "EUR", is_total=False) for price in (2, 0.125, 0.1234, 0.12345, 0.123456)]
    assert each == ["2.00 EUR", "0.125 EUR", "0.1234 EUR", "0.12345 EUR", "0.12346 EUR"]
    assert [money.in_words(1234.126, code) for code in ("EUR", "JPY", None)] == [
        "1,234.13 EUR",
        "1,234 JPY",
        "1,234.13",
    ]
    assert money.in_words(math.nan, "EUR") == "on request"


def part(**terms):
    priced = CompressionPart()
    vars(priced).update(terms)
    return priced


def test_a_part_s_order():
    plain, broken = part(price=0.4, pack_quantity=5.0), part(price=2.0, price_breaks="1: 2; 10: 1.5", currency="JPY")
    assert [ordering.cost(plain, quantity) for quantity in (None, 1, 11)] == [0.4, 2, 6]
    assert [ordering.unit_price(broken, quantity) for quantity in (None, 9, 10)] == [2, 2, 1.5]
    assert [ordering.cost(broken, 1), ordering.unit_price(part(price=3.0, price_breaks="1: 3; 2: 1"), None)] == [2, 3]
    assert ordering.figures(plain, 11) == {"quantity": 15, "unit_price": 0.4, "total_price": 6}
    assert ordering.figures(broken, None) == {"quantity": 1, "unit_price": 2, "total_price": 2}
    assert ordering.figures(broken, 11)["total_price"] == 17
    assert ordering.figures(part(), 3) == {"quantity": 3, "unit_price": None, "total_price": None}
    assert ordering.figures(Part(), 3) == {} and math.isnan(ordering.cost(Part(), 3))


@pytest.mark.parametrize(
    ("terms", "quantity", "verdict", "message"),
    [
        ({"in_stock": 10.0}, 10, "pass", ""),
        ({"in_stock": 10.0}, 11, "fail", "10 in stock, needs 11"),
        ({"in_stock": 10.0, "pack_quantity": 4.0}, 9, "fail", "10 in stock, needs 12"),
        ({"in_stock": 1.0, "availability": "in stock"}, 2, "fail", "1 in stock, needs 2"),
        ({"availability": "in stock"}, None, "pass", ""),
        ({"availability": "in stock"}, 2, "unknown", "in stock, but the catalog does not say how many"),
        ({"availability": "made to order"}, 1, "fail", "its stock is not known"),
    ],
)
def test_whether_an_order_is_in_stock(terms, quantity, verdict, message):
    rule = ordering.stock_rule(part(**terms), quantity)
    assert (rule.check().verdict, rule.check().message, rule.shortfall) == (
        verdict,
        message,
        0.01 * (verdict == "fail"),
    )


def summary(totals, **asked):
    found, rates = charges.summary({code: Fraction(total) for code, total in totals.items()}, asked)
    return {code: list(sums.values()) for code, sums in found.items()}, tuple(rates)


@pytest.mark.parametrize(
    ("totals", "asked", "sums", "rates"),
    [
        ({"EUR": "100.10"}, {}, {"EUR": [100.1, 0, 0, 0, 100.1]}, (None, None)),
        (
            {"EUR": "100.10"},
            {"discount": "5", "shipping": "7,50", "tax": 19.0},
            {"EUR": [100.1, 5.01, 7.5, 19.49, 122.08]},
            (5, 19),
        ),
        ({"JPY": "1001"}, {"discount": "5%", "tax": 10}, {"JPY": [1001, 50, 0, 95, 1046]}, (5, 10)),
        ({"KWD": "2"}, {"shipping": "1.250 kwd"}, {"KWD": [2, 0, 1.25, 0, 3.25]}, (None, None)),
        ({"GBP": "8"}, {"discount": "£8", "shipping": "0"}, {"GBP": [8, 8, 0, 0, 0]}, (None, None)),
        ({"kr": "8"}, {"discount": "100", "shipping": "2 kr"}, {"kr": [8, 8, 2, 0, 2]}, (100, None)),
        ({"EUR": "200"}, {"discount": "0.5%"}, {"EUR": [200, 1, 0, 0, 199]}, (0.5, None)),
        ({"EUR": "200"}, {"discount": "1"}, {"EUR": [200, 2, 0, 0, 198]}, (1, None)),
        ({"EUR": "200"}, {"discount": "1.125%"}, {"EUR": [200, 2.25, 0, 0, 197.75]}, (1.125, None)),
        ({"EUR": "200"}, {"discount": "0"}, {"EUR": [200, 0, 0, 0, 200]}, (0, None)),
        ({"unstated": "3"}, {"shipping": "1.25"}, {"unstated": [3, 0, 1.25, 0, 4.25]}, (None, None)),
        ({}, {"shipping": "4"}, {"unstated": [0, 0, 4, 0, 4]}, (None, None)),
        (
            {"EUR": "10", "USD": "20"},
            {"discount": "10%", "shipping": "$1"},
            {"EUR": [10, 1, 0, 0, 9], "USD": [20, 2, 1, 0, 19]},
            (10, None),
        ),
    ],
)
def test_the_lines_less_the_discount_with_shipping_and_tax_on_both(totals, asked, sums, rates):
    assert summary(totals, **asked) == (sums, rates)


@pytest.mark.parametrize(
    ("totals", "asked", "cause"),
    [
        ({"EUR": 5}, {"discount": "5.01 EUR"}, "is more than the 5.00 EUR"),
        ({"EUR": 5}, {"discount": "100.5"}, "more than 100%"),
        ({"EUR": 5}, {"discount": "0.99"}, "could be 0.99% or 99%"),
        ({"EUR": 5}, {"shipping": "free"}, "is no amount of zero or more"),
        ({"EUR": 5}, {"shipping": "EUR -0.01"}, "is no amount of zero or more"),
        ({"EUR": 5}, {"shipping": "1000000000000"}, "is no amount of zero or more"),
        ({"EUR": 5}, {"shipping": "1.250"}, "could be 1.25 or 1250"),
        ({"EUR": 5}, {"shipping": "0.1234"}, "more decimals than its currency has"),
        ({"JPY": 5}, {"shipping": "1.5"}, "more decimals than its currency has"),
        ({"EUR": 5}, {"shipping": "1 CHF"}, 'no line is priced in "CHF".* The lines are in EUR$'),
        ({"unstated": 5}, {"shipping": "1 CHF"}, "not converted. Leave it out"),
        ({"USD": 5, "EUR": 5}, {"shipping": "1"}, "in USD and EUR. Name its currency, as in 1EUR"),
    ],
)
def test_a_charge_that_cannot_be_meant_is_refused(totals, asked, cause):
    with pytest.raises(RequestError, match=cause) as refusal:
        summary(totals, **asked)
    assert refusal.value.field in asked


def test_only_the_noise_of_a_float_is_taken_off_a_price():
    third = Fraction(1_234_567, 300)
    assert [money.exact(float(third) * (1 + noise)) == third for noise in (0.95e-14, 1.05e-14)] == [True, False]
    assert [money.exact(1 / pieces) == Fraction(1, pieces) for pieces in (99_999, 100_001)] == [True, False]
    assert [money.in_words(0.12 + noise, None, is_total=False) for noise in (4e-10, 1e-9)] == ["0.12", "0.12000"]
