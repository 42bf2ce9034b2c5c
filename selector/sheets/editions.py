"""Holds a saved plan against the sheet at hand, which may be a later edition, and reports what has changed."""

import re
from collections.abc import Iterator
from dataclasses import replace

from selector.core.catalog.parts import TERMS
from selector.core.declaring.kind import Kind
from selector.core.errors import RequestError
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity
from selector.core.language.words import quoted
from selector.sheets.cells import BLANK
from selector.sheets.context import Context
from selector.sheets.field_units import unit_of
from selector.sheets.layout import reshapers, subjects
from selector.sheets.mapping.choices import usual_units
from selector.sheets.options import is_a_term
from selector.sheets.plan.model import ATTRIBUTE, NO_KIND, PLACEHOLDER, SKIP, PlannedColumn, TablePlan
from selector.sheets.table import Table
from selector.sheets.trade.trade_columns import PRICE
from selector.sheets.wording import header_text, price_breaks, prices
from selector.sheets.wording.header_text import tidy
from selector.sheets.wording.vocabulary import Match, Rank

BY_PLAN = "the plan"
_ALIKE = 0.5  # of a plan's headers stand in a table that it is for
_THE_SAME = 2.0  # as a likeness
_ANY_TABLE = 0.1  # the likeness of a plan that names no column


def is_on(plan: TablePlan, worksheet: str) -> bool:
    return plan.worksheet is None or plan.worksheet.strip().casefold() == worksheet.strip().casefold()


def likeness(table: Table, plan: TablePlan, context: Context) -> float:
    """Zero if the plan is not for this table."""
    titled = subjects.of_titles(table, context.kinds)
    for subject in (set(context.kinds), {"si", "us"}):
        named, planned = subject.intersection(titled), subject.intersection(plan.titled)
        if named and planned and named.isdisjoint(planned):
            return 0
    if not is_on(plan, table.sections[0].sheet):
        return 0
    if plan.columns is None:
        return _ANY_TABLE
    head = table.take(slice(1_000))
    headers = list(map(tidy, reshapers.reshaped(head, plan.reshape or (), context.pool, context.vocabulary).headers))
    named, planned = set(filter(None, headers)), {tidy(column.header) for column in plan.all_columns() if column.header}
    if not planned:
        width = max((column.number or 0 for column in plan.all_columns()), default=0)
        return _ALIKE if width == len(headers) or (named and width < len(headers)) else 0
    if named == planned and titled == plan.titled:
        return _THE_SAME
    share = len(named & planned) / len(planned)
    is_of_another_kind = any(_is_foreign(header, plan, context) for header in named - planned)
    return share if share >= _ALIKE and not is_of_another_kind else 0


def _is_foreign(header: str, plan: TablePlan, context: Context) -> bool:
    kind, matches = context.kinds.get(plan.kind or ""), _firm(header, context)
    return bool(kind and matches) and all(match.field not in kind.printed for match in matches if kind)


def _firm(header: str, context: Context) -> list[Match]:
    return [match for match in context.vocabulary.match(header) if match.rank <= Rank.ARRANGED]


def matched(tables: list[Table], plans: list[TablePlan], context: Context) -> Iterator[tuple[Table, TablePlan]]:
    """Each table in its plan's shape. A plan that has found its very table is offered to no other."""
    likenesses = [[likeness(table, plan, context) for plan in plans] for table in tables]
    chosen: dict[int, int] = {}
    for at, shares in enumerate(likenesses):
        same = [index for index, share in enumerate(shares) if share == _THE_SAME]
        if same:
            chosen[at] = next((index for index in same if index not in chosen.values()), same[0])
    taken = set(chosen.values())
    for at, shares in enumerate(likenesses):
        if at not in chosen and (
            alike := [index for index, share in enumerate(shares) if share and index not in taken]
        ):
            chosen[at] = max(alike, key=lambda index: (shares[index], plans[index].worksheet is not None))
    for at, table in enumerate(tables):
        plan = plans[chosen[at]] if at in chosen else TablePlan()
        yield reshapers.reshaped(table, plan.reshape or (), context.pool, context.vocabulary), plan
    for index, plan in enumerate(plans):
        if index not in chosen.values() and plan.kind != NO_KIND and context.options.kind in (None, plan.kind):
            headers = ", ".join(quoted(column.header) for column in plan.columns or () if column.header)
            message = f"The sheet lacks a table of the plan{f', with the headers {headers[:200]}' if headers else ''}."
            context.report(Finding(Code.PLAN_UNUSED, "warning", message))


