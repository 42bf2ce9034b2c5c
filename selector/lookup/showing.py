"""Shows a part as its catalog holds it, with no duty."""

import dataclasses
import json
from collections.abc import Mapping, Sequence

from selector.core.asking.request import Listing, Request
from selector.core.catalog.parts import Part
from selector.core.declaring import keywords
from selector.core.declaring.kind import Kind
from selector.core.judgement import figures_of, pick_of, row_warning, warning_of
from selector.core.language import words
from selector.core.language.words import quoted
from selector.core.limits.ordering import Ordering
from selector.core.messages import joined, note, say, unless_for_customers
from selector.core.results import Answer, Pick
from selector.lookup import designated, finding
from selector.lookup.designated import Designated
from selector.selection import by_size
from selector.selection.stock import Stock
from selector.store import parts as stored
from selector.store.snapshot import Snapshot
from selector.text import sizes


def show(stock: Stock, asked_for: object, given: Mapping[str, object]) -> Answer:
    request, snapshot = Request("show", keywords.showing(), given), stock.snapshot
    listing, text = Listing(request), str(keywords.PART.read("text", asked_for))
    size, quantity, echo = sizes.read(text), Ordering(request).quantity, {"text": text, **request.echo()}
    if named := designated.every(stock, text, listing.catalog):
        return _of_designation(snapshot, named, echo, quantity)
    found = finding.find(snapshot, text, listing.catalog, is_size=bool(size))
    if size and not found.are_exact:
        found = _whole_figures(found, text)
        if not found.parts:
            kinds = by_size.kinds_meant(snapshot.kinds, size)
            return dataclasses.replace(
                by_size.nearest(stock, size, kinds, listing.catalog, listing.most(), quantity), request=echo
            )
    picks: list[Pick] = []
    for at, part in enumerate(found.parts[: listing.most()]):
        kind = snapshot.kinds[part.kind]
        if not found.are_exact:
            part.warning = joined("; ", [f"not an exact match for {quoted(text)}", warning_of(part)])
        exact = "cross-reference" if finding.cross_reference_note(text, part) else "exact"
        attributes = {name: value for name, value in (part.attributes or {}).items() if value is not None}
        details = {
            "match": exact if found.are_exact else "prefix" if at < found.beginning else "close",
            "twin": stored.twin(snapshot, kind, part) if found.are_exact or not picks else None,
            "attributes": snapshot.visitors.seen_of(attributes) if snapshot.visitors is not None else attributes,
            "source_lines": {name: (part.line or 0) - above for name, above in json.loads(part.lines_above).items()},
        }
        picks.append(describe(snapshot, kind, part, details, quantity))
    unsold = [finding.not_sold(pick.part_number) for pick in picks[:1] if pick.catalog in snapshot.unsold]
    return Answer("show", echo, len(found.parts), tuple(picks), notes=(*_notes(found, text), *unsold))


def _of_designation(
    snapshot: Snapshot, named: Sequence[Designated], echo: dict[str, object], quantity: int | None
) -> Answer:
    match = "prefix" if named[1:] else "exact"
    picks = tuple(describe(snapshot, one.kind, one.part, {"match": match}, quantity) for one in named)
    open_end = note(
        "several-parts",
        "{} names {} {}s. Their designations tell them apart.",
        quoted(echo["text"]),
        len(picks),
        named[0].kind.noun,
    )
    return Answer("show", echo, len(picks), picks, notes=(open_end,) if named[1:] else ())


def exactly(stock: Stock, number: str, given: Mapping[str, object]) -> Answer | None:
    """As `show`, if a part has that very number, or stands in for it."""
    catalogs = Listing(Request("show", keywords.showing(), given)).catalog
    is_listed = finding.find(stock.snapshot, number, catalogs, is_size=True).are_exact
    return show(stock, number, given) if is_listed or _is_designation(stock, number, catalogs) else None


def _is_designation(stock: Stock, text: str, catalogs: Sequence[str] | None) -> bool:
    return len(designated.every(stock, text, catalogs)) == 1


def _whole_figures(found: finding.Matches, text: str) -> finding.Matches:
    """Of the numbers that begin with a size, those that do not go on with its last figure: 1x10x2 is not 1x10x20."""
    at = len(words.part_key(text))
    parts = [part for part in found.parts[: found.beginning] if part.part_key[at].isalpha()]
    return finding.Matches(parts, False, len(parts))


def _notes(found: finding.Matches, text: str) -> tuple[str, ...]:
    if found.are_exact:
        return tuple(filter(None, (finding.cross_reference_note(text, part) for part in found.parts[:5])))
    count = f"{'At least ' if found.beginning == finding.MOST_BEGINNING else ''}{found.beginning:,}"
    if found.beginning:
        others = f" {count} {'number begins' if found.beginning == 1 else 'numbers begin'} with it."
    else:
        others = " These are the nearest." if found.parts else ""
    return (note("no-part", "No part is numbered {}.{}", quoted(text), others),)


def describe(
    snapshot: Snapshot, kind: Kind, part: Part, details: Mapping[str, object] | None = None, quantity: int | None = None
) -> Pick:
    rules = []
    if part.held:
        held = row_warning(part)
        fault = say("held out of selection: {}", finding.fault_of(snapshot, part))
        held.when, held.hard, held.says = True, True, unless_for_customers(fault, finding.NOT_OFFERED)
        rules.append(held)
    return pick_of(
        kind, part, kind.jobs[0].figures(), rules, {**(details or {}), **figures_of(kind.at_rest(part))}, quantity
    )
