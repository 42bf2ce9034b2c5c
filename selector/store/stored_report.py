"""Reads back the validation report that was stored with a catalog."""

import json

from selector.core.catalog.privacy import Visitors
from selector.core.findings import Finding, Validation
from selector.store.catalog import EXCERPT_ROWS
from selector.store.snapshot import Snapshot


def load(snapshot: Snapshot, name: str) -> Validation:
    entry = snapshot.catalog(name)
    stored = json.loads(snapshot.rows("report", catalog=name)[0][0])
    findings = [Finding(**record) for record in snapshot.records("findings", catalog=name)]
    marked = {finding.line for finding in findings if finding.line}
    lines = json.dumps(sorted(marked))
    attributes = [column["header"] for column in stored["mapping"] if not column["field"]]
    return Validation(
        entry.source,
        snapshot.kind_of(name).name,
        entry.rows,
        entry.held,
        tuple(findings),
        tuple(stored["mapping"]),
        tuple(stored["fits"]),
        tuple(snapshot.rows("excerpt", catalog=name, lines=lines, most=EXCERPT_ROWS)),
        tuple(map(tuple, stored["plot"])),
        stored.get("example"),
        tuple(stored.get("public_attributes", (header for header in attributes if Visitors().may_see(header, "")))),
        stored.get("plan"),
    )
