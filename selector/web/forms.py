"""Describes the web page's tabs and their fields, from the kinds."""

import contextlib
import os
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from selector.core.asking import options
from selector.core.asking.options import Option, Options
from selector.core.asking.request import Listing
from selector.core.declaring import keywords
from selector.core.declaring.job import Form, Start
from selector.core.declaring.kind import Kinds
from selector.core.figures import units
from selector.core.limits.ordering import Ordering
from selector.core.parties import Supplier
from selector.core.runtime import resources
from selector.core.supplier import readable

_STATIC = os.path.join(resources.PACKAGE, "web", "static")
_NO_FIELDS = ("sort", "offset", "limit", "facets", "facet_units", "plot", "candidate")  # the results have these
_A_RANGE = "One value, or a range such as 8 to 10."
_WORDS = {
    "catalog": ("Catalog", ""),
    "wire": ("Wire", "How thick the wire is."),
    "outer_dia": ("Outer diameter", _A_RANGE),
    "inner_dia": ("Inner diameter", _A_RANGE),
    "bore": ("Fits in hole", ""),
    "mandrel": ("Fits over rod", ""),
    "max_outer_dia": ("Largest outer diameter", ""),
    "material": ("Material", ""),
    "quantity": ("Pieces", ""),
    "hand": ("Winding", "A right-hand coil runs like an ordinary screw's thread."),
    "rank": ("Listed first", ""),
}
_SEARCH = Form(
    "Search",
    "Find a part",
    "By our number or another maker's, by its size, or by what it has to do.",
    ("q",),
    {},
    words={"q": ("Number, size or duty", "")},
)
_VALIDATION = Form(
    "Check a sheet",
    "Check a catalog sheet",
    "See what is wrong in it before a customer does.",
    ("sheet_units", "material"),
    {},
    words={"material": ("Material", "Of the rows that name none.")},
)


class _Route(NamedTuple):
    form: Form
    options: Options


@cache
def _routes(kinds: Kinds) -> dict[str, _Route]:
    found: dict[str, _Route] = {}
    for name, (kind, job) in kinds.jobs.items():
        known = keywords.selecting(job)
        usual = tuple(key for key in options.options_of(job.duty, "select"))
        form = job.form or Form(name.capitalize(), f"{kind.noun.capitalize()}s", job.summary, usual, {})
        found[name] = _Route(form, known)
        found[f"check/{name}"] = _Route(form, keywords.checking(kind, job))
        if name in kinds.designed:
            found[f"design/{name}"] = _Route(form, keywords.designing(kind, job))
    found["parts"] = _Route(_SEARCH, {"q": keywords.PART, "quantity": Ordering.quantity, "catalog": Listing.catalog})
    for kind in kinds.values():
        if kind.substitutes and kind.substitutes.form:
            known = {"part": keywords.PART, **keywords.substituting(kinds)}
            found.setdefault("similar", _Route(kind.substitutes.form, known))
    found["validate"] = _Route(_VALIDATION, keywords.reading(kinds))
    return found


def describe(kinds: Kinds, supplier: Supplier, colour: str = "") -> dict[str, Any]:
    """`tabs` are in the page's order. `fields` has those of each route. `colour` is one that a host page asks for."""
    with contextlib.suppress(ValueError):
        supplier = supplier._replace(colour=readable(colour))
    routes = _routes(kinds)
    return {
        "supplier": {"name": supplier.name, "logo": supplier.logo, "colour": supplier.colour},
        "tabs": {name: _tab(kinds, name, route.form) for name, route in routes.items() if "/" not in name},
        "fields": {
            name: [_field(*item, route.form) for item in route.options.items() if item[0] not in _NO_FIELDS]
            for name, route in routes.items()
        },
    }


def labels(kinds: Kinds, route: str) -> Mapping[str, str]:
    """What a route's form calls each option, so that a message can call it the same."""
    if route not in _routes(kinds):
        return kinds.option_labels
    form, known = _routes(kinds)[route]
    return {name: _words(name, option, form)[0].lower() for name, option in known.items()}


def _tab(kinds: Kinds, name: str, form: Form) -> dict[str, Any]:
    kind = kinds.jobs[name][0] if name in kinds.jobs else None
    starts = form.starts or (Start("", "", form.main),)
    return {
        "tab": form.tab,
        "title": form.title,
        "about": form.about,
        "starts": [start._asdict() for start in starts],
        "room": form.room,
        "example": form.example,
        "searches": form.searches,
        "kind": kind and kind.name,
        "noun": kind and kind.noun,
        "modes": [mode for mode in ("check", "design") if f"{mode}/{name}" in _routes(kinds)],
        "sizes": ["part", *(kind.dimensions.main if kind and kind.dimensions else ())],
        "diagram": _file(f"diagrams/{name}.svg") or (_file("diagrams/measuring.svg") if name == "similar" else None),
        "picture": _file(f"pictures/{name}.svg"),
    }


def _file(address: str) -> str | None:
    return address if os.path.exists(os.path.join(_STATIC, address)) else None


def _words(name: str, option: Option[Any], form: Form) -> tuple[str, str]:
    return form.words.get(name) or _WORDS.get(name) or (option.label(name).capitalize(), option.help)


def _field(name: str, option: Option[Any], form: Form) -> dict[str, Any]:
    label, hint = _words(name, option, form)
    return {
        "name": name,
        "label": label,
        "form": option.form,
        "help": hint,
        "group": option.group,
        "required": option.is_required,
        "choices": option.choices.values,
        "units": {"si": option.bare_unit, "us": _us_unit(option)},
    }


def _us_unit(option: Option[Any]) -> str:
    """An option that several kinds share may have several, as a rate has."""
    if " or " in option.bare_unit:
        return " or ".join(units.label(base, "us") for base in option.bare_unit.split(" or "))
    return units.label(option.dimension.base, "us") if option.dimension else ""
