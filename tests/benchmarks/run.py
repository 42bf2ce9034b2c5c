"""Times each job beside its baseline, in one run: python -m tests.benchmarks.run

Nothing here passes or fails on time. The run stops if an answer disagrees with its baseline's.
"""

import argparse
import compileall
import os
import platform
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
import pandas

import selector
from tests.benchmarks import http_load, importing, keeping, releases, selecting, waiting
from tests.benchmarks.measuring import compare, in_process, report
from tests.benchmarks.questions import AT_A_LENGTH, BY_RATE, QUESTIONS
from tests.released.compare import unpack
from tests.support import synthetic

JOBS = ("cold", "selection", "facets", "release", "batch", "http", "memory", "files", "costly", "keeping", "waiting")
HANDLE = """
import selector
from tests.benchmarks import questions, selecting
import random
catalogs = selector.open({database!r})
row = catalogs.show({number!r}).picks[0].values | {{"part_number": {number!r}, "initial_tension_n": 0}}
asked = [question for question in questions.QUESTIONS * 2 if question.kind == "compression"]
"""
EVERY_QUESTION = "[selecting.ask(catalogs, one, one.draw(random, row)[0]).matches for one in asked]"


def cold_start():
    compileall.compile_dir(Path(selector.__file__).parent, quiet=1)  # as an installed package is
    command = [sys.executable, "-m", "selector", "torsion", "--rate", "43..64", "--angle", "178", "--hand", "right"]
    bare = [sys.executable, "-c", "import duckdb; duckdb.connect()"]

    def run(arguments):
        return lambda _: subprocess.run(arguments, check=True, stdout=subprocess.DEVNULL)

    report("Cold `selector torsion`", 224, *compare(run(command), run(bare), range(31)), 1.6)


def of_catalog(kind, size, database, asked):
    main = next((question for question in (BY_RATE, AT_A_LENGTH) if question.kind == kind), None)
    with selector.open(database) as catalogs, selecting.bare_connection(database) as bare:
        for question in QUESTIONS if "selection" in asked.jobs else ():
            if question.kind == kind:
                selecting.warm(size, catalogs, bare, question, asked.duties)
        for question in QUESTIONS if "facets" in asked.jobs and size == asked.sizes[0] else ():
            if question.kind == kind and question.target == 1:
                selecting.with_facets(size, catalogs, bare, question, asked.duties)
        if "release" in asked.jobs:
            questions = [question for question in QUESTIONS if question.kind == kind and question.target]
            releases.beside(asked.release_tree, size, database, bare, questions, asked.duties)
        if "selection" in asked.jobs and kind == "torsion":
            selecting.misspelt(size, catalogs, bare)
        if "batch" in asked.jobs and main and size == asked.sizes[0]:
            selecting.batch(size, catalogs, bare, main, asked.requirements)
        if "http" in asked.jobs and main and size == asked.sizes[0]:
            duties = [keywords for keywords, _ in selecting.cases(bare, main, 200)]
            met = [one for one in duties if _is_met(catalogs, kind, one)]
            http_load.measure(size, database, kind, met, asked.seconds)
            http_load.beside_an_upload(size, database, kind, met, asked.seconds)
    if "memory" in asked.jobs and kind == "compression":
        number = next(synthetic.rows(kind, 1))[0]
        _, peak, _ = in_process(HANDLE.format(database=database, number=number), EVERY_QUESTION)
        print(f"| A handle, after each of those questions | {size:,} | | | | ≤ 600 MB | peak {peak:,.0f} MB |")


def _is_met(catalogs, kind, duty):
    """An answer without a match has a design, which is another job than a selection."""
    return getattr(catalogs, kind)(**duty).matches > 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", nargs="+", choices=JOBS, default=JOBS)
    parser.add_argument("--kinds", nargs="+", choices=list(synthetic.HEADERS), default=list(synthetic.HEADERS))
    parser.add_argument("--sizes", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--duties", type=int, default=41, help="of each form")
    parser.add_argument("--requirements", type=int, default=10_000, help="rows of a batch")
    parser.add_argument("--seconds", type=float, default=8, help="of HTTP load")
    parser.add_argument("--pdf", help="a catalog to import; its baseline needs pdfplumber")
    parser.add_argument("--release", default="38345d2", help="the commit beside which selections are timed")
    parser.add_argument("--keep", help="a folder in which to keep the catalogs for the next run")
    asked = parser.parse_args()
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"DuckDB {duckdb.__version__}, pandas {pandas.__version__}\n"
    )
    print("| Job | Parts | Ours, ms | Baseline, ms | Ratio | Target | Note |\n|---|--:|--:|--:|--:|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["SELECTOR_DB"] = str(Path(folder, "none.duckdb"))
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package is compiled, as the baseline's is
        if "release" in asked.jobs:
            asked.release_tree = unpack(asked.release, Path(folder, asked.release))
        if "cold" in asked.jobs:
            cold_start()
        if "costly" in asked.jobs:
            importing.of_costly_sheets(folder)
        if "keeping" in asked.jobs:
            keeping.workbench(folder)
            keeping.beside_old_editions(folder)
        if "waiting" in asked.jobs:
            waiting.measure(os.environ.get("SELECTOR_SHARED", "../shared"), folder)
        for size in asked.sizes if set(asked.jobs) - {"cold", "costly", "keeping", "waiting"} else ():
            for kind in asked.kinds:
                database = str(Path(asked.keep or folder, f"{kind}-{size}.duckdb"))
                if not os.path.exists(database):
                    importing.of_csv(kind, size, database)
                of_catalog(kind, size, database, asked)
        if "files" in asked.jobs:
            importing.beside(size, database, folder)
            importing.of_workbook(asked.sizes[0], folder)
        if asked.pdf:
            importing.of_pdf(asked.pdf, folder)


if __name__ == "__main__":
    main()
