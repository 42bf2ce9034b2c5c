"""Imports, restores, removals and migrations that are killed or race each other, under a server that is answering.

python -m tests.service.soak [--operations 1000] [--seed 1]

The seed settles what is done and when it is killed; the system's timing settles the rest.
"""

import argparse
import gzip
import json
import os
import random
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path

import httpx

import selector
from tests.support import synthetic
from tests.support.server import serving

NAMES = ("a", "b", "c")
FORMAT_1 = gzip.decompress((Path(__file__).parents[1] / "fixtures/format-1.duckdb.gz").read_bytes())
WIRE_MM = 1.37  # which no other catalog has
RESTORE = "restore"
DONE, REFUSED, FAULT = 0, 3, 4  # exit codes


def size_of(generation):
    return 8 * (1 + generation % 4)


def sheet(generation):
    """Each part's number tells which import it came from."""
    counts = [3 + at / 4 for at in range(size_of(generation))]
    rows = synthetic.FAMILIES["torsion"](random.Random(1), "1.4310", WIRE_MM, 12, counts)
    numbered = ([f"G{generation}-{at}", "1.4310", *row, 1] for at, row in enumerate(rows))
    return synthetic.to_bytes([synthetic.HEADERS["torsion"], *numbered])


def generations(parts):
    """Of each catalog among these pairs of catalog and number. It must be one import, whole."""
    found = defaultdict(list)
    for catalog, number in parts:
        found[catalog].append(int(number[1:].partition("-")[0]))
    for own in found.values():
        assert own == [own[0]] * size_of(own[0]), f"a mix: {dict(found)}"
    return {catalog: own[0] for catalog, own in found.items()}


def read_until_told(address):
    os.set_blocking(0, False)
    answers, duty = 0, {"wire": [WIRE_MM, WIRE_MM], "limit": 200}
    with httpx.Client(base_url=f"{address}/api/v1", timeout=120, trust_env=False) as client:
        while sys.stdin.buffer.raw.read(1) is None:
            result = client.post("/torsion", json=duty).raise_for_status().json()
            assert result["matches"] == len(result["picks"])
            generations((pick["catalog"], pick["part_number"]) for pick in result["picks"])
            assert client.get("/parts?q=m45r60").raise_for_status().json()["matches"] == 1
            answers += 2
            time.sleep(0.05)
    print(answers)


def stored(catalogs):
    """Each of our catalogs' generations, on which all tables must agree; and a digest of all other parts."""
    ours = f"catalog IN {NAMES}"
    digest = "SELECT sum(hash(catalog, part_number, wire_mm, coils, mass_g, origin))::VARCHAR FROM parts"
    ((parts, sizes, lines, others),) = catalogs.sql(
        f"""SELECT (SELECT list([catalog, part_number]) FROM parts WHERE {ours}),
        (SELECT map(list(name), list(rows)) FROM catalogs WHERE name IN {NAMES}),
        (SELECT list([catalog, cells[1]]) FROM sheet_rows WHERE {ours} AND NOT is_header),
        ({digest} WHERE NOT {ours})"""
    ).rows
    found = generations(parts or ())
    assert generations(lines or ()) == found and (sizes or {}) == {name: size_of(own) for name, own in found.items()}
    return found, others


def start(catalogs, name, generation):
    """In a forked child: imports a generation, restores the edition before, or with None removes the catalog."""
    if child := os.fork():
        return child
    code = FAULT
    try:
        if generation == RESTORE:
            assert catalogs.restore(name).stored
        elif generation:
            assert catalogs.import_sheet(sheet(generation), name).stored
        else:
            catalogs.remove(name)
        code = DONE
    except selector.RequestError:
        code = REFUSED if generation in (None, RESTORE) else FAULT  # there was nothing to remove or restore
    except Exception as error:
        code = REFUSED if "was removed meanwhile" in str(error) else FAULT
        print(repr(error), file=sys.stderr)
    finally:
        os._exit(code)


