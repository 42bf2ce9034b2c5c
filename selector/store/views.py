"""The views that a user's query may read."""

from selector.core.declaring.kind import Kind, Kinds
from selector.core.runtime import resources
from selector.store import migrations


def statements(kinds: Kinds) -> str:
    """The statements that create them, with the slots of the tables still open."""
    blocks = resources.fragments("views")
    numbers = ", ".join(name for name, field in kinds.printed.items() if field.dimension)
    of_kinds = [
        blocks["kind"].replace("{kind}", name).replace("{columns}", _columns(kind)) for name, kind in kinds.items()
    ]
    return ";\n".join([*of_kinds, blocks["shared"].replace("{numbers}", numbers)])


def _columns(kind: Kind) -> str:
    """Fields that it gained after format 1 come last, so that a program may go on reading rows by position."""
    added = [c.name for c in migrations.columns_since(1) if c.table == "parts" and c.name in kind.fields]
    added += [field.name for field in kind.borrowed]
    first = [name for name in kind.fields if name not in added]
    return ", ".join(["catalog", *first, "sheet", "line", "origin", "warning", "attributes", *added])
