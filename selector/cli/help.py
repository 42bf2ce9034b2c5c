"""Lays a command's help out: examples first, then the usual options, then the others under headings."""

from collections.abc import Sequence
from typing import Any

import click

from selector.core.asking.options import GROUPS

USUAL, OUTPUT = "Usual options", "Output"


class GroupedOption(click.Option):
    def __init__(self, declarations: Sequence[str], group: str, **settings: Any) -> None:
        super().__init__(declarations, **settings)
        self.group = group


class HelpfulCommand(click.Command):
    examples: Sequence[str] = ()  # without the program's name
    usual: Sequence[str] = ()  # the names of the options that most calls need

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        super().format_help_text(ctx, formatter)
        if self.examples:
            with formatter.section("Examples"):
                for example in self.examples:  # unbroken, so that it can be copied
                    formatter.write(f"  selector {example}\n")

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        groups: dict[str, list[tuple[str, str]]] = {name: [] for name in (USUAL, *GROUPS, OUTPUT)}
        places = {name: at for at, name in enumerate(self.usual)}
        for parameter in sorted(self.get_params(ctx), key=lambda one: places.get(one.name or "", len(places))):
            if isinstance(parameter, click.Option) and (record := parameter.get_help_record(ctx)):
                group = parameter.group if isinstance(parameter, GroupedOption) else OUTPUT
                groups[USUAL if parameter.name in places else group].append(record)
        for name, records in groups.items():
            if records:
                with formatter.section(name):
                    formatter.write_dl(records)
