"""The work of a catalog's keeper: validating and importing sheets, and comparing and restoring editions."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from selector.api.arguments import label_of
from selector.api.results import Comparison, Import, Report, report_of
from selector.api.session import Session
from selector.core.declaring import keywords
from selector.core.declaring.kind import one_of
from selector.core.errors import RequestError, SheetError
from selector.core.finding_codes import Code
from selector.core.findings import Changes, Finding, Validation
from selector.core.language import numerals
from selector.core.language.words import quoted
from selector.core.messages import say
from selector.core.results import Table
from selector.core.runtime import resources
from selector.kinds.registry import kinds
from selector.reports.flat import files
from selector.sheets import corrections
from selector.sheets.options import ReadOptions, settle
from selector.sheets.trade.price_lists import PriceList
from selector.store import editions, stored_editions, stored_report, writer
from selector.store.catalog import Catalog, Parts
from selector.store.snapshot import Snapshot
from selector.validation import baseline, changes, pipeline

Given = Mapping[str, Any]
_MANY = 0.1  # of a catalog's parts
_EDITION = re.compile(r"(.+)@(\d{1,9})")


def _is_given(value: object) -> bool:
    return value is not None and value is not False and not (isinstance(value, list | tuple | dict) and not value)


def _refuse_others(given: Given, allowed: Sequence[str], cause: str) -> None:
    if name := next((name for name, value in given.items() if _is_given(value) and name not in allowed), None):
        raise RequestError(name, cause)


def _price_list(source: object, options: ReadOptions) -> PriceList:
    return PriceList(source, label_of(source, "the price list" if isinstance(source, bytes) else None), options)


def _read(sheet: object, given: Given, *, may_hold_several: bool = False) -> list[Catalog]:
    """A catalog for each kind that the sheet lists."""
    others = ("label", "progress", *keywords.PRICES, *keywords.KEEPING)
    options = settle({name: value for name, value in given.items() if name not in others}, kinds())
    listed, corrected = given.get("prices"), given.get("corrections")
    if options.save_to:
        files.require_no_input(options.save_to, (sheet, listed, corrected, given.get("baseline")), "profile")
    prices = None if listed is None else _price_list(listed, ReadOptions())
    fixes = [] if corrected is None else corrections.read(corrected, label_of(corrected, None, "corrections"), kinds())
    job = pipeline.Job(label_of(sheet, given.get("label")), options, kinds(), given.get("progress"), prices, fixes)
    known = _baseline(given)
    catalogs = pipeline.run_all([("", sheet)], job, may_hold_several=may_hold_several)
    if given.get("update_baseline"):
        files.require_no_input(given["baseline"], (sheet, listed, corrected, given.get("profile")), "baseline")
    reports = _judged([catalog.report for catalog in catalogs], known, given)
    return [catalog._replace(report=report) for catalog, report in zip(catalogs, reports, strict=True)]


def _baseline(given: Given) -> list[baseline.Entry] | None:
    source = given.get("baseline")
    if given.get("fail_on") is not None:
        one_of(given["fail_on"], ("error", "warning"), "fail_on")
    if given.get("update_baseline") and not isinstance(source, str | os.PathLike):
        raise RequestError("update_baseline", say("needs {--baseline}, the path of the file to write"))
    if isinstance(source, str | os.PathLike) and not os.path.exists(source):
        if given.get("update_baseline"):
            return []
        raise RequestError("baseline", say("there is no {}. {--update-baseline} makes it", quoted(source, 200)))
    return None if source is None else baseline.read(source, label_of(source, None, "baseline"))


def _judged(reports: list[Validation], known: list[baseline.Entry] | None, given: Given) -> list[Validation]:
    """With the findings that the baseline accepts, and the severity at which the reports fail."""
    if given.get("update_baseline"):
        known = baseline.of_all(reports, known or [])
        files.write_records(given["baseline"], baseline.Entry._fields, known)
    reports = reports if known is None else baseline.applied(reports, known)
    return [replace(report, fail_on=(given.get("fail_on") or "error").lower()) for report in reports]


def validate(sheet: object, given: Given) -> Report:
    return report_of(_read(sheet, given)[0].report)


def validate_stored(session: Session, name: str, given: Given, all_rows: Callable[[], Any]) -> Report:
    allowed = ("label", "progress", "baseline", "update_baseline", "fail_on")
    _refuse_others(given, allowed, "applies to a sheet; a stored catalog has been read already")
    report = session.read(lambda stock: stored_report.load(stock.snapshot, name))
    return report_of(_judged([replace(report, _all_rows=all_rows)], _baseline(given), given)[0])


class _Refused(Exception):
    """Ends a change of the database before anything is replaced."""


def import_sheet(
    session: Session, path: str, sheet: object, name: str, stored: Mapping[str, str], given: Given
) -> Import:
    """All the kinds of one file are stored together, or none. `stored` has the kind of each catalog so far."""
    is_dry_run, is_strict = bool(given.get("dry_run")), bool(given.get("strict") or given.get("fail_on"))
    if is_dry_run and given.get("update_baseline"):
        raise RequestError("update_baseline", say("writes a file, and {--dry-run} changes nothing. Leave one out"))
    limit = _removal_limit(given.get("max_removed"))
    catalogs = _read(
        sheet, {key: value for key, value in given.items() if key not in keywords.STORING}, may_hold_several=True
    )
    names = _names(name, [catalog.report.kind for catalog in catalogs], stored)
    outcomes: list[Import] = []

    def judge(earlier: Callable[[str], Parts | None]) -> dict[str, Catalog]:
        outcomes[:] = (
            _outcome(member, catalog, earlier(member), limit, is_strict)
            for member, catalog in zip(names, catalogs, strict=True)
        )
        if is_dry_run or any(outcome.refusal for outcome in outcomes):
            raise _Refused
        if progress := given.get("progress"):
            progress(f"Storing {sum(catalog.report.rows for catalog in catalogs):,} rows")
        return {one.name: catalog._replace(report=one.report) for one, catalog in zip(outcomes, catalogs, strict=True)}

    fields = changes.compared_fields(kinds())
    is_lost_anyway = any(_refusal(catalog.report, is_strict) for catalog in catalogs)
    try:
        if is_dry_run or is_lost_anyway:  # neither needs the right to write
            session.read(
                lambda stock: judge(
                    lambda member: stored_editions.parts(stock.snapshot, member, fields) if member in stored else None
                )
            )
        numbers = writer.store(path, judge, fields, kinds())
    except _Refused:
        numbers = {}
    members = [
        replace(one, stored=bool(numbers), edition=numbers.get(one.name), dry_run=is_dry_run) for one in outcomes
    ]
    left = [
        member for member in stored if member.startswith(f"{name}:") and member not in names and not given.get("kind")
    ]
    return _together(
        name, members, [f"The sheet lists no {stored[member]} parts, so {member} stays as it is." for member in left]
    )


def _names(name: str, listed: list[str], stored: Mapping[str, str]) -> list[str]:
    """Each of several kinds is a catalog of its own, such as acme:torsion. One that has the plain name keeps it."""
    if ":" in name:
        if [name.partition(":")[2]] != listed:
            raise RequestError("name", f"{name} is no name for {' and '.join(listed)} parts. Leave out its kind")
        return [name]
    is_alone = len(listed) == 1 and not any(member.startswith(f"{name}:") for member in stored)
    return [name if is_alone or stored.get(name) == kind else f"{name}:{kind}" for kind in listed]


def _together(name: str, members: list[Import], notes: list[str]) -> Import:
    if len(members) == 1:
        return replace(members[0], notes=(*members[0].notes, *notes))
    return replace(
        members[0],
        name=name,
        replaced=any(one.replaced for one in members),
        added=tuple(number for one in members for number in one.added),
        removed=tuple(number for one in members for number in one.removed),
        changed=changes.largest_first(
            {number: changed_fields for one in members for number, changed_fields in one.changed.items()}
        ),
        refusal=next((f"in {one.name}, {one.refusal}" for one in members if one.refusal), None),
        edition=None,
        notes=tuple(notes),
        catalogs=tuple(members),
    )


def _removal_limit(given: object) -> Callable[[int], float] | None:
    """The most parts that may go, of so many."""
    if given is None:
        return None
    number = numerals.read(str(given)) if not isinstance(given, bool) else None
    is_share = number is not None and number.rest == "%" and 0 <= number.value <= 100
    count = number and not number.rest and (number.grouped or number.value)
    if number and is_share:
        return lambda parts: number.value / 100 * parts
    if not isinstance(count, float) or count < 0 or count % 1:
        raise RequestError("max_removed", f"{quoted(given)} is neither a share nor a count. Write such as 10% or 50")
    return lambda parts: count


def _refusal(report: Validation, is_strict: bool) -> str | None:
    if report.held == report.rows:
        return "no row is usable"
    faults = "errors" if report.count("error") else "warnings"
    return f"the sheet has {faults}, and the import is strict" if is_strict and not report.ok else None


def _outcome(
    name: str, catalog: Catalog, old: Parts | None, limit: Callable[[int], float] | None, is_strict: bool
) -> Import:
    report = catalog.report
    if old is None:
        return Import(name, False, report_of(report), refusal=_refusal(report, is_strict))
    found = changes.between(old, Parts(catalog.parts, catalog.attributes), kinds()[report.kind])
    before, count = len(old.columns["part_number"]), len(found.removed)
    loss, notes = f"{count:,} of the catalog's {before:,} parts ({count / before:.0%})", []
    if count > _MANY * before and (limit is None or count > limit(before)):
        notes = [f"This edition removes {loss}. The file may be cut short, or be another catalog's."]
        report = report.with_finding(Finding(Code.MANY_REMOVED, "warning", notes[0], count=count))
    is_too_many = limit is not None and count > limit(before)
    refusal = f"it would remove {loss}, which is more than allowed" if is_too_many else _refusal(report, is_strict)
    return Import(name, False, report_of(report), True, *found, refusal=refusal, notes=tuple(notes))


def refresh(session: Session, path: str, name: str, given: Given) -> Import:
    """Change a stored catalog's prices and stock by a price list."""
    entry = session.read(lambda stock: stock.snapshot.catalog(name, "name"))
    if given.get("prices") is None:
        raise RequestError("sheet", say("is needed, unless {--prices} refreshes a stored catalog"))
    allowed = ("label", "progress", "prices", "strict", "dry_run", "fail_on", *keywords.TEXT_READING)
    _refuse_others(given, allowed, "applies to a catalog's sheet, and none is given")
    _baseline(given)
    listed = _price_list(given["prices"], settle({key: given.get(key) for key in keywords.TEXT_READING}, kinds()))
    is_dry_run, fail_on = bool(given.get("dry_run")), given.get("fail_on")

    def change(parts: dict[str, Any]) -> None:
        faults = [
            one for one in listed.join(parts) if one.severity in ("error", fail_on) or one.code == Code.UNREADABLE_VALUE
        ]
        if faults and (given.get("strict") or fail_on):
            raise SheetError(say("{} Nothing was changed.", faults[0].message))

    if is_dry_run:
        changed, edition = session.read(lambda stock: stored_editions.changed_terms(stock.snapshot, name, change)), None
    else:
        changed, edition = writer.change_terms(path, name, change, listed.label)
    listed.tell_of_withheld(session.read(lambda stock: stock.snapshot.withheld().get(name, set())))
    report = Report(listed.label, entry.kind, entry.rows, entry.held, tuple(listed.findings), (), ())
    return Import(
        name, not is_dry_run, report, True, changed=changes.largest_first(changed), edition=edition, dry_run=is_dry_run
    )


