"""Settles a table's reading, or asks where two remain. The options that a question proposes have been tried."""

import re
from collections.abc import Iterator

from selector.core import units, words
from selector.core.errors import SheetError, keyword, keywords, quoted
from selector.core.finding_codes import Code
from selector.core.findings import Finding, Severity
from selector.sheets.apply.rows import Column
from selector.sheets.cells import BLANK
from selector.sheets.mapping import choices
from selector.sheets.mapping.choices import CONVENTIONS
from selector.sheets.mapping.mapper import TROUBLE, Mapper, Mapping, Trial
from selector.sheets.mapping.readings import Reading
from selector.sheets.wording import header_text
from selector.sheets.wording.vocabulary import Match, Rank

_ASKED_WITHIN, _WARNED_WITHIN = 1.0, 1.5  # of the best reading's score
_UNITS_ASKED_WITHIN = 2.4  # where the whole sheet could be in other units
_MUCH_BETTER = 4.0
_POINT = re.compile(r"[FPLsf]([1-9n])\b")  # the symbol of a figure at one of several loads


def settle(mappers: list[Mapper], findings: list[Finding]) -> list[Mapping]:
    """The mappings of one table: of each of the parts in its rows, where it has several."""
    mappings = []
    for mapper in mappers:
        trial = mapper.trials[0]
        columns = mapper.columns(trial)
        is_mapped = any(column.rank == Rank.OPTION and column.spec.dimension for column in columns)
        if mapper.is_headless and not is_mapped and not _is_told_by_values(mapper, trial, columns):
            raise _headless(mappers)
        marks = mapper.marks(columns)
        _check_kind(mapper)
        _check_system(mapper, trial)
        _check_columns(mapper, trial, columns)
        if not _maps_nonsense(mapper, columns):
            _check_units(mapper, trial, columns)
        findings += [finding for finding in _remarks(mapper, trial, columns) if finding not in findings]
        mappings.append(Mapping(trial.kind, columns, marks))
    return mappings


def _near(trial: Trial, margin: float) -> list[Reading]:
    return [reading for reading in trial.readings[1:] if reading.score > trial.best.score - margin]


def _other_fields(column: Column, readings: list[Reading]) -> list[str]:
    found = (c.field for reading in readings for c in reading.columns if c.at == column.at and c.field != column.field)
    return list(dict.fromkeys(found))


def _other_columns(column: Column, readings: list[Reading]) -> list[Column]:
    found = {c.at: c for reading in readings for c in reading.columns if c.field == column.field and c.at != column.at}
    return list(found.values())


def _is_told_by_values(mapper: Mapper, trial: Trial, columns: list[Column]) -> bool:
    near = _near(trial, _ASKED_WITHIN)
    is_doubtful = any(_other_fields(column, near) or _other_columns(column, near) for column in columns)
    return mapper.is_borne_out(trial) and trial.best.trouble < TROUBLE and not is_doubtful


def _target(column: Column, *, with_unit: bool = False) -> str:
    unit = column.unit.replace("·", "").replace("°", "deg")
    is_usual = unit == units.DIMENSIONS[column.spec.dimension or "count"].base.replace("·", "").replace("°", "deg")
    return f"{column.field}:{unit}" if unit and (with_unit or (column.is_bare and not is_usual)) else column.field


def _key(mapper: Mapper, column: Column) -> str:
    """A header, if it is short, names one column, and is safe between double quotes in a shell."""
    header = mapper.table.headers[column.at]
    is_plain = 0 < len(header) < 50 and header.isprintable() and not set(header) & set('"$`\\!=%')
    return header if is_plain and mapper.table.headers.count(header) == 1 else f"#{column.at + 1}"


def _named(mapper: Mapper, column: Column) -> str:
    is_shared = mapper.table.headers.count(column.header) > 1
    return f"{quoted(column.header)} (#{column.at + 1})" if is_shared else quoted(column.header)


