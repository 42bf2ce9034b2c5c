"""The store's dealings with the file system, and with Parquet."""

import contextlib
import datetime
import errno
import os
import tempfile
import time
from decimal import Decimal

import duckdb
import pytest

from selector import SheetError, Table
from selector.store import cache, connection, parquet, places, querying, sharing

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes")


class Clock:
    """It passes only while somebody sleeps."""

    def __init__(self):
        self.start, self.slept = time.time(), 0.0

    def sleep(self, seconds):
        self.slept += seconds

    def time(self):
        return self.start + self.slept

    monotonic = time


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(sharing, "time", clock := Clock())
    return clock


@pytest.mark.parametrize(("age", "waited"), [(None, 0), (0.5, 1.5), (2.1, 0), (-1, 2), (-60, 0)])
def test_a_reader_gives_way_to_a_writer_for_two_seconds_at_most(tmp_path, clock, age, waited):
    if age is not None:
        (marker := tmp_path / "a.duckdb.waiting").touch()
        os.utime(marker, (clock.start - age,) * 2)
    sharing.give_way(str(tmp_path / "a.duckdb"))
    assert clock.slept == pytest.approx(waited, abs=0.011)


@pytest.mark.parametrize(
    ("is_windows", "patience", "refusal", "waited"),
    [
        (True, (5,), None, 1),
        (True, (0.5,), sharing.InUse, 0.5),
        (True, (), sharing.InUse, 0),
        (False, (5,), PermissionError, 0),
    ],
)
def test_a_writer_waits_for_a_file_that_is_open_and_says_so(
    tmp_path, clock, monkeypatch, is_windows, patience, refusal, waited
):
    replace, markers = os.replace, []

    def open_for_a_second(draft, path):
        markers.append((tmp_path / "file.waiting").exists())
        if clock.slept < 1:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(draft, path)

    monkeypatch.setattr(os, "replace", open_for_a_second)
    monkeypatch.setattr(sharing, "OPEN_FILES_STAY", is_windows)
    (tmp_path / "draft").touch()
    try:
        sharing.replace(str(tmp_path / "draft"), str(tmp_path / "file"), *patience)
    except OSError as error:
        assert type(error) is refusal
    assert clock.slept == pytest.approx(waited, abs=0.011) and markers == [False] + [True] * (len(markers) - 1)
    assert os.listdir(tmp_path) == ["draft" if refusal else "file"]


def test_a_file_that_its_user_may_not_write_is_not_replaced(tmp_path, monkeypatch):
    (path := tmp_path / "file").write_bytes(b"old")
    monkeypatch.setattr(os, "access", lambda *_: False)  # root may write anything
    with pytest.raises(PermissionError, match="read-only for this user"):
        sharing.write_whole(path, b"new")
    sharing.write_whole(tmp_path / "other", b"new")
    assert {one.name: one.read_bytes() for one in tmp_path.iterdir()} == {"file": b"old", "other": b"new"}


def test_a_draft_is_private_until_it_has_the_mode_of_its_file(tmp_path):
    (path := tmp_path / "file").touch(0o640)
    umask = os.umask(0)
    try:
        for draft, of in (("draft", path), ("first", tmp_path / "new")):
            os.close(sharing.start_draft(str(tmp_path / draft), str(of)))
    finally:
        os.umask(umask)
    assert [(tmp_path / name).stat().st_mode & 0o777 for name in ("draft", "first")] == [0o600, 0o666]
    with pytest.raises(FileExistsError):
        sharing.start_draft(str(tmp_path / "draft"), str(path))
    sharing.replace(str(tmp_path / "draft"), str(path))
    assert path.stat().st_mode & 0o777 == 0o640


def test_a_write_that_fails_leaves_no_draft_and_a_pipe_is_written_to(tmp_path, monkeypatch):
    reading, writing = os.pipe()
    sharing.write_whole(f"/dev/fd/{writing}", b"data")
    assert os.read(reading, 9) == b"data"
    monkeypatch.setattr(os, "replace", lambda *_: os.stat(tmp_path / "none"))
    with pytest.raises(FileNotFoundError):
        sharing.write_whole(tmp_path / "file", b"data")
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize(
    ("error", "advice"),
    [
        (sharing.InUse(errno.EBUSY, ""), "Close it there"),
        (sharing.OtherGroup(errno.EPERM, ""), "Join that group"),
        (OSError(errno.EPERM, ""), "In a sticky folder"),
        (OSError(errno.EACCES, ""), "Get the right to write"),
        (OSError(errno.EDQUOT, ""), "Free some space"),
        (OSError(errno.EIO, ""), "Name another file."),
    ],
)
def test_each_refusal_has_its_remedy(error, advice):
    assert sharing.remedy(error, "file").startswith(advice)


@pytest.mark.parametrize(("mode", "is_used"), [(None, True), (0o755, True), (0o775, False), (0o757, False)])
def test_a_temporary_cache_is_used_only_if_nobody_else_can_write_it(tmp_path, monkeypatch, mode, is_used):
    monkeypatch.setenv("XDG_CACHE_HOME", "relative")
    monkeypatch.setattr(tempfile, "gettempdir", lambda: str(tmp_path))
    folder = tmp_path / f"spring-selector-{os.getuid()}"
    if mode:
        folder.mkdir()
        folder.chmod(mode)
    assert list(places.cache_folders()) == ([str(folder)] if is_used else [])
    assert folder.stat().st_mode & 0o777 == (mode or 0o700)