def play(catalogs, operations, deaths):
    """Runs some at once, kills those that have a time of death, and gives each one's exit code."""
    children, begun = [start(catalogs, *operation) for operation in operations], time.monotonic()
    for moment, child in sorted((moment, child) for moment, child in zip(deaths, children, strict=True) if moment):
        time.sleep(max(0, begun + moment - time.monotonic()))
        os.kill(child, signal.SIGKILL)
    return [os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) for child in children]


def outcomes_of(editions, operations):
    """Every list of editions that the operations can leave, in any order. A killed one may have had no effect."""
    if not operations:
        yield editions
    for at, (generation, code) in enumerate(operations):
        rest = operations[:at] + operations[at + 1 :]
        if code != DONE:
            yield from outcomes_of(editions, rest)
        if code != REFUSED and (generation != RESTORE or len(editions) > 1):
            added = editions[-2] if generation == RESTORE else generation
            yield from outcomes_of((*editions, added)[-5:] if generation else (), rest)


def sizes_kept(catalogs, name):
    return tuple(row["rows"] for row in reversed(catalogs.history(name).to_dict()["rows"]))


def soak(folder, count, seed):
    rng, path, tally = random.Random(seed), Path(folder, "soak.duckdb"), Counter()

    def go_back_to_format_1():
        Path(folder, "old").write_bytes(FORMAT_1)
        os.replace(Path(folder, "old"), path)

    go_back_to_format_1()
    catalogs = selector.open(path)
    _, others = stored(catalogs)
    catalogs.import_sheet(sheet(1), "a")  # which loads every module, so that the children start at once
    begun = time.monotonic()
    play(catalogs, [("a", 1)], [0])
    usual_seconds, state, is_old = time.monotonic() - begun, {"a": {(1, 1)}}, False
    with serving(path) as address:
        command = [sys.executable, "-m", "tests.service.soak", "--read", address]
        readers = [subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) for _ in range(2)]
        try:
            while tally["operations"] < count:
                if rng.random() < 0.07:
                    go_back_to_format_1()
                    state, is_old = {}, True
                numbers = range(tally["operations"] + 2, tally["operations"] + 2 + rng.randint(1, 3))
                operations = [(rng.choice(NAMES), rng.choices((one, RESTORE, None), (6, 3, 1))[0]) for one in numbers]
                deaths = [(rng.random() < 0.5) * rng.uniform(0.01, 0.8) * usual_seconds * len(numbers) for _ in numbers]
                outcomes = list(zip(operations, play(catalogs, operations, deaths), strict=True))
                now, others_now = stored(catalogs)
                assert others_now == others, "the older catalogs have changed"
                for name in NAMES:
                    own = [(generation, code) for (target, generation), code in outcomes if target == name]
                    sizes = sizes_kept(catalogs, name) if name in now else ()
                    possible = {one for before in state.get(name, {()}) for one in outcomes_of(before, own)}
                    state[name] = {
                        one
                        for one in possible
                        if tuple(map(size_of, one)) == sizes and (not one or one[-1] == now[name])
                    }
                    assert state[name] and all(code != FAULT for _, code in own), (outcomes, possible, now)
                tally["restored"] += sum(what == RESTORE and code == DONE for (_, what), code in outcomes)
                tally["operations"] += len(operations)
                tally["killed"] += sum(code < 0 for _, code in outcomes)
                tally["raced"] += len(operations) * (len(operations) > 1)
                tally["on a file of format 1"] += len(operations) * is_old
                tally["killed while writing"] += Path(f"{path}.importing").exists()
                is_old = is_old and path.read_bytes() == FORMAT_1
        finally:
            answers = [reader.communicate(b"stop")[0] for reader in readers]
    assert [reader.returncode for reader in readers] == [0, 0], "a reader saw a mix or an error"
    return dict(tally, answers=sum(map(int, answers)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--operations", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--read", help=argparse.SUPPRESS)
    asked = parser.parse_args()
    if asked.read:
        read_until_told(asked.read)
    else:
        with tempfile.TemporaryDirectory() as scratch:
            print(json.dumps(soak(scratch, asked.operations, asked.seed)))
