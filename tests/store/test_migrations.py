"""Files of an older format are read as they are, and migrated whole by the next write."""

import duckdb
import pytest

import selector
from selector.core.runtime import resources
from selector.kinds.registry import kinds
from selector.store import cache, migrations, tables
from selector.store.migrations import Column
from tests.support import synthetic
from tests.support.examples import records
from tests.support.stored import released_database

SHEET = synthetic.to_bytes(synthetic.sheet("torsion", 8))
TABLES = ("parts", "catalogs", "findings", "sheet_rows")
# Steps such as the next release might add: one column that older rows lack, and one that follows from theirs.
LATER = (Column("parts", "lead_days", "DOUBLE"), Column("parts", "double_wire_mm", "DOUBLE", older_rows="2 * wire_mm"))


@pytest.fixture(params=[1, 4])
def old_format(request):
    return request.param


@pytest.fixture
def old(tmp_path, old_format):
    return released_database(tmp_path, old_format)


@pytest.fixture
def later_release(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setattr(cache, "_fingerprint", cache._fingerprint.__wrapped__)
    monkeypatch.setattr(migrations, "STEPS", [*migrations.STEPS, LATER])


def on_disk(path, query):
    with duckdb.connect() as database:
        database.execute(f"ATTACH '{path}' AS file (READ_ONLY); USE file")
        names = [column[0] for column in database.execute(query).description]
        return [dict(zip(names, row, strict=True)) for row in database.fetchall()]


def format_of(path):
    return int(on_disk(path, "SELECT value FROM meta WHERE key = 'format_version'")[0]["value"])


def answers(catalogs):
    stored = list(synthetic.HEADERS)
    return [
        *(getattr(catalogs, kind)(catalog=kind, limit=0) for kind in stored),
        *(catalogs.validate(catalog=kind) for kind in stored),
        *(catalogs.export(kind) for kind in stored),
        records(catalogs, "FROM parts WHERE catalog <> 'new' ORDER BY catalog, part_number, line"),
        records(catalogs, "FROM catalogs WHERE name <> 'new' ORDER BY name"),
    ]


@pytest.mark.parametrize("is_later", [False, True])
def test_reading_changes_nothing_and_a_write_migrates_everything(old, old_format, request, is_later):
    if is_later:
        request.getfixturevalue("later_release")
    data, folder = old.read_bytes(), sorted(old.parent.glob("old*"))
    rows = {table: on_disk(old, f"FROM {table} ORDER BY ALL") for table in TABLES}
    with selector.open(old) as catalogs:
        before = answers(catalogs)
        assert (old.read_bytes(), sorted(old.parent.glob("old*")), format_of(old)) == (data, folder, old_format)
        catalogs.import_sheet(SHEET, "new")
        assert format_of(old) == migrations.format_version() == 5 + is_later
        assert answers(catalogs) == before
    for table, stored in rows.items():
        columns = ", ".join(f'"{name}"' for name in stored[0])
        own = "name" if table == "catalogs" else "catalog"
        assert on_disk(old, f"SELECT {columns} FROM {table} WHERE {own} <> 'new' ORDER BY ALL") == stored


def test_older_rows_get_a_new_column_s_value_before_and_after_the_migration(old, later_release):
    rows = "parts WHERE catalog = 'compression' AND wire_mm > 0"
    query = f"SELECT DISTINCT double_wire_mm / wire_mm AS ratio, lead_days FROM {rows}"
    with selector.open(old) as catalogs:
        assert records(catalogs, query) == [{"ratio": 2, "lead_days": None}]
        catalogs.remove("torsion")
    assert on_disk(old, query) == [{"ratio": 2, "lead_days": None}]


def test_a_catalog_remembers_the_format_that_it_was_imported_in(old, old_format):
    with selector.open(old) as catalogs:
        catalogs.import_sheet(SHEET, "new")
        query = "SELECT name, imported_format FROM catalogs WHERE name IN ('new', 'torsion') ORDER BY name"
        assert catalogs.sql(query).rows == (("new", migrations.format_version()), ("torsion", old_format))


def test_a_write_that_fails_after_the_migration_leaves_the_old_file(old, monkeypatch):
    def fail(*_):
        raise duckdb.IOException("No space left on device")

    data = old.read_bytes()
    with selector.open(old) as catalogs:
        catalogs.catalogs()
        monkeypatch.setattr(tables, "insert", fail)
        with pytest.raises(selector.StoreError, match="Nothing was changed"):
            catalogs.import_sheet(SHEET, "new")
        assert old.read_bytes() == data and catalogs.torsion(catalog="torsion").ok
    assert not list(old.parent.glob("*.importing*"))


def test_a_migration_that_fails_half_way_leaves_the_old_file(old, monkeypatch):
    data = old.read_bytes()
    with selector.open(old) as catalogs:
        catalogs.catalogs()
        broken = Column("parts", "broken", "DOUBLE", older_rows="error('cannot be worked out')")
        monkeypatch.setattr(migrations, "STEPS", [*migrations.STEPS, LATER, (broken,)])
        with pytest.raises(selector.StoreError, match="Nothing was changed"):
            catalogs.remove("torsion")
    assert old.read_bytes() == data


def test_the_storage_version_stays_pinned(old, tmp_path):
    """Or a file would follow whichever DuckDB wrote it last, and older installations could not open it."""

    def storage(path):
        tags = on_disk(path, "SELECT tags FROM duckdb_databases() WHERE database_name = 'file'")[0]["tags"]
        return tags["storage_version"], path.read_bytes()[12:20]

    released, new = storage(old), tmp_path / "new.duckdb"
    for path in (old, new):
        with selector.open(path) as catalogs:
            catalogs.import_sheet(SHEET, "new")
    assert storage(old) == storage(new) == released and released[0].startswith("v1.4.0")


def test_every_field_of_a_bundled_kind_is_in_the_schema_or_a_step():
    """So that a new field raises the format, and an older release refuses the file instead of dropping its values."""
    with duckdb.connect() as database:
        database.execute(resources.query("schema"))
        stored = {column[0] for column in database.execute("FROM parts").description}
    stored |= {column.name for column in migrations.columns_since(1) if column.table == "parts"}
    assert [name for kind in kinds().values() for name in kind.fields if name not in stored] == []


def test_a_file_of_format_4_keeps_its_terms_of_trade_and_its_own_columns(tmp_path):
    with selector.open(released_database(tmp_path, 4)) as catalogs:
        (line,) = catalogs.quote([("QP-2", 60)]).lines
        assert (line.total_price, line.currency, line.in_stock, line.lead_time_days) == (33, "EUR", 120, 5)
        assert catalogs.show("ZL 040-3M").picks[0].part_number == "QP-3"
        (die,) = catalogs.show("B32-064").picks
        assert (die.dynamic_travel_mm, die.attributes) == (16, {"Colour": "blue"})
