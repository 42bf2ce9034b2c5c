"""Each fixture reads as the file beside it says. That shows a change; the other tests say what is right."""

import pytest

from tests.support import expected


@pytest.mark.parametrize("sheet", expected.sheets(expected.FIXTURES), ids=lambda sheet: sheet.name)
def test_a_sheet_reads_as_recorded(catalogs, sheet):
    assert expected.differences(catalogs, sheet, sheet.with_name(sheet.name + expected.SUFFIX)) == []
