"""The formula behind each check, for the calculation sheet. docs/formulas.md gives the sources."""

_SHARED = {
    "rate": "the rate that is served, against the range",
    "coils": "active coils n",
    "outer-diameter": "De = D + d",
    "temperature": "the wire's limit, from makers' data",
    "softening": "0.025 % (carbon steel) or 0.040 % (stainless) per kelvin above 20 °C",
    "max-stress": "corrected stress, against your own limit",
    "catalog-data": "validation of the part's row",
    **dict.fromkeys(("hand", "ends", "material"), "as listed"),
}
_AXIAL = {
    "force": "F = F0 + R·s",
    "preload-force": "F = F0 + R·s",
    "rate-formula": "R = G·d⁴ / (8·D³·n)",
    "rated-force": "the part's rating, against F",
    "rated-travel": "the part's rating, against s",
    "loaded": "s ≥ 0 over the whole travel",
    "free-length": "L0",
    "rod": "Di = D − d",
    "fatigue": "τa/Se + τm/(0.67·Rm), Goodman through Zimmerli's 241/379 MPa",
    "natural-frequency": "f = 3560·d·√(G/ρ) / (n·D²)",
}
_BASES = {
    "torsion": {
        "hand-force": "peak of (m·g·s₁·cos θ − z·R·(α − θ)) / s₂",
        "lid-closes": "z·R·α ≤ m·g·s₁",
        "loaded-when-open": "α ≥ opening",
        "balance": "the θ at which the hand force is zero",
        "rate-formula": "R = d⁴·E / (3667·D·n); in the US convention 3888, and n + 2l/(3πD)",
        "angle": "the part's rating, against α",
        "travel": "α ≥ travel",
        "rated-stress": "σ = 32·M / (π·d³), against σ at the rated torque",
        "stress": "σ = 32·M / (π·d³) ≤ 0.7·Rm",
        "corrected-stress": "q·σ, q = (w + 0.07) / (w − 0.75)",
        "cycles": "q·σ ≤ 0.53·Rm to 10⁵ cycles, 0.50·Rm to 10⁶",
        "wound-bore": "D·n / (n + α/360) − d",
        "mandrel-clearance": "0.95·(Di − A_D)·n / (n + α/360)",
        "sleeve": "De = D + d",
        "sleeve-clearance": "1.05·(De + A_D)",
        "wound-length": "(n + 1.5 + α/360)·d",
        "torque-band": "± 1.3·k·d³ / (n^0.24·√w), added to the torque's own deviation",
        "leg-position": "360° × the fraction of n",
    },
    "compression": _AXIAL
    | {
        "stress": "τ = 8·F·D / (π·d³) ≤ 0.5·Rm",
        "solid-stress": "τ at solid ≤ 0.56·Rm",
        "max-solid-stress": "τ at solid ≤ 1.12 × your limit",
        "solid-gap": "L − Lc ≥ n·(0.0015·D²/d + 0.1·d), × 1.5 if cyclic",
        "buckling": "s ≤ L0·0.5/(1 − g)·[1 − √(1 − (1 − g)/(0.5 + g)·(πD/νL0)²)], g = G/E",
        "dynamic-force": "the part's cyclic rating, against F",
        "bore": "De + 0.1·(p² − 0.8·p·d − 0.2·d²)/D",
        "length": "L0",
        "end-coils": "Paredes: n + Δn coils, and L0 − ne·d",
    },
    "extension": _AXIAL
    | {
        "stress": "K·8·F·D / (π·d³), with Wahl's K",
        "hook-bending": "F·[K·16·D/(π·d³) + 4/(π·d²)], K = (4c² − c − 1)/(4c(c − 1)), c = 2r₁/d",
        "hook-torsion": "(4c − 1)/(4c − 4)·8·F·D/(π·d³), c = 2r₂/d",
        "initial-tension": "8·F0·D/(π·d³), against 33,500/e^(0.105·w) ± 1000·(4 − (w − 3)/6.5) psi",
        "greatest-extension": "(F at the body's stress limit − F0) / R",
        "loop-length": "(L0 − (n + 1)·d)/2, against the handbook's table",
        "loop-reach": "(L0 − (n + 1)·d)/2",
        "bore": "De = D + d",
        "length": "L0 + s",
    },
    "tube": {
        "stress": "σ = F·(B + R)·(Do/2)/I, against the sheet's fitted allowable",
        "arm-b": "the shortest B ≥ A + Do that keeps σ within the allowable",
        "dimension-a": "Dm/2 + 5·Do/6 + 3·Do·(1 + 15π/180)",
        "dimension-c": "P·((2A + Dm)/(2·Dm) + n − 0.5)",
        "weight": "ρ·π·t·(Do − t)·(2B + n·√((π·Dm)² + P²))",
        "force": "θ·E·I / [B² + K·R·(B·φ + R·(1 − cos φ))], at (2 + 4n)° or more",
        "max-arm": "B",
        "max-force": "F",
        "cycles": "the standard's computed life",
        "clamping": "ARP4146, 8.1",
    },
}


def of(kind: str, check: str) -> str:
    return _BASES.get(kind, {}).get(check) or _SHARED.get(check, "")
