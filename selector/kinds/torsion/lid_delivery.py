"""A lid whose wind is fixed: what the weakest and the strongest springs that may be delivered do to it."""

from collections.abc import Iterator, Sequence

from selector.core.figures.values import Value, larger, where
from selector.core.limits.rules import Doubt, Rule, at_most
from selector.core.messages import say
from selector.kinds.helical.soundness import LOAD_ACCURACY
from selector.kinds.torsion.hinge_duty import HingeDuty
from selector.kinds.torsion.hinge_figures import HingeWork

_WEAKEST, _STRONGEST = "with the weakest springs as delivered", "with the strongest springs as delivered"


def _weakest(work: HingeWork) -> tuple[Value, Value]:
    """The rate and the wind. A torque's tolerance is that of the free leg angle, so it is the same at every opening."""
    rate, wind_deg = work.weakest
    return rate, wind_deg - work.torque_tolerance_nmm / work.rate


def _strongest(work: HingeWork) -> tuple[Value, Value]:
    rate, wind_deg = work.strongest
    return rate, wind_deg + work.torque_tolerance_nmm / work.rate


def settle(work: HingeWork, duty: HingeDuty) -> None:
    work.delivered_lifting_n = duty.lid.peak_force_n(*_weakest(work))
    work.delivered_closing_n = duty.lid.closing_force_n(*_strongest(work))


def rules(duty: HingeDuty, work: HingeWork, doubts: Sequence[Doubt]) -> Iterator[Rule]:
    """`doubts` are those about the torque's tolerance."""
    for rule in _limits(duty, work):
        rule.hard, rule.preferred, rule.topic = False, True, "tolerance"
        rule.source, rule.doubts = "statics, with the torque's tolerance", doubts
        rule.lacking = "the springs' tolerance is not known"
        yield rule


def _limits(duty: HingeDuty, work: HingeWork) -> Iterator[Rule]:
    lid = duty.lid
    if duty.self_opening:
        yield at_most(
            "self-opening-band",
            larger(work.delivered_lifting_n * lid.handle_mm, 0.0),
            0.0,
            "N·mm",
            says=f"{_WEAKEST}, it stalls: they are {{value}} short",
            formula=f"what the lid lacks to rise {_WEAKEST} ≤ 0",
        )
    elif duty.hand_force:
        yield at_most(
            "hand-force-band",
            work.delivered_lifting_n,
            duty.hand_force,
            "N",
            says=f"{_WEAKEST}, lifting takes {{value}}, over the {{limit}} asked for",
            formula=f"the peak force at the handle {_WEAKEST} ≤ your hand force",
        )
    if duty.hand_force:
        yield at_most(
            "closing-force-band",
            work.delivered_closing_n,
            duty.hand_force,
            "N",
            says=f"{_STRONGEST}, it takes {{value}} to pull shut, over the {{limit}} asked for",
            formula=f"the force to pull it shut {_STRONGEST} ≤ your hand force",
        )
    if not duty.self_opening:
        rate, wind_deg = _strongest(work)
        yield at_most(
            "lid-closes-band",
            lid.springs * rate * wind_deg,
            lid.holding_nmm,
            "N·mm",
            says=f"{_STRONGEST}, the closed lid rises: they lift {{value}}, it holds down {{limit}}. Fit a latch",
            formula=f"the torque on the closed lid {_STRONGEST} ≤ {duty.weight_formula()}{duty.plus_friction}",
        )
    if duty.may_fall:
        falling = lid.falling_force_n(*_weakest(work))
        yield at_most(
            "stays-open-band",
            where(falling <= duty.noise_n, 0.0, falling),
            0.0,
            "N",
            says=f"{_WEAKEST}, the open lid falls with {{value}} at the handle: {duty.against_falling}",
            formula=f"the force at the handle of the fully open lid {_WEAKEST} ≤ 0",
            matters=not duty.held_open,
        )


def sure_hand_force(work: HingeWork, hand_force_n: float) -> Rule:
    """The preference for a sure load, where a hand force was asked for and no torque."""
    most_n = larger(work.delivered_lifting_n, work.delivered_closing_n)

    def preferred() -> str:
        return say("a hand force of at most {N} as delivered", hand_force_n)

    return at_most(
        LOAD_ACCURACY,
        most_n,
        hand_force_n,
        "N",
        says=lambda: say("{}. It may take {N}", preferred(), most_n),
        lacking=lambda: say("{}. Its tolerance is not known", preferred()),
        formula="",
    )
