"""The search drops most of a space unseen. A dense grid over all of it must find nothing better."""

import random

import numpy as np
import pytest

from selector import RequestError
from selector.core.asking.request import Request
from selector.core.declaring import keywords
from selector.design.designing import Designer
from selector.design.flaws import Flaws
from selector.design.grid import Grid
from selector.design.optimiser import costs
from selector.kinds.registry import kinds
from tests.support import ordinary


def duties(job, count):
    rng = random.Random(job)
    for at, duty in enumerate((*ordinary.duties(job, count), *ordinary.duties(job, count, is_fixed=True))):
        size = (duty.get("force") or duty.get("torque", 0) / 10 or 60 * duty["lid_mass"]) ** 0.5
        more = [{}, {"max_outer_dia": size * rng.uniform(0.8, 1.6)}, {"outer_dia": size * rng.uniform(1.2, 3)}]
        more += [{"index": rng.choice([5, 8, 11])}, {"coils": (3, 5)}, {"temperature": 70}]
        more += [{"installed_leg_angle": 70, "angle": None}] if job in ("torsion", "hinge") else []
        yield duty | more[at % len(more)]


@np.errstate(all="ignore")
def by_brute_force(designer, size, *, seeks_sound):
    """The fewest flaws of any part of a size, and the least cost with those."""
    space = designer.space
    places = np.linspace(0, 1, 81 if space.is_place_free else 1)
    grid = Grid(space, designer._judge, size, np.array(space.steps)[:, None], places)
    cost = costs(space, grid).of_parts
    is_allowed = np.isfinite(cost) & ~np.any([grid.whole(rule.bars_design) for rule in grid.rules], axis=0)
    flaws = grid.whole(Flaws(space, grid, seeks_sound=seeks_sound).total())[is_allowed]
    return (flaws.min(), cost[is_allowed][flaws == flaws.min()].min()) if len(flaws) else (np.inf, np.inf)


@pytest.mark.parametrize("job", ordinary.JOBS)
@pytest.mark.parametrize("count", [2, pytest.param(14, marks=pytest.mark.slow)])
def test_no_better_design_is_missed(job, count):
    kind, question, compared = *kinds().jobs[job], 0
    for duty in duties(job, count):
        try:
            designer = Designer(kind, question, Request("design", keywords.designing(kind, question), duty), None)
        except RequestError:
            continue
        # Once it has been found, the space is as wide and as long as it gets.
        best, sizes = designer.found and designer.optimiser.best()[0], designer.space.sizes
        near = sizes[max(sizes.index(best.size) - 4, 0) :][:9] if best else sizes[::2]
        for found, seeks_sound in ((best, False), (best and designer._soundest(designer.space), True)):
            rival = min(by_brute_force(designer, size, seeks_sound=seeks_sound) for size in near)
            assert rival == (np.inf, np.inf) or (found and (found.flaws, found.cost * 0.995) <= rival), duty
            compared += rival[0] < np.inf
    assert compared > 2 * count
