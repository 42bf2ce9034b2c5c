"""Reads a designation back as the part that it names."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from selector.core.asking.options import options_of
from selector.core.asking.request import Duty, Request
from selector.core.catalog.parts import Part
from selector.core.declaring import keywords
from selector.core.declaring.job import AnyJob
from selector.core.declaring.kind import Kind
from selector.core.declaring.naming import Named
from selector.core.errors import RequestError
from selector.core.language import words
from selector.core.language.words import quoted
from selector.core.messages import say
from selector.lookup import finding
from selector.selection.query import Query
from selector.selection.stock import Shelf, Stock, offered_parts, offered_variants


class Designated(NamedTuple):
    """`duty` has the keywords for which the part is offered, if it is made from a catalog."""

    kind: Kind
    part: Part
    duty: Mapping[str, object]


def every(stock: Stock, text: str, catalogs: Sequence[str] | None) -> list[Designated]:
    """No part for a text that is no designation, or is a catalog's own number."""
    snapshot = stock.snapshot
    for kind in snapshot.kinds.values():
        names = [name for name in snapshot.names(kind) if not catalogs or name in catalogs]
        named = kind.naming.read(text, Shelf(snapshot, kind, names))
        if named and not finding.find(snapshot, text, catalogs, is_size=True).are_exact:
            return [Designated(kind, _part(stock, kind, names, text, one), one.duty) for one in named]
    return []


def one(stock: Stock, text: str, catalogs: Sequence[str] | None, kind: Kind | None = None) -> Designated | None:
    found = every(stock, text, catalogs)
    if found and kind and found[0].kind is not kind:
        raise finding.wrong_kind(text, found[0].kind, kind)
    if found[1:]:
        first, last = (str(named.kind.naming.write(named.part)) for named in (found[0], found[-1]))
        raise RequestError("part", say("{} is any of {} to {}. Name one", quoted(text), first, last), "ambiguous")
    return next(iter(found), None)


def _part(stock: Stock, kind: Kind, catalogs: Sequence[str], text: str, named: Named) -> Part:
    job = kind.jobs[0]
    if named.part:
        return named.part
    try:
        if named.dimensions:
            assert kind.dimensions
            known = {**options_of(job.duty), **options_of(kind.dimensions)}
            return kind.dimensions(Request("a designation", known, named.dimensions)).part()
        duty = job.duty(Request("a designation", keywords.selecting(job), named.duty))
    except RequestError as error:
        cause = say(
            "{} names no {}. See its {}: {}",
            quoted(text, 100),
            kind.noun,
            stock.snapshot.kinds.label(error.field),
            error.cause,
        )
        raise RequestError("part", cause) from None
    part = among(offers(stock, kind, job, duty, catalogs, named.number), named.number)
    if part is None:
        raise RequestError(
            "part",
            f"no part {quoted(text, 100)} can be made: it lies beyond the sizes that the catalogs list",
            "not-found",
        )
    if kind.naming.write(part) is None:
        reasons = Query(kind, job, duty, catalogs, job.rankings[0], None).judge(part).near_miss().reasons
        raise RequestError("part", say("there is no {}: {}", quoted(text, 100), reasons[0]), "not-found")
    return part


def offers(stock: Stock, kind: Kind, job: AnyJob, duty: Duty, catalogs: Sequence[str], number: str) -> list[Part]:
    """What a selection for this duty would offer beyond the stock, and might call by that number."""
    query = Query(kind, job, duty, catalogs, job.rankings[0], None)
    offered = offered_parts(stock.snapshot, query)
    if variants := offered_variants(stock, query):
        offered += [judged.part for judged in variants.made_from(finding.ids_beginning(stock.snapshot, number))]
    return offered


def among(offered: Sequence[Part], number: str) -> Part | None:
    named = [offer for offer in offered if words.part_key(offer.part_number) == words.part_key(number)]
    if named[1:]:
        catalogs_with_it = " and ".join(str(part.catalog) for part in named)
        raise RequestError("catalog", f"{quoted(number)} is in {catalogs_with_it}. Name one", "ambiguous")
    return next(iter(named), None)
