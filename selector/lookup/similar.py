"""Finds the parts that can stand in for another, and shows how each differs."""

import math
from collections.abc import Mapping

from selector.core.asking.options import options_of
from selector.core.asking.request import Listing, Request
from selector.core.catalog.parts import Part
from selector.core.declaring import keywords
from selector.core.declaring.kind import Kind
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.figures.values import UNKNOWN, known_or
from selector.core.judgement import Judgement, pick_of
from selector.core.language.words import quoted
from selector.core.messages import joined, note, say
from selector.core.results import Answer, Offer, Pick
from selector.lookup import copying, designated, finding, showing
from selector.lookup.designated import Designated
from selector.lookup.replacement import JOB, Replacement
from selector.selection import by_size
from selector.selection.answers import catalog_notes, select
from selector.selection.query import Query, query_for
from selector.selection.search import Found, search
from selector.selection.stock import Stock
from selector.store.snapshot import Snapshot
from selector.text import sizes


def similar(stock: Stock, number: object, given: Mapping[str, object]) -> Answer:
    snapshot = stock.snapshot
    given = {**given, "part": number}
    kind, named = _named(stock, given)
    if named and not named.kind.substitutes:
        return _others_for_its_duty(stock, named, given)
    duty = _of_designation(snapshot, named, given) if named else _duty(snapshot, kind, given)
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
    candidate = duty.request.values.get("candidate")
    found = _against(snapshot, duty, str(candidate)) if candidate else search(stock, query)
    best, notes = list(found.best), (*duty.notes, *catalog_notes(snapshot, query))
    if duty.leaning:  # they were chosen for their size
        best.sort(key=lambda judged: known_or(duty.leaning * getattr(judged.part, duty.rate.field.name), math.inf))
    is_lacking = not (found.matches or candidate or duty.sought or duty.leaning)
    return Answer(
        "similar",
        duty.echo(kind.name) | {"limit": listing.most() or 0},
        found.matches,
        tuple(map(_pick, best)),
        tuple(one.near_miss(_pick) for one in found.nearest),
        notes,
        reference=showing.describe(snapshot, kind, named.part if named else duty.original, {}, duty.pieces),
        understood=duty.in_words(),
        _offer=Offer.now(copying.offer(snapshot, kind, named.part if named else duty.original)) if is_lacking else None,
    )


def _pick(judged: Judgement) -> Pick:
    details = {"drop_in": not (judged.fails or judged.seriousness)}
    return pick_of(judged.kind, judged.part, judged.work, judged.rules, details, judged.duty.pieces)


def _against(snapshot: Snapshot, duty: Replacement, number: str) -> Found:
    part = finding.exactly(snapshot, number, Listing(duty.request).catalog, duty.kind, "catalog")
    judged = Judgement(duty.kind, JOB, duty, part)
    return Found(0 if judged.fails else 1, [judged], [], [], {})


def _naming(snapshot: Snapshot, given: Mapping[str, object]) -> dict[str, object]:
    known = {**keywords.substituting(snapshot.kinds), "part": keywords.PART}
    return Request("similar", known, {name: given.get(name) for name in ("kind", "part", "from_catalog")}).values


def _named(stock: Stock, given: Mapping[str, object]) -> tuple[Kind | None, Designated | None]:
    """The kind is settled first, because it decides the units of the other keywords."""
    named = _naming(stock.snapshot, given)
    kind = stock.snapshot.kinds[str(named["kind"])] if "kind" in named else None
    home = [str(named["from_catalog"])] if "from_catalog" in named else None
    return kind, designated.one(stock, str(named.get("part", "")), home, kind)


def _of_designation(snapshot: Snapshot, named: Designated, given: Mapping[str, object]) -> Replacement:
    original = named.part.copy()
    original.kind, original.id = named.kind.name, 0
    original.part_number = named.kind.naming.write(original) or original.part_number
    if not original.is_rated:
        _forget_ratings(named.kind, original)
    return _listed(snapshot, original, given)


def _others_for_its_duty(stock: Stock, named: Designated, given: Mapping[str, object]) -> Answer:
    """Of a kind that is always made to order: its other designs for the same duty."""
    kind, job = named.kind, named.kind.jobs[0]
    request = Request("similar", {**options_of(Listing), "part": keywords.PART, "from_catalog": keywords.PART}, given)
    needed = {name: value for name, value in named.duty.items() if keywords.selecting(job)[name].is_required}
    listed = select(stock, query_for(stock.snapshot, kind, job, needed | {"catalog": Listing(request).catalog}))
    others = [pick._with(drop_in=False) for pick in listed.picks if pick.part_number != named.part.part_number]
    return Answer(
        "similar",
        {"kind": kind.name, **request.echo()},
        len(others),
        tuple(others[: Listing(request).most()]),
        reference=showing.describe(stock.snapshot, kind, named.part),
        understood=say("Sought are the other designs for its duty. {}", listed.understood),
    )


