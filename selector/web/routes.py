"""The routes of the HTTP interface. Each reads keywords, calls one public method and renders what it returns."""

from collections.abc import Awaitable, Callable
from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, JSONResponse
from pydantic_core import to_json
from starlette.concurrency import run_in_threadpool

from selector.api.catalogs import Catalogs
from selector.api.results import Quotation
from selector.core.asking import options
from selector.core.asking.options import Options, merged
from selector.core.asking.request import Listing
from selector.core.declaring import keywords
from selector.core.declaring.kind import Kinds, one_of
from selector.core.errors import RequestError
from selector.core.limits.ordering import Ordering
from selector.core.parties import Supplier
from selector.core.results import MOST_RESULTS
from selector.reports.cad import solid
from selector.web import documents, forms, guards, operations, schemas, shop, uploads, views
from selector.web.questions import Question, capped
from selector.web.schemas import Schema, in_query
from selector.web.turns import Turns

API, DOCUMENTS, VIEWS = "/api/v1", "/api/v1/documents", "/views"
_REPORT_FORMATS = ("json", "html", "fragment")
Reader = Callable[[Request], Awaitable[Question]]


def _summary(method: str) -> str:
    return str(getattr(Catalogs, method).__doc__).partition("\n")[0]


def _format(request: Request, known: tuple[str, ...]) -> str:
    return one_of(request.query_params.get("format", known[0]), known, "format")


def _json(document: object) -> Response:
    return Response(to_json(document, inf_nan_mode="null"), media_type="application/json")


