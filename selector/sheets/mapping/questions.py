"""Refuses a table of which two readings remain. The options that a refusal proposes have been tried."""

from selector.core.errors import SheetError
from selector.core.figures import units
from selector.core.language.words import quoted
from selector.core.messages import joined, keyword, keywords, say
from selector.sheets.apply.rows import Column
from selector.sheets.mapping import choices
from selector.sheets.mapping.choices import CONVENTIONS
from selector.sheets.mapping.mapper import Mapper, Trial
from selector.sheets.plan.model import PlannedColumn
from selector.sheets.weights import WEIGHTS
from selector.sheets.wording.vocabulary import Rank

_MOST_TRIES = 3
_AS_A_PLAN = say("{--profile} saves the whole guess as a plan to correct.")


def of_columns(mappers: list[Mapper]) -> SheetError | None:
    """Where a table has no usable header. `mappers` are those of the parts in its rows."""
    for mapper in mappers:
        trial = mapper.trials[0]
        columns = mapper.columns(trial)
        is_mapped = any(column.rank == Rank.OPTION and column.spec.dimension for column in columns)
        if mapper.is_headless and not is_mapped and not _is_told_by_values(mapper, trial, columns):
            return _headless(mappers)
    return None


def of_reading(mapper: Mapper) -> SheetError | None:
    """Where the kind, a column or a unit is open."""
    trial = mapper.trials[0]
    columns = mapper.columns(trial)
    return (
        _of_kind(mapper)
        or _of_system(mapper, trial)
        or _of_fields(mapper, trial, columns)
        or (None if _maps_nonsense(mapper, columns) else _of_units(mapper, trial, columns))
    )


def _is_told_by_values(mapper: Mapper, trial: Trial, columns: list[Column]) -> bool:
    is_doubtful = any(
        trial.other_fields(column, WEIGHTS.asked_within) or trial.other_columns(column, WEIGHTS.asked_within)
        for column in columns
    )
    return mapper.is_borne_out(trial) and trial.best.trouble < WEIGHTS.trouble and not is_doubtful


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
    return first.context.book.refuse(
        say(
            "the table has no usable header, and the formulas do not tell its columns apart. They are: {}. "
            "{} This is a guess at {} parts{}, so check it against the source, and pass: {}",
            listing,
            _AS_A_PLAN,
            kinds[0].name,
            others,
            line,
        ),
        int(first.table.lines[0]),
    )


def _of_kind(mapper: Mapper) -> SheetError | None:
    kinds = [kind for kind in mapper.kinds.values() if kind in mapper.rival_kinds]
    if len(kinds) == 1:
        return None
    names, advice = (
        " and ".join(kind.name for kind in kinds),
        joined(" or ", (keyword("kind", kind.name) for kind in kinds)),
    )
    return mapper.context.book.refuse(say("the columns fit {} parts alike. Pass {}.", names, advice))


def _of_system(mapper: Mapper, trial: Trial) -> SheetError | None:
    """The option does not outrank the physics."""
    system = mapper.options.sheet_units
    if system is None or (free := mapper.trial(trial.kind, None).best).score <= trial.best.score + WEIGHTS.much_better:
        return None
    return mapper.context.book.refuse(
        say(
            "with {} the figures give no believable parts, and in {} units they do. Leave the option out.",
            keyword("sheet_units", system),
            CONVENTIONS[free.convention].name,
        )
    )


def open_columns(mapper: Mapper, trial: Trial, columns: list[Column]) -> dict[int, str]:
    """By their places: the columns that words do not settle, and that could be another field or have an equal."""
    doubts = {}
    for column in (column for column in columns if column in trial.best.columns and column.rank != Rank.OPTION):
        rivals = trial.other_columns(column, WEIGHTS.asked_within)
        equals = [other for other in rivals if other.rank == column.rank and _differ(mapper, column, other)]
        if column.rank > Rank.MAYBE and (fields := trial.other_fields(column, WEIGHTS.asked_within)):
            doubts[column.at] = f"column {quoted(column.header)} could be {' or '.join([column.field, *fields])}"
        elif equals:
            doubts[column.at] = f"{column.field} could be {' or '.join(_named(mapper, c) for c in (column, *equals))}"
    return doubts


def _of_fields(mapper: Mapper, trial: Trial, columns: list[Column]) -> SheetError | None:
    doubts = open_columns(mapper, trial, columns)
    if not doubts:
        return None
    cause, named = "; ".join(doubts.values()), _tried(mapper, trial, columns, set(doubts))
    if named is None:
        advice = say("Name each column of figures, with {} or in a plan.", keyword("map", "Header=field"))
        return mapper.context.book.refuse(say("{}. {} {}", cause, advice, _AS_A_PLAN))
    options = keywords("map", [f"{_key(mapper, column)}={_target(column)}" for column in named])
    return mapper.context.book.refuse(
        say("{}. {} Or check this part of it against the source, and pass: {}", cause, _AS_A_PLAN, options)
    )


def _tried(mapper: Mapper, trial: Trial, columns: list[Column], asked: set[int]) -> list[Column] | None:
    """The columns to name, so that the table is then read as guessed, and without another question. Or nothing.

    Where that would leave several columns of figures unread, and a rival among them, a row may have several parts or
    ratings. Picking one column for each field would then mix them, or lose some.
    """
    for _ in range(_MOST_TRIES):
        named = [column for column in columns if column.at in asked]
        chosen = {f"#{c.at + 1}": PlannedColumn(None, None, c.field, c.unit if c.is_bare else "") for c in named}
        retried = Mapper(mapper.variant, mapper.context.as_if(trial.kind.name, chosen))
        found = retried.columns(retried.trials[0])
        kept = {(column.at, column.field) for column in found}
        lost = {column.at for column in columns if (column.at, column.field) not in kept}
        if more := (lost | set(open_columns(retried, retried.trials[0], found))) - asked:
            asked |= more
            continue
        rivals = {other.at for column in named for other in trial.other_columns(column, WEIGHTS.asked_within)}
        left_over = retried.left_over(found)
        return named if len(left_over) < 2 or rivals.isdisjoint(left_over) else None
    return None


def _differ(mapper: Mapper, one: Column, other: Column) -> bool:
    first, second = (mapper.sample.numbers[c.at].values * c.factor for c in (one, other))
    return bool((abs(first / second - 1) > 1e-3).any())


def _maps_nonsense(mapper: Mapper, columns: list[Column]) -> bool:
    """With such a choice of the user's, no unit gives a spring. The rows' findings say why, better than a question."""
    chosen = (c for c in columns if c.rank == Rank.OPTION and c.at in mapper.sample.numbers)
    return any(
        choices.oddness(sizes, mapper.sample.numbers[column.at].values * column.factor) >= WEIGHTS.unbelievable
        for column in chosen
        if (sizes := column.spec.printed.sizes) and column.unit != "%"
    )


def _of_units(mapper: Mapper, trial: Trial, columns: list[Column]) -> SheetError | None:
    chosen = {(column.at, column.field): column for column in columns}
    for rival in trial.rivals(WEIGHTS.units_asked_within):
        is_close = rival.score > trial.best.score - WEIGHTS.asked_within
        pairs = [
            (chosen[key], c)
            for c in rival.columns
            if (key := (c.at, c.field)) in chosen and chosen[key].factor != c.factor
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
        return mapper.context.book.refuse(
            say(
                "no unit is sure for {}: the figures do not tell {} from {}. Pass {}.",
                bare,
                pairs[0][0].unit,
                pairs[0][1].unit,
                joined(" or ", advice),
            )
        )
    return None
