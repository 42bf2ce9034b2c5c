"""Reads a catalog's editions through a snapshot, which changes nothing."""

from collections.abc import Callable, Iterable
from typing import Any

from selector.core.errors import RequestError
from selector.core.findings import Changed
from selector.core.results import Table
from selector.core.runtime import resources
from selector.store import stored_parts, tables
from selector.store.catalog import Parts
from selector.store.snapshot import Snapshot

_TYPES = ("INTEGER", *["VARCHAR"] * 4, *["BIGINT"] * 4)


def history(snapshot: Snapshot, name: str) -> Table:
    """The present edition first."""
    blocks, rows = resources.fragments("editions"), []
    has_earlier = snapshot.run(blocks["is_kept"], {})[1][0][0]
    for source in ("{catalogs}", "imported.past_catalogs") if has_earlier else ("{catalogs}",):
        names, of_source = snapshot.run(blocks["history"].replace("{source}", source), {"catalog": name})
        rows += of_source
    return Table(tuple(names), tuple(rows), _TYPES)


def kind_of(snapshot: Snapshot, name: str, edition: int | None, option: str) -> str:
    if edition is None:
        return snapshot.kind_of(name, option).name
    kinds = {row["edition"]: str(row["kind"]) for row in history(snapshot, name).to_dict()["rows"]}
    if edition not in kinds:
        raise RequestError(option, f"{name} has no edition {edition}. It has {', '.join(map(str, kinds))}")
    return kinds[edition]


def parts(snapshot: Snapshot, name: str, fields: Iterable[str], edition: int | None = None) -> Parts:
    is_present = edition is None or edition == history(snapshot, name).rows[0][0]
    source = (
        "{parts}" if is_present else resources.fragments("editions")["of_edition"].replace("{edition}", str(edition))
    )
    with snapshot.executing() as execute:
        return stored_parts.read(execute, source, name, fields)


def changed_terms(snapshot: Snapshot, name: str, change: Callable[[dict[str, Any]], None]) -> Changed:
    """What a price list would change."""
    with snapshot.executing() as execute:
        return tables.new_terms(execute, "{parts}", name, change)[1]
