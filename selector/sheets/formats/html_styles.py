"""Tells which elements of a page a person does not see, on a wide screen."""

import re
from collections.abc import Iterator, Mapping
from typing import TypeAlias

Attributes: TypeAlias = Mapping[str, str | None]
Style: TypeAlias = dict[str, str]

_STYLE_TAG = re.compile(r"(?i)</?style\b[^<>]*+>")
_COMMENT = re.compile(r"(?s)/\*.*?(?:\*/|\Z)|<!--|-->")
_DECLARATION = re.compile(r"(?<![\w-])(display|visibility|mso-hide|opacity|font-size)\s*+:\s*+([\w.%-]++)")
_SELECTOR = re.compile(r"(?:(?:table|thead|tbody|tr|td|th)[\s>]++)*+(\w*+[.#][\w-]++)")
_ZERO = re.compile(r"0(?:\.0*+)?(?:px|pt|em|rem|%)?")
_WIDE_SCREEN = re.compile(
    r"@media\s*+(?:only\s++)?(?:(?:screen|all)\s*+)?(?:(?:and\s*+)?\(\s*+min-width[^()]*+\)\s*+)?"
)
# The classes of the common style sheets, which a saved page only links to.
_USUAL = (".sr-only", ".visually-hidden", ".screen-reader-text", ".sortkey", ".d-none", ".hidden")
_SHOWN_IF_WIDE = re.compile(r"(?<!\S)(?:d-(?:sm|md|lg|xl)-|(?:sm|md|lg|xl):)(?:table|block|inline|flex)")


class StyleSheet:
    """A page's rules that name one class or id. A later rule overrules an earlier one.

    >>> sheet = StyleSheet("<style>.a, td.b {display: none} @media print {.c {display: none}}</style>")
    >>> [sheet.hides("td", {"class": name}) for name in "abc"], sheet.hides("span", {"class": "b"})
    ([True, True, False], False)
    """

    def __init__(self, page: str) -> None:
        # By selector, the value of each property with the place of its rule.
        self._rules = {selector: {"display": (-1, "none")} for selector in _USUAL}
        for place, (selector, style) in enumerate(_rules(page)):
            self._rules.setdefault(selector, {}).update({name: (place, value) for name, value in style.items()})

    def hides(self, tag: str, attributes: Attributes) -> bool:
        style = self._style(tag, attributes)
        return style.get("display") == "none" or style.get("mso-hide") == "all" or _is_invisible(style, tag)

    def keeps_its_place(self, tag: str, attributes: Attributes) -> bool:
        """Whether something hidden leaves a gap, so that the cells after it stay in their columns."""
        return self._style(tag, attributes).get("display") != "none"

    def _style(self, tag: str, attributes: Attributes) -> Style:
        if not attributes:
            return {}
        classes = attributes.get("class") or ""
        names = [*(f".{name}" for name in classes.split()), f"#{attributes.get('id')}"]
        rules = (self._rules.get(selector, {}) for name in names for selector in (name, tag + name))
        declared = sorted((place, name, value) for rule in rules for name, (place, value) in rule.items())
        style = {"display": "none"} if "hidden" in attributes else {}
        style |= {name: value for _, name, value in declared}
        if _SHOWN_IF_WIDE.search(classes):
            style.pop("display", None)
        return style | _declared(attributes.get("style") or "")


def _is_invisible(style: Style, tag: str) -> bool:
    # A row or a cell may have a font size of 0 only to close the gaps between what it holds.
    names = ("opacity",) if tag in ("tbody", "tr", "td", "th", "div") else ("opacity", "font-size")
    return style.get("visibility") in ("hidden", "collapse") or any(_ZERO.fullmatch(style.get(n, "")) for n in names)


def _declared(text: str) -> Style:
    return dict(_DECLARATION.findall(text.lower()))


def _rules(page: str) -> Iterator[tuple[str, Style]]:
    for style_sheet in _STYLE_TAG.split(page)[1::2]:
        pieces = re.split(r"([{}])", _COMMENT.sub(" ", style_sheet))
        enclosing: list[str] = []
        for text, brace in zip(pieces[::2], pieces[1::2], strict=False):
            if brace == "{":
                enclosing.append(text.rpartition(";")[2].strip())
                continue
            selectors = enclosing.pop() if enclosing else ""
            applies = not enclosing or (len(enclosing) == 1 and _WIDE_SCREEN.fullmatch(enclosing[0][:200]))
            if applies and (style := _declared(text)):
                matches = (_SELECTOR.fullmatch(selector.strip()) for selector in selectors.split(","))
                yield from ((match[1], style) for match in matches if match)
