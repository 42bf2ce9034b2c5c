"""Which keywords each command takes for a kind. Every surface asks here."""

from functools import cache

from selector.core.asking import options
from selector.core.asking.options import Command, Options, merged, options_of
from selector.core.asking.request import DEFAULT_LIMIT, Listing, Searching, Surveying
from selector.core.declaring.job import BEST, AnyJob
from selector.core.declaring.kind import Kind, Kinds
from selector.core.limits.ordering import Ordering

DESIGN_LIMIT = BATCH_LIMIT = 3
BATCH_SETTINGS = (
    "catalog",
    "rank",
    "tolerance",
    "printed_only",
    "limit",
    "quantity",
    "in_stock",
)  # that are usual for a whole batch
PART = options.text("A catalog's part number.", group=options.SPRING)


def _limit(default: int, what: str) -> Options:
    return {"limit": options.whole(f"{what}; 0 for all. Default {default}.", zero=True, group=options.RESULTS)}


def _dimensions(kind: Kind, command: Command) -> Options:
    return options_of(kind.dimensions, command) if kind.dimensions else {}


@cache
def selecting(job: AnyJob) -> Options:
    about = "; ".join(f"{ranking.name}, {ranking.about}" for ranking in job.rankings)
    about += f"; {BEST}, the least serious verdict, and then as the default"
    names = [*(ranking.name for ranking in job.rankings), BEST]
    rank = options.choice(names, f"What comes first: {about}. Default {names[0]}.", group=options.RESULTS)
    return {**options_of(job.duty, "select"), **options_of(Searching), **options_of(Surveying), "rank": rank}


@cache
def checking(kind: Kind, job: AnyJob) -> Options:
    return {"part": PART, **_dimensions(kind, "check"), **options_of(job.duty, "check"), "catalog": Listing.catalog}


def design_limit(kind: Kind) -> int:
    return DESIGN_LIMIT if kind.designing and kind.designing.space else DEFAULT_LIMIT


@cache
def designing(kind: Kind, job: AnyJob | None = None) -> Options:
    assert kind.designing
    duty = options_of((job or kind.jobs[0]).duty, "design")
    made = {name: option for name, option in _dimensions(kind, "design").items() if name not in duty}
    listing = {"catalog": Listing.catalog, **_limit(design_limit(kind), "How many to list")}
    return {**duty, **made, **options_of(kind.designing.options), **listing}


@cache
def showing() -> Options:
    return {**options_of(Listing), "quantity": Ordering.quantity}


@cache
def substituting(kinds: Kinds, kind: Kind | None = None) -> Options:
    """The measurements of every kind are taken, because a part number may be what tells the kind."""
    return {
        "kind": options.choice(kinds.substituted, "Kind of the measured part.", group=options.SPRING),
        **merged(_dimensions(other, "similar") for other in kinds.substituted.values()),
        **merged(options_of(other.substitutes.options) for other in kinds.values() if other.substitutes),
        **(_dimensions(kind, "similar") if kind else {}),
        **(options_of(kind.substitutes.options) if kind and kind.substitutes else {}),
        "candidate": options.text("Compare only this stock part with it, however they differ.", group=options.SPRING),
        "from_catalog": options.text(
            "The catalog of the part to replace, if several list its number.", group=options.SPRING
        ),
        **options_of(Listing),
    }


INSTALLED: Options = {
    "length": options.quantity("length", "The length to show it at, instead of free.", group=options.LOAD),
    "angle": options.quantity(
        "angle", "The wind to show it at, instead of free; below 0 if it is opened.", signed=True, group=options.LOAD
    ),
}


def modelling(kinds: Kinds) -> Options:
    sizes = merged(_dimensions(kind, "similar") for kind in kinds.substituted.values())
    kind = options.choice(kinds.substituted, "Kind of the spring that the dimensions describe.", group=options.SPRING)
    return {"kind": kind, **sizes, **INSTALLED, "catalog": Listing.catalog}


PARTIES: Options = {
    "customer": options.text("The customer's name, for the document.", group=options.DOCUMENT),
    "reference": options.text("The customer's order or enquiry.", group=options.DOCUMENT),
    "supplier": options.text("The supplier's name. Default: that of the settings.", group=options.DOCUMENT),
    "date": options.text("The document's date. Default today.", group=options.DOCUMENT),
}
SIGNING: Options = {
    "author": options.text("Who made the document.", group=options.DOCUMENT),
    "checker": options.text("Who checked it.", group=options.DOCUMENT),
    "revision": options.text("Its revision, such as B.", group=options.DOCUMENT),
    "finish": options.text("The part's surface finish, such as zinc plated.", group=options.DOCUMENT),
}
_OF_A_QUOTATION: Options = {
    "number": options.text(
        "The quotation's number. Default: one made from its date and lines.", group=options.DOCUMENT
    ),
    "address": options.text("The customer's address. A semicolon begins a new line.", group=options.DOCUMENT),
}
CHARGES: Options = {
    "discount": options.text("Off the lines: a share such as 5%, or an amount such as 20EUR.", group=options.DOCUMENT),
    "shipping": options.text(
        "An amount, such as 12.50. With several currencies, name its own.", group=options.DOCUMENT
    ),
    "tax": options.quantity(
        "percent", "The rate of tax on all of that, such as 19%.", zero=True, group=options.DOCUMENT
    ),
}
LETTERHEAD: Options = {**PARTIES, **SIGNING, **_OF_A_QUOTATION}
SETTINGS: Options = {
    "settings": options.text("The supplier's settings file. Default: $SELECTOR_SETTINGS.", group=options.DOCUMENT)
}


