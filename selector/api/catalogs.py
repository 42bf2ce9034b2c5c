"""The handle through which the command line, the web service and other programs use the catalogs.

Modules are imported where they are first needed, so that a selection loads neither the sheet readers nor NumPy.
"""

from __future__ import annotations

import functools
import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, NoReturn, Self, TypeVar

from selector.api.arguments import Path, Settings, Sheet, label_of
from selector.api.results import (
    Batch,
    Comparison,
    Import,
    Interpretation,
    Model,
    Quotation,
    Report,
    Result,
    batch_of,
    result_of,
)
from selector.api.session import Session
from selector.api.signatures import Signatures
from selector.core.asking.request import QueryLimits
from selector.core.catalog.privacy import Visitors
from selector.core.declaring import keywords
from selector.core.errors import RequestError
from selector.core.language.words import quoted
from selector.core.parties import Supplier
from selector.core.results import MOST_RESULTS, Table
from selector.core.runtime import resources
from selector.design import offering
from selector.kinds.registry import kinds
from selector.selection import answers
from selector.selection.query import query_for
from selector.selection.stock import Stock
from selector.store import places
from selector.store.snapshot import ENTRY_TYPES, Entry, Snapshot

T = TypeVar("T")
_NAME = re.compile(r"\w[\w .+-]{0,63}(?::[a-z]{1,20})?")  # one of a file's several kinds ends in its kind


class Limits(NamedTuple):
    """How much one call may ask for."""

    lines: int | None = None  # of a quotation
    turns: int | None = None  # of a model
    seconds: float | None = None  # for making it


