"""Editions are compared, kept and restored."""

import pytest

import selector
from selector import RequestError
from tests.support import synthetic
from tests.support.keeping import FORCE, LENGTH, PRICE, RATE, SOUND, edition, number, saved
from tests.support.stored import released_database
from tests.support.synthetic import to_bytes


def whole(catalogs, name):
    """All that is stored of a catalog, but for its edition's number and time."""
    tables = ("parts", "findings", "sheet_rows", "provenance")
    rows = (f"(SELECT list(one ORDER BY one) FROM {table} one WHERE catalog = '{name}')" for table in tables)
    query = f"SELECT kind, source, rows, held, errors, imported_format, {', '.join(rows)} FROM catalogs"
    return [
        catalogs.sql(f"{query} WHERE name = '{name}'").rows[0],
        catalogs.validate(catalog=name),
        catalogs.export(name),
    ]


def test_rounding_is_no_change_and_the_largest_change_comes_first(catalogs):
    rows = edition((4, PRICE, 1.1), (9, PRICE, 3), (20, PRICE, 0.5))
    for row in rows[1:]:
        row[FORCE], row[RATE] = synthetic.figures(row[FORCE], 3), synthetic.figures(row[RATE], 3)
    added = ["NEW", *SOUND[1][1:]]
    found = catalogs.diff(to_bytes(SOUND), to_bytes([rows[0], added, *rows[:1:-1]]))
    assert (found.added, found.removed) == (("NEW",), (number(1),))
    assert list(found.changed) == [number(9), number(20), number(4)]
    assert found.changed[number(9)] == {"price": [SOUND[9][PRICE], pytest.approx(3 * SOUND[9][PRICE])]}


def test_a_change_of_the_last_printed_digit_counts(catalogs):
    rows = edition()
    rows[7][LENGTH] = round(rows[7][LENGTH] + 0.02, 2)
    assert list(catalogs.diff(to_bytes(SOUND), to_bytes(rows)).changed) == [number(7)]


@pytest.mark.parametrize(("old", "new", "is_changed"), [(45.22, 45.2, False), (45.22, 45.3, True), (30.2, 30, True)])
def test_one_figure_may_be_rounded_to_three_digits(catalogs, old, new, is_changed):
    sides = (to_bytes(edition((7, LENGTH, str(length)))) for length in (old, new))
    assert ("free_length_mm" in catalogs.diff(*sides).changed.get(number(7), ())) == is_changed


def test_a_dry_run_says_what_an_import_then_does_and_changes_nothing(run, catalogs, tmp_path):
    catalogs.import_sheet(to_bytes(SOUND), "own")
    sheet, data = saved(tmp_path / "b.csv", edition((4, PRICE, 2))[:-1]), open_bytes(catalogs)
    dry, compared = run("import --name own --dry-run --format json", sheet), run("diff own --format json", sheet)
    assert (dry.code, dry.json["stored"], open_bytes(catalogs)) == (0, False, data)
    done = run("import --name own --format json", sheet)
    for other in (dry, compared, run("diff own@1 own --format json")):
        assert [other.json[key] for key in ("added", "removed", "changed")] == [[], [number(48)], done.json["changed"]]
    assert list(done.json["changed"]) == [number(4)]


def open_bytes(catalogs):
    with open(catalogs.path, "rb") as file:
        return file.read()


@pytest.mark.parametrize(("limit", "code"), [("10%", 1), ("39", 1), ("40", 0), ("90%", 0)])
def test_max_removed_refuses_a_file_that_is_cut_off(run, catalogs, tmp_path, limit, code):
    catalogs.import_sheet(to_bytes(SOUND), "own")
    outcome = run("import --name own --max-removed", limit, saved(tmp_path / "cut.csv", SOUND[:9]))
    assert (outcome.code, catalogs.validate(catalog="own").rows) == (code, 48 if code else 8)
    assert not code or "40 of the catalog's 48 parts (83%)" in " ".join(outcome.out.split())


