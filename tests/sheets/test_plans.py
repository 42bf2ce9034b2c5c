"""A plan says how a sheet is read. It can be saved, corrected, and followed for the next edition."""

import random
import re
import tomllib

import pytest
from pytest import approx

from selector import RequestError, SelectorError, SheetError
from tests.support import disguising, expected, saving, synthetic, unstored
from tests.support.examples import LBF, faults
from tests.support.unstored import by_number

SHEETS = expected.FIXTURES
# R = G·d⁴ / (8·D³·n), with G = 81,500 MPa.
EDITION = [
    ["Part", "Wire (mm)", "OD (mm)", "Free length (mm)", "Active coils", "Rate (N/mm)", "Price (EUR)"],
    ["C-1", 0.5, 6, 20, 6.5, 0.589, 0.85],
    ["C-2", 0.63, 8, 25, 8.5, 0.472, 1.22],
    ["C-3", 0.8, 10, 30, 5.5, 0.974, 1.59],
    ["C-4", 1.0, 12, 35, 5.5, 1.392, 1.96],
]
TITLE = ["Compression springs of EN 10270-1 SH"]


def csv(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()


def figures(part, *names):
    return [part[name] for name in names]


def doubts(report):
    return [(finding.code, finding.column) for finding in report.findings if finding.is_doubt]


@pytest.fixture
def profile(tmp_path):
    return tmp_path / "acme.toml"


@pytest.fixture
def planned(profile):
    def write(text):
        profile.write_text(text, "utf-8")
        return profile

    return write


def edit(profile, old, new):
    text = profile.read_text("utf-8")
    assert old in text
    profile.write_text(text.replace(old, new), "utf-8")


def assert_same_by_plan(sheet, profile, **options):
    report, detected = unstored.read(sheet, **options, save_profile=profile)
    again, followed = unstored.read(sheet, profile=profile)
    assert followed == detected and (again.rows, again.held, again.columns) == (
        report.rows,
        report.held,
        report.columns,
    )
    assert [one.code for one in again.findings if re.match("header-[amr]|table-added|plan-unused", one.code)] == []


@pytest.mark.parametrize("sheet", expected.sheets(SHEETS), ids=lambda sheet: sheet.name)
def test_a_saved_plan_gives_the_same_parts_as_detection(catalogs, profile, sheet):
    recorded = sheet.with_name(sheet.name + expected.SUFFIX).read_text("utf-8")
    if recorded.startswith("refused") and "parts alike" not in recorded:
        with pytest.raises(SheetError):
            catalogs.validate(sheet, profile=profile)
        with pytest.raises(SheetError, match='still says "draft = true"'):
            catalogs.validate(sheet, profile=profile)
    else:
        assert_same_by_plan(sheet, profile, kind="compression" if "parts alike" in recorded else None)


@pytest.mark.parametrize("seed", [*range(8), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(8, 60))])
def test_so_it_does_however_a_catalog_is_disguised(profile, seed):
    assert_same_by_plan(disguising.disguise(seed).content, profile)


@pytest.mark.parametrize("name", ["century-extension.csv", "lee-uk-extension.pdf", "central-torsion-pasted.txt"])
def test_so_it_does_for_vendors_files(profile, shared, name):
    assert_same_by_plan(shared / "samples" / name, profile)


def test_a_report_has_its_plan_and_keeps_it(catalogs):
    report = catalogs.import_sheet(csv(TITLE, *EDITION), "own").report
    (table,) = report.to_dict()["plan"]["tables"]
    assert (table["kind"], table["found"]) == ("compression", [{"worksheet": "", "header": "2", "rows": "3-6"}])
    assert table["columns"][1] == {
        **{"number": 2, "header": "Wire (mm)", "field": "wire_mm", "unit": "mm", "meaning": "wire_mm:mm"},
        **{"evidence": "vocabulary", "confirmed": True, "doubt": None},
    }
    assert table["values"] == {"material": "{titles}"} and catalogs.validate(catalog="own").plan == report.plan


