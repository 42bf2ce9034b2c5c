"""How sound the recommendations are on vendors' catalogs: python -m tests.benchmarks.verdicts [FOLDER [DUTIES]]

The folder has samples/. Every match of every duty is made into a pick, so the default count takes long.
Whether a pick breaks a limit, and whether it is sound, is worked out by tests/support/oracle.py.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

import selector
from tests.support import oracle, ordinary

DUTIES = 200
SPARE = 0.03  # by which a match must be sound to count as such: the oracle's fatigue lines are simpler than ours


def tally(catalogs, job, duties):
    counts, concerns = Counter(), Counter()
    for duty in duties:
        result = getattr(catalogs, job)(**duty, rank="best", limit=0)
        if not result.recommended:
            continue
        passing = [pick for pick in result.picks if pick.verdict == "pass"]
        could_be_sound = any(not oracle.missed_preferences(pick, duty, SPARE) for pick in passing)
        concerns[result.recommended.concern] += 1
        counts["passes"] += len(passing)
        counts["wrong passes"] += sum(bool(oracle.broken_limits(pick, duty)) for pick in passing)
        counts["could be sound"] += could_be_sound
        counts["sound"] += could_be_sound and not oracle.missed_preferences(result.recommended, duty)
    return counts, concerns


def main():
    totals, count = Counter(), int(sys.argv[2]) if sys.argv[2:] else DUTIES
    with tempfile.TemporaryDirectory() as folder, selector.open(Path(folder, "samples.duckdb")) as catalogs:
        ordinary.import_samples(catalogs, Path(sys.argv[1] if sys.argv[1:] else "../shared"), ordinary.SHOPS)
        print("| Job | Position | Answered | Recommended passes | Sound, where a match is | The others warn of |")
        print("|---|---|--:|--:|--:|---|")
        for job in ordinary.JOBS:
            for position, duties in (
                ("solved", ordinary.duties(job, count)),
                ("fixed", ordinary.duties(job, count, is_fixed=True)),
                ("a range", ordinary.envelopes(job, count)),
            ):
                counts, concerns = tally(catalogs, job, duties)
                answered, passed = concerns.total(), concerns.pop(None, 0)
                causes = ", ".join(f"{concern} {count}" for concern, count in concerns.most_common(4))
                sound = f"{counts['sound']} of {counts['could be sound']}"
                print(f"| {job} | {position} | {answered} | {100 * passed / answered:.0f} % | {sound} | {causes} |")
                totals += counts
    print(f"\n{totals['wrong passes']} of {totals['passes']:,} passes break a limit.")


if __name__ == "__main__":
    main()
