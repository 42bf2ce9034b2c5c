"""Says how a table was read wherever its headers did not say so. What is not certain is a doubt.

A doubt is a warning with the line of the plan that settles it. That line confirms the reading, unless another has been
tried against the formulas, or it gives a price to parts that have none.
"""

import re
from collections.abc import Iterator

from selector.core.catalog.privacy import PRICE_FIELDS, is_confidential
from selector.core.figures.fields import Field
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity
from selector.core.language import words
from selector.core.messages import keyword, say
from selector.sheets.apply.columns import in_unit
from selector.sheets.apply.rows import ASSUMED, Column, Rows
from selector.sheets.cells import BLANK
from selector.sheets.field_units import unit_of
from selector.sheets.mapping import choices
from selector.sheets.mapping.choices import CONVENTIONS
from selector.sheets.mapping.planning import Detected
from selector.sheets.plan.model import PlannedColumn
from selector.sheets.trade import term_cells
from selector.sheets.weights import WEIGHTS
from selector.sheets.wording import header_text, prices
from selector.sheets.wording.vocabulary import Match, Rank

_POINT = re.compile(r"[FPLsf]([1-9n])\b")  # the symbol of a figure at one of several loads
_QUANTITY = re.compile(r"(?<![\d.])(?!20\d\d\b)(\d\d|\d\s*[-–+])")  # and not a year


def of_reading(found: Detected) -> Iterator[Finding]:
    yield from _of_kind(found)
    yield from _of_units(found)
    yield from _of_fields(found)
    yield from _of_load_points(found)
    yield from _of_lone_tolerances(found)
    yield from _of_empty_columns(found)
    yield from _of_named_attributes(found)
    yield from _of_unread_prices(found)


def _note(found: Detected, code: Code, at: int | None, message: str, severity: Severity = "info") -> Finding:
    table = found.mapper.table
    header = None if at is None else table.name(at)
    return Finding(code, severity, message, table.header_line, header, sheet=table.sections[0].sheet or None)


def _doubt(found: Detected, code: Code, at: int, message: str, line: PlannedColumn | None = None) -> Finding:
    table, line = found.mapper.table, line or found.planned[at]
    sheet = table.sections[0].sheet or None
    return Finding(
        code,
        "warning",
        message,
        table.header_line,
        table.name(at),
        sheet=sheet,
        column_number=at + 1,
        plan_line=line.line,
    )


def _of_kind(found: Detected) -> Iterator[Finding]:
    mapper = found.mapper
    if mapper.options.kind and not mapper.may_list(found.kind):
        likelier = max(mapper.votes, key=mapper.votes.__getitem__).name
        message = f"Read as {found.kind.name} parts, as asked, but its titles and headers speak for {likelier} parts."
        yield _note(found, Code.KIND_DOUBTFUL, None, message, "warning")


def _of_units(found: Detected) -> Iterator[Finding]:
    system = found.mapper.options.sheet_units
    usual = choices.usual_units(system).values() if system else ()
    bare = [column for column in found.columns if column.is_bare]
    sure = [column for column in bare if not choices.is_far_fetched(column)]
    if any(column.unit not in usual for column in sure):
        read_as = ", ".join(f"{column.header} in {column.unit}" for column in sure)
        yield _note(found, Code.UNITS_INFERRED, None, f"No unit is stated, and the figures call for: {read_as}.")
    for column in filter(choices.is_far_fetched, bare):
        message = (
            f"No unit is stated, and the figures call for {column.unit}. "
            "A unit of nearly that size, as daN is to kgf, would fit too."
        )
        yield _doubt(found, Code.UNITS_INFERRED, column.at, message)
    for column in (column for column in found.columns if column.overruled):
        message = f"The header says {column.overruled}, but the figures hold only in {column.unit}, and were read so."
        yield _doubt(found, Code.UNIT_OVERRULED, column.at, message)


