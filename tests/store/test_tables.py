"""What is written into the tables, and how it is read back as columns."""

import os
import threading
from itertools import islice

import duckdb
import numpy as np
import pytest

import selector
from selector import RequestError, StoreError
from selector.core.runtime import forks
from selector.kinds.registry import kinds
from selector.kinds.torsion.part import TorsionPart
from selector.store import cache, connection, migrations, querying, sharing, stored_parts, tables, writer
from selector.store import parts as stored
from selector.store.columns import Columns
from selector.store.parts import Scope
from selector.store.snapshot import stamp
from tests.support.stored import sheet

GAPS = b"""Part,Hand,Wire (mm),Rate (Nmm/deg),Max angle (deg),Price,Bin
T-4,right,1,4,90,1,x
T-1,left,1,1,90,2,x
T-9,left,1,,90,3,x
T-2,right,1,2,90,4,y
T-3,right,1,2,90,,x
"""


def snapshot_of(catalogs):
    return catalogs._looking(lambda snapshot: snapshot)


def on_disk(catalogs, query):
    with duckdb.connect() as database:
        return database.execute(f"ATTACH '{catalogs.path}' AS file (READ_ONLY); USE file; {query}").fetchall()


@pytest.fixture(scope="module")
def gaps(_own_folders, tmp_path_factory):
    """With the part that has no rate made selectable."""
    path = tmp_path_factory.mktemp("gaps") / "catalogs.duckdb"
    with selector.open(path) as catalogs:
        catalogs.import_sheet(GAPS, "gaps", kind="torsion")
    with duckdb.connect(path) as database:
        database.execute("UPDATE parts SET held = false")
    with selector.open(path) as catalogs:
        yield catalogs


def columns_of(catalogs, *names, **how):
    return Columns(Scope(snapshot_of(catalogs), kinds()["torsion"], names), **how)


def numbers(columns, rows):
    return [part.part_number for part in columns.parts(np.array(rows))]


def test_a_range_of_rates_has_its_ends_and_the_parts_without_a_rate(gaps):
    columns = columns_of(gaps, "gaps")
    found = {ends: columns.between(TorsionPart.rate_nmm_per_deg, *ends) for ends in ((2, 2), (1, 3), (5, 6))}
    assert {ends: numbers(columns, cases.within(np.arange(5))) for ends, cases in found.items()} == {
        (2, 2): ["T-2", "T-3", "T-9"],
        (1, 3): ["T-1", "T-2", "T-3", "T-9"],
        (5, 6): ["T-9"],
    }
    assert columns.between(TorsionPart.wire_mm, 0, 9) is None


def test_columns_tell_what_they_hold(gaps):
    columns = columns_of(gaps, "gaps")
    assert [columns.has(name) for name in ("price", "sleeve_mm", "no such field")] == [True, False, False]
    assert [columns.commonest_words("hand", most) for most in (1, 5)] == [["right"], ["right", "left"]]
    assert columns.commonest_words("currency", 5) == []
    assert numbers(columns, np.argsort(columns.tie_order)) == ["T-1", "T-2", "T-3", "T-4", "T-9"]
    assert (columns.part.is_rated, columns.part.is_stock, columns.catalog) == (True, True, "gaps")
    assert (columns.part.wire_mm.is_complete, columns.part.price.is_complete) == (True, False)


def test_two_catalogs_share_no_family(varied):
    columns = columns_of(varied, "hennlich", "torsion")
    parts, families = columns.parts(np.arange(len(columns.every))), columns.families().tolist()
    pairs = {(part.catalog, part.family, number) for part, number in zip(parts, families, strict=True)}
    assert len(pairs) == len(set(families)) == len({pair[:2] for pair in pairs})


def test_kept_columns_give_the_same_parts_and_then_need_no_database(varied, monkeypatch):
    names = "hennlich", "torsion with gaps"
    kept, plain = columns_of(varied, *names, is_kept=True), columns_of(varied, *names)
    rows = np.arange(len(kept.every))
    expected, order = [vars(part) for part in plain.parts(rows)], plain.tie_order
    kept.parts(rows[:1])
    monkeypatch.setattr(kept.scope.snapshot, "_cursor", None)
    found = [vars(part) for part in kept.parts(rows)]
    assert [str(sorted(part.items())) for part in found] == [str(sorted(part.items())) for part in expected]
    assert (kept.tie_order == order).all()


def test_work_on_the_columns_is_done_once(gaps):
    columns, calls = columns_of(gaps, "gaps"), []
    for key in (None, None, "a", "a"):
        columns.remembered(calls.append, key)
    conditions = [("a", 0), ("b", 2), ("a", 2)]
    settled = [columns.part.settle(name, lambda low=low: columns.part.wire_mm > low) for name, low in conditions]
    assert (len(calls), settled) == (2, [True, False, True])
    figures = [
        columns.part.settle(name, lambda name=name: 2 * getattr(columns.part, name)) for name in ("wire_mm", "price")
    ]
    assert [figure.is_complete for figure in figures] == [True, False]


