"""A quotation as rows, and as a workbook."""

from selector.core.declaring.kind import Kinds
from selector.core.figures import money
from selector.core.messages import page
from selector.core.results import Quoted, Table
from selector.reports.flat import workbooks
from selector.reports.wording import priced


def table(kinds: Kinds, quotation: Quoted, system: str) -> Table:
    heads = ("Part number", "Description", "Quantity", "Unit price", "Total", "Currency", "Delivery")

    def row(line: priced.Line) -> tuple[object, ...]:
        figures = (line.pick.values[key] for key in ("quantity", "unit_price", "total_price", "currency"))
        return line.pick.part_number, line.description, *figures, line.delivery or None

    return Table(heads, tuple(map(row, priced.lines(kinds, quotation, system))))


def workbook(kinds: Kinds, quotation: Quoted, system: str) -> bytes:
    head = quotation._letterhead
    sender = ", ".join(filter(None, (head.supplier.name, *head.supplier.address.splitlines())))
    parties = {"Number": head.number, "From": sender, "For": head.customer}
    parties |= {"Address": ", ".join(head.address.splitlines()), "Reference": head.reference, "Date": head.date}
    above = [("Quotation",), *((name, text) for name, text in parties.items() if text), ()]
    sums = [(total.name, None, None, None, total.amount, total.currency) for total in priced.sums(quotation)]
    notes = (*priced.notes(quotation, page(system)), head.supplier.terms)
    below = [(), *sums, (), *((note,) for note in notes if note)]
    places = max(map(money.decimals, quotation.totals), default=2)
    formats = {2: workbooks.COUNT, 3: workbooks.PIECE_PRICE, 4: f"{workbooks.COUNT}.{'0' * places}".rstrip(".")}
    listed = table(kinds, quotation, system)
    rows = tuple((*row[:3], money.ON_REQUEST, *row[4:]) if row[3] is None else row for row in listed.rows)
    return workbooks.encode(Table(listed.columns, rows), workbooks.Layout("Quotation", above, below, formats))
