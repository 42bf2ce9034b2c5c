"""Turns a table's cells into typed rows in base units."""

import numpy as np

from selector.core.declaring.kind import Kind
from selector.core.errors import RequestError, SheetError
from selector.core.figures import units
from selector.core.finding_codes import Code
from selector.core.language.words import quoted
from selector.core.messages import keyword, say
from selector.sheets.apply import families, legends, rounding, twins
from selector.sheets.apply.rows import DERIVED, ORIGINS, REALIGNED, Column, Rows
from selector.sheets.cells import BLANK, MARKS, NO_RESULT, NUMBER, Array, Pool, only, translate
from selector.sheets.field_units import bases_of, unit_of
from selector.sheets.table import Table
from selector.sheets.wording import prices
from selector.sheets.wording.header_text import ATTRIBUTE_PREFIX

# These are written by export.
MODULUS_HEADER = "given_modulus_mpa"
ORIGIN_HEADER = "value_origin"
HELD_HEADER = "held"
_FOOTNOTE_MARKS = "†‡*"


def _check_decimal(table: Table, columns: dict[int, str], pool: Pool, decimal: str) -> None:
    """Refuse a mark that would make thousands of some cells in a column whose others show it to be wrong."""
    for at, header in columns.items():
        codes = table.cells[:, at]
        doubtful, is_other = ~np.isnan(pool.grouped[codes]), ~np.isin(pool.mark[codes], (0, MARKS.index(decimal)))
        is_against, is_for = is_other & ~doubtful, ~doubtful & (pool.mark[codes] == MARKS.index(decimal))
        if (is_other & doubtful).any() and is_against.sum() > 9 * is_for.sum():
            row = int(np.argmax(is_against))
            place = f"line {table.lines[row]} has {quoted(pool.text[codes[row]])} under {quoted(header)}"
            raise RequestError("decimal", f"{place}, so the mark is not {quoted(decimal)}. Leave the option out")


def decimal_marks(table: Table, columns: dict[int, str], pool: Pool, source: str, dot_usual: bool) -> dict[int, int]:
    """The decimal mark of each numeric column that has a number such as 1,250: that of the column, or of the table."""
    tallies, doubts = {}, {}
    for at in columns:
        codes = table.cells[:, at]
        doubtful = ~np.isnan(pool.grouped[codes])
        tallies[at] = np.bincount(pool.mark[codes[~doubtful]], minlength=3)[1:]
        if doubtful.any():
            doubts[at] = codes, doubtful
    marks = {}
    for at, (codes, doubtful) in doubts.items():
        clear = [t for t in (tallies[at], sum(tallies.values())) if np.max(t) > 0.9 * np.sum(t)]
        commas = doubtful & (pool.mark[codes] == 2)
        if clear:
            marks[at] = int(np.argmax(clear[0])) + 1
        elif dot_usual and not commas.any():
            marks[at] = 1
        else:
            row = int(np.argmax(commas if commas.any() else doubtful))
            readings = f"{pool.value[codes[row]]:g} or {pool.grouped[codes[row]]:g}"
            place = f"{source} line {table.lines[row]}, {quoted(columns[at])}"
            advice = say("Pass {} or {}", keyword("decimal", "."), keyword("decimal", ","))
            raise SheetError(say("{}: {} could be {}. {}", place, quoted(pool.text[codes[row]]), readings, advice))
    return marks


def marks_for(
    table: Table, columns: dict[int, str], pool: Pool, source: str, decimal: str | None, dot_usual: bool = True
) -> dict[int, int]:
    """The decimal mark of each column: the one given, or else the one that its cells show."""
    if not decimal:
        return decimal_marks(table, columns, pool, source, dot_usual)
    _check_decimal(table, columns, pool, decimal)
    return dict.fromkeys(columns, MARKS.index(decimal))


def numbers(codes: Array, pool: Pool, mark: int) -> Array:
    """The cells' numbers, where `mark` indexes the decimal mark in MARKS."""
    grouped = pool.grouped[codes]
    return np.where(~np.isnan(grouped) & (pool.mark[codes] != (mark or MARKS.index("."))), grouped, pool.value[codes])


