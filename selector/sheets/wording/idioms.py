"""Restates the phrases of the trade that a header cannot be understood by word for word."""

import re

_LIFE = re.compile(
    r"(?i)(?:\b(?:for|at|bei|fur|für)\s+)?(?:\d[\d.,'^ex×*⁵⁶⁷⁸ ]{0,12}\s*(?:k|m|mio\.?|mill(?:ion|\.))?\s*"
    r"(?:cycles|strokes|shots|lastwechsel|hübe|cicli|ciclos|万回|万次)|\blong[ -]life\b(?:\s*\d\d ?%(?=\s*[a-z]{4}))?"
    r"|\blange lebensdauer\b)"
)
_OF_THE_LENGTH = re.compile(r"(?i)%\s*(?:of|von|de)?\s*(?:the\s+)?(?:free\s+(?:length|lg\.?|height)|length|L[0of]?\b)")
_TENTH = r"1/10(?:th)?|0?[.,]10{0,2}"
_LOAD_PER_STEP = re.compile(
    rf"(?i)\b(?:load|force|kraft)\b(?P<before>.*?)(?:\bat|@|\bper|\bfor|\bto deflect|\bje|\bpro)\s*"
    rf"(?:(?P<tenth>{_TENTH})|1)\s*(?P<step>mm|inch|in\b\.?|\")\s*(?:of\s+)?(?:defl\w*\.?|travel|federweg)?(?P<after>.*)"
)
_OWN_TOLERANCE = re.compile(
    r"(?i)[\s,]*(?P<open>[(\[])?\s*(?:tol\.?\s*)?(?:±|\+/?-)\s*(?P<size>[.,]?\d[\d.,]*)\s*(?P<share>%)?(?P<close>\s*[)\]])?"
)
_SLASHED = re.compile(r"(?<![\w/])([OIWF])/([DLT])(?![\w/])")  # O/D is OD
_FOOTNOTES = re.compile(r"\[(?:[a-f1-9](?:, ?[a-h1-9])*)\]|(?<=[)\]\s])[¹²³⁴⁵][¹²³⁴⁵, ]*$")


def own_tolerance(header: str) -> tuple[str, str]:
    """A header without the tolerance that it states for all its figures, and that tolerance.

    >>> own_tolerance("Length (mm, ±0,5)"), own_tolerance("Rate (± 10 %)"), own_tolerance("Length ±")
    (('Length (mm)', '0,5'), ('Rate', '10%'), ('Length ±', ''))
    """
    found = _OWN_TOLERANCE.search(header)
    if not found or not found.start():
        return header, ""
    bracket = (
        "" if found["open"] and found["close"] else f" {found['open']}" if found["open"] else found["close"] or " "
    )
    rest = header[: found.start()] + bracket + header[found.end() :]
    return " ".join(rest.split()), found["size"] + (found["share"] or "")


def restated(header: str) -> str:
    """
    >>> restated("Load at 1/10 in. deflection (lb)"), restated("Max load 10^7 cycles N"), restated("s (% of L0)")
    ('rate (lb/0.1in)', 'Max load cyclic N', 's (%)')
    """
    header = own_tolerance(header)[0]
    header = _FOOTNOTES.sub(" ", header).strip() or header
    header = _SLASHED.sub(r"\1\2", header)
    per_step = _LOAD_PER_STEP.search(header)
    # A load "at 1 in" may be one at that length.
    if per_step and (per_step["tenth"] or re.search(r"(?i)per|defl|travel|weg|je|pro", header)):
        step = "mm" if per_step["step"].lower() == "mm" else "in"
        force = re.sub(r"[\s()\[\],]|\bin\b", "", per_step["before"] + per_step["after"])
        return f"rate ({force or ('N' if step == 'mm' else 'lb')}/{'0.1' if per_step['tenth'] else ''}{step})"
    return " ".join(_OF_THE_LENGTH.sub("%", _LIFE.sub(" cyclic ", header)).split())
