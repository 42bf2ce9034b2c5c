"""Builds commands from the library's own descriptions of its options."""

import dataclasses
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import click

from selector.api.catalogs import Catalogs
from selector.api.results import Comparison, Result
from selector.cli.help import GroupedOption, HelpfulCommand
from selector.cli.output import Outcome, Output
from selector.core.asking import bare_numbers, options
from selector.core.asking.options import Option, Options
from selector.core.declaring import keywords
from selector.core.errors import RequestError
from selector.core.messages import flag
from selector.core.results import Table
from selector.store import snapshot

RESULT_FORMATS = ("table", "json", "csv", "html")
QUOTE_FORMATS = (*RESULT_FORMATS, "xlsx", "pdf")
_PICK_FORMATS = (*QUOTE_FORMATS, "svg")
_DOCUMENT: Options = {
    "pick": options.text(
        "The part that the answer or document is about. Default: the recommended one.", group=options.DOCUMENT
    ),
    **keywords.PARTIES,
    **keywords.SIGNING,
    **keywords.SETTINGS,
}
REPORT_FORMATS = (*RESULT_FORMATS, "xlsx", "junit")
_INPUTS = ("sheet", "old", "new", "profile", "save_profile", "prices", "corrections", "baseline")
ROW_FORMATS = ("table", "json", "csv", "xlsx", "parquet")
Builders = Mapping[str, Callable[[], click.Command]]


class LazyCommands(Mapping[str, click.Command]):
    """Builds only the command that is run, from the kinds that are registered by then."""

    def __init__(self, builders: Callable[[], Builders]) -> None:
        self._builders = builders

    def __getitem__(self, name: str) -> click.Command:
        return self._builders()[name]()

    def __iter__(self) -> Iterator[str]:
        return iter(self._builders())

    def __len__(self) -> int:
        return len(self._builders())


def group(name: str, summary: str, builders: Callable[[], Builders], **settings: Any) -> click.Group:
    commands: Any = LazyCommands(builders)
    return click.Group(name, commands, help=summary, short_help=summary, **settings)


# A file with such an ending is opened by a program that could not read our text.
_FORMATS_BY_ENDING = ("pdf", "svg", "xlsx", "xls", "ods", "docx", "parquet", "png", "jpg", "dxf", "dwg", "step", "stl")


def summary_of(method: str) -> str:
    """The first sentence of a method's documentation."""
    return str(getattr(Catalogs, method).__doc__ or "").partition("\n")[0].partition(". ")[0].rstrip(".") + "."


def _once(_: click.Context, parameter: click.Parameter, values: tuple[str, ...]) -> str | None:
    if len(set(values)) > 1:
        raise RequestError(parameter.name or "", f"is given twice, as {' and '.join(dict.fromkeys(values))}. Give one")
    return values[0] if values else None


def _metavar(option: Option[Any]) -> str:
    if option.choices.values:
        return "|".join(option.choices.values)
    if option.is_span:
        return f"RANGE {option.bare_unit}".strip()
    return option.bare_unit or ("TEXT" if option.form in ("text", "names") else "N")


def parameter(name: str, option: Option[Any]) -> click.Option:
    """The library reads and checks each value, so the command line and Python give the same messages."""
    if option.form == "flag":
        return GroupedOption([flag(name)], option.group, is_flag=True, help=option.help)
    callback = None if option.form == "names" else _once
    return GroupedOption(
        [flag(name), name],
        option.group,
        metavar=_metavar(option),
        help=option.help,
        multiple=True,
        callback=callback,
        shell_complete=lambda _, __, typed: [choice for choice in option.choices.values if choice.startswith(typed)],
    )


def _output_parameters(formats: tuple[str, ...], offers_rfq: bool, has_details: bool) -> Iterator[click.Option]:
    if has_details:
        yield click.Option(["--details"], is_flag=True, help="Show every check, figure and note.")
    yield click.Option(["--db"], metavar="PATH", help="Your database of imported catalogs. Default: $SELECTOR_DB.")
    if formats:
        default = f"Default: the ending of --output, or {formats[0]}."
        yield click.Option(["--format"], type=click.Choice(formats), help=default)
        systems = click.Choice(["si", "us"], case_sensitive=False)
        yield click.Option(["--units"], type=systems, default="si", help="Units for display.")
        yield click.Option(["--output"], metavar="FILE", type=click.Path(readable=False), help="Write to a file.")
    if offers_rfq:
        yield GroupedOption(["--rfq"], options.DOCUMENT, is_flag=True, help="Give a request for quotation.")
        about = "Give a production drawing, as SVG or as the format says."
        yield GroupedOption(["--drawing"], options.DOCUMENT, is_flag=True, help=about)
        yield from (parameter(name, option) for name, option in _DOCUMENT.items())


