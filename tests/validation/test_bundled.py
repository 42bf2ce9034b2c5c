import math

import pytest
from pytest import approx

from selector.core.runtime import resources
from tests.support.examples import INCH, PSI, records

CUT_OFF = {
    f"M {size} {hand} {number}"
    for hand in "RL"
    for size, number in ((20, 10), (20, 20), (28, 20), (36, 20), (45, 20), (63, 20))
}


def test_every_hennlich_row_agrees_with_the_formulas(bundled):
    parts = records(bundled, "FROM parts WHERE catalog = 'hennlich'")
    assert len({part["part_number"] for part in parts if not part["held"]}) == 224
    for p in parts:
        d, mean, n = p["wire_mm"], p["mean_dia_mm"], p["coils"]
        rate = d**4 * 190_000 / (3667 * mean * n)
        assert p["rate_nmm_per_deg"] == approx(rate, rel=0.002)
        assert p["printed_rate"] is None or p["printed_rate"] == approx(rate, abs=0.005 + 0.001 * rate)
        mass = 7.9e-3 * math.pi * d * d / 4 * (math.pi * mean * n + 2 * p["leg_length_mm"])
        assert p["mass_g"] == approx(mass, abs=0.005 + 0.005 * mass)
        assert p["max_torque_nmm"] == approx(rate * p["max_angle_deg"], rel=0.002)
        assert (p["hand"][0].upper(), p["leg_angle_deg"]) == (p["part_number"].split()[2], n % 1 * 360)


def test_cut_off_rows_are_recovered_from_their_siblings(bundled):
    recovered = {p["part_number"]: p for p in records(bundled, "FROM parts WHERE catalog = 'hennlich' AND recovered")}
    assert set(recovered) == CUT_OFF
    assert recovered["M 45 R 20"]["max_torque_nmm"] == approx(10_019.72, rel=1e-4)  # printed in the worked example
    assert (recovered["M 20 R 10"]["leg_length_mm"], recovered["M 45 R 20"]["mandrel_mm"]) == (45, None)


def test_provenance(bundled):
    query = "SELECT field, origin, line FROM provenance WHERE part_number = 'M 04 R 60'"
    query += " AND field IN ('wire_mm', 'mass_g', 'rate_nmm_per_deg') ORDER BY 1"
    assert bundled.sql(query).rows == (
        ("mass_g", "realigned", 11),
        ("rate_nmm_per_deg", "derived", 11),
        ("wire_mm", "printed", 4),
    )


def test_the_untouched_catalog_text_reads_as_the_bundled_tables(catalogs, shared):
    report = catalogs.import_sheet(shared / "sources/hennlich-torsion-catalog.txt", "text").report
    by_code = {code: [f for f in report.findings if f.code == code] for code in {f.code for f in report.findings}}
    assert (report.rows, report.ok, report.fits[0]["modulus_mpa"]) == (224, True, 190_000)
    assert {f.part_number for f in by_code["row-cut-off"]} == CUT_OFF
    assert {328, 460, 572} <= {f.line for f in by_code["row-slid"]}
    assert [(f.line, round(f.expected, 2)) for f in by_code["mandrel-binds"]] == [(361, 10.36), (427, 10.36)]
    assert [f.count for f in by_code["stress-above-standard"]] == [224]
    query = "SELECT * EXCLUDE (catalog, sheet, line) FROM torsion WHERE catalog = '{}' ORDER BY part_number"
    assert catalogs.sql(query.format("text")) == catalogs.sql(query.format("hennlich"))


def test_the_bundled_tables_are_as_extracted(shared):
    for name, source in (("hennlich", "hennlich-torsion-catalog"), ("arp4146", "sae-arp4146b-coiled-tubing")):
        text, manifest = (shared / f"sources/{source}.txt").read_text(), resources.data(f"{name}/manifest")
        for file in manifest.get("files") or [figure["file"] for figure in manifest["figures"]]:
            with open(f"{resources.DATA}/{name}/{file}", encoding="utf-8") as table:
                assert table.read().rstrip() in text


@pytest.fixture(scope="module")
def tubes(bundled):
    return bundled.validate(catalog="arp4146")


def test_tube_fits(tubes):
    fits = {fit["figure"]: fit for fit in tubes.fits}
    assert list(fits) == ["A2", "A3", "A4", "A5", "A7", "A8", "A9", "A10", "A11", "A12"]
    assert fits["A8"]["allowable_mpa"] / PSI == approx(25_250, rel=0.002)
    assert [fits[name]["wall_mm"] / INCH for name in ("A4", "A9", "A10", "A12")] == approx([0.034, 0.040, 0.050, 0.024])
    # Sizes of one pressure share their proportions, so copied cells cannot have outvoted A4's few sound ones.
    assert fits["A4"]["allowable_mpa"] == approx(fits["A5"]["allowable_mpa"], rel=0.01)


def test_tube_findings(tubes):
    def said(figure, code):
        return " | ".join(f.message for f in tubes.findings if (f.part_number, f.code) == (figure, code))

    assert "Inch table, arm B of 1 coil, lines 7–11: 2° too early" in said("A8", "column-shifted")
    assert "Inch table, arm B of 1.5 coils, lines 8–12: 4° too early" in said("A8", "column-shifted")
    assert "34.5 MPa" in said("A8", "header-damaged") and "50.8/63.1" in said("A2", "header-damaged")
    assert "arm B of 0.5 coil, lines 11–18: past the column's end" in said("A3", "cell-invented")
    assert "copied from another column" in said("A4", "cell-copied") and said("A8", "inch-metric-mismatch")


def test_a_served_arm_that_claims_to_be_printed_stands_on_its_line(bundled):
    cells = {
        (row["sheet"], row["line"]): row["cells"]
        for row in records(bundled, "FROM sheet_rows WHERE catalog = 'arp4146'")
    }
    arms = records(bundled, "FROM provenance WHERE field = 'b_mm' AND origin <> 'derived'")
    assert len(arms) > 250
    for arm in arms:
        row = cells[arm["sheet"], arm["line"]]
        assert f"{arm['value'] / INCH:.2f}" in row or f"{arm['value']:.1f}" in row
        assert arm["origin"] == "realigned" or row[0] == arm["part_number"].split("-")[2]


LONG = """Figure,Tube OD (in),Wall (in),Pressure (psi),Mean diameter (in),Coils,Deflection (deg),B (in),Force (lbf)
X1,0.375,0.030,4500,2.63,0.5,6,6.71,8.2
X1,0.375,0.030,4500,2.63,0.5,8,10.54,5.5
X1,0.375,0.030,4500,2.63,0.5,10,14.40,4.2
X1,0.375,0.030,4500,2.63,0.5,12,18.27,3.4
X1,0.375,0.030,4500,2.63,1,10,9.31,6.2
X1,0.375,0.030,4500,2.63,1,12,11.84,4.6
"""


def test_a_sheet_in_the_long_layout_is_verified_and_served(catalogs):
    """Figure A8's cells under a pressure of their own, with one arm mistyped."""
    report = catalogs.import_sheet(LONG.encode(), "own").report
    assert [(f.line, f.code) for f in report.findings] == [(7, "cell-invented")]
    pick = catalogs.tube(od="3/8in", pressure="4500psi", deflection=12, coils=1).picks[0]
    assert (pick.catalog, pick.b_mm / INCH, pick.origin["b_mm"]) == ("own", approx(12.84, abs=0.01), "derived")
    few = catalogs.import_sheet("\n".join(LONG.splitlines()[:4]).encode(), "few")
    assert not few.stored and [f.code for f in few.report.findings] == ["sheet-unfitted"]