def test_a_released_profile_keeps_working(planned):
    profile = planned('kind = "compression"\nsheet-units = "us"\nmaterial = "music wire"\n[map]\nX = "wire"\n')
    report, parts = by_number(csv(["Part", "X", "OD", "Active coils"], ["A", 0.02, 0.24, 6]), profile=profile)
    assert figures(parts["A"], "wire_mm", "outer_dia_mm") == approx([0.508, 6.096]) and not doubts(report)


def test_options_go_before_a_saved_plan(catalogs, profile):
    sheet = csv(TITLE, ["Part", "Wire", "OD", "Free length", "Active coils", "Cost"], ["A", 0.2, 2, 8, 6, 1.5])
    catalogs.validate(sheet, sheet_units="si", profile=profile)
    assert by_number(sheet, profile=profile, sheet_units="us")[1]["A"]["wire_mm"] == approx(5.08)
    _, parts = by_number(sheet, profile=profile, map=["OD=inner_dia", "Cost=attribute"])
    assert figures(parts["A"], "outer_dia_mm", "price") == [approx(2.4), None]
    assert catalogs.validate(sheet, profile=profile, kind="extension").kind == "extension"


def test_a_saved_plan_makes_no_cost_public(catalogs, profile):
    sheet = csv(TITLE, [*EDITION[0][:-1], "Cost (EUR)"], *EDITION[1:])
    for _ in ("detected", "followed"):
        assert "column-private" in [finding.code for finding in catalogs.validate(sheet, profile=profile).findings]


class TestTheNextEdition:
    @pytest.fixture(autouse=True)
    def _saved(self, catalogs, profile):
        catalogs.validate(csv(TITLE, *EDITION), profile=profile)

    def changes(self, report):
        return [(f.code, f.severity, f.column) for f in report.findings if re.match("header-|table-|plan-", f.code)]

    def test_more_rows_on_other_lines_are_no_change(self, profile):
        sheet = csv(["Edition 2"], [], TITLE, *EDITION, ["C-5", 1.25, 14, 40, 8.5, 1.412, 2.33])
        report, parts = by_number(sheet, profile=profile)
        assert (len(parts), parts["C-5"]["wire_mm"], faults(report)) == (5, 1.25, [])

    def test_a_corrected_line_holds_for_it(self, profile):
        edit(profile, '"price:EUR"', '"skip"')
        _, parts = by_number(saving.xlsx([TITLE, *EDITION]), profile=profile)
        assert figures(parts["C-1"], "price", "attributes") == [None, None]

    def test_moved_columns_are_found_by_their_headers(self, profile):
        report, parts = by_number(csv(TITLE, *(row[::-1] for row in EDITION)), profile=profile)
        assert figures(parts["C-1"], "wire_mm", "outer_dia_mm", "free_length_mm", "price") == [0.5, 6, 20, 0.85]
        assert self.changes(report) == [("header-moved", "info", None)]

    def test_an_added_column_is_not_guessed(self, profile):
        rows = [[*row, cell] for row, cell in zip(EDITION, ["Max load (N)", 7, 8, 9, 10], strict=True)]
        report, parts = by_number(csv(TITLE, *rows), profile=profile)
        (finding,) = (finding for finding in report.findings if finding.is_doubt)
        assert (finding.code, finding.plan_line) == ("header-added", 'column."#8 Max load (N)" = "attribute"')
        assert "max_force_n" in finding.message and parts["C-1"]["attributes"] == {"Max load (N)": "7"}

    @pytest.mark.parametrize(
        ("header", "free_length_mm"), [("Length L0 (mm)", 20), ("Free length (cm)", 200), ("Solid length (mm)", None)]
    )
    def test_a_renamed_column_is_read_unless_it_says_otherwise(self, profile, header, free_length_mm):
        sheet = csv(TITLE, *EDITION).replace(b"Free length (mm)", header.encode())
        report, parts = by_number(sheet, profile=profile)
        assert parts["C-1"]["free_length_mm"] == free_length_mm
        assert self.changes(report) == [("header-renamed", "warning", header)]

    def test_a_lost_column_is_named(self, catalogs, profile):
        report = catalogs.validate(csv(TITLE, *(row[:3] + row[4:] for row in EDITION)), profile=profile)
        assert self.changes(report) == [("header-missing", "warning", None), ("header-moved", "info", None)]

    def test_another_material_in_the_title_is_read(self, profile):
        _, parts = by_number(csv(["Compression springs of music wire"], *EDITION), profile=profile)
        assert parts["C-1"]["grade"] == "ASTM A228"

    def test_another_table_is_detected_and_said_to_be(self, catalogs, profile):
        report = catalogs.validate(synthetic.to_bytes(synthetic.sheet("extension", 8)), profile=profile)
        assert (report.kind, report.held, sorted(doubts(report))) == (
            *("extension", 0),
            [("plan-unused", None), ("table-added", None)],
        )