def test_a_scope_gives_at_most_so_many_parts_and_none_for_no_ids(gaps):
    scope = Scope(snapshot_of(gaps), kinds()["torsion"], ["gaps"])
    assert [len(scope.parts(most)) for most in (None, 2)] == [5, 2]
    assert (scope.files, scope._replace(catalogs=["hennlich"]).files) == (["imported"], ["bundled"])
    assert stored.by_id(None, [], []) == {}


def test_ids_run_with_the_rates_through_every_lot(catalogs, monkeypatch):
    monkeypatch.setattr(tables, "_BATCH", 2)
    for name in ("first", "second"):
        catalogs.import_sheet(GAPS, name, kind="torsion")
    rows = on_disk(catalogs, "SELECT id, part_number, price, attributes['Bin'] FROM parts ORDER BY id")
    in_order = [("T-1", 2, "x"), ("T-2", 4, "y"), ("T-3", None, "x"), ("T-4", 1, "x"), ("T-9", 3, "x")]
    assert rows == [(at, *part) for at, part in enumerate(in_order * 2, 1)]
    raw = on_disk(catalogs, "SELECT line, cells[1] FROM sheet_rows WHERE catalog = 'first' ORDER BY position")
    assert raw == list(enumerate(["Part", "T-4", "T-1", "T-9", "T-2", "T-3"], 1))


@pytest.mark.parametrize(
    ("cells", "is_one"),
    [("aaa", True), ("a", True), ("", False), ("aba", False), ("aab", False), ("baa", False), ([1, 1], False)],
)
def test_only_a_column_of_one_text_is_sent_as_that_text(cells, is_one):
    assert tables._is_one_text(np.array([*cells], object)) is is_one


@pytest.mark.parametrize(
    ("old", "new", "differ"),
    [
        (100.0, 100.000099, False),
        (100.0, 100.000101, True),
        (100.0, 99.999899, True),
        (None, 1.0, True),
        ("a", "a", False),
    ],
)
def test_a_term_has_changed_beyond_a_millionth(old, new, differ):
    assert tables._differ(old, new) is differ


def test_a_missing_cell_is_nan_or_none():
    cells = [np.ma.array(values, mask=[False, True]) for values in ([1.5, 0.0], ["a", ""], [7, 0])]
    assert [str(stored_parts._unmasked(column).tolist()) for column in cells] == [
        "[1.5, nan]",
        "['a', None]",
        "[7, None]",
    ]
    assert stored_parts._unmasked(np.array([True])).dtype == bool


def test_the_file_holds_four_earlier_editions_and_each_of_their_sheets_once(catalogs):
    def kept(table):
        return on_disk(catalogs, f"SELECT kept_as, count(*) FROM past_{table} GROUP BY ALL ORDER BY 1")

    catalogs.import_sheet(GAPS, "own", kind="torsion")
    for price in (5, 5, 6):  # the same list again makes no edition
        catalogs.import_sheet(name="own", prices=b"Part,Price\nT-1,%d\n" % price)
    assert (kept("parts"), kept("sheet_rows")) == ([(1, 5), (2, 5)], [])
    catalogs.import_sheet(sheet(8), "own")
    assert catalogs.restore("own").edition == 5
    catalogs.import_sheet(sheet(16), "own")
    assert (kept("catalogs"), kept("parts")) == ([(n, 1) for n in (2, 3, 4, 5)], [(2, 5), (3, 5), (4, 8), (5, 5)])
    assert kept("sheet_rows") == [(1, 6), (4, 9)]
    with pytest.raises(RequestError, match=r"6 is the present edition\. The earlier ones are 2, 3, 4, 5"):
        catalogs.restore("own", edition=6)
    with pytest.raises(RequestError, match="own has no edition 1"):
        catalogs.restore("own", edition=1)
    ((first,),) = on_disk(catalogs, "SELECT min(part_number) FROM parts")
    for price in range(1, 5):
        catalogs.import_sheet(name="own", prices=b"Part,Price\n%s,%d\n" % (first.encode(), price))
    assert kept("sheet_rows") == []
    with pytest.raises(StoreError, match="other was removed meanwhile"):
        writer.restore(catalogs.path, "other", None, [])


def test_a_file_is_synced_and_is_searched_for_damage_only_if_another_program_changed_it(catalogs, monkeypatch):
    done, statement = [], writer.statement
    monkeypatch.setattr(
        writer, "statement", lambda name, *more, **slots: done.append(name) or statement(name, *more, **slots)
    )
    monkeypatch.setattr(os, "fsync", lambda _: done.append("sync"))
    catalogs.import_sheet(GAPS, "own", kind="torsion")
    for _ in range(2):
        writer.remove(catalogs.path, [])
    assert (done.count("sync"), done.count("read_everything")) == (3, 0)
    with duckdb.connect(catalogs.path) as database:
        database.execute("UPDATE parts SET price = 7")
    writer.remove(catalogs.path, [])
    assert done.count("read_everything") == 4