def _headless(mappers: list[Mapper]) -> SheetError:
    first = mappers[0]
    shown: dict[int, str] = {}
    proposed: dict[int, str] = {}
    for mapper in mappers:
        for at, header in enumerate(mapper.table.headers):
            if texts := list(dict.fromkeys(mapper.sample.texts(at)))[:2]:
                name = f" {quoted(header, 24)}" if header else ""
                shown[at] = f"#{at + 1}{name} {', '.join(quoted(text, 16) for text in texts)}"
        for column in mapper.columns(mapper.trials[0], keeps_guesses=True):
            proposed.setdefault(column.at, f"#{column.at + 1}={_target(column, with_unit=bool(column.spec.unit))}")
    listing = "; ".join(text for _, text in sorted(shown.items())[:40])
    kinds = first.rival_kinds
    maps = keywords("map", [text for _, text in sorted(proposed.items())] or ["#1=part_number"])
    others = f" (or {', '.join(kind.name for kind in kinds[1:])})" if kinds[1:] else ""
    line = keywords("kind", [kinds[0].name], more=maps)
    return first.book.refuse(
        f"the table has no usable header, and the formulas do not tell its columns apart. They are: {listing}. "
        f"This is a guess at {kinds[0].name} parts{others}, so check it against the source, and pass: {line}",
        int(first.table.lines[0]),
    )


def _check_kind(mapper: Mapper) -> None:
    kinds = [kind for kind in mapper.kinds.values() if kind in mapper.rival_kinds]
    if len(kinds) > 1:
        advice = " or ".join(keyword("kind", kind.name) for kind in kinds)
        raise mapper.book.refuse(
            f"the columns fit {' and '.join(kind.name for kind in kinds)} parts alike. Pass {advice}."
        )


def _check_system(mapper: Mapper, trial: Trial) -> None:
    """The option does not outrank the physics."""
    system = mapper.options.sheet_units
    if system is None:
        return
    free = mapper.trial(trial.kind, None).best
    if free.score > trial.best.score + _MUCH_BETTER:
        name = CONVENTIONS[free.convention].name
        raise mapper.book.refuse(
            f"with {keyword('sheet_units', system)} the figures give no believable parts, and in {name} units they do. "
            "Leave the option out."
        )


def _check_columns(mapper: Mapper, trial: Trial, columns: list[Column]) -> None:
    """Ask about a column that words do not settle and that could be another field, or has an equal."""
    near, doubts, asked = _near(trial, _ASKED_WITHIN), [], []
    for column in (column for column in columns if column in trial.best.columns and column.rank != Rank.OPTION):
        fields = _other_fields(column, near) if column.rank > Rank.MAYBE else []
        equals = [c for c in _other_columns(column, near) if c.rank == column.rank and _differ(mapper, column, c)]
        if fields:
            doubts.append(f"column {quoted(column.header)} could be {' or '.join([column.field, *fields])}")
        elif equals:
            doubts.append(f"{column.field} could be {' or '.join(_named(mapper, c) for c in (column, *equals))}")
        asked += [column] if fields or equals else []
    if doubts:
        options = keywords("map", [f"{_key(mapper, column)}={_target(column)}" for column in asked])
        raise mapper.book.refuse(f"{'; '.join(doubts)}. Check this guess against the source, and pass: {options}")


def _differ(mapper: Mapper, one: Column, other: Column) -> bool:
    first, second = (mapper.sample.numbers[c.at].values * c.factor for c in (one, other))
    return bool((abs(first / second - 1) > 1e-3).any())


def _maps_nonsense(mapper: Mapper, columns: list[Column]) -> bool:
    """With such a choice of the user's, no unit gives a spring. The rows' findings say why, better than a question."""
    chosen = (c for c in columns if c.rank == Rank.OPTION and c.at in mapper.sample.numbers)
    return any(
        choices.oddness(sizes, mapper.sample.numbers[column.at].values * column.factor) >= choices.UNBELIEVABLE
        for column in chosen
        if (sizes := column.spec.printed.sizes) and column.unit != "%"
    )


