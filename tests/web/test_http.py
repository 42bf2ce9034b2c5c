from pathlib import Path

import pytest
import schemathesis
from fastapi import FastAPI
from fastapi.testclient import TestClient
from hypothesis import HealthCheck, given, seed, settings
from hypothesis.strategies import one_of
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

import selector
from selector.web import create_app, guards
from tests.support import synthetic
from tests.support.examples import HINGE, LID, SHOP

SHEET = synthetic.to_bytes(synthetic.sheet("torsion", 8))


@pytest.fixture
def client(catalogs):
    return TestClient(create_app(catalogs))


def test_the_hinge_example_is_the_same_everywhere(client, catalogs, run):
    duty = LID | {"angle": 178, "tolerance": "20%"}
    document = client.post("/api/v1/hinge", json=duty).json()
    assert (
        document == catalogs.hinge(**duty).to_dict() == run(f"{HINGE} --angle 178 --tolerance 20% --format json").json
    )
    assert document["picks"][0]["part_number"] == "M 45 R 60"


def test_each_route(client):
    def first(response):
        return response.json()["picks"][0]["part_number"]

    assert first(client.get("/api/v1/parts", params={"q": "m45r60"})) == "M 45 R 60"
    assert first(client.post("/api/v1/check", json={"kind": "torsion", "part": "m45r60"})) == "M 45 R 60"
    assert first(client.post("/api/v1/design/torsion", json={"torque": 9502.5, "angle": 178})).startswith("4.75x")
    assert client.post("/api/v1/similar", json={"part": "M45R60"}).json()["reference"]["part_number"] == "M 45 R 60"
    assert client.post("/api/v1/torsion", json={"rate": [9000, None]}).json()["matches"] == 0
    assert client.post("/api/v1/validate", content=SHEET).json()["rows"] == 8
    assert (
        client.post("/api/v1/validate", files={"file": ("a.csv", SHEET)}, data={"kind": "torsion"}).json()["source"]
        == "a.csv"
    )


