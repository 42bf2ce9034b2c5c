"""What a maker is told of a part. The drawing and the request for quotation both show this, and nothing else binds.

A spring has fewer free figures than a drawing has lines, so one that is held to all of them cannot be made. Only what
the duty needs is binding, each figure once. The maker may adjust some others to meet that, and the rest is information.
"""

from enum import Enum
from typing import NamedTuple

from selector.core.messages import amount, say
from selector.core.results import Pick
from selector.reports.wording.telling import Asked


class Role(Enum):
    BINDING = "Binding (mandatory)"
    ADJUSTABLE = "The maker may adjust these to meet the binding figures"
    REFERENCE = "For information"


class Line(NamedTuple):
    """`symbol` is what the drawing calls it. A line without text is left out."""

    role: Role
    name: str
    text: str
    symbol: str = ""

    @property
    def label(self) -> str:
        return f"{self.name} {self.symbol}".rstrip()


class Order(NamedTuple):
    """A pick, the request that it answers, whether that put a load on it, and the surface finish that is wanted."""

    pick: Pick
    asked: Asked
    has_load: bool
    finish: str = ""

    def is_estimate(self, key: str) -> bool:
        return self.pick.origin.get(key) == "assumed"

    def line(self, role: Role, name: str, key: str, unit: str, symbol: str = "", band: float | None = None) -> Line:
        """One of the pick's own figures. One that is only estimated cannot bind."""
        value = self.pick.values.get(key)
        if value is None:
            return Line(role, name, "", symbol)
        if self.is_estimate(key):
            role = Role.REFERENCE if role is Role.BINDING else role
            return Line(role, name, say("about {}", amount(value, unit)), symbol)
        return Line(role, name, with_band(value, band, unit) if role is Role.BINDING else amount(value, unit), symbol)


def with_band(value: float, band: float | None, unit: str) -> str:
    """
    >>> with_band(90.62, 7.0314, "N"), with_band(2.5, None, "mm")
    ('90.62 ± 7 N', '2.5 mm')
    """
    return say(f"{{={unit}}} ± {{±{unit}}}", value, band) if band else amount(value, unit)


def by_role(lines: list[Line]) -> list[tuple[str, list[Line]]]:
    groups = ((role.value, [line for line in lines if line.role is role and line.text]) for role in Role)
    return [(heading, of_role) for heading, of_role in groups if of_role]
