"""The flow shop's objectives, in plain numpy. Those with a twin in `lanes.py` run far faster."""

from collections.abc import Callable

import numpy as np

from moeadep.jit.arrays import Integers

# Each takes the finishing times and the due dates of the jobs, in the order of processing,
# and gives a time in the same unit.
OBJECTIVES: dict[str, Callable[[Integers, Integers], int]] = {
    "makespan": lambda finish, due: finish[-1],
    "flowtime": lambda finish, due: finish.sum(),
    "tardiness": lambda finish, due: np.maximum(finish - due, 0).sum(),
}
PAPER_OBJECTIVES = ("makespan", "flowtime")


def completion_times(times: Integers) -> Integers:
    """Equations 3 and 4, for times whose rows are in the order of processing."""
    ends, ready = np.empty_like(times), np.zeros(len(times), times.dtype)
    for machine in range(times.shape[1]):
        # A job ends after the machine's work so far, plus the longest wait that it has had.
        work = np.cumsum(times[:, machine])
        waits = ready - (work - times[:, machine])
        ends[:, machine] = ready = work + np.maximum.accumulate(waits)
    return ends
