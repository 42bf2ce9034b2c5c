"""The OpenAPI schemas, from the descriptions of the kinds' options and fields.

They only describe. The library reads and checks every request itself, so that all surfaces give the same errors.
"""

from functools import lru_cache
from types import GenericAlias
from typing import Annotated, Any, Literal, get_type_hints

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, create_model
from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from selector.core import findings, results, surveys
from selector.core.asking.options import Option, Options
from selector.core.declaring.kind import Kinds
from selector.core.figures import fields
from selector.core.results import MOST_RESULTS
from selector.store.snapshot import Entry

Schema = dict[str, Any]

_REFERENCE = "#/components/schemas/{model}"
_Quantity = float | str
_Span = _Quantity | Annotated[list[_Quantity | None], Field(min_length=2, max_length=2)]
_FORMS: dict[str, Any] = {"flag": bool, "text": str, "names": str | list[str]}
_Origin = Literal["realigned", "corrected", "interpolated", "derived", "assumed"]


class _Plain(GenerateJsonSchema):
    """Leaves out the titles that only repeat a key, and the defaults that only say that it is optional."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> Schema:
        return self.generate_inner(schema["schema"])


def reference(name: str) -> Schema:
    return {"$ref": _REFERENCE.format(model=name)}


def _one_of(choices: Any) -> Any:
    return Literal[tuple(choices)]


def _list_of(model: Any) -> Any:
    return GenericAlias(list, model)


def _model(name: str, about: str, required: dict[str, Any], optional: dict[str, Any] | None = None) -> Any:
    keys: dict[str, Any] = {key: (hint, ...) for key, hint in required.items()}
    keys |= {key: (hint, None) for key, hint in (optional or {}).items()}
    return create_model(name, __doc__=about, __config__=ConfigDict(protected_namespaces=()), **keys)


def _of_record(name: str, about: str, record: Any, **instead: Any) -> Any:
    return _model(name, about, get_type_hints(record) | instead)


def _pick(kinds: Kinds, check: Any) -> Any:
    def hint(name: str, field: fields.Field) -> Any:
        plain = str | None if isinstance(field, fields.Word) else float | None
        return Annotated[
            field.python_type if isinstance(field, fields.Detail) else plain, Field(description=kinds.describe(name))
        ]

    return _model(
        "Pick",
        "A part with its re-check. Figures are in base units, named in each key; the kind decides which are there.",
        {
            "part_number": str,
            "catalog": str | None,
            "kind": _one_of(kinds),
            "verdict": Literal["pass", "warn", "fail"],
            "origin": Annotated[
                dict[str, _Origin], Field(description="How each value that is not printed came about.")
            ],
            "checks": _list_of(check),
        },
        {name: hint(name, field) for name, field in kinds.keys_of_picks.items()},
    )


def components(kinds: Kinds) -> dict[str, Schema]:
    check = _of_record("Check", "One value against its limit.", results.Check)
    finding = _of_record("Finding", "One fault or repair. `expected` is in base units.", findings.Finding)
    column = _of_record("Column", "How a column was understood.", findings.MappedColumn)
    example = _of_record("Example", "One part as it was understood, in base units.", findings.Example)
    pick = _pick(kinds, check)
    value = _model("Value", "A figure in its base unit, or a text.", {"value": float | str, "unit": str | None})
    message = _model(
        "Message",
        "A note as data. A customer should see only those whose audience is the customer.",
        {"code": str, "audience": Literal["customer", "engineer", "keeper"], "text": str, "values": _list_of(value)},
    )
    near_miss = _model(
        "NearMiss",
        "A part that does not fit, with the checks that it fails.",
        {"part_number": str, "catalog": str | None, "reasons": list[str], "checks": _list_of(check)},
    )
    ends = dict.fromkeys(("low", "high"), float | None)
    choice = _model("Choice", str(surveys.Choice.__doc__), {"value": str | bool, "label": str, "count": int}, ends)
    facet = _of_record("Facet", str(surveys.Counted.__doc__), surveys.Counted, choices=_list_of(choice))
    point = _of_record("Point", str(surveys.Point.__doc__), surveys.Point)
    plot = _of_record("Plot", str(surveys.Plot.__doc__), surveys.Plot, points=_list_of(point))
    result = _model(
        "Result",
        "`matches` counts every part that fits; `picks` are the best of them, in order.",
        {"command": str, "answer": str, "request": dict[str, Any], "matches": int, "picks": _list_of(pick)}
        | {"near_misses": _list_of(near_miss), "notes": list[str], "messages": _list_of(message)},
        {
            "recommended": pick | None,
            "given_up": list[str],
            "alternatives": _list_of(pick),
            "design_command": str,
            "best_stock": pick,
            "mass_saved_g": float,
            "reference": pick,
            "understood": str,
            "made_to_order": pick,
            "design_notes": list[str],
            "ruled_out": dict[str, int],
            "facets": GenericAlias(dict, (str, facet)),
            "plot": plot,
        },
    )
    report = _model(
        "Report",
        "What validation found. `held` rows have errors, and are never selected.",
        {"source": str, "kind": _one_of(kinds), "rows": int, "held": int, "columns": dict[str, str]}
        | {"mapping": _list_of(column), "fits": list[dict[str, Any]], "findings": _list_of(finding)},
        {"example": example | None, "public_attributes": list[str], "plan": dict[str, Any] | None}
        | {"accepted": int, "proposed_corrections": list[dict[str, Any]]},
    )
    parties = dict.fromkeys(("supplier", "customer", "address", "number", "reference", "date"), str | None)
    sums = _model("Sums", "In one currency.", dict.fromkeys(("lines", "discount", "shipping", "tax", "total"), float))
    unquoted = _of_record("Unquoted", str(results.Unquoted.__doc__), results.Unquoted)
    quotation = _model(
        "Quotation",
        "Each line is a pick with its quantity and prices. `totals` has one sum for each currency.",
        {"command": str, **parties, "lines": _list_of(pick), "totals": dict[str, float], "notes": list[str]}
        | {"summary": GenericAlias(dict, (str, sums)), "messages": _list_of(message), "unquoted": _list_of(unquoted)},
    )
    interpretation = _model(
        "Interpretation",
        "The method that a text asks for, with its keywords. `show` is the route `parts`.",
        {"command": str, "keywords": dict[str, str], "notes": list[str]},
    )
    entry = _of_record("Catalog", "A bundled or imported catalog.", Entry)
    catalogs = _model("Catalogs", "The catalogs, one a row.", {"columns": list[str], "rows": _list_of(entry)})
    fault = _model("Fault", "`field` is the keyword at fault, if one is.", {"field": str | None, "cause": str})
    error = _model("Error", "Why there is no answer.", {"error": fault, "code": str})
    models: list[tuple[type[BaseModel], Any]] = [
        (model, "validation") for model in (result, quotation, interpretation, report, catalogs, error)
    ]
    return dict(models_json_schema(models, ref_template=_REFERENCE, schema_generator=_Plain)[1]["$defs"])


def _hint(name: str, option: Option[Any]) -> Any:
    about = option.description
    if option.choices.values:
        hint = _one_of(option.literals)
    elif name == "limit":
        hint, about = Annotated[int, Field(ge=0, le=MOST_RESULTS)], f"{about} At most {MOST_RESULTS}."
    elif option.form == "whole":
        hint = Annotated[int, Field(ge=0 if option.zero else 1)]
    else:
        hint = _FORMS.get(option.form) or (_Span if option.is_span else _Quantity)
    return Annotated[hint if option.is_required else hint | None, Field(description=about)]


def of_body(options: Options) -> Schema:
    in_order = sorted(options.items(), key=lambda pair: not pair[1].is_required)
    return {
        "type": "object",
        "additionalProperties": False,
        "required": [name for name, option in in_order if option.is_required],
        "properties": {name: dict(_of_option(name, option)) for name, option in in_order},
    }


@lru_cache(maxsize=1024)  # most options are in many routes
def _of_option(name: str, option: Option[Any]) -> Schema:
    return TypeAdapter(_hint(name, option)).json_schema(schema_generator=_Plain)


def of_order(options: Options, most: int) -> Schema:
    body, text = of_body(options), {"type": "string"}
    keys = {"part": text, "quantity": {"type": "integer", "minimum": 1}, "catalog": text, "asked_for": text}
    line = {"type": "object", "required": ["part"], "properties": keys, "additionalProperties": False}
    lines = {
        "type": "array",
        "minItems": 1,
        "maxItems": most,
        "items": {"anyOf": [line, text | {"description": "PART:QUANTITY"}]},
    }
    pasted = text | {"description": "A parts list as people paste it, one part a line."}
    return body | {"required": ["lines"], "properties": {"lines": {"anyOf": [lines, pasted]}, **body["properties"]}}


def in_query(name: str, hint: Any, about: str, *, is_required: bool = False, default: object = None) -> Schema:
    schema = TypeAdapter(hint).json_schema()
    if default is not None:
        schema["default"] = default
    return {"name": name, "in": "query", "required": is_required, "description": about, "schema": schema}


def option_in_query(name: str, option: Option[Any]) -> Schema:
    """A query holds text, and repeats a name that has several values."""
    hint = _one_of(option.choices.values) if option.choices.values else list[str] if option.form == "names" else str
    return in_query(name, hint, option.description)
