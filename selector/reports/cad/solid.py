"""Gives a wire's solid as a STEP or STL file. This needs the extra "cad"."""

import importlib.util
import json
import os
import subprocess
import sys

from selector.core.errors import RequestError
from selector.core.language.words import quoted
from selector.reports.cad.wire import Wire
from selector.reports.flat import scratch

FORMATS = ("step", "stl")


def is_installed() -> bool:
    return importlib.util.find_spec("build123d") is not None


def format_of(given: str | None, output: str | os.PathLike[str] | None) -> str:
    ending = os.path.splitext(output or "")[1].lower().lstrip(".")
    format = given or ending.replace("stp", "step") or FORMATS[0]
    if format not in FORMATS:
        raise RequestError("format" if given else "output", f"{quoted(format)} is not one of {', '.join(FORMATS)}")
    return format


def _require_extra() -> None:
    if not is_installed():
        advice = 'pip install "spring-selector[cad]", or ".[cad]" in a clone'
        raise RequestError("format", f'a CAD model needs the extra "cad": {advice}', "not-installed")


def encode(wire: Wire, name: str, format: str, *, most_turns: int | None = None, seconds: float | None = None) -> bytes:
    """The work is done in a process of its own: the kernel prints, holds the interpreter's lock, and may crash."""
    _require_extra()
    if most_turns and wire.turns > most_turns:
        raise RequestError("coils", f"a model may have {most_turns:,} turns here, and this one has {wire.turns:,.0f}")
    with scratch.folder() as folder:
        path = os.path.join(folder, f"spring.{format}")
        try:
            command, given = (
                [sys.executable, "-m", "selector.reports.cad.lofting", path],
                json.dumps([wire, name]).encode(),
            )
            done = subprocess.run(command, input=given, capture_output=True, timeout=seconds, check=False)
        except subprocess.TimeoutExpired:
            raise RequestError(
                "coils", f"the model takes more than {seconds:g} s. Make it at the command line"
            ) from None
        if done.returncode:
            cause = (done.stderr.decode(errors="replace").strip().splitlines() or ["the CAD kernel stopped"])[-1]
            raise RequestError("part", f"no valid solid could be made of {name}: {cause}")
        with open(path, "rb") as file:
            return file.read()
