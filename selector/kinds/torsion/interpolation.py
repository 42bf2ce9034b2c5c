"""Made-to-order coil counts between the stock sizes of a torsion family."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from selector.core.asking.options import Range
from selector.core.catalog.cases import Cases, Places, Stored, Variants, figure
from selector.core.catalog.parts import TERMS, Origins
from selector.core.figures.values import EPSILON, Coded, Value, is_given, is_known, known_or, lookup
from selector.core.messages import say
from selector.kinds.torsion import formulas
from selector.kinds.torsion.duty import WindingDuty
from selector.kinds.torsion.part import TorsionPart
from selector.kinds.torsion.work import assembled_rate, geometric_rate

_MOST_QUARTERS = 400  # of a turn
_STEEL_G_CM3 = 7.87
_HANDS = {"left": 1.0, "right": 2.0}
_CHANGED = ("coils", "rate_nmm_per_deg", "max_angle_deg", "mass_g", "body_length_mm", "leg_angle_deg")
Figures = NDArray[np.float64]


class _Runs(NamedTuple):
    """Runs of quarter turns that a family skips, each worked out from one stock size. In the order of `softest`."""

    rows: Places
    family: Places
    first: Places
    last: Places
    rating_nmm: Figures
    stiffest: Figures
    softest: Figures
    widest: float  # of all runs' ratios of those two


def variants(stock: Stored[TorsionPart], duty: WindingDuty) -> Variants:
    """The quarter turns within the duty's rates.

    Where the duty names one rate, a family offers only the nearest on either side: nobody has a worse fit made.
    """
    runs, rates = stock.remembered(_runs), duty.rates or Range(0.0, math.inf)
    low, high = rates.low / (1 + EPSILON), rates.high * (1 + EPSILON)
    own_low, own_high = (0.0, math.inf) if duty.bends_legs else (low, high)  # a spring's own rate then tells too little
    start, end = runs.softest.searchsorted(own_low / runs.widest), runs.softest.searchsorted(own_high, "right")
    reaching = start + np.flatnonzero(runs.stiffest[start:end] >= own_low)
    run, step = _spread(runs.last[reaching] - runs.first[reaching] + 1)
    run = reaching[run]
    coils = (runs.first[run] + step) / 4
    made = stock.part.copy()
    made.rate_nmm_per_deg = _rate(stock.part, figure("coils"))
    own_rate, rate = Cases(runs.rows[run], {"coils": coils}).of_each(made.rate_nmm_per_deg, assembled_rate(made, duty))
    run, coils, own_rate, rate = (column[(rate >= low) & (rate <= high)] for column in (run, coils, own_rate, rate))

    def offered(fitting: Places) -> Places:
        if not rates.target:
            return fitting
        fitting = fitting[np.lexsort((coils[fitting], runs.family[run[fitting]]))]
        family, is_stiffer = runs.family[run[fitting]], rate[fitting] >= rates.target
        is_edge = (np.diff(family) != 0) | np.diff(is_stiffer)
        return fitting[np.where(is_stiffer, np.r_[is_edge, True], np.r_[True, is_edge])] if len(fitting) else fitting

    figures = {"coils": coils, "rate": own_rate, "rating_nmm": runs.rating_nmm[run]}
    return Variants(Cases(runs.rows[run], figures), _with_coils, offered)


def _spread(counts: Places) -> tuple[Places, Places]:
    """For each of so many items: which count it belongs to, and its place there."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def _runs(stock: Stored[TorsionPart]) -> _Runs:
    part = stock.part
    sound = stock.every.where(is_known(part.catalog_rate, part.max_torque_nmm, geometric_rate(part)))
    hand, leg = lookup(part.hand, lambda hand: _HANDS.get(hand or "", 0.0)), known_or(part.leg_length_mm, -1.0)
    alike = np.array([sound.within(stock.families()), *sound.of_each(hand, leg)])
    order = np.lexsort((sound.of(part.coils), *alike))
    sound, is_first = sound[order], np.count_nonzero(np.diff(alike[:, order], prepend=-math.inf), axis=0) > 0
    quarters, torque, has_warning = sound.of_each(4 * part.coils, part.max_torque_nmm, is_given(part.warning))
    family, starts = np.cumsum(is_first) - 1, np.flatnonzero(is_first)
    # Each gap between two neighbours is shared out between the nearest sizes that have no warning, if any has none.
    is_usable = ~has_warning | np.logical_and.reduceat(has_warning, starts)[family]
    places = np.arange(len(sound))
    below = np.maximum.accumulate(np.where(is_usable, places, 0))
    above = np.minimum.accumulate(np.where(is_usable, places, len(sound) - 1)[::-1])[::-1]
    gap = np.flatnonzero(~is_first[1:])
    lower, upper = below[gap], above[gap + 1]
    has_lower, has_upper = (is_usable[end] & (family[end] == family[gap]) for end in (lower, upper))
    first, last = np.floor(quarters[gap]) + 1, np.minimum(np.ceil(quarters[gap + 1]) - 1, _MOST_QUARTERS)
    middle = np.where(
        has_lower & has_upper, np.floor((quarters[lower] + quarters[upper]) / 2), np.where(has_lower, last, 0)
    )
    base, first, last = (
        np.ravel(halves, order="F").astype(np.intp)
        for halves in ((lower, upper), (first, np.maximum(first, middle + 1)), (np.minimum(last, middle), last))
    )
    base, first, last = (column[first <= last] for column in (base, first, last))
    rows, rating = sound.rows[base], np.minimum.reduceat(torque, starts)[family[base]]
    stiffest, softest = (Cases(rows, {"coils": end / 4}).of(_rate(part, figure("coils"))) for end in (first, last))
    order, widest = np.argsort(softest), float(np.max(stiffest / softest, initial=1)) * (1 + EPSILON)
    rows, family, first, last = rows[order], family[base[order]], first[order], last[order]
    return _Runs(rows, family, first, last, rating[order], stiffest[order], softest[order], widest)


