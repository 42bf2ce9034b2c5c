"""A coiled tube's figures, limits and rankings, and what is said about the outcome."""

from collections.abc import Iterator, Sequence

from selector.core.catalog.parts import Origins
from selector.core.declaring.job import BY_MASS, Ranking, Work
from selector.core.figures.fields import Detail, Field, Number, fields_of
from selector.core.figures.values import UNKNOWN, Value
from selector.core.limits.rules import STRESS, YOUR_DUTY, Rule, at_least, at_most, if_broken
from selector.core.messages import note, say
from selector.core.results import NearMiss, Pick
from selector.kinds.tube import formulas
from selector.kinds.tube.designs import PRESSURE_ROUNDING, is_of_size
from selector.kinds.tube.duty import TubeDuty
from selector.kinds.tube.formulas import DESIGN_CYCLES, IMPULSE_PEAK, SCOPE, STANDARD, YIELD_MPA
from selector.kinds.tube.part import TubePart

_SHEETS = f"worked out from the sheets of {STANDARD}"
_ARM_ROUNDING_MM = 0.28  # half a printed hundredth of an inch, and how closely the equations follow the sheets
_ALLOWABLE_ROUNDING = 0.0003
_FIT = 0.03  # how closely the equations follow the sheets' weights and forces
_FLEXIBILITY = (
    "c = B² + K·R·(B·φ + R·(1 − cos(360·n))); K = (10 + 12·h²) / (1 + 12·h²); h = t·R / (Do/2)²; R = Dm/2; φ = 2·π·n"
)
_FORCE = "F ≈ max(θr, 2 + 4·n)·π/180·E·I / c; θr is the deflection of the sheet's row; I = π·(Do⁴ − (Do − 2·t)⁴)/64"
_A = "Dm/2 + 5·Do/6 + 3·Do·(1 + 15·π/180)"
_PITCH = "P = 0.02947·inch + 1.31928·Do"


class TubeFigures:
    stress_mpa = Number("stress", "Bending stress at the far side of the coil.")
    pitch_mm = Number("length", "Pitch of the coil.")
    life_cycles = Number("count", "The full strokes that the sheets are computed for.", label="life")
    based_on_derived = Detail[list[str]](list[str], "The figures that rest on rows which the equations rebuilt.")


class TubeWork(Work, TubeFigures):
    pass


def work(part: TubePart, duty: TubeDuty) -> TubeWork:
    bent = TubeWork()
    if not part.refusal:
        bent.stress_mpa = part.tube.stress_mpa(float(part.coils), float(part.b_mm), duty.design_deflection_deg)
        is_too_thin = part.tube.hoop_mpa(duty.pressure) > _usual_hoop_limit_mpa(part)
        bent.life_cycles = UNKNOWN if is_too_thin else DESIGN_CYCLES
        bent.pitch_mm, bent.based_on_derived = part.tube.pitch_mm, list(part.derived_in_rows)
    return bent


def _usual_hoop_limit_mpa(part: TubePart) -> float:
    return part.most_usual_hoop_mpa * (1 + PRESSURE_ROUNDING)


def rules(part: TubePart, duty: TubeDuty, work: TubeWork) -> Iterator[Rule]:
    """These judge one design at a time, as `designs.offers` makes them."""
    if part.refusal:
        yield part.refusal
        return
    yield from _as_asked(part, duty)
    yield from _strength(part, duty, work)
    yield from _equations(part) if part.figure else _without_a_sheet(part, duty)
    if duty.is_hot:
        yield Rule(
            "temperature",
            "the allowable stress is multiplied by the hot yield stress ÷ the cold",
            source=f"{STANDARD}, 4.2",
            value=duty.hottest_c,
            unit="°C",
            remark=lambda: say(
                "the allowable stress is taken as {%} of that at room temperature", 100 * duty.strength_share
            ),
            is_lacking=not duty.yield_ratio,
            lacking=say("the allowable stress is for room temperature. Give the alloy's {--yield-ratio} at this heat"),
            topic=STRESS,
            usage=UNKNOWN,
        )
    if duty.max_arm:
        yield at_most(
            "max-arm",
            part.b_mm,
            duty.max_arm,
            "mm",
            says="arm is {value}, the room is {limit}",
            formula="B ≤ your room",
        )
    if duty.max_force:
        says = "force is {value}, at most {limit} is allowed"
        yield at_most("max-force", part.force_n, duty.max_force, "N", says=says, formula="F ≤ your limit")
    if duty.cycles:
        yield at_most(
            "cycles",
            duty.cycles,
            DESIGN_CYCLES,
            "",
            says="needs {value} full strokes; the sheets are computed for {limit}. See calc damage",
            formula="your cycles ≤ the sheets' life",
            source=STANDARD,
        )
    yield Rule(
        "clamping",
        "whole coils need a clamp",
        source=f"{STANDARD}, 8.1",
        is_broken=True,
        hard=False,
        says="with whole coils the arms lie in line: clamp at least one, so that the coil turns about the pivot",
        when=abs(float(part.coils) - round(float(part.coils))) < 0.125,
    )


