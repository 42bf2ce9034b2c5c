"""The fields of an extension spring."""

from selector.core.figures.fields import Number, Printed, Word
from selector.core.figures.values import Value
from selector.core.language.words import Choices
from selector.kinds.axial.part import ENDS, FORCES_N, AxialFields, AxialPart
from selector.kinds.helical.part import BODY_LENGTH, LENGTHS_MM

LOOP_TYPES = Choices(
    ("machine", "crossover", "side", "extended"),
    (
        ("extended", "extended, elongated, verlangert, allonge"),
        (
            "crossover",
            "crossover, cross over, english, englische, anglais, anglaise, anglaises, ingles, inglese, co, 逆丸フック",
        ),
        ("side", "side, seitlich, sh"),
        (
            "machine",
            "machine, loop, loops, hook, hooks, german, deutsche, ose, haken, boucle, kuka, mh, allemande, allemandes, "
            "aleman, tedesco, 丸フック",
        ),
    ),
)


class ExtensionFields(AxialFields):
    ends = Word(None, "Type of ends or loops.", ENDS, choices=LOOP_TYPES)
    max_length_mm = Number(
        "length",
        "Length at the rated force.",
        Printed(
            symbols="Ln, Lmax",
            words="max length, extended length, max extended length, extended length at max load, "
            "extended length max load, length at max load, grosste lange, longueur max, najveca duzina, longitud max, "
            "lunghezza max, max lengte",
            maybe="max ext, max extension, L1, L2, L3, length 1, length 2, length 3",
            among="greatest",
            sizes=LENGTHS_MM,
            follows="strength",
        ),
        after="max_travel_mm",
    )
    initial_tension_n = Number(
        "force",
        "Force F0 that holds the coils together.",
        Printed(
            symbols="F0, Fo, Fi, IT",
            words="initial tension, initial force, min load, vorspannkraft, innere vorspannkraft, vorspannung, "
            "tension initiale, prednapon, initial load, preload, pretension, tension inicial, precarico, "
            "voorspanning, 初張力, 初拉力",
            sizes=FORCES_N._replace(low=0.01),
            follows="modulus",
            tells_kind=True,
            may_be_zero=True,
        ),
    )
    body_length_mm = Number("length", "Length of the coils, unloaded.", BODY_LENGTH)


class ExtensionPart(AxialPart, ExtensionFields):
    # The radii of the hook, and of the bend from the body to it. No catalog prints them.
    designed_hook_mm: float | None = None
    designed_bend_mm: Value | None = None
