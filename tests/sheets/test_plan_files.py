"""A plan's text, and how a plan is fitted to a sheet that has changed."""

import tomllib
from types import SimpleNamespace

import pytest

from selector import RequestError
from selector.kinds.registry import kinds
from selector.sheets import editions
from selector.sheets.plan import parsing, writing
from selector.sheets.plan.model import LAST, Doubt, PartPlan, Place, Plan, PlannedColumn, Spans, TablePlan
from tests.support import saving
from tests.support.unstored import by_number

EVERYTHING = Plan(
    (
        TablePlan(
            kind="compression",
            worksheet="Federn",
            titled=("compression", "us"),
            reshape=("turn", "split"),
            header=Spans(((2, 3),)),
            rows=Spans(((4, 4), (7, LAST))),
            skip=Spans(()),
            only_columns=Spans(((1, 9),)),
            is_cylindrical=True,
            columns=(
                PlannedColumn(1, "No.", "part_number"),
                PlannedColumn(
                    2, None, "wire_mm", "in", doubts=(Doubt("column-unused", "It has no unit. " * 9 + "So."),)
                ),
                PlannedColumn(None, "F1", "max_force_n", "N", is_lower=True, fills_down=True),
                PlannedColumn(4, "P", "price", least="#5"),
                PlannedColumn(5, "Q"),
                PlannedColumn(6, "Secret", "skip"),
                PlannedColumn(7, "Lager", "in_stock"),
            ),
            values={"material": "{titles}", "coils": "{#2 1}", "hand": "left", "ends": "", "url": "x/{line}"},
            parts=(PartPlan((PlannedColumn(8, "A", "price", least="50"),), {"free_length_mm": "1 in"}, "1.4310"),),
        ),
        TablePlan(kind="none"),
    ),
    is_draft=True,
)


def parsed(text, kind=None):
    return parsing.with_reasons(parsing.plan_of(tomllib.loads(text), kinds(), kind), text)


def written(*tables, **options):
    return writing.text_of(options, Plan(tables)).splitlines()[4:]


def test_a_plan_with_every_line_is_read_back():
    assert parsed(writing.text_of({}, EVERYTHING)) == EVERYTHING


def test_it_is_data_too():
    table, other = EVERYTHING.to_dict()["tables"]
    keys = ("worksheet", "titled", "reshape", "header", "rows", "skip", "only_columns")
    assert [table[key] for key in keys] == [
        "Federn",
        ["compression", "us"],
        ["turn", "split"],
        "2-3",
        "4, 7-",
        "none",
        "1-9",
    ]
    assert [other[key] for key in keys] == [None, [], [], None, None, None, None] and other["columns"] == []
    assert [(one["field"], one["unit"], one["meaning"], bool(one["doubt"])) for one in table["columns"][1:6]] == [
        ("wire_mm", "in", "wire_mm:in", True),
        ("max_force_n", "N", "max_force_n:N, lower, fill down", False),
        ("price", None, "price@#5", False),
        (None, None, "attribute", False),
        (None, None, "skip", False),
    ]


def test_where_a_table_was_found_is_left_as_comments():
    places = [Place(f"S{at}", Spans.of([1]), Spans.of(list(range(2, 26, 2)))) for at in range(11)]
    assert written(TablePlan("torsion", found=tuple(places)), kind="torsion", map={}) == [
        'kind = "torsion"',
        "",
        "[[table]]",
        "# It is sought by its headers, and was found here. It goes on in "
        '"S1", "S2", "S3", "S4", "S5", "S6", "S7", "S8". To fix',
        "# its place, remove the #.",
        '# worksheet = "S0"',
        '# header = "1"',
        '# rows = "2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24"',
    ]
    scattered = Place("", Spans.of([]), Spans.of([*range(2, 28, 2), 27]))
    assert written(TablePlan(found=(scattered,)))[1:] == [
        "# It is sought by its headers, and was found here. To fix its place, remove the #.",
        '# header = "none"',
        '# rows = "2-27"',
    ]
    assert written(TablePlan())[1] == "# No table was found. Give its lines:"
    assert written(TablePlan(rows=Spans.of([3, 4]))) == ["[[table]]", 'rows = "3-4"']


def test_a_column_s_line_has_its_first_cell_and_its_evidence():
    column = PlannedColumn(2, "d", "wire_mm", "mm", evidence="name", is_confirmed=True, sample="0123456789" * 3)
    remark = '# "01234567890123456789012…", by name, borne out by the formulas'
    assert (
        written(TablePlan(rows=Spans(()), columns=(column,)))[-1] == 'column."#2 d" = "wire_mm:mm"'.ljust(66) + remark
    )


