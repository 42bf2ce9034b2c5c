"""Describes the routes for OpenAPI. A route gives either JSON or files, so that a generated client has its type.

`?format=` gives files and views from the routes of JSON too, as the first releases did.
"""

from collections.abc import Sequence
from typing import Any, Literal

from starlette.datastructures import QueryParams

from selector.core.declaring.kind import one_of
from selector.web import documents, schemas
from selector.web.schemas import Schema, in_query

_FORMATS = {
    "json": "json",
    "html": "calculation.html",
    "fragment": "results",
    "rfq": "rfq.html",
    "drawing": "drawing.html",
    "svg": "drawing.svg",
    "pdf": "calculation.pdf",
    "details": "details",
    "comparison": "comparison",
    "count": "count",
    "xlsx": "springs.xlsx",
    "step": "model.step",
    "stl": "model.stl",
}
QUOTE_FORMATS = ("json", "html", "xlsx", "pdf")
_ERRORS = {
    400: "The body is malformed.",
    401: "The API key is missing or wrong.",
    413: "The body is too large.",
    422: "The request cannot be understood, or contradicts itself.",
    429: "Another model or PDF is being made.",
    503: "The catalogs cannot be read.",
}
_FILE = {"type": "string", "format": "binary"}
UPLOAD = {"type": "object", "required": ["file"], "properties": {"file": _FILE}}


def format_of(formats: Sequence[str]) -> Schema:
    about = "Any but json gives something else than the response that is described. Use the routes of documents."
    return in_query("format", Literal[tuple(formats)], about, default="json")


OF_A_RESULT = [
    format_of(list(_FORMATS)),
    *documents.PARAMETERS,
    in_query("rfq", bool, "With html or pdf: the request for quotation."),
    in_query("drawing", bool, "With html or pdf: the production drawing."),
]
OF_A_QUOTATION = [format_of(QUOTE_FORMATS), documents.UNITS]


def meant_by_format(query: QueryParams) -> str:
    """ "json", "count", a document's file or a view."""
    meant = _FORMATS[one_of(query.get("format", "json"), _FORMATS, "format")]
    other = next((name for name in ("drawing", "rfq") if documents.is_set(query, name)), "calculation")
    return meant.replace("calculation", other)


def of_json(
    returns: str, parameters: list[Schema], body: Schema | None = None, older: Sequence[Schema] = ()
) -> dict[str, Any]:
    """`older` are the parameters by which it gives other things too."""
    deprecated = [parameter | {"deprecated": True} for parameter in older]
    return _operation("The answer, also when nothing fits.", _json_of(returns), [*parameters, *deprecated], body)


def of_files(files: Sequence[str], parameters: list[Schema], body: Schema | None) -> dict[str, Any]:
    file = in_query("file", Literal[tuple(files)], "Which document, and in what format.", is_required=True)
    return of_formats([name.partition(".")[2] for name in files], [file | {"in": "path"}, *parameters], body)


def of_formats(formats: Sequence[str], parameters: list[Schema], body: Schema | None) -> dict[str, Any]:
    return _operation("The file.", {documents.MEDIA[format]: {"schema": _FILE} for format in formats}, parameters, body)


def _json_of(name: str) -> Schema:
    return {"application/json": {"schema": schemas.reference(name)}}


def _operation(about: str, content: Schema, parameters: list[Schema], body: Schema | None) -> dict[str, Any]:
    responses = {status: {"description": text, "content": _json_of("Error")} for status, text in _ERRORS.items()}
    responses[200] = {"description": about, "content": content}
    extra: Schema = {"parameters": parameters}
    if body is UPLOAD:
        taken = {"application/octet-stream": {"schema": _FILE}, "multipart/form-data": {"schema": UPLOAD}}
        extra["requestBody"] = {"required": True, "content": taken}
    elif body:
        extra["requestBody"] = {"required": True, "content": {"application/json": {"schema": body}}}
    return {"responses": responses, "openapi_extra": extra}