def test_a_draft_is_followed_only_once_it_is_checked(catalogs, profile):
    with pytest.raises(SheetError) as refusal:
        catalogs.validate(SHEETS / "chinese.csv", profile=profile)
    assert "pass:" not in str(refusal.value)  # naming only the open columns would lose the printed rating
    edit(profile, "draft = true", "")
    edit(profile, 'f (mm)" = "attribute ?"', 'f (mm)" = "max_travel:mm"')
    edit(profile, 'Nmax" = "attribute ?"', 'Nmax" = "max_force:N"')
    report, parts = by_number(SHEETS / "chinese.csv", profile=profile)
    assert figures(parts["KX101"], "max_force_n", "max_travel_mm", "free_length_mm") == [5.76, 11.2, 32]
    assert {code for code, _ in doubts(report)} == {"column-inferred"}
    # Rate × travel is 19.8 and 29.2 N for these two, and the sheet prints 23.72 and 30.36.
    assert [number for number, part in sorted(parts.items()) if part["held"]] == ["KX104", "KX105"]
    edit(profile, ' ?"', '"')
    assert doubts(catalogs.validate(SHEETS / "chinese.csv", profile=profile)) == []


def test_a_matrix_gives_six_parts_in_a_row(catalogs, planned):
    with pytest.raises(SheetError) as refusal:
        catalogs.validate(SHEETS / "matrix.html")
    assert "pass:" not in str(refusal.value)  # one column for each field would mix the three leg angles
    plan = '[[table]]\nkind = "torsion"\nvalue.material = "304"\n'
    plan += "".join(
        f'column."#{number}" = "{field}"\n'
        for number, field in enumerate(("skip", "inner_dia", "coils", "wire", "leg_length"), 1)
    )
    for at, angle in enumerate((90, 135, 180)):
        for hand in ("right", "left"):
            plan += f'[[table.part]]\ncolumn."#{6 + at}" = "rate"\ncolumn."#{9 + at}" = "max_angle"\n'
            plan += f'value.hand = "{hand}"\nvalue.part_number = "TW{angle}{hand[0].upper()}-{{#2}}-{{#3}}-{{#4}}"\n'
    report, parts = by_number(SHEETS / "matrix.html", profile=planned(plan))
    names = ("inner_dia_mm", "leg_length_mm", "printed_rate", "max_angle_deg", "hand")
    assert (len(parts), report.held) == (36, 0)
    assert figures(parts["TW90R-7-3-0.6"], *names) == [7, 35, 0.2661, 87, "right"]
    assert figures(parts["TW180L-7-6-0.7"], *names) == [7, 35, 0.2636, 140, "left"]


def test_lines_and_columns_to_take(planned):
    beside = [["Bolt", "Thread"], ["B-1", 6], ["B-2", 8], ["B-3", 10], ["B-4", 12]]
    sheet = csv(TITLE, *(own + other for own, other in zip(EDITION, beside, strict=True)), ["Old", 9, 9, 9, 9])
    plan = '[[table]]\nheader = "2"\nrows = "3-6"\nonly_columns = "1-6"\nskip = "4"\n'
    report, parts = by_number(sheet, profile=planned(plan))
    assert {number: figures(part, "wire_mm", "price", "attributes", "grade") for number, part in parts.items()} == {
        number: [wire, None, None, "EN 10270-1 SH"] for number, wire in (("C-1", 0.5), ("C-3", 0.8), ("C-4", 1.0))
    }
    assert faults(report) == [(7, "table-skipped")]


