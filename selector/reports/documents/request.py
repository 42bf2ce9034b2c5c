"""A request for quotation, filled in from a pick. Blank fields are for the buyer."""

from collections.abc import Iterator

from selector.core.declaring.kind import Kinds
from selector.core.errors import RequestError
from selector.core.language.words import part_key, quoted
from selector.core.messages import Surface, say, worded
from selector.core.parties import Letterhead
from selector.core.results import Answer, Pick, Table
from selector.reports.documents.of_kinds import Section, documents_of
from selector.reports.documents.specification import Order, by_role
from selector.reports.wording import decision
from selector.reports.wording.results import for_customers
from selector.reports.wording.telling import name_of

BUYER = "Buyer"
_BUYER = ("Company", "Contact", "Street", "Town", "Telephone", "E-mail", "Order or enquiry", "Date", "Quantity")
_NO_PART = {"rfq": "there is no part to ask a quotation for", "drawing": "there is no part to draw"}


def every_pick(answer: Answer) -> Iterator[Pick]:
    """Those that take some work come last."""
    yield from answer.picks
    yield from filter(None, [answer.recommended])
    yield from (miss._pick.outcome for miss in answer.near_misses if miss._pick)
    yield from answer.alternatives
    yield from filter(None, [answer.made_to_order])


def _is_called(pick: Pick, name: str) -> bool:
    names = (pick.part_number, name_of(pick), worded(name_of(pick), Surface(system="us")))
    return part_key(name) in map(part_key, names)


def chosen(answer: Answer, choice: int | str | None, document: str = "rfq") -> Pick:
    """The pick with this index, number or designation, or else the one that the answer is about."""
    if isinstance(choice, str):
        pick = next((pick for pick in every_pick(answer) if _is_called(pick, choice)), None)
    elif choice is None:
        pick = answer.featured or answer.made_to_order
    else:
        pick = next(iter(answer.picks[choice:]), None)
    if pick is None and choice is None:
        raise RequestError(document, _NO_PART[document], "not-found")
    if pick is None:
        cause = say("{} is not among those listed. List more with {--limit}", quoted(choice, 100))
        raise RequestError("pick", cause, "not-found")
    return pick


def order_of(kinds: Kinds, answer: Answer, pick: Pick, head: Letterhead, document: str) -> Order:
    if pick.kind not in kinds:
        raise RequestError(document, _NO_PART[document], "not-found")
    if pick.verdict == "fail" and answer.command != "similar":  # a poor substitute may still be wanted
        why = next(iter(decision.objections(pick)), None)
        cause = say("{}: {} fails. {}", _NO_PART[document], name_of(pick), decision.warning(why) if why else "")
        raise RequestError(document, cause, "not-found")
    is_judged = answer.command not in ("show", "similar")
    return Order(pick, answer.request if is_judged else {}, is_judged and decision.has_load(answer), head.finish)


def sections(kinds: Kinds, answer: Answer, system: str, pick: Pick, head: Letterhead) -> list[Section]:
    order, words = order_of(kinds, answer, pick, head, "rfq"), for_customers(kinds, system)
    kind, quantity = kinds[pick.kind], answer.request.get("quantity")
    listed = pick.part_number if head.supplier.name else f"{pick.part_number} ({pick.catalog})"
    item = listed if pick.values["stock"] else f"Made to order: {words.name(pick)}"
    known = {"Company": head.customer, "Contact": head.author, "Order or enquiry": head.reference, "Date": head.date}
    known["Quantity"] = f"{quantity:,}" if quantity else ""
    specified = by_role(documents_of(kind).specification(kind, order))
    in_words = worded(answer.understood, words.surface._replace(is_for_makers=True))
    every = [
        (BUYER, [(name, known.get(name, "")) for name in _BUYER]),
        ("Part", [("Item", item), ("Kind", kind.noun), *([("Revision", head.revision)] if head.revision else [])]),
        *((heading, [(line.label, words.text(line.text)) for line in lines]) for heading, lines in specified),
        ("The duty, for information", [("In words", in_words)] if order.has_load else []),
        ("Warnings", [(check.title, words.text(check.message)) for check in decision.objections(pick)]),
        ("From the buyer", [("Application", ""), ("Other", "")]),
    ]
    return [section for section in every if section[1]]


def table(listed: list[Section]) -> Table:
    rows = [(heading, *entry) for heading, entries in listed for entry in entries]
    return Table(("section", "field", "value"), tuple(rows))
