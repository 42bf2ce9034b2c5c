"""What a part of any kind has, and the groups of fields that many kinds share."""

from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, Self, TypeVar

from selector.core.catalog import materials
from selector.core.catalog.materials import Material
from selector.core.figures.fields import Detail, Hidden, HiddenNumber, Number, Printed, Record, Sizes, Word
from selector.core.figures.values import UNKNOWN, Coded, Mask, Value, Words, lookup, lookup_by_size

T = TypeVar("T")
Origins = Mapping[str, str]  # field → realigned, corrected, derived, interpolated or assumed


class _Origin(Hidden[Origins | Coded[Origins]]):
    unknown = MappingProxyType[str, str]({})


class Part(Record):
    """One part, or a column of them. A kind's part adds its own fields."""

    part_number = Hidden[str](
        None,
        "The maker's number.",
        Printed(
            symbols="PN",
            words="internal reference, seller sku, variant sku, cod art, kod, stok kodu, 货号, "
            "product id, product number, product no, article id, item id, "
            "part number, part no, part nr, part, part id, pn, p n, article, article number, article no, item, "
            "item number, item no, sku, stock number, stock no, catalog number, catalogue number, cat no, "
            "order number, order no, order code, product code, dash number, artikel, artikelnummer, artikel nr, "
            "art nr, art no, bestellnummer, bestell nr, best nr, teilenummer, sachnummer, reference, ref, "
            "item code, part code, article code, catalog no, codigo, referencia, codice, articolo, artikelnr, varenr, "
            "品番, 型番, 型式, 型号, numero de piece, code article, broj artikla, artikal, sifra, kataloski broj, "
            "број артикла, шифра, артикул, indeks, nr katalogowy, objednaci cislo, 型號, 料號, 料号",
            phrases="part number, part no, stock number, stock no, stock code, article number, article no, order no, "
            "artikel nr, bestell nr, artikelnummer",
            maybe="art, name, code, id, model, number, no, nr, spring, designation, bezeichnung, oznaka",
            is_never_inherited=True,
        ),
    )

    # The rest is the record of a part's row, and is stored for every kind.
    origin = _Origin(None, "How each value that is not simply as printed came about.")
    warning = Hidden[Words](None, "What validation holds against the row.")

    id = 0  # of a part that is not stored
    kind = ""
    catalog: str | None = None
    sheet: str = ""
    line: int | None = None
    held: bool = False
    recovered: bool = False
    family: int | None = None
    # Only a look-up reads these.
    part_key = ""
    attributes: Mapping[str, str | None] | None = None
    lines_above = "{}"

    is_rated = False  # it comes from a catalog, whose rating outranks a standard's limits
    is_stock = False  # it can be ordered by its number
    is_listed = False  # it is about to become a pick, so figures that no verdict needs are worth working out

    settle: Callable[[str, Callable[[], Any]], Any] | None = None  # of a record of stored columns

    def settled(self, name: str, work: Callable[[], T]) -> T:
        """A figure or a condition that no duty changes. Stored columns work it out once, and keep it by name."""
        found: T = self.settle(name, work) if self.settle else work()
        return found

    def refresh(self) -> None:
        """Correct stored figures as they are read, so that what an earlier release imported is corrected too."""

    def is_assumed(self, name: str) -> Mask:
        origin = self.origin
        return _assumed_in(origin, name) if isinstance(origin, Coded) else origin.get(name) == "assumed"

    @property
    def origins(self) -> Origins:
        """`origin`, of one part."""
        assert not isinstance(self.origin, Coded)
        return self.origin

    def mark(self, how: str, *names: str) -> None:
        """Record how some of one part's values came about."""
        self.origin = {**self.origins, **dict.fromkeys(names, how)}

    def copy(self) -> Self:
        twin = type(self)()
        vars(twin).update(vars(self))
        vars(twin).pop("settle", None)  # it may be changed
        return twin


def _assumed_in(column: Coded[Origins], name: str) -> Mask:
    return column.map(lambda origins: origins.get(name) == "assumed", bool)


class Listed:
    """The keys that a pick of any kind may have, beyond its kind's own."""

    stock = Detail[bool](bool, "Whether it is a catalog's part, not made to order.")
    designation = Detail[str | None](
        str | None, "A name that show, check, similar and cad read back as this very part. None if it is not all known."
    )
    sheet = Detail[str | None](str | None, "The file or worksheet that lists it.")
    line = Detail[int | None](int | None, "Its line there.")
    match = Detail[str](str, "In a look-up: exact, cross-reference, prefix, size or close.")
    twin = Detail[str | None](str | None, "In a look-up: the number of its mirror image.")
    attributes = Detail[dict[str, str]](dict[str, str], "In a look-up: the sheet's other columns.")
    source_lines = Detail[dict[str, int]](
        dict[str, int], "In a look-up: the line of each value that its family shares."
    )
    concern = Detail[str | None](str | None, "In a word, why it warns or fails: its most serious check.")
    quantity = Detail[int](int, "The pieces that an order comes to, in whole packs.")
    quantity_asked = Detail[int](int, "In a quotation: the pieces that were asked for.")
    asked_for = Detail[str | None](str | None, "In a quotation: the customer's number, if it is not the part's own.")
    unit_price = Detail[float | None](float | None, "Price of one piece in that order.", head="Each")
    total_price = Detail[float | None](float | None, "Price of that order.", head="Total")
    drop_in = Detail[bool](bool, "Whether a substitute is known to be as good in every respect.")
    reason = Detail[str](
        str, "Of an alternative: lightest, cheapest, smallest, most reserve, made to order or near in stock."
    )