def _of_fields(found: Detected) -> Iterator[Finding]:
    trial = found.mapper.trials[0]
    gains = trial.gains() if any(column.rank > Rank.MAYBE for column in trial.best.columns) else {}
    for column in found.columns:
        matches = _matches(found, column.at)
        is_open = not choices.is_firm(column) and column in trial.best.columns
        if is_open and (fields := trial.other_fields(column, WEIGHTS.warned_within)):
            message = f"Read as {column.field}. It could be {' or '.join(fields)}, and the figures do not tell."
            yield _doubt(found, Code.COLUMN_INFERRED, column.at, message)
        elif _is_overruled(found, column, matches):
            message = (
                f"Its header says {matches[0].field}, but it was read as {column.field}, because only so do the "
                "figures agree. The sheet's own arithmetic may be at fault instead."
            )
            yield _doubt(found, Code.HEADER_OVERRULED, column.at, message)
        elif column.rank > Rank.MAYBE or (matches and matches[0].field != column.field):
            is_figure = choices.is_searched(column.spec)
            is_borne_out = is_figure and gains.get(column.at, (WEIGHTS.trouble,))[0] > WEIGHTS.borne_out / 2
            message = (
                f"Read as {column.field}, which {'the formulas bear out' if is_borne_out else 'its cells suggest'}."
            )
            is_sure = is_borne_out or not is_figure or column.rank == Rank.PARTLY
            yield (_note if is_sure else _doubt)(found, Code.COLUMN_INFERRED, column.at, message)


def _matches(found: Detected, at: int) -> list[Match]:
    return [match for match in found.mapper.sample.matches[at] if match.field in found.kind.printed]


def _is_overruled(found: Detected, column: Column, matches: list[Match]) -> bool:
    """Whether the header names another field in words. A symbol means different things to different makers."""
    if not matches or matches[0].field == column.field or matches[0].rank > Rank.ARRANGED:
        return False
    if not choices.is_searched(found.kind.printed[matches[0].field]):
        return False
    long_words = (word for word in header_text.pieces(header_text.without_brackets(column.header)) if len(word) > 3)
    named = [match for match in found.mapper.context.vocabulary.match(" ".join(long_words)) if match.rank <= Rank.MAYBE]
    return bool(named) and named[0].field == matches[0].field and column.field not in (one.field for one in named)


def _of_load_points(found: Detected) -> Iterator[Finding]:
    points = {match[1]: c for c in found.columns if (match := _POINT.match(c.header)) and c.spec.printed.among}
    has_rate = found.kind.rate and any(column.field == found.kind.rate.name for column in found.columns)
    if len(points) > 1 and not has_rate:
        first, *others = points.values()
        message = (
            f"It was taken as one load point with {' and '.join(c.header for c in others)}, though their names differ."
        )
        yield _doubt(found, Code.COLUMN_INFERRED, first.at, message)


def _of_lone_tolerances(found: Detected) -> Iterator[Finding]:
    fields = {column.field for column in found.columns}
    for column in found.columns:
        parents = words.listed(column.spec.printed.tolerance_of)
        if parents and fields.isdisjoint(parents) and column.rank > Rank.NAME:
            message = say(
                "Read as a tolerance, but no column has its figure. "
                "If this is the figure, correct its line, or pass {}.",
                keyword("map", f"#{column.at + 1}={parents[0]}"),
            )
            yield _doubt(found, Code.COLUMN_INFERRED, column.at, message)


def _of_empty_columns(found: Detected) -> Iterator[Finding]:
    sample = found.mapper.sample
    for column in (c for c in found.columns if choices.is_searched(c.spec) and not sample.texts(c.at)):
        if (sample.pool.kind[sample.table.cells[:, column.at]] == BLANK).all():
            message = f"It names {column.field}, but is empty. If the source has figures there, its columns have slid."
            yield _doubt(found, Code.COLUMN_EMPTY, column.at, message)


def _of_named_attributes(found: Detected) -> Iterator[Finding]:
    """A header names a field, and its column is not read as that."""
    sample = found.mapper.sample
    taken = {one.at for column in found.columns for one in (column, column.twin) if one}
    for at in (at for at in found.planned if at not in taken):
        named = next((match for match in _matches(found, at) if match.rank <= Rank.MAYBE), None)
        if not named or (named.rank == Rank.MAYBE and not sample.is_numeric(at)):
            continue
        winner = next((column for column in found.columns if column.field == named.field), None)
        if winner:
            why = f'"{winner.header}" gives that already'
            is_outranked = choices.is_searched(winner.spec) and named.rank <= Rank.ARRANGED < winner.rank
            is_sure = winner.header != sample.table.headers[at] and not is_outranked
        else:
            why = "its figures break the formulas" if sample.has_figures(at) else "its cells are not such numbers"
            is_sure = False
        message = f"Kept as an attribute, not as {named.field}: {why}."
        yield (_note if is_sure else _doubt)(found, Code.COLUMN_UNUSED, at, message)


