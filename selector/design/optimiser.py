"""Searches a space for the best part of each size, by branch and bound.

A coarse mesh cuts each size into tiles. A tile is dropped if one limit is broken at all its corners, or if its corners
show that it holds nothing better than a part that is known. The others are cut again. That finds the global optimum,
where a gradient method would need a start.
"""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from selector.core.figures.values import Mask
from selector.design import tiles
from selector.design.flaws import Flaws
from selector.design.grid import AT_ONCE, Grid, Judge
from selector.design.space import Space
from selector.design.tiles import Figures, Indices, Mesh, Tiles, at_corners

_FIRST_PLACES, _FIRST_RATIO = 13, 1.3  # of the first mesh; its steps are at least this factor apart
_JUMPY_PLACES = 49  # where figures jump from step to step, so that every step has to be tried
_CLEARLY = 1.1  # a limit that is missed by this factor at four corners of the first mesh is missed between them too
_CUTS = 4  # of a tile, each way
_FINEST_PLACE = 1 / 3000
# With so few steps, no other one makes up for a narrow window of places.
_FEW_STEPS, _FIRST_WITH_FEW, _FINEST_WITH_FEW = 8, 97, 1 / 12_000
_REFINED = 6  # sizes, after the second mesh
_GAIN = 1e-4  # of the cost: the least that is worth cutting a tile for
_BELOW_ANY_COST = -1e30  # of a tile whose corners cannot exist
_MOST_TILES = 4000  # of the later meshes; the most promising go first


class Best(NamedTuple):
    flaws: float
    cost: float
    size: float
    step: float
    place: float


class Optimiser:
    """One that `seeks_sound` puts the verdict and the job's preferences before the cost, and finds only one part."""

    def __init__(self, space: Space, judge: Judge, *, seeks_sound: bool = False) -> None:
        self.space, self.judge, self.seeks_sound = space, judge, seeks_sound

    @np.errstate(all="ignore")
    def best(self, sizes: Sequence[float] = (), rival: Best | None = None) -> list[Best]:
        """The best part of each size that has one, best first. By default all the space's sizes are tried.

        Where a sound part is sought, none that is worse than `rival` need be found.
        """
        search = _Search(self, sizes or self.space.sizes, rival)
        open_tiles = search.promising(search.first_tiles(), 1 if self.seeks_sound else None)
        while len(open_tiles.sizes) and (mesh := search.finer(open_tiles)):
            open_tiles = search.promising(search.look_at(mesh), 1 if self.seeks_sound else _REFINED)
            open_tiles = open_tiles.take(np.lexsort((open_tiles.cost, open_tiles.flaws))[:_MOST_TILES])
        return sorted(search.found.values())

    @np.errstate(all="ignore")
    def again(self, found: Best) -> Best | None:
        """A part that another search found, as this one rates it."""
        search = _Search(self, [found.size], None)
        step = self.space.steps.index(found.step)
        search.look_at(Mesh(np.zeros(1, np.intp), np.full((1, 1), step), np.full((1, 1), found.place)))
        return search.found.get(0)

    @np.errstate(all="ignore")
    def objection_to_all(self) -> str | None:
        """The message of a rule that fails whatever the dimensions are, such as the one on temperature."""
        messages, ends = set(), np.array([[self.space.steps[0]], [self.space.steps[-1]]])
        for size in (self.space.sizes[0], self.space.sizes[-1]):
            rules = Grid(self.space, self.judge, size, ends, np.array([0.0, 1.0])).judged.rules
            messages.add(next((rule.text(rule.says) for rule in rules if rule.fails is True), None))  # not a grid
        return messages.pop() if len(messages) == 1 else None


