"""Self-contained HTML pages, and their bodies, which the web page shows too. The templates escape every text."""

import os
from collections.abc import Sequence
from functools import cache

import jinja2

from selector.core import resources
from selector.core.fields import Field
from selector.core.finding_codes import meaning_of
from selector.core.findings import Validation
from selector.core.kind import Kinds, one_of
from selector.core.parties import Letterhead
from selector.core.results import Answer, Pick, Quoted
from selector.reports import charts, comparing, display, excerpt, matches, priced, quotation, summaries
from selector.reports.documents import documents_of
from selector.reports.shapes import Figure
from selector.reports.wording import CustomerWording

_MOST_DETAILED = 25  # picks


@cache
def environment(*packages: str) -> jinja2.Environment:
    """With the reports' templates, and those of other packages."""
    folders = [os.path.join(resources.PACKAGE, package, "templates") for package in (*packages, "reports")]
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
    if title is None:
        return environment().get_template(template).render(context)
    style = resources.text("reports/page.css")
    return (
        environment()
        .get_template("page.html")
        .render({"head": None} | context, body=template, title=title, style=style)
    )


def _system(units: str) -> str:
    return one_of(units, ("si", "us"), "units")


def sketch(kinds: Kinds, pick: Pick, system: str) -> Figure | None:
    def label(symbol: str, field: Field) -> str:
        return f"{symbol} {display.value(field.name, pick.values[field.name], system)}"

    drawn = documents_of(kinds[pick.kind]).sketch(pick, label)
    return drawn.figure(pick.part_number) if drawn else None


def _about_picks(kinds: Kinds, answer: Answer, units: str) -> dict[str, object]:
    """What templates/pick.html needs."""
    system = _system(units)

    def drawings(pick: Pick) -> list[Figure]:
        documents, drawn = documents_of(kinds[pick.kind]), sketch(kinds, pick, system)
        curves = filter(None, (documents.curve(answer, pick), *documents.life_diagrams(answer, pick)))
        return [*([drawn] if drawn else []), *(charts.load_chart(curve, system) for curve in curves)]

    return {
        "answer": answer,
        "words": CustomerWording(kinds, system),
        "drawings": drawings,
        "documents": lambda pick: documents_of(kinds[pick.kind]),
        "is_link": lambda url: bool(url) and url.lower().startswith(("http://", "https://")),
        "reference_of": comparing.reference_of,
    }


def calculation(kinds: Kinds, answer: Answer, units: str, pick: Pick | None, head: Letterhead) -> str:
    """Of one pick, or by default the featured one. A look-up has all that it found."""
    featured = pick or answer.featured or answer.made_to_order
    detailed = answer.picks[:_MOST_DETAILED] if answer.command == "show" and not pick else [*filter(None, [featured])]
    context = _about_picks(kinds, answer, units)
    return _render("result.html", "Calculation sheet", **context, detailed=detailed, is_chosen=bool(pick), head=head)


def result_fragment(kinds: Kinds, answer: Answer, units: str) -> str:
    """For the web page: one table, whose rows open."""
    context, words = _about_picks(kinds, answer, units), CustomerWording(kinds, _system(units))
    return _render("matches.html", None, **context, table=matches.table(words, answer), most_detailed=_MOST_DETAILED)


def details(kinds: Kinds, answer: Answer, units: str, pick: Pick) -> str:
    """What a row of that table opens."""
    return _render("details.html", None, **_about_picks(kinds, answer, units), pick=pick)


def comparison(kinds: Kinds, answer: Answer, units: str, picks: Sequence[Pick]) -> str:
    words = CustomerWording(kinds, _system(units))
    return _render(
        "comparison.html",
        None,
        answer=answer,
        words=words,
        picks=picks,
        rows=comparing.rows(words, picks),
        chart=comparing.chart(kinds, answer, picks, words.system),
        reference_of=comparing.reference_of,
    )


def request_for_quotation(kinds: Kinds, answer: Answer, units: str, pick: Pick | None, head: Letterhead) -> str:
    pick = pick or quotation.chosen(answer, None)
    sections = quotation.sections(kinds, answer, _system(units), pick, head)
    context = {"sections": sections, "sketch": sketch(kinds, pick, units), "buyer": quotation.BUYER}
    return _render("quotation.html", "Request for quotation", **context, head=head)


def priced_quotation(kinds: Kinds, quoted: Quoted, units: str) -> str:
    system = _system(units)
    return _render(
        "priced.html",
        "Quotation",
        lines=priced.lines(kinds, quoted, system),
        totals=priced.totals(quoted),
        notes=priced.notes(quoted, system),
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
