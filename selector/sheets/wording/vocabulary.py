"""Matches a column's header against a vocabulary, and finds the unit that it names."""

import copy
import re
from collections.abc import Iterator, Mapping
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple, Protocol

from rapidfuzz import process
from rapidfuzz.distance import OSA

from selector.core.catalog.privacy import BY_OPTION
from selector.core.declaring.kind import Kinds
from selector.core.figures import units
from selector.core.figures.fields import Printed
from selector.core.language import words
from selector.sheets.weights import WEIGHTS
from selector.sheets.wording import header_text, idioms, prices
from selector.sheets.wording.header_text import spelling, symbol_of, tidy

LEAST_HEADERS = 3  # known headers that make a row a header
ANY = "any"  # as a dimension: whatever unit the header names
_LONGEST = 120  # characters
_MOST_FIGURES = 4
_REMEMBERED = 4096  # headers, from one sheet to the next
_SHORTEST_NAME, _SHORTEST_WORD = 6, 3  # letters of a name whose words are cut short
_FIGURES, _LETTER = re.compile(r"\d+"), re.compile(r"[^\d\s.,+-]")

Chosen = Mapping[str, tuple[str | None, str]]  # by the user: header → (field, unit). None keeps the column aside


class Rank(IntEnum):
    """How a column was matched, from the surest to the least sure."""

    OPTION, NAME, EXACT, FUZZY, ARRANGED, MAYBE, PARTLY, CASE, VAGUE, HINTED, VALUES = range(11)

    @property
    def how(self) -> str:
        return _RANKS[self][0]

    @property
    def weight(self) -> float:
        return _RANKS[self][1]


_RANKS = {
    Rank.OPTION: (BY_OPTION, WEIGHTS.option),
    Rank.NAME: ("name", WEIGHTS.name),
    Rank.EXACT: ("vocabulary", WEIGHTS.exact),
    Rank.FUZZY: ("near spelling", WEIGHTS.near_spelling),
    Rank.ARRANGED: ("its words", WEIGHTS.words_in_any_order),
    Rank.MAYBE: ("second meaning", WEIGHTS.second_meaning),
    Rank.PARTLY: ("some of its words", WEIGHTS.some_words),
    Rank.CASE: ("other case", WEIGHTS.other_case),
    Rank.VAGUE: ("vague word", WEIGHTS.vague_word),
    Rank.HINTED: ("values, and a word", WEIGHTS.hinted),
    Rank.VALUES: ("values", WEIGHTS.values_alone),
}


class Match(NamedTuple):
    rank: Rank
    field: str
    unit: str  # as the header spells it; "" if it names none


class Heading(Protocol):
    """Something that a header can name: a field of a catalog, or an option in a sheet of requirements."""

    @property
    def dimension(self) -> str | None: ...

    @property
    def printed(self) -> Printed: ...


class _Name(NamedTuple):
    words: frozenset[str]
    rank: Rank
    field: str


