"""The largest input that is accepted. Check before allocating."""

from moeadep.errors import InputError

MAX_JOBS = 5000
MAX_MACHINES = 500
MAX_BYTES = 50_000_000
MAX_OBJECTIVES = 20
MAX_POINTS = 1000  # of a front of many objectives, unless the user says otherwise


def check_size(jobs: int, machines: int) -> None:
    if not (1 <= jobs <= MAX_JOBS and 1 <= machines <= MAX_MACHINES):
        raise InputError(
            f"a shop of {jobs:,} jobs and {machines:,} machines is beyond the limits: "
            f"1 to {MAX_JOBS:,} jobs, and 1 to {MAX_MACHINES} machines."
        )
