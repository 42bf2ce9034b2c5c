"""Finds the parts that can stand in for another, and shows how each differs."""

from collections.abc import Mapping

from selector.core import keywords, units
from selector.core.errors import RequestError, keyword, quoted
from selector.core.judgement import pick_of
from selector.core.kind import Kind
from selector.core.options import options_of
from selector.core.parts import Part
from selector.core.request import Listing, Request
from selector.core.results import Answer
from selector.core.values import UNKNOWN
from selector.lookup import finding, showing
from selector.lookup.replacement import JOB, Replacement
from selector.selection import by_size
from selector.selection.answers import catalog_notes
from selector.selection.query import Query
from selector.selection.search import search
from selector.selection.stock import Stock
from selector.store.snapshot import Snapshot
from selector.text import sizes


def similar(stock: Stock, number: object, given: Mapping[str, object]) -> Answer:
    snapshot = stock.snapshot
    duty = _duty(snapshot, {**given, "part": number})
    kind, listing = duty.kind, Listing(duty.request)
    query = Query(
        kind,
        JOB,
        duty,
        snapshot.names(kind, listing.catalog),
        JOB.rankings[0],
        listing.most(),
        by_seriousness=duty.is_like_for_like,
        without_id=0 if duty.is_cross_reference else duty.original.id,
    )
    found = search(stock, query)
    return Answer(
        "similar",
        duty.echo(kind.name) | {"limit": listing.most() or 0},
        found.matches,
        tuple(
            pick_of(kind, one.part, one.work, one.rules, {"drop_in": not one.seriousness}, duty.pieces)
            for one in found.best
        ),
        tuple(one.near_miss() for one in found.nearest),
        (*duty.notes, *catalog_notes(snapshot, query)),
        reference=showing.describe(snapshot, kind, duty.original, {}, duty.pieces),
        understood=duty.in_words(),
    )


def _duty(snapshot: Snapshot, given: Mapping[str, object]) -> Replacement:
    """The kind is settled first, because it decides the units of the other keywords."""
    kinds = snapshot.kinds
    known = {**keywords.substituting(kinds), "part": keywords.PART}
    named = Request("similar", known, {name: given.get(name) for name in ("kind", "part", "from_catalog")}).values
    kind = kinds[str(named["kind"])] if "kind" in named else None
    if "part" not in named:
        if not kind:
            raise RequestError("kind", "is needed with the measured dimensions, unless a part number or size is given")
        return _measured(kind, _request(snapshot, kind, given))
    number, home = str(named["part"]), [str(named["from_catalog"])] if "from_catalog" in named else None
    if (size := sizes.read(number)) and not finding.find(snapshot, number, home, is_size=True).are_exact:
        return _of_size(snapshot, size, kind, given)
    original = finding.exactly(snapshot, number, home, kind, "from_catalog")
    duty = _listed(snapshot, original, given)
    if note := finding.cross_reference_note(number, original):
        duty.is_cross_reference = True
        duty.notes.append(note)
    return duty


def _request(snapshot: Snapshot, kind: Kind, given: Mapping[str, object]) -> Request:
    """The call takes every kind's keywords, because a part number may be what tells the kind."""
    assert kind.substitutes
    request = Request("similar", {**keywords.substituting(snapshot.kinds, kind), "part": keywords.PART}, given)
    own = {*options_of(kind.substitutes.options), *options_of(Listing), "kind", "part", "from_catalog"}
    own.update(options_of(kind.dimensions, "similar") if kind.dimensions else ())
    for name in request.values:
        if name not in own:
            raise RequestError(name, f"does not apply to {kind.noun}s. Leave it out")
    if "from_catalog" in request.values and "part" not in request.values:
        raise RequestError(
            "from_catalog", f"is that of a part number. To search one catalog, give {keyword('catalog')}"
        )
    return request


def _listed(snapshot: Snapshot, original: Part, given: Mapping[str, object]) -> Replacement:
    kind = snapshot.kinds[original.kind]
    if not kind.substitutes:
        number = quoted(original.part_number)
        raise RequestError("part", f"{number} is among the {kind.noun}s, for which substitutes cannot be sought")
    request = _request(snapshot, kind, given)
    for name in options_of(kind.dimensions, "similar") if kind.dimensions else ():
        if name not in options_of(kind.substitutes.options):
            request.exclude(name, "part", "the catalog gives the part's own figures")
    return Replacement(request, kind, original)


def _of_size(snapshot: Snapshot, size: sizes.Size, kind: Kind | None, given: Mapping[str, object]) -> Replacement:
    meant = [kind] if kind else by_size.kinds_meant(snapshot.kinds, size)
    chosen = Listing(Request("similar", options_of(Listing), {"catalog": given.get("catalog")})).catalog
    if chosen and len(meant) > 1:
        meant = [snapshot.kind_of(chosen[0])]
    kind = meant[0]
    if not kind.sizes:
        raise RequestError("part", f"{kind.noun}s do not go by such a size. Give a part number")
    figures = {units.split_key(kind.sizes[role].name)[0]: figure for role, figure in size.figures.items()}
    if twice := next((name for name in figures if given.get(name) is not None), None):
        raise RequestError(twice, f"is given by the size {quoted(size.text)} already. Leave it out")
    duty = _measured(kind, _request(snapshot, kind, {**given, **figures, "part": None}))
    duty.notes[:0] = [size.in_words(), *([f"It was taken for a {kind.noun}; --kind names another."] * (len(meant) > 1))]
    return duty


def _measured(kind: Kind, request: Request) -> Replacement:
    if not (kind.dimensions and kind.substitutes):
        raise RequestError("part", "is needed: the number of the part to replace")
    dimensions = kind.dimensions(request)
    dimensions.may_be_partial = True
    original = dimensions.part()
    # Nobody knows what a measured spring was rated for, so a substitute's rating is shown but not held against it.
    for likeness in kind.substitutes.figures:
        if likeness.is_rating:
            setattr(original, likeness.field.name, UNKNOWN)
    for name, field in kind.printed.items():  # a guess at a word is nothing to hold against a part
        if field.choices and original.is_assumed(name):
            setattr(original, name, None)
            original.origin = {other: how for other, how in original.origins.items() if other != name}
    duty = Replacement(request, kind, original, dimensions.other_rates(original))
    duty.notes += dimensions.assumptions()
    if len(duty.own_rates) > 1:
        duty.notes.append("The coils may have been counted with those of the ends, so both readings are tried.")
    duty.notes.append("The load on a measured spring is not known: check a substitute against the duty.")
    return duty
