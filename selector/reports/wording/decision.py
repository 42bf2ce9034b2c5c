"""The answer of a result: what to take, how to fit it, what it then gives, and what to watch."""

from collections.abc import Iterator
from typing import NamedTuple

from selector.core.catalog import materials
from selector.core.declaring.kind import Kind, Kinds
from selector.core.figures import units
from selector.core.limits.rules import NO_FIGURES, NOT_FOR_BOTH, STATIC_CYCLES
from selector.core.messages import (
    Audience,
    CatalogName,
    Message,
    amount,
    code_of,
    joined,
    names_an_option,
    say,
    unbroken,
    unless_for_customers,
)
from selector.core.results import Answer, Check, NearMiss, Pick
from selector.reports.wording.telling import if_known, name_of, telling_of

FOUND = ("exact", "cross-reference")  # the matches of a look-up that are the very part
_WHY_NONE = ("no-catalog", "no-sheet", "no-design", "no-part", "several-parts")  # notes that are the answer itself
_WORKED_OUT = "worked-out"
_BACKGROUND = (
    _WORKED_OUT,
    "ruled-out",
    "unknown-last",
    "no-load",
    "twin",
    "preference-given-up",
    "reconstructed",
    "aimed-low",
    "not-designed",
    "nearest-design",
)
_UNTOLD = {
    NO_FIGURES: "There are too few figures to check: {}.",
    NOT_FOR_BOTH: "These are not known for both parts, so compare them yourself: {}.",
}
_SAID_ANYWAY = "load-accuracy"  # a preference: the answer gives the load with its tolerances


class Decision(NamedTuple):
    """Each is a sentence or several. `pick` is the part that they are about."""

    pick: Pick | None
    lead: str
    fitting: str = ""
    warnings: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()

    @property
    def text(self) -> Message:
        return joined(" ", (self.lead, self.fitting, *self.warnings, *self.remarks))


def decide(kinds: Kinds, answer: Answer, pick: Pick | None = None) -> Decision:
    """With `pick`, the same is said of that part instead of the recommended one."""
    featured = answer.featured or answer.made_to_order
    pick = pick or featured
    if pick is None:
        lead, fitting = _nothing(kinds, answer), _way_out(answer)
    elif pick.kind not in kinds:
        lead, fitting = _calculated(kinds, pick), ""
    else:
        lead, fitting = _about(kinds[pick.kind], answer, pick, is_featured=pick is featured)
    warnings = tuple(_warnings(pick)) if pick else ()
    return Decision(pick, lead, fitting, warnings, tuple(_remarks(answer, pick, is_featured=pick is featured)))


def _about(kind: Kind, answer: Answer, pick: Pick, *, is_featured: bool) -> tuple[str, str]:
    telling, has_no_load = telling_of(kind), not has_load(answer)
    if answer.command == "show":
        return _found(kind, answer, pick), joined(" ", telling.at_rest(kind, pick))
    if answer.command == "similar":
        way_out = _way_out(answer) if pick is answer.made_to_order else ""
        return _substitute(kind, answer, pick), joined(" ", [*telling.at_rest(kind, pick), way_out])
    if answer.command == "check" or pick.verdict == "fail":
        figures = telling.at_rest(kind, pick) if has_no_load else telling.figures(kind, answer.request, pick)
        figures += telling.particulars(pick) if has_no_load else []
        verdict = _verdict(kind, pick, has_no_load=has_no_load)
        if answer.command != "check":
            return verdict, joined(" ", figures)
        worked_out = (note for note in answer.notes if code_of(note) == _WORKED_OUT)
        return joined(" ", [*worked_out, *figures, verdict]), ""
    how = telling.at_rest(kind, pick) if has_no_load else telling.fitting(kind, answer.request, pick)
    twin = answer._advice.twin_note if is_featured and "hand" not in answer.request else ""
    instead = "" if answer.picks or not is_featured else _no_stock(kind, answer)
    way_out = _way_out(answer) if instead else ""
    return joined(" ", [instead, _take(kind, pick)]), joined(" ", [*how, twin, way_out])


def _name(pick: Pick) -> str:
    return unbroken(name_of(pick))


def _original(pick: Pick) -> str:
    """One that was only measured has no name that its owner would know."""
    return _name(pick) if pick.catalog or pick.values.get("designation") else "your spring"


