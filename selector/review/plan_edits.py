"""The changes to a plan that the page offers. Each takes a table's plan as it was followed, and a form."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from selector.core.errors import RequestError
from selector.core.finding_codes import Code
from selector.kinds.registry import kinds
from selector.review.forms import Form, out_of_date
from selector.review.reading import Reading
from selector.sheets.plan import parsing, writing
from selector.sheets.plan.model import ATTRIBUTE, NO_KIND, RESHAPES, Doubt, PartPlan, Plan, PlannedColumn, TablePlan
from selector.sheets.wording import header_text

OPTIONS = ("decimal", "sheet_units", "encoding", "modulus", "convention")
_REPEATABLE = ("cross_references", "price")  # fields that several columns may have
_BREAK_GUESSED = Doubt(Code.PLAN_UNCONFIRMED, "There is a price already. Say from how many pieces this one holds.")


def profile_after(action: str, form: Form, reading: Reading) -> str:
    """The text of the profile. The plan has taken in what its option `map` said."""
    options = {key: value for key, value in reading.options.written.items() if key != "map"}
    tables = list(reading.plan.tables)
    try:
        if action == "options":
            options = {key: value for key, value in (options | {key: form[key] for key in OPTIONS}).items() if value}
            tables = _under_options(form, reading)
        elif action in ("table", "add-table"):
            tables = _with_table(form, tables, is_new=action == "add-table")
            options = {key: value for key, value in options.items() if key != "kind" or form["kind"] in ("", value)}
        elif action == "remove-table":
            del tables[form.index("table", tables)]
        else:
            at = form.index("table", tables)
            tables[at] = _OF_A_TABLE[action](tables[at], form)
    except ValueError as error:
        raise RequestError("profile", str(error)) from None
    return writing.text_of(options, Plan(tuple(tables)))


def _under_options(form: Form, reading: Reading) -> list[TablePlan]:
    """A guess is made anew. In a person's plan, the units that no header states follow a new `sheet_units`."""
    if not (reading.reports and reading.options.plan.tables):
        return list(reading.options.plan.tables)
    if form["sheet_units"] in ("", reading.options.sheet_units):
        return list(reading.plan.tables)

    def without_units(table: TablePlan) -> TablePlan:
        measured = (one for one in table.all_columns() if one.field != "price" and one.unit != "%")
        return table.with_columns({one: replace(one, unit="") for one in measured})

    return list(map(without_units, reading.plan.tables))


def _as_in_the_form(form: Form, old: TablePlan) -> TablePlan:
    spans = {key: parsing.spans_of(key, form[key]) if form[key] else None for key in parsing.SPANS}
    steps = tuple(step for step in RESHAPES if form[step])
    return replace(old, kind=form["kind"] or None, reshape=steps or (old.reshape and ()), **spans)  # type: ignore[arg-type]


def _on_its_sheet(new: TablePlan, old: TablePlan, sheet: str) -> TablePlan:
    """A table that names columns or lines is found by its place, and no longer by its title."""
    needs_a_place = new.only_columns or (new.skip and sheet)
    if needs_a_place and not new.gives_lines and old.found:
        new = replace(new, header=old.found[0].header)
    return replace(new, worksheet=sheet or None, titled=()) if new.gives_lines else new


def _has_the_same_columns(new: TablePlan, old: TablePlan) -> bool:
    had_header = old.found[0].header if old.found else old.header
    is_shaped_alike = new.only_columns == old.only_columns and set(new.reshape or ()) == set(old.reshape or ())
    return new.kind in (old.kind, NO_KIND) and new.header in (None, had_header) and is_shaped_alike


def _with_table(form: Form, tables: list[TablePlan], *, is_new: bool) -> list[TablePlan]:
    """Its columns are detected anew if it has another kind, header or shape."""
    at = len(tables) if is_new else form.index("table", tables)
    old = TablePlan() if is_new else tables[at]
    sheet = form["worksheet"] or old.worksheet or (old.found[0].worksheet if old.found else "")
    new = _as_in_the_form(form, old)
    if is_new and not new.gives_lines:
        raise ValueError("a new table needs the lines of its header or of its parts")
    new = _on_its_sheet(new, old, sheet)
    if not _has_the_same_columns(new, old):
        new = replace(new, columns=None, parts=(), values={})
    before, after = (
        [one for table in others for one in (_pinned(table, sheet) if new.gives_lines else [table])]
        for others in (tables[:at], tables[at + 1 :])
    )
    is_elsewhere_too = new.gives_lines and not old.gives_lines and any(one.worksheet != sheet for one in old.found)
    return [*before, new, *([old] if is_elsewhere_too else []), *after]


def _pinned(table: TablePlan, worksheet: str) -> Iterator[TablePlan]:
    """Once one table gives its lines, no other is sought on that worksheet. So they get theirs."""
    here = [] if table.gives_lines else [place for place in table.found if place.worksheet == worksheet]
    for place in here:
        yield replace(table, worksheet=worksheet or None, header=place.header, rows=place.rows, titled=())
    if not here or len(here) < len(table.found):
        yield table


def _lines_of(table: TablePlan, form: Form) -> list[PlannedColumn]:
    """A column has a line in each of the parts that it is for."""
    if not (lines := [column for column in table.all_columns() if column.number == form.number("column")]):
        raise out_of_date()
    return lines


def _parts_of(table: TablePlan, column: PlannedColumn) -> set[int]:
    """Those of a row's parts that the column is for. A table without any has one in each row."""
    reading_it = {at for at, part in enumerate(table.parts) if any(one.number == column.number for one in part.columns)}
    return reading_it or set(range(len(table.parts) or 1))


