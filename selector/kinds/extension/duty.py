"""What a user may ask of an extension spring."""

from selector.core.asking import options
from selector.core.figures.values import Value, known_or
from selector.kinds.axial.duty import ENDS_HELP, AxialDuty, Characteristic, straight
from selector.kinds.extension.part import LOOP_TYPES, ExtensionPart


class ExtensionDuty(AxialDuty):
    ends = options.choice(LOOP_TYPES, ENDS_HELP, group=options.SPRING)
    min_loop = options.quantity(
        "length", "Least length of each loop, from the body to its inside.", group=options.SPRING
    )
    hook_radius = options.quantity(
        "length", "Mean radius of the hook, r1. Default half the mean diameter.", group=options.SPRING
    )
    bend_radius = options.quantity("length", "Mean radius of the bend from body to hook, r2.", group=options.SPRING)

    direction = 1

    def initial_tension_n(self, part: ExtensionPart) -> Value:
        return part.initial_tension_n

    def characteristic(self, part: ExtensionPart) -> Characteristic:
        return straight(part.rate_n_per_mm, -known_or(part.initial_tension_n, 0.0) / part.rate_n_per_mm)