def _of_unread_prices(found: Detected) -> Iterator[Finding]:
    """A price that is passed over leaves the parts unpriced, and a break leaves an order priced too high."""
    sample = found.mapper.sample
    has_price = any(column.field in PRICE_FIELDS for column in found.planned.values())
    for at, column in found.planned.items():
        if column.is_read or not column.sample or found.mapper.options.chosen_for(column):
            continue
        header = sample.table.stack(at)
        is_priced = header_text.has_word_of("prices", header)
        if is_priced and _QUANTITY.search(column.header or ""):
            message = 'It looks like a price break, but is not used. If it is one, its field is "price@QUANTITY".'
            yield _doubt(found, Code.COLUMN_UNUSED, at, message)
        elif not has_price and "price" in found.kind.printed and not is_confidential(header) and _is_money(found, at):
            message = 'It looks like a price, but is not used. Its field is "price" if it is one, and else "attribute".'
            yield _doubt(found, Code.COLUMN_UNUSED, at, message, column.read_as("price"))


def _is_money(found: Detected, at: int) -> bool:
    header, texts = found.mapper.table.stack(at), found.mapper.sample.texts(at)
    is_named = header_text.has_word_of("prices", header) or any(map(prices.currency, (header, *texts)))
    return (is_named or term_cells.is_minor_unit(header)) and sum(
        text.lstrip("$€£¥₹ ")[:1].isdigit() for text in texts
    ) > len(texts) / 2


def of_leftovers(found: Detected, rows: Rows) -> Iterator[Finding]:
    """The figures that were left aside, although the audit had to estimate a field that they could be.

    Without a usable header nothing says that they are something else, so any field that is missing counts.
    """
    sample, printed = found.mapper.sample, {column.field for column in found.columns}
    gauges = (spec.printed for spec in found.kind.printed.values() if spec.printed.is_gauge)
    has_no_gauge = any(gauge.not_with and rows.has(gauge.not_with).all() for gauge in gauges)
    lacking = [
        spec
        for name, spec in found.kind.printed.items()
        if name not in printed and spec.printed.sizes
        if _is_estimated(rows, spec) or (found.mapper.is_headless and not rows.has(name).any())
        if not (has_no_gauge and spec.printed.opens_family)  # a wire that is not round has no diameters
    ]
    for at in found.mapper.left_over(found.columns):
        if found.planned[at].is_read or any(match.rank <= Rank.ARRANGED for match in sample.matches[at]):
            continue
        if _is_money(found, at):
            continue
        unit = sample.numbers[at].unit
        hinted = [found.kind.printed[match.field] for match in _matches(found, at) if match.field not in printed]
        hinted = [spec for spec in hinted if spec.dimension]
        specs = dict.fromkeys([*(spec for spec in lacking if not unit or unit_of(unit, spec)), *hinted])
        if specs:
            fitting = [spec.name for spec in specs if _would_fit(found, at, spec)]
            verdict = f"They would fit as {' or '.join(fitting)}." if fitting else "They fit none of those."
            message = (
                f"These figures were not used, while {', '.join(spec.name for spec in specs)} had to be worked out or "
                f"left unknown. {verdict}"
            )
            yield _doubt(found, Code.COLUMN_UNUSED, at, message)
        elif found.mapper.is_headless:
            yield _doubt(
                found, Code.COLUMN_UNUSED, at, "These figures were not used, and no header says what they are."
            )


def _is_estimated(rows: Rows, spec: Field) -> bool:
    is_assumed = spec.name in rows.origin and (rows.origin[spec.name] == ASSUMED).mean() > 0.5
    return bool(is_assumed or (spec.printed.is_common and not rows.has(spec.name).any()))


def _would_fit(found: Detected, at: int, spec: Field) -> bool:
    """Whether the column, read as that field, would break no formula."""
    trial, numbers = found.mapper.trials[0], found.mapper.sample.numbers[at]
    unit = numbers.unit or CONVENTIONS[trial.best.convention].units.get(spec.dimension or "", "")
    if not choices.is_searched(spec) or (unit and not unit_of(unit, spec)):
        return False
    column = in_unit(Column(at, "", spec), unit)
    if (
        spec.printed.sizes
        and choices.oddness(spec.printed.sizes, numbers.values * column.factor) > WEIGHTS.asked_within
    ):
        return False
    return trial.search.trouble_with(trial.best, column, numbers) < trial.best.trouble + WEIGHTS.asked_within
