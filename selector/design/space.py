"""What a kind tells the optimiser: the parts that can be made, and which of them is best."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from selector.core.catalog.parts import Part
from selector.core.figures.values import Mask, Value
from selector.core.limits.rules import Rule
from selector.core.results import Pick


class Space(ABC):
    """A part is a size, a step and a place. For a spring these are the wire, the coil count and the coil's diameter.

    The limits are the job's own rules. `__init__` refuses a duty that does not determine a design.
    """

    sizes: Sequence[float]  # each gives at most one design
    superlative = "lightest"  # what the part of least cost is called

    def __init__(self, duty: Any, best_stock: Pick | None) -> None:
        self.search_duty = duty  # a subclass may ask a little more of a design than its re-check will
        self.notes: list[str] = []  # said before the outcome
        self.closing_notes: list[str] = []

    @property
    @abstractmethod
    def steps(self) -> Sequence[float]: ...

    @property
    def is_place_free(self) -> bool:
        """If not, the duty fixes what the place would vary."""
        return True

    @property
    def is_smooth(self) -> bool:
        """Whether a figure changes steadily from one step to the next."""
        return True

    def widen(self, *, is_hopeless: Callable[[], bool]) -> bool:
        """Take in the unusual parts that the user has not ruled out, if there are more.

        `is_hopeless` tells whether, in each material, some rule fails whatever the dimensions are.
        """
        return False

    def each_material(self) -> Iterator[None]:
        """Turn to each material that may be used, in the widest proportions that were tried."""
        yield None

    def notes_on(self, pick: Pick) -> list[str]:
        """What the search had to assume or to ease for this design, such as its material."""
        return []

    def materials_in_words(self) -> str:
        return self.extent()

    def centred(self) -> "Space":
        """Where to seek the design to recommend, if the lightest ones are aimed at the edge of a tolerance."""
        return self

    def is_near_an_unreached_limit(self, rules: Sequence[Rule]) -> Mask:
        """A design that is recommended keeps clear of those too, if nothing else is lost by it."""
        return False

    def lengthen(self) -> bool:
        """Take in the steps that are worth trying if even the best part breaks a preferred rule, if there are any."""
        return False

    def search_bounds(self) -> list[str]:
        """The names of those of its rules that the user did not set."""
        return []

    def pinned(self) -> list[str]:
        """What the user set that narrows the search, and so is no rule that a part of it could break."""
        return []

    def is_rival(self, stock: Pick) -> bool:
        """Whether a stock part that meets the duty also keeps the limits that only a design is given."""
        return True

    def beyond(self) -> str:
        """How to search further, where none of the user's own limits is in the way."""
        return ""

    @abstractmethod
    def part(self, size: Value, step: Value, place: Value) -> Part:
        """One part, or a grid of them. `place` runs from 0 to 1."""

    @abstractmethod
    def cost(self, part: Any, work: Any) -> Value:
        """The least wins. It should only rise or only fall along the steps, and along the places."""

    def misses(self, part: Any, work: Any) -> list[Value]:
        """How far it is above or below each figure that is aimed at. Each raises the cost by that share of it."""
        return []

    @abstractmethod
    def name(self, part: Any) -> str: ...

    @abstractmethod
    def extent(self) -> str:
        """What was searched, in words."""

    def rules(self, part: Any, work: Any) -> Iterable[Rule]:
        """What only a design has to meet. Of these, a pick shows those that are `preferred`, and broken."""
        return ()
