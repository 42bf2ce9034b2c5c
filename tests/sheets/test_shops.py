"""What shops, databases and product pages export, which is seldom a catalog's table."""

import json

import pytest
from pytest import approx

from selector import SheetError
from tests.support.examples import faults
from tests.support.invented import (
    COMPRESSION,
    DIE,
    DIES,
    EXTENSION,
    HOLE,
    PLAIN,
    PULLED,
    PUSHED,
    assert_gives,
    lines,
    plain,
)
from tests.support.unstored import by_number


@pytest.mark.parametrize(
    ("header", "cell", "each", "currency"),
    [
        ("Unit price", "0.80", 0.8, None),
        ("Price each (USD)", "0.80", 0.8, "USD"),
        ("Preis/Stück", "0.80", 0.8, None),
        ("Stückpreis netto €", "0.80", 0.8, "EUR"),
        ("PU HT", "0.80", 0.8, None),
        ("单价", "0.80", 0.8, None),
        ("Price per 100", "80", 0.8, None),
        ("Price per 1,000 pcs", "800", 0.8, None),
        ("Preis EUR/100 St.", "80", 0.8, "EUR"),
        ("Price", "8", 0.8, None),
        ("Pack price", "8", 0.8, None),
        ("Price per pack", "8", 0.8, None),
        ("MSRP", "8", 0.8, None),
        ("Preço (R$)", "8", 0.8, "BRL"),
        ("Cena bez DPH", "8", 0.8, None),
        ("Ours", "£8.00", 0.8, "GBP"),
    ],
)
def test_a_price_is_for_what_its_header_says(catalogs, header, cell, each, currency):
    text = f"{COMPRESSION}{PLAIN};Pack qty;{header}\n" + lines(PUSHED, lambda p: (*plain(p), "10", cell))
    _, stored = assert_gives(text, PUSHED, "d R")
    assert (stored["K-101"]["price"], stored["K-101"]["currency"]) == (approx(each), currency)
    if header in ("Unit price", "Price per 100", "Price", "Ours"):  # one of each way in which a price is stored
        catalogs.import_sheet(text.encode(), "own")
        assert by_number(catalogs.export("own").to_frame())[1]["K-101"]["price"] == approx(each)


def test_a_price_that_names_no_basis_is_said_to_be_divided():
    text = f"{COMPRESSION}{PLAIN};Pack qty;Price\n" + lines(PUSHED, lambda p: (*plain(p), "10", "8"))
    assert [f.column for f in by_number(text)[0].findings if f.code == "price-per-pack"] == ["Price"]


def test_a_materials_list_of_a_business_system():
    head = "Material;Werkstoff;Draht (mm);De (mm);L0 (mm);Federrate (N/mm);Nettopreis;Preiseinheit;VPE\n"
    text = "Druckfedern\n" + head + lines(PUSHED, lambda p: ("1.1200", *plain(p), "45", "100", "25"))
    _, stored = assert_gives(text, PUSHED, "d De L0 R")
    assert (stored["K-103"]["material"], stored["K-103"]["price"]) == ("EN 10270-1 SH", approx(0.45))


@pytest.mark.parametrize("first", [1, 17, 5012])
def test_a_records_id_is_no_inner_diameter(first):
    ids = iter(range(first, first + 9))
    text = f"{COMPRESSION}{PLAIN};ID\n" + lines(PUSHED, lambda p: (*plain(p), str(next(ids))))
    assert_gives(text, PUSHED, "d De Di")


def test_an_id_that_fits_is_the_inner_diameter():
    text = f"{COMPRESSION}Part no;Wire;ID;Free length;Coils\n" + lines(PUSHED, lambda p: (p.d, p.Di, p.L0, p.n))
    assert_gives(text, PUSHED, "d De Di R")


def properties(p):
    return {"Wire diameter": f"{p.d} mm", "Outer diameter": f"{p.De:.4g} mm", "Free length": f"{p.L0} mm"} | {
        "Spring rate": f"{p.R:.4g} N/mm",
        "Material": "Music wire",
    }


def test_columns_of_names_and_values():
    pairs = "".join(f";Attribute {n} name;Attribute {n} value(s);Attribute {n} visible" for n in range(1, 6))

    def cells(p):
        own = list(properties(p).items())
        turn = int(p.no[-1]) % 5
        named = (cell for name, value in own[turn:] + own[:turn] for cell in (name, value, "1"))
        return ("Compression spring", "12", "8", *named)

    text = f"SKU;Categories;Length (cm);Width (cm){pairs}\n" + lines(PUSHED, cells)
    assert_gives(text, PUSHED, "d De L0 R")


