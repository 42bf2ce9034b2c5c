"""The options of a design, beyond its duty. They are apart from the search, which needs NumPy."""

from selector.core.asking import options
from selector.core.asking.options import Range
from selector.core.asking.request import Asked

USUAL_INDEX = Range(4, 20)


class DesignOptions(Asked):
    objective = options.choice(
        ("mass", "resilience"), "Least mass (default), or most resilience.", group=options.RESULTS
    )
    index = options.span(
        "count",
        f"Range of mean diameter ÷ wire. Default {USUAL_INDEX.low:g}..{USUAL_INDEX.high:g}.",
        group=options.SPRING,
    )
    max_volume = options.quantity("volume", "Most wire, by volume.", group=options.SPRING)
