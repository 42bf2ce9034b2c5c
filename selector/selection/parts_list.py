"""Reads a row of a batch as a line of a parts list: a part number, a size or a duty in words, or no spring at all."""

import dataclasses
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from selector.core.asking.request import Listing, Request
from selector.core.declaring import keywords
from selector.core.declaring.job import AnyJob
from selector.core.declaring.kind import Kind
from selector.core.figures.units import split_key
from selector.core.language.words import quoted
from selector.core.limits.ordering import Ordering
from selector.core.results import Answer
from selector.core.runtime.lazy import lazy
from selector.selection import by_size
from selector.selection.stock import Stock
from selector.text import loads, sizes

NO_SPRING = "the row names no coil spring of the kinds that are listed"
LookUp = Callable[[Stock, str, Mapping[str, object]], Answer | None]  # the part of exactly that number
_WORD = re.compile(r"[^\W\d]{3}")
_TOKEN = re.compile(r"(?<![\w./-])(?=[A-Z -]*\d)[A-Z\d][A-Z\d ./-]+[A-Z\d](?![\w/-])")
_COMPARES = re.compile(r"(?i)\b(?:like|was|not|but|too|instead|than|similar|old|wie|statt|nicht|aber|zu|alt)\b")


class Described(NamedTuple):
    """A selection that a description asks for. `remarks` say how it was read."""

    kind: Kind
    options: dict[str, object]
    remarks: list[str]


class Line:
    """`texts` are its cells that are no option's, `numbers` those under a header of part numbers, and `words` the
    cells of options such as the material."""

    def __init__(
        self, stock: Stock, texts: Sequence[str], numbers: Sequence[str], words: Sequence[str], system: str | None
    ) -> None:
        self._stock, self._kinds = stock, stock.snapshot.kinds
        self.numbers = [text for text in numbers if re.search(r"\d", text) and not re.search(r"[a-z]{3}", text)]
        size = next(filter(None, (sizes.read(text, is_us=system == "us") for text in texts)), None)
        said = " ".join(text for text in texts if text not in self.numbers and not re.fullmatch(r"[\d.,]+", text))
        self._said = said.replace(size.text, " ") if size else said
        self._rest = " ".join([self._said, *words])
        self.size = size and size._replace(rest=self._rest)

    @lazy
    def named(self) -> Kind | None:
        return self._kinds.named_in(self._said)

    @property
    def is_spring(self) -> bool:
        return bool(self.named or sizes.SPRING.search(self._said))

    @property
    def is_another_thing(self) -> bool:
        """A parts list has other things with sizes and numbers too. So a row that has words must call it a spring."""
        return sizes.names_no_coil(self._said) or (not self.is_spring and bool(_WORD.search(self._said)))

    def by_number(self, look_up: LookUp, given: Mapping[str, object]) -> Answer | None:
        for number, needs_maker in self._candidates():
            answer = look_up(self._stock, number, given)
            pick = answer and answer.picks[0]
            if pick and (not self.named or pick.kind == self.named.name):
                makers = re.findall(r"[^\W\d_]{4,}", self._said.lower())
                if not needs_maker or any((pick.catalog or "").lower().startswith(word) for word in makers):
                    return answer
        return None

    def _candidates(self) -> Iterator[tuple[str, bool]]:
        """The surest first, each with whether the row must name its catalog. Mere digits may be the user's own."""
        yield from ((number, False) for number in self.numbers if not number.isdigit())
        if self.size or sizes.names_no_coil(self._said):
            return
        tokens, others = _TOKEN.findall(self._said), _TOKEN.sub(" ", self._said)
        only_names_it = len(tokens) == 1 and not re.search(r"\d", others) and not _COMPARES.search(others)
        if only_names_it and loads.read(tokens[0]) == loads.read(""):
            yield tokens[0], self.is_another_thing or tokens[0].isdigit()
        yield from ((number, self.is_another_thing) for number in self.numbers if number.isdigit())

    def by_description(self, usual: Kind | None, given: Mapping[str, object]) -> Answer | Described | None:
        if (described := self.described(usual)) or not self.size:
            return described
        request = Request("batch", keywords.showing(), given)
        listing, quantity = Listing(request), Ordering(request).quantity
        answer = by_size.nearest(self._stock, self.size, self._meant(usual), listing.catalog, listing.most(), quantity)
        return dataclasses.replace(answer, request={"text": self.size.text, **request.echo()})

    def described(self, usual: Kind | None = None) -> Described | None:
        """With a load or a limit beside the size, or without a size, it is a selection."""
        named, meant = self.named or usual, self._meant(usual)
        duty = self._duty(named.jobs[0] if named else None).options
        if not (set(duty) - {"rate"} or (duty and not self.size)):
            return None
        others = (kind for kind in (*meant, *self._kinds.values()) if kind.sizes)
        able = (kind for kind in others if set(duty) <= set(keywords.selecting(kind.jobs[0])))
        kind = meant[0] if len(meant) == 1 else next(able, meant[0])
        options, remarks = self.as_options(kind, kind.jobs[0])
        ranking = {"rank": "fit"} if self.size else {}
        guess = [f"It was taken for {kind.a_noun}."] if len(meant) > 1 else []
        return Described(kind, {**ranking, **by_size.words_in(kind, self._rest), **options}, remarks + guess)

    def _meant(self, usual: Kind | None) -> list[Kind]:
        """The kinds that it may be of."""
        named = self.named or usual
        if named and named.sizes:
            return [named]
        if self.size:
            return by_size.kinds_meant(self._kinds, self.size)
        return [kind for kind in self._kinds.values() if kind.is_known_by_size]

    def _duty(self, job: AnyJob | None) -> loads.Loads:
        """A figure that the job has no use for, such as a nut's torque, is not the spring's."""
        duty = loads.read(self._said)
        for name in [name for name in duty.options if job and name not in keywords.selecting(job)]:
            duty.unused.append(duty.options.pop(name))
        return duty

    def as_options(self, kind: Kind, job: AnyJob) -> tuple[dict[str, object], list[str]]:
        """Its size and its duty as a job's keywords, and what to say of that."""
        duty, size = self._duty(job), self.size if kind.sizes else None
        figures = {split_key(kind.sizes[role].name)[0]: figure for role, figure in size.figures.items()} if size else {}
        known = {name: figure for name, figure in figures.items() if name in keywords.selecting(job)}
        remarks = [size.in_words()] if size else []
        if duty.unused:
            remarks.append(f"These figures were not used: {', '.join(map(quoted, duty.unused))}.")
        return {**known, **duty.options}, remarks
