"""What the calibration's factors and levels mean, for readers who do not have the paper."""

FACTORS = {
    "aggregation": "aggregation function",
    "q": "chance q of parents from the whole population",
    "pm": "chance pm of a random move before the mutation",
    "generators": "generating set",
    "crossover": "crossover",
}
_LEVELS = {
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


def level_label(factor: str, level: str | float) -> str:
    """A level in words, with its code.

    >>> level_label("aggregation", "tc"), level_label("q", 0.5)
    ('Tchebycheff (tc)', 'q = 0.5')
    """
    if level in _LEVELS:
        return f"{_LEVELS[str(level)]} ({level})"
    return f"{factor} = {float(level):g}"
