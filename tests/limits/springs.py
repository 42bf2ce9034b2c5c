"""Three springs with their figures worked out separately, and a shelf that lists each in several ways."""

from math import log10, pi

from tests.support import synthetic

SH = "EN 10270-1 SH"
d, D, n = 2, 16, 8
RM = 2230 - 820 * log10(d)
RATE = 81_500 * d**4 / (8 * D**3 * n)  # 4.97 N/mm
TORQUE_RATE = 206_000 * d**4 / (3667 * D * n)  # 7.02 N·mm/°
PER_N, PER_NMM = 8 * D / (pi * d**3), 32 / (pi * d**3)  # MPa
WAHL = 31 / 28 + 0.615 / 8
COIL = {"wire": d, "mean_dia": D, "coils": n, "material": SH}
PUSHED = COIL | {"free_length": 50, "ends": "ground"}  # solid at 20
LONG = PUSHED | {"free_length": 100, "guided": True}
PULLED = COIL | {"free_length": 46, "initial_tension": 20, "ends": "machine"}  # a body of 18, and loops of 14
WOUND = COIL | {"leg_length": 30}

_COIL = {"material": SH, "wire_mm": d, "mean_dia_mm": D, "coils": n}
_PUSHED = _COIL | {"ends": "ground", "free_length_mm": 50, "rate_n_per_mm": RATE}
_PUSHED |= {"max_force_n": 20 * RATE, "max_travel_mm": 20}
_PULLED = _COIL | {"free_length_mm": 46, "rate_n_per_mm": RATE, "initial_tension_n": 20}
_PULLED |= {"max_force_n": 20 + 15 * RATE, "max_travel_mm": 15}
_WOUND = _COIL | {"rate_nmm_per_deg": TORQUE_RATE, "max_angle_deg": 100, "max_torque_nmm": 100 * TORQUE_RATE}
_WOUND |= {"leg_length_mm": 30, "hand": "right"}
LISTED = {
    "compression": {
        "C-plain": _PUSHED,
        "C-tight": _PUSHED | {"mandrel_mm": 12, "sleeve_mm": 20},
        "C-loose": _PUSHED | {"mandrel_mm": 13.9, "sleeve_mm": 18.2},
        "C-exact": _PUSHED | {"diameter_tolerance_mm": 0.1, "max_force_tolerance_n": 4},
        "C-cyclic": _PUSHED | {"dynamic_force_n": 98, "dynamic_travel_mm": 19},
        "C-long": _PUSHED | {"free_length_mm": 60, "max_force_n": 36 * RATE, "max_travel_mm": 36},
        "C-guessed": _PUSHED | {"coils": None, "mean_dia_mm": None, "wire_mm": None, "mandrel_mm": 12, "sleeve_mm": 20},
    },
    "extension": {
        "E-plain": _PULLED,
        "E-tight": _PULLED | {"sleeve_mm": 20},
        "E-cyclic": _PULLED | {"dynamic_force_n": 40},
    },
    "torsion": {
        "T-plain": _WOUND,
        "T-tight": _WOUND | {"mandrel_mm": 11, "sleeve_mm": 22},
        "T-loose": _WOUND | {"mandrel_mm": 13.5, "sleeve_mm": 18.5},
        "T-cyclic": _WOUND | {"dynamic_torque_nmm": 400, "max_torque_tolerance_nmm": 30},
    },
}


def shelve(catalogs):
    for kind, parts in LISTED.items():
        known = {number: {name: cell for name, cell in part.items() if cell} for number, part in parts.items()}
        tables = [
            row for number, part in known.items() for row in (["part_number", *part], [number, *part.values()], [])
        ]
        report = catalogs.import_sheet(synthetic.to_bytes(tables), kind, kind=kind).report
        assert [one.part_number for one in report.findings if one.severity != "info"] in ([], ["T-loose"])  # it binds
