"""Where a pickle of release 38345d2 looks for this class. The units are in `figures/units.py`."""

from selector.core.messages import Message as Text

__all__ = ["Text"]
