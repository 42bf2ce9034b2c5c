"""The description of one thing that a user can ask a kind for: its duty, rules, rankings and presentation."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Protocol, TypeVar

from selector.core.asking.request import Duty
from selector.core.catalog.parts import Origins, Part
from selector.core.declaring.facets import Facet
from selector.core.figures.fields import Field, Record
from selector.core.figures.values import Value, is_known
from selector.core.limits import ordering
from selector.core.limits.rules import Rule
from selector.core.limits.windows import Window
from selector.core.messages import note
from selector.core.results import NearMiss, Pick

if TYPE_CHECKING:
    from selector.core.catalog.cases import Stored, Variants


class Work(Record):
    """A part's figures at a duty, such as its stress. Its fields become keys of the pick."""

    origin: Origins = MappingProxyType({})  # of a listed part: the figures that are assumed

    def mark_assumed(self, *names: str) -> None:
        self.origin = {**self.origin, **dict.fromkeys(names, "assumed")}


P = TypeVar("P", bound=Part)
D = TypeVar("D", bound=Duty)
W = TypeVar("W", bound=Work)


class Ranking(NamedTuple):
    """`key` takes a part, the duty and the work. The least comes first, and an unknown one last."""

    name: str
    about: str
    key: Callable[[Any, Any, Any], Value]
    notes: Callable[[Sequence[Any]], Iterable[str]] = lambda parts: ()  # on the parts that are listed
    is_exact: bool = False  # whether keys that are equal on paper are equal as they come
    superlative: str = ""  # the reason with which its first part is offered as an alternative
    by_utilisation: bool = False  # the key then serves only where the utilisation is not known


def _unknown_last(figures: Iterable[Value], noun: str) -> Iterable[str]:
    if not all(map(is_known, figures)):
        yield note("unknown-last", "Parts whose {} is not known come last.", noun)


def _price_notes(parts: Sequence[Any]) -> Iterable[str]:
    yield from _unknown_last((part.price for part in parts), "price")
    if len({part.currency for part in parts if is_known(part.price)}) > 1:
        yield note(
            "mixed-currencies", "Prices are in different or unstated currencies, and were compared as plain numbers."
        )


BEST = "best"  # a ranking of every job: the least serious verdict first, and then as its first ranking
BY_MASS = Ranking(
    "mass",
    "the lightest",
    lambda part, duty, work: part.mass_g,
    lambda parts: _unknown_last((part.mass_g for part in parts), "mass"),
    is_exact=True,
    superlative="lightest",
)
BY_PRICE = Ranking(
    "price",
    "the cheapest, at the quantity",
    lambda part, duty, work: ordering.cost(part, duty.pieces),
    _price_notes,
    superlative="cheapest",
)


class Shelf(Protocol[P]):
    """The selectable parts of the chosen catalogs, for a job that makes offers from them."""

    def parts(self, *windows: Window) -> list[P]: ...


class Start(NamedTuple):
    """What a visitor may know, and the options that then show."""

    name: str
    title: str
    fields: tuple[str, ...]
    has_load: bool = True


class Form(NamedTuple):
    """A tab of the web page. `main` are its usual options. With `starts`, it shows those of one, and then `room`."""

    tab: str
    title: str
    about: str
    main: tuple[str, ...]
    example: Mapping[str, str]  # in base units, or with its own
    starts: tuple[Start, ...] = ()
    room: tuple[str, ...] = ()
    words: Mapping[str, tuple[str, str]] = MappingProxyType({})  # an option's label and hint, for a layman
    searches: tuple[str, ...] = ()  # to try in the search box


def _none(*_: object) -> tuple[()]:
    return ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Job(Generic[P, D, W]):
    """A command, a method and a route are named after it."""

    name: str
    summary: str
    duty: type[D]
    figures: type[W]
    work: Callable[[P, D], W]
    rules: Callable[[P, D, W], Iterable[Rule]]
    rankings: Sequence[Ranking]  # the first is the default
    columns: Sequence[Field]  # of the table of picks
    windows: Callable[[D], Iterable[Window]] = _none
    # What a sound part meets besides, the most important first. It decides the recommendation, and no verdict.
    preferences: Callable[[P, D, W, Value], Iterable[Rule]] = _none  # the last argument is the utilisation
    # How far a part is from what was asked for, where that decides the recommendation before the ranking does.
    distance: Callable[[P, D], Value] = lambda part, duty: 0.0
    # Parts that no catalog lists as such. The rules judge them like the others, one at a time.
    offers: Callable[[Shelf[P], D], Iterable[P]] = _none
    # Made-to-order variants of stock parts, of which there may be too many for that.
    variants: Callable[[Stored[P], D], Variants] | None = None
    variants_option: str = ""  # the flag without which there are none
    picks_stock: bool = True  # whether the catalogs' own rows can be picks, or only what `offers` makes of them
    closing_notes: Callable[[D, Sequence[Pick], Sequence[NearMiss]], Iterable[str]] = _none
    has_near_misses_only: bool = True  # if not, the nearest parts are listed however far off they are
    signs: Sequence[str] = ()  # options that, as headers of a batch, tell that it is for this job
    titles: str = ""  # words of a search that ask for it and not for its kind's first job, separated by commas
    facets: Sequence[Facet] = ()
    form: Form | None = None
    # Further columns of that table, by the key of the request that calls for each.
    columns_if_asked: Mapping[str, Field] = field(default_factory=dict)
    columns_if_true: Sequence[Field] = ()  # and those that it has where they hold for some pick
    # What the symbols in its rules' formulas stand for, so that a calculation sheet can put their numbers in.
    symbols: Callable[[P, D, W], Mapping[str, Value | None]] = lambda part, duty, work: {}
    examples: Sequence[str] = ()  # commands that help begins with: to select, to check and to design
    space: Callable[[], object] | None = None  # in which to design, if not the kind's


AnyJob = Job[Any, Any, Any]
