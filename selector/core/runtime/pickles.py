"""Lets a result that an earlier release pickled be read as a present one."""

import dataclasses
from typing import Any


class WithNewFields:
    """For a dataclass: the fields that it has gained since take their defaults."""

    def __setstate__(self: Any, state: dict[str, Any]) -> None:
        for field in dataclasses.fields(self):
            if field.default is not dataclasses.MISSING:
                vars(self)[field.name] = field.default
            elif field.default_factory is not dataclasses.MISSING:
                vars(self)[field.name] = field.default_factory()
        vars(self).update(state)
