"""Times each job beside its baseline, in one run: python -m tests.benchmarks.run [--sizes 10000 100000 1000000]

Both sides must give the same parts, or the run stops. Nothing here passes or fails on time.
"""

import argparse
import csv
import json
import math
import os
import platform
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import duckdb
import pandas
from rapidfuzz import process
from rapidfuzz.distance import OSA

import selector
from tests.benchmarks import http_load
from tests.support import synthetic

BARE = """SELECT part_number FROM parts WHERE rate_nmm_per_deg BETWEEN $low AND $high AND max_angle_deg >= $angle
          AND hand = $hand ORDER BY mass_g, part_number LIMIT 10"""
MEASURED = """
import json, sys, time
{setup}
start = time.perf_counter()
rows = {job}
peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) if sys.platform == "linux" else 0
print(json.dumps([time.perf_counter() - start, peak / 1024, rows]))
"""


def report(job, size, ours, baseline, target="", note=""):
    times = f"{1000 * ours:,.1f} ms | {1000 * baseline:,.1f} ms | {ours / baseline:.2f}×"
    print(f"| {job} | {size:,} | {times} | {target} | {note} |", flush=True)


def timed(work, *arguments):
    start = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - start, result


def compare(ours, baseline, cases):
    """Median seconds of each, taking turns so that both see the same machine."""
    times = []
    for case in [cases[0], *cases]:
        (own, answer), (other, expected) = timed(ours, case), timed(baseline, case)
        if answer != expected:
            sys.exit(f"different answers for {case}: {answer} and {expected}")
        times.append((own, other))
    return [statistics.median(column) for column in zip(*times[1:], strict=True)]


def in_process(setup, job):
    return json.loads(subprocess.check_output([sys.executable, "-c", MEASURED.format(setup=setup, job=job)]))


def duties(count, seed, width=1.2):
    rng = random.Random(seed)
    lows = (round(math.exp(rng.uniform(math.log(0.1), math.log(100))), 3) for _ in range(count))
    return [
        {
            "low": low,
            "high": round(low * width, 5),
            "angle": rng.randint(60, 220),
            "hand": rng.choice(["left", "right"]),
        }
        for low in lows
    ]


def select(catalogs, duty, **more):
    return catalogs.torsion(
        rate=(duty["low"], duty["high"]), angle=duty["angle"], hand=duty["hand"], catalog="big", **more
    )


def numbers(result):
    return [pick.part_number for pick in result.picks]


def cold_start():
    command = [sys.executable, "-m", "selector", "torsion", "--rate", "43..64", "--angle", "178", "--hand", "right"]
    bare = [sys.executable, "-c", "import duckdb; duckdb.connect()"]

    def run(arguments):
        return lambda _: subprocess.run(arguments, check=True, stdout=subprocess.DEVNULL).returncode

    report("Cold `selector torsion`", 224, *compare(run(command), run(bare), range(21)), "≤ 1.75×")


def importing(size, sheet, database):
    ours, peak, rows = in_process(
        "import pandas, selector",
        f"selector.open({database!r}).import_sheet({sheet!r}, 'big', strict=True).report.rows",
    )
    baseline, _, expected = in_process("import pandas", f"len(pandas.read_csv({sheet!r}, dtype=str))")
    if rows != expected:
        sys.exit(f"{rows} rows were imported, of {expected}")
    report("Validate and import", size, ours, baseline, "≤ 10×, < 2 GB" * (size >= 10**6), f"peak {peak:,.0f} MB")