def diff(session: Session, old: object, new: object, given: Given) -> Comparison:
    fields = changes.compared_fields(kinds())
    stored = [
        session.read(partial(_stored_side, side, option, fields)) for side, option in ((old, "old"), (new, "new"))
    ]
    if all(stored):
        _refuse_others(given, (), "applies to a sheet, and both catalogs are stored")
    if given.get("profile") and not os.path.exists(given["profile"]):
        raise RequestError("profile", f"there is no {quoted(given['profile'], 200)}. Validate a sheet with it first")
    sides = [
        edition or _sheet_side(side, given, next(filter(None, stored), None))
        for edition, side in zip(stored, (old, new), strict=True)
    ]
    (old_label, old_kind, before), (new_label, new_kind, after) = sides
    if old_kind != new_kind:
        raise RequestError(
            "new", f"{new_label} lists {new_kind} parts, and {old_label} {old_kind} parts. Compare one kind"
        )
    return Comparison(old_label, new_label, *changes.between(before, after, kinds()[new_kind]))


Side = tuple[str, str, Parts]  # a label, a kind and the parts


def _stored_side(side: object, option: str, fields: list[str], stock: Any) -> Side | None:
    """A file goes before a catalog of its name. acme@3 is an edition."""
    snapshot: Snapshot = stock.snapshot
    if not isinstance(side, str) or os.path.isfile(side):
        return None
    name, edition = (match[1], int(match[2])) if (match := _EDITION.fullmatch(side)) else (side, None)
    if name not in snapshot.catalogs:
        if os.path.exists(side):
            return None
        if any(member.startswith(f"{name}:") for member in snapshot.catalogs):
            snapshot.catalog(name, option)
        raise RequestError(
            option, f"{quoted(side, 200)} is no file, and no catalog. Those are: {', '.join(snapshot.catalogs)}"
        )
    kind = stored_editions.kind_of(snapshot, name, edition, option)
    return side, kind, stored_editions.parts(snapshot, name, fields, edition)


