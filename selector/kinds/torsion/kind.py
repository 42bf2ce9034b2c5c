"""Torsion springs: selected for a torque, or for a hinged lid."""

from typing import Any

from selector.core.declaring.job import Form, Job, Start
from selector.core.declaring.kind import Designing, Kind
from selector.core.figures.fields import Field
from selector.kinds.helical import facets
from selector.kinds.helical.designing import DesignOptions
from selector.kinds.helical.rules import closing_notes
from selector.kinds.helical.sizes import COLUMNS_IF_ASKED, distance
from selector.kinds.helical.soundness import preferences
from selector.kinds.torsion import hinge, rules, work
from selector.kinds.torsion.dimensions import NAMING, TorsionDimensions
from selector.kinds.torsion.duty import TorsionDuty
from selector.kinds.torsion.hinge_duty import HingeDuty
from selector.kinds.torsion.hinge_figures import HingeWork
from selector.kinds.torsion.part import TorsionPart
from selector.kinds.torsion.substitutes import SIZES, SUBSTITUTES
from selector.kinds.torsion.work import TorsionWork

_P, _W = TorsionPart, HingeWork
_IF_ASKED = {**COLUMNS_IF_ASKED, "max_leg_length_mm": _P.leg_length_mm}
_RATES = facets.ranges_of(_P.rate_nmm_per_deg)._replace(
    is_offered=lambda duty: facets.is_rate_free(duty) and not duty.bends_legs
)


def _interpolated(stock: Any, duty: Any) -> Any:
    from selector.kinds.torsion import interpolation

    return interpolation.variants(stock, duty)


def _hinge_space() -> object:
    from selector.kinds.torsion.space import HingeSpace

    return HingeSpace


TORSION_JOB: Job[TorsionPart, TorsionDuty, TorsionWork] = Job(
    name="torsion",
    summary="Select torsion springs by their torque, their rate or their size.",
    duty=TorsionDuty,
    figures=TorsionWork,
    work=work.work,
    rules=rules.rules,
    symbols=work.symbols,
    windows=rules.windows,
    preferences=preferences,
    distance=distance,
    rankings=rules.RANKINGS,
    variants=_interpolated,
    variants_option="interpolate",
    closing_notes=closing_notes,
    facets=facets.facets(_P.hand, rate=_RATES),
    columns=(_P.rate_nmm_per_deg, _P.max_angle_deg, _W.angle_deg, _W.torque_nmm, _P.outer_dia_mm, _P.mass_g),
    columns_if_asked={
        **_IF_ASKED,
        "travel_deg": _W.preload_torque_nmm,
        "arm_mm": _W.arm_force_n,
        "energy_j": _W.energy_j,
    },
    signs=("angle", "torque", "hand", "leg_position", "arm"),
    examples=(
        "torsion --torque 9Nm --angle 178 --mandrel 22 --hand right",
        "torsion --force 5 --arm 35 --angle 45",
        "torsion --wire 1 --outer-dia 10..14 --rank fit",
        "check torsion --part m45r60 --angle 200 --mandrel 25",
        "check torsion --wire 2 --outer-dia 18 --body-length 15 --angle 60 --max-stress 80%",
        "design torsion --torque 9502.5 --angle 178 --mandrel 20",
        'design torsion --rate 31.8IPPT --angle 7.5turns --mandrel 1in --material "oil tempered"',
    ),
    form=Form(
        "Torsion",
        "Torsion springs",
        "They turn back when their legs are twisted.",
        ("rate", "angle", "torque", "preload_torque", "travel", "hand", "mandrel", "tolerance"),
        {"torque": "9000", "angle": "180", "hand": "right"},
        (
            Start("angle", "A torque at an angle", ("torque", "angle")),
            Start("arm", "A force on a leg", ("force", "arm", "angle")),
            Start("stroke", "Two torques and a turn", ("preload_torque", "torque", "travel")),
            Start("brackets", "A torque, between fixed brackets", ("torque", "installed_leg_angle")),
            Start("size", "Only a size", ("inner_dia", "outer_dia", "wire"), has_load=False),
        ),
        ("mandrel", "max_outer_dia"),
        {
            "torque": ("Torque", "The turning force, when it is twisted most."),
            "angle": ("Twisted by", "From where its legs stand with no load."),
            "installed_leg_angle": ("Angle between the legs", "At that torque. 0° is in line, and 180° parallel."),
            "force": ("Force on the leg", ""),
            "arm": ("Distance from the axis", "To where that force acts."),
            "preload_torque": ("Torque at the start", "What it gives when fitted, before it moves."),
            "travel": ("Turn", "How far it turns between the two torques."),
            "rate": ("Rate", "Its stiffness: the torque that each degree adds."),
        },
        ("torsion spring, 900 Nmm at 90°",),
    ),
)
HINGE_JOB: Job[TorsionPart, HingeDuty, HingeWork] = Job(
    name="hinge",
    summary="Select the torsion springs that help to lift a lid.",
    duty=HingeDuty,
    figures=HingeWork,
    work=hinge.work,
    rules=hinge.rules,
    symbols=hinge.symbols,
    windows=hinge.windows,
    preferences=hinge.preferences,
    distance=distance,
    rankings=rules.RANKINGS,
    variants=_interpolated,
    variants_option="interpolate",
    closing_notes=closing_notes,
    facets=facets.facets(_P.hand),
    columns=(_P.rate_nmm_per_deg, _W.angle_deg, _W.torque_nmm, _W.peak_hand_force_n, _W.balance_angle_deg, _P.mass_g),
    columns_if_asked=_IF_ASKED,
    signs=("lid_mass",),
    titles="lid, hinge, hinged, hatch, flap, trapdoor, tailgate, deckel, klappe",
    space=_hinge_space,
    examples=(
        "hinge --lid-mass 30 --cg 350 --handle 700 --hand-force 120 --springs 2",
        "hinge --lid-mass 30 --cg 350 --handle 700 --hand-force 120 --springs 2 --closed-angle 30",
        "hinge --lid-mass 5g --cg 19 --self-opening",
        "check hinge --part m45r60 --lid-mass 30 --cg 350 --handle 700 --hand-force 120 --springs 2",
        "check hinge --wire 1 --outer-dia 9 --coils 10 --lid-mass 200g --cg 50 --self-opening",
        "design hinge --lid-mass 100lb --cg 1ft --handle 2ft --hand-force 10lbf --springs 2 --units us",
        "design hinge --lid-mass 5g --cg 19 --self-opening --mandrel 1.5",
    ),
    form=Form(
        "Hinged lid",
        "Springs for a hinged lid",
        "Torsion springs on the hinge carry a part of its weight.",
        (
            "lid_mass",
            "cg",
            "handle",
            "hand_force",
            "opening",
            "closed_angle",
            "self_opening",
            "springs",
            "angle",
            "tolerance",
            "hand",
            "interpolate",
        ),
        {"lid_mass": "30", "cg": "350", "handle": "700", "hand_force": "120", "opening": "90", "springs": "2"}
        | {"hand": "right", "angle": "178", "tolerance": "20"},
        (
            Start("lifted", "It is lifted by hand", ("lid_mass", "cg", "handle", "hand_force", "opening", "springs")),
            Start("self", "It opens by itself", ("self_opening", "lid_mass", "cg", "opening", "springs")),
        ),
        ("mandrel",),
        {
            "lid_mass": ("Lid mass", ""),
            "cg": ("Hinge to centre of gravity", "For a plain lid, half its depth."),
            "cg_height": ("Height of the centre of gravity", "Above the hinge, with the lid level. For a deep lid."),
            "friction": ("Friction of the hinge", ""),
            "handle": ("Hinge to handle", ""),
            "hand_force": ("Force to lift", "The most that a person should need."),
            "opening": ("Opens by", "90° if left empty."),
            "springs": ("Number of springs", ""),
            "angle": ("Wind with the lid closed", "It is worked out if left empty."),
        },
    ),
)