class Catalogs(Signatures):
    """The bundled catalogs and those of one database file. Threads and forks may share it, and it sees imports."""

    _limits = Limits()

    def __init__(self, path: Path | None = None, *, only: Sequence[str] = ()) -> None:
        """With `only`, searches and look-ups know no other catalogs than those named."""
        self._only = tuple(only)
        self.path = os.path.abspath(os.path.expanduser(path or places.default_database()))
        self._session = Session(self.path, self._only)

    def __reduce__(self) -> tuple[Callable[[], Catalogs], tuple[()]]:
        """A handle that is sent to another process opens the same database there."""
        return functools.partial(type(self), self.path, only=self._only), ()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    if not TYPE_CHECKING:  # or a type checker would accept any method

        def __getattr__(self, name):
            """The selection of a kind that was registered from outside."""
            if name not in kinds().jobs:
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}", name=name, obj=self)
            _, job = kinds().jobs[name]
            method = functools.partial(self._select, name)
            described = (f"    {key}: {option.description}" for key, option in keywords.selecting(job).items())
            method.__doc__ = "\n".join((job.summary, "", "Args:", *described))
            return method

        def __dir__(self):
            return {*super().__dir__(), *kinds().jobs}

    def close(self) -> None:
        """Let go of the database. Calls that are under way finish first."""
        self._session.close()

    def for_visitors(self, settings: Settings | None = None) -> Catalogs:
        """A handle that knows only what a supplier may tell the public, and changes nothing. It ends with this one.

        Args:
            settings: The supplier's settings file. Default: $SELECTOR_SETTINGS.
        """
        from selector.core import supplier

        return VisitorsCatalogs(self, supplier.load(settings))

    def interpret(self, text: str, *, units: Literal["si", "us"] = "si") -> Interpretation:
        """Tell what a text asks for: a part's number, a size, a kind of spring, or a duty in words.

        Args:
            text: Such as "m45r60", "0.5x6x20" or "stainless compression spring, 20 N at 30 mm".
            units: Those of a size that states none.
        """
        from selector.lookup import interpreting

        return self._session.read(lambda stock: Interpretation(*interpreting.interpret(stock, text, units)))

    def catalogs(self) -> Table:
        """The catalogs, one a row."""
        entries = self._looking(lambda snapshot: snapshot.catalogs.values())
        return Table(Entry._fields, tuple(map(tuple, entries)), ENTRY_TYPES)

    def remove(self, name: str) -> None:
        """Delete an imported catalog, with all its editions."""
        from selector.store import writer

        require_own_name(name)
        with self._session:
            members = self._looking(lambda snapshot: snapshot.members(name, "name"))
            writer.remove(self.path, [entry.name for entry in members])

    def history(self, name: str) -> Table:
        """List the editions of a catalog that are kept. The present one comes first."""
        from selector.api import keeping

        return self._looking(lambda snapshot: keeping.history(snapshot, name))

    def restore(self, name: str, *, edition: int | str | None = None) -> Import:
        """Bring an earlier edition of a catalog back, whole. It becomes the next edition, so this too can be undone.

        Args:
            name: The catalog.
            edition: Its number in the history. By default it is the one before the present.
        """
        from selector.api import keeping

        with self._session:
            return keeping.restore(self._session, self.path, name, edition)

    def export(
        self,
        name: str,
        output: Path | None = None,
        *,
        format: Literal["csv", "xlsx", "parquet"] | None = None,
        selectable: bool = False,
        columns: str | Sequence[str] | None = None,
        units: Literal["si", "us"] = "si",
    ) -> Table:
        """A catalog as a sheet that imports to the same parts.

        Args:
            name: The catalog.
            output: A file to write it to.
            format: That file's format. By default its ending tells.
            selectable: Leave out the rows that are held. Otherwise the column `held` marks them.
            columns: The fields and attributes to export, in order. By default, all.
            units: With "us", the figures are in inches and pounds, and their headers say so.
        """
        from selector.reports.flat import export, files

        with self._session:
            table = self._looking(lambda snapshot: export.table(snapshot, name, selectable, columns, units))
            if output is not None:
                files.write(output, files.encode(table, format or files.format_of(output)), keep=[self.path])
        return table

    def sql(self, query: str, *, timeout: float | str | None = None, max_memory: int | str | None = None) -> Table:
        """Run one read-only query on the documented views.

        Args:
            query: One SELECT statement.
            timeout: Seconds after which it is stopped.
            max_memory: Megabytes for its work, and again for its rows.
        """
        from selector.store import querying

        limits = QueryLimits(timeout=timeout, max_memory=max_memory)
        return self._session.read_alone(lambda snapshot: querying.run(snapshot, query, limits))

    def _looking(self, work: Callable[[Snapshot], T]) -> T:
        return self._session.read(lambda stock: work(stock.snapshot))

    # The methods of `Signatures` are forwarded to these.

    def _select(self, job: str, /, **duty: object) -> Result:
        def select(stock: Stock) -> Result:
            query = query_for(stock.snapshot, *stock.snapshot.kinds.jobs[job], duty)
            return result_of(offering.completed(query, answers.select(stock, query)))

        return self._session.read(select)

    def _check(self, /, kind: str, **given: object) -> Result:
        from selector.lookup import checking

        return result_of(self._session.read(lambda stock: checking.check(stock, kind, given)))

    def _design(self, /, kind: str, **duty: object) -> Result:
        from selector.design import designing

        return result_of(self._session.read(lambda stock: designing.design(stock, kind, duty)))

    def _show(self, /, text: str, **given: object) -> Result:
        from selector.lookup import showing

        return result_of(self._session.read(lambda stock: showing.show(stock, text, given)))

    def _similar(self, /, part: str | None = None, **given: object) -> Result:
        from selector.lookup import similar

        return result_of(self._session.read(lambda stock: similar.similar(stock, part, given)))

    def _calc(self, /, equation: str, **inputs: object) -> Result:
        from selector.lookup import calculating

        return result_of(calculating.calculate(kinds(), equation, inputs))

    def _batch(
        self,
        /,
        sheet: Sheet,
        *,
        kind: str | None = None,
        progress: Callable[[str], None] | None = None,
        **shared: object,
    ) -> Batch:
        from selector.lookup.showing import exactly
        from selector.selection import batch
        from selector.sheets.options import settle

        reading = settle({name: shared.pop(name, None) for name in keywords.TEXT_READING}, kinds())
        label = label_of(sheet)
        return batch_of(
            self._session.read(
                lambda stock: batch.run(
                    stock, sheet, label, reading, kind, shared, offering.completed, exactly, progress
                )
            )
        )

    def _quote(self, /, lines: object, *, settings: Settings | None = None, **given: object) -> Quotation:
        from selector.core import supplier
        from selector.lookup import quoting
        from selector.sheets import orders
        from selector.sheets.options import settle

        reading = settle({name: given.pop(name, None) for name in ("encoding",)}, kinds())
        if isinstance(lines, str) and "\n" in lines:
            ordered = orders.pasted(lines, reading)
        elif isinstance(lines, str) and ":" in lines and not os.path.exists(lines):
            ordered = quoting.lines_of([lines])
        elif isinstance(lines, list | tuple | Mapping):
            ordered = quoting.lines_of(lines)
        else:
            ordered = orders.read(lines, label_of(lines), reading)
        seller, most = supplier.load(settings), self._limits.lines or quoting.MOST_LINES
        return Quotation(**vars(self._looking(lambda snapshot: quoting.quote(snapshot, ordered, given, seller, most))))

    def _cad(
        self, /, part: str | None = None, *, output: Path | None = None, format: str | None = None, **given: object
    ) -> Model:
        from selector.lookup import modelling
        from selector.reports.cad import solid
        from selector.reports.flat import files

        format, limits = solid.format_of(format, output), self._limits
        pick, wire = self._session.read(lambda stock: modelling.model(stock, part, given))
        data = solid.encode(wire, pick.part_number, format, most_turns=limits.turns, seconds=limits.seconds)
        if output is not None:
            files.write(output, data, keep=[self.path])
        return Model(pick.part_number, format, data, tuple(wire.assumptions))

    def _validate(self, /, sheet: Sheet | None = None, *, catalog: str | None = None, **given: object) -> Report:
        from selector.api import keeping

        if (sheet is None) == (catalog is None):
            raise RequestError("catalog", "give either a sheet or the name of a stored catalog")
        if catalog is None:
            return keeping.validate(sheet, given)
        return keeping.validate_stored(self._session, catalog, given, functools.partial(self._sheet_rows, catalog))

    def _sheet_rows(self, name: str) -> list[Any]:
        return self._looking(lambda snapshot: snapshot.rows("sheet_rows", catalog=name))

    def _import_sheet(self, /, sheet: Sheet | None = None, name: str = "", **given: object) -> Import:
        from selector.api import keeping

        require_own_name(name)
        if sheet is None:
            return keeping.refresh(self._session, self.path, name, given)
        stored = {row["name"]: row["kind"] for row in self.catalogs().to_dict()["rows"]}
        return keeping.import_sheet(self._session, self.path, sheet, name, stored, given)

    def _diff(self, /, old: Sheet, new: Sheet, **given: object) -> Comparison:
        from selector.api import keeping

        return keeping.diff(self._session, old, new, given)


