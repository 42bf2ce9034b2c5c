"""The commands that validate, store, query and serve catalogs."""

import contextlib
import os
import sys
from collections.abc import Iterator
from typing import Any

import click

from selector.api.catalogs import Catalogs
from selector.api.results import Import, Report
from selector.cli import progress
from selector.cli.building import REPORT_FORMATS, ROW_FORMATS, Builders, command, summary_of
from selector.core.asking import options
from selector.core.asking.options import Options
from selector.core.asking.request import QueryLimits
from selector.core.declaring import keywords
from selector.core.errors import RequestError
from selector.core.language.words import quoted
from selector.core.results import Table
from selector.kinds.registry import kinds


@contextlib.contextmanager
def _telling_of_profile(given: dict[str, Any]) -> Iterator[None]:
    """A misspelt profile is a new one, so its making must not pass unseen."""
    profile = given.get("profile")
    is_new = bool(profile) and not os.path.exists(profile or "")
    try:
        yield
    finally:
        if is_new and os.path.exists(path := given.get("save_profile") or profile or ""):
            click.echo(
                f"note: there was no {quoted(profile, 200)}. The plan is saved in {quoted(path, 200)}.", err=True
            )


def _source(sheet: str | None) -> dict[str, Any]:
    """The sheet "-" is standard input."""
    if sheet != "-":
        return {"sheet": sheet}
    from selector.sheets.cells import MAX_FILE_BYTES

    if sys.stdin is None:
        raise RequestError("sheet", "standard input is closed. Name a file")
    if sys.stdin.isatty():
        click.echo("Paste the table, then press Enter and Ctrl-D (on Windows, Ctrl-Z and Enter).", err=True)
    return {"sheet": sys.stdin.buffer.read(MAX_FILE_BYTES + 1), "label": "standard input"}


def _validate(catalogs: Catalogs, sheet: str | None, **given: Any) -> Report:
    source = _source(sheet)
    with _telling_of_profile(given), progress.shown() as tell:
        return catalogs.validate(**source, progress=tell, **given)


def _import(catalogs: Catalogs, sheet: str | None, name: str | None, **given: Any) -> Import:
    if name is None:
        raise RequestError("name", "is needed: the name to store the catalog under")
    source = _source(sheet)
    with _telling_of_profile(given), progress.shown() as tell:
        return catalogs.import_sheet(**source, name=name, progress=tell, **given)


def _remove(catalogs: Catalogs, name: str) -> None:
    catalogs.remove(name)
    click.echo(f"Removed {name}.", err=True)


def _sql(catalogs: Catalogs, query: str, **limits: Any) -> Table:
    from selector.cli import watchdog

    with watchdog.watching(QueryLimits(**limits)):
        return catalogs.sql(query, **limits)


def _needs_web(command: str) -> RequestError:
    return RequestError(command, 'needs the extra "web": pip install ".[web]"', "not-installed")


def _port(port: str | None, usual: int) -> int:
    if port is not None and not (port.isdecimal() and int(port) < 65_536):
        raise RequestError("port", "give a number from 0 to 65535")
    return usual if port is None else int(port)


def _serve(catalogs: Catalogs, host: str | None, port: str | None, settings: str | None) -> None:
    try:
        from selector.web import serve
    except ImportError:
        raise _needs_web("serve") from None
    serve(catalogs, host or "127.0.0.1", _port(port, 8000), settings)


def _review(catalogs: Catalogs, sheet: str, port: str | None, no_browser: bool, **given: str | None) -> None:
    try:
        from selector.review.app import serve
        from selector.review.bench import Bench
    except ImportError:
        raise _needs_web("review") from None
    number = _port(port, 0)
    serve(Bench(catalogs, sheet, **given), number, opens_browser=not no_browser)


def _reading() -> Options:
    return {**keywords.reading(kinds()), **keywords.PRICES, **keywords.PROFILES, **keywords.KEEPING}


