"""The names that programs can depend on. `python -m tests.released.surface` prints them, to record a release."""

import dataclasses
import inspect
import json

import click

import selector
from selector import cli
from selector.web import create_app
from tests.support import synthetic
from tests.support.examples import LID

VIEWS = ("parts", "torsion", "compression", "extension", "tube", "catalogs", "findings", "sheet_rows", "provenance")
COIL = {"wire": 1, "mean_dia": 9, "coils": 6}
SPACE = {"mandrel": 2, "bore": 30, "max_length": 300, "max_outer_dia": 30, "temperature": 60, "cycles": 2e4}
CALLS = {
    "torsion": ("torsion", [], {"torque": 100, "travel": 20, "hand": "left", "coils": "2..", **SPACE}),
    "hinge": ("hinge", [], LID | {"angle": 178, "tolerance": 20}),
    "compression": ("compression", [], {"force": 20, "travel": 2, "frequency": 1, **SPACE}),
    "compression model": ("compression", [], {"force": 500, "length": 70, "guided": True, "model": "rate"}),
    "extension": ("extension", [], {"force": 20, "travel": 2, "min_loop": 1, **SPACE}),
    "no match": ("torsion", [], {"torque": 3e4, "angle": 178}),
    "tube": ("tube", [], {"od": 10, "pressure": 27, "deflection": 9, "coils": 1, "max_arm": 900, "max_force": 900}),
    "check": ("check", ["extension"], COIL | {"force": 10, "max_stress": 900}),
    "design": ("design", ["torsion"], {"torque": 9502.5, "angle": 178, "tolerance": 20}),
    "show": ("show", ["m45r60"], {}),
    "similar": ("similar", [], {"kind": "torsion", "wire": 4.5, "outer_dia": 36.4, "coils": 15}),
    "calc": ("calc", ["arbor"], {"od": 10, "wall": 1, "coil_od": 80}),
    "hot": ("check", ["compression"], COIL | {"free_length": 30, "force": 20, "length": 20, "temperature": 70}),
    "own limit": ("check", ["compression"], COIL | {"free_length": 30, "force": 20, "max_stress": 900}),
    "energy": ("compression", [], {"energy": 0.1, "quantity": 10}),
    "arm": ("torsion", [], {"force": 5, "arm": 20, "angle": 45}),
    "self-opening": ("hinge", [], {"lid_mass": 0.2, "cg": 50, "self_opening": True}),
    "made to order": ("extension", [], {"force": 2000, "deflection": 80}),
    "quote": ("quote", [["M 45 R 60:10"]], {}),
}


def commands(command, context, path=()):
    for parameter in command.params:
        yield from (" ".join((*path, flag)) for flag in parameter.opts)
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        yield from commands(command.get_command(context, name), context, (*path, name))


def python_names():
    for name in selector.__all__:
        yield name
        owner = getattr(selector, name)
        if inspect.isclass(owner) and not issubclass(owner, Exception):
            yield from (f"{name}.{attribute}" for attribute in dir(owner) if attribute[0] != "_")
        for field in dataclasses.fields(owner) if dataclasses.is_dataclass(owner) else ():
            yield from [f"{name}.{field.name}"] if field.name[0] != "_" else []


def python_keywords():
    for name, method in inspect.getmembers(selector.Catalogs, inspect.isfunction):
        yield from (f"{name} {keyword}" for keyword in inspect.signature(method).parameters if name[0] != "_")


def routes(document):
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            body = operation.get("requestBody", {}).get("content", {}).get("application/json", {}).get("schema", {})
            names = [*(parameter["name"] for parameter in operation.get("parameters", ())), *body.get("properties", ())]
            yield from (f"{method} {path} {name}" for name in (operation["operationId"], *names))


def keys(document, path=""):
    """Every path of keys in a JSON document, and the name of every check."""
    if isinstance(document, dict):
        for key, value in document.items():
            yield f"{path}{key}={value}" if key == "name" and "checks" in path else path + key
            yield from keys(value, f"{path}{key}.") if key not in ("origin", "source_lines", "columns") else ()
    for item in document if isinstance(document, list) else ():
        yield from keys(item, path)


def surface(catalogs, run):
    """`catalogs` is an empty database, which `run` uses too. `run` takes words and returns the output."""
    found = {
        "commands": commands(cli.selector, click.Context(cli.selector)),
        "python": python_names(),
        "keywords": python_keywords(),
        "routes": routes(create_app(catalogs).openapi()),
    }
    for kind in ("compression", "extension"):
        found["import"] = keys(catalogs.import_sheet(synthetic.to_bytes(synthetic.sheet(kind, 80)), kind).to_dict())
    for name, (method, arguments, keywords) in CALLS.items():
        found[name] = keys(getattr(catalogs, method)(*arguments, **keywords).to_dict())
    batch = catalogs.batch(b"rate,angle\n43..64,178\n")
    found |= {
        "report": keys(catalogs.validate(catalog="hennlich").to_dict()),
        "batch": keys(batch.to_dict()),
        "batch columns": batch.to_frame().columns,
    }
    for line in ("torsion --torque 100", "show m45r60", "validate --catalog hennlich", "export extension", "catalogs"):
        found[f"CSV of {line}"] = run([*line.split(), "--format", "csv"]).splitlines()[0].split(",")
    names = {name: sorted(set(items)) for name, items in found.items()}
    return names | {f"view {view}": list(catalogs.sql(f"FROM {view} LIMIT 0").columns) for view in VIEWS}


if __name__ == "__main__":
    import os
    import subprocess
    import sys
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        os.environ["SELECTOR_DB"] = os.path.join(folder, "catalogs.duckdb")
        recorded = surface(
            selector.open(),
            lambda words: subprocess.check_output([sys.executable, "-m", "selector", *words], text=True),
        )
    print("{\n" + ",\n".join(f"{json.dumps(name)}: {json.dumps(items)}" for name, items in recorded.items()) + "\n}")
