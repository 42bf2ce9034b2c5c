"""Reads data that is already records: JSON, Parquet and DataFrames. The header is line 1, the first record line 2."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain
from typing import Any

from selector.sheets.cells import Book, Cell, Figure

_FENCE = re.compile(r"(?m)^```\w*[ \t]*\r?$")
_COMMENTS = re.compile(r"(?:\s*(?://|#)[^\r\n]*[\r\n])+")
_NAME_KEYS, _VALUE_KEYS = ("name", "label", "key"), ("value", "values", "option", "options")


def cell_of(value: object) -> Cell:
    """A number with decimals keeps its type, so that 1.235 is never taken for 1,235. Anything else is text."""
    if isinstance(value, str | Figure):
        return value
    if isinstance(value, float):
        return value if value == value else ""
    if isinstance(value, Decimal):
        return Figure(str(value))
    return "" if value is None else str(value)


def add(book: Book, name: str, header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    book.dot_decimal = True
    book.add(name, ((line, list(map(cell_of, row))) for line, row in enumerate(chain([header], rows), 1)))


def read_frame(frame: Any, book: Book) -> None:
    if any(frame.index.names):
        frame = frame.reset_index()
    header = [" ".join(map(str, name)) if isinstance(name, tuple) else name for name in frame.columns]
    narrow = [at for at, dtype in enumerate(frame.dtypes) if str(dtype).lower() == "float32"]
    cells = frame.astype(object).where(frame.notna(), None)
    for at in narrow:  # or 0.4 becomes 0.4000000059604645
        cells.isetitem(at, cells.iloc[:, at].map(lambda value: None if value is None else float(f"{value:.7g}")))
    add(book, "", header, cells.itertuples(index=False, name=None))


def without_fences(text: str) -> str:
    """A table that was copied out of a Markdown page. Lines keep their numbers."""
    return _FENCE.sub("", text) if _FENCE.search(text, 0, 2_000) else text


def json_in(text: str) -> str | None:
    """The text if it is JSON, also in a Markdown fence or after comments. Lines keep their numbers."""
    start, end = 0, len(text)
    if opening := _FENCE.search(text, 0, 2_000):
        start = opening.end()
        end = closing.start() if (closing := _FENCE.search(text, start)) else end
    elif comments := _COMMENTS.match(text):
        start = comments.end()
    if "".join(text[start : start + 200].split())[:2] not in ("[[", "[{", "[]", '{"', "{}"):
        return None
    return "\n" * text.count("\n", 0, start) + text[start:end] if start else text


def read_json(text: str, book: Book) -> None:
    """Rows as arrays or as objects, alone, one a line, or under keys; or an object of columns."""
    decoder = json.JSONDecoder(parse_float=Figure, parse_int=str, parse_constant=str, strict=False)
    documents, at, text = [], 0, text.rstrip()
    try:
        while at < len(text):
            while text[at].isspace():
                at += 1
            document, at = decoder.raw_decode(text, at)
            documents.append(document)
        for name, header, rows in _tables(documents[0] if len(documents) == 1 else documents, ""):
            add(book, name, header, rows)
    except json.JSONDecodeError as error:
        cause = (
            "the JSON is cut short"
            if error.pos >= len(text) or "Unterminated" in error.msg
            else f"not valid JSON ({error.msg})"
        )
        raise book.refuse(f"{cause}. Export it again.", error.lineno) from None
    except RecursionError:
        raise book.refuse("the JSON is nested too deeply to be a table.") from None
    if not book.grids:
        raise book.refuse("the JSON holds no table. Give an array of objects, or of arrays with the header first.")


_Tables = Iterator[tuple[str, list[object], Iterable[list[object]]]]  # each one's name, header and rows


def _tables(node: Any, name: str) -> _Tables:
    if isinstance(node, list):
        yield from _of_list([row for row in node if row is not None], name)
    elif isinstance(node, dict):
        yield from _of_object(node, name)


def _of_list(rows: list[Any], name: str) -> _Tables:
    if rows and all(isinstance(row, list) for row in rows):
        yield name, rows[0], rows[1:]
    elif rows and all(isinstance(row, dict) for row in rows):
        flat = [dict(_flatten(row, "")) for row in rows]
        keys = list(dict.fromkeys(chain.from_iterable(flat)))
        yield name, list(keys), ([row.get(key) for key in keys] for row in flat)


def _of_object(node: dict[str, Any], name: str) -> _Tables:
    values = list(node.values())
    if isinstance(node.get("columns"), list) and isinstance(node.get("data"), list):
        yield from _tables([node["columns"], *node["data"]], name)
    elif len(values) > 2 and all(_is_column(value) for value in values) and len(set(map(len, values))) == 1:
        columns = [list(value.values()) if isinstance(value, dict) else value for value in values]
        yield name, list(node), map(list, zip(*columns, strict=True))
    elif len(values) > 1 and all(_is_record(value) for value in values):  # each under its part number
        is_numbered = all(key in value.values() for key, value in node.items()) or list(node)[:2] == ["0", "1"]
        yield from _tables(values if is_numbered else [{"name": key} | value for key, value in node.items()], name)
    else:
        for key, value in node.items():
            yield from _tables(value, key)


def _is_column(value: Any) -> bool:
    if isinstance(value, dict):
        return all(key.isdigit() for key in value)
    return isinstance(value, list) and not any(isinstance(item, list | dict) for item in value)


def _is_record(value: Any) -> bool:
    return isinstance(value, dict) and sum(isinstance(item, str | Figure) for item in value.values()) > 2


def _flatten(record: dict[str, Any], prefix: str) -> Iterator[tuple[str, object]]:
    """Nested objects give dotted keys."""
    for key, value in record.items():
        if isinstance(value, dict) and set(value) == {"value", "unit"}:
            yield prefix + key, f"{_text(value['value'])} {value['unit']}"
        elif isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        elif isinstance(value, list) and value and all(pairs := [_named_value(item) for item in value]):
            yield from filter(None, pairs)
        else:
            yield prefix + key, _text(value) if isinstance(value, list) else value


def _named_value(item: Any) -> tuple[str, object] | None:
    """What an object such as {"name": "Wire", "value": 0.5, "unit": "mm"} says."""
    entries = {key.lower(): value for key, value in item.items()} if isinstance(item, dict) else {}
    name, value = (next((entries[key] for key in keys if key in entries), None) for keys in (_NAME_KEYS, _VALUE_KEYS))
    if not isinstance(name, str) or entries.keys().isdisjoint(_VALUE_KEYS):
        return None
    value = value[0] if isinstance(value, list) and len(value) == 1 else value
    if value is not None and entries.get("unit"):
        return name, f"{_text(value)} {entries['unit']}"
    return name, _text(value) if isinstance(value, list) else value


def _text(value: Any) -> str:
    if isinstance(value, list):
        return json.dumps([item if isinstance(item, dict) else _text(item) for item in value], ensure_ascii=False)
    return value.text if isinstance(value, Figure) else str(value)
