"""Finds the columns that the formulas have no say in: words, part numbers, prices and tolerances."""

import re
from collections.abc import Callable

import numpy as np

from selector.core.catalog import materials
from selector.core.declaring.kind import Kind
from selector.core.figures import units
from selector.core.figures.fields import Field
from selector.sheets.apply import legends
from selector.sheets.apply.rows import Column, may_hold_words
from selector.sheets.cells import BLANK
from selector.sheets.field_units import unit_of
from selector.sheets.layout import variants
from selector.sheets.mapping import choices
from selector.sheets.mapping.sample import Sample
from selector.sheets.wording import header_text, prices
from selector.sheets.wording.vocabulary import Match, Rank

NUMBER = "part_number"


def named(sample: Sample, kind: Kind) -> list[Column]:
    """Where two columns claim a field, the surer or else the earlier one gets it. A price goes by its terms first."""
    claims = [
        (match.rank, at, match)
        for at, matches in enumerate(sample.matches)
        for match in matches
        if match.field in kind.printed and _fits(sample, at, match, kind)
    ]
    found: dict[str, Column] = {}
    foreign = [header_text.has_word_of("foreign", header) for header in sample.table.headers]

    def order(claim: tuple[Rank, int, Match]) -> tuple[object, ...]:
        rank, at, match = claim
        if rank <= Rank.NAME:
            return False, -1, (), rank, at
        is_price = match.field == "price"
        has_gaps = is_price and (sample.pool.kind[sample.survey.cells[:, at]] == BLANK).mean() > 0.5
        return foreign[at], has_gaps, prices.price_priority(sample.table.headers[at] if is_price else ""), rank, at

    for rank, at, match in sorted(claims, key=order):
        if match.field not in found and all(column.at != at for column in found.values()):
            found[match.field] = Column(at, sample.table.name(at), kind.printed[match.field], match.unit, rank=rank)
    return list(found.values())


def _fits_a_figure(sample: Sample, at: int, match: Match, spec: Field) -> bool:
    if spec.printed.pattern and not _mostly(sample, at, lambda text: re.search(spec.printed.pattern, text)):
        return False
    if spec.dimension == "count" and (sample.pool.value[sample.survey.cells[:, at]] % 1 > 0).mean() > 0.5:
        return False  # a pack holds whole pieces
    is_named_well = match.rank <= (Rank.MAYBE if spec.printed.letters or spec.printed.pattern else Rank.ARRANGED)
    has_numbers = may_hold_words(spec) or sample.has_figures(at) or not sample.texts(at)
    unit = sample.cell_unit(at)
    return is_named_well and has_numbers and bool(not unit or unit_of(unit, spec))


def _fits(sample: Sample, at: int, match: Match, kind: Kind) -> bool:
    spec = kind.printed[match.field]
    if choices.is_searched(spec):
        return not sample.has_figures(at) and not sample.texts(at) and match.rank <= Rank.FUZZY  # it is empty
    if match.rank == Rank.OPTION:
        return True
    is_contested = sample.is_numeric(at) and any(
        other.rank <= match.rank and other.field in kind.printed and choices.is_searched(kind.printed[other.field])
        for other in sample.matches[at]
    )
    if is_contested:
        return False
    if spec.dimension:
        return _fits_a_figure(sample, at, match, spec)
    if spec.printed.pattern and match.rank > Rank.ARRANGED:
        return _mostly(sample, at, lambda text: re.search(spec.printed.pattern, text))
    if spec.name == "material" and _is_a_stock_number(sample, at):
        return False
    if spec.name == NUMBER:
        return match.rank <= Rank.MAYBE or _holds_numbers(sample, at)
    return match.rank <= Rank.ARRANGED or _holds(sample, at, spec)


def unnamed(sample: Sample, kind: Kind, columns: list[Column], is_headless: bool) -> list[Column]:
    """Columns that are told from their cells alone: the part number, the material, the ends, the hand, the price."""
    found = list(columns)
    for name, spec in kind.printed.items():
        if (
            spec.dimension not in (None, "money")
            or any(column.field == name for column in found)
            or name in sample.fixed
        ):
            continue
        paired = {at for first, twin in sample.twins.items() for at in (first, twin.at)}
        taken = {column.at for column in found} | sample.aside | paired
        for at in (at for at in range(len(sample.matches)) if at not in taken):
            if legends.ticked_words(sample.table.headers[at], spec) and _has_ticks(sample, at):
                found.append(Column(at, sample.table.name(at), spec, rank=Rank.EXACT))
                break
            is_named = _is_named(sample, at, kind) and not _is_a_stock_number(sample, at)
            is_named = is_named and not (spec.dimension and _holds(sample, at, spec))  # a currency sign outranks it
            is_spelt_out = is_headless or any(len(text) > 1 for text in sample.texts(at))
            if not is_named and (
                _holds_numbers(sample, at) if name == NUMBER else is_spelt_out and _holds(sample, at, spec)
            ):
                found.append(Column(at, sample.table.name(at), spec, rank=Rank.VALUES))
                break
    return found[len(columns) :]


def _has_ticks(sample: Sample, at: int) -> bool:
    return any(legends.tick(text) is not None for text in sample.texts(at))


def _is_named(sample: Sample, at: int, kind: Kind) -> bool:
    """An ambiguous header such as "ID" is not taken for a size if its cells hold no figures."""
    for match in (match for match in sample.matches[at] if match.rank <= Rank.MAYBE):
        is_a_size = match.field in kind.printed and choices.is_searched(kind.printed[match.field])
        if not is_a_size or sample.has_figures(at) or not re.search(r"(?i)\bid\b", sample.table.headers[at]):
            return True
    return False


def _mostly(sample: Sample, at: int, test: Callable[[str], object]) -> bool:
    texts = sample.texts(at)
    return sum(bool(test(text)) for text in texts) > 0.7 * len(texts)


def _is_a_stock_number(sample: Sample, at: int) -> bool:
    """To a business system, every article is a "material"."""
    texts = sample.texts(at)
    is_so_called = any(match.field == "material" and match.rank != Rank.OPTION for match in sample.matches[at][:1])
    is_distinct = len(set(texts)) == len(texts) > 2
    return is_so_called and is_distinct and _holds_numbers(sample, at) and not any(map(materials.find, texts))


def _holds(sample: Sample, at: int, spec: Field) -> bool:
    if spec.dimension:
        return bool(units.find(sample.cell_unit(at), spec.dimension))
    if len(set(texts := sample.texts(at))) > 12 or not texts:
        return False
    if spec.name == "material":
        return _mostly(
            sample, at, lambda text: materials.find(text) and re.search(r"[^\d.,]|^1[.,]\d{4}$|^3[01]\d$", text)
        )
    return spec.choices is not None and _mostly(sample, at, spec.choices.recognise)


def _holds_numbers(sample: Sample, at: int) -> bool:
    """Codes, or whole numbers of several digits that differ in every row."""
    codes, texts = sample.survey.cells[:, at], sample.texts(at)
    is_unique = len(np.unique(codes)) > 0.95 * len(codes)
    is_serial = is_unique and bool(texts) and all(text.isdigit() and len(text) > 3 for text in texts)
    is_sized = _mostly(sample, at, lambda text: re.fullmatch(r"[\d.,]+ ?[x×/] ?[\d.,]+", text))
    return is_serial or (variants.holds_codes(codes, sample.pool) and not is_sized)
