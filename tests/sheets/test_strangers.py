"""Sheets with the habits of other vendors."""

import io

import pytest
import xlsxwriter
from pytest import approx

from selector import RequestError, SheetError
from tests.support.examples import INCH, LBF, faults, numbers
from tests.support.invented import (
    BARE,
    COMPRESSION,
    DIE,
    DIES,
    EXTENSION,
    HOLE,
    PLAIN,
    PULLED,
    PUSHED,
    assert_gives,
    inches,
    lines,
    plain,
    points,
    pushed,
)
from tests.support.unstored import by_number

# A sheet's head, its parts, their cells, and the figures that must come out.
SHEETS = {
    "letters with a stroke": (f"{COMPRESSION}Part no;W/D;O/D;F/L;Rate (N/mm)", PUSHED, plain, "d De L0 R"),
    "words cut short": (
        f"{EXTENSION}ITEM_NO;WIRE_DIA;OUT_DIA;FREE_LEN;Rate (N/mm);INIT_TEN",
        PULLED,
        lambda p: (*plain(p), p.F0),
        "d De L0 R F0",
    ),
    "a flat wire's width and height": (
        f"{DIE}Part no;Hole (mm);Rod (mm);Length (mm);Width (mm);Height (mm);Rate (N/mm)",
        DIES,
        lambda p: (p.De, p.Di, p.L0, p.De / 5, p.De / 9, p.R),
        "L0 R",
    ),
    "a parcel's sizes": (
        f"{COMPRESSION}{PLAIN};Weight (kg);Length (cm);Width (cm);Height (cm)",
        PUSHED,
        lambda p: (*plain(p), 0.05, 10, 8, 2),
        "d De L0 R",
    ),
    "sizes in a description": (
        "Item no;Description;Price",
        PUSHED,
        lambda p: ("SPRING,COMP,{1:.4f} OD X {0:.4f} WIRE X {2:.3f} LG,{3:.3f} LB/IN,MUSIC WIRE".format(*inches(p)), 2),
        "d De L0 R",
    ),
    "figures before their words, in two descriptions": (
        "SKU;Title;Body;Weight;Price",
        PUSHED,
        lambda p: (
            f"Compression Spring {p.De:g}mm OD x {p.d}mm Wire x {p.L0}mm Long",
            f"<p>Music wire. Spring rate: {p.R:.4g} N/mm. Max load: {p.F:.4g} N.</p>",
            0.01,
            2,
        ),
        "d De L0 R F",
    ),
    "symbols in a description": (
        "Internal Reference;Name;Sales Price",
        PULLED,
        lambda p: (f"Zugfeder d={p.d} De={p.De:g} L0={p.L0} Fn={p.F:.4g}N F0={p.F0:.4g}N R={p.R:.4g} A228", 2),
        "d De L0 R F F0",
    ),
    "keys and values in a cell": (
        "sku;name;attributes",
        PUSHED,
        lambda p: (
            "Compression spring",
            f"wire_diameter={p.d},outer_diameter={p.De:g},free_length={p.L0},spring_rate={p.R:.4g},material=Music Wire",
        ),
        "d De L0 R",
    ),
    "Pn as the last of three loads": (
        f"{COMPRESSION}P/N;d;OD;L0;L1;P1;L2;P2;Ln;Pn",
        PUSHED,
        lambda p: (p.d, p.De, p.L0, *(x for share in (0.3, 0.7, 1) for x in (p.L0 - share * p.s, share * p.F))),
        "d De L0 R F",
    ),
    "a mean diameter in a description": (
        "Artikel;Kurztext;Windungen;Federrate (N/mm)",
        PUSHED,
        lambda p: (f"Druckfeder {p.d}x{p.D}x{p.L0} A228", p.n, p.R),
        "d De L0 R",
    ),
    "Chinese sizes in one cell": (
        "压缩弹簧\n型号;规格(线径*外径*长度);弹簧常数(N/mm);材质",
        PUSHED,
        lambda p: (f"{p.d}*{p.De:g}*{p.L0}", p.R, "304不锈钢"),
        "d De L0 R",
    ),
    "travel in per cent": (
        f"{DIE}{HOLE};Rate (N/mm);Max deflection %",
        DIES,
        lambda p: (p.De, p.Di, p.L0, p.R, 40),
        "L0 R s F",
    ),
    "travel in per cent of the free length": (
        f"{DIE}{HOLE};Max load (N);Max deflection (% of free length)",
        DIES,
        lambda p: (p.De, p.Di, p.L0, p.F, "40%"),
        "L0 R s F",
    ),
    "per cent in the cells": (
        f"{DIE}{HOLE};Rate (N/mm);Max deflection",
        DIES,
        lambda p: (p.De, p.Di, p.L0, p.R, "40 %"),
        "R s F",
    ),
    "rate per tenth of an inch": (
        f"{DIE}Part no;Hole (in);Rod (in);Free length (in);Rate (lb per 1/10 in)",
        DIES,
        lambda p: (p.De / INCH, p.Di / INCH, p.L0 / INCH, p.R * INCH / LBF / 10),
        "L0 R",
    ),
    "load at a tenth of an inch": (
        f"{DIE}Part no;Hole dia. (in);Rod dia. (in);Free length (in);Load at 1/10 in. deflection (lb)",
        DIES,
        lambda p: (p.De / INCH, p.Di / INCH, p.L0 / INCH, p.R * INCH / LBF / 10),
        "L0 R",
    ),
    "load per millimetre": (
        f"{DIE}{HOLE};Load per 1 mm deflection (N)",
        DIES,
        lambda p: (p.De, p.Di, p.L0, p.R),
        "L0 R",
    ),
    "pairs of units under shares": (
        f"{DIE}Code;Hole;Rod;Free length;Rate;25%;;30%;;40%;\n;mm;mm;mm;N/mm;mm;N;mm;N;mm;N",
        DIES,
        lambda p: (p.De, p.Di, p.L0, p.R, *points(p, 0.25, 0.3, 0.4)),
        "L0 R s F",
    ),
    "loads at shares of the length": (
        f"{DIE}{HOLE};Rate (N/mm);Load at 25% (N);Load at 40% (N)",
        DIES,
        lambda p: (p.De, p.Di, p.L0, p.R, 0.25 * p.L0 * p.R, p.F),
        "R s F",
    ),
    "a die spring's D and d": (
        "Compression springs of rectangular wire\nPart no;D;d;L;Rate (N/mm);Max load (N)",
        DIES,
        lambda p: (p.De, p.Di, p.L0, p.R, p.F),
        "De Di L0 R F",
    ),
    "grams": (
        f"{COMPRESSION}Part no;Wire (mm);OD (mm);Free length (mm);Rate (g/mm);Max load (g)",
        PUSHED,
        lambda p: (p.d, p.De, p.L0, round(p.R / 0.00980665, 1), str(round(p.F / 0.00980665))),
        "d R F",
    ),
    "a unit in a note": (
        f"{COMPRESSION}Lengths in mm, forces in daN\nPart no;Wire;OD;Free length;Coils;Rate;Max load",
        PUSHED,
        lambda p: (p.d, p.De, p.L0, p.n, p.R / 10, p.F / 10),
        "d R F",
    ),
    "a newton that is no coil count": (
        f"{COMPRESSION}{PLAIN};Prüflast N",
        PUSHED,
        lambda p: (*plain(p), p.F),
        "d R n",
    ),
    "a unit after a stroke": (
        f"{COMPRESSION}Part no;Wire / mm;OD / mm;Free length / mm;Max travel / mm;Load at max travel / N",
        PUSHED,
        lambda p: (p.d, p.De, p.L0, p.s, p.F),
        "d R n F s",
    ),
    "two load points of a compression spring": (
        f"{COMPRESSION}Part no;d;De;L0;L1;F1;L2;F2",
        PUSHED,
        lambda p: (p.d, p.De, p.L0, p.L0 - 0.3 * p.s, 0.3 * p.F, p.L0 - p.s, p.F),
        "L0 R F s",
    ),
    "two load points of an extension spring": (
        f"{EXTENSION}Part no;Wire (mm);OD (mm);Free length (mm);Length 1 (mm);Load 1 (N);Length 2 (mm);Load 2 (N)",
        PULLED,
        lambda p: (p.d, p.De, p.L0, *(f"{x:.3f}" for s in (0.3 * p.s, p.s) for x in (p.L0 + s, p.F0 + s * p.R))),
        "L0 R F s F0",
    ),
    "one load point": (
        f"{EXTENSION}Part no;Outer dia (Do);Wire dia (d);Free length (Lo);Length (L1);Load (P1);Initial tension;Rate",
        PULLED,
        lambda p: (p.De, p.d, p.L0, p.L0 + p.s, p.F, p.F0, p.R),
        "L0 R F s F0",
    ),
    "an extension spring's length": (
        f"{EXTENSION}Part no;Length (mm);OD (mm);Wire (mm);Max load (N)",
        PULLED,
        lambda p: (p.L0, p.De, p.d, p.F),
        "L0 d F",
    ),
    "units in braces": (
        f"{COMPRESSION}Part no;Wire (mm);OD (mm);Free length (mm);Rate N/mm{{kgf/mm}}",
        PUSHED,
        lambda p: (p.d, p.De, p.L0, f"{p.R:.3f}{{{p.R / 9.80665:.3f}}}"),
        "d R",
    ),
    "a gauge after a size": (
        f"{COMPRESSION}Part no;Wire size;Outside diameter;Free length;Rate (N/mm)",
        PUSHED,
        lambda p: (f"{p.d / INCH:.4f} inch (20 GA)", f"{p.De / INCH:.4f} inch ({p.De:g} mm)", f"{p.L0} mm", p.R),
        "d De L0 R",
    ),
    "French short forms": (
        "Ressorts de compression, corde à piano\nRéf.;Ø fil (mm);Ø ext. (mm);Long. libre (mm);Raideur (daN/mm)",
        PUSHED,
        lambda p: (p.d, p.De, p.L0, p.R / 10),
        "d De L0 R",
    ),
    "symbols that a legend defines": (
        f"{COMPRESSION}a = wire diameter, b = inside diameter, h = free length, z = active coils\nPart no;a;b;h;z",
        PUSHED,
        lambda p: (p.d, p.Di, p.L0, p.n),
        "d Di L0 n R",
    ),
    "Japanese": (
        "圧縮コイルばね SWP-A\n品番;線径 mm;コイル外径 mm;自由長さ mm;ばね定数 N/mm;許容荷重 N",
        PUSHED,
        lambda p: (*plain(p), p.F),
        "d De L0 R F",
    ),
    "Chinese": (
        "压缩弹簧\n型号;线径(mm);外径(mm);自由长度(mm);弹簧常数(N/mm);最大负荷(N)",
        PUSHED,
        lambda p: (*plain(p), p.F),
        "d De L0 R F",
    ),
    "a competitor's number first": (
        f"{COMPRESSION}Competitor part no.;Our part no.;Wire (mm);OD (mm);Free length (mm);Rate (N/mm)",
        PUSHED,
        None,
        "d R",
    ),
}


