"""Puts the routes, the web page and the guards together, and serves them."""

import os
import socket
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Any

from fastapi import Depends, FastAPI, Response
from fastapi.middleware.cors import CORSMiddleware
from fastapi.responses import JSONResponse

from selector import __version__
from selector.api.catalogs import Catalogs
from selector.core.declaring.kind import Kinds
from selector.core.errors import RequestError
from selector.core.messages import say
from selector.core.parties import Supplier
from selector.core.runtime import resources
from selector.core.supplier import load
from selector.kinds.registry import kinds
from selector.web import forms, guards, schemas
from selector.web.routes import Routes

_MEDIA = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


def _files() -> Iterator[tuple[str, str]]:
    """Each address of the page, with the file behind it."""
    yield from (("", "web/static/index.html"), ("page.css", "reports/documents/page.css"))
    top = os.path.join(resources.PACKAGE, "web", "static")
    for folder, _, names in os.walk(top):
        for name in (name for name in names if os.path.splitext(name)[1] in _MEDIA):
            address = os.path.relpath(os.path.join(folder, name), top).replace(os.sep, "/")
            yield address, f"web/static/{address}"


def _add_page(app: FastAPI, known: Kinds, supplier: Supplier) -> None:
    def sender(path: str) -> Callable[[], Response]:
        return lambda: Response(resources.text(path), media_type=_MEDIA[os.path.splitext(path)[1]], headers=_HEADERS)

    def description(colour: str = "") -> Response:
        return JSONResponse(forms.describe(known, supplier, colour))

    for address, path in _files():
        app.add_api_route(f"/{address}", sender(path), include_in_schema=False)
    app.add_api_route("/forms.json", description, include_in_schema=False)


def _document(app: FastAPI, *, has_key: bool) -> dict[str, Any]:
    document = FastAPI.openapi(app)
    document["components"] = {"schemas": schemas.components(kinds())}
    if has_key:
        document["components"]["securitySchemes"] = {"key": {"type": "apiKey", "in": "header", "name": "X-API-Key"}}
        document["security"] = [{"key": []}]
    return document


def create_app(
    catalogs: Catalogs | str | os.PathLike[str] | None = None,
    *,
    api_key: str | None = None,
    allowed_origins: Sequence[str] | None = None,
    settings: str | os.PathLike[str] | None = None,
) -> FastAPI:
    """An ASGI app that serves an open handle or a database path, and can be mounted in another app.

    The key defaults to $SELECTOR_API_KEY, and the origins to the comma-separated $SELECTOR_ALLOWED_ORIGINS.
    `settings` is the supplier's file, by default $SELECTOR_SETTINGS.
    """
    catalogs = catalogs if isinstance(catalogs, Catalogs) else Catalogs(catalogs)
    supplier = load(settings)
    catalogs = catalogs.for_visitors(supplier)
    api_key = api_key or os.environ.get("SELECTOR_API_KEY")
    if allowed_origins is None:
        allowed_origins = [*os.environ.get("SELECTOR_ALLOWED_ORIGINS", "").replace(",", " ").split(), *supplier.origins]
    about = "Selects springs and coiled tubes, and re-checks every pick. It never changes the catalogs."
    # The interactive documentation pages would load scripts from other hosts.
    app = FastAPI(title="spring-selector", version=__version__, description=about, docs_url=None, redoc_url=None)
    key_check = [Depends(guards.key_check(api_key))] if api_key else []
    app.include_router(Routes(catalogs, kinds(), supplier).router, dependencies=key_check)
    _add_page(app, kinds(), supplier)
    for error in guards.HANDLED:
        app.add_exception_handler(error, guards.answer)
    if allowed_origins:
        origins = [origin.rstrip("/") for origin in allowed_origins]
        app.add_middleware(
            CORSMiddleware,
            allow_origins=origins,
            allow_methods=["GET", "POST"],
            allow_headers=["Content-Type", "X-API-Key", "Authorization"],
            expose_headers=["Content-Disposition"],
        )
    app.openapi = cache(partial(_document, app, has_key=bool(api_key)))  # type: ignore[method-assign]
    return app


def serve(catalogs: Catalogs, host: str = "127.0.0.1", port: int = 8000, settings: str | None = None) -> None:
    """Serve until interrupted."""
    import uvicorn

    catalogs.catalogs()  # a database that cannot be read stops the start, not the first request
    app = create_app(catalogs, settings=settings)
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, UnicodeError, TypeError) as error:
        cause, advice = str(getattr(error, "strerror", error)), say("Choose another {--host} or {--port}")
        raise RequestError("port", say("cannot listen on {}:{} ({}). {}", host, str(port), cause, advice)) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    print(
        f"Serving on http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/ (Ctrl+C stops it)",
        file=sys.stderr,
        flush=True,
    )
    uvicorn.Server(uvicorn.Config(app, log_level="warning")).run([listener])
