"""Decides what a table lists, which field each column holds, and in which unit. Words suggest; the numbers decide."""

from functools import partial
from typing import NamedTuple

from selector.core.declaring.kind import Kind
from selector.core.language import words
from selector.sheets.apply import families, legends, values
from selector.sheets.apply.columns import in_unit
from selector.sheets.apply.rows import Column
from selector.sheets.context import Context
from selector.sheets.layout import subjects
from selector.sheets.layout.variants import Variant
from selector.sheets.mapping import choices, load_points, word_columns
from selector.sheets.mapping.choices import CONVENTIONS, Lister
from selector.sheets.mapping.readings import Reading, Search
from selector.sheets.mapping.sample import Sample
from selector.sheets.weights import WEIGHTS
from selector.sheets.wording.vocabulary import LEAST_HEADERS, Rank

_ROWS_FOR_HINTS = 5


class Trial(NamedTuple):
    """A table read as one kind. `readings` are of its figures, the likeliest first; `others` are its other columns."""

    kind: Kind
    others: list[Column]
    readings: list[Reading]
    search: Search
    score: float

    @property
    def best(self) -> Reading:
        return self.readings[0]

    def rivals(self, margin: float) -> list[Reading]:
        return [reading for reading in self.readings[1:] if reading.score > self.best.score - margin]

    def other_fields(self, column: Column, margin: float) -> list[str]:
        """What the rival readings take that column for."""
        others = (other for reading in self.rivals(margin) for other in reading.columns if other.at == column.at)
        return list(dict.fromkeys(other.field for other in others if other.field != column.field))

    def other_columns(self, column: Column, margin: float) -> list[Column]:
        """Where the rival readings have that column's field."""
        others = (other for reading in self.rivals(margin) for other in reading.columns if other.field == column.field)
        return list({other.at: other for other in others if other.at != column.at}.values())

    def gains(self) -> dict[int, tuple[float, float]]:
        """For each column of the best reading: what it adds to the formulas, and to the rules of thumb."""
        best = self.best
        formulas, hints, _ = self.search.without_each(best)
        return {c.at: (best.formulas - formulas[n], best.hints - hints[n]) for n, c in enumerate(best.columns)}


