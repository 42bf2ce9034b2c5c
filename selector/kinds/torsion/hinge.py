"""The torsion springs that help to lift a lid: their wind and their rules."""

from collections.abc import Iterable, Iterator

from selector.core.figures.values import UNKNOWN, Mask, Value, is_known, larger, negate, or_unknown, smaller, where
from selector.core.limits.rules import Rule, advice, at_least, at_most
from selector.core.limits.windows import Between, Window
from selector.core.messages import say
from selector.kinds.helical import soundness
from selector.kinds.helical.rules import rate_in_range
from selector.kinds.torsion import lid_delivery
from selector.kinds.torsion.formulas import HENNLICH, STATIC_LIMIT, stress_mpa
from selector.kinds.torsion.hinge_duty import SPARE, HingeDuty
from selector.kinds.torsion.hinge_figures import HingeWork
from selector.kinds.torsion.lid import GRAVITY
from selector.kinds.torsion.part import TorsionPart
from selector.kinds.torsion.rules import windows as winding_windows
from selector.kinds.torsion.rules import wound_spring
from selector.kinds.torsion.work import fitted, wind
from selector.kinds.torsion.work import symbols as winding_symbols

_WIND_ROUNDING_DEG, _HALF_A_TURN_DEG = 0.05, 180
_STATICS = "statics"


def work(part: TorsionPart, duty: HingeDuty) -> HingeWork:
    """A solved wind keeps the open lid up, unless the spring or the closed lid would not allow that."""
    least = _wound(part, duty, duty.fixed_wind_deg and float(duty.fixed_wind_deg))
    if duty.legs_deg is not None:  # the first wind that the brackets allow, from the one that is needed on
        ideal = UNKNOWN if duty.is_feel_asked else least.angle_deg + _HALF_A_TURN_DEG - _WIND_ROUNDING_DEG
        return _wound(part, duty, duty.wind_to_brackets_deg(part, ideal, duty.lid.opening_deg))
    if duty.fixed_wind_deg or duty.held_open or not duty.may_fall:
        return least
    staying_deg = larger(least.angle_deg, duty.lid.staying_wind_deg(least.weakest[0]))
    is_barred: Mask = False
    for rule in rules(part, duty, _wound(part, duty, staying_deg)):
        is_barred = is_barred | (rule.fails if part.is_rated else rule.bars_design & negate(rule.is_unknown))
    return _wound(part, duty, where(is_barred, least.angle_deg, staying_deg))


def _wound(part: TorsionPart, duty: HingeDuty, angle_deg: Value | None) -> HingeWork:
    """By default, just far enough for the hand force. The forces that have limits are those of their worst corner."""
    lid, wound = duty.lid, fitted(HingeWork(), part, duty)
    hot, cold = (wound.rate * factor for factor in wound.heat[:2]) if duty.temperature is not None else [wound.rate] * 2
    needed = lid.wind_deg(hot, duty.lift_n)
    angle = needed if angle_deg is None else angle_deg
    wind(wound, part, duty, angle, smaller(angle, lid.opening_deg))
    wound.weakest, wound.strongest = (hot, angle - duty.play.less), (cold, angle + duty.play.more)
    wound.needed_angle_deg = UNKNOWN if duty.is_feel_asked else needed
    wound.hand_force_n = lid.hand_force_n(wound.rate, angle) + lid.friction_n
    wound.peak_hand_force_n = lid.peak_force_n(*wound.weakest)
    wound.closing_force_n = lid.closing_force_n(*wound.strongest)
    falling = lid.falling_force_n(*wound.weakest)
    wound.falling_force_n = where(falling <= duty.noise_n, 0.0, falling)
    if duty.is_fixed:
        lid_delivery.settle(wound, duty)
    if part.is_listed:
        rate, wind_deg = float(wound.rate), float(angle)
        wound.balance_angle_deg = or_unknown(lid.balance_deg(rate, wind_deg))
        if duty.friction and is_known(rate, wind_deg):
            wound.rising_angle_deg = or_unknown(lid.rising_deg(rate, wind_deg))
            wound.stays_put_deg = lid.staying_deg(rate, wind_deg)
    return wound


