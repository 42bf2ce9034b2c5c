"""The only list of kinds."""

from selector.core.declaring.kind import Kind, Kinds
from selector.kinds.compression.kind import COMPRESSION
from selector.kinds.extension.kind import EXTENSION
from selector.kinds.torsion.kind import TORSION
from selector.kinds.tube.kind import TUBE

_kinds = Kinds([TORSION, COMPRESSION, EXTENSION, TUBE])


def kinds() -> Kinds:
    return _kinds


def register(kind: Kind) -> None:
    """Add a kind from outside this folder. Open handles see it at their next call, and so does an app made later."""
    global _kinds
    for name in (kind.name, *(job.name for job in kind.jobs)):
        if name in _kinds or name in _kinds.jobs:
            raise ValueError(f"{name!r} is the name of a kind or a job already. Choose another")
    _kinds = Kinds([*_kinds.values(), kind])
