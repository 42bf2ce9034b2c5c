"""Finds the stock parts that come nearest to a size such as 0.5x6x20."""

from collections.abc import Iterator, Sequence
from functools import partial

from selector.core.asking.request import Duty, Request
from selector.core.catalog import materials
from selector.core.catalog.parts import Part
from selector.core.declaring.job import Job, Ranking, Work
from selector.core.declaring.kind import Kind, Kinds
from selector.core.declaring.likeness import Likeness, alike_word
from selector.core.figures import units
from selector.core.figures.values import Value, holds, is_given, is_unknown, negate, where
from selector.core.judgement import Judgement, figures_of, pick_of
from selector.core.language import words
from selector.core.language.words import quoted
from selector.core.limits.rules import FARTHEST, Rule
from selector.core.limits.windows import Between
from selector.core.messages import joined, keyword, note
from selector.core.results import Answer, Pick
from selector.selection.query import Query
from selector.selection.search import search
from selector.selection.stock import Stock
from selector.text import loads, sizes
from selector.text.sizes import Size

_SAME, _NEAR = 0.02, 0.15  # how far off a figure may be, as a share
_OTHER_WORD, _OTHER_FORM = 0.1, 10.0  # in the ranking
_WEIGHTS = {sizes.WIRE: 2.0, sizes.OUTER: 2.0, sizes.INNER: 2.0, sizes.LENGTH: 1.0, sizes.COILS: 0.75}
_SAME_RATE, _RATE_WEIGHT = 0.05, 2.0


class _Sized(Duty):
    def __init__(self, kind: Kind, size: Size, reach: float) -> None:
        super().__init__(Request("size", {}, {}))
        self.wanted, self.likenesses, self.kind = kind.part(), [], kind
        self.words = words_of(kind, size)
        plain = words.plain(size.rest)
        self.forms = [  # such as the rectangular wire of a die spring, which a catalog marks by its title
            field
            for field in kind.printed.values()
            if any(words.holds(plain, title) for title in words.listed(field.printed.titled))
        ]
        for role, figure in size.figures.items():
            field = kind.sizes[role]
            setattr(self.wanted, field.name, figure)
            slack = float("inf") if role == sizes.COILS else reach - _SAME
            name, instead = field.label.replace(" ", "-"), kind.sizes_instead.get(field.name, "")
            self.likenesses.append(Likeness(name, field, "near", _SAME, slack, _WEIGHTS[role], instead=instead))
        if kind.rate and (rate := _rate_in(kind, size)):
            setattr(self.wanted, kind.rate.name, rate)
            self.likenesses.append(Likeness("rate", kind.rate, "near", _SAME_RATE, reach - _SAME_RATE, _RATE_WEIGHT))


def _rate_in(kind: Kind, size: Size) -> float | None:
    """None where the text has no rate, or another kind's."""
    text, dimension = loads.read(size.rest).options.get("rate", ""), kind.rate and kind.rate.dimension
    return units.parse(text, dimension) if dimension and units.find(units.unit_text(text), dimension) else None


def _rules(part: Part, duty: _Sized, work: Work) -> Iterator[Rule]:
    for likeness in duty.likenesses:
        rule = likeness.rule(part, duty.wanted)
        if likeness.field.unit:  # a part that does not give this size cannot be said to have it
            rule.is_broken, rule.hard = (mask | is_unknown(rule.value) for mask in (rule.is_broken, rule.hard))
        yield rule
    yield from _word_rules(part, duty)
    yield from _form_rules(part, duty)


def _form_rules(part: Part, duty: _Sized) -> Iterator[Rule]:
    for field in duty.forms:
        sort = words.listed(field.printed.titled)[0]
        says = f"it is no {sort}, as far as its catalog tells, and may bear far less than one"
        is_plain = negate(is_given(getattr(part, field.name)))
        yield Rule(field.label.replace(" ", "-"), "", is_broken=is_plain, says=says, hard=False)


def words_of(kind: Kind, size: Size) -> dict[str, str]:
    """Those beside a size, and those that a part number spells."""
    ends = kind.printed.get("ends")
    material = materials.find(size.coded.get("material", ""))
    coded = {
        "ends": ends and ends.choices and ends.choices.recognise(size.coded.get("ends", "")),
        "material": material and material.grade,
    }
    return words_in(kind, size.rest) | {name: word for name, word in coded.items() if word}


def words_in(kind: Kind, text: str) -> dict[str, str]:
    """The hand, the ends or the material that a description names."""
    found = {name: field.choices.recognise(text) for name, field in kind.printed.items() if field.choices}
    material = materials.find(text, in_prose=True) if "grade" in kind.fields else None
    return {name: word for name, word in (found | {"material": material and material.grade}).items() if word}


def _word_rules(part: Part, duty: _Sized) -> Iterator[Rule]:
    """A material is as good as another of its family."""
    for name, wanted in duty.words.items():
        listed = getattr(part, "grade" if name == "material" else name)
        is_same = holds(listed, partial(_is_alike, wanted))
        yield alike_word(name, getattr(part, name), wanted, is_same)


