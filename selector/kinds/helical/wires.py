"""The wires that a design may be made of, in the order in which they are tried."""

from selector.core.asking.options import Percent
from selector.core.catalog import materials
from selector.core.catalog.materials import Material
from selector.core.messages import amount, joined, note
from selector.kinds.helical.duty import HelicalDuty
from selector.kinds.helical.envelope import temperatures_c

_OTHER_GRADES = ("EN 10270-1 SH", "EN 10270-2 FDSiCr")  # thicker wire, and wire that is stronger and takes more heat
_SAME_WIRE = 0.002
_HOT_GRADES = ("ASTM A313 302", "17-7 PH")


def to_try(usual: Material, duty: HelicalDuty) -> list[Material]:
    """Those that take the heat go first. If none does, the ones that take most are added."""
    if duty.material or {"modulus", "shear_modulus"} & set(duty.request.values):
        return [usual] if sizes_mm(usual, duty) else []
    tried = [usual, *_of_grades(_OTHER_GRADES, usual)]
    if duty.temperature is not None:
        hottest = temperatures_c(duty.temperature)[1]

        def limits_broken(material: Material) -> int:
            return sum(hottest > limit for limit in material.temperature_c or ())

        if all(map(limits_broken, tried)):
            tried += _of_grades(_HOT_GRADES, usual)
        tried.sort(key=limits_broken)
    return [material for material in tried if sizes_mm(material, duty)]


def _of_grades(grades: tuple[str, ...], but: Material) -> list[Material]:
    return [material for material in map(materials.by_grade, grades) if material and material.grade != but.grade]


def sizes_mm(material: Material, duty: HelicalDuty) -> list[float]:
    """One wire that is asked for is the very wire to use."""
    asked = duty.wire
    wires = [wire for wire in material.wire_sizes_mm() if not asked or asked.holds(wire)]
    has_own_limit = duty.max_stress and not isinstance(duty.max_stress, Percent)
    return [
        wire
        for wire in ([asked.target] if asked and asked.target else wires)
        if has_own_limit or material.tensile_mpa(wire)
    ]


def remarks(material: Material, duty: HelicalDuty) -> list[str]:
    """On a wire that was asked for, and that is drawn neither in millimetres nor in inches."""
    wire = duty.wire and duty.wire.target
    every = (material._replace(sizes=system).wire_sizes_mm() for system in ("metric", "inch"))
    if not wire or any(abs(size / wire - 1) < _SAME_WIRE for sizes in every for size in sizes):
        return []
    usual = material.wire_sizes_mm()
    nearest = [*[size for size in usual if size < wire][-1:], *[size for size in usual if size > wire][:1]]
    template = "Wire of {mm} is no usual size, and may have to be drawn to order. Usual: {}."
    return [note("unusual-wire", template, wire, joined(" and ", (amount(size, "mm") for size in nearest)))]
