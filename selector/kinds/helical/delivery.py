"""Judges a load once: with its nominal error, its tolerance, the assembly's range and the heat together."""

from collections.abc import Callable, Iterator

from selector.core.asking.options import around
from selector.core.catalog.materials import ROOM_C
from selector.core.figures.values import UNKNOWN, Mask, Value, is_known, known_or, larger, negate, ratio, where
from selector.core.limits.rules import Doubt, Rule, Wording, advice, at_most, if_broken, is_above, text_of, within
from selector.core.messages import amount, joined, say
from selector.kinds.helical.duty import HelicalDuty
from selector.kinds.helical.envelope import USUAL_BAND, Delivered, Wanted, temperatures_c
from selector.kinds.helical.part import HelicalPart
from selector.kinds.helical.rules import WIRE_DATA, estimated_coil


def as_delivered(
    name: str,
    part: HelicalPart,
    load: Delivered,
    *,
    definition: Callable[[], str],
    source: Wording,
    is_printed: Mask,
    is_adjustable: bool,
    more: Callable[[], str] = str,
) -> Rule:
    """`definition` gives the formula of the band A, and `more` adds to the message.

    Where no load was asked for, or it `is_adjustable` on assembly, there is nothing to miss.
    """
    rule = _against(name, load, load.wanted) if load.wanted else Rule(name, "A", value=load.band, matters=False)
    comparison, setting = rule.formula, "set the load on assembly" if is_adjustable else ""
    rule.formula = lambda: text_of(comparison) + (f"; {definition()}" if is_known(load.band) else "")
    rule.remark = lambda: joined("; ", [may_give(load), more(), setting])
    rule.says = lambda: joined("; ", [_miss_in_words(load), more()])
    rule.unit, rule.source, rule.needs = load.unit, source, (rule.value,)
    if load.wanted and load.has_corners:
        rule.source = lambda: text_of(source) + (_corners_in_figures(load) if is_known(load.nominal) else "")
    rule.symbols = lambda: {"A": load.band, "h": load.heat.least, "k": load.heat.most, "u": load.less, "v": load.more}
    rule.hard, rule.preferred, rule.topic = False, True, "tolerance"
    rule.doubts = [Doubt(doubt.when & negate(is_printed), doubt.message) for doubt in estimated_coil(part)]
    if load.heat.is_known is not True:
        rule.doubts.append(Doubt(negate(load.heat.is_known), "what the temperature does to this wire is not known"))
    return rule


def _against(name: str, load: Delivered, wanted: Wanted) -> Rule:
    symbol, allowed = load.symbol, wanted.allowed
    is_broken = is_above(allowed.low, load.least) if allowed.low else False
    is_broken = is_broken | is_above(load.most, allowed.high)
    least, most = f"{symbol} − A", f"{symbol} + A"
    if load.has_corners:
        least, most = f"h·({symbol} − u − A)", f"k·({symbol} + v + A)"
    if wanted.is_range:
        is_low = negate(load.most - allowed.high > allowed.low - load.least) if allowed.low else False
        value, limit = where(is_low, larger(load.least, 0.0), load.most), where(is_low, allowed.low, allowed.high)

        def formula() -> str:
            return f"max({least}, 0) ≥ your least load" if is_low else f"{most} ≤ your largest load"

        room = min(allowed.high - wanted.load, wanted.load - allowed.low)
        miss = ratio(larger(allowed.low - load.least, load.most - allowed.high), room)
        return Rule(name, formula, is_broken, value=load.if_sure(value), limit=limit, is_minimum=is_low, miss=miss)
    off = f"max({symbol}w − {least}, {most} − {symbol}w)" if load.has_corners else f"|{symbol} − {symbol}w| + A"
    bound, value = "your tolerance" if wanted.is_stated else f"{USUAL_BAND}·{symbol}w", load.off
    limit = where(is_known(value), allowed.high - wanted.load, UNKNOWN)
    return Rule(name, f"{off} ≤ {bound}", is_broken, value=value, limit=limit, miss=ratio(value, limit) - 1)


