"""What the solid models of all helical springs share."""

from selector.core.catalog import materials
from selector.core.errors import RequestError
from selector.core.figures.fields import Number
from selector.core.messages import note
from selector.core.results import Pick
from selector.reports.cad.wire import Wire

_MASS_TOLERANCE = 0.03


def needed(pick: Pick, *fields: Number) -> list[float]:
    for field in fields:
        if not pick.values.get(field.name):
            raise RequestError(
                "part", f"the {field.noun} of {pick.part_number} is not known, and a model or a drawing needs it"
            )
    return [pick.values[field.name] for field in fields]


def finished(wire: Wire, pick: Pick, *used: Number) -> Wire:
    """`wire` is right-handed. `used` are the figures that it was made from."""
    notes = list(wire.assumptions)
    if not pick.values["hand"]:
        notes.append(note("hand-assumed", "The hand is not given, so it is shown right-handed."))
    if estimated := [field.label for field in used if pick.origin.get(field.name) == "assumed"]:
        notes.append(note("estimated", "These figures are estimates: {}.", ", ".join(estimated)))
    notes += _mass_notes(wire, pick)
    return (wire.mirrored() if pick.values["hand"] == "left" else wire)._replace(assumptions=notes)


def _mass_notes(wire: Wire, pick: Pick) -> list[str]:
    material, listed = materials.find(pick.values["material"] or ""), pick.values["mass_g"]
    if not (material and listed):
        return []
    mass = wire.volume_mm3 * material.density_g_cm3 / 1000
    if abs(mass / listed - 1) <= _MASS_TOLERANCE:
        return []
    return [
        note(
            "model-mass",
            "The model's wire weighs {g}{}, and the part {g}.",
            mass,
            " unground" if wire.ground else "",
            listed,
        )
    ]
