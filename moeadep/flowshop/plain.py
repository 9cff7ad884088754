"""The standard recurrence for kernels that serve only the plain shop."""

from typing import Any

import numpy as np

from moeadep.core.limits import MAX_MACHINES
from moeadep.flowshop.kinds import standard
from moeadep.jit.compiling import inline

_standard = inline(standard)
_NO_SETUPS = np.zeros(MAX_MACHINES, np.uint8)  # a constant, so the compiler drops its additions


@inline
def append_plain(before: Any, after: Any, times: Any) -> Any:
    """Append a job with these times, and return when it is finished."""
    return _standard(before, after, times, _NO_SETUPS, times.dtype.type(0), len(times))