def fitted(table: Table, plan: TablePlan, context: Context) -> TablePlan:
    """The plan with this table's column numbers and headers, a unit for each figure, and the options over it."""
    kind = _kind(plan, context)
    places = _places(table, list(plan.all_columns()), context)
    changed: dict[PlannedColumn, PlannedColumn | None] = {}
    for column in plan.all_columns():
        at = places.get(column.key)
        changed[column] = None if at is None else _here(column, at, table, kind, context)
    _report_moves(table, plan, places, context)
    numbers = {column.number: one.number if one else None for column, one in changed.items() if column.number}
    plan = _renumbered(plan.with_columns(changed), numbers)
    added = [at for at in range(len(table.headers)) if at not in places.values() and _has_content(table, at, context)]
    columns = sorted([*(plan.columns or ()), *(_added(at, table, plan, kind, context) for at in added)], key=_at)
    plan = _with_options(replace(plan, kind=kind.name, columns=tuple(columns)), context)
    plan = plan.with_columns({column: _with_unit(column, plan, kind, context) for column in plan.all_columns()})
    for column in plan.all_columns():
        for doubt in column.doubts:
            _report(context, Code(doubt.code), "warning", table, column, doubt.message)
    return plan


def _at(column: PlannedColumn) -> int:
    return column.at


def _kind(plan: TablePlan, context: Context) -> Kind:
    if name := plan.kind or context.options.kind:
        return context.kinds[name]
    fields = {column.field for column in plan.all_columns() if column.is_read and not is_a_term(column)}
    fitting = [kind for kind in context.kinds.values() if fields <= kind.printed.keys()]
    if len(fitting) != 1:
        names = " or ".join(quoted(kind.name) for kind in fitting or context.kinds.values())
        raise RequestError("profile", f"a table's fields do not tell its kind. Add the line kind = {names}")
    return fitting[0]


def _places(table: Table, columns: list[PlannedColumn], context: Context) -> dict[str, int]:
    """By each line's key. Headers are paired by their text, and the rest by where they stand beside those."""
    lines = list({column.key: column for column in columns}.values())
    headers = list(map(tidy, table.headers))
    places: dict[str, int] = {}
    for header in {tidy(column.header) for column in lines if column.header}:
        planned = sorted((one for one in lines if tidy(one.header or "") == header), key=lambda one: one.number or 0)
        standing = [at for at, other in enumerate(headers) if other == header]
        if len(planned) == len(standing):
            places |= {column.key: at for column, at in zip(planned, standing, strict=True)}
    numbered = sorted((column for column in lines if column.number), key=_at)
    shifts = {column.at: places[column.key] - column.at for column in numbered if column.key in places}
    width = max((at + 1 for at in range(len(headers)) if _has_content(table, at, context)), default=0)
    end_shift = width - max((column.at + 1 for column in numbered), default=0)
    for column in (column for column in numbered if column.at not in shifts):
        left = next((shifts[at] for at in reversed(shifts) if at < column.at), 0)
        right = next((shifts[at] for at in shifts if at > column.at), end_shift)
        free = [at for at in range(len(headers)) if at not in places.values()]
        if column.header and left != right:  # a column beside it came or went, so its place does not tell
            free = [at for at in free if _names_the_same(headers[at], column, context)]
            places |= {column.key: free[0]} if len(free) == 1 else {}
        elif column.at + left in free:
            places[column.key] = column.at + left
    return places


def _names_the_same(header: str, column: PlannedColumn, context: Context) -> bool:
    matches = context.vocabulary.match(header)
    likeliest = {match.field for match in matches if match.rank == matches[0].rank <= Rank.MAYBE}
    return column.field in likeliest and not (column.least or column.is_lower)


