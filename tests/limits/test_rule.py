"""What any rule makes of its value and its limit."""

import pytest
from pytest import approx

from selector.core.limits.rules import STRESS, advice, at_least, at_most, with_reserve

WORDS = {"says": "{value} against {limit}", "formula": ""}


@pytest.mark.parametrize(
    ("make", "value", "unit", "shortfall", "is_far"),
    [
        (at_most, 100, "N", 0, False),
        (at_most, 199, "N", 0.99, False),
        (at_most, 201, "N", 1.01, True),
        (at_least, 51, "N", 100 / 51 - 1, False),
        (at_least, 49, "N", 100 / 49 - 1, True),
        (at_least, 300, "N", 0, False),
    ],
)
def test_a_near_miss_is_within_a_factor_of_two(make, value, unit, shortfall, is_far):
    rule = make("load", value, 100, unit, **WORDS)
    assert (rule.shortfall, rule.is_far) == (approx(shortfall), is_far)


@pytest.mark.parametrize(
    ("value", "unit", "is_far"), [(201, "N", True), (199, "N", False), (201, "°C", False), (10, "N", False)]
)
def test_a_rule_with_its_own_measure_is_far_off_by_its_figures_too_unless_they_are_degrees(value, unit, is_far):
    assert at_most("load", value, 100, unit, miss=0.1, **WORDS).is_far == is_far


@pytest.mark.parametrize(("make", "value"), [(at_most, 60), (at_least, 100 / 0.6)])
def test_the_share_that_is_used_does_not_depend_on_the_reserve(make, value):
    rule = make("stress", value, 100, "MPa", topic=STRESS, **WORDS)
    assert rule.check().utilisation == approx(0.6)
    if make is at_most:
        reserved = with_reserve(rule, 0.25).check()
        assert (reserved.limit, reserved.utilisation) == approx((75, 0.6))


def test_only_a_strength_limit_that_matters_is_used():
    others = ({}, {"topic": STRESS, "matters": False})
    assert [at_most("load", 60, 100, "N", **WORDS, **more).check().utilisation for more in others] == [None, None]


def test_advice_is_information_even_without_its_figure():
    checks = [advice("room", value, "mm", formula="").check() for value in (5.0, float("nan"))]
    assert [(check.verdict, check.informative) for check in checks] == [("pass", True)] * 2


@pytest.mark.parametrize(
    ("details", "bars"),
    [
        ({}, True),
        ({"hard": False}, False),
        ({"hard": False, "required_in_design": True}, True),
        ({"when": False}, False),
    ],
)
def test_a_design_is_barred_by_what_fails_or_is_required(details, bars):
    assert [bool(at_most("load", value, 100, "N", **WORDS, **details).bars_design) for value in (99, 101)] == [
        False,
        bars,
    ]
