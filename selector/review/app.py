"""Serves the workbench to one person: on loopback, behind a token, and only to its own pages."""

import contextlib
import hmac
import secrets
import socket
import sys
import threading
import webbrowser
from collections.abc import Awaitable, Callable
from urllib.parse import parse_qsl, urlencode

from fastapi import FastAPI, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse, PlainTextResponse

from selector.core.errors import RequestError, SelectorError
from selector.core.finding_codes import meaning_of
from selector.core.messages import TERMINAL, say, worded
from selector.core.runtime import resources
from selector.reports.documents import pages
from selector.reports.wording import display, summaries
from selector.review import finding_edits, plan_edits
from selector.review.bench import Bench
from selector.review.forms import Form, out_of_date
from selector.review.steps import STEPS

_LOOPBACK = "127.0.0.1"
_LARGEST_FORM = 64 << 10  # bytes
_STATIC = {
    "page.css": ("reports/documents/page.css", "text/css"),
    "review.css": ("review/static/review.css", "text/css"),
    "review.js": ("review/static/review.js", "text/javascript"),
}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; "
    "img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_SAVED = "Saved."


def _objection(request: Request, token: str, port: int) -> str | None:
    """Another site can make a browser send requests here, or point its own name at this address."""
    host, origin = request.headers.get("host", ""), request.headers.get("origin")
    if host not in (f"{_LOOPBACK}:{port}", f"localhost:{port}"):
        return "The workbench answers only at its own address."
    if origin != f"http://{host}" and (origin is not None or request.method != "GET"):
        return "The workbench answers only its own pages."
    if not hmac.compare_digest(request.query_params.get("token", "").encode(errors="replace"), token.encode()):
        return "Open the whole address that `selector review` printed, with its token."
    return None


def _act(bench: Bench, form: Form) -> str:
    """Does what a form asks, and says so."""
    action = form["action"]
    if action in plan_edits.ACTIONS:
        bench.change(bench.work._replace(profile=plan_edits.profile_after(action, form, bench.reading)))
    elif action in finding_edits.ACTIONS:
        bench.change(finding_edits.work_after(action, form, bench.reading, bench.settled()))
    elif action == "save":
        bench.change(bench.settled())
    elif action == "undo":
        bench.undo()
        return "The last change is undone."
    elif action == "rename":
        bench.rename(form["value"])
        return f"The catalog will be called {bench.name}."
    elif action == "import":
        bench.store()
        return summaries.outcome(bench.imported) if bench.imported and not bench.imported.catalogs else "Done."
    else:
        raise out_of_date()
    return _SAVED


def _cause(error: SelectorError) -> str:
    """On the page, the option that it names is the form at hand."""
    if not isinstance(error, RequestError):
        return error.in_terminal()
    cause = worded(error.cause, TERMINAL)
    return cause if cause.endswith((".", "?")) else f"{cause}."


def _page(bench: Bench, step: str, asked: Form, form: Form | None, token: str) -> Response:
    said = error = ""
    try:
        if bench.refresh():
            said = "The sheet or one of its files has changed, and was read again."
            if form is not None:
                raise out_of_date()
        said = said if form is None else _act(bench, form)
    except SelectorError as refusal:
        error = _cause(refusal)

    def link(to: str = step, **query: object) -> str:
        return f"/{to}?{urlencode({'token': token, **query})}"

    shown = STEPS[step][1](bench, asked)
    context = {"bench": bench, "reading": bench.reading, "step": step, "steps": STEPS, "said": said, "error": error}
    helpers = {
        "link": link,
        "token": token,
        "summaries": summaries,
        "meaning_of": meaning_of,
        "counted": display.counted,
    }
    text = pages.environment("review").get_template(f"step-{step}.html").render(shown | context | helpers)
    return HTMLResponse(text.encode(errors="replace"), 422 if error else 200)


def create_app(bench: Bench, token: str, port: int) -> FastAPI:
    app, turn = FastAPI(docs_url=None, redoc_url=None, openapi_url=None), threading.Lock()

    @app.middleware("http")
    async def guard(request: Request, answer: Callable[[Request], Awaitable[Response]]) -> Response:
        objection = _objection(request, token, port)
        response = PlainTextResponse(objection, 403) if objection else await answer(request)
        response.headers.update(_HEADERS)
        return response

    def in_turn(step: str, asked: Form, form: Form | None) -> Response:
        with turn:
            return _page(bench, step, asked, form, token)

    @app.api_route("/{address:path}", methods=["GET", "POST"])
    async def respond(address: str, request: Request) -> Response:
        if address in _STATIC:
            return Response(resources.text(_STATIC[address][0]), media_type=_STATIC[address][1])
        step, form = address or next(iter(STEPS)), None
        if step not in STEPS:
            return PlainTextResponse("There is no such page.", 404)
        if request.method == "POST":
            body = bytearray()
            async for chunk in request.stream():
                if len(body := body + chunk) > _LARGEST_FORM:
                    return PlainTextResponse(f"A form may hold {_LARGEST_FORM >> 10} KiB. Shorten its texts.", 413)
            form = Form((name, text.strip()) for name, text in parse_qsl(body.decode(errors="replace")))
        return await run_in_threadpool(in_turn, step, Form(request.query_params), form)

    return app


def serve(bench: Bench, port: int, *, opens_browser: bool) -> None:
    """Until interrupted."""
    import uvicorn

    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = say("cannot listen on port {} ({}). Choose another {--port}, or none", port, str(error.strerror))
        raise RequestError("port", cause) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
    address = f"http://{_LOOPBACK}:{port}/?token={token}"
    print(f"The workbench is at {address} (Ctrl+C stops it)", file=sys.stderr, flush=True)
    if opens_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt):
        uvicorn.Server(uvicorn.Config(create_app(bench, token, port), log_level="warning")).run([listener])
