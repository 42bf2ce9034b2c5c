"""Prices an order of several parts."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from selector.core.asking.request import Listing, Request
from selector.core.catalog.parts import Part
from selector.core.declaring import keywords
from selector.core.errors import RequestError
from selector.core.figures import money
from selector.core.language.words import is_among, quoted
from selector.core.limits.ordering import Ordering
from selector.core.messages import code_of, joined, note, say
from selector.core.parties import Letterhead, Supplier
from selector.core.results import Pick, Quoted, Unquoted
from selector.core.supplier import letterhead
from selector.lookup import charges, finding, showing
from selector.selection.stock import Shelf
from selector.sheets import orders
from selector.sheets.orders import Ordered
from selector.store.snapshot import Snapshot

MOST_LINES = 2_000
_MOST_FAULTS = 5


def lines_of(given: object) -> list[Ordered]:
    """From a mapping of parts to quantities, or a list of "PART:QUANTITY", pairs, or objects with those keys."""
    items = list(given.items()) if isinstance(given, Mapping) else given
    if not isinstance(items, list | tuple) or not items:
        raise RequestError("lines", 'give a sheet, or parts with their quantities, such as "QP-1:500"')
    return [_line(f"line {at}", item) for at, item in enumerate(items, 1)]


def _line(place: str, item: object) -> Ordered:
    if isinstance(item, str):
        part, colon, quantity = item.rpartition(":")
        return (
            Ordered(quoted(item), part, quantity)
            if colon and quantity[:1] in " -0123456789"
            else Ordered(quoted(item), item, None)
        )
    if isinstance(item, Mapping) and set(item) <= {"part", "quantity", "catalog", "asked_for"}:
        return Ordered(place, item.get("part"), item.get("quantity"), item.get("catalog"), item.get("asked_for"))
    if isinstance(item, list | tuple) and len(item) == 2:
        return Ordered(place, *item)
    raise RequestError("lines", f'{place} is not "PART:QUANTITY", a pair, or an object of part, quantity and catalog')


def quote(
    snapshot: Snapshot,
    lines: Sequence[Ordered],
    given: Mapping[str, object],
    supplier: Supplier,
    most: int = MOST_LINES,
) -> Quoted:
    """Unless it may be partial, a line that cannot be understood stops it: it could be sent with that line missing."""
    request = Request("quote", keywords.quoting(), given)
    if not 0 < len(lines) <= most:
        raise RequestError("lines", f"a quotation may have {most:,} lines. Split it" if lines else "no part is listed")
    picks: list[Pick] = []
    notes: list[str] = []
    faults: list[tuple[Ordered, Unquoted]] = []
    for at, line in enumerate(lines, 1):
        try:
            line, doubts = _as_meant(snapshot, line, request)
            pick, of_line = _priced(snapshot, line, request, supplier)
            picks.append(pick)
            notes += [*doubts, *of_line]
        except RequestError as error:
            faults.append((line, _unquoted(at, line, error)))
    if faults and not request.values.get("partial"):
        listed = [say("{}: {}", line.place, fault["cause"]) for line, fault in faults[:_MOST_FAULTS]]
        more = f"{len(faults) - _MOST_FAULTS:,} more lines are at fault." if len(faults) > _MOST_FAULTS else ""
        raise RequestError("lines", joined(" ", [*listed, more]))
    left_out = [note("not-quoted", "{} is not quoted: {}", quoted(one["part"], 80), one["cause"]) for _, one in faults]
    totals: dict[str, Fraction] = defaultdict(Fraction)
    for pick in picks:
        if pick.values["total_price"] is not None:
            totals[pick.values["currency"] or money.UNSTATED] += Fraction(str(pick.values["total_price"]))
    head = letterhead(supplier, request.values)
    return Quoted(
        tuple(picks),
        {currency: float(total) for currency, total in totals.items()},
        tuple(sorted(dict.fromkeys((*left_out, *_shortages(picks), *notes)), key=_is_beside_the_total, reverse=True)),
        head._replace(number=head.number or _number(head, picks, request)),
        *charges.summary(totals, request.values),
        unquoted=tuple(fault for _, fault in faults),
    )


def _is_beside_the_total(said: str) -> bool:
    """Whether a note tells what the total leaves out."""
    return code_of(said) in ("not-quoted", "price-on-request")


def _unquoted(at: int, line: Ordered, error: RequestError) -> Unquoted:
    cause = error.cause if error.cause[-1] in ".?" else error.cause + "."
    quantity = None if line.quantity is None else str(line.quantity)
    return Unquoted(line=at, part=str(line.part or ""), quantity=quantity, code=error.code, cause=cause)


def _as_meant(snapshot: Snapshot, line: Ordered, request: Request) -> tuple[Ordered, list[str]]:
    """Of a typed line's readings, the likeliest that names a part. A number may hold spaces, and end in digits."""
    if not line.is_typed:
        return line, []
    catalogs, readings = Listing(request).catalog, orders.readings(str(line.part))
    known = [one for one in readings if finding.find(snapshot, one[0], catalogs, is_size=True).are_exact]
    whole = [one for one in known if one[1] is None and _is_spelt_so(snapshot, one[0], catalogs)]
    known = whole or [one for one in known if one[1] is not None] or known
    part, count = (known or readings)[0]
    reading = note("line-read", "{} was read as {} of {}.", quoted(line.part), count or "", quoted(part))
    return line._replace(part=part, quantity=count, is_typed=False), [reading] if known[1:] else []