def rules(part: TorsionPart, duty: HingeDuty, work: HingeWork) -> Iterable[Rule]:
    return soundness.with_safety(_rules(part, duty, work), duty)


def _rules(part: TorsionPart, duty: HingeDuty, work: HingeWork) -> Iterator[Rule]:
    lid = duty.lid
    lifts = _opens(duty, work) if duty.self_opening else _hand_force(part, duty, work)
    yield lifts
    if duty.hand_force:
        yield at_most(
            "closing-force",
            work.closing_force_n,
            duty.hand_force,
            "N",
            says="takes {value} to pull shut, over the {limit} asked for",
            formula="the most by which springs and weight hold the lid open ≤ your hand force",
            source=_STATICS,
            hard=False,
            required_in_design=True,
            topic="closing",
            conflict="pulling it shut ({--hand-force})",
        )
    if not duty.self_opening:
        yield at_most(
            "lid-closes",
            lid.springs * work.strongest[0] * work.strongest[1],
            lid.holding_nmm,
            "N·mm",
            says="the springs lift {value}, the closed lid holds down {limit}",
            remark=lambda: (
                "within their tolerance the springs may lift it: set the wind on assembly, or fit a latch"
                if not duty.is_fixed and lid.springs * work.delivered.most > lid.holding_nmm
                else ""
            ),
            formula=f"{_torque_of_springs(duty, 'z·R·α')} ≤ {duty.weight_formula()}{duty.plus_friction}",
            source=_STATICS,
            conflict="the lid staying shut (see {--self-opening})",
            cause="the lid staying shut",
        )
    if duty.may_fall:
        yield _stays_open(duty, work)
    yield at_least(
        "loaded-when-open",
        work.weakest[1],
        lid.opening_deg,
        "°",
        says="goes slack at {value} of the {limit} opening",
        formula="the least wind of your range ≥ your opening" if duty.play else "α ≥ your opening",
        topic="slack",
        hard=False,
    )
    yield advice(
        "balance",
        work.balance_angle_deg,
        "°",
        remark="beyond this only friction holds the lid"
        if duty.friction
        else "beyond this the lid opens by itself: fit a stop",
        formula="the opening at which the springs carry the lid's weight",
        source=_STATICS,
        when=(work.balance_angle_deg < lid.opening_deg - 0.05) & (not duty.self_opening),
    )
    for rule in rate_in_range(part, duty, work.rate):
        # The range only guides a search: a spring that does the job needs none.
        rule.when = lifts.is_broken | part.is_rated
        if not duty.is_selecting:
            rule.when = rule.when & (lifts.is_broken | negate(rule.is_broken))
        yield rule
    for rule in wound_spring(part, duty, work):
        yield rule
        if rule.name == "torque-band" and duty.is_fixed:
            yield from lid_delivery.rules(duty, work, rule.doubts)


def preferences(part: TorsionPart, duty: HingeDuty, work: HingeWork, utilisation: Value) -> Iterator[Rule]:
    if duty.is_fixed and duty.hand_force and not duty.self_opening:
        sure_load = lid_delivery.sure_hand_force(work, duty.hand_force)
        return soundness.preferences(part, duty, work, utilisation, sure_load)
    return soundness.preferences(part, duty, work, utilisation)


def symbols(part: TorsionPart, duty: HingeDuty, work: HingeWork) -> dict[str, Value | None]:
    lid = duty.lid
    weight = {
        "m": duty.lid_mass / 1000,
        "g": GRAVITY,
        "s₁": duty.cg,
        "s₂": lid.handle_mm,
        "φ": duty.closed_angle or 0.0,
    }
    weight |= {"h": duty.cg_height or 0.0, "Mf": lid.friction_nmm}
    return {**winding_symbols(part, duty, work), **weight, "z": lid.springs, "θ": lid.peak_deg(work.rate)}


def windows(duty: HingeDuty) -> Iterator[Window]:
    """Springs that are stiffer than the closed lid is heavy would lift it. Heat and bending legs soften them."""
    has_own_rate = not duty.bends_legs and duty.temperature is None
    for window in winding_windows(duty):
        if duty.angle and has_own_rate and isinstance(window, Between) and window.field is duty.rate_field:
            lifting_rate = duty.lid.holding_nmm / (duty.lid.springs * duty.angle)
            yield window._replace(high=min(window.high, float(lifting_rate)))
        else:
            yield window


