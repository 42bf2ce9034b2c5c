"""A kind that is defined wholly in the tests works on every surface, once it is registered."""

import dataclasses

import pytest
from fastapi.testclient import TestClient
from pytest import approx

import selector
from selector.core.catalog.parts import Part, Traded
from selector.core.declaring.kind import Kind
from selector.core.figures.fields import Number, Printed
from selector.kinds import registry
from selector.validation.columns import Columns
from selector.validation.formula_audit import FormulaAudit
from selector.validation.physics import Physics, Relation
from selector.web import create_app
from tests.kinds.leaf import Leaf, LeafPart
from tests.support.examples import check, faults, numbers, records

# By hand, with E = 206,000 MPa: R = 51,500·b·t³/L³. The rate of L-5 is misprinted: it should be 4.12.
SHEET = b"""Part number,Material,Thickness (mm),Width (mm),Span (mm),Rate (N/mm),Max force (N),Price
L-1,EN 10270-1 SH,1,10,100,0.515,15,3
L-2,EN 10270-1 SH,1,20,100,1.03,30,1
L-3,EN 10270-1 SH,2,10,100,4.12,60,4
L-4,EN 10270-1 SH,2,20,100,8.24,120,2
L-5,EN 10270-1 SH,1,10,50,41.2,30,5
L-6,EN 10270-1 SH,1,30,50,,90,6
"""


@pytest.fixture(autouse=True)
def _registered(monkeypatch):
    monkeypatch.setattr(registry, "_kinds", registry.kinds())  # so that it is put back
    registry.register(Leaf())


@pytest.fixture
def stocked(catalogs):
    catalogs.import_sheet(SHEET, "leaves")
    return catalogs


def test_in_python(catalogs):
    report = catalogs.validate(SHEET)
    assert (report.kind, report.held, faults(report)) == ("leaf", 1, [(6, "rate-mismatch"), (7, "missing-value")])
    assert catalogs.import_sheet(SHEET, "leaves").stored

    for _ in range(2):  # from the database, and then from memory
        result = catalogs.leaf(force=25, max_sag="1cm")
        assert (numbers(result), result.matches) == (["L-6", "L-3", "L-4"], 3)
        assert result.near_misses == ()  # L-2 and L-1 sag more than twice as far
        assert [(miss.part_number, miss.reasons) for miss in catalogs.leaf(force=25, max_sag=25).near_misses] == [
            ("L-1", ["allows 15 N, needs 25 N", "sags 48.54 mm, the room is 25 mm"]),
        ]
    best = result.picks[0]
    assert (best.rate_n_per_mm, best.root_stress_mpa, best.origin["rate_n_per_mm"]) == (approx(12.36), 250, "derived")
    assert numbers(catalogs.leaf(force=25, rank="price", limit=2)) == ["L-2", "L-4"]

    assert catalogs.check("leaf", part="l6", force=25, max_sag=10).picks[0].checks == best.checks
    own = catalogs.check("leaf", thickness=2, width=10, span=100, force=50, max_sag=10).picks[0]
    assert (own.verdict, check(own, "sag").value) == ("fail", approx(50 / 4.12))
    assert catalogs.show("l 3").picks[0].thickness_mm == 2
    assert records(catalogs, "SELECT width_mm FROM leaf WHERE part_number = 'L-4'") == [{"width_mm": 20}]
    assert "F/R ≤ your room" in result.to_html() and "Thickness" in result.to_html(rfq=True)
    assert numbers(catalogs.batch(b"kind,force\nleaf,100\n").requirements[0].result) == ["L-4"]
    with pytest.raises(selector.RequestError, match="force: is needed"):
        catalogs.leaf()


def test_a_kind_needs_a_name_of_its_own():
    with pytest.raises(ValueError, match="'leaf' is the name of a kind"):
        registry.register(Leaf())


