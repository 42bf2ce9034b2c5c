"""Lays a stored catalog out as a sheet that imports to the same parts."""

import json
from functools import cache
from typing import Any

from selector.core.parts import TERMS
from selector.core.results import Table
from selector.sheets.apply.values import MODULUS_HEADER, ORIGIN_HEADER
from selector.sheets.wording.header_text import ATTRIBUTE_PREFIX
from selector.sheets.wording.vocabulary import Vocabulary
from selector.store.snapshot import Snapshot


def table(snapshot: Snapshot, name: str) -> Table:
    """Base units, with what the sheet printed wherever a better value is served, and each other value's origin."""
    kind = snapshot.kind_of(name, "name")
    exported = [*kind.printed, *(term for term in TERMS if term in kind.fields)]
    parts = snapshot.records("export", exported, catalog=name, by_id=kind.rate is None)
    origins = cache(json.loads)
    fits = json.loads(snapshot.rows("report", catalog=name)[0][0])["fits"]
    given = next((f.get("modulus_mpa") or f["shear_modulus_mpa"] for f in fits if f.get("basis") == "given"), None)
    for part in parts:
        origin = {key: how for key, how in origins(part["origin"]).items() if key in kind.printed}
        if kind.rate and part["printed_rate"] not in (None, part[kind.rate.name]):
            part[kind.rate.name] = part["printed_rate"]
            origin.pop(kind.rate.name, None)
        origin.pop("price", None)
        if part.get("price"):
            part["price"] *= max(part["price_quantity"] or part["pack_quantity"] or 1, 1)
        if origin.get("part_number") == "derived" and not part["recovered"]:  # a name made of its sizes
            part["part_number"] = None
            del origin["part_number"]
        unread = json.loads(part["unread"]) if part["unread"] else {}
        if part.get("price") is not None:  # a price list has given one
            unread.pop("price", None)
        part |= unread | {MODULUS_HEADER: given}
        part[ORIGIN_HEADER] = "; ".join(f"{key}={how}" for key, how in origin.items() if key not in unread) or None
    columns = [
        key for key in (*exported, MODULUS_HEADER, ORIGIN_HEADER) if any(part[key] is not None for part in parts)
    ]
    extra = list(dict.fromkeys(header for part in parts for header in part["attributes"] or ()))
    vocabulary = Vocabulary(snapshot.kinds.printed)
    headers = [ATTRIBUTE_PREFIX + header if vocabulary.match(header) else header for header in extra]

    def row(part: dict[str, Any]) -> tuple[Any, ...]:
        own = (float(f"{part[key]:.14g}") if isinstance(part[key], float) else part[key] for key in columns)
        return (*own, *((part["attributes"] or {}).get(header) for header in extra))

    return Table((*columns, *headers), tuple(map(row, parts)))