def _duty(snapshot: Snapshot, kind: Kind | None, given: Mapping[str, object]) -> Replacement:
    named = _naming(snapshot, given)
    if "part" not in named:
        if not kind:
            raise RequestError("kind", "is needed with the measured dimensions, unless a part number or size is given")
        return _measured(kind, _request(snapshot, kind, given))
    number, home = str(named["part"]), [str(named["from_catalog"])] if "from_catalog" in named else None
    if (size := sizes.read(number)) and not finding.find(snapshot, number, home, is_size=True).are_exact:
        return _of_size(snapshot, size, kind, given)
    original = finding.exactly(snapshot, number, home, kind, "from_catalog")
    duty = _listed(snapshot, original, given)
    if said := finding.cross_reference_note(number, original):
        duty.is_cross_reference = True
        duty.notes.append(said)
    return duty


def _request(snapshot: Snapshot, kind: Kind, given: Mapping[str, object]) -> Request:
    """The call takes every kind's keywords, because a part number may be what tells the kind."""
    assert kind.substitutes
    request = Request("similar", {**keywords.substituting(snapshot.kinds, kind), "part": keywords.PART}, given)
    allowed = {*options_of(kind.substitutes.options), *options_of(Listing), "kind", "part", "from_catalog", "candidate"}
    allowed.update(options_of(kind.dimensions, "similar") if kind.dimensions else ())
    for name in request.values:
        if name not in allowed:
            raise RequestError(name, f"does not apply to {kind.noun}s. Leave it out")
    if "from_catalog" in request.values and "part" not in request.values:
        raise RequestError("from_catalog", say("is that of a part number. To search one catalog, give {--catalog}"))
    return request


def _listed(snapshot: Snapshot, original: Part, given: Mapping[str, object]) -> Replacement:
    kind = snapshot.kinds[original.kind]
    if not kind.substitutes:
        number = quoted(original.part_number)
        raise RequestError("part", f"{number} is among the {kind.noun}s, for which substitutes cannot be sought")
    request = _request(snapshot, kind, given)
    for name in options_of(kind.dimensions, "similar") if kind.dimensions else ():
        if name not in options_of(kind.substitutes.options):
            request.exclude(name, "part", finding.OWN_FIGURES)
    return Replacement(request, kind, original)


def _of_size(snapshot: Snapshot, size: sizes.Size, kind: Kind | None, given: Mapping[str, object]) -> Replacement:
    if size.names_no_coil:
        raise RequestError("part", f"{quoted(size.rest.strip())} is no coil spring of the kinds that are listed")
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
    known = options_of(kind.dimensions, "similar") if kind.dimensions else {}
    spelt = {name: word for name, word in by_size.words_of(kind, size).items() if name in known}
    if "total_coils" in size.coded and not any(given.get(name) for name in ("coils", "body_length")):
        spelt["total_coils"] = size.coded["total_coils"]
    spelt = {name: word for name, word in spelt.items() if given.get(name) is None}
    duty = _measured(kind, _request(snapshot, kind, {**given, **spelt, **figures, "part": None}))
    taken = [note("kind-assumed", "It was taken for a {}; {--kind} names another.", kind.noun)] if meant[1:] else []
    also = joined(", ", (say("{} {}", name.replace("_", " "), word) for name, word in spelt.items()))
    duty.notes[:0] = [note("size-read", "{}{}", size.in_words(), also and say(" It also says: {}.", also)), *taken]
    return duty


def _measured(kind: Kind, request: Request) -> Replacement:
    if not (kind.dimensions and kind.substitutes):
        raise RequestError("part", "is needed: the number of the part to replace")
    dimensions = kind.dimensions(request)
    dimensions.may_be_partial = True
    original = dimensions.part()
    _forget_ratings(kind, original)
    for name, field in kind.printed.items():  # a guess at a word is nothing to hold against a part
        if field.choices and original.is_assumed(name):
            setattr(original, name, None)
            original.origin = {other: how for other, how in original.origins.items() if other != name}
    duty = Replacement(request, kind, original, dimensions.other_rates(original))
    duty.notes += dimensions.assumptions()
    if len(duty.own_rates) > 1:
        duty.notes.append(
            note("coils-counted", "The coils may have been counted with those of the ends, so both readings are tried.")
        )
    duty.notes.append(
        note("duty-unchecked", "The load on a measured spring is not known: check a substitute against the duty.")
    )
    return duty


def _forget_ratings(kind: Kind, original: Part) -> None:
    """No catalog says what it is rated for, so a substitute's rating is shown but not held against it."""
    assert kind.substitutes
    for likeness in kind.substitutes.figures:
        if likeness.is_rating:
            setattr(original, likeness.field.name, UNKNOWN)
