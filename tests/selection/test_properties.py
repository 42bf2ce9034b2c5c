"""Seeded properties, for every job and every form of duty."""

import copy
import dataclasses
import pickle
import random

import numpy as np
import pytest
from pytest import approx

import selector
from selector.core.catalog import cases
from selector.core.declaring import keywords
from selector.kinds.registry import kinds
from selector.selection import by_column, stock
from selector.selection.query import query_for
from selector.selection.search import EXACT_REACH
from selector.store.columns import Columns
from selector.store.parts import Scope
from tests.released import questions
from tests.support.examples import numbers, records

SPRING_JOBS = ("torsion", "hinge", "compression", "extension")
JOBS = (*SPRING_JOBS, "tube")


def duties(catalogs, job, count):
    """Duties near what some part can do. Those that contradict themselves are left out."""
    rng, kind = random.Random(job), kinds().jobs[job][0]
    parts = records(catalogs, f"FROM {kind.name} ORDER BY ALL")
    while count:
        if job in ("hinge", "tube"):
            duty = getattr(questions, f"{job}_duty")(rng)
        else:
            duty = questions.spring_duty(rng, job, rng.choice(parts))
        try:
            query_for(catalogs._looking(lambda snapshot: snapshot), *kinds().jobs[job], duty)
        except selector.RequestError:
            continue
        count -= 1
        yield duty | {"rank": rng.choice(questions.RANKS)}


def of_check(job, duty):
    return {name: value for name, value in duty.items() if name in keywords.checking(*kinds().jobs[job])}


def every_part(catalogs, query):
    return Scope(catalogs._looking(lambda snapshot: snapshot), query.kind, query.catalogs)


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.slow
def test_a_pick_and_a_near_miss_get_the_same_checks_from_check(varied, job):
    picks = misses = 0
    for at, duty in enumerate(duties(varied, job, 80)):
        if job in ("torsion", "hinge") and at % 4 == 0:
            duty |= {"interpolate": True, "catalog": "hennlich"}
        result = getattr(varied, job)(**duty, limit=2)
        for pick in result.picks:
            asked = of_check(job, duty) | {"part": pick.part_number, "catalog": pick.catalog}
            assert varied.check(job, **asked).picks == (pick,), duty
            picks += 1
        for miss in result.near_misses[:1]:
            asked = of_check(job, duty) | {"part": miss.part_number, "catalog": miss.catalog}
            failed = [check for check in varied.check(job, **asked).picks[0].checks if check.verdict == "fail"]
            assert tuple(check for check in failed if check.message) == miss.checks != (), duty
            misses += 1
    assert picks > 40 and misses > 5


def test_a_compression_spring_at_a_length_passes_check_as_it_passes_selection(bundled):
    duty = {"force": 500, "length": 70, "guided": True}
    assert "5x63x180x5.5" in numbers(bundled.compression(**duty))
    assert bundled.check("compression", part="5x63x180x5.5", **duty).ok


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.slow
def test_the_limit_only_shortens_the_list(varied, job):
    longer = 0
    for duty in duties(varied, job, 40):
        whole = getattr(varied, job)(**duty, limit=0)
        assert whole.matches == len(whole.picks) and all(pick.verdict != "fail" for pick in whole.picks)
        for limit in (1, 3):
            short = getattr(varied, job)(**duty, limit=limit)
            assert (short.matches, short.picks, short.near_misses) == (
                whole.matches,
                whole.picks[:limit],
                whole.near_misses,
            )
        longer += whole.matches > 1
    assert longer > 10


@pytest.mark.parametrize("job", SPRING_JOBS)
@pytest.mark.slow
def test_a_window_drops_only_parts_that_miss_by_more_than_its_reach(varied, job):
    """So DuckDB's filter drops nothing that the rules would pass, and no near miss that is nearer than those shown."""
    dropped = 0
    for duty in duties(varied, job, 60):
        query = query_for(varied._looking(lambda snapshot: snapshot), *kinds().jobs[job], duty)
        scope = every_part(varied, query)
        judged = {part.id: query.judge(part) for part in scope.parts()}
        for reach in (EXACT_REACH, 0.03, 0.5):
            windows = query.windows(reach)
            kept = {part.id for part in scope._replace(windows=windows).parts()}
            assert kept == {id_ for id_, one in judged.items() if all(window.holds(one.part) for window in windows)}
            outside = [one for id_, one in judged.items() if id_ not in kept]
            assert all(one.fails and one.miss > reach * (1 - 1e-6) for one in outside), duty
            dropped += len(outside)
    assert dropped > 1000


@pytest.mark.parametrize("job", SPRING_JOBS)
@pytest.mark.parametrize("count", [3, pytest.param(25, marks=pytest.mark.slow)])
def test_the_verdict_of_every_part_in_a_column_is_that_of_its_pick(varied, job, count):
    seen = set()
    for duty in duties(varied, job, count):
        query = query_for(varied._looking(lambda snapshot: snapshot), *kinds().jobs[job], duty)
        columns = Columns(every_part(varied, query))
        together = query.judge(columns.part)
        fails, seriousness, misses = columns.every.of_each(together.fails, together.seriousness, together.miss)
        verdicts = np.where(fails, "fail", np.where(seriousness, "warn", "pass"))
        alone = [query.judge(part) for part in columns.parts(columns.every.rows)]
        assert verdicts.tolist() == [one.pick().verdict for one in alone], duty
        assert seriousness.tolist() == [one.seriousness for one in alone], duty
        assert misses.tolist() == approx([one.miss for one in alone]), duty
        seen.update(verdicts.tolist())
    assert {"fail", "warn"} <= seen


