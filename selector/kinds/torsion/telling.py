"""What an answer says of a torsion spring, and of the lid that it lifts."""

import math

from selector.core.declaring.kind import Kind
from selector.core.messages import joined, say
from selector.core.results import Pick
from selector.kinds.helical import telling as helical
from selector.kinds.torsion import formulas
from selector.kinds.torsion.hinge_figures import HingeFigures
from selector.kinds.torsion.part import TorsionFields
from selector.reports.wording.telling import Asked, Telling, check_named, if_known, typed


class Spring(TorsionFields, HingeFigures):
    @property
    def working_rate(self) -> float | None:
        return self.assembled_rate_nmm_per_deg or self.rate_nmm_per_deg

    @property
    def largest_mandrel_mm(self) -> float | None:
        return min(filter(None, (self.recommended_mandrel_mm, self.mandrel_mm)), default=None)


class TorsionTelling(Telling):
    def traits(self, kind: Kind, pick: Pick) -> list[str]:
        hand = if_known("{}-hand", pick.values["hand"]) or ("hand not listed" if pick.catalog else "hand to be stated")
        return [hand] if pick.catalog else [hand, *helical.coil_traits(pick)]

    def fitting(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        return [*self._winding(asked, pick), _legs(asked, typed(pick, Spring))]

    def _winding(self, asked: Asked, pick: Pick) -> list[str]:
        spring = typed(pick, Spring)
        advised = "" if "mandrel_mm" in asked else if_known("on a mandrel of up to {~mm}", spring.largest_mandrel_mm)
        seat = joined(" and ", [advised, helical.seat(asked, "on your {mm} mandrel")])
        start = joined(" ", ["Fit", helical.them_or_it(pick), seat]) + ("," if seat else "")
        if spring.angle_deg is None:
            return []
        if "lid_mass_g" in asked:
            return [say("{} {}.", start, _winds_of_lid(asked, spring.angle_deg)), *_lid(asked, spring)]
        wound, each = "opened" if asked.get("unwinding") else "wound", helical.each_or_it(pick)
        if spring.preload_torque_nmm and spring.preload_torque_nmm > 0 and spring.working_rate:
            preload = spring.preload_torque_nmm / spring.working_rate, each, spring.preload_torque_nmm
            off = helical.beside_asked(spring.preload_torque_nmm, asked, "preload_torque_nmm", "N·mm")
            first = say("{} {} {~°}, where {} gives {~N·mm}{}.", start, wound, *preload, off)
            return [first, say("At {~°} {} {}.", spring.angle_deg, each, _gives(asked, spring))]
        return [say("{} {} {~°} at work, where {} {}.", start, wound, spring.angle_deg, each, _gives(asked, spring))]

    def figures(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        spring, each = typed(pick, Spring), helical.each_or_it(pick)
        wound, load = "Opened" if asked.get("unwinding") else "Wound", ""
        if "lid_mass_g" in asked and spring.angle_deg:
            return [
                *_lid(asked, spring),
                say("The wind is {}.", _winds_of_lid(asked, spring.angle_deg, verb="")),
                _legs(asked, spring),
            ]
        if not {"angle_deg", "installed_leg_angle_deg"} & set(asked) and spring.torque_nmm and spring.angle_deg:
            load = say("At {~N·mm} {} is {} {~°}.", spring.torque_nmm, each, wound.lower(), spring.angle_deg)
        elif spring.torque_nmm and spring.angle_deg:
            load = say("{} {~°}, {} {}.", wound, spring.angle_deg, each, _gives(asked, spring))
        preload = spring.preload_torque_nmm if (spring.preload_torque_nmm or 0) > 0 else None
        start = if_known("At the start of its travel {} gives {~N·mm}.", each, preload)
        together = helical.together(pick, spring.torque_nmm, "N·mm")
        return [load, together, start, _rate(pick), _legs(asked, spring), helical.particulars(asked, pick)]

    def at_rest(self, kind: Kind, pick: Pick) -> list[str]:
        spring = typed(pick, Spring)
        rated = if_known("It may be wound {~°}, to give {~N·mm}.", spring.max_angle_deg, spring.max_torque_nmm)
        return [_rate(pick), rated or if_known("It may carry {~N·mm}.", spring.max_torque_nmm)]

    def particulars(self, pick: Pick) -> list[str]:
        return [helical.particulars({}, pick)]

    def recheck(self, asked: Asked, pick: Pick) -> list[str]:
        spring, rating = typed(pick, Spring), check_named(pick, "angle")
        legs = ", with its legs bending" if spring.assembled_rate_nmm_per_deg else ""
        return [
            if_known(
                "torque {=N·mm/°} × {=°} = {N·mm}{}", spring.working_rate, spring.angle_deg, spring.torque_nmm, legs
            ),
            _hand_step(asked, spring),
            _stress_step(pick, spring),
            if_known("{~°} of the {~°} allowed", rating.limit, rating.value) if rating else "",
        ]


def _legs(asked: Asked, spring: Spring) -> str:
    if "installed_leg_angle_deg" not in asked:
        return ""
    angles = (spring.leg_angle_deg, spring.preload_leg_angle_deg, spring.installed_leg_angle_deg)
    counted = ", counted from 0° in line" if asked.get("convention") == "us" else ""
    if "lid_mass_g" in asked:
        return if_known(
            "Its legs stand at {~°} free, {~°} with the lid open and {~°} with it closed{}.", *angles, counted
        )
    if (spring.preload_torque_nmm or 0) > 0:
        return if_known("Its legs stand at {~°} free, {~°} at the start and {~°} at work{}.", *angles, counted)
    return if_known("Its legs stand at {~°} free and {~°} at work{}.", *angles[::2], counted)


def _rate(pick: Pick) -> str:
    spring = typed(pick, Spring)
    at_arm = if_known(", or {N·mm/°} with its legs bending", spring.assembled_rate_nmm_per_deg)
    return if_known("{} is {N·mm/°}{}.", helical.its_rate(pick), spring.rate_nmm_per_deg, at_arm) or helical.NO_RATE


def _gives(asked: Asked, spring: Spring) -> str:
    scatter = helical.in_service(spring.torque_range_nmm, "N·mm")
    at_arm = if_known(", or {~N} at {mm} from its axis", spring.arm_force_n, asked.get("arm_mm"))
    energy = if_known(", and takes up {~J}", spring.energy_j) if "energy_j" in asked else ""
    return (
        if_known("gives {~N·mm}{}{}{}", spring.torque_nmm, scatter, at_arm, energy)
        or "gives a torque that is not known"
    )


def _winds_of_lid(asked: Asked, closed_deg: float, verb: str = "wound ") -> str:
    open_deg = closed_deg - asked["opening_deg"]
    if open_deg < -0.5:
        return say("{}{~°} with the lid closed, and so slack before it is fully open", verb, closed_deg)
    return say("{}{~°} with the lid open and {~°} with it closed", verb, open_deg * (open_deg >= 0.5), closed_deg)


def _lid(asked: Asked, spring: Spring) -> list[str]:
    closing = if_known("Closing takes up to {~N}.", spring.closing_force_n or None)
    if asked.get("self_opening"):
        opens = spring.peak_hand_force_n is not None and spring.peak_hand_force_n <= 0
        return [
            "The lid opens by itself, so fit a latch and a stop." if opens else "The lid does not open by itself.",
            closing,
        ]
    has_friction = bool(asked.get("friction_nmm"))
    rising = spring.rising_angle_deg if has_friction else spring.balance_angle_deg
    rises = rising is not None and rising < asked["opening_deg"] - 0.5
    lifting = if_known("Lifting takes up to {~N}.", spring.peak_hand_force_n)
    return [
        *([lifting, closing, _staying(spring)] if has_friction else [lifting]),
        if_known("Above {~°} the lid rises by itself, so fit a stop.", rising) if rises else "",
    ]


def _staying(spring: Spring) -> str:
    if spring.stays_put_deg is None:
        return ""
    ranges = joined(" and ", (say("from {~°} to {~°}", *ends) for ends in spring.stays_put_deg))
    return say("It stays where it is put {}.", ranges) if ranges else "There is no opening at which friction holds it."


def _hand_step(asked: Asked, spring: Spring) -> str:
    weight = asked.get("closed_moment_nmm"), if_known(" + {=N·mm}", asked.get("friction_nmm") or None)
    figures = (*weight, asked.get("springs"), spring.torque_nmm, asked.get("handle_mm"))
    closed, peak = spring.hand_force_n, spring.peak_hand_force_n or 0.0
    later = say("; peak {N}", peak) if peak - (closed or 0.0) > 0.01 * abs(peak) else ""
    return if_known("hand force ({=N·mm}{} − {} × {=N·mm}) / {=mm} = {N}{}", *figures, closed, later)


def _stress_step(pick: Pick, spring: Spring) -> str:
    wire, stress, is_corrected = spring.wire_mm, spring.stress_mpa, bool(check_named(pick, "max-stress"))
    if not (wire and stress):
        return ""
    factor = 1.0
    if is_corrected and spring.mean_dia_mm:
        factor = float(formulas.curvature_factor(wire_mm=wire, mean_dia_mm=spring.mean_dia_mm))
    torque = stress * math.pi * wire**3 / 32  # at the corner where it was judged
    formula = say("{}32 × {=N·mm} / (π × {=mm}³)", say("{} × ", factor) if is_corrected else "", torque, wire)
    return helical.stress_step(pick, formula, factor * stress)
