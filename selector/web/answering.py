"""Turns a result into the response that the query asks for: JSON, a page, a part of one, a workbook or a model."""

import re
import threading
from collections.abc import Callable
from typing import Annotated, Literal

from fastapi import Request, Response
from fastapi.responses import HTMLResponse
from pydantic import Field
from pydantic_core import to_json

from selector.api.results import Result
from selector.core import keywords
from selector.core.errors import RequestError, quoted
from selector.core.kind import Kinds, one_of
from selector.core.parties import Supplier
from selector.core.request import Listing
from selector.core.results import MOST_RESULTS, Pick
from selector.core.supplier import letterhead
from selector.reports import comparing, pages, quotation, solid
from selector.reports.documents import documents_of
from selector.reports.wire import Wire
from selector.web.guards import Refusal
from selector.web.schemas import in_query, option_in_query
from selector.web.turns import Turns

FORMATS = ("json", "html", "fragment", "rfq", "details", "comparison", "count", "xlsx", *solid.FORMATS)
MOST_TURNS, MOST_SECONDS = 150, 60  # of one model
MEDIA = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "step": "model/step",
    "stl": "model/stl",
}
_PARTIES = ("customer", "reference", "date")  # the supplier is the server's own

Count = Annotated[int, Field(ge=0, le=MOST_RESULTS)]
UNITS = in_query(
    "units", Literal["si", "us"], "Units of pages and workbooks. JSON is always in base units.", default="si"
)
DISPLAY = [
    in_query(
        "format",
        Literal[FORMATS],
        "html is the calculation sheet and rfq a request for quotation. fragment, details and comparison are parts of "
        "the web page. count gives only `matches`. step and stl are a model of the chosen part.",
        default="json",
    ),
    UNITS,
    in_query("pick", Count, "The index of the pick that a document is about. Default: the recommended one."),
    in_query("choice", list[str], "Instead of `pick`: CATALOG/NUMBER, of any part. A comparison takes up to four."),
    in_query("installed", bool, "Whether a model has its shape under the duty's load."),
    *(option_in_query(name, keywords.PARTIES[name]) for name in _PARTIES),
]
Recheck = Callable[[str, str], Result]  # gives a catalog's part that a result does not list, under the same duty


def choice(request: Request, name: str, choices: tuple[str, ...]) -> str:
    return one_of(request.query_params.get(name, choices[0]), choices, name)


def count(name: str, value: object) -> int:
    read = Listing.limit.read(name, value)
    assert isinstance(read, int)
    return read


def download(data: bytes, name: str, format: str) -> Response:
    filename = re.sub(r"[^A-Za-z0-9.+-]+", "_", name).strip("._")[:80] or "spring"
    return Response(
        data, media_type=MEDIA[format], headers={"Content-Disposition": f'attachment; filename="{filename}.{format}"'}
    )


class Answerer:
    def __init__(self, kinds: Kinds, supplier: Supplier) -> None:
        self.kinds, self.supplier = kinds, supplier
        self._modelling, self._turns = threading.Lock(), Turns()

    def respond(self, request: Request, work: Callable[[], Result], recheck: Recheck) -> Response:
        format, system = choice(request, "format", FORMATS), choice(request, "units", ("si", "us"))
        query, kinds = request.query_params, self.kinds
        if len(query.getlist("choice")) > comparing.MOST:
            raise RequestError("choice", f"at most {comparing.MOST} parts can be compared")
        with self._turns.taken():
            index, result = count("pick", query["pick"]) if "pick" in query else None, work()
            if format in ("json", "count"):
                document = result.to_dict() if format == "json" else {"matches": result.matches}
                return Response(to_json(document, inf_nan_mode="null"), media_type="application/json")
        if format == "fragment":
            return HTMLResponse(pages.result_fragment(kinds, result, system))
        if format == "xlsx":
            return download(result.to_xlsx(units="us" if system == "us" else "si"), "springs", format)
        picks = [self._chosen(result, reference, recheck) for reference in query.getlist("choice")]
        if not picks and (index is not None or format != "html"):
            picks = [quotation.chosen(result, index)]
        if format == "details":
            return HTMLResponse(pages.details(kinds, result, system, picks[0]))
        if format == "comparison":
            return HTMLResponse(pages.comparison(kinds, result, system, picks))
        if format in solid.FORMATS:
            documents, is_installed = documents_of(kinds[picks[0].kind]), query.get("installed") in ("true", "1", "yes")
            position = picks[0].values.get(documents.installed.name) if documents.installed and is_installed else None
            if position and result.request.get("unwinding"):
                position = -position
            return self.model(documents.wire(picks[0], position), picks[0].part_number, format)
        head = letterhead(self.supplier, {name: query.get(name) for name in _PARTIES})
        render = pages.request_for_quotation if format == "rfq" else pages.calculation
        return HTMLResponse(render(kinds, result, system, next(iter(picks), None), head))

    @staticmethod
    def _chosen(result: Result, reference: str, recheck: Recheck) -> Pick:
        catalog, slash, number = reference.partition("/")
        listed = (*result.picks, result.recommended) if catalog else quotation.every_pick(result)
        pick = next((pick for pick in listed if pick and comparing.reference_of(pick) == reference), None)
        pick = pick or (next(iter(recheck(catalog, number).picks), None) if catalog and slash else None)
        if pick is None or comparing.reference_of(pick) != reference:
            raise RequestError("choice", f"there is no part {quoted(reference)}. Write it as CATALOG/NUMBER")
        return pick

    def model(self, wire: Wire, name: str, format: str) -> Response:
        """One at a time, of a bounded size and within a bounded time."""
        if not self._modelling.acquire(timeout=1):
            raise Refusal(429, "format", "another model is being made. Try again in a few seconds")
        try:
            return download(solid.encode(wire, name, format, most_turns=MOST_TURNS, seconds=MOST_SECONDS), name, format)
        finally:
            self._modelling.release()
