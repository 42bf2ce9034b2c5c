"""Messages are data: a template, typed values, and for a note a code and an audience.

Each surface words a message in its own units, with its own names for options, and leaves out what is not meant for its
reader. As a plain string, a message reads as it does in Python.

| Slot | Takes | Gives |
|---|---|---|
| `{mm}`, `{N·mm}` … | a number in that base unit | the figure with its unit |
| `{~N}` | the same | the figure rounded for a sentence of advice |
| `{≈N}` | the same | that figure alone, for the lower end of a range |
| `{±N}` | the same | a tolerance, to two figures |
| `{=mm}` | the same | the figure alone, for a formula |
| `{#mm}` | the same | the figure alone and in full, for a name |
| `{}` | text, another message or a plain number | that |
| `{--max-outer-dia}` | nothing | the option's name |
"""

import re
from collections.abc import Callable, Iterable, Mapping
from enum import IntEnum
from functools import lru_cache
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

from selector.core.figures import units
from selector.core.figures.fields import label_of
from selector.core.figures.values import Value
from selector.core.language.words import quoted

NO_BREAK_SPACE = "\u00a0"
_SLOT = re.compile(r"\{([^{}]*)\}")
_ARGUMENTS = frozenset({"text", "query", "sheet", "request", "serve", "review", "lines", "old", "new"})
_STYLES: dict[str, Callable[[float, str, str], str]] = {
    "~": units.rounded,
    "≈": units.rounded_number,
    "±": units.tolerance,
    "=": units.number,
    "#": units.in_full,
}


class Audience(IntEnum):
    """A reader sees what is meant for them, and for those before them."""

    CUSTOMER = 0
    ENGINEER = 1
    KEEPER = 2


class Surface(NamedTuple):
    """Where a message is read."""

    names: Literal["python", "terminal", "page"] = "python"
    system: str = "si"
    reader: Audience = Audience.KEEPER
    labels: Mapping[str, str] = MappingProxyType({})  # of a page's fields, where an option's name would not do
    titles: Mapping[str, str] = MappingProxyType({})  # of catalogs, where their names would not do
    is_for_makers: bool = False


PYTHON, TERMINAL = Surface(), Surface("terminal")
CUSTOMERS_PROGRAM = Surface(reader=Audience.CUSTOMER)  # JSON that a supplier's customers get


def page(system: str, labels: Mapping[str, str] = PYTHON.labels, titles: Mapping[str, str] = PYTHON.titles) -> Surface:
    """Web pages and documents, which a supplier's customers see."""
    return Surface("page", system, Audience.CUSTOMER, labels, titles)


class Message(str):
    template: str
    values: tuple[Value | str, ...]
    code = ""
    audience = Audience.CUSTOMER

    def worded(self, surface: Surface) -> str:
        return _fill(self.template, self.values, surface) if surface.reader >= self.audience else ""

    def __add__(self, other: str) -> "Message":
        return say("{}{}", self, other)

    def __radd__(self, other: str) -> "Message":
        return say("{}{}", other, self)


class _Varying(Message):
    """A piece that is not one template. `values` are its wordings, and `choose` gives the place of a surface's."""

    choose: Callable[[Surface], int]

    def worded(self, surface: Surface) -> str:
        return worded(self.wording_for(surface), surface)

    def wording_for(self, surface: Surface) -> str:
        wording = self.values[self.choose(surface)]
        assert isinstance(wording, str)
        return wording


class _Joined(Message):
    """A piece that a surface leaves out takes its separator with it."""

    separator: str

    def worded(self, surface: Surface) -> str:
        pieces = (worded(piece, surface) for piece in self.values if isinstance(piece, str))
        return self.separator.join(filter(None, pieces))


class CatalogName(Message):
    """It reads as the catalog's title, where a surface has one."""

    template, values = "", ()

    def worded(self, surface: Surface) -> str:
        name = str(self)
        return surface.titles.get(name) or surface.titles.get(name.partition(":")[0]) or name


def worded(text: str, surface: Surface) -> str:
    """A message as a surface has it. Any other text stays as it is."""
    return text.worded(surface) if isinstance(text, Message) else text


def code_of(text: str) -> str:
    return text.code if isinstance(text, Message) else ""


@lru_cache(maxsize=2048)
def _pieces(template: str) -> tuple[str, list[tuple[str, str]]]:
    """The text before the first slot, and each slot with the text that follows it."""
    first, *rest = _SLOT.split(template)
    return first, list(zip(rest[::2], rest[1::2], strict=True))


def _fill(template: str, values: tuple[Value | str, ...], surface: Surface) -> str:
    text, slots = _pieces(template)
    pieces, at = [text], 0
    for slot, following in slots:
        if slot[:1] == "-":
            pieces += (_name(slot[2:].replace("-", "_"), surface), following)
            continue
        value, at = values[at], at + 1
        if isinstance(value, str):
            pieces += (value if surface is PYTHON else worded(value, surface), following)
        elif style := _STYLES.get(slot[:1]):
            pieces += (style(float(value), slot[1:], surface.system), following)
        else:
            pieces += (units.show(float(value), slot, surface.system), following)
    return "".join(pieces)


def say(template: str, *values: Value | str) -> Message:
    """
    >>> message = say("allows {mm}; see {--max-length}", 25.4)
    >>> print(message, worded(message, Surface("terminal", "us")), worded(message, page("si")), sep="\\n")
    allows 25.4 mm; see `max_length`
    allows 1 in; see --max-length
    allows 25.4 mm; see “max length”
    """
    message = Message(_fill(template, values, PYTHON))
    message.template, message.values = template, values
    return message


