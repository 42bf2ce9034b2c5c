"""What each wire endures, worked from docs/formulas.md and its sources' tables."""

from math import log10, sqrt

import pytest
from pytest import approx

from selector.core.catalog import materials
from selector.kinds.helical import fatigue
from tests.support import oracle

SH, FDC = "EN 10270-1 SH", "EN 10270-2 FDC"
LIVES = (1e5, 1e6, 1e7)
# ODOP: per cent of Rm from zero for those lives, in shear, peened, and in bending.
ODOP = {
    "ASTM A228": ((36, 33, 30), (42, 39, 36), (51, 47, 45)),
    "ASTM A232": ((42, 40, 38), (49, 47, 46), (51, 47, 45)),
    "ASTM A313 302": ((35, 33, 30), (35, 34, 33), (50, 45, 40)),
    "17-7 PH": ((45, 44, 41), (50, 47, 45), (51, 47, 45)),
    "phosphor bronze": ((36, 33, 30), (40, 39, 36), (50, 45, 40)),
}
# EN 13906-1, as SpringONE has it: the stress from zero, the cap and the knee, each as a − b·lg d.
EN = {
    (SH, False): ((506, 175), (1118, 410), (832, 322)),
    (SH, True): ((601, 193), (1119, 409), (698, 273)),
    (FDC, False): ((375, 117), (889, 263), (669, 183)),
    (FDC, True): ((490, 138), (881, 248), (552, 195)),
}


def basis(grade, cycles=1e7, *, d=2, mode="shear", is_peened=False):
    return fatigue.basis(materials.by_grade(grade), d, mode, cycles, is_peened)


def upper(grade, low, *arguments, **keywords):
    return basis(grade, *arguments, **keywords).endurance.upper_limit_mpa(low)


def tensile(grade, d=2):
    return materials.by_grade(grade).tensile_mpa(d)


@pytest.mark.parametrize(("grade", "is_peened"), EN)
@pytest.mark.parametrize("d", [0.5, 1, 4])
def test_the_lines_of_en_13906(grade, is_peened, d):
    zero, cap, knee = (a - b * log10(max(d, 1)) for a, b in EN[grade, is_peened])
    found = [upper(grade, low, d=d, is_peened=is_peened) for low in (0, knee / 2, knee + 20)]
    assert found == approx([zero, (zero + cap) / 2, cap])
    assert basis(grade, d=d, is_peened=is_peened)[1:] == ("EN 13906-1", False)


@pytest.mark.parametrize("is_peened", [False, True])
def test_the_line_of_1_4310_ends_at_its_cap(is_peened):
    found = [upper("1.4310", low, is_peened=is_peened) for low in (0, 300, 1000)]
    assert found == approx([517 - 242 * log10(2), 300 + 517 - 242 * log10(2) - 0.356 * 300, 0.6 * 1700])


@pytest.mark.parametrize("grade", ODOP)
def test_odop_s_shares_for_a_finite_life(grade):
    """American steels have this line beside Zimmerli's point, up to a life just short of the last."""
    (shear, peened, bending), strength = ODOP[grade], tensile(grade)
    for how, percents, ultimate in (
        ({}, shear, 0.67),
        ({"is_peened": True}, peened, 0.67),
        ({"mode": "hook bending"}, bending, 1),
    ):
        for cycles, percent in zip(
            (2e4, 1e5, 10**5.5, 1e6, 1e7 - 1),
            (percents[0], percents[0], sum(percents[:2]) / 2, *percents[1:]),
            strict=True,
        ):
            limit = oracle.upper_limit(100, percent, strength, ultimate * strength)
            assert basis(grade, cycles, **how).endurance.line_safety(100, limit) == approx(1), (how, cycles)


@pytest.mark.parametrize(("is_peened", "amplitude", "mean"), [(False, 241, 379), (True, 398, 534)])
def test_zimmerli_s_point_lies_on_the_parabola(is_peened, amplitude, mean):
    found = basis("ASTM A228", is_peened=is_peened)
    assert found.endurance.safety(mean - amplitude, mean + amplitude) == approx(1)
    assert found[1:] == ("Shigley, Zimmerli", False)
    in_bending = basis("ASTM A228", mode="hook bending", is_peened=is_peened).endurance
    assert (in_bending.amplitude, in_bending.ultimate) == approx(
        (found.endurance.amplitude / 0.577, tensile("ASTM A228"))
    )


def test_the_better_of_the_point_and_the_line_holds_for_a_finite_life():
    strength = tensile("ASTM A228")
    by_line = oracle.upper_limit(0, 36, strength, 0.67 * strength)
    assert upper("ASTM A228", 0, 1e5) == approx(by_line) and by_line > upper("ASTM A228", 0)
    thick = tensile("ASTM A227", 9)
    assert oracle.gerber(0, upper("ASTM A227", 0, 1e5, d=9), 0.67 * thick, oracle.zimmerli(thick)) == approx(1)


