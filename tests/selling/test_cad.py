"""Solid models, read back from their files."""

import json
import math
import os
import re
import struct
import subprocess

import pytest
from fastapi.testclient import TestClient
from pytest import approx

import selector
from selector.reports.cad import solid
from selector.web import create_app

COIL = {"wire": 1, "outer_dia": 10}


def lofted_here(command, *, input, **_):
    """Stands in for the process that makes a solid, which takes longer to start than to work."""
    from selector.reports.cad import lofting

    lofting.write(command[-1], *json.loads(input))
    return subprocess.CompletedProcess(command, 0)


pytestmark = pytest.mark.slow


@pytest.fixture
def read(tmp_path, monkeypatch, request):
    if not solid.is_installed():
        (pytest.fail if os.environ.get("SELECTOR_NEEDS_CAD") else pytest.skip)('the extra "cad" is not installed')
    import build123d

    if "run" not in request.fixturenames:  # the command line's test has the real process
        monkeypatch.setattr(solid.subprocess, "run", lofted_here)

    def read(data):
        (tmp_path / "model.step").write_bytes(data)
        (found,) = build123d.import_step(tmp_path / "model.step").solids()
        assert found.is_valid
        return found, tuple(found.bounding_box().size)

    return read


def is_right_handed(shape, radius, height):
    """A quarter turn further round, anticlockwise, a right-hand coil is a little higher."""

    def wire_at(degrees, z):
        return shape.is_inside((radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees)), z))

    start = next(height + step / 4 for step in range(400) if wire_at(0, height + step / 4))
    return (
        next(
            step
            for size in range(1, 200)
            for step in (size / 4, -size / 4)
            if wire_at(90, start + step) and not wire_at(90, start - step)
        )
        > 0
    )


@pytest.mark.parametrize(("length", "hand"), [(None, None), (70, "left")])
def test_a_compression_spring(bundled, read, length, hand):
    shape, size = read(bundled.cad("5x63x180x5.5", length=length, hand=hand).data)
    assert size == approx((68, 68, length or 180), rel=0.002)
    ground_off = 2 * 0.5 * math.pi * 5**2 / 4 * math.pi * 63 * 0.212  # at each end, a wedge from the tip's middle
    assert shape.volume + ground_off == approx(math.pi * 5**2 / 4 * math.pi * 63 * 7.5, rel=0.03)
    assert length or is_right_handed(shape, 31.5, 80)


def test_a_left_hand_spring_is_wound_the_other_way(bundled, read):
    shape, size = read(
        bundled.cad(kind="compression", **COIL, coils=4, free_length=40, ends="closed", hand="left").data
    )
    assert size == approx((10, 10, 40), rel=0.002) and not is_right_handed(shape, 4.5, 15)


@pytest.mark.parametrize(("angle", "across"), [(None, 240), (180, 120 + 35.47 / 2)])
def test_a_torsion_spring(bundled, read, angle, across):
    """Its legs are in line when it is free, and parallel after half a turn."""
    shape, size = read(bundled.cad("M45R60", angle=angle).data)
    assert shape.volume * 7.9 / 1000 == approx(219.81, rel=0.03)  # HENNLICH's figure
    assert size[1] == approx(across, rel=0.002) and size[2] == approx(75, rel=0.03)


@pytest.mark.parametrize(
    ("ends", "free", "length"),
    [("machine", 37, 60), ("side", 37, None), ("crossover", 37, None), ("extended", 70, None)],
)
def test_an_extension_spring(bundled, read, ends, free, length):
    spring = COIL | {"coils": 20, "ends": ends, "free_length": free}
    shape, size = read(bundled.cad(kind="extension", **spring, length=length).data)
    assert size == approx((10, 10, (length or free) + 2), rel=0.005)  # the length is inside the hooks
    assert shape.volume * 7.85 / 1000 == approx(bundled.check("extension", **spring).picks[0].mass_g, rel=0.03)


def test_a_tube_is_hollow_and_weighs_what_its_pick_does(bundled, read):
    pick = bundled.show("A8-1.5-9deg").picks[0]
    shape, size = read(bundled.cad(pick.designation).data)
    assert shape.volume * 4.48 / 1000 == approx(pick.mass_g, rel=0.03)  # Ti-3Al-2.5V
    assert max(size) > pick.b_mm


def test_a_designation_gives_the_model_of_that_spring(bundled, read):
    shape, size = read(bundled.cad("CS-d1-Dm9-L40-n4-closed-LH-SH-mm").data)
    assert size == approx((10, 10, 40), rel=0.002) and not is_right_handed(shape, 4.5, 15)


def test_half_loops_weigh_less_than_full_ones(bundled, read):
    spring = COIL | {"coils": 4, "ends": "machine", "free_length": 13}
    model = bundled.cad(kind="extension", **spring)
    mass = read(model.data)[0].volume * 7.86 / 1000
    assert mass == approx(bundled.check("extension", **spring).picks[0].mass_g, rel=0.03)
    assert not any("weighs" in note for note in model.notes)


def test_a_model_that_is_off_the_mass_says_by_how_much(bundled, read):
    model = bundled.cad(kind="extension", wire=1, outer_dia=5, coils=4, ends="side", free_length=11)
    (said,) = re.findall(r"wire weighs ([\d.]+) g, and the part 0.4655 g", " ".join(model.notes))  # 6 turns at 7.86
    assert read(model.data)[0].volume * 7.86 / 1000 == approx(float(said), rel=0.005)


def test_a_designed_spring_over_http(bundled, read):
    client, duty = TestClient(create_app(bundled)), {"force": 200, "length": 30, "bore": 25}
    response = client.post("/api/v1/design/compression?format=step&installed=true", json=duty)
    assert read(response.content)[1][2] == approx(30, rel=0.002)


def test_stl_at_the_command_line(run, tmp_path, read):
    assert run("cad m04l20 --output", tmp_path / "spring.stl").code == 0
    data = (tmp_path / "spring.stl").read_bytes()
    heights = [z for row in struct.iter_unpack("<12fH", data[84:]) for z in row[5:12:3]]
    assert max(heights) - min(heights) == approx(3, rel=0.02)


def test_a_request_can_ask_for_only_so_much(bundled, read):
    body = {"kind": "extension", **COIL, "coils": 400}
    response = TestClient(create_app(bundled)).post("/api/v1/cad", json=body)
    assert response.status_code == 422 and "150 turns" in response.json()["error"]["cause"]


def test_without_the_extra_it_says_how_to_get_it(run, monkeypatch, tmp_path):
    monkeypatch.setattr(solid, "is_installed", lambda: False)
    outcome = run("cad m45r60 --output", tmp_path / "spring.step")
    assert outcome.code == 2 and "[cad]" in outcome.err


@pytest.mark.parametrize(
    ("asked", "field"),
    [
        ({"part": "5x63x180x5.5", "length": 20}, "length"),
        ({"part": "5x63x180x5.5", "angle": 20}, "angle"),
        ({"part": "M45R60", "hand": "left"}, "hand"),
        ({"kind": "compression", **COIL, "free_length": 30}, "part"),
        ({"kind": "torsion", **COIL, "coils": 1e9}, "coils"),
        (COIL | {"coils": 5, "free_length": 30}, "kind"),
    ],
)
def test_what_cannot_be_modelled_is_refused(bundled, asked, field):
    with pytest.raises(selector.RequestError) as refusal:
        bundled.cad(**asked)
    assert refusal.value.field == field
