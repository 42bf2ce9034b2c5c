"""Builds HTML and SVG. Every string is escaped unless `tag` made it."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import TypeAlias


class Html(str):
    """Markup that is safe as it stands."""


Content: TypeAlias = "str | Iterable[Content] | None"


def join(*children: Content) -> Html:
    return Html(
        "".join(
            child if isinstance(child, Html) else escape(child) if isinstance(child, str) else join(*child)
            for child in children
            if child
        )
    )


def _attribute(value: str | float) -> str:
    return "" if value is True else f"{value:.1f}" if isinstance(value, float) else escape(str(value))


def tag(name: str, /, *children: Content, **attributes: str | float | bool | None) -> Html:
    """`class_` gives class, and `stroke_width` gives stroke-width. An attribute that is None or False is left out."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_attribute(value)}"'
        for key, value in attributes.items()
        if value is not None and value is not False
    )
    return Html(f"<{name}{written}>" + ("" if name in ("meta", "br") else f"{join(*children)}</{name}>"))


def badge(verdict: str) -> Html:
    return tag("span", verdict, class_=f"badge {verdict}")


def table(
    heads: Sequence[Content] | None,
    rows: Iterable[Sequence[Content]],
    numbers: range = range(0),
    class_: str | None = None,
) -> Html:
    """A table that scrolls sideways on a narrow screen. `numbers` are the columns to set flush right."""

    def cells(name: str, row: Sequence[Content]) -> Html:
        return tag("tr", (tag(name, cell, class_="number" if at in numbers else None) for at, cell in enumerate(row)))

    body = tag(
        "table",
        heads and tag("thead", cells("th", heads)),
        tag("tbody", (cells("td", row) for row in rows)),
        class_=class_,
    )
    return tag("div", body, class_="scroll", tabindex="0")
