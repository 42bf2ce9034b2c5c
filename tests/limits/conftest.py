import pytest

import selector
from tests.limits import springs


@pytest.fixture(scope="session")
def shelf(_own_folders, tmp_path_factory):
    with selector.open(tmp_path_factory.mktemp("shelf") / "catalogs.duckdb") as opened:
        springs.shelve(opened)
        yield opened
