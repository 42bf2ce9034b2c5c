"""The description of a kind of part. Engines are given one, and know a kind by nothing else."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from selector.core.asking.options import Option, options_of
from selector.core.asking.request import Asked
from selector.core.catalog.parts import Listed, Margin, Part
from selector.core.declaring.job import AnyJob, Work
from selector.core.declaring.likeness import Substitutes
from selector.core.declaring.naming import Naming
from selector.core.declaring.relations import Found, Relations
from selector.core.errors import RequestError
from selector.core.figures.fields import Field, fields_of, label_of
from selector.core.figures.values import Mask, holds
from selector.core.language import words
from selector.core.language.words import quoted
from selector.core.limits.rules import Rule
from selector.core.runtime.lazy import lazy


class Dimensions(Asked, ABC):
    """The options that describe a part that no catalog lists."""

    main: Sequence[str] = ()  # those that the web page shows without asking for more

    may_be_partial = False  # if so, a few measurements are enough: the part is only to be compared with others

    @abstractmethod
    def part(self) -> Part: ...

    def relations(self) -> Relations | None:
        """By which a check works out what is not given."""
        return None

    @property
    def is_whole(self) -> bool:
        return True

    @property
    def has_its_size(self) -> bool:
        """Whether enough is given to judge its strength, whatever else follows."""
        return True

    def part_from(self, found: Found) -> Part:
        """With the figures that follow from the relations. Any others stay unknown."""
        return self.part()

    def too_few(self, enough: str) -> RequestError:
        """`enough` names the options of which one would give its rate."""
        return RequestError("part", "is needed, or else its dimensions", "missing")

    def other_rates(self, part: Any) -> list[float]:
        """The rates that the part would have if its measurements were meant in another way."""
        return []

    def assumptions(self) -> list[str]:
        return []


class Calculation(Asked, ABC):
    """An equation that needs no part. Its options are its inputs."""

    name: str
    summary: str
    figures: type[Work]

    @abstractmethod
    def solve(self) -> tuple[Work, Sequence[Rule]]: ...


class Designing(NamedTuple):
    """`options` are those of `design` beyond the duty's.

    Either `space` gives the kind's subclass of design.space.Space, or `offers` gives all designs for a duty outright.
    """

    options: type[Asked]
    space: Callable[[], object] | None = None
    offers: Callable[[Any], Sequence[Part]] | None = None
    is_offered: Callable[[Any], bool] = lambda duty: True  # for a duty that a selection has not met


class Kind:
    """A subclass sets the attributes, and writes `audit`.

    What only some commands need comes from a method, which imports it. So a selection loads no NumPy and no templates.
    """

    name: str
    noun: str  # "torsion spring"
    part: type[Part]
    jobs: Sequence[AnyJob]  # the first has the kind's name
    titles: str = ""  # words of a sheet's title that tell the kind, separated by commas
    verbs: str = ""  # by which a layman's search tells it, separated by commas
    borrowed: tuple[Field, ...] = ()  # columns of format 1 that it began to use later
    rate: Field | None = None  # the figure that most duties narrow, by which a catalog is stored
    columns: Sequence[Field] = ()  # of a table of parts with no duty
    batch_columns: Sequence[Field] = ()  # of a batch's table, where a pick has them; by default the first job's
    main_figures: Sequence[Field] = ()  # what is said of a pick, where it has them
    minor_figures: Sequence[Field] = ()  # left out even where all is said of it, because others say the same
    sizes: Mapping[str, Field] = MappingProxyType({})  # the field for each of the roles in text/sizes.py
    sizes_instead: Mapping[str, str] = MappingProxyType({})  # what a part that lacks one of those goes by
    is_known_by_size = False  # whether a size such as 0.5x6x20 may mean it, where nothing names the kind
    twins: tuple[Field, Sequence[Field]] | None = None  # in what mirror images of one family differ, and agree
    naming = Naming()
    dimensions: type[Dimensions] | None = None
    designing: Designing | None = None
    substitutes: Substitutes | None = None
    calculations: Sequence[type[Calculation]] = ()

    def audit(self) -> object:
        """A validation.audit.Audit."""
        raise NotImplementedError(f"the kind {self.name} has no audit")

    def documents(self) -> object:
        """A reports.documents.Documents, or None for plain ones."""
        return None

    def telling(self) -> object:
        """A reports.wording.telling.Telling, or None for a plain one."""
        return None

    def are_twins(self, part: Any, original: Part) -> Mask:
        """Whether a part of the same family is the mirror image of `original`."""
        if not self.twins or not (its_word := getattr(original, self.twins[0].name)):
            return False
        differing, same = self.twins
        is_twin = holds(getattr(part, differing.name), lambda word: bool(word) and word != its_word)
        for field in same:
            figure, other = getattr(part, field.name), getattr(original, field.name)
            is_twin = is_twin & (figure == other if other == other else figure != figure)
        return is_twin

    def at_rest(self, part: Any) -> Work:
        """The figures of a part that has no duty."""
        work: Work = self.jobs[0].figures()
        return work

    @lazy
    def fields(self) -> dict[str, Field]:
        """What is stored of a part: first what a sheet can print, then what validation works out."""
        listed = [field for name, field in fields_of(self.part).items() if name not in ("origin", "warning")]
        return {field.name: field for field in sorted(listed, key=lambda field: not field.is_printed)}

    @lazy
    def printed(self) -> dict[str, Field]:
        return {name: field for name, field in self.fields.items() if field.is_printed}

    @lazy
    def shown(self) -> dict[str, Field]:
        """The fields that are keys of a pick."""
        return {name: field for name, field in self.fields.items() if field.is_shown}

    @property
    def a_noun(self) -> str:
        return f"an {self.noun}" if self.noun[0] in "aeiou" else f"a {self.noun}"

    @property
    def figures_in_brief(self) -> Sequence[Field]:
        return self.main_figures or list(self.shown.values())

    @property
    def columns_at_rest(self) -> Sequence[Field]:
        return self.columns or [field for field in self.jobs[0].columns if field.name in self.shown]

    @property
    def has_stock(self) -> bool:
        """Whether its catalogs list parts that can be ordered by their numbers."""
        return self.jobs[0].picks_stock


class Kinds(Mapping[str, Kind]):
    """The kinds that are known, by name."""

    def __init__(self, kinds: Iterable[Kind]) -> None:
        self._kinds = {kind.name: kind for kind in kinds}
        self.jobs = {job.name: (kind, job) for kind in self.values() for job in kind.jobs}
        self.designed = {name: (kind, job) for name, (kind, job) in self.jobs.items() if kind.designing}
        self.substituted = {name: kind for name, kind in self.items() if kind.substitutes}
        self.calculations = {one.name: one for kind in self.values() for one in kind.calculations}

    def __hash__(self) -> int:
        return hash(tuple(self._kinds))

    def __getitem__(self, name: str) -> Kind:
        return self._kinds[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._kinds)

    def __len__(self) -> int:
        return len(self._kinds)

    def named_in(self, text: str) -> Kind | None:
        """The kind that a description names, such as "Druckfeder"."""
        plain = words.plain(text)
        named = (kind for kind in self.values() for title in words.listed(kind.titles) if words.holds(plain, title))
        return next(named, None)

    @lazy
    def printed(self) -> dict[str, Field]:
        """Every field that a sheet can print. Those that kinds share come first, and win a header that fits several."""
        found = [field for kind in self.values() for field in kind.printed.values()]
        names = [field.name for field in found]
        shared_first = sorted(found, key=lambda field: names.count(field.name) == 1)
        return {field.name: found[names.index(field.name)] for field in shared_first}

    @lazy
    def keys_of_picks(self) -> dict[str, Field]:
        """Every field and working figure that a pick of some kind may have."""
        found: dict[str, Field] = {}
        groups = [
            *(kind.shown for kind in self.values()),
            *(fields_of(job.figures) for _, job in self.jobs.values()),
            *(fields_of(calculation.figures) for calculation in self.calculations.values()),
            fields_of(Margin),
            fields_of(Listed),
        ]
        for group in groups:
            for name, field in group.items():
                found.setdefault(name, field)
        return found

    def describe(self, key: str) -> str:
        """What a key of a pick means, and its unit."""
        field = self.keys_of_picks[key]
        return f"{field.about} In {field.unit}." if field.unit else field.about

    @lazy
    def keys_of_requests(self) -> dict[str, tuple[str, Option[Any]]]:
        """The name and the option behind each key with which a result repeats its duty."""
        duties = (options_of(job.duty) for _, job in self.jobs.values())
        asked = (item for duty in duties for item in duty.items())
        return {option.key(name): (name, option) for name, option in asked}

    @lazy
    def option_labels(self) -> dict[str, str]:
        """What a page calls each option of a duty."""
        return {name: option.label(name) for name, option in self.keys_of_requests.values()}

    def label(self, key: str) -> str:
        """A key of a pick or of a request in words."""
        field = self.keys_of_picks.get(key)
        if field:
            return field.label
        name, option = self.keys_of_requests.get(key, (key, None))
        return option.label(name) if option else label_of(key)


def one_of(name: object, known: Iterable[str], option: str = "kind") -> str:
    """`name`, if it is among those known."""
    if not isinstance(name, str) or name not in known:
        raise RequestError(option, f"{quoted(name)} is not one of {', '.join(known)}")
    return name
