"""Orders matches by any one figure, in place of a ranking."""

from typing import Any

from selector.core.catalog.parts import Margin
from selector.core.declaring.job import AnyJob, Ranking
from selector.core.declaring.kind import Kind
from selector.core.errors import RequestError
from selector.core.figures.fields import Number, fields_of
from selector.core.figures.values import UNKNOWN, Value, lookup
from selector.core.language import spelling
from selector.core.language.words import quoted
from selector.core.limits import ordering

BY_NUMBER = "part_number"


def figures(kind: Kind, job: AnyJob) -> list[str]:
    known = {**kind.shown, **fields_of(job.figures)}
    numbers = [name for name, field in known.items() if isinstance(field, Number) and name != "life_cycles"]
    return [*numbers, Margin.utilisation.name, *(("unit_price", "total_price") if "price" in kind.shown else ())]


def keys(kind: Kind, job: AnyJob) -> list[str]:
    return [BY_NUMBER, *(name for name in ("material",) if name in kind.shown), *figures(kind, job)]


def require(name: str, known: list[str], option: str, verb: str) -> None:
    if name not in known:
        raise RequestError(option, f"cannot {verb} {quoted(name)}{spelling.suggestion(name, known)}")


def ranking(kind: Kind, job: AnyJob, sort: str) -> Ranking:
    name, sign = sort.removeprefix("-"), -1 if sort.startswith("-") else 1
    require(name, keys(kind, job), "sort", "sort by")

    def figure(part: Any, duty: Any, work: Any) -> Value:
        if name == BY_NUMBER:
            return 0.0  # ties go by number
        if name == Margin.utilisation.name:
            return UNKNOWN
        if name == "material":
            return lookup(part.material, _alphabetical)
        if name in ("unit_price", "total_price"):
            return (ordering.unit_price if name == "unit_price" else ordering.cost)(part, duty.pieces or 1)
        value: Value = getattr(part if name in kind.shown else work, name)
        return value

    return Ranking(
        sort,
        "",
        lambda part, duty, work: sign * figure(part, duty, work),
        is_exact=name == "material",
        by_utilisation=name == Margin.utilisation.name,
    )


def _alphabetical(text: str | None) -> float | None:
    """A number that grows with the first five letters, and keeps equal texts together."""
    if not text:
        return None
    letters = text.lower().encode()
    return float(int.from_bytes(letters[:5].ljust(5)) * 4096 + sum(letters[5:]) % 4096)
