"""Self-contained HTML pages, and their bodies, which the web page shows too. The templates escape every text."""

import os
import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import jinja2

from selector.core.declaring.kind import Kinds, one_of
from selector.core.figures.fields import Field
from selector.core.finding_codes import meaning_of
from selector.core.findings import Validation
from selector.core.messages import page, worded
from selector.core.parties import Letterhead
from selector.core.results import Answer, Pick, Quoted
from selector.core.runtime import resources
from selector.core.version import VERSION
from selector.reports.documents import charts, drawing, formulas, request
from selector.reports.documents.lettering import SIZE
from selector.reports.documents.of_kinds import documents_of
from selector.reports.documents.shapes import Figure
from selector.reports.documents.specification import Role
from selector.reports.wording import display, excerpt, priced, summaries
from selector.reports.wording.results import Wording, for_customers
from selector.reports.wording.telling import name_of

_MOST_DETAILED = 25  # picks


@cache
def environment(*packages: str) -> jinja2.Environment:
    """With the reports' templates, and those of other packages."""
    folders = [os.path.join(resources.PACKAGE, package, "templates") for package in (*packages, "reports/documents")]
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(folders),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )


def _render(template: str, title: str | None, **context: object) -> str:
    """With a title, a whole page; without, its body."""
    context = {"chart_style": "", "is_signed": False, "version": VERSION} | context
    if title is None:
        return environment().get_template(template).render(context)
    style = resources.text("reports/documents/page.css")
    return (
        environment()
        .get_template("page.html")
        .render({"head": None} | context, body=template, title=title, style=style)
    )


@cache
def _chart_style() -> str:
    """The charts' rules, with plain colours. A PDF cannot draw a text's outline behind it."""
    sheet = resources.text("reports/documents/page.css")
    colours = dict(re.findall(r"(--[\w-]+): (#\w+)", sheet))
    rules = [
        line.removeprefix(".chart ").replace(", .chart ", ", ")
        for line in sheet.splitlines()
        if line.startswith(".chart ")
    ]
    plain = re.sub(r"var\((--[\w-]+)\)", lambda name: colours[name[1]], "\n".join(rules[1:]))
    return plain + "\ntext { font: 11px sans-serif; font-size: 11px; } .mark { stroke: none; }"


def _system(units: str) -> str:
    return one_of(units, ("si", "us"), "units")


def sketch(kinds: Kinds, pick: Pick, system: str, names: dict[str, str] | None = None) -> Figure | None:
    def label(symbol: str, field: Field) -> str:
        figure, name = pick.values[field.name], (names or {}).get(symbol, symbol)
        return "" if figure is None else f"{name} {display.value(field.name, figure, system)}"

    drawn = documents_of(kinds[pick.kind]).sketch(pick, label)
    return drawn.figure(worded(name_of(pick), page(system))) if drawn else None


def figures_of(kinds: Kinds, answer: Answer, pick: Pick, system: str) -> list[Figure]:
    """Its sketch and its charts."""
    documents, drawn = documents_of(kinds[pick.kind]), sketch(kinds, pick, system)
    curves = filter(None, (documents.curve(answer, pick), *documents.life_diagrams(answer, pick)))
    return [*([drawn] if drawn else []), *(charts.load_chart(curve, system) for curve in curves)]


def about_picks(words: Wording, answer: Answer) -> dict[str, object]:
    """What templates/pick.html and templates/checks.html need."""
    return {
        "answer": answer,
        "words": words,
        "drawings": lambda pick: figures_of(words.kinds, answer, pick, words.system),
        "documents": lambda pick: documents_of(words.kinds[pick.kind]),
        "with_numbers": formulas.with_numbers,
    }


class Paper(NamedTuple):
    """How a document about a result is to be made. Without a `pick`, it is about the one that the answer is about."""

    units: str
    head: Letterhead
    pick: Pick | None = None
    is_for_pdf: bool = False

    @property
    def context(self) -> dict[str, object]:
        return {"head": self.head, "chart_style": _chart_style() if self.is_for_pdf else "", "is_signed": True}


def calculation(kinds: Kinds, answer: Answer, paper: Paper) -> str:
    """A look-up has all that it found."""
    words = for_customers(kinds, _system(paper.units), paper.head.supplier.titles)
    decided = words.decision(answer, paper.pick)
    is_of_all = answer.command == "show" and not paper.pick
    detailed = answer.picks[:_MOST_DETAILED] if is_of_all else [*filter(None, [decided.pick])]
    listed = [*answer.picks, *(pick for pick in [answer.recommended] if pick and pick not in answer.picks)]
    context = about_picks(words, answer) | paper.context | {"listed": listed}
    return _render(
        "result.html", "Calculation sheet", **context, decided=decided, detailed=detailed, is_chosen=bool(paper.pick)
    )


def request_for_quotation(kinds: Kinds, answer: Answer, paper: Paper) -> str:
    pick, system = paper.pick or request.chosen(answer, None), _system(paper.units)
    sections = request.sections(kinds, answer, system, pick, paper.head)
    context = {
        "sections": sections,
        "sketch": sketch(kinds, pick, system),
        "buyer": request.BUYER,
        "binding": Role.BINDING.value,
    }
    return _render("quotation.html", "Request for quotation", **context, **paper.context)


def production_drawing(kinds: Kinds, answer: Answer, paper: Paper, *, is_svg: bool = False) -> str:
    pick = paper.pick or request.chosen(answer, None, "drawing")
    sheet = drawing.sheet(kinds, answer, _system(paper.units), pick, paper.head)
    return _render("drawing.html" if is_svg else "drawing-page.html", None, sheet=sheet, size=SIZE)


def priced_quotation(kinds: Kinds, quoted: Quoted, units: str) -> str:
    surface = page(_system(units))
    return _render(
        "priced.html",
        "Quotation",
        lines=priced.lines(kinds, quoted, surface.system),
        sums=list(priced.sums(quoted)),
        notes=priced.notes(quoted, surface),
        hints=priced.hints(quoted, surface),
        head=quoted._letterhead,
    )


def validation(kinds: Kinds, report: Validation, *, is_whole_page: bool = True) -> str:
    blocks = excerpt.blocks(report)
    targets = excerpt.targets(blocks)
    return _render(
        "report.html",
        "Validation report" if is_whole_page else None,
        report=report,
        documents=documents_of(kinds[report.kind]),
        summaries=summaries,
        example=summaries.example(report, kinds[report.kind], "si"),
        plots=charts.agreement_plots(report._plot, kinds.label),
        blocks=blocks,
        target_of=lambda finding: targets.get(id(finding)),
        meaning_of=meaning_of,
        anchor=excerpt.anchor,
    )


def validations(kinds: Kinds, reports: Sequence[Validation]) -> str:
    """One page for the reports of a file's several kinds."""
    bodies = [validation(kinds, report, is_whole_page=False) for report in reports]
    return _render("reports.html", "Validation report", bodies=bodies)
