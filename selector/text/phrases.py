"""Recognises the words next to a number, such as the "pack of" and the "pcs" in "pack of 10 pcs"."""

from collections.abc import Container, Iterable
from itertools import product

from selector.core.language import words

_LONGEST = 24  # characters of a phrase, with its spaces


def spelt(listed: str) -> frozenset[str]:
    """The phrases of a list in lower case, as a `Span` seeks them. Their spaces and full stops may be left out.

    >>> sorted(spelt("o.d., up to"))
    ['o.d', 'o.d.', 'od', 'od.', 'upto']
    """
    found: set[str] = set()
    for phrase in words.listed(listed):
        choices = [(".", "") if char == "." else (char,) for char in phrase.replace(" ", "")]
        found.update(map("".join, product(*choices)))
    return frozenset(found)


PLUS_MINUS = spelt("±, +/-, +-")
TIMES = spelt("x, ×, *")


class Span:
    """A stretch of a text, which grows over the phrases beside it. It takes the longest, and only whole words.

    >>> span = Span("Pack of 10 pcs.", 8, 10)
    >>> span.take_before(spelt("of, pack of")), span.take_after(spelt("pc")), span.words
    ('packof', '', 'Pack of 10')
    """

    def __init__(self, text: str, start: int, end: int) -> None:
        self.text, self.start, self.end = text, start, end

    @property
    def words(self) -> str:
        return self.text[self.start : self.end]

    def copy(self) -> "Span":
        return Span(self.text, self.start, self.end)

    def take_before(self, phrases: Container[str]) -> str:
        """Returns the phrase that it grew by, or ""."""
        text, end = self.text, self.start
        while end and text[end - 1].isspace():
            end -= 1
        taken = phrase = ""
        for at in reversed(range(max(0, end - _LONGEST), end)):
            if not text[at].isspace():
                phrase = text[at].lower() + phrase
                if phrase in phrases and not (text[at].isalpha() and text[at - 1 : at].isalnum()):
                    taken, self.start = phrase, at
        return taken

    def take_after(self, phrases: Container[str]) -> str:
        """Returns the phrase that it grew by, or ""."""
        text, start = self.text, self._next()
        taken = phrase = ""
        for at in range(start, min(len(text), start + _LONGEST)):
            if not text[at].isspace():
                phrase += text[at].lower()
                if phrase in phrases and _may_part(text[at], text[at + 1 : at + 2]):
                    taken, self.end = phrase, at + 1
        return taken

    def follows(self, phrases: Container[str]) -> bool:
        return bool(self.copy().take_before(phrases))

    def precedes(self, phrases: Container[str]) -> bool:
        return bool(self.copy().take_after(phrases))

    def reaches(self, place: int) -> bool:
        """Whether only spaces stand between its end and a place in the text."""
        return self.end <= place <= self._next()

    def _next(self) -> int:
        at = self.end
        while at < len(self.text) and self.text[at].isspace():
            at += 1
        return at


def _may_part(last: str, following: str) -> bool:
    """Whether a phrase may end between two characters. An x parts words, as in 6ODx20L."""
    if last == ".":
        return not following.isdecimal()
    return not (last.isalpha() and following.isalpha()) or "x" in (last + following).lower()


def without(text: str, spans: Iterable[Span]) -> str:
    """The text with a space for each of some spans, which are in order."""
    kept, end = [], 0
    for span in spans:
        kept.append(text[end : span.start])
        end = max(end, span.end)
    return " ".join([*kept, text[end:]])
