"""What the descriptions of the compression and the extension kind have in common."""

from collections.abc import Callable, Iterator
from typing import Any

from selector.core.asking import options
from selector.core.declaring.job import Form, Start
from selector.core.declaring.likeness import Likeness, alike_word
from selector.core.errors import RequestError
from selector.core.figures.values import Value, holds, known_or, larger
from selector.core.limits.rules import Rule, if_broken
from selector.core.messages import say
from selector.kinds.axial import formulas
from selector.kinds.axial.part import AxialPart
from selector.kinds.axial.work import AxialWork
from selector.kinds.helical import facets, substitutes
from selector.kinds.helical import sizes as helical_sizes
from selector.kinds.helical.rules import stress_asked
from selector.kinds.helical.substitutes import DIAMETERS, like_material, same_load
from selector.text import sizes

_P, _W = AxialPart, AxialWork

PICK_COLUMNS = (_P.rate_n_per_mm, _P.outer_dia_mm, _P.free_length_mm, _W.length_mm, _W.force_n, _P.mass_g)
PART_COLUMNS = (_P.wire_mm, _P.outer_dia_mm, _P.coils, _P.rate_n_per_mm, _P.free_length_mm, _P.mass_g)
BATCH_COLUMNS = (
    *(_P.rate_n_per_mm, _P.free_length_mm, _W.length_mm, _W.force_n),
    *(_P.coils, _P.outer_dia_mm, _P.mass_g, _P.price, _P.wire_mm),
)
COIL_FIGURES = (_P.material, _P.ends, _P.wire_mm, _P.mean_dia_mm, _P.coils, _P.free_length_mm)
LOAD_FIGURES = (
    _W.preload_length_mm,
    _W.preload_force_n,
    _W.length_mm,
    _W.force_n,
    _W.force_range_n,
    _W.peak_force_n,
    _W.stop_force_n,
    _W.corrected_stress_mpa,
    _W.fatigue_safety,
)
TWINS = (_P.hand, (_P.coils, _P.free_length_mm))
LIKENESSES = (
    substitutes.rating("capacity", _P.max_force_n),
    substitutes.rating("travel", _P.max_travel_mm),
    *DIAMETERS,
    Likeness("free-length", _P.free_length_mm, "near", 0.03, gives_way=0.07),
)
MEASURED = (
    *substitutes.MEASURED_COIL,
    Likeness("free-length", _P.free_length_mm, "near", substitutes.MEASURING, slack=0.25),
)
FACETS = facets.facets(
    _P.ends, _P.free_length_mm, rate=facets.ranges_of(_P.rate_n_per_mm)._replace(is_offered=facets.is_rate_free)
)
SIZES = {**substitutes.SIZES, sizes.LENGTH: _P.free_length_mm}
COLUMNS_IF_ASKED = {
    **helical_sizes.COLUMNS_IF_ASKED,
    "travel_mm": _W.preload_force_n,
    "preload_length_mm": _W.preload_force_n,
    "energy_j": _W.energy_j,
}


class Installation(substitutes.HelicalReplacing):
    length = options.quantity(
        "length", "Length at which the spring works. Default: at half the original's travel.", group=options.LOAD
    )


def substitute_rules(
    part: AxialPart, original: AxialPart, asked: Installation, direction: int, tension_n: Callable[[Any], Value]
) -> Iterator[Rule]:
    yield alike_word("ends", part.ends, original.ends, holds(part.ends, lambda ends: ends == original.ends))
    yield like_material(part, original)
    if original.hand:
        is_same = holds(part.hand, lambda hand: hand == original.hand)
        yield if_broken(alike_word("hand", part.hand, original.hand, is_same))
    if asked.length and not (original.is_rated or original.free_length_mm > 0):
        raise RequestError("length", say("needs the original's {--free-length}, to tell its load there"))
    length = asked.length or original.free_length_mm + direction * original.max_travel_mm / 2
    if direction * (length - original.free_length_mm) <= 0 and asked.length:
        raise RequestError(
            "length", say("the original is slack there: its free length is {mm}", float(original.free_length_mm))
        )

    if asked.length and direction < 0 and asked.length < original.coils * original.wire_mm:
        raise RequestError("length", "the original is solid before it is so short")

    def force_n(spring: AxialPart) -> Value:
        return larger(tension_n(spring) + spring.rate_n_per_mm * direction * (length - spring.free_length_mm), 0.0)

    yield same_load(force_n(part), force_n(original), "N", asked, say("at {mm}", length))
    if asked.max_stress:
        size = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm}
        stress = formulas.stress_mpa(force_n=known_or(force_n(part), part.max_force_n), **size)
        yield stress_asked(part, asked.max_stress, stress * formulas.wahl_factor(**size))


def form(tab: str, about: str, moved: str, example: dict[str, str], room: tuple[str, ...], *more: str) -> Form:
    """`moved` is "pressed" or "stretched"."""
    main = ("force", "length", "deflection", "preload_force", "preload_length", "travel", "rate", "max_outer_dia")
    starts = (
        Start("length", "A force at a length", ("force", "length")),
        Start("stroke", "Two forces and a stroke", ("preload_force", "force", "travel")),
        Start("deflection", f"A force, and how far it is {moved}", ("force", "deflection")),
        Start("size", "Only a size", ("outer_dia", "free_length", "wire"), has_load=False),
    )
    words = {
        "force": ("Force", f"What it gives when it is {moved} most."),
        "length": ("Length at that force", ""),
        "deflection": (f"{moved.capitalize()} by", "From its unloaded length."),
        "preload_force": ("Force at the start", "What it gives when fitted, before it moves."),
        "travel": ("Stroke", "How far it moves between the two forces."),
        "free_length": ("Free length", "With no load on it."),
        "rate": ("Rate", "Its stiffness: the force that each unit of travel adds."),
    }
    searches = (f"{tab.lower()} spring, 20 N at 30 mm", "0.5x6x20")
    return Form(tab, f"{tab} springs", about, (*main, "tolerance", *more), example, starts, room, words, searches)
