"""The figures of a lid with its springs."""

from selector.core.figures.fields import Detail, Number
from selector.core.figures.values import Value
from selector.kinds.torsion.work import TorsionFigures, TorsionWork


class HingeFigures(TorsionFigures):
    hand_force_n = Number("force", "Force at the handle that starts the lid moving.", after="preload_torque_nmm")
    peak_hand_force_n = Number("force", "The largest force at the handle, over the whole opening.", head="Effort")
    balance_angle_deg = Number("angle", "The opening at which the lid holds itself.", head="Balance")
    rising_angle_deg = Number("angle", "With friction: the opening from which it rises by itself.", presence="optional")
    stays_put_deg = Detail[list[list[float]]](
        list[list[float]], "With friction: the ranges of the opening in which the lid stays where it is put."
    )
    needed_angle_deg = Number("angle", "The least wind that keeps to the hand force asked for.")
    closing_force_n = Number("force", "The largest force that it takes to pull the lid shut.")
    falling_force_n = Number("force", "The force at the handle with which the fully open lid falls, or 0.")


class HingeWork(TorsionWork, HingeFigures):
    weakest: tuple[Value, Value]  # the rate and the wind, hot and at the near end of the assembly's range
    strongest: tuple[Value, Value]  # cold, and at its far end
    delivered_lifting_n: Value  # at a fixed wind: the peak hand force with the weakest springs as delivered
    delivered_closing_n: Value  # and the closing force with the strongest
