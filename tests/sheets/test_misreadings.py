"""Sheets and editions that are easily misread: each is read rightly, or gets a doubt."""

import pytest

from tests.support.examples import records


def read(catalogs, sheet, **options):
    """The report, and the parts by their numbers."""
    report = catalogs.import_sheet(sheet.encode(), "own", **options).report
    return report, {part["part_number"]: part for part in records(catalogs, "FROM parts WHERE catalog = 'own'")}


DIE_SPRINGS = """\
          Hole dia.   Rod dia.   Free length   Rate    20%    20%    30%    30%
Code      mm          mm         mm            N/mm    mm     N      mm     N
{0}-25      20          10         25            60      5.0    300    7.5    450
{0}-40      20          10         40            35      8.0    280    12.0   420
{0}-50      25          12.5       50            44      10.0   440    15.0   660
"""


@pytest.mark.parametrize("series", ["A", "AB"])
def test_a_lined_up_header_may_hold_figures(catalogs, series):
    sheet = "Die springs, rectangular wire\n\n" + "".join(map(DIE_SPRINGS.format, series))
    _, parts = read(catalogs, sheet)
    names = ("sleeve_mm", "mandrel_mm", "free_length_mm", "rate_n_per_mm")
    assert len(parts) == 3 * len(series)
    assert [[parts[f"{letter}-50"][name] for name in names] for letter in series] == [[25, 12.5, 50, 44]] * len(series)
