"""Imports, against the plainest way to read the same file."""

import csv
import os
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

import xlsxwriter

import selector
from tests.benchmarks.measuring import in_process, report, require, timed
from tests.support import synthetic

COSTLY = Path(__file__).parents[1] / "fixtures/costly"
# The peak that the system tells a parent includes the parent's own, so the process reads its own.
VALIDATE = """
import atexit, runpy, sys
if sys.platform == "linux":
    atexit.register(lambda: print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]))
runpy.run_module("selector", run_name="__main__")
"""


def imported(sheet, database, tree="."):
    job = f"selector.open({database!r}).import_sheet({sheet!r}, 'big').report.rows"
    loading = "import pandas, selector, selector.validation.pipeline, selector.store.writer; selector.open().catalogs()"
    loading = f"sys.path.insert(0, {str(tree)!r}); {loading}"
    return in_process(loading, job)  # on both sides, modules are loaded before the clock starts


def of_csv(kind, size, database):
    sheet = f"{database}.csv"
    with open(sheet, "w", newline="") as file:
        csv.writer(file).writerow(synthetic.HEADERS[kind])
        csv.writer(file).writerows(synthetic.rows(kind, size))
    ours, peak, rows = imported(sheet, database)
    baseline, _, expected = in_process("import pandas", f"len(pandas.read_csv({sheet!r}, dtype=str))")
    require(rows == expected, f"{rows} rows were imported, of {expected}")
    report(f"Import of CSV: {kind}", size, ours, baseline, 8 if size >= 10**6 else None, f"peak {peak:,.0f} MB")
    os.remove(sheet)


def of_workbook(size, folder):
    sheet = str(Path(folder, "big.xlsx"))
    with xlsxwriter.Workbook(sheet) as workbook:
        worksheet = workbook.add_worksheet()
        for line, row in enumerate(synthetic.sheet("compression", size)):
            worksheet.write_row(line, 0, row)
    ours, _, rows = imported(sheet, f"{sheet}.duckdb")
    baseline, _, expected = in_process("import pandas", f"len(pandas.read_excel({sheet!r}, engine='calamine'))")
    require(rows == expected, f"{rows} rows were imported, of {expected}")
    report("Import of XLSX", size, ours, baseline, 2)


def of_pdf(sheet, folder):
    ours, _, rows = imported(sheet, str(Path(folder, "pdf.duckdb")))
    job = f"sum(len(page.chars) for page in pdfplumber.open({sheet!r}).pages)"
    report(f"Import of {Path(sheet).name}", rows, ours, in_process("import pdfplumber", job)[0], 0.5)


def of_costly_sheets(folder):
    """Small files that invite waste, each against a small clean sheet, as whole processes that take turns."""
    clean = Path(folder, "clean.csv")
    clean.write_bytes(synthetic.to_bytes(synthetic.sheet("compression", 5)))
    for name, parts in (("stray-cell.xlsx", 5), ("empty-tabs.tsv", 5), ("wide.csv", 50)):
        runs = [(*_validated(COSTLY / name, parts), *_validated(clean, 5)) for _ in range(6)][1:]
        ours, peak, baseline, usual_peak = map(statistics.median, zip(*runs, strict=True))
        memory = f"peak {peak:,.0f} MB, {peak / usual_peak:.2f}× the clean sheet's" if usual_peak else ""
        missed = ", missed" if peak > 3 * usual_peak else ""
        report(f"`selector validate {name}`", parts, ours, baseline, 3, memory + missed)


def _validated(sheet, parts):
    """Seconds and peak megabytes."""
    command = [sys.executable, "-c", VALIDATE, "validate", str(sheet)]
    seconds, output = timed(lambda: subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout)
    require(f"{parts} compression rows: 0 errors" in output, f"{sheet.name} did not give its {parts} parts")
    return seconds, int(output.split()[-1]) / 1024 if sys.platform == "linux" else 0


def beside(size, database, folder):
    """What a large neighbour adds to a small import, against copying the file."""
    sheet = synthetic.to_bytes(synthetic.sheet("extension", 200))
    copy, alone = (str(Path(folder, name)) for name in ("copy.duckdb", "alone.duckdb"))

    def copy_to_disk():
        shutil.copyfile(database, copy)
        with open(copy, "rb+") as file:
            os.fsync(file.fileno())

    def store(path):
        with selector.open(path) as catalogs:
            return timed(catalogs.import_sheet, sheet, "small")[0]

    runs = []
    for _ in range(3):
        shutil.copyfile(f"{database}.crc", f"{copy}.crc")
        runs.append((timed(copy_to_disk)[0], store(copy), store(alone)))
        os.remove(copy), os.remove(alone)
    copying, ours, by_itself = (sorted(column)[1] for column in zip(*runs, strict=True))
    note = f"{os.path.getsize(database) / 1e6:,.0f} MB; alone {1000 * by_itself:,.0f} ms"
    report("Import of 200 parts beside these", size, ours, copying + by_itself, note=note)