def _is_alike(wanted: str, listed: str | None) -> bool:
    first, second = materials.by_grade(wanted), materials.by_grade(listed)
    return first.family == second.family if first and second else listed == wanted


def _distance(part: Part, duty: _Sized, work: Work) -> Value:
    first, *others = (likeness.distance(part, duty.wanted) for likeness in duty.likenesses)
    others += [where(rule.is_broken, _OTHER_WORD, 0.0) for rule in _word_rules(part, duty)]
    return sum([*others, *(where(rule.is_broken, _OTHER_FORM, 0.0) for rule in _form_rules(part, duty))], first)


def _windows(duty: _Sized) -> Iterator[Between]:
    for likeness in duty.likenesses:
        yield from likeness.windows(getattr(duty.wanted, likeness.field.name))


_JOB: Job[Part, _Sized, Work] = Job(
    name="size",
    summary="Find the parts of a size.",
    duty=_Sized,
    figures=Work,
    work=lambda part, duty: Work(),
    rules=_rules,
    windows=_windows,
    rankings=[Ranking("nearness", "the nearest", _distance)],
    columns=(),
)


def kinds_meant(kinds: Kinds, size: Size) -> list[Kind]:
    """The one that the text names, or else all that go by such sizes and such a rate."""
    named = kinds.named_in(size.rest)
    if named and named.sizes:
        return [named]
    usual = [kind for kind in kinds.values() if kind.is_known_by_size]
    is_a_sleeve = {sizes.OUTER, sizes.INNER} <= set(size.figures) and sizes.WIRE not in size.figures
    rated = [kind for kind in kinds.values() if kind.sizes and _rate_in(kind, size)]
    return [kind for kind in usual if kind.sizes_instead] if is_a_sleeve else rated or usual


def nearest(
    stock: Stock,
    size: Size,
    kinds: Sequence[Kind],
    catalogs: Sequence[str] | None,
    most: int | None,
    quantity: int | None,
) -> Answer:
    """Those within a factor of 1.15 in every figure, or if there are none, of two."""
    snapshot, ranking = stock.snapshot, _JOB.rankings[0]
    if size.names_no_coil:
        why = note(
            "no-part",
            "No part is offered: {} is no coil spring of the kinds that are listed.",
            quoted(size.rest.strip()),
        )
        return Answer("show", {}, 0, (), notes=(why,), understood=size.in_words())
    if catalogs:
        listed = list(dict.fromkeys(snapshot.kind_of(name) for name in catalogs))
        kinds = [kind for kind in kinds if kind in listed] or [kind for kind in listed if kind.sizes]
    nouns = " or ".join(kind.noun for kind in kinds) or "spring"
    for reach in (_NEAR, FARTHEST - 1):
        queries = [
            Query(kind, _JOB, _Sized(kind, size, reach), snapshot.names(kind, catalogs), ranking, most)
            for kind in kinds
        ]
        found = [search(stock, query, few=0) for query in queries]
        if matches := sum(one.matches for one in found):
            break
    places = [(query.place(judged), judged) for query, one in zip(queries, found, strict=True) for judged in one.best]
    picks = tuple(_pick(judged, quantity) for _, judged in sorted(places, key=lambda pair: pair[0])[:most])
    notes = []
    if not picks:
        notes.append(note("no-part", "No {} in the catalogs is within a factor of two of this size.", nouns))
    elif reach != _NEAR:
        template = "No {} is within a factor of {} of this size. These are the nearest."
        notes.append(note("only-far-parts", template, nouns, 1 + _NEAR))
    duty = loads.read(size.rest).options
    if unused := [keyword(name, figure.replace(" ", "")) for name, figure in duty.items() if name != "rate"]:
        template = "These parts were not checked for the duty. To select by it, give {}."
        notes.append(note("duty-unchecked", template, joined(" ", unused)))
    return Answer("show", {}, matches, picks, notes=tuple(notes), understood=_in_words(size, kinds, nouns))


def _in_words(size: Size, kinds: Sequence[Kind], nouns: str) -> str:
    named = {name: word for kind in kinds for name, word in words_of(kind, size).items()}
    wanted = "".join(f", {name} {word}" for name, word in named.items())
    has_rate = any(_rate_in(kind, size) for kind in kinds)
    if has_rate:
        wanted += f", rate {loads.read(size.rest).options['rate']}"
    used = 2 * (len(named) + has_rate) + 1 + (len(kinds) == 1)
    words_given = sum(any(map(str.isalnum, word)) for word in size.rest.split())
    others = " The other words were not used." if words_given > used else ""
    return joined(" ", [size.in_words(), f"Sought: {nouns}{wanted}.{others}"])


def _pick(judged: Judgement, quantity: int | None) -> Pick:
    kind, part = judged.kind, judged.part
    details = {"match": "size", **figures_of(kind.at_rest(part))}
    return pick_of(kind, part, kind.jobs[0].figures(), judged.rules, details, quantity)
