"""The limits of docs/formulas.md, worked out again for one spring at a time, with nothing of the product's."""

import math

# Per cent of Rm from zero, at 10⁵, 10⁶ and 10⁷ cycles.
SHEAR = {"carbon": (36, 33, 30), "austenitic": (35, 33, 30)}
BENDING = {"carbon": (51, 47, 45), "austenitic": (50, 45, 40)}
DIAMETERS = (1, 1.6, 2.5, 4, 6.3, 10, 16, 25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200)
DIAMETER_TOLERANCES = {
    8: (0.07, 0.08, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.4, 1.8, 2.1),
    14: (0.1, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.45, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 1.9, 2.3, 2.9),
    math.inf: (0.15, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.9, 1.1, 1.4, 1.7, 2.2, 2.7, 3.3),
}
STRENGTH = {"rating", "stress", "buckling", "life", "bend's life", "hook's life"}
PRINTABLE = {
    "material",
    "wire_mm",
    "mean_dia_mm",
    "inner_dia_mm",
    "outer_dia_mm",
    "coils",
    "total_coils",
    "mass_g",
    "ends",
}
PRINTABLE |= {"free_length_mm", "solid_length_mm", "body_length_mm", "initial_tension_n", "rate_n_per_mm"}
PRINTABLE |= {"max_force_n", "max_travel_mm", "rate_nmm_per_deg", "max_torque_nmm", "max_angle_deg"}


def diameter_tolerance(d, mean):
    row = next(row for index, row in DIAMETER_TOLERANCES.items() if mean / d <= index)
    return next(tolerance for up_to, tolerance in zip(DIAMETERS, row, strict=True) if mean <= up_to)


def force_tolerance(d, mean, n, force):
    x = min(mean / d, 20) / 10
    shape = -0.84 * x**3 + 3.781 * x**2 - 4.244 * x + 2.274
    return 65.92 * d**3.3 / mean**1.6 * shape * (0.803 + 1.6 / n - 1 / (3 * n * n)) + 0.015 * force


def gerber(low, high, ultimate, endurance):
    amplitude, mean = (high - low) / 2, (high + low) / 2
    if amplitude < 1e-6 * mean:
        return ultimate / mean
    root = math.sqrt(1 + (2 * mean * endurance / (ultimate * amplitude)) ** 2)
    return (ultimate / mean) ** 2 * amplitude / endurance * (root - 1) / 2


def torsion_safety(low, high, tensile, share):
    return gerber(low, high, tensile, share * tensile / 2 / (1 - (share / 2) ** 2))


def zimmerli(tensile):
    return 241 / (1 - (379 / (0.67 * tensile)) ** 2)


def family(material):
    if any(word in material.lower() for word in ("bronze", "copper", "inconel")):
        return "nonferrous"
    return "austenitic" if any(word in material for word in ("1.4310", "302", "316", "17-7", "stainless")) else "carbon"


def upper_limit(low, percent, tensile, ultimate):
    """The upper stress whose equivalent from zero is this share of Rm."""
    return low + percent / 100 * tensile * (ultimate - low) / ultimate


def tabled(row, cycles):
    at = min(max(math.log10(cycles), 5), 7) - 5
    return row[int(at)] + (row[min(int(at) + 1, 2)] - row[int(at)]) * (at % 1)


def body_lasts(material, d, tensile, low, high, cycles):
    """Unpeened. A steel of the EN series that is not SH has the line of FDC."""
    lg, row, ultimate = math.log10(max(d, 1)), SHEAR[family(material)], 0.67 * tensile
    if material.startswith("ASTM"):
        by_table = high <= upper_limit(low, tabled(row, cycles), tensile, ultimate)
        if material == "ASTM A313 302":
            return by_table
        return gerber(low, high, ultimate, zimmerli(tensile)) >= 1 or (cycles < 1e7 and by_table)
    if material == "1.4310":
        long_life = low + 517 - 242 * lg - 0.356 * low
    else:
        is_sh = material == "EN 10270-1 SH"
        line = ((506, 175), (1118, 410), (832, 322)) if is_sh else ((375, 117), (889, 263), (669, 183))
        zero, cap, knee = (a - b * lg for a, b in line)
        long_life = min(cap, zero + (cap - zero) * low / knee)
    short_life = max(upper_limit(low, row[0], tensile, ultimate), long_life)
    return high <= 1.01 * (short_life + (long_life - short_life) * (min(max(math.log10(cycles), 5), 7) - 5) / 2)


def hook_lasts_in_bending(material, tensile, low, high, cycles):
    by_table = high <= upper_limit(low, tabled(BENDING[family(material)], cycles), tensile, tensile) * 1.01
    return by_table or gerber(low, high, tensile, zimmerli(tensile) / 0.577) >= 1


