"""Invented parts, with their figures worked out here, and ways to write them into sheets."""

import math
from types import SimpleNamespace

from pytest import approx

from tests.support.examples import INCH, LBF
from tests.support.unstored import by_number

SIZES = [(0.5, 5.5, 8.5), (0.63, 8, 5.5), (0.8, 7.1, 12.5), (1, 12.5, 5.5), (1.25, 11, 8.5), (1.6, 20, 6.5)]


def spring(at, d, D, n, share):
    R = 79_300 * d**4 / (8 * D**3 * n)
    F = share * 2_100 * d**-0.145 * math.pi * d**3 / (8 * D)
    return SimpleNamespace(no=f"K-{101 + at}", d=d, D=D, De=D + d, Di=D - d, n=n, R=R, F=F, s=F / R)


def pushed(at, d, D, n):
    p = spring(at, d, D, n, 0.42)
    p.L0 = round((n + 2) * d * 1.25 + p.s, 1)
    return p


def pulled(at, d, D, n):
    p = spring(at + 50, d, D, 3 * n, 0.33)
    p.F0, p.L0 = 0.14 * p.F, round((p.n + 1) * d + 1.7 * p.Di, 1)
    p.s = (p.F - p.F0) / p.R
    return p


def die(at, hole, rod, L0, R):
    return SimpleNamespace(no=f"K-{201 + at}", De=hole, Di=rod, L0=L0, R=R, s=0.4 * L0, F=0.4 * L0 * R)


PUSHED = [pushed(at, *size) for at, size in enumerate(SIZES)]
PULLED = [pulled(at, *size) for at, size in enumerate(SIZES)]
DIES = [(10, 5, 25, 10), (10, 5, 38, 6.8), (16, 8, 32, 22.9), (16, 8, 64, 10.7), (25, 12.5, 51, 44), (32, 16, 76, 37)]
DIES = [die(at, *size) for at, size in enumerate(DIES)]
FIELDS = {"d": "wire_mm", "De": "outer_dia_mm", "Di": "inner_dia_mm", "L0": "free_length_mm", "R": "rate_n_per_mm"}
FIELDS |= {"F": "max_force_n", "s": "max_travel_mm", "F0": "initial_tension_n", "n": "coils"}


def lines(parts, cells):
    """`cells` gives the cells of a part that follow its number."""
    rows = ([p.no, *(c if isinstance(c, str) else f"{c:.4g}" for c in cells(p))] for p in parts)
    return "".join(";".join(row) + "\n" for row in rows)


def assert_gives(text, parts, figures, **options):
    report, stored = by_number(text, **options)
    assert (report.rows, report.held) == (len(parts), 0), report.findings
    for p in parts:
        expected = {key: getattr(p, key) for key in figures.split()}
        assert {key: stored[p.no][FIELDS[key]] for key in expected} == approx(expected, rel=0.006), report.columns
    return report, stored


COMPRESSION, EXTENSION = "Compression springs, music wire\n", "Extension springs, music wire\n"
DIE = "Die springs\n"
PLAIN = "Part no;Wire (mm);OD (mm);Free length (mm);Rate (N/mm)"
BARE = "Part no;Wire;OD;Free length;Rate"
HOLE = "Part no;Hole (mm);Rod (mm);Free length (mm)"


def plain(p):
    return p.d, p.De, p.L0, p.R


def inches(p):
    return p.d / INCH, p.De / INCH, p.L0 / INCH, p.R * INCH / LBF


def points(p, *shares):
    return [figure for share in shares for figure in (share * p.L0, share * p.L0 * p.R)]
