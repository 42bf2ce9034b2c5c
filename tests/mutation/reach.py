"""Finds which quick tests reach which lines. As a pytest plugin, it writes that into $SELECTOR_REACH."""

import json
import os
import re
import time
from collections import defaultdict
from pathlib import Path

import coverage
import pytest

from tests.mutation import mutants

_NEAREST = {
    "trade": ("tests/selling", "tests/answers/test_papers", "selector"),
    "plan": ("tests/sheets/test_plan", "tests/sheets/test_misreadings", "selector"),
    "store": ("tests/store", "tests/service", "tests/keeping/test_editions"),
}


def _name(fixture):
    return f"{fixture.baseid}::{fixture.argname}"


class _Tracer:
    def __init__(self, root):
        self.root, self.seconds, self.fixtures, self.needs = root, {}, {}, {}
        traced = [*map(str, mutants.files(root)), "*/core/catalog/materials.py"]
        self.coverage = coverage.Coverage(data_file=None, include=traced)
        self.coverage.start()

    def pytest_runtest_logstart(self, nodeid):
        self.coverage.switch_context(nodeid)

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(self, fixturedef):
        start = time.monotonic()
        made = yield
        self.fixtures[_name(fixturedef)] = time.monotonic() - start
        return made

    def pytest_runtest_setup(self, item):
        definitions = item._fixtureinfo.name2fixturedefs.values()
        self.needs[item.nodeid] = [_name(one[-1]) for one in definitions]

    def pytest_runtest_logreport(self, report):
        if report.when == "call" and report.passed:
            self.seconds[report.nodeid] = report.duration

    def pytest_sessionfinish(self):
        self.coverage.stop()
        data = self.coverage.get_data()
        lines = {os.path.relpath(path, self.root): data.contexts_by_lineno(path) for path in data.measured_files()}
        record = Path(os.environ["SELECTOR_REACH"], f"{os.getpid()}.json")
        record.write_text(
            json.dumps({"seconds": self.seconds, "fixtures": self.fixtures, "needs": self.needs, "lines": lines})
        )


@pytest.hookimpl(trylast=True)
def pytest_configure(config):
    if not config.pluginmanager.has_plugin("dsession"):  # that only hands the tests out
        config.pluginmanager.register(_Tracer(config.rootpath))


class Reach:
    def __init__(self, records, root):
        self.root, self.seconds, self.lines = root, {}, defaultdict(lambda: defaultdict(set))
        self.fixtures, self.needs = {}, {}
        for record in (json.loads(path.read_text()) for path in records.glob("*.json")):
            self.seconds |= record["seconds"]
            self.fixtures |= record["fixtures"]
            self.needs |= record["needs"]
            for path, lines in record["lines"].items():
                for line, tests in lines.items():
                    self.lines[path][int(line)].update(test for test in tests if test in record["seconds"])

    def tests_of(self, mutant):
        """First those that run its line or read its constant. Within each group, the nearest and quickest come first.

        The trace misses what is cached, set at an import or run in another process. So those of its file follow.
        """
        near = _NEAREST.get(mutant.area, ("tests/limits", "tests/selection", "tests/reports", "selector"))
        surely = self.lines[mutant.path][mutant.line] | self._of_constant(mutant)
        return sorted(
            surely | self._of_file(mutant),
            key=lambda test: (test not in surely, not test.startswith(near), self.cost([test]), test),
        )

    def cost(self, tests):
        """In seconds, with each fixture set up once."""
        fixtures = {name for test in tests for name in self.needs[test]}
        return sum(self.seconds[test] for test in tests) + sum(self.fixtures.get(name, 0) for name in fixtures)

    def _of_constant(self, mutant):
        if not (mutant.scope.isupper() and mutant.path.endswith(".py")):
            return set()
        tests, name = set(), re.compile(rf"\b{mutant.scope}\b")
        for path, lines in self.lines.items():
            for number, text in enumerate((self.root / path).read_text().splitlines(), 1):
                tests |= lines[number] if name.search(text) else set()
        return tests

    def _of_file(self, mutant):
        if mutant.path.endswith(".toml"):  # read once, for all tests
            return {test for path, lines in self.lines.items() if "kinds/" in path or "materials" in path
                    for tests in lines.values() for test in tests}  # fmt: skip
        return set().union(*self.lines[mutant.path].values())
