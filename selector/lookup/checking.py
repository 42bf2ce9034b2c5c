"""Re-checks one part against a duty, with the rules that selection uses."""

from collections.abc import Mapping

from selector.core.asking.options import Options, options_of
from selector.core.asking.request import Duty, Listing, Request
from selector.core.catalog.parts import Part
from selector.core.declaring import keywords
from selector.core.declaring.job import AnyJob
from selector.core.declaring.kind import Kind, one_of
from selector.core.errors import RequestError
from selector.core.judgement import Judgement
from selector.core.language.words import quoted
from selector.core.messages import joined, say
from selector.core.results import Advice, Answer
from selector.core.runtime.lazy import Later
from selector.lookup import designated, finding
from selector.lookup.described import Described, described
from selector.lookup.designated import Designated
from selector.selection.stock import Stock


def check(stock: Stock, name: object, given: Mapping[str, object]) -> Answer:
    snapshot = stock.snapshot
    kind, job = snapshot.kinds.jobs[one_of(name, snapshot.kinds.jobs)]
    named = _designated(stock, kind, given)
    known = keywords.checking(kind, job)
    its_own = {name: value for name, value in named.duty.items() if known[name].is_required} if named else {}
    asked = {name: value for name, value in given.items() if value is not None}
    request = Request(f"check {job.name}", known, its_own | asked)
    by_dimensions: Described | None = None
    describing = options_of(kind.dimensions) if kind.dimensions else {}
    if number := request.values.get("part"):
        for option in describing:
            if option not in options_of(job.duty):
                request.exclude(option, "part", finding.OWN_FIGURES)
        duty = job.duty(request)
        part = named.part if named else _listed(stock, kind, job, duty, str(number))
        assumptions = [*filter(None, [finding.cross_reference_note(str(number), part)])]
    elif kind.dimensions:
        by_dimensions = described(kind, job, request)
        part, duty, assumptions = by_dimensions.part, by_dimensions.duty, by_dimensions.notes()
        if not by_dimensions.seeks_stock:
            duty.note_unused("catalog", "it is where a part number is looked up")
    else:
        raise RequestError("part", "is needed: the number of the part to check")
    if part.is_stock or not part.catalog:
        duty.note_unused(job.variants_option, "it is for checking a part that it offered")
    pick = Judgement(kind, job, duty, part).pick()
    fitting = () if pick.verdict == "fail" else (pick,)
    notes = (*duty.notes, *assumptions, *job.closing_notes(duty, fitting, ()))
    echo = {"kind": kind.name, **request.echo(), **duty.derived}
    if by_dimensions:
        by_dimensions.complete(pick)
    advice = Advice(
        alternatives=Later.now(by_dimensions.near_stock(stock) if by_dimensions and by_dimensions.seeks_stock else ())
    )
    return Answer("check", echo, len(fitting), (pick,), notes=notes, understood=duty.in_words(), _advice=advice)


def _designated(stock: Stock, kind: Kind, given: Mapping[str, object]) -> Designated | None:
    """None too for a name that leaves something open, which the duty may settle."""
    known: Options = {"part": keywords.PART, "catalog": Listing.catalog}
    request = Request("check", known, {name: given.get(name) for name in known})
    found = designated.every(stock, str(request.values.get("part", "")), Listing(request).catalog)
    if found and found[0].kind is not kind:
        raise finding.wrong_kind(str(request.values["part"]), found[0].kind, kind)
    return found[0] if len(found) == 1 else None


def _listed(stock: Stock, kind: Kind, job: AnyJob, duty: Duty, number: str) -> Part:
    """What a selection for this duty would call by that number: one of the job's offers, or a catalog's row."""
    snapshot, chosen = stock.snapshot, Listing(duty.request).catalog
    catalogs = [name for name in snapshot.names(kind) if not chosen or name in chosen]
    offers = designated.offers(stock, kind, job, duty, catalogs, number)
    if named := designated.among(offers, number):
        return named
    if job.picks_stock:
        return finding.exactly(snapshot, number, chosen, kind, "catalog")
    snapshot.names(kind, chosen)  # a wrong catalog is the likelier fault
    others = f"There are: {', '.join(offer.part_number for offer in offers)}" if offers else joined(" ", duty.notes)
    raise RequestError("part", say("no {} {} for this duty. {}", kind.noun, quoted(number), others), "not-found")
