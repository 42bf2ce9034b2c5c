"""Pure arithmetic in mm, N, MPa, g and degrees. No files, no database."""

from typing import Any, TypeAlias

# A float or a NumPy column: the validator, the re-check and the optimiser share every formula.
Value: TypeAlias = Any
