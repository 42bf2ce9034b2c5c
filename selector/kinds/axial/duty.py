"""The duty that compression and extension springs share: forces at lengths, or over a travel."""

import math
from abc import abstractmethod
from typing import Any, NamedTuple

from selector.core.asking import options
from selector.core.asking.options import LOAD, ROOM, SERVICE, SPRING, Range
from selector.core.asking.request import Request
from selector.core.errors import RequestError
from selector.core.figures.values import EPSILON, Value, larger, smaller, sqrt
from selector.core.limits.rules import STATIC_CYCLES
from selector.core.messages import amount, joined, note, say, unless_for_makers
from selector.core.runtime.lazy import lazy
from selector.kinds.axial.formulas import SURGE_RATIO
from selector.kinds.axial.part import AxialPart
from selector.kinds.helical import duty as helical
from selector.kinds.helical import envelope
from selector.kinds.helical.envelope import Play, place_in_words, play_of
from selector.kinds.helical.fatigue import LONGEST_LIFE

ENDS_HELP = "Type of ends or loops."


class Line(NamedTuple):
    rate: Value
    start_mm: Value  # the travel at which its force is zero


class Characteristic(NamedTuple):
    """Force against travel: the larger of two straight lines, which for most springs are the same."""

    first: Line
    second: Line

    def force_n(self, travel_mm: Value) -> Value:
        force = self.first.rate * (travel_mm - self.first.start_mm)
        if self.second is not self.first:
            force = larger(force, self.second.rate * (travel_mm - self.second.start_mm))
        return larger(force, 0.0)

    def travel_mm(self, force_n: Value) -> Value:
        return smaller(*(line.start_mm + force_n / line.rate for line in self))


def straight(rate: Value, start_mm: Value = 0.0) -> Characteristic:
    line = Line(rate, start_mm)
    return Characteristic(line, line)