def note(code: str, template: str, *values: Value | str, audience: Audience = Audience.CUSTOMER) -> Message:
    """A message that stands by itself. docs/messages.md lists the codes."""
    message = say(template, *values)
    message.code, message.audience = code, audience
    return message


def joined(separator: str, pieces: Iterable[str]) -> Message:
    """The pieces that are not empty, as one message."""
    filled = list(filter(None, pieces))
    message = _Joined(separator.join(filled))
    message.template, message.values, message.separator = separator.join(["{}"] * len(filled)), tuple(filled), separator
    return message


def amount(value: Value, unit: str) -> Message:
    """A figure whose unit is not known where the template is written."""
    return say("{" + unit + "}", value)


def _varying(choose: Callable[[Surface], int], *wordings: str) -> Message:
    message = _Varying(wordings[choose(PYTHON)])
    message.template, message.values, message.choose = "{}", wordings, choose
    return message


def _by_names(surface: Surface) -> int:
    return ("python", "terminal", "page").index(surface.names)


def _by_system(surface: Surface) -> int:
    return int(surface.system == "us")


def _by_reader(surface: Surface) -> int:
    return int(surface.reader == Audience.CUSTOMER)


def either(*, in_python: str, in_terminal: str, on_page: str | None = None) -> Message:
    """A piece that each surface words in its own way."""
    return _varying(_by_names, in_python, in_terminal, in_python if on_page is None else on_page)


def unbroken(name: str) -> str:
    """A part's number, which a terminal keeps on one line."""
    if isinstance(name, Message) or " " not in name:
        return name
    return either(in_python=name, in_terminal=name.replace(" ", NO_BREAK_SPACE))


def by_units(*, si: str, us: str) -> Message:
    return _varying(_by_system, si, us)


def unless_for_customers(text: str, instead: str = "") -> Message:
    """A piece that tells of the catalog's keeping."""
    return _varying(_by_reader, text, instead)


def _by_maker(surface: Surface) -> int:
    return int(surface.is_for_makers)


def unless_for_makers(text: str) -> Message:
    """A piece that tells how parts were selected, which would only confuse whoever makes one."""
    return _varying(_by_maker, text, "")


def flag(name: str) -> str:
    """The command-line spelling of a keyword."""
    return name if name in _ARGUMENTS else "--" + name.replace("_", "-")


def _name(name: str, surface: Surface) -> str:
    if surface.names == "page":
        return f"“{surface.labels.get(name) or label_of(name)}”"
    return flag(name) if surface.names == "terminal" else f"`{name}`"


def names_an_option(template: str) -> bool:
    return any(slot.startswith("-") for slot, _ in _pieces(template)[1])


def option_slot(name: str) -> str:
    """The slot for a keyword whose name is not known where the template is written."""
    return "{--" + name.replace("_", "-") + "}"


def keyword(name: str, value: str | None = None) -> Message:
    """A keyword, perhaps with a value.

    >>> message = say("Pass {} or {}.", keyword("sheet_units", "us"), keyword("map"))
    >>> print(message, worded(message, TERMINAL), sep="\\n")
    Pass sheet_units="us" or `map`.
    Pass --sheet-units us or --map.
    """
    if value is None:
        return say(option_slot(name))
    argument = value if re.fullmatch(r"[\w.,]+", value) else quoted(value, 200)
    return either(
        in_python=f"{name}={quoted(value, 200)}",
        in_terminal=f"{flag(name)} {argument}",
        on_page=f"{_name(name, page('si'))} as {quoted(value, 200)}",
    )


def keywords(name: str, values: list[str], more: str = "") -> Message:
    """An option that is repeated for each value, ready to paste. `more` is a further such piece.

    >>> message = keywords("kind", ["torsion"], more=keywords("map", ["#1=wire", "#2=coils"]))
    >>> print(message, worded(message, TERMINAL), sep="\\n")
    kind="torsion", map=["#1=wire", "#2=coils"]
    --kind torsion --map "#1=wire" --map "#2=coils"
    """
    listed = ", ".join(quoted(value, 200) for value in values)
    first = either(
        in_python=f"{name}={listed}" if len(values) == 1 else f"{name}=[{listed}]",
        in_terminal=joined(" ", (keyword(name, value) for value in values)),
    )
    return first + either(in_python=", ", in_terminal=" ") + more if more else first


def as_data(text: str, surface: Surface = PYTHON) -> dict[str, Any]:
    """For programs: a message's code, its audience, its text, and its values with their base units."""
    audience = text.audience if isinstance(text, Message) else Audience.CUSTOMER
    words, values = str(text if surface is PYTHON else worded(text, surface)), _values_of(text, surface)
    return {"code": code_of(text), "audience": audience.name.lower(), "text": words, "values": values}


def _values_of(text: str, surface: Surface) -> list[dict[str, Any]]:
    if isinstance(text, _Varying):
        return _values_of(text.wording_for(surface), surface)
    if not isinstance(text, Message) or isinstance(text, CatalogName):
        return [{"value": text, "unit": None}] if text else []
    found: list[dict[str, Any]] = []
    slots = (slot for slot, _ in _pieces(text.template)[1] if not slot.startswith("-"))
    for slot, value in zip(slots, text.values, strict=False):
        unit = slot.lstrip("".join(_STYLES))
        found += _values_of(value, surface) if isinstance(value, str) else [{"value": float(value), "unit": unit}]
    return found
