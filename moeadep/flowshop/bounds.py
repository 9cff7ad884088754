"""Values that no order of a shop can beat or exceed."""

import numpy as np

from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.ticks import makespan_bound


def bounds(shop: FlowShop) -> dict[str, tuple[float, float]]:
    """Per objective, the least and the most. The least makespan is Taillard's bound."""
    times, n = shop.ticks, shop.size
    heads = times.cumsum(axis=1) - times
    tails = times.sum(axis=1, keepdims=True) - heads - times
    makespan = max((heads.min(0) + times.sum(0) + tails.min(0)).max(), times.sum(axis=1).max())
    # With a queue at one machine only, shortest first is best.
    queued = n * heads.min(0) + np.sort(times, axis=0).cumsum(axis=0).sum(0) + tails.sum(0)
    longest = makespan_bound(times)
    in_ticks = {
        "makespan": (makespan, longest),
        "flowtime": (max(queued.max(), times.sum()), n * longest),
    }
    found = {name: (low / shop.scale, high / shop.scale) for name, (low, high) in in_ticks.items()}
    return dict.fromkeys(shop.objectives, (0.0, np.inf)) | found
