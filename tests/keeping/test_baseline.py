"""Known findings are accepted, so that a new one stands out."""

import random

import pytest

from tests.support.keeping import CORRECTIONS, FORCE, LENGTH, RATE, SOUND, codes, edition, faults, number, saved

KNOWN = ((3, RATE, 10), (17, FORCE, 10), (30, LENGTH, "n.b."))


@pytest.fixture
def known(run, catalogs, tmp_path):
    path = tmp_path / "known.csv"
    assert run("validate --update-baseline --baseline", path, saved(tmp_path / "a.csv", edition(*KNOWN))).code == 0
    return path


def test_accepted_findings_stay_visible_count_apart_and_hold_their_rows(run, catalogs, known, tmp_path):
    sheet = tmp_path / "a.csv"
    before = catalogs.validate(sheet)
    assert run("validate", sheet).code == 1 and before.held >= 2
    outcome = run("import --name own --strict --format json --baseline", known, sheet)
    accepted = [one for one in outcome.json["findings"] if one["accepted"]]
    assert (outcome.code, outcome.json["held"]) == (0, before.held)
    assert outcome.json["accepted"] == len(accepted) == before.count("error") + before.count("warning")
    assert number(3) not in {pick.part_number for pick in catalogs.compression(catalog="own", limit=0).picks}
    assert "accepted" in run("validate --baseline", known, sheet).out
    assert catalogs.validate(catalog="own").ok


def test_a_reordered_edition_fails_for_its_one_new_fault_and_keeps_its_corrections(run, catalogs, known, tmp_path):
    head, *rows = edition(*KNOWN, (8, RATE, 10), (41, RATE, 0.1))
    random.Random(1).shuffle(rows)
    sheet = saved(tmp_path / "b.csv", [["Edition 2"], *([*row[::-1]] for row in (head, *rows))])
    fix = [number(8), "rate_n_per_mm", round(SOUND[8][RATE] * 10, 6), SOUND[8][RATE], ""]
    fixes = saved(tmp_path / "fixes.csv", [CORRECTIONS, fix])
    report = catalogs.validate(sheet, baseline=known, corrections=fixes)
    assert faults(report) == [(number(41), "rate-mismatch")]
    assert codes(report, "correct") + codes(report, "baseline") == ["corrected"]
    assert run("validate --baseline", known, "--corrections", fixes, sheet).code == 1


def test_another_value_is_another_finding_and_the_old_entry_is_reported(catalogs, known, tmp_path):
    report = catalogs.validate(saved(tmp_path / "b.csv", edition((3, RATE, 100), *KNOWN[1:])), baseline=known)
    assert faults(report) == [(number(3), "rate-mismatch")]
    assert [one.part_number for one in report.findings if one.code == "baseline-stale"] == [number(3)]


def test_an_update_keeps_the_notes_and_drops_what_is_gone(catalogs, known, tmp_path):
    lines = known.read_text().splitlines()
    known.write_text("\n".join(line + "asked in May" * line.startswith(number(3)) for line in lines))
    catalogs.validate(saved(tmp_path / "b.csv", edition(KNOWN[0])), baseline=known, update_baseline=True)
    text = known.read_text()
    assert "asked in May" in text and number(17) not in text


def test_warnings_fail_only_on_request(run, catalogs, tmp_path):
    sheet = saved(tmp_path / "a.csv", edition((3, RATE, 1.015)))
    assert (catalogs.validate(sheet).count("error"), run("validate", sheet).code) == (0, 0)
    assert run("validate --fail-on warning", sheet).code == 1
    assert not catalogs.import_sheet(sheet, "own", fail_on="warning").stored


def test_a_missing_baseline_is_an_error_and_the_sheet_is_never_one(run, catalogs, tmp_path):
    sheet = saved(tmp_path / "a.csv", SOUND)
    data = sheet.read_bytes()
    assert "--update-baseline makes it" in run("validate --baseline", tmp_path / "none.csv", sheet).err
    assert run("validate --update-baseline --baseline", sheet, sheet).code == 2 and sheet.read_bytes() == data


def test_a_dry_run_does_not_write_the_baseline(run, catalogs, known, tmp_path):
    data = known.read_bytes()
    outcome = run("import --name own --dry-run --update-baseline --baseline", known, saved(tmp_path / "b.csv", SOUND))
    assert (outcome.code, known.read_bytes()) == (2, data)
