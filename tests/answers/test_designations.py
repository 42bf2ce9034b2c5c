"""Every name that is printed reads back as that very part."""

import re
import shlex

import pytest

import selector
from selector.core.messages import page, worded
from tests.support.examples import INCH

IDENTITY = (
    *("wire_mm", "mean_dia_mm", "coils", "total_coils", "free_length_mm", "initial_tension_n", "leg_length_mm"),
    *("hand", "material", "mass_g", "rate_nmm_per_deg", "rate_n_per_mm", "od_mm", "wall_mm", "b_mm", "c_mm"),
)


def identity(pick, keys=IDENTITY):
    return {key: pick.values.get(key) for key in keys}


def nearly(figures):
    return {key: pytest.approx(own, rel=1e-6) if isinstance(own, float) else own for key, own in figures.items()}


def made_to_order(seeded):
    for result, job, given in seeded:
        picks = (*result.picks[:2], result.recommended, result.made_to_order)
        for pick in {pick.designation: pick for pick in picks if pick and not pick.stock and pick.designation}.values():
            if "model" not in given:  # its key then has the model's rate
                yield pick, result, job, given


def test_show_check_and_similar_read_a_designation_back(seeded, varied):
    seen = set()
    for pick, result, job, given in made_to_order(seeded):
        seen.add((pick.kind, bool(pick.catalog)))
        where, exact = {"catalog": pick.catalog}, nearly(identity(pick))
        for name in (pick.designation, worded(pick.designation, page("us")), pick.designation.lower()):
            assert identity(varied.show(name, **where).picks[0]) == exact, name
        assert identity(varied.check(pick.kind, part=pick.designation, **where).picks[0]) == exact
        assert identity(varied.similar(pick.designation, from_catalog=pick.catalog).reference) == exact
        if result.command != "check":  # whose keywords describe the spring
            known = selector.core.declaring.keywords.checking(*selector.kinds.registry.kinds().jobs[job])
            duty = {name: value for name, value in given.items() if name in known} | where
            again = varied.check(job, **duty, part=pick.designation).picks[0]
            used = ("utilisation",)
            assert identity(again, used) == nearly(identity(pick, used)) or given.get("printed_only")
            assert again.verdict != "fail", (pick.designation, given)
    assert seen >= {("torsion", False), ("compression", False), ("extension", False), ("tube", True)}


def test_a_designation_says_what_the_spring_is(bundled):
    spring = {"wire": "0.125in", "mean_dia": "0.7in", "coils": 6, "free_length": "1.75in", "material": "music wire"}
    name = bundled.check("compression", **spring, ends="open-ground").picks[0].designation
    assert name == "CS-d3.175-Dm17.78-L44.45-n6-openground-A228-mm"
    assert worded(name, page("us")) == "CS-d0.125-Dm0.7-L1.75-n6-openground-A228-in"
    shown = bundled.show("CS-d0.125-Dm0.7-L1.75-n6-openground-A228-in").picks[0]
    assert (shown.outer_dia_mm, shown.total_coils) == (pytest.approx(0.825 * INCH), 7)
    assert bundled.show("m45r60").picks[0].designation == "M 45 R 60"
    assert bundled.check("compression", wire=1, mean_dia=10, force=5).picks[0].designation is None


def test_an_interpolated_spring_reads_back_without_its_duty(bundled):
    made = next(pick for pick in bundled.torsion(rate=50, angle=150, interpolate=True).picks if not pick.stock)
    assert identity(bundled.show(made.designation).picks[0]) == identity(made)
    assert bundled.check("torsion", part=made.designation, angle=400).picks[0].verdict == "fail"
    assert bundled.similar(made.designation).reference.coils == made.coils


def test_a_tube_keeps_its_arms_when_it_is_checked_for_another_duty(bundled):
    def verdict(**duty):
        return bundled.check("tube", part="A8-1.5-12deg", **duty).picks[0]

    assert verdict().b_mm == verdict(deflection=6).b_mm == pytest.approx(7.42 * INCH)  # the standard's example
    assert [
        verdict(**duty).verdict for duty in ({}, {"deflection": 12.5}, {"pressure": "4100psi"}, {"od": "1/2in"})
    ] == [
        "pass",
        *["fail"] * 3,
    ]
    column = bundled.show("A8-1.5")
    assert [pick.designation for pick in column.picks] == [f"A8-1.5-{at}deg" for at in range(2, 21, 2)]
    assert {pick.coils for pick in bundled.similar("A8-1.5-12deg").picks} == {0.5, 1, 2, 2.5}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("CS-d2-Dm16-L50-n6-ground-SH", "has lost its end"),
        ("CS-d2-Dm16-L50-n6-grund-SH-mm", '"grund" means nothing'),
        ("CS-d2-Dm16-L50-L60-n6-SH-mm", "a second time"),
        ("CS-d2-Dm16-L5-n6-ground-SH-mm", "must be more than"),
        ("CS-d0-Dm16-n6-SH-mm", "above zero"),
        ("CS-d2-L50-n6-ground-SH-mm", "lacks its mean diameter"),
        ("CT-Do0.375-t0.037-Dm2.63-in", "names no tube"),
        ("A8-1.5-40deg", "ends at 20°"),
        ("M 45 R 60 as 99 coils", "no part"),
    ],
)
def test_a_damaged_designation_is_refused(bundled, name, cause):
    with pytest.raises(selector.RequestError, match=cause):
        bundled.show(name)


def test_a_designation_of_another_kind_is_named_as_that(bundled):
    with pytest.raises(selector.RequestError, match="is a torsion spring, not a compression spring"):
        bundled.check("compression", part="TS-d2-Dm16-n6-SH-mm")
    with pytest.raises(selector.RequestError, match="Name one"):
        bundled.similar("A8-1.5")


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize(
    "command",
    [
        "compression --force 20 --length 15 --bore 10",
        "extension --force 10lbf --deflection 2in",
        "torsion --torque 9Nm --angle 178 --mandrel 22 --hand right",
    ],
)
def test_every_name_and_command_in_the_terminal_works(run, command, units):
    printed = run(f"{command} --units {units}").out
    (name,) = set(re.findall(r"\b[CET]S-d\S+-(?:mm|in)\b", printed))
    (design,) = re.findall(r"^  selector (.*)", printed, re.MULTILINE)
    assert name.endswith("-in") == (units == "us")
    assert run("", *shlex.split(design)).out.split()[1] == name
    assert run(f"show {name} --units {units}").out.startswith(f"{name} is a")
    assert name in run("", *shlex.split(design), "--pick", name, "--drawing").out
