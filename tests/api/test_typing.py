"""The public methods and picks, as editors, type checkers and HTTP clients see them."""

import dataclasses
import gzip
import inspect
import pickle
import re
import subprocess
import sys
import typing
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

import selector
from selector.api.signatures import Signatures
from selector.web import create_app
from tests.released.surface import CALLS
from tests.support.examples import LID
from tools import write_signatures

WRONG_CALLS = Path(__file__).with_name("wrong_calls.py")
ROOT = Path(__file__).parents[2]


def marked_and_reported(path, cache):
    """The lines that end in an error code, and those that mypy rejects, each with its code."""
    lines = path.read_text("utf-8").splitlines()
    marked = {(at, line.rpartition("  # ")[2]) for at, line in enumerate(lines, 1) if "  # " in line}
    command = [sys.executable, "-m", "mypy", "--cache-dir", cache, "--follow-imports=silent", path]
    out = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8").stdout
    reported = {(int(at), code) for at, code in re.findall(rf"{path.name}:(\d+): error: .*\[([a-z-]+)\]", out)}
    return marked, reported, out


@pytest.mark.slow
def test_mypy_rejects_each_wrong_call_and_no_right_one(tmp_path):
    expected, reported, out = marked_and_reported(WRONG_CALLS, tmp_path)
    assert len(expected) > 25 and reported == expected, out


@pytest.mark.slow
def test_mypy_rejects_a_misspelt_column_in_an_audit(tmp_path):
    expected, reported, out = marked_and_reported(ROOT / "tests/kinds/wrong_audit.py", tmp_path)
    assert len(expected) > 5 and reported == expected, out


def test_the_signatures_are_those_of_the_descriptions():
    stale = [path.name for path, source in write_signatures.files().items() if path.read_text("utf-8") != source]
    assert stale == [], "run: python tools/write_signatures.py"


@pytest.mark.parametrize("name", [name for name in vars(Signatures) if name[0] != "_"])
def test_every_keyword_is_explicit_typed_and_documented(name):
    method = getattr(selector.Catalogs, name)
    _, *parameters = inspect.signature(method).parameters.values()
    assert parameters and all(parameter.kind != parameter.VAR_KEYWORD for parameter in parameters)
    assert set(typing.get_type_hints(method)) == {"return", *(parameter.name for parameter in parameters)}
    assert [one.name for one in parameters if not re.search(rf"^ +{one.name}: \S", method.__doc__, re.MULTILINE)] == []


def test_openapi_and_the_type_checker_know_every_key_of_a_pick(varied):
    in_openapi = set(create_app(varied).openapi()["components"]["schemas"]["Pick"]["properties"])
    typed = set(re.findall(r"^ {8}(\w+): ", (ROOT / "selector/api/pick.py").read_text("utf-8"), re.MULTILINE))
    results = [getattr(varied, method)(*first, **given) for method, first, given in CALLS.values() if method != "quote"]
    picks = [pick for result in results for pick in (*result.picks, *result.alternatives)]
    assert len({key for pick in picks for key in pick.values}) > 80
    for pick in picks:
        assert set(pick.to_dict()) <= in_openapi and set(pick.values) <= typed & set(dir(pick))


def test_results_are_of_the_public_classes_and_can_be_pickled(bundled):
    result, batch = bundled.hinge(**LID), bundled.batch(b"rate,angle\n43..64,178\n")
    row = batch.requirements[0]
    found = (result, result.picks[0], batch, row, row.result, bundled.validate(catalog="din2098"))
    classes = (selector.Result, selector.Pick, selector.Batch, selector.Requirement, selector.Result, selector.Report)
    assert tuple(map(type, found)) == classes
    assert pickle.loads(pickle.dumps(result)).to_html(units="us") == result.to_html(units="us")


def test_a_pick_has_its_released_fields_and_a_released_pickle_finds_its_classes(bundled):
    assert len(dataclasses.astuple(bundled.show("m45r60").picks[0])) == 6
    homes = {"results": "Result Pick Check Batch", "findings": "Report Finding", "errors": "RequestError"}
    for module, name in ((module, name) for module, names in homes.items() for name in names.split()):
        assert pickle.loads(f"cselector.{module}\n{name}\n.".encode()) is getattr(selector, name)


def test_any_real_number_is_a_number(bundled):
    plain = bundled.torsion(rate=(43, 64), angle=178.5, tolerance=0.2, limit=2)
    assert (
        bundled.torsion(rate=(Decimal(43), Fraction(64)), angle=Decimal("178.5"), tolerance=Decimal("0.2"), limit=2)
        == plain
    )
    with pytest.raises(selector.RequestError, match=r"angle: .* is not a finite number"):
        bundled.torsion(angle=Decimal("NaN"))


@pytest.mark.parametrize(
    ("method", "given"),
    [
        ("torsion", {"preload_torque": 5}),
        ("torsion", {"mandrel": 9, "max_outer_dia": 8}),
        ("torsion", {"rate": 1, "torque": 900, "angle": 10}),
        ("compression", {"preload_force": 9, "force": 5}),
        ("extension", {"preload_length": 9}),
        ("design/torsion", {"max_outer_dia": 9}),
        ("design/compression", {"max_outer_dia": 9}),
        ("check/torsion", {"part": "M 45 R 60", "mean_dia": 9}),
    ],
)
def test_an_error_names_keywords_in_python_and_http_and_options_in_a_terminal(bundled, run, method, given):
    name, *kind = method.split("/")
    with pytest.raises(selector.RequestError) as caught:
        getattr(bundled, name)(*kind, **given)
    error = caught.value
    over_http = TestClient(create_app(bundled)).post(f"/api/v1/{method}", json=given).json()["error"]
    assert over_http == {"field": error.field, "cause": error.cause}
    assert "--" not in str(error) and re.search(r"`\w+`", error.cause)

    options = [word for key, value in given.items() for word in (f"--{key.replace('_', '-')}", value)]
    as_options = re.sub(r"`(\w+)`", lambda match: "--" + match[1].replace("_", "-"), f"`{error.field}`: {error.cause}")
    assert run(method.replace("/", " "), *options).err == f"error: {as_options}\n"


def test_an_unknown_or_missing_keyword_is_a_request_error(bundled):
    with pytest.raises(selector.RequestError, match=r"angel: not an option of torsion \(did you mean angle\?\)"):
        bundled.torsion(angel=178)
    with pytest.raises(selector.RequestError, match="lid_mass: is needed"):
        bundled.hinge()


def test_results_that_a_release_pickled_can_still_be_shown():
    """The file holds an import, a report, selections, a design, a quotation, a batch and a table of 38345d2."""
    results = pickle.loads(gzip.decompress((ROOT / "tests/fixtures/results-38345d2.pickle.gz").read_bytes()))
    imported, _, found, unmet, _, quotation, *_ = results
    assert all(result.to_dict() for result in results)
    assert (imported.to_dict()["notes"], quotation.to_dict()["lines"][0]["part_number"]) == ([], "M 45 R 60")
    assert found.picks[0].part_number in found.to_html() and unmet.made_to_order.part_number in unmet.to_html()
