"""Spring wire: recognises a material's name and gives its strength, moduli and temperature limits."""

import math
import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

from selector.core.figures.units import INCH_MM
from selector.core.language import words
from selector.core.runtime import resources

ROOM_C = 20.0  # at which rates and loads are stated
_THINNEST_MM, _THICKEST_MM = 0.254, 10.16  # of a strength that is given at both ends
_DESIGNATION = re.compile(r"\b(?:[34]\d\d[a-z]?|1 \d{4}|17 4(?: ?ph)?)\b")  # of a steel, in plain text
_LABELLED_CODE = re.compile(r"\b(?:grade|class|klasse|sorte|drahtsorte|10270(?: 1)?(?: \d{4})?) ([a-z]{2})\b")
_STANDARD = re.compile(r"\b10270 [123](?: \d{4}\b)?")  # with its part and year
_STEEL_NAME = re.compile(r"\bx ?\d+(?: ?(?:cr|ni|mo|al|ti))+ ?(?=\d)")  # such as X 12 CrNi 17-7, spaced in any way
# A JIS or AISI type, spaced in any way, and perhaps with the class of JIS spring wire: SUS316L-WPA
_STEEL_TYPE = re.compile(r"\b(sus|aisi) ?(\d{3})(?: ?(l|ti|j1|n1))?(?: ?wp ?[a-d]s?)?\b")
_UNSPACED = re.compile("[\u3040-\u9fff]+")  # Japanese and Chinese, which join on to a grade
_STAINLESS = r"(?:stainless(?: steel)?|inox\w*|edelstahl|rostfrei|rvs|ss|不锈钢)"
_STAINLESS_GRADE = re.compile(
    rf"\b(?:aisi|sus|{_STAINLESS}(?: type| grade)?) (3\d\dl?)\b|\b(3\d\dl?) (?={_STAINLESS}\b)"
)


class Material(NamedTuple):
    """catalog_data/materials.toml explains the fields."""

    grade: str
    everyday: str
    short: str
    family: str
    modulus_mpa: float
    shear_modulus_mpa: float
    density_g_cm3: float
    temperature_c: tuple[float, float] | None
    hot_as: str
    strength: dict[str, Any]
    likely: tuple[str, ...]
    strongest: str
    names_the_family: bool
    unset_limit: float
    finite_life: str
    endurance: str | None
    borrowed: bool
    compared_with: tuple[str, ...]
    sizes: str

    @property
    def vague(self) -> bool:
        """Whether its strength is assumed, from the grades that it is likely to be."""
        return bool(self.likely)

    def likely_grades(self) -> list["Material"]:
        return list(filter(None, map(by_grade, self.likely)))

    def weakest_grade(self, wire_mm: float) -> "Material":
        """Itself, unless it is vague."""
        made = [grade for grade in self.likely_grades() if grade.tensile_mpa(wire_mm)]
        return min(made, key=lambda grade: grade.tensile_mpa(wire_mm) or 0, default=self)

    def strongest_grade(self) -> "Material":
        return by_grade(self.strongest) or self

    def tensile_mpa(self, wire_mm: float) -> float | None:
        """The least tensile strength, or None outside the sizes that the source covers."""
        return _tensile_mpa(self.grade, wire_mm)

    def _uncached_tensile_mpa(self, wire_mm: float) -> float | None:
        if not wire_mm > 0:
            return None
        wire_mm = round(wire_mm, 3) or wire_mm  # 0.8 mm is still 0.8 mm after a trip through inches
        if self.vague:
            weakest = self.weakest_grade(wire_mm)
            return None if weakest is self else weakest.tensile_mpa(wire_mm)
        tabulated = self._tabulated_mpa(wire_mm)
        return tabulated and float(min(tabulated, self.strength.get("most", math.inf)))

    def _tabulated_mpa(self, wire_mm: float) -> float | None:
        if "steps" in self.strength:
            return next((float(rm) for up_to, rm in self.strength["steps"] if wire_mm <= up_to), None)
        if "log" in self.strength:
            start, slope, cap, low, high = self.strength["log"]
            return float(min(cap, start - slope * math.log10(wire_mm))) if low <= wire_mm <= high else None
        if "between" in self.strength:
            thin, thick = self.strength["between"]
            share = math.log(wire_mm / _THINNEST_MM) / math.log(_THICKEST_MM / _THINNEST_MM)
            # Thinner wire is stronger still, so the figure of the thinnest is on the safe side.
            return float(thin + (thick - thin) * max(share, 0)) if wire_mm <= _THICKEST_MM else None
        return next((a / wire_mm**m for low, high, a, m in self.strength["power"] if low <= wire_mm <= high), None)

    def wire_sizes_mm(self) -> list[float]:
        scale = INCH_MM if self.sizes == "inch" else 1
        return [round(size * scale, 4) for size in resources.data("materials")["sizes"][self.sizes]]

    def softening(self, temperature_c: float) -> float | None:
        """The share of the modulus that is lost at this temperature, where that is known. Cold, it is below zero."""
        per_kelvin = resources.data("materials")["softening"].get(self.family)
        return None if per_kelvin is None else float(per_kelvin * (temperature_c - ROOM_C))


