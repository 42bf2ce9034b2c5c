"""What a user may ask of a torsion spring."""

import math

from selector.core.asking import options
from selector.core.asking.options import LOAD, RESULTS, ROOM, SPRING
from selector.core.asking.request import Request
from selector.core.errors import RequestError
from selector.core.figures.values import EPSILON, UNKNOWN, Value, floor, known_or, larger, sqrt
from selector.core.messages import amount, joined, note, say, unless_for_makers
from selector.core.runtime.lazy import lazy
from selector.kinds.helical import duty as helical
from selector.kinds.helical import envelope
from selector.kinds.helical.envelope import place_in_words, play_of
from selector.kinds.helical.part import HANDS
from selector.kinds.torsion import legs
from selector.kinds.torsion.part import TorsionPart

_LEAST_WIND_DEG = 1.0


class WindingDuty(helical.HelicalDuty):
    """What a plain duty and a lid have in common."""

    angle = options.quantity(
        "angle",
        f"Wind at the largest torque. {helical.PUT_HELP}",
        or_range="closed",
        words="wind, wind angle, winkel, drehwinkel, ugao",
        group=LOAD,
    )
    installed_leg_angle = options.quantity(
        "angle",
        "Angle between the legs at the largest torque, where brackets fix it: 0° in line, 180° parallel.",
        zero=True,
        or_range="closed",
        words="installed angle, bracket angle",
        group=LOAD,
    )
    stop_angle = options.quantity(
        "angle", "Wind at which a stop ends the travel. The spring must bear that.", group=LOAD
    )
    arm = options.quantity(
        "length",
        "Distance from the axis to the force on a leg. The leg must reach it, and bends.",
        words="lever arm, hebelarm",
        inches_below=2.1,
        group=LOAD,
    )
    held_arm = options.quantity(
        "length",
        "Free length of the other leg, which bends too. Default: it is clamped, or as the US convention has it.",
        zero=True,
        inches_below=2.1,
        group=LOAD,
    )
    hand = options.choice(
        HANDS,
        "Direction of the winding.",
        label="winding",
        words="winding, direction, windungsrichtung, sens, smer",
        group=SPRING,
    )
    leg_position = legs.POSITION
    convention = legs.CONVENTION
    max_leg_length = options.quantity("length", "Longest leg that fits.", inches_below=2.1, group=ROOM)
    unwinding = options.flag("The load opens the coils, instead of winding them up.", group=LOAD)
    interpolate = options.flag(
        "Add made-to-order coil counts between a family's stock sizes.", only=("select", "check"), group=RESULTS
    )

    fixed_wind_deg: float | None = None  # without it, each part's own wind is solved
    needed_torque_nmm: float | None = None
    is_fixed = False  # whether nobody adjusts the wind on assembly

    def __init__(self, request: Request) -> None:
        request.exclude("interpolate", "printed_only", "an interpolated spring is not printed")
        self.legs_deg = legs.installed_deg(request)  # counted as a free leg angle is
        super().__init__(request, TorsionPart.rate_nmm_per_deg)
        self.least_leg_mm = max(self.arm or 0, self.held_arm or 0)
        if self.max_leg_length and self.least_leg_mm > self.max_leg_length:
            longer = "arm" if self.arm == self.least_leg_mm else "held_arm"
            request.exclude(longer, "max_leg_length", "the legs would not reach the force")
        if self.fixed_wind_deg and self.stop_angle and self.stop_angle < self.fixed_wind_deg * (1 - EPSILON):
            wind = amount(self.fixed_wind_deg, "°")
            raise RequestError("stop_angle", say("would end the travel early. It must be at least {}", wind))
        self.play = play_of(self.angle, stop=self.stop_angle) or play_of(self.installed_leg_angle)
        self.leg_letter, notes = legs.position(request)
        self.notes += notes
        if self.leg_letter:
            self.derived["leg_position"] = self.leg_letter
        has_leg_angle = legs.is_angle(request) or self.legs_deg is not None
        if not has_leg_angle and ("leg_length" not in request.options or "part" in request.values):
            self.note_unused("convention", "no leg angle is given, and a stock part's rate is its catalog's")

    @lazy
    def bends_legs(self) -> bool:
        """Whether a spring's rate in this assembly differs from its own."""
        return bool(self.arm) or self.held_arm is not None

    @property
    def is_placed(self) -> bool:
        """Whether the duty sets the wind: for all springs alike, or by the place of their legs."""
        return bool(self.angle) or self.legs_deg is not None

    def wind_to_brackets_deg(self, part: TorsionPart, ideal_deg: Value, least_deg: float = 0.0) -> Value:
        """Of the winds that take its free legs to the brackets, a whole turn apart, the one nearest to the ideal."""
        assert self.legs_deg is not None
        turned = (part.leg_angle_deg - self.legs_deg) if self.unwinding else (self.legs_deg - part.leg_angle_deg)
        least_deg = max(least_deg, _LEAST_WIND_DEG)
        first = least_deg + (turned - least_deg) % 360
        return known_or(first + 360 * larger(known_or(floor((ideal_deg - first) / 360 + 0.5), 0.0), 0.0), ideal_deg)

    def brackets_in_words(self) -> str:
        return say("when its legs stand at {}", place_in_words(self.installed_leg_angle or 0.0, "°"))

    def stop_in_words(self) -> str:
        return say("A stop ends the travel at {°}.", self.stop_angle) if self.stop_angle else ""

    def uses_tolerance(self) -> bool:
        return self.is_placed or super().uses_tolerance()

    def design_values(self) -> dict[str, object]:
        return self.request.values | ({"leg_position": self.leg_letter} if self.leg_letter else {})