def _as_asked(part: TubePart, duty: TubeDuty) -> Iterator[Rule]:
    """A tube that is named by its designation may have been made for another line."""
    size = Rule(
        "tube-size",
        "Do ≈ your size",
        not is_of_size(float(part.od_mm), duty.od),
        "it is a tube of {value}, not {limit}",
    )
    size.value, size.limit, size.unit, size.is_target = part.od_mm, duty.od, "mm", True
    yield if_broken(size)
    says = "it is made for {value}, and the line carries {limit}"
    rated = at_least(
        "pressure", part.pressure_mpa, duty.pressure, "MPa", says=says, formula="its sheet's pressure ≥ yours"
    )
    rated.is_broken = part.pressure_mpa < duty.pressure * (1 - PRESSURE_ROUNDING)
    yield if_broken(rated)


def _strength(part: TubePart, duty: TubeDuty, work: TubeWork) -> Iterator[Rule]:
    tube, coils, arm = part.tube, float(part.coils), float(part.b_mm)
    deflection, allowable = duty.design_deflection_deg, float(part.allowable_mpa) * duty.strength_share
    rounding_mm, whose = (_ARM_ROUNDING_MM, "the sheet's fitted") if part.figure else (0.0, "its")
    is_overstressed = tube.stress_mpa(coils, arm + rounding_mm, deflection) > allowable * (1 + _ALLOWABLE_ROUNDING)
    yield Rule(
        "stress",
        f"θ·π/180·E·(B + R)·Do/2 / c ≤ {whose} allowable; {_FLEXIBILITY}",
        source=_SHEETS,
        is_broken=is_overstressed,
        says="stress is {value}, above the allowable {limit}",
        topic=STRESS,
        remark="over by print rounding only" if work.stress_mpa > allowable else "",
        value=work.stress_mpa,
        limit=allowable,
        unit="MPa",
        usage=None if is_overstressed else min(float(work.stress_mpa) / allowable, 1.0),
    )
    yield Rule(
        "arm-b",
        "B ≥ the shortest arm that keeps the stress within the allowable, and clears the bend",
        source=_SHEETS,
        is_broken=is_overstressed or arm <= tube.shortest_arm_mm - _ARM_ROUNDING_MM,
        value=arm,
        limit=tube.arm_mm(coils, deflection, allowable),
        unit="mm",
        is_minimum=True,
        miss=0.0,
    )


def _without_a_sheet(part: TubePart, duty: TubeDuty) -> Iterator[Rule]:
    hoop, estimate = part.tube.hoop_mpa(duty.pressure), part.estimate_mpa
    higher = say(". It is above our estimate, {MPa}", estimate) if part.allowable_mpa > estimate * 1.001 else ""
    yield Rule(
        "allowable",
        "the surface through the sheets' allowables, less 2 %" if part.is_assumed("allowable_mpa") else "as given",
        source="our fit" if part.is_assumed("allowable_mpa") else YOUR_DUTY,
        is_broken=True,
        hard=False,
        says=lambda: say("{MPa} is {}{}", part.allowable_mpa, whose_allowable(part.origins), higher),
        value=part.allowable_mpa,
        unit="MPa",
        topic="estimate" if part.is_assumed("allowable_mpa") else "no sheet",
    )
    yields = IMPULSE_PEAK * hoop > YIELD_MPA
    why = "a pressure impulse yields the wall" if yields else "no sheet has so thin a wall, and its life is not known"
    wall = at_most(
        "hoop-stress",
        hoop,
        YIELD_MPA / IMPULSE_PEAK if yields else _usual_hoop_limit_mpa(part),
        "MPa",
        says="hoop stress is {value}; above {limit}, " + why,
        formula="p·(Do − t) / (2·t) ≤ " + ("the yield stress at an impulse" if yields else "the highest of any sheet"),
        source=f"statics, {STANDARD}",
        hard=yields,
        topic=STRESS,
        conflict="{--wall}",
    )
    wall.usage = IMPULSE_PEAK * hoop / YIELD_MPA
    yield wall


def whose_allowable(origins: Origins) -> str:
    """Every document about a tube without a sheet says this."""
    whose = "our estimate" if origins.get("allowable_mpa") == "assumed" else "the figure that was given"
    return f"{whose}, not the standard's"


