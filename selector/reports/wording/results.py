"""What the terminal and the pages say about a result, as plain text in the reader's units."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from selector.core.asking import bare_numbers
from selector.core.catalog.parts import TERMS, Listed, Margin
from selector.core.catalog.privacy import TERMS_OF_SALE
from selector.core.declaring.job import AnyJob
from selector.core.declaring.kind import Kinds
from selector.core.figures import money, units
from selector.core.figures.fields import Field, fields_of
from selector.core.messages import Audience, CatalogName, Surface, code_of, page, worded
from selector.core.results import Answer, Check, NearMiss, Pick
from selector.reports.wording import decision, display
from selector.reports.wording.decision import FOUND, Decision, decide
from selector.reports.wording.display import Listing
from selector.reports.wording.telling import if_known, name_of

_FOUND = {"similar": "substitute", "design": "design", "show": "part"}  # what these commands find
_ORIGINS = {
    "realigned": "restored from a damaged row",
    "corrected": "corrected by the catalog's keeper",
}  # for customers
_ABOUT_OTHERS = ("ruled-out", "unknown-last", "mixed-currencies")  # notes that a document about one part leaves out
_LAST_COLUMN = {"similar": "drop_in", "show": "match"}
_NO_PART_OF_A_DUTY = ("kind", "limit", "offset", "sort", "facets", "facet_units", "plot")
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
    brief: str  # only what it is the best in
    outcome: str


class Wording:
    def __init__(self, kinds: Kinds, surface: Surface) -> None:
        self.kinds, self.surface, self.system = kinds, surface, surface.system
        self._is_for_customers = surface.reader == Audience.CUSTOMER

    def text(self, message: str) -> str:
        return worded(message, self.surface)

    def name(self, pick: Pick) -> str:
        return self.text(name_of(pick))

    def catalog(self, name: str | None) -> str:
        return self.text(CatalogName(name or ""))

    def decision(self, answer: Answer, pick: Pick | None = None) -> Decision:
        about, lead, fitting, warnings, remarks = decide(self.kinds, answer, pick)
        return Decision(about, self.text(lead), self.text(fitting), self._texts(warnings), self._texts(remarks))

    def _texts(self, messages: Iterable[str]) -> tuple[str, ...]:
        return tuple(filter(None, map(self.text, messages)))

    def recheck(self, answer: Answer, pick: Pick) -> tuple[str, ...]:
        return self._texts(decision.recheck(self.kinds, answer, pick))

    def title(self, answer: Answer) -> str:
        command, count, kind = answer.command, answer.matches, self.kinds.get(answer.request.get("kind", ""))
        if command in ("check", "calc"):
            verdict = f"{self.name(answer.picks[0])}: {answer.picks[0].verdict}"
            return f"Check of {kind.noun} {verdict}" if kind else verdict
        if command == "show" and not any(pick.values["match"] in FOUND for pick in answer.picks):
            return self._title_of_near_parts(answer)
        if not count:
            return self.count(answer)
        shown = f"; the best {_shown(answer)}" if len(answer.picks) < count else ""
        if shown and ("offset" in answer.request or "sort" in answer.request):
            first = answer.request.get("offset", 0) + 1
            shown = (
                f"; {first:,} to {first + len(answer.picks) - 1:,} are shown"
                if answer.picks
                else "; none is so far down"
            )
        return self.count(answer) + shown

    def count(self, answer: Answer) -> str:
        command, count, kind = answer.command, answer.matches, self.kinds.get(answer.request.get("kind", ""))
        if command in _FOUND:
            noun, verb = f"{kind.name} design" if kind and command == "design" else _FOUND[command], "found"
            if command == "design" and answer.recommended and answer.recommended not in answer.picks:
                count = max(count, len(answer.picks) + 1)  # it comes from a search of its own
        else:
            noun, verb = self.kinds.jobs[command][0].noun, "fits" if count == 1 else "fit"
        if not count:
            return f"No {'stock ' if answer.made_to_order else ''}{noun}s {verb}"
        return f"{display.counted(count, noun)} {verb}"

    def _title_of_near_parts(self, answer: Answer) -> str:
        if not answer.understood:
            return self.text(answer.notes[0])
        shown = f"; the nearest {_shown(answer)}" if len(answer.picks) < answer.matches else ""
        return (
            f"{display.counted(answer.matches, 'part')} near this size{shown}"
            if answer.picks
            else "No part of this size"
        )

    def understood(self, answer: Answer) -> str:
        """A number that may have been misread is said here, and not among the notes at the end."""
        doubts = (note for note in answer.notes if code_of(note) == bare_numbers.CODE)
        return " ".join(self._texts([answer.understood, *doubts]))

    def duty(self, answer: Answer) -> list[Fact]:
        asked = ((key, amount) for key, amount in answer.request.items() if key not in _NO_PART_OF_A_DUTY)
        return [Fact(self.kinds.label(key), self._as_typed(key, amount)) for key, amount in asked]

    def _as_typed(self, key: str, amount: object) -> str:
        """In metric, an option whose bare numbers are not in the base unit is repeated in the unit that they are in."""
        _, option = self.kinds.keys_of_requests.get(key, (key, None))
        if option and option.bare_factor != 1 and isinstance(amount, float) and self.system == "si":
            return f"{units.number(amount / option.bare_factor, '')} {option.bare_unit}"
        return display.value(key, amount, self.system) + (" of Rm" if key == "max_stress_percent" else "")

    def listing(self, answer: Answer, picks: Sequence[Pick] = ()) -> Listing:
        """Of its picks, or of these."""
        picks = picks or answer.picks
        columns = self._with_terms(answer, self.columns(answer, picks))
        names = ["Part", "Catalog"] if len({pick.catalog for pick in picks}) > 1 else ["Part"]
        cells = display.Cells(picks, self.system)

        def row(pick: Pick) -> list[str]:
            figures = (cells.text(pick, field.name) for field in columns)
            return [*[self.name(pick), self.catalog(pick.catalog)][: len(names)], *figures, self.outcome(answer, pick)]

        return Listing(
            [*names, *(field.head for field in columns), self.outcome_head(answer)],
            [*("" for _ in names), *(cells.unit(field.name) for field in columns), ""],
            [row(pick) for pick in picks],
            range(len(names), len(names) + len(columns)),
            dispensable=[len(names) + at for at in self._least_needed(answer, columns)],
        )

    def _least_needed(self, answer: Answer, columns: Sequence[Field]) -> list[int]:
        """The places of those that a narrow table may leave out: first what is neither a load nor asked about."""
        job = self._job_of(answer)
        asked = [field for key, field in job.columns_if_asked.items() if key in answer.request] if job else []
        kept = {*(field.name for field in asked), "utilisation", "mass_g", "in_stock", *display.PRICES}
        places = (at for at in reversed(range(len(columns))) if columns[at].name not in kept)
        return sorted(places, key=lambda at: columns[at].dimension in ("force", "torque"))

    def _job_of(self, answer: Answer) -> AnyJob | None:
        """That of a selection, or the one that a design was made for."""
        if answer.command in self.kinds.jobs:
            return self.kinds.jobs[answer.command][1]
        if answer.command != "design":
            return None
        jobs = self.kinds[answer.request["kind"]].jobs
        return next((job for job in jobs[1:] if job.columns[-2].name in answer.picks[0].values), jobs[0])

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
        if job := self._job_of(answer):
            columns = [self._as_assembled(field, picks[0]) for field in self._job_columns(answer, job)]
        else:
            first, *others = (self.kinds[pick.kind].columns_at_rest for pick in picks)
            columns = [field for field in first if all(field in fields for fields in others)]
        figures = {field.label: field for field in map(self.kinds.keys_of_picks.get, picks[0].values) if field}
        for option, at in (("objective", 1), ("rank", -2)):
            decisive = figures.get(answer.request.get(option, ""))
            if decisive and all(field.name != decisive.name for field in columns) and len(columns) > 2:
                columns[at] = decisive
        if job and any(pick.values.get("utilisation") is not None for pick in picks):
            columns.insert(-1, Margin.utilisation)
        return columns

    def _with_terms(self, answer: Answer, columns: list[Field]) -> list[Field]:
        """For an order, its price and the stock take the places of the last figures."""
        if not {"quantity", "in_stock"} & set(answer.request):
            return columns
        known = (key for key in ("unit_price", "total_price", "in_stock") if _any_has(answer.picks, key))
        terms = [self.kinds.keys_of_picks[key] for key in known]
        if not terms:
            return columns
        return [*(field for field in columns if field.name not in ("price", "mass_g", "length_mm")), *terms]

    def _as_assembled(self, field: Field, pick: Pick) -> Field:
        """Where the assembly changes a figure of the part, the other columns go with the changed one."""
        key = f"assembled_{field.name}"
        return self.kinds.keys_of_picks[key] if key in pick.values else field

    def _job_columns(self, answer: Answer, job: AnyJob) -> list[Field]:
        """With what the user asked about, before the last."""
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
            return f"Recommended: {self.name(pick)}, which passes every check."
        return f"Recommended: {self.name(pick)}. None passes every check, and no warning is less serious."

    def advice(self, answer: Answer) -> list[str]:
        return list(self._texts(answer._advice.notes))

    def alternatives(self, answer: Answer) -> list[Alternative]:
        def one(pick: Pick) -> Alternative:
            reason, facts = pick.values["reason"], {fact.name: fact.value for fact in self.terms(pick)}
            rate = self.kinds[pick.kind].rate if "stock" in reason else None
            figures = {
                "stock": if_known(f"rate {{{rate.unit}}}", pick.values.get(rate.name)) if rate else "",
                "lightest": if_known("{~g}", pick.values.get("mass_g")),
                "smallest": if_known("{mm} across", pick.values.get("outer_dia_mm")),
                "reserve": "".join(f"uses {fact.value}" for fact in self.facts(pick, ("utilisation",))),
                "cheapest": facts.get("price", ""),
            }
            decisive = [figure for word, figure in figures.items() if word in reason and figure]
            decisive = decisive or [figures["lightest"]]
            concern = "" if pick.verdict == "pass" else "warns"
            about, brief = (", ".join(self._texts(texts)) for texts in (figures.values(), [*decisive, concern]))
            return Alternative(reason, pick, about, brief, self.outcome(answer, pick))

        return list(map(one, answer.alternatives))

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
        safety = pick.values.get("static_safety")
        said = "; ".join(self._texts([decision.margin(pick), f"static safety {safety:,.2f}" if safety else ""]))
        return said and f"Margin: {said}."

    def technical(self, pick: Pick, *, every: bool = False) -> list[Fact]:
        """Its figures without its terms of sale."""
        said = set(map(self.kinds.label, ("currency", *TERMS_OF_SALE)))
        return [fact for fact in self.figures(pick, every=every) if fact.name not in said]

    def offer(self, pick: Pick, *, every: bool = False) -> list[Fact]:
        """Its terms and figures for a document, which says the price once."""
        figures = self.technical(pick, every=every)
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
        known = (key for key in keys if pick.values.get(key) is not None)
        return [
            Fact(self.kinds.label(key), display.value(key, pick.values[key], self.system), self._origin(pick, key))
            for key in known
        ]

    def _origin(self, pick: Pick, key: str) -> str:
        """For customers, only a figure that is not certain is marked. `origins` has the rest."""
        how = pick.origin.get(key, "")
        return ("estimated" if how == "assumed" else "") if self._is_for_customers else how

    def source(self, pick: Pick) -> str:
        if pick.catalog is None:
            return "not from a catalog"
        line = pick.values["line"] and f"line {pick.values['line']}"
        place = " ".join(filter(None, (pick.values["sheet"], line)))
        return ", ".join(filter(None, (self.catalog(pick.catalog), place)))

    def origins(self, pick: Pick) -> str:
        groups: dict[str, list[str]] = {}
        for key, how in pick.origin.items():
            groups.setdefault(_ORIGINS.get(how, how) if self._is_for_customers else how, []).append(
                self.kinds.label(key)
            )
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
        return CheckRow(check.title, value, limit, verdict, self.text(check.message))

    def reasons(self, miss: NearMiss) -> str:
        return self.text(decision.reasons(miss))

    def notes(self, answer: Answer, *, is_of_one: bool = False) -> list[str]:
        """Those that the title, the advice and the duty in words have not given."""
        said = (bare_numbers.CODE, "twin", "preference-given-up", *(_ABOUT_OTHERS if is_of_one else ()))
        unsaid = [note for note in answer.notes if code_of(note) not in said]
        unsaid = (
            unsaid[1:] if answer.command == "show" and unsaid and self.title(answer) == self.text(unsaid[0]) else unsaid
        )
        return [*filter(None, [self.beside_stock(answer)]), *self._texts((*unsaid, *answer.design_notes))]

    def other_notes(self, answer: Answer, decided: Decision, *, is_of_one: bool = False) -> list[str]:
        """Those that a decision has not given either."""
        said = {*decided.remarks, *self._texts(decision.why_none(answer))}
        return [note for note in self.notes(answer, is_of_one=is_of_one) if note not in said]

    def beside_stock(self, answer: Answer) -> str:
        if answer.command != "design":
            return ""
        stock, saved = answer.best_stock, answer.mass_saved_g
        if not self.kinds[answer.request["kind"]].has_stock:
            return (
                f"A catalog has a design for this duty, which is to be preferred: {self.name(stock)}." if stock else ""
            )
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


def for_customers(kinds: Kinds, system: str, titles: Iterable[tuple[str, str]] = ()) -> Wording:
    return Wording(kinds, page(system, kinds.option_labels, dict(titles)))


def _any_has(picks: Sequence[Pick], key: str) -> bool:
    keys = (key, "availability") if key == "in_stock" else (key,)
    return any(pick.values.get(one_key) is not None for pick in picks for one_key in keys)


def _shown(answer: Answer) -> str:
    return "is shown" if len(answer.picks) == 1 else f"{len(answer.picks)} are shown"
