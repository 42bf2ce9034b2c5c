import csv
import io
import os
import random
import re
import subprocess
import sys
import threading

import pytest

from selector import Catalogs, cli
from selector.core.declaring import keywords
from selector.kinds.registry import kinds
from tests.support import synthetic
from tests.support.examples import HINGE, LID

EXAMPLE = f"{HINGE} --angle 178 --tolerance 20%"


def test_the_default_output(run):
    outcome = run(EXAMPLE)
    assert outcome.code == 0 and not outcome.err
    assert re.search(r"M 45 R 60 +44\.26 +178 +7,878 +124\.8 +85\.4 +87 +219\.8 +warn", outcome.out)
    details = run(f"{EXAMPLE} --details").out
    assert details.index("Re-check of M 45 R 60") < details.index("M 45 R 50  allows 166°, needs 178°")


@pytest.mark.parametrize(
    "command",
    [
        EXAMPLE,
        f"{HINGE} --angle 178 --interpolate --units us",
        "torsion --torque 500 --travel 90 --mandrel 5 --cycles 1e5 --temperature 100 --rank price",
        "compression --force 500 --guided",
        "tube --od 10mm --pressure 3500psi --deflection 12 --units us",
        "design extension --force 100 --travel 20",
        "similar M45R22",
        "show M45R6",
        "validate --catalog arp4146",
        "validate --catalog hennlich",
        "catalogs",
        "calc stroke --style D --stroke 2in",
    ],
)
def test_output_fits_80_columns(run, command):
    outcome = run(command)
    assert outcome.code < 2 and 0 < max(map(len, outcome.out.splitlines())) <= 80


def test_json_is_in_base_units_and_equals_pythons(run, bundled):
    document = run(f"{EXAMPLE} --format json --units us").json
    assert document == bundled.hinge(**LID, angle=178, tolerance=0.2).to_dict()
    assert (document["picks"][0]["mass_g"], document["picks"][0]["rate_nmm_per_deg"]) == (219.81, 44.26)
    (row,) = csv.DictReader(io.StringIO(run(f"{EXAMPLE} --format csv").out))
    assert (row["part_number"], row["mass_g"]) == ("M 45 R 60", "219.81")
    duty_keys = {"angle_deg", "torque_nmm", "stress_mpa", "corrected_stress_mpa", "price", "leg_length_mm"}
    assert duty_keys <= set(run("show m45r60 --format json").json["picks"][0])
    assert list(bundled.hinge(**LID).to_frame().part_number[:1]) == ["M 45 R 32"]


@pytest.mark.parametrize(
    ("command", "option"),
    [
        ("torsion --max-outer-dia -5", "--max-outer-dia"),
        ("torsion --angle nan", "--angle"),
        ("torsion --angle inf", "--angle"),
        ("torsion --rate 64..43", "--rate"),
        ("torsion --rate ..", "--rate"),
        ("torsion --torque 5furlong", "--torque"),
        ("torsion --torque 5mm", "--torque"),
        ("torsion --tolerance 0.2", "--tolerance"),
        ("torsion --tolerance 150%", "--tolerance"),
        ("torsion --limit 2.5", "--limit"),
        ("torsion --hand up", "--hand"),
        ("torsion --hand left --hand right", "--hand"),
        ("torsion --rate 1..2 --torque 9000 --angle 100", "--rate"),
        ("torsion --torque 50 --preload-torque 60 --travel 10", "--preload-torque"),
        ("torsion --angle 90 --travel 100", "--travel"),
        ("torsion --mandrel 20 --bore 10", "--mandrel"),
        ("torsion --interpolate --printed-only", "--interpolate"),
        ("torsion --catalog henlich", "--catalog"),
        ("torsion --catalog din2098", "--catalog"),
        ("torsion --angel 5", "--angel"),
        ("hinge --lid-mass 30", "--cg"),
        ("compression --length 30 --preload-length 20", "--preload-length"),
        ("compression --length 20 --preload-length 30 --travel 4", "--travel"),
        ("check torsion --part M45R60 --mean-dia 30", "--mean-dia"),
        ("check torsion --wire 3 --mean-dia 3 --coils 4", "--mean-dia"),
        ("check compression --wire 3 --mean-dia 20 --coils 9 --free-length 10", "--free-length"),
        ("calc ovality --od 10 --max-od 10", "--min-od"),
        ("validate missing.csv", "missing.csv"),
        ("remove hennlich", "--name"),
        ("export hennlich --format xlsx", "--output"),
        ("sql SELEKT", "query"),
    ],
)
def test_bad_input_gives_one_line_that_names_the_option(run, command, option):
    outcome = run(command)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1) and option in outcome.err


