"""Writes a plan as TOML that a person can check and correct."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

import tomli_w

from selector.core.language.words import quoted
from selector.sheets.plan.model import NO_KIND, RESHAPES, Place, Plan, PlannedColumn, TablePlan, line_of

_OPENING = """\
How a sheet is read. Check each line against the sheet, correct what is wrong, and pass this file as the profile.
A line that ends in ? is a guess: remove the ? to confirm it. What a table leaves out is detected.
docs/plans.md has everything that a plan can say."""
_DRAFT = "The sheet was refused, and this is only a guess. Remove the next line when you have checked the rest."
_WIDTH, _COMMENTS_AT = 118, 64  # characters
_MOST_SPANS = 12


def text_of(options: Mapping[str, Any], plan: Plan) -> str:
    """`options` are those that the profile keeps beside its plan."""
    lines = [*_comment(_OPENING), ""]
    if plan.is_draft:
        lines += [*_comment(_DRAFT), "draft = true", ""]
    lines += tomli_w.dumps({key: value for key, value in options.items() if value != {}}).splitlines()
    for table in plan.tables:
        lines += [*([""] if lines[-1] else []), *_table(table, options.get("kind"))]
    return "\n".join(lines) + "\n"


def _comment(text: str) -> Iterator[str]:
    for line in text.split("\n"):
        printable = "".join(char if char.isprintable() else " " for char in line)
        yield from (
            f"# {piece}" for piece in textwrap.wrap(printable, _WIDTH, break_long_words=False, break_on_hyphens=False)
        )


def _setting(key: str, value: object) -> str:
    if isinstance(value, tuple):
        return f"{key} = [{', '.join(map(quoted, value))}]"
    return tomli_w.dumps({key: value}).strip()


def _table(table: TablePlan, usual_kind: str | None) -> Iterator[str]:
    yield "[[table]]"
    if table.kind and table.kind != usual_kind:
        yield _setting("kind", table.kind)
    if table.worksheet is not None:
        yield _setting("worksheet", table.worksheet)
    if table.titled:
        yield _setting("titled", table.titled)
    if table.reshape:
        yield f"{_setting('reshape', table.reshape)}  # {'; '.join(RESHAPES[step] for step in table.reshape)}"
    for key in ("header", "rows", "skip", "only_columns"):
        if getattr(table, key) is not None:
            yield _setting(key, str(getattr(table, key)))
    if table.is_cylindrical:
        yield "cylindrical = true"
    if not table.gives_lines and table.kind != NO_KIND:
        yield from _where(table.found)
    yield from _contents(table.columns or (), table.values)
    for part in table.parts:
        yield from ("", "[[table.part]]")
        if part.loads_for:
            yield _setting("loads_for", part.loads_for)
        yield from _contents(part.columns, part.values)


def _where(found: tuple[Place, ...]) -> Iterator[str]:
    """The lines are left as comments, so that the next edition may have its table on others."""
    if not found:
        yield from ("# No table was found. Give its lines:", '# header = "1"', '# rows = "2-"')
        return
    others = f" It goes on in {', '.join(quoted(one.worksheet) for one in found[1:9])}." if found[1:] else ""
    yield from _comment(f"It is sought by its headers, and was found here.{others} To fix its place, remove the #.")
    if found[0].worksheet:
        yield f"# {_setting('worksheet', found[0].worksheet)}"
    for key, spans in (("header", found[0].header), ("rows", found[0].rows)):
        yield f"# {_setting(key, str(spans) if len(spans) <= _MOST_SPANS else f'{spans[0][0]}-{spans[-1][1]}')}"


def _contents(columns: tuple[PlannedColumn, ...], values: dict[str, str]) -> Iterator[str]:
    for column in columns:
        for doubt in column.doubts:
            yield from _comment(f"{doubt.code}: {doubt.message}")
        line = line_of("column", column.key, column.meaning + (" ?" if column.doubts else ""))
        remarks = [quoted(column.sample, 24)] if column.sample else []
        remarks += [f"by {column.evidence}"] if column.evidence else []
        remarks += ["borne out by the formulas"] if column.is_confirmed else []
        yield f"{line:<{_COMMENTS_AT}}  # {', '.join(remarks)}" if remarks else line
    for name, value in values.items():
        yield line_of("value", name, value)
