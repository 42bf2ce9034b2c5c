"""The filters by which helical springs are browsed."""

from collections import Counter

from selector.core.asking.options import Range
from selector.core.catalog import materials
from selector.core.declaring.facets import IN_STOCK, Facet
from selector.core.figures import units
from selector.core.figures.fields import Field, Number
from selector.core.figures.values import Mask
from selector.core.limits.rules import is_outside, same
from selector.kinds.helical.duty import HelicalDuty
from selector.kinds.helical.part import HelicalPart
from selector.kinds.helical.rules import material_rules
from selector.kinds.helical.sizes import size_of


def facets(word: Field, *figures: Number, rate: Facet | None = None) -> list[Facet]:
    """`word` is the kind's own choice, such as its ends. `figures` are the sizes beyond those of its coil."""
    material = Facet("material", HelicalPart.material, _is_other_material, choices=_materials)
    by_word = Facet(word.name, word, lambda part, wanted, _: same(word.name, getattr(part, word.name), wanted).fails)
    sizes = map(ranges_of, (HelicalPart.outer_dia_mm, HelicalPart.inner_dia_mm, *figures, HelicalPart.wire_mm))
    return [material, by_word, IN_STOCK, *sizes, *filter(None, [rate])]


def ranges_of(field: Number) -> Facet:
    def excludes(part: HelicalPart, span: Range, duty: HelicalDuty) -> Mask:
        return is_outside(size_of(part, field), span.widened(duty.tolerance_share))

    return Facet(units.split_key(field.name)[0], field, excludes)


def is_rate_free(duty: HelicalDuty) -> bool:
    """Whether the loads leave the rate to be chosen."""
    return f"needed_{duty.rate_field.name}" not in duty.derived and duty.count == 1


def _is_other_material(part: HelicalPart, wanted: str, duty: HelicalDuty) -> Mask:
    exactly, _ = material_rules(part, wanted)
    return exactly.fails


def _materials(words: list[str]) -> dict[str, str]:
    """One choice for each grade, the commonest first. A family of which several are listed goes before them."""
    listed = {material.grade if (material := materials.find(word)) else word: material for word in words}
    families = Counter(material.family for material in listed.values() if material)
    named = {
        material.grade: f"any {material.everyday}"
        for material in filter(None, map(materials.by_grade, materials.grades()))
        if material.names_the_family and families[material.family] > 1
    }
    for grade in listed:
        has_equivalent = any(other in listed for other in materials.equivalents(grade))
        named.setdefault(grade, materials.everyday_name(grade) + (" or equivalent" if has_equivalent else ""))
    return named
