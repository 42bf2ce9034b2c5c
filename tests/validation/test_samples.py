"""Real vendors' files, with the defects that are known in them."""

import re
import shlex

import pytest
from pytest import approx

from tests.support.examples import INCH, LBF, check, numbers, records


def flagged(report, *severities):
    return {f.part_number for f in report.findings if f.part_number and f.severity in severities}


def test_gutekunst_details(bundled, shared):
    report = bundled.validate(shared / "samples/gutekunst-torsion-details.csv")
    assert (report.rows, flagged(report, "error", "warning"), report.fits[0]["modulus_mpa"]) == (12, set(), 185_000)


def test_gutekunst_list(catalogs, shared):
    report = catalogs.import_sheet(shared / "samples/gutekunst-torsion-list.csv", "list").report
    errors = {(f.part_number[:-1], f.field) for f in report.findings if f.severity == "error"}
    assert errors == {("T-16123", "body_length_mm"), ("T-16306", "max_angle_deg"), ("T-18701", "max_torque_nmm")}
    assert len({number[:-1] for number in flagged(report, "error", "warning")}) <= 12
    result = catalogs.torsion(rate="0.38..0.42", angle=150, hand="left", catalog="list")
    assert numbers(result) == ["T-18436L", "T-18460L", "T-18485L"]
    pick, eased = result.picks[0], catalogs.check("torsion", part="T-18436L", angle=150, bore=20).picks[0]
    loaded = catalogs.check("torsion", part="T-18436L", angle=150, torque=60).picks[0]
    assert (
        check(eased, "sleeve").verdict == check(loaded, "torque-band").verdict == "unknown"
    )  # its diameter is estimated
    assert check(eased, "torque-band").informative  # no load is asked for
    assert (check(pick, "rate-formula").value, pick.origin["mean_dia_mm"], pick.material) == (None, "assumed", "1.4310")
    assert (pick.inner_dia_mm, pick.coils, pick.mass_g) == approx((6, 7.75, 0.9731), rel=0.005)  # the details' figures


def test_gutekunst_compression(catalogs, shared):
    report = catalogs.import_sheet(shared / "samples/gutekunst-compression.csv", "g").report
    known = {
        "D-016B",
        "VD-339J-04",
        "D-364J-04",
        "VD-364J-11",
        "D-063H-01",
        "VD-063H-01",
        "D-200A-05",
        "D-2020",
        "D-222G",
        "VD-204A",
    }
    assert report.rows == 4536 and known <= flagged(report, "error") and report.held <= 45
    assert (report.columns["d (mm)"], report.columns["D (mm)"]) == ("wire_mm", "mean_dia_mm")
    assert [fit["shear_modulus_mpa"] for fit in report.fits] == [81_500, 70_000]
    found = numbers(catalogs.compression(rate="0.28..0.3", force=1, limit=0))
    assert "D-002" in found and "D-016B" not in found


def test_military_standards(catalogs, shared):
    for file, duplicates in (("ms24585-compression", {"56", "283"}), ("ms24586-extension", {"352"})):
        path = shared / f"samples/{file}.json"
        report = catalogs.import_sheet(path, file).report
        assert report.example == catalogs.validate(path, sheet_units="us").example
        assert (
            {f.part_number for f in report.findings if f.code == "duplicate-part-number"}
            == duplicates
            == flagged(report, "error")
        )
    first = catalogs.show("1", catalog="ms24585-compression").picks[0]
    assert (first.coils, first.rate_n_per_mm * INCH / LBF) == approx(
        (4.5, 11.5e6 * 0.016**4 / (8 * 0.104**3 * 4.5)), rel=0.001
    )


def test_inch_excerpt(catalogs, shared):
    assert catalogs.import_sheet(shared / "samples/inch-extension-excerpt.csv", "inch", strict=True).report.rows == 20
    pick = catalogs.show("96605K23").picks[0]
    assert (pick.free_length_mm / INCH, pick.initial_tension_n / LBF, pick.price) == approx((2.375, 3.44, 19.80 / 6))
    assert "96605K23" in numbers(catalogs.extension(force="10lbf", length="2.68in"))


FIGURES = ("wire_mm", "outer_dia_mm", "free_length_mm", "rate_n_per_mm", "initial_tension_n", "max_force_n")
# A part's figures, as the vendor prints them.
VENDORS = {
    "gutekunst-extension.csv": {"Z-097I": (1, 7.3, 49.4, 1.031, 4.661, 51.3)},
    "century-extension.csv": {"80000": (0.178, 1.6, 6.35, 0.175, None, 1.42)},
    "century-compression.txt": {"10075": (0.178, 0.914, 15.1, 0.455, None, 1.73)},  # 15.1 mm is printed as 0.59 in too
    "mcmaster-extension-metres.csv": {"5108N001": (0.1778, None, 6.35, 0.1751, None, 1.423)},
    "odop-generic-extension.json": {"201-S": (0.3556, 3.175, 38.1, None, 0.623, None)},
    "lee-uk-extension.pdf": {
        "EIM020A 01": (0.2, 2, 10, 0.099, 0.13, 1.7),
        "MS24586-181": (1.4, 12.7, 41.28, 1.89, None, None),
    },
}


@pytest.mark.parametrize("name", list(VENDORS))
def test_a_vendors_file_needs_no_option(catalogs, shared, name):
    report = catalogs.import_sheet(shared / "samples" / name, "own").report
    assert report.held < 0.1 * report.rows
    for number, figures in VENDORS[name].items():
        (part,) = records(catalogs, f"FROM parts WHERE catalog = 'own' AND part_number = '{number}'")
        true = {field: figure for field, figure in zip(FIGURES, figures, strict=True) if figure}
        assert {field: part[field] for field in true} == approx(true, rel=0.007)


def test_a_header_that_is_scattered_over_lines(catalogs, shared):
    report = catalogs.import_sheet(shared / "samples/central-torsion-pasted.txt", "own").report
    music, stainless = (catalogs.show(number).picks[0] for number in ("T10100", "T20100"))
    assert (report.rows, report.held, stainless.max_torque_nmm) == (18, 0, 3.6)
    assert (music.wire_mm, music.outer_dia_mm, music.max_torque_nmm, music.max_angle_deg) == (0.35, 5.25, 4.5, 90)


def test_cryptic_die_springs_need_only_the_options_that_are_proposed(catalogs, shared, run):
    options = []
    for _ in range(3):
        outcome = run("import --name own", shared / "samples/misumi-die-springs.json", *options)
        if proposed := re.search(r"[Pp]ass:? (--.*?)(?: or .*|\.)?$", outcome.err.strip()):
            options += shlex.split(proposed[1])
    (part,) = records(catalogs, "FROM parts WHERE part_number = 'SWF10-20'")
    fields = ("outer_dia_mm", "inner_dia_mm", "free_length_mm", "rate_n_per_mm", "max_force_n", "max_travel_mm")
    assert [part[field] for field in fields] == approx([10, 5, 20, 9.8, 98, 10], rel=0.001) and part["wire_mm"] is None
