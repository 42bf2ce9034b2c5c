"""The end coils flex too. These are Paredes' corrections for that, and what they mean for a duty."""

from functools import cache, partial

from selector.core.figures.values import Mask, Words, holds, is_known, lookup_several, where
from selector.kinds.axial.duty import Characteristic, Line, straight
from selector.kinds.compression import formulas
from selector.kinds.compression.formulas import MODELS, Correction
from selector.kinds.compression.part import CompressionPart

_FEW_COILS = 5  # below this, the bilinear model has the least error for unground ends


def model_for(model: str, ends: Words) -> str:
    """The model that applies to one part's ends. The paper tested closed ends only, and some models on one type."""
    if ends not in MODELS["common"]:
        return "common"
    return model if ends in MODELS[model] else "rate-length"


def characteristic(part: CompressionPart, model: str) -> Characteristic:
    if model == "common":
        return straight(part.rate_n_per_mm)
    first = _line(part, model, 0)
    return Characteristic(first, _line(part, model, -1) if _is_bent(model) else first)


@cache
def _is_bent(model: str) -> bool:
    return any(len(corrections) > 1 for corrections in MODELS[model].values())


@cache
def _correction(model: str, at: int, ends: str | None) -> Correction:
    return MODELS[model_for(model, ends)].get(ends or "", (formulas.COMMON,))[at]


def _line(part: CompressionPart, model: str, at: int) -> Line:
    correction = Correction(*lookup_several(part.ends, partial(_correction, model, at), len(Correction._fields)))
    coil = {"wire_mm": part.wire_mm, "mean_dia_mm": part.mean_dia_mm, "coils": part.coils}
    rate, start = formulas.corrected_line(correction, rate=part.rate_n_per_mm, **coil)
    has_size = is_known(*coil.values())
    return Line(where(has_size, rate, part.rate_n_per_mm), where(has_size, start, 0.0))


def is_covered(part: CompressionPart) -> Mask:
    return holds(part.ends, lambda ends: ends in MODELS["common"])


def is_best_bilinear(part: CompressionPart) -> Mask:
    return holds(part.ends, lambda ends: ends == "closed") & (part.coils < _FEW_COILS)


def best_characteristic(part: CompressionPart) -> Characteristic:
    """That of the model with the least error in the paper."""
    is_bilinear = is_best_bilinear(part)
    if isinstance(is_bilinear, bool):
        return characteristic(part, "bilinear" if is_bilinear else "rate-length")
    pairs = zip(characteristic(part, "bilinear"), characteristic(part, "rate-length"), strict=True)
    first, second = (
        Line(where(is_bilinear, bent.rate, usual.rate), where(is_bilinear, bent.start_mm, usual.start_mm))
        for bent, usual in pairs
    )
    return Characteristic(first, second)


def is_tested(part: CompressionPart) -> Mask:
    """Whether the part is within the range of the paper's specimens."""
    index = part.mean_dia_mm / part.wire_mm
    return (part.coils >= 2) & (part.coils <= 13) & (index >= 4.99) & (index <= 16.01)
