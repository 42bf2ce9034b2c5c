"""The errors that the library raises. Bad data in a readable sheet gives findings instead.

An error names a keyword as Python and HTTP spell it. `in_terminal()` gives the same message with the options.
"""

import re
from typing import Any

# Private-use characters that hold both spellings in a message until it is shown. `quoted` escapes them in users' text.
_OPEN, _OR, _CLOSE = "\ue000\ue001\ue002"
_BOTH = re.compile(f"{_OPEN}([^{_OR}]*){_OR}([^{_CLOSE}]*){_CLOSE}")
_ARGUMENTS = frozenset({"text", "query", "sheet", "request", "serve", "review", "lines", "old", "new"})


class SelectorError(Exception):
    """Base of every error that this package raises on purpose."""

    def __init__(self, *arguments: object) -> None:
        super().__init__(*(_BOTH.sub(r"\1", item) if isinstance(item, str) else item for item in arguments))
        self._arguments = arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments, vars(self)

    def after(self, sentence: str) -> "SheetError":
        """A refusal that begins with the sentence, and goes on with this message."""
        return SheetError(" ".join(map(str, (sentence, *self._arguments))))

    def in_terminal(self) -> str:
        """The message, with each keyword spelt as its command-line option."""
        return _BOTH.sub(r"\2", " ".join(map(str, self._arguments)))


class RequestError(SelectorError):
    """A call that cannot be understood or contradicts itself.

    `field` is the keyword at fault (`max_outer_dia`), and `cause` says what is wrong with it.
    """

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(field, cause)
        self.field = field
        self.cause: str = self.args[1]

    def __str__(self) -> str:
        return f"{self.field}: {self.cause}"

    def in_terminal(self) -> str:
        cause = _BOTH.sub(r"\2", str(self._arguments[1]))
        return f"{flag(self.field)}: {cause}"


class SheetError(SelectorError):
    """A file that cannot be read as a sheet, or that is ambiguous until an option settles it."""


class StoreError(SelectorError):
    """A database or output file that cannot be read or written."""


def flag(name: str) -> str:
    """The command-line spelling of a keyword."""
    return name if name in _ARGUMENTS else "--" + name.replace("_", "-")


def spelt(*, in_python: str, in_terminal: str) -> str:
    """A piece of an error's message that each surface words in its own way."""
    return f"{_OPEN}{in_python}{_OR}{in_terminal}{_CLOSE}"


def keyword(name: str, value: str | None = None) -> str:
    """A keyword, perhaps with a value, for use in an error's message.

    >>> error = SheetError(f"Pass {keyword('sheet_units', 'us')} or {keyword('map')}.")
    >>> print(error, error.in_terminal(), sep="\\n")
    Pass sheet_units="us" or `map`.
    Pass --sheet-units us or --map.
    """
    if value is None:
        return spelt(in_python=f"`{name}`", in_terminal=flag(name))
    argument = value if re.fullmatch(r"[\w.,]+", value) else quoted(value, 200)
    return spelt(in_python=f"{name}={quoted(value, 200)}", in_terminal=f"{flag(name)} {argument}")


def keywords(name: str, values: list[str], more: str = "") -> str:
    """An option that is repeated for each value, ready to paste. `more` is a further such piece.

    >>> error = SheetError(keywords("kind", ["torsion"], more=keywords("map", ["#1=wire", "#2=coils"])))
    >>> print(error, error.in_terminal(), sep="\\n")
    kind="torsion", map=["#1=wire", "#2=coils"]
    --kind torsion --map "#1=wire" --map "#2=coils"
    """
    listed = ", ".join(quoted(value, 200) for value in values)
    in_terminal = " ".join(_BOTH.sub(r"\2", keyword(name, value)) for value in values)
    own = spelt(in_python=f"{name}={listed}" if len(values) == 1 else f"{name}=[{listed}]", in_terminal=in_terminal)
    return own + spelt(in_python=", ", in_terminal=" ") + more if more else own


def quoted(value: object, limit: int = 60) -> str:
    """A user's text for use inside a one-line message."""
    try:
        text = str(value)
    except ValueError:  # an integer with more digits than Python will print
        text = "…"
    text = text if len(text) <= limit else text[: limit - 1] + "…"
    return '"' + "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text) + '"'
