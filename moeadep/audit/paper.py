"""What the paper reports, and what the audit calls its algorithms and parameters."""

from moeadep.solvers.registry import EXACT, KNOWN
from moeadep.study.algorithms import RESERVED

COLUMNS = ("hv_a", "hv_b", "c_ab", "c_ba")
TABLE1 = {
    "20x5": (0.884, 0.612, 0.988, 0),
    "20x10": (0.901, 0.640, 0.997, 0),
    "20x20": (0.889, 0.648, 0.993, 0),
    "50x5": (0.981, 0.730, 0.995, 0),
    "50x10": (0.904, 0.623, 0.937, 0),
    "50x20": (0.906, 0.635, 0.938, 0.003),
    "100x5": (0.984, 0.597, 0.989, 0),
    "100x10": (0.944, 0.521, 0.949, 0),
    "100x20": (0.885, 0.622, 0.884, 0),
    "200x10": (0.959, 0.497, 0.997, 0),
    "200x20": (0.862, 0.547, 0.882, 0),
}
B_SOURCES = ("published", "recorded")  # those of ours that stand for the paper's B
INSTANCES_PER_ROW, RUNS = 10, 20
CALIBRATION_INSTANCES = tuple(f"ta{number:03}" for number in range(1, 111, 10))
CALIBRATION_RUNS, SETTINGS = 10, 216
LEAST_HV_DIFFERENCE, DOMINATED_SHARE = 0.2, 0.9

# The names that the audit keeps for itself.
WINNER = "winner"
CONTROL = "control"  # the paper's MOEA/DEP again, at the effort of the algorithms beside it
RIVAL = "published"  # the fronts that MEDA/D-MK's authors published
STAND_IN = "medadmk"  # B of Table 1 where the rival has no front
CALIBRATION = "calibration"
_LABELS = {
    WINNER: "MOEA/DEP, calibration winner",
    CONTROL: "MOEA/DEP, equal effort",
    EXACT: "Exact front",
    RIVAL: "MEDA/D-MK (published)",
    "weak-dominance": "Equal points count as dominated",
    "literal-normalisation": "Scaling by equation 14 as written",
}

# The calibration's factors and levels, in words for readers who do not have the paper.
FACTORS = {
    "aggregation": "aggregation function",
    "q": "chance q of parents from the whole population",
    "pm": "chance pm of a random move before the mutation",
    "generators": "generating set",
    "crossover": "crossover",
}
_LEVEL_LABELS = {
    "ws": "weighted sum",
    "tc": "Tchebycheff",
    "asw": "adjacent swaps",
    "exc": "exchanges",
    "ins": "insertions",
    "tpii": "two-point",
    "obx": "order-based",
    "tpii-cr": "two-point, adaptive size",
    "obx-cr": "order-based, adaptive size",
}


def label(name: str) -> str:
    """What tables and figures call an algorithm, or a reading of the measures."""
    return KNOWN[name].label if name in KNOWN and name in RESERVED else _LABELS.get(name, name)


def level_label(factor: str, level: str | float) -> str:
    """A level in words, with its code.

    >>> level_label("aggregation", "tc"), level_label("q", 0.5)
    ('Tchebycheff (tc)', 'q = 0.5')
    """
    if level in _LEVEL_LABELS:
        return f"{_LEVEL_LABELS[str(level)]} ({level})"
    return f"{factor} = {float(level):g}"
