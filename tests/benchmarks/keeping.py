"""The workbench with a large sheet, and a selection beside old editions."""

import itertools
from pathlib import Path

from fastapi.testclient import TestClient

import selector
from selector.review.app import create_app
from selector.review.bench import Bench
from tests.benchmarks.measuring import compare, report, require
from tests.support import synthetic
from tests.support.keeping import RATE, saved

ROWS, ORIGIN = 17_000, "http://127.0.0.1:8123"


def workbench(folder):
    """Each beside a validation of the same sheet, in which every hundredth row is faulty."""
    rows = synthetic.sheet("compression", ROWS)
    for row in rows[100::100]:
        row[RATE] *= 10
    sheet, catalogs = saved(Path(folder, "bench.csv"), rows), selector.open(Path(folder, "bench.duckdb"))
    catalogs.import_sheet(sheet, "bench")
    app = create_app(Bench(catalogs, str(sheet)), "t", 8123)
    client = TestClient(app, base_url=ORIGIN, headers={"Origin": ORIGIN})
    fields = itertools.cycle(("attribute", "mass_g"))

    def change(_):
        form = {"action": "field", "table": 0, "column": 13, "value": next(fields)}
        client.post("/columns?token=t", data=form).raise_for_status()

    def show(step):
        return lambda _: client.get(f"/{step}?token=t").raise_for_status()

    jobs = {"the sheet": show("tables"), "the findings": show("findings"), "the comparison": show("import")}
    for name, job in (jobs | {"changing a column": change}).items():
        report(f"Workbench: {name}", ROWS, *compare(job, lambda _: catalogs.validate(sheet), range(7)))


def beside_old_editions(folder):
    sheet = synthetic.to_bytes(synthetic.sheet("torsion", ROWS))
    paths = [Path(folder, f"editions-{count}.duckdb") for count in (5, 1)]
    for path, count in zip(paths, (5, 1), strict=True):
        for _ in range(count):
            selector.open(path).import_sheet(sheet, "own")

    def first_selection(path):
        def select(_):
            with selector.open(path) as catalogs:
                require(catalogs.torsion(rate=(40, 60), angle=60, catalog="own").ok, "nothing matches")

        return select

    report("A new handle's selection: five editions, and one", ROWS, *compare(*map(first_selection, paths), range(21)))
