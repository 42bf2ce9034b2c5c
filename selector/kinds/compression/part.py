"""The fields of a compression spring."""

from selector.core.figures.fields import Number, Printed, Word
from selector.core.language.words import Choices
from selector.kinds.axial.part import ENDS, AxialFields, AxialPart
from selector.kinds.helical.part import COIL_COUNTS, LENGTHS_MM

END_TYPES = Choices(
    ("ground", "closed", "open", "open-ground"),
    (
        ("open-ground", "open ground, open and ground, plain and ground, plain ground, og"),
        ("open", "open, plain, offen, ouvert, otvoreni, o"),
        (
            "closed",
            "not ground, unground, ungeschliffen, nicht geschliffen, non meule, non meules, non meulees, nebruseni, "
            "non molate, non molata, sin rectificar, no rectificados, ongeslepen, niet geslepen, oslipade",
        ),
        (
            "ground",
            "grinding, ground, geschliffen, meule, meules, meulees, bruseni, molate, molata, "
            "rectificados, geslepen, slipade, cg, c g",
        ),
        ("closed", "closed, squared, angelegt, rapprochees, rattaches, rattachees, zatvoreni, chiuse, cerrados, c, cl"),
    ),
)


class CompressionFields(AxialFields):
    ends = Word(None, "Type of ends or loops.", ENDS, choices=END_TYPES)
    wire_section = Word(
        None,
        "The section of a wire that is not round, as a die spring's.",
        Printed(
            words="wire section, section, cross section, wire shape, wire profile, drahtquerschnitt, querschnitt, "
            "section du fil, sezione filo",
            maybe="wire, wire size, wire dimensions, draht, fil, b x h",
            pattern=r"\d\s*[x×X*]\s*[.,]?\d",
            titled="die spring, die springs, iso 10243, rectangular wire, rectangular section, flat wire, "
            "werkzeugfedern, stempelfedern, ressorts d outillage, molle per stampi, 模具弹簧",
            titled_value="rectangular",
            carries_on=True,
        ),
        presence="optional",
    )
    total_coils = Number(
        "count",
        "All coils, those of the ends included.",
        Printed(
            symbols="nt, Nt, nT, ig",
            words="total coils, coils t, total turns, total number of coils, gesamtwindungen, gesamtwindungszahl, "
            "windungen gesamt, "
            "spires totales, ukupan broj namotaja, espiras totales, spire totali, 総巻数, 总圈数, 總圈數, "
            "полное число витков, calkowita liczba zwojow",
            sizes=COIL_COUNTS,
            maybe="n, N, coils, number of coils, no of coils, turns, windungen, windungszahl, nombre de spires, "
            "broj namotaja",
            is_quartered=True,
        ),
        after="coils",
    )
    min_length_mm = Number(
        "length",
        "Length at the rated force.",
        Printed(
            symbols="Ln, Lmin",
            words="min length, shortest length, compressed length, compressed length at max load, length at max load, "
            "kleinste lange, longueur min, najmanja duzina, loaded length, min working length",
            maybe="L1, L2, L3, length 1, length 2, length 3",
            among="least",
            sizes=LENGTHS_MM,
            follows="strength",
        ),
        label="shortest length",
        after="max_travel_mm",
    )
    solid_length_mm = Number(
        "length",
        "Length Lc when pressed solid.",
        Printed(
            symbols="Lc, LBl, Hs",
            words="solid length, solid height, l solid, block length, blocklange, longueur a bloc, duzina bloka, "
            "length bloc, closed length, length to solid, longitud bloque, lunghezza blocco, "
            "bloklengte, 密着長, 密着高さ",
            sizes=LENGTHS_MM,
            tells_kind=True,
        ),
    )
    dynamic_length_mm = Number(
        "length",
        "Length at the force that it is rated for in cyclic duty.",
        Printed(symbols="Lndyn, Ldyn", words="dynamic length, min dynamic length", is_trade=True, follows="strength"),
        presence="optional",
    )
    dynamic_travel_mm = Number(
        "length",
        "The stroke that it is rated for in cyclic duty, up to that force.",
        Printed(
            symbols="shdyn",
            words="dynamic stroke, dynamic travel, max dynamic stroke, cyclic stroke, dynamischer hub, "
            "course dynamique, cyclic deflection, s cyclic, cyclic 压缩量, cyclic たわみ",
            percent_of="free_length_mm",
            follows="strength",
            is_trade=True,
            may_be_zero=True,
        ),
        label="dynamic stroke",
    )


class CompressionPart(AxialPart, CompressionFields):
    pass
