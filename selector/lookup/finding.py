"""Finds a part however its number is typed, and says how sure the match is."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from selector.core.catalog.parts import Part
from selector.core.declaring.kind import Kind
from selector.core.errors import RequestError
from selector.core.language import words
from selector.core.language.words import quoted
from selector.core.messages import CatalogName, note, say, unless_for_customers
from selector.selection.answers import report_of
from selector.store import parts as stored
from selector.store.snapshot import Snapshot

_ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ."
_LOOK_ALIKE = str.maketrans("OQILSBZ", "0011582")
_MOST_CANDIDATES = 200
MOST_BEGINNING = 1000
OWN_FIGURES = "the part has its own figures"  # why no dimension may be given beside it
NOT_OFFERED = "not offered while its data are being checked"  # what customers are told of a held part


class Matches(NamedTuple):
    """The parts that a text may name, best first. The first `beginning` of them have numbers that begin with it."""

    parts: list[Part]
    are_exact: bool
    beginning: int = 0


def _one_edit(key: str) -> Iterator[str]:
    letters = set(_ALPHABET + key)
    for at in range(len(key) + 1):
        head, tail = key[:at], key[at:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        yield from (head + letter + rest for letter in letters for rest in (tail, tail[1:]))


def _places(keys: list[str], key: str) -> range:
    start = bisect_left(keys, key)
    return range(start, bisect_right(keys, key, start) if start < len(keys) and keys[start] == key else start)


def ids_beginning(snapshot: Snapshot, text: str) -> list[int]:
    """Of the parts with whose numbers a text begins."""
    key, (keys, ids) = words.part_key(text), snapshot.keys
    return [ids[at] for end in range(len(key)) for at in _places(keys, key[:end])]


def _candidates(keys: list[str], key: str, is_size: bool) -> Iterator[list[int]]:
    """Places in the index, the nearest sort first: equal; one slip away or starting so; anything near."""
    yield list(_places(keys, key))
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    slips = [at for near in sorted(set(_one_edit(key))) for at in _places(keys, near)]
    start = bisect_left(keys, key)
    following = range(start, min(start + 4 * MOST_BEGINNING, len(keys))) if len(key) > 1 else ()
    yield slips + [at for at in following if keys[at].startswith(key)]
    if is_size:  # the parts of that size are of more use than numbers that look a little like it
        return
    most_slips = max(1, (len(key) + 1) // 3)
    near = process.extract(key, keys, scorer=OSA.distance, score_cutoff=most_slips, limit=_MOST_CANDIDATES)
    yield [at for _, _, at in near]


def find(snapshot: Snapshot, text: str, catalogs: Sequence[str] | None, *, is_size: bool = False) -> Matches:
    """A number may follow the name of its catalog, as in MS24586-56, or be another maker's."""
    chosen = _chosen(snapshot, catalogs)
    found = _find(snapshot, text, chosen, is_size)
    sold = [part for part in found.parts if part.catalog not in snapshot.unsold]
    if found.are_exact and sold:
        return Matches(sold, True)
    if referring := [part for part in equivalents(snapshot, text, catalogs) if part.catalog not in snapshot.unsold]:
        return Matches(referring, True)
    for name in () if found.are_exact else sorted(chosen, key=len, reverse=True):
        named = re.match(r"[\W_]*".join(map(re.escape, words.part_key(name))) + r"[\W_]*(.+)", text, re.IGNORECASE)
        if named and words.part_key(name) and (within := _find(snapshot, named[1], {name})).are_exact:
            return within
    return found


def _chosen(snapshot: Snapshot, catalogs: Sequence[str] | None) -> set[str]:
    return {snapshot.catalog(name).name for name in catalogs or ()} or set(snapshot.catalogs)


def equivalents(snapshot: Snapshot, text: str, catalogs: Sequence[str] | None) -> list[Part]:
    """The parts that their catalogs list in place of this number."""
    ids, chosen = snapshot.cross_references.get(words.part_key(text), ()), _chosen(snapshot, catalogs)
    found = stored.by_id(snapshot, snapshot.kinds.values(), ids, for_look_up=True).values()
    return sorted((part for part in found if part.catalog in chosen), key=lambda part: (part.held, part.part_number))


def cross_reference_note(text: str, part: Part) -> str:
    """What to say if the text is not the part's own number, but one that its catalog lists it for."""
    key, listed = words.part_key(text), vars(part).get("cross_references")
    if not listed or key == words.part_key(part.part_number) or key not in words.reference_keys(listed):
        return ""
    template = "{} lists {} in place of {}. That one's figures are not known."
    return note("cross-reference", template, CatalogName(str(part.catalog)), part.part_number, quoted(text))


