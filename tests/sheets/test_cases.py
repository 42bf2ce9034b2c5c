"""Small sheets in the layouts that vendors use. Their parts are invented, and computed from the formulas."""

import io
import re
import shlex
import sys
from pathlib import Path

import pytest
from pytest import approx

from selector import SheetError
from tests.support.examples import check, faults, numbers, records
from tests.support.unstored import by_number

SHEETS = Path(__file__).parents[1] / "fixtures/sheets"
FIELDS = {"d": "wire_mm", "De": "outer_dia_mm", "Di": "inner_dia_mm", "L0": "free_length_mm", "R": "rate_n_per_mm"}
FIELDS |= {"Fn": "max_force_n", "sn": "max_travel_mm", "Mn": "max_torque_nmm", "angle": "max_angle_deg"}
NEED_THE_KIND = {"overprinted.pdf", "typed-numbers.xlsx", "hidden-sheet.xlsx", "quoted-note.csv", "shop.csv"}
# The number of parts, and some of their values.
CASES = {
    "metres.csv": (8, {"QM-201": {"d": 0.5, "De": 5, "R": 0.3399}}),
    "metres-french.csv": (
        8,
        {"QF-301": {"d": 0.5, "L0": 12.3, "R": 1.075, "ends": "closed"}, "QF-303": {"ends": "ground"}},
    ),
    "bare-inches.json": (8, {"QI-1401": {"d": 0.508, "De": 5.004, "L0": 12.19}}),
    "tall-header.pdf": (8, {"QX-101": {"d": 0.5, "De": 5, "R": 0.34}}),
    "tall-header-2.pdf": (8, {"QX-101": {"d": 0.5, "De": 5, "R": 0.34}}),
    "numbers-by-finish.pdf": (16, {number: {"De": 5, "L0": 18.5, "R": 0.34} for number in ("QP-1701", "QP-1801")}),
    "overprinted.pdf": (6, {"QB-2100": {}}),
    "symbols-with-words.csv": (8, {"QZ-401": {"L0": 18.5, "Fn": 6.54, "sn": 16.86}}),
    "two-units.csv": (8, {"50501": {"L0": 18.5, "R": 0.34}}),
    "camel-keys.json": (8, {"QJ-601": {"De": 5, "R": 1.046, "Fn": 7}}),
    "mixed-materials.csv": (15, {"QA-701-SST": {"R": 0.2921, "material": "ASTM A313 302"}}),
    "trade-codes.csv": (
        8,
        {
            "QC-801": {"material": "ASTM A227", "ends": "machine"},
            "QC-802": {"material": "ASTM A229", "ends": "crossover"},
        },
    ),
    "two-materials.xlsx": (
        12,
        {"QT-901M": {"material": "ASTM A228", "Mn": 30.6, "angle": 90}, "QT-901S": {"Mn": 28.3}},
    ),
    "no-coils-no-rate.json": (8, {"QE-1001": {"d": 0.5, "L0": 18.49}}),
    "with-legend.csv": (5, {"QK-1201": {"d": 0.5, "L0": 18.5, "R": 0.34}}),
    "converted-from-inches.csv": (15, {}),
    "markdown.md": (6, {"QD-1501": {"Di": 7, "De": 9, "Mn": 112.9, "max_torque_tolerance_nmm": 16.9}}),
    "die-springs.csv": (4, {"QG-032": {"d": None, "coils": None, "sleeve_mm": 10, "mandrel_mm": 5}}),
    "us-torsion.csv": (2, {"QU-1L": {"leg_angle_deg": 0, "convention": "us"}}),
    "typed-numbers.xlsx": (4, {"000121": {"price": 1.235}}),
    "hidden-sheet.xlsx": (4, {}),
    "quoted-note.csv": (2, {}),
    "shop.csv": (4, {"QP-1": {}}),
}


def stored(catalogs):
    return {part["part_number"]: part for part in records(catalogs, "FROM parts WHERE catalog = 'own'")}


def take(catalogs, name, **options):
    kind = "compression" if name in NEED_THE_KIND else None
    return catalogs.import_sheet(SHEETS / name, "own", **{"kind": kind, **options}).report


@pytest.mark.parametrize("name", list(CASES))
def test_a_sheet_gives_its_values(name):
    count, expected = CASES[name]
    report, parts = by_number(SHEETS / name, kind="compression" if name in NEED_THE_KIND else None)
    assert (report.rows, report.held, len(parts)) == (count, 0, count)
    for number, values in expected.items():
        for key, value in values.items():
            wanted = approx(value, rel=0.001) if isinstance(value, int | float) else value
            assert parts[number][FIELDS.get(key, key)] == wanted, (number, key)


def test_rounding_before_a_conversion_is_no_fault(catalogs):
    assert faults(take(catalogs, "converted-from-inches.csv")) == []


def test_a_length_in_two_units_is_one_field(catalogs):
    assert "body_length_mm" not in take(catalogs, "two-units.csv").columns.values()


def test_an_error_cell_holds_its_row(catalogs):
    take(catalogs, "error-cells.xlsx", kind="compression")
    parts = stored(catalogs).values()
    assert len(parts) == 8 and [part["held"] for part in parts] == [p["part_number"].startswith("QB") for p in parts]


def test_a_hidden_worksheet_is_reported(catalogs):
    assert "worksheet-hidden" in [finding.code for finding in take(catalogs, "hidden-sheet.xlsx").findings]


