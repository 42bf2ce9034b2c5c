"""Finds the data files and SQL that ship with the package."""

import os
import re
import tomllib
from functools import cache
from typing import Any

PACKAGE = os.path.abspath(os.path.join(os.path.dirname(__file__), os.pardir, os.pardir))


def _folder(name: str) -> str:
    """Inside the package when installed, beside it in a checkout."""
    inside = os.path.join(PACKAGE, name)
    return inside if os.path.isdir(inside) else os.path.join(os.path.dirname(PACKAGE), name)


DATA = _folder("catalog_data")
QUERIES = _folder("queries")
BUNDLED = ("hennlich", "arp4146", "din2098")


@cache
def data(name: str) -> dict[str, Any]:
    """A TOML file of catalog_data/."""
    with open(os.path.join(DATA, name + ".toml"), "rb") as file:
        return tomllib.load(file)


@cache
def text(path: str) -> str:
    """A text file inside the package."""
    with open(os.path.join(PACKAGE, path), encoding="utf-8") as file:
        return file.read()


@cache
def _sql(name: str) -> str:
    with open(os.path.join(QUERIES, name + ".sql"), encoding="utf-8") as file:
        return file.read()


def _bare(sql: str) -> str:
    return re.sub(r"--.*", "", sql).strip()


@cache
def query(name: str) -> str:
    """A statement of queries/, without its comments."""
    return _bare(_sql(name))


@cache
def fragments(name: str) -> dict[str, str]:
    """The `-- name: …` blocks of a file of queries/, in file order."""
    pieces = re.split(r"^-- name: (\S+)$", _sql(name), flags=re.MULTILINE)[1:]
    return {key: _bare(sql) for key, sql in zip(pieces[::2], pieces[1::2], strict=True)}
