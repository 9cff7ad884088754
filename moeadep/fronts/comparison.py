"""All the measures of one front against another. A new metric goes into `compare`."""

import numpy as np

from moeadep.core.limits import MAX_OBJECTIVES
from moeadep.jit.arrays import Reals
from moeadep.metrics import (
    REFERENCE,
    c_metric,
    epsilon,
    hypervolume,
    igd_plus,
    is_exact_in_reach,
    nondominated,
    normalise,
    weak_coverage,
)


def compare(a: Reals, b: Reals, reference: float = REFERENCE) -> dict[str, float]:
    """The paper's four numbers, then ours. Only distinct, non-dominated points count.

    Hypervolume, epsilon and IGD+ are normalised over the union of A and B. The last two
    measure the distance to the best points of that union, so lower is better. Where one exact
    hypervolume is out of reach, both are approximated, and a last key `hv_approximate` says so.
    """
    a, b = nondominated(a), nondominated(b)
    scaled_a, scaled_b = normalise(a, b)
    best = nondominated(np.concatenate([scaled_a, scaled_b]))
    exact = a.shape[1] <= MAX_OBJECTIVES and is_exact_in_reach(a) and is_exact_in_reach(b)
    measures = {
        "hv_a": hypervolume(scaled_a, reference, exact=exact),
        "hv_b": hypervolume(scaled_b, reference, exact=exact),
        "c_ab": c_metric(a, b),
        "c_ba": c_metric(b, a),
        "weak_ab": weak_coverage(a, b),
        "weak_ba": weak_coverage(b, a),
        "epsilon_a": epsilon(scaled_a, best),
        "epsilon_b": epsilon(scaled_b, best),
        "igd_plus_a": igd_plus(scaled_a, best),
        "igd_plus_b": igd_plus(scaled_b, best),
        "points_a": len(a),
        "points_b": len(b),
    }
    return measures if exact else measures | {"hv_approximate": 1}
