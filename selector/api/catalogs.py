"""The handle through which the command line, the web service and other programs use the catalogs.

Modules are imported where they are first needed, so that a selection loads neither the sheet readers nor NumPy.
"""

from __future__ import annotations

import copy
import functools
import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, Self, TypeVar

from selector.api.arguments import Path, Sheet
from selector.api.results import Batch, Import, Model, Quotation, Report, Result, batch_of, report_of, result_of
from selector.api.session import Session
from selector.api.signatures import Signatures
from selector.core import keywords, resources
from selector.core.errors import RequestError, SheetError, keyword, quoted
from selector.core.finding_codes import Code
from selector.core.parties import Supplier
from selector.core.privacy import Visitors
from selector.core.request import QueryLimits
from selector.core.results import Table
from selector.design import offering
from selector.kinds.registry import kinds
from selector.selection import answers
from selector.selection.query import query_for
from selector.selection.stock import Stock
from selector.store import places
from selector.store.snapshot import ENTRY_TYPES, Entry, Snapshot

if TYPE_CHECKING:
    from selector.sheets.options import ReadOptions
    from selector.sheets.trade.price_lists import PriceList
    from selector.store.catalog import Catalog

T = TypeVar("T")
Progress = Callable[[str], None]
_NAME = re.compile(r"\w[\w .+-]{0,63}")


class Catalogs(Signatures):
    """The bundled catalogs and those of one database file. Threads and forks may share it, and it sees imports."""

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

    def _for_visitors(self, supplier: Supplier) -> Catalogs:
        """A handle that knows only what a server may tell. It is closed with this one."""
        for name in supplier.catalogs:
            self._entry(name, "settings")
        served = copy.copy(self)
        served._only = supplier.catalogs or self._only
        served._session = self._session.for_visitors(served._only, Visitors(supplier.public_attributes))
        return served

    def catalogs(self) -> Table:
        """The catalogs, one a row."""
        entries = self._looking(lambda snapshot: snapshot.catalogs.values())
        return Table(Entry._fields, tuple(map(tuple, entries)), ENTRY_TYPES)

    def remove(self, name: str) -> None:
        """Delete an imported catalog."""
        from selector.store import writer

        _require_own_name(name)
        with self._session:
            self._entry(name, "name")
            writer.remove(self.path, name)

    def export(
        self, name: str, output: Path | None = None, *, format: Literal["csv", "xlsx", "parquet"] | None = None
    ) -> Table:
        """A catalog as a sheet that imports to the same parts.

        Args:
            name: The catalog.
            output: A file to write it to.
            format: That file's format. By default its ending tells.
        """
        from selector.reports import export, files

        with self._session:
            table = self._looking(lambda snapshot: export.table(snapshot, name))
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

    def _entry(self, name: object, option: str) -> Entry:
        return self._looking(lambda snapshot: snapshot.catalog(name, option))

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

    def _batch(self, /, sheet: Sheet, *, kind: str | None = None, **shared: object) -> Batch:
        from selector.lookup.showing import exactly
        from selector.selection import batch
        from selector.sheets.options import settle

        reading = settle({name: shared.pop(name, None) for name in keywords.TEXT_READING}, kinds())
        label = _label(sheet, None)
        return batch_of(
            self._session.read(
                lambda stock: batch.run(stock, sheet, label, reading, kind, shared, offering.completed, exactly)
            )
        )

    def _quote(self, /, lines: object, *, settings: Path | None = None, **given: object) -> Quotation:
        from selector.core import supplier
        from selector.lookup import quoting
        from selector.sheets import orders
        from selector.sheets.options import settle

        reading = settle({name: given.pop(name, None) for name in ("encoding",)}, kinds())
        lines = [lines] if isinstance(lines, str) and ":" in lines and not os.path.exists(lines) else lines
        is_listed = isinstance(lines, list | tuple | Mapping)
        ordered = quoting.lines_of(lines) if is_listed else orders.read(lines, _label(lines, None), reading)
        seller = supplier.load(settings)
        return Quotation(**vars(self._looking(lambda snapshot: quoting.quote(snapshot, ordered, given, seller))))

    def _cad(
        self, /, part: str | None = None, *, output: Path | None = None, format: str | None = None, **given: object
    ) -> Model:
        from selector.lookup import modelling
        from selector.reports import files, solid

        format = solid.format_of(format, output)
        pick, wire = self._looking(lambda snapshot: modelling.model(snapshot, part, given))
        model = Model(pick.part_number, format, solid.encode(wire, pick.part_number, format), tuple(wire.assumptions))
        if output is not None:
            files.write(output, model.data, keep=[self.path])
        return model

    def _validate(
        self,
        /,
        sheet: Sheet | None = None,
        *,
        catalog: str | None = None,
        label: str | None = None,
        progress: Progress | None = None,
        **reading: object,
    ) -> Report:
        if (sheet is None) == (catalog is None):
            raise RequestError("catalog", "give either a sheet or the name of a stored catalog")
        if sheet is not None:
            return report_of(_read(sheet, label, progress, reading).report)
        if given := next((name for name, value in reading.items() if _is_given(value)), None):
            raise RequestError(given, "applies to a sheet; a stored catalog has been read already")
        from selector.store import stored_report

        return report_of(self._looking(lambda snapshot: stored_report.load(snapshot, catalog or "")))

    def _import_sheet(
        self,
        /,
        sheet: Sheet | None = None,
        name: str = "",
        *,
        strict: bool = False,
        label: str | None = None,
        progress: Progress | None = None,
        **reading: object,
    ) -> Import:
        from selector.store import writer

        _require_own_name(name)
        self.catalogs()  # a database that cannot take the catalog is refused before the work
        if sheet is None:
            return self._refresh(name, strict, reading)
        catalog = _read(sheet, label, progress, reading)
        report = report_of(catalog.report)
        if (strict and not report.ok) or report.held == report.rows:
            return Import(name, False, report)
        if progress:
            progress(f"Storing {report.rows:,} rows")
        changes = writer.store(self.path, name, catalog, kinds())
        return Import(name, True, report, changes is not None, *(changes or ()))

    def _refresh(self, name: str, strict: bool, reading: dict[str, object]) -> Import:
        from selector.sheets.options import settle
        from selector.store import writer

        source, entry = reading.pop("prices", None), self._entry(name, "name")
        if source is None:
            raise RequestError("sheet", f"is needed, unless {keyword('prices')} refreshes a stored catalog")
        if other := next(
            (key for key, value in reading.items() if _is_given(value) and key not in keywords.TEXT_READING), None
        ):
            raise RequestError(other, "applies to a catalog's sheet, and none is given")
        listed = _price_list(source, settle(reading, kinds()))

        def change(parts: dict[str, Any]) -> None:
            faults = [one for one in listed.join(parts) if one.severity == "error" or one.code == Code.UNREADABLE_VALUE]
            if strict and faults:
                raise SheetError(f"{faults[0].message} Nothing was changed.")

        changed = writer.change_terms(self.path, name, change)
        listed.tell_of_withheld(self._looking(lambda snapshot: snapshot.withheld().get(name, set())))
        report = Report(listed.label, entry.kind, entry.rows, entry.held, tuple(listed.findings), (), ())
        return Import(name, True, report, True, changed=changed)


