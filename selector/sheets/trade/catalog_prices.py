"""Turns a catalog's printed prices into those of one piece."""

from functools import cache

import numpy as np

from selector.core.finding_codes import Code
from selector.sheets.apply.rows import PRINTED, Rows
from selector.sheets.cells import Array, is_set, translate
from selector.sheets.plan.model import line_of
from selector.sheets.table import Table
from selector.sheets.trade import basis, term_cells
from selector.sheets.trade.term_cells import PrintedBreak
from selector.sheets.wording import prices


def find_basis(rows: Rows, table: Table, header: str) -> None:
    if name := next(filter(term_cells.is_minor_unit, rows.attributes), None):
        rows.values["price"] = rows["price"] / translate(rows.attributes.pop(name), term_cells.minor_units, float)
    if "currency" in rows.layouts[0]:
        rows.values["currency"] = translate(rows["currency"], basis.currency_of)
    fields = {name: rows[name] for name in basis.FIELDS}
    cells = [rows.pool.text[rows.raw["price"]]] if "price" in rows.raw else []
    notes = basis.complete(fields, header, cells, rows.attributes, table)
    for name, column in fields.items():
        rows.fill(name, column, PRINTED)
    for note in notes:
        _tell(rows, note)


def _tell(rows: Rows, note: basis.Note) -> None:
    """A line of the plan would hold for all rows, so it is given only with a guess about all of them."""
    line = line_of("value", "price_quantity", note.pieces) if note.pieces and note.rows.all() else None
    rows.remark(
        note.rows, note.code, note.severity, "price" if note.severity != "info" else None, note.message, plan_line=line
    )


def settle(rows: Rows) -> None:
    """A price is for as many pieces as its row or its header says, and otherwise for the pack."""
    headers = [layout["price"].header if "price" in layout else "" for layout in rows.layouts]
    stated = np.array([prices.pieces(header) or np.nan for header in headers])[rows.layout]
    matters = rows.has("price") & ((rows["pack_quantity"] > 1) | (stated > 1))
    rows.fill("price_quantity", np.where(matters, stated, np.nan), PRINTED)
    _assume_basis(rows, headers)
    least_orders = _least_orders(rows)
    if least_orders is not None:
        _break_single_prices(rows)
    pieces = np.where(rows.has("price_quantity"), rows["price_quantity"], rows["pack_quantity"])
    rows.put("price", pieces > 1, rows["price"] / pieces)
    if "printed_breaks" in rows.values:
        _settle_breaks(rows, least_orders or [1] * len(rows))


def _assume_basis(rows: Rows, headers: list[str]) -> None:
    """A price that stands alone is judged as one break, under its column's header."""
    alone = [(PrintedBreak(1, 1.0, prices.pieces(header) or 0, prices.is_for_a_pack(header)),) for header in headers]
    printed = rows.values.get("printed_breaks", np.broadcast_to(np.array(None), len(rows)))
    names_a_pack = np.array([of_layout[0].counts_packs for of_layout in alone])[rows.layout]
    is_open = (rows.has("price") | is_set(printed)) & ~rows.has("price_quantity")
    is_open &= (rows["pack_quantity"] > 1) | names_a_pack | is_set(printed)
    if not is_open.any():
        return
    of_row = cache(lambda printed, layout, pack: basis.assumption(printed or alone[layout], pack, 0))
    packs = np.nan_to_num(rows["pack_quantity"][is_open])
    warnings = np.full(len(rows), "", object)
    warnings[is_open] = list(map(of_row, printed[is_open].tolist(), rows.layout[is_open].tolist(), packs.tolist()))
    rows.fill("price_quantity", np.where(warnings == basis.PER_PIECE, 1.0, np.nan), PRINTED)
    for warning in filter(None, dict.fromkeys(warnings[is_open].tolist())):
        pieces = 1 if warning == basis.PER_PIECE else None
        _tell(rows, basis.Note(warnings == warning, Code.PRICE_PER_PACK, "warning", warning, pieces))


def _least_orders(rows: Rows) -> list[int] | None:
    header = next(filter(term_cells.is_least_order, rows.attributes), None)
    if header is None or (not rows.has("price").any() and "printed_breaks" not in rows.values):
        return None
    of_row = cache(lambda text, pack: term_cells.least_order({header: text}, pack))
    return list(map(of_row, rows.attributes[header].tolist(), np.nan_to_num(rows["pack_quantity"]).tolist()))


def _break_single_prices(rows: Rows) -> None:
    """A least order is kept as the first break, so a price that stands alone becomes one."""
    printed = rows.values.get("printed_breaks", np.full(len(rows), None))
    pairs = zip(printed.tolist(), rows["price"].tolist(), strict=True)
    breaks = (printed or ((PrintedBreak(1, price, 0, False),) if price == price else None) for printed, price in pairs)
    rows.values["printed_breaks"] = np.fromiter(breaks, object, len(rows))


def _settle_breaks(rows: Rows, least_orders: list[int]) -> None:
    """The price is that of the first break."""
    per_piece = cache(basis.per_piece)
    counts: list[Array] = np.nan_to_num([rows["pack_quantity"], rows["price_quantity"]]).tolist()
    terms = zip(rows["printed_breaks"].tolist(), *counts, least_orders, strict=True)
    breaks = np.fromiter((printed and per_piece(printed, *more) for printed, *more in terms), object, len(rows))
    rows.values["price_breaks"] = translate(breaks, lambda of_row: of_row and basis.text_of(of_row))
    first = translate(breaks, lambda of_row: of_row and of_row[0][1], float)
    rows.values["price"] = np.where(np.isnan(first), rows["price"], first)
    rising = translate(breaks, lambda of_row: bool(of_row and basis.rises(of_row)), bool)
    rows.flag(rising, Code.PRICE_RISES, "warning", None, basis.RISES, caution=False)