class Routes:
    """A question has three: for its JSON, for its documents, and for the views of the web page."""

    def __init__(self, catalogs: Catalogs, kinds: Kinds, supplier: Supplier) -> None:
        self.catalogs, self.kinds, self.supplier, self.router = catalogs, kinds, supplier, APIRouter()
        self._press, self._views, self._turns = documents.Press(supplier), views.Views(kinds, supplier), Turns()
        self._has_customers = bool(supplier.name)
        for name, (_, job) in kinds.jobs.items():
            self._add_method(name, job.summary, keywords.selecting(job))
        self._add_by_kind("check", {name: keywords.checking(*pair) for name, pair in kinds.jobs.items()})
        self._add_by_kind("design", {name: keywords.designing(*pair) for name, pair in kinds.designed.items()})
        self._add_method("similar", _summary("similar"), {**keywords.substituting(kinds), "part": keywords.PART})
        self._add_look_up()
        self._add_quoting()
        self._add_modelling()
        self._add_listing()
        self._add_validation()

    def _add(self, verb: str, path: str, endpoint: Callable[..., Any], summary: str = "", **described: Any) -> None:
        """A route without a summary is the page's own, and no part of the interface."""
        name = "_".join(piece for piece in path.removeprefix(API).split("/") if piece and piece != "{file}")
        self.router.add_api_route(
            path,
            endpoint,
            methods=[verb],
            summary=summary,
            operation_id=name,
            include_in_schema=bool(summary),
            response_class=Response,
            **described,
        )

    def _add_by_kind(self, method: str, by_kind: dict[str, Options]) -> None:
        """One route that takes the kind in its body, and one for each kind."""
        kind = options.required_choice(by_kind, "It decides which keywords apply.")
        self._add_method(method, _summary(method), {"kind": kind, **merged(by_kind.values())}, takes_kind=True)
        for name, known in by_kind.items():
            self._add_method(method, _summary(method), known, takes_kind=True, kind=name)

    def _add_method(
        self, method: str, summary: str, known: Options, *, takes_kind: bool = False, kind: str | None = None
    ) -> None:
        async def read(request: Request) -> Question:
            given = capped(await guards.keywords(request))
            first = (given.pop("kind", kind),) if takes_kind else ()
            if kind and first != (kind,):
                raise RequestError("kind", "is not an option of this route")
            return Question(self.catalogs, self.kinds, method, first, given)

        name = f"{method}/{kind}" if kind else method
        self._add_question("POST", name, summary, read, [], schemas.of_body(known), is_alone=takes_kind and not kind)

    def _add_look_up(self) -> None:
        async def read(request: Request) -> Question:
            query = request.query_params
            text = str(keywords.PART.read("q", query.get("q", "")))
            given = {
                "catalog": query.getlist("catalog"),
                "limit": query.get("limit"),
                "quantity": query.get("quantity"),
            }
            return Question(self.catalogs, self.kinds, "show", (text,), capped(given))

        def interpret(request: Request) -> Response:
            text = str(keywords.PART.read("q", request.query_params.get("q", "")))
            return _json(self.catalogs.interpret(text, units=documents.system_of(request.query_params)).to_dict())

        parameters = [
            in_query("q", str, "A part number, its beginning, another maker's number, or a size.", is_required=True),
            schemas.option_in_query("catalog", Listing.catalog),
            in_query("limit", documents.Count, Listing.limit.help),
            schemas.option_in_query("quantity", Ordering.quantity),
        ]
        self._add_question("GET", "parts", _summary("show"), read, parameters, None)
        typed = [
            in_query("q", str, "What a visitor typed.", is_required=True),
            in_query("units", Literal["si", "us"], "Those of a size that states none.", default="si"),
        ]
        self._add(
            "GET", f"{API}/interpret", interpret, _summary("interpret"), **operations.of_json("Interpretation", typed)
        )

    def _add_question(
        self,
        verb: str,
        name: str,
        summary: str,
        read: Reader,
        parameters: list[Schema],
        body: Schema | None,
        *,
        is_alone: bool = False,
    ) -> None:
        async def respond(request: Request, wanted: str) -> Response:
            if wanted not in ("json", "count"):
                request.state.labels = forms.labels(self.kinds, name)
            return await run_in_threadpool(self._respond, await read(request), wanted, request)

        async def answer(request: Request) -> Response:
            return await respond(request, operations.meant_by_format(request.query_params))

        async def document(request: Request) -> Response:
            return await respond(request, one_of(request.path_params["file"], documents.OF_A_RESULT, "file"))

        async def view(request: Request) -> Response:
            return await respond(request, one_of(request.path_params["view"], (*views.OF_A_RESULT, "count"), "view"))

        self._add(
            verb,
            f"{API}/{name}",
            answer,
            summary,
            **operations.of_json("Result", parameters, body, operations.OF_A_RESULT),
        )
        if not is_alone:
            described = operations.of_files(documents.OF_A_RESULT, [*parameters, *documents.PARAMETERS], body)
            self._add(
                verb, f"{DOCUMENTS}/{name}/{{file}}", document, f"A document about the result of {name}.", **described
            )
            self._add(verb, f"{VIEWS}/{name}/{{view}}", view)

    def _respond(self, question: Question, wanted: str, request: Request) -> Response:
        query = request.query_params
        documents.system_of(query)  # a wrong one is refused, even where it would have no effect
        if wanted in views.OF_A_RESULT:
            question = views.as_needed(question, wanted, query)
        with self._turns.taken():
            result = question.answer()
            if wanted == "json":
                return _json(result.to_dict(for_customers=self._has_customers))
        if wanted == "count":
            return _json({"matches": result.matches})
        if wanted in views.OF_A_RESULT:
            return HTMLResponse(self._views.of_result(question, result, wanted, query, request.state.labels))
        return self._press.of_result(question, result, wanted, query)

    def _add_quoting(self) -> None:
        async def quoted(request: Request) -> Quotation:
            given = await guards.keywords(request)
            if "supplier" in given:
                raise RequestError("supplier", "is the server's own")
            lines = given.pop("lines", None)
            if not isinstance(lines, str | list | dict):
                raise RequestError("lines", 'give parts with their quantities, such as "QP-1:500"')
            # With a line break, a text is a pasted list, and never a path on the server.
            return await run_in_threadpool(
                self.catalogs.quote, lines + "\n" if isinstance(lines, str) else lines, **given
            )

        async def send(request: Request, file: str) -> Response:
            return await run_in_threadpool(self._press.of_quotation, await quoted(request), file, request.query_params)

        async def quote(request: Request) -> Response:
            format = _format(request, operations.QUOTE_FORMATS)
            if format != "json":
                return await send(request, f"quotation.{format}")
            return _json((await quoted(request)).to_dict(for_customers=self._has_customers))

        async def document(request: Request) -> Response:
            return await send(request, one_of(request.path_params["file"], documents.OF_A_QUOTATION, "file"))

        async def view(request: Request) -> Response:
            name = one_of(request.path_params["view"], views.OF_A_QUOTATION, "view")
            system = documents.system_of(request.query_params)
            return HTMLResponse(await run_in_threadpool(self._views.of_quotation, await quoted(request), name, system))

        known = {name: option for name, option in keywords.quoting().items() if name != "supplier"}
        body = schemas.of_order(known, MOST_RESULTS)
        self._add(
            "POST",
            f"{API}/quote",
            quote,
            _summary("quote"),
            **operations.of_json("Quotation", [], body, operations.OF_A_QUOTATION),
        )
        described = operations.of_files(documents.OF_A_QUOTATION, [documents.UNITS], body)
        self._add("POST", f"{DOCUMENTS}/quote/{{file}}", document, "A quotation to send.", **described)
        self._add("POST", f"{VIEWS}/quote/{{view}}", view)

    def _add_modelling(self) -> None:
        known = {"part": keywords.PART, **keywords.modelling(self.kinds)}

        async def cad(request: Request) -> Response:
            format: Any = _format(request, solid.FORMATS)
            given = await guards.keywords(request)
            for name in given.keys() - known.keys():  # such as `output`, which would name a file on the server
                raise RequestError(name, "not an option of cad", "unknown-option")
            return await run_in_threadpool(self._press.model, lambda: self.catalogs.cad(format=format, **given))

        parameter = in_query("format", Literal[solid.FORMATS], "The model's format.", default=solid.FORMATS[0])
        described = operations.of_formats(solid.FORMATS, [parameter], schemas.of_body(known))
        self._add("POST", f"{API}/cad", cad, _summary("cad"), **described)

    def _add_listing(self) -> None:
        def listing() -> Response:
            return JSONResponse(self.catalogs.catalogs().to_dict())

        def on_offer() -> Response:
            return _json(shop.describe(self.catalogs, self.kinds, self.supplier))

        self._add("GET", f"{API}/catalogs", listing, _summary("catalogs"), **operations.of_json("Catalogs", []))
        self._add("GET", f"{VIEWS}/shop", on_offer)

    def _add_validation(self) -> None:
        reading = keywords.reading(self.kinds)  # without the profiles, which would name files on the server
        validator = uploads.Validator(self.kinds)

        async def respond(request: Request, format: str) -> Response:
            data, filename, form = await guards.upload(request)
            pairs = [*request.query_params.multi_items(), *form]
            for name, _ in pairs:
                if name not in (*reading, "filename", "format", "units"):
                    raise RequestError(name, "is not an option of an upload")
            given: dict[str, Any] = {name: value for name, value in pairs if name in reading}
            given["map"] = [value for name, value in pairs if name == "map"]
            label = (dict(pairs).get("filename") or filename or "sheet")[:200]

            report = await run_in_threadpool(validator.report, uploads.Upload(data, label, given, format))
            return Response(report, media_type="application/json" if format == "json" else "text/html")

        async def validate(request: Request) -> Response:
            return await respond(request, _format(request, _REPORT_FORMATS))

        async def document(request: Request) -> Response:
            one_of(request.path_params["file"], ("report.html",), "file")
            return await respond(request, "html")

        async def view(request: Request) -> Response:
            return await respond(request, "fragment")

        parameters = [
            *(schemas.option_in_query(name, option) for name, option in reading.items()),
            in_query("filename", str, "What to call the sheet in the report."),
        ]
        summary, older = "Report on an uploaded sheet. Nothing is stored.", [operations.format_of(_REPORT_FORMATS)]
        self._add(
            "POST",
            f"{API}/validate",
            validate,
            summary,
            **operations.of_json("Report", parameters, operations.UPLOAD, older),
        )
        described = operations.of_files(("report.html",), parameters, operations.UPLOAD)
        self._add("POST", f"{DOCUMENTS}/validate/{{file}}", document, "That report as a page.", **described)
        self._add("POST", f"{VIEWS}/validate/results", view)