class TorsionDuty(WindingDuty):
    """A rate range, a torque at an angle, or torques with a travel."""

    torque = options.quantity(
        "torque",
        f"The largest torque. {helical.STAYS_HELP}",
        or_range="open",
        words="moment, max torque, drehmoment, couple, obrtni moment",
        group=LOAD,
    )
    force = options.quantity("force", "The largest force on a leg, instead of the torque.", or_range="open", group=LOAD)
    energy = options.quantity("energy", helical.ENERGY_HELP, words=helical.ENERGY_WORDS, group=LOAD)
    rate = options.span("angular_rate", helical.RATE_HELP, words=helical.RATE_WORDS, group=LOAD)
    travel = options.quantity("angle", helical.TRAVEL_HELP, words=helical.TRAVEL_WORDS, group=LOAD)
    preload_torque = options.quantity("torque", "Torque at the start of the travel.", zero=True, group=LOAD)

    shared = ("torque", "force", "preload_torque", "energy", "rate")

    def _refuse_contradictions(self, torque: float | None, preload: float | None) -> None:
        if preload is not None and (preload >= (options.ends_of(torque)[0] or torque) if torque else not self.energy):
            raise RequestError("preload_torque", say("needs a larger {--torque}, at the end of the travel"))
        if self.angle and self.travel and self.travel > self.angle:
            self.request.exclude("travel", "angle", "the spring cannot unwind further than it is wound")

    def _settle_rate(self, torque: float | None, preload: float | None) -> None:
        if torque and self.travel and preload is not None:
            rate = (torque - preload) / self.travel
            if self.angle and abs(rate * self.angle / torque - 1) > 0.005:
                wind = amount(torque / rate, "°")
                raise RequestError(
                    "angle", say("contradicts the torques and travel, which need {}. Leave it out", wind)
                )
            self.narrow_rates(rate, say("the torques and {--travel}"))
        elif torque and self.wanted and self.angle:
            rates = self.wanted.sought.divided(self.angle)
            self.narrow_rates(torque / self.angle, say("{--torque} and {--angle}"), rates)

    def _torque_nmm(self) -> float | None:
        self.request.exclude("force", "torque", "the force and its arm give the torque")
        if not self.force:
            return self.torque
        if not self.arm:
            raise RequestError("arm", say("is needed with {--force}: its distance from the spring's axis"))
        of_all = options.scaled(self.force, self.count * self.arm)
        self.derived["needed_torque_nmm"] = of_all.ends if isinstance(of_all, options.Spread) else of_all
        return options.scaled(self.force, self.arm)

    def _with_energy(self, torque: float | None) -> float | None:
        """Work is the mean torque times the travel. Settle what follows from that, and give the largest torque."""
        work, preload, travel = math.degrees(self.energy_nmm), self.preload_torque, self.travel
        if sum(one is not None for one in (torque, preload, self.angle, travel)) > 2 or (torque and self.angle):
            raise RequestError("energy", "follows from the other loads and angles. Leave one of them out")
        if self.angle:
            if preload:
                return (work + math.hypot(work, self.angle * preload)) / self.angle
            travel = min(travel or self.angle, self.angle)
            return work / travel / (1 - travel / self.angle / 2)
        if torque and travel:
            preload = vars(self)["preload_torque"] = 2 * work / travel - torque
        elif torque:
            vars(self)["travel" if preload else "angle"] = 2 * work / (torque + (preload or 0.0))
        elif travel and preload is not None:
            torque = 2 * work / travel - preload
        if torque is not None and preload is not None and not 0 <= preload < torque:
            raise RequestError("energy", "takes a mean torque over this travel that the torques do not give")
        return torque

    @property
    def energy_nmm(self) -> float:
        return 1000 * (self.energy or 0.0)

    def settle_loads(self) -> None:
        torque, preload, self.is_fixed = self._torque_nmm(), self.preload_torque, self.is_placed
        if self.energy and self.legs_deg is not None:
            raise RequestError("energy", say("cannot be met with {--installed-leg-angle}. Give {--torque} instead"))
        if torque and self.is_placed:
            torque = envelope.aimed_inside(torque)
        if self.energy:
            torque, preload = self._with_energy(torque), self.preload_torque
        self.rates = self.rate.widened(self.tolerance_share) if self.rate else None
        self.wanted = self.want(torque) if torque else None
        self._refuse_contradictions(torque, preload)
        self._settle_rate(torque, preload)
        self.needed_torque_nmm = torque
        is_solved = torque or self.energy or self.legs_deg is not None
        self.fixed_wind_deg = self.angle or (None if is_solved else self.travel or self.stop_angle)
        self.is_browsing = not (self.fixed_wind_deg or is_solved)
        if self.is_browsing:
            self.notes.append(
                note(
                    "no-load",
                    "No angle or torque was given, so each spring is shown at its allowed angle. "
                    "What it would need there is a remark.",
                )
            )

    def wind_deg(self, part: TorsionPart, rate: Value, allowed_deg: Value) -> Value:
        if self.fixed_wind_deg:
            return float(self.fixed_wind_deg)
        if self.legs_deg is not None:
            ideal = self.needed_torque_nmm / rate if self.needed_torque_nmm else UNKNOWN
            return self.wind_to_brackets_deg(part, ideal, (self.travel or 0.0) + self.play.less)
        if self.energy and not self.needed_torque_nmm:
            work = math.degrees(self.energy_nmm)
            if self.travel:
                return work / (rate * self.travel) + self.travel / 2
            return sqrt((self.preload_torque or 0.0) ** 2 + 2 * rate * work) / rate
        return self.needed_torque_nmm / rate if self.needed_torque_nmm else allowed_deg

    def load_in_words(self) -> str:
        if self.is_browsing:
            return self.browsing_in_words()
        torque, wind = self.needed_torque_nmm, self.fixed_wind_deg
        wound = "opened" if self.unwinding else "wound"
        if self.energy:
            place = (
                say(f"and gives {{N·mm}} when {wound} {{°}}", torque, wind)
                if torque and wind
                else "at whatever wind that takes"
            )
            load = say("{} does {J} of work {}.", self.subject, self.energy, place)
        elif self.wanted:
            force = self.force and self.want(self.force).in_words("N", is_placed=False)
            lever = say(" ({} at an arm of {mm})", force, self.arm) if force and self.arm else ""
            place = say(f"when {wound} {{}}", place_in_words(wind, "°")) if wind else "at whatever wind that takes"
            place = place if self.legs_deg is None else self.brackets_in_words()
            torques = self.wanted.in_words("N·mm", is_placed=bool(wind) or self.is_placed)
            load = say("{} gives {}{} {}.", self.subject, torques, lever, place)
        elif self.legs_deg is not None:
            load = say("{} is at work {}.", self.subject, self.brackets_in_words())
        else:
            load = say(f"{{}} is {wound} {{}}.", self.subject, place_in_words(wind or 0, "°"))
        caveat = self.wanted.caveat(is_placed=self.is_fixed, is_fixed=True) if self.wanted else ""
        return joined(
            " ", [load, unless_for_makers(caveat), self._start_in_words(), self.rate_in_words(), self.stop_in_words()]
        )

    def uses_tolerance(self) -> bool:
        if (not self.wanted or self.wanted.is_range) and self.preload_torque is None:
            return any(span and span.target for span in (self.rate, *self.sizes.values()))
        return super().uses_tolerance()

    def _start_in_words(self) -> str:
        travel, wind, torque = self.travel, self.fixed_wind_deg, self.needed_torque_nmm
        starts = say("Its travel of {°} starts", travel) if travel else "It starts"
        if self.preload_torque is not None:
            return say("{} from a preload of {N·mm}.", starts, self.preload_torque)
        if not travel or travel == wind:
            return "It starts from no load."
        if wind and torque:
            return say("{} from the preload that this implies, {N·mm}.", starts, torque * (1 - travel / wind))
        return say("{} from a preload that was not given, and so is each spring's own.", starts)
