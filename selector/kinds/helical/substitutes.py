"""What a substitute for any helical spring has to match."""

import math

from selector.core.asking import options
from selector.core.catalog import materials
from selector.core.declaring.job import Form, Start
from selector.core.declaring.likeness import Likeness, Replacing, alike_word
from selector.core.figures.fields import Field
from selector.core.figures.values import Value, holds, is_given, magnitude, negate, ratio
from selector.core.limits.rules import NOT_FOR_BOTH, Rule, is_above
from selector.core.messages import say
from selector.kinds.helical.part import HelicalPart
from selector.text import sizes

SLIGHTLY = 0.02  # how much worse a drop-in may be, as a share: about what print rounding hides
DIAMETERS = (
    Likeness("outer-diameter", HelicalPart.outer_dia_mm, "at most", SLIGHTLY),
    Likeness("inner-diameter", HelicalPart.inner_dia_mm, "at least", SLIGHTLY, gives_way=math.inf),
)
MEASURING = 0.03  # how well a used spring can be measured
MEASURED_COIL = (
    Likeness("wire", HelicalPart.wire_mm, "near", MEASURING, slack=0.2, weight=4, gives_way=math.inf),
    Likeness("outer-diameter", HelicalPart.outer_dia_mm, "near", MEASURING, slack=0.1, weight=3),
    Likeness("inner-diameter", HelicalPart.inner_dia_mm, "near", MEASURING, slack=0.2, weight=1, gives_way=math.inf),
)
SIZES: dict[str, Field] = {
    sizes.WIRE: HelicalPart.wire_mm,
    sizes.OUTER: HelicalPart.outer_dia_mm,
    sizes.INNER: HelicalPart.inner_dia_mm,
    sizes.COILS: HelicalPart.coils,
}
FORM = Form(
    "Substitutes",
    "Find substitutes",
    "For a part that you have, or one that is broken.",
    ("part", "kind", "wire", "outer_dia", "coils", "free_length", "hand"),
    {"kind": "torsion", "wire": "4.5", "outer_dia": "36.4", "coils": "15", "hand": "left"},
    (
        Start("number", "Its number or size", ("part",)),
        Start("measured", "What I measured", ("kind", "wire", "outer_dia", "free_length", "coils", "hand")),
    ),
    words={"part": ("Part number or size", "Such as 0.5x6x20."), "kind": ("Kind of spring", "")},
)


class HelicalReplacing(Replacing):
    max_stress = options.quantity(
        "stress",
        "Limit on a substitute's corrected stress where it works, or else at its rating: a stress, or 80% of Rm.",
        or_percent=True,
        group=options.SERVICE,
    )


def rating(name: str, field: Field) -> Likeness:
    return Likeness(name, field, "at least", SLIGHTLY, is_rating=True, gives_way=math.inf)


def same_load(load: Value, original: Value, unit: str, asked: Replacing, where: str) -> Rule:
    """A drop-in gives the original's load in its place. One that is to be stiffer must not give less there."""
    is_contrary = load < original if asked.stiffer else load > original if asked.softer else False
    return Rule(
        "installed-load",
        "",
        is_broken=is_above(magnitude(load - original), asked.tolerance_share * original) | is_contrary,
        hard=is_contrary,
        says=lambda: say(f"gives {{{unit}}}, not {{{unit}}}, {{}}", load, original, where),
        remark=lambda: say("{} %, {}", f"{100 * (ratio(load, original) - 1):+z.1f}", where),
        value=load,
        limit=original,
        unit=unit,
        is_target=True,
        needs=(load, original),
        lacking=NOT_FOR_BOTH,
        topic="load",
    )


def like_material(part: HelicalPart, original: HelicalPart) -> Rule:
    """Grades of one family are alike. A material whose grade is not known is like only its own name."""

    def family(grade: object) -> str | None:
        material = materials.by_grade(grade) if isinstance(grade, str) else None
        return material.family if material else None

    are_graded = is_given(part.grade) & is_given(original.grade)
    same_family = holds(part.grade, lambda grade: family(grade) == family(original.grade))
    same_name = holds(part.material, lambda name: name == original.material)
    is_alike = (are_graded & same_family) | (negate(are_graded) & same_name)
    known = None if original.is_assumed("material") and not original.is_rated else original.material
    return alike_word("material", part.material, known, is_alike)
