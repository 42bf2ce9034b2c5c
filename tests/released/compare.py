"""Lists where this checkout answers otherwise than a release: python -m tests.released.compare COMMIT

Every difference that it prints must be a correction that docs/upgrading.md names.
"""

import argparse
import difflib
import json
import math
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[2]


def differences(old, new, path=""):
    if isinstance(old, dict) and isinstance(new, dict):
        for key in {**old, **new}:
            yield from differences(old.get(key, "(absent)"), new.get(key, "(absent)"), f"{path}.{key}")
    elif isinstance(old, list) and isinstance(new, list):
        yield from _list_differences(old, new, path)
    elif isinstance(old, float) and isinstance(new, float | int):
        if not math.isclose(old, new, rel_tol=1e-9, abs_tol=1e-9):
            yield path, old, new
    elif old != new:
        yield path, old, new


def _list_differences(old, new, path):
    if all(isinstance(item, str) for item in old + new):
        for change, *spans in difflib.SequenceMatcher(None, old, new, False).get_opcodes() if old != new else ():
            if change != "equal":
                yield path, old[spans[0] : spans[1]], new[spans[2] : spans[3]]
        return
    names = [[isinstance(i, dict) and i.get("name", i.get("part_number")) for i in items] for items in (old, new)]
    if names[0] != names[1]:
        yield f"{path} listed", *names
        return
    for name, own, other in zip(names[0], old, new, strict=True):
        yield from differences(own, other, f"{path}[{name if path.endswith('checks') else ''}]")


def unpack(commit, folder):
    folder.mkdir(exist_ok=True)
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def record(trees, rounds):
    """Each tree's answers. A folder that holds them already is not asked again."""
    running = []
    for tree, folder in trees:
        if not (folder / "answers.json").exists():
            folder.mkdir(exist_ok=True)
            script = ROOT / "tests/released/answers.py"
            running.append(subprocess.Popen([sys.executable, script, tree, folder, str(rounds)]))
    codes = [process.wait() for process in running]
    if any(codes):
        sys.exit("a tree could not answer")
    return [json.loads((folder / "answers.json").read_text()) for _, folder in trees]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("--rounds", type=int, default=25, help="of 32 requests each")
    parser.add_argument("--keep", type=Path, help="a folder in which the release's answers are kept for the next run")
    parser.add_argument("--examples", type=int, default=2, help="of each sort of difference")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        unpack(arguments.commit, folder)
        old, new = record([(folder, arguments.keep or folder / "old"), (ROOT, folder / "new")], arguments.rounds)
    sorts = defaultdict(dict)
    for request in {**old, **new}:
        for path, before, after in differences(old.get(request), new.get(request)):
            job = re.match(r"(Python: )?(\S+)", request)[2]
            format = re.search(r"--format (?!json)(\w+)|$", request)[1] or "json"
            sorts[job, format, path.removeprefix(".out")].setdefault(request, (before, after))
    for sort, found in sorted(sorts.items()):
        print(f"{' '.join(sort)}: {len(found)}")
        for request, (before, after) in list(found.items())[: arguments.examples]:
            print(f"    {request}\n      was {str(before)[:400]}\n      is  {str(after)[:400]}")
    print(f"{len({request for found in sorts.values() for request in found})} of {len(old)} answers differ")


if __name__ == "__main__":
    main()
