"""What an answer says of a compression spring."""

from selector.core.declaring.kind import Kind
from selector.core.messages import joined, say
from selector.core.results import Pick
from selector.kinds.axial.telling import AxialTelling
from selector.reports.wording.telling import Asked, check_named, if_known


class CompressionTelling(AxialTelling):
    move, length_is = "press", "long"

    def traits(self, kind: Kind, pick: Pick) -> list[str]:
        return [*super().traits(kind, pick), "preset" if pick.values.get("preset") else ""]

    def figures(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        load, *others = super().figures(kind, asked, pick)
        length, solid, rate, free = map(
            pick.values.get, ("length_mm", "solid_length_mm", "rate_n_per_mm", "free_length_mm")
        )
        if length and solid and rate and free and length < solid < free:
            load = say("It cannot be pressed so far: it is solid at {mm}, at about {~N}.", solid, rate * (free - solid))
        return [load, *others]

    def fitting(self, kind: Kind, asked: Asked, pick: Pick) -> list[str]:
        has_a_seat = "bore_mm" in asked or "mandrel_mm" in asked
        guide = "Guide it on a rod or in a bore." if asked.get("guided") and not has_a_seat else ""
        return [*super().fitting(kind, asked, pick), guide]

    def at_rest(self, kind: Kind, pick: Pick) -> list[str]:
        guide = "That far, it needs a guide." if pick.values.get("needs_guide") else ""
        return [*super().at_rest(kind, pick), guide]

    def recheck(self, asked: Asked, pick: Pick) -> list[str]:
        gap = check_named(pick, "solid-gap")
        is_a_gap = gap and gap.verdict != "fail"
        *steps, rating = super().recheck(asked, pick)
        return [*steps, joined("; ", [rating, if_known("{~mm} left to solid", gap.value) if gap and is_a_gap else ""])]
