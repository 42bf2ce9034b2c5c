"""Where the user's database and the cache live."""

import os
import sys
from collections.abc import Iterator

_NAME = "spring-selector"


def _base(variable: str, windows: str, mac: str, other: str) -> str:
    if os.environ.get(variable):
        return os.environ[variable]
    usual = {"win32": os.environ.get("LOCALAPPDATA", windows), "darwin": mac}.get(sys.platform, other)
    return os.path.expanduser(usual)


def default_database() -> str:
    base = _base("XDG_DATA_HOME", "~/AppData/Local", "~/Library/Application Support", "~/.local/share")
    return os.environ.get("SELECTOR_DB") or os.path.join(base, _NAME, "catalogs.duckdb")


def cache_folders() -> Iterator[str]:
    """The user's cache folder, then a private one among the temporary files. Neither need be usable."""
    home = _base("XDG_CACHE_HOME", "~/AppData/Local", "~/Library/Caches", "~/.cache")
    if os.path.isabs(home):
        yield os.path.join(home, _NAME)
    import tempfile

    try:
        user = os.getuid() if hasattr(os, "getuid") else None
        folder = os.path.join(tempfile.gettempdir(), f"{_NAME}-{user}")
        os.makedirs(folder, mode=0o700, exist_ok=True)
        status = os.lstat(folder)
    except OSError:
        return
    if user is None or (status.st_uid == user and not status.st_mode & 0o022):  # nobody else can plant a catalog
        yield folder
