"""Sets a few picks side by side."""

from collections.abc import Sequence
from typing import NamedTuple

from selector.core.declaring.kind import Kinds
from selector.core.results import Answer, Pick
from selector.reports.documents import charts
from selector.reports.documents.of_kinds import documents_of
from selector.reports.documents.shapes import Figure
from selector.reports.wording.results import Fact, Wording
from selector.web import prices

MOST = 4
_ALSO = (
    "outer_dia_mm",
    "inner_dia_mm",
    "max_force_n",
    "max_travel_mm",
    "max_torque_nmm",
    "max_angle_deg",
    "mass_g",
    "utilisation",
)


class ComparedRow(NamedTuple):
    name: str
    cells: list[str]

    @property
    def differs(self) -> bool:
        return len(set(self.cells)) > 1


def rows(words: Wording, picks: Sequence[Pick]) -> list[ComparedRow]:
    def facts(pick: Pick) -> dict[str, str]:
        objections = (row.message for row in map(words.check, pick.checks) if row.objects and row.message)
        listed = [
            *([Fact("price", price.in_words)] if (price := prices.of(pick)) else []),
            *words.facts(pick, ("in_stock", "availability", "lead_time_days")),
            *words.figures(pick),
            *words.facts(pick, (key for key in _ALSO if key in pick.values)),
            Fact("warnings", "; ".join(objections) or "none"),
        ]
        return {fact.name: f"{fact.value} ({fact.origin})" if fact.origin else fact.value for fact in listed}

    each = list(map(facts, picks))
    names = sorted(dict.fromkeys(name for figures in each for name in figures), key=lambda name: name == "warnings")
    return [ComparedRow(name, [figures.get(name, "–") for figures in each]) for name in names]


def chart(kinds: Kinds, answer: Answer, picks: Sequence[Pick], system: str) -> Figure | None:
    """Of those picks whose curves have the first one's axes."""
    curves = [
        (pick.part_number, curve) for pick in picks if (curve := documents_of(kinds[pick.kind]).curve(answer, pick))
    ]
    alike = [(name, curve) for name, curve in curves if (curve.x, curve.y) == (curves[0][1].x, curves[0][1].y)]
    return charts.compared_chart(alike, system) if alike else None
