"""Lays a result out for a terminal: the decision first, then what to watch, then the evidence."""

from collections.abc import Iterable
from typing import IO

from selector.core.asking.request import DEFAULT_LIMIT
from selector.core.declaring.kind import Kinds
from selector.core.messages import Audience, Surface, flag, unbroken
from selector.core.results import Answer, Pick
from selector.reports.terminal.console import STYLES, Console
from selector.reports.wording import display
from selector.reports.wording.decision import FOUND, Decision
from selector.reports.wording.results import Fact, Wording
from selector.reports.wording.telling import name_of

MOST_LINES = 28  # of an ordinary selection. The table gives way to keep them
_FEWEST_ROWS = 2
_TABLE_FRAME = 3  # lines: the space above it, and its head
_MARK, _RECHECK = "*", "Re-check:"


class Printer(Console):
    def __init__(self, file: IO[str], kinds: Kinds, system: str, *, has_details: bool = False) -> None:
        super().__init__(file)
        reader = Audience.KEEPER if has_details else Audience.ENGINEER
        self.kinds, self.words = kinds, Wording(kinds, Surface("terminal", system, reader))
        self._has_details = has_details

    def result(self, answer: Answer, pick: Pick | None = None) -> None:
        """With `pick`, it is about that part instead of the recommended one."""
        decided = self.words.decision(answer, pick)
        self._decision(decided)
        if answer.command == "show":
            self._look_up(answer)
        elif self._has_details:
            self._details(answer, decided)
        else:
            self._summary(answer, decided)
        self._survey(answer)
        if answer.design_command and answer.made_to_order:
            self.line()
            self.line("For more designs, or a drawing:")
            self.unbroken_line(f"  {answer.design_command}")

    def _survey(self, answer: Answer) -> None:
        for name, facet in (answer.facets or {}).items():
            self.line()
            unit = f", in {facet['unit']}" if facet["unit"] else ""
            self.line(f"Matches by {facet['label']}{unit} ({flag(name)})", "bold")
            self.items((f"{choice['label']}: {choice['count']:,}" for choice in facet["choices"]), 2)
        if plot := answer.plot:
            system, keys = self.words.system, (plot["x"], plot["y"])
            rows = (
                [
                    point["part_number"],
                    *map(display.value, keys, (point["x"], point["y"]), [system] * 2),
                    f"{point['count']:,}",
                ]
                for point in plot["points"]
            )
            self.line()
            self.grid(
                ("Part", *(self.kinds.label(key).capitalize() for key in keys), "Matches"),
                rows,
                wraps=0,
                numbers=range(1, 4),
            )

    def _decision(self, decided: Decision) -> None:
        self.line(decided.lead, "bold")
        if decided.fitting:
            self.line(decided.fitting)
        if decided.warnings or decided.remarks:
            self.line()
        for warning in decided.warnings:
            self.marked_line("!", warning, STYLES[decided.pick.verdict] if decided.pick else "")
        for remark in decided.remarks:
            self.marked_line("-", remark)

    def _height_of(self, decided: Decision) -> int:
        watched = (*decided.warnings, *decided.remarks)
        opening = sum(self.height(text) for text in (decided.lead, decided.fitting) if text)
        return opening + bool(watched) + sum(self.height(text, indent=2) for text in watched)

    def _summary(self, answer: Answer, decided: Decision) -> None:
        pick, words = decided.pick, self.words
        steps = words.recheck(answer, pick) if pick else ()
        others = [self._alternatives(answer), self._nearest_miss(answer), words.beside_stock(answer)]
        closing = list(filter(None, [self._price(answer, pick) if pick else "", *others]))
        footer = self._more(pick) if pick or answer.near_misses else ""
        if answer.command not in ("check", "calc") and answer.picks:
            around = (
                self._height_of(decided)
                + _TABLE_FRAME
                + 1
                + sum(self.height(step, len(_RECHECK) + 1) for step in steps)
            )
            room = (
                MOST_LINES - around - sum(map(self.height, [*closing, self._footer(answer, pick, answer.matches - 1)]))
            )
            room //= words.listing(answer).lines_a_row
            shown = self._table(answer, pick, len(answer.picks) + 1 if _is_paged(answer) else max(room, _FEWEST_ROWS))
            footer = self._footer(answer, pick, shown)
        if answer.command == "check" and answer.alternatives:
            self.line()
            self.line("Stock parts that come near:")
            self.listing(words.listing(answer, answer.alternatives))
        if steps or closing or footer:
            self.line()
        for at, step in enumerate(steps):
            self.marked_line(" " * len(_RECHECK) if at else _RECHECK, step, "bold")
        for text in filter(None, [*closing, footer]):
            self.line(text)

    def _table(self, answer: Answer, featured: Pick | None, most: int) -> int:
        """The featured pick is always among the rows. Returns how many there are."""
        picks = list(answer.picks[:most])
        if featured and featured not in picks:
            picks = [*picks[: most - 1], featured]
        listing = self.words.listing(answer, picks)
        for pick, row in zip(picks, listing.rows, strict=True):
            row[0] += f" {_MARK}" if pick == answer.recommended and picks[1:] else ""
        self.line()
        self.listing(listing)
        return len(picks)

    def _footer(self, answer: Answer, pick: Pick | None, shown: int) -> str:
        mark = f"{_MARK} Recommended. " if answer.recommended and pick == answer.recommended and shown > 1 else ""
        some = f", {shown:,} shown" if shown < answer.matches else ""
        return f"{mark}{self.words.count(answer)}{some}. --details has the rest."

    @staticmethod
    def _more(pick: Pick | None) -> str:
        return (
            f"--details shows all {len(pick.checks)} checks." if pick and pick.checks[1:] else "--details shows more."
        )

    def _alternatives(self, answer: Answer) -> str:
        others = () if answer.command in ("design", "check") else self.words.alternatives(answer)  # which have tables
        listed = "; ".join(
            f"{self.words.text(unbroken(name_of(one.pick)))}, {one.reason} ({one.brief})" for one in others
        )
        return listed and f"Alternatives: {listed}."

    def _price(self, answer: Answer, pick: Pick) -> str:
        terms = ", ".join(f"{fact.name} {fact.value}" for fact in self.words.terms(pick))
        is_unpriced = "quantity" in answer.request and pick.values.get("total_price") is None
        return " ".join(
            filter(
                None, ["Its price is not known." if is_unpriced else "", terms and f"{terms[0].upper()}{terms[1:]}."]
            )
        )

    def _nearest_miss(self, answer: Answer) -> str:
        """Without a match, the decision has told of it."""
        miss = next((miss for miss in answer.near_misses if miss.checks), None)
        if not (miss and answer.picks):
            return ""
        return f"Nearest miss: {self.words.text(unbroken(miss.part_number))}, {self.words.reasons(miss)}."

    def _facts(self, facts: Iterable[Fact], indent: int = 0) -> None:
        self.items((f"{fact.name} {fact.value}" for fact in facts), indent)

    def _details(self, answer: Answer, decided: Decision) -> None:
        words = self.words
        self.line()
        self.line(words.title(answer), "bold")
        self._facts(words.duty(answer))
        if answer.understood:
            self.line(words.text(answer.understood))
        if answer.reference:
            self.line(f"To replace {words.name(answer.reference)} ({words.source(answer.reference)}):")
            self._facts(words.figures(answer.reference), 2)
        if answer.picks and answer.command not in ("check", "calc"):
            self.line()
            self.listing(words.listing(answer))
        self._recommendation(answer, decided)
        if decided.pick:
            self.line()
            heading = "Made to order instead:" if decided.pick is answer.made_to_order else "Re-check of"
            self._pick(decided.pick, "Differences of" if answer.command == "similar" else heading)
        if answer.near_misses:
            self.line()
            self.line("Near misses", "bold")
            self.grid(None, ([miss.part_number, words.reasons(miss)] for miss in answer.near_misses), wraps=1)
        for at, note in enumerate(words.other_notes(answer, decided)):
            if not at:
                self.line()
            self.line(note)

    def _recommendation(self, answer: Answer, decided: Decision) -> None:
        words = self.words
        chosen, others = words.recommendation(answer), words.alternatives(answer)
        advice = [note for note in words.advice(answer) if note not in decided.remarks]
        if chosen or advice or others:
            self.line()
        if chosen:
            self.line(chosen, "bold")
        for note in advice:
            self.line(note)
        if others:
            self.line("Alternatives:")
        for one in others:
            self.marked_line("-", f"{words.name(one.pick)}, {one.reason}: {one.about}; {one.outcome}")

    def _look_up(self, answer: Answer) -> None:
        """Every exact match in full, or else a list of the nearest."""
        words, found = self.words, [pick for pick in answer.picks if pick.values["match"] in FOUND]
        if answer.understood:
            self.line(words.text(answer.understood))
        if answer.picks and not found:
            self.line()
            self.listing(words.listing(answer))
            self.line()
            self.line(f"{display.counted(answer.matches, 'part')} found. Name one to see all its figures.")
        for pick in found or answer.picks[: self._has_details]:
            self.line()
            self.line(f"{words.name(pick)} ({self.kinds[pick.kind].noun}; {words.source(pick)})", "bold")
            self.grid(None, words.figures(pick, every=True), wraps=1)
            for row in map(words.check, pick.checks if pick is not answer.picks[0] else ()):
                if row.objects:
                    self.line(f"{row.verdict.capitalize()}: {row.message}", STYLES[row.verdict])
            if "quantity" in answer.request:
                self._facts(words.terms(pick))

    def _pick(self, pick: Pick, heading: str) -> None:
        kind = self.kinds.get(pick.kind)  # a calculation has none
        if kind:
            self.line(f"{heading} {self.words.name(pick)} ({self.words.source(pick)})", "bold")
            self._facts([*self.words.figures(pick), *self.words.terms(pick)])
            if margin := self.words.margin(pick):
                self.line(margin)
        else:
            self.grid(None, self.words.figures(pick), wraps=1)
        if pick.checks:
            self.line()
            heads = ("Check", "Value", "Limit", "Verdict", "")
            self.grid(heads, map(self.words.check, pick.checks), wraps=4, numbers=range(1, 3))
        if kind and kind.has_stock:  # a part that is made from a sheet has its origins in the notes
            self.line(self.words.origins(pick), "dim")


def _is_paged(answer: Answer) -> bool:
    """Whether the user said which rows to list. A search for substitutes always repeats its limit."""
    is_limited = answer.request.get("limit", DEFAULT_LIMIT) != DEFAULT_LIMIT or (
        "limit" in answer.request and answer.command != "similar"
    )
    return is_limited or bool({"offset", "sort"} & set(answer.request))
