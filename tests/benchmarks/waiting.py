"""Where people wait: designs, duties that nothing meets, and a batch's JSON.

The baseline is a selection with its JSON.
"""

import statistics
from pathlib import Path

import selector
from tests.benchmarks.measuring import report, require, timed
from tests.support import ordinary, synthetic

DUTIES = 15
ROOM_MM = 0.3  # for each root of a newton: far too little for any wire


def _load_n(duty):
    return duty.get("force") or duty.get("torque", 0) / 10 or 60 * duty["lid_mass"]


def _medians(works, duties):
    """The works take turns, since the machine's speed drifts. A run that returns nothing is not counted."""
    rounds = [[timed(work, duty) for work in works] for duty in (duties[0], *duties, *duties)][1:]
    return [statistics.median(seconds for seconds, done in runs if done) for runs in zip(*rounds, strict=True)]


def measure(samples, folder):
    """`samples` is the folder of the vendors' sheets. Without it, generated catalogs stand in."""
    with selector.open(Path(folder, "waiting.duckdb")) as catalogs:
        if Path(samples, "samples").is_dir():
            ordinary.import_samples(catalogs, Path(samples), ordinary.SHOPS)
        else:
            for kind in synthetic.HEADERS:
                catalogs.import_sheet(synthetic.to_bytes(synthetic.sheet(kind, 10_000)), kind)
        size = catalogs.sql("SELECT count(*) FROM parts").rows[0][0]
        for job in ordinary.JOBS:
            _of_job(catalogs, job, size)


def _of_job(catalogs, job, size):
    select, duties = (
        getattr(catalogs, job),
        [*ordinary.duties(job, DUTIES), *ordinary.duties(job, DUTIES, is_fixed=True)],
    )

    def impossible(duty):
        narrow = {"mandrel": None, "bore": None, "max_outer_dia": ROOM_MM * _load_n(duty) ** 0.5}
        answer = select(**duty | narrow).to_dict()
        require("No spring can be made" in " ".join(answer["design_notes"]), f"a spring was found for {duty}")
        return answer

    def fitting(duty):
        return select(**duty).to_dict()["matches"]

    def design(duty):
        return catalogs.design(job, **duty).to_dict()

    baseline, designing, refusing = _medians([fitting, design, impossible], duties)
    report(f"Design: {job}", size, designing, baseline, 8)
    report(f"Nothing fits: {job}", size, refusing, baseline, 40)
    if job == "compression":
        rows = [[duty["force"], duty["length"]] for duty in ordinary.duties(job, 200, is_fixed=True)]
        sheet = synthetic.to_bytes([["force", "length"], *rows])
        seconds = timed(lambda: catalogs.batch(sheet, kind=job).to_dict())[0]
        report("`batch` of 200 with its JSON, against as many selections", size, seconds, 200 * baseline)
