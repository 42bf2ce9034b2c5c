"""A correction applies while the sheet prints the old value, and is checked like any other figure."""

import pytest

from selector import RequestError
from tests.support.keeping import CORRECTIONS, HEADER, LENGTH, RATE, SOUND, codes, edition, faults, number
from tests.support.synthetic import to_bytes

RIGHT, WRONG = SOUND[5][RATE], round(SOUND[5][RATE] * 10, 6)
SPOILT = to_bytes(edition((5, RATE, 10)))


def fixes(*rows, **style):
    return to_bytes([CORRECTIONS, *rows], **style)


FIX = fixes([number(5), "rate_n_per_mm", WRONG, RIGHT, "Confirmed by the maker"])


def test_a_corrected_part_is_selectable_and_says_where_its_value_came_from(catalogs):
    assert catalogs.validate(SPOILT).held == 1
    report = catalogs.import_sheet(SPOILT, "own", corrections=FIX, strict=True).report
    (note,) = (one for one in report.findings if one.code == "corrected")
    assert (report.held, note.line, note.part_number) == (0, 6, number(5)) and "Confirmed by the maker" in note.message
    (pick,) = catalogs.show(number(5)).picks
    assert (pick.rate_n_per_mm, pick.origin["rate_n_per_mm"]) == (pytest.approx(RIGHT, rel=1e-3), "corrected")
    assert catalogs.sql("SELECT part_number, field FROM provenance WHERE origin = 'corrected'").rows == (
        (number(5), "rate_n_per_mm"),
    )


def test_a_wrong_correction_is_found_out(catalogs):
    report = catalogs.validate(SPOILT, corrections=fixes([number(5), "rate_n_per_mm", WRONG, RIGHT * 2, ""]))
    assert (report.held, faults(report)) == (1, [(number(5), "rate-mismatch")])


@pytest.mark.parametrize(
    ("rows", "code", "held"),
    [
        (edition(), "correction-unneeded", 0),
        (edition((5, RATE, 100)), "correction-stale", 1),
        ([row for row in SOUND if row[0] != number(5)], "correction-stale", 0),
    ],
)
def test_it_is_not_applied_to_another_value(catalogs, rows, code, held):
    report = catalogs.validate(to_bytes(rows), corrections=FIX)
    assert (codes(report, "correct"), report.held) == ([code], held)


def test_the_report_proposes_the_one_value_that_fits(catalogs):
    (proposal,) = catalogs.validate(SPOILT).proposed_corrections
    assert [proposal[key] for key in CORRECTIONS[:4]] == [
        number(5),
        "rate_n_per_mm",
        WRONG,
        pytest.approx(RIGHT, rel=1e-3),
    ]
    assert catalogs.validate(SPOILT, corrections=fixes(list(proposal.values()))).held == 0


def test_nothing_is_proposed_where_several_cells_could_be_at_fault(catalogs):
    kept = [
        HEADER.index(name) for name in ("Part number", "Material", "Wire (mm)", "Mean diameter (mm)", "Active coils")
    ]
    rows = [[row[at] for at in (*kept, LENGTH, RATE)] for row in edition((5, RATE, 1.3))]
    report = catalogs.validate(to_bytes(rows), kind="compression")
    assert (report.held, report.proposed_corrections) == (1, [])


def test_a_sheet_in_inches_is_corrected_in_base_units(catalogs):
    rows = edition((5, LENGTH, 10))
    rows[0][LENGTH] = "Free length (in)"
    for row in rows[1:]:
        row[LENGTH] = round(row[LENGTH] / 25.4, 4)
    fix = fixes([number(5), "free_length", round(rows[5][LENGTH] * 25.4, 3), SOUND[5][LENGTH], ""])
    assert catalogs.import_sheet(to_bytes(rows), "own", corrections=fix).report.held == 0
    assert catalogs.show(number(5)).picks[0].free_length_mm == pytest.approx(SOUND[5][LENGTH])


def test_words_unreadable_cells_and_numbers_can_be_corrected(catalogs):
    sheet = to_bytes(edition((2, LENGTH, "l2.5x"), (9, 0, number(1)), (20, 1, "steel?")))
    fix = fixes(
        [number(2), "free_length_mm", "l2.5x", SOUND[2][LENGTH], ""],
        [number(1), "part_number", number(1), number(9), ""],
        [number(20), "material", "steel?", SOUND[20][1], ""],
    )
    catalogs.import_sheet(to_bytes(SOUND), "own")
    outcome = catalogs.import_sheet(sheet, "own", corrections=fix)
    assert (outcome.report.held, outcome.added, outcome.removed, outcome.changed) == (0, (), (), {})


def test_the_file_may_be_saved_with_semicolons_and_commas(catalogs):
    """The comma of 1,581 could group thousands, but that of 15,8 cannot."""
    fix = fixes([number(5), "rate_n_per_mm", WRONG, RIGHT + 0.001, ""], separator=";", decimal=",")
    assert b"15,8;1,581" in fix
    assert catalogs.validate(SPOILT, corrections=b"\xef\xbb\xbf" + fix).held == 0


@pytest.mark.parametrize(
    ("fix", "said"),
    [
        (b"part,new\nA,1\n", "has no header. Its first row must be: part_number, field, was, now, reason"),
        (fixes(["A", "wier", 1, 2, ""]), 'line 2: no field "wier"'),
        (fixes(["A", "wire", 1, "thick", ""]), "line 2: "),
        (fixes(["", "wire", 1, 2, ""]), "line 2: it names no part"),
        (fixes(["A", "wire", 1, 2, ""], ["A", "wire", 1, 3, ""]), "line 3: .* corrected otherwise already"),
    ],
)
def test_a_faulty_file_is_refused_with_its_line(catalogs, fix, said):
    with pytest.raises(RequestError, match=said):
        catalogs.validate(SPOILT, corrections=fix)


@pytest.mark.parametrize("is_a_refresh", [False, True])
def test_a_price_list_that_replaces_a_corrected_price_says_so(catalogs, is_a_refresh):
    fix, prices = fixes([number(5), "price", SOUND[5][-1], 99, ""]), f"Part,Price\n{number(5)},7.5\n".encode()
    outcome = catalogs.import_sheet(to_bytes(SOUND), "own", corrections=fix, prices=None if is_a_refresh else prices)
    if is_a_refresh:
        assert catalogs.show(number(5)).picks[0].origin["price"] == "corrected"
        outcome = catalogs.import_sheet(name="own", prices=prices)
    (pick,) = catalogs.show(number(5)).picks
    assert (pick.price, pick.origin.get("price")) == (7.5, None) and "correction-stale" in codes(outcome.report)


def test_a_coil_count_is_proposed_in_quarters(catalogs):
    coils = HEADER.index("Active coils")
    (proposal,) = catalogs.validate(to_bytes(edition((5, coils, 2)))).proposed_corrections
    assert (proposal["field"], proposal["now"]) == ("coils", SOUND[5][coils])
