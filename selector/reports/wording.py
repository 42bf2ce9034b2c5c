"""What the terminal and the pages say about a result, as plain text in the reader's units."""

import dataclasses
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from selector.core import bare_numbers, money, units
from selector.core.fields import Field, fields_of
from selector.core.kind import Kinds
from selector.core.parts import TERMS, Listed, Margin
from selector.core.results import Answer, Check, NearMiss, Pick
from selector.core.rules import STATIC_CYCLES
from selector.reports import display, plain
from selector.reports.display import Listing

_FOUND = {"similar": "substitute", "design": "design", "show": "part"}  # what these commands find
FOUND = ("exact", "cross-reference")  # the matches of a look-up that are the very part
_LAST_COLUMN = {"similar": "drop_in", "show": "match"}
_SIGNS = {"max": "≤", "min": "≥", "target": "≈"}
# Keys that are shown in their own place, and not among a pick's figures.
_SHOWN_ELSEWHERE = frozenset(fields_of(Listed)) - {"twin", "drop_in"}


class Fact(NamedTuple):
    name: str
    value: str
    origin: str = ""


class CheckRow(NamedTuple):
    name: str
    value: str
    limit: str
    verdict: str
    message: str

    @property
    def objects(self) -> bool:
        return self.verdict not in ("pass", "info")


class Alternative(NamedTuple):
    reason: str
    pick: Pick
    about: str
    outcome: str