def _format_for(command: str, output: str | None, formats: tuple[str, ...], *, is_drawing: bool) -> str:
    """That of the file's ending, or else the usual one."""
    ending = os.path.splitext(output or "")[1].lower().lstrip(".")
    ending = "junit" if ending == "xml" else ending
    if ending in formats:
        return ending
    if formats and ending in _FORMATS_BY_ENDING:
        raise RequestError("output", f"{command} cannot write {ending}. It writes {', '.join(formats)}")
    return "svg" if is_drawing else next(iter(formats), "")


def _for_us_units(result: Result, known: Options, given: dict[str, Any]) -> Result:
    notes, design = bare_numbers.us_notes(known, given, result.notes), result.design_command
    return dataclasses.replace(result, notes=notes, design_command=design and f"{design} --units us")


def command(
    name: str,
    summary: str,
    action: Callable[..., Outcome | None],
    known: Options | None = None,
    *,
    arguments: Iterable[click.Parameter] = (),
    formats: tuple[str, ...] = RESULT_FORMATS,
    offers_rfq: bool = False,
    needs_no_database: bool = False,
    converts_itself: bool = False,
    is_brief: bool = False,
    has_details: bool = False,
    usual: Sequence[str] = (),
    examples: Sequence[str] = (),
) -> click.Command:
    """`action` gets the open catalogs and the command's own keywords, and `units` too if it `converts_itself`.

    A command that `is_brief` shows an import without its report. Help gives the `usual` options first.
    """
    formats = _PICK_FORMATS if offers_rfq else formats

    def callback(
        db: str | None,
        format: str | None = None,
        units: str = "si",
        output: str | None = None,
        rfq: bool = False,
        drawing: bool = False,
        details: bool = False,
        **given: Any,
    ) -> int:
        click.get_current_context().ensure_object(dict)["units"] = units  # for an error's figures
        with Catalogs(db, only=_known_catalogs(given, are_on_offer=offers_rfq)) as catalogs:
            if db and not needs_no_database and not snapshot.stamp(catalogs.path):
                click.echo(f"note: {db} does not exist yet, so only the bundled catalogs are used.", err=True)
            format = format or _format_for(name, output, formats, is_drawing=drawing)
            document = {name: given.pop(name) for name in _DOCUMENT} if offers_rfq else {}
            system, is_drawing = "si" if converts_itself else units, drawing or (format == "svg" and not rfq)
            destination = Output(format, system, output, document, rfq, is_drawing, details, is_brief)
            inputs = [catalogs.path, *filter(None, map(given.get, _INPUTS))]
            destination.check(inputs)
            outcome = action(catalogs, **given, **({"units": units} if converts_itself else {}))
            if outcome is None:
                return 0
            if units.lower() == "us" and isinstance(outcome, Result) and destination.converts(outcome):
                outcome = _for_us_units(outcome, known or {}, given)
            destination.send(outcome, inputs)
        return 0 if _is_success(outcome) else 1

    from_options = [parameter(key, option) for key, option in (known or {}).items()]
    parameters = [*arguments, *from_options, *_output_parameters(formats, offers_rfq, has_details or offers_rfq)]
    built = HelpfulCommand(
        name, callback=callback, params=parameters, help=summary, short_help=summary.partition("\n")[0]
    )
    built.examples, built.usual = examples, usual
    return built


def _known_catalogs(given: Mapping[str, Any], are_on_offer: bool) -> Sequence[str]:
    """The catalogs of a settings file that is named in the command. Parts that `are_on_offer` must be its own."""
    if not given.get("settings"):
        return ()
    from selector.core import supplier

    seller = supplier.load(given["settings"])
    return seller.catalogs if are_on_offer else seller.known_catalogs


def _is_success(outcome: Outcome) -> bool:
    return isinstance(outcome, Table | Comparison) or outcome.ok