def text_of(name):
    head, parts, cells, _ = SHEETS[name]
    if cells is None:
        return head + "\n" + "".join(f"LC{at}X;{row}\n" for at, row in enumerate(lines(parts, plain).splitlines()))
    return f"{head}\n{lines(parts, cells)}"


@pytest.mark.parametrize("name", list(SHEETS))
def test_a_sheet_gives_its_figures(name):
    assert_gives(text_of(name), SHEETS[name][1], SHEETS[name][3])


def test_a_japanese_code_page():
    assert_gives(text_of("Japanese").encode("cp932"), PUSHED, "d De L0 R F")


def test_a_chinese_code_page():
    _, stored = assert_gives(text_of("Chinese sizes in one cell").encode("gbk"), PUSHED, "d De L0 R")
    assert stored["K-101"]["grade"] == "AISI 304"


@pytest.mark.parametrize(
    ("title", "grade"),
    [
        ("Type 302 Stainless Steel", "ASTM A313 302"),
        ("acero inoxidable AISI 302", "ASTM A313 302"),
        ("Stainless steel 316", "ASTM A313 316"),
        ("AISI 316L", "AISI 316L"),
        ("Material: SWP-B", "JIS SWP"),
        ("Stainless steel springs of page 316", "stainless steel"),
    ],
)
def test_a_grade_in_a_title(title, grade):
    _, stored = by_number(f"Compression springs - {title}\n{PLAIN}\n{lines(PUSHED, plain)}")
    assert stored["K-101"]["grade"] == grade


