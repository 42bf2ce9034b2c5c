"""Finds the wire of the part that a solid model is asked for: a stock part, or one given by its dimensions."""

from collections.abc import Mapping

from selector.core.asking.options import Options, options_of
from selector.core.asking.request import Listing, Request
from selector.core.declaring import keywords
from selector.core.declaring.kind import Kind
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.results import Pick
from selector.lookup import designated, finding, showing
from selector.reports.cad.wire import Wire
from selector.reports.documents.of_kinds import documents_of
from selector.selection.stock import Stock
from selector.store.snapshot import Snapshot


def model(stock: Stock, number: object, given: Mapping[str, object]) -> tuple[Pick, Wire]:
    snapshot, kinds = stock.snapshot, stock.snapshot.kinds
    if isinstance(number, str) and number in kinds and given.get("kind") is None:
        number, given = None, {**given, "kind": number}
    request = Request("cad", {**keywords.modelling(kinds), "part": keywords.PART}, {**given, "part": number})
    kind = kinds[str(request.values["kind"])] if "kind" in request.values else None
    sizes = [name for name in request.values if name not in ("kind", "part", "catalog", "hand", *keywords.INSTALLED)]
    if number is not None:
        for name in sizes:
            request.exclude(name, "part", finding.OWN_FIGURES)
        text, catalogs = str(request.values["part"]), Listing(request).catalog
        named = designated.one(stock, text, catalogs, kind)
        part = named.part if named else finding.exactly(snapshot, text, catalogs, kind, "catalog")
        kind = named.kind if named else kinds[part.kind]
    else:
        kind = kind or _only_kind(snapshot, request)
        if other := next((name for name in sizes if name not in _sizes_of(kind)), None):
            raise RequestError(other, f"does not apply to {kind.noun}s. Leave it out")
        assert kind.dimensions
        part = kind.dimensions(Request("cad", {**request.options, **_sizes_of(kind)}, given)).part()
    pick, documents = showing.describe(snapshot, kind, part), documents_of(kind)
    if hand := request.values.get("hand"):
        if pick.values.get("hand") not in (None, hand):
            raise RequestError("hand", f"{pick.part_number} is wound {pick.values['hand']}")
        pick.values["hand"] = hand
    installed = documents.installed and units.split_key(documents.installed.name)[0]
    if other := next((name for name in keywords.INSTALLED if name in request.values and name != installed), None):
        raise RequestError(other, f"does not apply to {kind.noun}s. Leave it out")
    position = request.values.get(installed or "")
    return pick, documents.wire(pick, position if isinstance(position, float) else None)


def _sizes_of(kind: Kind) -> Options:
    return options_of(kind.dimensions, "similar") if kind.dimensions else {}


def _only_kind(snapshot: Snapshot, request: Request) -> Kind:
    given = set(request.values) - {"catalog", *keywords.INSTALLED}
    fitting = [kind for kind in snapshot.kinds.substituted.values() if given and given <= set(_sizes_of(kind))]
    if len(fitting) != 1:
        raise RequestError("kind", "is needed with the dimensions, unless a part number is given")
    return fitting[0]
