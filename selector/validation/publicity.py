"""Tells a catalog's keeper what the visitors of a server will see of it, and what not."""

from collections.abc import Iterator, Mapping

from selector.core.catalog import privacy
from selector.core.finding_codes import Code
from selector.core.findings import Finding, MappedColumn
from selector.core.messages import keyword, say
from selector.sheets.cells import Array
from selector.sheets.trade.price_lists import PriceList


def seen_by_visitors(attributes: Mapping[str, Array]) -> tuple[str, ...]:
    may_see = privacy.Visitors().may_see
    headers = (header for header in attributes if may_see(header, ""))
    return tuple(header for header in headers if any(text and may_see(header, text) for text in attributes[header]))


def withheld(columns: list[MappedColumn]) -> Iterator[Finding]:
    for column in (column for column in columns if privacy.withheld_fields([column])):
        field = "price@QUANTITY" if column["field"] == "price_breaks" else column["field"]
        message = say(
            "Read as {} for your own use. Its header sounds confidential, so a server's visitors will "
            "not get it. If it is meant for them, add {}.",
            str(column["field"]),
            keyword("map", f"{column['header']}={field}"),
        )
        yield Finding(Code.COLUMN_PRIVATE, "info", message, column=column["header"], field=column["field"])


def replaced(columns: list[MappedColumn], prices: PriceList) -> set[str]:
    """The withheld fields that a price list gives anew. Their columns are no longer read as those."""
    fields = {
        field
        for column in columns
        if (withheld := privacy.withheld_fields([column])) & prices.fields
        for field in withheld
    }
    for column in (column for column in columns if column["field"] in fields):
        column["field"] = column["matched_by"] = None
    return fields
