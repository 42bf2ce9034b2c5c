"""Databases that releases wrote, and small torsion catalogs that tell by their size which import they came from."""

import gzip
from pathlib import Path

from tests.support import synthetic


def released_database(folder, format_version):
    """A copy of a file that a release wrote. Never write such a fixture again: users have such files."""
    fixture = Path(__file__).parents[1] / f"fixtures/format-{format_version}.duckdb.gz"
    path = folder / "old.duckdb"
    path.write_bytes(gzip.decompress(fixture.read_bytes()))
    return path


def sheet(count):
    return synthetic.to_bytes(synthetic.sheet("torsion", count))


def size_seen(catalogs, name="own"):
    """As a selection finds it. Its count and its list must agree."""
    result = catalogs.torsion(angle=1, catalog=name, limit=0)
    assert result.matches == len({pick.part_number for pick in result.picks})
    return result.matches


def state(catalogs, name="own"):
    """The catalog's size, as each table has it."""
    counts = (
        "count(*) FROM parts WHERE catalog",
        "count(*) - 1 FROM sheet_rows WHERE catalog",
        "rows FROM catalogs WHERE name",
    )
    return set(catalogs.sql("SELECT " + ", ".join(f"(SELECT {count} = '{name}')" for count in counts)).rows[0])
