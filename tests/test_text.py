"""One tokenizer reads the quantities in text, so every reader gives a spelling the same figure."""

import contextlib
import random
from itertools import pairwise

import pytest
from pytest import approx

from selector.core.figures import units
from selector.kinds import registry
from selector.sheets.layout import compound, described
from selector.sheets.wording import idioms, packs, price_breaks, prices, terms
from selector.sheets.wording.vocabulary import Vocabulary
from selector.text import loads, quantities, sizes

READER = described.Reader(Vocabulary(registry.kinds().printed))
NUMBERS = "0 1 6 20 000 0.5 0,5 .032 1,250 1'000 3/8 1/0 1-1/2 ½ ² ٣ 1e6 1e99 2026"
SIGNS = "x × * / - – . , ; : = ( ) [ < > + ± % $ € @ \" ' Ø İ ß _ | ¹ ° °C"
WORDS = "mm in N Nm N/mm lb C kg k M OD L0 wire coils at to bis per from pack of pcs cycles million Price load spring"
PIECES = (*f"{NUMBERS} {SIGNS} {WORDS}".split(), "sold in", "up to", " ", "\n", "\u00a0")


def days(text):
    with contextlib.suppress(ValueError):  # its way to say that a text is no time
        terms.days(text, "")


READERS = (
    *(quantities.find, quantities.in_trade, sizes.read, sizes.unlabelled, loads.read, READER.cells),
    *(packs.mention, packs.stated, packs.sold_in, packs.without_size, idioms.own_tolerance, idioms.restated),
    *(price_breaks.of_header, price_breaks.last_of, price_breaks.counts_packs, price_breaks.of_cell),
    *(prices.single, prices.pieces, prices.currency, prices.is_negative, prices.price_priority, terms.stock, days),
    lambda text: prices.terms_in([text]),
    lambda text: [compound._pieces(text, mark) for mark in compound._MARKS],
)


def generated(rng):
    return "".join(rng.choice(PIECES) + rng.choice(("", " ")) for _ in range(rng.randint(0, 12)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0,5x6mmx20", [(0.5, "", "0,5"), (6, "mm", "6mm"), (20, "", "20")]),
        ("10-20 lb./in at 1½″", [(10, "", "10"), (20, "lb./in", "20 lb./in"), (1.5, "″", "1½″")]),
        ("1,000,000 cycles, 1.250,5 N", [(1e6, "cycles", "1,000,000 cycles"), (1250.5, "N", "1.250,5 N")]),
        ("10 000 N, 6 x 20 100 N", [(1e4, "N", "10 000 N"), (6, "", "6"), (20, "", "20"), (100, "N", "100 N")]),
        ("wire.032,min.100,5 inner", [(0.032, "", ".032"), (100.5, "", "100,5")]),
        ("800 N/mm2 or 1/0", [(800, "N/mm2", "800 N/mm2")]),
    ],
)
def test_numbers_have_their_units_and_places(text, expected):
    assert [(one.value, one.unit, text[one.start : one.end]) for one in quantities.find(text)] == expected


@pytest.mark.parametrize(
    ("spelling", "mm"),
    [
        ("12.5 mm", 12.5),
        ("12,5mm", 12.5),
        ("1.25 cm", 12.5),
        ("12.5 millimetres", 12.5),
        ("1'200 mm", 1200),
        ("1,200.5 mm", 1200.5),
        ("1 050 mm", 1050),
        (".75 in", 19.05),
        ('3/4"', 19.05),
        ("3/4''", 19.05),
        ("¾″", 19.05),
        ("1½ in", 38.1),
        ("1 ½ in", 38.1),
        ("1-1/2 inch", 38.1),
        ("1 1/2”", 38.1),
    ],
)
def test_a_spelling_gives_one_figure_everywhere(spelling, mm):
    in_size = sizes.read(f"0.5 mm x 6 mm x {spelling}").figures[sizes.LENGTH]
    in_load = loads.read(f"20 N at {spelling}").options["length"]
    _, in_description = READER.cells(f"Spring, wire 0.5 mm, free length {spelling}")["free_length_mm"]
    in_compound_cell, _ = compound._pieces(f"{spelling} ± 1 mm", compound._PLUS_MINUS)
    texts = (in_load, in_description, in_compound_cell, spelling)
    assert [in_size, *(units.parse(text, "length") for text in texts)] == approx([mm] * 5)


@pytest.mark.parametrize("spelling", ["2500", "2,500", "2.500", "2 500", "2'500", "2\u202f500"])
def test_a_spelling_gives_one_count_everywhere(spelling):
    counts = [
        packs.mention(f"Bag of {spelling}"),
        price_breaks.of_header(f"Price {spelling}+"),
        price_breaks.of_cell(f"{spelling}: 0.60")[0][0],
        prices.pieces(f"Price per {spelling}"),
        terms.stock(f"{spelling} pcs"),
    ]
    assert counts == [2500] * 5


def test_a_number_that_spells_out_its_size_is_found_by_it(catalogs):
    """0.051, 0.6 and 1.5 inches are 1.2954, 15.24 and 38.1 mm."""
    sheet = b"""Part,Material,Wire (mm),OD (mm),Active coils,Free length (mm),Ends
A-1,EN 10270-1 SH,1.3,15.2,6,38,ground
A-2,EN 10270-1 SH,1.3,15.2,12,76,ground
"""
    catalogs.import_sheet(sheet, "shelf", kind="compression")
    picks = catalogs.show("PC051-600-8000-MW-1500-CG-N-IN").picks
    assert [(pick.part_number, pick.match) for pick in picks] == [("A-1", "size")]


def test_no_text_makes_a_reader_raise():
    rng = random.Random(1)
    for text in (generated(rng) for _ in range(400)):
        for read in READERS:
            read(text)
        found = quantities.find(text)
        assert all(one.end <= following.start for one, following in pairwise(found)), text
        for one in found:
            assert text[one.start : one.end].startswith(one.digits) and text[: one.end].endswith(one.unit), text


@pytest.mark.parametrize("char", "10 .,(x<")
def test_a_long_run_stalls_no_reader(char):
    """A reader that took quadratic time would hold up the whole suite here."""
    for read in READERS:
        read(f"Price 1{char * 20_000}!")
