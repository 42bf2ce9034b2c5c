"""Offers a copy of a part, made to order, where no stock part can stand in for it."""

from collections.abc import Iterator

from selector.core.asking.options import options_of
from selector.core.asking.request import Request
from selector.core.catalog.parts import Part
from selector.core.declaring.kind import Kind
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.messages import amount, joined, note, say
from selector.core.results import Pick
from selector.lookup import showing
from selector.store.snapshot import Snapshot

_IMPLIED = ("outer_dia", "inner_dia", "body_length")  # by the other dimensions
_SAME = 0.02  # as a share


def offer(snapshot: Snapshot, kind: Kind, original: Part) -> tuple[Pick | None, tuple[str, ...]]:
    try:
        copy = _copy(kind, original) if original.is_rated else original
    except RequestError as error:
        return None, (
            note("not-designed", "No copy can be offered: its {} is not known.", snapshot.kinds.label(error.field)),
        )
    pick = showing.describe(snapshot, kind, copy)
    if not pick.values["designation"]:
        return None, (note("not-designed", "No copy can be offered: its wire, diameter and coils are not all known."),)
    return pick, tuple(_differences(kind, original, copy))


def _copy(kind: Kind, original: Part) -> Part:
    """With the modulus that its catalog's rates imply, so that it has the same rate on paper."""
    assert kind.dimensions
    known = options_of(kind.dimensions)
    fields = {units.split_key(name)[0]: name for name in kind.fields}
    figures = {name: getattr(original, fields[name]) for name in known if name in fields and name not in _IMPLIED}
    given = {name: figure for name, figure in figures.items() if figure == figure}
    given = {name: float(f"{value:.5g}") if isinstance(value, float) else value for name, value in given.items()}
    given |= {name: round(value, -2) for name, value in given.items() if name.endswith("modulus") and value}
    given["material"] = getattr(original, "grade", None)
    if not given["material"] or getattr(original, "wire_section", None):
        raise RequestError("material", "is not that of a known round wire")
    return kind.dimensions(Request("a copy", known, given)).part()


def _differences(kind: Kind, original: Part, copy: Part) -> Iterator[str]:
    assert kind.substitutes and kind.rate
    if copy is original:
        return
    estimates = [
        field.label for name, field in kind.printed.items() if original.is_assumed(name) and not field.printed.follows
    ]
    if estimates:
        yield note("estimated", "The copy rests on estimates. Measure the original's {}.", joined(", ", estimates))
    differing = []
    for field in (kind.rate, *(likeness.field for likeness in kind.substitutes.figures if likeness.is_rating)):
        figure, stated = getattr(copy, field.name), getattr(original, field.name)
        if figure < stated * (1 - _SAME) or (field is kind.rate and figure > stated * (1 + _SAME)):
            differing.append(
                say("its {} is {}, not {}", field.label, amount(figure, field.unit), amount(stated, field.unit))
            )
    if differing:
        template = "A copy is rated by the standard, and not by the original's maker: {}. Check it against your duty."
        yield note("copy-differs", template, joined("; ", differing))
