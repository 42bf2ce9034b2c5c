import json
from pathlib import Path

from tests.released.surface import surface

RELEASES = {path.stem: json.loads(path.read_text("utf-8")) for path in (Path(__file__).parent / "surfaces").iterdir()}


def test_every_released_name_still_exists(catalogs, run):
    now = surface(catalogs, lambda words: run("", *words).out)
    assert sorted(RELEASES) == ["38345d2", "50618f0"]
    for commit, released in RELEASES.items():
        lost = {place: sorted(set(names) - set(now[place])) for place, names in released.items()}
        assert {place: names for place, names in lost.items() if names} == {}, commit
        for place in (place for place in released if place.startswith("view ")):  # rows are read by position too
            assert now[place][: len(released[place])] == released[place], commit
