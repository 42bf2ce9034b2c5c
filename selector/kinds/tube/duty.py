"""What a user may ask of a coiled tube."""

from selector.core.asking import options
from selector.core.asking.request import Duty, Request, Searching
from selector.core.errors import RequestError
from selector.core.figures.values import UNKNOWN
from selector.core.messages import joined, note, say
from selector.kinds.helical.envelope import temperatures_c
from selector.kinds.tube.formulas import COIL_COUNTS

_FITTINGS = {"adjacent": (0.5, 1.5, 2.5), "opposite": (1.0, 2.0)}  # the coil counts that each allows
_NO_HYDRAULIC_MPA = 500
_WARMEST_ROOM_C = 25.0
_LEAST_YIELD_RATIO = 0.1


class TubeDuty(Duty):
    od = options.required(
        "length", "Tube size, such as 3/8in or 10mm.", label="tube size", words="tube size, tube od", group=options.LOAD
    )
    pressure = options.required(
        "stress", "Operating pressure, such as 4000psi.", words="druck, pression, pritisak", group=options.LOAD
    )
    deflection = options.required(
        "angle", "Angle through which the coil works from its free position, in windup only.", group=options.LOAD
    )
    coils = options.span("count", "Active coils: a number or a range.", group=options.ROOM)
    fittings = options.choice(_FITTINGS, "Fittings adjacent (½, 1½, 2½ coils) or opposite (1, 2).", group=options.ROOM)
    margin = options.quantity(
        "percent", "Extra deflection to design for. The standard advises 10 to 20%.", zero=True, group=options.SERVICE
    )
    cycles = options.quantity("count", "Full strokes in the part's life.", counts=True, group=options.SERVICE)
    temperature = options.quantity(
        "temperature", "Working temperature: the highest, or a range.", or_range="open", group=options.SERVICE
    )
    yield_ratio = options.quantity(
        "count",
        "The alloy's yield stress at that temperature ÷ that at room temperature, such as 0.85.",
        group=options.SERVICE,
    )
    max_arm = options.quantity("length", "Longest arm B that fits.", group=options.ROOM)
    max_force = options.quantity(
        "force", "Largest force that the brackets may take.", label="largest force", group=options.ROOM
    )
    printed_only = options.flag(Searching.printed_only.help, only=("select", "check"), group=options.RESULTS)

    lacks_a_sheet = False  # it is set when the sheets are searched

    def __init__(self, request: Request) -> None:
        super().__init__(request)
        self.coil_counts = self._coil_counts()
        if self.pressure >= _NO_HYDRAULIC_MPA:
            raise RequestError(
                "pressure", f"{self.pressure:,g} MPa is no hydraulic pressure. Did you mean {self.pressure:g}psi?"
            )
        self.design_deflection_deg = round(self.deflection * (1 + (self.margin or 0) / 100), 9)
        self.derived["design_deflection_deg"] = self.design_deflection_deg
        if self.yield_ratio and not _LEAST_YIELD_RATIO <= self.yield_ratio <= 1:
            raise RequestError("yield_ratio", f"must be from {_LEAST_YIELD_RATIO} to 1, such as 0.85")
        self.hottest_c = UNKNOWN if self.temperature is None else temperatures_c(self.temperature)[1]
        self.is_hot = self.hottest_c > _WARMEST_ROOM_C or bool(self.yield_ratio)
        self.strength_share = self.yield_ratio or 1.0
        # The stress goes with the deflection, so a weaker tube needs the arms of a larger one.
        self.sheet_deflection_deg = round(self.design_deflection_deg / self.strength_share, 9)
        if self.strength_share < 1:
            template = "Hot, {°} asks as much of the alloy as {°} does cold. The arms and the force are those for that."
            self.notes.append(note("hot-deflection", template, self.design_deflection_deg, self.sheet_deflection_deg))

    def in_words(self) -> str:
        margin = say(", or {°} with the margin", self.design_deflection_deg) if self.margin else ""
        template = "A tube of {mm} carries {MPa}, and winds up from its free position by {°}{}."
        heat = "" if self.temperature is None else say("It works at up to {°C}.", self.hottest_c)
        weaker = say("Hot, the alloy keeps {%} of its strength.", 100 * self.yield_ratio) if self.yield_ratio else ""
        return joined(" ", [say(template, self.od, self.pressure, self.deflection, margin), heat, weaker])

    def _coil_counts(self) -> list[float]:
        span = self.coils
        counts = [span.target] if span and span.target else [n for n in COIL_COUNTS if not span or span.holds(n)]
        if not counts:
            raise RequestError("coils", "holds none of the sheets' ½, 1, 1½, 2 and 2½. Give one number to interpolate")
        if not self.fittings:
            return counts
        allowed = _FITTINGS[self.fittings]
        if not any(n in allowed for n in counts):
            listed = ", ".join(f"{n:g}" for n in allowed)
            self.request.exclude("coils", "fittings", f"{self.fittings} fittings need {listed} coils")
        return [n for n in counts if n in allowed]
