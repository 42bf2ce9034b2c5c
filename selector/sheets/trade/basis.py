"""What a printed price is for: how many pieces, and in which currency. Catalogs and price lists both ask here."""

import unicodedata
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from selector.core.figures import money
from selector.core.finding_codes import Code
from selector.core.findings import Severity
from selector.core.messages import keyword, say
from selector.sheets.cells import Array, is_set
from selector.sheets.table import Table
from selector.sheets.trade.term_cells import PrintedBreak
from selector.sheets.wording import packs, prices

FIELDS = ("currency", "pack_quantity", "price_quantity")
RISES = "A larger quantity has a higher price for each piece. Check the prices, and what they are stated for."
PER_PACK = (
    "The price is taken to be the pack's, and is divided by the pack quantity. "
    'If it is that of one piece, add "each" to its header.'
)
PER_PIECE = (
    "The prices go by a number of pieces, so each is taken to be that of one piece, not of a pack. "
    'If they are a pack\'s, add "per pack" to their headers.'
)
_NO_SIZE = say(
    "The price is a pack's, but nothing says how many pieces that holds, so it counts as one. "
    "Name the column with {}, or add one.",
    keyword("map", "HEADER=pack_quantity"),
)
_MENTIONED = (
    "Some rows speak of a pack, but their price is taken to be that of one piece. "
    'If it is the pack\'s, add a column "Pack quantity"; if not, add "each" to the header of the price.'
)
_PER_THOUSAND = (
    "A column of units is taken to say that every price is for 1,000 pieces. If its M means something else, remove it."
)
_CONTRADICTED = "A row says otherwise than the header how many pieces its price is for. The row is followed."
_WITH_TAX = "Its header says that the price includes tax. A quotation gives it as it is."
_NOUNS = {"currency": "currency", "pack_quantity": "pack quantity", "price_quantity": "price quantity"}

Printed = tuple[PrintedBreak, ...]


class Note(NamedTuple):
    """`pieces` is how many the price was taken to be for, if that is a guess."""

    rows: Array
    code: Code
    severity: Severity
    message: str
    pieces: int | None = None


def complete(
    fields: dict[str, Array], header: str, cells: Sequence[Array], others: Mapping[str, Array], table: Table
) -> list[Note]:
    """Fill the gaps in the columns of `FIELDS`, from the price's header and cells, the other columns, or a title.

    Only a definite statement counts. Whatever else may speak of a pack gets a warning.
    """
    size, notes = len(table.lines), []

    def fill(name: str, values: Array) -> Array:
        where: Array = _is_known(values) & ~_is_known(fields[name])
        fields[name] = np.where(where, values, fields[name]) if where.any() else fields[name]
        return where

    if not _is_known(fields["pack_quantity"]).all():
        fill("pack_quantity", packs.sizes((*cells, np.full(size, header, object)), size, are_mentions=True))
        fill("pack_quantity", packs.sizes(others.values(), size))
    by_units = packs.priced_by(others, size)
    filled = fill("price_quantity", by_units)
    if (by_units == 1000).all():
        notes.append(Note(filled, Code.PRICE_PER_PACK, "warning", _PER_THOUSAND, 1000))
    if (stated := prices.pieces(header) or 1) > 1:
        differs = (fields["price_quantity"] > 0) & (fields["price_quantity"] != stated)
        notes.append(Note(differs, Code.PRICE_PER_PACK, "warning", _CONTRADICTED))
    # A title of line 0 is one row's cell.
    said = [
        prices.terms_in([*(text for line, text in section.titles if line), *section.notes])
        for section in table.sections
    ]
    for name in (name for name in FIELDS if name != "price_quantity" or not prices.pieces(header)):
        filled = fill(name, np.array([of_section.get(name) for of_section in said], fields[name].dtype)[table.section])
        notes.append(Note(filled, Code.READ_FROM_TITLE, "info", f"The {_NOUNS[name]} is taken from a title or a note."))
    is_open = np.isnan(fields["pack_quantity"]) & np.isnan(fields["price_quantity"])
    if is_open.any() and not prices.pieces(header):
        is_mentioned = packs.sizes(others.values(), size, are_mentions=True) > 1
        notes.append(Note(is_open & is_mentioned, Code.PRICE_PER_PACK, "warning", _MENTIONED, 1))
        if doubt := prices.doubt_about(table.prose()):
            notes.append(Note(is_open, Code.PRICE_PER_PACK, "warning", doubt, 1))
    if prices.includes_tax(header):
        notes.append(Note(np.ones(size, bool), Code.PRICE_WITH_TAX, "warning", _WITH_TAX))
    return [note for note in notes if note.rows.any()]


def currency_of(cell: str | None) -> str | None:
    """Its code, so that "€" and "eur" add up with "EUR". What names no currency stays as it is."""
    return prices.currency(unicodedata.normalize("NFKC", cell or "")) or cell or None


def _is_known(column: Array) -> Array:
    return is_set(column) if column.dtype == object else ~np.isnan(column)


def assumption(printed: Printed, pack: float, pieces: float) -> str:
    """The warning, where neither the prices' headers nor `pieces` say what they are for."""
    if pieces > 0:
        return ""
    if any(one.counts_packs and not one.pieces for one in printed):  # the other breaks are then a pack's too
        return "" if pack > 0 else _NO_SIZE
    if all(one.pieces for one in printed):
        return ""
    if not pack > 1:
        return ""
    return PER_PIECE if any(one.least > 1 for one in printed) else PER_PACK


def per_piece(printed: Printed, pack: float, pieces: float, least_order: int) -> money.Breaks:
    """`pack` and `pieces` are the row's pack quantity and price quantity. Either may be unknown.

    A price's own cell goes before `pieces`, and that before the header of a price that stands alone.
    """
    size, breaks = round(pack) if pack > 1 else 1, {}
    otherwise = pieces if pieces > 0 else 1 if assumption(printed, pack, pieces) == PER_PIECE else size
    for one in printed:
        start = one.least * size if one.counts_packs and one.least > 1 else one.least
        count = one.pieces or (size if one.counts_packs else max(otherwise, 1))
        count = pieces if pieces > 0 and len(printed) == 1 and not one.says_so_itself else count
        breaks[max(start, least_order if least_order > size else 1)] = one.price / count
    return tuple(breaks.items())


def text_of(breaks: money.Breaks) -> str | None:
    """Nothing where one price holds for any quantity."""
    return money.breaks_text(breaks) if len(breaks) > 1 or breaks[0][0] > 1 else None


def rises(breaks: money.Breaks) -> bool:
    return any(later > earlier * (1 + 1e-9) for (_, earlier), (_, later) in pairwise(breaks))