class _Search:
    def __init__(self, optimiser: Optimiser, sizes: Sequence[float], rival: Best | None) -> None:
        self._space, self._judge, self._seeks_sound = optimiser.space, optimiser.judge, optimiser.seeks_sound
        self._sizes, self._steps = np.array(sizes), np.array(self._space.steps)
        self._rivals = [rival] if rival else []
        self.found: dict[int, Best] = {}  # by the size's index

    def first_tiles(self) -> Tiles:
        count = _FIRST_WITH_FEW if len(self._steps) <= _FEW_STEPS else _FIRST_PLACES
        sizes, coarse = np.arange(len(self._sizes)), np.array(tiles.thinned(self._space.steps, _FIRST_RATIO))
        hopeful = self.look_at(self._whole(sizes, np.tile(coarse[:, None], len(sizes)), count), is_first=True)
        if self._space.is_smooth or not len(hopeful.sizes):
            return hopeful
        of_tiles, steps = np.meshgrid(np.unique(hopeful.sizes), np.arange(len(self._steps)))  # each step is a tile
        return self.look_at(self._whole(of_tiles.ravel(), steps.reshape(1, -1), max(count, _JUMPY_PLACES)))

    def _whole(self, sizes: Indices, steps: Indices, count: int) -> Mesh:
        """From the first place to the last."""
        places = np.linspace(0, 1, count if self._space.is_place_free else 1)
        return Mesh(sizes, steps, np.tile(places[:, None], len(sizes)))

    def finer(self, open_tiles: Tiles) -> Mesh | None:
        """None once the tiles are as small as they need be."""
        steps = int((open_tiles.last_steps - open_tiles.first_steps).max())
        if not self._space.is_place_free:
            return open_tiles.mesh(steps, 0) if steps > 1 else None
        finest = _FINEST_WITH_FEW if len(self._steps) <= _FEW_STEPS else _FINEST_PLACE
        cuts = math.ceil((open_tiles.last_places - open_tiles.first_places).max() / finest)
        if steps <= 1:
            return open_tiles.mesh(steps, min(cuts, _CUTS**2)) if cuts > 1 else None
        return open_tiles.mesh(min(steps, _CUTS), min(cuts, _CUTS))

    def promising(self, candidates: Tiles, most_sizes: int | None) -> Tiles:
        """Those that may hold a better part of their size, which would be among so many of the best."""
        in_order = sorted([*self.found.values(), *self._rivals])
        last = in_order[most_sizes - 1][:2] if most_sizes and len(in_order) >= most_sizes else (np.inf, np.inf)
        to_beat = np.array([last] * len(self._sizes))
        for at, best in self.found.items():
            to_beat[at] = min(best[:2], last)
        flaws, cost = to_beat[candidates.sizes].T
        is_cheaper = candidates.cost + _GAIN * np.abs(candidates.cost) < cost
        return candidates.take((candidates.flaws < flaws) | ((candidates.flaws == flaws) & is_cheaper))

    def look_at(self, mesh: Mesh, *, is_first: bool = False) -> Tiles:
        """Keep the best of its parts. Returns the tiles between them that no limit rules out."""
        return tiles.joined([self._look_at(lot, is_first) for lot in mesh.lots(AT_ONCE)])

    def _look_at(self, mesh: Mesh, is_first: bool) -> Tiles:
        grid = Grid(self._space, self._judge, self._sizes[mesh.sizes], self._steps[mesh.steps][:, None], mesh.places)
        cost, least_cost, hits_an_aim = costs(self._space, grid)
        is_barred = ~np.isfinite(cost)
        is_out = self._throughout(is_barred, is_by_size=is_first)
        for bars, sides in _bars(grid, is_first):
            is_barred = is_barred | bars
            for side in sides:
                is_out = is_out | self._throughout(grid.whole(side), is_by_size=is_first and not self._space.is_smooth)
        least_flaws = np.zeros(least_cost.shape)
        if not is_out.all() or not is_barred.all():
            flaws = Flaws(self._space, grid, seeks_sound=self._seeks_sound)
            self._keep_the_best(mesh, np.where(is_barred, np.inf, flaws.total()), cost)
            if not is_first:  # a flaw could vanish between corners that are far apart, or on either side of an aim
                least_flaws += np.where(hits_an_aim, 0.0, flaws.total(partial(at_corners, np.minimum)))
        return mesh.cells(np.broadcast_to(~is_out, least_cost.shape), least_flaws, least_cost)

    @staticmethod
    def _throughout(holds: NDArray[np.bool_], *, is_by_size: bool) -> NDArray[np.bool_]:
        """For each tile, whether it holds at all the corners, or else for all parts of the tile's size."""
        return np.asarray(holds.all((0, 1), keepdims=True)) if is_by_size else at_corners(np.logical_and, holds)

    def _keep_the_best(self, mesh: Mesh, flaws: Figures, cost: Figures) -> None:
        fewest = flaws.min((0, 1))
        cost = np.where(flaws > fewest, np.inf, cost).reshape(-1, len(fewest))
        cheapest = cost.argmin(0)
        least = cost[cheapest, np.arange(len(fewest))]
        in_order = np.lexsort((least, fewest))
        in_order = in_order[fewest[in_order] < np.inf]
        for tile in in_order[np.unique(mesh.sizes[in_order], return_index=True)[1]].tolist():
            size, (row, column) = int(mesh.sizes[tile]), divmod(int(cheapest[tile]), len(mesh.places))
            place = self._sizes[size], self._steps[mesh.steps[row, tile]], mesh.places[column, tile]
            best = Best(*map(float, (fewest[tile], least[tile], *place)))
            self.found[size] = min(best, self.found.get(size, best))


class Costs(NamedTuple):
    of_parts: Figures
    least_in_tiles: Figures
    hits_an_aim: Mask  # for each tile: whether a miss changes its sign there, and so vanishes within it


def costs(space: Space, grid: Grid) -> Costs:
    judged = grid.judged
    cost = grid.whole(space.cost(judged.part, judged.work))
    least = np.nan_to_num(at_corners(np.fmin, cost), nan=_BELOW_ANY_COST)
    if not (misses := [grid.whole(miss) for miss in space.misses(judged.part, judged.work)]):
        return Costs(cost, least, False)
    ranges = [(at_corners(np.fmin, miss), at_corners(np.fmax, miss)) for miss in misses]
    return Costs(
        cost + np.abs(cost) * sum(map(np.abs, misses)),
        least + np.abs(least) * sum(np.fmax(np.fmax(low, -high), 0) for low, high in ranges),
        np.any([(low < 0) & (high > 0) for low, high in ranges], axis=0),
    )


def _bars(grid: Grid, is_first: bool) -> Iterator[tuple[NDArray[np.bool_], list[NDArray[np.bool_]]]]:
    """For each limit: where it bars a part, and where that is above and below it. Between those, it may be met."""
    for rule in grid.rules:
        if (bars := rule.bars_design) is False or not np.any(bars):
            continue
        bars = grid.whole(bars)
        if is_first:
            has_scale = bars & (rule.limit > 0)
            above, below = rule.value > _CLEARLY * rule.limit, _CLEARLY * rule.value < rule.limit
            yield bars, [has_scale & above, has_scale & below]
        else:
            above = bars & (rule.value > rule.limit)
            yield bars, [above, bars & ~above]
