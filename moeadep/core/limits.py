"""The largest input that is accepted. Check before allocating."""

from moeadep.errors import InputError

MAX_JOBS = 5000
MAX_MACHINES = 500
MAX_BYTES = 50_000_000
MAX_OBJECTIVES = 20
MAX_POINTS = 1000  # of a front of many objectives, unless the user says otherwise
MAX_SETUPS = 10_000_000


def check_size(jobs: int, machines: int) -> None:
    if not (1 <= jobs <= MAX_JOBS and 1 <= machines <= MAX_MACHINES):
        raise InputError(
            f"a shop of {jobs:,} jobs and {machines:,} machines is beyond the limits: "
            f"1 to {MAX_JOBS:,} jobs, and 1 to {MAX_MACHINES} machines."
        )


def check_setup_size(jobs: int, tables: int) -> None:
    """Refuse too many setup times. `tables` is the number of machines, or 1 if they share one."""
    if tables * jobs * jobs > MAX_SETUPS:
        advice = "Plan fewer jobs at a time"
        if tables > 1:
            advice += ", or give one table for all machines"
        raise InputError(
            f"{tables} × {jobs:,} × {jobs:,} setup times are beyond the limit of "
            f"{MAX_SETUPS:,}. {advice}."
        )