@pytest.mark.parametrize("most_by_row", [10_000, 200, 0])
@pytest.mark.parametrize("job", SPRING_JOBS)
@pytest.mark.slow
def test_a_first_search_answers_as_a_later_one(varied, job, most_by_row, monkeypatch):
    monkeypatch.setattr(stock, "MOST_BY_ROW", most_by_row)
    for duty in duties(varied, job, 12):
        with selector.open(varied.path) as fresh:
            assert getattr(fresh, job)(**duty) == getattr(fresh, job)(**duty), duty


@pytest.mark.parametrize("kind", questions.SPRINGS)
@pytest.mark.slow
def test_a_design_passes_check(varied, kind):
    designed = 0
    for duty in duties(varied, kind, 30):
        duty = {name: value for name, value in duty.items() if name in keywords.designing(kinds()[kind])}
        try:
            result = varied.design(kind, **duty)
        except selector.RequestError:  # the duty has no load, or the material no known strength
            continue
        for pick in result.picks:
            own = ("wire_mm", "mean_dia_mm", "coils", "free_length_mm", "leg_length_mm", "initial_tension_n")
            sizes = {key.removesuffix("_mm").removesuffix("_n"): pick.values.get(key) for key in own}
            sizes |= {
                "material": pick.material,
                "ends": pick.values.get("ends"),
                "bend_radius": pick.values.get("bend_radius_mm"),
            }
            (checked,) = varied.check(kind, **(duty | sizes)).picks
            verdicts = {check.name: check.verdict for check in pick.checks}
            assert checked.verdict != "fail", (duty, pick.part_number)
            assert {check.name: check.verdict for check in checked.checks}.items() <= verdicts.items()
            designed += 1
    assert designed > 25


def test_a_preload_beyond_the_working_point_fails_everywhere(bundled):
    """At 100 mm this spring is 80 mm down and gives 360 N, so it cannot work up to 200 N from there."""
    duty = {"force": 200, "preload_length": 100, "guided": True}
    failed = bundled.check("compression", part="5x63x180x5.5", **duty).picks[0]
    assert [check.name for check in failed.checks if check.verdict == "fail"] == ["preload-position"]
    assert "5x63x180x5.5" not in numbers(bundled.compression(**duty, limit=0))
    assert "5x63x180x5.5" in numbers(bundled.compression(**duty | {"force": 400}, limit=0))


def test_drop_ins_come_first_however_many_other_substitutes_are_nearer(catalogs):
    def row(number, material, coils):
        return f"{number},{material},right,2,20,{coils},60,{16 * 185_000 / (3667 * 20 * coils):.4f},700,20\n"

    head = "Part number,Material,Hand,Wire,Mean diameter,Coils,Leg length,Rate (Nmm/deg),Max torque (Nmm),Body length\n"
    rows = [row("OLD", "1.4310", 8), row("GOOD", "1.4310", 8.005), *(row(f"X{at}", "Inconel", 8) for at in range(250))]
    catalogs.import_sheet((head + "".join(rows)).encode(), "own", modulus=185_000)
    for _ in range(2):
        result = catalogs.similar("OLD", catalog="own", limit=2)
        assert [(pick.part_number, pick.drop_in) for pick in result.picks] == [("GOOD", True), ("X0", False)]
        assert result.matches == 251


def test_results_cannot_be_changed(bundled):
    result = bundled.torsion(rate=(43, 64))
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.matches = 0


@pytest.mark.parametrize("job", SPRING_JOBS)
@pytest.mark.slow
def test_a_search_in_small_lots_answers_as_one_part_at_a_time(varied, job, monkeypatch):
    """The short cuts that only a large catalog takes, against no short cut at all."""
    monkeypatch.setattr(cases, "_AT_ONCE", 50)
    monkeypatch.setattr(by_column, "_FIRST_LOT", 3)
    monkeypatch.setattr(stock, "MOST_BY_ROW", 10_000)
    orders = [{}, {"rank": "best"}, {"rank": None, "sort": "-wire_mm", "offset": 2}]
    for at, duty in enumerate(duties(varied, job, 9)):
        duty |= orders[at % 3] | {"limit": 2}
        with selector.open(varied.path) as fresh:
            assert getattr(fresh, job)(**duty) == getattr(fresh, job)(**duty), duty


def test_a_pick_that_is_checked_late_is_the_same(varied):
    def last():
        return varied.compression(force=50, travel=3).picks[-1]

    last()  # from the second search on, picks wait until they are read
    eager = varied.check("compression", part=last().part_number, catalog=last().catalog, force=50, travel=3).picks[0]
    assert pickle.loads(pickle.dumps(last())).checks == copy.copy(last()).checks == last().checks == eager.checks
    assert last() == last() and "mass_g" in dir(last()) and last().mass_g == eager.mass_g