def _sheet_side(sheet: object, given: Given, stored: Side | None) -> Side:
    """A sheet is read as the kind of the stored catalog beside it."""
    (catalog,) = _read(sheet, {**given, "kind": given.get("kind") or (stored and stored[1])})
    return catalog.report.source, catalog.report.kind, Parts(catalog.parts, catalog.attributes)


def history(snapshot: Snapshot, name: str) -> Table:
    _require_imported(snapshot, name)
    return stored_editions.history(snapshot, name)


def _require_imported(snapshot: Snapshot, name: str) -> None:
    if snapshot.catalog(name, "name").name in resources.BUNDLED:
        raise RequestError("name", f"{name} is a bundled catalog, which has no editions")


def restore(session: Session, path: str, name: str, edition: object) -> Import:
    session.read(lambda stock: _require_imported(stock.snapshot, name))
    if edition is not None and not re.fullmatch(r"\d{1,9}", str(edition)):
        raise RequestError("edition", f"{quoted(edition)} is no edition's number. The history lists them")
    asked = None if edition is None else int(str(edition))
    restored = writer.restore(path, name, asked, changes.compared_fields(kinds()))
    report = report_of(session.read(lambda stock: stored_report.load(stock.snapshot, name)))
    found: Changes = changes.between(restored.before, restored.after, kinds()[report.kind])
    note = f"Edition {restored.source} is back, as edition {restored.edition}. The last {editions.KEPT} are kept."
    return Import(name, True, report, True, *found, edition=restored.edition, notes=(note,))