class Vocabulary:
    """It takes as long to learn as a small sheet does to read, so `of_kinds` keeps that of the catalogs' fields."""

    def __init__(self, headings: Mapping[str, Heading]) -> None:
        self.chosen: Chosen = {}
        self._remembered = lru_cache(_REMEMBERED)(self._all)
        self.dimensions = {field: heading.dimension for field, heading in headings.items()}
        self.words = [word for heading in headings.values() for word in words.listed(heading.printed.words)]
        self._us_keys = {units.us_key(field): field for field in headings if units.us_key(field) != field}
        self.gauges = {field for field, heading in headings.items() if heading.printed.is_gauge}
        self.coil_diameters = {field for field, heading in headings.items() if heading.printed.is_coil_diameter}
        self._tolerances = {
            parent: field
            for field, heading in headings.items()
            for parent in words.listed(heading.printed.tolerance_of)
        }
        self._shares = {field for field, heading in headings.items() if heading.printed.percent_of}
        self._load_points = {field for field, heading in headings.items() if heading.printed.among == "greatest"}
        self._patterned = {field for field, heading in headings.items() if heading.printed.pattern}
        self._symbols: dict[str, list[tuple[Rank, str]]] = {}
        self._folded: dict[str, list[tuple[Rank, str]]] = {}
        self._words: dict[str, list[tuple[Rank, str]]] = {}
        self._names: list[_Name] = []
        self._phrases: dict[str, str] = {}
        self._matches: dict[str, list[Match]] = {}
        for field, heading in headings.items():
            self._learn(field, heading.printed)
        self._long_words = [name for name in self._words if len(name) > 6]
        self._unspaced = sorted(filter(words.is_unspaced, self._words), key=len, reverse=True)
        self._known_words = frozenset(word for name in self._names for word in name.words)
        self._by_beginnings: dict[tuple[str, ...], list[_Name]] = {}
        for known in self._names:
            self._by_beginnings.setdefault(_beginnings(known.words), []).append(known)
        self._long_known_words = sorted(word for word in self._known_words if len(word) > 5)

    def with_choices(self, chosen: Chosen) -> "Vocabulary":
        other = copy.copy(self)
        vars(other).update(chosen={tidy(header): choice for header, choice in chosen.items()}, _matches={})
        return other

    def _learn(self, field: str, printed: Printed) -> None:
        for symbol in words.listed(printed.symbols):
            self._learn_symbol(symbol, Rank.EXACT, field)
        for names, rank in ((printed.words, Rank.EXACT), (printed.maybe, Rank.MAYBE), (printed.vague, Rank.VAGUE)):
            for name in words.listed(names):
                if len(name) <= 2 and name.isascii():
                    self._learn_symbol(name, rank, field)
                else:
                    self._words.setdefault(spelling(name), []).append((rank, field))
                    self._names.append(_Name(header_text.telling_words(name), rank, field))
        self._phrases |= dict.fromkeys(words.listed(printed.phrases), field)

    def _learn_symbol(self, symbol: str, rank: Rank, field: str) -> None:
        self._symbols.setdefault(symbol, []).append((rank, field))
        in_other_case = max(rank, Rank.MAYBE) if len(symbol) > 1 and rank == Rank.EXACT else Rank.CASE
        self._folded.setdefault(symbol.casefold(), []).append((in_other_case, field))

    def recognised(self, headers: list[str]) -> int:
        """How many distinct fields these headers name."""
        return len({self.match(header)[0].field for header in headers if self.worth(header)})

    def worth(self, header: str) -> float:
        """The weight of a header's likeliest meaning."""
        matches = self.match(header)
        return max(0.0, matches[0].rank.weight) if matches else 0.0

    def match(self, header: str, number: int = 0) -> list[Match]:
        """The fields that a header may name, likeliest first. `number` is its column's, counted from 1."""
        for key in (tidy(header), f"#{number}") if self.chosen else ():
            if key in self.chosen:
                field, unit = self.chosen[key]
                stated = (unit for _, unit in header_text.splits(header) if field and self._fits(field, unit))
                return [Match(Rank.OPTION, field, unit or next(stated, ""))] if field else []
        if header not in self._matches:
            best: dict[str, Match] = {}
            for match in sorted(self._remembered(tidy(header)[: _LONGEST + 1]), key=lambda m: (m.rank, not m.unit)):
                best.setdefault(match.field, match)
            self._matches[header] = list(best.values())
        return self._matches[header]

    def is_aside(self, header: str, number: int) -> bool:
        """Whether the user, or the header's words, say that the column holds something else than a field."""
        is_chosen = tidy(header) in self.chosen or f"#{number}" in self.chosen
        if not is_chosen and header_text.has_word_of("least_order", header):
            return True
        return not self.match(header, number) and (is_chosen or header_text.names_something_else(header))

    def _all(self, header: str) -> list[Match]:
        if header in self.dimensions and (base := units.split_key(header)[1]):
            return [Match(Rank.NAME, header, base), *(m for m in self._spelt(header) if m.rank == Rank.EXACT)]
        if field := self._us_keys.get(header):
            unit = units.label(units.split_key(field)[1], "us")
            return [Match(Rank.NAME, field, unit), *(m for m in self._spelt(header) if m.rank == Rank.EXACT)]
        if not header or len(header) > _LONGEST or header.startswith(header_text.ATTRIBUTE_PREFIX):
            return []
        header = idioms.restated(header)
        if len(_FIGURES.findall(header)) > _MOST_FIGURES or not _LETTER.search(header):  # it is a row of the table
            return []
        if self._tolerances and header not in self.dimensions and header_text.TOLERANCE.search(header):
            return list(self._of_tolerance(header))
        found = self._spelt(header)
        is_unpriced = "price" in self.dimensions and all(match.field != "price" for match in found)
        if is_unpriced and prices.currency(header) and prices.is_price(header):  # "Rate (Rs./pc)" is no spring rate
            return [Match(Rank.FUZZY, "price", "")]
        return found

    def _spelt(self, header: str) -> list[Match]:
        splits = list(header_text.splits(header))
        splits += [(header, ""), *(() if splits else [(header_text.without_brackets(header), "")])]
        found: list[Match] = []
        for lookup in (self._exact, self._beside_symbol, self._fuzzy, self._within):
            found = found or [
                Match(rank, field, unit)
                for name, unit in splits
                for rank, field in lookup(name)
                if self._fits(field, unit)
            ]
        if not found and header_text.names_something_else(header):
            return []
        name, unit = header_text.name_and_unit(header)
        loose = list(self._in_any_order(name, unit))
        if not loose and unit in self._symbols and header.endswith(f" {unit}"):  # n may be the coils, and no newton
            loose += (match for match in self._in_any_order(header, "") if unit.islower() or match.rank < Rank.PARTLY)
        if not found and all(match.rank > Rank.MAYBE for match in loose):
            loose += self._shortened(name, unit)
        return [*found, *(match for match in loose if not found or match.rank <= Rank.PARTLY)]

    def _of_tolerance(self, header: str) -> Iterator[Match]:
        """A tolerance is named by the figure that it belongs to, and may be a percentage of it."""
        for match in self.match(header_text.TOLERANCE.sub(" ", header).replace("%", " ")):
            if match.field in self._tolerances and match.rank <= Rank.PARTLY:
                rank = min(match.rank, Rank.ARRANGED)
                yield Match(rank, self._tolerances[match.field], "%" if "%" in header else match.unit)

    def _fits(self, field: str, unit: str) -> bool:
        dimension = self.dimensions[field]
        if dimension == "mass" and units.find(unit, "force"):  # a weight
            return True
        if unit == "%" and field in self._shares:
            return True
        if field in self._patterned and units.find(unit, "length"):  # sizes that are kept as they are written
            return True
        return not unit or dimension == ANY or bool(dimension and units.find(unit, dimension))

    def _exact(self, name: str) -> list[tuple[Rank, str]]:
        symbol = symbol_of(name)
        found = [(Rank.EXACT, name)] if name in self.dimensions else []
        found += self._symbols.get(symbol, []) + self._folded.get(symbol.casefold(), [])
        return found + ([] if header_text.is_an_equation(name) else self._words.get(spelling(name), []))

    def _beside_symbol(self, name: str) -> list[tuple[Rank, str]]:
        """Words with their symbol ("Drahtdurchmesser d"), the last part of a dotted key, or a price with its terms."""
        parts = name.split()
        for cut in range(1, len(parts)):
            head, tail = " ".join(parts[:cut]), " ".join(parts[cut:])
            for phrase, symbol in ((head, tail), (tail, head)):
                named = {field for _, field in self._folded.get(symbol_of(symbol.strip("()")).casefold(), ())}
                if found := [(rank, f) for rank, f in self._words.get(spelling(phrase), ()) if f in named]:
                    by_symbol = self._symbols.get(symbol_of(symbol.strip("()")), ())
                    return [(Rank.EXACT if (Rank.EXACT, f) in by_symbol else rank, f) for rank, f in found]
        for phrase, field in self._phrases.items():
            if words.holds(words.plain(name), phrase):
                return [(Rank.FUZZY, field)]
        if (dotted := re.fullmatch(r"\w{3,}\.(\w.*)", name)) and (found := self._exact(dotted[1])):
            return found
        return [(Rank.FUZZY, "price")] if "price" in self.dimensions and prices.is_price(name) else []

    def _fuzzy(self, name: str) -> list[tuple[Rank, str]]:
        given = spelling(name)
        near = process.extractOne(given, self._long_words, scorer=OSA.distance, score_cutoff=1 + len(given) // 14)
        if not near or any((bound in given) != (bound in near[0]) for bound in ("min", "max", *"0123456789")):
            return []
        return [(max(rank, Rank.FUZZY), field) for rank, field in self._words[near[0]]]

    def _within(self, name: str) -> list[tuple[Rank, str]]:
        """The longest known word in a script that has no spaces."""
        known = next((word for word in self._unspaced if word in spelling(name)), "") if not name.isascii() else ""
        return [(max(rank, Rank.PARTLY), field) for rank, field in self._words.get(known, ())]

    def _in_any_order(self, name: str, unit: str) -> Iterator[Match]:
        """Known words and symbols among others. The more is left unexplained, the less a match counts."""
        symbol, rest = self._symbol_in(name)
        meanings = self._symbols.get(symbol) or self._folded.get(symbol.casefold(), [])
        by_symbol = {field: rank for rank, field in meanings}
        given = frozenset(map(self._respelt, header_text.telling_words(rest)))
        held = [known for known in self._names if known.words and known.words <= given]
        held = [known for known in held if self._fits(known.field, unit) or self._mended(known.field, unit)]
        fullest = [known for known in held if not any(known.words < other.words for other in held)]
        ranks = [(self._rank_among(known, given, fullest), known.field) for known in fullest]
        is_said_otherwise = any(rank <= Rank.ARRANGED and field not in by_symbol for rank, field in ranks)
        for field, rank in by_symbol.items():
            agrees = any(known.field == field for known in held)
            is_plain = len(symbol) > 1 and not is_said_otherwise
            alone = Rank.ARRANGED if is_plain else Rank.HINTED if is_said_otherwise else Rank.PARTLY
            ranks.append((max(rank, Rank.EXACT if agrees and not is_said_otherwise else alone), field))
        ranks += [(Rank.HINTED, known.field) for known in held]
        for rank, field in ranks:
            if self._fits(field, unit):
                yield Match(rank, field, unit)
            elif mended := self._mended(field, unit):
                yield Match(max(rank, Rank.PARTLY), field, mended)

    def _shortened(self, name: str, unit: str) -> Iterator[Match]:
        """Known names of which the header has the beginning of each word: "INIT_TEN", "Länge ungesp."."""
        given = header_text.telling_words(name)
        if sum(map(len, given)) < _SHORTEST_NAME or any(len(word) < _SHORTEST_WORD for word in given):
            return
        for known in self._by_beginnings.get(_beginnings(given), ()):
            fit = [{word for word in known.words if word.startswith(start)} for start in given]
            is_whole = all(fit) and set().union(*fit) == known.words
            if is_whole and known.rank == Rank.EXACT and self._fits(known.field, unit):
                yield Match(Rank.MAYBE, known.field, unit)

    def _mended(self, field: str, unit: str) -> str:
        return header_text.mended_unit(unit, self.dimensions[field] or "")

    def _symbol_in(self, name: str) -> tuple[str, str]:
        """The symbol before or after a header's words, and those words."""
        parts = header_text.pieces(name)
        for at in (0, len(parts) - 1) if parts else ():
            symbol = symbol_of(parts[at])
            is_known = symbol in self._symbols or (len(symbol) > 1 and symbol.casefold() in self._folded)
            is_a_word = header_text.is_filler(symbol.lower()) and (symbol.islower() or symbol not in self._symbols)
            if is_known and not is_a_word:
                return symbol, " ".join(parts[:at] + parts[at + 1 :])
        return "", name

    def _respelt(self, word: str) -> str:
        if len(word) < 6 or word in self._known_words:
            return word
        near = process.extractOne(word, self._long_known_words, scorer=OSA.distance, score_cutoff=1 + len(word) // 12)
        return near[0] if near else word

    def _rank_among(self, known: _Name, given: frozenset[str], fullest: list[_Name]) -> Rank:
        left = given - known.words - {word for other in fullest if other.field == known.field for word in other.words}
        left = frozenset(word for word in left if not header_text.is_qualifier(word))
        if not left:
            return max(known.rank, Rank.ARRANGED)
        if known.field in self._load_points and any(map(str.isdigit, left)) and _names_a_point(left):
            return max(known.rank, Rank.PARTLY)
        is_specific = len(known.words) > 1 or len(min(known.words)) > 11
        is_rivalled = any(other.field != known.field and len(other.words) > len(known.words) for other in fullest)
        changes_meaning = any(word.isdigit() or word in ("min", "max") for word in left) and not is_specific
        return max(known.rank, Rank.PARTLY) if is_specific and not (is_rivalled or changes_meaning) else Rank.HINTED


def _beginnings(spelt: frozenset[str]) -> tuple[str, ...]:
    return tuple(sorted(word[:_SHORTEST_WORD] for word in spelt))


def _names_a_point(left: frozenset[str]) -> bool:
    """As the other words of "Load 2" and "Load at 25 % deflection" do."""
    return all(word.isdigit() or header_text.has_word_of("points", word) for word in left)


_learnt: list[tuple[Kinds, Vocabulary]] = []  # for the latest set of kinds


def of_kinds(kinds: Kinds, chosen: Chosen) -> Vocabulary:
    known = next((vocabulary for learnt_for, vocabulary in _learnt if learnt_for is kinds), None)
    _learnt[:] = [(kinds, known := known or Vocabulary(kinds.printed))]
    return known.with_choices(chosen)
