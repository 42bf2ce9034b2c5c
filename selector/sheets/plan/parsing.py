"""Takes a plan from a profile's TOML. A ValueError names the line at fault, its cause and its fix."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from selector.core.catalog.parts import TERMS
from selector.core.declaring.kind import Kinds
from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.core.finding_codes import DOUBTS, Code
from selector.core.language import spelling
from selector.core.language.words import quoted
from selector.sheets.field_units import unit_of
from selector.sheets.plan.model import (
    ATTRIBUTE,
    FROM_TITLES,
    LAST,
    NO_KIND,
    PLACEHOLDER,
    RESHAPES,
    SKIP,
    Doubt,
    PartPlan,
    Plan,
    PlannedColumn,
    Spans,
    TablePlan,
)

KEYS = ("draft", "table")
_UNCONFIRMED = Doubt(Code.PLAN_UNCONFIRMED, "Its line ends in ?, which marks a guess.")
SPANS = ("header", "rows", "skip", "only_columns")
OF_A_TABLE = ("kind", "worksheet", "titled", "reshape", *SPANS, "cylindrical", "column", "value", "part")
_OF_A_PART = ("column", "value", "loads_for")
_ASIDE = (ATTRIBUTE, "ignore", "none", "")
_FLAGS = ("lower", "fill down")
_KEY = re.compile(r"#([1-9]\d{0,2})(?: +(.*))?", re.DOTALL)
_SPAN = re.compile(r"(-?\d{1,9})(?: *([-–]|\.\.) *(\d{1,9})?)?")
_BREAK = re.compile(r"price@([1-9]\d{0,6}|#[1-9]\d{0,2})")
_MOST_PARTS = 500

Fields = Mapping[str, Field]


def plan_of(saved: Mapping[str, Any], kinds: Kinds, kind: str | None) -> Plan:
    """`kind` is that of the tables that name none."""
    tables = []
    for number, table in enumerate(_blocks(saved.get("table", []), "[[table]]"), 1):
        with _within(f"table {number}"):
            tables.append(_table(table, kinds, kind))
    return Plan(tuple(tables), _typed(saved, "draft", bool) or False)


def with_reasons(plan: Plan, text: str) -> Plan:
    """Each line that is marked as a guess gets the doubts that the comments above it state."""
    reasons: dict[str, tuple[Doubt, ...]] = {}
    above: list[Doubt] = []
    for line in map(str.strip, text.splitlines()):
        code, _, message = line.removeprefix("# ").partition(": ")
        if not line.startswith("#"):
            reasons.setdefault(line.partition('" = "')[0], tuple(above))
            above = []
        elif code in DOUBTS:
            above.append(Doubt(code, message))
        elif above:
            above[-1] = Doubt(above[-1].code, f"{above[-1].message} {line.removeprefix('# ')}")

    def explained(column: PlannedColumn) -> PlannedColumn:
        return replace(column, doubts=reasons.get(column.line.partition('" = "')[0]) or column.doubts)

    tables = (
        table.with_columns({column: explained(column) for column in table.all_columns() if column.doubts})
        for table in plan.tables
    )
    return replace(plan, tables=tuple(tables))


def meaning_of(text: str, known: Fields) -> PlannedColumn:
    """A field may be named without its unit: `wire` is `wire_mm`. `rate` needs a unit or a kind to tell which.

    >>> meaning_of("price@50", {}).least, meaning_of("ignore ?", {}).field
    ('50', 'attribute')
    """
    doubts = (_UNCONFIRMED,) if text.rstrip().endswith("?") else ()
    target, *flags = (piece.strip() for piece in re.split(r",(?!\d)", text.rstrip(" ?")))
    for flag in (flag for flag in flags if flag not in _FLAGS):
        raise ValueError(f"{quoted(flag)} is neither {' nor '.join(map(quoted, _FLAGS))}")
    name, _, unit = (piece.strip() for piece in target.partition(":"))
    least = match[1] if (match := _BREAK.fullmatch(name)) else ""
    if name in _ASIDE:
        name, unit = ATTRIBUTE, ""
    elif least or name in (*TERMS, SKIP):
        name, unit = "price" if least else name, ""
    else:
        name = field_named(name, unit, known)
    return PlannedColumn(None, None, name, unit, least, "lower" in flags, "fill down" in flags, doubts)


def field_named(name: str, unit: str, known: Fields) -> str:
    name = name.replace("-", "_")
    found = [key for key, spec in known.items() if name in (key, units.split_key(key)[0], spec.printed.alias)]
    if not found:
        hint = spelling.suggestion(name, known) or spelling.suggestion(name, (units.split_key(key)[0] for key in known))
        raise ValueError(f"no field {quoted(name)}{hint}. docs/sheets.md lists them")
    found = [key for key in found if not unit or unit_of(unit, known[key])]
    if not found:
        raise ValueError(f"{quoted(unit)} is not a unit of {name}")
    if len(found) > 1:
        raise ValueError(f"{quoted(name)} could be {' or '.join(found)}. Name one")
    return found[0]


@contextmanager
def _within(place: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None


def _blocks(value: object, header: str) -> list[dict[str, Any]]:
    if not isinstance(value, list) or not all(isinstance(block, dict) for block in value):
        raise ValueError(f"begin each of them with the line {header}")
    if len(value) > _MOST_PARTS:
        raise ValueError(f"more than {_MOST_PARTS} of {header}. Split the sheet")
    return value


def _check_keys(block: Mapping[str, Any], keys: tuple[str, ...]) -> None:
    for key in (key for key in block if key not in keys):
        hint = spelling.suggestion(key, keys) or ". An option such as decimal stands above the first [[table]]"
        raise ValueError(f"unknown key {quoted(key)}{hint}")


def _typed(block: Mapping[str, Any], key: str, wanted: type) -> Any:
    if key in block and not isinstance(block[key], wanted):
        forms = {str: "a text in quotation marks", bool: "true or false", dict: f'lines such as {key}.NAME = "…"'}
        raise ValueError(f"{key} must be {forms[wanted]}")
    return block.get(key)


def _listed(block: Mapping[str, Any], key: str, choices: tuple[str, ...]) -> tuple[str, ...] | None:
    if key not in block:
        return None
    entries = block[key] if isinstance(block[key], list) else [block[key]]
    entries = [entry.strip().lower() if isinstance(entry, str) else entry for entry in entries]
    for entry in (entry for entry in entries if entry not in choices):
        raise ValueError(f"{key}: {quoted(entry)} is not one of {', '.join(map(quoted, choices))}")
    return tuple(entries)


def _table(block: Mapping[str, Any], kinds: Kinds, usual_kind: str | None) -> TablePlan:
    _check_keys(block, OF_A_TABLE)
    _typed(block, "kind", str)
    kind = (_listed(block, "kind", (*kinds, NO_KIND)) or [usual_kind])[0]
    known = kinds[kind].printed if kind and kind != NO_KIND else kinds.printed
    parts = []
    for number, part in enumerate(_blocks(block.get("part", []), "[[table.part]]"), 1):
        with _within(f"part {number}"):
            _check_keys(part, _OF_A_PART)
            parts.append(PartPlan(_columns(part, known), _values(part, known), _typed(part, "loads_for", str)))
    header, rows, skip, only_columns = (spans_of(key, block[key]) if key in block else None for key in SPANS)
    return TablePlan(
        kind=kind,
        worksheet=_typed(block, "worksheet", str),
        titled=_listed(block, "titled", (*kinds, "si", "us")) or (),
        reshape=_listed(block, "reshape", tuple(RESHAPES)),
        header=header,
        rows=rows,
        skip=skip,
        only_columns=only_columns,
        is_cylindrical=_typed(block, "cylindrical", bool) or False,
        columns=_columns(block, known) if "column" in block or parts else None,
        values=_values(block, known),
        parts=tuple(parts),
    )


def spans_of(key: str, value: object) -> Spans:
    text = ", ".join(map(str, value)) if isinstance(value, list) else str(value)
    spans = []
    for piece in [] if text.strip() in ("", "none") else text.split(","):
        match = _SPAN.fullmatch(piece.strip())
        span = match and (int(match[1]), int(match[3] or (LAST if match[2] else match[1])))
        if not span or span[0] > span[1]:
            raise ValueError(f'{key}: {quoted(piece.strip())} is no number or range. Write such as "3", "5-40" or "5-"')
        spans.append(span)
    return Spans(spans)


def _columns(block: Mapping[str, Any], known: Fields) -> tuple[PlannedColumn, ...]:
    columns = []
    for key, text in (_typed(block, "column", dict) or {}).items():
        with _within(f"column {quoted(key)}"):
            if not isinstance(text, str):
                raise ValueError('put quotation marks around its name and its field: column."#2 d" = "wire_mm:mm"')
            numbered = _KEY.fullmatch(key.strip())
            number, header = (int(numbered[1]), numbered[2]) if numbered else (None, key.strip())
            columns.append(replace(meaning_of(text, known), number=number, header=header))
    numbers = [column.number for column in columns if column.number]
    for number in (number for number in numbers if numbers.count(number) > 1):
        raise ValueError(f"column #{number} has two lines. Keep one")
    return tuple(columns)


def _values(block: Mapping[str, Any], known: Fields) -> dict[str, str]:
    values = {}
    for key, value in (_typed(block, "value", dict) or {}).items():
        with _within(f"value.{key}"):
            if isinstance(value, bool) or not isinstance(value, str | int | float):
                raise ValueError("give a number, or a text in quotation marks")
            name = key if key in TERMS else field_named(key, "", known)
            values[name] = _value(str(value).strip(), known.get(name))
    return values


def _value(text: str, spec: Field | None) -> str:
    if text == FROM_TITLES:
        if not (spec and spec.printed.carries_on):
            raise ValueError('only a word such as the material can be read from all titles. "{title 1}" takes a figure')
        return text
    if re.search("[{}]", rest := PLACEHOLDER.sub("", text)):
        raise ValueError(f"{quoted(text)} has other braces than {{#3}}, {{#3 1}}, {{title}}, {{worksheet}} or {{line}}")
    if spec is None or rest != text or not text:
        return text
    if spec.choices:
        if word := text if text in spec.choices.values else spec.choices.recognise(text):
            return word
        raise ValueError(f"{quoted(text)} is not one of {', '.join(map(quoted, spec.choices.values))}")
    if spec.dimension and spec.dimension != "money" and text not in (spec.printed.letters or ()):
        units.parse(text, spec.dimension)
    return text
