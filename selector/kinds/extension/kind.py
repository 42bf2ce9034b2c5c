"""Extension springs."""

import math
from functools import partial

from selector.core.declaring.job import Job
from selector.core.declaring.kind import Designing, Kind
from selector.core.declaring.likeness import Likeness, Substitutes
from selector.core.figures.fields import Field
from selector.kinds.axial import description
from selector.kinds.axial.rules import RANKINGS
from selector.kinds.extension import rules, work
from selector.kinds.extension.dimensions import NAMING, ExtensionDimensions
from selector.kinds.extension.duty import ExtensionDuty
from selector.kinds.extension.part import ExtensionPart
from selector.kinds.extension.work import ExtensionWork
from selector.kinds.helical.designing import DesignOptions
from selector.kinds.helical.rules import closing_notes
from selector.kinds.helical.sizes import distance
from selector.kinds.helical.soundness import preferences

_TENSION = Likeness("initial-tension", ExtensionPart.initial_tension_n, "near", 0.25, gives_way=math.inf)
_EXAMPLE = {"force": "200", "preload_force": "90", "travel": "25", "max_outer_dia": "20"}

JOB: Job[ExtensionPart, ExtensionDuty, ExtensionWork] = Job(
    name="extension",
    summary="Select extension springs by their load, their rate or their size.",
    duty=ExtensionDuty,
    figures=ExtensionWork,
    work=work.work,
    rules=rules.rules,
    symbols=work.symbols,
    windows=rules.windows,
    preferences=preferences,
    distance=distance,
    rankings=RANKINGS,
    closing_notes=closing_notes,
    facets=description.FACETS,
    columns=description.PICK_COLUMNS,
    columns_if_asked={**description.COLUMNS_IF_ASKED, "max_solid_length_mm": ExtensionPart.body_length_mm},
    examples=(
        "extension --force 30 --length 80 --max-outer-dia 12",
        "extension --energy 0.9J --deflection 100",
        "extension --outer-dia 1/4in --free-length 2in --rank fit",
        "check extension --wire 0.4 --outer-dia 4 --free-length 12 --length 20",
        "check extension --wire 2 --outer-dia 16 --coils 20 --initial-tension 15 --force 60 --cycles 1e5",
        "design extension --force 200 --length 120 --preload-force 90 --preload-length 95",
        "design extension --force 20lbf --deflection 2in --units us",
    ),
    form=description.form(
        "Extension", "They pull back when they are stretched.", "stretched", _EXAMPLE, ("max_outer_dia",)
    ),
)


def _space() -> object:
    from selector.kinds.extension.space import ExtensionSpace

    return ExtensionSpace


class Extension(Kind):
    name = "extension"
    noun = "extension spring"
    part = ExtensionPart
    jobs = (JOB,)
    verbs = "pull, pulls, pulling, pulled, stretch, stretches, stretched, hook, hooks, trampoline"
    titles = (
        "spring ext, ext spring, "
        "extension, tension springs, zugfeder, zugfedern, traction, zatezne, zatezna, tension spring, "
        "traccion, trazione, trekveren, 引張, 引きばね, 拉伸, 拉簧, растяжения, naciagowe, naciagowa, tazne"
    )
    rate: Field = ExtensionPart.rate_n_per_mm
    borrowed = (ExtensionPart.dynamic_force_n,)
    columns = description.PART_COLUMNS
    batch_columns = description.BATCH_COLUMNS
    main_figures = (
        *description.COIL_FIGURES,
        ExtensionPart.rate_n_per_mm,
        ExtensionPart.initial_tension_n,
        *description.LOAD_FIGURES,
        ExtensionWork.hook_fatigue_safety,
        ExtensionWork.loop_length_mm,
        ExtensionWork.bend_radius_mm,
        ExtensionWork.resilience_mpa,
    )
    sizes = description.SIZES
    is_known_by_size = True
    twins = description.TWINS
    naming = NAMING
    dimensions = ExtensionDimensions
    designing = Designing(DesignOptions, _space)
    substitutes = Substitutes(
        (*description.LIKENESSES, _TENSION),
        partial(description.substitute_rules, direction=1, tension_n=lambda part: part.initial_tension_n),
        description.Installation,
        measured=(*description.MEASURED, _TENSION._replace(slack=math.inf, weight=0.25)),
    )

    def audit(self) -> object:
        from selector.kinds.extension.audit import AUDIT

        return AUDIT

    def telling(self) -> object:
        from selector.kinds.extension.telling import ExtensionTelling

        return ExtensionTelling()

    def documents(self) -> object:
        from selector.kinds.extension.documents import ExtensionDocuments

        return ExtensionDocuments()


EXTENSION = Extension()
