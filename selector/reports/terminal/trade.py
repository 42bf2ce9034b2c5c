"""Lays quotations, and requests for them, out for a terminal."""

from typing import IO

from selector.core.declaring.kind import Kinds
from selector.core.messages import Audience, Surface
from selector.core.results import Quoted
from selector.reports.documents.of_kinds import Section
from selector.reports.terminal.console import Console
from selector.reports.wording import priced


def quotation(file: IO[str], kinds: Kinds, quoted: Quoted, system: str) -> None:
    console, head = Console(file), quoted._letterhead
    parties = (head.supplier.name and f"from {head.supplier.name}", head.customer and f"for {head.customer}")
    console.line(", ".join(filter(None, (f"Quotation {head.number}", *parties, head.reference, head.date))), "bold")
    console.line()
    rows = [
        [line.pick.part_number, line.quantity, line.each, line.total, line.delivery]
        for line in priced.lines(kinds, quoted, system)
    ]
    rows += [[total.name, "", "", total.text, ""] for total in priced.sums(quoted)]
    console.grid(("Part", "Quantity", "Each", "Total", "Delivery"), rows, wraps=4, numbers=range(1, 4))
    surface = Surface("terminal", system, Audience.ENGINEER)
    for at, note in enumerate([*priced.notes(quoted, surface), *priced.hints(quoted, surface)]):
        if not at:
            console.line()
        console.line(note)


def request(file: IO[str], sections: list[Section]) -> None:
    console = Console(file)
    console.line("Request for quotation", "bold")
    for heading, entries in sections:
        console.line()
        console.line(heading, "bold")
        console.grid(None, ((name.ljust(24), value or "_" * 24) for name, value in entries), wraps=1)