def test_the_database_is_that_of_the_variable_or_in_the_data_folder(monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", "/data")
    assert places.default_database() == os.environ["SELECTOR_DB"]
    monkeypatch.setenv("SELECTOR_DB", "")
    assert places.default_database() == "/data/spring-selector/catalogs.duckdb"


def test_a_new_cache_clears_away_those_of_a_month_ago(bundled, tmp_path):
    for name, days in (("bundled-old", 30.1), ("draft-old", 30.1), ("bundled-recent", 29.9), ("other", 99)):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (time.time() - days * 86_400,) * 2)
    built = cache._build(str(tmp_path), {}, bundled._looking(lambda snapshot: snapshot.kinds))
    assert set(os.listdir(tmp_path)) == {"bundled-recent", "other", os.path.basename(built)}
    assert list(cache._sound_files(str(tmp_path))) == [built]
    with open(built, "ab") as file:
        file.write(b"damage")
    assert list(cache._sound_files(str(tmp_path))) == []


@pytest.mark.parametrize(
    ("message", "says"),
    [
        ("IO Error: Could not set lock on file x", "is open for writing in another program"),
        ("IO Error: Cannot open file x: Permission denied", "cannot read a.db: Permission denied"),
        ("IO Error: Could not read x: Input/output error", "is damaged"),
        ("Catalog Error: no table\nLINE 1", "is not a spring-selector database (Catalog Error: no table)"),
    ],
)
def test_why_a_database_cannot_be_read(message, says):
    assert says in str(connection.unreadable("a.db", duckdb.Error(message)))


def test_a_query_s_rows_are_weighed_with_what_they_hold():
    sizes = [querying._bytes(value) for value in (None, [None], ["x" * 1000], {"key": ("x" * 1000, "y" * 1000)})]
    assert sizes[0] == 0 and [size // 1000 for size in sizes[1:]] == [0, 1, 2]


def test_parquet_keeps_each_column_s_type(tmp_path):
    columns = {
        "small": ([1, -(2**63) + 1], "BIGINT"),
        "large": ([1, 2**63], "DECIMAL(38,0)"),
        "huge": ([1, 10**38], "VARCHAR"),
        "mixed": ([1, 0.5], "DOUBLE"),
        "flag": ([True, None], "BOOLEAN"),
        "text": (["a", 1], "VARCHAR"),
        "empty": ([None, None], "VARCHAR"),
    }
    path = str(tmp_path / "table.parquet")
    parquet.write(path, Table((*columns, ""), tuple(zip(*(cells for cells, _ in columns.values()), "ab", strict=True))))
    with duckdb.connect() as database:
        read = database.read_parquet(path)
        assert dict(zip(read.columns, map(str, read.types), strict=True)) == {
            **{name: sql_type for name, (_, sql_type) in columns.items()},
            "column_8": "VARCHAR",
        }
        assert read.fetchall()[1] == (-(2**63) + 1, Decimal(2**63), str(10**38), 0.5, None, "1", None, "b")
    assert [parquet.text_of(value) for value in (b"\x01\xab", datetime.timedelta(1, 2, 3))] == [
        *(r"\x01\xAB", "1 days 2 seconds 3 microseconds")
    ]


def test_parquet_is_read_with_its_headers_as_they_were_spelt_and_within_a_size(tmp_path):
    path, counted = str(tmp_path / "sheet.parquet"), []
    with duckdb.connect() as database:
        database.sql('SELECT 0.4::FLOAT d, 7 "D_1", [0.5::DOUBLE] x_1, NULL::DOUBLE y').write_parquet(path)
    with open(path, "rb") as file:
        raw = file.read()
    with parquet.rows(raw, "sheet", 1 << 30, lambda *size: counted.append(size)) as (header, rows):
        assert (header, list(rows), counted) == (["d", "D", "x_1", "y"], [[0.4, "7", "[0.5]", None]], [(1, 1)])
    for data, most, cause in ((raw, 10, "unpacks to more than 0 GiB"), (raw[:-9], 1 << 30, "cut short or damaged")):
        with pytest.raises(SheetError, match=cause), parquet.rows(data, "sheet", most, lambda *_: None):
            pass


@pytest.mark.parametrize(("mode", "is_refused"), [(0o660, True), (0o664, True), (0o666, False), (0o600, False)])
def test_a_file_is_not_replaced_if_its_group_would_lose_a_right(tmp_path, monkeypatch, mode, is_refused):
    draft, path = tmp_path / "draft", tmp_path / "file"
    draft.write_text("new")
    path.write_text("old")
    path.chmod(mode)
    of_another_group = os.stat_result([*path.stat()[:5], draft.stat().st_gid + 1, *path.stat()[6:]])
    with monkeypatch.context() as patch, contextlib.suppress(sharing.OtherGroup):
        patch.setattr(os, "chown", lambda *_: None)
        patch.setattr(os, "stat", lambda name, stat=os.stat: of_another_group if name == str(path) else stat(name))
        sharing.replace(str(draft), str(path))
    assert path.read_text() == ("old" if is_refused else "new")


def test_a_writer_that_did_not_wait_leaves_another_s_marker(tmp_path):
    for name in ("draft", "file.waiting"):
        (tmp_path / name).touch()
    sharing.replace(str(tmp_path / "draft"), str(tmp_path / "file"))
    assert sorted(os.listdir(tmp_path)) == ["file", "file.waiting"]
