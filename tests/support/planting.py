"""Plants one fault at a time in sound sheets: python -m tests.support.planting [faults for each class and kind]"""

import random
import sys
from collections import Counter

import selector
from tests.support import synthetic


def _digit(rng, value):
    text = f"{value:.10g}"
    at = rng.choice(
        [at for at, char in enumerate(text) if char.isdigit()][-len(text.lstrip("0.").replace(".", "")) :][:2]
    )
    return float(text[:at] + rng.choice([d for d in "123456789" if d != text[at]]) + text[at + 1 :])


CLASSES = {
    "factor of 10": lambda rng, value: value * rng.choice([10, 0.1]),
    "inch for mm": lambda rng, value: synthetic.figures(value / 25.4),
    "per turn or radian": lambda rng, value: synthetic.figures(value * rng.choice([360, 57.2958])),
    "off by 5 to 30 %": lambda rng, value: synthetic.figures(
        value * (1 + rng.choice([-1, 1]) * rng.uniform(0.05, 0.3))
    ),
    "a wrong leading digit": _digit,
    "unreadable": lambda rng, value: rng.choice(["#REF!", f"{value}".replace("1", "l") + "O", "2026-03-01"]),
    "missing": lambda rng, value: "",
    "negative": lambda rng, value: -value,
    "swapped with a neighbour": None,
}
FREE = ("Price",)  # no other value constrains these


def measure(catalogs, count, seed=1):
    """By class: faults planted, those reported on their row, and those that put an error on another row."""
    rng, planted, found, stray = random.Random(seed), Counter(), Counter(), Counter()
    for kind in synthetic.HEADERS:
        for name, spoil in CLASSES.items():
            for _ in range(count):
                sheet = synthetic.sheet(kind, 48, seed=rng.randrange(10**6))
                columns = [at for at, header in enumerate(sheet[0]) if at > 2 and header not in FREE]
                if name == "inch for mm":
                    columns = [at for at in columns if sheet[0][at].endswith("(mm)")]
                elif name == "per turn or radian":
                    columns = [at for at in columns if sheet[0][at].startswith("Rate")]
                row, at = rng.randrange(1, len(sheet)), rng.choice(columns if spoil else columns[:-1])
                cells, before = sheet[row], sheet[row][at]
                if spoil:
                    cells[at] = spoil(rng, before)
                else:
                    cells[at], cells[at + 1] = cells[at + 1], cells[at]
                half_digit = 0.5 * 10.0 ** -len(f"{before:.10g}".partition(".")[2])
                if not isinstance(cells[at], str) and abs(cells[at] - before) <= half_digit:
                    continue
                findings = catalogs.validate(synthetic.to_bytes(sheet)).findings
                planted[name] += 1
                found[name] += any(f.line == row + 1 and f.severity != "info" for f in findings)
                stray[name] += any(f.line != row + 1 and f.severity == "error" for f in findings)
    return planted, found, stray


if __name__ == "__main__":
    planted, found, stray = measure(selector.open(), int(sys.argv[1]) if sys.argv[1:] else 100)
    print("| Class | Planted | Found on its row | Error on another row |\n|---|--:|--:|--:|")
    for name in CLASSES:
        print(f"| {name} | {planted[name]} | {found[name]} | {stray[name]} |")
    print(
        f"| **all** | {planted.total()} | {found.total()} ({found.total() / planted.total():.1%}) | {stray.total()} |"
    )
