import io
import random
import zipfile

import pytest
import xlsxwriter
from pytest import approx
from reportlab.pdfgen.canvas import Canvas

from selector import RequestError, SelectorError, SheetError
from selector.sheets import cells
from selector.sheets.formats import files
from tests.support import saving, synthetic, unstored
from tests.support.examples import faults

TABLE = synthetic.sheet("torsion", 40, seed=3)
TABLE[1][0], TABLE[2][0] = "0012", "1E5"
CSV = synthetic.to_bytes(TABLE)
FIELDS = "part_number material hand wire_mm mean_dia_mm outer_dia_mm coils leg_length_mm body_length_mm printed_rate"
FIELDS += " max_angle_deg max_torque_nmm mass_g price"


@pytest.mark.parametrize("way", list(saving.WAYS))
def test_one_catalog_however_it_is_saved(way):
    report, parts = unstored.read(saving.WAYS[way](TABLE))
    assert (report.kind, faults(report)) == ("torsion", [])
    assert [[part[name] for name in FIELDS.split()] for part in parts] == [
        [*row[:3], *(approx(value, rel=1e-8) for value in row[3:])] for row in TABLE[1:]
    ]


def blank_pdf():
    data = io.BytesIO()
    canvas = Canvas(data)
    canvas.rect(10, 10, 100, 100)
    canvas.save()
    return data.getvalue()


def archive(name, content):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr(name, content)
    return data.getvalue()


def far_cell():
    with xlsxwriter.Workbook(data := io.BytesIO()) as workbook:
        workbook.add_worksheet().write("XFD1048576", 1)
    return data.getvalue()


REFUSED = {
    "empty": (b"", "is empty"),
    "blank": (b" \r\n\r\n", "is empty"),
    "header only": (CSV.splitlines()[0], "no rows"),
    "binary": (random.Random(1).randbytes(5000), "binary"),
    "image": (b"\x89PNG\r\n\x1a\n....", "scan"),
    "scanned PDF": (blank_pdf(), "no text layer"),
    "cut PDF": (saving.pdf(TABLE)[:900], "cut short"),
    "cut XLSX": (saving.xlsx(TABLE)[:2000], "cut short"),
    "cut Parquet": (saving.parquet(TABLE)[:900], "cut short"),
    "cut JSON": (saving.WAYS["JSON arrays"](TABLE)[:-1], "cut short"),
    "cut UTF-16": (saving.WAYS["UTF-16"](TABLE)[:901], "cut short"),
    "deep JSON": (b"[" * 100_000, "too deeply"),
    "other archive": (archive("word/document.xml", "<w/>"), "not a spreadsheet"),
    "far cell": (far_cell(), "more than 500 columns"),
    "long cell": (CSV + b"x" * 40_000, "longer than 32,767"),
    "open quote": (CSV.replace(b"0012", b'"0012'), "line 2: a quotation mark"),
    "no header": (b"A1,5,0.5,12.3,1.046\nA2,8,0.8,18.8,0.647\n", "map="),
    "doubtful decimals": (
        b"Part;d (mm);D (mm);n\nA;1,250;10;5\n",
        'line 2, "d (mm)": "1,250" could be 1.25 or 1250. Pass decimal=',
    ),
    "doubtful units": (b"Part,Wire,OD,Coils,Leg\nA,0.1,0.9,5,2\n", "sheet_units="),
    "doubtful kind": (b"Part,Wire (mm),OD (mm),Coils,Free length (mm)\nA,1,9,5,20\n", "kind="),
    "doubtful column": (b"Part,Wire (mm),Coil diameter (mm),Coils,Leg (mm)\nA,1,9,5,20\n", "map="),
    "two kinds": (saving.xlsx(TABLE, synthetic.sheet("compression", 8)), "one kind at a time"),
}


@pytest.mark.parametrize("case", list(REFUSED))
def test_a_file_that_cannot_be_read_gets_its_cause(bundled, case):
    content, cause = REFUSED[case]
    with pytest.raises(SheetError) as error:
        bundled.validate(content)
    assert cause in str(error.value)


@pytest.mark.parametrize(
    ("case", "option"),
    [
        ("doubtful decimals", {"decimal": ",", "kind": "torsion"}),
        ("doubtful units", {"sheet_units": "us"}),
        ("doubtful kind", {"kind": "compression"}),
        ("doubtful column", {"map": ["Coil diameter (mm)=outer_dia"]}),
        ("two kinds", {"kind": "compression"}),
    ],
)
def test_the_named_option_settles_it_and_a_profile_keeps_it(bundled, tmp_path, case, option):
    profile = tmp_path / "vendor.toml"
    report = bundled.validate(REFUSED[case][0], **option, material="music wire", profile=profile)
    assert report.ok and bundled.validate(REFUSED[case][0], profile=profile) == report


