import random

import pytest

from selector.core.catalog import materials
from selector.core.figures import units
from selector.core.language import numerals
from selector.core.messages import page, say, worded
from selector.kinds.compression.part import END_TYPES
from selector.kinds.extension.part import LOOP_TYPES


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("3/8in", "length", 9.525),
        ('2 3/8"', "length", 60.325),
        ("⅜ in", "length", 9.525),
        ("1-1/2", "count", 1.5),
        ("1 234,5 mm", "length", 1234.5),
        ("1.234,5", "length", 1234.5),
        ("1,234.5", "length", 1234.5),
        ("1.250", "length", 1.25),
        ("9,5Nm", "torque", 9500),
        ("1 in-lb", "torque", 112.985),
        ("4000psi", "stress", 27.579),
        ("4,000 psi", "stress", 27.579),
        ("207 bar", "stress", 20.7),
        ("2.5lbf*in/turn", "angular_rate", 0.78462),
        ("1 N·m/rad", "angular_rate", 17.4533),
        ("1 lbf/in", "rate", 0.175127),
        ("212°F", "temperature", 100),
        ("−40", "temperature", -40),
        ("1e5", "count", 100_000),
    ],
)
def test_quantities(text, dimension, expected):
    assert units.parse(text, dimension) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,250", "could be 1.25 or 1250"),
        ("nan", "not a number"),
        ("1/0", "not a number"),
        ("1.2.3", "not a number"),
        ("1e999", "not a number"),
        (float("inf"), "not a finite"),
        (True, "not a number"),
        ("3 furlong", "unknown unit"),
        ("3 N", "is a force, not a length"),
    ],
)
def test_bad_quantities(text, cause):
    with pytest.raises(ValueError, match=cause):
        units.parse(text, "length")


def test_fuzzed_quantities_give_a_finite_number_or_a_cause():
    rng, read = random.Random(1), 0
    pieces = [*"0123456789" * 2, *".,/-+eE '\"%°½²\0٣", "mm", "in", "lbf", "Nm", "psi", "..", "e308", "/turn", "nan"]
    for _ in range(30_000):
        text = "".join(rng.choices(pieces, k=rng.randint(0, 8)))
        try:
            value = units.parse(text, rng.choice(list(units.DIMENSIONS)))
        except ValueError as error:
            assert '"' in str(error) and "\n" not in str(error)
        else:
            read += 1
            assert abs(value) < float("inf")
    assert read > 1000


def test_display():
    assert [numerals.digits(value) for value in (7878.28, 44.26, 0.020574, 219.81, 0)] == [
        "7,878",
        "44.26",
        "0.02057",
        "219.8",
        "0",
    ]
    assert worded(say("{mm} at {°C}", 25.4, 100), page("us")) == "1 in at 212 °F"


@pytest.mark.parametrize(
    ("name", "grade"),
    [
        ("1.431", "1.4310"),
        ("1,4310", "1.4310"),
        ("EN 10270-3-1.4310", "1.4310"),
        ("MUSIC_WIRE", "ASTM A228"),
        ("302 Stainless Steel", "ASTM A313 302"),
        ("316 Stainless Steel", "ASTM A313 316"),
        ("ASTM A313 316", "ASTM A313 316"),
        ("EN 10270-1 SL", "EN 10270-1 SL"),
        ("EN 10270-2 FDSiCr", "EN 10270-2 FDSiCr"),
        ("hard drawn phosphor bronze", "phosphor bronze"),
        ("stainless piano wire", "stainless steel"),
        ("oil tempered chrome silicon", "ASTM A401"),
        ("copper plated music wire", "ASTM A228"),
        ("17-7 PH stainless", "17-7 PH"),
        ("SUS304", "AISI 304"),
        *zip(("MW", "SST", "SPR", "HD"), ("ASTM A228", "ASTM A313 302", "spring steel", "ASTM A227"), strict=True),
        *zip(("OT", "PB", "BC"), ("ASTM A229", "phosphor bronze", "beryllium copper"), strict=True),
        ("EN 10270-1 DH", "EN 10270-1 SH"),
        ("Spring Steel", "spring steel"),
    ],
)
def test_material_names(name, grade):
    assert materials.find(name).grade == grade


def test_strength_is_not_extrapolated():
    wire = materials.find("1.4310")
    assert [wire.tensile_mpa(d) for d in (0.4, 0.41, 4.5, 9)] == [2100, 2050, 1450, None]
    assert [materials.find("316").tensile_mpa(d) for d in (0.254, 10.16, 11)] == [1689, 930, None]


@pytest.mark.parametrize(
    "name", ["hard drawn brass", "Inconel 718", "420 stainless", "17-4 PH stainless", "titanium music wire"]
)
def test_a_name_never_resolves_to_another_alloy(name):
    assert materials.find(name) is None


def test_trade_codes_for_ends_and_hooks():
    assert list(map(END_TYPES.recognise, ("C", "CG", "O", "OG"))) == ["closed", "ground", "open", "open-ground"]
    assert list(map(LOOP_TYPES.recognise, ("MH", "CO", "SH"))) == ["machine", "crossover", "side"]


def test_every_grade_finds_itself():
    assert [materials.find(grade).grade for grade in materials.grades()] == materials.grades()