def _rivals(table: TablePlan, column: PlannedColumn) -> list[PlannedColumn]:
    """The other columns of its field. Two whose headers state different units are no rivals: they check each other."""
    if not column.is_read or column.field in _REPEATABLE:
        return []

    def is_twin(other: PlannedColumn) -> bool:
        stated = {header_text.name_and_unit(one.header or "")[1] for one in (column, other)}
        return len(stated - {""}) == 2

    same = (one for one in table.all_columns() if one.field == column.field and one.number != column.number)
    return list(dict.fromkeys(one for one in same if one.is_lower == column.is_lower and not is_twin(one)))


def _given_to(table: TablePlan, column: PlannedColumn, parts: set[int]) -> TablePlan:
    """A column that is for no part is kept as an attribute."""

    def with_line(columns: tuple[PlannedColumn, ...]) -> tuple[PlannedColumn, ...]:
        line = column if parts else column.read_as(ATTRIBUTE)
        return tuple(sorted((*columns, line), key=lambda one: one.at))

    table = table.with_columns({one: None for one in table.all_columns() if one.number == column.number})
    if len(parts) in (0, len(table.parts) or 1):
        return replace(table, columns=with_line(table.columns or ()))
    changed = (
        replace(one, columns=with_line(one.columns)) if at in parts else one for at, one in enumerate(table.parts)
    )
    return replace(table, parts=tuple(changed))


def _taking(table: TablePlan, column: PlannedColumn, parts: set[int]) -> TablePlan:
    """A part has each field once, so the rivals give these parts up."""
    for rival in _rivals(table, column):
        table = _given_to(table, rival, _parts_of(table, rival) - parts)
    return _given_to(table, column, parts)


def _field(table: TablePlan, form: Form) -> TablePlan:
    """Among several parts, a column that has rivals begins with just one: the first that has no column of its own."""
    old = _lines_of(table, form)[0]
    chosen = parsing.meaning_of(form["value"], kinds()[table.kind].printed if table.kind else kinds().printed)
    column, parts = old.read_as(chosen.field), _parts_of(table, old)
    if column.field == "price" and any(one.field == "price" and one != old for one in table.all_columns()):
        breaks = [int(one.least) for one in table.all_columns() if one.least.isdecimal()]
        column = replace(column, least=str(10 * max(breaks, default=1)), doubts=(_BREAK_GUESSED,))
    if len(parts) == len(table.parts) and (taken := [_parts_of(table, one) for one in _rivals(table, column)]):
        most = max(taken, key=len)
        parts = {min(parts.difference(*taken), default=max(most))}
    return _taking(table, column, parts)


def _setting(name: str, of_text: Callable[[str], object]) -> Callable[[TablePlan, Form], TablePlan]:
    def edit(table: TablePlan, form: Form) -> TablePlan:
        changes = {name: of_text(form["value"]), "doubts": ()}
        return table.with_columns({one: replace(one, **changes) for one in _lines_of(table, form)})  # type: ignore[arg-type]

    return edit


def _confirm(table: TablePlan, form: Form) -> TablePlan:
    lines = _lines_of(table, form) if form["column"] else table.all_columns()
    return table.with_columns({one: replace(one, doubts=()) for one in lines})


def _column_for_part(table: TablePlan, form: Form) -> TablePlan:
    """The page ticks no part of a column that is for all."""
    column, at = replace(_lines_of(table, form)[0], doubts=()), form.index("part", table.parts)
    every = set(range(len(table.parts)))
    ticked = set() if _parts_of(table, column) == every else _parts_of(table, column)
    parts = ticked | {at} if form["value"] else ticked - {at}
    return _taking(table, column, parts or (set() if _rivals(table, column) else every))


def _add_part(table: TablePlan, form: Form) -> TablePlan:
    """A row has one part before, so the first that is added makes two."""
    return replace(table, parts=(*(table.parts or (PartPlan(),)), PartPlan()))


def _remove_part(table: TablePlan, form: Form) -> TablePlan:
    """The columns that only it had are kept as attributes. A part that is left alone becomes the table's own."""
    at = form.index("part", table.parts)
    rest = replace(table, parts=table.parts[:at] + table.parts[at + 1 :])
    if len(rest.parts) == 1:
        (last,) = rest.parts
        rest = replace(rest, columns=(*(rest.columns or ()), *last.columns), values=rest.values | last.values, parts=())
    taken = {column.number for column in rest.all_columns()}
    freed = (column.read_as(ATTRIBUTE) for column in table.parts[at].columns if column.number not in taken)
    return replace(rest, columns=tuple(sorted((*(rest.columns or ()), *freed), key=lambda column: column.at)))


def _value(table: TablePlan, form: Form) -> TablePlan:
    def changed(values: dict[str, str]) -> dict[str, str]:
        others = {name: text for name, text in values.items() if name != form["field"]}
        return values | {form["field"]: form["value"]} if form["value"] else others

    if not form["part"]:
        return replace(table, values=changed(table.values))
    at = form.index("part", table.parts)
    parts = (replace(one, values=changed(one.values)) if index == at else one for index, one in enumerate(table.parts))
    return replace(table, parts=tuple(parts))


_OF_A_TABLE: dict[str, Callable[[TablePlan, Form], TablePlan]] = {
    "field": _field,
    "unit": _setting("unit", str),
    "least": _setting("least", str),
    "lower": _setting("is_lower", bool),
    "fill-down": _setting("fills_down", bool),
    "confirm": _confirm,
    "column-for-part": _column_for_part,
    "add-part": _add_part,
    "remove-part": _remove_part,
    "value": _value,
}
ACTIONS = ("options", "table", "add-table", "remove-table", *_OF_A_TABLE)