@pytest.mark.parametrize(
    ("line", "table"),
    [
        ("rows = [3, '5..6', '9 –']", TablePlan(rows=Spans(((3, 3), (5, 6), (9, LAST))))),
        ('reshape = " Turn"', TablePlan(reshape=("turn",))),
        ('column.d = "ignore:mm"', TablePlan(columns=(PlannedColumn(None, "d"),))),
        ('column."#3" = "free-length: in"', TablePlan(columns=(PlannedColumn(3, None, "free_length_mm", "in"),))),
        ('column."#3" = "rate:N/mm"', TablePlan(columns=(PlannedColumn(3, None, "rate_n_per_mm", "N/mm"),))),
        ('value.hand = "RH"\nvalue.price = "2 €"', TablePlan(values={"hand": "right", "price": "2 €"})),
        ('value.leg_angle = "A"', TablePlan(values={"leg_angle_deg": "A"})),
        ("[[table.part]]", TablePlan(columns=(), parts=(PartPlan(),))),
    ],
)
def test_a_line_may_be_written_loosely(line, table):
    assert parsed(f"[[table]]\n{line}") == Plan((table,))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('[[table.part]]\n[[table.part]]\nrows = "3"', 'table 1: part 2: unknown key "rows"'),
        ("[[table.part]]\n" * 501, "more than 500 of"),
        ("part = [1]", "begin each of them with the line"),
        ("kind = 3", "kind must be a text"),
        ("cylindrical = 1", "cylindrical must be true or false"),
        ("column = 1", "column must be lines such as column.NAME"),
        ("column.d = 1", "put quotation marks around"),
        ('column.d = "rate"', "could be rate_nmm_per_deg or rate_n_per_mm|could be rate_n_per_mm or"),
        ('kind = "torsion"\ncolumn.d = "free_length"', 'no field "free_length"'),
        ("value.wire = true", "give a number, or a text"),
        ('value.wire = "{titles}"', "only a word such as the material"),
        ('header = "two"', "is no number or range"),
    ],
    ids=lambda text: text[:20],
)
def test_a_wrong_line_is_named(line, cause):
    with pytest.raises(ValueError, match=cause):
        parsed(f"[[table]]\n{line}")


HEAD = ["Part", "Wire (mm)", "OD (mm)", "Free length (mm)", "Active coils"]
PARTS = [["C-1", 1, 10, 30, 5.5], ["C-2", 2, 20, 50, 6.5]]
LINES = ["part_number", "wire", "outer_dia", "free_length", "coils"]


def plan(headers=HEAD, meanings=LINES, *more):
    keys = (f"#{at} {header}".strip() for at, header in enumerate(headers, 1))
    lines = (f'column."{key}" = "{meaning}"' for key, meaning in zip(keys, meanings, strict=True))
    return "\n".join(["[[table]]", 'kind = "compression"', 'value.material = "SH"', *more, *lines, ""])


@pytest.fixture
def follow(tmp_path):
    """Gives the parts, and what is reported as changed."""

    def follow(text, *tables, **options):
        (tmp_path / "plan.toml").write_text(text, "utf-8")
        lines = "\n\n".join("\n".join(";".join(map(str, row)) for row in table) for table in tables) + "\n"
        sheet = saving.xlsx(*tables) if options.pop("as_workbook", False) else lines
        report, parts = by_number(sheet, profile=tmp_path / "plan.toml", **options)
        changes = [one for one in report.findings if one.code.startswith(("header-", "plan-", "table-"))]
        return parts, [(one.code, one.severity, one.message) for one in changes]

    return follow


def wider(header, *cells):
    return [[*HEAD, header], *([*part, cell] for part, cell in zip(PARTS, cells * 2, strict=False))]


@pytest.mark.parametrize(
    ("was", "meaning", "now", "outcome", "severity"),
    [
        ("Solid (mm)", "solid_length:mm", "Block (in)", "It is now read as solid_length_mm:in.", "warning"),
        ("Solid (mm)", "solid_length:mm", "Block", "It is still read as solid_length_mm:mm.", "warning"),
        ("Solid (mm)", "solid_length:mm", "Block (N)", "does not fit solid_length_mm", "warning"),
        ("Solid (mm)", "solid_length:mm", "Inside diameter (mm)", "does not fit solid_length_mm", "warning"),
        ("Solid (mm)", "solid_length:mm", "Block € (mm)", "It is still read as solid_length_mm:mm.", "warning"),
        ("Total", "total_coils", "All (mm)", "It is still read as total_coils.", "warning"),
        ("Price", "price", "Price 1+", "It is still read as price.", "warning"),
        ("Price", "price", "Price (USD)", "It is still read as price.", "warning"),
        ("Price", "price", "Price 10+", "It is now read as price@10.", "warning"),
        ("Price 10+", "price@10", "Preis ab 10", "It is still read as price@10.", "warning"),
        ("Price 10+", "price@10", "Price up to 99", "does not fit price", "warning"),
        ("Price 10+", "price@10", "Price", "does not fit price", "warning"),
        ("Bin", "attribute", "Shelf", "It is still read as attribute.", "info"),
        ("Bin", "attribute", "Solid length (mm)", "It is still read as attribute.", "warning"),
    ],
)
def test_a_renamed_column(follow, was, meaning, now, outcome, severity):
    _, ((code, grave, message),) = follow(plan([*HEAD, was], [*LINES, meaning]), wider(now, 8))
    assert (code, grave) == ("header-renamed", severity) and f'has "{was}" here.' in message and outcome in message