@pytest.mark.parametrize("separator", [",", "\t"])
def test_the_commas_and_spaces_of_a_description_are_no_separators(separator):
    mark = '"' * (separator == ",")
    titles = (f"Compression Spring,Music Wire,{p.De:g}mm OD,{p.d}mm Wire,{p.L0}mm Long,{p.R:.4g} N/mm" for p in PUSHED)
    rows = [
        ("Title", "SKU", "Sold"),
        *((f"{mark}{title}{mark}", p.no, "3") for title, p in zip(titles, PUSHED, strict=True)),
    ]
    text = "# Exported on Monday\n  \n" + "".join(separator.join(row) + "\n" for row in rows)
    assert_gives(text, PUSHED, "d De L0 R")


def test_a_load_and_a_length_of_different_points_warn():
    text = f"{COMPRESSION}Part no;d;OD;L0;Ln;F2\n" + lines(PUSHED, lambda p: (p.d, p.De, p.L0, p.L0 - p.s, 0.7 * p.F))
    assert any("one load point" in finding.message for finding in by_number(text)[0].findings)


def test_ends_as_yes_and_no():
    text = f"{COMPRESSION}{PLAIN};Ground\n" + lines(PUSHED, lambda p: (*plain(p), "yes" if p.d > 0.6 else "no"))
    assert [part["ends"] for _, part in sorted(by_number(text)[1].items())] == ["closed", *["ground"] * 5]
    assert by_number(text.replace("Ground", "Plain"))[1]["K-102"]["ends"] is None