@pytest.mark.parametrize("keys", [("name", "value"), ("label", "value"), ("Key", "Value"), ("name", "options")])
def test_json_lists_of_names_and_values(keys):
    def pairs(p):
        listed = keys[1] == "options"
        return [dict(zip(keys, (k, [v] if listed else v), strict=True)) | {"id": 7} for k, v in properties(p).items()]

    products = [{"sku": p.no, "type": "Compression spring", "attributes": pairs(p)} for p in PUSHED]
    assert_gives(json.dumps({"products": products}), PUSHED, "d De L0 R")


@pytest.mark.parametrize("parts", [PUSHED, PUSHED[:1]])
@pytest.mark.parametrize("line", ["{}: {}", "- **{}:** {}", "{}\t{}"])
def test_product_pages_of_labelled_lines(parts, line):
    pages = ([line.format(*pair) for pair in ({"Part number": p.no} | properties(p)).items()] for p in parts)
    assert_gives("".join("Compression spring\n" + "\n".join(page) + "\n\n" for page in pages), parts, "d De L0 R")


def test_a_table_of_one_springs_properties():
    p = PUSHED[2]
    rows = "".join(f"| {name} | {value} |\n" for name, value in ({"Stock no.": p.no} | properties(p)).items())
    assert_gives(f"# Compression spring\n\n| Property | Value |\n|---|---|\n{rows}", [p], "d De L0 R")


@pytest.mark.parametrize("footer", ["Showing 1 to 15 of 212 entries", "Page 1 of 12", "1 2 3 Next", "Rev 3 from 2024"])
def test_a_pasted_pages_footer_shifts_nothing(footer):
    head = "Part no Wire (mm) OD (mm) Free length (mm) Max load (N) Rate (N/mm)\n"
    text = COMPRESSION + head + lines(PUSHED, lambda p: (p.d, p.De, p.L0, p.F, p.R)).replace(";", " ") + footer + "\n"
    assert_gives(text, PUSHED, "d De L0 R F")


@pytest.mark.parametrize("last", ["Notes", "Our remarks", "Лусу Зозеби"])
def test_a_pasted_header_over_an_empty_last_column_shifts_nothing(last):
    text = f"{COMPRESSION}{PLAIN};{last}\n{lines(PUSHED, plain)}".replace(";", " ")
    assert_gives(text, PUSHED, "d De L0 R")


@pytest.mark.parametrize(
    ("header", "field", "tolerance"),
    [
        ("Free length (mm) ± 0.5;Rate (N/mm)", "free_length_tolerance_mm", lambda p: 0.5),
        ("Free length +/- .125 mm;Rate (N/mm)", "free_length_tolerance_mm", lambda p: 0.125),
        ("Free length (mm, ±0,5);Rate (N/mm)", "free_length_tolerance_mm", lambda p: 0.5),
        ("Free length (mm);Rate (N/mm) ±10%", "rate_tolerance_n_per_mm", lambda p: p.R / 10),
        ("Free length (mm);Rate N/mm (± 10 %)", "rate_tolerance_n_per_mm", lambda p: p.R / 10),
    ],
)
def test_a_header_that_states_its_tolerance(header, field, tolerance):
    text = f"{COMPRESSION}Part no;Wire (mm);OD (mm);{header}\n" + lines(PUSHED, plain)
    _, stored = assert_gives(text, PUSHED, "L0 R")
    assert stored["K-102"][field] == approx(tolerance(PUSHED[1]), rel=1e-3)


def test_a_tolerance_without_its_figure_is_doubted():
    text = f"{COMPRESSION}Part no;Wire (mm);OD (mm);Free length ±;Rate (N/mm)\n" + lines(PUSHED, plain)
    doubts = [f for f in by_number(text)[0].findings if f.column == "Free length ±" and f.severity == "warning"]
    assert 'map="#4=' in doubts[0].message


@pytest.mark.parametrize(
    ("head", "cells"),
    [
        ("Wire (mm) [a,b];OD (mm) [a,b,c,d];Free length [c] (mm);Rate (N/mm)¹ ²", plain),
        ("Wire [a,b,c,d];OD [a];Free length [1,2];Rate [b,c]", plain),
        ("Size (wire x OD x length, mm);Rate (N/mm);Stock", lambda p: (f"{p.d} x {p.De:g} x {p.L0}", p.R, "5")),
        ("Size d×De×L0 [mm];Rate (N/mm)", lambda p: (f"{p.d}×{p.De:g}×{p.L0}", p.R)),
        ("wire d / mean D / n;L0 (mm);Stock", lambda p: (f"{p.d} / {p.D} / {p.n}", p.L0, "5")),
        ("Wire;OD;Free length;Rate", lambda p: (p.d, f"{p.De:g} mm (computed)", f"{p.L0} mm approx.", p.R)),
        ("Wire (mm);OD (mm);Bore (mm);Free length (mm);Rate (N/mm)", lambda p: (p.d, p.De, p.Di, p.L0, p.R)),
        ("\x1b[1mWire (mm)\x1b[0m;OD (mm);L0 (mm);R", lambda p: (f"\x1b[32m{p.d}\x1b[0m", p.De, p.L0, p.R)),
    ],
)
def test_remarks_and_joined_figures(head, cells):
    assert_gives(f"{COMPRESSION}Part no;{head}\n" + lines(PUSHED, cells), PUSHED, "d De Di L0 R")


