"""What a delay of one tick costs in a schedule. Guides and temperatures are measured in this."""

from typing import NamedTuple

import numpy as np

from moeadep.flowshop.objectives import LAST, MAX, Terms
from moeadep.jit.arrays import Integers, Reals


class DelayCosts(NamedTuple):
    of_jobs: Reals  # per place, for all the jobs from there on
    of_makespan: float

    @property
    def makespan_counts_most(self) -> bool:
        return bool(self.of_makespan > self.of_jobs[0])


def delay_costs(
    terms: Terms, weights: Reals, order: Integers, finish: Integers, reach: int
) -> DelayCosts:
    """The slopes are measured across `reach` either way, since tardy-jobs has none at a point."""
    lateness, caps = finish - terms.since[:, order], terms.caps[:, np.newaxis]
    rises = np.clip(lateness + reach, 0, caps) - np.clip(lateness - reach, 0, caps)
    from_last = (terms.weights[:, order] * (rises / (2 * reach)))[:, ::-1]
    of_jobs, of_makespan = np.zeros(len(order) + 1), 0.0
    for k, combine in enumerate(terms.combine):
        if combine == LAST:
            of_makespan += float(weights[k] * terms.weights[k, 0])
        elif combine == MAX:
            of_jobs[:-1] += weights[k] * np.maximum.accumulate(from_last[k])[::-1]
        else:
            of_jobs[:-1] += weights[k] * from_last[k].cumsum()[::-1]
    return DelayCosts(of_jobs, of_makespan)
