"""Answers selections: the picks, the near misses, and what else the user should know."""

import shlex
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

from selector.core.asking.request import Surveying
from selector.core.catalog.parts import Part
from selector.core.judgement import Judgement
from selector.core.language.words import quoted
from selector.core.messages import TERMINAL, Audience, either, joined, keyword, note, say, unless_for_customers, worded
from selector.core.results import Advice, Answer, Pick
from selector.core.runtime.lazy import Later
from selector.selection import recommending
from selector.selection.query import Query
from selector.selection.search import FEW, Found, matching, search
from selector.selection.stock import Stock
from selector.store.snapshot import Snapshot

_OUTDATED = (
    "{} was imported by an earlier release, which knew fewer wires and read no tolerances or cyclic strokes. "
    "Import it again to use them."
)


def select(stock: Stock, query: Query, few: int = FEW) -> Answer:
    found = search(stock, query, few, counts_limits=few == FEW)
    answer, asked = _answer(stock, query, found), Surveying(query.duty.request)
    if asked.facet_units and not asked.facets:
        why = note("unused-option", "{--facet-units} has no effect here: {--facets} are not asked for.")
        answer = replace(answer, notes=(*answer.notes, why))
    return _with_survey(stock, query, found, answer, asked) if asked.facets or asked.plot else answer


def _with_survey(stock: Stock, query: Query, found: Found, answer: Answer, asked: Surveying) -> Answer:
    from selector.selection import faceting, plotting

    if asked.plot:
        answer = replace(answer, plot=plotting.plot(query, found.groups, *plotting.axes(query, asked.plot)))
    if asked.facets and query.duty.request.values.get(variants := query.job.variants_option):
        why = note("unused-option", "{--facets} has no effect here: it cannot count with {}.", keyword(variants))
        return replace(answer, facets={}, notes=(*answer.notes, why))
    if asked.facets:
        return replace(answer, facets=faceting.count(stock, query, found.groups, asked.facet_units or "si"))
    return answer


def _answer(stock: Stock, query: Query, found: Found) -> Answer:
    duty = query.duty
    pick_of, chosen = cache(Judgement.pick_when_read), recommending.recommended(query, found.groups)
    picks, recommended = tuple(map(pick_of, found.best)), pick_of(chosen) if chosen else None
    advice = _advice(stock, query, found, chosen, pick_of) if chosen else Advice()
    near_misses = tuple(judged.near_miss() for judged in found.nearest)
    notes = (
        *duty.notes,
        *advice.notes,
        *_sole_limits(found),
        *catalog_notes(stock.snapshot, query),
        *query.ranking.notes([judged.part for judged in found.best]),
        *query.job.closing_notes(duty, (recommended, *picks) if recommended else (), near_misses),
    )
    return Answer(
        query.job.name,
        duty.echo(query.kind.name),
        found.matches,
        picks,
        near_misses,
        notes,
        recommended=recommended,
        understood=duty.in_words(),
        ruled_out={worded(say(limit), TERMINAL): count for limit, count in found.ruled_out.items()} or None,
        _advice=advice,
    )


def _advice(
    stock: Stock, query: Query, found: Found, chosen: Judgement, pick_of: Callable[[Judgement], Pick]
) -> Advice:
    seek = partial(recommending.alternatives, query, found.groups, chosen, pick_of)
    if all(group.is_in_memory for group in found.groups):
        others = stock.postponed(seek, partial(_alternatives_anew, stock, query, chosen.part))
    else:
        others = Later.now(seek())
    return recommending.advice(found.groups, chosen, others)


def _alternatives_anew(stock: Stock, query: Query, chosen: Part) -> tuple[Pick, ...]:
    return recommending.alternatives(query, matching(stock, query), query.judge(chosen))


def _sole_limits(found: Found) -> list[str]:
    counts = joined("; ", (say("{} by {}", count, say(limit)) for limit, count in found.ruled_out.items()))
    return [note("ruled-out", "Parts that one limit alone rules out: {}.", counts)] if counts else []


def catalog_notes(snapshot: Snapshot, query: Query) -> Iterator[str]:
    if not query.catalogs:
        how = either(
            in_python=" Add one with `import_sheet`.", in_terminal=" Add one with: selector import SHEET --name NAME"
        )
        yield note("no-catalog", "No catalog lists {}s.{}", query.kind.noun, unless_for_customers(how))
    for name in query.catalogs:
        if name in snapshot.outdated and query.kind.has_stock:
            yield note("outdated-import", _OUTDATED, name, audience=Audience.KEEPER)
    for name in query.catalogs:
        if held := snapshot.catalogs[name].held:
            yield _held_rows(name, held)


@cache
def _held_rows(catalog: str, count: int) -> str:
    template = "Rows of {} held out for errors: {}. See {}"
    return note("rows-held", template, catalog, count, report_of(catalog), audience=Audience.KEEPER)


def report_of(catalog: str) -> str:
    """How to get a stored catalog's report."""
    in_terminal = f"selector validate --catalog {shlex.quote(catalog)}"
    return either(in_python=f"validate(catalog={quoted(catalog, 200)})", in_terminal=in_terminal)
