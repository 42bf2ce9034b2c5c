"""The stages of reading, in order: from a book's cells to a plan, and by that plan to typed rows."""

import re
from dataclasses import replace
from typing import NamedTuple

from selector.core.errors import RequestError, SheetError
from selector.core.finding_codes import Code
from selector.core.findings import Finding, lines_text
from selector.core.language import spelling
from selector.core.language.words import quoted
from selector.core.messages import keyword, say
from selector.sheets import detect, editions, listing, locate
from selector.sheets.apply import rows as typed
from selector.sheets.apply import values
from selector.sheets.apply.rows import Rows
from selector.sheets.context import Context
from selector.sheets.corrections import Corrector
from selector.sheets.layout import subjects
from selector.sheets.listing import Listing
from selector.sheets.locate import Located
from selector.sheets.mapping.planning import Detected
from selector.sheets.plan.model import NO_KIND, Place, Plan, Spans, TablePlan
from selector.sheets.table import Table
from selector.sheets.wording.header_text import tidy


class Planned(NamedTuple):
    """`detected` are the readings that were guessed. With a `question`, the plan is only a draft."""

    tables: list[Located]
    detected: list[Detected]
    question: SheetError | None
    left_out: tuple[TablePlan, ...]

    @property
    def plan(self) -> Plan:
        return Plan((*(plan for _, plan in self.tables), *self.left_out), is_draft=self.question is not None)


def planned(context: Context, *, may_hold_several: bool = False) -> Planned:
    """Finds the tables, follows the profile's plan where it has one, and detects the rest."""
    located = locate.tables(context)
    context.book.tell("Matching columns")
    _take_modulus(located[0].table, context)
    followed = [
        Located(table, editions.fitted(table, plan, context)) for table, plan in located if plan.columns is not None
    ]
    candidates = [detect.best_candidate(table, plan, context) for table, plan in located if plan.columns is None]
    _check_map([*(one.table for one in followed), *(one.table for one in candidates)], context)
    tables, detected, question = followed, [], None
    for candidate in detect.of_parts(candidates, [plan for _, plan in followed], context):
        settled = detect.settled(candidate, context)
        _report_new_table(candidate.table, candidate.given, context)
        tables.append(Located(candidate.table, settled.plan))
        detected += settled.parts
        question = question or settled.question
    order = {id(table.sections[0]): at for at, (table, _) in enumerate(located)}
    tables = [_described(*one, context) for one in sorted(tables, key=lambda one: order[id(one.table.sections[0])])]
    left_out = tuple(plan for plan in context.options.plan.tables if plan.kind == NO_KIND)
    question = question or (None if may_hold_several else _of_several_kinds(tables, context))
    return Planned(tables, detected, question, left_out)


def applied(tables: list[Located], corrector: Corrector, context: Context) -> tuple[Rows, list[Listing]]:
    """The tables are of one kind."""
    listings = [one for table, plan in tables for one in listing.listings_of(table, plan, context)]
    _check_fields(listings, context)
    return typed.join([corrector.rows_of(one, context) for one in listings]), listings


def _take_modulus(table: Table, context: Context) -> None:
    """An export carries the option with which its catalog was imported."""
    if not context.options.modulus and values.MODULUS_HEADER in table.headers:
        given = context.pool.value[table.cells[0, table.headers.index(values.MODULUS_HEADER)]]
        context.options = replace(context.options, modulus=float(given) if 1e3 < given < 1e6 else None)


def _check_map(tables: list[Table], context: Context) -> None:
    headers = [header for table in tables for header in table.headers]
    width = max(len(table.headers) for table in tables)
    for header in (header for header in context.vocabulary.chosen if header not in map(tidy, headers)):
        if not re.fullmatch(r"#[0-9]{1,9}", header):
            raise RequestError("map", f"the sheet has no column {quoted(header)}{spelling.suggestion(header, headers)}")
        if header not in (f"#{number}" for number in range(1, width + 1)):
            raise RequestError("map", f"the sheet has no column {header}. Its columns are #1 to #{width}")


def _report_new_table(table: Table, given: TablePlan, context: Context) -> None:
    plan = context.options.plan
    if plan.tables and not plan.is_draft and given == TablePlan():
        message = (
            f"The plan does not have the table on {lines_text(table.lines[:5000].tolist())}, so its columns were "
            "detected. Check them, and save the profile again."
        )
        context.report(
            Finding(Code.TABLE_ADDED, "warning", message, table.header_line, sheet=table.sections[0].sheet or None)
        )


def _described(table: Table, plan: TablePlan, context: Context) -> Located:
    """With where the table stands, and what its titles say."""
    stretches, places = table.stretches(), []
    for sheet in dict.fromkeys(section.sheet for section, _, _ in stretches):
        of_sheet = [stretch for stretch in stretches if stretch[0].sheet == sheet]
        header = next(filter(None, (section.header_lines for section, _, _ in of_sheet)), [])
        places.append(Place(sheet, Spans.of(header), Spans((first, last) for _, first, last in of_sheet)))
    titled = () if plan.gives_lines else subjects.of_titles(table, context.kinds)
    return Located(table, replace(plan, found=tuple(places), titled=titled))


def _of_several_kinds(tables: list[Located], context: Context) -> SheetError | None:
    names = list(dict.fromkeys(plan.kind or "" for _, plan in tables))
    advice = say("Take one kind at a time, with {}.", keyword("kind", names[0]))
    return context.book.refuse(say("lists {} parts. {}", " and ".join(names), advice)) if len(names) > 1 else None


def _check_fields(listings: list[Listing], context: Context) -> None:
    if not listings:
        raise RequestError("profile", "no row has a cell in the columns of any [[table.part]]. Correct their lines")
    kind = listings[0].kind
    fields = {name for one in listings for name in (*(column.field for column in one.planned), *one.values)}
    if not any(kind.printed[name].dimension for name in fields & kind.printed.keys()):
        advice = say("Check {--kind}, or use {}.", keyword("map", "Header=field"))
        raise context.book.refuse(say("no column holds a figure of {} parts. {}", kind.name, advice))
    for name, word in context.options.words.items():
        spec = kind.fields.get(name)
        if word and name != "material" and not (spec and (not spec.choices or word in spec.choices.values)):
            raise RequestError(name, f"{kind.name} parts have no {word} {name}")
