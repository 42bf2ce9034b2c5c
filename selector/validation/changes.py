"""What differs between two editions of a catalog. A difference within print rounding is none."""

import json
import math
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from selector.core.catalog.parts import TERMS
from selector.core.declaring.kind import Kind
from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.core.findings import Changes
from selector.core.language import numerals
from selector.sheets.apply import rounding
from selector.sheets.cells import Array, is_set, translate
from selector.store.catalog import Parts

_NOISE = 1e-9
_SLIGHT = 0.01  # by which a figure may move that was worked out, or that alone has other decimals than before
_THREE_DIGITS = 0.005  # of a figure: the most that half of its third digit can be
# How large a change counts, beside that of a figure, which counts as the logarithm of its ratio.
_HELD, _COMES_OR_GOES, _OF_A_WORD = 10.0, 0.5, 0.1

Differences = dict[str, list[Any]]


def compared_fields(kinds: Mapping[str, Kind]) -> list[str]:
    return list(dict.fromkeys([*(name for kind in kinds.values() for name in kind.printed), *TERMS]))


def between(old: Parts, new: Parts, kind: Kind) -> Changes:
    before, after = _places(old, kind), _places(new, kind)
    common = [key for key in after if key in before]
    rows = np.array([[before[key] for key in common], [after[key] for key in common]], np.int64).reshape(2, -1)
    changed: dict[str, Differences] = {}
    for name, pair, differs in _differences(old, new, rows, kind):
        for at in np.flatnonzero(differs).tolist():
            changed.setdefault(common[at][0], {})[name] = [_plain(side[at]) for side in pair]
    for at, name, cells in _unread_cells(old, new, rows, kind):
        of_part = changed.setdefault(common[at][0], {})
        of_part[name] = cells
        if _print_the_same(name, *cells):
            del of_part[name]
    changed = {number: of_part for number, of_part in changed.items() if of_part}
    for at in _other_attributes(old, new, rows):
        sides = (_attributes(parts, row) for parts, row in zip((old, new), rows[:, at], strict=True))
        changed.setdefault(common[at][0], {})["attributes"] = list(sides)
    added, removed = (
        tuple(sorted(key[0] for key in keys if key not in other)) for keys, other in ((after, before), (before, after))
    )
    return Changes(added, removed, largest_first(changed))


def largest_first(changed: dict[str, Differences]) -> dict[str, Differences]:
    def size(name: str, old: object, new: object) -> float:
        if name in ("held", "attributes"):
            return _HELD if name == "held" else 0
        if isinstance(old, float) and isinstance(new, float) and min(old, new) > 0:
            return abs(math.log(new / old))
        return _OF_A_WORD if isinstance(old, str) and isinstance(new, str) else _COMES_OR_GOES

    sizes = {number: max(size(name, *pair) for name, pair in of_part.items()) for number, of_part in changed.items()}
    return {number: changed[number] for number in sorted(changed, key=lambda number: (-sizes[number], number))}


def _column(parts: Parts, name: str, is_number: bool) -> Array:
    size = len(parts.columns["part_number"])
    return parts.columns.get(name, np.broadcast_to(np.array(np.nan if is_number else None), size))


def _places(parts: Parts, kind: Kind) -> dict[tuple[str, int], int]:
    """Each part's row, by its number. Parts that share a number are told apart by their figures, not by their order."""
    numbers = parts.columns["part_number"].tolist()
    if len(set(numbers)) == len(numbers):
        return {(number, 0): row for row, number in enumerate(numbers)}
    sizes = [np.nan_to_num(_column(parts, name, True)) for name, spec in kind.printed.items() if spec.unit]
    places: dict[tuple[str, int], int] = {}
    seen: dict[str, int] = {}
    for row in np.lexsort(sizes[::-1]).tolist() if sizes else range(len(numbers)):
        seen[numbers[row]] = seen.get(numbers[row], -1) + 1
        places[numbers[row], seen[numbers[row]]] = row
    return places


def _differences(old: Parts, new: Parts, rows: Array, kind: Kind) -> Iterator[tuple[str, list[Array], Array]]:
    """For each field: its old and new values, and where they differ. The printed ones come first."""
    found = []
    for name in (name for name in (*kind.printed, *TERMS) if name in kind.fields and name != "part_number"):
        spec = kind.fields[name]
        whole = [_served_or_printed(parts, spec, kind) for parts in (old, new)]
        pair = [column[places] for column, places in zip(whole, rows, strict=True)]
        differs = np.asarray(pair[0] != pair[1])
        if spec.dimension:
            differs &= ~np.isclose(pair[0], pair[1], rtol=_NOISE, atol=0, equal_nan=True)
        if not differs.any():
            continue
        worked = [_is_worked_out(parts, spec, kind) for parts in (old, new)]
        is_worked = worked[0][rows[0]] | worked[1][rows[1]]
        if spec.dimension and not spec.printed.is_trade and name not in TERMS:
            printed = [
                np.where(is_worked_out, np.nan, column) for is_worked_out, column in zip(worked, whole, strict=True)
            ]
            differs &= ~_is_rounding(spec, printed, rows) & ~(is_worked & (_gap(*pair) <= _SLIGHT))
        found.append((bool(is_worked[differs].all()), name, pair, differs))
    yield from (entry[1:] for entry in sorted(found, key=lambda entry: entry[0]))
    held = [parts.columns["held"][places] for parts, places in zip((old, new), rows, strict=True)]
    yield "held", held, held[0] != held[1]


