"""The fields that compression and extension springs share."""

from selector.core.figures.fields import Number, Printed, Sizes, Word
from selector.kinds.helical.part import CHOSEN_SIZE_MM, LENGTHS_MM, HelicalFields, HelicalPart, tolerance_of

FORCES_N = Sizes(1e-4, 0.1, 2e4, 1e7)
ENDS = Printed(
    symbols="Fdn",
    words="ends, end type, type of ends, end style, loop type, hook type, loops, hooks, federenden, enden, "
    "osenform, osen, extremites, krajevi, boucles, estremita, terminali, extremos, gancho, ganchos, ganci, "
    "uiteinden, andar, フック形状",
    tells_kind=True,
    carries_on=True,
)


class AxialFields(HelicalFields):
    ends = Word(None, "Type of ends or loops.", ENDS, after="coils")
    free_length_mm = Number(
        "length",
        "Unloaded length L0.",
        Printed(
            symbols="L0, Lo, Lf, FL, Hf, L",
            words="free length, l free, free height, rest length, natural length, length natural, "
            "length libre, length inside hooks, length inside ends, "
            "unloaded length, ungespannte lange, freie lange, unbelastete lange, longueur libre, slobodna duzina, "
            "longitud libre, lunghezza libera, vrije lengte, ongespannen lengte, fri langd, 自由長, 自由高さ, "
            "自由长度, 自由高度, long libre, 自由長度, свободная длина, длина в свободном состоянии, dlugosc swobodna, "
            "volna delka",
            maybe="length, overall length, lange, longueur, long, duzina, longitud, lunghezza, "
            "lengte, comprimento, compr, длина, dlugosc, "
            "长度",
            sizes=Sizes(0.2, 2, 1_000, 30_000),
            is_common=True,
            exact_within_mm=CHOSEN_SIZE_MM,
        ),
        head="Free",
    )
    rate_n_per_mm = Number(
        "rate",
        "Force per millimetre of travel.",
        Printed(
            symbols="R, k, c",
            words="rate, spring rate, stiffness, spring constant, federrate, federkonstante, raideur, krutost, "
            "крутост, "
            "constante, rigidez, rigidezza, costante, veerconstante, fjaderkonstant, ばね定数, 弹簧常数, 刚度, "
            "彈簧常數, жесткость, sztywnosc, stala sprezyny, tuhost",
            sizes=Sizes(1e-5, 0.005, 2e3, 1e6),
            is_common=True,
            follows="modulus",
            is_never_inherited=True,
        ),
    )
    max_force_n = Number(
        "force",
        "The force that it is rated for.",
        Printed(
            symbols="Fn, Fmax, F, Pn, Pmax, P",
            words="max force, max load, allowed force, rated load, sugg max load, suggested max load, "
            "max safe load, load capacity, max kraft, hochstkraft, max federkraft, force max, "
            "charge max, max sila, carga max, "
            "fuerza max, carico max, forza max, max kracht, 最大荷重, 許容荷重, 最大负荷",
            maybe="force, load, kraft, federkraft, charge, sila, сила, carga, fuerza, carico, forza, kracht, 荷重, "
            "负荷, "
            "F1, F2, F3, P1, P2, P3, cyclic load, max cyclic load, cyclic force, max cyclic force, cyclic kraft, "
            "cyclic 负荷, cyclic 荷重",
            among="greatest",
            sizes=FORCES_N,
            follows="strength",
        ),
        label="allowed force",
    )
    max_travel_mm = Number(
        "length",
        "The travel that it is rated for.",
        Printed(
            symbols="sn, smax, fn",
            words="max travel, max safe travel, max deflection, sugg max defl, max stroke, "
            "max compression, max federweg, course max, fleche max, max hod, recorrido max, freccia max, corsa max, "
            "max veerweg, allongement max, 最大たわみ, 許容たわみ, 最大压缩量",
            maybe="travel, deflection, def, stroke, federweg, course, fleche, hod, ugib, recorrido, freccia, corsa, "
            "veerweg, たわみ, s1, s2, s3, cyclic deflection, cyclic travel, max extension, max ext, "
            "cyclic 压缩量, cyclic たわみ",
            among="greatest",
            percent_of="free_length_mm",
            sizes=LENGTHS_MM,
            follows="strength",
        ),
        label="allowed travel",
    )
    max_force_tolerance_n = Number(
        "force",
        "The maker's tolerance of the rated force, ±.",
        tolerance_of("max_force_n"),
        label="maker's force tolerance",
    )
    free_length_tolerance_mm = Number(
        "length", "The maker's tolerance of the free length, ±.", tolerance_of("free_length_mm"), presence="optional"
    )
    rate_tolerance_n_per_mm = Number(
        "rate", "The maker's tolerance of the rate, ±.", tolerance_of("rate_n_per_mm"), presence="optional"
    )
    dynamic_force_n = Number(
        "force",
        "The force that it is rated for in cyclic duty.",
        Printed(
            symbols="Fndyn, Fdyn, Fnd",
            words="dynamic force, cyclic force, dynamic load, cyclic load, max dynamic force, max dynamic load, "
            "max cyclic load, max cyclic force, dynamische kraft, force dynamique, dinamicka sila, "
            "f cyclic, cyclic kraft, cyclic 负荷, cyclic 荷重",
            among="least",
            follows="strength",
        ),
    )
    dynamic_force_tolerance_n = Number(
        "force", "The maker's tolerance of that force, ±.", tolerance_of("dynamic_force_n"), presence="optional"
    )
    shear_modulus_mpa = Number("stress", "Shear modulus G.", after="rate_rounding")


class AxialPart(HelicalPart, AxialFields):
    load_tolerance = "max_force_tolerance_n"