def _space() -> object:
    from selector.kinds.torsion.space import TorsionSpace

    return TorsionSpace


class Torsion(Kind):
    name = "torsion"
    noun = "torsion spring"
    part = TorsionPart
    jobs = (TORSION_JOB, HINGE_JOB)
    verbs = "twist, twists, twisted, torque, legs, mousetrap, clothespin"
    titles = (
        "spring tors, tors spring, "
        "torsion, schenkelfeder, schenkelfedern, drehfeder, drehfedern, torzione, torziona, torsione, torsieveren, "
        "ねじり, トーション, 扭转, 扭簧, 扭轉, кручения, skretne, skretna, zkrutne"
    )
    rate: Field = _P.rate_nmm_per_deg
    columns = (_P.wire_mm, _P.outer_dia_mm, _P.coils, _P.rate_nmm_per_deg, _P.max_angle_deg, _P.mass_g)
    batch_columns = (
        *(_P.rate_nmm_per_deg, _P.max_angle_deg, _W.angle_deg, _W.torque_nmm, _W.hand_force_n),
        *(_P.coils, _P.outer_dia_mm, _P.mass_g, _P.price, _P.wire_mm),
    )
    main_figures = (
        *(_P.material, _P.hand, _P.wire_mm, _P.mean_dia_mm, _P.coils, _W.leg_position, _P.leg_length_mm),
        *(
            _P.rate_nmm_per_deg,
            _W.angle_deg,
            _W.torque_nmm,
            _W.preload_torque_nmm,
            _W.arm_force_n,
            _W.assembled_rate_nmm_per_deg,
            _W.preload_leg_angle_deg,
            _W.installed_leg_angle_deg,
        ),
        *(_W.hand_force_n, _W.peak_hand_force_n, _W.closing_force_n, _W.falling_force_n, _W.balance_angle_deg),
        *(_W.torque_range_nmm, _W.peak_torque_nmm, _W.stop_torque_nmm, _W.fatigue_safety),
    )
    minor_figures = (_P.leg_angle_deg, _P.convention)
    twins = (_P.hand, (_P.coils, _P.max_angle_deg, _P.leg_length_mm))
    naming = NAMING
    dimensions = TorsionDimensions
    designing = Designing(DesignOptions, _space)
    substitutes = SUBSTITUTES
    sizes = SIZES

    def at_rest(self, part: TorsionPart) -> TorsionWork:
        unwound = TorsionWork()
        unwound.leg_position = work.leg_position(float(part.leg_angle_deg))
        return unwound

    def audit(self) -> object:
        from selector.kinds.torsion.audit import AUDIT

        return AUDIT

    def telling(self) -> object:
        from selector.kinds.torsion.telling import TorsionTelling

        return TorsionTelling()

    def documents(self) -> object:
        from selector.kinds.torsion.documents import TorsionDocuments

        return TorsionDocuments()


TORSION = Torsion()
