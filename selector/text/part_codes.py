"""Reads the part numbers that spell out their spring. catalog_data/part_codes.toml declares them."""

import re
from typing import NamedTuple

from selector.core.runtime import resources


class Spelt(NamedTuple):
    """`figures` are by their roles, such as wire, and `cells` have every figure and word under its header."""

    code: str
    kind: str  # in words
    figures: dict[str, float]
    cells: dict[str, str]


def read(text: str) -> Spelt | None:
    """
    >>> read("PC051-600-8000-MW-1500-CG-N-IN").cells["Wire (mm)"], read("LC 032C 05")
    ('1.2954', None)
    """
    for code in resources.data("part_codes")["code"]:
        if match := re.fullmatch(code["pattern"], text.strip(), re.IGNORECASE):
            figures = {role: int(match[role]) * step for role, (_, step) in code["figures"].items()}
            cells = {header: f"{figures[role]:.7g}" for role, (header, _) in code["figures"].items()}
            cells |= {header: match[role].upper() for role, header in code["words"].items()}
            return Spelt(match[0], code["kinds"][match["kind"].upper()], figures, cells)
    return None
