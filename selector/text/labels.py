"""The words that say what a length is, in a size and in a duty."""

from typing import NamedTuple

from selector.text.phrases import spelt

WIRE, OUTER, MEAN, INNER = "wire", "outer diameter", "mean diameter", "inner diameter"
LENGTH, COILS = "length", "coils"


class _Label(NamedTuple):
    role: str  # in a size, or "" if it is no part of one
    option: str  # of a selection
    words: str
    vague_words: str = ""  # these count only in a size: alone, "8 mm dia" may be a shaft's


_LABELS = (
    _Label(WIRE, "wire", "wire, wire dia, wire diam, wire diameter, wire size, w.d.", "thick, thickness, d="),
    _Label(
        OUTER,
        "outer_dia",
        "o.d., outer dia, outer diam, outer diameter, outside dia, outside diameter",
        "outer, outside, dia, diameter, wide, da, de",
    ),
    _Label(MEAN, "", "", "dm"),
    _Label(
        INNER,
        "inner_dia",
        "i.d., inner dia, inner diam, inner diameter, inside dia, inside diameter",
        "inner, inside, di",
    ),
    _Label(LENGTH, "free_length", "free length, l0", "length, long, lg, f.l., l"),
    _Label(COILS, "", "", "coil, coils, turn, turns"),
    _Label("", "mandrel", "shaft, rod, mandrel, arbor"),
    _Label("", "bore", "bore, hole"),
    _Label("", "travel", "travel, stroke"),
)
ROLES = {word: one.role for one in _LABELS if one.role for word in spelt(f"{one.words}, {one.vague_words}")}
OPTIONS = {word: one.option for one in _LABELS for word in spelt(one.words)}
OPTIONS |= {most + word: "max_outer_dia" for most in spelt("max.") for word in OPTIONS if OPTIONS[word] == "outer_dia"}
EQUALS = spelt(":, =")
