"""Crashes, full disks, races and damage."""

import errno
import os
import random
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb
import filelock
import pytest

import selector
from selector import RequestError, StoreError
from selector.core.runtime import resources
from selector.store import cache, sharing, writer
from tests.support.examples import HINGE
from tests.support.stored import sheet, state

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")
COMMAND = [sys.executable, "-m", "selector"]

# Dies without any clean-up at the nth step that touches the database or the disk.
DYING = """
import os, shutil, signal, sys
import selector
from selector.store import editions, tables, writer
left = int(sys.argv[2])
def mortal(function):
    def step(*arguments, **keywords):
        global left
        for is_before in (True, False):
            if (left := left - 1) < 0:
                os.kill(os.getpid(), signal.SIGKILL)
            result = function(*arguments, **keywords) if is_before else result
        return result
    return step
catalogs = selector.open()
catalogs.catalogs()
for module, name in ((shutil, "copyfile"), (editions, "set_aside"), (tables, "_load"),
                     (tables, "delete"), (os, "fsync"), (os, "replace")):
    setattr(module, name, mortal(getattr(module, name)))
catalogs.import_sheet(sys.argv[1], "own")
"""


def database_of(count, folders):
    path = folders.mktemp("stored") / "catalogs.duckdb"
    with selector.open(path) as catalogs:
        catalogs.import_sheet(sheet(count), "own")
    return path


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return database_of(8, tmp_path_factory)


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    return database_of(20_000, tmp_path_factory)


@posix
@pytest.mark.slow
def test_an_import_killed_at_any_step_leaves_the_old_or_the_new(catalogs, tmp_path):
    (path := tmp_path / "new.csv").write_bytes(sheet(24))
    catalogs.import_sheet(sheet(8), "own")
    seen = []
    while subprocess.run([sys.executable, "-c", DYING, path, str(len(seen))]).returncode == -9:
        seen.append(state(catalogs))
    assert seen == [{8}] * 13 + [{24}]
    assert state(catalogs) == {24} and not list(tmp_path.glob("*.importing*"))


@posix
@pytest.mark.parametrize("room", [0.5, 1.2])
@pytest.mark.slow
def test_a_full_disk_leaves_the_old_catalog(catalogs, tmp_path, room):
    import resource

    (path := tmp_path / "new.csv").write_bytes(sheet(30_000))
    catalogs.import_sheet(sheet(8), "own")
    limit = int(room * os.path.getsize(catalogs.path))
    process = subprocess.run(
        [*COMMAND, "import", path, "--name", "own"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    assert process.returncode == 2 and "Nothing was changed" in process.stderr
    assert state(catalogs) == {8} and not list(tmp_path.glob("*.importing*"))
    assert catalogs.import_sheet(sheet(16), "own").stored


@pytest.mark.parametrize("ending", ["", ".wal", ".wal.checkpoint", ".wal.recovery"])
def test_whatever_a_failed_import_wrote_is_removed(catalogs, tmp_path, monkeypatch, ending):
    """Which logs DuckDB has at that moment depends on how its two connections race, so each is put there."""

    def fail(*arguments):
        Path(f"{catalogs.path}.importing{ending}").touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    catalogs.import_sheet(sheet(8), "own")
    monkeypatch.setattr(writer, "_open_draft", fail)
    with pytest.raises(StoreError, match="Free some space"):
        catalogs.import_sheet(sheet(16), "own")
    assert state(catalogs) == {8} and not list(tmp_path.glob("*.importing*"))


@pytest.mark.parametrize("ending", [".wal", ".wal.checkpoint", ".wal.recovery"])
def test_another_programs_log_is_neither_lost_nor_left_beside_a_new_file(catalogs, ending):
    catalogs.import_sheet(sheet(8), "own")
    before = Path(catalogs.path).read_bytes()
    (log := Path(catalogs.path + ending)).touch()
    with pytest.raises(StoreError, match=f"unsaved changes.*{log.name}"):
        catalogs.import_sheet(sheet(16), "own")
    assert log.exists() and Path(catalogs.path).read_bytes() == before


def test_imports_at_once_all_land(catalogs, tmp_path):
    (path := tmp_path / "new.csv").write_bytes(sheet(16))
    running = [
        subprocess.Popen([*COMMAND, "import", path, "--name", name], stdout=subprocess.DEVNULL) for name in "abcd"
    ]
    assert [process.wait() for process in running] == [0] * 4
    assert [row[:3] for row in catalogs.catalogs().rows[3:]] == [(name, "torsion", 16) for name in "abcd"]


def test_an_import_that_cannot_get_the_lock_is_told_to_retry(catalogs, monkeypatch):
    monkeypatch.setattr(sharing, "PATIENCE_SECONDS", 0.05)
    with (
        filelock.FileLock(catalogs.path + ".lock"),
        ThreadPoolExecutor() as pool,
        pytest.raises(StoreError, match="try again"),
    ):
        pool.submit(catalogs.import_sheet, sheet(8), "own").result()


def test_readers_see_the_old_or_the_new_and_threads_share_a_handle(catalogs):
    catalogs.import_sheet(sheet(8), "own")
    done = threading.Event()

    def read():
        seen = set()
        while not done.is_set():
            result = catalogs.torsion(angle=1, catalog="own", limit=0)
            seen.add((result.matches, len(result.picks)))
            done.wait(0.01)  # or the readers leave the import no time
        return seen

    with ThreadPoolExecutor() as pool, selector.open(catalogs.path) as other:
        readers = [pool.submit(read) for _ in range(3)]
        try:
            for count in (24, 8, 24, 8):
                other.import_sheet(sheet(count), "own")
        finally:
            done.set()
        assert set().union(*(reader.result() for reader in readers)) == {(8, 8), (24, 24)}


@pytest.mark.slow
def test_several_first_runs_at_once(tmp_path):
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path)}
    running = [subprocess.Popen([*COMMAND, *HINGE.split()], stdout=subprocess.PIPE, env=environment) for _ in range(4)]
    assert [b"M 45 R 32" in process.communicate()[0] for process in running] == [True] * 4


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[: len(data) // 2],
        lambda data: b"",
        lambda data: data[:-9000] + bytes(b ^ 1 for b in data[-9000:]),
    ],
)
@pytest.mark.slow
def test_a_damaged_cache_is_rebuilt(tmp_path, monkeypatch, damage):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    before = selector.open().sql("FROM parts")
    (file,) = tmp_path.glob("*/*.duckdb")
    file.write_bytes(damage(file.read_bytes()))
    assert selector.open().sql("FROM parts") == before


