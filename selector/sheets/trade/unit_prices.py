"""Turns a printed price into that of one piece."""

from functools import cache

import numpy as np

from selector.core.finding_codes import Code
from selector.sheets.apply.rows import PRINTED, Rows
from selector.sheets.cells import Array, is_set, translate
from selector.sheets.table import Table
from selector.sheets.trade import trade_columns
from selector.sheets.wording import packs, prices

_PER_PACK = (
    "The price is taken to be the pack's, and is divided by the pack quantity. "
    'If it is that of one piece, add "each" to its header.'
)
_PER_PIECE = (
    "The prices go by a number of pieces, so each is taken to be that of one piece, not of a pack. "
    'If they are a pack\'s, add "per pack" to their headers.'
)
_NO_SIZE = (
    "The price is a pack's, but nothing says how many pieces that holds, so it counts as one. "
    'Name the column with --map "HEADER=pack_quantity", or add one.'
)
_MENTIONED = (
    "Some rows speak of a pack, but their price is taken to be that of one piece. "
    'If it is the pack\'s, add a column "Pack quantity"; if not, add "each" to the header of the price.'
)
_PER_THOUSAND = (
    "A column of units is taken to say that every price is for 1,000 pieces. If its M means something else, remove it."
)
_WITH_TAX = "Its header says that the price includes tax. A quotation gives it as it is."


def basis(printed: tuple[trade_columns.PrintedBreak, ...] | None) -> tuple[bool, str]:
    """Whether the prices of a packed part are taken to be a piece's, and the warning if that is a guess."""
    if printed and trade_columns.states_its_basis(printed):
        return False, ""
    return (True, _PER_PIECE) if printed and trade_columns.goes_by_pieces(printed) else (False, _PER_PACK)


def find_basis(rows: Rows, table: Table, header: str) -> None:
    """What a price is for may stand in its cell or header, in another column, or in a title or a note."""
    if name := next(filter(trade_columns.is_minor_unit, rows.attributes), None):
        rows.values["price"] = rows["price"] / translate(rows.attributes.pop(name), trade_columns.minor_units, float)
    if not rows.has("pack_quantity").all():
        cells = [rows.pool.text[rows.raw["price"]]] if "price" in rows.raw else []
        own = (*cells, np.full(len(rows), header, object))
        rows.fill("pack_quantity", packs.sizes(own, len(rows), are_mentions=True), PRINTED)
        rows.fill("pack_quantity", packs.sizes(rows.attributes.values(), len(rows)), PRINTED)
    by_units = packs.priced_by(rows.attributes, len(rows))
    filled = rows.fill("price_quantity", by_units, PRINTED)
    if (by_units == 1000).all():
        _tell(rows, filled, Code.PRICE_PER_PACK, _PER_THOUSAND)
    # A title of line 0 is one row's cell.
    said = [prices.terms_in([*(text for line, text in own.titles if line), *own.notes]) for own in table.sections]
    for name in ("currency", "pack_quantity", *["price_quantity"] * (not prices.pieces(header))):
        values = np.array([own.get(name) for own in said], object if name == "currency" else float)
        if (filled := rows.fill(name, values[table.section], PRINTED)).any():
            message = f"The {rows.kind.fields[name].noun} is taken from a title or a note."
            rows.remark(filled, Code.READ_FROM_TITLE, "info", None, message)
    is_open = ~rows.has("pack_quantity") & ~rows.has("price_quantity")
    if is_open.any() and not prices.pieces(header):
        mentioned = packs.sizes(rows.attributes.values(), len(rows), are_mentions=True)
        _tell(rows, is_open & (mentioned > 1), Code.PRICE_PER_PACK, _MENTIONED)
        if doubt := prices.doubt_about(table.prose()):
            _tell(rows, is_open, Code.PRICE_PER_PACK, doubt)


