"""A designation: the name of a part that no catalog lists, which every command reads back as that very part."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from selector.core.catalog.parts import Part
from selector.core.declaring.job import Shelf

_NONE: Mapping[str, object] = MappingProxyType({})


class Named(NamedTuple):
    """What a designation says: a part's `dimensions`, or the `duty` for which its kind offers a part of that `number`.

    Both are keywords in base units. Where no catalog and no dimensions could make it, it has the `part` itself.
    """

    dimensions: Mapping[str, object] = _NONE
    duty: Mapping[str, object] = _NONE
    number: str = ""
    part: Part | None = None


class Naming:
    """Of a kind whose parts are all stock, unless a subclass says otherwise."""

    def write(self, part: Any) -> str | None:
        """A message, so that it comes in the reader's units. None for a part of which too little is known."""
        return None

    def read(self, text: str, shelf: Shelf[Any]) -> list[Named]:
        """No part for any other text, and several for a name that leaves something open."""
        return []
