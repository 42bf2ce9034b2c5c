"""A call of one of the handle's methods, as a request asks for it."""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

from selector.api.catalogs import Catalogs
from selector.api.pick import Pick
from selector.api.results import Result
from selector.core.asking.request import Listing
from selector.core.declaring import keywords
from selector.core.declaring.kind import Kinds
from selector.core.errors import RequestError
from selector.core.language.words import quoted
from selector.core.results import MOST_RESULTS
from selector.core.results import Pick as AnyPick
from selector.reports.documents import request as requests


def reference_of(pick: AnyPick) -> str:
    """How a request names a part: its catalog, whose name has no slash, and its number."""
    return f"{pick.catalog or ''}/{pick.part_number}"


def count(name: str, value: object) -> int:
    read = Listing.limit.read(name, value)
    assert isinstance(read, int)
    return read


def capped(given: dict[str, Any]) -> dict[str, Any]:
    if given.get("limit") is None:
        return given
    limit = count("limit", given["limit"])
    if limit > MOST_RESULTS:
        raise RequestError("limit", f"at most {MOST_RESULTS} over HTTP")
    return given | {"limit": limit or MOST_RESULTS}


class Question(NamedTuple):
    """`first` are the method's positional arguments, and `given` its keywords."""

    catalogs: Catalogs
    kinds: Kinds
    method: str
    first: tuple[Any, ...]
    given: dict[str, Any]

    @property
    def is_selection(self) -> bool:
        return self.method in self.kinds.jobs

    def also(self, **more: object) -> "Question":
        """With further keywords, unless they are given."""
        return self._replace(given=more | {name: value for name, value in self.given.items() if value is not None})

    def answer(self) -> Result:
        method: Callable[..., Result] = getattr(self.catalogs, self.method)
        return method(*self.first, **self.given)

    def part(self, result: Result, reference: str) -> Pick:
        """Any part, under the same duty, whether the result lists it or not."""
        catalog, slash, number = reference.partition("/")
        near = result.alternatives if self.method == "check" else ()
        listed = (*result.picks, result.recommended, *near) if catalog else requests.every_pick(result)
        pick = next((pick for pick in listed if pick and reference_of(pick) == reference), None)
        pick = pick or (self._unlisted(catalog, number).featured if catalog and slash else None)
        if pick is None or reference_of(pick) != reference:
            raise RequestError("choice", f"there is no part {quoted(reference)}. Write it as CATALOG/NUMBER")
        return cast(Pick, pick)

    def _unlisted(self, catalog: str, number: str) -> Result:
        """A selection's duty is put to `check`, and a substitute is compared. Any other part is only looked up."""
        if self.method == "similar":
            return self._replace(given=self.given | {"candidate": number, "catalog": catalog}).answer()
        if not self.is_selection:
            return self.catalogs.show(number, catalog=catalog, quantity=self.given.get("quantity"))
        known = keywords.checking(*self.kinds.jobs[self.method])
        duty = {name: value for name, value in self.given.items() if name in known}
        check = self._replace(method="check", first=(self.method,), given=duty | {"part": number, "catalog": catalog})
        return check.answer()