def test_values_come_from_titles_cells_and_constants(planned):
    sheet = csv(
        ["No", "Size", "Turns", "k"],
        ["Series 0.5 mm"],
        [1, "6 by 20", 6.5, 0.589],
        ["Series 0.8 mm"],
        [2, "10 by 30", 5.5, 0.974],
    )
    plan = """[[table]]
        kind = "compression"
        header = "1"
        column.No = "skip"
        column.Turns = "coils"
        column.k = "rate:N/mm"
        value.part_number = "K{line}"
        value.wire = "{title 1}"
        value.outer_dia = "{#2 1}"
        value.free_length = "{#2 2} mm"
        value.material = "EN 10270-1 SH"
        value.ends = "closed and ground"
        value.max_force = "1.125 lbf"
    """
    report, parts = by_number(sheet, profile=planned(plan))
    names = ("wire_mm", "outer_dia_mm", "free_length_mm", "max_force_n", "ends")
    assert figures(parts["K3"], *names) == [0.5, 6, 20, approx(1.125 * LBF), "ground"]
    assert figures(parts["K5"], *names)[:3] == [0.8, 10, 30] and faults(report) == []


def test_a_value_lets_the_rest_be_detected(planned):
    sheet = csv(TITLE, *([row[0], *row[2:]] for row in EDITION[:2]))
    report, parts = by_number(sheet, profile=planned("[[table]]\nvalue.wire = 0.5\n"))
    assert figures(parts["C-1"], "wire_mm", "mean_dia_mm") == [0.5, 5.5] and faults(report) == []


def test_twins_load_points_breaks_and_filling_down(planned):
    sheet = csv(
        ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k"],
        ["E-1", 1, 0.03937, 10, 30, 40, 15, 50, 25, 2, 1.5],
        ["E-2", "", "", "", 40, 60, 20, 70, 27.5, 2.2, 1.6],
    )
    meanings = ["part_number", "wire:mm, fill down", "wire:in", "outer_dia, fill down", "free_length"]
    meanings += ["max_length, lower", "max_force, lower", "max_length", "max_force", "price:EUR", "price@50"]
    plan = '[[table]]\nkind = "extension"\nvalue.material = "music wire"\n'
    plan += "".join(f'column.{key} = "{meaning}"\n' for key, meaning in zip("abcdefghijk", meanings, strict=True))
    _, parts = by_number(sheet, profile=planned(plan))
    names = ("wire_mm", "outer_dia_mm", "rate_n_per_mm", "initial_tension_n")
    assert figures(parts["E-2"], *names) == approx([1, 10, 0.75, 5], rel=1e-4)  # (27.5 − 20) / 10, and 20 − 0.75 × 20
    assert parts["E-2"]["price_breaks"] == "1: 2.2; 50: 1.6"


def test_a_worksheet_can_be_left_out_and_a_title_overruled(catalogs, planned):
    book = saving.xlsx([["Springs for disc brakes, not disc springs"], *EDITION], [["Disc springs"], *EDITION])
    places = catalogs.validate(saving.xlsx(EDITION, EDITION), kind="compression").plan["tables"][0]["found"]
    first, second = (place["worksheet"] for place in places)
    plan = f'[[table]]\nworksheet = "{first}"\nkind = "none"\n'
    plan += f'[[table]]\nworksheet = "{second}"\nkind = "compression"\ncylindrical = true\n'
    report, parts = by_number(book, profile=planned(plan))
    assert {part["sheet"] for part in parts.values()} == {second} and len(parts) == 4 and not doubts(report)


DOUBTFUL = {
    "header-overruled": SHEETS / "header-overruled.csv",
    "column-empty": csv(TITLE, *([*row, "Max load (N)" if not at else ""] for at, row in enumerate(EDITION))),
    "no-part-numbers": csv(TITLE, *(row[1:] for row in EDITION)),
    "column-unused": csv(TITLE, *([*row, cell] for row, cell in zip(EDITION, ["Zq", 3.3, 7.1, 2.9, 9.4], strict=True))),
    "material-assumed": csv(["Compression springs of EN 10270-1 SH or 1.4310"], *EDITION),
    "title-unused": csv(TITLE, ["Rod diameter 4 mm"], *EDITION[:2]),
    "price-per-pack": csv(TITLE, ["Prices may be per 100 pieces"], *EDITION),
}