def test_the_format_is_that_which_the_manual_names(gaps):
    assert on_disk(gaps, "SELECT value FROM meta WHERE key = 'format_version'") == [("5",)]
    assert (migrations.format_version(), list(migrations.columns_since(5))) == (5, [])


def test_a_connection_loads_nothing_prints_nothing_and_spills_nowhere():
    switches = "autoinstall_known_extensions", "autoload_known_extensions", "python_enable_replacements"
    settings = dict(connection.connect().execute("SELECT name, value FROM duckdb_settings()").fetchall())
    assert [settings[name] for name in (*switches, "enable_progress_bar", "temp_directory")] == [*["false"] * 4, ""]


def test_a_cache_that_cannot_be_finished_leaves_no_draft(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "checksum_of", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        cache._build(str(tmp_path), {}, kinds())
    assert not list(tmp_path.iterdir())


def test_a_stamp_needs_a_file_with_something_in_it(tmp_path):
    (empty := tmp_path / "empty").touch()
    assert [stamp(str(path)) for path in (empty, tmp_path / "none", empty / "below")] == [None] * 3
    empty.write_text("abc")
    assert stamp(str(empty))[2] == 3
    with pytest.raises(StoreError, match="cannot read"):
        stamp(str(tmp_path / ("x" * 5000)))


def test_a_forked_child_neither_uses_nor_frees_its_parent_s_connection(gaps, monkeypatch):
    with selector.open(gaps.path) as catalogs:
        snapshot, abandoned = snapshot_of(catalogs), []
        of_parent = snapshot._connected()
        monkeypatch.setattr(forks, "abandon", abandoned.append)
        assert snapshot in forks._renewable
        snapshot.after_fork()
        assert abandoned == [of_parent] and snapshot._connected() is not of_parent
        assert (snapshot._users, len(snapshot.rows("catalogs"))) == (0, 4)


@pytest.mark.parametrize("stay", [False, True])
def test_where_open_files_cannot_be_replaced_the_last_user_lets_go(gaps, monkeypatch, stay):
    monkeypatch.setattr(sharing, "OPEN_FILES_STAY", stay)
    with selector.open(gaps.path) as catalogs:
        snapshot = snapshot_of(catalogs)
        with snapshot:
            snapshot.rows("catalogs")
            assert (snapshot._is_attached, snapshot._users) == (True, 1)
        assert (snapshot._is_attached, snapshot._users) == (not stay, 0)
        database = snapshot._connected()
    assert (snapshot._database, snapshot._is_attached) == (None, False)
    with pytest.raises(duckdb.ConnectionException):
        database.execute("SELECT 1")


class Rows:
    """A cursor with so many rows, which are all alike."""

    ROW = ("x" * 100,)

    def __init__(self, count):
        self.left, self.asked = iter([self.ROW] * count), []

    def fetchmany(self, count):
        self.asked.append(count)
        return list(islice(self.left, count))


def test_a_query_s_rows_are_fetched_in_growing_lots_up_to_the_megabytes_allowed():
    fitting, is_stopped = 2_000_000 // (querying._bytes(Rows.ROW) + 8), threading.Event()
    cursor = Rows(int(0.98 * fitting))
    assert len(querying._rows(cursor, 2, is_stopped)) == int(0.98 * fitting)
    assert cursor.asked[:13] == [*(2**power for power in range(12)), 2048]
    with pytest.raises(MemoryError):
        querying._rows(Rows(int(1.02 * fitting)), 2, is_stopped)
    is_stopped.set()
    with pytest.raises(TimeoutError):
        querying._rows(Rows(1), 2, is_stopped)


def test_a_query_s_columns_have_different_names(bundled):
    assert bundled.sql("SELECT 1 AS a, 2 AS b, 3 AS a").columns == ("a", "b", "a_3")


def test_bundled_parts_count_their_ids_down_from_minus_one(bundled):
    ids = snapshot_of(bundled).run("SELECT id FROM {parts} ORDER BY id DESC", {})[1]
    assert ids == [(-at,) for at in range(1, len(ids) + 1)]


def test_a_catalog_of_several_kinds_is_asked_for_by_its_members(bundled, monkeypatch):
    snapshot = snapshot_of(bundled)
    monkeypatch.setattr(snapshot, "catalogs", {"acme:torsion": 1, "acme:extension": 2, "other": 3})
    assert snapshot.members("acme") == [1, 2]
    with pytest.raises(
        RequestError, match=r"acme has a catalog for each kind\. Name one: acme:torsion, acme:extension"
    ):
        snapshot.catalog("acme")
    with pytest.raises(RequestError, match='no catalog "torsion"'):
        snapshot.catalog("torsion")
