"""Offers a made-to-order part where no stock part fits, or where all that do are far too large."""

import dataclasses
import math
import shlex
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from selector.core.asking.options import Option, Percent, Range, Spread
from selector.core.asking.request import Request
from selector.core.declaring import keywords
from selector.core.declaring.job import BY_MASS
from selector.core.errors import UNDETERMINED, RequestError
from selector.core.limits.rules import LOOSE
from selector.core.messages import flag, keyword, note, say
from selector.core.results import Answer, Offer, Pick
from selector.core.runtime.lazy import Later
from selector.selection.query import Query

if TYPE_CHECKING:
    from selector.design.designing import Designer, OutrightDesigner

_OVERSIZED = 1 / 3  # of its strength that the lightest match uses. Mass goes with the inverse square of that
_LIGHTER = 0.5  # of that match's mass: what a design may weigh, to be worth having made


def completed(query: Query, answer: Answer, *, designs: bool = True) -> Answer:
    """With no match: the command that designs a part for the same duty, if there can be one. With `designs`, that part,
    which is an alternative too where all matches are far too large.
    """
    if not (query.kind.designing and query.kind.designing.is_offered(query.duty)):
        return answer
    if answer.matches:
        return _with_lighter(query, answer) if designs else answer
    arguments = _arguments(query)
    try:
        designer = _designer(query, arguments)
    except RequestError as error:
        why = error.cause if error.code == UNDETERMINED else say("{} {}", keyword(error.field), error.cause)
        not_designed = note("not-designed", "None was designed instead: {}.", why)
        return dataclasses.replace(answer, notes=(*answer.notes, not_designed))
    words = ["selector", "design", query.job.name]
    for name, argument in arguments.items():
        words += [flag(name)] if argument is True else [flag(name), str(argument)]

    def search() -> tuple[Pick | None, tuple[str, ...]]:
        return designer.recommendation[0], tuple(text for text in designer.notes() if text not in answer.notes)

    return dataclasses.replace(answer, design_command=shlex.join(words), _offer=Offer(search) if designs else None)


def _with_lighter(query: Query, answer: Answer) -> Answer:
    def alternatives() -> tuple[Pick, ...]:
        lighter = _lighter(query, answer)
        return (*answer.alternatives, lighter._with(reason="made to order")) if lighter else answer.alternatives

    return dataclasses.replace(answer, _advice=dataclasses.replace(answer._advice, alternatives=Later(alternatives)))


def _lighter(query: Query, answer: Answer) -> Pick | None:
    """A design that is worth having made, though there are matches."""
    others, is_loose = answer.alternatives, answer._advice.is_loose
    lightest = next((pick for pick in others if BY_MASS.superlative in pick.values["reason"]), answer.recommended)
    used, mass = (lightest.values.get(key) if lightest else None for key in ("utilisation", "mass_g"))
    if not (is_loose or (used and mass and used <= _OVERSIZED)):
        return None
    try:
        pick = _designer(query, _arguments(query)).recommendation[0]
    except RequestError:  # the duty does not determine a design
        return None
    if pick is None:
        return None
    is_better = pick.values["concern"] != LOOSE if is_loose else pick.values["mass_g"] <= _LIGHTER * (mass or 0)
    return pick if is_better else None


def _designer(query: Query, arguments: Mapping[str, object]) -> "Designer | OutrightDesigner":
    from selector.design.designing import designer_for

    known = keywords.designing(query.kind, query.job)
    return designer_for(query.kind, query.job, Request("design", known, arguments), None)


def _arguments(query: Query) -> dict[str, object]:
    """Those that ask `design` for the same duty."""
    known = keywords.designing(query.kind, query.job)
    values = {
        name: value
        for name, value in query.duty.design_values().items()
        if name in known and name not in ("catalog", "limit") and value is not False
    }
    given = query.duty.request.given  # a figure stays as it was typed, with its unit
    typed = {
        name: text.strip()
        for name, text in given.items()
        if isinstance(text, str) and name in values and known[name].dimension
    }
    return {
        name: value if value is True else typed.get(name) or _argument(known[name], value)
        for name, value in values.items()
    }


def _argument(option: Option[Any], value: object) -> str:
    if isinstance(value, Range):
        ends = (value.target,) if value.target else (value.low, value.high)
        return "..".join(f"{end:.7g}" if 0 < end < math.inf else "" for end in ends) if any(ends) else "0"
    if isinstance(value, Spread):
        return "..".join("" if end is None else f"{end:.7g}" for end in value.ends)
    if isinstance(value, float):
        is_percent = option.form == "percent" or isinstance(value, Percent)
        return f"{value:.7g}%" if is_percent else f"{value / option.bare_factor:.7g}"
    return str(value)