class Wording:
    def __init__(self, kinds: Kinds, system: str) -> None:
        self.kinds, self.system = kinds, system

    def title(self, answer: Answer) -> str:
        command, count, kind = answer.command, answer.matches, self.kinds.get(answer.request.get("kind", ""))
        if command in ("check", "calc"):
            verdict = f"{answer.picks[0].part_number}: {answer.picks[0].verdict}"
            return f"Check of {kind.noun} {verdict}" if kind else verdict
        if command == "show" and not any(pick.values["match"] in FOUND for pick in answer.picks):
            return self._title_of_near_parts(answer)
        if command in _FOUND:
            noun, verb = f"{kind.name} design" if kind and command == "design" else _FOUND[command], "found"
        else:
            noun, verb = self.kinds.jobs[command][0].noun, "fits" if count == 1 else "fit"
        if not count:
            return f"No {'stock ' * bool(answer.made_to_order)}{noun}s {verb}"
        shown = f"; the best {_shown(answer)}" if len(answer.picks) < count else ""
        if shown and ("offset" in answer.request or "sort" in answer.request):
            first = answer.request.get("offset", 0) + 1
            shown = (
                f"; {first:,} to {first + len(answer.picks) - 1:,} are shown"
                if answer.picks
                else "; none is so far down"
            )
        return f"{display.counted(count, noun)} {verb}{shown}"

    @staticmethod
    def _title_of_near_parts(answer: Answer) -> str:
        if not answer.understood:
            return answer.notes[0]
        shown = f"; the nearest {_shown(answer)}" if len(answer.picks) < answer.matches else ""
        return (
            f"{display.counted(answer.matches, 'part')} near this size{shown}"
            if answer.picks
            else "No part of this size"
        )

    def understood(self, answer: Answer) -> str:
        """A number that may have been misread is said here, and not among the notes at the end."""
        doubts = filter(bare_numbers.is_such_a_note, answer.notes)
        return " ".join([units.localize(answer.understood, self.system), *doubts]).strip()

    def duty(self, answer: Answer) -> list[Fact]:
        asked = (
            (key, amount) for key, amount in answer.request.items() if key not in ("kind", "limit", "offset", "sort")
        )
        return [Fact(self.kinds.label(key), self._as_typed(key, amount)) for key, amount in asked]

    def _as_typed(self, key: str, amount: object) -> str:
        """In metric, an option whose bare numbers are not in the base unit is repeated in the unit that they are in."""
        _, option = self.kinds.keys_of_requests.get(key, (key, None))
        if option and option.bare_factor != 1 and isinstance(amount, float) and self.system == "si":
            return f"{units.number(amount / option.bare_factor, '')} {option.bare_unit}"
        return display.value(key, amount, self.system) + " of Rm" * (key == "max_stress_percent")

    def listing(self, answer: Answer) -> Listing:
        columns = self._with_terms(answer, self.columns(answer, answer.picks))
        names = ["Part", "Catalog"] if len({pick.catalog for pick in answer.picks}) > 1 else ["Part"]
        cells = display.Cells(answer.picks, self.system)

        def row(pick: Pick) -> list[str]:
            figures = (cells.text(pick, field.name) for field in columns)
            return [*[pick.part_number, pick.catalog or ""][: len(names)], *figures, self.outcome(answer, pick)]

        return Listing(
            [*names, *(field.head for field in columns), self.outcome_head(answer)],
            [*("" for _ in names), *(cells.unit(field.name) for field in columns), ""],
            [row(pick) for pick in answer.picks],
            range(len(names), len(names) + len(columns)),
        )

    @staticmethod
    def outcome_head(answer: Answer) -> str:
        return _LAST_COLUMN.get(answer.command, "verdict").replace("_", "-").capitalize()

    def outcome(self, answer: Answer, pick: Pick) -> str:
        last, concern = _LAST_COLUMN.get(answer.command, "verdict"), pick.values.get("concern")
        return display.value(last, getattr(pick, last), self.system) + (
            f": {concern}" if concern and last != "match" else ""
        )

    def columns(self, answer: Answer, picks: Sequence[Pick]) -> list[Field]:
        """The job's, or those that the picks' kinds share. What the picks were ranked by takes a minor one's place."""
        if answer.command in self.kinds.jobs:
            columns = self._job_columns(answer)
        else:
            first, *others = (self.kinds[pick.kind].columns_at_rest for pick in picks)
            columns = [field for field in first if all(field in own for own in others)]
        figures = {field.label: field for field in map(self.kinds.keys_of_picks.get, picks[0].values) if field}
        for option, at in (("objective", 1), ("rank", -2)):
            decisive = figures.get(answer.request.get(option, ""))
            if decisive and all(field.name != decisive.name for field in columns) and len(columns) > 2:
                columns[at] = decisive
        is_about_margin = answer.request.get("rank") == "margin" or {"safety", "reserve_percent"} & set(answer.request)
        return [*columns[:-1], Margin.utilisation] if is_about_margin else columns

    def _with_terms(self, answer: Answer, columns: list[Field]) -> list[Field]:
        """For an order, its price and the stock take the places of the last figures."""
        if not {"quantity", "in_stock"} & set(answer.request):
            return columns
        terms = [self.kinds.keys_of_picks[key] for key in ("unit_price", "total_price", "in_stock")]
        return [*(field for field in columns if field.name not in ("price", "mass_g", "length_mm")), *terms]

    def _job_columns(self, answer: Answer) -> list[Field]:
        """With what the user asked about, before the last."""
        _, job = self.kinds.jobs[answer.command]
        asked = [field for key, field in job.columns_if_asked.items() if key in answer.request]
        true = [field for field in job.columns_if_true if any(pick.values.get(field.name) for pick in answer.picks)]
        is_length_fixed = isinstance(answer.request.get("length_mm"), float)  # so that every row would repeat it
        usual = [field for field in job.columns[:-1] if not (is_length_fixed and field.name == "length_mm")]
        return list(dict.fromkeys([*usual, *asked, *true, job.columns[-1]]))

    def recommendation(self, answer: Answer) -> str:
        """Said where there was a choice. `advice` has what goes with it."""
        pick = answer.recommended
        if pick is None or (answer.picks == (pick,) and answer.matches == 1):
            return ""
        if pick.verdict == "pass":
            return f"Recommended: {pick.part_number}, which passes every check."
        return f"Recommended: {pick.part_number}. None passes every check, and no warning is less serious."

    def advice(self, answer: Answer) -> list[str]:
        return [units.localize(note, self.system) for note in answer._advice.notes]

    def alternatives(self, answer: Answer) -> list[Alternative]:
        def about(pick: Pick) -> str:
            mass = [fact.value for fact in self.facts(pick, ("mass_g",))]
            across = [f"{fact.value} across" for fact in self.facts(pick, ("outer_dia_mm",))]
            used = [f"uses {fact.value}" for fact in self.facts(pick, ("utilisation",))]
            price = [fact.value for fact in self.terms(pick)[:1] if fact.name == "price"]
            return ", ".join([*mass, *across, *used, *price])

        return [
            Alternative(pick.values["reason"], pick, about(pick), self.outcome(answer, pick))
            for pick in answer.alternatives
        ]

    def figures(self, pick: Pick, *, every: bool = False) -> list[Fact]:
        """A pick's main figures, or all."""
        kind = self.kinds.get(pick.kind)
        if kind and not every:
            keys = [field.name for field in kind.figures_in_brief if field.name not in TERMS]
        else:
            left_out = _SHOWN_ELSEWHERE | {field.name for field in (kind.minor_figures if kind else ())}
            keys = [key for key in pick.values if key not in left_out]
        attributes = [Fact(name, text) for name, text in pick.values.get("attributes", {}).items()]
        return self.facts(pick, keys) + [fact for fact in attributes if fact.value != pick.values.get("price_group")]

    def margin(self, pick: Pick) -> str:
        """How much of its strength a pick uses, and how long it lasts."""
        used, governing, safety, life = map(
            pick.values.get, ("utilisation", "governing", "static_safety", "life_cycles")
        )
        pieces = [
            used is not None and f"uses {100 * used:.0f} % of a strength limit ({governing})",
            safety and f"static safety {safety:,.2f}",
            life and pick.verdict != "fail" and _life_in_words(life),
        ]
        said = "; ".join(piece for piece in pieces if piece)
        return said and f"Margin: {said}."

    def offer(self, pick: Pick, *, every: bool = False) -> list[Fact]:
        """Its terms and figures for a page, which has a link to click and says the price once."""
        said = {self.kinds.label(key) for key in ("price", "currency", *TERMS) if key != "cross_references"}
        figures = [fact for fact in self.figures(pick, every=every) if fact.name not in said]
        breaks = money.breaks_of(pick.values["price_breaks"]) if pick.values.get("price_breaks") else ()
        steps = [
            Fact(f"from {least:,} pieces", money.in_words(each, pick.values["currency"], is_total=False))
            for least, each in breaks
            if least > 1
        ]
        return [*self.terms(pick), *steps, *figures]

    def terms(self, pick: Pick) -> list[Fact]:
        """What an order of it costs, and how soon it comes."""
        values, facts = pick.values, []
        if values.get("total_price") is not None:
            each, total = (
                money.in_words(values[key], values["currency"], is_total=key == "total_price")
                for key in ("unit_price", "total_price")
            )
            facts.append(
                Fact("price", each if values["quantity"] == 1 else f"{values['quantity']:,} × {each} = {total}")
            )
        return facts + self.facts(pick, ("in_stock", "availability", "lead_time_days"))

    def facts(self, pick: Pick, keys: Iterable[str]) -> list[Fact]:
        return [
            Fact(self.kinds.label(key), display.value(key, pick.values[key], self.system), pick.origin.get(key, ""))
            for key in keys
            if pick.values.get(key) is not None
        ]

    @staticmethod
    def source(pick: Pick) -> str:
        if pick.catalog is None:
            return "not from a catalog"
        line = pick.values["line"] and f"line {pick.values['line']}"
        place = " ".join(filter(None, (pick.values["sheet"], line)))
        return f"{pick.catalog}, {place}" if place else pick.catalog

    def origins(self, pick: Pick) -> str:
        groups: dict[str, list[str]] = {}
        for key, how in pick.origin.items():
            groups.setdefault(how, []).append(self.kinds.label(key))
        text = " ".join(f"{how.capitalize()}: {', '.join(names)}." for how, names in sorted(groups.items()))
        if pick.catalog is None:
            return text
        return f"{text} The rest is as printed." if text else "Every catalog value is as printed."

    def check(self, check: Check) -> CheckRow:
        value = "" if check.value is None else units.show(check.value, check.unit, self.system)
        limit = (
            "" if check.limit is None else f"{_SIGNS[check.bound]} {units.number(check.limit, check.unit, self.system)}"
        )
        verdict = "info" if check.informative else check.verdict
        return CheckRow(check.name, value, limit, verdict, units.localize(check.message, self.system))

    def reasons(self, miss: NearMiss) -> str:
        return "; ".join(units.localize(check.message, self.system) + _gap(check) for check in miss.checks)

    def notes(self, answer: Answer) -> list[str]:
        comparison = [self._beside_stock(answer)] if answer.command == "design" else []
        said = {self.title(answer), *answer._advice.notes}
        notes = (note for note in answer.notes if note not in said and not bare_numbers.is_such_a_note(note))
        return comparison + [units.localize(note, self.system) for note in (*notes, *answer.design_notes)]

    def _beside_stock(self, answer: Answer) -> str:
        stock, saved = answer.best_stock, answer.mass_saved_g
        if stock is None:
            return "No stock part fits this duty."
        name, mass = f"Best stock part: {stock.part_number} ({stock.catalog})", stock.values.get("mass_g")
        if concern := stock.values.get("concern"):
            name += f", with a warning ({concern})"
        if not mass:
            return f"{name}."
        best = f"{name}, {units.show(mass, 'g', self.system)}."
        if saved is None:
            return best
        change = f"{units.show(abs(saved), 'g', self.system)} ({abs(saved) / mass:.0%})."
        if saved >= 0:
            return f"{best} The lightest design saves {change}"
        why = "A stock part may use its tolerance and its maker's rating; a design keeps to the standard."
        return f"{best} The lightest design is heavier by {change} {why}"


