"""Sound catalogs that LibreOffice has printed or saved give the same parts or a named doubt, and never other parts."""

import os
import shutil

import pytest

from tests.support import printing

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not shutil.which("soffice") and not os.environ.get("SELECTOR_NEEDS_OFFICE"), reason="LibreOffice is not here"
    ),
]


def test_with_room_for_its_heads_a_catalog_gives_the_same_parts(tmp_path):
    outcomes = dict(printing.outcomes(tmp_path, range(20)))
    assert outcomes == {f"{seed}.{format}": "the same" for seed in range(20) for format in printing.FORMATS}


def test_heads_that_narrow_columns_cut_off_give_no_other_parts(tmp_path):
    outcomes = list(dict(printing.outcomes(tmp_path, range(108, 128), is_narrow=True, formats=["pdf"])).values())
    assert set(outcomes) <= {"the same", "doubt"} and outcomes.count("the same") >= 14
