"""What each sheet reads as, in a file beside it: python -m tests.support.expected [--write] [SHEETS [EXPECTED]]

Without --write, it shows where the reading differs from that file. SHEETS is a folder, by default the fixtures'.
Vendors' files are not ours, so give them an EXPECTED folder outside the project.
"""

import argparse
import difflib
import json
import sys
import tempfile
from pathlib import Path

import selector

FIXTURES = Path(__file__).parents[1] / "fixtures/sheets"
SUFFIX = ".expected"
NOT_OF_THE_SHEET = {"id", "catalog", "kind", "part_key", "part_number", "family", "lines_above", "sheet", "line"}


def sheets(folder):
    return sorted(
        path for path in folder.iterdir() if path.suffix not in (SUFFIX, ".LICENSE") and path.stem != "README"
    )


def reading(catalogs, sheet):
    """As lines of text. A sheet that leaves only its kind open is read as one of compression springs."""
    try:
        return _imported(catalogs, sheet)
    except selector.SheetError as error:
        is_kind_open = "parts alike" in str(error)
        return [f"refused: {error}", *(_imported(catalogs, sheet, kind="compression") if is_kind_open else ())]


def _imported(catalogs, sheet, **options):
    outcome = catalogs.import_sheet(sheet, "own", **options)
    report = outcome.report
    lines = [f"{report.kind}: {report.rows} rows, {report.held} held"]
    lines += [f"column {one['header']!r}: {one['field'] or 'attribute'} {one['unit'] or ''}" for one in report.mapping]
    for one in report.findings:
        lines.append(" ".join(str(piece) for piece in (one.severity, one.code, one.line, one.column) if piece))
    if outcome.stored:
        table = catalogs.sql("FROM parts WHERE catalog = 'own' ORDER BY sheet, line, part_number", max_memory=4000)
        lines += [_part(dict(zip(table.columns, row, strict=True))) for row in table.rows]
    return [line.rstrip() for line in lines]


def _part(row):
    def shown(value):
        return f"{value:.5g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False).replace('\\"', "")

    known = {key: value for key, value in row.items() if value not in (None, False, "{}") or type(value) is float}
    figures = " ".join(f"{key}={shown(value)}" for key, value in known.items() if key not in NOT_OF_THE_SHEET)
    return f"part {row['part_number']!r}, line {row['line']}: {figures}"


def differences(catalogs, sheet, expected):
    recorded = expected.read_text("utf-8").splitlines() if expected.exists() else []
    return list(difflib.unified_diff(recorded, reading(catalogs, sheet), expected.name, "now", n=0, lineterm=""))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sheets", type=Path, nargs="?", default=FIXTURES)
    parser.add_argument("expected", type=Path, nargs="?")
    parser.add_argument("--write", action="store_true")
    asked, differing = parser.parse_args(), 0
    folder = asked.expected or asked.sheets
    folder.mkdir(exist_ok=True)
    for sheet in sheets(asked.sheets):
        expected = folder / (sheet.name + SUFFIX)
        with tempfile.TemporaryDirectory() as scratch, selector.open(Path(scratch, "own.duckdb")) as catalogs:
            if asked.write:
                expected.write_text("\n".join(reading(catalogs, sheet)) + "\n", "utf-8", newline="\n")
            elif lines := differences(catalogs, sheet, expected):
                print(*lines, sep="\n")
                differing += 1
    return differing > 0


if __name__ == "__main__":
    sys.exit(main())
