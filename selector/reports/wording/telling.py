"""What an answer asks of a kind. The defaults tell of any kind's pick."""

from collections.abc import Mapping
from typing import Any, TypeVar

from selector.core.declaring.kind import Kind
from selector.core.figures.fields import fields_of
from selector.core.messages import amount, joined, say
from selector.core.results import Check, Pick

T = TypeVar("T")
Asked = Mapping[str, Any]  # the request, as a result repeats it


def typed(pick: Pick, figures: type[T]) -> T:
    """A pick's values as the attributes of a class of fields. Those that the pick lacks are None."""
    view = figures()
    vars(view).update(dict.fromkeys(fields_of(figures)) | pick.values)
    return view


def name_of(pick: Pick) -> str:
    """What people are shown: a name that every command reads back."""
    name: str = pick.values.get("designation") or pick.part_number
    return name


def check_named(pick: Pick, *names: str) -> Check | None:
    """The first of these that has a value."""
    return next((check for name in names for check in pick.checks if check.name == name and check.value), None)


def if_known(template: str, *values: float | str | None) -> str:
    """A piece of a sentence, or nothing where one of its figures is not known."""
    known = [value for value in values if value is not None]
    return say(template, *known) if len(known) == len(values) else ""


class Telling:
    def traits(self, kind: Kind, pick: Pick) -> list[str]:
        """What a buyer knows it by, beyond its name, material and mass."""
        return []

    def fitting(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        """Sentences on how to fit it, and on what it then gives."""
        return self.figures(kind, asked, pick)

    def figures(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        """Sentences on what a check was asked to find."""
        known = [field for field in kind.jobs[0].columns if isinstance(pick.values.get(field.name), float)]
        listed = joined(
            ", ", (say("{} {}", field.label, amount(pick.values[field.name], field.unit)) for field in known)
        )
        return [say("It has: {}.", listed)] if listed else []

    def at_rest(self, kind: Kind, pick: Pick) -> list[str]:
        """Sentences on what it can do, where no load was given."""
        return self.figures(kind, {}, pick)

    def particulars(self, pick: Pick) -> list[str]:
        """What a check without a load tells beyond that."""
        return []

    def recheck(self, asked: Asked, pick: Pick) -> list[str]:
        """The main steps of its calculation, with their numbers put in."""
        return []


def telling_of(kind: Kind) -> Telling:
    telling = kind.telling() or Telling()
    assert isinstance(telling, Telling)
    return telling
