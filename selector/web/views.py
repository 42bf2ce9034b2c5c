"""The pieces of the web page that the server draws. The templates escape every text."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from markupsafe import Markup
from starlette.datastructures import QueryParams

from selector.api.results import Quotation, Result
from selector.core.asking import bare_numbers
from selector.core.asking.request import DOUBTFUL
from selector.core.declaring.kind import Kinds
from selector.core.errors import RequestError
from selector.core.language.words import is_among
from selector.core.messages import code_of, page
from selector.core.parties import Supplier
from selector.core.results import Check, Pick
from selector.reports.documents import pages
from selector.reports.documents import request as requests
from selector.reports.wording import decision, priced
from selector.reports.wording.results import Wording
from selector.web import comparing, documents, filters, matches, prices, scatter
from selector.web.questions import Question, reference_of

OF_A_RESULT = ("results", "details", "comparison", "chart")
OF_A_QUOTATION = ("basket", "price")
_SIZES = ("wire_mm", "outer_dia_mm", "inner_dia_mm", "free_length_mm")
_DIMENSIONS = ("material", "wire_mm", "outer_dia_mm", "inner_dia_mm", "free_length_mm", "body_length_mm", "coils")
_PLAIN_SYMBOLS = {"L0": "length", "De": "outside", "Di": "inside", "d": "wire", "n": "coils", "Lk": "body"}
_TITLES = {"check": "Checked", "show": "Found", "similar": "Nearest substitute"}


def as_needed(question: Question, view: str, query: QueryParams) -> Question:
    """With what a view needs beyond the duty. Unless pieces are given, as many are priced as there are springs."""
    if question.is_selection or question.method == "check":
        question = question.also(quantity=question.given.get("springs"))
    if question.is_selection and view == "results":
        can_count = not question.given.get("interpolate")
        return question.also(facets=True, facet_units=documents.system_of(query)) if can_count else question
    if view == "chart" and not question.is_selection:
        raise RequestError("view", "only a selection has a chart")
    if view == "chart":
        usual = scatter.figures(*question.kinds.jobs[question.method])
        return question.also(plot=[query.get("x") or usual[0], query.get("y") or usual[1]])
    return question


class Bar(NamedTuple):
    """A check with the share of its limit that is used."""

    check: Check
    share: float


def _bars(pick: Pick) -> list[Bar]:
    """The limits on strength, the nearest to its limit first."""
    found = [Bar(check, check.utilisation) for check in pick.checks if check.utilisation is not None]
    return sorted(found, key=lambda bar: -bar.share)


def _is_a_decision(result: Result) -> bool:
    """Someone who browses, and has named no size to be near to, has asked for none."""
    has_size = any(isinstance(result.request.get(key), float) for key in _SIZES)
    return decision.has_load(result) or has_size or result.matches <= 1 or result.command in _TITLES


def _asked_for(result: Result, pick: Pick) -> str | None:
    """The number by which the visitor came to this part, if it is another part's."""
    if pick.values.get("match") == "cross-reference":
        return str(result.request.get("text") or result.request["part"])
    original = result.reference
    return original.part_number if original and original.stock and original.part_number != pick.part_number else None


def _heading(result: Result, pick: Pick) -> str:
    if result.command in _TITLES and pick is not result.made_to_order:
        is_near = result.command == "show" and pick.values["match"] not in decision.FOUND
        return "Nearest" if is_near else _TITLES[result.command]
    if not pick.values["stock"]:
        return "Made to order"
    return "Recommended" if decision.has_load(result) else "Nearest in size"


