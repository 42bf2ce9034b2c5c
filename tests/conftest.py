"""Keeps every test, and every process that it starts, away from the user's own database and cache."""

import gc
import json
import os
from typing import NamedTuple

import pytest

import selector
from selector import cli
from tests.support import synthetic


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"shared", "browser"}.intersection(getattr(item, "fixturenames", ())):  # vendors' whole catalogs; Chromium
            item.add_marker(pytest.mark.slow)


def pytest_collection_finish():
    gc.freeze()  # or the collector searches all the libraries, again and again


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    """A file's tests stay together, so that its fixtures are made once."""
    from xdist.scheduler import LoadFileScheduling

    return LoadFileScheduling(config, log)


@pytest.fixture(scope="session", autouse=True)
def _own_folders(tmp_path_factory):
    folder = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(folder / "cache"))
        patch.setenv("SELECTOR_DB", str(folder / "none.duckdb"))
        patch.setenv("OPENBLAS_NUM_THREADS", "1")  # or its idle threads spin at the start of each process
        patch.setenv("SELECTOR_DEBUG", "1")  # a traceback fails the test instead of becoming exit code 2
        for name in ("SELECTOR_API_KEY", "SELECTOR_ALLOWED_ORIGINS", "PYTHONDONTWRITEBYTECODE"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="session")
def bundled(_own_folders):
    with selector.open() as catalogs:
        yield catalogs


@pytest.fixture
def catalogs(tmp_path, monkeypatch):
    """An empty database, which the command line uses too."""
    monkeypatch.setenv("SELECTOR_DB", str(tmp_path / "catalogs.duckdb"))
    with selector.open() as opened:
        yield opened


@pytest.fixture(scope="session")
def shared(request):
    """Vendors' files and source documents, which are not ours to ship."""
    folder = request.config.rootpath / os.environ.get("SELECTOR_SHARED", "../shared")
    if not (folder / "samples").is_dir():
        pytest.skip("the vendors' sample files are not here; SELECTOR_SHARED names their folder")
    return folder


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(capsys):
    """Run the command line in this process. The first argument is split at spaces."""

    def run(words, *more):
        code = cli.run([*words.split(), *map(str, more)])
        return Outcome(code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def varied(_own_folders, tmp_path_factory):
    """The bundled catalogs, and for each kind of spring a full one and one with many gaps. Nothing may change it."""
    with selector.open(tmp_path_factory.mktemp("varied") / "catalogs.duckdb") as opened:
        for kind in synthetic.HEADERS:
            opened.import_sheet(synthetic.to_bytes(synthetic.sheet(kind, 160)), kind)
            opened.import_sheet(synthetic.to_bytes(synthetic.with_gaps(kind, 120)), f"{kind} with gaps", kind=kind)
        opened.import_sheet(synthetic.to_bytes(synthetic.us_torsion_sheet()), "us-torsion")
        yield opened