def selecting(size, database, catalogs):
    with duckdb.connect() as bare:
        bare.execute(f"ATTACH '{database}' AS stored (READ_ONLY); USE stored")

        def by_sql(duty):
            return [number for (number,) in bare.execute(BARE, duty).fetchall()]

        def ours(duty):
            return numbers(select(catalogs, duty))

        target = "≤ 3×" * (size == 100_000)
        report("Warm selection, against DuckDB", size, *compare(ours, by_sql, duties(100, 1)), target)
        # So narrow and so far wound that few parts fit, and near misses are sought.
        narrow = [duty | {"angle": 700} for duty in duties(100, 2, 1.0002)]
        report("The same with near misses", size, *compare(ours, by_sql, narrow), target)
        frame = bare.execute(
            "SELECT part_number, hand, rate_nmm_per_deg AS rate, max_angle_deg, mass_g FROM parts ORDER BY line"
        ).df()

    def by_pandas(duty):
        fits = (
            frame.rate.between(duty["low"], duty["high"])
            & (frame.max_angle_deg >= duty["angle"])
            & (frame.hand == duty["hand"])
        )
        return list(frame[fits].sort_values(["mass_g", "part_number"]).part_number[:10])

    report("Warm selection, against pandas", size, *compare(ours, by_pandas, duties(50, 3)), "≤ 1×" * (size >= 10**6))
    return list(frame.part_number)


def looking_up(size, catalogs, known):
    rng, ordered = random.Random(4), sorted(known)

    def misspell(number, slips):
        for at in rng.sample(range(1, len(number)), slips):
            number = number[:at] + "X" + number[at + 1 :]
        return number

    def ours(text):
        return catalogs.show(text, limit=1).picks[0].part_number

    def scan(text):
        return process.extractOne(text, ordered, scorer=OSA.distance)[0]

    for slips, job in ((1, "Misspelt part number"), (2, "The same with two slips")):
        cases = [misspell(rng.choice(known), slips) for _ in range(30)]
        report(job, size, *compare(ours, scan, cases), "≤ 1×" * (size >= 10**6))


def batching(size, catalogs, count):
    wanted = duties(count, 5)
    rows = [[f"{duty['low']}..{duty['high']}", duty["angle"], duty["hand"]] for duty in wanted]
    ours, batch = timed(lambda: catalogs.batch(synthetic.to_bytes([["rate", "angle", "hand"], *rows]), catalog="big"))
    baseline, singles = timed(lambda: [numbers(select(catalogs, duty, limit=3)) for duty in wanted])
    if [numbers(row.result) for row in batch.requirements] != singles:
        sys.exit("the batch and the single calls gave different parts")
    report(f"`batch` of {count:,} requirements", size, ours, baseline, "≤ 0.1×")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000, 1_000_000])
    parser.add_argument("--requirements", type=int, default=10_000, help="rows of the batch")
    parser.add_argument("--seconds", type=float, default=10, help="of HTTP load")
    arguments = parser.parse_args()
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"DuckDB {duckdb.__version__}, pandas {pandas.__version__}\n"
    )
    print("| Job | Parts | Ours | Baseline | Ratio | Target | Note |\n|---|--:|--:|--:|--:|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["SELECTOR_DB"] = str(Path(folder, "none.duckdb"))
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package is compiled, as the baseline's is
        cold_start()
        for size in arguments.sizes:
            sheet, database = str(Path(folder, f"{size}.csv")), str(Path(folder, f"{size}.duckdb"))
            with open(sheet, "w", newline="") as file:
                csv.writer(file).writerows([synthetic.HEADERS["torsion"]])
                csv.writer(file).writerows(synthetic.rows("torsion", size))
            importing(size, sheet, database)
            with selector.open(database) as catalogs:
                looking_up(size, catalogs, selecting(size, database, catalogs))
                if size == 100_000 and arguments.requirements:
                    batching(size, catalogs, arguments.requirements)
            ask = "catalogs.torsion(rate=(5, 6), angle=100).matches + catalogs.show('T0X').matches"
            seconds, peak, _ = in_process(f"import selector; catalogs = selector.open({database!r})", ask)
            print(f"| First selection and look-up | {size:,} | {1000 * seconds:,.0f} ms | | | | peak {peak:,.0f} MB |")
            if size == 100_000 and arguments.seconds:
                load = http_load.measure(database, duties(500, 6), arguments.seconds)
                print(f"| HTTP, 16 clients | {size:,} | | | | | {load} |", flush=True)


if __name__ == "__main__":
    main()