def options_of(command, kind):
    known = kinds()
    if command in known.jobs:
        return keywords.selecting(known.jobs[command][1])
    by_command = {
        "check": keywords.checking(*known.jobs[kind]),
        "design": keywords.designing(known[kind]),
        "similar": keywords.substituting(known, known[kind]),
    }
    return by_command[command]


@pytest.mark.parametrize("job", ["torsion", "hinge", "compression", "extension", "tube", "check", "design", "similar"])
@pytest.mark.slow
def test_no_mix_of_options_gives_a_traceback(run, job):
    rng, answers = random.Random(job), 0
    sound = {
        "hinge": HINGE.split()[1:9],
        "tube": ["--od", "3/8in", "--pressure", "20", "--deflection", "8"],
        "check": ["--wire", "1", "--mean-dia", "9", "--coils", "6"],
        "similar": ["--wire", "1", "--mean-dia", "9", "--coils", "6"],
    }
    for _ in range(60 if job == "design" else 150):
        kind = rng.choice(["torsion", "compression", "extension"])
        words = [
            job,
            *{"check": [kind], "design": [kind], "similar": ["--kind", kind]}.get(job, []),
            *sound.get(job, []),
        ]
        words += ["--free-length", "30"] * (job in ("check", "similar") and kind == "compression") + [
            "--torque" if kind == "torsion" else "--force",
            "90",
        ] * (job == "design")
        known = options_of(job, kind)
        names = [name for name in known if f"--{name.replace('_', '-')}" not in words]
        for name in rng.sample(names, rng.randint(1, 4)):
            option = known[name]
            values = option.choices.values or (
                "0",
                "1e-6",
                "0.7",
                "3",
                "12",
                "25",
                "140",
                "1e12",
                *("2..", "..40", "1..9") * option.is_span,
            )
            words += [f"--{name.replace('_', '-')}", *([] if option.form == "flag" else [rng.choice(values)])]
        outcome = run(
            "",
            *words,
            "--format",
            rng.choice(["table", "json", "csv", "html"]),
            "--units",
            rng.choice(["si", "us"]),
            *["--rfq"] * (rng.random() < 0.2),
        )
        answers += outcome.code < 2
        assert outcome.code < 2 or outcome.err.count("\n") == 1, words
    assert answers > 15


def test_a_sheets_text_cannot_drive_the_terminal(run, catalogs):
    sheet = synthetic.sheet("torsion", 8)
    sheet[1][0] = "\x1b[2J[bold]A\x9b1"
    catalogs.import_sheet(synthetic.to_bytes(sheet), "own")
    for command in (
        ["torsion --catalog own"],
        ["show 2JboldA1"],
        ["sql", "SELECT part_number FROM torsion"],
        ["torsion --catalog own --format json"],
    ):
        out = run(*command).out
        assert "[bold]A" in out and not {"\x1b", "\x9b"} & set(out)


@pytest.mark.parametrize("cache", ["empty", "warm"])
def test_a_selection_imports_neither_pandas_nor_a_web_library(tmp_path, bundled, cache):
    bundled.catalogs()
    script = f"import sys; from selector import cli; cli.run({EXAMPLE.split()}); print(*sys.modules)"
    environment = os.environ | ({"XDG_CACHE_HOME": str(tmp_path)} if cache == "empty" else {})
    out = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True, encoding="utf-8")
    heavy = {
        "pandas",
        "fastapi",
        "starlette",
        "uvicorn",
        "pydantic",
        "jinja2",
        *(("numpy", "rapidfuzz") if cache == "warm" else ()),
    }
    assert "M 45 R 60" in out and not heavy & set(out.splitlines()[-1].split())


def test_a_long_import_shows_progress(run, catalogs, tmp_path, monkeypatch):
    monkeypatch.setattr(cli.progress, "_QUIET_SECONDS", 0)
    (path := tmp_path / "sheet.csv").write_bytes(synthetic.to_bytes(synthetic.sheet("torsion", 8)))
    assert "Checking 8 rows" in run("import --name own", path).err


def test_a_long_design_counts_its_seconds(run, monkeypatch):
    has_told, echo, design = threading.Event(), cli.progress.click.echo, Catalogs.design
    monkeypatch.setattr(cli.progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(cli.progress.click, "echo", lambda *words, **how: (echo(*words, **how), has_told.set()))
    monkeypatch.setattr(Catalogs, "design", lambda *first, **duty: has_told.wait(30) and design(*first, **duty))
    outcome = run("design torsion --torque 900 --angle 90")
    assert re.match(r"\rDesigning: \d+ s ", outcome.err) and "torsion designs found" in outcome.out