def test_a_travel_to_solid_is_not_the_solid_length():
    head = f"{DIE}{HOLE};Rate (N/mm);Max deflection (mm);Travel to solid (mm)\n"
    _, stored = assert_gives(head + lines(DIES, lambda p: (p.De, p.Di, p.L0, p.R, p.s, 0.46 * p.L0)), DIES, "s")
    assert stored["K-201"]["solid_length_mm"] is None


def test_a_travel_that_would_break_the_wire_holds_its_row():
    def cells(p):
        return *plain(p), p.s * (5 if p.no == "K-152" else 1)

    _, stored = by_number(f"{EXTENSION}{PLAIN};Max deflection (mm)\n{lines(PULLED, cells)}")
    assert [number for number, part in stored.items() if part["held"]] == ["K-152"]


def test_a_die_spring_has_no_modulus_and_needs_no_material():
    report, _ = by_number(text_of("travel in per cent"))
    assert faults(report) == [] and not report.fits


def test_a_percentage_in_a_workbook_is_as_it_is_shown():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet("Die springs")
        sheet.write_row(0, 0, f"{HOLE};Rate (N/mm);Max deflection".split(";"))
        for row, p in enumerate(DIES, 1):
            sheet.write_row(row, 0, [p.no, p.De, p.Di, p.L0, p.R])
            sheet.write(row, 5, 0.4, book.add_format({"num_format": "0%"}))
    assert_gives(file.getvalue(), DIES, "s F")


def test_a_tolerance_in_per_cent_with_its_sign():
    text = f"{COMPRESSION}{PLAIN};Max load (N);Load tolerance\n" + lines(PUSHED, lambda p: (*plain(p), p.F, "±10%"))
    _, stored = assert_gives(text, PUSHED, "F")
    assert stored["K-101"]["max_force_tolerance_n"] == approx(PUSHED[0].F / 10, rel=0.001)


def test_of_ratings_by_life_the_least_is_for_cyclic_duty():
    head = f"{DIE}{HOLE};Rate (N/mm);Load for 300,000 cycles (N);Max load 10^7 cycles N;Load for 1 million cycles (N)\n"
    text = head + lines(DIES, lambda p: (p.De, p.Di, p.L0, p.R, p.F, 0.6 * p.F, 0.8 * p.F))
    _, stored = assert_gives(text, DIES, "R F s")
    assert stored["K-201"]["dynamic_force_n"] == approx(60)


