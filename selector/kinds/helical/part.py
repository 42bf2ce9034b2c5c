"""The fields of every helical spring."""

import operator
from functools import partial
from typing import ClassVar

from selector.core.catalog.materials import Material
from selector.core.catalog.parts import Alloy, Part, Traded, of_wire
from selector.core.figures.fields import Number, Printed, Sizes, Word
from selector.core.figures.values import UNKNOWN, Value, known_or, may_hold, or_unknown, smaller, where
from selector.core.language.words import Choices

HANDS = Choices(
    ("left", "right"),
    (
        (
            "left",
            "left, links, linksgewickelt, gauche, levo, leva, levi, лево, lh, l, ccw, g, li, sinistra, sinistro, sx, "
            "izquierda, vanster, lewy, lewa, 左, 左巻, 左巻き, 左旋",
        ),
        (
            "right",
            "right, rechts, rechtsgewickelt, droite, droit, desno, desna, desni, десно, rh, r, "
            "cw, d, re, destra, destro, "
            "dx, derecha, hoger, prawy, prawa, 右, 右巻, 右巻き, 右旋",
        ),
    ),
)
CHOSEN_SIZE_MM = (0.05, 0.127)  # how far a size that the maker chose may have been rounded: metric, and inch
DIAMETERS_MM = Sizes(0.03, 0.6, 200, 4_000)
LENGTHS_MM = Sizes(0.02, 0.5, 1_000, 30_000)
COIL_COUNTS = Sizes(0.2, 1.5, 300, 10_000)
_COIL_DIAMETER = "diameter, coil diameter, spring diameter, durchmesser, diametre, precnik"
MEAN_DIAMETER = Printed(
    symbols="D, Dm, Rc",
    words="mean diameter, mean coil diameter, coil mean diameter, pitch diameter, mittlerer durchmesser, "
    "mittlerer windungsdurchmesser, windungsdurchmesser, diametre moyen, srednji precnik, "
    "srednji precnik namotaja, средњи пречник, diametro medio, medeldiameter, 中心径, 平均径, 中径, 中徑, "
    "средний диаметр, srednica podzialowa, srednia srednica, stredni prumer",
    sizes=DIAMETERS_MM,
    goes_with="wire_mm",
    not_with="wire_section",
    vague=_COIL_DIAMETER,
    is_coil_diameter=True,
    opens_family=True,
    exact_within_mm=CHOSEN_SIZE_MM,
)
COILS = Printed(
    symbols="n, na, Na, Nb, En, if",
    words="coils, active coils, coils a, number of coils, no of coils, coil count, turns, active turns, "
    "number of active coils, body coils, body turns, windungen, windungszahl, federnde windungen, "
    "wirksame windungen, anzahl windungen, spires, spires actives, spires utiles, nombre de spires, "
    "broj namotaja, broj aktivnih namotaja, namotaji, број намотаја, working coils, effective coils, "
    "espiras, espiras utiles, espiras activas, spire utili, spire attive, windingen, 有効巻数, 巻数, 有效圈数, "
    "有效圈數, число рабочих витков, рабочие витки, liczba zwojow czynnych, zwoje czynne, zwojow",
    sizes=COIL_COUNTS,
    maybe="nt, Nt, N, total coils, coils t, total number of coils, gesamtwindungen",
    is_quartered=True,
)
BODY_LENGTH = Printed(
    symbols="LK, Lk, Lk0, LK0, Lko",
    words="body length, coil length, korperlange, federkorperlange, longueur du corps, duzina tela, duzina tela opruge",
    sizes=LENGTHS_MM,
    goes_with="free_length_mm",
    maybe="L0, L, length, free length, spring length, lange, longueur, duzina",
)


def tolerance_of(fields: str) -> Printed:
    return Printed(tolerance_of=fields, is_trade=True, may_be_zero=True)


