"""The workbench over HTTP: its guards, its files and its edits. tests/web has it in a browser."""

import html
import re
import shlex

import openpyxl
import pytest
from fastapi.testclient import TestClient

from selector import RequestError
from selector.core.figures import units
from selector.review import steps
from selector.review.app import create_app
from selector.review.bench import Bench
from selector.review.finding_edits import key_of
from tests.support import synthetic
from tests.support.keeping import FORCE, LENGTH, RATE, SOUND, edition, number, saved

ORIGIN = "http://127.0.0.1:8123"


class Keeper:
    def __init__(self, catalogs, sheet, **options):
        self.bench = Bench(catalogs, str(sheet), **options)
        self.client = TestClient(create_app(self.bench, "secret", 8123), base_url=ORIGIN)

    def sees(self, step, **query):
        return self.client.get(f"/{step}", params={"token": "secret", **query}).raise_for_status().text

    def does(self, action, *, fails=False, **form):
        """Every step must still show. Gives what the page says."""
        answer = self.client.post("/tables?token=secret", data={"action": action, **form}, headers={"Origin": ORIGIN})
        said = html.unescape(re.search(r'role="status"[^>]*>([^<]*)', answer.text)[1])
        assert answer.status_code == (422 if fails else 200), said
        for step in steps.STEPS:
            self.sees(step)
        return said

    def finding(self, row):
        return key_of(next(one for one in self.bench.reading.findings if one.part_number == number(row)))

    @property
    def report(self):
        (report,) = self.bench.reading.reports
        return report


@pytest.fixture
def sheet(tmp_path):
    return saved(tmp_path / "acme.csv", edition((3, RATE, 10), (17, FORCE, 10), (30, LENGTH, "n.b.")))


@pytest.fixture
def keeper(catalogs, sheet):
    return Keeper(catalogs, sheet)


@pytest.mark.parametrize(
    ("token", "headers"),
    [
        ("", {"Origin": ORIGIN}),
        ("secreté", {"Origin": ORIGIN}),
        ("secret", {"Origin": "http://other.example"}),
        ("secret", {"Origin": "null"}),
        ("secret", {"Origin": "http://127.0.0.1:8124"}),
        ("secret", {"Host": "other.example:8123", "Origin": "http://other.example:8123"}),
    ],
)
def test_only_its_own_pages_with_the_token_are_answered(keeper, tmp_path, token, headers):
    for method, address in (("GET", "/"), ("GET", "/review.js"), ("POST", "/import")):
        answer = keeper.client.request(
            method, address, params={"token": token}, data={"action": "import"}, headers=headers
        )
        assert answer.status_code == 403 and "acme" not in answer.text
    assert keeper.client.post("/import?token=secret", data={"action": "import"}).status_code == 403
    assert [path.name for path in tmp_path.iterdir()] == ["acme.csv"]


def test_the_printed_command_repeats_the_work_and_the_sheet_is_untouched(keeper, catalogs, sheet, run):
    data = sheet.read_bytes()
    keeper.does("correct", finding=keeper.finding(30), field="free_length_mm", value=f"{SOUND[30][LENGTH] / 10} cm")
    keeper.does("take-proposals", group="error:rate-mismatch")
    keeper.does("accept", finding=keeper.finding(17), reason="asked")
    assert (keeper.report.ok, keeper.report.held) == (True, 1)
    assert keeper.does("import").startswith("Stored acme: 47 parts")
    before = catalogs.export("acme"), catalogs.validate(catalog="acme")
    catalogs.remove("acme")
    command = html.unescape(re.search(r'id="command"[^>]*>([^<]*)', keeper.sees("import"))[1])
    assert run("", *shlex.split(command)[1:], "--strict").code == 0
    assert (catalogs.export("acme"), catalogs.validate(catalog="acme")) == before and sheet.read_bytes() == data
    assert Keeper(catalogs, sheet).report == keeper.report