def _is_spelt_so(snapshot: Snapshot, text: str, catalogs: Sequence[str] | None) -> bool:
    """Whether a part has this very number, with its spaces and marks."""
    parts = finding.find(snapshot, text, catalogs, is_size=True).parts
    return any(part.part_number.casefold() == text.casefold() for part in parts)


def _require_no_design(snapshot: Snapshot, number: str, catalogs: Sequence[str] | None) -> None:
    springs = (kind for kind in snapshot.kinds.values() if kind.designing)
    is_designed = any(kind.naming.read(number, Shelf(snapshot, kind, snapshot.names(kind))) for kind in springs)
    if is_designed and not finding.find(snapshot, number, catalogs, is_size=True).are_exact:
        cause = f"{quoted(number, 100)} is made to order, and has no price. Send a request for quotation for it"
        raise RequestError("part", cause, "not-found")


def _sold_part(snapshot: Snapshot, number: str, catalogs: Sequence[str] | None, supplier: Supplier) -> Part:
    """Another maker's part is never quoted. One that is listed in its place is."""
    unsold = [name for name in snapshot.catalogs if is_among(name, supplier.lookup_catalogs)]
    if not unsold:
        return finding.exactly(snapshot, number, catalogs, None, "catalog")
    chosen = [name for name in catalogs or () if name not in unsold]
    sold = chosen or [name for name in snapshot.catalogs if name not in unsold]
    is_theirs = finding.find(snapshot, number, unsold).are_exact
    is_ours = finding.find(snapshot, number, sold).are_exact
    if catalogs and not chosen:  # the line names their catalog, so a number of ours that is the same is by chance
        is_ours = bool(finding.equivalents(snapshot, number, sold))
    if is_theirs and not is_ours:
        raise RequestError("part", finding.not_sold(number), "not-sold")
    return finding.exactly(snapshot, number, sold, None, "catalog")


def _number(head: Letterhead, picks: Sequence[Pick], request: Request) -> str:
    """The same quotation gets the same number in every format, and any other gets another."""
    lines = [(pick.catalog, pick.part_number, pick.values["quantity"], pick.values["total_price"]) for pick in picks]
    terms = [head.customer, head.reference, *map(request.values.get, keywords.CHARGES)]
    mark = zlib.crc32(repr((lines, terms)).encode("utf-8", "replace"))
    return f"Q-{''.join(filter(str.isdigit, head.date))[:8]}-{mark >> 8:06X}"


def _priced(snapshot: Snapshot, line: Ordered, request: Request, supplier: Supplier) -> tuple[Pick, list[str]]:
    number = str(keywords.PART.read("part", line.part)) if line.part else ""
    asked = Ordering(request).quantity if line.quantity is None else Ordering.quantity.read("quantity", line.quantity)
    if not number or not isinstance(asked, int):
        raise RequestError("lines", "it has no quantity" if number else "the part number is missing")
    catalogs = [str(line.catalog)] if line.catalog else Listing(request).catalog
    _require_no_design(snapshot, number, catalogs)
    part = _sold_part(snapshot, number, catalogs, supplier)
    is_replaced = bool(finding.cross_reference_note(number, part))
    theirs = keywords.PART.read("asked_for", line.asked_for) if line.asked_for else number if is_replaced else None
    details = {"quantity_asked": asked, "asked_for": theirs}
    pick = showing.describe(snapshot, snapshot.kinds[part.kind], part, details, asked)
    pick.values.setdefault("quantity", asked)
    for key in ("unit_price", "total_price", "currency"):
        pick.values.setdefault(key, None)
    replaces = (
        [note("offered-instead", "{} is offered for {}.", pick.part_number, quoted(number))] if is_replaced else []
    )
    others = (
        other
        for other in finding.equivalents(snapshot, number, catalogs)
        if other.id != part.id and not other.held and not is_among(str(other.catalog), supplier.lookup_catalogs)
    )
    replaces += [
        note("also-offered", "{} is also offered for a part numbered {}.", other.part_number, quoted(number))
        for other in others
    ]
    return pick, [*replaces, *_remarks(pick, asked)]


def _shortages(picks: Sequence[Pick]) -> Iterator[str]:
    """Several lines may draw on one part's stock."""
    wanted: Counter[tuple[str | None, str, float | None]] = Counter()
    for pick in picks:
        wanted[pick.catalog, pick.part_number, pick.values.get("in_stock")] += pick.values["quantity"]
    for (_, name, stock), pieces in wanted.items():
        if stock is not None and stock < pieces:
            yield note("short-stock", "{}: {} of {} are in stock.", name, stock, pieces)


def _remarks(pick: Pick, asked: int) -> Iterator[str]:
    name, values = pick.part_number, pick.values
    pieces, pack, total = values["quantity"], values.get("pack_quantity") or 1, values["total_price"]
    if pieces != asked:
        why = f"comes in packs of {pack:,.0f}" if pieces - asked < pack else "has a least order"
        yield note("more-pieces", "{} {}: {} pieces are quoted for the {} asked for.", name, why, pieces, asked)
    if total is None:
        yield note("price-on-request", "The price of {} is on request, and is not in the total.", name)
    breaks = money.breaks_of(values["price_breaks"]) if values.get("price_breaks") else ()
    larger = [money.order(least, pack, breaks) for least, each in breaks if least > pieces and each == each]
    offers = [(order.total(values["currency"]) or 0, order.pieces) for order in larger]
    if offers and total is not None and float(min(offers)[0]) < total:
        cost, more = min(offers)
        yield note(
            "cheaper-order",
            "{} pieces of {} would cost less: {}.",
            more,
            name,
            money.in_words(float(cost), values["currency"]),
        )