def test_american_wire_above_10_mm_takes_the_tempered_line():
    assert basis("ASTM A229", d=10)[1:] == ("Shigley, Zimmerli", False)
    assert basis("ASTM A229", d=10.5)[1:] == ("EN 13906-1", True)
    assert upper("ASTM A229", 0, d=10.5) == approx(375 - 117 * log10(10.5))


def test_a_european_wire_s_life_is_interpolated_to_odop_s_first_share():
    short, long = 0.36 * tensile(SH), 506 - 175 * log10(2)
    assert [upper(SH, 0, cycles) for cycles in (2e4, *LIVES, 1e9)] == approx(
        [short, short, (short + long) / 2, long, long]
    )
    assert upper(SH, 950, 1e5) == approx(1118 - 410 * log10(2))  # the cap stays
    assert basis(SH, 1e6).source == "EN 13906-1, ODOP's table"


@pytest.mark.parametrize("grade", [SH, FDC, "1.4310", "EN 10270-1 SL"])
@pytest.mark.parametrize("is_peened", [False, True])
def test_a_shorter_life_never_allows_less(grade, is_peened):
    for d, low in ((d, low) for d in (1, 8) for low in range(0, 600, 100)):
        limits = [round(upper(grade, low, cycles, d=d, is_peened=is_peened), 6) for cycles in LIVES]
        assert limits == sorted(limits, reverse=True), (d, low)


def test_a_european_hook_bends_on_the_shear_line_by_von_mises():
    zero, cap, _ = (a - b * log10(2) for a, b in EN[SH, False])
    assert [upper(SH, low, mode="hook bending") for low in (0, 1650)] == approx([zero / 0.577, cap / 0.577])
    assert basis(SH, mode="hook bending").is_assumed
    weak = tensile("EN 10270-1 SL", 10)  # there, the wire's own strength is the lower limit
    found = [upper("EN 10270-1 SL", low, d=10, mode="hook bending", is_peened=True) for low in (0, 1000)]
    assert found == approx([0.45 * 36 / 30 * weak, weak])


@pytest.mark.parametrize(
    ("grade", "percents"), [(SH, (53, 50, 45)), ("ASTM A313 302", (53, 50, 40)), ("phosphor bronze", (50, 45, 40))]
)
def test_a_torsion_spring_has_the_share_of_the_next_tabulated_life(grade, percents):
    strength, lives = tensile(grade), (1e5, 1e5 + 1, 1e6, 1e6 + 1, 1e8)
    found = [upper(grade, 0, cycles, mode="bending") / strength for cycles in lives]
    assert found == approx([percents[at] / 100 for at in (0, 1, 1, 2, 2)])
    assert oracle.torsion_safety(400, upper(grade, 400, 1e6, mode="bending"), strength, percents[1] / 100) == approx(1)
    first = "Shigley, ODOP's table" if grade == "phosphor bronze" else "Shigley"
    assert [basis(grade, cycles, mode="bending").source for cycles in (1e6, 2e6)] == [first, "Shigley, ODOP's table"]


def test_peening_helps_in_bending_as_in_shear_and_is_then_assumed():
    assert upper(SH, 0, 1e5, mode="bending", is_peened=True) == approx(0.53 * 42 / 36 * tensile(SH))
    modes = ("shear", "hook bending", "bending")
    assert [basis("17-7 PH", mode=mode, is_peened=True).is_assumed for mode in modes] == [False, True, True]
    assert [basis("17-7 PH", mode=mode).is_assumed for mode in modes] == [False] * 3
    assert basis("spring steel") == basis("EN 10270-1 SL") and basis("stainless steel").is_assumed


def test_a_life_is_told_in_the_preferred_numbers():
    def life(cycles):
        return fatigue.lasting_cycles("17-7 PH", 2, "shear", False, 0, upper("17-7 PH", 0, cycles) - 1e-6)

    steps = [step * decade for decade in (1e3, 1e4) for step in (100, 125, 160, 200, 250, 320, 400, 500, 630, 800)]
    assert [life(cycles) for cycles in steps] == steps == [life(cycles * 1.15) for cycles in steps]
    overloaded = fatigue.lasting_cycles("17-7 PH", 2, "shear", False, 0, 0.451 * tensile("17-7 PH"))
    assert (life(1e7), overloaded) == (1e7, 0)


def test_a_steady_stress_may_reach_the_ultimate():
    steady = basis("ASTM A228").endurance.safety(500, 500)
    assert steady == approx(0.67 * tensile("ASTM A228") / 500)
    swing = basis("ASTM A228").endurance.safety(-100, 100)
    assert swing == approx(oracle.zimmerli(tensile("ASTM A228")) / sqrt(100**2))
