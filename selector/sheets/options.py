"""The options that settle how a sheet is read, and the profile files that keep them beside a plan."""

import codecs
import os
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from selector.core.catalog.parts import TERMS
from selector.core.declaring import keywords
from selector.core.declaring.kind import Kinds
from selector.core.errors import RequestError
from selector.core.figures import units
from selector.core.language import spelling
from selector.core.language.words import quoted
from selector.sheets.plan import parsing, writing
from selector.sheets.plan.model import Plan, PlannedColumn
from selector.sheets.wording.header_text import tidy
from selector.store import sharing

_DECIMALS = {".": ".", ",": ",", "point": ".", "dot": ".", "comma": ","}
_LARGEST_PROFILE = 4 << 20  # bytes

Path = str | os.PathLike[str]


@dataclass(frozen=True)
class ReadOptions:
    """`map` is by a header, or by a column's number such as "#3"."""

    kind: str | None = None
    sheet_units: str | None = None
    decimal: str | None = None
    material: str | None = None
    ends: str | None = None
    encoding: str | None = None
    modulus: float | None = None
    convention: str | None = None
    worksheet: str | None = None
    map: dict[str, PlannedColumn] = field(default_factory=dict)

    plan: Plan = field(default_factory=Plan)
    overrides_units: bool = False  # `sheet_units` was given for a plan that was made without it
    written: dict[str, Any] = field(default_factory=dict)  # the options as a profile has them
    save_to: Path | None = None

    @property
    def words(self) -> dict[str, str | None]:
        """The fields that the options give to rows that name none."""
        return {"material": self.material, "ends": self.ends, "convention": self.convention}

    @property
    def chosen(self) -> dict[str, tuple[str | None, str]]:
        """`map` for a vocabulary, which knows no terms of trade but the price."""
        return {
            key: (None, "") if is_a_term(one) or not one.is_read else (one.field, one.unit)
            for key, one in self.map.items()
        }

    def chosen_for(self, column: PlannedColumn) -> PlannedColumn | None:
        """What `map` says of a column."""
        by_key = {tidy(key): chosen for key, chosen in self.map.items()}
        return by_key.get(tidy(column.header or "#")) or by_key.get(f"#{column.number}")


def is_a_term(column: PlannedColumn) -> bool:
    return bool(column.least) or column.field in TERMS


def settle(given: Mapping[str, Any], kinds: Kinds) -> ReadOptions:
    """The caller's options over those of the profile. A profile that does not exist yet is one to save."""
    given = {key: value for key, value in given.items() if value not in (None, (), [], {})}
    profile, target = given.pop("profile", None), given.pop("save_profile", None)
    if profile and not os.path.exists(profile):
        profile, target = None, target or profile
    return replace(of_text(text_in(profile) if profile else "", profile, given, kinds), save_to=target)


def of_text(text: str, profile: Path | None, given: Mapping[str, Any], kinds: Kinds) -> ReadOptions:
    """The same, with the profile's text at hand."""
    saved = _settings(text, profile, kinds)
    kept = {key: value for key, value in saved.items() if key not in parsing.KEYS}
    merged = {**kept, **given} | {"map": _pairs(saved.get("map", {})) | _pairs(given.get("map", {}))}
    options = _parse(merged, kinds)
    try:
        plan = parsing.plan_of(saved, kinds, _parse({"kind": saved["kind"]}, kinds).kind if "kind" in saved else None)
    except ValueError as error:
        raise RequestError("profile", f"{quoted(profile, 200)}: {error}") from None
    merged |= {"modulus": options.modulus, "material": options.material}
    written = {key: merged[key] for key in keywords.reading(kinds) if merged.get(key) is not None}
    overrides_units = options.sheet_units not in (None, str(saved.get("sheet_units")).strip().lower())
    return replace(options, plan=parsing.with_reasons(plan, text), overrides_units=overrides_units, written=written)


def save(options: ReadOptions, plan: Plan) -> None:
    """If the options name a file for it."""
    if options.save_to:
        try:
            sharing.write_whole(options.save_to, writing.text_of(options.written, plan).encode(errors="replace"))
        except OSError as error:
            raise RequestError("profile", f"cannot write {quoted(options.save_to, 200)}: {error.strerror}") from None