def test_options_that_make_no_sense(bundled):
    for option, cause in (
        ({"map": ["Wyre=wire"]}, "no column"),
        ({"map": ["Coils=colis"]}, "did you mean coils"),
        ({"encoding": "rot13"}, "unknown encoding"),
    ):
        with pytest.raises(RequestError, match=cause):
            bundled.validate(CSV, **option)


def test_limits(bundled, tmp_path, monkeypatch):
    with open(path := tmp_path / "huge.csv", "wb") as file:
        file.truncate(files.MAX_FILE_BYTES + 1)
    with pytest.raises(SheetError, match="larger than 1 GiB"):
        bundled.validate(path)
    with pytest.raises(SheetError, match="more than 3,000,000 rows"):
        bundled.validate(b"1,2\n" * (cells.MAX_ROWS + 2))
    monkeypatch.setattr("selector.sheets.formats.workbook_extent.MAX_UNPACKED_BYTES", 1 << 20)
    with pytest.raises(SheetError, match="unpacks to more"):
        bundled.validate(archive("xl/worksheets/sheet1.xml", " " * (2 << 20)))


@pytest.mark.parametrize("keep", [3, 14, 35, 60])
def test_a_truncated_text_file_is_an_error(bundled, keep):
    assert (41, "file-truncated") in faults(bundled.validate(CSV[: CSV.rindex(b"\n", 0, -1) + 1 + keep]), "error")


@pytest.mark.parametrize(
    ("header", "column", "field"), [("D (mm)", 5, "outer_dia_mm"), ("Diameter (mm)", 4, "mean_dia_mm")]
)
def test_the_physics_settles_a_header(bundled, header, column, field):
    sheet = [[*row[:4], row[column], *row[6:]] for row in TABLE]
    sheet[0][4] = header
    report = bundled.validate(synthetic.to_bytes(sheet))
    assert (report.columns[header], faults(report)) == (field, [])


def test_headers_that_lost_their_case_and_units(bundled):
    sheet = [
        ["PART", "MATERIAL", "D", "D", "N", "R"],
        *([row[at] for at in (0, 1, 4, 3, 6, 10)] for row in synthetic.rows("compression", 16)),
    ]
    report = bundled.validate(synthetic.to_bytes(sheet), kind="compression")
    assert ([column["field"] for column in report.mapping][2:], faults(report)) == (
        ["mean_dia_mm", "wire_mm", "coils", "rate_n_per_mm"],
        [],
    )


def test_unknown_columns_are_kept(catalogs):
    catalogs.import_sheet(synthetic.to_bytes([[*TABLE[0], "Bin"], *([*row, "007"] for row in TABLE[1:])]), "own")
    assert catalogs.show("0012").picks[0].attributes == {"Bin": "007"}


@pytest.mark.slow
def test_fuzzed_files_give_a_report_or_a_clear_error(bundled):
    rng, reports = random.Random(11), 0
    ways = ("tabs", "printed page", "slid rows", "lined up among prose", "JSON objects", "XLSX", "Parquet", "UTF-16")
    seeds = [saving.WAYS[way](TABLE[:25]) for way in ways] + [
        synthetic.to_bytes(synthetic.sheet(kind, 12)) for kind in ("compression", "extension")
    ]
    splices = [
        b"",
        b",",
        b"\t",
        b"\n",
        b'"',
        b"0",
        b"-",
        b"1e308",
        b"nan",
        b"\xff",
        b",,,,",
        b"1/0",
        b"(in)",
        b"9" * 40,
        b"\r",
    ]
    for _ in range(400):
        content = bytearray(rng.choice(seeds))
        for _ in range(rng.randint(1, 12)):
            at = rng.randrange(len(content) + 1)
            content[at : at + rng.choice([0, 1, 3, 40, 400])] = rng.choice(splices)
        try:
            report = bundled.validate(bytes(content))
        except SelectorError as error:
            assert str(error).startswith("sheet") and "\n" not in str(error)
        else:
            reports += bool(report.to_html())
    assert reports > 120


@pytest.mark.parametrize(
    "way",
    [
        "semicolons and decimal commas",
        "quoted decimal commas",
        "printed page",
        "slid rows",
        "ditto marks",
        "UTF-8 with a mark and CRLF",
    ],
)
def test_the_parser_for_large_files_reads_the_same(bundled, monkeypatch, way):
    content = saving.WAYS[way]([*TABLE[:7], ["bad", *TABLE[7][1:-3], "x", 1, 1], *TABLE[8:]])
    usual = bundled.validate(content)
    monkeypatch.setattr("selector.sheets.formats.text._LARGE", 0)
    assert bundled.validate(content) == usual and not usual.ok