_REVIEWING: Options = {
    "name": options.text("The catalog's name. Default: that of the sheet."),
    "profile": options.text("Where the plan is kept. Default: NAME.profile.toml, beside the sheet."),
    "corrections": options.text("Where the corrections are kept. Default: NAME.corrections.csv."),
    "baseline": options.text("Where the accepted findings are kept. Default: NAME.baseline.csv."),
    "port": options.whole("Default: any that is free."),
    "no_browser": options.flag("Only print the page's address."),
}
_ADDRESS: Options = {
    "host": options.text("Address to listen on. Default 127.0.0.1."),
    "port": options.whole("Default 8000."),
    **keywords.SETTINGS,
}


def builders() -> Builders:
    return {
        "validate": lambda: command(
            "validate",
            summary_of("validate"),
            _validate,
            {**keywords.STORED, **_reading()},
            arguments=[click.Argument(["sheet"], required=False)],
            formats=REPORT_FORMATS,
            examples=(
                "validate acme.xlsx --output report.html",
                "validate acme.csv --corrections fixes.csv --baseline known.csv --output report.xml",
                "validate --catalog hennlich",
            ),
        ),
        "import": lambda: command(
            "import",
            summary_of("import_sheet"),
            _import,
            {**keywords.STORING, **_reading()},
            arguments=[click.Argument(["sheet"], required=False)],
            formats=REPORT_FORMATS,
            needs_no_database=True,
            examples=(
                "import acme.csv --name acme",
                "import acme-2027.csv --name acme --dry-run",
                "import --name acme --prices 2027.xlsx",
            ),
        ),
        "review": lambda: command(
            "review",
            "Check, correct and import a sheet on a page in your browser.",
            _review,
            _REVIEWING,
            arguments=[click.Argument(["sheet"])],
            formats=(),
            needs_no_database=True,
            examples=("review acme.csv", "review acme-2027.xlsx --name acme"),
        ),
        "diff": lambda: command(
            "diff",
            summary_of("diff"),
            Catalogs.diff,
            keywords.comparing(kinds()),
            arguments=[click.Argument(["old"]), click.Argument(["new"])],
            formats=("table", "json", "csv", "xlsx"),
            examples=("diff acme-2026.csv acme-2027.csv", "diff acme acme-2027.csv", "diff acme@1 acme"),
        ),
        "history": lambda: command(
            "history",
            summary_of("history"),
            Catalogs.history,
            arguments=[click.Argument(["name"])],
            formats=ROW_FORMATS,
            examples=("history acme", "history acme --format json"),
        ),
        "restore": lambda: command(
            "restore",
            summary_of("restore"),
            Catalogs.restore,
            keywords.RESTORING,
            arguments=[click.Argument(["name"])],
            formats=("table", "json"),
            is_brief=True,
            examples=("restore acme", "restore acme --edition 2"),
        ),
        "catalogs": lambda: command("catalogs", "List the catalogs.", Catalogs.catalogs, formats=ROW_FORMATS),
        "remove": lambda: command(
            "remove", summary_of("remove"), _remove, arguments=[click.Argument(["name"])], formats=()
        ),
        "export": lambda: command(
            "export",
            "Write a catalog as CSV, XLSX or Parquet.",
            Catalogs.export,
            keywords.EXPORTING,
            arguments=[click.Argument(["name"])],
            formats=("csv", "xlsx", "parquet", "json"),
            converts_itself=True,
            examples=(
                "export hennlich --output hennlich.xlsx",
                "export hennlich --selectable --columns part_number,wire,rate --units us",
            ),
        ),
        "sql": lambda: command(
            "sql",
            "Run a read-only query on the catalogs' views.",
            _sql,
            options.options_of(QueryLimits),
            arguments=[click.Argument(["query"])],
            examples=('sql "SELECT code, count(*) FROM findings GROUP BY code"', 'sql "FROM catalogs" --format json'),
            formats=ROW_FORMATS,
        ),
        "serve": lambda: command(
            "serve", "Serve the HTTP interface and the web page.", _serve, _ADDRESS, formats=(), needs_no_database=True
        ),
    }
