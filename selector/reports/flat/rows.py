"""Lays results out as plain rows, for CSV and spreadsheets."""

from collections.abc import Container, Iterable, Mapping

from selector.core.declaring.kind import Kinds
from selector.core.figures import units
from selector.core.findings import Compared, Finding, Validation
from selector.core.messages import PYTHON, Surface, worded
from selector.core.results import Answer, BatchAnswer, BatchRow, Pick, Table
from selector.reports.wording import decision
from selector.reports.wording.telling import name_of

Row = Mapping[str, object]
_BATCH_HEAD = ("status", "matches", "choice", "part_number", "catalog", "verdict", "message")
_BATCH_TAIL = ("made_to_order", "understood")


def _remarks(pick: Pick, surface: Surface) -> str:
    objections = (check for check in pick.checks if check.verdict != "pass" and check.message)
    return "; ".join(f"{check.name}: {worded(check.message, surface)}" for check in objections)


def _cell(value: object) -> object:
    if isinstance(value, dict):
        return "; ".join(f"{key}={item}" for key, item in value.items())
    return ", ".join(value) if isinstance(value, list) else value


def _spread(key: str, value: object) -> list[tuple[str, object]]:
    """A range takes a column for each end, so that a spreadsheet has numbers."""
    if "_range_" not in key:
        return [(key, value)]
    ends = value if isinstance(value, list) else [None, None]
    return [(f"{end}_{key.replace('_range', '')}", figure) for end, figure in zip(("least", "most"), ends, strict=True)]


def _table(records: Iterable[Row], first: Iterable[str], counts: Container[str] = ()) -> Table:
    """`counts` are columns of whole numbers, even where they are empty."""
    rows = list(records)
    columns = tuple(dict.fromkeys((*first, *(key for row in rows for key in row))))
    types = tuple("BIGINT" if name in counts else "DOUBLE" if _is_figure(name, rows) else "" for name in columns)
    return Table(columns, tuple(tuple(map(row.get, columns)) for row in rows), types)


def _is_figure(name: str, rows: list[Row]) -> bool:
    """Whether an empty column is named as a figure is."""
    return bool(units.split_key(name)[1]) and all(row.get(name) is None for row in rows)


def _identity(pick: Pick) -> dict[str, object]:
    return {"part_number": pick.part_number, "catalog": pick.catalog, "verdict": pick.verdict}


def of_result(answer: Answer, surface: Surface = PYTHON) -> Table:
    def record(pick: Pick) -> Row:
        values = {name: _cell(value) for key, whole in pick.values.items() for name, value in _spread(key, whole)}
        values |= {"designation": worded(name_of(pick), surface)} if pick.values.get("designation") else {}
        return {**_identity(pick), **values, "origin": _cell(pick.origin), "remarks": _remarks(pick, surface)}

    return _table(map(record, answer.picks), ("part_number", "catalog", "verdict"))


def of_reports(reports: Iterable[Validation]) -> Table:
    findings = (vars(finding) for report in reports for finding in report.findings)
    return _table(findings, Finding.__dataclass_fields__, ("line", "column_number"))


def of_comparison(compared: Compared) -> Table:
    """A row for each part that came or went, and for each field that changed."""
    rows: list[tuple[object, ...]] = [("added", number, None, None, None) for number in compared.added]
    rows += [("removed", number, None, None, None) for number in compared.removed]
    for number, differing in compared.changed.items():
        rows += [("changed", number, field, _cell(old), _cell(new)) for field, (old, new) in differing.items()]
    return Table(("change", "part_number", "field", "old", "new"), tuple(rows))


def of_batch(kinds: Kinds, batch: BatchAnswer, surface: Surface = PYTHON) -> Table:
    """A row without a pick keeps its place, with the reason. Our columns give way to the user's names."""
    theirs = dict.fromkeys(header for row in batch.requirements for header in row.cells)
    taken = {header.lower() for header in theirs}

    def our_name(key: str) -> str:
        return f"pick_{key}" if key in taken else key

    records = [
        {**row.cells, **{our_name(key): value for key, value in ours.items()}}
        for row in batch.requirements
        for ours in _outcomes(kinds, row, surface)
    ]
    present = dict.fromkeys(key for record in records for key in record)
    last = [name for name in map(our_name, _BATCH_TAIL) if name in present]
    columns = (*theirs, *map(our_name, _BATCH_HEAD), *(key for key in present if key not in last), *last)
    return _table(records, columns, (our_name("matches"), our_name("choice")))


def _outcomes(kinds: Kinds, row: BatchRow, surface: Surface) -> list[Row]:
    answer = row.result
    if answer is None:
        return [{"status": "skipped" if row.skipped else "error", "message": worded(row.error or "", surface)}]
    understood = {"understood": worded(answer.understood, surface)}
    if not answer.picks:
        made = {"made_to_order": worded(name_of(answer.made_to_order), surface)} if answer.made_to_order else {}
        return [{"status": "no match", "message": _why_none(answer, surface), "matches": 0, **made, **understood}]
    kind = kinds[answer.picks[0].kind]
    keys = [field.name for field in kind.batch_columns or kind.jobs[0].columns]
    if "quantity" in answer.request:
        keys += ["unit_price", "total_price", "currency", "in_stock", "lead_time_days"]
    return [
        {
            "status": "ok",
            "message": _remarks(pick, surface),
            "matches": answer.matches,
            "choice": choice,
            **_identity(pick),
        }
        | {key: pick.values[key] for key in keys if pick.values.get(key) is not None}
        | ({"kind": pick.kind} if answer.command == "show" else {})
        | {"recommended": answer.recommended and answer.recommended.part_number, **understood}
        for choice, pick in enumerate(answer.picks, 1)
    ]


def _why_none(answer: Answer, surface: Surface) -> str:
    if not answer.near_misses:
        return next((worded(note, surface) for note in decision.why_none(answer)), "no part comes near")
    miss = answer.near_misses[0]
    return f"nearest is {miss.part_number}: {'; '.join(worded(reason, surface) for reason in miss.reasons)}"