def _find(snapshot: Snapshot, text: str, chosen: set[str], is_size: bool = False) -> Matches:
    key, (keys, ids) = words.part_key(text), snapshot.keys
    for places in _candidates(keys, key, is_size):
        found = stored.by_id(snapshot, snapshot.kinds.values(), {ids[at] for at in places}, for_look_up=True).values()
        # A number of punctuation alone has an empty key, which says nothing.
        parts = [part for part in found if part.catalog in chosen and (key or part.part_number == text)]
        if parts:
            parts.sort(key=lambda part: (part.held, part.part_number, part.catalog, part.line))
            if exact := _spelt_so([part for part in parts if part.part_key == key], text):
                return Matches(exact, True)
            beginning = [part for part in parts if _begins_with(part, key, text)][:MOST_BEGINNING]
            others = _nearest_first([part for part in parts if not _begins_with(part, key, text)], key)
            return Matches(beginning + others, False, len(beginning))
    return Matches([], False)


def _begins_with(part: Part, key: str, text: str) -> bool:
    return part.part_key.startswith(key) and part.part_key != key and _same_groups(part.part_number, text)


def _spelt_so(parts: list[Part], text: str) -> list[Part]:
    """D-1-23 and D-12-3 have one key. Only the spelling can then tell which is meant."""
    literally = [part for part in parts if part.part_number == text]
    plainly = [part for part in parts if words.plain(part.part_number) == words.plain(text)]
    alike = [part for part in parts if _same_groups(part.part_number, text)]
    is_unambiguous = len({words.plain(part.part_number) for part in alike}) == 1
    return literally or plainly or (alike if is_unambiguous else [])


def _nearest_first(parts: list[Part], key: str) -> list[Part]:
    from rapidfuzz.distance import OSA

    def distance(part: Part) -> tuple[int, int]:
        as_read = OSA.distance(key.translate(_LOOK_ALIKE), part.part_key.translate(_LOOK_ALIKE))
        return OSA.distance(key, part.part_key), as_read

    return sorted(parts, key=distance)


def _same_groups(number: str, text: str) -> bool:
    """Separators may be left out, but digits must not be parted elsewhere.

    >>> _same_groups("D-1-23", "d123"), _same_groups("D-1-23", "D 12 3")
    (True, False)
    """

    def breaks(spelling: str) -> set[int]:
        pieces = words.plain(spelling).split()
        return {
            len("".join(pieces[:at]))
            for at in range(1, len(pieces))
            if pieces[at - 1][-1].isdigit() and pieces[at][0].isdigit()
        }

    return breaks(text) <= breaks(number) or not breaks(number)


def exactly(
    snapshot: Snapshot, text: str, catalogs: Sequence[str] | None, kind: Kind | None, catalog_option: str
) -> Part:
    """The one sound part with this number. A near match is only ever suggested."""
    parts, are_exact, _ = find(snapshot, text, catalogs)
    if not are_exact:
        near = list(dict.fromkeys(quoted(part.part_number) for part in parts))[:3]
        hint = f" Did you mean {' or '.join(near)}?" if near else ""
        raise RequestError("part", f"no part {quoted(text)}.{hint}", "not-found")
    if kind and not any(part.kind == kind.name for part in parts):
        raise wrong_kind(text, snapshot.kinds[parts[0].kind], kind)
    parts = [part for part in parts if kind is None or part.kind == kind.name]
    names = list(dict.fromkeys(str(part.catalog) for part in parts))
    if len(names) > 1:
        raise RequestError(
            catalog_option, f"{quoted(text)} is in {' and '.join(names)}. Name one as its catalog", "ambiguous"
        )
    if len(numbers := dict.fromkeys(part.part_number for part in parts if cross_reference_note(text, part))) > 1:
        raise RequestError(
            "part", f"{quoted(text)} has several equivalents: {', '.join(numbers)}. Name one", "ambiguous"
        )
    if parts[0].held:
        why = unless_for_customers(say("held out of {}: {}", names[0], fault_of(snapshot, parts[0])), NOT_OFFERED)
        raise RequestError("part", say("{} is {}", quoted(text), why), "held")
    return parts[0]


def wrong_kind(text: str, actual: Kind, wanted: Kind) -> RequestError:
    return RequestError("part", f"{quoted(text)} is {actual.a_noun}, not {wanted.a_noun}")


def fault_of(snapshot: Snapshot, part: Part) -> str:
    """Why a part is held out."""
    found = snapshot.rows("part_errors", catalog=part.catalog, line=part.line, sheet=part.sheet)
    return str(found[0][0]) if found else say("its row has an error. See: {}", report_of(str(part.catalog)))


def not_sold(number: str) -> str:
    return note("not-sold", "{} is another maker's part, and is not sold here.", number)
