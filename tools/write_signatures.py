"""Writes the public methods' signatures and a pick's attributes from the kinds' descriptions.

Run it after changing an option, a field or a kind: python tools/write_signatures.py
It needs ruff, from the extra `test`. A test fails while the files are out of date.
"""

import subprocess
import sys
import textwrap
import types
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

API = Path(__file__).parents[1] / "selector" / "api"
if __name__ == "__main__":  # the package's own __init__ imports the files that are to be written
    sys.modules["selector"] = types.ModuleType("selector")
    sys.modules["selector"].__path__ = [str(API.parent)]

from selector.core.asking.options import Option, Options, merged, options_of  # noqa: E402
from selector.core.declaring import keywords  # noqa: E402
from selector.core.figures.fields import Detail, Field, Word  # noqa: E402
from selector.kinds.registry import kinds  # noqa: E402

NOTICE = "tools/write_signatures.py writes this file from the kinds' descriptions. Change those, and run it."
SPECIAL_TYPES = {
    "map": "Mapping[str, str] | Sequence[str]",
    "profile": "Path",
    "save_profile": "Path",
    "prices": "Sheet",
    "corrections": "Sheet",
    "baseline": "Sheet",
    "max_removed": "int | str",
    "settings": "Settings",
}
PLAIN_TYPES = {"flag": "bool", "whole": "int", "text": "str", "names": "str | Sequence[str]"}


class Parameter(NamedTuple):
    name: str
    type: str
    about: str
    default: str | None = None


class Method(NamedTuple):
    name: str
    summary: str
    positional: list[Parameter]
    keywords: list[Parameter]
    returns: str = "Result"
    target: tuple[str, ...] = ()


def literal(choices: Iterable[object]) -> str:
    return f"Literal[{', '.join(map(repr, choices))}]"


def parameter(name: str, option: Option[Any]) -> Parameter:
    if option.choices.values:
        hint = literal(option.literals)
    else:
        hint = SPECIAL_TYPES.get(name) or PLAIN_TYPES.get(option.form) or ("Span" if option.is_span else "Quantity")
    if option.is_required:
        return Parameter(name, hint, option.description)
    if option.form == "flag":
        return Parameter(name, hint, option.description, "False")
    return Parameter(name, f"{hint} | None", option.description, "None")


def parameters(*tables: Options) -> list[Parameter]:
    return [parameter(name, option) for name, option in merged(tables).items()]


def methods() -> Iterator[Method]:
    known = kinds()
    for name, (_, job) in known.jobs.items():
        yield Method(name, job.summary, [], parameters(keywords.selecting(job)), target=("_select", name))
    yield Method(
        "check",
        "Re-check one spring, given as a part or by its dimensions, against a duty.",
        [Parameter("kind", literal(known.jobs), "The selection whose duty is given. It decides which keywords apply.")],
        parameters(*(keywords.checking(kind, job) for kind, job in known.jobs.values())),
    )
    yield Method(
        "design",
        "Design a made-to-order spring, and compare it with the best stock part.",
        [Parameter("kind", literal(known.designed), "Kind of spring. It decides which keywords apply.")],
        parameters(*(keywords.designing(*pair) for pair in known.designed.values())),
    )
    yield Method(
        "show",
        "Look a part up, by its number or its size. A pick's `match` says how it was found.",
        [Parameter("text", "str", "A part's number, its beginning, or a size such as 0.5x6x20.")],
        parameters(keywords.showing()),
    )
    yield Method(
        "similar",
        "Find substitutes for a part, or for a measured spring.",
        [parameter("part", keywords.PART)],
        parameters(keywords.substituting(known)),
    )
    yield Method(
        "calc",
        "Work an equation that needs no part.",
        [Parameter("equation", literal(known.calculations), "It decides which keywords apply.")],
        parameters(*map(options_of, known.calculations.values())),
    )
    yield Method(
        "quote",
        "Price several parts at their quantities, as a quotation that can be sent.",
        [
            Parameter(
                "lines",
                "Sheet | Sequence[str | tuple[str, int] | Mapping[str, object]] | Mapping[str, int]",
                'A sheet of parts and quantities; or a list of "PART:QUANTITY", of pairs, or of dicts with part, '
                "quantity, catalog and asked_for; or a dict of quantities; or a pasted list, with a line break.",
            )
        ],
        parameters({**keywords.quoting(), **keywords.SETTINGS, "encoding": keywords.reading(known)["encoding"]}),
        "Quotation",
    )
    yield Method(
        "cad",
        "Make a STEP or STL model of a stock spring, or of one given by its dimensions.",
        [parameter("part", keywords.PART)],
        [
            Parameter("output", "Path | None", "A file to write it to.", "None"),
            Parameter(
                "format", f"{literal(('step', 'stl'))} | None", "By default the file's ending tells, or STEP.", "None"
            ),
            *parameters(keywords.modelling(known)),
        ],
        "Model",
    )
    sheet, reading = Parameter("sheet", "Sheet", "A file's path or bytes, or a DataFrame."), keywords.reading(known)
    progress = Parameter("progress", "Callable[[str], None] | None", "Is told each stage of the work.", "None")
    yield Method(
        "batch",
        "Select for each row of a sheet of requirements. A duty's keywords hold wherever a row gives none.",
        [sheet],
        [
            progress,
            *parameters({**{name: reading[name] for name in keywords.TEXT_READING}, **keywords.batching(known)}),
        ],
        "Batch",
    )
    of_a_sheet = [
        Parameter("label", "str | None", "What to call bytes or a DataFrame in messages.", "None"),
        progress,
        *parameters({**reading, **keywords.PRICES, **keywords.PROFILES, **keywords.KEEPING}),
    ]
    yield Method(
        "validate",
        "Report what is wrong in a sheet, or in a stored catalog.",
        [sheet._replace(type="Sheet | None", default="None")],
        [*parameters(keywords.STORED), *of_a_sheet],
        "Report",
    )
    yield Method(
        "import_sheet",
        "Validate a sheet and store it as a catalog.",
        [
            sheet._replace(
                type="Sheet | None", about=f"{sheet.about} With None, `prices` refreshes the stored catalog."
            ),
            Parameter("name", "str", keywords.STORING["name"].help),
        ],
        [*(parameter(name, option) for name, option in keywords.STORING.items() if name != "name"), *of_a_sheet],
        "Import",
    )
    side = "A sheet; or the name of a stored catalog, perhaps with an edition, as in acme@3."
    yield Method(
        "diff",
        "Compare two editions of a catalog. Differences within print rounding are no change.",
        [Parameter("old", "Sheet", side), Parameter("new", "Sheet", "The same.")],
        parameters(keywords.comparing(known)),
        "Comparison",
    )