@pytest.mark.parametrize(
    ("title", "head", "encoding"),
    [
        (
            "Пружины сжатия",
            "Артикул;Диаметр проволоки, мм;Наружный диаметр, мм;Длина, мм;Жёсткость, Н/мм;Материал",
            "cp1251",
        ),
        (
            "Sprężyny naciskowe",
            "Indeks;Średnica drutu [mm];Średnica zewnętrzna [mm];Długość swobodna [mm];Sztywność [N/mm];Materiał",
            "cp1250",
        ),
        ("壓縮彈簧", "型號;線徑;外徑;自由長;彈簧常數 N/mm;材質", "utf-8"),
    ],
)
def test_further_languages(title, head, encoding):
    text = f"{title}\n{head}\n" + lines(PUSHED, lambda p: (*plain(p), "A228"))
    report, _ = assert_gives(text.encode(encoding), PUSHED, "d De L0 R")
    assert list(report.columns) == head.split(";")


def test_a_refusal_says_that_the_encoding_is_a_guess(catalogs):
    text = "Κωδικός;Σύρμα;Μήκος;Βήμα\n" + lines(PUSHED, lambda p: (p.d, p.L0, p.L0 / p.n))
    with pytest.raises(SheetError, match=r"not UTF-8.*encoding"):
        catalogs.validate(text.encode("cp1253"))


@pytest.mark.parametrize(
    "wrap", ["```json\n{}\n```\n", "// exported 3 May\n{}", "Here it is:\n\n```\n{}\n```\nRegards"]
)
def test_json_among_other_text(wrap):
    products = [{"sku": p.no, "type": "Compression spring"} | properties(p) for p in PUSHED]
    assert_gives(wrap.format(json.dumps(products, indent=1)), PUSHED, "d De L0 R")


def test_markdown_with_bare_carriage_returns():
    rows = [PLAIN, "---;" * 4 + "---", *(f"**{row[:5]}**{row[5:]}" for row in lines(PUSHED, plain).splitlines())]
    text = COMPRESSION + "".join(f"| {row.replace(';', ' | ')} |\n" for row in rows)
    assert_gives(text.replace("\n", "\r"), PUSHED, "d R")


def test_a_header_over_rows_of_words_is_not_called_cut_short(catalogs):
    text = f"{PLAIN}\n" + lines(PUSHED, lambda p: ("thin", "small", "short", "soft"))
    with pytest.raises(SheetError, match=r"no row under it holds two figures.*thin"):
        catalogs.validate(text.encode())


def test_a_hole_and_rod_printed_once_hold_for_their_family():
    def cells(p):
        is_first = next(other for other in DIES if other.De == p.De) is p
        return (*((p.De, p.Di) if is_first else ("", "")), p.L0, p.R, p.s)

    _, stored = by_number(f"{DIE}{HOLE};Rate (N/mm);Max travel (mm)\n" + lines(DIES, cells))
    assert [(stored[p.no]["sleeve_mm"], stored[p.no]["mandrel_mm"]) for p in DIES] == [(p.De, p.Di) for p in DIES]


def test_a_rod_that_only_some_parts_list_is_not_handed_down():
    text = f"{COMPRESSION}{PLAIN};Rod (mm)\n" + lines(PUSHED, lambda p: (*plain(p), "4" if p.d == 0.5 else ""))
    assert [part["mandrel_mm"] for part in by_number(text)[1].values()] == [4, None, None, None, None, None]


@pytest.mark.parametrize("printed", [lambda p: p.s, lambda p: p.L0 + p.s], ids=["travel", "length"])
def test_a_max_extension_is_whichever_the_wire_can_take(printed):
    text = f"{EXTENSION}{PLAIN};Initial tension (N);Max Extension (mm)\n"
    assert_gives(text + lines(PULLED, lambda p: (*plain(p), p.F0, printed(p))), PULLED, "s F")


def test_a_rating_of_nothing_is_a_fault():
    text = f"{COMPRESSION}{PLAIN};Max load (N)\n" + lines(PUSHED, lambda p: (*plain(p), "0"))
    assert by_number(text)[0].held == len(PUSHED)


def test_a_rating_that_leaves_the_coils_no_room_is_a_fault():
    def cells(p):
        return (*plain(p), p.R * (p.L0 - p.d) if p.no == "K-102" else p.F)

    report, _ = by_number(f"{COMPRESSION}{PLAIN};Max load (N)\n" + lines(PUSHED, cells))
    assert faults(report, "error") == [(4, "impossible-value")]
