"""Random shops of every kind, as the arguments of a FlowShop."""

import itertools

import numpy as np

from moeadep.flowshop.kinds import VARIANTS
from moeadep.flowshop.objectives import OBJECTIVES

# The variant, the setups, and whether there are release dates.
KINDS = list(itertools.product(VARIANTS, ("none", "shared", "each"), (False, True)))


def random_shop(seed, n, m, longest, kind, objectives=tuple(OBJECTIVES)):
    (variant, setups, has_releases), rng = kind, np.random.default_rng(seed)
    shop = {
        "times": rng.integers(0, longest + 1, (n, m)).tolist(),
        "due_dates": rng.integers(-longest, (n + m) * longest + 1, n).tolist(),
        "weights": rng.integers(0, 6, n).tolist(),
        "variant": variant,
        "objectives": list(objectives),
    }
    if setups == "shared":
        shop["setup_times"] = [rng.integers(0, longest + 1, (n, n)).tolist()] * m
    if setups == "each":
        shop["setup_times"] = rng.integers(0, longest + 1, (m, n, n)).tolist()
    if has_releases:
        shop["release_dates"] = rng.integers(0, n * longest // 2 + 1, n).tolist()
    return shop
