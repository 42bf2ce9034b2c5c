"""A sound sheet of compression springs, and ways to spoil and change it as editions do."""

from tests.support import synthetic

HEADER = synthetic.HEADERS["compression"]
RATE, FORCE, LENGTH, PRICE = map(HEADER.index, ("Rate (N/mm)", "Max force (N)", "Free length (mm)", "Price"))
SOUND = synthetic.sheet("compression", 48)
CORRECTIONS = ["part_number", "field", "was", "now", "reason"]


def number(row):
    """Rows count from 1, under the header."""
    return SOUND[row][0]


def edition(*changes):
    """Each change is a row, a column, and a factor or a text."""
    rows = [list(row) for row in SOUND]
    for row, column, change in changes:
        rows[row][column] = change if isinstance(change, str) else round(rows[row][column] * change, 6)
    return rows


def saved(path, rows):
    path.write_bytes(synthetic.to_bytes(rows))
    return path


def faults(report):
    return [(one.part_number, one.code) for one in report.findings if report.fails_for(one)]


def codes(report, prefix=""):
    return sorted(one.code for one in report.findings if one.code.startswith(prefix))
