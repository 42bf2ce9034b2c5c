"""Compression springs."""

from functools import partial

from selector.core.declaring.job import Job
from selector.core.declaring.kind import Designing, Kind
from selector.core.declaring.likeness import Substitutes
from selector.core.figures.fields import Field
from selector.kinds.axial import description
from selector.kinds.axial.rules import RANKINGS
from selector.kinds.compression import rules, work
from selector.kinds.compression.dimensions import NAMING, CompressionDimensions
from selector.kinds.compression.duty import CompressionDuty
from selector.kinds.compression.part import CompressionPart
from selector.kinds.compression.work import CompressionWork
from selector.kinds.helical.designing import DesignOptions
from selector.kinds.helical.sizes import LISTED_INSTEAD, distance
from selector.kinds.helical.soundness import preferences

JOB: Job[CompressionPart, CompressionDuty, CompressionWork] = Job(
    name="compression",
    summary="Select compression springs by their load, their rate or their size.",
    duty=CompressionDuty,
    figures=CompressionWork,
    work=work.work,
    rules=rules.rules,
    symbols=work.symbols,
    windows=rules.windows,
    preferences=preferences,
    distance=distance,
    rankings=RANKINGS,
    closing_notes=rules.closing_notes,
    facets=description.FACETS,
    columns=description.PICK_COLUMNS,
    columns_if_asked={**description.COLUMNS_IF_ASKED, "max_solid_length_mm": CompressionPart.solid_length_mm},
    columns_if_true=(CompressionWork.needs_guide,),
    examples=(
        "compression --force 500 --length 70 --bore 72 --guided",
        "compression --outer-dia 2.75in --free-length 7in --rank fit",
        "compression --force 0.25lb --deflection 5/16in --units us",
        "check compression --wire .625in --mean-dia 5in --coils 10 --units us",
        "check compression --part 5x63x180x5.5 --force 500 --length 70 --guided",
        "design compression --force 200 --preload-force 80 --travel 20 --bore 25",
        "design compression --energy 2J --deflection 40 --max-outer-dia 20 --guided",
        "cad 5x63x180x5.5 --length 70 --output pressed.step",
        "cad --kind compression --wire 2 --outer-dia 18 --coils 6 --free-length 50 --output spring.stl",
    ),
    form=description.form(
        "Compression",
        "They push back when they are pressed.",
        "pressed",
        {"force": "500", "length": "70", "guided": "yes"},
        ("bore", "mandrel"),
        "guided",
    ),
)


def _space() -> object:
    from selector.kinds.compression.space import CompressionSpace

    return CompressionSpace


class Compression(Kind):
    name = "compression"
    noun = "compression spring"
    part = CompressionPart
    jobs = (JOB,)
    verbs = "push, pushes, pushing, press, pressed, compress, compressed, squeezed"
    titles = (
        "spring comp, comp spring, cprsn, compressao, naciskowa, "
        "compression, druckfeder, druckfedern, pritisne, pritisna, compresion, compressione, drukveren, "
        "die springs, die spring, werkzeugfedern, 圧縮, 押しばね, 压缩, 压簧, 模具弹簧, 壓縮, "
        "сжатия, naciskowe, naciskowa, tlacne"
    )
    rate: Field = CompressionPart.rate_n_per_mm
    columns = description.PART_COLUMNS
    batch_columns = description.BATCH_COLUMNS
    main_figures = (
        *description.COIL_FIGURES,
        CompressionPart.solid_length_mm,
        CompressionPart.rate_n_per_mm,
        *description.LOAD_FIGURES,
        CompressionWork.corrected_force_n,
        CompressionWork.resilience_mpa,
    )
    sizes = description.SIZES
    sizes_instead = LISTED_INSTEAD
    is_known_by_size = True
    twins = description.TWINS
    naming = NAMING
    dimensions = CompressionDimensions
    designing = Designing(DesignOptions, _space)
    substitutes = Substitutes(
        description.LIKENESSES,
        partial(description.substitute_rules, direction=-1, tension_n=lambda part: 0.0),
        description.Installation,
        measured=description.MEASURED,
    )

    def audit(self) -> object:
        from selector.kinds.compression.audit import AUDIT

        return AUDIT

    def telling(self) -> object:
        from selector.kinds.compression.telling import CompressionTelling

        return CompressionTelling()

    def documents(self) -> object:
        from selector.kinds.compression.documents import CompressionDocuments

        return CompressionDocuments()


COMPRESSION = Compression()