def _is_too_heavy(duty: HingeDuty, work: HingeWork) -> Mask:
    """A wind that was advised is given to a tenth of a degree, and must do as it is printed."""
    rounding_n = _WIND_ROUNDING_DEG * duty.lid.springs * work.rate / duty.lid.handle_mm if duty.is_fixed else 0.0
    return work.peak_hand_force_n > duty.lift_n + duty.noise_n + rounding_n


def _torque_of_springs(duty: HingeDuty, plain: str) -> str:
    """In a formula. Bending legs, heat and a range of winds each change what goes into it."""
    return "the springs' torque" if duty.bends_legs or duty.play or duty.temperature is not None else plain


def _stays_open(duty: HingeDuty, work: HingeWork) -> Rule:
    def remark() -> str:
        is_balanced = duty.lid.falling_force_n(*work.weakest) > -duty.noise_n
        return "it just balances: wind a little further on assembly if it sinks" if is_balanced else ""

    return at_most(
        "stays-open",
        work.falling_force_n,
        0.0,
        "N",
        says=f"fully open, the lid falls with {{value}} at the handle: {duty.against_falling}",
        remark=remark,
        formula="the force at the handle of the fully open lid ≤ 0",
        source=_STATICS,
        hard=False,
        matters=not duty.held_open,
        preferred=True,
        topic="falls",
    )


def _opens(duty: HingeDuty, work: HingeWork) -> Rule:
    lid = duty.lid
    spare = -work.peak_hand_force_n * lid.handle_mm
    return Rule(
        "self-opening",
        f"the lid's largest moment, and the least that the springs have to spare ≥ {1 + SPARE:g} × that moment",
        source=_STATICS,
        is_broken=_is_too_heavy(duty, work),
        hard=spare < 0,
        says=lambda: (
            say("has only {N·mm} to spare; friction and tolerances call for {N·mm}", spare, SPARE * lid.heaviest_nmm)
            if spare >= 0
            else say("stalls: the springs are {N·mm} short", -spare)
        ),
        remark="fit a latch and a stop",
        value=lid.heaviest_nmm + spare,
        limit=(1 + SPARE) * lid.heaviest_nmm,
        unit="N·mm",
        is_minimum=True,
        needs=(spare,),
        required_in_design=True,
        topic="effort",
        conflict="{--self-opening}",
    )


def _hand_force(part: TorsionPart, duty: HingeDuty, work: HingeWork) -> Rule:
    peak, needed = work.peak_hand_force_n, work.needed_angle_deg
    springs = _torque_of_springs(duty, "z·R·(α − θ)")
    formula = f"({duty.weight_formula('φ + θ')}{duty.plus_friction} − {springs}) / s₂"
    if duty.is_feel_asked:
        return advice("hand-force", peak, "N", formula=f"{formula}, at its peak", source=_STATICS, matters=peak != peak)

    def says() -> str:
        is_too_far = needed > work.allowed_deg
        remedy = "it would take {°} of wind, more than is allowed" if is_too_far else "{°} of wind would do"
        if not is_too_far and duty.lid.closing_force_n(work.rate, needed) > duty.lift_n:
            remedy = "it would take {°} of wind, and then too much to pull it shut"
        elif not is_too_far:
            used = stress_mpa(torque_nmm=work.rate * needed, wire_mm=part.wire_mm) / (STATIC_LIMIT * part.tensile_mpa)
            remedy += " as the least of its range" if duty.play else ""
            remedy += f", at {100 * used:.0f} % of the standard's stress limit" if used > 1 else ""
        return say("peaks at {N}, over the {N} asked for; " + remedy, peak, duty.lift_n, needed)

    return Rule(
        "hand-force",
        f"{formula} ≤ your hand force; θ is the opening at which this peaks",
        source=f"{HENNLICH}, {_STATICS}",
        is_broken=_is_too_heavy(duty, work),
        hard=False,
        says=says,
        value=peak,
        limit=duty.lift_n,
        needs=(peak,),
        required_in_design=True,
        conflict="lifting it ({--hand-force})",
        topic="effort",
        unit="N",
    )