def test_a_kind_need_not_be_of_spring_wire(catalogs):
    class PadPart(Part, Traded):
        hardness = Number("count", "Shore A.", Printed(words="hardness", tells_kind=True))
        max_force_n = LeafPart.max_force_n

    class PadColumns(Columns, PadPart):
        pass

    class PadPhysics(Physics[PadColumns]):
        columns = PadColumns

        def relations(self, v):
            return [Relation(PadPart.max_force_n, 2 * v.hardness, "the hardness", warn=0.02, error=0.1)]

        def complete(self, rows, v):
            rows.fill(PadPart.max_force_n, 2 * v.hardness)

    class Pad(Kind):
        name, noun, part, jobs = "pad", "rubber pad", PadPart, (dataclasses.replace(Leaf.jobs[0], name="pad"),)

        def audit(self):
            return FormulaAudit(PadPhysics())

    registry.register(Pad())
    sheet = b"Part,Hardness,Max force (N)\nP1,40,80\nP2,50,100\nP3,60,120\nP4,70,190\n"
    assert faults(catalogs.import_sheet(sheet, "pads").report) == [(5, "force-mismatch")]
    assert catalogs.show("p2").picks[0].hardness == 50


def test_on_the_command_line(catalogs, run, tmp_path):
    (path := tmp_path / "leaves.csv").write_bytes(SHEET)
    assert "6 leaf rows: 1 error" in run("validate", path).out
    assert "Stored leaves: 5 parts to select from, 1 held." in run("import --name leaves", path).out
    found = run("leaf --force 25 --max-sag 10 --details")
    assert (
        found.code == 0
        and found.out.startswith("Use L-6 (leaves")
        and "3 leaf springs fit" in found.out
        and "Re-check of L-6" in found.out
    )
    assert run("check leaf --part L-2 --force 25 --max-sag 10").code == 1
    assert "L-3 (leaf spring; leaves" in run("show l3").out and "L-3" in run("show l3x").out
    assert run("check leaf --thickness 1 --force 5").err.startswith("error: --width: is needed")
    assert "--max-sag" in run("leaf --help").out and "flat leaf springs" in run("--help").out
    assert "L-4,EN 10270-1 SH" in run("export leaves").out


def test_over_http(stocked):
    client, duty = TestClient(create_app(stocked)), {"force": 25, "max_sag": 10}
    assert client.post("/api/v1/validate", content=SHEET).json()["kind"] == "leaf"
    assert client.post("/api/v1/leaf", json=duty).json() == stocked.leaf(**duty).to_dict()
    assert client.post("/api/v1/check/leaf", json=duty | {"part": "L-2"}).json()["picks"][0]["verdict"] == "fail"
    assert client.get("/api/v1/parts", params={"q": "l3"}).json()["picks"][0]["span_mm"] == 100
    assert "L-6" in client.post("/api/v1/leaf?format=fragment", json=duty).text
    document = client.get("/openapi.json").json()
    assert {"sag_mm", "thickness_mm"} <= set(document["components"]["schemas"]["Pick"]["properties"])
    assert client.get("/forms.json").json()["tabs"]["leaf"]["title"] == "Leaf springs"


def test_the_other_kinds_do_not_notice(stocked):
    assert numbers(stocked.torsion(rate=(43, 64), angle=178, hand="right")) == ["M 45 R 60"]
    assert stocked.validate(catalog="hennlich").kind == "torsion"


def test_its_catalog_is_kept_where_the_kind_is_not_registered(stocked, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(registry, "_kinds", registry.Kinds(k for k in registry.kinds().values() if k.name != "leaf"))
        assert not stocked.show("L-3").ok
        with pytest.raises(selector.RequestError, match="not registered"):
            stocked.export("leaves")
        stocked.import_sheet(b"Wire,Mean diameter,Coils,Free length\n1,10,5,30\n", "other", kind="compression")
    assert numbers(stocked.leaf(force=100)) == ["L-4"]
