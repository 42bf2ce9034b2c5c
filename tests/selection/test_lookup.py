import pytest

from selector import RequestError
from tests.support import synthetic
from tests.support.examples import INCH, LBF, check, numbers


@pytest.mark.parametrize(
    ("text", "match"),
    [
        ("m45r60", "exact"),
        ("M45-R-60", "exact"),
        (" m 45 r 60 ", "exact"),
        ("M 45 R 6O", "close"),
        ("M 45 R 600", "close"),
        ("M4SR6O", "close"),
    ],
)
def test_a_part_is_found_however_it_is_typed(bundled, text, match):
    pick = bundled.show(text).picks[0]
    assert (pick.part_number, pick.match, pick.twin) == ("M 45 R 60", match, "M 45 L 60")


def test_another_part_is_never_passed_off_as_exact(bundled):
    result = bundled.show("M 45 R 61")
    assert result.picks and {(pick.match, pick.verdict) for pick in result.picks} == {("close", "warn")}
    assert not bundled.show("XYZ-998877").ok
    with pytest.raises(RequestError, match="Did you mean"):
        bundled.check("torsion", part="M 45 R 61", angle=10)


def test_numbers_that_differ_only_in_their_separators(catalogs):
    sheet = synthetic.sheet("compression", 8)
    for row, number in zip(sheet[1:], ["D-1-23", "D-12-3", "E1.5", "E15", "0012", "F-7-11"], strict=False):
        row[0] = number
    catalogs.import_sheet(synthetic.to_bytes(sheet), "own")

    def exact(text):
        return [pick.part_number for pick in catalogs.show(text).picks if pick.match == "exact"]

    texts = ("d 1 23", "D12/3", "D123", "e1,5", "E-15", "12", "0012", "F711", "F-71-1")
    assert list(map(exact, texts)) == [["D-1-23"], ["D-12-3"], [], ["E1.5"], ["E15"], [], ["0012"], ["F-7-11"], []]


def test_every_value_knows_its_line(bundled):
    pick = bundled.show("M 04 R 21").picks[0]
    assert (pick.sheet, pick.line, pick.source_lines["wire_mm"]) == ("table-1.tsv", 5, 4)


def test_substitutes_across_vendors_and_unit_systems(catalogs):
    header = [
        "Part",
        "Hand",
        "Material",
        "Wire (in)",
        "OD (in)",
        "Coils",
        "Leg length (in)",
        "Body length (in)",
        "Torque (in-lb)",
        "Angle (deg)",
    ]

    def row(number, hand="right", coils=15, leg=125):
        inches = [round(mm / INCH, 4) for mm in (4.5, 36.5)]
        return [
            number,
            hand,
            "302 stainless",
            *inches,
            coils,
            round(leg / INCH, 3),
            round((coils + 1) * 4.5 / INCH, 3),
            round(10_100 / LBF / INCH, 2),
            round(10_100 / 44.96 * coils / 15 * 1.0, 1),
        ]

    sheet = [
        header,
        row("SAME"),
        row("LEFT", hand="left"),
        row("SHORT-LEGS", leg=90),
        row("TURNED", coils=15.25),
        row("STIFF", coils=11),
    ]
    assert catalogs.import_sheet(synthetic.to_bytes(sheet), "us", strict=True).stored
    result = catalogs.similar("M 45 R 60", catalog="us")
    assert [(pick.part_number, pick.drop_in) for pick in result.picks] == [("SAME", True)]
    assert check(result.picks[0], "leg-length").message == "+4.2 %"
    assert {miss.part_number: miss.checks[0].name for miss in result.near_misses} == {
        "SHORT-LEGS": "leg-length",
        "TURNED": "leg-position",
        "STIFF": "rate",
    }


def test_substitutes_for_a_measured_spring(bundled):
    result = bundled.similar(kind="torsion", wire=4.5, outer_dia=36.4, coils=15, hand="left")
    assert numbers(result) == ["M 45 L 60"] and not result.picks[0].drop_in  # its load is not known
    assert numbers(bundled.similar(kind="compression", wire=5, outer_dia=68, total_coils=7.5, free_length=181)) == [
        "5x63x180x5.5"
    ]
