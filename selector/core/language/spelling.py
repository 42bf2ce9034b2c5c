"""Suggests the name that the user probably meant."""

from collections.abc import Iterable


def suggestion(name: object, known: Iterable[str]) -> str:
    """` (did you mean …?)`, or nothing."""
    from rapidfuzz import fuzz, process

    near = process.extractOne(str(name)[:100].lower(), list(known), scorer=fuzz.ratio, score_cutoff=65)
    return f" (did you mean {near[0]}?)" if near else ""
