"""Sheets and editions that are easily misread: each is read rightly, or gets a doubt."""

import re

import pytest

from selector import RequestError, SheetError
from selector.core.catalog import privacy
from selector.core.runtime import resources
from tests.support.unstored import by_number


def doubts(report):
    return [(finding.code, finding.column) for finding in report.findings if finding.is_doubt]


def sheet_with(headers="", *cells):
    """`SPRINGS`, with further columns."""
    title, *lines = SPRINGS.splitlines()
    return "\n".join([title, *(f"{line};{more}" for line, more in zip(lines, (headers, *cells), strict=True))])


# R = G·d⁴ / (8·D³·n), with G = 81,500 MPa.
SPRINGS = """\
Compression springs of EN 10270-1 SH
Part;Wire (mm);Diameter (mm) Outside;Free length (mm);Active coils;Rate (N/mm)
C-1;0.5;6;20;6.5;0.589
C-2;0.63;8;25;8.5;0.472
C-3;0.8;10;30;5.5;0.974
C-4;1.0;12;35;5.5;1.392
"""
DIE_SPRINGS = """\
          Hole dia.   Rod dia.   Free length   Rate    20%    20%    30%    30%
Code      mm          mm         mm            N/mm    mm     N      mm     N
{0}-25      20          10         25            60      5.0    300    7.5    450
{0}-40      20          10         40            35      8.0    280    12.0   420
{0}-50      25          12.5       50            44      10.0   440    15.0   660
"""


@pytest.mark.parametrize("series", ["A", "AB"])
def test_a_lined_up_header_may_hold_figures(series):
    sheet = "Die springs, rectangular wire\n\n" + "".join(map(DIE_SPRINGS.format, series))
    _, parts = by_number(sheet)
    names = ("sleeve_mm", "mandrel_mm", "free_length_mm", "rate_n_per_mm")
    assert len(parts) == 3 * len(series)
    assert [[parts[f"{letter}-50"][name] for name in names] for letter in series] == [[25, 12.5, 50, 44]] * len(series)


class TestARenamedHeader:
    @pytest.fixture
    def edition(self, catalogs, tmp_path):
        def read_after(first, second):
            catalogs.validate(first.encode(), profile=tmp_path / "plan.toml")
            return by_number(second, profile=tmp_path / "plan.toml")

        return read_after

    def test_that_only_hints_at_its_old_field_is_kept_aside(self, edition):
        report, parts = edition(SPRINGS, SPRINGS.replace("Outside", "Inside"))
        assert parts["C-1"]["outer_dia_mm"] != 6 and doubts(report) == [("header-renamed", "Diameter (mm) Inside")]

    @pytest.mark.parametrize(("header", "breaks"), [("Price from 25", "1: 2; 25: 1.5"), ("Bulk", None)])
    def test_gives_a_price_break_its_quantity(self, edition, header, breaks):
        sheet = sheet_with("Price (EUR);Price from 10", "2;1.5", "3;2.5", "4;3.5", "5;4.5")
        report, parts = edition(sheet, sheet.replace("Price from 10", header))
        assert parts["C-1"]["price_breaks"] == breaks and doubts(report) == [("header-renamed", header)]

    def test_gives_a_price_its_currency(self, edition):
        sheet = sheet_with("Price (EUR)", 2, 3, 4, 5)
        assert edition(sheet, sheet.replace("EUR", "CHF"))[1]["C-1"]["currency"] == "CHF"

    @pytest.mark.parametrize(("header", "sleeve_mm"), [("Bore (mm)", 7), ("Zq (mm)", None)])
    def test_beside_a_lost_column_is_paired_only_by_its_words(self, edition, header, sleeve_mm):
        first = sheet_with("Rod (mm);Hole (mm)", "4;7", "6;9", "8;11", "9;13")
        report, parts = edition(first, sheet_with(header, 7, 9, 11, 13))
        assert (parts["C-1"]["mandrel_mm"], parts["C-1"]["sleeve_mm"]) == (None, sleeve_mm)
        assert ("header-renamed" if sleeve_mm else "header-added", header) in doubts(report)


