"""What a substitute for a torsion spring has to match."""

import math
from collections.abc import Iterator

from selector.core.asking import options
from selector.core.asking.request import Duty
from selector.core.declaring.likeness import OTHER_RATE_HELP, Likeness, Substitutes
from selector.core.figures.values import is_known, known_or, where
from selector.core.limits.rules import NO_NEAR_MISS, Rule, same
from selector.kinds.helical import substitutes as helical
from selector.kinds.helical.rules import stress_asked
from selector.kinds.helical.substitutes import MEASURING, SLIGHTLY
from selector.kinds.torsion import formulas, legs
from selector.kinds.torsion.part import LEG_POSITIONS, TorsionPart
from selector.kinds.torsion.rules import legs_at
from selector.text import sizes

_P = TorsionPart
SIZES = {**helical.SIZES, sizes.LENGTH: _P.body_length_mm}


class TorsionReplacing(helical.HelicalReplacing):
    rate = options.span("angular_rate", OTHER_RATE_HELP, group=options.LOAD)
    leg_position = legs.POSITION
    convention = legs.CONVENTION

    def explain(self, duty: Duty) -> None:
        duty.notes += legs.position(self.request)[1]
        if "part" in self.request.values and not legs.is_angle(self.request):
            duty.note_unused("convention", "no leg angle is given, and a stock part's rate is its catalog's")


def _rules(part: TorsionPart, original: TorsionPart, asked: TorsionReplacing) -> Iterator[Rule]:
    letter = legs.position(asked.request)[0]
    leg_angle = LEG_POSITIONS[letter] if letter else float(original.leg_angle_deg)
    if is_known(leg_angle):
        placed = legs_at(part, leg_angle)
        placed.hard = bool(letter) or original.is_rated  # people round a count of coils
        yield placed
    if isinstance(original.hand, str):
        yield same("hand", part.hand, original.hand, miss=NO_NEAR_MISS)
    else:
        yield Rule("hand", "", is_lacking=True, lacking="the hand of the original is not known")
    yield helical.like_material(part, original)
    # Legs that stand otherwise take a different wind in the same place. Which way depends on the assembly.
    wind = original.max_angle_deg / 2
    offset = known_or(formulas.angle_gap_deg(part.leg_angle_deg, original.leg_angle_deg), 0.0)
    worse = where(part.rate_nmm_per_deg < original.rate_nmm_per_deg, wind - offset, wind + offset)
    torque, wanted = part.rate_nmm_per_deg * worse, original.rate_nmm_per_deg * wind
    yield helical.same_load(torque, wanted, "N·mm", asked, "at half the original's allowed angle")
    if asked.max_stress:
        stress = formulas.stress_mpa(torque_nmm=known_or(torque, part.max_torque_nmm), wire_mm=part.wire_mm)
        factor = formulas.curvature_factor(wire_mm=part.wire_mm, mean_dia_mm=part.mean_dia_mm)
        yield stress_asked(part, asked.max_stress, stress * factor)


SUBSTITUTES = Substitutes(
    (
        helical.rating("capacity", _P.max_torque_nmm),
        helical.rating("angle", _P.max_angle_deg),
        *helical.DIAMETERS,
        Likeness("body-length", _P.body_length_mm, "at most", 0.05, gives_way=0.25),
        Likeness("leg-length", _P.leg_length_mm, "at least", SLIGHTLY, gives_way=math.inf),
    ),
    _rules,
    TorsionReplacing,
    helical.FORM,
    measured=(
        *helical.MEASURED_COIL,
        Likeness("body-length", _P.body_length_mm, "near", 0.05, slack=0.5),
        Likeness("leg-length", _P.leg_length_mm, "at least", MEASURING, slack=math.inf, weight=0.1),  # they can be cut
    ),
)