def read(
    kind: Kind,
    table: Table,
    columns: list[Column],
    pool: Pool,
    marks: dict[int, int],
    *,
    inherit: bool = True,
) -> Rows:
    """Without `inherit`, each row stands alone."""
    size = len(table.lines)
    sheets = np.array([section.sheet for section in table.sections], dtype=object)[table.section]
    rows = Rows(kind, pool, sheets, table.lines, np.zeros(size, np.int8), [{c.field: c for c in columns}])
    rows.source = families.sources(table, columns, pool) if inherit else {}
    for column in sorted(columns, key=lambda c: c.field != "part_number"):
        source_rows = rows.source.get(column.field, slice(None))
        codes = rows.raw[column.field] = table.cells[source_rows, column.at]
        if table.moved is not None:
            rows.origin[column.field] = table.moved[source_rows, column.at] * np.int8(REALIGNED)
        if column.spec.dimension is None:
            _read_text(rows, column, codes, table)
        else:
            _read_numbers(rows, column, codes, marks.get(column.at, 0))
        if column.lower_at is not None:
            lower, mark = table.cells[:, column.lower_at], marks.get(column.at, 0)
            figures = rows[column.field] * numbers(lower, pool, mark) / numbers(codes, pool, mark)
            rows.values[f"lower:{column.field}"] = np.where(pool.unit[lower] == pool.unit[codes], figures, np.nan)
        if twin := column.twin:
            codes = table.cells[source_rows, twin.at]
            twins.merge(rows, column, numbers(codes, pool, marks.get(twin.at, 0)) * twin.factor, codes)
    for column in (column for column in columns if bases_of(column.spec)):
        _resolve_percentages(rows, column)
    _keep_other_columns(rows, table, columns)
    return rows


def _keep_other_columns(rows: Rows, table: Table, columns: list[Column]) -> None:
    pool = rows.pool
    used = {c.at for column in columns for c in (column, column.twin) if c}
    for at, header in enumerate(table.headers):
        codes = table.cells[:, at]
        if header == ORIGIN_HEADER:
            _restore_origins(rows, pool.text[codes])
        elif (
            at not in used and not _is_of_an_export(header, codes, pool) and (filled := pool.kind[codes] != BLANK).any()
        ):
            header = header.removeprefix(ATTRIBUTE_PREFIX)
            name = header if header and header not in rows.attributes else f"{header} column {at + 1}".strip()
            rows.attributes[name] = only(filled, pool.text[codes])
            if not header and any(table.headers) and at >= max(used, default=0) and filled.mean() < 0.5:
                message = "The row has more cells than the header, so its values may stand in the wrong columns."
                extra = pool.kind[codes] == NUMBER
                rows.flag(extra, Code.EXTRA_CELLS, "error", None, message, cause="a separator inside a cell")


def _is_of_an_export(header: str, codes: Array, pool: Pool) -> bool:
    """An import finds out anew which rows are held."""
    is_held = header == HELD_HEADER and {text.lower() for text in pool.row(np.unique(codes))} <= {"true", "false"}
    return is_held or header == MODULUS_HEADER


def _read_text(rows: Rows, column: Column, codes: Array, table: Table) -> None:
    pool, name = rows.pool, column.field
    texts = pool.text[codes]
    present = pool.kind[codes] != BLANK
    if name == "part_number" and any(mark in "".join(texts[:5000]) for mark in _FOOTNOTE_MARKS):
        bare = translate(texts, lambda text: text.rstrip(_FOOTNOTE_MARKS).rstrip() or text)
        rows.attributes["footnote"] = only(bare != texts, translate(texts, lambda text: text[-1:]))
        texts = bare
    rows.values[name] = only(present, texts)
    if choices := column.spec.choices:
        ticks = legends.ticked_words(column.header, column.spec)

        def word(text: str) -> str | None:
            said = legends.meaning_of(text, table, choices.recognise) or choices.recognise(text)
            return ticks.get(legends.tick(text), said)

        rows.values[name] = translate(texts, word)
        known = ", ".join(dict.fromkeys(value for value, _ in choices.names))

        def message(row: int) -> str:
            return f"{quoted(texts[row])} is none of {known}, so the {name} is unknown."

        unknown = present & ~rows.has(name)
        rows.flag(unknown, Code.UNKNOWN_WORD, "warning", name, message)
        if unknown.any():
            rows.attributes[f"{name} as printed"] = only(unknown, texts)