def test_each_step_can_be_taken_back(keeper):
    first = keeper.report
    keeper.does("accept", group="error:rate-mismatch")
    keeper.does("withdraw", finding=keeper.finding(3))
    keeper.does("correct", finding=keeper.finding(3), field="rate_n_per_mm", value="1")
    keeper.does("correct", finding=keeper.finding(3), field="rate_n_per_mm", value="2")
    assert [(one.was, one.now) for one in keeper.bench.work.corrections] == [(f"{SOUND[3][RATE] * 10:.10g}", "2")]
    keeper.does("remove-corrections", group="info:corrected")
    assert keeper.report.findings == first.findings
    keeper.does("unit", table=0, column=4, value="in")
    assert keeper.report.held == 48
    keeper.does("undo")
    assert keeper.report.findings == first.findings and keeper.bench.files.load() == keeper.bench.work


def test_a_faulty_edit_changes_nothing(keeper, tmp_path):
    assert "no number or range" in keeper.does("table", table=0, kind="compression", rows="x", fails=True)
    assert "no parts stand on" in keeper.does("table", table=0, kind="compression", rows="900-", fails=True)
    assert "thick" in keeper.does("correct", finding=keeper.finding(3), field="wire_mm", value="thick", fails=True)
    for action, form in (("accept", {"finding": "gone"}), ("field", {"table": 9}), ("other", {})):
        assert "out of date" in keeper.does(action, **form, fails=True)
    assert [path.name for path in tmp_path.iterdir()] == ["acme.csv"]


def test_a_field_moves_to_the_column_that_is_given_it(keeper):
    keeper.does("field", table=0, column=9, value="free_length_mm")
    assert [one["field"] for one in keeper.report.mapping[7:9]] == [None, "free_length_mm"]


def test_one_table_s_lines_can_be_changed_without_losing_the_other(catalogs, tmp_path):
    rows = [["Compression springs"], *SOUND, [], ["Torsion springs"], *synthetic.sheet("torsion", 8)]
    keeper = Keeper(catalogs, saved(tmp_path / "all.csv", rows))
    keeper.does("table", table=0, kind="compression", rows="3-42", skip="43-50")
    assert [(one.kind, one.rows) for one in keeper.bench.reading.reports] == [("compression", 40), ("torsion", 8)]
    keeper.does("import")
    assert {"all:compression", "all:torsion"} <= {row[0] for row in catalogs.catalogs().rows}


def test_a_file_that_is_no_catalog_shows_its_refusal(catalogs, tmp_path):
    keeper = Keeper(catalogs, saved(tmp_path / "letter.csv", [["Dear Sir"], ["Thank you"]]))
    assert "Thank you" in keeper.sees("tables") and "cannot be read yet" in keeper.sees("import")
    keeper.does("import", fails=True)


def test_a_person_s_own_file_is_neither_overwritten_unseen_nor_lost(keeper, tmp_path):
    own = f"part_number,field,was,now,reason,by\n{number(30)},free_length_mm,n.b.,{SOUND[30][LENGTH]},,purchasing\n"
    (tmp_path / "acme.corrections.csv").write_text(own)
    assert "out of date" in keeper.does("take-proposals", group="error:rate-mismatch", fails=True)
    keeper.does("take-proposals", group="error:rate-mismatch")
    assert len(keeper.bench.files.load().corrections) == 2
    assert (tmp_path / "acme.corrections.csv.bak").read_text() == own


def test_the_sheet_cannot_be_named_as_one_of_the_files(catalogs, sheet, tmp_path):
    (tmp_path / "link.csv").hardlink_to(sheet)
    for path in (sheet, tmp_path / "link.csv"):
        with pytest.raises(RequestError, match="in use for something else"):
            Bench(catalogs, str(sheet), baseline=str(path))


def test_every_unit_that_is_offered_is_known():
    assert [unit for dimension, own in steps.UNITS.items() for unit in own if not units.find(unit, dimension)] == []