class HelicalFields(Alloy, Traded):
    wire_mm = Number(
        "length",
        "Wire diameter d.",
        Printed(
            symbols="d, WD, Dt, dw",
            words="wire, wire diameter, wire size, diameter of wire, draht, drahtdurchmesser, drahtstarke, "
            "draht diameter, fil, diametre du fil, diametre de fil, diametre fil, diameter fil, precnik zice, "
            "zica, пречник жице, wire gauge, wire thickness, material diameter, hilo, diametro hilo, alambre, arame, "
            "diametro alambre, filo, diametro filo, draad, draaddikte, draaddiameter, trad, traddiameter, 線径, 线径, "
            "钢丝直径, 線徑, диаметр проволоки, проволока, srednica drutu, drut, prumer dratu",
            sizes=Sizes(0.01, 0.1, 12, 130),
            is_common=True,
            vague="diameter, durchmesser, diametre, precnik",
            opens_family=True,
            is_gauge=True,
            not_with="wire_section",
            exact_within_mm=(0.005, 0.0127),
        ),
        after="material",
    )
    mean_dia_mm = Number("length", "Mean coil diameter D.", MEAN_DIAMETER)
    inner_dia_mm = Number(
        "length",
        "Inner diameter Di.",
        Printed(
            symbols="Di, ID",
            words="inner diameter, inside diameter, internal diameter, inner coil diameter, id free, "
            "innendurchmesser, innerer windungsdurchmesser, innen diameter, diameter int, int diameter, "
            "diametre interieur, unutrasnji precnik, unutrasnji precnik namotaja, унутрашњи пречник, "
            "diametro interior, diametro interno, binnendiameter, innerdiameter, 内径, 內徑, внутренний диаметр, "
            "srednica wewnetrzna, vnitrni prumer",
            maybe="d, d1, d2, bore",
            sizes=DIAMETERS_MM,
            vague=_COIL_DIAMETER,
            is_coil_diameter=True,
            opens_family=True,
            exact_within_mm=CHOSEN_SIZE_MM,
        ),
    )
    outer_dia_mm = Number(
        "length",
        "Outer diameter De.",
        Printed(
            symbols="De, Da, Do, OD",
            words="outer diameter, outside diameter, external diameter, outer coil diameter, od, od free, spring od, "
            "aussendurchmesser, ausserer windungsdurchmesser, aussen diameter, diameter ext, ext diameter, "
            "diametre exterieur, spoljasnji precnik, spoljni precnik, spoljasnji precnik namotaja, "
            "спољашњи пречник, diametro exterior, diametro esterno, diameter externo, "
            "buitendiameter, ytterdiameter, 外径, "
            "外徑, наружный диаметр, внешний диаметр, srednica zewnetrzna, vnejsi prumer",
            maybe="D, D1, D2",
            sizes=DIAMETERS_MM,
            is_common=True,
            vague=_COIL_DIAMETER,
            is_coil_diameter=True,
            opens_family=True,
            exact_within_mm=CHOSEN_SIZE_MM,
        ),
        head="Outer",
    )
    coils = Number("count", "Active coils n.", COILS)
    mandrel_mm = Number(
        "length",
        "The mandrel or rod that the catalog lists.",
        Printed(
            symbols="Dd, Ddmax",
            words="mandrel, mandrel size, mandrel diameter, to work over rod diameter, to work over rod diameter max, "
            "max mandrel, max mandrel diameter, suggested mandrel, rod, rod diameter, max rod diameter, "
            "work over rod, fits rod, rod size, shaft size, arbor, shaft, shaft diameter, for shaft diameter, dorn, "
            "dorndurchmesser, arbeitsdorn, axe, "
            "mandrin, diametre de l axe, trn, precnik trna, precnik radnog trna, as, "
            "bolzen, doorn, spina, perno, perno diameter, stelo, eje, vastago",
            is_guide=True,
        ),
    )
    sleeve_mm = Number(
        "length",
        "The sleeve or bore that the catalog lists.",
        Printed(
            symbols="Dh, Dhmin",
            words="sleeve, sleeve diameter, bore, hole, hole diameter, hole size, fits hole, min hole diameter, "
            "work in hole, "
            "to work in hole diameter, to work in hole diameter min, hulse, hulsendurchmesser, alesage, "
            "logement, hilzna, precnik radne hilzne, bus, huls, foro, sede, agujero, alojamiento",
            is_guide=True,
        ),
    )
    diameter_tolerance_mm = Number(
        "length",
        "The maker's tolerance of the coil's diameter, ±.",
        tolerance_of("outer_dia_mm, mean_dia_mm, inner_dia_mm"),
        label="diameter tolerance",
    )
    hand = Word(
        None,
        "Direction of the winding: left or right.",
        Printed(
            words="hand, wound, winding, wind, wind direction, winding direction, direction of wind, coil direction, "
            "helix, gewickelt, wikkelrichting, avvolgimento, senso, sentido, enrollado, "
            "巻方向, 旋向, "
            "direction, windungsrichtung, wickelrichtung, wickelsinn, windungssinn, sens, sens d enroulement, "
            "enroulement, smer, smer namotaja, pravac, pravac namotaja, смер",
            carries_on=True,
            has_own_numbers=True,
        ),
        choices=HANDS,
        label="winding",
    )


class HelicalPart(Part, HelicalFields):
    load_tolerance: ClassVar[str]  # the name of the field for the maker's tolerance of the rated load

    def refresh(self) -> None:
        self.tensile_mpa = self.settled("tensile strength", self._present_tensile_mpa)
        for name in ("diameter_tolerance_mm", self.load_tolerance):  # no spring is exact: a 0 stands for an empty cell
            tolerance = getattr(self, name)
            if may_hold(is_zero := self.settled(f"{name} is zero", partial(operator.eq, tolerance, 0))):
                setattr(self, name, where(is_zero, UNKNOWN, tolerance))

    def _present_tensile_mpa(self) -> Value:
        (present,) = of_wire(self.grade, self.wire_mm, _tensile_mpa, 1)
        return known_or(smaller(self.tensile_mpa, present), self.tensile_mpa)


def _tensile_mpa(material: Material, wire_mm: float) -> list[float]:
    return [or_unknown(material.tensile_mpa(wire_mm))]