class Views:
    def __init__(self, kinds: Kinds, supplier: Supplier) -> None:
        self._kinds, self._supplier = kinds, supplier

    def of_result(
        self, question: Question, result: Result, view: str, query: QueryParams, labels: Mapping[str, str]
    ) -> str:
        words = Wording(self._kinds, page(documents.system_of(query), labels, dict(self._supplier.titles)))
        if view == "results":
            of_view = self._results(words, result)
        elif view == "details":
            of_view = {"pick": documents.chosen(question, result, query) or requests.chosen(result, None)}
            of_view["place"] = re.sub(r"\W", "", query.get("place", ""))
        elif view == "comparison":
            of_view = self._comparison(words, question, result, query.getlist("choice"))
        else:
            of_view = self._chart(words, question, result)
        return _render(view, **pages.about_picks(words, result), **self._helpers(words), **of_view)

    def _helpers(self, words: Wording) -> dict[str, Any]:
        def is_for_sale(pick: Pick) -> bool:
            return pick.values["stock"] and not is_among(pick.catalog or "", self._supplier.lookup_catalogs)

        def dimensions(pick: Pick, *, every: bool) -> list[Any]:
            facts = [*words.facts(pick, _DIMENSIONS), *words.technical(pick, every=every)]
            return list({fact.name: fact for fact in facts}.values())

        return {
            "is_for_sale": is_for_sale,
            "is_link": lambda url: bool(url) and url.lower().startswith(("http://", "https://")),
            "reference_of": reference_of,
            "asked_for": _asked_for,
            "sketch": lambda pick: pages.sketch(self._kinds, pick, words.system, _PLAIN_SYMBOLS),
            "dimensions": dimensions,
            "bars": _bars,
            "prices": prices,
        }

    def _results(self, words: Wording, result: Result) -> dict[str, Any]:
        decided, is_a_decision = words.decision(result), _is_a_decision(result)
        doubts = [words.text(note) for note in result.notes if code_of(note) in (DOUBTFUL, bare_numbers.CODE)]
        minor = [words.text(note) for note in result.notes if code_of(note) == "preference-given-up"]
        is_one_part = result.command == "check" or (result.command == "show" and result.matches == 1)
        return {
            "decided": decided._replace(remarks=tuple(one for one in decided.remarks if one not in (*doubts, *minor))),
            "heading": _heading(result, decided.pick) if decided.pick else "",
            "is_a_decision": is_a_decision,
            "is_one_part": is_one_part,
            "is_browsing": not decision.has_load(result),
            "doubts": doubts,
            "notes": list(dict.fromkeys([*minor, *words.other_notes(result, decided)])) if is_a_decision else [],
            "filters": filters.of(words, result),
            "table": None
            if is_one_part or not result.matches
            else matches.table(words, result, recommends=is_a_decision),
        }

    def _comparison(self, words: Wording, question: Question, result: Result, chosen: list[str]) -> dict[str, Any]:
        if len(chosen) > comparing.MOST:
            raise RequestError("choice", f"at most {comparing.MOST} parts can be compared")
        picks: list[Pick] = [question.part(result, reference) for reference in chosen]
        picks = picks or [requests.chosen(result, None)]
        chart = comparing.chart(self._kinds, result, picks, words.system)
        return {"picks": picks, "rows": comparing.rows(words, picks), "chart": chart}

    def _chart(self, words: Wording, question: Question, result: Result) -> dict[str, Any]:
        assert result.plot
        keys = dict.fromkeys((*scatter.figures(*self._kinds.jobs[question.method]), result.plot["x"], result.plot["y"]))
        axes = {key: scatter.name_of(words, key) for key in keys}
        return {"plot": result.plot, "axes": axes, "chart": scatter.chart(words, result, result.plot)}

    def of_quotation(self, quotation: Quotation, view: str, system: Any) -> str:
        surface = page(system)
        if view == "price":
            return _render(view, texts=[prices.of_order(line) for line in quotation.lines])
        quoted, unquoted = (
            iter(priced.lines(self._kinds, quotation, system)),
            {one["line"]: one for one in quotation.unquoted},
        )
        count = len(quotation.lines) + len(unquoted)
        paper = re.search(r"<main[^>]*>(.*)</main>", quotation.to_html(units=system), re.DOTALL)
        assert paper
        words = Wording(self._kinds, surface)
        remarks = [
            words.text(note) for note in quotation.notes if code_of(note) not in ("not-quoted", "offered-instead")
        ]
        return _render(
            view,
            rows=[(None, unquoted[at]) if at in unquoted else (next(quoted), None) for at in range(1, count + 1)],
            sums=list(priced.sums(quotation)),
            notes=remarks,
            words=words,
            prices=prices,
            paper=Markup(paper[1]),
        )


def _render(view: str, **context: object) -> str:
    return pages.environment("web").get_template(f"{view}.html").render(chart_style="", **context)
