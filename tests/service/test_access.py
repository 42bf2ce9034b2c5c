"""Files keep who may use them, and a refusal gives its true cause."""

import os
import stat
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
import pytest

import selector
from selector import StoreError
from tests.support.stored import sheet, state

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes")
as_root = pytest.mark.skipif(os.name != "posix" or os.geteuid(), reason="only root can act as other users")
ANNA, BEN, STAFF = 61_001, 61_002, 61_000

# Python itself may lie where only root can read, so everything is loaded first. So may the bundled cache, which
# is left out.
AS_USER = """
import encodings.ascii, os, sys
import selector
from tests.support.stored import sheet
path, user, group = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
for _ in range(2):
    selector.open(os.path.join(sys.argv[4], "warm.duckdb")).import_sheet(sheet(8), "own")
selector.store.cache.attach = lambda *_: None
selector.Catalogs.catalogs = lambda _: selector.Table((), ())
os.setgroups([group]), os.setgid(user), os.setuid(user), os.umask(0o022)
try:
    if sys.argv[5] == "read":
        selector.open(path).show("T0")
    print(selector.open(path).import_sheet(sheet(24), "own").stored)
except selector.StoreError as error:
    print(error)
"""


def access(path):
    status = os.stat(path)
    return status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)


@pytest.fixture
def team_file():
    """Anna's database, which her group may write."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        selector.open(path := Path(folder, "team.duckdb")).import_sheet(sheet(8), "own")
        os.chown(path, ANNA, STAFF)
        os.chmod(path, 0o660)
        yield path


@pytest.fixture
def act_as(tmp_path):
    def act(user, group, path, job="import"):
        command = [sys.executable, "-c", AS_USER, *map(str, (path, user, group, tmp_path, job))]
        return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.strip()

    return act


@as_root
def test_an_import_by_root_keeps_the_owner_and_one_by_a_colleague_the_group(team_file, act_as):
    selector.open(team_file).import_sheet(sheet(16), "own")
    assert access(team_file) == (ANNA, STAFF, 0o660)
    assert act_as(BEN, STAFF, team_file) == "True" and access(team_file)[1:] == (STAFF, 0o660)
    assert act_as(ANNA, STAFF, team_file) == "True" and state(selector.open(team_file)) == {24}


@as_root
@pytest.mark.slow
def test_each_refusal_names_the_right_that_is_missing(team_file, act_as):
    assert act_as(BEN, BEN, team_file, "read").startswith(f"cannot read {team_file}: Permission denied.")
    assert "would lose its rights" in act_as(ANNA, ANNA, team_file)
    os.chmod(team_file.parent, 0o1777)
    assert "sticky folder" in act_as(BEN, STAFF, team_file)
    os.chmod(team_file.parent, 0o777)
    os.chmod(team_file, 0o644)
    assert "read-only for this user. Nothing was changed. Get the right" in act_as(BEN, STAFF, team_file)
    os.chmod(f"{team_file}.lock", 0o644)
    assert act_as(ANNA, STAFF, team_file).startswith(f"cannot take the lock {team_file}.lock")
    os.remove(f"{team_file}.lock")
    os.chmod(team_file.parent, 0o755)
    assert "Permission denied. Nothing was changed. Get the right" in act_as(ANNA, STAFF, team_file)
    assert state(selector.open(team_file)) == {8}


@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_a_replaced_file_keeps_its_mode(catalogs, run, tmp_path, mode):
    catalogs.import_sheet(sheet(8), "own")
    (output := tmp_path / "own.csv").touch()
    for path in (output, catalogs.path):
        os.chmod(path, mode)
    catalogs.import_sheet(sheet(16), "own")
    assert run("export own --output", output).code == 0 and output.stat().st_size
    assert (access(output)[2], access(catalogs.path)[2]) == (mode, mode)


@pytest.mark.parametrize("name", ["clocks.duckdb", "Could not set lock on file.duckdb", "a: Permission denied"])
def test_a_damaged_file_is_called_damaged_whatever_its_name(tmp_path, name):
    (path := tmp_path / name).write_bytes(b"Part,Wire\n" * 5000)
    with pytest.raises(StoreError, match="is damaged"):
        selector.open(path).catalogs()


def test_a_path_that_cannot_be_a_database_is_called_what_it_is(run, tmp_path):
    (tmp_path / "a.csv").write_bytes(sheet(8))
    assert "is a folder" in run("catalogs --db", tmp_path).err
    assert "Not a directory" in run("import --name a --db", tmp_path / "a.csv/x.duckdb", tmp_path / "a.csv").err


def test_a_file_that_another_program_writes_is_called_busy(catalogs):
    catalogs.import_sheet(sheet(8), "own")
    catalogs.close()
    with duckdb.connect(catalogs.path):
        done = subprocess.run([sys.executable, "-m", "selector", "catalogs"], capture_output=True, text=True)
    assert done.returncode == 2 and "open for writing in another program" in done.stderr