def _equations(part: TubePart) -> Iterator[Rule]:
    """Each figure that is served, against its equation."""
    tube, coils = part.tube, float(part.coils)

    def agrees(name: str, field: Field, expected: float, is_off: bool, formula: str, source: str) -> Rule:
        value, says = getattr(part, field.name), "the equation gives {limit}"
        rule = Rule(name, formula, source=source, is_broken=is_off, hard=False, says=says, is_target=True)
        rule.value, rule.limit, rule.unit = value, expected, field.unit
        return rule

    a, c, mass, force = tube.a_mm, tube.c_mm(coils), tube.mass_g(coils, float(part.b_mm)), part.sheet_force_n
    formula = f"A ≈ {_A}"
    yield agrees(
        "dimension-a", TubePart.a_mm, a, abs(float(part.a_mm) - a) > 0.3, formula, f"{STANDARD}, Eq. A2 and A4"
    )
    formula = f"C ≈ P·((2·A + Dm) / (2·Dm) + n − 0.5); A = {_A}; {_PITCH}" if c else "half a coil lies in one plane"
    yield agrees(
        "dimension-c", TubePart.c_mm, c, abs(float(part.c_mm) - c) > 0.3, formula, f"{STANDARD}, Eq. A3 and A6"
    )
    formula = f"the weight ≈ ρ·π·t·(Do − t)·(2·B + n·√((π·Dm)² + P²)); {_PITCH}"
    yield agrees("weight", TubePart.mass_g, mass, abs(float(part.mass_g) - mass) > 2.3 + _FIT * mass, formula, _SHEETS)
    # A force between two rows may be overstated, which is the safe side.
    formula = f"{_FORCE}; {_FLEXIBILITY}"
    yield agrees("force", TubePart.force_n, force, force - float(part.force_n) > 0.25 + _FIT * force, formula, _SHEETS)


def symbols(part: TubePart, duty: TubeDuty, work: TubeWork) -> dict[str, Value | None]:
    sizes = {
        "Do": part.od_mm,
        "t": part.wall_mm,
        "Dm": part.mean_dia_mm,
        "A": part.a_mm,
        "B": part.b_mm,
        "C": part.c_mm,
    }
    load = {"n": part.coils, "θ": duty.design_deflection_deg, "θr": part.row_deflection_deg, "F": part.force_n}
    load["p"] = duty.pressure
    return {**sizes, **load, "E": formulas.MODULUS_MPA, "ρ": formulas.DENSITY_G_MM3}


RANKINGS = (
    BY_MASS,
    BY_MASS._replace(name="price", about="the lightest too, since the sheets give no price", superlative=""),
    Ranking("fit", "the one that uses most of the allowable stress", lambda part, duty, work: -work.stress_mpa),
    Ranking("size", "the shortest arm", lambda part, duty, work: part.b_mm, superlative="smallest"),
    Ranking("margin", "the least stressed", lambda part, duty, work: work.stress_mpa),
)


def closing_notes(duty: TubeDuty, picks: Sequence[Pick], near_misses: Sequence[NearMiss]) -> Iterator[str]:
    if duty.request.values.get("rank") == "price":
        yield note("no-prices", "The sheets give no price, so the designs are ranked by mass.")
    if not picks and (duty.cycles or 0) > DESIGN_CYCLES:
        template = (
            "The sheets end at {} full strokes. For a longer life, or for strokes of several sizes, "
            "work out the damage from your own S–N data with calc damage."
        )
        yield note("no-sheet", template, f"{DESIGN_CYCLES:,}")
    if near_misses and not picks:
        yield note("nearest-design", "No design fits. {}: {}.", near_misses[0].part_number, near_misses[0].reasons[0])
    if picks and duty.margin is None:
        yield note(
            "no-margin",
            "No margin was given. The standard advises designing for 10 to 20 % more than the nominal deflection.",
        )
    if picks and picks[0].origin and picks[0].catalog:
        yield _reconstruction(picks[0])
    yield note("tube-scope", "The sheets hold in {}. A coil that unwinds from its free position is not covered.", SCOPE)
    yield note(
        "qualify-by-test",
        "Confirm the design against SAE ARP4146, and qualify it by test: the standard's designs are untested.",
    )


def _reconstruction(pick: Pick) -> str:
    by_origin: dict[str, list[str]] = {}
    for name, how in pick.origin.items():
        if how == "interpolated" and name in pick.values["based_on_derived"]:
            how = "interpolated from derived rows"
        by_origin.setdefault(how, []).append(fields_of(TubePart)[name].label)
    listed = "; ".join(f"{', '.join(names)} {how}" for how, names in by_origin.items())
    return note("reconstructed", "Reconstructed in {}: {}.", pick.values["designation"], listed)
