"""Reads a sheet of requirements: one duty a row, with options as its headers."""

import re
from typing import Any, NamedTuple

import numpy as np

from selector.core.asking.options import Options
from selector.core.catalog.parts import Part
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.figures.fields import Printed
from selector.core.language import numerals, words
from selector.core.messages import note
from selector.sheets import lists
from selector.sheets.apply import values
from selector.sheets.cells import BLANK, NUMBER, Book, Grid, Pool
from selector.sheets.formats import files
from selector.sheets.layout.row_roles import is_total
from selector.sheets.lists import Heading
from selector.sheets.options import ReadOptions
from selector.sheets.table import Table
from selector.sheets.wording import header_text
from selector.sheets.wording.vocabulary import ANY, Rank, Vocabulary

_MOST_ROWS = 200_000
_LAST_BRACKET = re.compile(r"[(\[]([^()\[\]]{1,12})[)\]]\s*$")
_DESCRIPTION = "description"  # no option: a column that only shows where the header of a parts list is
_OF_A_PARTS_LIST = (
    f"description, designation, component, part name, mpn, bezeichnung, benennung, {Part.part_number.printed.words}"
)
PIECES = re.compile(
    r"([1-9]\d{0,2}[ ,.']\d{3}|[1-9]\d{0,5})(?:\.0)?\s*(?:x|pcs?|pieces?|ea|each|st|stk|stück|kom)?\.?", re.IGNORECASE
)
_SUPPLIERS = re.compile(r"(?i)\b(?:vendor|supplier|manufacturer|mfr|mfg|maker|hersteller|lieferant)(?:'?s)?\b\.?")
_ENDS = {"min": 0, "from": 0, "max": 1, "to": 1}


class RequirementRow(NamedTuple):
    """`values` has each option's cell with its header's unit; the ends of a range are under `rate:0` and `rate:1`."""

    line: int
    cells: dict[str, str]
    values: dict[str, str]


class Sheet(NamedTuple):
    keywords: dict[str, str]  # option → header
    rows: list[RequirementRow]
    notes: list[str]


def _vocabulary(options: Options) -> Vocabulary:
    """Each option goes by its name and its `words`. One that takes a range may also come as two columns."""
    headers = {name: [name, *words.listed(option.words)] for name, option in options.items()}
    taken = {words.plain(header) for known in headers.values() for header in known}
    for name in (name for name, option in options.items() if option.is_span):
        for word, end in _ENDS.items():
            spellings = [spelling for base in headers[name] for spelling in (f"{base} {word}", f"{word} {base}")]
            headers.setdefault(f"{name}:{end}", []).extend(one for one in spellings if words.plain(one) not in taken)
    headers[_DESCRIPTION] = list(words.listed(_OF_A_PARTS_LIST))
    return Vocabulary({name: Heading(ANY, Printed(words=", ".join(known))) for name, known in headers.items()})


def read(source: Any, label: str, reading: ReadOptions, options: Options) -> Sheet:
    book, vocabulary = Book(label), _vocabulary(options)
    files.read(source, book, vocabulary, reading)
    pool = book.finish()
    sheet = Sheet({}, [], [])
    for grid in book.grids:
        if len(grid.lines) > _MOST_ROWS:
            raise book.refuse(f"more than {_MOST_ROWS:,} requirements. Split the file.")
        _read_grid(grid, book, pool, vocabulary, reading, options, sheet)
    if not sheet.rows:
        raise book.refuse(
            "no requirements found. Give a header row of option names, such as rate, angle and hand, "
            "or of a parts list, such as item and size, and rows under it."
        )
    if book.encoding_doubt:
        sheet.notes.append(note("encoding", "{}", book.encoding_note()))
    return sheet


def _option_columns(
    headers: list[str], used: list[int], vocabulary: Vocabulary, options: Options
) -> tuple[dict[str, int], dict[int, str]]:
    """The column of each option that a header names, and the unit in the header of each column of quantities."""
    columns: dict[str, int] = {}
    numeric: dict[int, str] = {}
    for at in used:
        match = next(iter(vocabulary.match(headers[at])), None)
        if match and match.rank <= Rank.FUZZY and match.field not in (*columns, _DESCRIPTION):
            name = match.field.partition(":")[0]
            columns[match.field] = at
            if options[name].dimension:
                bracket = _LAST_BRACKET.search(headers[at])  # an unknown unit must not be dropped
                numeric[at] = match.unit or (bracket[1] if bracket else "")
    return columns, numeric


