"""Compares a row with its series, and a left-hand part with its right-hand twin."""

import re

import numpy as np

from selector.core.figures.fields import Field
from selector.core.finding_codes import Code
from selector.core.findings import SEVERITIES
from selector.kinds.helical.part import HANDS
from selector.kinds.torsion.audit_columns import TorsionColumns
from selector.kinds.torsion.part import TorsionPart as Spring
from selector.sheets.apply.rows import PRINTED, Rows
from selector.sheets.cells import Array
from selector.validation import blame, groups
from selector.validation.physics import first

_HAND_LETTER = re.compile(r"(?<![A-Za-z])[LR](?=H?(?![A-Za-z]))")
_LEAST_SERIES = 4
_WARN, _ERROR = 0.01, 0.02
_SHARED = (Spring.max_torque_nmm, Spring.mandrel_mm, Spring.sleeve_mm, Spring.leg_length_mm)


def report_series(rows: Rows, v: TorsionColumns, series: Array, confirmed: dict[str, Array]) -> None:
    """A torsion series shares its rating and its guides, and its angle grows in step with its coils.

    A rule applies only to a catalog that mostly keeps it. A figure that a formula has `confirmed` is no error.
    """
    for field in _SHARED:
        if field.name in rows.half_step and field.name not in rows.source:
            gap, expected = _out_of_step(rows, field, v[field], groups.median(series, v[field]), series, 0)
            is_error = (field is Spring.max_torque_nmm) & ~confirmed.get(field.name, np.False_)
            _flag(rows, field, v[field], expected, gap, is_error)
    size_field = Spring.coils if rows.has(Spring.coils).any() else Spring.body_length_mm
    angle, size = v.max_angle_deg, np.where(confirmed.get(Spring.max_angle_deg.name, False), np.nan, v[size_field])
    if np.isfinite(angle + size).any():
        on_line = groups.line(series, size, angle)
        size_rounding = rows.half_step_of(size_field) / size
        gap, on_line = _out_of_step(rows, Spring.max_angle_deg, angle, on_line, series, size_rounding)
        size_on_line = groups.line(series, angle, size)
        size_is_wrong = _unevenness(series, size, rows) > 2 * _unevenness(series, angle, rows)
        _flag(rows, size_field, size, size_on_line, np.where(size_is_wrong, gap, 0), np.True_)
        _flag(rows, Spring.max_angle_deg, angle, on_line, np.where(size_is_wrong, 0, gap), np.True_)


def _out_of_step(
    rows: Rows, field: Field, values: Array, usual: Array, series: Array, slack: Array | float
) -> tuple[Array, Array]:
    gap = np.abs(values - usual) / np.abs(usual) - rows.half_step_of(field) / np.abs(usual) - slack
    known = np.isfinite(gap)
    size, agreeing = groups.count(series, known), groups.count(series, gap <= _WARN)
    large = known & (size >= _LEAST_SERIES)
    is_rule = large.any() and np.mean(gap[large] <= _WARN) >= 0.8
    return np.where(large & is_rule & (agreeing >= 0.7 * size) & ~rows.mark("flagged"), gap, 0), usual


def _unevenness(series: Array, values: Array, rows: Rows) -> Array:
    """How far each value is from continuing its neighbours in the sheet, by the kindest of three steps."""
    part = TorsionColumns.of(rows)
    group = groups.number(series, part.hand)
    order = np.argsort(group, kind="stable")
    padded, member = np.pad(values[order], 2, constant_values=np.nan), np.pad(group[order], 2, constant_values=-1)
    near = {s: np.where(np.roll(member, -s) == member, np.roll(padded, -s), np.nan)[2:-2] for s in (-2, -1, 1, 2)}
    guesses = np.array([(near[-1] + near[1]) / 2, 2 * near[-1] - near[-2], 2 * near[1] - near[2]])
    result = np.empty(len(values))
    result[order] = np.fmin.reduce(np.abs(values[order] / guesses - 1), axis=0)
    return result


def _flag(rows: Rows, field: Field, values: Array, expected: Array, gap: Array, may_be_error: Array | np.bool_) -> None:
    def message(row: int) -> str:
        printed, usual = rows.show(field, row, values[row]), rows.show(field, row, expected[row])
        return f"The {field.noun} is {printed}; its series gives {usual}."

    off = gap > _WARN
    causes = blame.name_slips(field, values / expected, 0.03) if off.any() else np.array([])
    for cause in set(causes[off]) if off.any() else ():
        mine, grave = off & (causes == cause), may_be_error & (gap > _ERROR)
        for severity, where in zip(SEVERITIES, (mine & grave, mine & ~grave), strict=False):
            rows.flag(
                where, Code.SERIES_OUTLIER, severity, field, message, expected=expected, cause=cause or "a misprint"
            )


def twins(rows: Rows) -> Array:
    """For each row, the row whose number differs only by L for R; or −1. Gives the hand where no column does."""
    part = TorsionColumns.of(rows)
    twin = np.full(len(rows), -1)
    numbers = rows[Spring.part_number].tolist()
    if not any(map(_HAND_LETTER.search, numbers[:: len(numbers) // 500 + 1])):
        return twin
    lefts = {number: row for row, number in enumerate(numbers) if "L" in number}
    hands = np.full(len(rows), None, dtype=object)
    for row, number in enumerate(numbers):
        for letter in _HAND_LETTER.finditer(number) if "R" in number else ():
            other = lefts.get(f"{number[: letter.start()]}L{number[letter.end() :]}", row)
            if other != row:
                twin[row], twin[other], hands[row], hands[other] = other, row, "right", "left"
    if np.mean(twin >= 0) < 0.5:
        return np.full(len(rows), -1)
    for row in np.flatnonzero(twin < 0).tolist():
        letters = _HAND_LETTER.findall(numbers[row])
        hands[row] = HANDS.recognise(letters[0]) if len(letters) == 1 else None
    contrary = rows.has(Spring.hand) & (twin >= 0) & (part.hand != hands)
    if contrary.mean() < 0.2:

        def message(row: int) -> str:
            return f"The hand is {part.hand[row]}, but the part number says {hands[row]}."

        rows.flag(contrary, Code.HAND_MISMATCH, "error", Spring.hand, message, cause="a misprint in one of the two")
        if (read := rows.fill(Spring.hand, hands, PRINTED)).any():
            rows.remark(
                read,
                Code.HAND_FROM_NUMBER,
                "info",
                Spring.part_number,
                "The hand is read from the L or R in the part number.",
            )
    return twin


def report_twins(rows: Rows, v: TorsionColumns) -> None:
    """Twins print the same figures. Where nothing else says which of two is wrong, both get a warning."""
    twin = v.twin_row
    paired = twin >= 0
    for name in rows.half_step:
        other = first(v[name][twin], v[name])
        differs = paired & (np.abs(v[name] - other) > 2 * rows.half_step[name] * 0.999 + 1e-6 * np.abs(other))
        if rows.kind.fields[name].printed.is_trade or differs.sum() > max(0.2 * paired.sum(), 16):
            continue

        def message(row: int, name: str = name, other: Array = other) -> str:
            printed, theirs = rows.show(name, row, v[name][row]), rows.show(name, row, other[row])
            noun, number = rows.kind.fields[name].noun, rows[Spring.part_number][twin[row]]
            return f"The {noun} is {printed}, but {theirs} in the other hand, {number}."

        flagged = rows.mark("flagged")
        rows.flag(
            differs & ~flagged & ~flagged[twin],
            Code.HAND_MISMATCH,
            "warning",
            name,
            message,
            expected=other,
            cause="a misprint in one of the two",
        )