def test_a_line_is_skipped_on_its_own_worksheet_only(catalogs, tmp_path):
    book = openpyxl.Workbook()
    for name, rows in (("A", SOUND[:9]), ("B", [SOUND[0], *SOUND[9:17]]), ("T", synthetic.sheet("torsion", 8))):
        worksheet = book.create_sheet(name)
        for row in rows:
            worksheet.append(row)
    book.save(tmp_path / "all.xlsx")
    keeper = Keeper(catalogs, tmp_path / "all.xlsx")
    keeper.does("table", table=0, kind="compression", worksheet="A", skip="5")
    reports = keeper.bench.reading.reports
    assert [(one.kind, one.rows, one.count("warning")) for one in reports] == [
        ("compression", 15, 0),
        ("torsion", 8, 0),
    ]


def test_a_cell_is_corrected_in_the_unit_that_the_sheet_prints(catalogs, tmp_path):
    rows = edition((3, RATE, 10))
    rows[0][RATE] = "Rate (lbf/in)"
    for row in rows[1:]:
        row[RATE] = synthetic.figures(row[RATE] * 25.4 / 4.44822)
    keeper, right = Keeper(catalogs, saved(tmp_path / "us.csv", rows)), rows[3][RATE] / 10
    page = keeper.sees("findings")
    field, value = re.search(
        r'value="([^"]+)" selected>rate, lbf/in.*?name="value".*?value="([^"]+)"', page, re.DOTALL
    ).groups()
    assert float(value) == pytest.approx(right)
    keeper.does("correct", finding=keeper.finding(3), field=field, value=value)
    assert keeper.report.held == 0 and float(keeper.bench.work.corrections[0].now) == pytest.approx(
        SOUND[3][RATE], rel=1e-3
    )


def test_an_option_settles_a_refusal_and_can_be_changed_later(catalogs, tmp_path):
    (tmp_path / "a.csv").write_text("Part,Wire,OD,Coils,Free length,Solid length,Price\nA,1,10,5,30,7,1.500\n")
    keeper = Keeper(catalogs, tmp_path / "a.csv")
    keeper.does("table", table=0, kind="compression")
    keeper.does("options", decimal=".", sheet_units="si")
    keeper.does("confirm", table=0)
    assert [keeper.report.example["values"][key] for key in ("free_length_mm", "price")] == [30, 1.5]
    keeper.does("options", decimal=",", sheet_units="us")
    assert [keeper.report.example["values"][key] for key in ("free_length_mm", "price")] == [762, 1500]


def test_parts_of_a_row_share_no_field_and_can_be_removed_again(keeper):
    def columns():
        (table,) = keeper.bench.reading.plan.tables
        return [[one.number for one in own.columns if one.field == "free_length_mm"] for own in (table, *table.parts)]

    keeper.does("add-part", table=0)
    keeper.does("field", table=0, column=9, value="free_length_mm")
    assert columns() == [[], [8], [9]] and keeper.report.rows == 96
    keeper.does("remove-part", table=0, part=1)
    assert columns() == [[8]] and keeper.report.rows == 48


def test_a_second_price_is_a_break_whose_quantity_is_asked_for(keeper):
    keeper.does("field", table=0, column=13, value="price")
    assert "Say from how many pieces" in keeper.sees("columns")
    keeper.does("least", table=0, column=13, value="50")
    assert '"price@50"' in keeper.bench.work.profile and "Say from how many pieces" not in keeper.sees("columns")


def test_a_table_can_be_left_out_and_taken_back(catalogs, tmp_path):
    rows = [["Compression springs"], *SOUND, [], ["Torsion springs"], *synthetic.sheet("torsion", 8)]
    keeper = Keeper(catalogs, saved(tmp_path / "all.csv", rows))
    keeper.does("table", table=1, kind="none")
    assert keeper.report.kind == "compression"
    keeper.does("table", table=1, kind="torsion")
    assert [(one.kind, one.rows) for one in keeper.bench.reading.reports] == [("compression", 48), ("torsion", 8)]