def settle(rows: Rows) -> None:
    """A price is for as many pieces as its row or its header says, and otherwise for the pack."""
    headers = [layout["price"].header if "price" in layout else "" for layout in rows.layouts]
    stated = np.array([prices.pieces(header) or np.nan for header in headers])[rows.layout]
    is_named = np.array([prices.is_for_a_pack(header) for header in headers])[rows.layout]
    in_packs = rows["pack_quantity"] > 1
    matters = rows.has("price") & (in_packs | (stated > 1))
    rows.fill("price_quantity", np.where(matters, stated, np.nan), PRINTED)
    is_open = in_packs & ~rows.has("price_quantity") & ~is_named
    if is_open.any():
        _assume_basis(rows, is_open)
    _tell(
        rows,
        is_named & rows.has("price") & ~rows.has("pack_quantity") & np.isnan(stated),
        Code.PRICE_PER_PACK,
        _NO_SIZE,
    )
    is_taxed = np.array(list(map(prices.includes_tax, headers)))[rows.layout]
    _tell(rows, is_taxed & rows.has("price"), Code.PRICE_WITH_TAX, _WITH_TAX)
    pieces = np.where(rows.has("price_quantity"), rows["price_quantity"], rows["pack_quantity"])
    least_orders = _least_orders(rows)
    if least_orders is not None:
        _break_single_prices(rows)
    rows.put("price", pieces > 1, rows["price"] / pieces)
    if "printed_breaks" in rows.values:
        _settle_breaks(rows, pieces, least_orders or [1] * len(rows))


def _assume_basis(rows: Rows, is_open: Array) -> None:
    printed = rows.values.get("printed_breaks", np.full(len(rows), None))
    by_pieces = is_open & translate(printed, lambda own: basis(own)[0], bool)
    rows.fill("price_quantity", np.where(by_pieces, 1.0, np.nan), PRINTED)
    warnings, is_priced = translate(printed, lambda own: basis(own)[1]), rows.has("price") | is_set(printed)
    for warning in (_PER_PIECE, _PER_PACK):
        _tell(rows, is_open & is_priced & (warnings == warning), Code.PRICE_PER_PACK, warning)


def _tell(rows: Rows, where: Array, code: Code, message: str) -> None:
    if where.any():
        rows.remark(where, code, "warning", "price", message)


def _least_orders(rows: Rows) -> list[int] | None:
    header = next(filter(trade_columns.is_least_order, rows.attributes), None)
    if header is None or (not rows.has("price").any() and "printed_breaks" not in rows.values):
        return None
    of_row = cache(lambda text, pack: trade_columns.least_order({header: text}, pack))
    return list(map(of_row, rows.attributes[header].tolist(), np.nan_to_num(rows["pack_quantity"]).tolist()))


def _break_single_prices(rows: Rows) -> None:
    """A least order is kept as the first break, so a price that stands alone becomes one."""
    printed = rows.values.get("printed_breaks", np.full(len(rows), None))
    pairs = zip(printed.tolist(), rows["price"].tolist(), strict=True)
    breaks = (
        own or ((trade_columns.PrintedBreak(1, price, 0, False),) if price == price else None) for own, price in pairs
    )
    rows.values["printed_breaks"] = np.fromiter(breaks, object, len(rows))


def _settle_breaks(rows: Rows, pieces: Array, least_orders: list[int]) -> None:
    """The price is that of the first break."""
    per_piece, counts = cache(trade_columns.per_piece), np.nan_to_num([pieces, rows["pack_quantity"]]).tolist()
    terms = zip(rows["printed_breaks"].tolist(), *counts, least_orders, strict=True)
    breaks = np.fromiter((printed and per_piece(printed, *more) for printed, *more in terms), object, len(rows))
    rows.values["price_breaks"] = translate(breaks, lambda own: own and trade_columns.text_of(own))
    first = translate(breaks, lambda own: own and own[0][1], float)
    rows.values["price"] = np.where(np.isnan(first), rows["price"], first)
    rising = translate(breaks, lambda own: bool(own and trade_columns.rises(own)), bool)
    rows.flag(rising, Code.PRICE_RISES, "warning", None, trade_columns.RISES, caution=False)