def _read_grid(
    grid: Grid, book: Book, pool: Pool, vocabulary: Vocabulary, reading: ReadOptions, options: Options, sheet: Sheet
) -> None:
    table = _table(grid, pool, vocabulary, sheet.notes)
    if table is None:
        return
    headers = table.headers
    used = [at for at, header in enumerate(headers) if header or (pool.kind[table.cells[:, at]] != BLANK).any()]
    names = {
        at: headers[at] if headers[at] and headers[at] not in headers[:at] else f"{headers[at]} column {at + 1}".strip()
        for at in used
    }
    columns, numeric = _option_columns(headers, used, vocabulary, options)
    for field, at in columns.items():
        sheet.keywords.setdefault(field.partition(":")[0], headers[at])
    if kept := [names[at] for at in used if at not in columns.values()]:
        sheet.notes.append(
            note("columns-unused", "These columns name no option, and are kept as text: {}.", ", ".join(kept))
        )
    marks = values.marks_for(
        table, {at: headers[at] for at in numeric}, pool, book.source, reading.decimal, book.dot_decimal
    )
    numbers = {at: values.numbers(table.cells[:, at], pool, marks.get(at, 0)).tolist() for at in numeric}
    spellings = list(pool.units)
    for index, (line, codes) in enumerate(zip(table.lines.tolist(), table.cells, strict=True)):
        texts, kinds, given = pool.row(codes), pool.kind[codes].tolist(), {}
        for key, at in columns.items():
            if at in numeric and kinds[at] == NUMBER:
                given[key] = f"{numbers[at][index]!r}{spellings[pool.unit[codes[at]]] or numeric[at]}"
            elif key == "quantity":  # people write "2 pcs" or "tbd", which is no reason to refuse the row
                if counted := PIECES.fullmatch(texts[at]):
                    given[key] = re.sub(r"\D", "", counted[1])
            elif kinds[at] != BLANK:
                given[key] = _with_unit(numerals.as_range(texts[at]), numeric[at]) if at in numeric else texts[at]
        sheet.rows.append(RequirementRow(line, {name: texts[at] for at, name in names.items()}, given))


def _table(grid: Grid, pool: Pool, vocabulary: Vocabulary, notes: list[str]) -> Table | None:
    """The rows under the grid's likeliest header, which may have a row of units under it."""
    filled = (pool.kind[grid.cells] != BLANK).any(axis=1)
    cells, lines = grid.cells[filled], grid.lines[filled]
    known = [vocabulary.recognised(pool.row(row)) for row in cells[:30]]
    if not any(known):
        if grid.name and len(cells):
            notes.append(note("left-out", "Worksheet {} has no known header, and was left out.", grid.name))
        return None
    top = known.index(max(known))
    headers, body = pool.row(cells[top]), np.arange(top + 1, len(cells))
    body = body[(cells[body] != cells[top]).any(axis=1)]
    if len(body) and is_total(pool.row(cells[body[-1]])):
        notes.append(note("left-out", "Line {} is a total, and was left out.", str(lines[body[-1]])))
        body = body[:-1]
    second = pool.row(cells[body[0]]) if len(body) else ["?"]
    if all(units.dimensions_of(text.strip("()[]")) for text in second if text):
        pairs = zip(headers, second, strict=True)
        headers, body = [name if unit in "-–" or unit in name else f"{name} {unit}" for name, unit in pairs], body[1:]
    return Table(headers, cells[body], lines[body], np.zeros(len(body), int), [])


def _with_unit(text: str, unit: str) -> str:
    ends = text.split("..")
    return text if any(map(units.unit_text, ends)) else "..".join(end and end + unit for end in ends)


def with_units(row: RequirementRow, options: Options, system: str | None) -> dict[str, Any]:
    """A row's keywords. In a US sheet, a number without any unit gets the usual US one."""
    given: dict[str, Any] = {}
    for key, text in row.values.items():
        name, _, end = key.partition(":")
        dimension = options[name].dimension if name in options else None
        text = (
            _with_unit(text, dimension.us) if dimension and system == "us" and dimension.us != dimension.base else text
        )
        if end and name in row.values:
            raise RequestError(name, "is given twice, as a value and as the end of a range")
        if end:
            given.setdefault(name, [None, None])[int(end)] = text
        elif name != "kind":
            given[name] = text
    for name, ends in given.items():  # a lone column such as "max temperature" gives the largest value, not a range
        if isinstance(ends, list) and ends[0] is None and name in options and options[name].or_range:
            given[name] = ends[1]
    return given


def number_headers(sheet: Sheet) -> list[str]:
    """Those of a parts list's columns of part numbers, a supplier's first. One that only counts the lines is none."""
    known, found = lists.vocabulary(), []
    for header in dict.fromkeys(header for row in sheet.rows for header in row.cells):
        is_theirs = bool(_SUPPLIERS.search(header))
        is_named = header.lower() == "mpn" or "part_number" in lists.named([_SUPPLIERS.sub("", header).strip()], known)
        cells = (row.cells.get(header, "") for row in sheet.rows)
        if is_named and not all(cell.isdigit() and len(cell) < 4 for cell in cells if cell):
            found.append((not is_theirs, header))
    return [header for _, header in sorted(found, key=lambda pair: pair[0])]


def remark_headers(sheet: Sheet) -> list[str]:
    headers = dict.fromkeys(header for row in sheet.rows for header in row.cells)
    return [header for header in headers if header_text.has_word_of("remarks", header)]