def _check_units(mapper: Mapper, trial: Trial, columns: list[Column]) -> None:
    own = {(column.at, column.field): column for column in columns}
    for rival in _near(trial, _UNITS_ASKED_WITHIN):
        is_close = rival.score > trial.best.score - _ASKED_WITHIN
        pairs = [
            (own[key], c) for c in rival.columns if (key := (c.at, c.field)) in own and own[key].factor != c.factor
        ]
        if not pairs or not (is_close or rival.convention != trial.best.convention):
            continue
        bare = ", ".join(quoted(column.header) for column, _ in pairs[:3])
        systems = [CONVENTIONS[reading.convention].system for reading in (trial.best, rival)]
        if systems[0] != systems[1]:
            advice = [keyword("sheet_units", system) for system in sorted(systems)]
        else:
            sides = zip(*pairs, strict=True)
            advice = [keywords("map", [f"{_key(mapper, c)}={_target(c, with_unit=True)}" for c in s]) for s in sides]
        raise mapper.book.refuse(
            f"no unit is sure for {bare}: the figures do not tell {pairs[0][0].unit} from {pairs[0][1].unit}. "
            f"Pass {' or '.join(advice)}."
        )


def _remarks(mapper: Mapper, trial: Trial, columns: list[Column]) -> Iterator[Finding]:
    """How the table was read, wherever its headers did not say so."""
    section = mapper.table.sections[0]
    line = section.header_lines[-1] if section.header_lines else int(mapper.table.lines[0])

    def note(code: Code, header: str | None, message: str, *, certain: bool) -> Finding:
        severity: Severity = "info" if certain else "warning"
        return Finding(code, severity, message, line, header, sheet=section.sheet or None)

    bare = [column for column in columns if column.is_bare]
    if bare and (not mapper.options.sheet_units or any(c.unit not in _usual(mapper.options.sheet_units) for c in bare)):
        read_as = ", ".join(f"{column.header} in {column.unit}" for column in bare)
        is_sure = not any(map(choices.is_far_fetched, bare))
        advice = "" if is_sure else " A unit of nearly that size, as daN is to kgf, would fit too. --map names one."
        message = f"No unit is stated, and the figures call for: {read_as}.{advice}"
        yield note(Code.UNITS_INFERRED, None, message, certain=is_sure)
    if mapper.options.kind and not mapper.may_list(trial.kind):
        likelier = max(mapper.votes, key=mapper.votes.__getitem__).name
        message = f"Read as {trial.kind.name} parts, as asked, but its titles and headers speak for {likelier} parts."
        yield note(Code.KIND_DOUBTFUL, None, message, certain=False)
    near = _near(trial, _WARNED_WITHIN)
    gains = trial.gains() if any(column.rank > Rank.MAYBE for column in trial.best.columns) else {}
    for column in columns:
        matches = [match for match in mapper.sample.matches[column.at] if match.field in trial.kind.printed]
        if column.overruled:
            message = (
                f"The header says {column.overruled}, but the figures hold only in {column.unit}, and were read so."
            )
            yield note(Code.UNIT_OVERRULED, column.header, f"{message} --map changes this.", certain=False)
        if not choices.is_firm(column) and column in trial.best.columns and (fields := _other_fields(column, near)):
            message = f"Read as {column.field}. It could be {' or '.join(fields)}, and the figures do not tell."
            yield note(Code.COLUMN_INFERRED, column.header, f"{message} --map settles it.", certain=False)
        elif _is_overruled(mapper, column, matches):
            message = (
                f"Its header says {matches[0].field}, but it was read as {column.field}, because only so do the "
                "figures agree. The sheet's own arithmetic may be at fault instead."
            )
            option = keywords("map", [f"{_key(mapper, column)}={matches[0].field}"])
            yield note(Code.HEADER_OVERRULED, column.header, f"{message} To go by the header: {option}", certain=False)
        elif column.rank > Rank.MAYBE or (matches and matches[0].field != column.field):
            is_sure = not choices.is_searched(column.spec) or gains.get(column.at, (TROUBLE,))[0] > 1
            why = (
                "its cells suggest" if not choices.is_searched(column.spec) or not is_sure else "the formulas bear out"
            )
            message = f"Read as {column.field}, which {why}. --map changes this."
            yield note(Code.COLUMN_INFERRED, column.header, message, certain=is_sure or column.rank == Rank.PARTLY)
    points = {match[1]: c.header for c in columns if (match := _POINT.match(c.header)) and c.spec.printed.among}
    if len(points) > 1 and all(not trial.kind.rate or c.field != trial.kind.rate.name for c in columns):
        message = (
            f"{' and '.join(map(quoted, points.values()))} were taken as one load point, though their names differ."
        )
        yield note(Code.COLUMN_INFERRED, None, f"{message} --map changes this.", certain=False)
    fields = [column.field for column in columns]
    for column in columns:
        parents = words.listed(column.spec.printed.tolerance_of)
        is_alone = parents and not set(parents) & set(fields)
        if is_alone and column.rank > Rank.NAME:
            option = keywords("map", [f"{_key(mapper, column)}={parents[0]}"])
            message = f"Read as a tolerance, but no column has its figure. If this is the figure, pass {option}"
            yield note(Code.COLUMN_INFERRED, column.header, message, certain=False)
    for column in columns:
        if choices.is_searched(column.spec) and _is_empty(mapper, column):
            message = f"It names {column.field}, but is empty. If the source has figures there, its columns have slid."
            yield note(Code.COLUMN_EMPTY, column.header, message, certain=False)
    taken = {c.at for column in columns for c in (column, column.twin) if c}
    for at, header in enumerate(mapper.table.headers):
        named = [m for m in mapper.sample.matches[at] if m.field in trial.kind.printed and m.rank <= Rank.MAYBE]
        if at not in taken and named and (named[0].rank < Rank.MAYBE or mapper.sample.is_numeric(at)):
            winner = next((c for c in columns if c.field == named[0].field), None)
            rival = winner and winner.header
            is_outranked = winner and choices.is_searched(winner.spec) and named[0].rank <= Rank.ARRANGED < winner.rank
            misfit = (
                "its figures break the formulas" if mapper.sample.has_figures(at) else "its cells are not such numbers"
            )
            why = f"{quoted(rival)} gives that already" if rival else misfit
            message = f"Kept as an attribute, not as {named[0].field}: {why}. --map changes this."
            yield note(Code.COLUMN_UNUSED, header, message, certain=rival not in (None, header) and not is_outranked)


def _is_empty(mapper: Mapper, column: Column) -> bool:
    return not mapper.sample.texts(column.at) and bool(
        (mapper.pool.kind[mapper.table.cells[:, column.at]] == BLANK).all()
    )


def _is_overruled(mapper: Mapper, column: Column, matches: list[Match]) -> bool:
    """Whether the header names another field in words. A symbol means different things to different makers."""
    if not matches or matches[0].field == column.field or matches[0].rank > Rank.ARRANGED:
        return False
    if not choices.is_searched(mapper.kinds.printed[matches[0].field]):
        return False
    in_words = " ".join(
        word for word in header_text.pieces(header_text.without_brackets(column.header)) if len(word) > 3
    )
    named = [match for match in mapper.vocabulary.match(in_words) if match.rank <= Rank.MAYBE]
    return bool(named) and named[0].field == matches[0].field and column.field not in (one.field for one in named)


def _usual(system: str) -> list[str]:
    return list(next(convention for convention in CONVENTIONS if convention.system == system).units.values())