@pytest.mark.parametrize(
    ("header", "currency"), [("PVP €/ud", "EUR"), ("Cena Kč/ks", "CZK"), ("Rate (Rs./pc)", "INR"), ("Rate Rs.", "INR")]
)
def test_a_price_is_known_by_its_currency(header, currency):
    report, parts = by_number(sheet_with(header, 2.5, 3, 4, 5))
    assert (parts["C-1"]["price"], parts["C-1"]["currency"], doubts(report)) == (2.5, currency, [])


def test_the_doubt_about_an_unread_price_has_the_line_that_reads_it(tmp_path):
    sheet, profile = sheet_with("Zq €", 2.5, 3, 4, 5), tmp_path / "plan.toml"
    (doubt,) = (one for one in by_number(sheet, profile=profile)[0].findings if one.is_doubt)
    saved = profile.read_text("utf-8")
    profile.write_text(saved.replace('column."#7 Zq €" = "attribute ?"', doubt.plan_line), "utf-8")
    report, parts = by_number(sheet, profile=profile)
    assert (parts["C-1"]["price"], parts["C-1"]["currency"], doubts(report)) == (2.5, "EUR", [])


def test_visitors_see_no_sum_in_any_currency_that_is_read():
    ((_, *spellings),) = resources.data("units")["money"]["any"]
    assert [one for one in spellings if privacy.Visitors().may_see(f"Zq ({one}/pc)", "2.5")] == []


def test_two_units_may_stand_within_a_header_and_a_legend_defines_a_bounded_symbol():
    cells = ["10;5.89 {0.601}", "12;5.66 {0.577}", "15;14.61 {1.490}", "18;25.06 {2.555}"]
    report, parts = by_number("F = deflection\n" + sheet_with("F max.;Load N {kgf} max.", *cells))
    assert (parts["C-3"]["max_travel_mm"], parts["C-3"]["max_force_n"]) == pytest.approx((15, 14.61), rel=1e-3)
    assert doubts(report) == []


def test_figures_that_a_map_leaves_out_of_a_table_without_a_header_are_doubted(catalogs):
    sheet = "Qa;Qb (mm);Qc (mm);Qd (mm);Qe (N);Qf (N);Qg (N/mm)\n"
    sheet += "E-1;1;10;40;4.1;31;0.7\nE-2;1.2;12;50;5.3;44;0.8\nE-3;1.6;15;60;9.2;80;1.5\n"
    fields = ["Qa=part_number", "Qb (mm)=wire", "#3=outer_dia", "#4=free_length", "#6=max_force", "#7=rate"]
    report = catalogs.validate(sheet.encode(), kind="extension", map=fields)
    (doubt,) = (finding for finding in report.findings if finding.is_doubt)
    assert doubt.column == "Qe (N)" and "would fit as initial_tension_n" in doubt.message
    assert doubts(catalogs.validate(sheet.encode(), kind="extension", map=[*fields, "#5=attribute"])) == []


