"""What the page has on offer. It follows the catalogs, so it is asked for at each visit."""

from typing import Any

from selector.api.catalogs import Catalogs
from selector.api.results import Result
from selector.core.catalog import materials
from selector.core.declaring.kind import Kind, Kinds
from selector.core.language.words import is_among
from selector.core.parties import Supplier
from selector.core.results import MOST_RESULTS
from selector.reports.cad import solid
from selector.reports.documents import pdf
from selector.reports.wording.results import for_customers


def describe(catalogs: Catalogs, kinds: Kinds, supplier: Supplier) -> dict[str, Any]:
    """`tabs` names those to show. A supplier shows only the kinds that it sells."""
    words = for_customers(kinds, "si", supplier.titles)
    sold = [row for row in catalogs.catalogs().to_dict()["rows"] if not is_among(row["name"], supplier.lookup_catalogs)]
    stocked = {row["kind"] for row in sold}
    is_shop = bool(supplier.name or supplier.catalogs)
    offered = [kind for kind in kinds.values() if kind.name in stocked or (kind.designing and not is_shop)]
    browsed = {kind.name: _browse(catalogs, kind) for kind in offered if kind.name in stocked and kind.jobs[0].facets}
    largest = max(browsed.values(), key=lambda result: result.matches, default=None)
    return {
        "tabs": [
            *(job.name for kind in offered for job in kind.jobs),
            "parts",
            *(["similar"] if any(kind.substitutes for kind in offered if kind.name in stocked) else []),
            *([] if supplier.name else ["validate"]),
        ],
        "kinds": {kind.name: _of_kind(kind, kind.name in stocked, browsed.get(kind.name)) for kind in offered},
        "catalogs": [{"value": row["name"], "label": words.catalog(row["name"]), "kind": row["kind"]} for row in sold],
        "wires": [{"value": grade, "label": materials.everyday_name(grade)} for grade in materials.grades()],
        "number": largest.picks[0].part_number if largest and largest.picks else None,
        "most_lines": MOST_RESULTS,
        "has_pdf": pdf.is_installed(),
        "has_cad": solid.is_installed(),
    }


def _browse(catalogs: Catalogs, kind: Kind) -> Result:
    result: Result = getattr(catalogs, kind.name)(limit=1, facets=True)
    return result


def _of_kind(kind: Kind, is_stocked: bool, browsed: Result | None) -> dict[str, Any]:
    facet = (browsed.facets or {}).get("material") if browsed else None
    material = browsed.picks[0].values.get("material") if browsed and browsed.picks else None
    only = [{"value": material, "label": materials.everyday_name(material)}] if material else []
    return {
        "parts": browsed.matches if browsed else None,
        "is_made_to_order": not (is_stocked and kind.has_stock),
        "materials": [{"value": one["value"], "label": one["label"]} for one in facet["choices"]] if facet else only,
    }
