"""SAE ARP4146 Style A coiled tubes. A catalog holds design sheets, from which each pick is made to order."""

from selector.core.declaring.job import Form, Job
from selector.core.declaring.kind import Designing, Kind
from selector.kinds.tube import designs, made_to_order, rules
from selector.kinds.tube.calculations import Arbor, Damage, Ovality, Stroke
from selector.kinds.tube.duty import TubeDuty
from selector.kinds.tube.formulas import SCOPE
from selector.kinds.tube.naming import TubeNaming
from selector.kinds.tube.part import TubePart
from selector.kinds.tube.rules import TubeWork

_P, _W = TubePart, TubeWork

JOB: Job[TubePart, TubeDuty, TubeWork] = Job(
    name="tube",
    summary=f"Select SAE ARP4146 Style A coiled tubes.\n\nThe sheets hold in {SCOPE}.",
    duty=TubeDuty,
    figures=TubeWork,
    work=rules.work,
    rules=rules.rules,
    symbols=rules.symbols,
    rankings=rules.RANKINGS,
    offers=designs.offers,
    picks_stock=False,
    closing_notes=rules.closing_notes,
    columns=(_P.coils, _P.a_mm, _P.b_mm, _P.c_mm, _P.force_n, _W.stress_mpa, _P.mass_g),
    examples=(
        "tube --od 3/8in --pressure 4000psi --deflection 9 --fittings adjacent --units us",
        "tube --od 1/2in --pressure 3000psi --deflection 6 --margin 15%",
        "design tube --od 3/8in --pressure 5000psi --deflection 12 --units us",
        "design tube --od 3/8in --pressure 8000psi --deflection 8 --wall 0.065in --allowable 25000psi",
        "check tube --part A8-1.5 --od 3/8in --pressure 4000psi --deflection 9",
        "check tube --part A8-2.5 --od 3/8in --pressure 4000psi --deflection 9 --cycles 1e5",
    ),
    signs=("pressure",),
    form=Form(
        "Coiled tube",
        "Coiled tubes, ARP4146 Style A",
        "Titanium hydraulic lines that flex about a pivot.",
        ("od", "pressure", "deflection", "fittings", "margin", "coils"),
        {"od": "3/8 in", "pressure": "4000 psi", "deflection": "9", "fittings": "adjacent"},
        words={
            "od": ("Tube size", "Its outside diameter."),
            "pressure": ("Pressure", f"The sheets hold in {SCOPE}."),
        },
    ),
)


class CoiledTube(Kind):
    name = "tube"
    noun = "coiled tube"
    part = TubePart
    jobs = (JOB,)
    titles = "arp4146, coiled tube, coiled tubes"
    batch_columns = (_P.force_n, _P.b_mm, _P.coils, _P.mass_g)
    main_figures = (
        *(_P.figure, _P.material, _P.od_mm, _P.wall_mm, _P.pressure_mpa),
        *(_P.mean_dia_mm, _W.pitch_mm, _P.deflection_deg, _P.allowable_mpa),
    )
    minor_figures = (_W.based_on_derived,)
    naming = TubeNaming()
    designing = Designing(
        made_to_order.TubeOptions,
        offers=made_to_order.offers,
        is_offered=lambda duty: duty.lacks_a_sheet and not duty.printed_only,
    )
    calculations = (Ovality, Arbor, Stroke, Damage)

    def audit(self) -> object:
        from selector.kinds.tube.audit import AUDIT

        return AUDIT

    def telling(self) -> object:
        from selector.kinds.tube.telling import TubeTelling

        return TubeTelling()

    def documents(self) -> object:
        from selector.kinds.tube.documents import TubeDocuments

        return TubeDocuments()


TUBE = CoiledTube()