def _is_given(value: object) -> bool:
    return value is not None and not (isinstance(value, list | tuple | dict) and not value)


def _price_list(source: object, options: ReadOptions) -> PriceList:
    from selector.sheets.trade.price_lists import PriceList

    return PriceList(source, _label(source, "the price list" if isinstance(source, bytes) else None), options)


def _read(sheet: Sheet, label: str | None, progress: Progress | None, reading: Mapping[str, object]) -> Catalog:
    from selector.sheets.options import ReadOptions, settle
    from selector.validation import pipeline

    source, options = reading.get("prices"), settle({**reading, "prices": None}, kinds())
    inputs = (os.path.realpath(one) for one in (sheet, source) if isinstance(one, str | os.PathLike))
    if options.save_to and os.path.realpath(options.save_to) in inputs:
        raise RequestError("profile", f"{quoted(options.save_to, 200)} is also an input. Name another file")
    prices = None if source is None else _price_list(source, ReadOptions())
    return pipeline.run([("", sheet)], _label(sheet, label), options, kinds(), progress, prices)


def _label(sheet: object, label: str | None) -> str:
    if isinstance(sheet, str | os.PathLike):
        return label or os.path.basename(os.fspath(sheet)).encode("utf-8", "replace").decode() or str(sheet)
    if not isinstance(sheet, bytes) and not hasattr(sheet, "itertuples"):
        raise RequestError("sheet", f"give a path, bytes or a DataFrame, not {type(sheet).__name__}")
    return label or ("sheet" if isinstance(sheet, bytes) else "DataFrame")


def _require_own_name(name: object) -> None:
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise RequestError(
            "name", f"{quoted(name)} is no catalog name. Use up to 64 letters, digits, spaces and . _ + -"
        )
    if name.lower() in resources.BUNDLED:
        raise RequestError("name", f"{name} is a bundled catalog, which cannot be changed. Choose another name")
