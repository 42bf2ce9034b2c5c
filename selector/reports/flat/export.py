"""Lays a stored catalog out as a sheet that imports to the same parts."""

import json
from collections.abc import Sequence
from typing import Any

from selector.core.catalog.parts import TERMS
from selector.core.declaring.kind import Kind, one_of
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.language import spelling
from selector.core.language.words import quoted
from selector.core.results import Table
from selector.sheets.apply.values import HELD_HEADER, MODULUS_HEADER, ORIGIN_HEADER
from selector.sheets.wording.header_text import ATTRIBUTE_PREFIX
from selector.sheets.wording.vocabulary import of_kinds
from selector.store.snapshot import Snapshot

Part = dict[str, Any]


def table(
    snapshot: Snapshot,
    name: str,
    selectable: bool = False,
    chosen: str | Sequence[str] | None = None,
    system: str = "si",
) -> Table:
    """With what the sheet printed wherever a better value is served, and each other value's origin."""
    kind, system = snapshot.kind_of(name, "name"), one_of(system, ("si", "us"), "units")
    fields = [*kind.printed, *(term for term in TERMS if term in kind.fields)]
    parts = snapshot.records("export", fields, catalog=name, by_id=kind.rate is None)
    parts = [part for part in parts if not (selectable and part["held"])]
    given, extra = _given_modulus(snapshot, name), _attribute_keys(snapshot, parts)
    for part in parts:
        _as_printed(part, kind)
        part |= {MODULUS_HEADER: given, "attributes": part["attributes"] or {}}
    columns = [key for key in (*fields, MODULUS_HEADER, ORIGIN_HEADER) if any(part[key] is not None for part in parts)]
    columns += extra.values()
    if chosen:
        columns = _chosen(chosen, [*fields, MODULUS_HEADER, ORIGIN_HEADER, HELD_HEADER], extra)
    if HELD_HEADER not in columns and any(part["held"] for part in parts):
        columns.append(HELD_HEADER)
    attributes = {key: header for header, key in extra.items()}

    in_us_units = {key for key in fields if system == "us" and units.us_key(key) != key}

    def cell(part: Part, key: str) -> object:
        value = part["attributes"].get(attributes[key]) if key in attributes else part[key]
        if isinstance(value, float) and key in in_us_units:
            value = units.convert(value, units.split_key(key)[1], system)
        return float(f"{value:.14g}") if isinstance(value, float) else value

    headers = tuple(units.us_key(key) if key in in_us_units else key for key in columns)
    return Table(headers, tuple(tuple(cell(part, key) for key in columns) for part in parts))


def _as_printed(part: Part, kind: Kind) -> None:
    origin = {key: how for key, how in json.loads(part["origin"]).items() if key in kind.printed}
    restored = ["price"]
    if kind.rate and part["printed_rate"] not in (None, part[kind.rate.name]):
        part[kind.rate.name] = part["printed_rate"]
        restored.append(kind.rate.name)
    origin = {key: how for key, how in origin.items() if key not in restored or how == "corrected"}
    if part.get("price"):
        part["price"] *= max(part["price_quantity"] or part["pack_quantity"] or 1, 1)
    if origin.get("part_number") == "derived" and not part["recovered"]:  # a name made of its sizes
        part["part_number"] = None
        del origin["part_number"]
    unread = json.loads(part["unread"]) if part["unread"] else {}
    if part.get("price") is not None:  # a price list has given one
        unread.pop("price", None)
    part |= unread
    part[ORIGIN_HEADER] = "; ".join(f"{key}={how}" for key, how in origin.items() if key not in unread) or None


def _chosen(chosen: str | Sequence[str], keys: list[str], extra: dict[str, str]) -> list[str]:
    """A field may be named with its unit of either system, or without one."""
    known = extra | {name: key for key in keys for name in (units.split_key(key)[0], units.us_key(key), key)}
    given = [str(entry) for entry in ([chosen] if isinstance(chosen, str) else chosen)]
    names = [
        name.strip() for entry in given for name in ([entry] if entry in known else entry.split(",")) if name.strip()
    ]
    for name in (name for name in names if name not in known):
        raise RequestError("columns", f"no column {quoted(name)}{spelling.suggestion(name, [*keys, *extra])}")
    return list(dict.fromkeys(known[name] for name in names))


def _given_modulus(snapshot: Snapshot, name: str) -> float | None:
    fits = json.loads(snapshot.rows("report", catalog=name)[0][0])["fits"]
    given = (fit.get("modulus_mpa") or fit["shear_modulus_mpa"] for fit in fits if fit.get("basis") == "given")
    return next(given, None)


def _attribute_keys(snapshot: Snapshot, parts: list[Part]) -> dict[str, str]:
    """For each of the sheet's other columns, a header that an import will not take for a field."""
    vocabulary = of_kinds(snapshot.kinds, {})
    return {
        header: ATTRIBUTE_PREFIX + header if vocabulary.match(header) or header == HELD_HEADER else header
        for header in dict.fromkeys(header for part in parts for header in part["attributes"] or ())
    }
