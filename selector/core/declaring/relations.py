"""How a kind's figures hang together, so that some of them give the others."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from selector.core.figures.values import Value

Figures = Mapping[str, Value]


class Relations(NamedTuple):
    """A part under its load is settled by a few free quantities, each above zero. `figures` gives all others from them.

    A figure has the name of its option, and is that of one part.
    """

    typical: Mapping[str, float]  # the free quantities of some ordinary part
    figures: Callable[[Figures], Figures]
    given: Mapping[str, float]  # the most trusted first
    shared: Sequence[str]  # the options that are given for all parts together
    sizes: Sequence[str]  # the figures that can be measured on the part alone
    needed: Sequence[str]  # those that describe it wholly, in the order in which to ask for them
    ends: Sequence[tuple[str, str]]  # figures for the end of the travel, each with one for its start; the loads first
    keys: Mapping[str, str]  # of a pick, for the figures that it has
    may_vanish: Mapping[str, str]  # figures that may be zero, each with one that gives its scale


class Found(NamedTuple):
    """The figures that are settled, and for each the given ones from which it follows."""

    values: Mapping[str, float]
    sources: Mapping[str, Sequence[str]]