def _corners_in_figures(load: Delivered) -> str:
    """For the calculation sheet: what the temperature multiplies the load by, and what the assembly takes and adds."""
    return f": h = {load.heat.least:.6g}, k = {load.heat.most:.6g}, u = {load.less:.6g}, v = {load.more:.6g}"


def may_give(load: Delivered) -> str:
    """Beside a check whose value is the band itself, that is given as ±. Any other has the two ends."""
    unit = load.unit
    if load.has_corners:
        how = "in service" if is_known(load.band) else "even without its tolerance, which is not known"
        return say(f"may give {{{unit}}} to {{{unit}}} {how}", larger(load.least, 0.0), load.most)
    if load.wanted:
        return say(f"delivered springs may give {{={unit}}} to {{{unit}}}", larger(load.least, 0.0), load.most)
    return say(f"delivered springs may give {{{unit}}} ± {{{unit}}}", load.nominal, load.band)


def _miss_in_words(load: Delivered) -> str:
    assert load.wanted
    wanted = load.wanted
    if wanted.is_range:
        return say("{}, where it is to give {}", may_give(load), wanted.in_words(load.unit, is_placed=True))
    beyond = "the tolerance" if wanted.is_stated else "a quarter of the load"
    return say(
        "{}, up to {} off ({}), beyond {}",
        may_give(load),
        amount(_furthest_off(load), load.unit),
        off_in_words(load),
        beyond,
    )


def _furthest_off(load: Delivered) -> float:
    assert load.wanted
    return max(load.wanted.load - float(load.least), float(load.most) - load.wanted.load)


def off_in_words(load: Delivered) -> str:
    assert load.wanted
    asked = load.wanted.load
    low, high = asked - max(float(load.least), 0.0), float(load.most) - asked
    return f"{100 * max(low, high) / asked:.0f} % {'high' if high > low else 'low'}"


def solved_preload(name: str, duty: HelicalDuty, preload: Value, wanted: float, unit: str) -> Rule:
    """With the largest load set on assembly, the whole error of the rate falls on the preload."""
    share = USUAL_BAND if duty.tolerance is None else duty.tolerance_share
    return if_broken(
        within(
            name,
            preload,
            around(wanted, share),
            unit,
            noun="set to the largest load, its preload",
            formula="the largest load less what the travel takes within your tolerance",
            hard=False,
            preferred=True,
            topic="preload",
        )
    )


def softening(duty: HelicalDuty, load: Delivered) -> Iterator[Rule]:
    """Hot, the nominal load must still be one that was sought. A stated band at a fixed position covers that."""
    if duty.temperature is None:
        return
    hottest, loss = temperatures_c(duty.temperature)[1], 100 * (1 - load.heat.least)
    wanted = None if load.wanted and load.wanted.is_stated else duty.wanted

    def when_hot() -> str:
        falls = say("loads fall by {%} when hot", loss)
        hot = load.nominal * load.heat.least
        return say(f"{{}}, to {{{load.unit}}}", falls, hot) if is_known(hot) else falls

    def formula() -> str:
        return f"{loss / (hottest - ROOM_C):.3g}·(T − {ROOM_C:g})"

    if not wanted:
        yield advice("softening", loss, "%", remark=when_hot, formula=formula, source=WIRE_DATA, when=loss > 0)
        return

    def says() -> str:
        if wanted.is_range:
            return say("{}, where it is to give {}", when_hot(), wanted.in_words(load.unit, is_placed=True))
        low = 100 * (1 - known_or(load.nominal, wanted.load) * load.heat.least / wanted.load)
        return say("{}: {} % low, beyond the tolerance", when_hot(), f"{low:.0f}")

    yield at_most(
        "softening",
        loss,
        larger(100 * (1 - ratio(wanted.sought.low, known_or(load.nominal, wanted.load))), 0.0),
        "%",
        says=says,
        remark=when_hot,
        formula=lambda: f"{formula()} ≤ what its nominal load leaves of your tolerance",
        source=WIRE_DATA,
        hard=False,
        when=loss > 0,
        topic="heat",
    )