class Margin:
    """The keys of a pick that was judged against a duty."""

    utilisation = Number("count", "The largest share of a strength limit that the duty uses: 0.9 is 90 %.", head="Used")
    governing = Word(None, "The name of the check that has this share.", label="governing check")
    static_safety = Number("count", "The least of limit ÷ value, over the limits on static strength and buckling.")


MATERIAL = Printed(
    words="material, material type, mat, matl, wire material, alloy, werkstoff, matiere, materiau, materijal, "
    "материјал, материал, materiale, materiaal, 材質, 材料, 材质",
    opens_family=True,
    carries_on=True,
)
MASS = Printed(
    symbols="m, M, Gew, Wt",
    words="mass, weight, unit weight, weight per piece, masse, gewicht, stuckgewicht, poids, masa, "
    "masa opruge, tezina, маса, peso, vikt, 質量, net weight, nettogewicht, poids net, масса, вес, hmotnost, 重量",
    sizes=Sizes(1e-6, 0.003, 5e3, 1e7),
    zero_is_unknown=True,
    is_never_inherited=True,
)


class Traded:
    mass_g = Number("mass", "Mass of one piece.", MASS)
    price = Number(
        "money",
        "Price of one piece.",
        Printed(
            words="price, unit price, price each, list price, pack price",  # headers.toml has the rest
            is_never_inherited=True,
            zero_is_unknown=True,
            is_trade=True,
        ),
    )
    pack_quantity = Number(
        "count",
        "Pieces in a pack.",
        Printed(
            words="pkg qty, pack qty, pack quantity, package quantity, pack size, pieces per pack, vpe, "
            "verpackungseinheit, conditionnement, pakovanje, pack, pack of, pk qty, qty per pack, pcs per pack, "
            "std pack, bag qty, box qty, packungsinhalt, confezione, conf, cdt, bal, uds bolsa, "
            "multipack, 入数, 包装数量",
            is_trade=True,
        ),
    )
    price_quantity = HiddenNumber(
        "count",
        "Pieces that the printed price is for.",
        Printed(
            symbols="PE",
            words="per, price unit, price per, priced per, price quantity, preiseinheit",
            pattern="^(1|[15]0+)([.,]00?)?$",
            is_trade=True,
        ),
    )
    currency = Word(
        None,
        "Currency of the price.",
        Printed(words="currency, wahrung, wahrg, curr, crcy, currency code, devise, valuta", is_trade=True),
    )
    # sheets/trade/ reads the rest.
    price_breaks = Word(
        None, "From how many pieces on each price of one piece holds: 1: 1.1; 50: 0.6.", presence="optional"
    )
    price_group = Word(None, "The group by which a price list prices it.", presence="optional")
    in_stock = Number("count", "Pieces in stock.", head="Stock")
    availability = Word(None, "What the catalog says of its stock, where it gives no count.", presence="optional")
    lead_time_days = Number("count", "Days until delivery.", label="lead time in days", head="Days")
    url = Word(None, "Its product page, if that is http or https.", label="link")
    cross_references = Word(None, "Other makers' numbers for it, separated by semicolons.", presence="optional")


TERMS = ("price_breaks", "price_group", "in_stock", "availability", "lead_time_days", "url", "cross_references")


class Alloy:
    """A spring material, with the constants that validation gives it."""

    material = Word(None, "Material, by its grade where that is known.", MATERIAL, after="part_number")
    grade = Hidden[Words](None, "The entry of materials.toml.")
    modulus_mpa = Number("stress", "Young's modulus.")
    tensile_mpa = Number("stress", "Least tensile strength Rm.", label="tensile strength")
    max_temperature_c = HiddenNumber("temperature", "The highest that some makers allow.")
    density_g_cm3 = HiddenNumber("count", "Density, in g/cm³.", label="density")
    catalog_rate = HiddenNumber("count", "The catalog's own rate, where the geometry is independent of it.")
    rate_rounding = HiddenNumber("count", "Its print rounding, as a share.")


def of_material(grade: Words, figure: Callable[[Material], float | None]) -> Value:
    """A figure of a part's material. It is unknown where the grade is."""

    def of_grade(name: str | None) -> float | None:
        material = materials.by_grade(name)
        return figure(material) if material else None

    return lookup(grade, of_grade)


def of_wire(
    grade: Words, wire_mm: Value, figures: Callable[[Material, float], Sequence[float]], count: int
) -> list[Value]:
    """`count` figures that depend on a part's material and its size. They are unknown where either is."""

    def of_one(name: str | None, size: float) -> Sequence[float]:
        material = materials.by_grade(name)
        return figures(material, size) if material and size > 0 else [UNKNOWN] * count

    return lookup_by_size(grade, wire_mm, of_one, count)