def require_own_name(name: object) -> None:
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise RequestError(
            "name", f"{quoted(name)} is no catalog name. Use up to 64 letters, digits, spaces and . _ + -"
        )
    if name.lower().partition(":")[0] in resources.BUNDLED:
        raise RequestError("name", f"{name} is a bundled catalog, which cannot be changed. Choose another name")


class VisitorsCatalogs(Catalogs):
    """The handle that a server gives its visitors."""

    _limits = Limits(lines=MOST_RESULTS, turns=150, seconds=60)

    def __init__(self, unrestricted: Catalogs, supplier: Supplier) -> None:
        named = (*supplier.catalogs, *supplier.lookup_catalogs)
        unrestricted._looking(lambda snapshot: [snapshot.members(name, "settings") for name in named])
        self.path, self._unrestricted, self._supplier = unrestricted.path, unrestricted, supplier
        self._only = supplier.known_catalogs or unrestricted._only
        visitors = Visitors(supplier.public_attributes, supplier.lookup_catalogs)
        self._session = unrestricted._session.for_visitors(self._only, visitors)

    def __reduce__(self) -> tuple[Callable[[], Catalogs], tuple[()]]:
        return functools.partial(type(self), self._unrestricted, self._supplier), ()

    def _quote(self, /, lines: object, *, settings: Settings | None = None, **given: object) -> Quotation:
        if settings is not None:
            raise RequestError("settings", "is the supplier's own")
        return super()._quote(lines, settings=self._supplier, **given)

    def _validate(self, /, sheet: Sheet | None = None, *, catalog: str | None = None, **given: object) -> Report:
        return self._refuse() if catalog is not None else super()._validate(sheet, catalog=None, **given)

    def _refuse(self, /, *_: Any, **__: Any) -> NoReturn:
        raise RequestError("request", "a visitor can search the catalogs, but not see or change how they are kept")

    for_visitors = remove = history = restore = export = sql = _import_sheet = _diff = _refuse
