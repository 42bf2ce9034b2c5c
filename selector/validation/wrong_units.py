"""Finds the one unit in a plan that keeps a table from giving believable parts."""

from dataclasses import replace

from selector.core.errors import SelectorError
from selector.sheets.context import Context
from selector.sheets.field_units import unit_of
from selector.sheets.listing import Listing, rows_of
from selector.sheets.mapping import choices
from selector.sheets.plan.model import PlannedColumn
from selector.sheets.wording import header_text

_TRIED_ROWS = 30
_CLEARLY = 0.4  # of a formula that holds in every row
_MOSTLY = 0.5  # of the rows


def corrected(listing: Listing, context: Context) -> tuple[PlannedColumn, PlannedColumn] | None:
    """A column as planned, and in the unit that the formulas bear out. Nothing, if several changes would do."""
    head = listing._replace(table=listing.table.take(slice(_TRIED_ROWS)))
    least = max(_merit(head, context), 0) + _CLEARLY
    found = []
    for column in listing.planned:
        stated = header_text.name_and_unit(column.header or "")[1]
        for unit in _other_units(column, stated, listing):
            changed = replace(column, unit=unit)
            planned = tuple(changed if one is column else one for one in listing.planned)
            if (merit := _merit(head._replace(planned=planned), context)) > least:
                found.append((merit + 2 * _CLEARLY * (unit == stated), column, changed))
    found.sort(key=lambda one: -one[0])
    is_clear = len(found) == 1 or (found and found[0][0] > found[1][0] + _CLEARLY)
    return found[0][1:] if is_clear else None


def _other_units(column: PlannedColumn, stated: str, listing: Listing) -> list[str]:
    """One spelling for each size, and the header's before any other."""
    spec = listing.kind.printed.get(column.field)
    if not (spec and choices.is_searched(spec) and (taken := unit_of(column.unit, spec))):
        return []
    spellings = (*choices.likely_units(spec.dimension or ""), stated)
    by_factor = {unit.factor: spelling for spelling in spellings if spelling and (unit := unit_of(spelling, spec))}
    return [spelling for factor, spelling in by_factor.items() if factor != taken.factor]


def _merit(listing: Listing, context: Context) -> float:
    """About how many formulas hold in a row. None count while twin columns disagree, or the plan is refused."""
    try:
        rows = rows_of(listing, context)
    except SelectorError:
        return 0.0
    if rows.mark("held").mean() > _MOSTLY:
        return 0.0
    return float(context.formulas_of(listing.kind).agreement(rows, context.options).mean())