def _take(kind: Kind, pick: Pick) -> str:
    count = pick.values.get("springs", 1)
    name = say("{} × {}", count, _name(pick)) if count > 1 else _name(pick)
    template = "Use {} ({})." if pick.values["stock"] else "Have {} made to order ({})."
    return say(template, name, _traits(kind, pick))


def _traits(kind: Kind, pick: Pick) -> str:
    material = pick.values.get("material")
    each = " each" if pick.values.get("springs", 1) > 1 else ""
    traits = (
        materials.everyday_name(material) if material else "",
        *telling_of(kind).traits(kind, pick),
        if_known("{~g}{}", pick.values.get("mass_g"), each),
    )
    return joined("; ", [CatalogName(pick.catalog or ""), joined(", ", traits)])


def _verdict(kind: Kind, pick: Pick, *, has_no_load: bool) -> str:
    name = _name(pick) if pick.values.get("designation") else f"This {kind.noun}"
    if pick.verdict == "pass":
        return "No load was given to judge it by." if has_no_load else say("{} passes every check.", name)
    if pick.verdict == "fail":
        return say("{} fails.", name)
    if not (pick.values["stock"] or pick.values.get("designation")) and pick.values.get("utilisation") is None:
        return "" if has_no_load else "Its strength cannot be judged from these figures."
    count = len(list(_warnings(pick)))
    return say("{} will do, with {}.", name, "a warning" if count == 1 else f"{count} warnings")


def _found(kind: Kind, answer: Answer, pick: Pick) -> str:
    what = say("{} is {} ({}).", _name(pick), kind.a_noun, _traits(kind, pick))
    if pick.values.get("match", FOUND[0]) in FOUND:
        return what
    return joined(
        " ",
        [
            *why_none(answer),
            say(
                "The {} is {} ({}).",
                "first" if pick.values["match"] == "prefix" else "nearest",
                _name(pick),
                _traits(kind, pick),
            ),
        ],
    )


def _substitute(kind: Kind, answer: Answer, pick: Pick) -> str:
    assert answer.reference
    name, original = say("{} ({})", _name(pick), _traits(kind, pick)), _original(answer.reference)
    if pick.verdict == "fail":
        return say("{} cannot replace {}.", name, original)
    if pick is answer.made_to_order:
        return say("No stock part can replace {}. Have a copy made to order: {}.", original, name)
    if "rate-unknown" in map(code_of, answer.notes) and pick is answer.featured:
        return say(
            "Of those near {} in size, the {} is {}.",
            original,
            "stiffest" if answer.request.get("stiffer") else "softest",
            name,
        )
    if pick.values.get("drop_in"):
        return say("Use {} in place of {}. It is a drop-in.", name, original)
    return say("The nearest to {} is {}. It is not known to be a drop-in.", original, name)


def _calculated(kinds: Kinds, pick: Pick) -> str:
    figures = (
        say("{} {}", kinds.label(key), amount(value, units.split_key(key)[1])) for key, value in pick.values.items()
    )
    verdict = {"pass": "That is within the limits.", "warn": "That will do, with a warning.", "fail": "That fails."}
    return joined(" ", [say("Result: {}.", joined(", ", figures)), verdict[pick.verdict] if pick.checks else ""])


def has_load(answer: Answer) -> bool:
    return "no-load" not in map(code_of, answer.notes)


def why_none(answer: Answer) -> list[str]:
    return [note for note in (*answer.notes, *answer.design_notes) if code_of(note) in _WHY_NONE]


def _nothing(kinds: Kinds, answer: Answer) -> str:
    why = why_none(answer)
    if answer.reference:
        no_copy = (note for note in answer.design_notes if code_of(note) == "not-designed")
        return joined(" ", [say("No part can replace {}.", _original(answer.reference)), *why, *no_copy])
    if answer.command not in kinds.jobs:
        return joined(" ", why) or ("No design fits." if answer.command == "design" else "No part was found.")
    kind, _ = kinds.jobs[answer.command]
    not_designed = [] if kind.has_stock else [note for note in answer.notes if code_of(note) == "not-designed"]
    return joined(" ", dict.fromkeys([_no_stock(kind, answer), *why, *not_designed]))


def _no_stock(kind: Kind, answer: Answer) -> str:
    """Where there is nothing to choose from, it would mislead to say that nothing fits."""
    no_catalog = next((note for note in answer.notes if code_of(note) == "no-catalog"), "")
    no_sheet = next((note for note in answer.notes if code_of(note) == "no-sheet"), "")
    return no_catalog or no_sheet or f"No {'stock ' if kind.has_stock else ''}{kind.noun} fits."