def test_a_unit_that_nothing_names_is_a_warning():
    """A kilogram-force is within 2 % of a decanewton."""
    head = f"{COMPRESSION}Part no;Wire;OD;Free length;Coils;Rate;Max load\n"
    report, _ = by_number(head + lines(PUSHED, lambda p: (p.d, p.De, p.L0, p.n, p.R / 10, p.F / 10)))
    assert "units-inferred" in [code for _, code in faults(report)]


MIXED = {
    "titles": f"{COMPRESSION}{PLAIN}\n{lines(PUSHED, plain)}\n{EXTENSION}{PLAIN}\n{lines(PULLED, plain)}",
    "subtitles": f"Compression and extension springs\n{PLAIN}\n{COMPRESSION}{lines(PUSHED, plain)}{EXTENSION}"
    + lines(PULLED, plain),
    "a column": f"{PLAIN};Type\n{lines(PUSHED, lambda p: (*plain(p), 'Compression'))}"
    + lines(PULLED, lambda p: (*plain(p), "Extension")),
}


@pytest.mark.parametrize("name", list(MIXED))
def test_kinds_under_one_header_are_kept_apart(catalogs, name):
    with pytest.raises(SheetError, match="lists compression and extension parts"):
        catalogs.validate(MIXED[name].encode())
    stored = catalogs.import_sheet(MIXED[name].encode(), "all").catalogs
    assert [(one.name, one.report.rows) for one in stored] == [
        ("all:compression", len(PUSHED)),
        ("all:extension", len(PULLED)),
    ]
    catalogs.remove("all")
    assert_gives(MIXED[name], PUSHED, "d R", kind="compression")
    assert_gives(MIXED[name], PULLED, "d R", kind="extension")


def test_a_later_table_is_of_the_kind_last_named():
    later = f"Heavy series\n{BARE}\n{lines(PULLED[3:], plain)}"
    assert_gives(f"{EXTENSION}{PLAIN}\n{lines(PULLED[:3], plain)}\n{later}", PULLED, "d R")


def test_the_corner_of_a_turned_table_names_the_kind():
    rows = [row.split(";") for row in f"{PLAIN}\n{lines(PULLED, plain)}".splitlines()]
    rows[0][0] = "Extension spring"
    report, _ = assert_gives("\n".join(map(";".join, zip(*rows, strict=True))), PULLED, "d R")
    assert report.kind == "extension"


def test_a_kind_that_the_sheet_contradicts_is_a_warning():
    report, _ = by_number(f"{EXTENSION}{PLAIN}\n{lines(PULLED, plain)}", kind="compression")
    assert "kind-doubtful" in [code for _, code in faults(report)]


@pytest.mark.parametrize(
    "text",
    [
        f"{COMPRESSION}{BARE};Units\n{lines(PUSHED[:4], lambda p: (*plain(p), 'mm'))}"
        + lines(PUSHED[4:], lambda p: (*inches(p), "inch")),
        f"{COMPRESSION}Metric\n{BARE}\n{lines(PUSHED[:4], plain)}\nImperial\n{BARE}\n{lines(PUSHED[4:], inches)}",
    ],
    ids=["a column", "titles"],
)
def test_systems_under_one_header_are_kept_apart(text):
    assert_gives(text, PUSHED, "d De L0 R")


@pytest.mark.parametrize(
    ("note", "material"),
    [
        ("For stainless steel, multiply the rates by 0.833.", None),
        ("Also available in stainless steel 302", None),
        ("Music wire, stainless steel on request. Ends ground on request", "ASTM A228"),
        ("Material: zinc plated steel", "spring steel"),
    ],
)
def test_an_offer_in_a_note_is_not_what_the_parts_are(note, material):
    _, stored = by_number(f"Compression springs\n{PLAIN}\n{lines(PUSHED, plain)}\n{note}\n")
    assert (stored["K-101"]["grade"], stored["K-101"]["ends"]) == (material, None)