class CustomerWording(Wording):
    """For pages and documents, which a supplier's customers see."""

    def notes(self, answer: Answer, *, is_of_one: bool = False) -> list[str]:
        """A document about one part says nothing of the others."""
        notes = (note for note in super().notes(answer) if not (is_of_one and note.startswith("Parts ")))
        return [plain.text(note) for note in notes if not plain.is_for_keepers(note)]

    def understood(self, answer: Answer) -> str:
        return plain.text(super().understood(answer))

    def check(self, check: Check) -> CheckRow:
        row = super().check(check)
        return row._replace(message=plain.text(row.message))

    def facts(self, pick: Pick, keys: Iterable[str]) -> list[Fact]:
        """Only a figure that is not certain is marked here. `origins` has the rest."""
        return [fact._replace(origin="estimated" * (fact.origin == "assumed")) for fact in super().facts(pick, keys)]

    def origins(self, pick: Pick) -> str:
        reworded = {key: plain.ORIGINS.get(how, how) for key, how in pick.origin.items()}
        return super().origins(dataclasses.replace(pick, origin=reworded))


def _life_in_words(cycles: float) -> str:
    if cycles <= STATIC_CYCLES:
        return f"for static duty, up to {STATIC_CYCLES:,} cycles"
    return f"lasts at least {cycles:,.0f} cycles"


def _shown(answer: Answer) -> str:
    return "is shown" if len(answer.picks) == 1 else f"{len(answer.picks)} are shown"


def _gap(check: Check) -> str:
    """A share of a temperature in °C would mean nothing."""
    if not check.value or not check.limit or check.unit == "°C":
        return ""
    percent = 100 * (check.value / check.limit - 1)
    digits = 0 if abs(percent) >= 10 else 1
    return f" ({abs(percent):.{digits}f} % {'over' if percent > 0 else 'short'})"
