"""Reads stored parts as typed records, one for each row."""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from selector.core.catalog.parts import Origins, Part
from selector.core.declaring.kind import Kind
from selector.core.limits.windows import Between, Window
from selector.core.runtime import resources
from selector.store.snapshot import Snapshot

_RECORD = ("id", "catalog", "kind", "sheet", "line", "held", "recovered", "family", "warning", "origin")
_FOR_LOOK_UP = ("part_key", "attributes", "lines_above")


class Scope(NamedTuple):
    """The selectable parts of some catalogs of one kind that lie within some windows."""

    snapshot: Snapshot
    kind: Kind
    catalogs: Sequence[str]
    windows: Sequence[Window] = ()

    def statement(self, columns: str, name: str = "candidates") -> tuple[str, dict[str, object]]:
        """A statement of queries/select.sql, with its parameters. No value ever becomes SQL."""
        blocks, conditions = resources.fragments("select"), ""
        parameters: dict[str, object] = {"kind": self.kind.name, "catalogs": list(self.catalogs)}
        for at, window in enumerate(self.windows):
            if isinstance(window, Between):
                condition = blocks["between"].format(field=window.field.name, at=at)
                parameters |= {f"low{at}": window.low, f"high{at}": window.high}
            else:
                start, origin = (field.name if field else "0" for field in (window.start, window.origin))
                condition = blocks["load_between"].format(start=start, rate=window.rate.name, origin=origin, at=at)
                parameters |= {f"low{at}": window.wanted.low, f"high{at}": window.wanted.high}
                parameters |= {f"direction{at}": window.direction, f"position{at}": window.position}
            conditions += f" AND {condition}"
        return blocks[name].replace("{columns}", columns).replace("{windows}", conditions), parameters

    @property
    def files(self) -> list[str]:
        return self.snapshot.files_of(self.catalogs)

    def parts(self, most: int | None = None) -> list[Part]:
        sql, parameters = self.statement(_columns([self.kind]), "candidates" if most is None else "some_candidates")
        if most is not None:
            parameters["most"] = most
        return _records(self.snapshot, *self.snapshot.run(sql, parameters, self.files))


def by_id(
    snapshot: Snapshot, kinds: Iterable[Kind], ids: Iterable[int], *, for_look_up: bool = False
) -> dict[int, Part]:
    """The parts with these ids, each of which is of one of `kinds`."""
    wanted = list(ids)
    if not wanted:
        return {}
    columns = _columns(kinds, _FOR_LOOK_UP if for_look_up else ())
    files = sorted({"bundled" if id_ < 0 else "imported" for id_ in wanted})
    sql = resources.fragments("select")["by_id"].replace("{columns}", columns)
    return {part.id: part for part in _records(snapshot, *snapshot.run(sql, {"ids": str(wanted)}, files))}


def twin(snapshot: Snapshot, kind: Kind, part: Part) -> str | None:
    """The number of a part's mirror image, if its catalog lists one."""
    if not kind.twins or not getattr(part, kind.twins[0].name):
        return None
    (differing, same), blocks = kind.twins, resources.fragments("read")
    sql = blocks["twin"].replace("{differing}", differing.name)
    sql = sql.replace("{same}", " AND ".join(blocks["same"].format(field=field.name) for field in same))
    figures = {field.name: vars(part).get(field.name) for field in (differing, *same)}
    found = snapshot.run(
        sql, {"catalog": part.catalog, "family": part.family, "part_number": part.part_number, **figures}
    )
    return next((str(number) for (number,) in found[1]), None)


def column_names(kinds: Iterable[Kind], more: Sequence[str] = ()) -> list[str]:
    return list(dict.fromkeys((*_RECORD, *(name for kind in kinds for name in kind.fields), *more)))


def _columns(kinds: Iterable[Kind], more: Sequence[str] = ()) -> str:
    return ", ".join(column_names(kinds, more))


@lru_cache(maxsize=1024)
def origins_of(stored: str) -> Origins:
    origins: Origins = json.loads(stored)
    return origins


def _records(snapshot: Snapshot, names: list[str], rows: list[tuple[object, ...]]) -> list[Part]:
    at = names.index("kind")
    return [record(snapshot.kinds[str(row[at])], {}, names, row) for row in rows]


def record(kind: Kind, shared: Mapping[str, object], names: Iterable[str], row: Iterable[object]) -> Part:
    """A part from its stored values, which are those in `shared` and those of its row."""
    part = kind.part()
    known = {name: value for name, value in zip(names, row, strict=True) if value is not None and value == value}
    known.update(shared, is_rated=True, is_stock=kind.has_stock)
    known["origin"] = origins_of(str(known["origin"]))
    part.__dict__ = known
    part.refresh()
    return part
