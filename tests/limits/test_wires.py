"""Every figure of every wire, against its source's table: makers' sheets, Shigley, SpringONE and ODOP."""

from math import log, log10

import pytest
from pytest import approx

from selector.core.catalog import materials

SH, SM, SL = (f"EN 10270-1 {grade}" for grade in ("SH", "SM", "SL"))
FDC, FDCRV, FDSICR, TDSICR, VDSICR = (f"EN 10270-2 {grade}" for grade in ("FDC", "FDCrV", "FDSiCr", "TDSiCr", "VDSiCr"))
DRAWN, TEMPERED, ASTM = (206_000, 81_500, 7.85), (206_000, 79_500, 7.85), (207_000, 79_300, 7.86)
AUSTENITIC, EN_STAINLESS = (193_000, 69_000, 7.91), (185_000, 70_000, 7.9)
# E, G and the density; the usual and the highest temperature; the share of Rm that it takes without presetting.
WIRES = {
    "1.4310": (*EN_STAINLESS, (160, 250), 0.35),
    SH: (*DRAWN, (80, 120), 0.45),
    SM: (*DRAWN, (80, 80), 0.45),
    SL: (*DRAWN, (80, 80), 0.45),
    FDC: (*TEMPERED, (121, 121), 0.5),
    FDCRV: (*TEMPERED, (218, 218), 0.5),
    **dict.fromkeys((FDSICR, TDSICR, VDSICR), (*TEMPERED, (246, 246), 0.5)),
    **dict.fromkeys(("ASTM A228", "ASTM A227"), (*ASTM, (121, 121), 0.45)),
    "ASTM A229": (*ASTM, (121, 121), 0.5),
    **dict.fromkeys(("ASTM A232", "ASTM A231"), (*ASTM, (218, 218), 0.5)),
    "ASTM A401": (*ASTM, (246, 246), 0.5),
    **dict.fromkeys(("ASTM A313 302", "1.4571", "AISI 316L"), (*AUSTENITIC, (288, 288), 0.35)),
    "ASTM A313 316": (193_000, 68_950, 7.97, (288, 288), 0.35),
    "17-7 PH": (203_000, 75_845, 7.66, (343, 343), 0.35),
    "phosphor bronze": (103_000, 43_094, 8.85, (107, 107), 0.35),
    "beryllium copper": (128_000, 44_818, 8.25, None, 0.35),
    "Inconel X-750": (214_000, 79_293, 8.25, None, 0.35),
    **dict.fromkeys(("AISI 304", "AISI 304L"), (*AUSTENITIC, (160, 288), 0.35)),
    "JIS SWP": (*DRAWN, (121, 121), 0.45),
    **dict.fromkeys(("65Mn", "spring steel"), (*DRAWN, (80, 120), 0.45)),
    "EN 10270-2": (*TEMPERED, (121, 121), 0.45),
    "stainless steel": (*EN_STAINLESS, (160, 288), 0.35),
}


def steps(sizes, strengths):
    table = list(zip(map(float, sizes.split()), map(float, strengths.split()), strict=True))
    return lambda d: next(strength for up_to, strength in table if d <= up_to)


def between(thin, thick):
    return lambda d: thin + (thick - thin) * max(log(d / 0.254), 0) / log(40)


def of_302(d):
    return min(2241, 1867 / d**0.146 if d <= 2.5 else 2065 / d**0.263 if d <= 5 else 2911 / d**0.478)


