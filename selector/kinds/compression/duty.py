"""What a user may ask of a compression spring."""

from selector.core.asking import options
from selector.core.runtime.lazy import lazy
from selector.kinds.axial.duty import ENDS_HELP, AxialDuty, Characteristic
from selector.kinds.compression import end_coils
from selector.kinds.compression.formulas import MODELS, SEATINGS
from selector.kinds.compression.part import END_TYPES, CompressionPart

_SEATINGS: dict[str | int, str] = {f"{factor:g}": name for name, factor in SEATINGS.items()}
_SEATINGS |= {"fixed-fixed": "fixed", "pivoted-pivoted": "pivoted", "fixed-free": "free"}


class CompressionDuty(AxialDuty):
    ends = options.choice(END_TYPES, ENDS_HELP, group=options.SPRING)
    seating = options.choice(
        SEATINGS, "How the ends are held. Default fixed: flat, parallel seats.", spellings=_SEATINGS, group=options.ROOM
    )
    guided = options.flag("A rod or bore keeps the spring from buckling.", group=options.ROOM)
    model = options.choice(MODELS, "End-coil model. Default common.", group=options.SERVICE)

    direction = -1

    def settle_loads(self) -> None:
        super().settle_loads()
        if self.is_corrected:
            self.request.exclude("energy", "model", "an energy is worked out by the common formula")
        if self.guided:
            self.note_unused("seating", "a guided spring cannot buckle")

    @lazy
    def is_corrected(self) -> bool:
        """Whether the end coils count."""
        return self.model not in (None, "common")

    @property
    def seating_factor(self) -> float:
        return SEATINGS[self.seating or "fixed"]

    def characteristic(self, part: CompressionPart) -> Characteristic:
        return end_coils.characteristic(part, self.model or "common")