def source_of(method: Method) -> str:
    def declared(one: Parameter) -> str:
        return f"{one.name}: {one.type}" + (f" = {one.default}" if one.default else "")

    def documented(one: Parameter) -> str:
        return textwrap.fill(f"{one.name}: {one.about}", 120, initial_indent=" " * 12, subsequent_indent=" " * 16)

    def wrapped(text: str) -> str:
        first, *others = text.split("\n\n")
        indent = " " * 8
        return "\n\n".join(
            [first, *(textwrap.fill(more, 120, initial_indent=indent, subsequent_indent=indent) for more in others)]
        )

    listed = ["self", *map(declared, method.positional), "*", *map(declared, method.keywords)]
    target = ", ".join(map(repr, method.target or (f"_{method.name}",)))
    documentation = "\n".join(map(documented, method.positional + method.keywords))
    return f'''
    @forwarded_to({target})
    def {method.name}({", ".join(listed)},) -> {method.returns}:
        """{wrapped(method.summary)}

        Args:
{documentation}
        """
'''


def signatures() -> str:
    return f'''# mypy: disable-error-code="empty-body"
"""The signatures of the methods that take a kind's keywords. `Catalogs` has their code.

{NOTICE}
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Literal

from selector.api.arguments import Path, Quantity, Settings, Sheet, Span, forwarded_to
from selector.api.results import Batch, Comparison, Import, Model, Quotation, Report, Result


class Signatures:
    """A quantity is a number in base units, or text with any unit, such as "3/8in"."""
{"".join(map(source_of, methods()))}'''


def attribute(name: str, field: Field) -> str:
    if isinstance(field, Detail):
        hint = field.python_type.__name__ if type(field.python_type) is type else str(field.python_type)
    else:
        hint = "str | None" if isinstance(field, Word) else "float | None"
    return f'        {name}: {hint}\n        """{kinds().describe(name)}"""\n'


def pick() -> str:
    return f'''"""A pick as editors and type checkers see it.

{NOTICE}
"""

from typing import TYPE_CHECKING

from selector.core import results

if TYPE_CHECKING:

    class Pick(results.Pick):
        """A part with its re-check. It has those of these attributes that its kind and its command give."""

{"".join(attribute(*item) for item in kinds().keys_of_picks.items())}
else:
    Pick = results.Pick
'''


def files() -> dict[Path, str]:
    def formatted(path: Path, source: str) -> str:
        command = [sys.executable, "-m", "ruff", "format", "--stdin-filename", str(path)]
        return subprocess.run(command, input=source, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout

    sources = {API / "signatures.py": signatures(), API / "pick.py": pick()}
    return {path: formatted(path, source) for path, source in sources.items()}


if __name__ == "__main__":
    for path, source in files().items():
        path.write_text(source, "utf-8")
