"""Where a pickle of release 50618f0 looks for this class."""

from selector.core.messages import Message as Text

__all__ = ["Text"]