def test_a_title_may_share_its_row_with_the_materials():
    head = "Compression springs;;;;Music wire;;;Stainless steel 1.4310;;\nd;De;L0;n;Art.;Fn N;c N/mm;Art.;Fn N;c N/mm\n"
    rows = lines(PUSHED, lambda p: (p.d, p.De, p.L0, p.n, p.no, p.F, p.R, f"{p.no}S", 0.8 * p.F, p.R * 70 / 79.3))
    report, stored = by_number(head + "".join(row.partition(";")[2] + "\n" for row in rows.splitlines()))
    assert (report.rows, report.held) == (12, 0)
    assert (stored["K-101"]["grade"], stored["K-101S"]["grade"]) == ("ASTM A228", "1.4310")
    assert stored["K-101S"]["rate_n_per_mm"] == approx(PUSHED[0].R * 70 / 79.3, rel=0.002)


def test_columns_that_are_named_apart_are_no_twins():
    """These coils happen to be 25.4 wires wide inside."""
    parts = [pushed(at, d, 26.4 * d, 4.5) for at, d in enumerate((0.5, 0.8, 1, 1.25))]
    head = f"{COMPRESSION}Part no;d (wire diameter);Di (internal diameter);Free length;Rate\n"
    assert_gives(head + lines(parts, lambda p: (p.d, p.Di, p.L0, p.R)), parts, "d Di R")


def test_a_rate_that_needs_more_wire_than_the_spring_has_room_for_holds_its_row():
    text = f"{COMPRESSION}{PLAIN}\n" + lines(PUSHED, lambda p: (p.d, p.De, p.L0, p.R / (10 if p is PUSHED[2] else 1)))
    assert [number for number, part in by_number(text)[1].items() if part["held"]] == ["K-103"]


def test_no_spring_is_pressed_further_than_it_is_long(catalogs):
    catalogs.import_sheet(text_of("load per millimetre").encode(), "own")
    assert "K-201" in numbers(catalogs.compression(force=80, bore=10, catalog="own"))
    assert "K-201" not in numbers(catalogs.compression(force=260, bore=10, catalog="own"))
    text = f"{DIE}{HOLE};Rate (N/mm);Max load (N)\n"
    text += lines(DIES, lambda p: (p.De, p.Di, p.L0, p.R, p.F * (10 if p is DIES[1] else 1)))
    assert [number for number, part in by_number(text)[1].items() if part["held"]] == ["K-202"]


def test_a_footnote_mark_is_no_part_of_a_number():
    text = f"{COMPRESSION}{PLAIN}\n{lines(PUSHED, plain)}* while stocks last\n".replace("K-102", "K-102*")
    assert_gives(text, PUSHED, "d")


def test_a_decimal_mark_that_the_cells_contradict_is_refused():
    with pytest.raises(RequestError, match=r'line 3 has "0\.4381" under "Rate'):
        by_number(f"{COMPRESSION}{PLAIN}\n{lines(PUSHED, plain)}", decimal=",")


def test_a_rate_that_its_rating_confirms_is_served_whatever_the_wire():
    """A stranded wire is far softer than a solid one of its size."""
    head = f"{COMPRESSION}{PLAIN};Max load (N);Max travel (mm)\n"
    rows = lines(PUSHED[:5], lambda p: (*plain(p), p.F, p.s))
    _, stored = by_number(head + rows + lines(PUSHED[5:], lambda p: (p.d, p.De, p.L0, p.R / 20, p.F / 20, p.s)))
    assert (stored["K-106"]["held"], stored["K-106"]["coils"]) == (False, None)
    assert "more coils than have room" in stored["K-106"]["warning"]


def test_a_coarse_twin_that_is_round_by_chance_is_not_preferred():
    wires = (0.018, 0.026, 0.032, 0.039, 0.045, 0.063)
    parts = [pushed(at, wire * INCH, 9 * wire * INCH, 6) for at, wire in enumerate(wires)]
    head = f"{COMPRESSION}Part no;Wire (in);Wire (mm);OD (mm);Free length (mm);Rate (N/mm)\n"
    text = head + lines(parts, lambda p: (p.d / INCH, f"{p.d:.1f}", p.De, p.L0, p.R))
    assert_gives(text, parts, "d")