class AxialDuty(helical.HelicalDuty):
    force = options.quantity(
        "force",
        f"The largest force. {helical.STAYS_HELP}",
        or_range="open",
        words="load, kraft, charge, sila",
        group=LOAD,
    )
    length = options.quantity(
        "length",
        f"Length at the largest force. {helical.PUT_HELP}",
        or_range="closed",
        words="working length, loaded length, lange, longueur, duzina",
        inches_below=2.1,
        group=LOAD,
    )
    deflection = options.quantity(
        "length",
        "Travel from the free length to the largest force, instead of a length.",
        or_range="closed",
        words="auslenkung, fleche",
        group=LOAD,
    )
    energy = options.quantity("energy", helical.ENERGY_HELP, words=helical.ENERGY_WORDS, group=LOAD)
    rate = options.span("rate", helical.RATE_HELP, words=helical.RATE_WORDS, group=LOAD)
    travel = options.quantity("length", helical.TRAVEL_HELP, words=helical.TRAVEL_WORDS, group=LOAD)
    preload_force = options.quantity(
        "force", "Force at the start of the travel.", zero=True, words="preload, vorspannkraft", group=LOAD
    )
    preload_length = options.quantity(
        "length", "Length at the start of the travel.", or_range="closed", inches_below=2.1, group=LOAD
    )
    stop_length = options.quantity(
        "length", "Length at which a stop ends the travel. The spring must bear that.", inches_below=2.1, group=LOAD
    )
    free_length = options.span("length", "Unloaded length.", inches_below=2.1, group=SPRING)
    max_solid_length = options.quantity(
        "length", "Greatest length of the coils when they touch.", words="max solid height", group=ROOM
    )
    frequency = options.quantity(
        "frequency", "How often the load repeats, to check for surge. It makes the duty cyclic.", group=SERVICE
    )
    surge_ratio = options.quantity(
        "count", f"The least natural frequency ÷ working frequency. Default {SURGE_RATIO}.", group=SERVICE
    )

    shared = ("force", "preload_force", "energy", "rate")
    direction: int  # −1 where the load shortens the spring, and 1 where it lengthens it

    def __init__(self, request: Request) -> None:
        super().__init__(request, AxialPart.rate_n_per_mm)

    @abstractmethod
    def characteristic(self, part: Any) -> Characteristic: ...

    def initial_tension_n(self, part: Any) -> Value:
        return 0.0

    def settle_loads(self) -> None:
        self.rates = self.rate.widened(self.tolerance_share) if self.rate else None
        self.ask_size(AxialPart.free_length_mm, self.free_length)
        self._settle_frequency()
        self.end_mm, self.start_mm, self.stroke_mm = self._lengths()
        self.end_play, self.start_play = self._plays()
        self.energy_nmm = 1000 * (self.energy or 0.0)
        # Where the duty does not place the end of the travel, each part's own is solved.
        self.is_end_placed = bool(self.end_mm or self.deflection)
        # A deflection counts from each spring's own free length, so only a range says that nobody adjusts it.
        self.is_end_fixed = bool(self.end_mm or self.end_play)
        if self.force:
            vars(self)["force"] = envelope.aimed_inside(self.force) if self.is_end_placed else self.force
            self.wanted = self.want(self.force)
        force, preload = self.force, self.preload_force
        self.is_start_placed = bool(self.start_mm or (self.deflection and self.stroke_mm))
        self.is_force_driven = bool(force and not self.is_end_placed)
        self.is_energy_driven = bool(self.energy and not (force or self.is_end_placed))
        has_load = bool(self.is_end_placed or force or self.energy or (preload is not None and self.stroke_mm))
        self._refuse_contradictions(has_load)
        self._settle_rate()
        self.is_browsing = not (has_load or self.stroke_mm)
        if self.is_browsing:
            self.notes.append(
                note(
                    "no-load",
                    "No force, length or travel was given, so each spring is shown at its allowed travel. "
                    "What it would need there is a remark.",
                )
            )

    def _settle_frequency(self) -> None:
        if self.frequency and not self.cycles:
            self.life_cycles = self.derived["cycles"] = LONGEST_LIFE
            self.notes.append(
                note(
                    "cycles-assumed",
                    "A frequency makes the duty cyclic. No cycles were given, so it is to last for ever.",
                )
            )
        if not self.frequency:
            self.note_unused("surge_ratio", "no frequency is given")

    def _settle_rate(self) -> None:
        force, preload = self.force, self.preload_force
        if not self.is_end_placed and self.stroke_mm and preload is not None and (force or self.energy):
            self.narrow_rates(self.plain_rate() or 0.0, say("the forces and {--travel}"))
        elif needed := self.plain_rate(self.deflection):
            self.note_needed_rate(needed)

    def _refuse_contradictions(self, has_load: bool) -> None:
        force, preload, stroke = self.force, self.preload_force, self.stroke_mm
        if preload is not None and force and preload >= (options.ends_of(force)[0] or force):
            raise RequestError("preload_force", say("must be less than {--force}, which is the largest"))
        if (self.start_mm or preload is not None) and not has_load:
            raise RequestError(
                "preload_length" if self.start_mm else "preload_force",
                say("needs {--force} or {--length}, at the end of the travel"),
            )
        if self.deflection and self.end_mm:
            instead = say("Give one of them, or the length with {--free-length}")
            raise RequestError(
                "deflection", say("and the length both place the largest force. {}", instead), "contradiction"
            )
        if self.deflection and stroke and stroke > self.deflection * (1 + EPSILON):
            self.request.exclude("travel", "deflection", "the spring cannot return further than it is deflected")
        if self.energy and stroke and not (preload or 0.0) < self.energy_nmm / stroke < (force or math.inf):
            mean = amount(self.count * self.energy_nmm / stroke, "N")
            raise RequestError(
                "energy", say("takes a mean force of {} over this travel, which the forces do not give", mean)
            )
        if self.direction > 0 and self.stop_length and self.max_length and self.stop_length > self.max_length:
            self.request.exclude("stop_length", "max_length", "the spring would be pulled beyond its room")

    def plain_rate(self, deflection_mm: float | None = None) -> float | None:
        """The rate with which a spring without initial tension meets the loads, if they fix one."""
        force, stroke, preload, energy = self.force, self.stroke_mm, self.preload_force, self.energy_nmm
        if force and deflection_mm:
            return force / deflection_mm
        if force and stroke and preload is not None:
            return (force - preload) / stroke
        if not energy:
            return None
        if deflection_mm and stroke:
            return 2 * energy / (stroke * max(2 * deflection_mm - stroke, stroke))
        if deflection_mm:
            return (energy + math.hypot(energy, deflection_mm * (preload or 0.0))) / deflection_mm**2
        if force:
            return 2 * (force - energy / stroke) / stroke if stroke else (force**2 - (preload or 0) ** 2) / (2 * energy)
        return 2 * (energy / stroke - preload) / stroke if stroke and preload is not None else None

    def force_for_energy_n(self, rate: Value, least_n: Value, stroke_mm: float | None) -> Value:
        """The largest force of a spring that does the work over a stroke, or else from its least force."""
        if stroke_mm:
            return self.energy_nmm / stroke_mm + rate * stroke_mm / 2
        return sqrt(least_n**2 + 2 * rate * self.energy_nmm)

    def load_in_words(self) -> str:
        if self.is_browsing:
            return self.browsing_in_words()
        moved = "pressed" if self.direction < 0 else "stretched"
        loads = [say("gives {}", self.wanted.in_words("N", is_placed=self.is_end_placed))] if self.wanted else []
        if self.energy:
            loads.append(
                say(
                    "does {} of work",
                    say("nominally {}", self.energies.in_words("J")) if self.energies else say("{J}", self.energy),
                )
            )
        if self.end_mm:
            ends = sorted(self.end_mm + self.direction * more for more in (-self.end_play.less, self.end_play.more))
            place: str = say(
                "at a length of {}" if loads else f"is {moved} to a length of {{}}", Range(*ends).in_words("mm")
            )
        elif not (self.deflection or loads) and self.preload_force:
            place = say(f"is {moved} {{mm}} beyond its preload", self.stroke_mm or 0)
        elif self.deflection or not loads:
            place = say(
                f"{'when' if loads else 'is'} {moved} {{}} from its free length",
                place_in_words(self.deflection or self.stroke_mm or 0, "mm"),
            )
        else:
            place = "at whatever length that takes"
        load = say("{}.", joined(" ", [self.subject, joined(" and ", loads), place]))
        caveat = self.wanted.caveat(is_placed=self.is_end_placed, is_fixed=self.is_end_fixed) if self.wanted else ""
        stop = say("A stop ends the travel at {mm}.", self.stop_length) if self.stop_length else ""
        rate = self.rate_in_words() or self._needed_rate_in_words()
        return joined(" ", [load, unless_for_makers(caveat), self._start_in_words(), rate, stop])

    def _start_in_words(self) -> str:
        stroke, preload = self.stroke_mm, self.preload_force
        force: str
        starts = say("Its stroke of {mm} starts", stroke) if stroke else "It starts"
        place = say("at {}", place_in_words(self.start_mm, "mm")) if self.start_mm else ""
        if preload is not None:
            force = say("from a preload of {N}.", preload)
        elif not (self.start_mm or (stroke and (self.force or self.energy or self.is_end_placed))):
            return "It starts from no load."
        elif stroke and self.deflection and (rate := self.plain_rate(self.deflection)) and self.direction < 0:
            force = say("from the preload that this implies, {N}.", rate * (self.deflection - stroke))
        else:
            force = "from a preload that was not given, and so is each spring's own."
        return joined(" ", [starts, place, force])

    def _needed_rate_in_words(self) -> str:
        needed, less = self.plain_rate(self.deflection), ", or less with initial tension" if self.direction > 0 else ""
        return say("That takes a rate of {N/mm}{}.", needed, less if self.deflection else "") if needed else ""

    @lazy
    def is_cyclic(self) -> bool:
        return bool(self.frequency) or self.life_cycles > STATIC_CYCLES

    def uses_tolerance(self) -> bool:
        is_placed = self.is_end_placed and not (self.wanted and self.wanted.is_range and self.preload_force is None)
        return bool(is_placed or self.start_mm or self.energies) or super().uses_tolerance()

    def _lengths(self) -> tuple[float | None, float | None, float | None]:
        """The lengths at the end and the start of the travel, and the travel. Any two give the third."""
        end, start, travel = self.length, self.preload_length, self.travel
        if not (end or start or travel or self.force or self.energy or self.deflection):
            return self.stop_length, None, None
        if end and start:
            between = self.direction * (end - start)
            if between <= 0:
                side = "shorter" if self.direction > 0 else "longer"
                raise RequestError("preload_length", say("must be {} than {--length}, at the largest force", side))
            if travel and abs(travel / between - 1) > 0.005:
                apart = amount(between, "mm")
                raise RequestError(
                    "travel", say("contradicts the two lengths, which are {} apart. Leave it out", apart)
                )
            return end, start, between
        if travel and end:
            start = end - self.direction * travel
        elif travel and start:
            end = start + self.direction * travel
        if any(length is not None and length <= 0 for length in (end, start)):
            raise RequestError("travel", "is longer than the spring")
        return end, start, travel

    def _plays(self) -> tuple[Play, Play]:
        """Those of the end and of the start of the travel. An end that a travel ties to the other moves with it."""
        end, stop = self.end_mm, self.stop_length
        if end and stop and self.direction * (end - stop) > EPSILON * stop:
            side = "longer" if self.direction > 0 else "shorter"
            raise RequestError("stop_length", say("would end the travel early. It must be {} than {mm}", side, end))
        of_end = play_of(self.length, self.direction, stop) or play_of(self.deflection)
        of_start = play_of(self.preload_length, self.direction)
        if not self.moves_as_one:
            return of_end, of_start
        return (of_end or of_start,) * 2

    @property
    def moves_as_one(self) -> bool:
        """Whether the stroke stays the same, wherever the assembly puts it."""
        return bool(self.travel) and not (self.length and self.preload_length)

    @lazy
    def forces(self) -> Range | None:
        """What the force may be, where the duty fixes the length too."""
        return self.wanted.sought if self.wanted and self.is_end_placed else None

    @lazy
    def energies(self) -> Range | None:
        """What the energy may be, where something else sets the end of the travel."""
        return options.around(self.energy, self.tolerance_share) if self.energy and not self.is_energy_driven else None

    @property
    def preload_scale_n(self) -> float:
        """What the preload's tolerance is a share of. A preload of zero borrows the largest force."""
        return self.preload_force or self.force or 1.0