def _read_numbers(rows: Rows, column: Column, codes: Array, mark: int) -> None:
    pool, name = rows.pool, column.field
    factor: Array | float = column.factor
    cell_units = pool.unit[codes]
    if cell_units.any():
        found = [unit_of(spelling, column.spec) for spelling in pool.units]
        factor = np.array([column.factor, *(unit.factor if unit else np.nan for unit in found[1:])])[cell_units]
    values = numbers(codes, pool, mark) * factor
    values[np.abs(values) > 1e15] = np.nan
    if meanings := column.spec.printed.letters:
        letters = translate(codes, lambda code: meanings.get(pool.text[code].upper()), float)
        rows.mark("lettered")[~np.isnan(letters)] = True
        values = np.where(np.isnan(letters), values, letters)
    if name == "price":
        _read_currency(rows, column, cell_units)
    rows.values[name] = values
    dimension = units.DIMENSIONS[column.spec.dimension or ""]
    rows.half_step[name] = rounding.half_step(column.spec, values, np.nan_to_num(factor, nan=1.0))
    unreadable = np.isnan(values) & (pool.kind[codes] != BLANK)
    if unreadable.any():
        rows.values[f"unread:{name}"] = only(unreadable, pool.text[codes])
        causes = translate(np.where(unreadable, codes, 0), lambda code: _likely_cause(pool.text[code], pool.kind[code]))
        for cause in set(causes[unreadable]):
            rows.flag(
                unreadable & (causes == cause),
                Code.UNREADABLE_VALUE,
                "warning" if column.spec.printed.is_trade else "error",
                name,
                lambda row: f"{quoted(pool.text[codes[row]])} cannot be read as {dimension.noun}.",
                cause=cause,
                caution=False,
            )


def _resolve_percentages(rows: Rows, column: Column) -> None:
    name, cell_units = column.field, rows.pool.unit[rows.raw[column.field]]
    is_share = (cell_units == rows.pool.units.get("%", -1)) | ((cell_units == 0) & (column.unit == "%"))
    figure = next((other for other in bases_of(column.spec) if other in rows.values), "")
    for numbers_by_field in (rows.values, rows.half_step):
        numbers_by_field[name] = np.where(is_share, numbers_by_field[name] * rows[figure] / 100, numbers_by_field[name])
    if column.unit == "%":  # findings show the figure itself
        rows.layouts[0][name] = column._replace(unit="")


def _likely_cause(text: str, kind: int) -> str:
    if kind == NUMBER:
        return "a unit of another quantity"
    if text == NO_RESULT:
        return "a formula that was never worked out. Open the file in a spreadsheet program, and save it"
    if text.startswith("#"):
        return "a spreadsheet formula that failed"
    if text.count("-") == 2 or text.count(".") == 2 or text.count("/") == 2:
        return "a number that a spreadsheet turned into a date"
    if any(map(str.isdigit, text)) and set(text) <= set("0123456789.,OoIlSB"):
        return "a letter typed or scanned for a digit"
    return "text in a column of numbers"


def _read_currency(rows: Rows, column: Column, cell_units: Array) -> None:
    names = [prices.currency(f"{text} {column.header}") for text in (column.unit, *list(rows.pool.units)[1:])]
    if "currency" not in rows.layouts[0] and any(names):
        rows.values["currency"] = np.array(names, dtype=object)[cell_units]


def _restore_origins(rows: Rows, notes: Array) -> None:
    """An export marks what was not printed. Such numbers are no evidence: they are set aside and worked out again."""
    for name in list(rows.raw):

        def code(note: str, name: str = name) -> int:
            origin = dict(pair.strip().partition("=")[::2] for pair in note.split(";")).get(name)
            return ORIGINS.index(origin) if origin in ORIGINS else 0

        origin = rows.origin[name] = translate(notes, code, np.int8)
        if rows[name].dtype != object and (origin >= DERIVED).any():
            rows.carried[name] = np.where(origin >= DERIVED, rows[name], np.nan)
            rows.values[name] = np.where(origin >= DERIVED, np.nan, rows[name])
            rows.half_step[name] = rounding.half_step(rows.kind.fields[name], rows[name], rows.layouts[0][name].factor)
