"""Restates the phrases of the trade that a header cannot be understood by word for word."""

import re

from selector.text import phrases, quantities
from selector.text.phrases import Span, spelt

_LIFE = re.compile(
    r"(?i)(?:\b(?:for|at|bei|fur|für)\s++)?"
    r"(?:\d[\d.,'^ex×*⁵⁶⁷⁸ ]{0,12}\s*+(?:k|m|mio\.?|mill(?:ion|\.))?\s*+"
    r"(?:cycles|strokes|shots|lastwechsel|hübe|cicli|ciclos|万回|万次)|\blong[ -]life\b(?:\s*\d\d ?%(?=\s*[a-z]{4}))?"
    r"|\blange lebensdauer\b)"
)
_OF_THE_LENGTH = re.compile(
    r"(?i)%\s*+(?:of|von|de)?\s*+(?:the\s+)?(?:free\s+(?:length|lg\.?|height)|length|L[0of]?\b)"
)
_LOAD = re.compile(r"(?i)\b(?:load|force|kraft)\b")
_PER = spelt("at, @, per, for, to deflect, je, pro")
_OF_TRAVEL = spelt("defl., deflection, deflect, deflected, travel, federweg")
_STEPS = {"mm": "mm", "inch": "in", "in": "in", "in.": "in", '"': "in"}
_SAYS_PER_STEP = ("per", "defl", "travel", "weg", "je", "pro")
_SLASHED = re.compile(r"(?<![\w/])([OIWF])/([DLT])(?![\w/])")  # O/D is OD
_FOOTNOTES = re.compile(r"\[(?:[a-f1-9](?:, ?[a-h1-9])*)\]|(?<=[)\]\s])[¹²³⁴⁵][¹²³⁴⁵, ]{0,20}$")


def own_tolerance(header: str) -> tuple[str, str]:
    """A header without the tolerance that it states for all its figures, and that tolerance.

    >>> own_tolerance("Length (mm, ±0,5)"), own_tolerance("Rate (± 10 %)"), own_tolerance("Length ±")
    (('Length (mm)', '0,5'), ('Rate', '10%'), ('Length ±', ''))
    """
    for number in quantities.find(header):
        span = Span(header, number.start, number.without_unit().end)
        if span.take_before(phrases.PLUS_MINUS):
            span.take_before({"tol", "tol."})
            opening, share, closing = span.take_before({"(", "["}), span.take_after({"%"}), span.take_after({")", "]"})
            if not (name := header[: span.start].rstrip(", ")):
                break
            bracket = "" if opening and closing else f" {opening}" if opening else closing or " "
            after = header[span.end :] if closing else header[span.end :].lstrip(", ")
            return " ".join((name + bracket + after).split()), number.digits + share
    return header, ""


def restated(header: str) -> str:
    """
    >>> restated("Load at 1/10 in. deflection (lb)"), restated("Max load 10^7 cycles N"), restated("s (% of L0)")
    ('rate (lb/0.1in)', 'Max load cyclic N', 's (%)')
    """
    header = own_tolerance(header)[0]
    header = _FOOTNOTES.sub(" ", header).strip() or header
    header = _SLASHED.sub(r"\1\2", header)
    return _as_rate(header) or " ".join(_OF_THE_LENGTH.sub("%", _LIFE.sub(" cyclic ", header)).split())


def _as_rate(header: str) -> str | None:
    """A load for each millimetre, inch or tenth of travel is a rate."""
    load = _LOAD.search(header)
    if not load:
        return None
    # A load "at 1 in" may be one at that length.
    steps = (0.1, 1) if any(word in header.lower() for word in _SAYS_PER_STEP) else (0.1,)
    for number in quantities.find(header):
        span = Span(header, number.start, number.without_unit().end)
        span.take_after({"th"})
        is_a_step = number.start >= load.end() and number.value in steps and span.take_before(_PER)
        if is_a_step and (step := _STEPS.get(span.take_after(_STEPS))):
            span.take_after({"of"})
            span.take_after(_OF_TRAVEL)
            force = re.sub(r"[\s()\[\],]|\bin\b", "", header[load.end() : span.start] + header[span.end :])
            return f"rate ({force or ('N' if step == 'mm' else 'lb')}/{'' if number.value == 1 else '0.1'}{step})"
    return None