class Mapper:
    """The readings of one table, or of one of the parts in its rows. `trials` have the likeliest kind first."""

    def __init__(self, variant: Variant, context: Context) -> None:
        self.variant, self.table, self.context = variant, variant.table, context
        self.kinds, self.options = context.kinds, context.options
        self.sample = Sample(variant, context)
        is_export = values.ORIGIN_HEADER in self.table.headers
        if is_export:  # whatever is no field there is an attribute
            self.sample.aside |= {at for at, found in enumerate(self.sample.matches) if not found}
        named = {found[0].field for found in self.sample.matches if found and Rank.OPTION < found[0].rank < Rank.HINTED}
        self.is_headless = len(named) < LEAST_HEADERS and not is_export
        self.titled = self._titled()
        self.votes = {kind: self._vote(kind) for kind in self.kinds.values()}
        wanted = self.options.kind
        near = [kind for kind, vote in self.votes.items() if vote > max(self.votes.values()) - WEIGHTS.kind_reach]
        tried = [self.kinds[wanted]] if wanted else near
        self.trials = sorted((self.trial(kind, self.options.sheet_units) for kind in tried), key=lambda t: -t.score)

    @property
    def rival_kinds(self) -> list[Kind]:
        """The kinds that fit about equally, the likeliest first."""
        return [trial.kind for trial in self.trials if trial.score > self.trials[0].score - WEIGHTS.kind_margin]

    def may_list(self, kind: Kind) -> bool:
        """Whether its headers and titles speak for the kind about as much as for any."""
        return self.votes[kind] > max(self.votes.values()) - WEIGHTS.kind_margin

    def _titled(self) -> set[str]:
        """The kinds that its nearest titles name, or the header over its first column if that holds no figures."""
        find = partial(subjects.kinds_in, kinds=self.kinds)
        corner = () if self.sample.is_numeric(0) else find(self.table.headers[0])
        return set(corner) or {name for section in self.table.sections[:20] for name in subjects.nearest(section, find)}

    def _foreign(self, kind: Kind) -> int:
        """How many columns of figures are surely, by their words and their unit, what this kind does not have."""
        matches = (self.sample.matches[at] for at in self.sample.numbers if self.sample.is_numeric(at))
        sure = (found for found in matches if found and found[0].rank <= Rank.ARRANGED and found[0].unit)
        return sum(all(match.field not in kind.printed for match in found) for found in sure)

    def _vote(self, kind: Kind) -> float:
        best: dict[str, float] = {}
        for matches in self.sample.matches:
            known = [match for match in matches if match.field in kind.printed and match.field not in best]
            if known:
                best[known[0].field] = max(0.0, known[0].rank.weight)
        return sum(best.values()) + self._told(kind, word_columns.named(self.sample, kind))

    def _told(self, kind: Kind, columns: list[Column]) -> float:
        """What the titles, and the columns that only this kind has, say for it."""
        vote = WEIGHTS.kind_in_title * (kind.name in self.titled)
        for column in (column for column in columns if column.spec.printed.tells_kind):
            if not column.spec.choices:
                vote += WEIGHTS.kind_in_header * (column.rank <= Rank.ARRANGED)
            elif any(map(column.spec.choices.recognise, self.sample.texts(column.at))):
                vote += WEIGHTS.kind_in_cells
        return vote

    def trial(self, kind: Kind, system: str | None) -> Trial:
        sample = self.sample
        others = word_columns.named(sample, kind)
        others += word_columns.unnamed(sample, kind, others, self.is_headless)
        in_words = [column for column in others if column.spec.dimension is None]
        rows = values.read(kind, sample.survey, _with_families(sample, in_words), sample.pool, {})
        said_words = (*sample.fixed.items(), *self.options.words.items())
        legends.apply(rows, sample.survey, said_words, legends.sought_in_titles(kind, rows.values))
        evidence = self.context.formulas_of(kind).evidence(rows.words_of(sample.judged), self.options)
        said = {name for name in rows.values if rows.has(name).all()}
        lister = Lister(sample, kind, {column.at for column in others}, said, system, self.is_headless)
        search = Search(lister.choices(), choices.priors(sample, system), evidence, len(sample.judged))
        readings = search.best()
        if readings[0].trouble > WEIGHTS.trouble or choices.loses_a_column(search.choices, readings[0]):
            search = Search(lister._replace(may_overrule=True).choices(), search.priors, evidence, search.size)
            readings = search.best()
        best = readings[0]
        hints = best.hints * (len(sample.judged) >= _ROWS_FOR_HINTS)
        weights = sum(max(column.rank.weight, WEIGHTS.least_word_column) for column in others)
        score = best.score - best.hints + hints + weights + self._told(kind, [*others, *best.columns])
        score -= WEIGHTS.foreign_column * self._foreign(kind)
        return Trial(kind, others, readings, search, score)

    def is_borne_out(self, trial: Trial) -> bool:
        """Whether a formula ties the coil's size to the other figures, which is what tells a table without a header."""
        gains = trial.gains()
        return any(
            gains[column.at][0] > WEIGHTS.borne_out for column in trial.best.columns if column.spec.printed.is_gauge
        )

    def columns(self, trial: Trial, *, keeps_guesses: bool = False) -> list[Column]:
        """A column with no telling header counts if the physics bears it out. One with a firm header always does."""
        found = list(trial.best.columns)
        if not keeps_guesses and any(column.rank >= Rank.HINTED for column in found):
            gains, is_told = trial.gains(), self.is_headless and self.is_borne_out(trial)
            found = [
                column
                for column in found
                if column.rank < Rank.HINTED
                or sum(gains[column.at]) > (WEIGHTS.borne_out / 2 if column.rank == Rank.HINTED else WEIGHTS.borne_out)
                or (is_told and column.spec.printed.is_common)
            ]
        convention = trial.best.convention
        left = [c for of_field in trial.search.choices.values() for c in of_field if choices.is_firm(c.column)]
        for choice in sorted(left, key=lambda choice: -choice.weights[convention]):
            if all(choice.column.at != column.at and choice.column.field != column.field for column in found):
                found.append(choice.column)
        for column in trial.others:
            if all(column.field != other.field for other in found):
                found.append(self._in_unit(column, found, convention) if column.spec.dimension else column)
        found = sorted(found, key=lambda column: column.at)
        return found if self.is_headless else load_points.with_lower_point(self.sample, found)

    def left_over(self, columns: list[Column]) -> list[int]:
        """The columns of figures that are none of these, and that nothing shows to be something else."""
        sample = self.sample
        taken = {at for column in columns for at in (column.at, column.lower_at)} | sample.aside
        taken |= {twin.at for twin in sample.twins.values()}
        return [at for at in sample.numbers if at not in taken and sample.is_numeric(at) and not sample.counts_rows(at)]

    def _in_unit(self, column: Column, columns: list[Column], convention: int) -> Column:
        """A tolerance that states no unit has that of its figure."""
        stated = column.unit or self.sample.cell_unit(column.at)
        parents = (other.unit for other in columns if other.field in words.listed(column.spec.printed.tolerance_of))
        usual = CONVENTIONS[convention].units.get(column.spec.dimension or "", "")
        return in_unit(column, stated or next(parents, usual))


def _with_families(sample: Sample, columns: list[Column]) -> list[Column]:
    once = families.printed_once(sample.survey, columns, sample.pool)
    return [column._replace(fills_down=column.field in once) for column in columns]
