"""One colour and marker for each algorithm. The report needs them without matplotlib."""

from collections.abc import Iterable
from typing import NamedTuple


class Look(NamedTuple):
    colour: str
    marker: str


# The colours of Okabe and Ito, and of Paul Tol, which colour-blind readers can tell apart.
LOOKS = {
    "moeadep": Look("#0072B2", "o"),
    "published": Look("#D55E00", "x"),
    "exact": Look("#000000", "s"),
    "medadmk": Look("#E69F00", "^"),
    "moead": Look("#56B4E9", "v"),
    "adaptive": Look("#CC79A7", "D"),
    "memetic": Look("#009E73", "P"),
}
_SPARE_COLOURS = ("#332288", "#882255", "#999933", "#117733", "#777777", "#AA4499", "#44AA99")
_SPARE_MARKERS = "<>pH*d"


def looks(algorithms: Iterable[str]) -> dict[str, Look]:
    """The fixed looks, and a spare one for each of the other algorithms."""
    others = [name for name in algorithms if name not in LOOKS]
    return LOOKS | {
        name: Look(
            _SPARE_COLOURS[at % len(_SPARE_COLOURS)], _SPARE_MARKERS[at % len(_SPARE_MARKERS)]
        )
        for at, name in enumerate(others)
    }
