"""A supplier's settings: its name, logo and colour, and the catalogs that it offers."""

import base64
import os
import re
import tomllib
from collections.abc import Mapping
from datetime import date

from selector.core.asking.request import Request
from selector.core.declaring import keywords
from selector.core.errors import RequestError
from selector.core.language import spelling
from selector.core.language.words import quoted
from selector.core.parties import Letterhead, Supplier

_LOGOS = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".webp": "image/webp",
}
_LARGEST_LOGO = 512 << 10
_LISTS = ("catalogs", "origins", "public_attributes", "lookup_catalogs")
_LEAST_CONTRAST = 5.5  # against white, so that it also reads on the page's pale backgrounds


def letterhead(settings: Supplier, given: Mapping[str, object]) -> Letterhead:
    """`given` may have the keywords of keywords.LETTERHEAD."""
    known = keywords.LETTERHEAD
    read = Request("the document", known, {name: given.get(name) or None for name in known}).values
    texts = {name: str(read.get(name, "")) for name in known}
    texts["date"] = texts["date"] or date.today().isoformat()
    texts["address"] = "\n".join(filter(None, map(str.strip, re.split(r"[;\n]|\\n", texts["address"]))))
    return Letterhead(settings._replace(name=texts.pop("supplier") or settings.name), **texts)


def load(path: str | os.PathLike[str] | Supplier | None) -> Supplier:
    if isinstance(path, Supplier):
        return path
    path = path or os.environ.get("SELECTOR_SETTINGS")
    if not path:
        return Supplier()
    try:
        with open(path, "rb") as file:
            raw = file.read(1 << 20)
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        given = tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
        return _supplier({key.replace("color", "colour"): value for key, value in given.items()}, os.path.dirname(path))
    except OSError as error:
        raise RequestError("settings", f"cannot read {error.filename}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise RequestError("settings", f"{os.fspath(path)} is not UTF-8. Save it as that") from None
    except ValueError as error:
        raise RequestError("settings", f"{os.fspath(path)}: {error}") from None


def _supplier(given: dict[str, object], folder: str) -> Supplier:
    texts, lists, titles = {}, {}, given.pop("titles", {})
    if not (isinstance(titles, dict) and all(isinstance(title, str) for title in titles.values())):
        raise ValueError('titles must be a table under [titles], with lines such as shop = "Our range"')
    if misplaced := next((key for key in titles if key in Supplier._fields), None):
        raise ValueError(f"{misplaced} stands under [titles]. Move [titles] to the end of the file")
    for key, value in given.items():
        if key not in Supplier._fields:
            known = ", ".join(Supplier._fields)
            raise ValueError(
                f"{quoted(key)} is no setting{spelling.suggestion(key, Supplier._fields)}. There are: {known}"
            )
        items = value if key in _LISTS and isinstance(value, list) else [value]
        if not all(isinstance(item, str) for item in items):
            raise ValueError(f"{key} must be text in quotes")
        lists[key], texts[key] = tuple(map(str, items)), str(value).strip()
    if both := set(lists.get("catalogs", ())) & set(lists.get("lookup_catalogs", ())):
        raise ValueError(f"{quoted(min(both))} is among catalogs and lookup_catalogs. Leave it out of one")
    return Supplier(
        name=texts.get("name", ""),
        address=texts.get("address", ""),
        terms=texts.get("terms", ""),
        logo=_logo(os.path.join(folder, texts["logo"])) if texts.get("logo") else "",
        colour=readable(texts["colour"]) if texts.get("colour") else "",
        catalogs=lists.get("catalogs", ()),
        origins=lists.get("origins", ()),
        public_attributes=lists.get("public_attributes"),
        lookup_catalogs=lists.get("lookup_catalogs", ()),
        titles=tuple(titles.items()),
    )


def _logo(path: str) -> str:
    media_type = _LOGOS.get(os.path.splitext(path)[1].lower())
    if not media_type or os.path.getsize(path) > _LARGEST_LOGO:
        raise ValueError(f"the logo must be a file of at most {_LARGEST_LOGO >> 10} KiB: {', '.join(_LOGOS)}")
    with open(path, "rb") as file:
        return f"data:{media_type};base64,{base64.b64encode(file.read()).decode()}"


def readable(colour: str) -> str:
    """The colour, darkened until white text can be read on it.

    >>> readable("#14507A"), readable("#fc0")
    ('#14507a', '#7d6400')
    """
    if not re.fullmatch(r"#([0-9a-fA-F]{3}){1,2}", colour):
        raise ValueError(f"the colour {quoted(colour)} is not written like #14507a")
    digits = colour[1:] if len(colour) == 7 else "".join(2 * digit for digit in colour[1:])
    channels = [float(channel) for channel in bytes.fromhex(digits)]
    while 1.05 / (_luminance(channels) + 0.05) < _LEAST_CONTRAST:
        channels = [0.98 * channel for channel in channels]
    return "#" + bytes(map(int, channels)).hex()


def _luminance(channels: list[float]) -> float:
    """As WCAG 2 defines it."""
    linear = (one / 255 / 12.92 if one <= 10 else ((one / 255 + 0.055) / 1.055) ** 2.4 for one in channels)
    return float(sum(weight * one for weight, one in zip((0.2126, 0.7152, 0.0722), linear, strict=True)))