class _Entry(NamedTuple):
    material: Material
    names: list[str]
    hints: list[str]
    exact_names: list[str]
    codes: list[str]


@cache
def _entries() -> list[_Entry]:
    data, found = resources.data("materials"), []
    temperatures = {wire["grade"]: tuple(wire["temperature"]) for wire in data["wire"] if "temperature" in wire}
    for wire in data["wire"]:
        entry = data["families"][wire["family"]] | wire
        material = Material(
            grade=entry["grade"],
            everyday=entry.get("everyday", entry["grade"]),
            short=entry["short"],
            family=entry["family"],
            modulus_mpa=float(entry["modulus"]),
            shear_modulus_mpa=float(entry["shear_modulus"]),
            density_g_cm3=entry["density"],
            temperature_c=temperatures.get(entry.get("hot_as", entry["grade"])),
            hot_as=entry.get("hot_as", ""),
            strength=entry.get("strength", {}),
            likely=tuple(entry.get("likely", ())),
            strongest=entry.get("strongest", ""),
            names_the_family=entry.get("names_the_family", False),
            unset_limit=entry["unset_limit"],
            finite_life=entry["finite_life"],
            endurance=entry.get("endurance"),
            borrowed=entry.get("borrowed", False),
            compared_with=tuple(entry.get("compared_with", ())),
            sizes=entry["sizes"],
        )
        names, codes = entry.get("names", []), entry.get("codes", [])
        found.append(_Entry(material, names, entry.get("hints", []), entry.get("exact_names", codes), codes))
    return found


def grades() -> list[str]:
    return [entry.material.grade for entry in _entries()]


def equivalents(grade: str) -> list[str]:
    """
    >>> equivalents("ASTM A313 302")
    ['1.4310', 'AISI 304']
    """
    groups = resources.data("materials")["equivalents"]["groups"]
    return [other for group in groups if grade in group for other in group if other != grade]


@cache
def by_grade(grade: str | None) -> Material | None:
    return next((entry.material for entry in _entries() if entry.material.grade == grade), None)


def by_short_name(short: str) -> Material | None:
    return next((entry.material for entry in _entries() if entry.material.short.lower() == short.lower()), None)


def everyday_name(text: str) -> str:
    """Of a grade, or of a catalog's code for a wire. Any other material keeps its catalog's words.

    >>> everyday_name("ASTM A228"), everyday_name("SPR"), everyday_name("Plated steel"), everyday_name("0T")
    ('music wire A228', 'spring steel (SPR)', 'Plated steel', '0T')
    """
    if material := by_grade(text):
        return material.everyday
    material = find(text) if text.isupper() else None
    return f"{material.everyday} ({text})" if material else text