def quoting() -> Options:
    quantity = options.whole("The quantity of the lines that give none.", group=options.RESULTS)
    partial = options.flag("Quote the lines that can be understood, and list the others.", group=options.RESULTS)
    return {
        "quantity": quantity,
        "catalog": Listing.catalog,
        "partial": partial,
        **PARTIES,
        **_OF_A_QUOTATION,
        **CHARGES,
    }


def batching(kinds: Kinds) -> Options:
    """What a batch's columns, and the keywords for all of its rows, can give."""
    kind = options.choice(
        kinds.jobs,
        "What to select, where neither a kind column nor the headers tell.",
        words="job, type, spring type, art, federart",
    )
    every = merged(selecting(job) for _, job in kinds.jobs.values())
    every = {name: option for name, option in every.items() if name not in options_of(Surveying)}
    rank = options.choice(every["rank"].choices, "What comes first, as in the command for each row's kind.")
    return {"kind": kind, **every, "rank": rank, **_limit(BATCH_LIMIT, "Picks for each row")}


def reading(kinds: Kinds) -> Options:
    """The options that settle how a sheet is read."""
    return {
        "kind": options.choice(kinds, "Kind of part, where the columns do not tell."),
        "sheet_units": options.choice(
            ("si", "us"), "Units of the columns that state none.", label="units of the sheet"
        ),
        "decimal": options.choice((".", ","), "The decimal mark, where numbers such as 1,250 leave it open."),
        "material": options.text("Material of the rows that name none."),
        "ends": options.choice(end_types(*kinds.values()), "Type of ends of the rows that name none."),
        "encoding": options.text("Encoding of a text file, such as cp1250."),
        "modulus": options.quantity("stress", "The modulus in the catalog's rates (E or G), instead of a fitted one."),
        "convention": options.choice(
            ("en", "us"), "The formula that the catalog's angular rates follow, instead of a fitted one."
        ),
        "worksheet": options.text("Read only this worksheet, even if it is hidden."),
        "map": options.names('Name a column: "Header=field", "Header=field:unit" or "#3=field". May be repeated.'),
    }


STORED: Options = {"catalog": options.text("Report on this stored catalog instead of a sheet.")}
STORING: Options = {
    "name": options.text("The catalog's name. An earlier import of that name is replaced."),
    "strict": options.flag("Store nothing if the sheet has errors."),
    "dry_run": options.flag("Show what would change, and store nothing."),
    "max_removed": options.text("Store nothing if more parts would be removed: a share such as 10%, or a count."),
}
KEEPING: Options = {
    "corrections": options.text("A sheet of corrections: part_number, field, was, now and reason."),
    "baseline": options.text("A file of accepted findings. They stay visible, and fail nothing."),
    "update_baseline": options.flag("Accept all present errors and warnings, and write them to the baseline."),
    "fail_on": options.choice(("error", "warning"), "The least severity that fails. An import is then strict."),
}
RESTORING: Options = {"edition": options.whole("The edition to bring back. Default: the one before the present.")}
EXPORTING: Options = {
    "selectable": options.flag("Leave out the rows that are held. Otherwise a column marks them."),
    "columns": options.names("The fields and attributes to export, in order, separated by commas."),
}
PROFILES: Options = {
    "profile": options.text(
        "A file of these options and the sheet's plan. If it does not exist, they are saved to it."
    ),
    "save_profile": options.text("Save these options and the plan to a file, replacing it."),
}
PRICES: Options = {
    "prices": options.text("A price list to join, by part number or price group. It may give stock and lead times too.")
}
TEXT_READING = ("sheet_units", "decimal", "encoding")  # the reading options that a batch takes too


def comparing(kinds: Kinds) -> Options:
    """They apply to each side that is a sheet."""
    profile = options.text("A file of these options and the sheets' plan.")
    return {**reading(kinds), **PRICES, "profile": profile, "corrections": KEEPING["corrections"]}


def end_types(*kinds: Kind) -> tuple[str, ...]:
    choices = (kind.printed["ends"].choices for kind in kinds if "ends" in kind.printed)
    return tuple(value for known in choices if known for value in known.values)
