"""A filter whose choices are counted: how many matches each would leave."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from selector.core.catalog.parts import Traded
from selector.core.figures.fields import Field
from selector.core.figures.values import Mask
from selector.core.limits import ordering


def _as_they_are(words: list[str]) -> dict[str, str]:
    return {word: word for word in sorted(words, key=str.lower)}


class Facet(NamedTuple):
    """An option that only keeps parts out, and changes nothing else of a duty.

    `excludes` takes a part, a value of the option and the duty. It has to use the very rule that judges the option.
    """

    option: str
    field: Field  # whose words or figures give the choices
    excludes: Callable[[Any, Any, Any], Mask]
    is_offered: Callable[[Any], bool] = lambda duty: True
    depends_on: Sequence[str] = ()  # the other options that `excludes` reads
    choices: Callable[[list[str]], dict[str, str]] = _as_they_are  # from those words, with their labels


IN_STOCK = Facet(
    "in_stock",
    Traded.in_stock,
    lambda part, _, duty: ordering.stock_rule(part, duty.pieces).fails,
    depends_on=("quantity",),
)