@pytest.mark.parametrize(
    ("header", "meaning", "options", "mm"),
    [
        ("Solid (in)", "solid_length", {}, 12.7),
        ("Solid length in", "solid_length", {}, 12.7),
        ("solid_length_in", "solid_length", {}, 12.7),
        ("Xy (cm)", "solid_length", {}, 5),
        ("Xy (in)", "solid_length:cm", {}, 5),
        ("Xy", "solid_length", {"sheet_units": "us"}, 12.7),
        ("Xy", "solid_length:cm", {"sheet_units": "us"}, 12.7),
        ("Xy (cm)", "solid_length:cm", {"sheet_units": "us"}, 5),
        ("Xy", "solid_length:cm", {"map": {"Xy": "solid_length:in"}}, 12.7),
        ("Xy", "attribute", {"map": {"Xy": "solid_length:in"}}, 12.7),
    ],
)
def test_where_a_column_s_unit_comes_from(follow, header, meaning, options, mm):
    table = [[*HEAD[:4], "Bin", header], ["C-1", 0.5, 5, 30, "a", 0.5], ["C-2", 0.5, 6, 30, "b", 0.5]]
    parts, _ = follow(plan(table[0], [*LINES[:4], "attribute", meaning]), table, **options)
    assert parts["C-1"]["solid_length_mm"] == pytest.approx(mm)


def test_a_line_without_any_unit_takes_that_of_its_like(follow):
    table = [["Part", "d", "Do", "Lo", "n"], ["C-1", 0.1, 1, 3, 5.5], ["C-2", 0.2, 2, 5, 6.5]]
    parts, _ = follow(plan(table[0], ["part_number", "wire:cm", *LINES[2:]]), table)
    assert [parts["C-1"][name] for name in ("outer_dia_mm", "free_length_mm", "coils")] == [10, 30, 5.5]


def test_the_option_map_takes_a_field_from_the_planned_column(follow):
    parts, changes = follow(plan(), wider("L", 33), map={"L": "free_length:mm"})
    assert (parts["C-1"]["free_length_mm"], parts["C-1"]["attributes"], changes) == (33, {HEAD[3]: "30"}, [])


def test_columns_that_came_went_and_moved_are_named(follow):
    table = [["Solid length (mm)", *HEAD], *([8, *part] for part in PARTS)]
    _, changes = follow(plan([*HEAD, "Bin", "Mass (g)"], [*LINES, "attribute", "mass"]), table)
    assert sorted(changes) == [
        (
            "header-added",
            "warning",
            "The plan does not have this column, so it is kept as an attribute. Its header names solid_length_mm.",
        ),
        ("header-missing", "info", 'The plan\'s column "#6 Bin" is not in the sheet.'),
        (
            "header-missing",
            "warning",
            'The plan\'s column "#7 Mass (g)" is not in the sheet, so mass_g is not read from it.',
        ),
        (
            "header-moved",
            "info",
            "Found by their headers: "
            + ", ".join(f'"{h}" from #{at} to #{at + 1}' for at, h in enumerate(HEAD, 1))
            + ".",
        ),
    ]


def test_a_value_follows_the_column_that_it_refers_to(follow):
    text = plan([*HEAD, "Note"], [*LINES, "attribute"], 'value.total_coils = "{#6 1}"')
    parts, _ = follow(text, [["Note", *HEAD], *([f"{part[4] + 2} in all", *part] for part in PARTS)])
    assert parts["C-2"]["total_coils"] == 8.5
    with pytest.raises(RequestError, match="needs its column #6"):
        follow(text, [HEAD, *PARTS])
    assert follow(plan(HEAD, LINES, 'value.total_coils = "{#6 1}"'), wider("Note", "9 in all"))[1] == []


def test_lines_without_headers_go_by_their_places(follow):
    parts, changes = follow(plan([""] * 5), wider("Bin", "a"))
    assert (parts["C-2"]["outer_dia_mm"], [change[0] for change in changes]) == (20, ["header-added"])
    _, changes = follow(plan([""] * 6, [*LINES, "mass"]), [HEAD, *PARTS], material="SH", kind="compression")
    assert ("plan-unused", "warning", "The sheet lacks a table of the plan.") in changes