def _rate(stock: TorsionPart, coils: Value) -> Value:
    made = stock.copy()
    made.coils = coils
    return stock.rate_nmm_per_deg * geometric_rate(made) / geometric_rate(stock)


def _with_coils(stock: TorsionPart, coils: Value, rate: Value, rating_nmm: Value) -> TorsionPart:
    made, added = stock.copy(), coils - stock.coils
    made.coils, made.leg_angle_deg = coils, formulas.leg_angle_deg(coils)
    made.catalog_rate = made.rate_nmm_per_deg = rate
    made.max_torque_nmm, made.max_angle_deg = rating_nmm, rating_nmm / made.rate_nmm_per_deg
    made.body_length_mm = stock.body_length_mm + added * stock.wire_mm
    made.mass_g = stock.mass_g + formulas.mass_g(
        wire_mm=stock.wire_mm,
        mean_dia_mm=stock.mean_dia_mm,
        coils=added,
        leg_length_mm=0,
        density_g_cm3=known_or(stock.density_g_cm3, _STEEL_G_CM3),
    )
    made.is_stock = False
    for name in ("price", "pack_quantity", *TERMS):
        setattr(made, name, getattr(TorsionPart, name).unknown)
    made.warning = say("not stock: made to order, with its family's rating")
    if isinstance(stock.origin, Coded):
        made.origin = Coded(stock.origin.codes, list(map(_origins, stock.origin.entries)))
    else:
        made.origin = _origins(stock.origin)
    if stock.load is None:
        made.part_number = f"{stock.part_number} as {coils:g} coils"
    return made


def _origins(of_stock: Origins) -> Origins:
    kept = {name: how for name, how in of_stock.items() if name != "part_number"}
    return kept | dict.fromkeys(_CHANGED, "interpolated")
