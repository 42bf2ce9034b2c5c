"""What a user may ask of the springs of a lid."""

import math

from selector.core.asking import options
from selector.core.asking.options import LOAD, Range, Spread
from selector.core.asking.request import DOUBTFUL
from selector.core.errors import RequestError
from selector.core.figures.values import EPSILON
from selector.core.messages import amount, joined, note, say
from selector.kinds.helical.envelope import place_in_words
from selector.kinds.torsion.duty import WindingDuty
from selector.kinds.torsion.lid import lid_of

_USUAL_OPENING_DEG = 90.0
SPARE = 0.2  # of the largest moment of a lid that opens by itself, for friction and tolerances
_DENSEST_G_MM3 = 0.02  # more than any metal of a lid
_WIDEST_LID_MM = 3000
_NEAREST_HANDLE = 0.1  # of the distance to the centre of gravity
_LET_DOWN = "For a ramp or a tailgate that is let down, take its lowest position as the closed one"


class HingeDuty(WindingDuty):
    """With an angle, the hand force gives a least rate. Without, the wind is solved.

    A stated tolerance asks for the very torque that leaves that force to the hand, as the catalog does.
    """

    lid_mass = options.required("mass", "Mass of the lid.", bare_unit="kg", group=LOAD)
    cg = options.required(
        "length", "Distance from the hinge to the lid's centre of gravity.", label="centre of gravity", group=LOAD
    )
    cg_height = options.quantity(
        "length",
        "How far that centre lies above the closed lid's plane through the hinge; below 0 if it is under it.",
        signed=True,
        label="height of the centre of gravity",
        words="cg offset",
        group=LOAD,
    )
    friction = options.quantity(
        "torque", "Friction of the whole hinge. It opposes opening and closing.", zero=True, group=LOAD
    )
    handle = options.quantity("length", "Distance from the hinge to the handle.", group=LOAD)
    hand_force = options.quantity("force", "The most that the hand should have to lift, or to pull shut.", group=LOAD)
    opening = options.quantity(
        "angle", f"How far the lid turns from closed. Default {_USUAL_OPENING_DEG:g}°.", group=LOAD
    )
    closed_angle = options.quantity(
        "angle",
        "Slope of the closed lid above level; below 0 if it hangs down. Default 0°.",
        signed=True,
        words="slope",
        group=LOAD,
    )
    self_opening = options.flag(
        "The springs open the lid by themselves. It then needs no handle or hand force.", group=LOAD
    )

    held_open = options.flag("A stay or a prop holds the lid open, so the springs need not.", group=LOAD)
    rate = options.quantity(
        "angular_rate", "Rate of all its springs together, where their size is not known.", only=("check",), group=LOAD
    )

    def settle_loads(self) -> None:
        # A check of springs at a known wind may only ask what is left to the hand.
        self.is_feel_asked = bool(
            "part" in self.request.options and self.is_placed and not (self.hand_force or self.self_opening)
        )
        if not self.self_opening:
            self.request.require("handle", *([] if self.is_feel_asked else ["hand_force"]))
        self._doubt_distances()
        for size in ("part", "coils", "body_length"):
            self.request.exclude("rate", size, "it stands for a size that is not known")
        self.is_selecting = "rank" in self.request.options
        opening, slope = self.opening or _USUAL_OPENING_DEG, self.closed_angle or 0.0
        lid = self.lid = lid_of(self.request.echo() | {"opening_deg": opening, "springs": self.count})
        self._refuse_impossible_angles(opening, slope)
        # The most that is left to the hand. Below zero, it is what the springs have to spare.
        self.lift_n = -SPARE * lid.heaviest_nmm / lid.handle_mm if self.self_opening else self.hand_force or 0.0
        torque = self.needed_torque_nmm = lid.torque_nmm(self.lift_n)
        if torque <= 0:
            alone = amount(lid.heaviest_nmm / lid.handle_mm + lid.friction_n, "N")
            raise RequestError(
                "hand_force", say("the lid takes only {} without any spring. Ask for less, or fit none", alone)
            )
        if self.is_feel_asked:
            self.needed_torque_nmm = None
        else:
            self.derived["needed_torque_nmm"] = torque
        self.derived |= {"opening_deg": opening, "springs": lid.springs}
        self.derived["closed_moment_nmm"] = lid.weight_nmm()
        self.fixed_wind_deg, self.is_fixed = self.angle, self.is_placed
        self.noise_n = EPSILON * (abs(self.lift_n) + lid.moment_nmm / lid.handle_mm)  # forces are differences
        self.may_fall = lid.falling_force_n(0.0, 0.0) > self.noise_n and not self.self_opening
        if not self.may_fall:
            self.note_unused("held_open", "the open lid cannot fall")
        if self.angle and not self.is_feel_asked:
            self._settle_rate(torque, self.angle)

    def _refuse_impossible_angles(self, opening: float, slope: float) -> None:
        if not -90 <= slope < 90:
            raise RequestError("closed_angle", "a closed lid's slope is from −90° to less than 90°. " + _LET_DOWN)
        if not -90 <= self.lid.closed_deg < 90:
            raise RequestError("cg_height", "puts the closed lid's centre of gravity behind its hinge")
        if opening + max(slope, 0.0) > 180:
            raise RequestError("opening", "a lid opens at most 180°, and no further than level on the other side")

    def _settle_rate(self, torque: float, wind_deg: float) -> None:
        """At a fixed wind, the torque is a least one, unless a tolerance is given."""
        if self.self_opening:
            self.wanted = self.want(Spread(torque / (1 + SPARE), math.inf, torque))
            return
        rates = options.around(torque / wind_deg, self.tolerance_share)
        if self.tolerance is None:
            rates = Range(rates.low, math.inf)
        else:
            self.wanted = self.want(torque)
        self.narrow_rates(torque / wind_deg, "the lid", rates)

    def _doubt_distances(self) -> None:
        """A distance that was meant in metres gives a lid that cannot be, and yet an answer."""
        advice = "If metres were meant, write the unit, as in 0.7m."
        if self.lid_mass > _DENSEST_G_MM3 * (2 * self.cg) ** 2 * _WIDEST_LID_MM:
            template = "A lid of {~g} cannot have its centre of gravity only {mm} from the hinge. {}"
            self.notes.append(note(DOUBTFUL, template, self.lid_mass, self.cg, advice))
        elif self.handle and self.handle < _NEAREST_HANDLE * self.cg:
            template = "The handle is only {mm} from the hinge, and the centre of gravity {mm}. {}"
            self.notes.append(note(DOUBTFUL, template, self.handle, self.cg, advice))

    def weight_formula(self, slope: str = "φ") -> str:
        if self.cg_height:
            return f"m·g·(s₁·cos({slope}) − h·sin({slope}))"
        return f"m·g·s₁·cos({slope})"

    @property
    def plus_friction(self) -> str:
        """In a formula."""
        return " + Mf" if self.friction else ""

    @property
    def against_falling(self) -> str:
        return "the stay has to hold that" if self.held_open else "fit a stay or a prop"

    def load_in_words(self) -> str:
        lid = self.lid
        slope = say("at a slope of {°}", self.closed_angle) if self.closed_angle else "level"
        weight = say(
            "The lid is {} when closed, holds down {N·mm} there, and opens by {°}.",
            slope,
            lid.weight_nmm(),
            lid.opening_deg,
        )
        springs = f"The {self.count} springs" if self.count > 1 else "The spring"
        if self.self_opening:
            task = say("{} must lift it all the way, with {N·mm} to spare", springs, SPARE * lid.heaviest_nmm)
        elif self.is_feel_asked:
            task = say("{} must help a hand at {mm} from the hinge", springs, lid.handle_mm)
        else:
            task = say(
                "{} must leave at most {N} to the hand, at {mm} from the hinge", springs, self.lift_n, lid.handle_mm
            )
        if self.angle:
            wind: str = say("wound {} when it is closed", place_in_words(self.angle, "°"))
        elif self.legs_deg is not None:
            wind = say("with the lid closed {}", self.brackets_in_words())
        elif self.may_fall and not self.held_open:
            wind = "wound as far as that takes, and further if the open lid then stays up"
        else:
            wind = "wound as far as that takes"
        stay = "A stay or a prop holds it open." if self.held_open else ""
        forces = "" if self.handle else "Forces are those at its centre of gravity."
        side = "above" if (self.cg_height or 0) > 0 else "below"
        depth = say("Its centre of gravity is {mm} {} its plane.", abs(self.cg_height), side) if self.cg_height else ""
        friction = say("The hinge has {N·mm} of friction.", self.friction) if self.friction else ""
        return joined(" ", [weight, depth, friction, say("{}, {}.", task, wind), stay, forces, self.stop_in_words()])
