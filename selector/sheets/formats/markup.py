"""Reads the tables of HTML and Markdown. The text around them becomes rows of one cell, as titles and notes are."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from html.parser import HTMLParser

from selector.core.finding_codes import Code
from selector.sheets.cells import MAX_COLUMNS, Book
from selector.sheets.formats import html_styles

_RULE = re.compile(r"(?m)^[ \t]*+\|?[ \t]*+:?-++:?[ \t]*+(?:\|[ \t]*+:?-++:?[ \t]*+)+\|?[ \t\r]*+$")
_LINK = re.compile(r"!?\[([^\[\]]*)\]\([^()]*\)")
_EMPHASIS = re.compile(r"(?<![\w\\])(\*{1,3}|_{1,3}|`{1,3})(?=\S)(.{1,200}?)(?<=[^\s\\])\1(?!\w)")
_BLOCKS = frozenset({"p", "div", "br", "li", "caption", "title", "h1", "h2", "h3", "h4", "h5", "h6", "section"})
_UNSEEN = frozenset({"script", "style", "template", "noscript", "select", "button", "svg"})
_EMPTY = frozenset(
    {"br", "img", "input", "hr", "wbr", "meta", "link", "source", "area", "col", "embed"}
)  # these have no end tag
# The end tags of cells and rows may be left out.
_ROW_ENDS = {"table", "thead", "tbody", "tfoot"}
_CLOSED_BY_START = {"td": {"td", "th", "tr"}, "th": {"td", "th", "tr"}, "tr": {"tr"}}
_ENCLOSING = {"td": _ROW_ENDS | {"tr"}, "th": _ROW_ENDS | {"tr"}, "tr": _ROW_ENDS}
_TABLE_PARTS = {"tr": "rows", "td": "cells"}
_RAISED = str.maketrans("12345", "¹²³⁴⁵")
_MOST_SPANNED_ROWS = 2_000


def is_markdown(text: str) -> bool:
    return bool(_RULE.search(text[:200_000].replace("\r", "\n")))


def read_markdown(text: str, name: str, book: Book) -> None:
    def rows() -> Iterator[tuple[int, list[str]]]:
        for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
            cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|"))
            if line.strip() and not _RULE.match(line):
                yield number, [_plain(cell if len(cells) > 1 else cell.lstrip("#> ")) for cell in cells]

    book.add(name, rows())


def _plain(cell: str) -> str:
    cell = re.sub(r"</?(?:b|i|em|strong|sub|sup|span|code)>", "", re.sub(r"<br\s*/?>", " ", cell))
    cell = _EMPHASIS.sub(r"\2", _LINK.sub(r"\1", cell)) if len(cell) < 1_000 else cell
    cell = re.sub(r"\\([|*_`#\\\[\]])", r"\1", cell)
    return html.unescape(re.sub(r"&#\d{10,}+;?", "\ufffd", cell)).strip()  # Python refuses a number of 5,000 digits


def is_html(text: str) -> bool:
    return bool(re.match(r"\s*<[a-zA-Z!?]", text[:200]))


def read_html(text: str, name: str, book: Book) -> None:
    """Rows are numbered through the page, because its source may be one line."""
    page = _Page(html_styles.StyleSheet(text))
    try:
        page.feed(text)
        if page.rawdata.startswith("<"):  # a tag or comment that never ends, which `close` would try again at each <
            page.rawdata = ""
        page.close()
    except (AssertionError, ValueError):  # how the parser refuses a broken declaration, or an endless &#…;
        raise book.refuse("the HTML is damaged. Save the page again, or copy its table.") from None
    if not any(len(row) > 1 for row in page.rows):
        raise book.refuse("HTML or XML without a table. Copy the table from the browser, or save it as XLSX or CSV.")
    if page.hidden:
        hidden = " and ".join(f"{count:,} {_TABLE_PARTS[tag]}" for tag, count in page.hidden.items())
        book.skipped.append((Code.CELLS_HIDDEN, f"What the page hides was not read: {hidden}."))
    book.add(name, enumerate(page.rows, 1))


class _Page(HTMLParser):
    """A cell that spans rows is repeated in each, and so are words that span columns.

    What is hidden within a table is left out. A whole table that is hidden is read: it stands behind a tab.
    """

    def __init__(self, style_sheet: html_styles.StyleSheet) -> None:
        super().__init__()
        self.hidden: Counter[str] = Counter()  # rows and cells
        self._style_sheet, self._depth = style_sheet, 0
        self._inner_tables = 0  # that are open within what is unseen
        self._in_hidden_rows = False  # a hidden <tbody>, <thead> or <tfoot>
        self.rows: list[list[str]] = []
        self._text: list[str] = []
        self._row: list[str] | None = None
        self._spans: tuple[int, int] | None = None  # of the open cell: columns, rows
        self._from_above: dict[int, tuple[str, int]] = {}  # column → its text, and how many more rows it holds for
        self._unseen: str | None = None
        self._is_raised = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._unseen and (self._inner_tables or tag == "table"):
            self._inner_tables += tag == "table"
            return
        if tag in _CLOSED_BY_START.get(self._unseen or "", _CLOSED_BY_START["td"] if self._spans else ()):
            self._unseen = None
        if tag in _ROW_ENDS and not self._unseen:
            self._in_hidden_rows = tag != "table" and self._style_sheet.hides(tag, dict(attrs))
        if self._unseen:
            self._depth += tag == self._unseen
        elif tag in _UNSEEN or self._is_hidden(tag, attrs):
            if tag == "tr":
                self._break_at(tag)
            elif tag in ("td", "th") and self._style_sheet.keeps_its_place(tag, dict(attrs)):
                self._start_cell(attrs)
                self._end_cell()
            self._unseen, self._depth = tag, 1
            self.hidden.update(["tr" if tag == "tr" else "td"] if tag in _CLOSED_BY_START else [])
        elif tag in ("td", "th"):
            self._start_cell(attrs)
        elif tag == "sup":
            self._is_raised = True
        else:
            self._break_at(tag)

    def _start_cell(self, attrs: list[tuple[str, str | None]]) -> None:
        self._end_cell()
        if self._row is None:
            self._end_prose()
            self._row = []
        self._text = []
        self._spans = _span(attrs, "colspan", MAX_COLUMNS), _span(attrs, "rowspan", _MOST_SPANNED_ROWS)

    def _is_hidden(self, tag: str, attrs: list[tuple[str, str | None]]) -> bool:
        is_in_a_table = tag in _CLOSED_BY_START or (self._spans is not None and tag not in _EMPTY)
        return (tag == "tr" and self._in_hidden_rows) or (is_in_a_table and self._style_sheet.hides(tag, dict(attrs)))

    def handle_endtag(self, tag: str) -> None:
        if self._inner_tables:
            self._inner_tables -= tag == "table"
            return
        self._in_hidden_rows = self._in_hidden_rows and tag not in _ROW_ENDS
        is_within_a_cell = self._spans is not None and self._unseen not in _ENCLOSING
        if tag in _ENCLOSING.get(self._unseen or "", ()) or (is_within_a_cell and tag in _CLOSED_BY_START):
            self._unseen = None
        if self._unseen:
            self._depth -= tag == self._unseen
            self._unseen = self._unseen if self._depth else None
        elif tag in ("td", "th"):
            self._end_cell()
        elif tag == "sup":
            self._is_raised = False
        else:
            self._break_at(tag)

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(data.translate(_RAISED) if self._is_raised else data)

    def close(self) -> None:
        super().close()
        self._break_at("table")

    def _break_at(self, tag: str) -> None:
        if tag in ("tr", "table", "thead", "tbody", "tfoot"):
            self._end_row()
            self._end_prose()
            if tag != "tr":
                self._from_above = {}
        elif tag in _BLOCKS and self._spans:
            self._text.append(" ")
        elif tag in _BLOCKS and self._row is None:
            self._end_prose()

    def _take(self) -> str:
        text, self._text = " ".join("".join(self._text).split()), []
        return text

    def _end_prose(self) -> None:
        if text := self._take():
            self.rows.append([text[:1_000]])

    def _end_cell(self) -> None:
        if self._spans is None or self._row is None:
            return
        (columns, rows), text, self._spans = self._spans, self._take(), None
        self._inherit(self._row)
        for at in range(min(columns, MAX_COLUMNS + 1 - len(self._row))):
            in_cell = text if not at or not text[:1].isdigit() else ""
            if rows > 1:
                self._from_above[len(self._row)] = in_cell, rows - 1
            self._row.append(in_cell)

    def _inherit(self, row: list[str]) -> None:
        while above := self._from_above.pop(len(row), None):
            if above[1] > 1:
                self._from_above[len(row)] = above[0], above[1] - 1
            row.append(above[0])

    def _end_row(self) -> None:
        self._end_cell()
        if self._row is not None:
            last = max(self._from_above, default=-1)
            while len(self._row) <= last:
                self._inherit(self._row)
                self._row.append("")
            self.rows.append(self._row)
            self._row = None


def _span(attributes: list[tuple[str, str | None]], name: str, most: int) -> int:
    digits = re.match(r"\s*(\d{1,6})", dict(attributes).get(name) or "")
    return max(1, min(int(digits[1]), most)) if digits else 1
