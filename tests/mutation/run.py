"""Mutation testing: python -m tests.mutation.run FOLDER --seed N. It works on copies of the checkout in FOLDER.

The first run traces the quick tests. Then each mutant gets the tests that reach it, in a process forked from one that
has the libraries loaded. What FOLDER already knows is not worked out again, so use a new one after the code changes.
"""

import argparse
import compileall
import contextlib
import importlib.util
import json
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import time
from bisect import bisect_right
from collections import Counter
from pathlib import Path

import pytest

from tests.mutation import mutants
from tests.mutation.reach import Reach

ROOT = Path(__file__).parents[2]
_LIBRARIES = ("duckdb", "pandas", "jinja2", "click", "fastapi", "httpx", "openpyxl", "xlsxwriter", "rapidfuzz")
_START_SECONDS, _HUNG = 40, 3  # a run that takes so many times as long as it should, after its start, is hung


def copy_checkout(target):
    listed = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.run(listed, cwd=ROOT, capture_output=True, text=True, check=True).stdout.split("\0"):
        if (ROOT / name).is_file():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, target / name)
    compileall.compile_dir(target, quiet=2)
    return target


def _environment(tree):
    return {"PYTHONPATH": str(tree), "SELECTOR_SHARED": str(tree / "no samples")}


def trace(folder, tree, workers):
    records = folder / "reach"
    if not list(records.glob("*.json")):
        records.mkdir(exist_ok=True)
        command = [sys.executable, "-m", "pytest", "-q", "-n", str(workers), "-p", "tests.mutation.reach"]
        subprocess.run(command, cwd=tree, env=os.environ | _environment(tree) | {"SELECTOR_REACH": str(records)})
    return Reach(records, tree)


class _Chosen:
    """A pytest plugin that runs just these tests, in this order, and notes the one that fails."""

    def __init__(self, tests, verdict):
        self.places, self.verdict = {test: at for at, test in enumerate(tests)}, verdict

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items):
        items[:] = sorted((item for item in items if item.nodeid in self.places), key=lambda i: self.places[i.nodeid])

    def pytest_runtest_logreport(self, report):
        if report.failed:
            self.verdict.write_text(report.nodeid)

    pytest_collectreport = pytest_runtest_logreport


def _run_tests(tree, tests, verdict):
    os.setsid()
    os.chdir(tree)
    os.environ.update(_environment(tree), PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
    sys.path[0] = str(tree)
    for name in [name for name in sys.modules if name.partition(".")[0] == "tests"]:
        del sys.modules[name]
    with open(tree / "log", "w") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    paths = sorted({test.partition("::")[0] for test in tests})
    options = ["-x", "-q", "--tb=no", "--assert=plain", "-p", "no:cacheprovider", f"--basetemp={tree}/scratch"]
    os._exit(pytest.main([*options, *paths], plugins=[_Chosen(tests, verdict)]))


@contextlib.contextmanager
def _mutated(tree, mutant):
    path = tree / mutant.path
    source, compiled = path.read_bytes(), Path(importlib.util.cache_from_source(path))
    try:
        compiled.unlink(missing_ok=True)  # it would pass for current if the size stayed the same
        path.write_bytes(mutant.applied_to(source))
        yield
    finally:
        path.write_bytes(source)
        compiled.unlink(missing_ok=True)


def killer(tree, mutant, tests, seconds):
    """The test that fails with this mutant, or None."""
    verdict = tree / "verdict"
    verdict.write_text("")
    with _mutated(tree, mutant):
        if not (child := os.fork()):
            _run_tests(tree, tests, verdict)
        deadline = time.monotonic() + _START_SECONDS + _HUNG * seconds
        while not (ended := os.waitpid(child, os.WNOHANG))[0] and time.monotonic() < deadline:
            time.sleep(0.05)
        with contextlib.suppress(ProcessLookupError):
            os.killpg(child, signal.SIGKILL)
    if not ended[0]:
        os.waitpid(child, 0)
        return "hung"
    return verdict.read_text() or ("crashed" if ended[1] else None)


def read_outcomes(folder):
    path = folder / "outcomes.jsonl"
    return {one["name"]: one for one in map(json.loads, path.read_text().splitlines())} if path.exists() else {}


def _rounds(mutant, reach, outcomes, budget):
    """First the tests that have killed in the same file, since they need little to be loaded. Then the rest."""
    reaching = reach.tests_of(mutant)
    proven = Counter(one["killer"] for one in outcomes.values() if one["path"] == mutant.path)
    first = [test for test, _ in proven.most_common() if test in reaching and reach.cost([test]) < 2.5][:4]
    others = [test for test in reaching if test not in first]
    rest = others[
        : max(1, bisect_right(range(1, len(others) + 1), budget, key=lambda count: reach.cost(others[:count])))
    ]
    return [tests for tests in (first, rest) if tests]


def work(folder, tree, queue, reach, budget):
    for library in _LIBRARIES:
        importlib.import_module(library)
    while mutant := queue.get():
        start, found = time.monotonic(), None
        for tests in _rounds(mutant, reach, read_outcomes(folder), budget):
            found = found or killer(tree, mutant, tests, reach.cost(tests))
        outcome = {"name": mutant.name, "path": mutant.path, "killer": found, "seconds": time.monotonic() - start}
        with open(folder / "outcomes.jsonl", "a") as file:
            print(json.dumps(outcome), file=file)


def report(chosen, outcomes):
    survivors = [mutant for mutant in chosen if not outcomes[mutant.name]["killer"]]
    print(*survivors, sep="\n")
    groups = {area: lambda mutant, area=area: mutant.area == area for area in mutants.AREAS}
    for title, belongs in (groups | {"limits, prices": lambda mutant: mutant.is_critical, "all": bool}).items():
        if count := sum(map(belongs, chosen)):
            killed = count - sum(map(belongs, survivors))
            print(f"{title:15}{killed:4} of {count:4} killed, {killed / count:.0%}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--critical", action="store_true", help="every mutant of a strength limit or a price instead")
    parser.add_argument("--only", nargs="+", help="the mutants of these names instead, even if they were tried")
    parser.add_argument("--seconds", type=float, default=60, help="of tests for each mutant, at most")
    parser.add_argument("--workers", type=int, default=2)
    asked = parser.parse_args()
    folder = asked.folder.resolve()
    trees = [copy_checkout(folder / f"tree{number}") for number in range(asked.workers)]
    every, reach = mutants.every(trees[0]), trace(folder, trees[0], asked.workers)
    if asked.only:
        untried = chosen = [mutant for mutant in every if mutant.name in asked.only]
    else:
        critical = [mutant for mutant in every if mutant.is_critical]
        chosen, tried = (
            critical if asked.critical else mutants.sample(every, asked.count, asked.seed),
            read_outcomes(folder),
        )
        untried = [mutant for mutant in chosen if mutant.name not in tried]
    forking = multiprocessing.get_context("fork")
    queue = forking.Queue()
    workers = [forking.Process(target=work, args=(folder, tree, queue, reach, asked.seconds)) for tree in trees]
    for worker in workers:
        worker.start()
    for task in (*untried, *[None] * len(workers)):
        queue.put(task)
    for worker in workers:
        worker.join()
    report(chosen, read_outcomes(folder))


if __name__ == "__main__":
    main()
