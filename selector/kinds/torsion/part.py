"""The fields of a torsion spring."""

from selector.core.figures.fields import Number, Printed, Sizes, Word
from selector.kinds.helical.part import BODY_LENGTH, HelicalFields, HelicalPart, tolerance_of

LEG_POSITIONS = {"A": 0.0, "B": 90.0, "C": 180.0, "D": 270.0}


class TorsionFields(HelicalFields):
    leg_angle_deg = Number(
        "angle",
        "Angle of the free legs: 0° in line, 180° parallel.",
        Printed(
            words="leg position, leg angle, free position, free angle, position of ends, free position of ends, bild, "
            "schenkelstellung, schenkelwinkel, position des branches, polozaj, polozaj kraka, polozaj krakova, "
            "アーム角度",
            maybe="position",
            tells_kind=True,
            may_be_zero=True,
            letters=LEG_POSITIONS,
            alias="leg_position",
        ),
        after="coils",
    )
    leg_length_mm = Number(
        "length",
        "Length of each leg.",
        Printed(
            symbols="ls, Ls, LS",
            words="leg, legs, leg length, arm length, schenkel, schenkellange, longueur des branches, "
            "longueur de branche, duzina kraka, дужина крака, longitud patas, largo de patas, dlugosc ramion, "
            "lunghezza gambi, beenlengte, アーム長, 臂长",
            sizes=Sizes(0.1, 3, 300, 10_000),
            tells_kind=True,
            may_be_zero=True,
        ),
    )
    body_length_mm = Number("length", "Length of the coils, unloaded.", BODY_LENGTH)
    rate_nmm_per_deg = Number(
        "angular_rate",
        "Torque per degree of wind.",
        Printed(
            symbols="RMR, RM, R, k, c, cM",
            words="rate, spring rate, torque rate, stiffness, spring constant, federrate, federmomentrate, "
            "momentenrate, federkonstante, raideur, krutost, momentna krutost, momentna krutost opruge, крутост, "
            "constante, rigidez, rigidezza, costante, veerconstante, ばね定数",
            sizes=Sizes(1e-6, 0.003, 5e3, 1e8),
            follows="modulus",
            is_never_inherited=True,
        ),
    )
    max_angle_deg = Number(
        "angle",
        "The wind that it is rated for.",
        Printed(
            symbols="αn, an, α, αmax, αzul, φ, φmax",
            words="angle, max angle, allowed angle, alphan, alpha, alpha max, deflection, max deflection, "
            "deflection angle, grad, winkel, drehwinkel, max drehwinkel, max winkel, zulassiger drehwinkel, "
            "angle max, angle admissible, ugao, max ugao, dozvoljeni ugao, ugao zaokretanja, угао, "
            "angular deflection, angulo, angulo max, angolo, angolo max, hoek, 最大使用角度, 許容角度, 最大角度",
            sizes=Sizes(0.2, 10, 1_000, 100_000),
            is_common=True,
            follows="strength",
            is_never_inherited=True,
        ),
        label="allowed angle",
        head="Allows",
    )
    max_torque_nmm = Number(
        "torque",
        "The torque that it is rated for.",
        Printed(
            symbols="Mn, Mt, Mtn, Mtzul, Mzul, Mmax, M, T, Tmax",
            words="torque, max torque, allowed torque, rated torque, moment, max moment, drehmoment, max drehmoment, "
            "federmoment, zulassiges moment, zulassiges drehmoment, couple, couple max, obrtni moment, "
            "moment opruge, dozvoljeni moment, момент, par, par max, momento, coppia, koppel, トルク",
            sizes=Sizes(1e-4, 0.5, 3e5, 1e9),
            is_common=True,
            maybe="M1, M2, T1, T2, cyclic torque, max cyclic torque",
            among="greatest",
            follows="strength",
            tells_kind=True,
        ),
        label="allowed torque",
    )
    max_torque_tolerance_nmm = Number(
        "torque",
        "The maker's tolerance of the rated torque, ±.",
        tolerance_of("max_torque_nmm"),
        label="maker's torque tolerance",
    )
    dynamic_torque_nmm = Number(
        "torque",
        "The torque that it is rated for in cyclic duty.",
        Printed(
            symbols="Mndyn, Mdyn",
            words="dynamic torque, cyclic torque, max dynamic torque, max cyclic torque, dynamisches moment, "
            "couple dynamique",
            among="least",
            follows="strength",
        ),
        presence="optional",
    )
    convention = Word(None, "The formula that its rate follows: en or us.", after="rate_rounding")


class TorsionPart(HelicalPart, TorsionFields):
    load_tolerance = "max_torque_tolerance_nmm"
