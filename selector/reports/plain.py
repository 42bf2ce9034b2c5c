"""Words a message for a supplier's customer, who has no command line and keeps no catalog."""

import re

_FOR_KEEPERS = ("selector ", "Import it again")  # a note with one of these is not shown
_OPTION = re.compile(r"(?<![\w-])--([a-z][a-z-]+)")
_REWORDED = {
    "No --material": "No material",
    "No --leg-length": "No leg length",
    "No --cycles": "No cycles",
    "add --convention us": "choose the US convention",
    "The design command says": "A design to order says",
    "held out of selection": "not offered while its data are being checked",
}
_HELD = re.compile(r"is held out of .*")
ORIGINS = {"realigned": "restored from a damaged row", "corrected": "corrected by the catalog's keeper"}


def text(message: str) -> str:
    """
    >>> text("No --material was given. 3 by --max-outer-dia.")
    'No material was given. 3 by “max outer diameter”.'
    """
    for old, new in _REWORDED.items():
        message = message.replace(old, new)
    message = _HELD.sub("is not offered while its data are being checked", message)
    return _OPTION.sub(lambda match: f"“{match[1].replace('-dia', '-diameter').replace('-', ' ')}”", message)


def is_for_keepers(note: str) -> bool:
    return any(sign in note for sign in _FOR_KEEPERS)