OF_4310 = steps(
    ".2 .3 .4 .5 .65 .8 1 1.25 1.5 1.75 2 2.5 3 3.5 4.25 5 6 7 8.5",
    "2200 2150 2100 2050 2000 1950 1900 1850 1800 1750 1700 1650 1600 1550 1500 1450 1400 1350 1300",
)
OF_316 = steps(  # ASTM A313 asks at most 1,689 MPa of any size
    ".3 .4 .5 .65 .8 1 1.75 2 2.5 3 5 6 7 8.5 10.16",
    "1689 1675 1650 1625 1600 1575 1450 1400 1350 1300 1200 1150 1045 985 930",
)
# The thinnest and the thickest wire, and Rm.
STRENGTHS = {
    "1.4310": (0, 8.5, OF_4310),
    "ASTM A313 316": (0, 10.16, OF_316),
    SH: (0, 20, lambda d: min(2800, 2230 - 820 * log10(d))),
    SM: (0, 20, lambda d: min(2800, 1980 - 740 * log10(d))),
    SL: (1, 10, lambda d: 1712 - 660 * log10(d)),
    FDC: (0, 20, lambda d: min(1900, 1834 - 488 * log10(d))),
    FDCRV: (0, 20, lambda d: min(2000, 1906 - 464 * log10(d))),
    FDSICR: (0, 20, lambda d: min(2100, 2103 - 435 * log10(d))),
    **dict.fromkeys((TDSICR, VDSICR), (0.5, 10, lambda d: min(2080, 2103 - 435 * log10(d)))),
    "ASTM A228": (0.1, 6.5, lambda d: 2211 / d**0.145),
    "ASTM A229": (0.5, 12.7, lambda d: 1855 / d**0.187),
    "ASTM A227": (0.7, 12.7, lambda d: 1783 / d**0.190),
    **dict.fromkeys(("ASTM A232", "ASTM A231"), (0.8, 11.1, lambda d: 2005 / d**0.168)),
    "ASTM A401": (1.6, 9.5, lambda d: 1974 / d**0.108),
    "ASTM A313 302": (0.1, 10, of_302),
    "17-7 PH": (0, 10.16, between(2380, 1690)),
    "phosphor bronze": (0, 10.16, between(1000, 720)),
    "beryllium copper": (0, 10.16, between(1240, 1170)),
    "Inconel X-750": (0, 10.16, between(1380, 1130)),
}
SIZES = [round(0.03 * 1.03**step, 3) for step in range(230)]  # to 26 mm


def test_moduli_densities_temperatures_and_sets():
    found = {
        wire.grade: (wire.modulus_mpa, wire.shear_modulus_mpa, wire.density_g_cm3, wire.temperature_c, wire.unset_limit)
        for wire in map(materials.by_grade, materials.grades())
    }
    assert found == WIRES


@pytest.mark.parametrize("grade", STRENGTHS)
def test_the_strength_at_every_size_and_none_beyond(grade):
    thinnest, thickest, strength = STRENGTHS[grade]
    sizes = [*SIZES, thinnest or 0.01, thickest, thickest + 0.001]
    expected = [approx(strength(d)) if thinnest <= d <= thickest else None for d in sizes]
    assert [materials.by_grade(grade).tensile_mpa(d) for d in sizes] == expected


def test_only_a_vague_name_lacks_a_strength_of_its_own():
    assert {grade for grade in materials.grades() if not materials.by_grade(grade).vague} == set(STRENGTHS)


def test_which_wires_borrow_their_fatigue_data():
    borrowing = {grade for grade in materials.grades() if materials.by_grade(grade).borrowed}
    assert borrowing == {SM, SL, FDCRV, FDSICR, TDSICR, VDSICR, "ASTM A231", "beryllium copper"}


def test_a_family_s_name_gives_way_to_a_grade_of_it():
    named = ("stainless steel 302", "carbon steel, music wire", "stainless music wire", "carbon steel 316")
    assert [getattr(materials.find(name), "grade", None) for name in named] == [
        *("ASTM A313 302", "ASTM A228", "stainless steel", None)
    ]


def test_heat_softens_steel_by_the_kelvin():
    at_120 = [materials.by_grade(grade).softening(120) for grade in (SH, "1.4310", "phosphor bronze")]
    assert at_120 == [approx(0.025), approx(0.04), None]


def test_a_design_may_use_the_r20_series_and_the_usual_sizes_between():
    r20 = [1, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3]
    thin = [0.1, 0.12, 0.14, 0.16, 0.18, 0.2, 0.22, 0.25, 0.28, 0.32, 0.36, 0.4, 0.45, 0.5, 0.56, 0.63]
    others = [0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1.1, 1.2, 1.3, 1.5, 1.7, 1.9, 2.1, 2.4, 2.6, 3, 3.4, 3.8, 4.25]
    others += [4.75, 5.3, *(half / 2 for half in range(12, 23)), 12.5, *range(12, 21), 22, 25, 28, 32, 36, 40, 45, 50]
    assert materials.by_grade(SH).wire_sizes_mm() == sorted([*thin, *r20, *others])


def test_or_the_decimal_sizes_in_inches():
    thousandths = [*range(4, 14), *range(14, 33, 2), 35, 38, 40, 42, 45, 48, 51, 55, 59, 63, 67, 72, 76, 81, 85, 92, 98]
    thousandths += [105, 112, 120, 125, 135, 148, 162, 177, 192, 207, 225, 250, 281, 312, 343, 362, 375, 406, 437, 469]
    assert materials.by_grade("ASTM A228").wire_sizes_mm() == approx([0.0254 * size for size in (*thousandths, 500)])
