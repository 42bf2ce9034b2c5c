"""The manual's examples run, and its tables name what the code has."""

import re
import shlex
from pathlib import Path

import pytest

import selector
from selector.core.finding_codes import Code
from selector.kinds.registry import kinds
from tests.support import synthetic
from tests.support.examples import PSI

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path.read_text("utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if re.search("```(console|python)", text)])
def test_the_examples_run(page, run, catalogs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("acme.csv").write_bytes(synthetic.to_bytes(synthetic.sheet("torsion", 16)))
    Path("enquiries.csv").write_text("Customer,rate,angle\nA,43..64,178\n")
    for language, name, code in re.findall(r"```(\w+) ?(\S*)\n(.*?)```", PAGES[page], re.DOTALL):
        if language == "csv":
            Path(name).write_text(code)
        elif language == "python":
            exec(code, {})
        for command in re.findall(r"^\$ selector (.*)", code, re.MULTILINE):
            outcome = run("", *shlex.split(command))
            assert outcome.code == 0, (command, outcome)


def test_every_finding_code_field_and_public_name_is_documented():
    assert [code for code in Code if not re.search(rf"`{code}`.* \| {code.meaning} \|", PAGES["validation.md"])] == []
    assert [name for name in kinds().printed if f"`{name}`" not in PAGES["sheets.md"]] == []
    methods = [name for name in dir(selector.Catalogs) if name[0] != "_" and name != "close"]
    assert [name for name in methods if f"`{name}" not in PAGES["embedding.md"]] == []


def test_the_table_of_tube_fits_is_current(bundled):
    for fit in bundled.validate(catalog="arp4146").fits:
        assert re.search(
            rf"\| {fit['figure']} \|.*\| {fit['allowable_mpa'] / PSI:,.0f} \| {fit['support']} \|", PAGES["tubes.md"]
        )


def test_links_lead_somewhere():
    for name, text in PAGES.items():
        for target in re.findall(r"\]\((?!https://)([^)#]+)", text):
            assert (ROOT / ("" if name == "README.md" else "docs") / target).exists(), (name, target)