def _pairs(mapping: Any) -> dict[str, str]:
    if isinstance(mapping, Mapping):
        return {str(header): str(target) for header, target in mapping.items()}
    entries = mapping if isinstance(mapping, list | tuple) else [mapping]
    for entry in entries:
        if not isinstance(entry, str) or "=" not in entry:
            raise RequestError("map", f'{quoted(entry)} has no "=". Write "Header=field" or "Header=field:unit"')
    return dict(entry.rsplit("=", 1) for entry in entries)


def _parse(values: dict[str, Any], kinds: Kinds) -> ReadOptions:
    known = keywords.reading(kinds)
    for key in values:
        if key not in known:
            raise RequestError(key, "no such option" + spelling.suggestion(key, known))
    allowed = {key: option.choices.values for key, option in known.items() if option.choices.values}
    allowed["decimal"] = tuple(_DECIMALS)
    for key, choices in allowed.items():
        if isinstance(values.get(key), str):
            values[key] = values[key].strip().lower()
        if values.get(key, choices[0]) not in choices:
            raise RequestError(key, f"{quoted(values[key])} is not one of {', '.join(map(quoted, choices))}")
    encoding, modulus = values.get("encoding"), values.get("modulus")
    try:
        if encoding is not None:
            b"a\0\0\0".decode(codecs.lookup(encoding).name, "replace")
    except (LookupError, TypeError, ValueError):
        raise RequestError("encoding", f"unknown encoding {quoted(encoding)}. Try utf-8, cp1252 or cp1250") from None
    try:
        if modulus is not None and not 1_000 < (modulus := units.parse(modulus, "stress")) < 1_000_000:
            raise ValueError(f"{modulus:g} MPa is no metal's modulus. Give a unit, as in 190GPa or 28.5Mpsi")
    except ValueError as error:
        raise RequestError("modulus", str(error)) from None
    fields = kinds[values["kind"]].printed if "kind" in values else kinds.printed
    try:
        chosen = {key.strip(): parsing.meaning_of(target, fields) for key, target in values.get("map", {}).items()}
    except ValueError as error:
        raise RequestError("map", str(error)) from None
    return ReadOptions(
        values.get("kind"),
        values.get("sheet_units"),
        _DECIMALS.get(values.get("decimal", "")),
        str(values["material"]) if "material" in values else None,
        values.get("ends"),
        encoding,
        modulus,
        values.get("convention"),
        str(values["worksheet"]) if "worksheet" in values else None,
        chosen,
    )


def text_in(path: Path) -> str:
    try:
        with open(path, "rb") as file:
            raw = file.read(_LARGEST_PROFILE + 1)
        if len(raw) > _LARGEST_PROFILE:
            raise _unreadable(path, f"it is larger than {_LARGEST_PROFILE >> 20} MiB")
        return raw.decode("utf-16" if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError:
        raise _unreadable(path, "it is not UTF-8. Save it as that") from None
    except (OSError, ValueError) as error:
        raise _unreadable(path, str(getattr(error, "strerror", None) or error)) from None


def _unreadable(path: Path | None, cause: str) -> RequestError:
    advice = ". That key has a line already: change that one" if cause.startswith("Cannot overwrite") else ""
    return RequestError("profile", f"cannot read {quoted(path, 200)} as TOML: {cause}{advice}")


def _settings(text: str, path: Path | None, kinds: Kinds) -> dict[str, Any]:
    try:
        saved = _toml(text.replace("\r\n", "\n").replace("\r", "\n"))
    except (ValueError, RecursionError) as error:
        raise _unreadable(path, str(error)) from None
    known = (*keywords.reading(kinds), *parsing.KEYS)
    for key in (key for key in saved if key.replace("-", "_") not in known):
        advice = ". Put the line [[table]] above it" if key in parsing.OF_A_TABLE else spelling.suggestion(key, known)
        raise RequestError("profile", f"{quoted(path, 200)} has the unknown key {quoted(key)}{advice}")
    return {key.replace("-", "_"): value for key, value in saved.items()}


def _toml(text: str) -> dict[str, Any]:
    """Text that was copied from a page may have a code fence around it, and spaces that do not break."""
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return tomllib.loads(re.sub(r"(?m)^```\w*[ \t]*$", "", text.replace("\u00a0", " ")))