def _served_or_printed(parts: Parts, spec: Field, kind: Kind) -> Array:
    """The rate that is served moves with the fit, so the printed one is compared."""
    column = _column(parts, spec.name, bool(spec.dimension))
    if not (kind.rate and spec.name == kind.rate.name):
        return column
    printed = _column(parts, "printed_rate", True)
    return np.where(np.isnan(printed), column, printed)


def _is_worked_out(parts: Parts, spec: Field, kind: Kind) -> Array:
    origins = cache(json.loads)
    is_worked = translate(
        parts.columns["origin"], lambda text: origins(text).get(spec.name) in ("derived", "assumed"), bool
    )
    is_rate = kind.rate is not None and spec.name == kind.rate.name
    return is_worked & np.isnan(_column(parts, "printed_rate", True)) if is_rate else is_worked


def _gap(old: Array, new: Array) -> Array:
    with np.errstate(invalid="ignore"):  # of two zeros
        return np.asarray(np.abs(new - old) / np.maximum(np.abs(old), np.abs(new)))


def _is_rounding(spec: Field, printed: list[Array], rows: Array) -> Array:
    """Whether one figure is the other, rounded. Unless the whole column has other decimals, it must be near too.

    A figure of few digits, such as 30 or 1.5, is taken to have lost the zeros of its column's usual decimals.
    """
    usual, shown = [], []
    for column, places in zip(printed, rows, strict=True):
        figures = rounding.unconverted(spec.dimension or "", column, 1.0)
        usual.append(rounding.half_digit(*figures)[places])
        shown.append(rounding.half_digit(*figures, as_shown=True)[places])
    old, new = (column[places] for column, places in zip(printed, rows, strict=True))
    both = np.isfinite(old + new)
    is_reprinted = both.any() and (~np.isclose(usual[0], usual[1], rtol=0.01, atol=0))[both].mean() > 0.5
    difference = np.abs(new - old) / (1 + 1e-6)
    is_within = (difference <= np.maximum(*usual)) & (is_reprinted | (_gap(old, new) <= _SLIGHT))
    coarsest = np.maximum(*shown)
    return np.asarray(is_within | ((difference <= coarsest) & (coarsest < _THREE_DIGITS * np.minimum(old, new))))


def _unread_cells(old: Parts, new: Parts, rows: Array, kind: Kind) -> Iterator[tuple[int, str, list[Any]]]:
    """A figure that was unreadable or impossible on either side is compared as its cell's text."""
    sides = [
        (parts, places, _column(parts, "unread", False)[places]) for parts, places in zip((old, new), rows, strict=True)
    ]
    served = cache(lambda side, name: _served_or_printed(sides[side][0], kind.fields[name], kind))
    for at in np.flatnonzero(is_set(sides[0][2]) | is_set(sides[1][2])).tolist():
        texts = [json.loads(unread[at] or "{}") for _, _, unread in sides]
        for name in (name for name in kind.printed if name in texts[0] or name in texts[1]):
            yield at, name, [texts[side].get(name) or _plain(served(side, name)[sides[side][1][at]]) for side in (0, 1)]


def _print_the_same(name: str, old: object, new: object) -> bool:
    """A cell's text does not tell its unit, so that of either system will do."""
    text, figure = (old, new) if isinstance(old, str) else (new, old)
    number = numerals.read(text) if isinstance(text, str) else None
    if not (number and isinstance(figure, float)):
        return old == new
    unit = units.split_key(name)[1]
    in_us_units = units.convert(figure, unit, "us") if unit else figure
    return any(math.isclose(number.value, meant, rel_tol=1e-6) for meant in (figure, in_us_units))


def _other_attributes(old: Parts, new: Parts, rows: Array) -> list[int]:
    differs = np.zeros(rows.shape[1], bool)
    for header in old.attributes.keys() | new.attributes.keys():
        before, after = (
            parts.attributes[header][places] if header in parts.attributes else np.array(None)
            for parts, places in zip((old, new), rows, strict=True)
        )
        differs |= before != after
    return list(np.flatnonzero(differs))


def _attributes(parts: Parts, row: int) -> dict[str, str | None] | None:
    return {header: cells[row] for header, cells in parts.attributes.items()} or None


def _plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    return None if value != value else value