def broken_limits(pick, asked):
    """The names of the limits that a spring breaks. `asked` has the call's keywords, in base units."""
    check = _torsion if pick.kind == "torsion" else _axial
    return [name for name, holds in check(pick, asked) if not holds]


def missed_preferences(pick, asked, spare=0):
    """Those of a sound spring that it misses, or meets with less than `spare` of the figure."""
    off = _torsion_off(pick, asked) if pick.kind == "torsion" else _axial_off(pick, asked)
    is_sure = off <= 0.1 * (1 - spare) + 1e-9
    if "lid_mass" in asked and "angle" in asked:
        hardest = max(abs(force) for forces in lid_forces(pick, asked) for force in forces)
        is_sure = hardest <= asked["hand_force"] * (1 - spare + 1e-6)
    estimates = {name for name, how in pick.origin.items() if how in ("assumed", "interpolated")}
    preferences = {
        "reserve": not set(broken_limits(pick, asked | {"reserve": 10 + 100 * spare})) & STRENGTH,
        "bore-fill": "bore" not in asked or pick.outer_dia_mm >= (0.6 + spare) * asked["bore"],
        "rod-fill": "mandrel" not in asked or asked["mandrel"] >= (0.6 + spare) * pick.inner_dia_mm,
        "load-accuracy": is_sure,
        "printed-figures": not (pick.stock and estimates & PRINTABLE),
    }
    return [name for name, holds in preferences.items() if not holds]


def _play(asked, name):
    """Half of the assembly's range."""
    return (asked[name][1] - asked[name][0]) / 2 if isinstance(asked.get(name), tuple) else 0


def _off(p, asked, wanted, least, most):
    """How far the load may be from the one wanted, as a share."""
    return max(wanted - least * _when_hot(p, asked), most - wanted) / wanted


def _when_hot(p, asked):
    per_kelvin = 0.0004 if family(p.material) == "austenitic" else 0.00025
    return 1 - per_kelvin * (asked.get("temperature", 20) - 20)


def torque_tolerance(p):
    factor = 90 if family(p.material) == "austenitic" else 104
    return p.max_torque_tolerance_nmm or 1.3 * factor * p.wire_mm**3 / (p.coils**0.24 * math.sqrt(_index(p)))


def _allowed_off(asked):
    return asked.get("tolerance", 25) / 100 + 1e-9


def _torsion_off(p, asked):
    if "angle" not in asked or ("lid_mass" in asked and "tolerance" not in asked):
        return 0
    wanted = asked.get("torque")
    if "lid_mass" in asked:
        wanted = (asked["lid_mass"] * 9.81 * asked["cg"] - asked["hand_force"] * asked["handle"]) / asked["springs"]
    torque, band = p.rate_nmm_per_deg * p.angle_deg, torque_tolerance(p) + p.rate_nmm_per_deg * _play(asked, "angle")
    return _off(p, asked, wanted, torque - band, torque + band)


def _index(p):
    return p.mean_dia_mm / p.wire_mm


def _torsion(p, asked):
    d, w, usable = p.wire_mm, _index(p), 1 - asked.get("reserve", 0) / 100 + 1e-9
    peak, per_nmm = p.angle_deg + _play(asked, "angle"), 32 / (math.pi * d**3)
    furthest = max(peak, asked.get("stop_angle", 0))
    yield "rating", not p.stock or furthest <= usable * p.max_angle_deg
    yield "stress", per_nmm * p.rate_nmm_per_deg * furthest <= usable * 0.7 * p.tensile_mpa
    if cycles := asked.get("cycles"):
        share = 0.53 if cycles <= 1e5 else 0.5 if cycles <= 1e6 else BENDING[family(p.material)][2] / 100
        per_nmm *= (4 * w * w - w - 1) / (4 * w * (w - 1))
        least = p.preload_torque_nmm + p.rate_nmm_per_deg * _play(asked, "angle") if p.preload_torque_nmm else 0
        safety = torsion_safety(per_nmm * least, per_nmm * p.rate_nmm_per_deg * peak, p.tensile_mpa, share)
        yield "life", usable * safety >= 1
    yield "band", _torsion_off(p, asked) <= _allowed_off(asked)
    if "mandrel" in asked:
        yield "mandrel", asked["mandrel"] <= min(p.mandrel_mm or math.inf, p.inner_dia_mm)
    if "lid_mass" in asked:
        yield from _lid(p, asked)


def lid_forces(p, asked):
    """At the handle, from closed to open: with the weakest springs, and with the strongest.

    A wind that is solved is set on assembly, so only a fixed one leaves the springs' tolerance to the lid.
    """
    weight, opening = asked["lid_mass"] * 9.81 * asked["cg"], asked["opening"]
    band = torque_tolerance(p) + p.rate_nmm_per_deg * _play(asked, "angle") if "angle" in asked else 0

    def force(at, more, factor):
        torque = factor * max(p.rate_nmm_per_deg * (p.angle_deg - at) + more, 0)
        return (weight * math.cos(math.radians(at)) - asked["springs"] * torque) / asked["handle"]

    corners = (-band, _when_hot(p, asked)), (band, 1)
    return [[force(opening * step / 200, *corner) for step in range(201)] for corner in corners]