def test_it_runs_where_nothing_can_be_written(tmp_path, monkeypatch):
    (blocked := tmp_path / "file").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", str(blocked))
    monkeypatch.setattr("tempfile.tempdir", str(blocked))
    assert selector.open(blocked / "db.duckdb").show("m45r60").ok and list(tmp_path.iterdir()) == [blocked]


def test_a_change_to_the_bundled_data_leaves_imports_alone(catalogs, tmp_path, monkeypatch):
    catalogs.import_sheet(sheet(8), "own")
    before = Path(catalogs.path).read_bytes()
    table = shutil.copytree(resources.DATA, tmp_path / "data") / "hennlich/table-1.tsv"
    table.write_bytes(table.read_bytes().replace(b"M 04 R 21", b"M 04 R 99"))
    monkeypatch.setattr(resources, "DATA", str(tmp_path / "data"))
    monkeypatch.setattr(cache, "_fingerprint", cache._fingerprint.__wrapped__)
    with selector.open() as changed:
        assert changed.show("M 04 R 99").picks[0].match == "exact" and state(changed) == {8}
    assert Path(catalogs.path).read_bytes() == before


@pytest.mark.parametrize("kind", ["text", "cut", "foreign", "blocks"])
def test_a_damaged_database_is_reported_and_never_overwritten(large, run, tmp_path, kind):
    (path := tmp_path / "sheet.csv").write_bytes(sheet(8))
    data, bad = large.read_bytes(), tmp_path / "bad.duckdb"
    if kind == "foreign":
        duckdb.connect(str(bad)).execute("CREATE TABLE customers AS SELECT 1").close()
    else:
        half = len(data) // 2
        bad.write_bytes(
            {
                "text": b"Part,Wire\n" * 5000,
                "cut": data[:20_000],
                "blocks": data[:half] + random.Random(1).randbytes(300_000) + data[half + 300_000 :],
            }[kind]
        )
    shutil.copyfile(f"{large}.crc", f"{bad}.crc")  # as if the file had been damaged in its place
    before = bad.read_bytes()
    for outcome in (
        run("sql --db", bad, "SELECT max(hash(p)), (SELECT max(hash(s)) FROM sheet_rows s) FROM parts p"),
        run("import --name new --db", bad, path),
    ):
        assert outcome.code == 2 and str(bad) in outcome.err
    assert bad.read_bytes() == before


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM imported.parts",
        "CREATE TABLE t AS SELECT 1",
        "SELECT 1; DROP VIEW torsion",
        "COPY torsion TO '{folder}/out.csv'",
        "FROM read_csv('{folder}/secret.csv')",
        "FROM '{folder}/secret.csv'",
        "FROM read_text('{folder}/secret.csv')",
        "FROM glob('{folder}/*')",
        "ATTACH '{folder}/new.duckdb'",
        "LOAD excel",
        "SET enable_external_access = true",
        "FROM query('DELETE FROM imported.parts')",
        "FROM secret",
    ],
)
def test_sql_cannot_write_read_files_or_load_extensions(catalogs, small, tmp_path, query):
    secret = {"a": [1]}  # noqa: F841  (DuckDB would find a Python variable by this name)
    (tmp_path / "secret.csv").write_text("a\n1\n")
    shutil.copyfile(small, catalogs.path)
    before = sorted(tmp_path.iterdir())
    with pytest.raises(RequestError):
        catalogs.sql(query.format(folder=tmp_path))
    assert (sorted(tmp_path.iterdir()), state(catalogs)) == (before, {8})
