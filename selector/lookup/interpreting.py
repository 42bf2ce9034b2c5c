"""Tells what the text of a search box asks for."""

import re
from collections.abc import Mapping

from selector.core.asking.options import Options
from selector.core.declaring import keywords
from selector.core.declaring.job import AnyJob
from selector.core.declaring.kind import Kind, one_of
from selector.core.figures import units
from selector.core.language import words
from selector.core.language.words import quoted
from selector.lookup import showing
from selector.selection import by_size
from selector.selection.parts_list import Line
from selector.selection.stock import Stock
from selector.text import quantities

Reading = tuple[str, dict[str, str], tuple[str, ...]]  # a method, its keywords, and notes


_COUNT = r"(?<![\w.,/-])([1-9]\d{0,2}(?:[,.' ]\d{3})+|[1-9]\d{0,5})"
_PIECES = re.compile(rf"\b(?:quantity|qty)\W{{0,3}}{_COUNT}|{_COUNT} ?(?:pieces?|pcs?|off)\b", re.IGNORECASE)
_SPRINGS = re.compile(
    rf"(?:{_COUNT}|\b(two|three|four|(?:a )?pair of))(?= (?:x )?(?:[a-z-]{{4,}} ){{0,2}}springs\b)", re.IGNORECASE
)
_IN_WORDS = {"two": 2, "three": 3, "four": 4}
_MOST_SIDE_BY_SIDE = 8  # more springs than this are an order
_IN_STOCK = re.compile(r"(?<!not )\b(?:in|from|ex) stock\b", re.IGNORECASE)
_DENIED = re.compile(r"\b(?:not?|non|without)[ -]+[a-z]\w+", re.IGNORECASE)


def interpret(stock: Stock, asked: object, system: str) -> Reading:
    text, kinds = str(keywords.PART.read("text", asked)), stock.snapshot.kinds
    system = one_of(system, ("si", "us"), "units")
    if showing.exactly(stock, text, {}):
        return "show", {"text": text}, ()
    rest, order = _order_in(text)
    command, given, notes = _interpret(stock, rest or text, system)
    known = keywords.selecting(kinds.jobs[command][1]) if command in kinds.jobs else keywords.showing()
    unused = [words for name, (_, words) in order.items() if name not in known] + _DENIED.findall(rest)
    given |= {name: value for name, (value, _) in order.items() if name in known}
    return command, given, (*notes, *_unused(unused, "words"))


def _order_in(text: str) -> tuple[str, dict[str, tuple[str, str]]]:
    """The text without what it says of how many, and those keywords, each with its value and its words."""
    found = {}
    for pattern in (_PIECES, _SPRINGS, _IN_STOCK):
        if not (match := pattern.search(text)):
            continue
        text = text[: match.start()] + text[match.end() :]
        if pattern is _IN_STOCK:
            found["in_stock"] = "yes", match[0]
            continue
        spelt = (match[1] or match[2]).lower()
        count = int(re.sub(r"\D", "", spelt) or _IN_WORDS.get(spelt, 2))
        name = "springs" if pattern is _SPRINGS and count <= _MOST_SIDE_BY_SIDE else "quantity"
        found.setdefault(name, (str(count), match[0]))
    return text.strip(" ,;"), found


def _interpret(stock: Stock, text: str, system: str) -> Reading:
    kinds, plain = stock.snapshot.kinds, words.plain(text)
    look_up: Reading = ("show", {"text": text}, ())
    line = Line(stock, [text], [], [], system)

    def has_any(listed: str) -> bool:
        return any(words.holds(plain, word) for word in words.listed(listed))

    if showing.exactly(stock, text, {}):
        return look_up
    for kind, job in kinds.jobs.values():
        if has_any(job.titles) or (kind is line.named and not kind.sizes):
            return _by_dimensions(kind, job, text)
    named = line.named or next((kind for kind in kinds.values() if has_any(kind.verbs)), None)
    if described := line.described(named or _only_kind_on_offer(stock)):
        job = described.kind.jobs[0]
        return job.name, _as_text(described.options, keywords.selecting(job), system), tuple(described.remarks)
    if line.size or (not named and re.search(r"\d", text) and not line.is_spring):
        return look_up
    return _by_words(stock, line, named, text) or look_up


def _by_words(stock: Stock, line: Line, named: Kind | None, text: str) -> Reading | None:
    """Browsing the kind that is named, or the likeliest, by a material, a hand or the like."""
    kinds = stock.snapshot.kinds
    offered = [kind for kind in kinds.values() if kind.sizes and stock.snapshot.names(kind)]
    likeliest = named or min(offered, key=lambda kind: not kind.is_known_by_size, default=None)
    if not likeliest or not (named or line.is_spring or by_size.words_in(likeliest, text)):
        return None
    known = keywords.selecting(likeliest.jobs[0])
    given = {name: word for name, word in by_size.words_in(likeliest, text).items() if name in known}
    guess = [] if named or len(offered) == 1 else [f"It was taken for {likeliest.a_noun}."]
    unused = [text[one.start : one.end] for one in quantities.find(text) if one.unit]
    return likeliest.jobs[0].name, given, (*guess, *_unused(unused))


def _only_kind_on_offer(stock: Stock) -> Kind | None:
    offered = [kind for kind in stock.snapshot.kinds.values() if kind.sizes and stock.snapshot.names(kind)]
    return offered[0] if len(offered) == 1 and offered[0].is_known_by_size else None


def _by_dimensions(kind: Kind, job: AnyJob, text: str) -> Reading:
    """A figure is taken where its unit leaves no doubt: where the job needs only one such figure."""
    needed = {name: option.form for name, option in keywords.selecting(job).items() if option.is_required}
    found, given, unused = [one for one in quantities.find(text) if one.unit], {}, []
    for figure in found:
        dimension = figure.dimension(needed.values())
        names = [name for name, form in needed.items() if form == dimension]
        is_alone = sum(other.dimension(needed.values()) == dimension for other in found) == 1
        if len(names) == 1 and is_alone and not (dimension == "length" and kind.sizes):
            given[names[0]] = text[figure.start : figure.end]
        else:
            unused.append(text[figure.start : figure.end])
    return job.name, given, _unused(unused)


def _unused(figures: list[str], what: str = "figures") -> tuple[str, ...]:
    return (f"These {what} were not used: {', '.join(map(quoted, figures))}.",) if figures else ()


def _as_text(given: Mapping[str, object], known: Options, system: str) -> dict[str, str]:
    def text(name: str, value: object) -> str:
        dimension = known[name].dimension
        if not (dimension and isinstance(value, float)):
            return str(value)
        return f"{units.in_full(value, dimension.base, system)} {units.label(dimension.base, system)}".strip()

    return {name: text(name, value) for name, value in given.items() if name in known}