def test_without_a_limit_it_warns_and_can_be_undone(run, catalogs, tmp_path):
    catalogs.import_sheet(to_bytes(edition((3, RATE, 10))), "own")
    before = whole(catalogs, "own")
    outcome = run("import --name own --strict", saved(tmp_path / "cut.csv", SOUND[:9]))
    assert "removes 40 of the catalog's 48 parts" in " ".join(outcome.out.split())
    assert run("restore own").code == 0 and whole(catalogs, "own") == before


def test_five_editions_are_kept_with_price_refreshes_and_none_is_searched(catalogs):
    states = {}
    for at in range(1, 8):
        if at % 3:
            outcome = catalogs.import_sheet(to_bytes([SOUND[0], *SOUND[at : at + 16]]), "own")
        else:
            outcome = catalogs.import_sheet(name="own", prices=f"Part,Price\n{number(10)},{100 + at}\n".encode())
        states[outcome.edition] = whole(catalogs, "own")
    assert [row[0] for row in catalogs.history("own").rows] == [7, 6, 5, 4, 3]
    assert number(5) not in {pick.part_number for pick in catalogs.show(number(5)).picks}
    assert catalogs.compression(catalog="own", limit=0).matches == 16
    with pytest.raises(RequestError, match=r"no edition 2\. The earlier ones are 3, 4, 5, 6"):
        catalogs.restore("own", edition=2)
    for at in (3, 6, 5, 7):
        catalogs.restore("own", edition=at)
        assert whole(catalogs, "own") == states[at]


def test_a_removed_catalog_leaves_no_editions(catalogs):
    for _ in range(2):
        catalogs.import_sheet(to_bytes(SOUND), "own")
    catalogs.remove("own")
    assert catalogs.import_sheet(to_bytes(SOUND), "own").edition == 1
    with pytest.raises(RequestError, match="no earlier edition"):
        catalogs.restore("own")


@pytest.mark.parametrize("version", [1, 4])
def test_a_released_database_s_catalogs_can_be_replaced_and_restored(tmp_path, version):
    with selector.open(released_database(tmp_path, version)) as catalogs:
        names = [row[0] for row in catalogs.catalogs().rows if row[0] not in ("hennlich", "arp4146", "din2098")]
        before = {name: whole(catalogs, name) for name in names}
        for name in names:
            assert len(catalogs.history(name).rows) == 1
            assert catalogs.import_sheet(to_bytes(SOUND[:9]), name).edition == 2
        for name in names:
            catalogs.restore(name)
        assert len(names) >= 3 and {name: whole(catalogs, name) for name in names} == before


def test_one_import_takes_several_kinds_or_none_of_them(run, catalogs, tmp_path):
    def sheet(rows):
        return saved(
            tmp_path / "all.csv",
            [["Compression springs"], *rows, [], ["Torsion springs"], *synthetic.sheet("torsion", 8)],
        )

    assert run("import --name acme --strict", sheet(edition((3, RATE, 10)))).code == 1
    assert len(catalogs.catalogs().rows) == 3
    outcome = run("import --name acme --format json", sheet(SOUND))
    assert {one["name"]: one["rows"] for one in outcome.json["catalogs"]} == {"acme:compression": 48, "acme:torsion": 8}
    assert catalogs.torsion(angle=1, catalog="acme", limit=0).matches == 8
    assert catalogs.compression(catalog="acme", limit=0).matches == 48


def test_an_impossible_row_is_compared_as_it_is_printed(catalogs):
    wrong, worse = (to_bytes(edition((5, 3, 100), *more)) for more in ((), [(5, RATE, 2)]))
    changed = catalogs.diff(to_bytes(SOUND), wrong).changed[number(5)]
    assert float(changed["wire_mm"][1]) == 100 * SOUND[5][3] and not {"rate_n_per_mm", "max_force_n"} & set(changed)
    assert list(map(float, catalogs.diff(wrong, worse).changed[number(5)]["rate_n_per_mm"])) == [1.58, 3.16]
    assert catalogs.diff(wrong, wrong).changed == {}