def test_an_estimated_rate_says_so_in_every_pick(catalogs):
    take(catalogs, "no-coils-no-rate.json")
    pick = next(p for p in catalogs.extension(rate="0.3..0.4", force=3).picks if p.part_number == "QE-1001")
    assert pick.rate_n_per_mm == approx(0.34, rel=0.01)
    assert (pick.origin["rate_n_per_mm"], pick.origin["coils"], pick.verdict) == ("assumed", "assumed", "warn")
    assert "estimate of the rate" in check(pick, "rate").message


def test_a_die_spring_is_selected_by_hole_rod_and_travel(catalogs):
    take(catalogs, "die-springs.csv")

    def fits(**duty):
        return "QG-032" in numbers(catalogs.compression(**{"force": 60, **duty}, catalog="own"))

    assert fits(bore=10, mandrel=5) and fits(rate="7..9")
    assert not any([fits(bore=8), fits(mandrel=8), fits(rate="20..30"), fits(force=None, travel=20)])


def test_one_row_shows_the_us_convention(catalogs):
    head, first, _ = (SHEETS / "us-torsion.csv").read_text().splitlines()
    report = catalogs.validate(f"{head}\n{first}\n".encode())
    assert (report.held, report.fits[0]["convention"]) == (0, "us")


def test_the_line_that_is_proposed_for_a_table_without_a_header_works(catalogs, run):
    path = SHEETS / "no-header.txt"
    refusal = run("import --name own --kind compression", path)
    assert refusal.code == 2 and '#3 "0.5"' in refusal.err
    assert run("import --name own", path, *shlex.split(re.search("pass: (.*)", refusal.err)[1])).code == 0
    part = stored(catalogs)["QN-1102"]
    assert [part[FIELDS[key]] for key in ("De", "d", "L0", "R")] == approx([5, 0.5, 18.8, 0.647])


@pytest.mark.parametrize(("name", "system"), [("metres.csv", "us"), ("bare-inches.json", "si")])
def test_no_option_makes_an_unbelievable_spring(catalogs, name, system):
    with pytest.raises(SheetError, match="no believable parts"):
        take(catalogs, name, sheet_units=system)


def test_an_unbelievable_figure_is_not_stored_even_if_it_is_mapped(catalogs):
    outcome = catalogs.import_sheet(SHEETS / "metres.csv", "own", map={"wire_dia": "wire:mm", "od": "outer_dia:mm"})
    assert not outcome.stored and outcome.report.held == 8


def test_a_table_on_standard_input_shows_a_part_as_it_was_understood(catalogs, run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO((SHEETS / "metres.csv").read_bytes())))
    text = " ".join(run("import - --name own").out.split())
    assert "As understood: QM-201, line 2" in text and "wire 0.5 mm" in text and "coils 20 (assumed)" in text
    assert catalogs.validate(catalog="own").example["values"]["outer_dia_mm"] == approx(5)


@pytest.mark.parametrize(
    ("name", "count", "number", "right"),
    [
        ("product-id.csv", 6, "KX101", {"d": 0.7, "De": 9, "L0": 32, "printed_rate": 0.525}),
        ("one-part.md", 1, "QC-0812", {"d": 0.8, "De": 8.8, "L0": 35, "printed_rate": 0.793}),
        ("two-links.json", 6, "KY201", {"ends": "ground", "url": "https://shop.example/p/ky201"}),
        ("group-header.xlsx", 5, "QP-1", {"price": 1.1, "price_breaks": "1: 1.1; 50: 0.6"}),
        ("descriptions.csv", 3, "A-1", {"d": 1, "L0": 23}),
        ("coded-numbers.md", 4, "PC051-600-8000-MW-1500-CG-N-IN", {"d": 1.295, "De": 15.24, "L0": 38.1, "R": 1.72}),
    ],
)
def test_sheets_that_were_misread_or_refused(name, count, number, right):
    report, parts = by_number(SHEETS / name)
    assert (len(parts), report.held) == (count, 0)
    assert {key: parts[number][FIELDS.get(key, key)] for key in right} == {
        key: value if isinstance(value, str) else approx(value, rel=5e-3) for key, value in right.items()
    }


def test_a_mass_of_zero_is_unknown():
    report, parts = by_number(SHEETS / "zero-mass.csv")
    assert (len(parts), report.held) == (6, 0) and all(part["mass_g"] > 0 for part in parts.values())


def test_symbols_in_descriptions_are_read_though_they_give_no_rate(catalogs):
    report = catalogs.validate(SHEETS / "descriptions-symbols.csv")
    values = report.example["values"]
    assert (report.rows, values["wire_mm"], values["outer_dia_mm"], values["free_length_mm"]) == (3, 0.5, 4, 16)


@pytest.mark.parametrize("name", ["conical", "disc", "wave", "gas"])
@pytest.mark.parametrize("has_title", [True, False])
def test_other_springs_are_named_and_not_sold(catalogs, name, has_title):
    lines = (SHEETS / f"{name}.csv").read_bytes().splitlines(keepends=True)
    with pytest.raises(SheetError, match=f"lists {name} springs"):
        catalogs.import_sheet(b"".join(lines if has_title else lines[1:]), "own", kind="compression")


def test_a_calculation_form_is_no_catalog(catalogs):
    with pytest.raises(SheetError, match="a calculation form"):
        catalogs.validate(SHEETS / "calculator.xlsx")
