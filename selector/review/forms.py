"""What a page sends: the fields of a form, or of its address."""

from collections.abc import Sequence
from typing import TypeVar

from selector.core.errors import RequestError

T = TypeVar("T")


def out_of_date() -> RequestError:
    return RequestError("page", "It was out of date, so nothing was changed. Try again")


class Form(dict[str, str]):
    """A field that was not sent is empty."""

    def __missing__(self, name: str) -> str:
        return ""

    def number(self, name: str) -> int:
        text = self[name]
        return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else 0

    def index(self, name: str, among: Sequence[T]) -> int:
        """The place that a field names."""
        if self.number(name) >= len(among):
            raise out_of_date()
        return self.number(name)
