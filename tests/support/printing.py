"""Has LibreOffice print and save sound catalogs, and reads them back: python -m tests.support.printing [COUNT [narrow]]

Column widths, alignments, fonts and number formats are seeded. A file must give the same parts, or say that it may not.
"""

import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import xlsxwriter
from pytest import approx

import selector
from tests.support import synthetic
from tests.support.examples import records

FORMATS = ("pdf", "xlsx", "ods", "html")
FIGURES = (
    "wire_mm, outer_dia_mm, coils, free_length_mm, rate_n_per_mm, rate_nmm_per_deg, max_force_n, max_angle_deg, price"
)


def write_workbook(path, table, rng, is_narrow):
    """A narrow column has room for its cells only, so its head is cut off, or broken inside a word."""
    head, *rows = table
    font = {
        "font_name": rng.choice(["Liberation Sans", "Carlito", "Liberation Serif"]),
        "font_size": rng.randint(8, 11),
    }
    heads, figures = rng.choice(["", "left", "center", "right"]), rng.choice(["", "", "left", "center"])
    is_wrapped, room = rng.random() < 0.3, rng.choice([1.15, 1.3, 2])
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        of_heads = workbook.add_format(font | {"bold": True, "align": heads, "text_wrap": is_wrapped})
        of_cells = workbook.add_format(font | {"align": figures})
        sheet.set_row(0, 60 if is_wrapped else None)
        sheet.write_row(0, 0, head, of_heads)
        for at, cells in enumerate(zip(*rows, strict=True)):
            pieces = [*(head[at].split() if is_wrapped else [head[at]]), *map(str, cells)]
            width = 1 + max(len(str(cell)) for cell in (*cells, "12345")) if is_narrow else 0
            sheet.set_column(at, at, width or 2 + room * max(map(len, pieces)))
            sheet.write_column(1, at, cells, of_cells)


def varied(rng):
    """A sound table, with its columns in any order, and perhaps with one that is empty."""
    kind = rng.choice(list(synthetic.HEADERS))
    head, *rows = synthetic.sheet(kind, rng.choice([8, 30, 90]))
    order = [0, *rng.sample(range(1, len(head)), len(head) - 1)]
    table = [[row[at] for at in order] for row in (head, *rows)]
    if rng.random() < 0.3:
        at = rng.randrange(1, len(head))
        table = [[*row[:at], "" if number else "Finish", *row[at:]] for number, row in enumerate(table)]
    return kind, table


def parts(catalogs, sheet, kind):
    report = catalogs.import_sheet(sheet, "own", kind=kind).report
    found = records(catalogs, f"SELECT part_number, origin, {FIGURES} FROM parts WHERE catalog = 'own' AND NOT held")
    for part in found:
        origins = json.loads(part.pop("origin") or "{}")
        part |= {name: None for name in part if origins.get(name) == "assumed"}
    faults = {finding.code for finding in report.findings if finding.severity != "info"}
    return {part.pop("part_number"): part for part in found} if report.held < report.rows else {}, faults


def outcome(found, right, is_doubted):
    """The same; a doubt (parts or figures are missing); misread in spite of a doubt; or wrong without a word."""
    if found.keys() == right.keys() and all(found[key] == approx(right[key]) for key in right):
        return "the same"
    if not is_doubted:
        return "wrong"
    figures = ((key, name, value) for key, part in found.items() for name, value in part.items() if value is not None)
    is_misread = any(key in right and value != approx(right[key][name], rel=0.02) for key, name, value in figures)
    return "misread" if is_misread else "doubt"


def outcomes(folder, seeds, is_narrow=False, formats=FORMATS):
    tables = {}
    for seed in seeds:
        rng = random.Random(seed)
        tables[seed] = varied(rng)
        write_workbook(folder / f"{seed}.xlsx", tables[seed][1], rng, is_narrow)
    for format in formats:
        office = ["soffice", f"-env:UserInstallation={(folder / 'office').as_uri()}", "--headless"]
        files = [folder / f"{seed}.xlsx" for seed in seeds]
        subprocess.run(
            [*office, "--convert-to", format, "--outdir", folder / "saved", *files], check=True, capture_output=True
        )
    with selector.open(folder / "own.duckdb") as catalogs:
        for seed, (kind, table) in tables.items():
            right, known = parts(catalogs, synthetic.to_bytes(table), kind)
            for format in formats:
                try:
                    found, faults = parts(catalogs, folder / "saved" / f"{seed}.{format}", kind)
                except selector.SheetError:
                    found, faults = {}, {"refused"}
                yield f"{seed}.{format}", outcome(found, right, bool(faults - known))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        found = dict(outcomes(Path(scratch), range(int(sys.argv[1]) if sys.argv[1:] else 60), "narrow" in sys.argv))
    print(dict(Counter((name.partition(".")[2], outcome) for name, outcome in found.items())))
    print({name: outcome for name, outcome in found.items() if outcome != "the same"})
