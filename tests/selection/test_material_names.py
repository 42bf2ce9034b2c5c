"""Stainless wire by its JIS or AISI type."""

import pytest

from selector.core.catalog import materials

GRADES = {"302": "ASTM A313 302", "304": "AISI 304", "304L": "AISI 304L", "304N1": "AISI 304", "316": "ASTM A313 316"}
GRADES |= {"316L": "AISI 316L", "316 L": "AISI 316L", "316Ti": "1.4571", "631J1": "17-7 PH"}


@pytest.mark.parametrize("in_prose", [False, True])
@pytest.mark.parametrize("spelling", ["SUS{}", "SUS {}", "sus-{}", "SUS{}-WPA", "SUS{}WPB", "JIS G4314 SUS{} WP-B"])
def test_a_jis_name(spelling, in_prose):
    found = {name: materials.find(spelling.format(name), in_prose=in_prose) for name in GRADES}
    assert {name: material and material.grade for name, material in found.items()} == GRADES


def test_a_type_that_is_no_austenitic_wire_stays_unknown():
    assert [materials.find(name) for name in ("SUS420", "SUS430 stainless", "SUS420J2")] == [None] * 3


def test_a_spring_is_checked_in_it(bundled):
    spring = {"wire": 1, "mean_dia": 8, "coils": 8, "force": 10}
    jis, aisi = (bundled.check("compression", **spring, material=name).picks for name in ("SUS316L", "AISI316L"))
    assert jis == aisi and jis[0].tensile_mpa == 1575