def test_each_table_gets_the_plan_that_is_likest(follow):
    def of(hand, headers, *more):
        return plan(headers, [*LINES, "attribute"][: len(headers)], f'value.hand = "{hand}"', *more)

    def hands(text, *tables, **options):
        parts, changes = follow(text, *tables, **options)
        return [part["hand"] for part in parts.values()][::2], [one[2] for one in changes if one[0] == "plan-unused"]

    first, second = [HEAD, *PARTS], [HEAD, *([f"D{part[0]}", *part[1:]] for part in PARTS)]
    near, far = [*HEAD, "Bin"], ["No", "Draht", *HEAD[2:], "Bin"]
    unused = "The sheet lacks a table of the plan, with the headers " + ", ".join(f'"{one}"' for one in far) + "."
    assert hands(of("left", far) + of("right", near), first) == (["right"], [unused])
    on_sheets = of("left", HEAD, 'worksheet = "sheet2"') + of("right", HEAD, 'worksheet = "Sheet1"')
    assert hands(on_sheets, first, second, as_workbook=True) == (["right", "left"], [])
    by_title = of("left", HEAD, 'titled = ["us"]') + of("right", HEAD, 'titled = ["si"]')
    assert hands(by_title, [["Metric sizes"], *first])[0] == ["right"]


def test_tables_that_are_all_alike_take_their_plans_in_turn(monkeypatch):
    monkeypatch.setattr(editions, "likeness", lambda *_: editions._THE_SAME)
    monkeypatch.setattr(editions.reshapers, "reshaped", lambda table, *_: table)
    left, right = (TablePlan(values={"hand": hand}) for hand in ("left", "right"))
    paired = editions.matched([*"ABC"], [left, right], SimpleNamespace(pool=None, vocabulary=None))
    assert list(paired) == [("A", left), ("B", right), ("C", left)]


def test_a_renamed_last_column_goes_by_its_place(follow):
    parts, changes = follow(plan([*HEAD, "Xy"], [*LINES, "solid_length:mm"]), wider("Zz", 8))
    assert (parts["C-1"]["solid_length_mm"], [change[0] for change in changes]) == (8, ["header-renamed"])


@pytest.mark.parametrize(
    ("headers", "is_followed"),
    [
        ([*HEAD[:3], "Xa", "Xb"], True),
        ([*HEAD[:2], "Outside diameter (mm)", "Length, free (mm)", "Coils, active"], False),
        ([*HEAD, "Max torque (Nmm)"], False),
    ],
)
def test_a_plan_is_for_a_table_with_half_of_its_headers_and_none_of_another_kind(follow, headers, is_followed):
    table = [headers, *([*part, 8][: len(headers)] for part in PARTS)]
    _, changes = follow(plan(), table, material="SH", kind="compression")
    assert ("plan-unused" not in [change[0] for change in changes]) is is_followed


def test_a_plan_for_inches_is_not_for_a_metric_table_with_its_headers(follow):
    text = plan(HEAD, LINES, 'titled = ["us"]')
    _, changes = follow(text, [["Metric sizes"], HEAD, *PARTS], material="SH", kind="compression")
    assert [change[0] for change in changes] == ["plan-unused", "table-added"]


def test_two_columns_with_one_header_keep_their_order_whatever_that_of_their_lines(follow):
    text = plan() + 'column."#7 L" = "max_travel:mm"\ncolumn."#6 L" = "solid_length:mm"\n'
    parts, _ = follow(text, [[*HEAD, "L", "L"], [*PARTS[0], 8, 15], [*PARTS[1], 17, 25]])
    assert (parts["C-1"]["solid_length_mm"], parts["C-1"]["max_travel_mm"]) == (8, 15)


def test_a_new_header_that_firmly_names_another_field_is_not_read_as_planned(follow):
    text = plan([*HEAD, "Inside diameter (mm)"], [*LINES, "solid_length:mm"])
    _, ((_, _, message),) = follow(text, wider("Inner diameter (mm)", 8))
    assert "does not fit solid_length_mm" in message


def test_the_option_map_swaps_two_planned_columns(follow):
    text = plan([*HEAD, "L"], [*LINES, "solid_length:mm"])
    table = [[*HEAD, "L"], ["C-1", 1, 10, 8, 5.5, 30], ["C-2", 2, 20, 17, 6.5, 50]]
    parts, _ = follow(text, table, map={"L": "free_length:mm", HEAD[3]: "solid_length:mm"})
    assert (parts["C-1"]["free_length_mm"], parts["C-1"]["solid_length_mm"]) == (30, 8)


def test_spans_hold_their_ends_and_nothing_between_them():
    spans = Spans([(2, 3), (7, 7)])
    assert [number for number in range(9) if number in spans] == [2, 3, 7] and "2" not in spans
