"""All the measures of one front against another. A new metric goes into `compare`."""

import moocore
import numpy as np

from moeadep.jit.arrays import Reals
from moeadep.metrics import REFERENCE, c_metric, hypervolume, nondominated, normalise, weak_coverage


def compare(a: Reals, b: Reals, reference: float = REFERENCE) -> dict[str, float]:
    """The paper's four numbers, then ours. Only distinct, non-dominated points count.

    Hypervolume, epsilon and IGD+ are normalised over the union of A and B. The last two
    measure the distance to the best points of that union, so lower is better.
    """
    a, b = nondominated(a), nondominated(b)
    scaled_a, scaled_b = normalise(a, b)
    best = nondominated(np.concatenate([scaled_a, scaled_b]))
    return {
        "hv_a": hypervolume(scaled_a, reference),
        "hv_b": hypervolume(scaled_b, reference),
        "c_ab": c_metric(a, b),
        "c_ba": c_metric(b, a),
        "weak_ab": weak_coverage(a, b),
        "weak_ba": weak_coverage(b, a),
        "epsilon_a": float(moocore.epsilon_additive(scaled_a, ref=best)),
        "epsilon_b": float(moocore.epsilon_additive(scaled_b, ref=best)),
        "igd_plus_a": float(moocore.igd_plus(scaled_a, ref=best)),
        "igd_plus_b": float(moocore.igd_plus(scaled_b, ref=best)),
        "points_a": len(a),
        "points_b": len(b),
    }
