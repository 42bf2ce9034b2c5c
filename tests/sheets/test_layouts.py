"""Sheets laid out as makers do, with headers that no bundled catalog has."""

import pytest
from pytest import approx

from tests.support import synthetic
from tests.support.examples import INCH, LBF, faults, records

TORSION = list(synthetic.rows("torsion", 40))
COMPRESSION = list(synthetic.rows("compression", 40))


def test_two_units_under_one_header(catalogs):
    head = [
        "Acme Stock Number",
        "O.D.",
        "",
        "Wire Dia.",
        "",
        "Rate",
        "",
        "Sugg. Max. Load",
        "",
        "Total Coils",
        "Mat'l",
        "Ends",
    ]
    units = ["", "Inches", "mm", "Inches", "mm", "Lbs./In.", "N/mm", "Lbs.", "N", "", "", ""]
    rows = [
        [
            r[0],
            round(r[5] / INCH, 3),
            r[5],
            round(r[3] / INCH, 3),
            r[3],
            synthetic.figures(r[10] * INCH / LBF, 2),
            r[10],
            synthetic.figures(r[11] / LBF, 2),
            r[11],
            r[6] + 2,
            r[1],
            "CG",
        ]
        for r in COMPRESSION
    ]
    assert faults(catalogs.import_sheet(synthetic.to_bytes([head, units, *rows]), "own").report) == []
    parts = records(catalogs, "FROM compression WHERE catalog = 'own' ORDER BY line")
    assert [(p["part_number"], p["coils"], p["rate_n_per_mm"]) for p in parts] == [
        (r[0], r[6], approx(r[10], rel=0.06)) for r in COMPRESSION
    ]


def test_a_column_of_numbers_for_each_hand(catalogs):
    head = ["Part no. right", "Part no. left", "Material", "d (mm)", "D (mm)", "n", "Leg (mm)", "Rate (Nmm/deg)"]
    rows = [[f"{at}0", f"{at}1", r[1], r[3], r[4], r[6], r[7], r[9]] for at, r in enumerate(TORSION, 100)]
    report = catalogs.import_sheet(synthetic.to_bytes([head, *rows]), "own").report
    pick = catalogs.show("1001").picks[0]
    assert (report.rows, faults(report), pick.hand, pick.twin) == (80, [], "left", "1000")


def test_materials_in_titles(catalogs):
    sheet = [["Part", "d (mm)", "D (mm)", "n", "Leg (mm)", "Rate (Nmm/deg)"]]
    for material, title in (("1.4310", "Stainless steel 1.4310"), ("EN 10270-1 SH", "Patented wire, grade SH")):
        sheet += [[title], *([r[0], r[3], r[4], r[6], r[7], r[9]] for r in TORSION if r[1] == material)]
    assert faults(catalogs.import_sheet(synthetic.to_bytes(sheet), "own").report) == []
    assert dict(catalogs.sql("SELECT part_number, material FROM parts WHERE catalog = 'own'").rows) == {
        r[0]: r[1] for r in TORSION
    }


def test_us_leg_angles_are_not_compared_by_their_number(catalogs):
    head = [
        "Part No.",
        "Material",
        "Wire Dia.",
        "O.D.",
        "Free Position of Ends",
        "Torque (in-lbs)",
        "Deflection (deg)",
        "Number of Coils",
    ]
    rows = [
        [
            r[0],
            r[1],
            round(r[3] / INCH, 4),
            round(r[5] / INCH, 3),
            (180 - r[6] % 1 * 360) % 360,
            round(r[11] / INCH / LBF, 3),
            r[10],
            r[6],
        ]
        for r in TORSION
    ]
    assert faults(catalogs.import_sheet(synthetic.to_bytes([head, *rows]), "own").report) == []
    found = catalogs.torsion(angle=1, leg_position="A", catalog="own", limit=0)
    assert {pick.part_number for pick in found.picks} == {row[0] for row in rows if row[4] == 180} != set()


@pytest.mark.parametrize("header", ["weightGrams", "mass_g", "Gewicht in g", "Masse [g]", "WEIGHT, G", "Mass（g）"])
def test_spellings_of_a_header(bundled, header):
    sheet = synthetic.sheet("torsion", 8)
    sheet[0][12] = header
    assert bundled.validate(synthetic.to_bytes(sheet)).columns[header] == "mass_g"


def test_a_blank_diameter_beside_another_is_not_a_family_value(catalogs):
    head = ["Part", "Material", "d (mm)", "OD (mm)", "ID (mm)", "n", "Leg (mm)", "Rate (Nmm/deg)"]
    rows = [
        [r[0], r[1], r[3], *((r[5], "") if at % 3 == 0 else ("", round(r[4] - r[3], 2))), r[6], r[7], r[9]]
        for at, r in enumerate(TORSION)
    ]
    assert faults(catalogs.import_sheet(synthetic.to_bytes([head, *rows]), "own").report) == []
    assert [p["mean_dia_mm"] for p in records(catalogs, "FROM torsion WHERE catalog = 'own' ORDER BY line")] == approx(
        [r[4] for r in TORSION]
    )
