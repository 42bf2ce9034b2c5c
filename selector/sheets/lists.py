"""Reads a plain list, such as a price list or an order: a header, and rows that each name a part."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from selector.core.catalog.parts import Part, Traded
from selector.core.errors import RequestError
from selector.core.figures.fields import Printed
from selector.core.language import words
from selector.sheets.cells import BLANK, Book, Pool
from selector.sheets.formats import files
from selector.sheets.layout.row_roles import is_total
from selector.sheets.options import ReadOptions
from selector.sheets.table import Section, Table
from selector.sheets.wording.vocabulary import ANY, Rank, Vocabulary

_SEARCHED = 30  # rows, for the header


class Heading(NamedTuple):
    dimension: str | None
    printed: Printed


def vocabulary() -> Vocabulary:
    fields = (Part.part_number, Traded.price, Traded.pack_quantity, Traded.price_quantity, Traded.currency)
    words_by_field = {
        "quantity": "quantity, qty, pieces, pcs, order quantity, amount, count, menge, anzahl, stuck, "
        "quantite, kolicina, min qty, min quantity, from quantity, ab menge, ab, from, staffel, break",
        "catalog": "catalog, catalogue, katalog",
        "group": "group, price group, pg, gruppe, preisgruppe, groupe, grupa",
    }
    headings = {field.name: Heading(field.dimension, field.printed) for field in fields}
    return Vocabulary(headings | {name: Heading(ANY, Printed(words=known)) for name, known in words_by_field.items()})


def named(headers: list[str], known: Vocabulary) -> dict[str, int]:
    """The column that is likeliest to be each of the vocabulary's fields."""
    matches = sorted(
        (match.rank, at, match.field) for at, header in enumerate(headers) for match in known.match(header)[:1]
    )
    found: dict[str, int] = {}
    for rank, at, field in matches:
        if rank <= Rank.FUZZY or rank == Rank.MAYBE:
            found.setdefault(field, at)
    return found


def tables(
    source: Any, label: str, reading: ReadOptions, known: Vocabulary, is_header: Callable[[list[str]], bool]
) -> tuple[list[Table], Pool, Book]:
    """A worksheet without a header gives a table whose headers are empty."""
    book = Book(label)
    files.read(source, book, known, reading)
    pool = book.finish()
    return list(_tables(book, pool, is_header)), pool, book


def records(
    source: Any, label: str, names: Sequence[str], needed: Sequence[str], option: str
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row's line and cells, of a small sheet with fixed headers. `option` names it in an error."""
    book = Book(label)
    files.read(source, book, Vocabulary({name: Heading(ANY, Printed(words=name)) for name in names}), ReadOptions())
    pool, has_header = book.finish(), False
    for grid in book.grids:
        places: dict[str, int] = {}
        for line, codes in zip(grid.lines.tolist(), grid.cells, strict=True):
            headers = [words.plain(text).replace(" ", "_") for text in pool.row(codes)]
            if set(needed) <= set(headers):
                places, has_header = {name: headers.index(name) for name in names if name in headers}, True
            elif places and (pool.kind[codes[list(places.values())]] != BLANK).any() and not is_total(pool.row(codes)):
                yield line, dict.fromkeys(names, "") | {name: pool.text[codes[at]] for name, at in places.items()}
    if not has_header and any(grid.cells.any() for grid in book.grids):
        raise RequestError(option, f"{label} has no header. Its first row must be: {', '.join(names)}")


def _tables(book: Book, pool: Pool, is_header: Callable[[list[str]], bool]) -> Iterator[Table]:
    for grid in book.grids:
        filled = (pool.kind[grid.cells] != BLANK).any(axis=1)
        cells, lines = grid.cells[filled], grid.lines[filled]
        top = next((at for at, row in enumerate(cells[:_SEARCHED]) if is_header(pool.row(row))), -1)
        body = np.arange(top + 1, len(cells))
        if top >= 0:
            body = body[(cells[body] != cells[top]).any(axis=1)]
        if len(body) and is_total(pool.row(cells[body[-1]])):
            body = body[:-1]
        if len(body):
            headers = pool.row(cells[top]) if top >= 0 else [""] * cells.shape[1]
            yield Table(headers, cells[body], lines[body], np.zeros(len(body), int), [Section(grid.name, [], [])])