@pytest.mark.parametrize("code", list(DOUBTFUL))
def test_a_doubt_leads_the_report_and_its_line_settles_it(catalogs, profile, run, tmp_path, code):
    sheet = DOUBTFUL[code]
    (path := tmp_path / "sheet.csv").write_bytes(sheet if isinstance(sheet, bytes) else sheet.read_bytes())
    report, before = by_number(path, profile=profile)
    (doubt,) = (finding for finding in report.findings if finding.code == code and finding.is_doubt)
    shown = run("validate", path).out
    assert shown.index(doubt.plan_line) < shown.index("Columns (") and "\ue000" not in shown
    assert doubts(catalogs.validate(path, profile=profile))  # saving the plan settles nothing
    key = doubt.plan_line.rpartition(" = ")[0]
    others = [line for line in profile.read_text("utf-8").splitlines() if not line.startswith(f"{key} = ")]
    profile.write_text("\n".join([*others, doubt.plan_line]), "utf-8")
    settled, after = by_number(path, profile=profile)
    assert doubts(settled) == [] and settled.held == report.held
    for name in ("wire_mm", "rate_n_per_mm", "rate_nmm_per_deg", "max_force_n", "price"):
        assert [part[name] for part in after.values()] == [part[name] for part in before.values()]


def test_a_figure_in_the_titles_of_groups_is_offered_as_a_value(catalogs, planned):
    head, *rows = ([row[0], *row[2:]] for row in EDITION)
    sheet = csv(TITLE, head, ["Wire 0.5 mm"], rows[0], ["Wire 0.8 mm"], rows[2])
    (doubt,) = (finding for finding in catalogs.validate(sheet).findings if finding.code == "title-unused")
    report, parts = by_number(sheet, profile=planned(f"[[table]]\n{doubt.plan_line}"))
    assert [parts[number]["wire_mm"] for number in ("C-1", "C-3")] == [0.5, 0.8] and faults(report) == []


@pytest.mark.parametrize(("header", "cell"), [("Pkg.", "$8.65"), ("Rate Rs. per 100", "433/-"), ("Prezzo lordo", 1.5)])
def test_a_price_is_read_or_doubted(header, cell):
    sheet = csv(TITLE, [*EDITION[0][:-1], header], [*EDITION[1][:-1], cell], [*EDITION[2][:-1], 9.16])
    report, parts = by_number(sheet)
    assert parts["C-2"]["price"] is not None or ("column-unused", header) in doubts(report)


def test_a_footer_with_a_page_number_is_no_part(catalogs):
    report = catalogs.validate(csv(TITLE, *EDITION, ["Acme Spring Co. Ltd", "", "", "", "", 24, ""]))
    assert (report.rows, faults(report)) == (4, [])


def test_a_reading_that_leaves_no_believable_spring_is_a_doubt(catalogs, profile):
    catalogs.validate(csv(TITLE, *EDITION), profile=profile)
    edit(profile, '"wire_mm:mm"', '"wire_mm:in"')
    report = catalogs.validate(csv(TITLE, *EDITION), profile=profile)
    assert report.held == 4 and [code for code, _ in doubts(report)] == ["no-believable-part"]


