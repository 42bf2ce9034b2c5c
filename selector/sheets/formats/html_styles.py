"""Tells which elements of a page a person does not see."""

import re
from collections.abc import Mapping

_HIDING = re.compile(r"(?i)display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse)|mso-hide\s*:\s*all")
_STYLE_TAG = re.compile(r"(?i)</?style\b[^<>]*+>")
_FOR_SCREEN_READERS = {"sr-only", "visually-hidden", "screen-reader-text", "sortkey"}


def hiding_classes(page: str) -> set[str]:
    """Those that the page's own style sheets hide on any screen.

    >>> sorted(hiding_classes("<style>.a, td.b {display: none} @media print {.c {display: none}}</style>"))[:3]
    ['a', 'b', 'screen-reader-text']
    """
    classes, depth, selectors = set(_FOR_SCREEN_READERS), 0, ""
    for style_sheet in _STYLE_TAG.split(page)[1::2]:
        pieces = re.split(r"([{}])", style_sheet)
        for text, brace in zip(pieces[::2], pieces[1::2], strict=False):
            if brace == "{":
                selectors, depth = text, depth + 1
                continue
            if depth == 1 and _HIDING.search(text):
                plain = (re.fullmatch(r"\w*+\.([\w-]++)", selector.strip()) for selector in selectors.split(","))
                classes.update(match[1] for match in plain if match)
            depth = max(depth - 1, 0)
    return classes


def hides(attributes: Mapping[str, str | None], classes: set[str]) -> bool:
    is_classed_so = not classes.isdisjoint((attributes.get("class") or "").split())
    return "hidden" in attributes or is_classed_so or bool(_HIDING.search(attributes.get("style") or ""))