def _here(column: PlannedColumn, at: int, table: Table, kind: Kind, context: Context) -> PlannedColumn:
    header = table.headers[at]
    is_renamed = column.header is not None and tidy(column.header) != tidy(header)
    here = replace(column, number=at + 1, header=header or None, sample=_first_cell(table, at, context))
    if is_renamed:
        here = _renamed(here, column, table, kind, context)
    named = next((match for match in context.vocabulary.match(header) if match.field == here.field), None)
    how = named.rank.how if named else Rank.EXACT.how if is_a_term(here) else BY_PLAN
    return replace(here, evidence=how if here.is_read else "")


def _renamed(here: PlannedColumn, before: PlannedColumn, table: Table, kind: Kind, context: Context) -> PlannedColumn:
    """It is read as planned, unless its new header says otherwise."""
    header, spec = here.header or "", kind.printed.get(here.field)
    firm = [match for match in _firm(header, context) if match.field in kind.printed]
    stated = header_text.name_and_unit(header)[1] if spec and spec.unit else ""
    least = _least(before, header) if here.field == PRICE else here.least
    has_foreign_unit = spec and stated and not unit_of(stated, spec)
    if least is None or (here.is_read and (has_foreign_unit or _names_another(header, before, kind, context))):
        here = here.read_as(ATTRIBUTE)
        outcome = f"Its new header does not fit {before.field}, so it is kept as an attribute."
    else:
        currency = prices.currency(header) if here.field == PRICE and here.unit else None
        here = replace(here, unit=currency or stated or here.unit, least=least)
        outcome = f"It is {'still' if here.meaning == before.meaning else 'now'} read as {here.meaning}."
    message = f"The plan has {quoted(before.header)} here. {outcome}"
    _report(context, Code.HEADER_RENAMED, "warning" if before.is_read or firm else "info", table, here, message)
    return here


def _names_another(header: str, before: PlannedColumn, kind: Kind, context: Context) -> bool:
    """Whether it speaks for another field more than for the planned one, as "Inside diameter" does beside "Outside"."""
    new, old = (
        {match.field: match.rank for match in context.vocabulary.match(text) if match.field in kind.printed}
        for text in (header, before.header or "")
    )
    kept_rank = new.get(before.field, Rank.VALUES)
    rivals = {field: rank for field, rank in new.items() if rank < kept_rank and rank <= Rank.PARTLY}
    is_firm = any(rank <= Rank.ARRANGED for rank in rivals.values())
    has_gained = any(rank < old.get(field, Rank.VALUES) for field, rank in rivals.items())
    return (is_firm and before.field not in new) or (has_gained and kept_rank > Rank.MAYBE)


def _least(before: PlannedColumn, header: str) -> str | None:
    """From how many pieces on a renamed price holds. None if its old header said so, and the new one does not."""
    old, new = (price_breaks.of_header(text, may_be_bare=bool(before.least)) for text in (before.header or "", header))
    if old == new or before.least.startswith("#") or (not before.least and (new or 1) == 1):
        return before.least
    return str(new) if new and not price_breaks.has_no_start(header) else None


def _report_moves(table: Table, plan: TablePlan, places: dict[str, int], context: Context) -> None:
    columns = {column.key: column for column in plan.all_columns()}
    moves = [
        f"{quoted(table.name(at))} from #{columns[key].number} to #{at + 1}"
        for key, at in sorted(places.items(), key=lambda pair: pair[1])
        if columns[key].number not in (None, at + 1)
    ]
    if moves:
        _report(context, Code.HEADER_MOVED, "info", table, None, f"Found by their headers: {', '.join(moves)}.")
    for column in (column for key, column in columns.items() if key not in places):
        message = f"The plan's column {quoted(column.key)} is not in the sheet"
        message += f", so {column.field} is not read from it." if column.is_read else "."
        _report(context, Code.HEADER_MISSING, "warning" if column.is_read else "info", table, None, message)


