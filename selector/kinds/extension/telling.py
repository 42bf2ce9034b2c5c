"""What an answer says of an extension spring."""

from selector.core.declaring.kind import Kind
from selector.core.results import Pick
from selector.kinds.axial.telling import AxialTelling
from selector.reports.wording.telling import Asked, check_named, if_known


class ExtensionTelling(AxialTelling):
    move, length_is = "stretch", "inside its hooks"

    def at_rest(self, kind: Kind, pick: Pick) -> list[str]:
        tension = if_known("Its coils open at {~N}.", pick.values.get("initial_tension_n") or None)
        return [*super().at_rest(kind, pick), tension]

    def recheck(self, asked: Asked, pick: Pick) -> list[str]:
        hook = check_named(pick, "hook-bending")
        at_stake = (
            if_known("hook stress {MPa} of {=MPa}", hook.value, hook.limit) if hook and not hook.informative else ""
        )
        return [*super().recheck(asked, pick), at_stake]