@pytest.mark.parametrize(
    ("path", "content", "status", "field"),
    [
        ("torsion", b'{"angle": -1}', 422, "angle"),
        ("torsion", b'{"angle": NaN}', 422, "angle"),
        ("torsion", b'{"angle": {"a": 1}}', 422, "angle"),
        ("torsion", b'{"material": "\\ud800", "angle": 1e999}', 422, "angle"),
        ("torsion", b'{"db": "other.duckdb"}', 422, "db"),
        ("torsion", b'{"self": 1}', 422, "self"),
        ("torsion", b'{"limit": 201}', 422, "limit"),
        ("torsion", b"[]", 422, "body"),
        ("torsion", b"{", 400, "body"),
        ("torsion", b" " * (guards.MAX_JSON_BYTES + 1), 413, "body"),
        ("check", b'{"part": "M45R60"}', 422, "kind"),
        ("validate", b"x" * (guards.MAX_UPLOAD_BYTES + 1), 413, "body"),
        ("validate", b"", 422, "sheet"),
        ("validate?profile=some.toml", SHEET, 422, "profile"),
        ("sql", b"{}", 404, None),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_bad_request_gets_its_field_and_cause(client, path, content, status, field):
    response = client.post(f"/api/v1/{path}", content=content)
    assert (response.status_code, response.json()["error"]["field"]) == (status, field) and response.json()["error"][
        "cause"
    ]


def test_limits_hold_without_a_declared_length(client):
    assert client.post("/api/v1/torsion", content=iter([b" " * 40_000] * 2)).status_code == 413
    document = client.post("/api/v1/torsion", json={"limit": 0}).json()
    assert (document["matches"], len(document["picks"])) == (224, 200)


def test_an_upload_is_neither_a_path_nor_stored(client, catalogs, tmp_path):
    (path := tmp_path / "sheet.csv").write_bytes(SHEET)
    assert client.post("/api/v1/validate", content=str(path), params={"filename": str(path)}).status_code == 422
    assert client.post("/api/v1/validate", content=SHEET).is_success and not Path(catalogs.path).exists()


def test_key_and_origins_come_from_the_environment(catalogs, monkeypatch):
    monkeypatch.setenv("SELECTOR_API_KEY", "sesame")
    monkeypatch.setenv("SELECTOR_ALLOWED_ORIGINS", "https://quotes.example")
    client = TestClient(create_app(catalogs))
    tries = ({}, {"X-API-Key": "wrong"}, {"X-API-Key": "sesame"}, {"Authorization": "Bearer sesame"})
    assert [client.get("/api/v1/catalogs", headers=headers).status_code for headers in tries] == [401, 401, 200, 200]
    for origin, allowed in (("https://quotes.example", True), ("https://other.example", False)):
        response = client.get("/api/v1/catalogs", headers={"Origin": origin} | tries[2])
        assert ("access-control-allow-origin" in response.headers) == allowed


def test_mounted_in_another_app_it_sees_a_new_import(catalogs, run, tmp_path):
    outer = FastAPI()
    outer.mount("/springs", create_app(catalogs.path))
    client = TestClient(outer)
    assert client.post("/springs/api/v1/torsion", json={"catalog": "own"}).status_code == 422
    (path := tmp_path / "sheet.csv").write_bytes(SHEET)
    run("import --name own", path)
    assert client.post("/springs/api/v1/torsion", json={"catalog": "own"}).json()["matches"] == 8
    assert client.get("/springs/").is_success and client.get("/springs/openapi.json").json()["servers"] == [
        {"url": "/springs"}
    ]


@pytest.mark.parametrize("path", list(create_app().openapi()["paths"]))
@pytest.mark.slow
def test_generated_requests_get_documented_answers(bundled, path):
    (operation,) = schemathesis.openapi.from_asgi("/openapi.json", create_app(bundled))[path].values()
    conformance = [status_code_conformance, content_type_conformance, response_schema_conformance]

    @seed(1)
    @settings(max_examples=40, deadline=None, database=None, suppress_health_check=list(HealthCheck))
    @given(one_of(*(operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode)))
    def send(case):
        response = case.call()
        assert response.status_code < 500
        is_older_form = "/documents/" not in path and (case.query or {}).get("format", "json") != "json"
        if not (is_older_form and response.status_code == 200):  # which the description calls deprecated
            case.validate_response(response, checks=conformance)

    send()


@pytest.mark.parametrize(
    ("older", "file"),
    [("html", "calculation.html"), ("rfq", "rfq.html"), ("drawing", "drawing.html"), ("svg", "drawing.svg")],
)
def test_a_document_has_its_own_route_and_the_released_one(client, older, file):
    duty = {"rate": "43..64", "angle": 178}
    own = client.post(f"/api/v1/documents/torsion/{file}", json=duty)
    assert "M 45 " in own.text and own.text == client.post(f"/api/v1/torsion?format={older}", json=duty).text


def test_a_visitors_handle_searches_and_changes_nothing(catalogs, tmp_path):
    catalogs.import_sheet(SHEET, "own")
    (settings := tmp_path / "supplier.toml").write_text('catalogs = ["own"]')
    visitor = catalogs.for_visitors(settings)
    assert {pick.catalog for pick in visitor.torsion(limit=0).picks} == {"own"}
    for refused in (
        lambda: visitor.sql("FROM torsion"),
        lambda: visitor.remove("own"),
        lambda: visitor.export("own"),
        lambda: visitor.import_sheet(SHEET, "other"),
        lambda: visitor.validate(catalog="own"),
    ):
        with pytest.raises(selector.RequestError, match="a visitor can search"):
            refused()


def test_a_filter_without_choices_is_left_out_of_a_shop_s_page(catalogs, tmp_path):
    catalogs.import_sheet(SHOP, "shop", kind="compression")
    (settings := tmp_path / "shop.toml").write_text('catalogs = ["shop"]')
    client = TestClient(create_app(catalogs, settings=settings))
    page = client.post("/views/compression/results?units=si", json={"outer_dia": "10", "limit": "25"})
    assert page.status_code == 200 and "QP-" in page.text