def _renumbered(plan: TablePlan, numbers: dict[int, int | None]) -> TablePlan:
    """Values and prices refer to columns by their numbers."""

    def number(reference: re.Match[str]) -> str:
        if (found := numbers.get(int(reference[1]), int(reference[1]))) is None:
            raise RequestError(
                "profile", f"the plan needs its column {reference[0]}, which the sheet lacks. Correct it"
            )
        return f"#{found}"

    def renumbered(text: str) -> str:
        return re.sub(r"#(\d+)", number, text)

    def values(templates: dict[str, str]) -> dict[str, str]:
        return {name: PLACEHOLDER.sub(lambda found: renumbered(found[0]), text) for name, text in templates.items()}

    plan = plan.with_columns({column: replace(column, least=renumbered(column.least)) for column in plan.all_columns()})
    parts = tuple(replace(part, values=values(part.values)) for part in plan.parts)
    return replace(plan, values=values(plan.values), parts=parts)


def _first_cell(table: Table, at: int, context: Context) -> str:
    return next(filter(None, context.pool.row(table.cells[:200, at])), "")


def _has_content(table: Table, at: int, context: Context) -> bool:
    return bool(table.headers[at]) or bool((context.pool.kind[table.cells[:, at]] != BLANK).any())


def _added(at: int, table: Table, plan: TablePlan, kind: Kind, context: Context) -> PlannedColumn:
    column = PlannedColumn(at + 1, table.headers[at] or None, sample=_first_cell(table, at, context))
    is_used = any(f"{{#{at + 1}{end}" in str((plan.values, plan.parts)) for end in "} ")
    if not (is_used or context.options.chosen_for(column)):
        read = {one.field for one in plan.all_columns()}
        free = (m.field for m in _firm(column.header or "", context) if m.field in kind.printed and m.field not in read)
        hint = f" Its header names {field}." if (field := next(free, None)) else ""
        message = f"The plan does not have this column, so it is kept as an attribute.{hint}"
        _report(context, Code.HEADER_ADDED, "warning", table, column, message)
    return column


def _with_options(plan: TablePlan, context: Context) -> TablePlan:
    """The option `map` goes before the plan. A column whose field it gives to another becomes an attribute."""
    changed: dict[PlannedColumn, PlannedColumn | None] = {}
    given_away = set()
    for column in plan.all_columns():
        if chosen := context.options.chosen_for(column):
            is_new = (chosen.field, chosen.least) != (column.field, column.least)
            given_away |= {(chosen.field, chosen.least)} if is_new and chosen.field != "cross_references" else set()
            line = replace(chosen, number=column.number, header=column.header) if is_new else column
            evidence = Rank.OPTION.how if line.is_read else ""
            changed[column] = replace(line, unit=chosen.unit or line.unit, doubts=(), evidence=evidence)
    for column in (column for column in plan.all_columns() if column not in changed and column.is_read):
        if (column.field, column.least) in given_away:
            changed[column] = column.read_as(ATTRIBUTE)
    return plan.with_columns(changed)


def _with_unit(column: PlannedColumn, plan: TablePlan, kind: Kind, context: Context) -> PlannedColumn:
    """A line without a unit has that of its header; or else of the option, or of the other columns like it."""
    spec, options = kind.printed.get(column.field), context.options
    if not spec or spec.dimension in (None, "count") or column.field in (*TERMS, SKIP):
        return column
    named = [match.unit for match in context.vocabulary.match(column.header or "")]
    stated = [
        unit for unit in (*named, header_text.name_and_unit(column.header or "")[1]) if unit and unit_of(unit, spec)
    ]
    usual = usual_units(options.sheet_units).get(spec.dimension or "", "") if options.sheet_units else ""
    if column.unit and not (options.overrides_units and usual and not stated and not options.chosen_for(column)):
        return column
    alike = (
        other.unit
        for other in plan.all_columns()
        if other.field in kind.printed and kind.printed[other.field].dimension == spec.dimension and other.unit != "%"
    )
    return replace(column, unit=next(filter(None, (*stated, usual, *(alike if spec.unit else ()))), ""))


def _report(
    context: Context, code: Code, severity: Severity, table: Table, column: PlannedColumn | None, message: str
) -> None:
    finding = Finding(code, severity, message, table.header_line, sheet=table.sections[0].sheet or None)
    if column:
        line = column.line if severity == "warning" else None
        finding = replace(finding, column=table.name(column.at), column_number=column.number, plan_line=line)
    context.report(finding)
