"""Works an equation that needs no part."""

from collections.abc import Mapping

from selector.core.asking.options import options_of
from selector.core.asking.request import Request
from selector.core.declaring.kind import Kinds, one_of
from selector.core.judgement import figures_of
from selector.core.results import Answer, Pick


def calculate(kinds: Kinds, name: object, given: Mapping[str, object]) -> Answer:
    """The outcome has the shape of a pick, so that it prints like one. Its kind is `calc`."""
    calculation = kinds.calculations[one_of(name, kinds.calculations)]
    request = Request(f"calc {calculation.name}", options_of(calculation), given)
    figures, rules = calculation(request).solve()
    pick = Pick(calculation.name, None, "calc", figures_of(figures), {}, tuple(rule.check() for rule in rules))
    return Answer("calc", request.echo(), int(pick.verdict != "fail"), (pick,))
