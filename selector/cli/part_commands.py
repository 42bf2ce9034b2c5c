"""The commands that select, check, design and look up parts. They are made from the kinds."""

import os
from collections.abc import Callable
from functools import partial
from typing import Any

import click

from selector.api.catalogs import Catalogs
from selector.api.results import Batch, Quotation, Result
from selector.cli import progress
from selector.cli.building import QUOTE_FORMATS, Builders, command, group, summary_of
from selector.core.asking import options
from selector.core.asking.options import options_of
from selector.core.declaring import keywords
from selector.core.declaring.job import AnyJob
from selector.core.errors import RequestError
from selector.core.messages import TERMINAL, worded
from selector.kinds.registry import kinds

_SHEETS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".json")
_SHOW = ("show m45r60", "show M45", "show 5x68x120")
_SIMILAR = (
    "similar 5x68x118",
    "similar m45r60 --stiffer",
    "similar 5x68x180 --total-coils 7.5 --length 100",
)


def builders() -> Builders:
    return {
        **{name: partial(_selection, name) for name in kinds().jobs},
        "check": lambda: _group("check", _check, list(kinds().jobs)),
        "design": lambda: _group("design", _design, list(kinds().designed)),
        "calc": lambda: _group("calc", _calculation, list(kinds().calculations)),
        "show": _show,
        "similar": _similar,
        "batch": _batch,
        "quote": _quote,
        "cad": _cad,
    }


def _calling(method: str, *first: str) -> Callable[..., Result]:
    return lambda catalogs, **given: getattr(catalogs, method)(*first, **given)


def _group(method: str, member: Callable[[str], click.Command], names: list[str]) -> click.Group:
    return group(method, summary_of(method), lambda: {name: partial(member, name) for name in names})


def _selection(name: str) -> click.Command:
    _, job = kinds().jobs[name]
    return command(
        name,
        job.summary,
        _calling(name),
        keywords.selecting(job),
        offers_rfq=True,
        examples=_examples(job, name),
        usual=_usual(job),
    )


def _check(name: str) -> click.Command:
    kind, job = kinds().jobs[name]
    summary = f"Check one {kind.noun}." if job is kind.jobs[0] else f"Check one {kind.noun} against the duty of {name}."
    return command(
        name,
        summary,
        _calling("check", name),
        keywords.checking(kind, job),
        offers_rfq=True,
        examples=_examples(job, "check"),
        usual=("part", *(kind.dimensions.main if kind.dimensions else ()), *_usual(job)),
    )


def _design(name: str) -> click.Command:
    kind, job = kinds().designed[name]
    summary = f"Design one {kind.noun}." if job is kind.jobs[0] else f"Design one {kind.noun} for the duty of {name}."
    known, examples = keywords.designing(kind, job), _examples(job, "design")

    def design(catalogs: Catalogs, **given: Any) -> Result:
        with progress.ticking("Designing"):
            return _calling("design", name)(catalogs, **given)

    return command(
        name,
        summary,
        design,
        known,
        offers_rfq=True,
        examples=examples,
        usual=(*_usual(job), "drawing"),
    )


def _usual(job: AnyJob) -> tuple[str, ...]:
    return (*job.form.main, "units", "details") if job.form else ()


def _examples(job: AnyJob, first_word: str) -> list[str]:
    return [example for example in job.examples if example.split()[0] == first_word]


def _calculation(name: str) -> click.Command:
    calculation, formats = kinds().calculations[name], ("table", "json", "csv")
    return command(
        name, calculation.summary, _calling("calc", name), options_of(calculation), formats=formats, has_details=True
    )


def _show() -> click.Command:
    def show(catalogs: Catalogs, text: tuple[str, ...], **given: Any) -> Result:
        return catalogs.show(" ".join(text), **given)

    text = click.Argument(["text"], nargs=-1, required=True)
    return command(
        "show", summary_of("show"), show, keywords.showing(), arguments=[text], offers_rfq=True, examples=_SHOW
    )


def _similar() -> click.Command:
    def similar(catalogs: Catalogs, part: tuple[str, ...], **given: Any) -> Result:
        return catalogs.similar(" ".join(part) if part else None, **given)

    options, part = keywords.substituting(kinds()), click.Argument(["part"], nargs=-1)
    return command(
        "similar",
        summary_of("similar"),
        similar,
        options,
        arguments=[part],
        offers_rfq=True,
        examples=_SIMILAR,
        usual=("kind", "wire", "outer_dia", "free_length", "coils", "stiffer", "softer"),
    )


def _batch() -> click.Command:
    def batch(catalogs: Catalogs, sheet: str, **given: Any) -> Batch:
        with progress.shown() as tell:
            return catalogs.batch(sheet, progress=tell, **given)

    known = {**keywords.reading(kinds()), **keywords.batching(kinds())}
    return command(
        "batch",
        summary_of("batch"),
        batch,
        {name: known[name] for name in ("kind", *keywords.TEXT_READING, *keywords.BATCH_SETTINGS)},
        arguments=[click.Argument(["sheet"], metavar="FILE")],
        formats=("csv", "table", "json", "xlsx", "parquet"),
        examples=("batch enquiries.csv --output picks.xlsx", "batch parts-list.csv --format table --limit 1"),
    )


def _quote() -> click.Command:
    def quote(catalogs: Catalogs, lines: tuple[str, ...], **given: Any) -> Quotation:
        is_file = len(lines) == 1 and (os.path.isfile(lines[0]) or lines[0].lower().endswith(_SHEETS))
        output = click.get_current_context().params["output"]
        if is_file and output and os.path.realpath(output) == os.path.realpath(lines[0]):
            raise RequestError("output", "is also the input, which would be lost. Name another file")
        return catalogs.quote(lines[0] if is_file else lines, **given)

    return command(
        "quote",
        summary_of("quote"),
        quote,
        {**keywords.quoting(), **keywords.SETTINGS, "encoding": keywords.reading(kinds())["encoding"]},
        arguments=[click.Argument(["lines"], nargs=-1, required=True, metavar="FILE | PART:QUANTITY...")],
        formats=QUOTE_FORMATS,
        examples=(
            'quote order.csv --customer "Acme Ltd" --discount 5% --tax 19% --output quotation.pdf',
            "quote order.xlsx --output quotation.xlsx",
        ),
    )


def _cad() -> click.Command:
    def cad(catalogs: Catalogs, part: tuple[str, ...], **given: Any) -> None:
        output = click.get_current_context().params["output"]
        if not output:
            raise RequestError("output", "is needed: a file such as spring.step or spring.stl")
        model = catalogs.cad(" ".join(part) if part else None, output=output, **given)
        for note in model.notes:
            click.echo(f"note: {worded(note, TERMINAL)}", err=True)

    return command(
        "cad",
        summary_of("cad"),
        cad,
        {
            **keywords.modelling(kinds()),
            "output": options.text("The file to write: .step or .stl.", group=options.DOCUMENT),
        },
        arguments=[click.Argument(["part"], nargs=-1)],
        formats=(),
        examples=[example for _, job in kinds().jobs.values() for example in _examples(job, "cad")],
    )
