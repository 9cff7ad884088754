"""The kinds of shop. Each is one function that appends a job to a partial schedule.

`before[i]` is when the previous job left machine i, and the function sets `after[i]` to when this
job leaves it. The two may be the same list. `times[i]` and `setups[i]` are the job's time on the
machine and the setup ahead of it. The result is when the job is finished.

The same lines run as plain Python, compiled on numbers, and compiled on vectors of numbers
(`tables.py`). So they use nothing but indexing, `max`, `+` and `-`. Only the fastest loops for
the plain shop unroll `standard` by hand, and the tests hold them to a plain simulation.
"""

from collections.abc import Callable
from typing import Any, NamedTuple


def standard(before: Any, after: Any, times: Any, setups: Any, release: Any, machines: int) -> Any:
    """A job that is done waits in a buffer. Without setups, these are equations 3 and 4."""
    end = release
    for i in range(machines):
        end = max(end, before[i] + setups[i]) + times[i]
        after[i] = end
    return end


def blocking(before: Any, after: Any, times: Any, setups: Any, release: Any, machines: int) -> Any:
    """A job stays on its machine until the next one is ready for it."""
    end = max(release, before[0] + setups[0]) + times[0]
    for i in range(1, machines):
        start = max(end, before[i] + setups[i])
        after[i - 1] = start
        end = start + times[i]
    after[machines - 1] = end
    return end


def no_wait(before: Any, after: Any, times: Any, setups: Any, release: Any, machines: int) -> Any:
    """A job does all its waiting before the first machine, and finishes no later for that."""
    finish = release
    for i in range(machines):
        finish = max(finish, before[i] + setups[i]) + times[i]
    end = finish
    for i in range(machines - 1, -1, -1):
        after[i] = end
        end = end - times[i]
    return finish


class Kind(NamedTuple):
    append: Callable[..., Any]
    blocks: bool  # whether a job may stay on a machine after its operation has ended


VARIANTS = {
    "standard": Kind(standard, blocks=False),
    "blocking": Kind(blocking, blocks=True),
    "no-wait": Kind(no_wait, blocks=False),
}
