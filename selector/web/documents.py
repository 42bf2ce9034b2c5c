"""The files that can be had of a result or a quotation."""

import contextlib
import re
import threading
from collections.abc import Callable, Iterator
from typing import Annotated, Any, Literal

from fastapi import Response
from fastapi.responses import HTMLResponse
from pydantic import Field
from starlette.datastructures import QueryParams

from selector.api.pick import Pick
from selector.api.results import Model, Quotation, Result
from selector.core.declaring import keywords
from selector.core.declaring.kind import one_of
from selector.core.figures import units
from selector.core.parties import Supplier
from selector.core.results import MOST_RESULTS
from selector.reports.documents import request as requests
from selector.reports.documents.of_kinds import documents_of
from selector.web.guards import Refusal
from selector.web.questions import Question, count
from selector.web.schemas import in_query, option_in_query

OF_A_RESULT = (
    *(f"{name}.{format}" for name in ("calculation", "rfq", "drawing") for format in ("html", "pdf")),
    *("drawing.svg", "springs.xlsx", "model.step", "model.stl"),
)
OF_A_QUOTATION = ("quotation.html", "quotation.pdf", "quotation.xlsx")
MEDIA = {
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "pdf": "application/pdf",
    "svg": "image/svg+xml",
    "step": "model/step",
    "stl": "model/stl",
}
_PARTIES = ("customer", "reference", "date", *keywords.SIGNING)  # the supplier is the server's own

Count = Annotated[int, Field(ge=0, le=MOST_RESULTS)]
UNITS = in_query(
    "units", Literal["si", "us"], "Units of pages and workbooks. JSON is always in base units.", default="si"
)
PARAMETERS = [
    UNITS,
    in_query("pick", Count, "The index of the pick that a document is about. Default: the recommended one."),
    in_query("choice", list[str], "Instead of `pick`: CATALOG/NUMBER, of any part."),
    in_query("installed", bool, "Whether a model has its shape under the duty's load."),
    *(option_in_query(name, keywords.LETTERHEAD[name]) for name in _PARTIES),
]


def system_of(query: QueryParams) -> Literal["si", "us"]:
    return "us" if one_of(query.get("units", "si"), ("si", "us"), "units") == "us" else "si"


def is_set(query: QueryParams, name: str) -> bool:
    return query.get(name) in ("true", "1", "yes")


def chosen(question: Question, result: Result, query: QueryParams) -> Pick | None:
    if "choice" in query:
        return question.part(result, query.getlist("choice")[0])
    pick: Any = requests.chosen(result, count("pick", query["pick"])) if "pick" in query else None
    return pick if pick else None


def download(data: bytes, file: str) -> Response:
    name, _, format = file.rpartition(".")
    name = re.sub(r"[^A-Za-z0-9.+-]+", "_", name).strip("._")[:80] or "spring"
    disposition = {"Content-Disposition": f'attachment; filename="{name}.{format}"'}
    return Response(data, media_type=MEDIA[format], headers=disposition)


class Press:
    """PDFs and models take seconds, so it makes one of each at a time."""

    def __init__(self, supplier: Supplier) -> None:
        self._supplier = supplier
        self._printing, self._modelling = threading.Lock(), threading.Lock()

    def of_result(self, question: Question, result: Result, file: str, query: QueryParams) -> Response:
        name, _, format = file.partition(".")
        system, pick = system_of(query), chosen(question, result, query)
        if format == "xlsx":
            return download(result.to_xlsx(units=system), file)
        if name == "model":
            return self._of_pick(question, result, pick or requests.chosen(result, None), format, query)
        about: Any = {"pick": pick, "settings": self._supplier} | {key: query.get(key) for key in _PARTIES}
        if format == "svg":
            return download(result.to_svg(units=system, **about).encode(), file)
        is_rfq, is_drawing = name == "rfq", name == "drawing"
        if format == "html":
            return HTMLResponse(result.to_html(units=system, rfq=is_rfq, drawing=is_drawing, **about))
        with _alone(self._printing, 5, "other PDFs are"):
            return download(result.to_pdf(units=system, rfq=is_rfq, drawing=is_drawing, **about), file)

    def of_quotation(self, quotation: Quotation, file: str, query: QueryParams) -> Response:
        system = system_of(query)
        if file.endswith(".html"):
            return HTMLResponse(quotation.to_html(units=system))
        if file.endswith(".xlsx"):
            return download(quotation.to_xlsx(units=system), file)
        with _alone(self._printing, 5, "other PDFs are"):
            return download(quotation.to_pdf(units=system), file)

    def model(self, make: Callable[[], Model]) -> Response:
        with _alone(self._modelling, 1, "another model is"):
            model = make()
        return download(model.data, f"{model.part_number}.{model.format}")

    def _of_pick(self, question: Question, result: Result, pick: Any, format: Any, query: QueryParams) -> Response:
        given = {"catalog": pick.catalog}
        installed = documents_of(question.kinds[pick.kind]).installed
        if installed and is_set(query, "installed") and (position := pick.values.get(installed.name)):
            given[units.split_key(installed.name)[0]] = -position if result.request.get("unwinding") else position
        name = pick.values["designation"] or pick.part_number
        return self.model(lambda: question.catalogs.cad(name, format=format, **given))


@contextlib.contextmanager
def _alone(lock: threading.Lock, seconds: float, others: str) -> Iterator[None]:
    if not lock.acquire(timeout=seconds):
        raise Refusal(429, "format", f"{others} being made. Try again in a few seconds")
    try:
        yield
    finally:
        lock.release()