@pytest.mark.parametrize(
    ("plan", "cause"),
    [
        ('[[table]]\ncolumn."#2" = "wyre"', 'table 1: column "#2": no field "wyre" (did you mean wire?)'),
        ('[[table]]\ncolumn."#2" = "wire:N"', '"N" is not a unit of wire'),
        ('[[table]]\ncolumn."#2" = "wire, filled"', '"filled" is neither'),
        ('[[table]]\ncolumn."#2" = "wire"\ncolumn."#2 d" = "wire"', "column #2 has two lines"),
        ('[[table]]\nkind = "compression"\ncolumn."#2" = "wire"\ncolumn."#3" = "wire"', "is wire_mm already"),
        ('[[table]]\ncolumn."#2" = "wire"', "do not tell its kind"),
        ('[[table]]\nrows = "9-3"', 'rows: "9-3" is no number or range'),
        ('[[table]]\nrows = "90-"', "no parts stand on the lines 90-"),
        ('[[table]]\nheader = "90"', "line 90 is empty"),
        ('[[table]]\nworksheet = "X"\nrows = "3-"', 'there is no "X"'),
        ('[[table]]\nreshape = ["flip"]', '"flip" is not one of'),
        ('[[table]]\ndecimal = ","', "stands above the first [[table]]"),
        ('rows = "3-"', "Put the line [[table]] above it"),
        ('[table]\nrows = "3-"', "begin each of them with the line [[table]]"),
        ('[[table]]\nvalue.wire = "thin"', 'value.wire: "thin" is not a number'),
        ('[[table]]\nvalue.hand = "up"', '"up" is not one of'),
        ('[[table]]\nvalue.wire = "{#40}"', "there is no column #40"),
        ('[[table]]\nvalue.wire = "{cell}"', "has other braces"),
        ('[[table]]\nkind = "none"', 'every table has kind = "none"'),
        ('[[table]]\nrows = "3"\nrows = "4"', "That key has a line already"),
    ],
)
def test_a_wrong_plan_gets_its_place_and_cause(bundled, planned, plan, cause):
    with pytest.raises(RequestError) as error:
        bundled.validate(csv(TITLE, *EDITION), profile=planned(plan))
    assert error.value.field == "profile" and cause in error.value.cause


@pytest.mark.parametrize("count", [50, pytest.param(150, marks=pytest.mark.slow)])
def test_no_plan_raises_a_foreign_error(bundled, planned, count):
    lines = [
        'kind = "compression"',
        'kind = "torsion"',
        'header = "2"',
        'header = "none"',
        'header = "1-3"',
        "rows = 3",
    ]
    lines += ['rows = "1-"', 'skip = "1-5"', 'skip = "1-"', 'only_columns = "2-3"', 'only_columns = "40"', "titled = 1"]
    lines += [f'reshape = "{step}"' for step in ("turn", "split", "pairs", "short rows", "descriptions")]
    meanings = ["wire", "outer_dia:in", "part_number", "skip", "price@#2", "price@#90", "price@5", "in_stock", "hand"]
    meanings += ["max_force, lower", "material, fill down", "coils ?", "rate_n_per_mm", "max_travel:%", "currency"]
    values = ['wire = "{#3 1}"', 'part_number = "{title}"', 'url = "{line}"', "price = 2", 'material = "{titles}"']
    values += ['ends = "{#1}"', "leg_angle = 90", 'price_breaks = "1: 2; 5: 1"', 'free_length = "{worksheet 2}"']
    rng, read = random.Random(1), 0
    for _ in range(count):
        chosen = {line.partition(" =")[0]: line for line in rng.sample(lines, rng.randint(0, 3))}
        plan = ["[[table]]", *chosen.values()]
        for part in range(rng.choice([1, 1, 3])):
            plan += ["[[table.part]]"] if part else []
            plan += [f'column."#{at}" = "{rng.choice(meanings)}"' for at in rng.sample(range(1, 9), rng.randint(0, 4))]
            plan += [f"value.{value}" for value in rng.sample(values, rng.randint(0, 2))]
        try:
            read += bool(bundled.validate(csv(TITLE, *EDITION), profile=planned("\n".join(plan))).rows)
        except SelectorError:
            continue
    assert read > count * 2 / 15


def test_a_profile_holds_any_header_as_text(profile):
    rows = [[*row, cell] for row, cell in zip(EDITION, ['Note = "x" \\ # ]', "a\nb", "\x1b[2J", "c", "d"], strict=True)]
    assert_same_by_plan(saving.WAYS["JSON arrays"](rows), profile, kind="compression")
    assert tomllib.loads(profile.read_text("utf-8"))["table"][0]["column"]['#8 Note = "x" \\ # ]'] == "attribute"


def test_a_profile_never_replaces_the_sheet_or_a_corrected_plan(catalogs, profile, tmp_path):
    (sheet := tmp_path / "sheet.csv").write_bytes(csv(TITLE, *EDITION))
    with pytest.raises(RequestError, match="is also an input"):
        catalogs.validate(sheet, save_profile=sheet)
    catalogs.validate(sheet, profile=profile)
    saved = profile.read_bytes()
    with pytest.raises(SheetError):
        catalogs.validate(b"nothing", profile=profile, save_profile=profile)
    assert profile.read_bytes() == saved
