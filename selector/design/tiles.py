"""Rectangles of a space's steps and places, each within one size, and how they are cut into smaller ones."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.intp]
Figures = NDArray[np.float64]


class Mesh(NamedTuple):
    """The parts that are judged in some tiles. Sizes and steps are indices into those of the space.

    A figure of the parts has three axes: the steps, the places, and the tiles.
    """

    sizes: Indices  # for each tile
    steps: Indices  # step × tile
    places: Figures  # place × tile

    def lots(self, most_parts: int) -> list["Mesh"]:
        count = max(1, most_parts // (len(self.steps) * len(self.places)))
        cuts = (slice(start, start + count) for start in range(0, len(self.sizes), count))
        return [Mesh(self.sizes[cut], self.steps[:, cut], self.places[:, cut]) for cut in cuts]

    def cells(self, is_wanted: NDArray[np.bool_], flaws: Figures, cost: Figures) -> "Tiles":
        """Some of the rectangles between neighbouring parts. The arguments are as `at_corners` gives them."""
        if len(self.steps) > 1:  # a tile of few steps has some of them twice
            is_wanted = is_wanted & (self.steps[1:] > self.steps[:-1])[:, None]
        row, column, tile = where = np.nonzero(is_wanted)
        next_row, next_column = row + (len(self.steps) > 1), column + (len(self.places) > 1)
        steps, places = (self.steps[row, tile], self.steps[next_row, tile]), self.places[(column, next_column), tile]
        return Tiles(self.sizes[tile], *steps, places[0], places[1], flaws[where], cost[where])


class Tiles(NamedTuple):
    """No part in a tile has fewer `flaws` than these, or costs less than `cost`."""

    sizes: Indices
    first_steps: Indices
    last_steps: Indices
    first_places: Figures
    last_places: Figures
    flaws: Figures
    cost: Figures

    def take(self, which: NDArray[Any]) -> "Tiles":
        return Tiles(*(column[which] for column in self))

    def mesh(self, step_cuts: int, place_cuts: int) -> Mesh:
        """With no cuts, the tiles have only one step or place."""
        along_steps, along_places = (np.linspace(0, 1, cuts + 1)[:, None] for cuts in (step_cuts, place_cuts))
        steps = self.first_steps + np.rint(along_steps * (self.last_steps - self.first_steps)).astype(np.intp)
        return Mesh(self.sizes, steps, self.first_places + along_places * (self.last_places - self.first_places))


def joined(lots: Sequence[Tiles]) -> Tiles:
    return Tiles(*map(np.concatenate, zip(*lots, strict=True)))


def at_corners(combine: Callable[[Any, Any], Any], figure: NDArray[Any]) -> NDArray[Any]:
    """For each rectangle between neighbouring parts, what its corners come to."""
    figure = combine(figure[1:], figure[:-1]) if figure.shape[0] > 1 else figure
    return combine(figure[:, 1:], figure[:, :-1]) if figure.shape[1] > 1 else figure


def thinned(steps: Sequence[float], ratio: float) -> list[int]:
    """The indices of some steps that are at least a factor apart, and of the last."""
    kept = [0]
    for at in range(1, len(steps)):
        if steps[at] > ratio * steps[kept[-1]] or at == len(steps) - 1:
            kept.append(at)
    return kept