class TestARowForEachAttribute:
    @staticmethod
    def sheet():
        title, _, *lines = SPRINGS.splitlines()
        names = ["Wire diameter;{};MM", "Outside diameter;{};MM", "Free length;{};MM", "Active coils;{};"]
        rows = [
            f"{number};{name.format(value)}"
            for number, *values in (line.split(";") for line in lines)
            for name, value in zip([*names, "Spring rate;{};N/MM"], values, strict=True)
        ]
        return "\n".join([title, "Item no;Attribute;Value;UoM", *rows, ""])

    def figures(self, parts):
        names = ("wire_mm", "outer_dia_mm", "free_length_mm", "coils", "rate_n_per_mm", "grade")
        return {number: [part[name] for name in names] for number, part in parts.items()}

    def test_gives_the_same_parts_also_by_its_plan(self, tmp_path):
        wide = self.figures(by_number(SPRINGS)[1])
        for _ in ("detected", "followed"):
            report, parts = by_number(self.sheet(), profile=tmp_path / "plan.toml")
            assert (self.figures(parts), doubts(report), parts["C-2"]["line"]) == (wide, [], 8)
            assert report.plan["tables"][0]["reshape"] == ["gather"]

    def test_may_stand_in_any_order_and_unit(self):
        title, header, *rows = self.sheet().replace("length;20;MM", "length;2;CM").splitlines()
        rows.sort(key=lambda row: row.split(";")[1])
        _, parts = by_number("\n".join([title, header, *rows]))
        assert [parts[number]["free_length_mm"] for number in ("C-1", "C-4")] == [20, 35]

    def test_needs_a_part_to_belong_to(self, catalogs):
        with pytest.raises(SheetError):
            catalogs.validate(re.sub(r"(?m)^C-[2-4].*\n|^C-1", "", self.sheet().replace("C-2", "C-1")).encode())

    def test_may_name_its_part_once(self):
        sheet = re.sub(r"(?m)^C-\d(?!;Wire)", "", self.sheet())
        assert by_number(sheet)[1]["C-3"]["rate_n_per_mm"] == 0.974


def test_disc_springs_are_known_by_their_symbols(catalogs):
    with pytest.raises(SheetError, match="lists disc springs"):
        catalogs.validate(b"No;De;Di;t (mm);l0;h0\nA;18;9.2;1;1.4;0.4\nB;28;14.2;1.5;2.15;0.65\n")
    coils = "Compression springs\nPart;d;De;Di;t;l0;Rate (N/mm)\nA;1;10;8;3;30;1.5\nB;2;20;16;6;50;3.7\n"
    assert by_number(coils)[1]["B"]["wire_mm"] == 2


class TestAWrongUnitInAPlan:
    SHEET = sheet_with("Rate (lbf/in)", 3.363, 2.695, 5.562, 7.949).encode()

    @pytest.fixture
    def validate(self, catalogs, tmp_path):
        def with_line(old, new):
            catalogs.validate(self.SHEET, profile=(profile := tmp_path / "plan.toml"))
            profile.write_text(profile.read_text("utf-8").replace(old, new), "utf-8")
            return catalogs.validate(self.SHEET, profile=profile)

        return with_line

    @pytest.mark.parametrize(
        ("key", "right", "wrong"),
        [
            ("#2 Wire (mm)", "wire_mm:mm", "wire_mm:in"),
            ("#3 Diameter (mm) Outside", "outer_dia_mm:mm", "outer_dia_mm:cm"),
            ("#7 Rate (lbf/in)", "rate_n_per_mm:lbf/in", "rate_n_per_mm:kgf/mm"),
        ],
    )
    def test_gets_the_line_that_the_formulas_bear_out(self, validate, key, right, wrong):
        lines = [finding.plan_line for finding in validate(right, wrong).findings if finding.is_doubt]
        assert lines == [f'column."{key}" = "{right}"']

    def test_is_named_as_the_cause_where_twins_disagree(self, validate):
        causes = {one.cause for one in validate(":lbf/in", ":kgf/mm").findings if one.code == "inch-metric-mismatch"}
        assert causes == {"a wrong unit, since they are read in N/mm and in kgf/mm"}

    def test_is_named_where_twins_have_the_same(self, validate):
        with pytest.raises(RequestError, match=r"both are in N/mm\. If they are one figure in two units"):
            validate(":lbf/in", ":N/mm")


def test_a_plan_may_be_copied_from_a_page(tmp_path):
    (profile := tmp_path / "plan.toml").write_text('```toml\n[[table]]\nvalue.hand\u00a0= "left"\n```\n', "utf-8")
    assert by_number(SPRINGS, profile=profile)[1]["C-1"]["hand"] == "left"


def test_a_count_at_the_end_of_a_header_does_not_run_into_the_price():
    _, parts = by_number(sheet_with("Price Rs. per 100", "250/-", "300/-", "400/-", "1500/-"))
    assert [parts[number]["price"] for number in ("C-1", "C-4")] == [2.5, 15]
