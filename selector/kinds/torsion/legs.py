"""How a position of the free legs is asked for. Europe and the US count its angle from opposite ends."""

from selector.core.asking import options
from selector.core.asking.request import Request
from selector.core.errors import RequestError
from selector.core.messages import keyword, note, say
from selector.kinds.torsion.part import LEG_POSITIONS

_ANGLES = {**{int(angle): letter for letter, angle in LEG_POSITIONS.items()}, 360: "A"}
_SPELLINGS: dict[str | int, str] = {f"{angle}{unit}": at for angle, at in _ANGLES.items() for unit in ("°", "deg")}
_IN_THE_US = {"A": "C", "C": "A"}  # 90° and 270° are the same in both

POSITION = options.choice(
    LEG_POSITIONS,
    "Free legs: A 0° (in line), B 90°, C 180° (parallel), D 270°.",
    spellings=_SPELLINGS | dict[str | int, str](_ANGLES.items()),
    group=options.SPRING,
)
CONVENTION = options.choice(
    ("en", "us"),
    "With us, a leg angle of 180° is position A, and a rate is worked out with 3888 and legs that bend. Default en.",
    group=options.SPRING,
)


def is_us(request: Request) -> bool:
    return str(request.given.get("convention")).strip().lower() == "us"


def is_angle(request: Request) -> bool:
    return str(request.given.get("leg_position")).strip()[:1].isdigit()


def position(request: Request) -> tuple[str | None, list[str]]:
    """The letter that is meant, and what to say of how it was read."""
    letter = request.values.get("leg_position")
    if not isinstance(letter, str) or letter not in _IN_THE_US or not is_angle(request):
        return letter if isinstance(letter, str) else None, []
    other, legs = _IN_THE_US[letter], {"A": "A (legs in line)", "C": "C (legs parallel)"}
    if is_us(request):
        return other, [note("leg-angle", "The leg angle was read the US way, as position {}.", legs[other])]
    if request.given.get("convention"):
        return letter, []
    template = "The leg angle was read as position {}. US catalogs mean {} by it: for that, give {}."
    return letter, [note("leg-angle", template, legs[letter], legs[other], keyword("convention", "us"))]


def installed_deg(request: Request) -> float | None:
    """The angle at which brackets hold the legs, counted as in Europe."""
    angle = request.values.get("installed_leg_angle")
    if not isinstance(angle, float):
        return None
    if angle > 360:
        raise RequestError("installed_leg_angle", say("is at most 360°. To give the wind itself, use {--angle}"))
    if "angle" in request.values:
        cause = say("contradicts {--angle}: each spring's wind follows from its own legs. Give one of them")
        raise RequestError("installed_leg_angle", cause, "contradiction")
    return (180 - angle if is_us(request) else angle) % 360
