"""What the designations of compression and extension springs share."""

from selector.core.language.words import Choices
from selector.kinds.helical.naming import HANDS, Figure, material_of, unless_assumed, unless_usual

FREE_LENGTH = Figure("L", "free_length", "mm", unless_assumed("free_length_mm"))
SHEAR_MODULUS = Figure(
    "G", "shear_modulus", "MPa", unless_usual("shear_modulus_mpa", lambda part: material_of(part).shear_modulus_mpa)
)


def words(ends: Choices) -> dict[str, tuple[str, str]]:
    return {**{value.replace("-", ""): ("ends", value) for value in ends.values}, **HANDS}