@lru_cache(maxsize=8192)
def _tensile_mpa(grade: str, wire_mm: float) -> float | None:
    material = by_grade(grade)
    return material._uncached_tensile_mpa(wire_mm) if material else None


@cache
def _plain(name: str) -> str:
    return words.plain(name)


@lru_cache(maxsize=4096)
def find(text: str, *, in_prose: bool = False) -> Material | None:
    """The material that `text` names. The alloy decides before the process, and one that is not known gives None.

    In prose, short numbers such as 302 are too likely to be something else, unless a word beside them tells.

    >>> find("hard drawn phosphor bronze").grade, find("stainless piano wire").grade, find("hard drawn brass")
    ('phosphor bronze', 'stainless steel', None)
    """
    plain = _tidied(text, in_prose)
    for entry in _entries():
        if plain in entry.exact_names or plain == _plain(entry.material.grade):
            return entry.material
    named = [entry.material for entry in _entries() if _mentions(plain, entry.names, in_prose)]
    if _names_another_alloy(plain):
        return next((material for material in named if material.family == "nonferrous"), None)
    family = next((material.family for material in named if material.names_the_family), None)
    grade = next((m for m in named if not m.names_the_family and family in (None, m.family)), None)
    if grade or (_DESIGNATION.search(_STANDARD.sub("", plain)) and not in_prose):  # such as 420, no austenitic wire
        return grade
    hinted = [entry.material for entry in _entries() if _mentions(plain, entry.hints, in_prose)]
    candidates = [material for material in hinted + named if family in (None, material.family)]
    likeliest = min(candidates, key=lambda material: material.names_the_family, default=None)
    if likeliest is None or likeliest.family == "carbon":
        return _by_code(plain, is_of_steel=bool(likeliest) and not in_prose) or likeliest
    return likeliest


def _mentions(plain: str, names: list[str], in_prose: bool) -> bool:
    found = (name for name in names if _plain(name) in plain and words.holds(plain, _plain(name)))
    return any(not in_prose or _is_sure(name, plain) for name in found)


def _is_sure(name: str, plain: str) -> bool:
    is_a_word = len(name) > 5 or (name[0].isalpha() and len(name) > 3) or words.is_unspaced(name)
    return is_a_word or any(name in pair for pair in _STAINLESS_GRADE.findall(plain))


def _tidied(text: str, in_prose: bool) -> str:
    """Plain text with each grade spaced in one way, and without what is denied, as in "not stainless"."""
    if re.fullmatch(r"\d[.,]\d+([eE]\+?0+)?", text):  # a material number that a spreadsheet took for a number
        text = f"{float(text.replace(',', '.')):.4f}"
    plain = _UNSPACED.sub(r" \g<0> ", words.plain(text)).strip().replace("en10270", "en 10270")
    plain = _STEEL_NAME.sub(lambda name: name[0].replace(" ", ""), plain)
    plain = _STEEL_TYPE.sub(r"\1 \2\3", plain)
    denied = r"\b(?:not|non|nicht|kein) \w+(?: steel)?" if in_prose else r"\b(?:not|non|nicht) (?:stainless|rostfrei)\b"
    return " ".join(re.sub(denied, " ", plain).split())


def _by_code(plain: str, *, is_of_steel: bool) -> Material | None:
    """The weakest grade whose letters the text states. Elsewhere than in a steel's name, they need their label."""
    stated = set(plain.split() if is_of_steel else _LABELLED_CODE.findall(plain))
    return next((entry.material for entry in reversed(_entries()) if stated.intersection(entry.codes)), None)


def _names_another_alloy(plain: str) -> bool:
    """A coating says nothing of the wire."""
    bare = re.sub(r"\w+ (?:plated|coated|clad)\b", "", plain)
    return any(words.holds(bare, word) for word in resources.data("materials")["other_alloys"]["words"])