def _way_out(answer: Answer) -> str:
    """The user's own limit to relax, if one alone is in a part's way. Else what is wrong with the nearest part."""
    by_one_limit = (miss for miss in answer.near_misses if len(miss._limits) == 1 and names_an_option(miss._limits[0]))
    if miss := next(by_one_limit, None):
        gap = next(filter(None, map(_gap, miss.checks)), None)
        by = if_known(" by {}", gap and _percent(gap))
        return say(
            "{} would do if you relaxed {}{}: {}.", unbroken(miss.part_number), say(miss._limits[0]), by, _causes(miss)
        )
    if answer.near_misses and answer.near_misses[0].checks:
        return say(
            "The nearest part is {}: {}.", unbroken(answer.near_misses[0].part_number), reasons(answer.near_misses[0])
        )
    return ""


def _causes(miss: NearMiss) -> str:
    return joined("; ", (check.message for check in miss.checks))


def reasons(miss: NearMiss) -> str:
    def reason(check: Check) -> str:
        gap = _gap(check)
        return say("{} ({} {})", check.message, _percent(gap), "over" if gap > 0 else "short") if gap else check.message

    return joined("; ", map(reason, miss.checks))


def _gap(check: Check) -> float:
    """A share of a temperature in °C would mean nothing."""
    return check.value / check.limit - 1 if check.value and check.limit and check.unit != "°C" else 0.0


def _percent(share: float) -> str:
    percent = abs(100 * share)
    return f"{percent:.{0 if percent >= 10 else 1}f} %"


def objections(pick: Pick) -> list[Check]:
    """What fails comes first."""
    said = (check for check in pick.checks if check.verdict != "pass" and check.message)
    return sorted(said, key=lambda check: ("fail", "warn", "unknown").index(check.verdict))


def warning(check: Check) -> str:
    said = say("{}{}: {}", check.title, " is unconfirmed" if check.verdict == "unknown" else "", check.message)
    if check.verdict != "unknown" and check.message.startswith(f"{check.title.lower()} is "):
        said = say("Its {}", check.message)
    return said + (unless_for_customers("", ".") if check.message.endswith(".") else ".")  # a finding is a sentence


def _warnings(pick: Pick) -> Iterator[str]:
    """The checks that only lack figures are told of together."""
    found = objections(pick)
    yield from (warning(check) for check in found if check.message not in _UNTOLD)
    for reason, template in _UNTOLD.items():
        if titles := [check.title.lower() for check in found if check.message == reason]:
            yield say(template, ", ".join(titles))


def _remarks(answer: Answer, pick: Pick | None, *, is_featured: bool) -> Iterator[str]:
    is_warned_of = pick and any(check.name == "material" for check in objections(pick))
    left_out = (*_WHY_NONE, *_BACKGROUND, *(["material-assumed"] if is_warned_of else []))
    if is_featured:
        yield from (note for name, note in answer._advice.given_up if name != _SAID_ANYWAY)
    for note in dict.fromkeys((*answer.notes, *answer.design_notes)):
        is_for_keepers = isinstance(note, Message) and note.audience == Audience.KEEPER
        if code_of(note) not in left_out and not is_for_keepers:
            yield note


def recheck(kinds: Kinds, answer: Answer, pick: Pick) -> list[str]:
    """The main steps with their numbers put in, and the margin that they leave."""
    if pick.kind not in kinds or answer.command in ("show", "similar") or not has_load(answer):
        return []
    return list(filter(None, [*telling_of(kinds[pick.kind]).recheck(answer.request, pick), margin(pick)]))


def margin(pick: Pick) -> str:
    """How much of its strength a pick uses, and how long it lasts."""
    used, life = pick.values.get("utilisation"), pick.values.get("life_cycles")
    governing = next((check.title for check in pick.checks if check.name == pick.values.get("governing")), "")
    pieces = [
        f"{100 * used:.0f} % used ({governing.lower()})" if used is not None else "",
        _life_in_words(life) if life and pick.verdict != "fail" else "",
    ]
    return joined("; ", pieces)


def _life_in_words(cycles: float) -> str:
    if cycles <= STATIC_CYCLES:
        return f"static duty, up to {STATIC_CYCLES:,} cycles"
    return f"lasts at least {cycles:,.0f} cycles"