def _lid(p, asked):
    for forces in lid_forces(p, asked):
        yield "hand force", max(map(abs, forces)) <= asked["hand_force"] * (1 + 1e-6)
        yield "stays shut", forces[0] >= -1e-6 * asked["hand_force"]
        yield "stays open", forces[-1] <= 1e-6 * asked["hand_force"]


def _axial_off(p, asked):
    if "length" not in asked:
        return 0
    printed, rated = p.max_force_tolerance_n, p.max_force_n
    band = printed and max(printed - 0.015 * (rated - p.force_n), printed * p.force_n / rated)
    band = band or force_tolerance(p.wire_mm, p.mean_dia_mm, p.coils, p.force_n)
    band += p.rate_n_per_mm * _play(asked, "length")
    return _off(p, asked, asked["force"], p.force_n - band, p.force_n + band)


def buckling_travel(p):
    """Between flat, parallel seats."""
    ratio = p.shear_modulus_mpa / p.modulus_mpa
    root = 1 - (1 - ratio) / (0.5 + ratio) * (math.pi * p.mean_dia_mm / (0.5 * p.free_length_mm)) ** 2
    return p.free_length_mm * 0.5 / (1 - ratio) * (1 - math.sqrt(root)) if root >= 0 else math.inf


def _axial(p, asked):
    d, mean, usable = p.wire_mm, p.mean_dia_mm, 1 - asked.get("reserve", 0) / 100 + 1e-9
    w, per_newton, is_pulled = mean / d, 8 * mean / (math.pi * d**3), p.kind == "extension"
    least = (p.initial_tension_n or 0) if p.preload_force_n is None else p.preload_force_n
    beyond = abs(asked["stop_length"] - p.length_mm) if "stop_length" in asked else _play(asked, "length")
    force, furthest = (p.force_n + p.rate_n_per_mm * more for more in (_play(asked, "length"), beyond))
    is_within_travel = "length" in asked and not is_pulled and p.travel_mm + beyond <= usable * (p.max_travel_mm or 0)
    rounding = 1.02 if "length" in asked else 1
    yield "rating", not p.stock or is_within_travel or furthest <= usable * p.max_force_n * rounding
    yield "preload", (p.initial_tension_n or 0) - 1e-6 <= least <= force
    if is_pulled:
        wahl, share = (4 * w - 1) / (4 * w - 4) + 0.615 / w, 0.4 if family(p.material) == "carbon" else 0.35
        yield "stress", wahl * per_newton * furthest <= usable * share * p.tensile_mpa
    else:
        yield "stress", per_newton * max(force / 0.5, furthest / 0.56) <= usable * p.tensile_mpa
        yield "solid", p.length_mm - beyond >= p.solid_length_mm
        yield "buckling", asked.get("guided") or p.travel_mm + beyond <= usable * buckling_travel(p)
    yield "band", _axial_off(p, asked) <= _allowed_off(asked)
    if "bore" in asked:
        tolerance = p.diameter_tolerance_mm or (0.019 * mean if is_pulled else diameter_tolerance(d, mean))
        yield "bore", asked["bore"] >= max(p.outer_dia_mm + tolerance, p.sleeve_mm or 0) - 1e-9
    if (cycles := asked.get("cycles")) and family(p.material) != "nonferrous":
        yield from _axial_life(p, least / usable, force / usable, cycles)


def _axial_life(p, least, force, cycles):
    d, mean, wire = p.wire_mm, p.mean_dia_mm, (p.material, p.wire_mm, p.tensile_mpa)
    w, per_newton = mean / d, 8 * mean / (math.pi * d**3)
    in_body = per_newton * (w + 0.5) / (w - 0.75)
    lasts = body_lasts(*wire, in_body * least, in_body * force, cycles)
    yield "life", force <= (p.values.get("dynamic_force_n") or math.inf)
    if p.kind == "compression":
        stroke = (force - least) / p.rate_n_per_mm
        yield "life", lasts or (p.dynamic_travel_mm and stroke <= p.dynamic_travel_mm)
        return
    in_bend, in_hook = (
        per_newton * 15 / 12,
        2 * per_newton * (4 * w * w - w - 1) / (4 * w * (w - 1)) + 4 / (math.pi * d * d),
    )
    yield "life", lasts
    least = least if p.preload_force_n else 0  # once the coils close, the hooks carry nothing
    yield "bend's life", body_lasts(*wire, in_bend * least, in_bend * force, cycles)
    yield "hook's life", hook_lasts_in_bending(p.material, p.tensile_mpa, in_hook * least, in_hook * force, cycles)
