"""A request for quotation, filled in from a pick. Blank fields are for the buyer."""

from collections.abc import Iterator

from selector.core.errors import RequestError, keyword, quoted
from selector.core.kind import Kinds
from selector.core.parties import Letterhead
from selector.core.results import Answer, Pick, Table
from selector.core.words import part_key
from selector.reports.documents import Filler, Section, documents_of
from selector.reports.wording import CustomerWording

BUYER = "Buyer"
_NO_DUTY = ("rank", "catalog", "quantity", "in stock", "printed only", "interpolate", "objective")
_BUYER = ("Company", "Contact", "Street", "Town", "Telephone", "Fax", "E-mail", "Order or enquiry", "Date", "Quantity")


def every_pick(answer: Answer) -> Iterator[Pick]:
    """Those that take a search come last."""
    yield from answer.picks
    yield from filter(None, [answer.recommended])
    yield from answer.alternatives
    yield from filter(None, [answer.made_to_order])


def chosen(answer: Answer, choice: int | str | None) -> Pick:
    """The pick with this index or number, or else the featured one."""
    if isinstance(choice, str):
        pick = next((pick for pick in every_pick(answer) if part_key(pick.part_number) == part_key(choice)), None)
    else:
        pick = answer.featured if choice is None else next(iter(answer.picks[choice:]), None)
    if pick is None and choice is None:
        raise RequestError("rfq", "there is no part to ask a quotation for")
    if pick is None:
        raise RequestError("pick", f"{quoted(choice)} is not among those listed. List more with {keyword('limit')}")
    return pick


def sections(kinds: Kinds, answer: Answer, system: str, pick: Pick, head: Letterhead) -> list[Section]:
    if pick.kind not in kinds or pick.verdict == "fail":
        raise RequestError("rfq", "there is no part to ask a quotation for")
    kind, fill, words = kinds[pick.kind], Filler(answer, pick, system), CustomerWording(kinds, system)
    documents = documents_of(kind)
    listed = pick.part_number if head.supplier.name else f"{pick.part_number} ({pick.catalog})"
    item = listed if pick.values["stock"] else f"Made to order: {pick.part_number}"
    rows = [words.check(check) for check in pick.checks]
    notes = [("Note", row.message) for row in rows if row.name in documents.noted_checks]
    warnings = [
        (row.name.replace("-", " ").capitalize(), row.message)
        for row in rows
        if row.objects and row.name not in documents.noted_checks
    ]
    duty = [(fact.name.capitalize(), fact.value) for fact in words.duty(answer) if fact.name not in _NO_DUTY]
    duty = [("In words", words.understood(answer)), *duty] if answer.command != "show" and answer.understood else []
    known = {
        "Company": head.customer,
        "Order or enquiry": head.reference,
        "Date": head.date,
        "Quantity": fill.asked("quantity"),
    }
    special = [
        ("Material", fill.figure(kind.shown["material"]) if "material" in kind.shown else ""),
        ("Surface finish", "shot-peened" if answer.request.get("peened") else ""),
        (
            "Working temperature"
            if isinstance(answer.request.get("temperature_c"), list)
            else "Working temperature, up to",
            fill.asked("temperature_c"),
        ),
        ("Load cycles", fill.asked("cycles")),
        ("Application", ""),
        ("Other", ""),
    ]
    every = [
        (BUYER, [(name, known.get(name, "")) for name in _BUYER]),
        ("Part", [("Item", item), *notes]),
        ("Duty and space", duty),
        *documents.quotation(kind, fill),
        ("Warnings", warnings),
        ("Special information", special),
    ]
    return [section for section in every if section[1]]


def table(listed: list[Section]) -> Table:
    rows = [(heading, *entry) for heading, entries in listed for entry in entries]
    return Table(("section", "field", "value"), tuple(rows))
